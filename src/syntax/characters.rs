//! Characters that no language has, most of them pasted from slides or a word processor.

const CURLY_QUOTES: &str = "‘’‚“”„´";
const DASHES: &str = "‐‑–—−";
const SIGNS: [(&str, &str); 8] =
    [("×", "*"), ("∗", "*"), ("÷", "/"), ("≤", "<="), ("≥", ">="), ("…", ".."), ("≔", ":="), ("\u{37E}", ";")];

pub fn complaint(stray: &str) -> String {
    let character = stray.chars().next().unwrap_or_default();
    // The full-width forms of East Asian keyboards are in the order of ASCII.
    let narrow = ('！'..='～').contains(&character).then(|| char::from((character as u32 - 0xFEE0) as u8).to_string());
    let sign = SIGNS.iter().find(|(sign, _)| *sign == stray).map(|(_, plain)| (*plain).to_owned());
    match sign.or(narrow) {
        Some(plain) => format!("the character `{stray}` is not allowed here; did you mean `{plain}`?"),
        None if CURLY_QUOTES.contains(character) => "this is a curly quote; type a straight one".to_owned(),
        None if DASHES.contains(character) => "this is a dash; type a minus sign, `-`".to_owned(),
        None if character == '\u{A0}' => "this is a no-break space; type a plain one".to_owned(),
        None if character.is_control() || character.is_whitespace() || "\u{200B}\u{FEFF}".contains(character) => {
            format!("the character {} is not allowed here", stray.escape_unicode())
        }
        None => format!("the character `{stray}` is not allowed here"),
    }
}
