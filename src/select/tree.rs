//! The trees that tiles match: statements of Flow, with the type of each node beside it.

use std::sync::LazyLock;

use crate::analysis::{Definitions, Types};
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Func, Stmt, To};
use crate::languages::machine::Term;
use crate::runtime::{Lanewise, objects};

#[derive(Clone, PartialEq)]
pub enum Root {
    /// A form or an operator, and its type: for an operator its operands', for a statement that of what it writes.
    Form(Name, Option<Type>),
    /// A constant, or a name or string that a form holds.
    Leaf(Term),
}

pub struct Tree {
    pub root: Root,
    pub children: Vec<Tree>,
    /// The type of an expression's value.
    pub result: Option<Type>,
    pub span: Span,
    /// For each nonterminal, the cheapest way to make this tree into it. The tiler fills it.
    pub best: Vec<Cover>,
}

/// A cost, and the number of the tile at the root.
#[derive(Clone, Copy)]
pub struct Cover {
    pub cost: u32,
    pub tile: u32,
}

impl Cover {
    pub const NONE: Cover = Cover { cost: u32::MAX, tile: 0 };

    pub fn cost(self) -> Option<u32> {
        (self.cost != Cover::NONE.cost).then_some(self.cost)
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Tree) -> bool {
        self.root == other.root && self.children == other.children
    }
}

impl Tree {
    pub fn form(head: Name, ty: Option<Type>, children: Vec<Tree>, span: Span) -> Tree {
        Tree { root: Root::Form(head, ty), children, result: None, span, best: Vec::new() }
    }

    pub fn leaf(term: Term, span: Span) -> Tree {
        Tree { root: Root::Leaf(term), children: Vec::new(), result: None, span, best: Vec::new() }
    }

    pub fn to_term(&self) -> Node<Term> {
        let children = || self.children.iter().map(Tree::to_term).collect();
        let term = match &self.root {
            Root::Leaf(term) => term.clone(),
            Root::Form(head, Some(ty))
                if Operator::named(head.stem()).is_some() || ["Peek", "Poke", "Value"].contains(&head.stem()) =>
            {
                Term::Named(Name::new(&format!("{head}.{ty}")), children())
            }
            Root::Form(head, _) => Term::Named(*head, children()),
        };
        term.at(self.span)
    }
}

/// Makes the trees of one routine.
pub struct Trees<'a> {
    types: Types<'a>,
    /// The names that are places in the frame, `(Local x)`. The others are values, `(Name x)`.
    in_frame: Set<Name>,
}

static OPERATORS: LazyLock<Vec<Name>> =
    LazyLock::new(|| Operator::ALL.iter().map(|operator| Name::new(operator.name())).collect());

impl<'a> Trees<'a> {
    /// On a machine with registers, a parameter that is never assigned stays a value.
    pub fn new(routine: &Func, definitions: &'a Definitions, has_registers: bool) -> Trees<'a> {
        let parameters = routine.parameters.iter().filter(|_| !has_registers);
        let mut in_frame: Set<Name> = routine.locals.iter().chain(parameters).map(|variable| variable.name).collect();
        let body = routine.blocks.iter().flat_map(|block| &block.body);
        in_frame.extend(body.filter_map(|stmt| if let Stmt::Set(name, _) = **stmt { Some(name) } else { None }));
        Trees { types: Types::of(routine, definitions), in_frame }
    }

    pub fn block(&self, block: &Block) -> Vec<Tree> {
        block.body.iter().map(|stmt| self.stmt(stmt)).chain([self.exit(&block.exit)]).collect()
    }

    /// `(head name operand ...)`
    fn named<'e>(
        &self,
        head: Name,
        ty: Option<Type>,
        name: Name,
        operands: impl IntoIterator<Item = &'e Node<Expr>>,
        span: Span,
    ) -> Tree {
        let operands = operands.into_iter().map(|operand| self.expr(operand));
        Tree::form(head, ty, [Tree::leaf(Term::Name(name), span)].into_iter().chain(operands).collect(), span)
    }

    /// A call that tiles match by the name of what is called.
    fn primitive(&self, head: Name, ty: Option<Type>, operands: &[Node<Expr>], span: Span) -> Tree {
        Tree::form(head, ty, operands.iter().map(|operand| self.expr(operand)).collect(), span)
    }

    fn stmt(&self, stmt: &Node<Stmt>) -> Tree {
        let (span, stored) = (stmt.span(), |global: &Name| Some(self.types.definitions.stored(*global)));
        match &**stmt {
            Stmt::Let(name, value) => self.named(name!("Let"), Some(self.types.names[name]), *name, [value], span),
            Stmt::Set(name, value) => self.named(name!("Set"), Some(self.types.names[name]), *name, [value], span),
            Stmt::SetGlobal(name, value) => self.named(name!("SetGlobal"), stored(name), *name, [value], span),
            Stmt::Store(array, index, value) => self.named(name!("Store"), stored(array), *array, [index, value], span),
            Stmt::Poke(region, ty, address, value) => {
                self.named(name!("Poke"), Some(*ty), *region, [address, value], span)
            }
            Stmt::Do(callee, arguments) if let Some(what) = Lanewise::called(*callee) => {
                self.primitive(what.head(), None, arguments, span)
            }
            Stmt::Do(callee, arguments) if let Some(what) = objects::called(*callee) => {
                self.primitive(what.name, None, arguments, span)
            }
            Stmt::Do(callee, arguments) => self.named(name!("Do"), None, *callee, arguments, span),
            Stmt::Check(test, handler) => {
                Tree::form(name!("Check"), None, vec![self.expr(test), Tree::leaf(Term::Name(*handler), span)], span)
            }
        }
    }

    fn exit(&self, exit: &Node<Exit>) -> Tree {
        let edge = |to: &Node<To>| self.named(name!("To"), None, to.label, &to.arguments, to.span());
        let (head, ty, children) = match &**exit {
            Exit::Jump(to) => (name!("Jump"), None, vec![edge(to)]),
            Exit::Branch(test, yes, no) => (name!("Branch"), None, vec![self.expr(test), edge(yes), edge(no)]),
            Exit::Table(index, slots, edges) => {
                let slots = slots.iter().map(|&slot| Tree::leaf(Term::Int(slot), exit.span())).collect();
                let slots = Tree::form(name!("Slots"), None, slots, exit.span());
                (name!("Table"), None, [self.expr(index), slots].into_iter().chain(edges.iter().map(edge)).collect())
            }
            Exit::Return(values) => (
                name!("Return"),
                values.first().map(|value| self.types.expr(value)),
                values.iter().map(|value| self.expr(value)).collect(),
            ),
        };
        Tree::form(head, ty, children, exit.span())
    }

    fn expr(&self, expr: &Node<Expr>) -> Tree {
        let (span, ty) = (expr.span(), Some(self.types.expr(expr)));
        let tree = match &**expr {
            Expr::Value(Value { ty: Type::I32, bits }) => Tree::leaf(Term::Int(*bits), span),
            Expr::Value(value) => Tree::form(name!("Value"), ty, vec![Tree::leaf(Term::Int(value.bits), span)], span),
            Expr::Text(text) => Tree::form(name!("Text"), ty, vec![Tree::leaf(Term::Text(text.clone()), span)], span),
            Expr::Line => Tree::form(name!("Line"), ty, Vec::new(), span),
            Expr::Name(name) if self.in_frame.contains(name) => self.named(name!("Local"), ty, *name, [], span),
            Expr::Name(name) => self.named(name!("Name"), ty, *name, [], span),
            Expr::Global(name) => self.named(name!("Global"), ty, *name, [], span),
            Expr::Load(array, index) => {
                self.named(name!("Load"), Some(self.types.definitions.stored(*array)), *array, [index], span)
            }
            Expr::Address(data) => self.named(name!("Address"), ty, *data, [], span),
            Expr::Peek(region, ty, address) => self.named(name!("Peek"), Some(*ty), *region, [address], span),
            Expr::Call(callee, arguments) if let Some(what) = Lanewise::called(*callee) => {
                self.primitive(what.head(), None, arguments, span)
            }
            Expr::Call(callee, arguments) if let Some(what) = objects::called(*callee) => {
                self.primitive(what.name, ty, arguments, span)
            }
            Expr::Call(callee, arguments) => self.named(name!("Call"), ty, *callee, arguments, span),
            Expr::Select(_, test, yes, no) => {
                Tree::form(name!("Select"), ty, [test, yes, no].map(|part| self.expr(part)).into(), span)
            }
            Expr::Op(op, operands) => Tree::form(
                OPERATORS[op.operator as usize],
                Some(op.ty),
                operands.iter().map(|operand| self.expr(operand)).collect(),
                span,
            ),
        };
        Tree { result: ty, ..tree }
    }
}
