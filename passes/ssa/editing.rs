//! What the passes that reshape a routine have in common: writing statements, and copying blocks.

use crate::analysis::Sum;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Stmt, To, Var};

/// Writes a run of statements, all at one place in the source.
pub struct Code<'a> {
    pub body: Vec<Node<Stmt>>,
    pub fresh: &'a mut Fresh,
    pub span: Span,
}

impl Code<'_> {
    pub fn new(fresh: &mut Fresh, span: Span) -> Code<'_> {
        Code { body: Vec::new(), fresh, span }
    }

    pub fn push(&mut self, stmt: Stmt) {
        self.body.push(stmt.at(self.span));
    }

    pub fn value(&mut self, value: Expr) -> Node<Atom> {
        let name = self.fresh.name(name!("$t"));
        self.push(Stmt::Let(name, value.at(self.span)));
        Atom::Name(name).at(self.span)
    }

    pub fn number(&self, number: i32) -> Node<Atom> {
        Atom::Value(Value::i32(number)).at(self.span)
    }

    /// An operation at `i32`.
    pub fn apply(&mut self, operator: Operator, a: Node<Atom>, b: Node<Atom>) -> Node<Atom> {
        self.value(Expr::Op(Op::i32(operator), vec![a, b]))
    }

    pub fn offset(&mut self, base: Node<Atom>, offset: i32) -> Node<Atom> {
        if offset == 0 { base } else { self.apply(Operator::Add, base, self.number(offset)) }
    }

    /// The variable terms first, so that what the linker knows ends up together.
    pub fn sum(&mut self, sum: &Sum) -> Node<Atom> {
        let (mut variable, mut fixed) = (None, self.number(sum.constant));
        for (term, factor) in &sum.terms {
            let term = term.clone().at(self.span);
            if matches!(*term, Atom::Address(_)) && *factor == 1 {
                fixed = if fixed == self.number(0) { term } else { self.apply(Operator::Add, term, fixed) };
                continue;
            }
            let product = if *factor == 1 { term } else { self.apply(Operator::Mul, term, self.number(*factor)) };
            variable = Some(variable.map_or(product.clone(), |so_far| self.apply(Operator::Add, so_far, product)));
        }
        match variable {
            Some(variable) if fixed == self.number(0) => variable,
            Some(variable) => self.apply(Operator::Add, variable, fixed),
            None => fixed,
        }
    }

    /// What a load would give back after a store of this value as `ty`.
    pub fn as_stored(&mut self, value: Node<Atom>, ty: Type) -> Node<Atom> {
        if ty == ty.loaded() {
            return value;
        }
        let spare = self.number(32 - ty.bits() as i32);
        let raised = self.apply(Operator::Shl, value, spare.clone());
        self.apply(Operator::Sar, raised, spare)
    }

    pub fn finish(self, label: Name, parameters: Vec<Node<Var>>, exit: Exit) -> Node<Block> {
        Block { label, parameters, body: self.body, exit: exit.at(self.span) }.at(self.span)
    }
}

pub fn to(label: Name, arguments: Vec<Node<Atom>>, span: Span) -> Node<To> {
    To { label, arguments }.at(span)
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
            let parameters = block.parameters.iter().map(|parameter| parameter.name);
            let defined = parameters.chain(block.body.iter().filter_map(|stmt| stmt.defined()));
            renaming.values.extend(defined.map(|name| (name, fresh.name(name))));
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

/// Roughly how many instructions these blocks will take. Copies will take none.
pub fn weight<'a>(blocks: impl IntoIterator<Item = &'a Node<Block>>) -> usize {
    let is_work = |stmt: &&Node<Stmt>| !matches!(&***stmt, Stmt::Let(_, value) if matches!(**value, Expr::Atom(_)));
    blocks.into_iter().map(|block| 1 + block.body.iter().filter(is_work).count()).sum()
}
