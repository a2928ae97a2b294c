//! Writes a linked program as a listing.

use super::assemble::{Executable, VERSION};
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Global, Program, Term};
use crate::target::{plain, unencodable};

/// The routine of support.ir that calls the program.
const START: &str = "sys-start";

/// A fault that the assembler finds is placed at what its line of the listing came from.
pub fn executable(program: &Program) -> Result<Executable, Problem> {
    let mut writer =
        Writer { entry: program.entry, lines: Vec::new(), labels: OrderedSet::default(), texts: OrderedSet::default() };
    writer.directive(format!(".version {VERSION}"), Span::default());
    writer.directive(format!(".entry  {}", plain(Name::new(START))), Span::default());
    program.routines.iter().try_for_each(|routine| writer.routine(routine))?;
    writer.data(program);
    let listing = writer.lines.iter().flat_map(|(text, _)| [text, "\n"]).collect();
    Executable::of(listing).map_err(|(line, why)| Problem::new(writer.lines[line - 1].1, format!("on Jouette, {why}")))
}

struct Writer {
    entry: Name,
    lines: Vec<(String, Span)>,
    /// Each label with its routine, and each string. Both are known by their position here.
    labels: OrderedSet<(Name, Name)>,
    texts: OrderedSet<Text>,
}

impl Writer {
    fn directive(&mut self, text: String, span: Span) {
        self.lines.push((format!("        {text}"), span));
    }

    fn routine(&mut self, routine: &Node<Func>) -> Result<(), Problem> {
        self.lines.extend([String::new(), format!("{}:", plain(routine.name))].map(|text| (text, routine.span())));
        let mut line = None;
        for instruction in &routine.code {
            let ((mnemonic, operands), span) = (instruction.parts(), instruction.span());
            if let Some(label) = instruction.tagged("label") {
                let label = self.label(routine.name, label);
                self.lines.push((format!("{label}:"), span));
                continue;
            }
            if line.replace(span.line) != Some(span.line) {
                self.directive(format!(".line   {}", span.line), span);
            }
            let spelt = operands.iter().map(|operand| self.operand(operand, mnemonic, routine.name));
            let spelt: Vec<_> = spelt.collect::<Option<_>>().ok_or_else(|| unencodable(instruction, "Jouette"))?;
            self.directive(format!("{mnemonic:8}{}", spelt.join(", ")).trim_end().to_owned(), span);
        }
        Ok(())
    }

    fn label(&mut self, routine: Name, label: Name) -> String {
        format!(".L{}", self.labels.insert_full((routine, label)).0 + 1)
    }

    fn operand(&mut self, operand: &Node<Term>, mnemonic: &str, routine: Name) -> Option<String> {
        if let Some(name) = operand.as_name() {
            let name = name.stem().trim_start_matches('%');
            return Some(if mnemonic == "COPY" { format!("({name})") } else { name.to_owned() });
        }
        Some(match operand.parts() {
            ("", _) => (operand.as_number()? as i32).to_string(),
            ("at", [offset, base]) => {
                let (offset, base) = (self.operand(offset, "", routine)?, self.operand(base, "", routine)?);
                if mnemonic == "ADDI" { format!("{base}, {offset}") } else { format!("{offset}({base})") }
            }
            ("global" | "routine", [name]) => plain(name.as_name()?),
            ("global", [name, offset]) => format!("{}{:+}", plain(name.as_name()?), offset.as_number()? as i32),
            ("to", [label]) => self.label(routine, label.as_name()?),
            ("entry", []) => plain(self.entry),
            ("line", []) => operand.span().line.to_string(),
            ("text", [text]) if let Term::Text(text) = &**text => {
                format!(".T{}", self.texts.insert_full(text.clone()).0 + 1)
            }
            _ => return None,
        })
    }

    /// A string is its length in a word, and then its bytes.
    fn data(&mut self, program: &Program) {
        self.lines.push(Default::default());
        for global in &program.globals {
            let room = |ty: &Type| Int::from(ty.bits() / 8).min(4);
            let (size, start) = match &**global {
                Global::Scalar(..) => (4, &[][..]),
                Global::Array(_, ty, length) => (room(ty) * length, &[][..]),
                Global::Data(_, size, start) => (*size, &start[..]),
                Global::Class(..) => continue,
            };
            self.datum(&plain(global.name()), size, start, global.span());
        }
        for (number, text) in (1..).zip(std::mem::take(&mut self.texts)) {
            let bytes = [&(text.len() as u32).to_le_bytes(), &text[..]].concat();
            self.datum(&format!(".T{number}"), bytes.len() as Int, &bytes, Span::default());
        }
    }

    fn datum(&mut self, name: &str, size: Int, start: &[u8], span: Span) {
        let escaped = |&byte: &u8| match byte {
            b' '..=b'~' if !b"\"\\;".contains(&byte) => char::from(byte).to_string(),
            _ => format!("\\x{byte:02x}"),
        };
        let start: String = start.iter().map(escaped).collect();
        let start = if start.is_empty() { start } else { format!(", \"{start}\"") };
        self.directive(format!(".data   {name}, {size}{start}"), span);
    }
}
