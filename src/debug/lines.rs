//! Divides a routine's code into the runs that a debugger steps through, each of one source line.
//!
//! An instruction has the line of the construct that it came from. That is not always where a reader takes the program
//! to be: the jump over an `else` comes from the `if`, and the epilogue from the heading.

use super::unwind::{Conventions, Stack};
use crate::ir::prelude::*;
use crate::languages::description::{Role, Routine};
use crate::languages::machine::Term;

pub struct Row {
    /// The position of its first instruction.
    pub start: usize,
    pub line: u32,
    /// A place in its file, unless that is the routine's own.
    pub place: Option<Span>,
    /// Whether a breakpoint on the line belongs here.
    pub is_stop: bool,
}

/// The first row is the prologue, and the second is where a breakpoint on the routine stops.
pub fn rows(code: &[Node<Term>], routine: &Routine, conventions: &Conventions, is_optimised: bool) -> Vec<Row> {
    let is_of_frame = |instruction: &Term| (conventions.follow)(instruction, &mut Stack::default());
    let label = |instruction: &Term| instruction.tagged("label").filter(|_| !is_optimised).map(Name::stem);
    let body = code.iter().rposition(|instruction| label(instruction) == Some("$body"));
    let body = body.unwrap_or_else(|| code.iter().take_while(|instruction| is_of_frame(instruction)).count());
    let (heading, last) = (routine.line as u32, routine.last as u32);
    let mut is_stop = *routine.role != Role::Passage;
    let (mut rows, mut is_ending) = (vec![Row { start: 0, line: heading, place: None, is_stop }], false);
    if !is_stop {
        return rows;
    }
    for (start, instruction) in code.iter().enumerate().skip(body) {
        let mnemonic = instruction.parts().0;
        is_ending |= matches!(label(instruction), Some("way-out" | "$ending"));
        is_stop &= instruction.tagged("label").is_none_or(|label| label.stem() != "$trap");
        if mnemonic == "label" || mnemonic.starts_with('.') {
            continue;
        }
        let departs = conventions.departures.contains(&mnemonic);
        let jumps = departs || instruction.target().is_some();
        let is_test = code.get(start + 1).is_some_and(|next| next.target().is_some());
        let span = if is_test { latest(instruction) } else { instruction.span() };
        let returns = departs && instruction.parts().1.is_empty();
        let is_last = is_ending || is_of_frame(instruction) || (returns && span.line == heading);
        is_ending &= !returns;
        let current = rows[1..].last();
        let row = match current {
            _ if is_last && last > 0 => Row { start, line: last, place: None, is_stop },
            None if span.line == 0 => Row { start, line: heading, place: None, is_stop },
            Some(_) if is_last || span.line == 0 => continue,
            Some(current) if span.line < current.line && (jumps || (span.line == heading && !is_optimised)) => continue,
            _ => Row { start, line: span.line, place: Some(span), is_stop },
        };
        if current.is_none_or(|current| current.line != row.line) {
            rows.push(row);
        }
    }
    rows
}

/// A comparison comes from its loop, but `until` is on the line of its operands.
fn latest(instruction: &Node<Term>) -> Span {
    let spans = instruction.parts().1.iter().map(Node::span);
    spans.fold(instruction.span(), |latest, span| if span.line > latest.line { span } else { latest })
}
