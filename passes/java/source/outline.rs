//! Hides the bodies of the library's methods, so that only those which a program reaches are parsed.
//!
//! The library's layout shows where they are: a member's first line is indented by four spaces, and so is its last.

const INDENT: &str = "    ";

/// The text, of the same length, with a comment for the inside of each body.
pub fn without_bodies(text: &str) -> String {
    let (mut outline, mut start) = (text.to_owned(), 0);
    for line in text.split_inclusive('\n') {
        let is_heading = line.strip_prefix(INDENT).is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        if let Some(open) = line.find(" {").filter(|&open| is_heading && is_signature(&line[..open])) {
            let inside = start + open + " {".len();
            let close = match line.trim_end().strip_suffix('}') {
                Some(whole) => Some(start + whole.len()),
                None => text[inside..].find("\n    }").map(|length| inside + length + 1 + INDENT.len()),
            };
            if let Some((close, blanks)) = close.and_then(|close| Some((close, (close - inside).checked_sub(4)?))) {
                outline.replace_range(inside..close, &["/*", &" ".repeat(blanks), "*/"].concat());
            }
        }
        start += line.len();
    }
    outline
}

fn is_signature(heading: &str) -> bool {
    heading.contains(')') && !heading.contains('=')
}
