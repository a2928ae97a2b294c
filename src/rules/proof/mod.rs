//! Proves claims with z3, by asking for a counterexample in one way after another.

mod cases;
pub mod float_division;
pub mod query;
pub mod reciprocal;
pub mod shifts;
pub mod solver;

use std::io;
use std::sync::Mutex;

use solver::{Answer, Solver};

use super::claim::{Claim, Formula, Id, Node};
use super::search;
use crate::operator::Operator;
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

/// Multiplies out, which settles the laws of rings, and then goes down to gates. Solving for the nodes lays bare the
/// claim's own equations, which a second round solves.
const GATES: Method = Method {
    theory: Theory::Bits,
    tactic: "(then simplify propagate-values solve-eqs solve-eqs (using-params simplify :som true) \
             (cond is-qfbv qfbv qffpbv))",
    limit: 1_000_000,
};
/// Only multiplies out.
const RINGS: Method = Method {
    theory: Theory::Bits,
    tactic: "(then simplify solve-eqs cofactor-term-ite (using-params simplify :som true))",
    limit: 50_000,
};
const MORE_GATES: Method = Method { limit: 6_000_000, ..GATES };
/// Without z3's complete method for polynomials, which does not heed the limit.
const INTEGERS: Method = Method {
    theory: Theory::Integers,
    tactic: "(then simplify propagate-values solve-eqs (using-params smt :arith.nl.nra false))",
    limit: 300_000,
};
/// Solving the equations first can hide that two quotients have equal operands.
const UNSIMPLIFIED_INTEGERS: Method = Method { tactic: "(using-params smt :arith.nl.nra false)", ..INTEGERS };

/// For what the lemma on reciprocals leaves. Cutting planes would make huge numbers, on which z3's limit has no hold.
const LINEAR: Method = Method {
    theory: Theory::Integers,
    tactic: "(using-params smt :arith.solver 2 :arith.branch_cut_ratio 1000000)",
    limit: 1_000_000,
};
const SIMPLIFIED_LINEAR: Method = Method {
    tactic: "(then simplify propagate-values solve-eqs (using-params smt :arith.branch_cut_ratio 1000000))",
    ..LINEAR
};

const BATCH: usize = 16;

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
        let products = shifts::as_products(&mut self.formula, whole);
        if products != whole && self.ask(products, RINGS)? == Some(Verdict::Proved) {
            return Ok(Verdict::Proved);
        }
        let whole = shifts::merged(&mut self.formula, whole);
        let shortcuts = [
            float_division::cases(&mut self.formula, whole, &self.claim.assumptions),
            cases::by_overlap(&mut self.formula, whole, self.claim),
        ];
        for cases in shortcuts.into_iter().flatten() {
            if self.each(&cases, &[GATES])? == Some(Verdict::Proved) {
                return Ok(Verdict::Proved);
            }
        }
        let verdict = if let Some(cases) = cases::by_magic_shift(&mut self.formula, whole) {
            self.each(&cases, &[LINEAR, SIMPLIFIED_LINEAR])?
        } else if let Some(cases) = cases::by_power(&mut self.formula, whole, &self.claim.assumptions) {
            self.split(&cases)?
        } else if let Some(verdict) = self.each(&[whole], &self.quick_methods(whole))? {
            Some(verdict)
        } else if let Some((is_large, cases)) =
            cases::by_small_factor(&mut self.formula, whole, &self.claim.assumptions)
            && self.ask(is_large, GATES)? == Some(Verdict::Proved)
        {
            self.split(&cases)?
        } else if let Some(cases) = cases::by_shift_count(&mut self.formula, whole) {
            self.split(&cases)?
        } else {
            self.each(&[whole], &[MORE_GATES, UNSIMPLIFIED_INTEGERS])?
        };
        Ok(verdict.unwrap_or_else(|| self.unknown(LIMIT)))
    }

    /// Cases are often so easy that starting a query is most of the work, so they are first put in batches.
    fn split(&mut self, cases: &[Id]) -> io::Result<Option<Verdict>> {
        for batch in cases.chunks(BATCH) {
            let together = self.formula.any(batch.iter().copied());
            let [first, second] = self.quick_methods(together);
            let at_once = if first.theory == Theory::Bits { self.ask(together, first)? } else { None };
            let verdict = if at_once.is_some() { at_once } else { self.each(batch, &[first, second, MORE_GATES])? };
            if verdict != Some(Verdict::Proved) {
                return Ok(verdict);
            }
        }
        Ok(Some(Verdict::Proved))
    }

    /// Tries the methods in turn on each case, and stops at a case that is not proved.
    fn each(&mut self, cases: &[Id], methods: &[Method]) -> io::Result<Option<Verdict>> {
        for &case in cases {
            match methods.iter().find_map(|&method| self.ask(case, method).transpose()).transpose()? {
                Some(Verdict::Proved) => {}
                verdict => return Ok(verdict),
            }
        }
        Ok(Some(Verdict::Proved))
    }

    /// The likelier first. A division is a great many gates, unless it only picks out bits.
    fn quick_methods(&self, goal: Id) -> [Method; 2] {
        let formula = &self.formula;
        let is_power = |id| formula.constant(id).is_some_and(|number| number.unsigned_abs().is_power_of_two());
        let divides = |&id: &Id| match formula.node(id) {
            Node::Apply(op, [_, by]) => op.operator == Operator::Div || (op.operator.may_trap() && !is_power(by)),
            _ => false,
        };
        if formula.below(&[goal]).iter().any(divides) { [INTEGERS, GATES] } else { [GATES, INTEGERS] }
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
