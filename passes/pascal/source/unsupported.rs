//! Recognises the parts of Object Pascal that nanoc leaves out, so that they are refused by name.

use crate::diagnostic::Diagnostic;
use crate::syntax::{Token, TokenKind};

/// Asked only of a text that does not parse, since these words are ordinary names elsewhere.
pub fn first(tokens: &[Token]) -> Option<Diagnostic> {
    let has = |word: &str| tokens.iter().any(|token| token.text == word);
    let handles_exceptions = has("except") || has("finally");
    tokens.windows(3).find_map(|window| {
        let [before, word, after] = window else { return None };
        let is_before_name = after.kind == TokenKind::Name;
        let what = match (before.text, word.text, after.text) {
            ("=" | "PACKED", "class", _) | (_, "class", "PROCEDURE" | "FUNCTION") => "classes are",
            ("=" | "PACKED", "object", _) | ("OF", "object", _) => "objects are",
            ("=", "INTERFACE", _) => "interfaces are",
            (_, "constructor" | "destructor" | "property", _) if is_before_name => "classes are",
            (_, "generic" | "specialize", _) if after.kind != TokenKind::Symbol => "generics are",
            ("TYPE", _, "<") => "generics are",
            (_, "helper", "FOR") => "type helpers are",
            (_, "asm", _) | (";", "assembler", ";") if after.text != ":=" => "inline assembler is",
            (_, "try", _) if handles_exceptions && before.text != "PROCEDURE" => "exceptions (`try`) are",
            (_, "raise", _) if is_before_name => "exceptions (`raise`) are",
            (";", "cvar", ";") => "variables that are shared with C are",
            _ => return None,
        };
        Some(Diagnostic::error(word.span, format!("{what} not supported")))
    })
}
