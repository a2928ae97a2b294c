//! Reads WHILE source text, in the dialect that the text suggests. Operator chains stay flat.

use pest::iterators::Pair;

use super::dialect::{self, Parser, Rule};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::r#while::{Cond, Expr, Joint, Link, Program, Stmt};
use crate::limits::MOST_OPENING_A_TEST;
use crate::settings::{Dialect, Grouping, WriteMode};
use crate::syntax::{self, child, children, parts};

const NAME: &[Rule] = &[Rule::name, Rule::c_name];
const SUM: &[Rule] = &[Rule::sum, Rule::c_sum];
const BODY: &[Rule] = &[Rule::block, Rule::statements, Rule::c_statements];

/// The longest string that a JVM class file is sure to hold, whatever its bytes are.
const LONGEST_STRING: usize = 32_767;

pub fn run(context: &mut Context) -> Option<Node<Program>> {
    let source = context.source;
    let (dialect, reason) = dialect::choose(source, &context.settings);
    context.settings.dialect = Some(dialect);
    if let Some(span) = (dialect == Dialect::Kcl).then(|| dialect::too_many_opening_a_test(source)).flatten() {
        context.error(
            span,
            format!("this is nested too deeply: the limit is {MOST_OPENING_A_TEST} `(`s at the start of a test"),
        );
        return None;
    }
    let program = dialect::grammar(dialect).parse::<Parser>(&source.text, context);
    if dialect == Dialect::Canterbury {
        if let Some(comment) = source.text.find("//") {
            context.error(source.span_of(comment..comment + 2), "this dialect has no comments");
        }
        // Canterbury's own grammar groups as school does.
        context.settings.grouping = Some(Grouping::School);
    }
    let title = if dialect == Dialect::Kcl { "KCL" } else { "Canterbury" };
    if let Some(first) = context.diagnostics.iter_mut().min_by_key(|error| error.span.start) {
        first.message += &format!(" (in {title} WHILE)");
        first.notes.push(format!("note: the file is read as {title} WHILE, {reason}"));
    }
    let mut builder = Builder { context, has_newline_escape: false };
    let body = builder.statement(&child(&program?, BODY));
    let inferred = if builder.has_newline_escape { WriteMode::Plain } else { WriteMode::Line };
    context.settings.write.get_or_insert(inferred);
    context.settings.grouping.get_or_insert(Grouping::School);
    Some(Program { body }.at(source.span_of(0..0)))
}

struct Builder<'c, 'a> {
    context: &'c mut Context<'a>,
    has_newline_escape: bool,
}

fn name(pair: &Pair<Rule>) -> Name {
    Name::new(child(pair, NAME).as_str())
}

impl Builder<'_, '_> {
    fn span(&self, pair: &Pair<Rule>) -> Span {
        self.context.source.span(pair)
    }

    /// A statement, a block or a list of statements.
    fn statement(&mut self, statement: &Pair<Rule>) -> Node<Stmt> {
        if BODY.contains(&statement.as_rule()) {
            let inside = children(statement, &[Rule::statements, Rule::statement, Rule::c_statement]);
            let mut steps: Vec<_> = inside.map(|step| self.statement(&step)).collect();
            return if steps.len() == 1 {
                steps.remove(0)
            } else {
                Stmt::Seq(steps).at(self.span(statement).prefix(0))
            };
        }
        let tests: Vec<_> =
            children(statement, &[Rule::condition, Rule::c_condition]).map(|test| self.condition(&test)).collect();
        let sums: Vec<_> = children(statement, SUM).map(|sum| self.expr(&sum)).collect();
        let bodies: Vec<_> = children(statement, BODY).map(|body| self.statement(&body)).collect();
        let parts = parts(statement);
        let form = match (parts[0].as_rule(), &sums[..], &bodies[..]) {
            (Rule::name | Rule::c_name, [value], _) => match parts[1].as_rule() {
                Rule::update => Stmt::Update(name(statement), syntax::operator(parts[1].as_str()), value.clone()),
                Rule::subscript => Stmt::Store(name(statement), self.expr(&child(&parts[1], SUM)), value.clone()),
                _ => Stmt::Set(name(statement), value.clone()),
            },
            (Rule::NEW, ..) => {
                Stmt::New(name(statement), syntax::number(&child(statement, &[Rule::number]), self.context).bits)
            }
            (Rule::READ | Rule::C_READ, ..) => Stmt::Read(name(statement)),
            (Rule::WRITE | Rule::C_WRITE, [value], _) => Stmt::Write(value.clone()),
            (Rule::WRITE, ..) => Stmt::WriteText(self.string(&child(statement, &[Rule::string]))),
            (Rule::IF | Rule::C_IF, _, [then, otherwise]) => {
                Stmt::If(tests[0].clone(), then.clone(), otherwise.clone())
            }
            (Rule::C_IF, _, [then]) => Stmt::When(tests[0].clone(), then.clone()),
            (Rule::WHILE | Rule::C_WHILE, _, [body]) => Stmt::While(tests[0].clone(), body.clone()),
            (Rule::FOR, [first, last], [body]) => {
                Stmt::Count(name(statement), first.clone(), last.clone(), body.clone())
            }
            (Rule::SKIP, ..) => Stmt::Seq(Vec::new()),
            (Rule::BREAK, ..) => Stmt::Break,
            _ => unreachable!("the grammar has no such statement"),
        };
        // A statement about a variable is placed at that variable.
        form.at(self.span(&children(statement, NAME).next().unwrap_or(parts[0].clone())))
    }

    fn string(&mut self, string: &Pair<Rule>) -> Text {
        let (quoted, start) = (string.as_str(), string.as_span().start() + 1);
        let mut characters = quoted[1..quoted.len() - 1].char_indices();
        let mut text = String::new();
        while let Some((offset, character)) = characters.next() {
            let escaped = if character == '\\' { characters.next().map(|(_, escaped)| escaped) } else { None };
            self.has_newline_escape |= escaped == Some('n');
            text.push(match escaped {
                None => character,
                Some('n') => '\n',
                Some('t') => '\t',
                Some('r') => '\r',
                Some(itself @ ('"' | '\\')) => itself,
                Some(other) => {
                    let span = self.context.source.span_of(start + offset..start + offset + 1 + other.len_utf8());
                    self.context
                        .error(span, format!("unknown escape `\\{other}`"))
                        .help(r#"the escapes are \n \t \r \" and \\"#);
                    other
                }
            });
        }
        let bytes = self.context.source.encode(&text);
        if bytes.len() > LONGEST_STRING {
            self.context
                .error(self.span(string).prefix(1), format!("a string can hold at most {LONGEST_STRING} bytes"));
        }
        bytes.into()
    }

    fn condition(&mut self, condition: &Pair<Rule>) -> Node<Cond> {
        let parts = parts(condition);
        let first = self.test(&parts[0]);
        let joint = |[connective, test]: &[Pair<Rule>; 2]| {
            let joint = if matches!(connective.as_str(), "&&" | "and") { Joint::AndAlso } else { Joint::OrElse };
            joint(self.test(test)).at(self.span(connective))
        };
        let joints: Vec<_> = parts[1..].as_chunks().0.iter().map(joint).collect();
        if joints.is_empty() { first } else { Cond::Tests(first, joints).at(self.span(condition)) }
    }

    fn test(&mut self, test: &Pair<Rule>) -> Node<Cond> {
        let (parts, span) = (parts(test), self.span(test));
        let form = match parts[0].as_rule() {
            Rule::TRUE => Cond::Always,
            Rule::FALSE => Cond::Never,
            Rule::OPEN => return self.condition(&parts[1]),
            Rule::C_NOT => Cond::Not(self.test(&parts[1])),
            _ => {
                let operands = vec![self.expr(&parts[0]), self.expr(&parts[2])];
                Cond::Expr(Expr::Op(syntax::operator(parts[1].as_str()), operands).at(span))
            }
        };
        form.at(span)
    }

    /// A sum, a product or an atom.
    fn expr(&mut self, expr: &Pair<Rule>) -> Node<Expr> {
        let parts = parts(expr);
        let span = self.span(&parts[0]);
        match (parts[0].as_rule(), &parts[1..]) {
            (Rule::number, _) => Expr::Value(syntax::number(&parts[0], self.context)).at(span),
            (Rule::name, [subscript]) => Expr::Load(name(expr), self.expr(&child(subscript, SUM))).at(span),
            (Rule::name | Rule::c_name, _) => Expr::Name(name(expr)).at(span),
            (Rule::OPEN, _) => self.expr(&parts[1]),
            (_, []) => self.expr(&parts[0]),
            (_, rest) => {
                let first = self.expr(&parts[0]);
                let link = |[operator, operand]: &[Pair<Rule>; 2]| {
                    Link::Op(syntax::operator(operator.as_str()), self.expr(operand)).at(self.span(operator))
                };
                let links = rest.as_chunks().0.iter().map(link).collect();
                Expr::Chain(first, links).at(self.span(expr).prefix(expr.as_str().trim_end().len()))
            }
        }
    }
}
