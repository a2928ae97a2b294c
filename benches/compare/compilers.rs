//! How each compiler is called, and how what it makes is run.

use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::measure::Job;
use crate::options::Options;
use crate::{Result, machine, programs};

/// A compilation, the file that it writes, and the command that runs that file.
pub struct Build {
    pub compile: Job,
    pub product: PathBuf,
    start: Command,
    source: PathBuf,
}

impl Build {
    /// The jobs of compiling the program, and of running it on its input.
    pub fn jobs(self) -> Result<(Job, Job)> {
        Ok((self.compile, Job::checked(self.start, &self.source)?))
    }

    /// Compiles now, and gives the job of running.
    pub fn compiled(self) -> Result<Job> {
        let (mut compile, run) = self.jobs()?;
        compile.run()?;
        Ok(run)
    }
}

/// A peer's version is `None` if it is not installed.
pub struct Compilers<'a> {
    options: &'a Options,
    nanoc: PathBuf,
    scratch: TempDir,
    pub gcc: Option<String>,
    pub fpc: Option<String>,
    pub javac: Option<String>,
}

impl<'a> Compilers<'a> {
    pub fn new(options: &'a Options) -> Result<Self> {
        let built = option_env!("CARGO_BIN_EXE_nanoc").map(Path::new);
        let nanoc = options.nanoc.as_deref().or(built).ok_or("give --nanoc")?;
        Ok(Compilers {
            options,
            nanoc: nanoc.canonicalize().map_err(|error| format!("{}: {error}", nanoc.display()))?,
            scratch: tempfile::tempdir()?,
            gcc: machine::version("gcc", "-dumpfullversion"),
            fpc: machine::version("fpc", "-iV"),
            javac: machine::version("javac", "--version"),
        })
    }

    /// An empty folder, which lasts as long as `self`.
    pub fn folder(&self) -> Result<PathBuf> {
        Ok(tempfile::tempdir_in(&self.scratch)?.keep())
    }

    fn native(&self, compile: Command, source: &Path, product: PathBuf) -> Build {
        let mut start = Command::new(&product);
        start.current_dir(&self.scratch);
        Build { compile: Job::new(compile), product, start, source: source.to_owned() }
    }

    pub fn nanoc(&self, source: &Path, flags: &[&str]) -> Result<Build> {
        self.nanoc_to("program", source, flags)
    }

    fn nanoc_to(&self, name: &str, source: &Path, flags: &[&str]) -> Result<Build> {
        let product = self.folder()?.join(name);
        let mut compile = Command::new(&self.nanoc);
        compile.arg(source).args(flags).args(&self.options.nanoc_flags).arg("-o").arg(&product);
        Ok(self.native(compile, source, product))
    }

    pub fn nanoc_for_jvm(&self, source: &Path) -> Result<Build> {
        let build = self.nanoc_to("program.jar", source, &["--target=jvm"])?;
        let mut start = Command::new("java");
        start.arg("-jar").arg(&build.product);
        Ok(Build { start, ..build })
    }

    pub fn nanoc_for_svm(&self, source: &Path) -> Result<Build> {
        let build = self.nanoc_to("program.svm", source, &["--target=svm"])?;
        let mut start = Command::new(&self.nanoc);
        start.arg("run").arg(&build.product).current_dir(&self.scratch);
        Ok(Build { start, ..build })
    }

    /// The flags hold C to Pascal's arithmetic: integers wrap, and each float operation is rounded.
    pub fn gcc(&self, source: &Path) -> Result<Option<Build>> {
        let product = self.folder()?.join("program");
        let mut compile = Command::new("gcc");
        compile.args(["-O2", "-fwrapv", "-ffp-contract=off"]).arg(source).args(["-lm", "-o"]).arg(&product);
        Ok(self.gcc.is_some().then(|| self.native(compile, source, product)))
    }

    pub fn fpc(&self, source: &Path) -> Result<Option<Build>> {
        let product = self.folder()?.join("program");
        let mut compile = Command::new("fpc");
        compile.args(["-Miso", "-O2", "-v0", "-l-"]).args(&self.options.fpc_flags);
        compile.arg(format!("-o{}", product.display())).arg(source);
        Ok(self.fpc.is_some().then(|| self.native(compile, source, product)))
    }

    pub fn javac(&self, source: &Path) -> Result<Option<Build>> {
        let product = self.folder()?;
        let (mut compile, mut start) = (Command::new("javac"), Command::new("java"));
        compile.arg("-d").arg(&product).arg(source);
        start.arg("-cp").arg(&product).arg("Main");
        Ok(self.javac.is_some().then(|| Build {
            compile: Job::new(compile),
            product,
            start,
            source: source.to_owned(),
        }))
    }

    /// The names of the measured nanoc's files of optimisation rules.
    pub fn rule_files(&self) -> Result<Vec<String>> {
        let folder = self.folder()?;
        let mut export = Command::new(&self.nanoc);
        export.args(["rules", "export"]).arg(&folder);
        Job::new(export).run()?;
        programs::stems(&folder.join("opt"), "rules")
    }
}
