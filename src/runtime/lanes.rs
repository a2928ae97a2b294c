//! Operations on vectors. Each is called as a primitive, such as `sys-add.i32x4`, and exists where a tile covers it.

use crate::ir::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    /// In each lane. A comparison gives a mask, of all ones or all zeros, and a shift takes one `i32` count.
    Apply(Operator),
    Min,
    Max,
    /// `(mask yes no)`
    Select,
    /// `(address)`
    Load,
    /// `(address)`: a narrower integer for each lane, extended by its sign.
    LoadNarrow(Type),
    /// `(address vector)`
    Store,
    /// `(value)`: the same in every lane.
    Spread,
    /// 0, 1, 2 and so on.
    Count,
    /// `(vector n)`: lane `k` changes places with lane `k xor n`.
    Swap,
    /// `(vector)`: the value of lane 0.
    First,
    /// `(vector)`: an `i32` that has the sign of each lane as a bit.
    Signs,
    /// No vector is in use any more.
    Leave,
}

const NAMED: [(&str, Operation); 13] = [
    ("min", Operation::Min),
    ("max", Operation::Max),
    ("select", Operation::Select),
    ("load", Operation::Load),
    ("load-i8", Operation::LoadNarrow(Type::I8)),
    ("load-i16", Operation::LoadNarrow(Type::I16)),
    ("store", Operation::Store),
    ("spread", Operation::Spread),
    ("count", Operation::Count),
    ("swap", Operation::Swap),
    ("first", Operation::First),
    ("signs", Operation::Signs),
    ("leave", Operation::Leave),
];

#[derive(Clone, Copy)]
pub struct Lanewise {
    pub operation: Operation,
    pub lane: Type,
    pub vector: Type,
}

impl Lanewise {
    pub fn called(callee: Name) -> Option<Lanewise> {
        let (word, shape) = callee.stem().strip_prefix("sys-")?.split_once('.')?;
        let named = NAMED.iter().find(|(known, _)| *known == word).map(|(_, operation)| *operation);
        let lane = Type::named(shape.split_once('x')?.0).filter(|lane| lane.is_number())?;
        let operator = Operator::named(word).filter(|operator| operator.takes(lane) && !operator.may_trap());
        let operation = named.or(operator.map(Operation::Apply))?;
        Type::VECTORS.into_iter().map(|vector| Lanewise { operation, lane, vector }).find(|it| it.callee() == callee)
    }

    pub fn lanes(self) -> u32 {
        self.vector.bits() / self.lane.bits()
    }

    /// What a tile's pattern starts with: `add.i32x4`.
    pub fn head(self) -> Name {
        let word = match self.operation {
            Operation::Apply(operator) => operator.name(),
            other => NAMED.iter().find(|(_, known)| *known == other).map_or("?", |(word, _)| word),
        };
        Name::new(&format!("{word}.{}x{}", self.lane, self.lanes()))
    }

    pub fn callee(self) -> Name {
        Name::new(&format!("sys-{}", self.head()))
    }

    /// The parameter types and the result type.
    pub fn signature(self) -> (Vec<Type>, Type) {
        let (vector, scalar) = (self.vector, self.lane.loaded());
        match self.operation {
            Operation::Apply(Operator::Shl | Operator::Shr | Operator::Sar) | Operation::Swap => {
                (vec![vector, Type::I32], vector)
            }
            Operation::Apply(operator) => (vec![vector; operator.arity()], vector),
            Operation::Min | Operation::Max => (vec![vector; 2], vector),
            Operation::Select => (vec![vector; 3], vector),
            Operation::Load | Operation::LoadNarrow(_) => (vec![Type::I32], vector),
            Operation::Store => (vec![Type::I32, vector], Type::Void),
            Operation::Spread => (vec![scalar], vector),
            Operation::Count => (Vec::new(), vector),
            Operation::First => (vec![vector], scalar),
            Operation::Signs => (vec![vector], Type::I32),
            Operation::Leave => (Vec::new(), Type::Void),
        }
    }
}
