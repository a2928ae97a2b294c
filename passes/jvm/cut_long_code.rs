//! Cuts long statements into short ones and long blocks into chains, so that a method can be split between them.

use crate::analysis::{Definitions, Types};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Func, Program, Stmt, Var};
use crate::target::jvm::size::estimate;

/// No piece is longer than this share of a method.
const PIECES_PER_METHOD: usize = 8;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let (limit, definitions) = (context.settings.method_limit(), Definitions::of_flow(program));
    program.map_routines(|routine| {
        if estimate(routine) <= limit {
            return routine.clone();
        }
        let (types, fresh) = (Types::of(routine, &definitions), Fresh::avoiding(routine));
        let mut cutter = Cutter {
            longest: limit / PIECES_PER_METHOD,
            types,
            fresh,
            spares: OrderedMap::default(),
            steps: Vec::new(),
        };
        let blocks = routine.blocks.iter().flat_map(|block| cutter.block(block)).collect();
        routine.with(|routine: &mut Func| {
            routine.blocks = blocks;
            routine.locals.extend(cutter.spares.into_values());
        })
    })
}

struct Cutter<'a> {
    longest: usize,
    types: Types<'a>,
    fresh: Fresh,
    /// Variables that stand in for the operand stack, by depth and type.
    spares: OrderedMap<(usize, Type), Node<Var>>,
    steps: Vec<Node<Stmt>>,
}

impl Cutter<'_> {
    fn block(&mut self, block: &Node<Block>) -> Vec<Node<Block>> {
        for stmt in &block.body {
            let short = self.shorten(stmt);
            self.steps.push(short);
        }
        let exit = self.shorten(&block.exit);
        let (mut pieces, mut piece, mut size) =
            (Vec::new(), Block { body: Vec::new(), exit: exit.clone(), ..Block::clone(block) }, 0);
        for stmt in std::mem::take(&mut self.steps) {
            if size > self.longest {
                let label = self.fresh.name(name!("$more"));
                piece.exit = Exit::jump(label, stmt.span());
                pieces.push(std::mem::replace(
                    &mut piece,
                    Block { label, parameters: Vec::new(), body: Vec::new(), exit: exit.clone() },
                ));
                size = 0;
            }
            size += estimate(&stmt);
            piece.body.push(stmt);
        }
        pieces.into_iter().chain([piece]).map(|piece| piece.at(block.span())).collect()
    }

    /// Evaluates a long statement's operators one at a time and in order, as the stack would have.
    fn shorten<T: Sort>(&mut self, code: &Node<T>) -> Node<T> {
        if estimate(code) <= self.longest {
            return code.clone();
        }
        let mut in_use = Set::default();
        code.rewrite(&mut |expr: Node<Expr>| {
            if matches!(*expr, Expr::Value(_) | Expr::Text(_) | Expr::Line | Expr::Name(_) | Expr::Address(_)) {
                return expr;
            }
            crate::analysis::reads_of(&expr, |name| _ = in_use.remove(&name));
            let (ty, span) = (self.types.expr(&expr), expr.span());
            let spare = self
                .spares
                .entry((in_use.len(), ty))
                .or_insert_with(|| Var { name: self.fresh.name(name!("$part")), ty }.at(span))
                .name;
            in_use.insert(spare);
            self.steps.push(Stmt::Set(spare, expr).at(span));
            Expr::Name(spare).at(span)
        })
    }
}
