//! Pascal's tokens, and the words in which syntax errors talk about them.

use super::Rule;
use crate::syntax::{Grammar, Nesting, TokenKind};

#[rustfmt::skip]
pub const GRAMMAR: Grammar<Rule> = Grammar {
    start: Rule::file,
    tokens: Rule::tokens,
    kind_of: |rule| match rule {
        Rule::keyword => TokenKind::Keyword,
        Rule::name => TokenKind::Name,
        Rule::integer | Rule::real => TokenKind::Number,
        Rule::string => TokenKind::String,
        Rule::symbol => TokenKind::Symbol,
        Rule::open_string => TokenKind::OpenString,
        Rule::open_comment => TokenKind::OpenComment,
        _ => TokenKind::Stray,
    },
    vocabulary: &[
        ";", ")", "]", ",", ":=", ":", "THEN", "DO", "OF", "END", "BEGIN", ".", "..", "=", "(", "[", "^", "0", "x", "''",
        "+", "*", "-", "<", "NOT", "NIL", "TO", "DOWNTO", "IN", "ELSE", "UNTIL", "IF", "WHILE", "FOR", "REPEAT", "CASE",
        "WITH", "GOTO", "VAR", "CONST", "TYPE", "LABEL", "PROCEDURE", "FUNCTION", "PROGRAM", "USES", "ARRAY", "RECORD",
        "SET", "FILE", "PACKED",
    ],
    phrases: &[
        ("a type", &["ARRAY", "RECORD", "SET", "FILE", "PACKED", "PROCEDURE", "FUNCTION", "x", "0", "''", "(", "[", "^", "+", "-", "NOT", "NIL"]),
        ("a statement", &["IF", "WHILE", "FOR", "REPEAT", "CASE", "WITH", "GOTO", "BEGIN", "x", "0", "("]),
        ("an expression", &["NOT", "NIL", "0", "x", "''", "(", "[", "^", "+", "-"]),
        ("a declaration", &["LABEL", "TYPE", "VAR", "CONST", "PROCEDURE", "FUNCTION"]),
        ("an operator", &["*", "+", "-", "<", "=", "IN", "(", "[", "^", "."]),
        ("`.`", &[".", ".."]),
    ],
    advice: &[
        (";", "ELSE", "no `;` comes before `else`"),
        ("=", "=", "Pascal compares with a single `=`"),
        ("*", "!", "`not equal` is written `<>`"),
        ("*", "\"", "strings are written between single quotes"),
        ("*", "", "each `begin` needs its `end`, and the last `end` a full stop"),
        ("return", "*", "a function gives its result by assigning to its own name"),
        ("*", "/*", "a comment is written `{ ... }` or `(* ... *)`"),
        ("*", "VAR", "variables are declared above the `begin` of their block"),
    ],
    blocks: &[("BEGIN", "END"), ("CASE", "END"), ("RECORD", "END"), ("REPEAT", "UNTIL")],
    nesting: Nesting {
        links: &[Rule::relation, Rule::operator, Rule::prefix, Rule::arguments, Rule::indexes, Rule::field, Rule::CARET, Rule::AT],
        loops: &[Rule::FOR, Rule::WHILE, Rule::REPEAT],
        scopes: &[Rule::heading, Rule::WITH],
    },
    plain_lines: &[
        "x", "x ;", "IF 0 THEN", "IF 0 THEN BEGIN", "ELSE", "CASE 0 OF", "0 : ;", "UNTIL 0 ;", "PROCEDURE x ;", "VAR x : x ;",
        "x : x ;", "CONST x = 0 ;", "x = 0 ;", "x = RECORD",
    ],
};
