//! The choices that decide which passes run and what they do.

use clap::ValueEnum;

use crate::notation::{Datum, Name};
use crate::operator::Type;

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
pub enum Target {
    /// A static Linux executable
    #[value(name = "x86-64", alias = "x86_64")]
    X86,
    /// The same, for 64-bit Arm
    #[value(name = "aarch64", alias = "arm64")]
    AArch64,
    /// A runnable jar, or class files if the output is a folder
    Jvm,
    /// An image for the Glasgow stack machine
    Svm,
    /// A listing for the RISC machine of the Glasgow notes, which `run` simulates
    Jouette,
    /// An object program for Beck's SIC/XE, which `run` simulates
    Sicxe,
    /// The reference interpreter (`run` and `check` only)
    Interp,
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

impl Default for Target {
    fn default() -> Target {
        Target::HOST.unwrap_or(Target::X86)
    }
}

fn unquoted(text: &str) -> Option<String> {
    let Datum::Text(bytes) = crate::notation::read(text).ok()?.pop()?.datum else { return None };
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

impl Target {
    /// The target whose executables this machine runs as they are.
    pub const HOST: Option<Target> =
        match (cfg!(target_os = "linux"), cfg!(target_arch = "x86_64"), cfg!(target_arch = "aarch64")) {
            (true, true, _) => Some(Target::X86),
            (true, _, true) => Some(Target::AArch64),
            _ => None,
        };
    pub const COUNT: usize = Target::Interp as usize + 1;

    /// The target that has files with this extension, if nanoc simulates it.
    pub fn simulated_for(extension: &str) -> Option<Target> {
        Target::value_variants().iter().copied().find(|it| it.is_simulated() && it.extension() == extension)
    }

    pub fn name(self) -> Name {
        Name::new(&spelling(self))
    }

    /// As a sentence would name it.
    pub fn title(self) -> &'static str {
        match self {
            Target::Jouette => "Jouette",
            Target::Sicxe => "SIC/XE",
            _ => self.name().stem(),
        }
    }

    /// Of the file that nanoc writes for it.
    pub fn extension(self) -> &'static str {
        match self {
            Target::Jvm => "jar",
            Target::Jouette => "jouette",
            Target::Svm => "svm",
            Target::Sicxe => "obj",
            Target::X86 | Target::AArch64 | Target::Interp => "",
        }
    }

    /// Whether `run` has a simulator for it.
    pub fn is_simulated(self) -> bool {
        self == Target::Svm || self.is_small()
    }

    /// Whether the machine refuses some programs that are valid.
    pub fn is_small(self) -> bool {
        matches!(self, Target::Jouette | Target::Sicxe)
    }

    /// How many bits the machine gives an `i32`.
    pub fn word_bits(self) -> u32 {
        if self == Target::Sicxe { 24 } else { 32 }
    }

    pub fn has_narrow_words(self) -> bool {
        self.word_bits() < Type::I32.bits()
    }

    pub fn greatest_word(self) -> i64 {
        (1 << (self.word_bits() - 1)) - 1
    }

    /// Whether choosing between two values is better than branching. The interpreter runs what the processor would.
    pub fn has_selects(self) -> bool {
        self.is_native() || self == Target::Interp
    }

    pub fn is_native(self) -> bool {
        matches!(self, Target::X86 | Target::AArch64)
    }

    pub fn has_registers(self) -> bool {
        self.is_native() || self == Target::Jouette
    }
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

    fn get(&self, key: &str) -> Option<String> {
        let is_pascal = self.source == Some(SourceLanguage::Pascal);
        let is_java = self.source == Some(SourceLanguage::Java);
        let heap = Some(self.heap).filter(|_| is_java);
        match key {
            "source" => self.source.map(spelling),
            "target" => Some(spelling(self.target)),
            "level" => Some(self.level.to_string()),
            "grouping" => self.grouping.map(spelling),
            "write" => self.write.map(spelling),
            "dialect" => self.dialect.filter(|_| is_pascal).map(spelling),
            "checks" => self.checks.filter(|_| is_pascal).map(spelling),
            "gc" => heap.map(|heap| spelling(heap.collector)),
            "heap-limit" => heap?.limit.map(|bytes| bytes.to_string()),
            "gc-stats" => heap?.has_statistics.then(|| "on".to_owned()),
            "gc-stress" => heap?.is_stressed.then(|| "on".to_owned()),
            "debug" => self.has_debug_info.then(|| "on".to_owned()),
            "tiling" => Some(self.tiling).filter(|tiling| *tiling != Tiling::default()).map(spelling),
            "registers" => self.registers.map(|count| count.to_string()),
            "source-file" => self.source_file.as_ref().map(|name| format!("\"{}\"", name.as_bytes().escape_ascii())),
            "locals" => self.source_file.as_ref().map(|_| "named".to_owned()),
            "profile" => (self.is_profiled && !self.is_library).then(|| "on".to_owned()),
            "dwarf" => self.has_dwarf().then(|| "on".to_owned()),
            "objects" => Some(if self.has_whole_objects() { "whole" } else { "bytes" }.to_owned()),
            "word" => Some(self.target.word_bits().to_string()),
            "output" => Some(if self.output == Output::Object { "object" } else { "executable" }.to_owned()),
            "unit" => Some(if self.is_library { "library" } else { "program" }.to_owned()),
            _ => panic!("a pass or the pipeline asks for the unknown setting `{key}`"),
        }
    }

    /// The test behind `(when (KEY VALUE))` in the pipeline and `(setting KEY VALUE)` in a pass.
    pub fn is(&self, key: &str, value: &str) -> bool {
        let group = crate::pipeline::GROUPS.iter().find(|(name, _)| *name == value);
        self.get(key).is_some_and(|actual| group.map_or(actual == value, |(_, values)| values.contains(&&*actual)))
    }

    /// What a dump records, so that compiling can carry on from it.
    pub fn recorded(&self) -> Vec<(&'static str, String)> {
        let keys = ["source", "target", "level", "grouping", "write", "dialect", "checks", "tiling", "registers"];
        keys.into_iter()
            .chain(["gc", "heap-limit", "gc-stats", "gc-stress", "debug", "profile", "source-file"])
            .chain((self.output == Output::Object).then_some("output"))
            .filter_map(|key| Some((key, self.get(key)?)))
            .collect()
    }

    pub fn restore(&mut self, key: &str, value: &str) -> Result<(), String> {
        match (key, value) {
            ("source", _) => self.source = Some(ValueEnum::from_str(value, false)?),
            ("target", _) => self.target = ValueEnum::from_str(value, false)?,
            ("level", "0" | "1" | "2") => self.level = value.as_bytes()[0] - b'0',
            ("grouping", _) => self.grouping = Some(ValueEnum::from_str(value, false)?),
            ("write", _) => self.write = Some(ValueEnum::from_str(value, false)?),
            ("dialect", _) => self.dialect = Some(ValueEnum::from_str(value, false)?),
            ("checks", _) => self.checks = Some(ValueEnum::from_str(value, false)?),
            ("tiling", _) => self.tiling = ValueEnum::from_str(value, false)?,
            ("registers", _) if let Ok(count) = value.parse() => self.registers = self.registers.or(Some(count)),
            ("output", "object") => self.output = Output::Object,
            ("gc", _) => self.heap.collector = ValueEnum::from_str(value, false)?,
            ("heap-limit", _) => self.heap.limit = Some(heap_size(value)?),
            ("gc-stats", "on") => self.heap.has_statistics = true,
            ("gc-stress", "on") => self.heap.is_stressed = true,
            ("debug", "on") => self.has_debug_info = true,
            ("source-file", _) => self.source_file = Some(unquoted(value).ok_or("a file's name needs quotes")?),
            ("profile", _) => return Err("a dump of a profiled run cannot carry on: its counters are gone".into()),
            _ => return Err(format!("unknown setting ({key} {value})")),
        }
        Ok(())
    }
}

#[test]
fn the_pipelines_groups_agree_with_the_targets() {
    for &target in Target::value_variants() {
        let is_in = |group| Settings { target, ..Settings::default() }.is("target", group);
        let wanted = [target.is_native(), target.has_registers(), target.is_small(), target != Target::Interp];
        assert_eq!(["native", "with-registers", "small", "compiled"].map(is_in), wanted, "{target:?}");
    }
}
