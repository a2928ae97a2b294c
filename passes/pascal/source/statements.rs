//! Builds statements.

use super::Rule;
use super::builder::{Builder, Pair, all, optional};
use crate::ir::prelude::*;
use crate::languages::pascal::{Arm, Stmt};
use crate::syntax::{child, parts};

impl Builder<'_> {
    pub fn statements(&mut self, statements: &Pair) -> Node<Stmt> {
        self.statements_until(statements, self.span(statements).start)
    }

    /// The span takes in the word that ends them, where a debugger stops last.
    pub fn statements_until(&mut self, statements: &Pair, end: u32) -> Node<Stmt> {
        let mut steps = self.inner_statements(statements);
        steps.retain(|step| !matches!(&**step, Stmt::Seq(inner) if inner.is_empty()));
        Stmt::Seq(steps).at(Span { end, ..self.span(statements) })
    }

    fn inner_statements(&mut self, owner: &Pair) -> Vec<Node<Stmt>> {
        all(owner, Rule::statement).map(|statement| self.statement(&statement)).collect()
    }

    fn statement(&mut self, statement: &Pair) -> Node<Stmt> {
        let (switches, span) = (self.switches_before(statement), self.span(statement).prefix(0));
        let parts = parts(statement);
        let is_labelled = parts.get(1).is_some();
        let mut built = match parts.get(if is_labelled { 2 } else { 0 }) {
            Some(unlabelled) => self.unlabelled(unlabelled),
            None => Stmt::Seq(Vec::new()).at(span),
        };
        if !switches.is_empty() {
            let switches = switches.into_iter().map(|switch| Stmt::Directive(switch).at(span));
            built = Stmt::Seq(switches.chain([built]).collect()).at(span);
        }
        if is_labelled { Stmt::Labelled(self.label(&parts[0]), built).at(self.span(&parts[0])) } else { built }
    }

    fn unlabelled(&mut self, statement: &Pair) -> Node<Stmt> {
        let parts = parts(statement);
        let (span, mut exprs) = (self.span(&parts[0]), self.exprs(statement).into_iter());
        let mut expr = || exprs.next().expect("the grammar requires this expression");
        let form = match statement.as_rule() {
            Rule::compound => return self.compound(statement),
            Rule::action => match parts.get(1) {
                None => Stmt::Do(self.factor(&parts[0])),
                Some(sign) if sign.as_rule() == Rule::ASSIGN => Stmt::Assign(self.factor(&parts[0]), expr()),
                Some(sign) => {
                    self.extension(sign, &format!("`{}`", sign.as_str()));
                    Stmt::Update(Name::new(&sign.as_str()[..1]), self.factor(&parts[0]), expr())
                }
            },
            Rule::if_then => {
                let mut branches = self.inner_statements(statement);
                Stmt::If(expr(), branches.remove(0), branches)
            }
            Rule::for_do => {
                let (counter, body) = (self.factor(&parts[1]), self.last_statement(&parts));
                self.extensions(statement, Rule::IN, "`for ... in`");
                match parts[2].as_rule() {
                    Rule::IN => Stmt::ForIn(counter, expr(), body),
                    _ => Stmt::For(counter, Name::new(&parts[4].as_str().to_lowercase()), expr(), expr(), body),
                }
            }
            Rule::while_do => Stmt::While(expr(), self.last_statement(&parts)),
            Rule::repeat_until => Stmt::Repeat(self.statements(&parts[1]), expr()),
            Rule::case_of => {
                self.extensions(statement, Rule::ELSE, "`else` in `case`");
                let arms = all(statement, Rule::arm).map(|arm| self.arm(&arm)).collect();
                Stmt::Case(
                    expr(),
                    arms,
                    Vec::from_iter(optional(statement, Rule::statements).map(|rest| self.statements(&rest))),
                )
            }
            Rule::with_do => {
                return exprs.rfold(self.last_statement(&parts), |body, record| Stmt::With(record, body).at(span));
            }
            _ => return Stmt::Goto(self.label(&parts[1])).at(self.span(statement)),
        };
        form.at(span)
    }

    fn last_statement(&mut self, parts: &[Pair]) -> Node<Stmt> {
        self.statement(&parts[parts.len() - 1])
    }

    fn arm(&mut self, arm: &Pair) -> Node<Arm> {
        let labels = self.case_labels(arm);
        let span = labels[0].span();
        Arm { labels, body: self.statement(&child(arm, &[Rule::statement])) }.at(span)
    }
}
