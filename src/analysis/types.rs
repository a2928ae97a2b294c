//! The types of globals, routines and values.

use std::sync::Arc;

use super::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::tree::Global;
use crate::languages::{flow, ssa};
use crate::runtime::{Lanewise, border, objects};

#[derive(Clone)]
pub struct Signature {
    pub parameters: Vec<Type>,
    pub result: Type,
}

pub type Signatures = Arc<Map<Name, Signature>>;

/// Those of the run-time library, and these.
pub fn signatures(own: impl IntoIterator<Item = Heading>) -> Signatures {
    let headings = crate::runtime::signatures().chain(own);
    Arc::new(headings.map(|(name, parameters, result)| (name, Signature { parameters, result })).collect())
}

/// What a program and the run-time library define.
pub struct Definitions {
    pub globals: Map<Name, Node<Global>>,
    pub routines: Signatures,
}

impl Definitions {
    pub fn new(program: &impl Sort, globals: &[Node<Global>]) -> Definitions {
        Definitions::with(globals, signatures(program.headings()))
    }

    fn with(globals: &[Node<Global>], routines: Signatures) -> Definitions {
        Definitions { globals: globals.iter().map(|global| (global.name(), global.clone())).collect(), routines }
    }

    /// For a pass that goes by routine, and so may be given only a part of the program.
    pub fn of_part(part: &impl Sort, globals: &[Node<Global>], context: &Context) -> Definitions {
        Definitions::with(globals, context.signatures.clone().unwrap_or_else(|| signatures(part.headings())))
    }

    pub fn of_flow(program: &flow::Program) -> Definitions {
        Definitions::new(program, &program.globals)
    }

    pub fn of_ssa(program: &ssa::Program) -> Definitions {
        Definitions::new(program, &program.globals)
    }

    pub fn result(&self, callee: Name) -> Type {
        let outside = || border::called(callee).expect("a callee is defined, or outside the object").1;
        self.routines.get(&callee).map_or_else(outside, |signature| signature.result)
    }

    /// The type of a scalar, or of an array's elements.
    pub fn stored(&self, global: Name) -> Type {
        match *self.globals[&global] {
            Global::Scalar(_, ty) | Global::Array(_, ty, _) => ty,
            Global::Data(..) => Type::I8,
            Global::Class(..) => Type::Ref,
        }
    }
}

/// The types of a Flow routine's variables and values.
pub struct Types<'a> {
    pub definitions: &'a Definitions,
    pub names: Map<Name, Type>,
}

impl<'a> Types<'a> {
    pub fn of(routine: &flow::Func, definitions: &'a Definitions) -> Types<'a> {
        let declared =
            routine.blocks.iter().flat_map(|block| &block.parameters).chain(&routine.parameters).chain(&routine.locals);
        let mut types = Types { definitions, names: declared.map(|variable| (variable.name, variable.ty)).collect() };
        for stmt in Cfg::of(&routine.blocks).order.into_iter().flat_map(|block| &routine.blocks[block].body) {
            if let flow::Stmt::Let(name, value) = &**stmt {
                types.names.insert(*name, types.expr(value));
            }
        }
        types
    }

    pub fn expr(&self, expr: &flow::Expr) -> Type {
        match expr {
            flow::Expr::Value(value) => value.ty,
            flow::Expr::Text(_) => Type::Text,
            flow::Expr::Line | flow::Expr::Address(_) => Type::I32,
            flow::Expr::Peek(_, ty, _) => ty.loaded(),
            flow::Expr::Name(name) => self.names[name],
            flow::Expr::Global(name) => self.definitions.stored(*name),
            flow::Expr::Load(array, _) => self.definitions.stored(*array).loaded(),
            flow::Expr::Op(op, _) => op.result(),
            flow::Expr::Select(ty, ..) => *ty,
            flow::Expr::Call(callee, _) if let Some(what) = Lanewise::called(*callee) => what.signature().1,
            flow::Expr::Call(callee, _) if let Some(primitive) = objects::called(*callee) => primitive.result,
            flow::Expr::Call(callee, _) => self.definitions.result(*callee),
        }
    }
}
