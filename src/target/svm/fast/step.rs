//! The steps of the fast path.

use std::cell::Cell;

use super::actions::Action;
use super::run::{Handler, handler};

/// A word of the frame, counted from `fp`. No such number can be outside a `Frame`.
pub type Word = u16;
pub type Frame = [Cell<i64>; 1 << 16];
/// This word is kept at 0, so that a constant needs no form of its own.
pub const ZERO: Word = Word::MAX;
/// From here up are the intermediate results of straight code. The stack stays below.
pub const SCRATCH: Word = 64_000;

/// Each action uses some of the fields.
#[derive(Clone, Copy)]
pub struct Step {
    pub action: Action,
    pub handler: Handler,
    pub to: Word,
    pub a: Word,
    pub b: Word,
    pub n: i32,
    pub m: i32,
    pub k: i64,
}

impl Step {
    pub fn of(action: Action) -> Step {
        Step { action, handler: handler(action, None), to: 0, a: ZERO, b: ZERO, n: 0, m: 0, k: 0 }
    }
}

/// A step at work on a frame.
#[derive(Clone, Copy)]
pub struct At<'a> {
    pub step: &'a Step,
    pub frame: &'a Frame,
}

impl At<'_> {
    #[inline(always)]
    pub fn word(self, word: Word) -> i64 {
        self.frame[usize::from(word)].get()
    }

    #[inline(always)]
    pub fn a(self) -> i64 {
        self.word(self.step.a)
    }

    /// Word `b` plus `k`: either a variable or a constant.
    #[inline(always)]
    pub fn b(self) -> i64 {
        self.word(self.step.b).wrapping_add(self.step.k)
    }

    /// Word `to` plus `k`, likewise.
    #[inline(always)]
    pub fn stored(self) -> i64 {
        self.word(self.step.to).wrapping_add(self.step.k)
    }

    #[inline(always)]
    pub fn ints<T>(self, operator: impl Fn(i32, i32) -> T) -> T {
        operator(self.a() as i32, self.b() as i32)
    }

    #[inline(always)]
    pub fn floats<T>(self, operator: impl Fn(f64, f64) -> T) -> T {
        operator(f64::from_bits(self.a() as u64), f64::from_bits(self.b() as u64))
    }

    /// Word `a`, plus `n` times word `b`, plus `m`.
    #[inline(always)]
    pub fn sum(self) -> i32 {
        self.scaled_sum(self.step.n)
    }

    #[inline(always)]
    pub fn scaled_sum(self, scale: i32) -> i32 {
        (self.word(self.step.b) as i32).wrapping_mul(scale).wrapping_add(self.step.m).wrapping_add(self.a() as i32)
    }
}
