//! Proves claims with z3, by asking for a counterexample in one way after another.

mod cases;
pub mod query;
pub mod solver;

use std::io;
use std::sync::Mutex;

use solver::{Answer, Solver};

use super::claim::{Claim, Formula, Id, Node};
use super::search;
use crate::operator::smt::Theory;

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Proved,
    /// With what goes wrong.
    Refuted(String),
    /// With the reason.
    Unknown(String),
}

/// One way to put a claim to the solver. Limits are in z3's own units of work, so that a result always repeats.
#[derive(Clone, Copy)]
struct Method {
    theory: Theory,
    tactic: &'static str,
    limit: u64,
}

/// Multiplies out, which settles the laws of rings, and then goes down to gates.
const GATES: Method = Method {
    theory: Theory::Bits,
    tactic: "(then simplify propagate-values solve-eqs (using-params simplify :som true) \
             (cond is-qfbv qfbv qffpbv))",
    limit: 1_000_000,
};
const MORE_GATES: Method = Method { limit: 6_000_000, ..GATES };
const INTEGERS: Method =
    Method { theory: Theory::Integers, tactic: "(then simplify propagate-values solve-eqs smt)", limit: 300_000 };

const LIMIT: &str = "z3 reached its limit";
const LEFT_OPEN: &str = "it depends on the bits of a NaN, or on which `magic` number is chosen";

/// The solvers that are idle; there are never more than threads.
pub struct Prover(Mutex<Vec<Solver>>);

impl Prover {
    pub fn new() -> io::Result<Prover> {
        Ok(Prover(Mutex::new(vec![Solver::start()?])))
    }

    /// The verdict on all of a rule's claims together. What is put to the solver is added to `transcript`.
    pub fn prove(&self, claims: &[Claim], transcript: &mut String) -> io::Result<Verdict> {
        // The search finds in a moment most of what the solver would, and some of what it would not.
        if let Some(fault) = claims.iter().find_map(|claim| search::refute(claim, search::Effort::Quick)) {
            return Ok(Verdict::Refuted(fault));
        }
        self.solve(claims, transcript)
    }

    pub(super) fn solve(&self, claims: &[Claim], transcript: &mut String) -> io::Result<Verdict> {
        let idle = self.0.lock().expect("no thread panics with the lock").pop();
        let mut solver = idle.map_or_else(Solver::start, Ok)?;
        let mut verdict = Verdict::Proved;
        for claim in claims.iter().filter(|claim| !claim.is_evident()) {
            match (Attempt { claim, formula: claim.formula.clone(), solver: &mut solver, transcript }).prove()? {
                refuted @ Verdict::Refuted(_) => {
                    verdict = refuted;
                    break;
                }
                unknown @ Verdict::Unknown(_) if verdict == Verdict::Proved => verdict = unknown,
                _ => {}
            }
        }
        self.0.lock().expect("no thread panics with the lock").push(solver);
        Ok(verdict)
    }
}

struct Attempt<'a> {
    claim: &'a Claim,
    /// The claim's, with the nodes of its cases added.
    formula: Formula,
    solver: &'a mut Solver,
    transcript: &'a mut String,
}

impl Attempt<'_> {
    fn prove(mut self) -> io::Result<Verdict> {
        let whole = self.formula.all(self.claim.conditions());
        let goals = match cases::by_constant(&mut self.formula, whole, &self.claim.assumptions) {
            Some(cases) => cases,
            None if let Some(verdict) = self.settle(whole)? => return Ok(verdict),
            None if let Some(cases) = cases::by_shift_count(&mut self.formula, whole) => cases,
            None => return Ok(self.unknown(LIMIT)),
        };
        for goal in goals {
            match self.settle(goal)? {
                Some(Verdict::Proved) => {}
                verdict => return Ok(verdict.unwrap_or_else(|| self.unknown(LIMIT))),
            }
        }
        Ok(Verdict::Proved)
    }

    /// Tries the two quick methods, the likelier first, and then the slow one.
    fn settle(&mut self, goal: Id) -> io::Result<Option<Verdict>> {
        let quick = if divides(&self.formula, goal) { [INTEGERS, GATES] } else { [GATES, INTEGERS] };
        quick.into_iter().chain([MORE_GATES]).find_map(|method| self.ask(goal, method).transpose()).transpose()
    }

    fn ask(&mut self, goal: Id, Method { theory, tactic, limit }: Method) -> io::Result<Option<Verdict>> {
        let formula = &self.formula;
        if formula.constant(goal) == Some(0) {
            return Ok(Some(Verdict::Proved));
        }
        let assertions = query::assertions(formula, goal, theory);
        let query = format!("(reset)\n(set-option :rlimit {limit})\n{assertions}(check-sat-using {tactic})\n");
        *self.transcript += &format!("; {}\n{query}", self.claim.case);
        let names: Vec<String> = formula.unknowns.iter().map(|&id| query::name(formula, id, theory)).collect();
        let answer = self.solver.ask(&query, &names)?;
        Ok(match answer {
            Answer::Unsatisfiable => Some(Verdict::Proved),
            Answer::Unknown => None,
            Answer::Satisfiable(values) => match search::replay(self.claim, &values) {
                Some(fault) => Some(Verdict::Refuted(fault)),
                // Integers leave the bitwise operators open, so a false alarm from them says nothing.
                None => (theory == Theory::Bits).then(|| self.unknown(LEFT_OPEN)),
            },
        })
    }

    fn unknown(&self, reason: &str) -> Verdict {
        Verdict::Unknown(format!("{}, {reason}", self.claim.case))
    }
}

/// A division is a great many gates.
fn divides(formula: &Formula, goal: Id) -> bool {
    formula.below(&[goal]).iter().any(|&id| matches!(formula.node(id), Node::Apply(op, _) if op.operator.may_trap()))
}
