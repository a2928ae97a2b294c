//! The source lines of a dump, kept in a table at its end so that editing one routine moves nothing in another.
//!
//! Each routine has one entry, and `Program` has one for what is outside the routines. An entry is a list of numbers:
//! how many expressions it describes, then for each change of line in reading order, the distance from the last change
//! and the difference in line. A number is written in base 13 from its low digit up, with the digits `A` to `M`, or `N`
//! to `Z` for its last; a difference `d` is stored as `2d`, or as `-2d - 1` if it is negative.

use super::prelude::{Map, OrderedMap};
use crate::notation::{Datum, Name, Problem, Sexp};

const BASE: u64 = 13;

/// A Java method is known by the name that it will have in `Tree`, which its overloads share.
pub fn routine_name(sexp: &Sexp) -> Option<Name> {
    let ("Func", [heading, ..]) = sexp.as_form()? else { return None };
    match heading.as_form() {
        Some(("Method", [class, name, ..])) => {
            Some(crate::runtime::member_name(class.as_name()?, '.', name.as_name()?))
        }
        _ => heading.as_name(),
    }
}

/// The outside of the routines cannot share a routine's name, as no source name has a `*`.
fn outside() -> Name {
    Name::new("*")
}

fn collect(sexp: &Sexp, owner: Name, lines: &mut OrderedMap<Name, Vec<u32>>) {
    let owner = routine_name(sexp).unwrap_or(owner);
    lines.entry(owner).or_default().push(sexp.span.line);
    sexp.as_list().unwrap_or_default().iter().for_each(|item| collect(item, owner, lines));
}

fn lines_by_routine(program: &Sexp) -> OrderedMap<Name, Vec<u32>> {
    let mut lines = OrderedMap::default();
    collect(program, outside(), &mut lines);
    lines
}

pub fn table(program: &Sexp) -> String {
    let entries =
        lines_by_routine(program).into_iter().map(|(name, lines)| format!("\n  ({name} \"{}\")", encode(&lines)));
    format!("(lines{})\n", entries.collect::<String>())
}

/// Gives the program the lines in the table. A routine that was edited to another size keeps the dump's own lines.
pub fn restore(program: &mut Sexp, entries: &[Sexp]) -> Result<(), Problem> {
    let present = lines_by_routine(program);
    let mut restored = Map::default();
    for entry in entries {
        let Some([Sexp { datum: Datum::Word(name), .. }, Sexp { datum: Datum::Text(code), .. }]) = entry.as_list()
        else {
            return Err(entry.expected("a routine's name and its lines"));
        };
        if let Some(lines) = present.get(name).and_then(|own| decode(code, own.len())) {
            restored.insert(*name, lines.into_iter());
        }
    }
    assign(program, outside(), &mut restored);
    Ok(())
}

fn assign(sexp: &mut Sexp, owner: Name, lines: &mut Map<Name, std::vec::IntoIter<u32>>) {
    let owner = routine_name(sexp).unwrap_or(owner);
    sexp.span.line = lines.get_mut(&owner).and_then(Iterator::next).unwrap_or(sexp.span.line);
    if let Datum::List(items) = &mut sexp.datum {
        items.iter_mut().for_each(|item| assign(item, owner, lines));
    }
}

fn encode(lines: &[u32]) -> String {
    let mut numbers = vec![lines.len() as u64];
    let (mut last_position, mut last_line) = (0, 0);
    for (position, &line) in lines.iter().enumerate() {
        if line != last_line {
            let difference = i64::from(line) - i64::from(last_line);
            numbers.extend([(position - last_position) as u64, ((difference << 1) ^ (difference >> 63)) as u64]);
            (last_position, last_line) = (position, line);
        }
    }
    let mut code = String::new();
    for mut number in numbers {
        while number >= BASE {
            code.push(char::from(b'A' + (number % BASE) as u8));
            number /= BASE;
        }
        code.push(char::from(b'N' + number as u8));
    }
    code
}

fn decode(code: &[u8], count: usize) -> Option<Vec<u32>> {
    let digit = |letter: &u8| letter.is_ascii_uppercase().then(|| u64::from(letter - b'A') % BASE);
    let number =
        |letters: &[u8]| letters.iter().try_rfold(0, |high: u64, low| high.checked_mul(BASE)?.checked_add(digit(low)?));
    let numbers = code.split_inclusive(|&letter| letter >= b'N').map(number).collect::<Option<Vec<_>>>()?;
    let (_, changes) = numbers.split_first().filter(|(described, _)| **described == count as u64)?;
    let (mut lines, mut line) = (Vec::new(), 0u32);
    for &[distance, stored] in changes.as_chunks().0 {
        lines.resize(lines.len().checked_add(distance as usize).filter(|&length| length <= count)?, line);
        line = line.wrapping_add(((stored >> 1) ^ (stored & 1).wrapping_neg()) as u32);
    }
    lines.resize(count, line);
    Some(lines)
}
