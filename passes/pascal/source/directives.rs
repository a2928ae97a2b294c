//! Compiler directives: conditional text, the mode, and the switches that change what a program does.

use clap::ValueEnum;

use crate::ir::prelude::*;
use crate::settings::{Dialect, SourceLanguage};

const PREDEFINED: [&str; 6] = ["fpc", "unix", "linux", "cpu64", "endian_little", "nanoc"];

/// The switches that the checker obeys, by letter and by name. Others change nothing that a program can see.
const SWITCHES: [(char, &str); 6] = [
    ('b', "booleval"),
    ('c', "assertions"),
    ('h', "longstrings"),
    ('i', "iochecks"),
    ('q', "overflowchecks"),
    ('r', "rangechecks"),
];

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    NotYet,
    Passed,
}

#[derive(Default)]
pub struct Directives {
    pub switches: Vec<(usize, Name)>,
    pub mode: Option<Dialect>,
    symbols: Map<String, bool>,
    conditions: Vec<Branch>,
}

impl Directives {
    pub fn is_active(&self) -> bool {
        self.conditions.last().is_none_or(|branch| *branch == Branch::Taken)
    }

    pub fn obey(&mut self, directive: &str, offset: usize) -> Result<(), String> {
        let directive = directive.to_lowercase();
        let (word, rest) =
            directive.split_at(directive.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(directive.len()));
        let argument = rest.split_whitespace().next().unwrap_or_default();
        match word {
            "if" | "ifdef" | "ifndef" | "ifopt" if !self.is_active() => self.conditions.push(Branch::Passed),
            "ifdef" | "ifndef" => self.open(self.is_defined(argument) == (word == "ifdef")),
            "ifopt" => self.open(self.is_set(argument)),
            "if" => self.open(self.holds(rest)?),
            "else" | "elseif" | "endif" | "ifend" => {
                match (self.conditions.pop().ok_or(format!("this `{{${word}}}` has no `{{$if}}`"))?, word) {
                    (_, "endif" | "ifend") => {}
                    (Branch::NotYet, _) => self.open(word == "else" || self.holds(rest)?),
                    _ => self.conditions.push(Branch::Passed),
                }
            }
            _ if !self.is_active() => {}
            "define" | "undef" => _ = self.symbols.insert(argument.to_owned(), word == "define"),
            "mode" => {
                let dialect = Dialect::from_str(argument.trim_end_matches("unicode"), true).ok();
                let dialect = dialect.filter(|dialect| dialect.language() == SourceLanguage::Pascal);
                self.mode = Some(dialect.ok_or(format!("the mode `{argument}` is not supported"))?);
            }
            "i" | "include" if !rest.starts_with(['+', '-']) => {
                return Err("include files are not supported; make the file a unit".to_owned());
            }
            "error" | "fatal" => return Err(format!("the program asks to stop: {}", rest.trim())),
            _ => directive.split(',').for_each(|switch| self.set(switch.trim(), offset)),
        }
        Ok(())
    }

    fn open(&mut self, holds: bool) {
        self.conditions.push(if holds { Branch::Taken } else { Branch::NotYet });
    }

    fn set(&mut self, switch: &str, offset: usize) {
        for (letter, name) in SWITCHES {
            let sign = match switch.strip_prefix(name).or(switch.strip_prefix(letter)).map(str::trim) {
                Some("+" | "on") => '+',
                Some("-" | "off") => '-',
                _ => continue,
            };
            self.switches.push((offset, Name::new(&format!("{letter}{sign}"))));
        }
    }

    fn is_set(&self, switch: &str) -> bool {
        let latest = self.switches.iter().rfind(|(_, set)| set.stem().get(..1) == switch.get(..1));
        latest.map_or(switch.ends_with('-') != switch.starts_with('i'), |(_, set)| set.stem() == switch)
    }

    fn is_defined(&self, symbol: &str) -> bool {
        self.symbols.get(symbol).copied().unwrap_or(PREDEFINED.contains(&symbol))
    }

    fn holds(&self, condition: &str) -> Result<bool, String> {
        let condition = condition.trim();
        let symbol = condition.strip_prefix("defined").map(|rest| rest.trim_matches([' ', '(', ')']));
        match (condition.split_once(" or "), condition.split_once(" and "), condition.strip_prefix("not "), symbol) {
            (Some((left, right)), ..) => Ok(self.holds(left)? | self.holds(right)?),
            (_, Some((left, right)), ..) => Ok(self.holds(left)? & self.holds(right)?),
            (_, _, Some(negated), _) => Ok(!self.holds(negated)?),
            (.., Some(symbol)) => Ok(self.is_defined(symbol)),
            _ => Err("`{$if}` takes only `defined(NAME)`, joined by `not`, `and` and `or` without brackets".to_owned()),
        }
    }
}
