//! Drops a check of an index against a length that is not a constant, where the tests on the way show that it holds.
//!
//! It searches for a chain of inequalities, as in "ABCD: eliminating array bounds checks on demand" (Bodik, Gupta and
//! Sarkar, 2000). A loop's counter is dealt with by induction.

use crate::analysis::{Cfg, Dominators, Values};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Program, Stmt};

/// For each half of each check.
const MOST_STEPS: u32 = 80;
/// How many blocks above a place are asked what they have tested.
const REACH: usize = 16;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if context.rules.has_analysis("bounds-checks") { program.map_hot_routines(routine) } else { program.clone() }
}

fn bounds(stmt: &Stmt) -> Option<&[Node<Atom>]> {
    let Stmt::Check(test, _) = stmt else { return None };
    let Expr::Op(Op { operator: Operator::LtU, ty: Type::I32 }, operands) = &**test else { return None };
    Some(operands)
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let has_check = |block: &Node<Block>| block.body.iter().any(|stmt| bounds(stmt).is_some());
    if !routine.blocks.iter().any(has_check) {
        return routine.clone();
    }
    let (cfg, values) = (Cfg::of(&routine.blocks), Values::of(routine));
    let dominators = Dominators::of(&cfg);
    let mut search = Search { routine, cfg: &cfg, dominators: &dominators, values, assumed: Vec::new(), steps_left: 0 };
    let mut blocks = routine.blocks.clone();
    for &block in cfg.order.iter().filter(|&&block| has_check(&routine.blocks[block])) {
        let known = search.known_in(block);
        let mut is_needed = |stmt: &Node<Stmt>| {
            let Some([index, length]) = bounds(stmt) else { return true };
            let (index, length) = (search.term(index), search.term(length));
            ![Claim::of(Term::number(0), 0, index), Claim::of(index, 1, length)].into_iter().all(|claim| {
                search.steps_left = MOST_STEPS;
                search.shows(claim, &known)
            })
        };
        blocks[block] = blocks[block].with(|block| block.body.retain(&mut is_needed));
    }
    routine.with(|routine| routine.blocks = blocks)
}

/// A value, or none, plus a number. The sum is exact: it does not wrap round.
#[derive(Clone, Copy)]
struct Term(Option<Name>, i64);

impl Term {
    fn number(number: i64) -> Term {
        Term(None, number)
    }
}

/// `low + gap <= high`, where a missing value is 0.
#[derive(Clone, Copy)]
struct Claim {
    low: Option<Name>,
    gap: i64,
    high: Option<Name>,
}

impl Claim {
    fn of(low: Term, gap: i64, high: Term) -> Claim {
        Claim { low: low.0, gap: gap + low.1 - high.1, high: high.0 }
    }
}

struct Search<'a> {
    routine: &'a Func,
    cfg: &'a Cfg,
    dominators: &'a Dominators,
    values: Values<'a>,
    /// What is being shown of blocks' parameters, and so holds for their earlier values.
    assumed: Vec<Claim>,
    steps_left: u32,
}

impl<'a> Search<'a> {
    /// A line or an address gets a name of its own, about which nothing is known.
    fn term(&self, atom: &Node<Atom>) -> Term {
        let atom = self.values.original(atom);
        match **atom {
            Atom::Value(value) => Term::number(value.bits),
            Atom::Name(name) => Term(Some(name), 0),
            _ => Term(Some(Name::new(&format!("{atom} at {}", atom.span().line))), 0),
        }
    }

    fn definition(&self, value: Option<Name>) -> Option<&'a Expr> {
        self.values.definition(&Atom::Name(value?).at(Span::default())).map(|expr| &**expr)
    }

    /// What this value is as another plus a number, unless that has wrapped round.
    fn as_sum(&self, value: Option<Name>) -> Option<Term> {
        let Expr::Op(Op { operator, ty: Type::I32 }, operands) = self.definition(value)? else { return None };
        match (operator, self.term(&operands[0]), self.term(operands.last()?)) {
            (Operator::Add, Term(other, 0), Term(None, step)) => Some(Term(other, step)),
            (Operator::Sub, Term(other, 0), Term(None, step)) => Some(Term(other, -step)),
            _ => None,
        }
    }

    fn shown_by_edge(&self, from: usize, into: usize) -> Option<Claim> {
        let Exit::Branch(test, yes, no) = &*self.routine.blocks[from].exit else { return None };
        let Expr::Op(Op { operator, ty: Type::I32 }, operands) = &**test else { return None };
        let gap = [Operator::Le, Operator::Lt].iter().position(|known| known == operator)? as i64;
        let [left, right] = [0, 1].map(|side| self.term(&operands[side]));
        let holds = yes.label == self.routine.blocks[into].label;
        (yes.label != no.label)
            .then(|| if holds { Claim::of(left, gap, right) } else { Claim::of(right, 1 - gap, left) })
    }

    fn known_in(&self, block: usize) -> Vec<Claim> {
        let above = std::iter::successors(Some(block), |&block| (block != 0).then(|| self.dominators.parent[block]));
        let tested = |block: usize| match self.cfg.predecessors[block][..] {
            [only] => self.shown_by_edge(only, block),
            _ => None,
        };
        above.take(REACH).filter_map(tested).collect()
    }

    fn shows(&mut self, claim: Claim, known: &[Claim]) -> bool {
        let Claim { low, gap, high } = claim;
        let is_length = matches!(self.definition(high), Some(Expr::Peek(region, ..)) if *region == "length");
        let greatest = low.map_or(0, |_| Type::I32.greatest());
        let least = if is_length { 0 } else { high.map_or(0, |_| Type::I32.least()) };
        let implies = |other: &Claim| other.low == low && other.high == high && gap <= other.gap;
        if greatest + gap <= least || (low == high && gap <= 0) || known.iter().chain(&self.assumed).any(implies) {
            return true;
        }
        if self.steps_left == 0 || low == high {
            return false;
        }
        self.steps_left -= 1;
        self.by_sums(claim, known) || self.by_tests(claim, known) || self.by_induction(claim)
    }

    /// Wrapping round past the top only makes a sum less, which does the low side no harm; and so for the high side.
    fn by_sums(&mut self, Claim { low, gap, high }: Claim, known: &[Claim]) -> bool {
        let (least, greatest) = (Term::number(Type::I32.least()), Term::number(Type::I32.greatest()));
        self.as_sum(low).is_some_and(|sum| {
            self.shows(Claim::of(sum, gap, Term(high, 0)), known) && self.shows(Claim::of(least, 0, sum), known)
        }) || self.as_sum(high).is_some_and(|sum| {
            self.shows(Claim::of(Term(low, 0), gap, sum), known) && self.shows(Claim::of(sum, 0, greatest), known)
        })
    }

    /// A test is used once in each chain.
    fn by_tests(&mut self, claim: Claim, known: &[Claim]) -> bool {
        known.iter().enumerate().any(|(position, test)| {
            let rest = match () {
                () if claim.low.is_some() && test.low == claim.low => {
                    Claim { low: test.high, gap: claim.gap - test.gap, ..claim }
                }
                () if claim.high.is_some() && test.high == claim.high => {
                    Claim { high: test.low, gap: claim.gap - test.gap, ..claim }
                }
                () => return false,
            };
            self.shows(rest, &[&known[..position], &known[position + 1..]].concat())
        })
    }

    /// Takes the value that is defined later. If that is a parameter, the claim must hold on each edge into its block.
    fn by_induction(&mut self, claim: Claim) -> bool {
        let homes = [claim.low, claim.high].into_iter().flatten().map(|value| self.values.home(value));
        let Some(home) = homes.max_by_key(|&home| self.dominators.depth[home]).filter(|&home| home != 0) else {
            return false;
        };
        let block = &self.routine.blocks[home];
        let position =
            |value: Option<Name>| block.parameters.iter().position(|parameter| Some(parameter.name) == value);
        let is_older =
            |value: Option<Name>| value.is_none_or(|it| self.values.home(it) != home) || position(value).is_some();
        let is_circular = self.assumed.iter().any(|other| (other.low, other.high) == (claim.low, claim.high));
        if !is_older(claim.low) || !is_older(claim.high) || is_circular {
            return false;
        }
        self.assumed.push(claim);
        let holds = self.cfg.predecessors[home].iter().all(|&from| {
            let mut known = self.known_in(from);
            known.splice(..0, self.shown_by_edge(from, home));
            self.routine.blocks[from].exit.edges().into_iter().filter(|to| to.label == block.label).all(|to| {
                let [low, high] = [claim.low, claim.high]
                    .map(|value| position(value).map_or(Term(value, 0), |at| self.term(&to.arguments[at])));
                self.shows(Claim::of(low, claim.gap, high), &known)
            })
        });
        self.assumed.pop();
        holds
    }
}
