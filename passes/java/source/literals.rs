//! The values of numbers, characters and strings.

use super::escapes::unicode_escape;
use super::{Builder, Pair, Rule};
use crate::ir::prelude::*;
use crate::languages::java::Expr;
use crate::passes::java::{kinds, strings};

/// The most that a class file can hold.
const LONGEST_STRING: usize = 65_535;

type Read<T> = Result<T, &'static str>;

impl Builder<'_> {
    /// The least integer can be written only after a minus sign.
    pub fn literal(&mut self, literal: &Pair, is_negated: bool) -> Expr {
        let text = literal.as_str();
        let read = match (literal.as_rule(), text) {
            (Rule::number, _) => number(&text.to_ascii_lowercase(), is_negated),
            (Rule::string, _) if text.len() > LONGEST_STRING => Err("this string is longer than 65,535 bytes"),
            (Rule::string, _) => unquoted(text).map(|units| Expr::Text(strings::from_units(units))),
            (Rule::character, _) => unquoted(text).and_then(|units| match units[..] {
                [unit] => Ok(Expr::Literal(name!("char"), Value::i32(unit.into()))),
                _ => Err("single quotes hold exactly one character; a string needs double quotes"),
            }),
            (_, "true" | "false") => Ok(Expr::Literal(name!("boolean"), Value::i32((text == "true").into()))),
            _ => Ok(Expr::Name(Name::new(text))),
        };
        read.unwrap_or_else(|message| {
            self.error(literal, message);
            Expr::Name(name!("null"))
        })
    }
}

const MALFORMED: &str = "this is not a well-formed number";

fn number(written: &str, is_negated: bool) -> Read<Expr> {
    let is_hexadecimal = written.starts_with("0x");
    let is_digit = |c: char| c == '_' || c.is_digit(if is_hexadecimal { 16 } else { 10 });
    let is_between_digits = |at: usize| written[..at].ends_with(is_digit) && written[at + 1..].starts_with(is_digit);
    if !written.match_indices('_').all(|(at, _)| is_between_digits(at)) {
        return Err("an underscore in a number must be between digits");
    }
    let text = written.replace('_', "");
    let value = match is_hexadecimal {
        true if text.contains('p') => return Err("hexadecimal floating-point numbers are not supported"),
        false if text.contains(['.', 'e', 'f', 'd']) => float(&text)?,
        _ => integer(&text, is_negated)?,
    };
    Ok(Expr::Literal(kinds::of_type(value.ty), value))
}

fn integer(text: &str, is_negated: bool) -> Read<Value> {
    let (text, ty) = text.strip_suffix('l').map_or((text, Type::I32), |digits| (digits, Type::I64));
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x', ..] => (16, &text[2..]),
        [b'0', b'b', ..] => (2, &text[2..]),
        [b'0', _, ..] => (8, text),
        _ => (10, text),
    };
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Err(MALFORMED);
    }
    let greatest = if radix == 10 { ty.greatest() as u64 + u64::from(is_negated) } else { ty.unsigned(-1) };
    match u64::from_str_radix(digits, radix) {
        Ok(number) if number <= greatest => Ok(Value { ty, bits: ty.wrap(number as i64) }),
        _ if ty == Type::I32 => Err("this number is too large for an `int`; a `long` ends in `L`"),
        _ => Err("this number is too large for a `long`"),
    }
}

fn float(text: &str) -> Read<Value> {
    let (ty, number) = match text.strip_suffix('f') {
        Some(digits) => (Type::F32, digits.parse::<f32>().map(f64::from)),
        None => (Type::F64, text.strip_suffix('d').unwrap_or(text).parse()),
    };
    let has_significant_digit = text.chars().take_while(|&c| c != 'e').any(|c| matches!(c, '1'..='9'));
    match number.map_err(|_| MALFORMED)? {
        f64::INFINITY => Err("this number is too large for its type"),
        0.0 if has_significant_digit => Err("this number is too small for its type"),
        number => Ok(Value { ty, bits: ty.float_bits(number) }),
    }
}

fn unquoted(quoted: &str) -> Read<Vec<u16>> {
    let (mut rest, mut units) = (&quoted[1..quoted.len() - 1], Vec::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = escaped(escape).ok_or("this has a `\\` that starts no escape; a backslash is `\\\\`")?;
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    Ok(units)
}

/// The unit that the text after a backslash starts by naming, and how much of the text does so.
fn escaped(text: &str) -> Option<(u16, usize)> {
    match text.chars().next()? {
        'u' => unicode_escape(text),
        first @ '0'..='7' => {
            let length = text.chars().take(if first <= '3' { 3 } else { 2 }).take_while(|c| c.is_digit(8)).count();
            Some((u16::from_str_radix(&text[..length], 8).ok()?, length))
        }
        letter => "btnfrs\"'\\".find(letter).map(|index| (b"\x08\t\n\x0C\r \"'\\"[index].into(), 1)),
    }
}
