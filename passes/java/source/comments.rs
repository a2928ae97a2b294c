//! Finds a comment that lacks its `*/`, and so has swallowed the code down to the end of the next one.

use crate::diagnostic::Diagnostic;
use crate::syntax::Source;

/// Asked only of a file with errors, which this may explain.
pub fn runaway_comment(source: &Source) -> Option<Diagnostic> {
    let mut start = 0;
    super::tokens(source).iter().find_map(|token| {
        let token = source.range(token.span);
        let gap = std::mem::replace(&mut start, token.end)..token.start;
        let opener = gap.end - source.text[gap.clone()].trim_start().len();
        let (inside, _) = source.text[opener..gap.end].strip_prefix("/*")?.split_once("*/")?;
        inside.lines().skip(1).any(|line| line.trim_start().starts_with("/*")).then(|| {
            let message = "this comment runs on into the next one; is its `*/` missing?";
            Diagnostic::warning(source.span_of(opener..opener + 2), message)
        })
    })
}
