//! Copies of blocks: what they cost, their new names, and how their values reach the rest of the routine.

use super::editing::Code;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Expr, Func, Stmt, To, Var};

/// Roughly how many instructions these blocks will take. Copies will take none, and most checks are yet to go.
pub fn weight<'a>(blocks: impl IntoIterator<Item = &'a Node<Block>>) -> usize {
    let is_work = |stmt: &&Node<Stmt>| match &***stmt {
        Stmt::Let(_, value) => {
            !matches!(**value, Expr::Atom(_) | Expr::Op(Op { operator: Operator::ToI32 | Operator::ToI64, .. }, _))
        }
        Stmt::Check(test, _) => !matches!(**test, Expr::Op(Op { operator: Operator::Le, .. }, _)),
        _ => true,
    };
    blocks.into_iter().map(|block| 1 + block.body.iter().filter(is_work).count()).sum()
}

/// The new names in a copy of some blocks.
#[derive(Default)]
pub struct Renaming {
    pub values: OrderedMap<Name, Name>,
    pub labels: Map<Name, Name>,
}

impl Renaming {
    pub fn of<'a>(blocks: impl IntoIterator<Item = &'a Node<Block>>, fresh: &mut Fresh) -> Renaming {
        let mut renaming = Renaming::default();
        for block in blocks {
            renaming.labels.insert(block.label, fresh.name(block.label));
            renaming.values.extend(block.defined().map(|name| (name, fresh.name(name))));
        }
        renaming
    }

    pub fn value(&self, name: Name) -> Name {
        self.values.get(&name).copied().unwrap_or(name)
    }

    pub fn atoms<F: Field>(&self, code: &F) -> F {
        code.rewrite(&mut |atom: Node<Atom>| match atom.as_name().and_then(|name| self.values.get(&name)) {
            Some(&name) => Atom::Name(name).at(atom.span()),
            None => atom,
        })
    }

    pub fn block(&self, block: &Node<Block>) -> Node<Block> {
        let label = |old: Name| self.labels.get(&old).copied().unwrap_or(old);
        let stmt = |stmt: &Node<Stmt>| match &**stmt {
            Stmt::Let(name, value) => Stmt::Let(self.value(*name), self.atoms(value)).at(stmt.span()),
            _ => self.atoms(stmt),
        };
        Block {
            label: label(block.label),
            parameters: block.parameters.iter().map(|old| old.with(|new| new.name = self.value(old.name))).collect(),
            body: block.body.iter().map(stmt).collect(),
            exit: self.atoms(&block.exit).rewrite(&mut |to: Node<To>| to.with(|to| to.label = label(to.label))),
        }
        .at(block.span())
    }
}

/// Passes the values of the `copied` blocks to the others in variables, since each is about to have two definitions.
pub fn with_variables(
    routine: &Node<Func>,
    copied: &OrderedSet<usize>,
    types: &Map<Name, Type>,
    fresh: &mut Fresh,
) -> Node<Func> {
    let mut variables: OrderedMap<Name, (Name, usize)> = OrderedMap::default();
    for &position in copied {
        variables.extend(routine.blocks[position].defined().map(|value| (value, (fresh.name(value), position))));
    }
    let mut rewritten = |(position, block): (usize, &Node<Block>)| {
        let (mut code, mut reads) = (Code::new(fresh, block.span()), Renaming::default());
        block.each(|atom: &Node<Atom>| {
            let found = atom.as_name().and_then(|value| variables.get_key_value(&value));
            if let Some((&value, &(variable, home))) = found.filter(|(value, _)| !reads.values.contains_key(*value))
                && home != position
            {
                reads.values.extend(code.value(Expr::Local(variable)).as_name().map(|read| (value, read)));
            }
        });
        if !copied.contains(&position) && reads.values.is_empty() {
            return block.clone();
        }
        code.body.extend(reads.atoms(&block.body));
        for value in block.defined().filter(|_| copied.contains(&position)) {
            code.push(Stmt::Set(variables[&value].0, Expr::of(Atom::Name(value).at(code.span))));
        }
        block.with(|new| (new.body, new.exit) = (code.body, reads.atoms(&block.exit)))
    };
    let blocks = routine.blocks.iter().enumerate().map(&mut rewritten).collect();
    let locals =
        variables.iter().map(|(value, &(name, _))| Var { name, ty: types[value] }.at(routine.span())).collect();
    routine.with(|routine| (routine.blocks, routine.locals) = (blocks, locals))
}
