//! The virtual machine.

use std::io::Write;

use super::fused::Fused;
use super::image::Image;
use super::opcode::{Instruction, Opcode, READ, WRITE};
use crate::console::{BAD_INDEX, Console, Failure, STACK_OVERFLOW, ZERO_DIVISOR};

/// The course's store has 32,768 words. This one is large enough for the recursion that the other targets allow.
pub const DATA_WORDS: usize = 1 << 25;
/// A call needs this much room, so that an overflow is reported at a call.
const HEADROOM: usize = 1 << 16;
/// `--trace` shows this many words of the top of the stack.
const TRACED_WORDS: usize = 12;

const OUTSIDE: &str = "an address is outside the store";

#[derive(Clone, Copy, Default)]
pub struct Registers {
    pub pc: usize,
    pub sp: usize,
    pub fp: usize,
}

struct Machine<'a> {
    image: &'a Image,
    arrays: Vec<Vec<i32>>,
    console: &'a mut Console,
    /// What `FAIL` was given.
    failure: Option<Failure>,
}

pub fn run(image: &Image, console: &mut Console, is_tracing: bool) -> Result<(), Failure> {
    let fused = if is_tracing { Fused::default() } else { Fused::of(&image.code) };
    let mut data = vec![0; DATA_WORDS + fused.constants.len()];
    data[DATA_WORDS..].iter_mut().zip(&fused.constants).for_each(|(cell, constant)| *cell = *constant);
    let arrays = image.tables.array_lengths.iter().map(|&length| vec![0; length as usize]).collect();
    let mut machine = Machine { image, arrays, console, failure: None };
    machine.execute(&fused, &mut data, is_tracing).map_err(|(why, registers)| {
        machine
            .failure
            .take()
            .unwrap_or_else(|| Failure { why: why.to_owned(), line: source_line(image, registers, &data) })
    })
}

/// The line of the instruction at `pc`, or if that is in the library, of the call that led there.
fn source_line(image: &Image, Registers { pc, fp, .. }: Registers, data: &[i32]) -> u32 {
    let caller = |&(_, fp): &(usize, usize)| {
        Some(((*data.get(fp.checked_add(1)?)? as usize).wrapping_sub(1), *data.get(fp)? as usize))
    };
    let frames = std::iter::successors(Some((pc, fp)), caller).take(HEADROOM);
    frames.map(|(pc, _)| image.line_at(pc)).find(|&line| line > 0).unwrap_or(0)
}

fn trace(instruction: Instruction, Registers { pc, sp, fp }: Registers, data: &[i32]) {
    let shown = sp.saturating_sub(TRACED_WORDS)..sp.min(data.len());
    let word = |address: usize| format!("{}{}", if address == fp && fp > 0 { "| " } else { "" }, data[address]);
    let words: Vec<String> = (shown.start > 0).then(|| "...".to_owned()).into_iter().chain(shown.map(word)).collect();
    _ = std::io::stderr()
        .write_all(format!("{pc:6}: {:16}[{}]\n", instruction.to_string(), words.join(" ")).as_bytes());
}

impl Machine<'_> {
    fn execute(&mut self, fused: &Fused, data: &mut [i32], is_tracing: bool) -> Result<(), (&'static str, Registers)> {
        // Decoded at every address, since a jump or a return can go to any.
        let code: Vec<_> =
            (0..self.image.code.len()).map(|address| Instruction::decode(&self.image.code[address..])).collect();
        let mut registers = Registers::default();
        loop {
            registers = fused.run(registers, data, &mut self.arrays);
            let instruction =
                code.get(registers.pc).ok_or((OUTSIDE, registers))?.ok_or(("illegal instruction", registers))?;
            if is_tracing {
                self.console.flush().map_err(|why| (why, registers))?;
                trace(instruction, registers, data);
            }
            if instruction.opcode == Opcode::Halt {
                return Ok(());
            }
            registers = self
                .step(
                    instruction,
                    Registers { pc: registers.pc + instruction.length(), ..registers },
                    &mut data[..DATA_WORDS],
                )
                .map_err(|why| (why, registers))?;
        }
    }

    #[inline(always)]
    fn step(
        &mut self,
        instruction: Instruction,
        registers: Registers,
        data: &mut [i32],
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
                let value = i32::from($value);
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
            Opcode::LoadC => push!(instruction.operand),
            Opcode::Inv => push!(pop!() == 0),
            Opcode::Inc => push!(pop!().wrapping_add(1)),
            Opcode::Halt => {}
            Opcode::Jump => pc = operand,
            Opcode::JumpF | Opcode::JumpT => {
                if (pop!() != 0) == (instruction.opcode == Opcode::JumpT) {
                    pc = operand;
                }
            }
            Opcode::Call if instruction.operand == READ && !instruction.is_wide => push!(self.console.read_prompted()?),
            Opcode::Call if instruction.operand == WRITE && !instruction.is_wide => {
                self.console.write(format!("{}\n", pop!()).as_bytes())?
            }
            Opcode::Call if sp > DATA_WORDS - HEADROOM => return Err(STACK_OVERFLOW),
            Opcode::Call => {
                push!(fp as i32);
                push!(pc as i32);
                (fp, pc) = (sp - 2, operand);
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
                data.get_mut(base..fp.saturating_add(2)).ok_or(OUTSIDE)?.rotate_right(2);
                fp = base;
            }
            Opcode::LoadA => push!(*self.element(operand, pop!())?),
            Opcode::StoreA => {
                let value = pop!();
                *self.element(operand, pop!())? = value;
            }
            Opcode::TextLen => push!(self.text(pop!())?.len() as i32),
            Opcode::TextAt => binary!(|text, index| *self.text(text)?.get(index as usize).ok_or(BAD_INDEX)?),
            Opcode::GetB => push!(self.console.read_byte()?.map_or(-1, i32::from)),
            Opcode::PutB => self.console.write(&[pop!() as u8])?,
            Opcode::Fail => {
                let (line, why) = (pop!() as u32, String::from_utf8_lossy(self.text(pop!())?).into_owned());
                self.failure = Some(Failure { why, line });
                return Err("failed");
            }
            operator => binary!(|a, b| operator.compute(a, b).ok_or(ZERO_DIVISOR)?),
        }
        Ok(Registers { pc, sp, fp })
    }

    fn element(&mut self, array: usize, index: i32) -> Result<&mut i32, &'static str> {
        self.arrays.get_mut(array).ok_or(OUTSIDE)?.get_mut(index as usize).ok_or(BAD_INDEX)
    }

    fn text(&self, number: i32) -> Result<&[u8], &'static str> {
        Ok(self.image.tables.texts.get(number as usize).ok_or(OUTSIDE)?)
    }
}
