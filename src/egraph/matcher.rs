//! Patterns, compiled to lists of steps over numbered registers, with the cheap tests first.

use std::sync::OnceLock;

use crate::ir::prelude::*;
use crate::rulebook::{Entry, Head, Instance, Rewrite, Rulebook, Term};
use crate::settings::Target;

pub enum Step {
    /// The register's class has these `feature`s.
    Has(usize, u64),
    Is(usize, Value),
    Typed(usize, Type),
    Same(usize, usize),
    /// For each such node in the register's class, its operands go in the registers from `first` on.
    Node {
        class: usize,
        operation: (Head, Type),
        first: usize,
    },
}

/// One pattern of a rule at one choice of widths. The root's operands are in the first registers.
pub struct Candidate<'a> {
    pub name: Name,
    pub instance: Instance<'a>,
    /// The features that the first two operands must have. Most patterns fail on these alone.
    pub needs: [u64; 2],
    pub steps: Vec<Step>,
    pub register_count: usize,
    /// The register of each of the rule's variables.
    pub homes: Vec<usize>,
    pub is_built_in: bool,
}

/// Candidates by their root. A program needs few of them, so those of a head are compiled when it is first met.
pub struct Index<'a>(Map<Head, Box<dyn Candidates + 'a>>);

/// Hides the cell in a `Family`, which would fix the lifetime of all that refers to an index.
trait Candidates: Send + Sync {
    fn at(&self, ty: Type) -> Option<&Vec<Candidate<'_>>>;
}

/// The rules whose patterns start with one head, and the types to compile them at.
struct Family<'a> {
    rules: Vec<(&'a Entry, &'a Rewrite)>,
    types: Vec<Type>,
    candidates: OnceLock<Map<Type, Vec<Candidate<'a>>>>,
}

const HOMELESS: usize = usize::MAX;
const USUAL_STEPS: usize = 8;

impl<'a> Index<'a> {
    pub fn new(rules: &'a Rulebook, types: &[Type], target: Target) -> Index<'a> {
        let mut by_head: Map<_, Vec<_>> = Map::default();
        // The user's rules go first, so that the limits do not crowd them out.
        let (built_in, added): (Vec<_>, Vec<_>) = rules.rewrites().partition(|(entry, _)| entry.is_built_in);
        for (entry, rule) in added.into_iter().chain(built_in) {
            if let Term::Node(head, ..) = rule.patterns[0]
                && (!target.has_narrow_words() || rule.holds_in_words(target.word_bits()))
            {
                by_head.entry(head).or_default().push((entry, rule));
            }
        }
        let family = |rules| Box::new(Family { rules, types: types.to_vec(), candidates: OnceLock::new() });
        Index(by_head.into_iter().map(|(head, rules)| (head, family(rules) as _)).collect())
    }

    pub fn candidates(&self, (head, ty): (Head, Type)) -> Option<&Vec<Candidate<'_>>> {
        self.0.get(&head)?.at(ty)
    }
}

impl Candidates for Family<'_> {
    fn at(&self, ty: Type) -> Option<&Vec<Candidate<'_>>> {
        self.candidates.get_or_init(|| self.compiled()).get(&ty)
    }
}

impl<'a> Family<'a> {
    fn compiled(&self) -> Map<Type, Vec<Candidate<'a>>> {
        let mut candidates: Map<_, Vec<_>> = Map::default();
        for (entry, rule) in &self.rules {
            for instance in rule.instances(&self.types) {
                for pattern in &rule.patterns {
                    let Term::Node(_, slot, operands) = pattern else { continue };
                    let mut candidate = Candidate {
                        name: entry.name,
                        instance: instance.clone(),
                        needs: [0, 1].map(|position| operands.get(position).map_or(0, needed_feature)),
                        steps: Vec::with_capacity(USUAL_STEPS),
                        register_count: operands.len(),
                        homes: vec![HOMELESS; rule.variables.len()],
                        is_built_in: entry.is_built_in,
                    };
                    candidate.compile(operands, 0);
                    candidates.entry(instance.types[*slot]).or_default().push(candidate);
                }
            }
        }
        candidates
    }
}

impl Candidate<'_> {
    fn compile(&mut self, operands: &[Term], first: usize) {
        for (operand, register) in operands.iter().zip(first..) {
            match *operand {
                Term::Number(number, slot) => self.steps.push(Step::Is(register, self.instance.number(number, slot))),
                Term::Value(_) => {}
                _ => self.steps.push(Step::Has(register, needed_feature(operand))),
            }
            if let Term::Value(variable) | Term::Constant(variable) = *operand {
                self.steps.push(match std::mem::replace(&mut self.homes[variable], register) {
                    HOMELESS => Step::Typed(register, self.instance.types[self.instance.rule.variables[variable].1]),
                    earlier => Step::Same(earlier, register),
                });
            }
        }
        for (operand, class) in operands.iter().zip(first..) {
            if let Term::Node(head, slot, inside) = operand {
                let first = self.register_count;
                self.register_count += inside.len();
                self.steps.push(Step::Node { class, operation: (*head, self.instance.types[*slot]), first });
                self.compile(inside, first);
            }
        }
    }
}

/// The bit for a head, or for being a constant. Several heads may share one.
pub fn feature(head: Option<Head>) -> u64 {
    1 << match head {
        None => 0,
        Some(Head::Copy) => 1,
        Some(Head::Load | Head::Peek) => 2,
        Some(Head::Store | Head::Poke) => 3,
        Some(Head::Rec | Head::Doubling | Head::Select | Head::Check) => 4,
        Some(Head::Operator(operator)) => 5 + operator as u32 % 59,
    }
}

fn needed_feature(pattern: &Term) -> u64 {
    match pattern {
        Term::Value(_) => 0,
        Term::Node(head, ..) => feature(Some(*head)),
        _ => feature(None),
    }
}
