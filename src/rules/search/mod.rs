//! Searches for values that break a claim, by the operator table. Finding none proves nothing.

mod backwards;
pub mod samples;

use samples::{Random, boundaries};

use super::claim::{Claim, Formula, Id};
use crate::operator::Type;

/// How many times a search may steer towards its goal. Its other limits are multiples of this.
#[derive(Clone, Copy)]
pub enum Effort {
    Quick = 3_000,
    Thorough = 12_000,
}

/// How many nodes may be evaluated, for each move, in trying combinations of boundary values.
const NODES_PER_MOVE: usize = 60;
const MOVES_PER_START: usize = 24;

/// What goes wrong, and with which values, if the search finds a case.
pub fn refute(claim: &Claim, effort: Effort) -> Option<String> {
    if claim.is_evident() {
        return None;
    }
    let mut search = Search::new(&claim.formula, claim.conditions());
    search.run(effort).then(|| claim.fault(&search.plainest()))?
}

/// Whether the search finds values for which the claim's assumptions hold.
pub fn can_arise(claim: &Claim) -> bool {
    let is_ruled_out = claim.assumptions.iter().any(|&id| claim.formula.constant(id) == Some(0));
    !is_ruled_out && Search::new(&claim.formula, claim.assumptions.clone()).run(Effort::Thorough)
}

/// What goes wrong, for the plainest values that can be reached from a counterexample; `None` if it is not one.
pub fn replay(claim: &Claim, unknowns: &[i64]) -> Option<String> {
    let mut search = Search::new(&claim.formula, claim.conditions());
    claim
        .formula
        .unknowns
        .iter()
        .zip(unknowns)
        .for_each(|(&id, &value)| search.values[id] = claim.formula.ty(id).wrap(value));
    search.is_found().then(|| claim.fault(&search.plainest()))?
}

struct Search<'a> {
    formula: &'a Formula,
    /// The nodes that are to be true together.
    goals: Vec<Id>,
    /// The present value of each node.
    values: Vec<i64>,
    /// The boundary values of each type.
    pools: [Vec<i64>; 6],
    random: Random,
}

impl<'a> Search<'a> {
    fn new(formula: &'a Formula, goals: Vec<Id>) -> Search<'a> {
        let pool = |ty: Type| {
            let is_alike = |id: &Id| formula.ty(*id) == ty || (ty.is_integer() && formula.ty(*id).is_integer());
            let mentioned = (0..formula.nodes.len()).filter(is_alike).filter_map(|id| formula.constant(id));
            boundaries(ty, &mentioned.collect::<Vec<_>>())
        };
        let pools = [Type::I8, Type::I16, Type::I32, Type::I64, Type::F32, Type::F64].map(pool);
        Search { formula, goals, values: vec![0; formula.nodes.len()], pools, random: Random::default() }
    }

    fn pool(&self, id: Id) -> &[i64] {
        &self.pools[self.formula.ty(id) as usize]
    }

    fn is_found(&mut self) -> bool {
        self.formula.evaluate(&mut self.values);
        self.goals.iter().all(|&goal| self.values[goal] != 0)
    }

    fn run(&mut self, effort: Effort) -> bool {
        let unknowns = &self.formula.unknowns;
        if unknowns.iter().map(|&id| self.formula.ty(id).bits()).sum::<u32>() <= 16 {
            let every = |&id: &Id| (self.formula.ty(id).least()..=self.formula.ty(id).greatest()).collect();
            return self.try_combinations(&unknowns.iter().map(every).collect::<Vec<_>>(), usize::MAX);
        }
        let pools: Vec<Vec<i64>> = unknowns.iter().map(|&id| self.pool(id).to_vec()).collect();
        self.try_combinations(&pools, effort as usize * NODES_PER_MOVE / self.values.len())
            || (0..effort as usize / MOVES_PER_START).any(|_| self.walk())
    }

    fn try_combinations(&mut self, pools: &[Vec<i64>], most: usize) -> bool {
        let count = pools.iter().fold(1usize, |count, pool| count.saturating_mul(pool.len()));
        (0..count.min(most)).any(|mut number| {
            for (&id, pool) in self.formula.unknowns.iter().zip(pools) {
                self.values[id] = pool[number % pool.len()];
                number /= pool.len();
            }
            self.is_found()
        })
    }

    /// Starts anywhere, and again and again changes an unknown so as to meet a goal that is not met.
    fn walk(&mut self) -> bool {
        self.formula.unknowns.iter().for_each(|&id| self.values[id] = self.any_value(id));
        for _ in 0..MOVES_PER_START {
            if self.is_found() {
                return true;
            }
            let mut unmet = self.goals.iter().copied().filter(|&goal| self.values[goal] == 0);
            let goal = unmet.nth(self.random.below(unmet.clone().count().min(2))).expect("some goal is not met");
            self.steer(goal, 1);
        }
        self.is_found()
    }

    /// A boundary value, a seeded one, or one near to that of another node.
    fn any_value(&mut self, id: Id) -> i64 {
        let ty = self.formula.ty(id);
        ty.wrap(match self.random.below(6) {
            0..3 => self.random.pick(&self.pools[ty as usize]),
            3 => self.random.pick(&self.values).wrapping_add(self.random.pick(&[0, 0, 1, -1])),
            _ => self.random.value(ty),
        })
    }

    /// The unknowns' values, each changed for an earlier boundary value if the goals are still met with it.
    fn plainest(&mut self) -> Vec<i64> {
        let unknowns = &self.formula.unknowns;
        for &id in unknowns.iter().chain(unknowns) {
            for value in self.pool(id).to_vec().into_iter().chain([self.values[id]]) {
                self.values[id] = value;
                if self.is_found() {
                    break;
                }
            }
        }
        unknowns.iter().map(|&id| self.values[id]).collect()
    }
}
