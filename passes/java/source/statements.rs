//! Builds statements.

use super::{Builder, Pair, Rule};
use crate::ir::prelude::*;
use crate::languages::java::{Arm, Catch, Expr, Stmt};
use crate::syntax::{child, children, parts};

impl Builder<'_> {
    pub fn block(&mut self, block: &Pair) -> Node<Stmt> {
        Stmt::Block(self.statements(block)).at(self.span(block))
    }

    fn statements(&mut self, owner: &Pair) -> Vec<Node<Stmt>> {
        let statement = |pair: Pair| match pair.as_rule() {
            Rule::declaration => self.declaration(&pair),
            _ => self.statement(&pair),
        };
        children(owner, &[Rule::declaration, Rule::statement]).map(statement).collect()
    }

    fn declaration(&mut self, declaration: &Pair) -> Node<Stmt> {
        let modifiers = self.modifiers(declaration);
        Stmt::Declare(self.variables(modifiers, declaration)).at(self.span(declaration))
    }

    fn statement(&mut self, statement: &Pair) -> Node<Stmt> {
        let parts = parts(statement);
        let label = || children(statement, &[Rule::name]).map(|label| Name::new(label.as_str())).collect();
        let built = match parts[0].as_rule() {
            Rule::expr => return self.effect(&parts[0]),
            Rule::block => return self.block(&parts[0]),
            Rule::name => Stmt::Labelled(self.name(statement).0, self.statement(&parts[2])),
            Rule::IF => {
                let mut branches = self.statements(statement);
                Stmt::If(self.expr(&parts[2]), branches.remove(0), branches)
            }
            Rule::WHILE => Stmt::While(self.expr(&parts[2]), self.statement(&parts[4])),
            Rule::DO => Stmt::Do(self.statement(&parts[1]), self.expr(&parts[4])),
            Rule::FOR if parts[2].as_rule() == Rule::parameter => {
                Stmt::ForEach(self.parameter(&parts[2]), self.expr(&parts[4]), self.statement(&parts[6]))
            }
            Rule::FOR => {
                let first = match parts[2].as_rule() {
                    Rule::declaration => vec![self.declaration(&parts[2])],
                    _ => self.steps(statement),
                };
                let steps = children(statement, &[Rule::later]).flat_map(|later| self.steps(&later)).collect();
                Stmt::For(first, self.exprs(statement), steps, self.statement(&child(statement, &[Rule::statement])))
            }
            Rule::SWITCH => {
                Stmt::Switch(self.expr(&parts[2]), children(statement, &[Rule::arm]).map(|it| self.arm(&it)).collect())
            }
            Rule::BREAK => Stmt::Break(label()),
            Rule::CONTINUE => Stmt::Continue(label()),
            Rule::RETURN => Stmt::Return(self.exprs(statement)),
            Rule::THROW => Stmt::Throw(self.expr(&parts[1])),
            Rule::TRY => {
                let mut blocks: Vec<_> = children(statement, &[Rule::block]).map(|block| self.block(&block)).collect();
                let catches = children(statement, &[Rule::catch]).map(|catch| self.catch(&catch)).collect();
                Stmt::Try(blocks.remove(0), catches, blocks)
            }
            _ => Stmt::Block(Vec::new()),
        };
        built.at(self.span(statement))
    }

    fn steps(&mut self, owner: &Pair) -> Vec<Node<Stmt>> {
        let steps = children(owner, &[Rule::steps]).flat_map(|steps| children(&steps, &[Rule::expr]));
        steps.map(|step| self.effect(&step)).collect()
    }

    fn effect(&mut self, pair: &Pair) -> Node<Stmt> {
        let effect = self.expr(pair);
        let is_bracketed =
            parts(pair).len() == 1 && parts(&parts(pair)[0]).last().is_some_and(|it| it.as_rule() == Rule::CLOSE);
        let does_something = match *effect {
            Expr::Assign(..) | Expr::Call(..) | Expr::New(..) | Expr::Postfix(..) => true,
            Expr::Prefix(operator, _) => operator == "++" || operator == "--",
            _ => false,
        };
        if !does_something || is_bracketed {
            self.error(
                pair,
                "this is not a statement: only an assignment, `++`, `--`, a call or `new` can stand alone",
            );
        }
        Stmt::Eval(effect).at(self.span(pair))
    }

    fn arm(&mut self, arm: &Pair) -> Node<Arm> {
        let labels = children(arm, &[Rule::steps]).flat_map(|labels| self.exprs(&labels)).collect();
        Arm { labels, body: self.statements(arm) }.at(self.span(&parts(arm)[0]))
    }

    fn catch(&mut self, catch: &Pair) -> Node<Catch> {
        let (modifiers, kinds, (name, span)) = (self.modifiers(catch), self.kinds(catch), self.name(catch));
        Catch { modifiers, kinds, name, body: self.block(&child(catch, &[Rule::block])) }.at(span)
    }
}
