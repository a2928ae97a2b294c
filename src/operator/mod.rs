//! Types, values and the operator table: what the shared languages compute with.
//!
//! The build script compiles this module too.

pub mod smt;
mod table;
mod value;

use std::fmt;

pub use table::Operator;
pub use value::{Type, Value};

/// An operator at the type of its operands, written `add.i32`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Op {
    pub operator: Operator,
    pub ty: Type,
}

impl Op {
    pub fn i32(operator: Operator) -> Op {
        Op { operator, ty: Type::I32 }
    }

    /// Reads `add.i64`, or `add`, which leaves the type open.
    pub fn parse(word: &str) -> Option<(Operator, Option<Type>)> {
        let Some((name, suffix)) = word.split_once('.') else {
            return Operator::named(word).map(|operator| (operator, operator.only_type()));
        };
        let (operator, ty) = (Operator::named(name)?, Type::named(suffix)?);
        operator.takes(ty).then_some((operator, Some(ty)))
    }

    pub fn result(self) -> Type {
        self.operator.fixed_result().unwrap_or(self.ty)
    }

    /// The result for these operands, or `None` where the operator traps. A unary operator ignores `b`.
    #[inline]
    pub fn apply(self, a: i64, b: i64) -> Option<i64> {
        self.operator.meaning(self.ty, a, b).map(|bits| self.result().wrap(bits))
    }
}

impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}.{}", self.operator.name(), self.ty)
    }
}
