//! The targets, and what the rest of the compiler needs to know of each.

use clap::ValueEnum;

use super::spelling;
use crate::notation::Name;
use crate::operator::Type;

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

impl Default for Target {
    fn default() -> Target {
        Target::HOST.unwrap_or(Target::X86)
    }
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
