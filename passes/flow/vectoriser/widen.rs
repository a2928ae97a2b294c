//! Writes a turn's code again, for one turn in each lane. Every method gives `None` if a tile is lacking.

use super::counters::{Counters, Progression};
use super::overflow::Widenings;
use super::reductions::extreme;
use super::turn::Turn;
use crate::analysis::{Sum, Types};
use crate::ir::prelude::*;
use crate::languages::flow::{Expr, Stmt};
use crate::languages::ssa::Atom;
use crate::passes::flow::building::{apply, named, number, offset, spelt, times};
use crate::runtime::Lanewise;
use crate::runtime::Operation::{self, Apply};

/// A value that one turn of the new loop hands to the next.
pub struct Carried {
    pub name: Name,
    pub first: Node<Expr>,
    pub next: Node<Expr>,
}

/// Lanes of all ones where a test holds, or if `is_inverted` where it fails.
#[derive(Clone)]
struct Mask {
    lanes: Node<Expr>,
    is_inverted: bool,
}

#[derive(Default)]
pub struct Code {
    /// These two are run once, before the loop.
    pub scalars: Vec<Node<Stmt>>,
    pub spreads: Vec<Node<Stmt>>,
    /// A turn up to its last check, and the rest of it.
    pub opening: Vec<Node<Stmt>>,
    pub body: Vec<Node<Stmt>>,
    /// Has a sign bit set if a check fails in any lane.
    pub failures: Option<Node<Expr>>,
    pub carried: Vec<Carried>,
    /// What has been worked out before the loop, each with its name.
    known: Vec<(Node<Expr>, Node<Expr>)>,
    vectors: Map<Name, Node<Expr>>,
    masks: Map<Name, Mask>,
}

pub struct Widener<'a> {
    pub turn: &'a Turn,
    pub counters: &'a Counters,
    pub widenings: &'a Widenings,
    pub types: &'a Types<'a>,
    pub tiles: &'a Set<Name>,
    pub fresh: &'a mut Fresh,
    pub vector: Type,
    /// The integer type as wide as a lane.
    pub lane: Type,
    pub direction: i32,
    /// How many turns are done, times the direction.
    pub progress: Name,
    pub code: Code,
}

impl Widener<'_> {
    pub fn lanes(&self) -> i32 {
        (self.vector.bits() / self.lane.bits()) as i32
    }

    /// What works on bits alone is spelt for lanes of bytes, so that one tile serves all.
    fn callee(&self, operation: Operation, ty: Type) -> Option<Name> {
        let lane = match operation {
            Operation::Load | Operation::Store | Operation::Select | Operation::Leave => Type::I8,
            Apply(Operator::And | Operator::Or | Operator::Xor) => Type::I8,
            Operation::Signs => Type::I32,
            _ if ty.is_float() => ty,
            _ => self.lane,
        };
        let what = Lanewise { operation, lane, vector: self.vector };
        self.tiles.contains(&what.head()).then(|| what.callee())
    }

    pub fn call(&self, operation: Operation, ty: Type, operands: Vec<Node<Expr>>, span: Span) -> Option<Node<Expr>> {
        Some(Expr::Call(self.callee(operation, ty)?, operands).at(span))
    }

    pub fn leave(&self, span: Span) -> Option<Node<Stmt>> {
        Some(Stmt::Do(self.callee(Operation::Leave, self.lane)?, Vec::new()).at(span))
    }

    fn beforehand(&mut self, value: Node<Expr>, list: fn(&mut Code) -> &mut Vec<Node<Stmt>>) -> Node<Expr> {
        if let Some((_, name)) = self.code.known.iter().find(|(known, _)| *known == value) {
            return name.clone();
        }
        let (name, span) = (self.fresh.name(name!("$same")), value.span());
        self.code.known.push((value.clone(), named(name, span)));
        list(&mut self.code).push(Stmt::Let(name, value).at(span));
        named(name, span)
    }

    pub fn spread(&mut self, value: Node<Expr>, ty: Type) -> Option<Node<Expr>> {
        let span = value.span();
        let scalar = self.beforehand(value, |code| &mut code.scalars);
        let spread = self.call(Operation::Spread, ty, vec![scalar], span)?;
        Some(self.beforehand(spread, |code| &mut code.spreads))
    }

    pub fn constant(&mut self, number: i8, span: Span) -> Option<Node<Expr>> {
        self.spread(Expr::Value(Value::small(self.lane.loaded(), number)).at(span), self.lane)
    }

    /// A new name for the vector that stands for a parameter of the loop.
    pub fn parameter(&mut self, old: Name, span: Span) -> Name {
        let new = self.fresh.name(old);
        self.code.vectors.insert(old, named(new, span));
        new
    }

    pub fn stmt(&mut self, stmt: &Node<Stmt>) -> Option<()> {
        let span = stmt.span();
        let widened = match &**stmt {
            Stmt::Check(test, _) => return self.check(test),
            Stmt::Let(old, value) if self.turn.is_truth(value) => {
                let (Mask { lanes, is_inverted }, new) = (self.mask(value)?, self.fresh.name(*old));
                self.code.masks.insert(*old, Mask { lanes: named(new, span), is_inverted });
                Stmt::Let(new, lanes)
            }
            Stmt::Let(old, value) => {
                let value = self.value(value)?;
                Stmt::Let(self.parameter(*old, span), value)
            }
            Stmt::Poke(_, ty, address, value) if ty.bits() == self.lane.bits() => {
                Stmt::Do(self.callee(Operation::Store, *ty)?, vec![self.address(address)?, self.value(value)?])
            }
            _ => return None,
        };
        self.code.body.push(widened.at(span));
        Some(())
    }

    /// The old loop takes over from a failing turn, so nothing may have been stored yet.
    fn check(&mut self, test: &Node<Expr>) -> Option<()> {
        if self.code.body.iter().any(|stmt| stmt.assigned().is_none()) {
            return None;
        }
        let failures = match self.widenings.tested(test, self.turn).filter(|_| self.lane == Type::I32) {
            Some((operator, both)) => self.overflows(operator, &both)?,
            None => self.mask(test).and_then(|mask| self.upright(Mask { is_inverted: !mask.is_inverted, ..mask }))?,
        };
        let all = match self.code.failures.take() {
            Some(earlier) => self.call(Apply(Operator::Or), self.lane, vec![earlier, failures], test.span())?,
            None => failures,
        };
        self.code.failures = Some(self.kept(all));
        self.code.opening.append(&mut self.code.body);
        Some(())
    }

    /// A sum overflows if its sign is not that of either operand.
    fn overflows(&mut self, operator: Operator, [a, b]: &[Node<Expr>; 2]) -> Option<Node<Expr>> {
        let [a, b] = [self.value(a)?, self.value(b)?].map(|operand| self.kept(operand));
        let both = |widener: &Self, operator, a: &Node<Expr>, b: &Node<Expr>| {
            widener.call(Apply(operator), Type::I32, vec![a.clone(), b.clone()], a.span())
        };
        let result = self.kept(both(self, operator, &a, &b)?);
        let (sum, first) = if operator == Operator::Add { (&result, &a) } else { (&a, &result) };
        both(self, Operator::And, &both(self, Operator::Xor, sum, first)?, &both(self, Operator::Xor, sum, &b)?)
    }

    fn kept(&mut self, value: Node<Expr>) -> Node<Expr> {
        let (name, span) = (self.fresh.name(name!("$lanes")), value.span());
        self.code.body.push(Stmt::Let(name, value).at(span));
        named(name, span)
    }

    /// Its value in lane 0, which has the lowest address: the last turn's, if the loop goes down.
    fn in_first_lane(&self, progression: &Progression) -> Sum {
        let turns = if self.direction < 0 { self.lanes() - 1 } else { 0 };
        progression.first.clone().plus(&Sum::of(&Atom::Value(Value::i32(progression.step))), turns)
    }

    fn address(&mut self, address: &Node<Expr>) -> Option<Node<Expr>> {
        let (progression, span) = (self.counters.progression(address)?, address.span());
        let first = self.in_first_lane(&progression);
        let index = times(named(self.progress, span), progression.step.abs());
        Some(match first.terms[..] {
            [(Atom::Address(_), 1)] => apply(Operator::Add, spelt(&first, span), index),
            _ => {
                let base =
                    self.beforehand(spelt(&Sum { constant: 0, ..first.clone() }, span), |code| &mut code.scalars);
                offset(&apply(Operator::Add, base, index), first.constant)
            }
        })
    }

    fn counter(&mut self, progression: &Progression, span: Span) -> Option<Node<Expr>> {
        let (lane, step) = (self.lane, progression.step);
        let start = self.spread(spelt(&self.in_first_lane(progression), span), lane)?;
        if step == 0 {
            return Some(start);
        }
        let count = self.call(Operation::Count, lane, Vec::new(), span)?;
        let rise = match step.wrapping_mul(self.direction) {
            1 => count,
            rise => {
                let rise = self.spread(number(rise, span), lane)?;
                self.call(Apply(Operator::Mul), lane, vec![count, rise], span)?
            }
        };
        let first = self.call(Apply(Operator::Add), lane, vec![start, rise], span)?;
        let stride = self.spread(number(step.wrapping_mul(self.lanes()), span), lane)?;
        let name = self.fresh.name(name!("$counters"));
        let next = self.call(Apply(Operator::Add), lane, vec![named(name, span), stride], span)?;
        self.code.carried.push(Carried { name, first, next });
        Some(named(name, span))
    }

    pub fn value(&mut self, expr: &Node<Expr>) -> Option<Node<Expr>> {
        let (ty, span, is_narrow) = (self.types.expr(expr), expr.span(), self.lane < Type::I32);
        if !ty.is_number() || ty.bits() != self.lane.loaded().bits() || (is_narrow && ty.is_float()) {
            return None;
        }
        if self.counters.is_uniform(expr) {
            return self.spread(expr.clone(), ty);
        }
        match &**expr {
            Expr::Name(name) if let Some(vector) = self.code.vectors.get(name) => Some(vector.clone()),
            Expr::Name(name) if let Some(progression) = self.counters.progression(expr) => {
                let vector = self.counter(&progression, span)?;
                self.code.vectors.insert(*name, vector.clone());
                Some(vector)
            }
            Expr::Peek(region, stored, address)
                if let Some(Progression { first, step: 0 }) = self.counters.progression(address) =>
            {
                self.spread(Expr::Peek(*region, *stored, spelt(&first, span)).at(span), ty)
            }
            Expr::Peek(_, stored, address) => {
                let is_whole = stored.bits() == self.lane.bits();
                let operation = if is_whole { Operation::Load } else { Operation::LoadNarrow(*stored) };
                let address = self.address(address).filter(|_| is_whole || self.lane == Type::I32)?;
                self.call(operation, ty, vec![address], span)
            }
            // A narrow lane holds the low bits of its value, which is enough only for these.
            Expr::Op(op, _) if is_narrow && !wraps_alike(op.operator) => None,
            _ if self.turn.is_truth(expr) => {
                let (mask, zero) = (self.mask(expr).and_then(|mask| self.upright(mask))?, self.constant(0, span)?);
                self.call(Apply(Operator::Sub), ty, vec![zero, mask], span)
            }
            Expr::Select(_, _, yes, no) if let Some(operation) = extreme(expr, self.turn).filter(|_| !is_narrow) => {
                let both = vec![self.value(yes)?, self.value(no)?];
                self.call(operation, ty, both, span)
            }
            Expr::Select(_, test, yes, no) => {
                let (mask, yes, no) = (self.mask(test)?, self.value(yes)?, self.value(no)?);
                let (yes, no) = if mask.is_inverted { (no, yes) } else { (yes, no) };
                self.call(Operation::Select, ty, vec![mask.lanes, yes, no], span)
            }
            Expr::Op(op @ Op { operator: Operator::Shl | Operator::Shr | Operator::Sar, .. }, both) => {
                let operands = vec![self.value(&both[0])?, number(both[1].as_value()?.bits as i32, span)];
                self.call(Apply(op.operator), ty, operands, span)
            }
            Expr::Op(op, operands) => {
                let operands = operands.iter().map(|operand| self.value(operand)).collect::<Option<_>>()?;
                self.call(Apply(op.operator), op.ty, operands, span)
            }
            _ => None,
        }
    }

    fn upright(&mut self, mask: Mask) -> Option<Node<Expr>> {
        let span = mask.lanes.span();
        if !mask.is_inverted {
            return Some(mask.lanes);
        }
        let ones = self.constant(-1, span)?;
        self.call(Apply(Operator::Xor), self.lane, vec![mask.lanes, ones], span)
    }

    fn mask(&mut self, test: &Node<Expr>) -> Option<Mask> {
        let (span, lane) = (test.span(), Some(self.lane).filter(|&lane| lane >= Type::I32)?);
        let mut compare = |operator, ty, a: &Node<Expr>, b: &Node<Expr>, is_inverted| {
            let both = vec![self.value(a)?, self.value(b)?];
            Some(Mask { lanes: self.call(Apply(operator), ty, both, span)?, is_inverted })
        };
        let zero = |ty| Expr::Value(Value::small(ty, 0)).at(span);
        match &**test {
            Expr::Op(Op { operator, ty }, both) if operator.is_test() && operator.arity() == 2 => match operator {
                Operator::Ne => compare(Operator::Eq, *ty, &both[0], &both[1], true),
                Operator::Le => compare(Operator::Gt, *ty, &both[0], &both[1], true),
                Operator::Lt => compare(Operator::Gt, *ty, &both[1], &both[0], false),
                Operator::Ge => compare(Operator::Gt, *ty, &both[1], &both[0], true),
                _ => compare(*operator, *ty, &both[0], &both[1], false),
            },
            Expr::Op(Op { operator: Operator::Not, .. }, only) => {
                self.mask(&only[0]).map(|mask| Mask { is_inverted: !mask.is_inverted, ..mask })
            }
            Expr::Op(op, both) if self.turn.is_truth(test) => {
                let both =
                    both.iter().map(|it| self.mask(it).and_then(|mask| self.upright(mask))).collect::<Option<_>>()?;
                Some(Mask { lanes: self.call(Apply(op.operator), lane, both, span)?, is_inverted: false })
            }
            Expr::Name(name) if let Some(mask) = self.code.masks.get(name) => Some(mask.clone()),
            _ => {
                let ty = self.types.expr(test);
                let both = vec![self.value(test)?, self.value(&zero(ty))?];
                Some(Mask { lanes: self.call(Apply(Operator::Eq), ty, both, span)?, is_inverted: true })
            }
        }
    }
}

/// Whether the low bits of the result depend only on the low bits of the operands.
fn wraps_alike(operator: Operator) -> bool {
    matches!(operator, Operator::Add | Operator::Sub | Operator::Mul | Operator::And | Operator::Or | Operator::Xor)
}
