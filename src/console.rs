//! Standard input and output for the programs that run inside nanoc, with the run-time library's own wording.

use std::ffi::OsString;
use std::io::{BufRead, BufReader, BufWriter, IsTerminal, Read, Write};

use crate::limits::RUN_TIME_ERROR;

pub const ZERO_DIVISOR: &str = "division by zero";
pub const BAD_INDEX: &str = "index out of bounds";
pub const BAD_ADDRESS: &str = "invalid memory access";
pub const STACK_OVERFLOW: &str = "stack overflow";
const NO_INPUT: &str = "the input has ended, but a number is needed";
const BAD_INPUT: &str = "the input is not a whole number that fits 32 bits";
const NO_OUTPUT: &str = "the output cannot be written";

pub struct Failure {
    pub why: String,
    /// 0 if it is not known.
    pub line: u32,
}

pub struct Console {
    input: BufReader<Box<dyn Read>>,
    output: BufWriter<Box<dyn Write>>,
    pub is_interactive: bool,
    /// The program's name, and then its arguments.
    pub arguments: Vec<OsString>,
    /// A profile's counters, by number.
    pub counts: Vec<u64>,
    status: Option<u8>,
}

impl Console {
    pub fn new(arguments: Vec<OsString>) -> Console {
        let standard = Console::between(Box::new(std::io::stdin()), Box::new(std::io::stdout()));
        Console { arguments, is_interactive: std::io::stdout().is_terminal(), ..standard }
    }

    pub fn between(input: Box<dyn Read>, output: Box<dyn Write>) -> Console {
        Console {
            input: BufReader::new(input),
            output: BufWriter::new(output),
            is_interactive: false,
            arguments: Vec::new(),
            counts: Vec::new(),
            status: None,
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), &'static str> {
        self.output.write_all(bytes).map_err(|_| NO_OUTPUT)?;
        if self.is_interactive && bytes.ends_with(b"\n") { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), &'static str> {
        self.output.flush().map_err(|_| NO_OUTPUT)
    }

    pub fn read_byte(&mut self) -> Result<Option<u8>, &'static str> {
        if self.input.buffer().is_empty() {
            self.flush()?;
        }
        let byte = self.input.fill_buf().ok().and_then(|waiting| waiting.first().copied());
        self.input.consume(usize::from(byte.is_some()));
        Ok(byte)
    }

    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize, &'static str> {
        self.flush().map(|()| self.input.read(buffer).unwrap_or(0))
    }

    /// Notes the status that the program has chosen to end with.
    pub fn exit(&mut self, status: i32) {
        self.status = Some(status as u8);
    }

    pub fn has_exited(&self) -> bool {
        self.status.is_some()
    }

    /// Fun's `read`, which the SVM has built in.
    pub fn read_prompted(&mut self) -> Result<i32, &'static str> {
        self.write(b"? ")?;
        let mut word = String::new();
        while let Some(byte) = self.read_byte()? {
            match byte {
                b'\t'..=b'\r' | b' ' if word.is_empty() => {}
                b'\t'..=b'\r' | b' ' => break,
                b'0'..=b'9' | b'+' | b'-' => word.push(byte.into()),
                _ => return Err(BAD_INPUT),
            }
        }
        word.parse().map_err(|_| if word.is_empty() { NO_INPUT } else { BAD_INPUT })
    }

    /// Sends what is left of the output, reports any failure, and gives the program's exit status.
    pub fn finish(mut self, outcome: Result<(), Failure>) -> u8 {
        let flushed = self.flush().map_err(|why| Failure { why: why.to_owned(), line: 0 });
        let Err(Failure { why, line }) = outcome.and(flushed) else { return self.status.unwrap_or(0) };
        let place = if line > 0 { format!(" at line {line}") } else { String::new() };
        _ = writeln!(std::io::stderr(), "run-time error{place}: {why}");
        RUN_TIME_ERROR
    }
}
