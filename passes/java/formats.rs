//! Reads the commonest formats of `printf`. Any other, and any that is in error, is left for the library to read.

use super::kinds::{self, Kind};
use crate::ir::prelude::*;
use crate::languages::java_typed::{Action, Expr, Method};

/// Each has the bit of its position, as in `nanoc.Field`.
const FLAGS: &[u8] = b"-#+ 0,(";
const ABSENT: i32 = -1;

enum Piece {
    Text(Text),
    /// A letter; and the flags, the width and the precision.
    Conversion(u8, [i32; 3]),
}

/// Whether the format takes just these arguments, and nothing can be wrong with it.
pub fn is_plain_format(format: &Text, kinds: &[Name]) -> bool {
    let Some(pieces) = pieces(format) else { return false };
    let letters: Vec<u8> = pieces
        .iter()
        .filter_map(|piece| if let Piece::Conversion(letter, _) = *piece { Some(letter) } else { None })
        .collect();
    let suits = |(letter, kind): (&u8, &Name)| match letter {
        b'd' => kind.is_integer() && *kind != "char",
        b'f' => kind.is_number() && !kind.is_integer(),
        b'c' => *kind == "char",
        b'b' => *kind == "boolean",
        _ => true,
    };
    !format.is_empty() && letters.len() == kinds.len() && letters.iter().zip(kinds).all(suits)
}

pub fn pieces_of(format: &Text) -> Vec<Node<Expr>> {
    let span = Span::default();
    let method = |name: &str, takes: &[&str], result: Name| {
        let parameters = takes.iter().copied().map(Name::new).collect();
        Method { class: name!("nanoc.Field"), name: Name::new(name), parameters, result }.at(span)
    };
    let built = |piece: Piece| match piece {
        Piece::Text(text) => Expr::Text(text),
        Piece::Conversion(letter, numbers) => {
            let numbers = numbers.map(|number| Expr::Value(Value::i32(number)).at(span)).into();
            let field = Expr::Apply(Action::New(method("<init>", &["int"; 3], name!("void"))).at(span), numbers);
            let writing = match letter {
                b'd' => method("whole", &["long"], kinds::string()),
                b'f' => method("fixed", &["double"], kinds::string()),
                _ => method("text", &[kinds::string().stem()], kinds::string()),
            };
            Expr::Apply(Action::Invoke(name!("virtual"), writing).at(span), vec![field.at(span)])
        }
    };
    pieces(format).into_iter().flatten().map(|piece| built(piece).at(span)).collect()
}

fn pieces(mut rest: &[u8]) -> Option<Vec<Piece>> {
    let (mut pieces, mut text) = (Vec::new(), Vec::new());
    while let Some((&byte, after)) = rest.split_first() {
        rest = after;
        match (byte, after) {
            (b'%', [letter @ (b'%' | b'n'), after @ ..]) => {
                text.push(if *letter == b'n' { b'\n' } else { b'%' });
                rest = after;
            }
            (b'%', _) => pieces.extend([Piece::Text(std::mem::take(&mut text).into()), conversion(&mut rest)?]),
            _ => text.push(byte),
        }
    }
    pieces.push(Piece::Text(text.into()));
    pieces.retain(|piece| !matches!(piece, Piece::Text(text) if text.is_empty()));
    Some(pieces)
}

fn conversion(rest: &mut &[u8]) -> Option<Piece> {
    let (flags, width) = (take(rest, |byte| FLAGS.contains(byte)), number(rest)?);
    let precision = match take(rest, |byte| *byte == b'.') {
        [] => ABSENT,
        [_] => number(rest).filter(|&number| number != ABSENT)?,
        _ => return None,
    };
    let letter = *rest.split_off_first()?;
    let allowed: &[u8] = match (letter, precision) {
        (b'd', ABSENT) | (b'f', _) => b"-0,+",
        (b'c', ABSENT) | (b's' | b'b', _) => b"-",
        _ => return None,
    };
    let bits = FLAGS.iter().zip(0..).filter(|(flag, _)| flags.contains(flag)).map(|(_, bit)| 1 << bit).sum::<i32>();
    let paddings = flags.iter().filter(|flag| b"-0".contains(flag)).count();
    let is_valid = flags.iter().all(|flag| allowed.contains(flag))
        && bits.count_ones() as usize == flags.len()
        && paddings <= usize::from(width != ABSENT);
    is_valid.then_some(Piece::Conversion(letter, [bits, width, precision]))
}

fn take<'a>(rest: &mut &'a [u8], belongs: impl Fn(&u8) -> bool) -> &'a [u8] {
    let taken;
    (taken, *rest) = rest.split_at(rest.iter().take_while(|byte| belongs(byte)).count());
    taken
}

/// `None` if it is too large.
fn number(rest: &mut &[u8]) -> Option<i32> {
    match take(rest, u8::is_ascii_digit) {
        [] => Some(ABSENT),
        digits => str::from_utf8(digits).ok()?.parse().ok(),
    }
}
