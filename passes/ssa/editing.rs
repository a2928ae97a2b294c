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

/// The values that are known while some code is run ahead of time.
#[derive(Default)]
pub struct Constants(Map<Name, i64>);

impl Constants {
    /// What is known of a block's parameters after an edge with these arguments.
    pub fn passed(&self, arguments: &[Node<Atom>], parameters: &[Node<Var>]) -> Constants {
        Constants(parameters.iter().zip(arguments).filter_map(|(it, atom)| Some((it.name, self.atom(atom)?))).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn learn(&mut self, body: &[Node<Stmt>]) {
        for stmt in body {
            if let Stmt::Let(name, value) = &**stmt {
                self.0.extend(self.expr(value).map(|bits| (*name, bits)));
            }
        }
    }

    fn atom(&self, atom: &Atom) -> Option<i64> {
        atom.as_value().map(|value| value.bits).or_else(|| self.0.get(&atom.as_name()?).copied())
    }

    pub fn expr(&self, expr: &Expr) -> Option<i64> {
        match expr {
            Expr::Atom(only) => self.atom(only),
            Expr::Op(op, operands) => op.apply(self.atom(&operands[0])?, self.atom(operands.last()?)?),
            _ => None,
        }
    }
}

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
