//! A program in any language, as the driver hands it from pass to pass.

use std::any::Any;
use std::sync::Arc;

use super::field::Field;
use super::node::{Heading, Node, Sort};
use crate::notation::{Problem, Sexp};

trait Root: Any + Send + Sync {
    fn to_sexp(&self) -> Sexp;
    fn node_count(&self) -> usize;
    fn headings(&self) -> Vec<Heading>;
    fn divided(&self, language: &'static str) -> Vec<Program>;
    /// The whole of which this is the first of the `parts`.
    fn joined(&self, parts: &[Program]) -> Program;
}

impl<T: Sort> Root for Node<T> {
    fn to_sexp(&self) -> Sexp {
        self.write(self.span())
    }

    fn node_count(&self) -> usize {
        self.size()
    }

    fn headings(&self) -> Vec<Heading> {
        T::headings(self)
    }

    fn divided(&self, language: &'static str) -> Vec<Program> {
        T::divided(self).into_iter().map(|part| Program::new(language, part.at(self.span()))).collect()
    }

    fn joined(&self, parts: &[Program]) -> Program {
        let roots: Vec<&T> = parts.iter().map(|part| &**part.root()).collect();
        Program::new(parts[0].language, T::joined(&roots).at(self.span()))
    }
}

/// Few enough to stay in the cache, but enough to outweigh the globals, which every part has.
pub fn routines_in_a_part(global_count: usize) -> usize {
    3 + global_count / 64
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

    pub fn headings(&self) -> Vec<Heading> {
        self.root.headings()
    }

    /// Programs that have a few of this one's routines each.
    pub fn divided(self) -> Vec<Program> {
        let parts = self.root.divided(self.language);
        if parts.is_empty() { vec![self] } else { parts }
    }

    pub fn joined(parts: &[Program]) -> Program {
        parts[0].root.joined(parts)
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
