//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Parser, ValueEnum};

#[derive(Clone, Copy, ValueEnum)]
pub enum Section {
    /// Run time over gcc's and fpc's, and the cost of range checks
    Native,
    /// Time and memory to compile and link, over fpc's
    Compile,
    /// Time and memory to compile 100,000 lines over 10,000
    Scaling,
    /// Run time on the JVM over that of javac's code
    Jvm,
    /// Java: run time natively and on the JVM, and compile time, over javac's
    Java,
    /// Run time on the SVM over native
    Svm,
    /// Run time with each file of optimisation rules taken away
    Rules,
}

impl Section {
    /// The longer a round takes, the fewer there are.
    pub fn usual_rounds(self) -> usize {
        match self {
            Section::Compile => 11,
            Section::Native | Section::Scaling | Section::Jvm | Section::Java => 3,
            Section::Svm | Section::Rules => 1,
        }
    }
}

/// Measures nanoc beside gcc, fpc and javac
#[derive(Parser)]
#[command(bin_name = "cargo bench --")]
pub struct Options {
    /// What to measure [default: everything]
    pub sections: Vec<Section>,
    /// Only the programs with one of these in their names
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub only: Vec<String>,
    /// How often each command is timed [default: from 1 to 11, by section]
    #[arg(long, value_name = "N")]
    pub rounds: Option<NonZeroUsize>,
    /// The executable to measure [default: the one that cargo built]
    #[arg(long, value_name = "PATH")]
    pub nanoc: Option<PathBuf>,
    /// More options for every compilation by nanoc
    #[arg(long, value_name = "FLAGS", value_delimiter = ' ', allow_hyphen_values = true)]
    pub nanoc_flags: Vec<String>,
    /// More options for every compilation by fpc
    #[arg(long, value_name = "FLAGS", value_delimiter = ' ', allow_hyphen_values = true)]
    pub fpc_flags: Vec<String>,
    /// A further Pascal program for `compile` to time, at -O2 and -O0
    #[arg(long, value_name = "PATH")]
    pub file: Vec<PathBuf>,
    /// Given by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}
