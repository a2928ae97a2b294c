//! What steps can do.

use super::run::{Handler, Next, Run};
use super::step::{At, Word};
use crate::console::{BAD_INDEX, STACK_OVERFLOW, ZERO_DIVISOR};
use crate::operator::Type::{I8, I16, I32, I64};
use crate::target::svm::machine::{OUTSIDE, Registers};
use crate::target::svm::opcode::Opcode;

pub type Outcome<'a> = Result<Next<'a>, &'static str>;

/// Each action is a type too, so that a handler can be made for it, or for a pair, with its code inlined.
pub trait Perform {
    fn perform<'a>(at: At<'a>, run: &mut Run<'a>) -> Outcome<'a>;
}

/// Chooses a handler by an action's type.
pub trait Visitor {
    fn common<A: Perform>(self) -> Handler;
    fn rare<A: Perform>(self) -> Handler;
}

macro_rules! actions {
    (|$at:ident, $run:ident| $($kind:ident $name:ident => $body:expr;)*) => {
        #[derive(Clone, Copy, PartialEq)]
        pub enum Action { $($name),* }

        impl Action {
            pub fn visit(self, visitor: impl Visitor) -> Handler {
                match self { $(Action::$name => visitor.$kind::<$name>()),* }
            }
        }

        $(struct $name;

        impl Perform for $name {
            #[inline(always)]
            #[allow(unused_variables)] // Each action needs only some of what it is given.
            fn perform<'a>($at: At<'a>, $run: &mut Run<'a>) -> Outcome<'a> { $body }
        })*
    };
}

actions! { |at, run|
    common Move    => set(at, at.b());
    common Sum     => set(at, at.sum());
    common Add     => set(at, at.scaled_sum(1));
    common Mul     => set(at, at.ints(i32::wrapping_mul));
    common Div     => divisor(at).and_then(|()| set(at, at.ints(i32::wrapping_div)));
    common Rem     => divisor(at).and_then(|()| set(at, at.ints(i32::wrapping_rem)));
    common And     => set(at, at.a() & at.b());
    rare   Or      => set(at, at.a() | at.b());
    rare   Xor     => set(at, at.a() ^ at.b());
    rare   Shl     => set(at, at.ints(|a, b| a.wrapping_shl(b as u32)));
    rare   Shr     => set(at, at.ints(|a, b| (a as u32).wrapping_shr(b as u32) as i32));
    rare   Sar     => set(at, at.ints(|a, b| a.wrapping_shr(b as u32)));
    common LAdd    => set(at, at.a().wrapping_add(at.b()));
    rare   LSub    => set(at, at.a().wrapping_sub(at.b()));
    rare   LMul    => set(at, at.a().wrapping_mul(at.b()));
    rare   LDiv    => long_divisor(at).and_then(|b| set(at, at.a().wrapping_div(b)));
    rare   LRem    => long_divisor(at).and_then(|b| set(at, at.a().wrapping_rem(b)));
    rare   CmpEq   => set(at, at.a() == at.b());
    rare   CmpLt   => set(at, at.a() < at.b());
    common FAdd    => set(at, at.floats(|a, b| a + b).to_bits() as i64);
    common FSub    => set(at, at.floats(|a, b| a - b).to_bits() as i64);
    common FMul    => set(at, at.floats(|a, b| a * b).to_bits() as i64);
    rare   FDiv    => set(at, at.floats(|a, b| a / b).to_bits() as i64);
    // Any other operator, by its opcode.
    rare   Compute => set(at, compute(at.step.n as u8, at.a(), at.b()).ok_or(ZERO_DIVISOR)?);

    rare   Clear   => done(at.frame[at.step.to.into()..][..at.step.n as usize].iter().for_each(|word| word.set(0)));
    common LoadG   => set(at, run.data.get(at.step.n as usize).ok_or(OUTSIDE)?.get());
    common StoreG  => done(run.data.get(at.step.n as usize).ok_or(OUTSIDE)?.set(at.b()));
    common LoadA   => set(at, *element(at, run)?);
    rare   StoreA  => done(*element(at, run)? = at.word(at.step.to) as i32);

    common PeekByte => set(at, run.memory.peek(I8, at.sum())? & 255);
    rare   Peek1    => set(at, run.memory.peek(I8, at.sum())?);
    rare   Peek2    => set(at, run.memory.peek(I16, at.sum())?);
    common Peek4    => set(at, run.memory.peek(I32, at.sum())?);
    common Peek8    => set(at, run.memory.peek(I64, at.sum())?);
    common Poke1    => done(run.memory.poke(I8, at.sum(), at.stored())?);
    rare   Poke2    => done(run.memory.poke(I16, at.sum(), at.stored())?);
    common Poke4    => done(run.memory.poke(I32, at.sum(), at.stored())?);
    common Poke8    => done(run.memory.poke(I64, at.sum(), at.stored())?);
    rare   Copy     => copy(at, run);

    common Jump    => Ok(Next::Jump(at.step.n as usize, at.frame));
    common JumpEq  => jump_if(at, at.a() == at.b());
    common JumpLt  => jump_if(at, at.a() < at.b());
    common JumpGt  => jump_if(at, at.a() > at.b());
    rare   JumpLtU => jump_if(at, (at.a() as u64) < at.b() as u64);
    rare   JumpFEq => jump_if(at, at.floats(|a, b| a == b));
    rare   JumpFLt => jump_if(at, at.floats(|a, b| a < b));
    rare   JumpFLe => jump_if(at, at.floats(|a, b| a <= b));
    common Call    => call(at, run);
    common Return  => Ok(return_to_caller(at, run));
    // Hands over to the plain machine, with `to` words in the frame.
    rare   Plain   => Ok(hand_over(at.step.to, run.address(at.step), run));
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

#[inline(always)]
fn done<'a>((): ()) -> Outcome<'a> {
    Ok(Next::Following)
}

#[inline(always)]
fn set(at: At<'_>, result: impl Into<i64>) -> Outcome<'_> {
    at.frame[usize::from(at.step.to)].set(result.into());
    Ok(Next::Following)
}

#[inline(always)]
fn divisor(at: At) -> Result<(), &'static str> {
    if at.b() as i32 == 0 { Err(ZERO_DIVISOR) } else { Ok(()) }
}

#[inline(always)]
fn long_divisor(at: At) -> Result<i64, &'static str> {
    if at.b() == 0 { Err(ZERO_DIVISOR) } else { Ok(at.b()) }
}

#[inline(never)]
fn compute(opcode: u8, a: i64, b: i64) -> Option<i64> {
    Opcode::numbered(opcode)?.compute(a, b)
}

/// Of array `k`.
#[inline(always)]
fn element<'r>(at: At, run: &'r mut Run) -> Result<&'r mut i32, &'static str> {
    run.arrays.get_mut(at.step.k as usize).ok_or(OUTSIDE)?.get_mut(at.sum() as usize).ok_or(BAD_INDEX)
}

/// `sys-copy`, whose first argument is in word `to`.
#[inline(always)]
fn copy<'a>(at: At<'a>, run: &mut Run) -> Outcome<'a> {
    if let count @ 1.. = at.b() as i32 {
        run.memory.copy(at.word(at.step.to) as i32, at.a() as i32, count as usize)?;
    }
    Ok(Next::Following)
}

/// Goes to step `n` if the truth of the test is `m`.
#[inline(always)]
fn jump_if(at: At<'_>, test: bool) -> Outcome<'_> {
    Ok(if i32::from(test) == at.step.m { Next::Jump(at.step.n as usize, at.frame) } else { Next::Following })
}

/// Goes to step `n`, with a frame that starts at word `to` and has the return address `m`.
#[inline(always)]
fn call<'a>(at: At<'a>, run: &mut Run<'a>) -> Outcome<'a> {
    let fp = run.fp + usize::from(at.step.to);
    let frame = run.frame_at(fp).ok_or(STACK_OVERFLOW)?;
    frame[0].set(std::mem::replace(&mut run.fp, fp) as i64);
    frame[1].set(at.step.m.into());
    Ok(Next::Jump(at.step.n as usize, frame))
}

/// With `n` results, which is 0 or 1.
#[inline(always)]
fn return_to_caller<'a>(at: At<'a>, run: &mut Run<'a>) -> Next<'a> {
    let (sp, pc) = (run.fp + at.step.n as usize, at.word(1) as usize);
    run.take_over(Registers { pc, sp, fp: at.frame[0].replace(at.b()) as usize })
}

#[inline(always)]
fn hand_over<'a>(depth: Word, pc: usize, run: &mut Run<'a>) -> Next<'a> {
    run.hand_over(Registers { pc, sp: run.fp + usize::from(depth), fp: run.fp })
}
