//! The commands and options.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::{examples, watch};
use crate::diagnostic::MessageFormat;
use crate::settings::{Checks, Cpu, Dialect, Extraction, Grouping, SourceLanguage, Target, Tiling, WriteMode};

/// A nanopass compiler for WHILE, Calc, Fun, Pascal and Java, to native code, the JVM and the courses' machines.
#[derive(Parser)]
#[command(name = "nanoc", version, after_help = examples::NANOC, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true, args_override_self = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub compile: Compile,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program and run it, or run a .svm image, a .jouette listing or an .obj program
    #[command(after_help = examples::RUN)]
    Run(Run),
    /// Report errors and warnings only
    Check {
        /// A source file, a dump (.ir), or - for standard input
        file: PathBuf,
        /// The other files of a Java program
        more: Vec<PathBuf>,
        #[command(flatten)]
        options: Options,
    },
    /// List the passes: all of them, or those that FILE or --lang goes through
    Passes {
        /// A source file or a dump (.ir)
        file: Option<PathBuf>,
        #[command(flatten)]
        options: Options,
    },
    /// Print one of the intermediate languages whole, or list them
    Language {
        /// Such as Tree or Ssa
        name: Option<String>,
    },
    /// Show the first pass whose result differs between two ways of compiling
    #[command(after_help = examples::DIFF)]
    Diff(Diff),
    /// Show, line by line, the rules that shaped the code
    #[command(after_help = examples::EXPLAIN)]
    Explain(Explain),
    /// Write a web page that shows the program's way through every pass, with pictures
    Explore(super::explore::Explore),
    /// Find the first pass, and the rule firing in it, that changes what a program does
    Bisect(Bisect),
    /// Run the test cases in these folders or files
    #[command(after_help = examples::TEST)]
    Test(Test),
    /// Report the rules and tiles that a log written under NANOC_COVERAGE lacks
    Coverage {
        /// The file that NANOC_COVERAGE named
        log: PathBuf,
        #[command(flatten)]
        rules: RuleOptions,
    },
    /// List, export, check or prove rules
    #[command(subcommand, after_help = examples::RULES)]
    Rules(Rules),
    /// Print a random program that is well-defined and ends
    Generate(super::hunt::Generate),
    /// Run random programs in many ways, and report those on which the ways disagree
    Hunt(super::hunt::Hunt),
    /// Shrink a program that nanoc gets wrong or crashes on
    Reduce(super::reduce::Reduce),
    /// Print the script with which a shell completes nanoc's commands
    #[command(after_help = examples::COMPLETIONS)]
    Completions { shell: clap_complete::Shell },
    /// Print the man page, or write it and each command's into FOLDER
    Man {
        /// Such as ~/.local/share/man/man1
        folder: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct Compile {
    /// A source file, a dump (.ir), an object (.o), or - for standard input
    #[arg(required = true)]
    pub file: Option<PathBuf>,
    /// The other files of a Java program, or more objects to link
    pub more: Vec<PathBuf>,
    /// Where to write [default: FILE's name in this folder; standard output for text]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write this view of the program instead
    #[arg(long, value_name = "VIEW", conflicts_with = "stop_after")]
    pub emit: Option<Emit>,
    #[command(flatten)]
    pub options: Options,
    #[command(flatten)]
    pub inspect: Inspect,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Emit {
    /// The tokens, with their places
    Tokens,
    /// The syntax tree
    Tree,
    /// Three-address code
    Quads,
    /// The control-flow graph, for Graphviz
    Cfg,
    /// Three-address code with live variables
    Liveness,
    /// The e-graph of the first round, for Graphviz
    Egraph,
    /// The tiles that cover each statement, with their costs
    Tiles,
    /// GNU assembler text, Jasmin text, or the listing for a course's machine
    Asm,
    /// A relocatable object, NAME.o, for gcc or nanoc to link
    Obj,
}

#[derive(Args)]
pub struct Run {
    /// A source file, a dump (.ir), an object (.o), an image (.svm), a listing (.jouette) or an object program (.obj)
    pub file: PathBuf,
    /// The other files of a Java program, or more objects to link
    pub more: Vec<PathBuf>,
    /// Show each SVM instruction and the stack on standard error (implies --target svm)
    #[arg(long)]
    pub trace: bool,
    /// Afterwards, print the calls of each routine and the count of each source line on standard error
    #[arg(long, conflicts_with = "stop_after")]
    pub profile: bool,
    #[command(flatten)]
    pub options: Options,
    #[command(flatten)]
    pub inspect: Inspect,
    /// Arguments for the program
    #[arg(last = true, value_name = "ARGS")]
    pub program_arguments: Vec<std::ffi::OsString>,
    #[command(flatten)]
    pub limits: watch::Limits,
}

#[derive(Args)]
pub struct Diff {
    /// Source files or dumps (.ir), each a program of its own
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Another file of a Java program
    #[arg(long, value_name = "FILE")]
    pub with_file: Vec<PathBuf>,
    /// Options for the first way
    #[arg(long, value_name = "OPTIONS", allow_hyphen_values = true, conflicts_with_all = ["record", "against"])]
    pub before: Option<String>,
    /// Options for the second way
    #[arg(long, value_name = "OPTIONS", allow_hyphen_values = true)]
    pub after: Option<String>,
    /// Save every pass's dump here
    #[arg(long, value_name = "DIR", conflicts_with = "against")]
    pub record: Option<PathBuf>,
    /// Compare with the dumps saved here
    #[arg(long, value_name = "DIR")]
    pub against: Option<PathBuf>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct Explain {
    /// A source file or a dump (.ir)
    pub file: PathBuf,
    /// The other files of a Java program
    pub more: Vec<PathBuf>,
    /// Say where this rule matched, and what kept it from shaping the code
    #[arg(long, value_name = "RULE")]
    pub why_not: Option<String>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct Bisect {
    /// A source file or a dump (.ir)
    pub file: PathBuf,
    /// The other files of a Java program
    pub more: Vec<PathBuf>,
    /// The program's input [default: none]
    #[arg(long, value_name = "FILE")]
    pub stdin: Option<PathBuf>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct Test {
    /// Folders of cases, or the programs of single ones
    #[arg(required = true)]
    pub paths: Vec<PathBuf>,
    /// Write what comes out as the expected result
    #[arg(long)]
    pub bless: bool,
    /// Fail a case if one of its compilations or runs takes longer than this
    #[arg(long, value_name = "SECONDS", value_parser = watch::seconds, default_value = "120")]
    pub time_limit: std::time::Duration,
    /// Name each case on standard error as it ends [default: a count, on a terminal]
    #[arg(long)]
    pub progress: bool,
    /// Also write the results here, as JUnit's XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// Report which rules, tiles and peepholes the cases fire
    #[arg(long)]
    pub coverage: bool,
    /// Report on these rules too, which cases add with their own flags
    #[arg(long, value_name = "PATH", requires = "coverage")]
    pub rules: Vec<PathBuf>,
}

#[derive(Subcommand)]
pub enum Rules {
    /// List the rules in force, one a line
    List(RuleOptions),
    /// Write the built-in rule files into DIR for editing
    Export {
        /// The folder, which is made if need be
        dir: PathBuf,
    },
    /// Check the types of rules and search for counterexamples
    Check {
        /// A file or folder [default: the built-in rules]
        path: Option<PathBuf>,
        /// How errors and warnings are written
        #[arg(long, value_name = "FORMAT", default_value = "human")]
        message_format: MessageFormat,
    },
    /// Prove rules and peepholes with the solver z3
    Prove(Prove),
}

#[derive(Args)]
pub struct Prove {
    /// A file or folder [default: the built-in rules]
    pub path: Option<PathBuf>,
    /// Only the rules with these names
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub only: Vec<String>,
    /// Fail unless every rule is proved
    #[arg(long)]
    pub strict: bool,
    /// Print the queries, as a script for z3
    #[arg(long)]
    pub smt: bool,
    /// How errors and warnings are written
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
}

#[derive(Args, Clone, Default)]
pub struct RuleOptions {
    /// Add a file or folder of rules, tiles or peepholes; one with a built-in's name replaces it
    #[arg(long, value_name = "PATH")]
    pub rules: Vec<PathBuf>,
    /// Take away rules by name, by file (licm), or all optimisation rules (all)
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub without_rules: Vec<String>,
    /// Use added rules even if the quick check refutes them
    #[arg(long)]
    pub trust_rules: bool,
}

/// The options inside `--before` and `--after`.
#[derive(Parser)]
#[command(no_binary_name = true, args_override_self = true)]
pub struct QuotedOptions {
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args, Clone, Default)]
pub struct Options {
    /// The source language [default: from the extension]
    #[arg(long, ignore_case = true)]
    pub lang: Option<SourceLanguage>,
    /// The machine to compile for [default: aarch64 on such a Linux machine, and otherwise x86-64]
    #[arg(long)]
    pub target: Option<Target>,
    /// 0 follows the courses' code templates; 1 and 2 optimise [default: 2]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = clap::value_parser!(u8).range(0..=2))]
    pub level: Option<u8>,
    /// Describe lines, variables and types for a debugger
    #[arg(short = 'g')]
    pub debug: bool,
    /// The dialect of WHILE or Pascal [default: from the text]
    #[arg(long, ignore_case = true)]
    pub dialect: Option<Dialect>,
    /// How chains of operators nest
    #[arg(long)]
    pub grouping: Option<Grouping>,
    /// What WHILE's `write` prints [default: plain if a string has \n, else line]
    #[arg(long, value_name = "MODE")]
    pub write: Option<WriteMode>,
    /// Make the language's run-time checks. WHILE, Calc and Fun always have all of theirs
    #[arg(long, value_name = "WHICH", num_args = 0..=1, require_equals = true, default_missing_value = "all")]
    pub checks: Option<Checks>,
    /// Which x86-64 processors the code is for [default: baseline]
    #[arg(long, value_name = "WHICH")]
    pub cpu: Option<Cpu>,
    /// The name of the JVM class, such as fib.fib [default: Program]
    #[arg(long, value_name = "NAME", value_parser = class_name)]
    pub class_name: Option<String>,
    /// Split JVM methods that may be longer than this [default: 8000]
    #[arg(long, value_name = "BYTES", value_parser = clap::value_parser!(u32).range(100..))]
    pub method_limit: Option<u32>,
    /// Which of its equal forms each value gets: cheapest, worst, random or random:SEED [default: cheapest]
    #[arg(long, value_name = "WHICH")]
    pub extract: Option<Extraction>,
    /// How trees are covered with instructions [default: optimal]
    #[arg(long, value_name = "HOW")]
    pub tiling: Option<Tiling>,
    /// Allocate at most this many registers, and spill the rest
    #[arg(long, value_name = "N")]
    pub registers: Option<usize>,
    /// How errors and warnings are written
    #[arg(long, value_name = "FORMAT")]
    pub message_format: Option<MessageFormat>,
    /// Report errors only
    #[arg(short = 'w', long)]
    pub no_warnings: bool,
    #[command(flatten)]
    pub rules: RuleOptions,
    #[command(flatten)]
    pub heap: crate::settings::Heap,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Looking inside")]
pub struct Inspect {
    /// Print the program after these passes; also `all` or `changed`
    #[arg(long, value_name = "PASS", value_delimiter = ',')]
    pub dump_after: Vec<String>,
    /// Stop after this pass. The dump, saved as X.ir, can be given as FILE to carry on
    #[arg(long, value_name = "PASS")]
    pub stop_after: Option<String>,
    /// Show only this routine in dumps, and in the views from tree to tiles
    #[arg(long, value_name = "NAME")]
    pub function: Option<String>,
    /// Dump the run-time library's way through the passes too
    #[arg(long, requires = "dump_after")]
    pub dump_runtime: bool,
    /// Print each pass's time and node count on standard error
    #[arg(long)]
    pub time_passes: bool,
    /// Check names, types and dominance after each pass from Tree to Ssa
    #[arg(long)]
    pub verify_each: bool,
}

fn class_name(name: &str) -> Result<String, &'static str> {
    let is_word = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic())
            && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    name.split(['.', '/'])
        .all(is_word)
        .then(|| name.replace('.', "/"))
        .ok_or("a class name is words of letters, digits and `_`, with `.` between them")
}
