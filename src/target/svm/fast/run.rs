//! Runs steps.

use std::cell::Cell;

use super::Fast;
use super::step::{Action, Step, WINDOW, Word, ZERO};
use crate::console::{BAD_INDEX, STACK_OVERFLOW, ZERO_DIVISOR};
use crate::host::Memory;
use crate::operator::Type;
use crate::target::svm::machine::{OUTSIDE, Registers, Stop};
use crate::target::svm::opcode::Opcode;

type Frame = [Cell<i64>; WINDOW];

#[inline(always)]
fn frame_at(data: &[Cell<i64>], fp: usize) -> Option<&Frame> {
    let frame: &Frame = data.get(fp..)?.first_chunk()?;
    frame[usize::from(ZERO)].set(0);
    Some(frame)
}

impl Fast {
    /// The steps from `pc` on, if the registers are as they expect.
    #[inline(always)]
    fn steps_at(&self, Registers { pc, sp, fp }: Registers) -> Option<&[Step]> {
        let (step, place) = (*self.starts.get(pc)?)?;
        let is_in_place = if place.is_outermost { fp == 0 } else { fp >= self.globals };
        self.steps.get(step as usize..).filter(|_| is_in_place && sp.wrapping_sub(fp) == usize::from(place.depth))
    }

    /// Runs from `pc` for as long as it can.
    #[inline(never)]
    pub fn run(
        &self,
        registers: Registers,
        data: &mut [i64],
        arrays: &mut [Vec<i32>],
        memory: &mut Memory,
    ) -> Result<Registers, Stop> {
        let (data, mut fp) = (Cell::from_mut(data).as_slice_of_cells(), registers.fp);
        let Some((mut rest, mut frame)) = self.steps_at(registers).and_then(|steps| Some((steps, frame_at(data, fp)?)))
        else {
            return Ok(registers);
        };
        let address = |rest: &[Step]| self.addresses[self.steps.len() - rest.len() - 1];
        let why = loop {
            let [step, later @ ..] = rest else { unreachable!("every stretch of steps ends by going elsewhere") };
            rest = later;
            macro_rules! word {
                ($field:ident) => {
                    frame[usize::from(step.$field as Word)]
                };
            }
            macro_rules! or_stop {
                ($result:expr) => {
                    match $result {
                        Ok(value) => value,
                        Err(why) => break why,
                    }
                };
            }
            // Macros rather than closures, so that all of this is one function at any level of optimisation.
            macro_rules! operands {
                (i64) => {
                    (word!(a).get(), word!(b).get().wrapping_add(step.k))
                };
                (i32) => {
                    (word!(a).get() as i32, (word!(b).get() as i32).wrapping_add(step.k as i32))
                };
                (f64) => {
                    (f64::from_bits(word!(a).get() as u64), f64::from_bits(operands!(i64).1 as u64))
                };
            }
            macro_rules! sum {
                ($scale:expr) => {
                    (word!(b).get() as i32)
                        .wrapping_mul($scale)
                        .wrapping_add(step.m)
                        .wrapping_add(word!(a).get() as i32)
                };
            }
            macro_rules! compute {
                ($type:ident, |$a:ident, $b:ident| $result:expr) => {{
                    let ($a, $b) = operands!($type);
                    word!(to).set($result as i64)
                }};
            }
            macro_rules! jump_if {
                ($type:ident, |$a:ident, $b:ident| $test:expr) => {{
                    let ($a, $b) = operands!($type);
                    if i32::from($test) == step.m {
                        rest = &self.steps[step.n as usize..];
                    }
                }};
            }
            macro_rules! peek {
                ($type:ident) => {
                    or_stop!(memory.peek(Type::$type, sum!(step.n)))
                };
            }
            macro_rules! poke {
                ($type:ident) => {
                    or_stop!(memory.poke(Type::$type, sum!(step.n), word!(to).get().wrapping_add(step.k)))
                };
            }
            macro_rules! element {
                () => {{
                    let array = or_stop!(arrays.get_mut(step.k as usize).ok_or(OUTSIDE));
                    or_stop!(array.get_mut(sum!(step.n) as usize).ok_or(BAD_INDEX))
                }};
            }
            match step.action {
                Action::Move => word!(to).set(operands!(i64).1),
                Action::Clear => frame[step.to.into()..][..step.n as usize].iter().for_each(|word| word.set(0)),
                Action::Sum => word!(to).set(sum!(step.n).into()),
                Action::Add => word!(to).set(sum!(1).into()),
                Action::Mul => compute!(i32, |a, b| a.wrapping_mul(b)),
                Action::Div => compute!(i32, |a, b| if b == 0 { break ZERO_DIVISOR } else { a.wrapping_div(b) }),
                Action::Rem => compute!(i32, |a, b| if b == 0 { break ZERO_DIVISOR } else { a.wrapping_rem(b) }),
                Action::And => compute!(i64, |a, b| a & b),
                Action::Or => compute!(i64, |a, b| a | b),
                Action::Xor => compute!(i64, |a, b| a ^ b),
                Action::Shl => compute!(i32, |a, b| a.wrapping_shl(b as u32)),
                Action::Shr => compute!(i32, |a, b| (a as u32).wrapping_shr(b as u32) as i32),
                Action::Sar => compute!(i32, |a, b| a.wrapping_shr(b as u32)),
                Action::LAdd => compute!(i64, |a, b| a.wrapping_add(b)),
                Action::LSub => compute!(i64, |a, b| a.wrapping_sub(b)),
                Action::LMul => compute!(i64, |a, b| a.wrapping_mul(b)),
                Action::LDiv => compute!(i64, |a, b| if b == 0 { break ZERO_DIVISOR } else { a.wrapping_div(b) }),
                Action::LRem => compute!(i64, |a, b| if b == 0 { break ZERO_DIVISOR } else { a.wrapping_rem(b) }),
                Action::CmpEq => compute!(i64, |a, b| a == b),
                Action::CmpLt => compute!(i64, |a, b| a < b),
                Action::FAdd => compute!(f64, |a, b| (a + b).to_bits()),
                Action::FSub => compute!(f64, |a, b| (a - b).to_bits()),
                Action::FMul => compute!(f64, |a, b| (a * b).to_bits()),
                Action::FDiv => compute!(f64, |a, b| (a / b).to_bits()),
                Action::Compute => compute!(i64, |a, b| or_stop!(apply(step.n as u8, a, b).ok_or(ZERO_DIVISOR))),
                Action::LoadG => word!(to).set(data[step.n as usize].get()),
                Action::StoreG => data[step.n as usize].set(operands!(i64).1),
                Action::LoadA => word!(to).set((*element!()).into()),
                Action::StoreA => *element!() = word!(to).get() as i32,
                Action::PeekByte => word!(to).set(peek!(I8) & 255),
                Action::Peek1 => word!(to).set(peek!(I8)),
                Action::Peek2 => word!(to).set(peek!(I16)),
                Action::Peek4 => word!(to).set(peek!(I32)),
                Action::Peek8 => word!(to).set(peek!(I64)),
                Action::Poke1 => poke!(I8),
                Action::Poke2 => poke!(I16),
                Action::Poke4 => poke!(I32),
                Action::Poke8 => poke!(I64),
                Action::Copy => {
                    if let (from, count @ 1..) = operands!(i32) {
                        or_stop!(memory.copy(word!(to).get() as i32, from, count as usize));
                    }
                }
                Action::Jump => rest = &self.steps[step.n as usize..],
                Action::JumpEq => jump_if!(i64, |a, b| a == b),
                Action::JumpLt => jump_if!(i64, |a, b| a < b),
                Action::JumpGt => jump_if!(i64, |a, b| a > b),
                Action::JumpLtU => jump_if!(i64, |a, b| (a as u64) < b as u64),
                Action::JumpFEq => jump_if!(f64, |a, b| a == b),
                Action::JumpFLt => jump_if!(f64, |a, b| a < b),
                Action::JumpFLe => jump_if!(f64, |a, b| a <= b),
                Action::Call => {
                    frame = or_stop!(frame_at(data, fp + usize::from(step.to)).ok_or(STACK_OVERFLOW));
                    frame[0].set(fp as i64);
                    frame[1].set(step.m.into());
                    (fp, rest) = (fp + usize::from(step.to), &self.steps[step.n as usize..]);
                }
                Action::Return => {
                    let (sp, result) = (fp + step.n as usize, operands!(i64).1);
                    let back = Registers { pc: frame[1].get() as usize, sp, fp: frame[0].replace(result) as usize };
                    let Some(steps) = self.steps_at(back) else { return Ok(back) };
                    let Some(caller) = frame_at(data, back.fp) else { return Ok(back) };
                    (rest, frame, fp) = (steps, caller, back.fp);
                }
                Action::Plain => return Ok(Registers { pc: address(rest), sp: fp + usize::from(step.to), fp }),
            }
        };
        Err(Stop { why, pc: address(rest), fp })
    }
}

#[inline(never)]
fn apply(opcode: u8, a: i64, b: i64) -> Option<i64> {
    Opcode::numbered(opcode)?.compute(a, b)
}
