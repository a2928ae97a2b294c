//! The two dialects of WHILE: their grammars, and telling them apart.

use pest::Parser as _;

use crate::limits::MOST_OPENING_A_TEST;
use crate::notation::Span;
use crate::settings::{Dialect, Settings};
use crate::syntax::{Grammar, Nesting, Source, Token, TokenKind};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/while.pest"]
pub struct Parser;

fn kind_of(rule: Rule) -> TokenKind {
    match rule {
        Rule::keyword | Rule::c_keyword => TokenKind::Keyword,
        Rule::name | Rule::c_name => TokenKind::Name,
        Rule::number => TokenKind::Number,
        Rule::string => TokenKind::String,
        Rule::open_string => TokenKind::OpenString,
        Rule::symbol | Rule::c_symbol => TokenKind::Symbol,
        _ => TokenKind::Stray,
    }
}

const SEPARATES: &str = "`;` goes between statements, not after the last one";
const NO_MINUS: &str = "WHILE has no unary minus; write `0 - x`";

#[rustfmt::skip]
const KCL: Grammar<Rule> = Grammar {
    start: Rule::kcl,
    tokens: Rule::tokens,
    kind_of,
    vocabulary: &[
        ";", ")", "]", "}", ":=", "then", "do", "else", "upto", "0", "x", "(", "[", "{", "\"\"", "+", "-", "*", "/", "\\", "%",
        "==", "=", "!=", "<", "<=", ">", ">=", "&&", "||", "+=", "-=", "*=", "true", "false", "skip", "if", "while", "for",
        "read", "write", "new", "break",
    ],
    phrases: &[
        ("a statement", &["skip", "if", "x", "while", "for", "read", "write", "new", "break", "{"]),
        ("a condition", &["true", "false", "0", "x", "("]),
        ("an expression", &["0", "x", "("]),
        ("a comparison", &["==", "<", "=", "!=", "<=", ">", ">="]),
        ("an operator", &["+", "*", "-", "/", "\\", "%", "[", "&&", "||"]),
        ("`:=`", &[":=", "+=", "-=", "*=", "["]),
    ],
    advice: &[
        (";", "}", SEPARATES), (";", "else", SEPARATES), (";", "", SEPARATES), ("*", "-", NO_MINUS),
        ("*", "#", "a comment starts with `//`"), ("*", "/*", "a comment starts with `//`, and ends with its line"),
        ("*", "'", "strings are written between double quotes"), ("*", ";else", SEPARATES),
        ("*", "++", "WHILE has no `++`; write `x := x + 1`"), ("int", "*", "variables are not declared"),
    ],
    blocks: &[("{", "}")],
    nesting: Nesting {
        links: &[Rule::connective, Rule::adding, Rule::multiplying],
        loops: &[Rule::WHILE, Rule::FOR],
        scopes: &[],
    },
    plain_lines: &["skip", "skip ;", "while true do", "while true do {", "if true then", "if true then {", "} else {", "} ;"],
};

#[rustfmt::skip]
const CANTERBURY: Grammar<Rule> = Grammar {
    start: Rule::canterbury,
    tokens: Rule::c_tokens,
    kind_of,
    vocabulary: &[
        ";", ")", ":=", "then", "do", "end", "else", "0", "x", "(", "+", "-", "*", "/", "=", "!=", "<", "<=", ">", ">=", "and",
        "or", "not", "if", "while", "read", "write",
    ],
    phrases: &[
        ("a statement", &["read", "if", "x", "while", "write"]),
        ("a condition", &["not", "0", "x", "("]),
        ("an expression", &["0", "x", "("]),
        ("a comparison", &["=", "<", "!=", "<=", ">", ">="]),
        ("an operator", &["+", "*", "-", "/", "and", "or"]),
    ],
    advice: &[
        (";", "end", SEPARATES), (";", "else", SEPARATES), (";", "", SEPARATES), ("*", "-", NO_MINUS),
        ("=", "=", "equality is written `=`"),
    ],
    blocks: &[("if", "end"), ("while", "end")],
    nesting: Nesting {
        links: &[Rule::adding, Rule::multiplying],
        loops: &[Rule::C_WHILE],
        scopes: &[],
    },
    plain_lines: &["read x", "read x ;", "if 0 = 0 then"],
};

pub fn grammar(dialect: Dialect) -> &'static Grammar<Rule> {
    if dialect == Dialect::Kcl { &KCL } else { &CANTERBURY }
}

pub fn tokens<'a>(source: &'a Source, settings: &Settings) -> Vec<Token<'a>> {
    grammar(choose(source, settings).0).tokens::<Parser>(&source.text, source)
}

/// The dialect, and a note that says why.
pub fn choose(source: &Source, settings: &Settings) -> (Dialect, &'static str) {
    if let Some(dialect) = settings.dialect {
        return (dialect, "as --dialect says");
    }
    let tokens = if source.text.contains("end") { KCL.tokens::<Parser>(&source.text, source) } else { Vec::new() };
    let words: Vec<&str> = tokens.iter().map(|token| token.text).collect();
    let gives_end_a_value =
        |rest: &[&str]| matches!(rest, ["end", ":=" | "[", ..] | ["read", "end", ..] | ["read", "(", "end", ..]);
    if (0..words.len()).any(|start| gives_end_a_value(&words[start..])) {
        (Dialect::Kcl, "since `end` is a variable; --dialect overrides this")
    } else if words.contains(&"end") {
        (Dialect::Canterbury, "since it has the word `end`; --dialect overrides this")
    } else if settings.grouping.is_none()
        && settings.write.is_none()
        && !source.text.contains("//")
        && Parser::parse(Rule::canterbury, &source.text).is_ok()
    {
        (Dialect::Canterbury, "since it is valid in that dialect; --dialect overrides this")
    } else {
        (Dialect::Kcl, "since it has no `end`; --dialect overrides this")
    }
}

pub fn too_many_opening_a_test(source: &Source) -> Option<Span> {
    source.text.matches('(').nth(MOST_OPENING_A_TEST)?;
    let tokens = KCL.tokens::<Parser>(&source.text, source);
    let mut runs = tokens.chunk_by(|_, next| next.text == "(");
    let run =
        runs.find(|run| run.len() > MOST_OPENING_A_TEST + 1 && ["if", "while", "&&", "||"].contains(&run[0].text));
    run.map(|run| run[1].span)
}
