//! z3 as a child process, which answers one query after another.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

pub enum Answer {
    Unsatisfiable,
    /// With the values that were asked for.
    Satisfiable(Vec<i64>),
    Unknown,
}

pub struct Solver {
    process: Child,
    output: BufReader<ChildStdout>,
}

const END: &str = "end of answer";

impl Solver {
    pub fn start() -> io::Result<Solver> {
        let mut process =
            Command::new("z3").arg("-in").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let output = BufReader::new(process.stdout.take().expect("the output is piped"));
        Ok(Solver { process, output })
    }

    /// Each query starts from `(reset)`, so that its answer does not depend on those before it.
    pub fn ask(&mut self, query: &str, names: &[String]) -> io::Result<Answer> {
        let unexpected = |reply: &str| io::Error::other(format!("it answered `{}`", reply.trim()));
        match self.exchange(query)?.trim() {
            "unsat" => Ok(Answer::Unsatisfiable),
            "unknown" => Ok(Answer::Unknown),
            "sat" => {
                let value = |name| {
                    let reply = self.exchange(&format!("(eval {name} :completion true)"))?;
                    number(reply.trim()).ok_or_else(|| unexpected(&reply))
                };
                names.iter().map(value).collect::<Result<_, _>>().map(Answer::Satisfiable)
            }
            // Some of z3's steps report the limit as an error.
            reply if reply.contains("resource limit") || reply.contains("canceled") => Ok(Answer::Unknown),
            reply => Err(unexpected(reply)),
        }
    }

    fn exchange(&mut self, commands: &str) -> io::Result<String> {
        let input = self.process.stdin.as_mut().expect("the input is piped");
        let output = &mut self.output;
        // Writing and reading together keeps a solver that complains at length from blocking both.
        std::thread::scope(|scope| {
            scope.spawn(|| input.write_all(format!("{commands}\n(echo \"{END}\")\n").as_bytes()));
            let mut reply = String::new();
            for line in output.lines() {
                match line? {
                    line if line.trim_matches('"') == END => return Ok(reply),
                    line => reply += &(line + "\n"),
                }
            }
            Err(io::Error::other("it stopped before it had answered"))
        })
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

/// Reads `#xff`, `7` or `(- 7)`.
fn number(text: &str) -> Option<i64> {
    if let Some(digits) = text.strip_prefix("#x") {
        return u64::from_str_radix(digits, 16).ok().map(|bits| bits as i64);
    }
    text.replace(['(', ')', ' '], "").parse().ok()
}
