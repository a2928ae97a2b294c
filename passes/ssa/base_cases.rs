//! The opening tests of a recursive routine, as a routine of their own that calls the whole one unless they settle it.

use super::copying::weight;
use super::editing::{Code, to};
use crate::analysis::Cfg;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Stmt, To};

const HEAVIEST: usize = 12;

/// `None` if no light path that only works out values leads to a `Return`.
pub fn of(routine: &Node<Func>) -> Option<Node<Func>> {
    let (mut fresh, span) = (Fresh::avoiding(routine), routine.span());
    let is_pure = |stmt: &Node<Stmt>| matches!(&**stmt, Stmt::Let(_, value) if matches!(**value, Expr::Atom(_) | Expr::Op(..) | Expr::Global(_)));
    let (mut kept, mut reached) = (OrderedMap::default(), Set::from_iter([routine.blocks[0].label]));
    for block in Cfg::of(&routine.blocks).order.into_iter().map(|position| &routine.blocks[position]) {
        let is_light = || weight(kept.values().copied().chain([block])) <= HEAVIEST;
        if reached.contains(&block.label) && block.body.iter().all(is_pure) && is_light() {
            kept.insert(block.label, block);
            reached.extend(block.exit.edges().iter().map(|to| to.label));
        }
    }
    kept.values().find(|block| matches!(*block.exit, Exit::Return(_)))?;
    let whole = fresh.name(name!("$whole"));
    let cut = |(position, block): (usize, &&Node<Block>)| {
        let is_onward = |edge: &To| kept.get_index_of(&edge.label) > Some(position);
        block.rewrite(&mut |edge: Node<To>| if is_onward(&edge) { edge } else { to(whole, Vec::new(), span) })
    };
    let mut blocks: Vec<_> = kept.values().enumerate().map(cut).collect();
    let call = routine.blocks.iter().flat_map(|block| &block.body).find(|stmt| stmt.callee() == Some(routine.name))?;
    let mut code = Code::new(&mut fresh, call.span());
    let arguments = routine.parameters.iter().map(|parameter| Atom::Name(parameter.name).at(span)).collect();
    let results = match routine.result {
        Type::Void => {
            code.push(Stmt::Do(routine.name, arguments));
            Vec::new()
        }
        _ => vec![code.value(Expr::Call(routine.name, arguments))],
    };
    blocks.push(code.finish(whole, Vec::new(), Exit::Return(results)));
    Some(routine.with(|routine| routine.blocks = blocks))
}
