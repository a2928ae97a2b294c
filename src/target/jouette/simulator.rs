//! Runs a program an instruction at a time.

use super::assemble::{Executable, STACK_TOP};
use super::instruction::{FRAME_POINTER, Instruction, Opcode, RETURN_ADDRESS, Service};
use crate::console::{BAD_ADDRESS, Console, Failure, STACK_OVERFLOW, ZERO_DIVISOR};
use crate::host::{FIRST_ADDRESS, Host, Primitive};
use crate::operator::Type::{self, I8, I16, I32, I64};

const FP: usize = FRAME_POINTER as usize;
const RA: usize = RETURN_ADDRESS as usize;

struct Machine<'a> {
    registers: [i32; 32],
    /// The index of the next instruction.
    next: usize,
    /// That of the program's latest call, which is blamed for what goes wrong in the library or in making a frame.
    calling_line: u32,
    host: Host,
    services: Vec<Service>,
    console: &'a mut Console,
    /// What the program gave to the service `fail`.
    failure: Option<Failure>,
}

type Step<T = ()> = Result<T, &'static str>;

pub fn run(program: &Executable, console: &mut Console) -> Result<(), Failure> {
    let services = Service::all().map(|(_, service)| service).collect();
    let mut machine = Machine {
        registers: [0; 32],
        next: program.entry,
        calling_line: 0,
        host: Host::new(),
        services,
        console,
        failure: None,
    };
    machine.load(program).map_err(|why| Failure { why: why.to_owned(), line: 0 })?;
    while let Some(instruction) = program.code.get(machine.next) {
        #[cfg(any(fuzzing, clippy))]
        crate::fuzzing::leash::step();
        machine.next += 1;
        machine.execute(instruction).map_err(|why| machine.blame(why, instruction))?;
        machine.registers[0] = 0;
    }
    machine.failure.map_or(Ok(()), Err)
}

impl Machine<'_> {
    fn load(&mut self, program: &Executable) -> Step {
        let memory = &mut self.host.memory;
        memory.allot(i64::from(program.data_end) - FIRST_ADDRESS as i64, &[]).ok_or("out of memory")?;
        for (address, bytes) in &program.contents {
            memory.slice_mut(*address, bytes.len())?.copy_from_slice(bytes);
        }
        self.registers[FP] = STACK_TOP;
        // A return from the first routine ends the program, as running off the end does.
        self.registers[RA] = program.code.len() as i32;
        Ok(())
    }

    fn blame(&self, why: &'static str, instruction: &Instruction) -> Failure {
        let overflows = why == BAD_ADDRESS && self.registers[FP] < FIRST_ADDRESS as i32;
        let line = if overflows || instruction.line == 0 { self.calling_line } else { instruction.line };
        Failure { why: if overflows { STACK_OVERFLOW } else { why }.to_owned(), line }
    }

    #[inline(always)]
    fn execute(&mut self, &Instruction { opcode, registers: [i, j, k], constant, line }: &Instruction) -> Step {
        let (i, r) = (usize::from(i % 32), &mut self.registers);
        let (x, a, b) = (r[i], r[usize::from(j % 32)], r[usize::from(k % 32)]);
        let (memory, address) = (&mut self.host.memory, a.wrapping_add(constant));
        match opcode {
            Opcode::Add => r[i] = a.wrapping_add(b),
            Opcode::Sub => r[i] = a.wrapping_sub(b),
            Opcode::Mul => r[i] = a.wrapping_mul(b),
            Opcode::Div | Opcode::Divu if b == 0 => return Err(ZERO_DIVISOR),
            Opcode::Div => r[i] = a.wrapping_div(b),
            Opcode::Addi => r[i] = a.wrapping_add(constant),
            Opcode::Subi => r[i] = a.wrapping_sub(constant),
            Opcode::Load => r[i] = memory.peek(I32, address)? as i32,
            Opcode::Store => memory.poke(I32, address, x.into())?,
            Opcode::Copy => memory.copy(a, x, 4)?,

            Opcode::And => r[i] = a & b,
            Opcode::Or => r[i] = a | b,
            Opcode::Xor => r[i] = a ^ b,
            Opcode::Shl => r[i] = a.wrapping_shl(b as u32),
            Opcode::Shr => r[i] = (a as u32).wrapping_shr(b as u32) as i32,
            Opcode::Sar => r[i] = a.wrapping_shr(b as u32),
            Opcode::Mulh => r[i] = ((i64::from(a) * i64::from(b)) >> 32) as i32,
            Opcode::Divu => r[i] = (a as u32 / b as u32) as i32,
            Opcode::Slt => r[i] = (a < b).into(),
            Opcode::Sltu => r[i] = ((a as u32) < b as u32).into(),
            Opcode::Loadh => r[i] = memory.peek(I16, address)? as i32,
            Opcode::Loadb => r[i] = memory.peek(I8, address)? as i32,
            Opcode::Storeh => memory.poke(I16, address, x.into())?,
            Opcode::Storeb => memory.poke(I8, address, x.into())?,

            Opcode::Beq => self.jump_if(x == a, constant),
            Opcode::Bne => self.jump_if(x != a, constant),
            Opcode::Blt => self.jump_if(x < a, constant),
            Opcode::Bge => self.jump_if(x >= a, constant),
            Opcode::Jump => self.next = constant as usize,
            Opcode::Call => {
                r[RA] = std::mem::replace(&mut self.next, constant as usize) as i32;
                self.calling_line = if line == 0 { self.calling_line } else { line };
            }
            Opcode::Ret => self.next = r[RA] as usize,
            Opcode::Sys => self.serve(self.services[constant as usize])?,
        }
        Ok(())
    }

    #[inline(always)]
    fn jump_if(&mut self, holds: bool, label: i32) {
        if holds {
            self.next = label as usize;
        }
    }

    /// Arguments are where a routine would find them, and a result of 64 bits has its upper word in `r2`.
    fn serve(&mut self, service: Service) -> Step {
        let [_, first, second, ..] = self.registers;
        match service {
            Service::PutByte => self.console.write(&[first as u8])?,
            Service::GetByte => self.registers[1] = self.console.read_byte()?.map_or(-1, i32::from),
            Service::Flush => self.console.flush()?,
            Service::Exit => {
                self.console.exit(first);
                self.next = usize::MAX;
            }
            Service::Fail => {
                let length = self.host.memory.peek(I32, first)? as u32;
                let why = self.host.memory.slice(first.wrapping_add(4), length as usize)?;
                self.failure = Some(Failure { why: String::from_utf8_lossy(why).into_owned(), line: second as u32 });
                self.next = usize::MAX;
            }
            Service::Host(primitive) => {
                let arguments = self.arguments(primitive)?;
                let result = self.host.call(primitive, &arguments, self.console)?;
                (self.registers[1], self.registers[2]) = (result as i32, (result >> 32) as i32);
            }
        }
        Ok(())
    }

    /// An argument of 64 bits is two words, the lower first.
    fn arguments(&self, primitive: Primitive) -> Step<Vec<i64>> {
        let mut position = 0;
        let mut word = || {
            position += 1;
            match position {
                1 | 2 => Ok(self.registers[position].into()),
                _ => self.host.memory.peek(I32, self.registers[FP].wrapping_add(4 * (position as i32 - 3))),
            }
        };
        let types = crate::runtime::primitive(primitive.name()).map_or(&[][..], |(parameters, _)| parameters);
        let argument = |&ty: &Type| if ty == I64 { Ok(word()? & 0xffff_ffff | word()? << 32) } else { word() };
        types.iter().map(argument).collect()
    }
}
