//! A program in any language, as the driver hands it from pass to pass.

use std::any::Any;
use std::sync::Arc;

use super::field::Field;
use super::node::{Node, Sort};
use crate::notation::{Problem, Sexp};

trait Root: Any + Send + Sync {
    fn to_sexp(&self) -> Sexp;
    fn node_count(&self) -> usize;
}

impl<T: Sort> Root for Node<T> {
    fn to_sexp(&self) -> Sexp {
        self.write(self.span())
    }

    fn node_count(&self) -> usize {
        self.size()
    }
}

#[derive(Clone)]
pub struct Program {
    pub language: &'static str,
    root: Arc<dyn Root>,
}

impl Program {
    pub fn new<T: Sort>(language: &'static str, root: Node<T>) -> Program {
        Program { language, root: Arc::new(root) }
    }

    pub fn root<T: Sort>(&self) -> &Node<T> {
        (&*self.root as &dyn Any).downcast_ref().expect("the build checks that each pass gets its input language")
    }

    pub fn to_sexp(&self) -> Sexp {
        self.root.to_sexp()
    }

    pub fn node_count(&self) -> usize {
        self.root.node_count()
    }
}

pub struct Language {
    pub name: &'static str,
    /// Every sort with every form, a sort a line.
    pub grammar: &'static str,
    reader: fn(&'static str, &Sexp) -> Result<Program, Problem>,
}

impl Language {
    pub const fn of<T: Sort>(name: &'static str, grammar: &'static str) -> Language {
        Language { name, grammar, reader: |name, sexp| Ok(Program::new(name, Node::<T>::read(sexp)?)) }
    }

    pub fn named(name: &str) -> Result<&'static Language, String> {
        let all = crate::languages::ALL;
        let found = all.iter().find(|language| language.name == name);
        found.ok_or_else(|| crate::notation::unknown("language", name, all.iter().map(|language| language.name)))
    }

    /// Reads a program, checking that every node is a form of this language.
    pub fn read(&self, sexp: &Sexp) -> Result<Program, Problem> {
        (self.reader)(self.name, sexp)
    }
}
