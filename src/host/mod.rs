//! Memory and the primitives, for the programs that run inside nanoc: on the interpreter or on the SVM.

mod files;
mod memory;

use std::sync::OnceLock;
use std::time::{Duration, Instant, SystemTime};

pub use memory::{FIRST_ADDRESS, Memory};

use crate::console::Console;
use crate::operator::Type;

const FAILED: i64 = -1;
/// What `sys-key` gives where there is no way to read single keys.
const NO_KEYBOARD: i64 = -2;

static START: OnceLock<Instant> = OnceLock::new();

macro_rules! primitives {
    ($($variant:ident $name:literal,)*) => {
        /// Saved SVM images hold these by number, so a new one goes last. `src/runtime` says what each does.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Primitive { $($variant),* }

        impl Primitive {
            pub const ALL: &[Primitive] = &[$(Primitive::$variant),*];

            pub fn name(self) -> &'static str { match self { $(Primitive::$variant => $name),* } }
        }
    };
}

primitives! {
    IsTerminal "sys-is-terminal", Grow "sys-grow", Copy "sys-copy", Fill "sys-fill",
    Open "sys-open", Close "sys-close", ReadFile "sys-read-file", WriteFile "sys-write-file",
    Seek "sys-seek", Truncate "sys-truncate", Remove "sys-remove", Rename "sys-rename",
    ArgumentCount "sys-argument-count", Argument "sys-argument", Clock "sys-clock", Sleep "sys-sleep", Key "sys-key",
    Ticks "sys-ticks", Count "sys-count",
}

impl Primitive {
    pub fn named(name: &str) -> Option<Primitive> {
        Primitive::ALL.iter().copied().find(|primitive| primitive.name() == name)
    }

    pub fn arity(self) -> usize {
        crate::runtime::primitive(self.name()).map_or(0, |(parameters, _)| parameters.len())
    }

    pub fn has_result(self) -> bool {
        crate::runtime::primitive(self.name()).is_some_and(|(_, result)| result != Type::Void)
    }
}

#[derive(Default)]
pub struct Host {
    pub memory: Memory,
    files: files::Files,
}

impl Host {
    pub fn new() -> Host {
        Host::default()
    }

    /// An error is one that ends the program.
    pub fn call(
        &mut self,
        primitive: Primitive,
        arguments: &[i64],
        console: &mut Console,
    ) -> Result<i64, &'static str> {
        #[cfg(any(fuzzing, clippy))]
        if crate::fuzzing::leash::forbids(primitive) {
            return Ok(FAILED);
        }
        let Host { memory, files } = self;
        let [a, b, c] = std::array::from_fn(|position| arguments.get(position).copied().unwrap_or(0));
        let path = |address: i64| memory.string(address as i32).map(files::path);
        let result = match primitive {
            Primitive::IsTerminal => Some(console.is_interactive.into()),
            Primitive::Grow => Some(memory.allot(a, &[]).unwrap_or(0).into()),
            Primitive::Copy if c > 0 => memory.copy(a as i32, b as i32, c as usize).map(|()| Some(0))?,
            Primitive::Fill if b > 0 => {
                memory.slice_mut(a as i32, b as usize)?.fill(c as u8);
                Some(0)
            }
            Primitive::Copy | Primitive::Fill => Some(0),
            Primitive::Open => path(a).and_then(|path| files.open(path, b)),
            Primitive::Close => files.close(a),
            Primitive::ReadFile => match memory.slice_mut(b as i32, c as u32 as usize) {
                Ok(buffer) if a == 0 => Some(console.read(buffer)? as i64),
                buffer => buffer.ok().and_then(|buffer| files.read(a, buffer)),
            },
            Primitive::WriteFile => match memory.slice(b as i32, c as u32 as usize) {
                Ok(bytes) if a == 1 => console.write(bytes).and_then(|()| console.flush()).ok().map(|()| c),
                bytes => bytes.ok().and_then(|bytes| files.write(a, bytes)),
            },
            Primitive::Seek => files.seek(a, b, c),
            Primitive::Truncate => files.truncate(a),
            Primitive::Remove => path(a).and_then(|path| std::fs::remove_file(path).ok()).map(|()| 0),
            Primitive::Rename => path(a).zip(path(b)).and_then(|(from, to)| std::fs::rename(from, to).ok()).map(|()| 0),
            Primitive::ArgumentCount => Some(console.arguments.len() as i64 - 1),
            Primitive::Argument => {
                match console.arguments.get(a as usize).map(|argument| argument.as_encoded_bytes()) {
                    Some([]) => Some(0),
                    Some(bytes) if c > 0 => {
                        let count = bytes.len().min(c as usize);
                        memory.slice_mut(b as i32, count)?.copy_from_slice(&bytes[..count]);
                        Some(count as i64)
                    }
                    other => other.map(|_| 0),
                }
            }
            Primitive::Clock => SystemTime::UNIX_EPOCH.elapsed().ok().map(|time| time.as_millis() as i64),
            Primitive::Ticks => Some(START.get_or_init(Instant::now).elapsed().as_nanos() as i64),
            Primitive::Sleep => {
                std::thread::sleep(Duration::from_millis(a.max(0) as u64));
                Some(0)
            }
            Primitive::Count => console.counts.get_mut(a as usize).map(|count| *count += 1).and(Some(0)),
            Primitive::Key => Some(NO_KEYBOARD),
        };
        Ok(result.unwrap_or(FAILED))
    }
}
