//! A folder to work in, and commands run there.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const NANOC: &str = env!("CARGO_BIN_EXE_nanoc");

pub struct Scratch(tempfile::TempDir);

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{}{}", self.out, self.err);
        self.out
    }

    #[track_caller]
    pub fn fails(self, status: i32, saying: &str) {
        assert!(
            self.status == status && (self.err.contains(saying) || self.out.contains(saying)),
            "{}: {}{}",
            self.status,
            self.out,
            self.err
        );
    }
}

pub fn in_suite(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("testsuite").join(path)
}

/// Whether the tools are there. Without them a test is skipped, which CI does not allow.
pub fn has(tools: &[&str]) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let missing = tools.iter().find(|tool| !std::env::split_paths(&path).any(|folder| folder.join(tool).is_file()));
    if let Some(tool) = missing {
        assert_ne!(std::env::var("CI").as_deref(), Ok("true"), "{tool} is not installed");
        // Straight to the stream, since the harness hides what a passing test prints.
        let note = format!("skipped {}: {tool} is not installed\n", std::thread::current().name().unwrap_or_default());
        std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes()).unwrap();
    }
    missing.is_none()
}

/// Those of the targets whose code this machine has the tools to run.
pub fn runnable<'a>(targets: &[&'a str]) -> Vec<&'a str> {
    let can_run = |target: &&str| match *target {
        "jvm" => has(&["java"]),
        "aarch64" => cfg!(target_arch = "aarch64") || has(&["qemu-aarch64"]),
        _ => true,
    };
    targets.iter().copied().filter(can_run).collect()
}

impl Scratch {
    pub fn with(files: &[(&str, &str)]) -> Scratch {
        let scratch = Scratch(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| scratch.write(name, text));
        scratch
    }

    /// Holds a program of the suite as `program.EXTENSION`, with its input. Gives that name and the expected output.
    pub fn with_case(path: &str) -> (Scratch, String, String) {
        let (scratch, source) = (Scratch::with(&[]), in_suite(path));
        let name = format!("program.{}", source.extension().unwrap().display());
        std::fs::copy(&source, scratch.path(&name)).unwrap();
        std::fs::write(scratch.path("input"), std::fs::read(source.with_extension("in")).unwrap_or_default()).unwrap();
        (scratch, name, std::fs::read_to_string(source.with_extension("out")).unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The file `input`, if there is one, is the standard input.
    pub fn finish(&self, command: &mut Command) -> Ran {
        let input = std::fs::File::open(self.path("input")).map_or(Stdio::null(), Stdio::from);
        let output = command.current_dir(self.0.path()).stdin(input).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ran { status: output.status.code().expect("no signal should end it"), out, err }
    }

    pub fn tool(&self, line: &str) -> Ran {
        let words = shlex::split(line).unwrap();
        let program = if words[0].starts_with("./") { self.path(&words[0]) } else { words[0].clone().into() };
        self.finish(Command::new(program).args(&words[1..]))
    }

    pub fn nanoc(&self, arguments: &str) -> Ran {
        self.finish(Command::new(NANOC).args(shlex::split(arguments).unwrap()))
    }

    pub fn passes(&self, arguments: &str) -> Vec<String> {
        self.nanoc(&format!("passes {arguments}"))
            .ok()
            .lines()
            .map(|line| line.split(' ').next().unwrap().to_owned())
            .collect()
    }
}
