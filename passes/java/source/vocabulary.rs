//! The words in which Java's syntax errors are told.

use super::Rule;
use crate::syntax::{Grammar, Nesting, TokenKind};

#[rustfmt::skip]
pub const GRAMMAR: Grammar<Rule> = Grammar {
    start: Rule::unit,
    tokens: Rule::tokens,
    kind_of: |rule| match rule {
        Rule::keyword => TokenKind::Keyword,
        Rule::name => TokenKind::Name,
        Rule::number => TokenKind::Number,
        Rule::string | Rule::character => TokenKind::String,
        Rule::symbol => TokenKind::Symbol,
        Rule::open_string => TokenKind::OpenString,
        Rule::open_comment => TokenKind::OpenComment,
        _ => TokenKind::Stray,
    },
    vocabulary: &[
        ";", ")", "}", "]", "{", "(", "[", ",", ".", ":", "=", "x", "0", "+", "*", "++", "?", "!", "instanceof", "new",
        "this", "int", "void", "public", "static", "final", "class", "interface", "extends", "implements", "throws",
        "if", "else", "while", "do", "for", "switch", "case", "default", "break", "continue", "return", "throw", "try",
        "catch", "finally", "import", "package",
    ],
    phrases: &[
        ("a statement", &[
            "if", "while", "do", "for", "switch", "break", "continue", "return", "throw", "try", "0", "!", "x", "(", "+",
            "++", "new", "this", "int", "void", "public", "static", "final", "{", ";",
        ]),
        ("an expression", &["0", "!", "x", "(", "+", "++", "new", "this", "int", "void"]),
        ("an operator", &["*", "?", "+", "++", "=", "instanceof", ".", "[", "("]),
        ("a declaration", &["class", "public", "interface", "static", "final", "int", "void", "x", "{", ";"]),
        ("a type", &["int", "void", "x", "public", "static", "final"]),
    ],
    advice: &[
        (";", "else", "an `else` must follow the one statement of its `if`; put several in braces"),
        ("*", "", "a `}` ends each block, method and class"),
        ("*", "#", "a comment starts with `//`"),
    ],
    blocks: &[("{", "}")],
    nesting: Nesting {
        links: &[Rule::operator, Rule::choice, Rule::INSTANCEOF, Rule::prefix, Rule::cast, Rule::selector, Rule::index, Rule::step],
        loops: &[Rule::FOR, Rule::WHILE],
        scopes: &[Rule::CLASS, Rule::INTERFACE, Rule::TRY],
    },
    plain_lines: &[";", "{", "if ( 0 )", "if ( 0 ) {", "} else if ( 0 ) {", "} finally {", "switch ( 0 ) {", "case 0 :", "class x {", "}"],
};
