//! Where Pascal's words and comments end, and how the grammar wants words spelt. The build script compiles this too.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

#[rustfmt::skip]
const STANDARD_WORDS: [&str; 35] = [
    "and", "array", "begin", "case", "const", "div", "do", "downto", "else", "end", "file", "for",
    "function", "goto", "if", "in", "label", "mod", "nil", "not", "of", "or", "packed", "procedure",
    "program", "record", "repeat", "set", "then", "to", "type", "until", "var", "while", "with",
];

const FURTHER_WORDS: [&str; 10] =
    ["finalization", "implementation", "initialization", "interface", "otherwise", "shl", "shr", "unit", "uses", "xor"];

/// Words whose difference from a plainer one nanoc has no use for.
const SYNONYMS: [(&str, &str); 3] = [("bitpacked", "PACKED"), ("resourcestring", "CONST"), ("threadvar", "VAR")];

/// Each reserved word, with what it becomes and whether the standard has it.
static RESERVED: LazyLock<FxHashMap<&[u8], (String, bool)>> = LazyLock::new(|| {
    let standard = STANDARD_WORDS.map(|word| (word, word, true));
    let further = FURTHER_WORDS.map(|word| (word, word, false));
    let all = standard.into_iter().chain(further).chain(SYNONYMS.map(|(word, plain)| (word, plain, false)));
    all.map(|(word, plain, is_standard)| (word.as_bytes(), (plain.to_ascii_uppercase(), is_standard))).collect()
});

pub fn normalise(token: &mut [u8], is_standard: bool) {
    if !matches!(token[0], b'\'' | b'{' | b'(') {
        token.make_ascii_lowercase();
    }
    // No reserved word is so short, and most tokens are.
    if token.len() == 1 {
        return;
    }
    if let Some((plain, _)) = RESERVED.get(&*token).filter(|(_, is_in_standard)| *is_in_standard || !is_standard) {
        token.fill(b' ');
        token[..plain.len()].copy_from_slice(plain.as_bytes());
    } else if let [escape @ b'&', b'a'..=b'z', ..] = token {
        *escape = b' ';
    }
}

/// Line ends stay, so that places do.
pub fn blank(token: &mut [u8]) {
    token.iter_mut().for_each(|byte| *byte = if *byte == b'\n' { b'\n' } else { b' ' });
}

/// A string or a comment that is never closed is one token, for the parser to complain of.
pub fn token_length(text: &[u8], is_active: bool) -> usize {
    let run =
        |from: usize, goes_on: fn(&u8) -> bool| from + text[from..].iter().take_while(|byte| goes_on(byte)).count();
    let in_word: fn(&u8) -> bool = |byte| byte.is_ascii_alphanumeric() || *byte == b'_';
    match text {
        [b'\'', ..] => text.len().min(run(1, |byte| !matches!(byte, b'\'' | b'\n')) + 1),
        [b'{', ..] | [b'(', b'*', ..] if is_active => text.len(),
        [b'$', ..] => run(1, u8::is_ascii_hexdigit),
        [b'0'..=b'9', ..] => match text[run(0, u8::is_ascii_digit)..] {
            [b'e' | b'E', b'0'..=b'9' | b'+' | b'-', ..] => run(run(0, u8::is_ascii_digit) + 2, u8::is_ascii_digit),
            _ => run(0, u8::is_ascii_digit),
        },
        [first, ..] if in_word(first) || *first == b'&' => run(1, in_word),
        _ => 1,
    }
}

pub fn comment_length(text: &[u8], is_standard: bool, nests: bool) -> Option<usize> {
    let (opener, closer): (&[u8], &[u8]) = match text {
        [b'{', ..] => (b"{", b"}"),
        [b'(', b'*', ..] => (b"(*", b"*)"),
        [b'/', b'/', ..] if !is_standard => {
            return Some(text.iter().take_while(|byte| **byte != b'\n').count());
        }
        _ => return None,
    };
    let closers: &[&[u8]] = if is_standard { &[b"}", b"*)"] } else { &[closer] };
    let (mut at, mut depth) = (opener.len(), 1);
    while depth > 0 {
        at += text[at..].iter().position(|byte| matches!(byte, b'{' | b'}' | b'(' | b'*'))?;
        let rest = &text[at..];
        if let Some(closer) = closers.iter().find(|closer| rest.starts_with(closer)) {
            (at, depth) = (at + closer.len(), depth - 1);
        } else if nests && rest.starts_with(opener) && !rest.starts_with(b"(*)") {
            (at, depth) = (at + opener.len(), depth + 1);
        } else {
            at += 1;
        }
    }
    Some(at)
}
