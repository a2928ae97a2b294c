//! What a rule or a peephole claims, as formulas. The search and the prover both work on these, so they cannot
//! disagree about what a rule means.

mod formula;
mod machine;
mod memory;
mod peephole;
mod rewrite;
mod window;

pub use formula::{Formula, Id, Node};
pub use peephole::of_peephole;
pub use rewrite::{WIDTHS, of_rewrite};
pub use window::Unfit;

/// That `differs` is false wherever the assumptions are true.
#[derive(Clone)]
pub struct Claim {
    /// Which of its rule's claims this is, such as `at i32`.
    pub case: String,
    pub formula: Formula,
    pub assumptions: Vec<Id>,
    pub differs: Id,
    /// The tests of whether a byte that is read has just been written.
    pub overlaps: Vec<Id>,
    /// What to say about a counterexample.
    report: Vec<Phrase>,
}

#[derive(Clone)]
enum Phrase {
    Text(String),
    Value(Id),
    If(Id, Vec<Phrase>, Vec<Phrase>),
}

fn text(text: impl Into<String>) -> Phrase {
    Phrase::Text(text.into())
}

impl Claim {
    /// What is true in a counterexample.
    pub fn conditions(&self) -> Vec<Id> {
        self.assumptions.iter().copied().chain([self.differs]).collect()
    }

    /// Whether the two sides are the same expression, or the case cannot arise.
    pub fn is_evident(&self) -> bool {
        self.conditions().iter().any(|&condition| self.formula.constant(condition) == Some(0))
    }

    /// What goes wrong for these values of the unknowns, if anything does.
    pub fn fault(&self, unknowns: &[i64]) -> Option<String> {
        let mut values = vec![0; self.formula.nodes.len()];
        self.formula.unknowns.iter().zip(unknowns).for_each(|(&id, &value)| values[id] = value);
        self.formula.evaluate(&mut values);
        let is_counterexample = self.conditions().iter().all(|&condition| values[condition] != 0);
        is_counterexample.then(|| self.case.clone() + &self.say(&self.report, &values))
    }

    fn say(&self, phrases: &[Phrase], values: &[i64]) -> String {
        let say = |phrase: &Phrase| match *phrase {
            Phrase::Text(ref text) => text.clone(),
            Phrase::Value(id) => match self.formula.ty(id) {
                ty if ty.is_float() => format!("{:?}", ty.to_float(values[id])),
                _ => values[id].to_string(),
            },
            Phrase::If(test, ref yes, ref no) => self.say(if values[test] != 0 { yes } else { no }, values),
        };
        phrases.iter().map(say).collect()
    }
}
