//! The choices that decide which passes run and what they do.

mod keys;
mod target;

use clap::ValueEnum;

use crate::notation::Name;
use crate::operator::Type;
pub use target::Target;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum SourceLanguage {
    While,
    Calc,
    Fun,
    #[value(alias = "pas", alias = "pp", alias = "p")]
    Pascal,
    Java,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Dialect {
    /// WHILE, with braces
    Kcl,
    /// WHILE, with `end`
    Canterbury,
    /// Pascal as ISO 7185 has it, with no extensions
    Iso,
    /// Free Pascal's default mode
    #[value(alias = "fpc")]
    Turbo,
    /// Free Pascal with 32-bit integers and `result`
    Objfpc,
    /// Turbo Pascal 7
    Tp,
    /// Delphi, without its classes
    Delphi,
    /// The Pascal of Beck's System Software
    Beck,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Checks {
    /// Every run-time check that the language defines
    All,
    /// Indexes, subranges and overflow
    Range,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
pub enum Cpu {
    /// Any x86-64
    #[default]
    Baseline,
    /// One with AVX2
    Avx2,
    /// The one that nanoc runs on
    Native,
}

impl Cpu {
    pub fn widest_vector(self) -> Type {
        #[cfg(target_arch = "x86_64")]
        let is_here = std::arch::is_x86_feature_detected!("avx2");
        #[cfg(not(target_arch = "x86_64"))]
        let is_here = false;
        if self == Cpu::Avx2 || (self == Cpu::Native && is_here) { Type::V256 } else { Type::V128 }
    }
}

impl Dialect {
    pub fn language(self) -> SourceLanguage {
        if matches!(self, Dialect::Kcl | Dialect::Canterbury) { SourceLanguage::While } else { SourceLanguage::Pascal }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Grouping {
    /// As the course's own grammar has it (the default for Fun and Calc)
    Course,
    /// By precedence, then to the left (the default for WHILE)
    School,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum WriteMode {
    /// A newline after every write
    Line,
    /// No newlines but those in strings
    Plain,
    /// A number is written as one byte
    Char,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
pub enum Collector {
    /// Marks what is live, and reuses the gaps
    MarkSweep,
    /// Copies what is live from one half of the heap to the other
    Copying,
    /// Copies young objects often, and old ones seldom
    #[default]
    Generational,
}

/// How a Java program manages its memory, where that is not the JVM's job.
#[derive(Clone, Copy, Debug, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Java's heap")]
pub struct Heap {
    /// The garbage collector
    #[arg(long = "gc", value_name = "WHICH", value_enum, default_value_t)]
    pub collector: Collector,
    /// Run out of memory beyond this many bytes, such as 500k, 64m or 1g
    #[arg(long = "heap-limit", value_name = "SIZE", value_parser = heap_size)]
    pub limit: Option<i32>,
    /// Have the program report its collections, bytes and pauses on standard error
    #[arg(long = "gc-stats")]
    pub has_statistics: bool,
    /// Collect at every allocation
    #[arg(long = "gc-stress")]
    pub is_stressed: bool,
}

const SMALLEST_HEAP: u64 = 64 << 10;

pub fn byte_count(written: &str) -> Result<u64, &'static str> {
    let written = written.to_ascii_lowercase();
    let (digits, unit) = written.split_at(written.find(|c: char| !c.is_ascii_digit()).unwrap_or(written.len()));
    let power =
        ["", "k", "m", "g"].iter().position(|known| *known == unit.trim_end_matches("ib").trim_end_matches('b'));
    let bytes = digits.parse::<u64>().ok().zip(power).map(|(count, power)| count.saturating_mul(1 << (10 * power)));
    bytes.ok_or("give a number of bytes, perhaps with k, m or g after it")
}

/// Addresses have 31 bits, so a larger limit is never reached.
fn heap_size(written: &str) -> Result<i32, &'static str> {
    match byte_count(written)? {
        bytes @ SMALLEST_HEAP.. => Ok(bytes.try_into().unwrap_or(i32::MAX)),
        _ => Err("the smallest heap is 64k"),
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
pub enum Tiling {
    /// The largest tile that fits, from the root down
    Munch,
    /// The cover that costs least
    #[default]
    Optimal,
}

/// What is to come of the program.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Output {
    #[default]
    Executable,
    Object,
    /// It is only checked or shown, so it may be what only an object can be.
    Nothing,
}

/// Which form of each value the optimiser writes out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Extraction {
    #[default]
    Cheapest,
    Worst,
    Random(u64),
}

impl std::str::FromStr for Extraction {
    type Err = &'static str;

    fn from_str(word: &str) -> Result<Extraction, Self::Err> {
        match (word, word.strip_prefix("random:").map(str::parse)) {
            ("cheapest", _) => Ok(Extraction::Cheapest),
            ("worst", _) => Ok(Extraction::Worst),
            ("random", _) => Ok(Extraction::Random(0)),
            (_, Some(Ok(seed))) => Ok(Extraction::Random(seed)),
            _ => Err("give cheapest, worst, random or random:SEED"),
        }
    }
}

/// HotSpot does not compile a longer method.
const JIT_METHOD_LIMIT: usize = 8000;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub source: Option<SourceLanguage>,
    pub target: Target,
    pub output: Output,
    pub level: u8,
    pub cpu: Cpu,
    /// `-g`
    pub has_debug_info: bool,
    /// The name for a class file to give, if the program has been meant for the JVM from the start and is not Java.
    pub source_file: Option<String>,
    /// `run --profile`
    pub is_profiled: bool,
    /// These three are filled in by the parser, where the command line leaves them open.
    pub dialect: Option<Dialect>,
    pub grouping: Option<Grouping>,
    pub write: Option<WriteMode>,
    pub checks: Option<Checks>,
    pub heap: Heap,
    pub method_limit: Option<usize>,
    pub extraction: Extraction,
    pub tiling: Tiling,
    /// The most of each kind that the allocator may hand out.
    pub registers: Option<usize>,
    /// The routine that `--function` names.
    pub shown_routine: Option<Name>,
    /// Whether the code is the run-time library, which is not a whole program.
    pub is_library: bool,
}

pub fn spelling(choice: impl ValueEnum) -> String {
    choice.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

impl Settings {
    /// The length in bytes above which a JVM method is split.
    pub fn method_limit(&self) -> usize {
        self.method_limit.unwrap_or(JIT_METHOD_LIMIT)
    }

    /// Whether objects are the machine's own, and not bytes that nanoc lays out.
    pub fn has_whole_objects(&self) -> bool {
        self.source == Some(SourceLanguage::Java) && self.target == Target::Jvm
    }

    /// Whether the program is described for a native debugger.
    pub fn has_dwarf(&self) -> bool {
        self.has_debug_info && self.target.is_native() && !self.is_library && self.output != Output::Object
    }
}
