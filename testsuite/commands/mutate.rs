//! Small changes to an input. Those to a text mostly leave it well formed, so that they reach past the parser.
//!
//! The fuzzer uses these too.

use std::ops::Range;

use fastrand::Rng;

#[rustfmt::skip]
const EDGES: &[&str] = &[
    "0", "1", "2", "-1", "7", "31", "32", "63", "64", "127", "255", "256", "32767", "65536", "8388608", "100000000",
    "2147483647", "-2147483648", "4294967296", "9223372036854775807", "99999999999999999999", "1e308", "0.5",
];

pub fn mutated(input: &[u8], is_text: bool, seed: u64) -> Vec<u8> {
    let mut random = Rng::with_seed(seed);
    let change = if is_text { change_of_text } else { change_of_bytes };
    (0..=random.u8(..2)).fold(input.to_vec(), |mut bytes, _| {
        if let Some((place, new)) = change(&bytes, &mut random) {
            bytes.splice(place, new);
        }
        bytes
    })
}

/// A stretch, and what takes its place.
type Change = Option<(Range<usize>, Vec<u8>)>;

fn change_of_bytes(bytes: &[u8], random: &mut Rng) -> Change {
    let at = random.choice(0..bytes.len())?;
    Some(match random.u8(..8) {
        0 => (at..bytes.len(), Vec::new()),
        1 => (at..at + 1, Vec::new()),
        2 | 3 => (at..at + 1, vec![random.choice([0, 1, 0x7F, 0x80, 0xFF])?]),
        _ => (at..at + 1, vec![bytes[at] ^ 1 << random.u8(..8)]),
    })
}

fn change_of_text(text: &[u8], random: &mut Rng) -> Change {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-?#$".contains(byte);
    let runs = places(text.chunk_by(|a, b| is_in_word(a) && is_in_word(b)));
    let starting = |test: fn(&u8) -> bool| Vec::from_iter(runs.iter().filter(|run| test(&text[run.start])).cloned());
    let lines = || places(text.split_inclusive(|&byte| byte == b'\n'));
    let choice = random.u8(..16);
    let alike = match choice {
        0 => return change_of_bytes(text, random),
        1 | 2 => {
            return Some((random.choice(starting(u8::is_ascii_digit))?, random.choice(EDGES)?.as_bytes().to_vec()));
        }
        3 | 4 => return Some((random.choice(lines())?, Vec::new())),
        5 => return Some((random.choice(groups(text))?, Vec::new())),
        6 | 7 => lines(),
        8 | 9 => groups(text),
        10 => [groups(text), starting(u8::is_ascii_alphanumeric)].concat(),
        11 => starting(|byte| b"+*/<>=&|%".contains(byte)),
        12 => starting(u8::is_ascii_uppercase),
        _ => starting(|byte| byte.is_ascii_lowercase() || b"?#$".contains(byte)),
    };
    let (place, other) = (random.choice(&alike)?.clone(), random.choice(&alike)?.clone());
    // A line or a group may also go before the one that it would replace.
    Some((if matches!(choice, 6 | 8) { place.start..place.start } else { place }, text[other].to_vec()))
}

fn places<'a>(pieces: impl Iterator<Item = &'a [u8]>) -> Vec<Range<usize>> {
    pieces.scan(0, |end, piece| Some(std::mem::replace(end, *end + piece.len())..*end)).collect()
}

/// The stretches from each opening bracket to its closing one.
fn groups(text: &[u8]) -> Vec<Range<usize>> {
    let (mut open, mut groups) = (Vec::new(), Vec::new());
    for (at, byte) in text.iter().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => open.push(at),
            b')' | b']' | b'}' => groups.extend(open.pop().map(|start| start..at + 1)),
            _ => {}
        }
    }
    groups
}
