//! The simulator. Devices 0, 1 and 2 are standard input, output and error, and a jump to itself halts.

use std::cmp::Ordering;
use std::io::Write;

use super::instruction::{
    BASE_RELATIVE, EXTENDED, IMMEDIATE, INDEXED, INDIRECT, Opcode, Operands, PC_RELATIVE, SIMPLE,
};
use super::object::ObjectProgram;
use super::{MEMORY_BYTES, WORD_MASK, float, signed};
use crate::console::{BAD_ADDRESS, Console, Failure, ZERO_DIVISOR};

const A: usize = 0;
const X: usize = 1;
const L: usize = 2;
const B: usize = 3;
const S: usize = 4;
const T: usize = 5;

const BAD_INSTRUCTION: &str = "invalid instruction";
const PRIVILEGED: &str = "an instruction that needs an operating system";
const BAD_DEVICE: &str = "a device that cannot do this; 0 is read, and 1 and 2 are written";
const FLOAT_OVERFLOW: &str = "floating-point overflow";

type Step<T = ()> = Result<T, &'static str>;

struct Machine<'a> {
    memory: Vec<u8>,
    registers: [u32; 6],
    float: u64,
    counter: u32,
    condition: Ordering,
    console: &'a mut Console,
}

/// An operand of format 3 or 4.
#[derive(Clone, Copy)]
struct Target {
    address: u32,
    is_immediate: bool,
}

pub fn run(object: &ObjectProgram, console: &mut Console) -> Result<(), Failure> {
    let mut memory = vec![0; MEMORY_BYTES as usize];
    for (address, bytes) in &object.text {
        memory[*address as usize..][..bytes.len()].copy_from_slice(bytes);
    }
    let mut machine =
        Machine { memory, registers: [0; 6], float: 0, counter: object.first, condition: Ordering::Equal, console };
    loop {
        #[cfg(any(fuzzing, clippy))]
        crate::fuzzing::leash::step();
        let address = machine.counter;
        let opcode =
            machine.step().map_err(|why| Failure { why: format!("{why}, at address {address:06X}"), line: 0 })?;
        if machine.counter == address {
            // Programs end with `J`, whatever is in A, so one that has a status to give uses a conditional jump.
            if matches!(opcode, Opcode::JEQ | Opcode::JGT | Opcode::JLT) {
                machine.console.exit(signed(machine.registers[A]));
            }
            return Ok(());
        }
    }
}

impl Machine<'_> {
    fn step(&mut self) -> Step<Opcode> {
        let first = self.fetch()?;
        let opcode = Opcode::numbered(first & !SIMPLE).ok_or(BAD_INSTRUCTION)?;
        match opcode.operands() {
            Operands::Memory | Operands::Unused => {
                let target = self.target(first & SIMPLE)?;
                self.with_memory(opcode, target)?;
            }
            _ if first & SIMPLE != 0 => return Err(BAD_INSTRUCTION),
            Operands::Nothing => self.with_nothing(opcode)?,
            _ => {
                let second = usize::from(self.fetch()?);
                self.with_registers(opcode, second >> 4, second & 15)?;
            }
        }
        Ok(opcode)
    }

    fn fetch(&mut self) -> Step<u8> {
        self.counter += 1;
        self.memory.get(self.counter as usize - 1).copied().ok_or(BAD_ADDRESS)
    }

    fn target(&mut self, use_bits: u8) -> Step<Target> {
        let flags = self.fetch()?;
        let low = u32::from(self.fetch()?);
        let field = u32::from(flags & 15) << 8 | low;
        let mut address = match flags & (BASE_RELATIVE | PC_RELATIVE | EXTENDED) {
            _ if use_bits == 0 => u32::from(flags & !INDEXED) << 8 | low,
            0 => field,
            EXTENDED => field << 8 | u32::from(self.fetch()?),
            BASE_RELATIVE => self.registers[B] + field,
            PC_RELATIVE => self.counter.wrapping_add_signed((field << 20) as i32 >> 20),
            _ => return Err(BAD_INSTRUCTION),
        };
        match (flags & INDEXED, use_bits) {
            (0, INDIRECT) => address = self.load::<3>(address & WORD_MASK)? as u32,
            (0, _) => {}
            (_, IMMEDIATE | INDIRECT) => return Err(BAD_INSTRUCTION),
            _ => address = address.wrapping_add(self.registers[X]),
        }
        Ok(Target { address: address & WORD_MASK, is_immediate: use_bits == IMMEDIATE })
    }

    fn load<const BYTES: usize>(&self, address: u32) -> Step<u64> {
        let bytes = self.memory.get(address as usize..address as usize + BYTES).ok_or(BAD_ADDRESS)?;
        Ok(bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    fn store<const BYTES: usize>(&mut self, target: Target, number: u64) -> Step {
        if target.is_immediate {
            return Err(BAD_INSTRUCTION);
        }
        let start = target.address as usize;
        let bytes = self.memory.get_mut(start..start + BYTES).ok_or(BAD_ADDRESS)?;
        bytes.copy_from_slice(&number.to_be_bytes()[8 - BYTES..]);
        Ok(())
    }

    fn word(&self, target: Target) -> Step<u32> {
        Ok(if target.is_immediate { target.address } else { self.load::<3>(target.address)? as u32 })
    }

    fn byte(&self, target: Target) -> Step<u8> {
        Ok(if target.is_immediate { target.address as u8 } else { self.load::<1>(target.address)? as u8 })
    }

    fn real(&self, target: Target) -> Step<f64> {
        Ok(if target.is_immediate { target.address.into() } else { float::value(self.load::<6>(target.address)?) })
    }

    fn set_float(&mut self, number: f64) -> Step {
        float::bits(number).map(|bits| self.float = bits).ok_or(FLOAT_OVERFLOW)
    }

    fn set_low_byte(&mut self, byte: u8) {
        self.registers[A] = self.registers[A] & !0xFF | u32::from(byte);
    }

    /// What the instructions on two words do, whether the second is from memory or from a register.
    fn operate(&mut self, opcode: Opcode, register: usize, operand: u32) -> Step {
        use Opcode::*;
        let (a, b) = (signed(self.registers[register]), signed(operand));
        let result = match opcode {
            ADD | ADDR => a + b,
            SUB | SUBR => a - b,
            MUL | MULR => a.wrapping_mul(b),
            DIV | DIVR => a.checked_div(b).ok_or(ZERO_DIVISOR)?,
            AND => a & b,
            OR => a | b,
            COMP | COMPR => {
                self.condition = a.cmp(&b);
                a
            }
            TIX | TIXR => {
                self.condition = signed((a + 1) as u32).cmp(&b);
                a + 1
            }
            _ => b,
        };
        self.registers[register] = result as u32 & WORD_MASK;
        Ok(())
    }

    fn with_nothing(&mut self, opcode: Opcode) -> Step {
        match opcode {
            Opcode::FLOAT => self.set_float(signed(self.registers[A]).into()),
            Opcode::FIX => self.operate(opcode, A, float::value(self.float) as i64 as u32),
            Opcode::NORM => self.set_float(float::value(self.float)),
            _ => Err(PRIVILEGED),
        }
    }

    fn with_registers(&mut self, opcode: Opcode, first: usize, second: usize) -> Step {
        let value = |register: usize| self.registers.get(register).copied().ok_or(BAD_INSTRUCTION);
        let count = second + 1;
        let (register, operand) = match opcode {
            Opcode::SVC => return Err(PRIVILEGED),
            Opcode::CLEAR => (first, value(first).and(Ok(0))?),
            Opcode::TIXR => (X, value(first)?),
            Opcode::SHIFTL => (first, value(first).map(|word| word << count | word >> (24 - count))?),
            Opcode::SHIFTR => (first, (signed(value(first)?) >> count) as u32),
            Opcode::COMPR => (first, value(first).and(value(second))?),
            _ => (second, value(second).and(value(first))?),
        };
        self.operate(opcode, register, operand)
    }

    fn with_memory(&mut self, opcode: Opcode, target: Target) -> Step {
        use Opcode::*;
        let register = match opcode {
            LDX | STX | TIX => X,
            LDL | STL => L,
            LDB | STB => B,
            LDS | STS => S,
            LDT | STT => T,
            _ => A,
        };
        match opcode {
            LDA | LDX | LDL | LDB | LDS | LDT | ADD | SUB | MUL | DIV | AND | OR | COMP | TIX => {
                self.operate(opcode, register, self.word(target)?)?;
            }
            STA | STX | STL | STB | STS | STT => self.store::<3>(target, self.registers[register].into())?,
            LDCH => self.set_low_byte(self.byte(target)?),
            STCH => self.store::<1>(target, self.registers[A].into())?,
            STSW => self.store::<3>(target, [0x40, 0, 0x80][(self.condition as i8 + 1) as usize])?,
            JEQ if self.condition.is_ne() => {}
            JLT if self.condition.is_ge() => {}
            JGT if self.condition.is_le() => {}
            J | JEQ | JLT | JGT => self.counter = target.address,
            JSUB => self.registers[L] = std::mem::replace(&mut self.counter, target.address),
            RSUB => self.counter = self.registers[L],
            LDF | STF | ADDF | SUBF | MULF | DIVF | COMPF => self.with_float(opcode, target)?,
            RD | WD | TD => self.with_device(opcode, self.byte(target)?)?,
            _ => return Err(PRIVILEGED),
        }
        Ok(())
    }

    fn with_float(&mut self, opcode: Opcode, target: Target) -> Step {
        let (a, b) = (float::value(self.float), self.real(target)?);
        match opcode {
            Opcode::STF => self.store::<6>(target, self.float),
            Opcode::ADDF => self.set_float(a + b),
            Opcode::SUBF => self.set_float(a - b),
            Opcode::MULF => self.set_float(a * b),
            Opcode::DIVF if b == 0.0 => Err(ZERO_DIVISOR),
            Opcode::DIVF => self.set_float(a / b),
            Opcode::COMPF => a.partial_cmp(&b).map(|order| self.condition = order).ok_or(FLOAT_OVERFLOW),
            _ => self.set_float(b),
        }
    }

    /// The three devices are always ready, and the input gives zeros once it has ended.
    fn with_device(&mut self, opcode: Opcode, device: u8) -> Step {
        let byte = [self.registers[A] as u8];
        match (opcode, device) {
            (Opcode::TD, 0..=2) => self.condition = Ordering::Less,
            (Opcode::RD, 0) => {
                let read = self.console.read_byte()?;
                self.set_low_byte(read.unwrap_or(0));
            }
            (Opcode::WD, 1) => self.console.write(&byte)?,
            (Opcode::WD, 2) => self.console.flush().map(|()| _ = std::io::stderr().write_all(&byte))?,
            _ => return Err(BAD_DEVICE),
        }
        Ok(())
    }
}
