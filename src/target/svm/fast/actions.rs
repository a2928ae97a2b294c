//! What steps can do.

use std::cell::Cell;

use super::run::{Handler, Next, Run};
use super::step::{At, Word};
use crate::console::{BAD_ADDRESS, BAD_INDEX, STACK_OVERFLOW, ZERO_DIVISOR};
use crate::host::FIRST_ADDRESS;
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
    common LMul    => set(at, at.a().wrapping_mul(at.b()));
    rare   LDiv    => long_divisor(at).and_then(|b| set(at, at.a().wrapping_div(b)));
    rare   LRem    => long_divisor(at).and_then(|b| set(at, at.a().wrapping_rem(b)));
    rare   LDivU   => long_divisor(at).and_then(|b| set(at, (at.a() as u64 / b as u64) as i64));
    rare   LRemU   => long_divisor(at).and_then(|b| set(at, (at.a() as u64 % b as u64) as i64));
    rare   LShl    => set(at, at.a().wrapping_shl(at.b() as u32));
    common LShr    => set(at, (at.a() as u64).wrapping_shr(at.b() as u32) as i64);
    rare   LSar    => set(at, at.a().wrapping_shr(at.b() as u32));
    rare   CmpGt   => set(at, at.a() > at.b());
    rare   CmpEq   => set(at, at.a() == at.b());
    rare   CmpLt   => set(at, at.a() < at.b());
    common FAdd    => set(at, at.floats(|a, b| a + b).to_bits() as i64);
    common FSub    => set(at, at.floats(|a, b| a - b).to_bits() as i64);
    common FMul    => set(at, at.floats(|a, b| a * b).to_bits() as i64);
    rare   FDiv    => set(at, at.floats(|a, b| a / b).to_bits() as i64);
    rare   FSqrt   => set(at, at.floats(|a, _| a.sqrt()).to_bits() as i64);
    rare   ToF64   => set(at, (at.a() as f64).to_bits() as i64);
    rare   FWiden  => set(at, f64::from(f32::from_bits(at.a() as u32)).to_bits() as i64);
    rare   FNarrow => set(at, at.floats(|a, _| a as f32).to_bits() as i32);
    // Any other operator, by its opcode.
    rare   Compute => set(at, compute(at.step.n as u8, at.a(), at.b()).ok_or(ZERO_DIVISOR)?);

    rare   Clear   => fill(&at.frame[at.step.to.into()..][..at.step.n as usize], 0);
    common LoadG   => set(at, run.data.get(at.step.n as usize).ok_or(OUTSIDE)?.get());
    common StoreG  => fill(std::slice::from_ref(run.data.get(at.step.n as usize).ok_or(OUTSIDE)?), at.b());
    common LoadA   => set(at, *element(at, run)?);
    rare   StoreA  => store(element(at, run)?, at.word(at.step.to) as i32);

    common PeekByte => set(at, u8::from_le_bytes(*bytes(at, run)?));
    rare   Peek1    => set(at, i8::from_le_bytes(*bytes(at, run)?));
    rare   Peek2    => set(at, i16::from_le_bytes(*bytes(at, run)?));
    common Peek4    => set(at, i32::from_le_bytes(*bytes(at, run)?));
    common Peek8    => set(at, i64::from_le_bytes(*bytes(at, run)?));
    common Poke1    => poke(at, run, [at.stored() as u8]);
    rare   Poke2    => poke(at, run, (at.stored() as i16).to_le_bytes());
    common Poke4    => poke(at, run, (at.stored() as i32).to_le_bytes());
    common Poke8    => poke(at, run, at.stored().to_le_bytes());
    rare   Copy     => copy(at, run);

    common Jump    => Ok(Next::Jump(at.step.n as usize, at.frame));
    common JumpEq  => jump_if(at, at.a() == at.b());
    common JumpLt  => jump_if(at, at.a() < at.b());
    common JumpGt  => jump_if(at, at.a() > at.b());
    common JumpLtU => jump_if(at, (at.a() as u64) < at.b() as u64);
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
        namesakes!(
            Mul Div Rem And Or Xor Shl Shr Sar LAdd LSub LMul LDiv LRem LDivU LRemU LShl LShr LSar CmpEq CmpLt CmpGt
            FAdd FSub FMul FDiv FSqrt ToF64 FWiden FNarrow
        )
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
fn store<'a, T>(place: &mut T, value: T) -> Outcome<'a> {
    *place = value;
    Ok(Next::Following)
}

#[inline(always)]
fn fill<'a>(words: &[Cell<i64>], value: i64) -> Outcome<'a> {
    words.iter().for_each(|word| word.set(value));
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

/// The memory at a sum, from which the first address has been taken already.
#[inline(always)]
fn bytes<'r, const COUNT: usize>(at: At, run: &'r mut Run) -> Result<&'r mut [u8; COUNT], &'static str> {
    let start = at.sum() as u32 as usize;
    run.memory.get_mut(start..start + COUNT).and_then(<[u8]>::as_mut_array).ok_or(BAD_ADDRESS)
}

#[inline(always)]
fn poke<'a, const COUNT: usize>(at: At, run: &mut Run, value: [u8; COUNT]) -> Outcome<'a> {
    store(bytes(at, run)?, value)
}

/// `sys-copy`, whose first argument is in word `to`.
#[inline(always)]
fn copy<'a>(at: At<'a>, run: &mut Run) -> Outcome<'a> {
    if let count @ 1.. = at.b() as i32 {
        let start = |address: i64| (address as u32).wrapping_sub(FIRST_ADDRESS as u32) as usize;
        let (to, from, count) = (start(at.word(at.step.to)), start(at.a()), count as usize);
        if to.max(from) + count > run.memory.len() {
            return Err(BAD_ADDRESS);
        }
        run.memory.copy_within(from..from + count, to);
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
