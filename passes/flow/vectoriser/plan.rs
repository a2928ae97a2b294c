//! Lays out the blocks of a vector loop, which stand between the old loop's entry and its header.

use super::widen::Code;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Stmt, To, Var};
use crate::passes::flow::building::{apply, named, number, offset, times, to};

pub struct Plan {
    /// Works out `turns`. If one of the guards then fails, the old loop does all the work.
    pub counting: Vec<Node<Stmt>>,
    pub guards: Vec<Node<Expr>>,
    pub turns: Name,
    /// Moves by `stride` in each turn, and is called `done` afterwards.
    pub progress: Name,
    pub stride: i32,
    pub done: Name,
    /// Not 0 if the turn would fail a check.
    pub failures: Option<Node<Expr>>,
    /// What follows the new loop, and the arguments with which the old one then starts.
    pub ending: Vec<Node<Stmt>>,
    pub onward: Vec<Node<Expr>>,
}

impl Plan {
    pub fn blocks(self, mut code: Code, vector: Type, entry: &Node<To>, fresh: &mut Fresh) -> Vec<Node<Block>> {
        let span = entry.span();
        let [start, repeat, end] = [name!("$vectors"); 3].map(|like| fresh.name(like));
        let [goal, further] = [name!("$goal"), self.progress].map(|like| fresh.name(like));
        let labels: Vec<Name> = self.guards.iter().map(|_| fresh.name(name!("$guard"))).chain([start]).collect();
        let block = |label, parameters: Vec<(Name, Type)>, body, exit: Exit| {
            let parameters = parameters.into_iter().map(|(name, ty)| Var { name, ty }.at(span)).collect();
            Block { label, parameters, body, exit: exit.at(span) }.at(span)
        };
        let guard = |(test, pair): (Node<Expr>, &[Name])| {
            block(pair[0], Vec::new(), Vec::new(), Exit::Branch(test, to(pair[1], Vec::new(), span), entry.clone()))
        };
        let mut blocks: Vec<_> = self.guards.into_iter().zip(labels.windows(2)).map(guard).collect();

        code.scalars.push(Stmt::Let(goal, times(named(self.turns, span), self.stride.signum())).at(span));
        let firsts = code.carried.iter().map(|carried| carried.first.clone()).chain([number(0, span)]).collect();
        blocks.push(block(
            start,
            Vec::new(),
            [code.scalars, code.spreads].concat(),
            Exit::Jump(to(repeat, firsts, span)),
        ));
        blocks[0] = blocks[0].with(|first| _ = first.body.splice(..0, self.counting));

        let leave_at = |progress: Name| to(end, vec![named(progress, span)], span);
        let mut parameters: Vec<_> = code.carried.iter().map(|carried| (carried.name, vector)).collect();
        parameters.push((self.progress, Type::I32));
        let mut last = repeat;
        if let Some(failures) = self.failures {
            last = fresh.name(repeat);
            let exit = Exit::Branch(failures, leave_at(self.progress), to(last, Vec::new(), span));
            blocks.push(block(repeat, std::mem::take(&mut parameters), code.opening, exit));
        }
        code.body.push(Stmt::Let(further, offset(&named(self.progress, span), self.stride)).at(span));
        let nexts = code.carried.into_iter().map(|carried| carried.next).chain([named(further, span)]).collect();
        let goes_on = apply(Operator::Ne, named(further, span), named(goal, span));
        blocks.push(block(
            last,
            parameters,
            code.body,
            Exit::Branch(goes_on, to(repeat, nexts, span), leave_at(further)),
        ));
        blocks.push(block(
            end,
            vec![(self.done, Type::I32)],
            self.ending,
            Exit::Jump(to(entry.label, self.onward, span)),
        ));
        blocks
    }
}
