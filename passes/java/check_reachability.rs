//! Rejects a statement that can never run, and a method that can end without its result.

use super::flags::Flags;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::java_typed::{Arm, Expr, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) {
    if context.has_errors() {
        return;
    }
    let mut flow = Flow::default();
    for routine in program.routines.iter().filter(|routine| !routine.flags.has("abstract")) {
        if flow.completes(&routine.body) && routine.method.result != "void" {
            context.error(closing_brace(&routine.body), "the method can reach its end without a `return`");
        }
    }
    for span in flow.unreachable {
        context.error(span, "this statement can never be reached");
    }
}

pub fn closing_brace(block: &Node<Stmt>) -> Span {
    Span { start: block.span().end.saturating_sub(1), ..block.span() }
}

pub fn can_complete(statement: &Node<Stmt>) -> bool {
    Flow::default().completes(statement)
}

pub fn truth(test: &Expr) -> Option<bool> {
    if let Expr::Value(value) = test { Some(value.bits != 0) } else { None }
}

#[derive(Default)]
struct Flow {
    /// The labels that something leaves.
    left: Vec<Name>,
    unreachable: OrderedSet<Span>,
}

impl Flow {
    /// Whether the statement can end normally, by the rules of the language and not by the values of variables.
    fn completes(&mut self, statement: &Node<Stmt>) -> bool {
        match &**statement {
            Stmt::Seq(steps) => {
                let Some(last) = steps.iter().position(|step| !self.completes(step)) else { return true };
                self.unreachable.extend(steps.get(last + 1).map(Node::span));
                false
            }
            Stmt::Declare(..) | Stmt::Let(..) | Stmt::Eval(_) => true,
            Stmt::If(_, yes, no) => self.completes(yes) | self.completes(no),
            Stmt::For(test, _, body) => {
                self.unreachable.extend((truth(test) == Some(false)).then_some(body.span()));
                self.completes(body);
                truth(test) != Some(true)
            }
            Stmt::DoWhile(body, test) => self.completes(body) && truth(test) != Some(true),
            Stmt::ForEach(.., body) => {
                self.completes(body);
                true
            }
            Stmt::Switch(_, arms) => {
                let (mut has_default, mut last_completes) = (false, true);
                for arm in arms {
                    let (Arm::On(_, body) | Arm::Otherwise(body)) = &**arm;
                    has_default |= matches!(**arm, Arm::Otherwise(_));
                    last_completes = self.completes(body);
                }
                last_completes || !has_default
            }
            Stmt::Labelled(label, body) => {
                let earlier = self.left.len();
                self.completes(body) || self.left[earlier..].contains(label)
            }
            Stmt::Leave(label) => {
                self.left.push(*label);
                false
            }
            Stmt::Return(_) | Stmt::Throw(_) => false,
            Stmt::Try(body, catches) => {
                catches.iter().fold(self.completes(body), |any, it| self.completes(&it.body) | any)
            }
            Stmt::Finally(body, cleanup) => {
                let earlier = self.left.len();
                let (body_completes, pending) = (self.completes(body), earlier..self.left.len());
                let cleanup_completes = self.completes(cleanup);
                if !cleanup_completes {
                    self.left.drain(pending);
                }
                body_completes && cleanup_completes
            }
        }
    }
}
