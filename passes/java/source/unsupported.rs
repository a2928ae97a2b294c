//! Recognises the parts of Java that nanoc leaves out, so that they are refused by name.

use crate::diagnostic::Diagnostic;
use crate::syntax::{Token, TokenKind};

/// Asked only of a text that does not parse.
pub fn first(tokens: &[Token]) -> Option<Diagnostic> {
    // For each brace that is open, whether it is a class's.
    let (mut braces, mut is_heading) = (Vec::new(), false);
    // With a brace missing, there is no telling a class's body from a method's.
    let is_balanced = is_balanced(tokens);
    (0..tokens.len()).find_map(|at| {
        let text = |offset: isize| at.checked_add_signed(offset).and_then(|at| tokens.get(at)).map_or("", |it| it.text);
        let is_name = |offset: usize| tokens.get(at + offset).is_some_and(|token| token.kind == TokenKind::Name);
        let statement = || tokens[..at].iter().rev().map(|token| token.text).take_while(|it| !";{}".contains(it));
        let what = match (text(-1), text(0), text(1)) {
            (_, "->", _) if statement().any(|word| word == "case" || word == "default") => "cases with `->` are",
            (_, "->", _) => "lambdas are",
            (_, "::", _) => "method references are",
            (_, "enum", _) => "enums are",
            (_, "record", _) if is_name(1) && text(2) == "(" => "records are",
            (_, "sealed", "class" | "interface" | "abstract") => "sealed classes are",
            (_, "assert", _) => "`assert` is",
            (_, "try", "(") => "try-with-resources is",
            (_, "synchronized", "(") => "threads (`synchronized`) are",
            (_, "import", "static") => "static imports are",
            (_, "\"\"", next) if next.starts_with('"') => "text blocks are",
            (_, "default", _) if braces.last() == Some(&true) => "default methods are",
            ("@", "interface", _) => "annotation types are",
            (".", "class", _) => "reflection (`.class`) is",
            (".", "this" | "super" | "new", _) => "inner classes are",
            ("=" | "+" | "return" | "(" | ",", "switch", _) => "switch expressions are",
            (_, "instanceof", _) if is_name(2) || (text(3) == "]" && is_name(4)) => "patterns are",
            (_, "<", _)
                if is_heading || (is_balanced && braces.last() == Some(&true) && statement().all(|it| it != "=")) =>
            {
                "generics are"
            }
            (_, "class" | "interface", _) if braces.last() == Some(&false) && is_balanced => "local classes are",
            (")", "{", _) if opens_creation(&tokens[..at]) => "anonymous classes are",
            (_, word, _) => {
                match word {
                    "class" | "interface" => is_heading = true,
                    "{" => braces.push(std::mem::take(&mut is_heading)),
                    "}" => _ = braces.pop(),
                    _ => {}
                }
                return None;
            }
        };
        Some(Diagnostic::error(tokens[at].span, format!("{what} not supported")))
    })
}

fn is_balanced(tokens: &[Token]) -> bool {
    let count = |brace: &str| tokens.iter().filter(|token| token.text == brace).count();
    count("{") == count("}")
}

/// Whether the tokens end with `new Name(...)`.
fn opens_creation(tokens: &[Token]) -> bool {
    let mut depth = 0;
    let mut earlier = tokens.iter().rev().skip_while(|token| {
        depth += i32::from(token.text == ")") - i32::from(token.text == "(");
        depth > 0
    });
    earlier.next();
    earlier
        .find(|token| token.kind != TokenKind::Name && !".<>".contains(token.text))
        .is_some_and(|it| it.text == "new")
}
