//! The virtual machine, an instruction at a time.

use std::io::Write;

use super::fast::Fast;
use super::image::{Data, Image};
use super::opcode::{Instruction, LINK_WORDS, Opcode, READ};
use crate::console::{BAD_ADDRESS, BAD_INDEX, Console, Failure, STACK_OVERFLOW, ZERO_DIVISOR};
use crate::host::{FIRST_ADDRESS, Host, Memory, Primitive};
use crate::operator::Type;

/// The course's store has 32,768 words. This one is large enough for the recursion that the other targets allow.
pub const DATA_WORDS: usize = 1 << 25;
/// A call needs this much room, so that an overflow is reported at a call.
const HEADROOM: usize = 1 << 16;
/// `--trace` shows this many words of the top of the stack.
const TRACED_WORDS: usize = 12;

pub const OUTSIDE: &str = "an address is outside the store";
const ILLEGAL: &str = "illegal instruction";

#[derive(Clone, Copy, Default)]
pub struct Registers {
    pub pc: usize,
    pub sp: usize,
    pub fp: usize,
}

/// Why the machine failed, at which instruction and in which frame.
pub struct Stop {
    pub why: &'static str,
    pub pc: usize,
    pub fp: usize,
}

struct Machine<'a> {
    image: &'a Image,
    arrays: Vec<Vec<i32>>,
    host: Host,
    /// By number, each with how many arguments it takes and whether it gives a result.
    primitives: Vec<(Primitive, usize, bool)>,
    console: &'a mut Console,
    /// What `FAIL` was given.
    failure: Option<Failure>,
}

pub fn run(image: &Image, console: &mut Console, is_tracing: bool) -> Result<(), Failure> {
    let mut data = vec![0; DATA_WORDS];
    let arrays = image.tables.array_lengths.iter().map(|&length| vec![0; length as usize]).collect();
    let primitives = Primitive::ALL.iter().map(|&each| (each, each.arity(), each.has_result())).collect();
    let mut machine = Machine { image, arrays, host: Host::new(), primitives, console, failure: None };
    load(&image.data, &mut machine.host.memory).map_err(|why| Failure { why: why.to_owned(), line: 0 })?;
    machine.execute(&mut data, is_tracing).map_err(|stop| {
        let located = || Failure { why: stop.why.to_owned(), line: source_line(image, &stop, &data) };
        machine.failure.take().unwrap_or_else(located)
    })
}

fn load(data: &Data, memory: &mut Memory) -> Result<(), &'static str> {
    memory.allot(data.size.into(), &[]).ok_or(BAD_ADDRESS)?;
    for (offset, bytes) in &data.contents {
        memory.slice_mut(offset.wrapping_add(FIRST_ADDRESS as u32) as i32, bytes.len())?.copy_from_slice(bytes);
    }
    Ok(())
}

/// The line of the instruction at `pc`, or if that is in the library, of the call that led there.
fn source_line(image: &Image, &Stop { pc, fp, .. }: &Stop, data: &[i64]) -> u32 {
    let caller = |&(_, fp): &(usize, usize)| {
        Some(((*data.get(fp.checked_add(1)?)? as usize).wrapping_sub(1), *data.get(fp)? as usize))
    };
    let frames = std::iter::successors(Some((pc, fp)), caller).take(HEADROOM);
    frames.map(|(pc, _)| image.line_at(pc)).find(|&line| line > 0).unwrap_or(0)
}

fn trace(instruction: Instruction, Registers { pc, sp, fp }: Registers, data: &[i64]) {
    let shown = sp.saturating_sub(TRACED_WORDS)..sp.min(data.len());
    let word = |address: usize| format!("{}{}", if address == fp && fp > 0 { "| " } else { "" }, data[address]);
    let words: Vec<String> = (shown.start > 0).then(|| "...".to_owned()).into_iter().chain(shown.map(word)).collect();
    _ = std::io::stderr()
        .write_all(format!("{pc:6}: {:16}[{}]\n", instruction.to_string(), words.join(" ")).as_bytes());
}

/// The type of a `PEEK` or a `POKE` of so many bytes.
fn access(bytes: i64) -> Result<Type, &'static str> {
    Type::INTEGERS.into_iter().find(|ty| i64::from(ty.bits() / 8) == bytes).ok_or(ILLEGAL)
}

impl Machine<'_> {
    fn execute(&mut self, data: &mut [i64], is_tracing: bool) -> Result<(), Stop> {
        let fast = if is_tracing { Fast::default() } else { Fast::of(&self.image.code) };
        let mut registers = Registers::default();
        while !self.console.has_exited() {
            #[cfg(any(fuzzing, clippy))]
            crate::fuzzing::leash::step();
            registers = fast.run(registers, data, &mut self.arrays, self.host.memory.all_mut())?;
            let stop = |why| Stop { why, pc: registers.pc, fp: registers.fp };
            let code = self.image.code.get(registers.pc..).filter(|code| !code.is_empty()).ok_or(stop(OUTSIDE))?;
            let instruction = Instruction::decode(code).ok_or(stop(ILLEGAL))?;
            if is_tracing {
                self.console.flush().map_err(stop)?;
                trace(instruction, registers, data);
            }
            let next = Registers { pc: registers.pc + instruction.length(), ..registers };
            registers = self.step(instruction, next, data).map_err(stop)?;
        }
        Ok(())
    }

    fn step(
        &mut self,
        instruction: Instruction,
        registers: Registers,
        data: &mut [i64],
    ) -> Result<Registers, &'static str> {
        let Registers { mut pc, mut sp, mut fp } = registers;
        let operand = instruction.operand as usize;
        macro_rules! cell {
            ($address:expr) => {
                *data.get_mut($address).ok_or(OUTSIDE)?
            };
        }
        macro_rules! pop {
            () => {{
                sp = sp.wrapping_sub(1);
                cell!(sp)
            }};
        }
        macro_rules! push {
            ($value:expr) => {{
                let value = i64::from($value);
                *data.get_mut(sp).ok_or(STACK_OVERFLOW)? = value;
                sp += 1;
            }};
        }
        macro_rules! binary {
            (|$a:ident, $b:ident| $result:expr) => {{
                let ($b, $a) = (pop!(), pop!());
                push!($result)
            }};
        }
        match instruction.opcode {
            Opcode::LoadG => push!(cell!(operand)),
            Opcode::StoreG => cell!(operand) = pop!(),
            Opcode::LoadL => push!(cell!(fp.wrapping_add(operand))),
            Opcode::StoreL => cell!(fp.wrapping_add(operand)) = pop!(),
            Opcode::LoadC | Opcode::LoadW => push!(instruction.operand),
            Opcode::Halt => self.console.exit(0),
            Opcode::Exit => self.console.exit(pop!() as i32),
            Opcode::Jump => pc = operand,
            Opcode::JumpF | Opcode::JumpT => {
                if (pop!() != 0) == (instruction.opcode == Opcode::JumpT) {
                    pc = operand;
                }
            }
            Opcode::Call if instruction.callee().is_none() => match instruction.operand {
                READ => push!(self.console.read_prompted()?),
                _ => self.console.write(format!("{}\n", pop!()).as_bytes())?,
            },
            Opcode::Call if sp > DATA_WORDS - HEADROOM => return Err(STACK_OVERFLOW),
            Opcode::Call => {
                push!(fp as i64);
                push!(pc as i64);
                (fp, pc) = (sp - LINK_WORDS, operand);
            }
            Opcode::Return => {
                let (caller, results) = (cell!(fp) as usize, sp.checked_sub(operand).ok_or(OUTSIDE)?..sp);
                (pc, sp) = (cell!(fp + 1) as usize, fp);
                for result in results {
                    push!(cell!(result));
                }
                fp = caller;
            }
            Opcode::CopyArg => {
                let base = fp.checked_sub(operand).ok_or(OUTSIDE)?;
                data.get_mut(base..fp.saturating_add(LINK_WORDS)).ok_or(OUTSIDE)?.rotate_right(LINK_WORDS);
                fp = base;
            }
            Opcode::LoadA => push!(*self.element(operand, pop!())?),
            Opcode::StoreA => {
                let value = pop!();
                *self.element(operand, pop!())? = value as i32;
            }
            Opcode::LoadAW => {
                let [low, high] = *self.wide_element(operand, pop!())?;
                push!(i64::from(high) << 32 | i64::from(low as u32));
            }
            Opcode::StoreAW => {
                let value = pop!();
                *self.wide_element(operand, pop!())? = [value as i32, (value >> 32) as i32];
            }
            Opcode::Peek => push!(self.host.memory.peek(access(instruction.operand)?, pop!() as i32)?),
            Opcode::Poke => {
                let value = pop!();
                self.host.memory.poke(access(instruction.operand)?, pop!() as i32, value)?;
            }
            Opcode::Sys => {
                let &(primitive, arity, has_result) = self.primitives.get(operand).ok_or(ILLEGAL)?;
                sp = sp.checked_sub(arity).ok_or(OUTSIDE)?;
                let result = self.host.call(primitive, data.get(sp..sp + arity).ok_or(OUTSIDE)?, self.console)?;
                if has_result {
                    push!(result);
                }
            }
            Opcode::Flush => self.console.flush()?,
            Opcode::TextLen => push!(self.text(pop!())?.len() as i32),
            Opcode::TextAt => binary!(|text, index| *self.text(text)?.get(index as usize).ok_or(BAD_INDEX)?),
            Opcode::GetB => push!(self.console.read_byte()?.map_or(-1, i32::from)),
            Opcode::PutB => self.console.write(&[pop!() as u8])?,
            Opcode::Fail => {
                let (line, why) = (pop!() as u32, String::from_utf8_lossy(self.text(pop!())?).into_owned());
                self.failure = Some(Failure { why, line });
                return Err("failed");
            }
            unary if unary.operator().is_some_and(|op| op.operator.arity() == 1) => {
                push!(unary.compute(pop!(), 0).ok_or(ILLEGAL)?)
            }
            operator => binary!(|a, b| operator.compute(a, b).ok_or(ZERO_DIVISOR)?),
        }
        Ok(Registers { pc, sp, fp })
    }

    fn element(&mut self, array: usize, index: i64) -> Result<&mut i32, &'static str> {
        self.arrays.get_mut(array).ok_or(OUTSIDE)?.get_mut(index as i32 as usize).ok_or(BAD_INDEX)
    }

    fn wide_element(&mut self, array: usize, index: i64) -> Result<&mut [i32; 2], &'static str> {
        self.arrays.get_mut(array).ok_or(OUTSIDE)?.as_chunks_mut().0.get_mut(index as usize).ok_or(BAD_INDEX)
    }

    fn text(&self, number: i64) -> Result<&[u8], &'static str> {
        Ok(self.image.tables.texts.get(number as usize).ok_or(OUTSIDE)?)
    }
}
