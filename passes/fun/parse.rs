//! Reads Fun source text. Operator chains stay flat.

use pest::iterators::Pair;

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::fun::{Case, Declare, Expr, Func, Link, Param, Program, Stmt};
use crate::settings::Grouping;
use crate::syntax::{self, Grammar, Nesting, Source, Token, TokenKind, child, children, parts};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/fun.pest"]
struct Parser;

/// Words that are keywords only in a program that does not declare them.
const NEW_WORDS: &[&str] = &["for", "to", "switch", "case", "default", "repeat", "until", "break", "continue"];

#[rustfmt::skip]
const GRAMMAR: Grammar<Rule> = Grammar {
    start: Rule::program,
    tokens: Rule::tokens,
    kind_of: |rule| match rule {
        Rule::keyword => TokenKind::Keyword,
        Rule::name => TokenKind::Name,
        Rule::number => TokenKind::Number,
        Rule::symbol => TokenKind::Symbol,
        _ => TokenKind::Stray,
    },
    vocabulary: &[
        ":", ")", ".", ",", "=", "(", "0", "x", "+", "-", "*", "/", "==", "<", ">", "true", "false", "not", "int", "bool",
        "proc", "func", "return", "if", "else", "while", "for", "to", "repeat", "repeat-until", "until", "switch", "case",
        "default", "break", "continue",
    ],
    phrases: &[
        ("an expression", &["0", "not", "x", "(", "true", "false"]),
        ("a command", &["if", "while", "x", "for", "repeat", "repeat-until", "switch", "break", "continue"]),
        ("an operator", &["+", "*", "-", "/", "==", "<", ">"]),
    ],
    advice: &[
        ("*", ";", "commands need nothing between them"),
        ("for", "int", "write `for i = ...`, which declares `i` if need be"),
        ("*", "int", "variables are declared before the first command of a routine, and globals before the first routine"),
        ("*", "bool", "variables are declared before the first command of a routine, and globals before the first routine"),
        ("*", "return", "`return` can only be the last command of a `func`"),
        ("*", "proc", "a `.` ends each routine and each `if`, `while`, `for` and `switch`"),
        ("*", "func", "a `.` ends each routine and each `if`, `while`, `for` and `switch`"),
        ("*", "", "a `.` ends each routine and each `if`, `while`, `for` and `switch`"),
        ("else", "if", "write `else: if ...`, with a `.` for each `if`"),
        ("<", "=", "Fun has no `<=`; write `not (a > b)`"),
        (">", "=", "Fun has no `>=`; write `not (a < b)`"),
        ("*", "!", "Fun has no `!=`; write `not (a == b)`"),
        ("*", "++", "Fun has no `++`; write `x = x + 1`"),
        ("*", "--", "Fun has no `--`; write `x = x - 1`"),
        ("*", "-", "Fun has no unary minus; write `0 - x`"),
        ("*", "//", "a comment starts with `#`"),
        ("*", "/*", "a comment starts with `#`, and ends with its line"),
        ("*", "{", "a body starts with `:` and ends with `.`"),
        ("*", "\"", "Fun has no strings"),
    ],
    blocks: &[
        ("proc", "."), ("func", "."), ("if", "."), ("while", "."), ("for", "."), ("switch", "."), ("repeat", "."),
        ("repeat-until", "."),
    ],
    nesting: Nesting {
        links: &[Rule::operator],
        loops: &[Rule::WHILE, Rule::FOR, Rule::REPEAT_UNTIL, Rule::REPEAT],
        scopes: &[],
    },
    plain_lines: &["if 0 :", "else :", "proc x ( ) :", "func int x ( ) :", "return 0", "x = 0 ."],
};

/// The text with the first letter of each declared new word capitalised, which makes the grammar take it as a name.
fn with_declared_words_freed(source: &Source) -> String {
    let tokens = GRAMMAR.tokens::<Parser>(&source.text, source);
    let declared =
        tokens.windows(2).filter(|pair| ["int", "bool", "proc"].contains(&pair[0].text)).map(|pair| pair[1].text);
    let freed: Set<&str> = declared.filter(|word| NEW_WORDS.contains(word)).collect();
    let mut text = source.text.clone();
    for token in tokens.iter().filter(|token| freed.contains(token.text)) {
        text[source.range(token.span.prefix(1))].make_ascii_uppercase();
    }
    text
}

pub fn tokens(source: &Source) -> Vec<Token<'_>> {
    let text = with_declared_words_freed(source);
    let as_written = |Token { kind, span, .. }| Token { kind, span, text: &source.text[source.range(span)] };
    GRAMMAR.tokens::<Parser>(&text, source).into_iter().map(as_written).collect()
}

pub fn run(context: &mut Context) -> Option<Node<Program>> {
    context.settings.grouping.get_or_insert(Grouping::Course);
    let text = with_declared_words_freed(context.source);
    let program = GRAMMAR.parse::<Parser>(&text, context)?;
    let mut builder = Builder { context };
    let globals = builder.variables(&program);
    let routines = children(&program, &[Rule::routine]).map(|routine| builder.routine(&routine)).collect();
    Some(Program { globals, routines }.at(context.source.span_of(0..0)))
}

struct Builder<'c, 'a> {
    context: &'c mut Context<'a>,
}

impl Builder<'_, '_> {
    fn span(&self, pair: &Pair<Rule>) -> Span {
        self.context.source.span(pair)
    }

    /// The first name in `pair`, as the source spells it.
    fn name(&self, pair: &Pair<Rule>) -> (Name, Span) {
        let (source, span) = (self.context.source, self.span(&child(pair, &[Rule::name])));
        (Name::new(&source.text[source.range(span)]), span)
    }

    fn kind(pair: &Pair<Rule>) -> Name {
        Name::new(children(pair, &[Rule::kind]).next().map_or("void", |kind| kind.as_str()))
    }

    fn variables(&mut self, owner: &Pair<Rule>) -> Vec<Node<Declare>> {
        let declare = |variable: Pair<Rule>| {
            let (name, span) = self.name(&variable);
            Declare { name, kind: Self::kind(&variable), value: self.expr(&child(&variable, &[Rule::expr])) }.at(span)
        };
        children(owner, &[Rule::variable]).map(declare).collect()
    }

    fn routine(&mut self, routine: &Pair<Rule>) -> Node<Func> {
        let (name, span) = self.name(routine);
        let parameter = |parameter: Pair<Rule>| {
            let (name, span) = self.name(&parameter);
            Param { name, kind: Self::kind(&parameter) }.at(span)
        };
        let parameters = children(routine, &[Rule::parameter]).map(parameter).collect();
        let locals = self.variables(routine);
        let mut body = self.command_list(&child(routine, &[Rule::commands]));
        for result in children(routine, &[Rule::expr]) {
            body.push(Stmt::Return(vec![self.expr(&result)]).at(self.span(&child(routine, &[Rule::RETURN]))));
        }
        let body = Stmt::Seq(body).at(Span { end: self.span(routine).end, ..span });
        Func { name, parameters, result: Self::kind(routine), locals, body }.at(span)
    }

    fn command_list(&mut self, commands: &Pair<Rule>) -> Vec<Node<Stmt>> {
        children(commands, &[Rule::command]).map(|command| self.command(&command)).collect()
    }

    fn commands(&mut self, commands: &Pair<Rule>) -> Node<Stmt> {
        Stmt::Seq(self.command_list(commands)).at(self.span(commands).prefix(0))
    }

    fn command(&mut self, command: &Pair<Rule>) -> Node<Stmt> {
        let exprs: Vec<_> = children(command, &[Rule::expr]).map(|expr| self.expr(&expr)).collect();
        let bodies: Vec<_> = children(command, &[Rule::commands]).map(|body| self.commands(&body)).collect();
        let first = &parts(command)[0];
        let form = match (first.as_rule(), &exprs[..], &bodies[..]) {
            (Rule::name, [value], _) => Stmt::Assign(self.name(command).0, value.clone()),
            (Rule::name, ..) => Stmt::Do(self.name(command).0, self.arguments(&child(command, &[Rule::arguments]))),
            (Rule::IF, [test], [then]) => Stmt::When(test.clone(), then.clone()),
            (Rule::IF, [test], [then, otherwise]) => Stmt::If(test.clone(), then.clone(), otherwise.clone()),
            (Rule::WHILE, [test], [body]) => Stmt::While(test.clone(), body.clone()),
            (Rule::REPEAT_UNTIL, [done], [body]) => Stmt::Until(done.clone(), body.clone()),
            (Rule::REPEAT, [done], [body]) => Stmt::Repeat(body.clone(), done.clone()),
            (Rule::FOR, [first, last], [body]) => {
                let (counter, span) = self.name(command);
                return Stmt::Count(counter, first.clone(), last.clone(), body.clone()).at(span);
            }
            (Rule::SWITCH, [subject], [default]) => {
                let cases = children(command, &[Rule::case]).map(|case| self.case(&case)).collect();
                Stmt::Switch(subject.clone(), cases, default.clone())
            }
            (Rule::BREAK, ..) => Stmt::Break,
            (Rule::CONTINUE, ..) => Stmt::Continue,
            (first, ..) => unreachable!("no arm builds a command that starts with {first:?}"),
        };
        form.at(self.span(first))
    }

    fn case(&mut self, case: &Pair<Rule>) -> Node<Case> {
        let guards: Vec<_> =
            children(case, &[Rule::number, Rule::TRUE, Rule::FALSE]).map(|guard| self.literal(&guard)).collect();
        let (low, high) = (guards[0].clone(), guards[guards.len() - 1].clone());
        let span = Span { end: high.span().end, ..low.span() };
        Case { low, high, body: self.commands(&child(case, &[Rule::commands])) }.at(span)
    }

    fn arguments(&mut self, arguments: &Pair<Rule>) -> Vec<Node<Expr>> {
        children(arguments, &[Rule::expr]).map(|argument| self.expr(&argument)).collect()
    }

    fn expr(&mut self, expr: &Pair<Rule>) -> Node<Expr> {
        match &parts(expr)[..] {
            [left, relation, right] => {
                let (left, right) = (self.chain(left), self.chain(right));
                let span = Span { end: right.span().end, ..left.span() };
                Expr::Op(syntax::operator(relation.as_str()), vec![left, right]).at(span)
            }
            parts => self.chain(&parts[0]),
        }
    }

    fn chain(&mut self, chain: &Pair<Rule>) -> Node<Expr> {
        let parts = parts(chain);
        let first = self.primary(&parts[0]);
        let link = |[operator, operand]: &[Pair<Rule>; 2]| {
            Link::Op(syntax::operator(operator.as_str()), self.primary(operand)).at(self.span(operator))
        };
        let links: Vec<_> = parts[1..].as_chunks().0.iter().map(link).collect();
        let Some(Link::Op(_, last)) = links.last().map(|link| &**link) else { return first };
        let span = Span { end: last.span().end, ..self.span(chain) };
        Expr::Chain(first, links).at(span)
    }

    fn primary(&mut self, primary: &Pair<Rule>) -> Node<Expr> {
        let parts = parts(primary);
        match (parts[0].as_rule(), parts.get(1)) {
            (Rule::name, None) => Expr::Name(self.name(primary).0).at(self.span(&parts[0])),
            (Rule::name, Some(arguments)) => {
                Expr::Call(self.name(primary).0, self.arguments(arguments)).at(self.span(primary))
            }
            (Rule::NOT, Some(operand)) => {
                let operand = self.primary(operand);
                let span = Span { end: operand.span().end, ..self.span(primary) };
                Expr::Op(Op::i32(Operator::Not), vec![operand]).at(span)
            }
            (Rule::OPEN, Some(inner)) => Expr::clone(&self.expr(inner)).at(self.span(primary)),
            _ => self.literal(&parts[0]),
        }
    }

    fn literal(&mut self, token: &Pair<Rule>) -> Node<Expr> {
        let form = match token.as_rule() {
            Rule::TRUE => Expr::True,
            Rule::FALSE => Expr::False,
            _ => Expr::Value(syntax::number(token, self.context)),
        };
        form.at(self.span(token))
    }
}
