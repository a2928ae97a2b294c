//! The steps of the fast path.

use crate::target::svm::opcode::Opcode;

/// A word of the frame, counted from `fp`. No such number can be outside a window of `WINDOW` words.
pub type Word = u16;
pub const WINDOW: usize = 1 << 16;
/// This word is kept at 0, so that a constant needs no form of its own.
pub const ZERO: Word = Word::MAX;
/// From here up are the intermediate results of straight code. The stack stays below.
pub const SCRATCH: Word = 64_000;

/// Each action uses some of the fields. `A` is word `a`, `B` is word `b` plus `k`, and `SUM` is the 32-bit value of
/// `A`, plus `n` times word `b`, plus `m`. Unless the action says otherwise, the result goes to word `to`.
#[derive(Clone, Copy)]
pub struct Step {
    pub action: Action,
    pub to: Word,
    pub a: Word,
    pub b: Word,
    pub n: i32,
    pub m: i32,
    pub k: i64,
}

#[derive(Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub enum Action {
    /// `B`.
    Move,
    /// Zeroes `n` words.
    Clear,
    /// `SUM`; `Add` is for when `n` is 1.
    Sum, Add,
    /// The commonest operators, on `A` and `B`.
    Mul, Div, Rem, And, Or, Xor, Shl, Shr, Sar, LAdd, LSub, LMul, LDiv, LRem, CmpEq, CmpLt, FAdd, FSub, FMul, FDiv,
    /// Any operator: the one whose opcode is `n`.
    Compute,
    /// Global `n`; a store writes `B`.
    LoadG, StoreG,
    /// Element `SUM` of array `k`; a store writes word `to`.
    LoadA, StoreA,
    /// Memory at `SUM`; a store writes word `to` plus `k`.
    Peek1, Peek2, Peek4, Peek8, Poke1, Poke2, Poke4, Poke8,
    /// The low byte at `SUM`, without its sign.
    PeekByte,
    /// `sys-copy` to word `to`, from `A`, of `B` bytes.
    Copy,
    /// These go to step `n`; all but the first only if the truth of comparing `A` with `B` is `m`.
    Jump, JumpEq, JumpLt, JumpGt, JumpLtU, JumpFEq, JumpFLt, JumpFLe,
    /// Goes to step `n` with a frame that starts at word `to` and has the return address `m`.
    Call,
    /// With `n` results: none, or `B`.
    Return,
    /// Hands over to the plain machine, with `to` words in the frame.
    Plain,
}

impl Step {
    pub fn of(action: Action) -> Step {
        Step { action, to: 0, a: ZERO, b: ZERO, n: 0, m: 0, k: 0 }
    }
}

impl Action {
    pub fn computing(opcode: Opcode) -> Action {
        macro_rules! namesakes {
            ($($name:ident)*) => { match opcode { $(Opcode::$name => Action::$name,)* _ => Action::Compute } };
        }
        namesakes!(Mul Div Rem And Or Xor Shl Shr Sar LAdd LSub LMul LDiv LRem CmpEq CmpLt FAdd FSub FMul FDiv)
    }

    pub fn jumping_on(comparison: Opcode) -> Option<Action> {
        Some(match comparison {
            Opcode::CmpEq => Action::JumpEq,
            Opcode::CmpLt => Action::JumpLt,
            Opcode::CmpGt => Action::JumpGt,
            Opcode::CmpLtU => Action::JumpLtU,
            Opcode::FCmpEq => Action::JumpFEq,
            Opcode::FCmpLt => Action::JumpFLt,
            Opcode::FCmpLe => Action::JumpFLe,
            _ => return None,
        })
    }
}
