//! The e-graph's language.

use egg::{Id, Language};
use smallvec::SmallVec;

use super::facts::Graph;
use crate::languages::ssa::Expr;
use crate::operator::{Type, Value};
use crate::rulebook::Head;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Label {
    Constant(Value),
    /// What the skeleton supplies from `block` on: a parameter, a call's result, a memory, or a loop.
    Given {
        number: u32,
        ty: Type,
        block: u32,
    },
    /// Its operand, which from `block` on is known to be in this range.
    Narrowed {
        range: (i64, i64),
        block: u32,
    },
    /// `site` is 0, unless the rules do not let this head be shared: then it keeps one statement's nodes from another's.
    Apply {
        head: Head,
        ty: Type,
        site: u32,
    },
}

#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ENode {
    pub label: Label,
    pub operands: SmallVec<[Id; 4]>,
}

/// egg makes several copies of each node, and a `SmallVec` would clone itself an item at a time.
impl Clone for ENode {
    fn clone(&self) -> ENode {
        ENode { label: self.label, operands: SmallVec::from_slice(&self.operands) }
    }
}

impl ENode {
    pub fn leaf(label: Label) -> ENode {
        ENode { label, operands: SmallVec::new() }
    }

    pub fn canonical(&self, graph: &Graph) -> ENode {
        self.clone().map_children(|operand| graph.find(operand))
    }

    pub fn operation(&self) -> Option<(Head, Type)> {
        if let Label::Apply { head, ty, .. } = self.label { Some((head, ty)) } else { None }
    }
}

impl Language for ENode {
    type Discriminant = Label;

    fn discriminant(&self) -> Label {
        self.label
    }

    fn matches(&self, other: &Self) -> bool {
        self.label == other.label
    }

    fn children(&self) -> &[Id] {
        &self.operands
    }

    fn children_mut(&mut self) -> &mut [Id] {
        &mut self.operands
    }
}

pub fn head_of(expr: &Expr) -> Option<Head> {
    match expr {
        Expr::Op(op, _) => Some(Head::Operator(op.operator)),
        Expr::Select(..) => Some(Head::Select),
        Expr::Peek(..) => Some(Head::Peek),
        Expr::Global(_) | Expr::Load(..) => Some(Head::Load),
        Expr::Atom(_) | Expr::Local(_) | Expr::Call(..) => None,
    }
}
