//! Works out both arms of a short `if` and chooses between the results, so that there is no branch to mispredict.

use super::editing::{Code, repeated, to};
use super::merge_blocks;
use super::tidying::tidied;
use crate::analysis::{Cfg, Values};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Program, Stmt, To};

/// What both arms and the choices may cost, where an addition is 2. A mispredicted branch is about 100.
const DEAREST: u32 = 28;
const SELECT_COST: u32 = 3;
const DEEPEST_NESTING: usize = 3;
/// How many values are followed back from a test.
const LONGEST_CHAIN: usize = 40;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("if-conversion") || !context.settings.target.has_selects() {
        return program.clone();
    }
    program.map_hot_routines(|routine| repeated(tidied(routine), DEEPEST_NESTING, convert))
}

/// What it costs to run a statement needlessly; `None` if that could do harm.
fn cost(stmt: &Stmt) -> Option<u32> {
    let Stmt::Let(_, value) = stmt else { return None };
    match &**value {
        Expr::Atom(_) => Some(0),
        Expr::Global(_) => Some(2),
        Expr::Select(_, test, ..) => (!test.may_trap()).then_some(SELECT_COST),
        Expr::Op(op, _) if !value.may_trap() => Some(op.operator.base_cost()),
        _ => None,
    }
}

/// What each value is worked out from.
struct Sources<'a> {
    values: Values<'a>,
    arguments: Map<Name, Vec<&'a Node<Atom>>>,
}

impl<'a> Sources<'a> {
    fn of(routine: &'a Func, cfg: &Cfg) -> Sources<'a> {
        let mut arguments: Map<Name, Vec<_>> = Map::default();
        for to in routine.blocks.iter().flat_map(|block| block.exit.edges()) {
            let passed = routine.blocks[cfg.position[&to.label]].parameters.iter().zip(&to.arguments);
            passed.for_each(|(parameter, argument)| arguments.entry(parameter.name).or_default().push(argument));
        }
        Sources { values: Values::of(routine), arguments }
    }

    /// Whether the test waits for a load whose address depends on what it chose the last time.
    fn waits_for_itself(&self, test: &Node<Expr>, chosen: &[Name]) -> bool {
        let (mut found, mut next) = (OrderedSet::<(Name, bool)>::default(), 0);
        test.each(|atom: &Node<Atom>| found.extend(atom.as_name().map(|name| (name, false))));
        while let Some(&(name, is_in_address)) = found.get_index(next).filter(|_| next < LONGEST_CHAIN) {
            let mut follow =
                |atom: &Node<Atom>, is_load| found.extend(atom.as_name().map(|it| (it, is_in_address || is_load)));
            match self.values.definition(&Atom::Name(name).at(test.span())) {
                Some(value) => value.each(|atom| follow(atom, matches!(**value, Expr::Peek(..) | Expr::Load(..)))),
                None => {
                    self.arguments.get(&name).into_iter().flatten().take(LONGEST_CHAIN).for_each(|it| follow(it, false))
                }
            }
            next += 1;
        }
        chosen.iter().any(|&name| found.contains(&(name, true)))
    }
}

/// Converts the innermost ifs. `None` if there are none.
fn convert<'a>(routine: &'a Node<Func>) -> Option<Node<Func>> {
    let cfg = Cfg::of(&routine.blocks);
    // The statements on an edge's way to a join, and the edge into that.
    let arm = |edge: &'a Node<To>| -> (&'a [Node<Stmt>], &'a Node<To>) {
        let position = cfg.position[&edge.label];
        match &*routine.blocks[position] {
            Block { parameters, body, exit, .. }
                if let Exit::Jump(onward) = &**exit
                    && cfg.predecessors[position].len() == 1
                    && parameters.is_empty()
                    && body.len() <= DEAREST as usize =>
            {
                (body, onward)
            }
            _ => (&[], edge),
        }
    };
    let (mut fresh, mut sources) = (None, None);
    let mut converted = |block: &'a Node<Block>| {
        let Exit::Branch(test, yes, no) = &*block.exit else { return None };
        let [(yes_body, yes), (no_body, no)] = [yes, no].map(arm);
        let parameters = &routine.blocks[cfg.position[&yes.label]].parameters;
        let choices = || parameters.iter().zip(yes.arguments.iter().zip(&no.arguments));
        let select_cost = |ty: Type| matches!(ty, Type::I32 | Type::I64).then_some(SELECT_COST);
        let selects = choices().filter(|(_, (a, b))| a != b).map(|(parameter, _)| select_cost(parameter.ty));
        let total: u32 = yes_body.iter().chain(no_body).map(|stmt| cost(stmt)).chain(selects).sum::<Option<u32>>()?;
        if yes.label != no.label || total > DEAREST {
            return None;
        }
        // Equality is mostly false, so a branch on it is guessed well, and lets the processor run ahead of the load.
        let chosen: Vec<Name> = choices().filter(|(_, (a, b))| a != b).map(|(parameter, _)| parameter.name).collect();
        if matches!(**test, Expr::Op(Op { operator: Operator::Eq | Operator::Ne, .. }, _))
            && sources.get_or_insert_with(|| Sources::of(routine, &cfg)).waits_for_itself(test, &chosen)
        {
            return None;
        }
        let mut code = Code::new(fresh.get_or_insert_with(|| Fresh::avoiding(routine)), test.span());
        code.body = [&block.body[..], yes_body, no_body].concat();
        let arguments = choices().map(|(parameter, (a, b))| match a == b {
            true => a.clone(),
            false => code.value(Expr::Select(parameter.ty, test.clone(), a.clone(), b.clone())),
        });
        let exit = Exit::Jump(to(yes.label, arguments.collect(), yes.span())).at(block.exit.span());
        Some(block.with(|block| (block.body, block.exit) = (code.body, exit)))
    };
    let blocks = routine.blocks.iter().map(|block| converted(block).unwrap_or_else(|| block.clone())).collect();
    fresh.map(|_| merge_blocks::routine(&routine.with(|routine| routine.blocks = blocks)))
}
