//! Optimisation rules: `(rule NAME PATTERN => RESULT (if GUARD))`.

use serde::{Deserialize, Serialize};

use super::function::{Facts, Function};
use super::literal::Literal;
use super::typing::{Kind, Place, Typer};
use crate::notation::{Name, Problem, Sexp, unknown};
use crate::operator::{Op, Operator, Type, Value};

/// What an e-graph node can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Head {
    Operator(Operator),
    /// `(copy value)`: the value, as a source variable holds it.
    Copy,
    /// `(load memory index)`
    Load,
    /// `(store memory index value)`: the memory afterwards.
    Store,
    /// `(peek memory base offset size)`: so many bytes at a constant offset from an address.
    Peek,
    /// `(poke memory base offset size value)`: the memory afterwards.
    Poke,
    /// `(doubling loop start)`: `start * 2^n` on the loop's turn `n`.
    Doubling,
    /// `(rec loop start step)`: `start + n * step` on the loop's turn `n`.
    Rec,
    /// `(select test yes no)`: `yes` if the `i32` `test` is not 0, and otherwise `no`. All three are evaluated.
    Select,
    /// A run-time check. It is not a value, and only `share` can name it.
    Check,
}

impl Head {
    const OTHERS: [(&str, Head); 9] = [
        ("copy", Head::Copy),
        ("load", Head::Load),
        ("store", Head::Store),
        ("peek", Head::Peek),
        ("poke", Head::Poke),
        ("doubling", Head::Doubling),
        ("rec", Head::Rec),
        ("select", Head::Select),
        ("check", Head::Check),
    ];

    pub fn named(word: &str) -> Option<Head> {
        let other = || Head::OTHERS.iter().find(|(name, _)| *name == word).map(|(_, head)| *head);
        Operator::named(word).map(Head::Operator).or_else(other)
    }

    pub fn name(self) -> &'static str {
        match self {
            Head::Operator(operator) => operator.name(),
            _ => Head::OTHERS.iter().find(|(_, head)| *head == self).map_or("", |(name, _)| name),
        }
    }

    pub fn names() -> impl Iterator<Item = &'static str> {
        Operator::ALL.iter().map(|operator| operator.name()).chain(Head::OTHERS.map(|(name, _)| name))
    }

    pub fn parse(sexp: &Sexp) -> Result<Head, Problem> {
        let word = sexp.word()?;
        Head::named(word).ok_or_else(|| sexp.problem(unknown("operator", word, Head::names())))
    }
}

/// A `usize` beside a term is the slot of its type (for an operator, its operands' type) in the rule's `kinds`.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Term {
    /// `?x`, by its place among the rule's variables.
    Value(usize),
    /// `#c`
    Constant(usize),
    Number(Literal, usize),
    Node(Head, usize, Vec<Term>),
    /// Worked out by the compiler, and not by the program.
    Computed(Box<Term>, usize),
    Function(Function, usize, Vec<Term>),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Rewrite {
    /// The pattern as written, then with the operands of commuting operators swapped in every way.
    pub patterns: Vec<Term>,
    pub result: Term,
    pub guards: Vec<Term>,
    /// Each variable's name and type slot.
    pub variables: Vec<(Name, usize)>,
    pub kinds: Vec<Kind>,
}

/// A rule at one choice of widths.
#[derive(Clone)]
pub struct Instance<'a> {
    pub rule: &'a Rewrite,
    pub types: Vec<Type>,
}

/// Past this many, further swaps are left out.
const MOST_PATTERNS: usize = 64;

impl Rewrite {
    pub fn parse(whole: &Sexp, items: &[Sexp]) -> Result<Rewrite, Problem> {
        let ([pattern], [result], guards) = whole.arrow(items)? else {
            return Err(whole.expected("(rule NAME PATTERN => RESULT), with any guards as (if GUARD)"));
        };
        let mut typer = Typer::default();
        let value = typer.slot(Kind::Any);
        let matched = typer.term(pattern, value, Place::Pattern)?;
        if !matches!(matched, Term::Node(head, ..) if !matches!(head, Head::Store | Head::Poke)) {
            return Err(pattern.problem("a pattern must start with an operator"));
        }
        let result = typer.term(result, value, Place::Result)?;
        let guard = |guard: &Sexp| {
            let truth = typer.slot(Kind::Exactly(Type::I32));
            typer.term(guard, truth, Place::Computed)
        };
        let guards = guards.into_iter().map(guard).collect::<Result<_, _>>()?;
        let (variables, kinds) = typer.finish()?;
        Ok(Rewrite { patterns: matched.commuted(), result, guards, variables, kinds })
    }

    /// The rule at every choice of `available` types that its numbers fit.
    pub fn instances(&self, available: &[Type]) -> Vec<Instance<'_>> {
        let mut instances = Vec::new();
        self.add_instances(&mut Vec::with_capacity(self.kinds.len()), available, &mut instances);
        instances
    }

    /// Adds those whose first types are the `chosen` ones.
    fn add_instances<'a>(&'a self, chosen: &mut Vec<Type>, available: &[Type], instances: &mut Vec<Instance<'a>>) {
        let Some(kind) = self.kinds.get(chosen.len()) else {
            let mut terms = [&self.patterns[0], &self.result].into_iter().chain(&self.guards);
            let is_fit = terms.all(|term| term.numbers_fit(chosen));
            return instances.extend(is_fit.then(|| Instance { rule: self, types: chosen.clone() }));
        };
        let only = match *kind {
            Kind::SameAs(earlier) => Some(chosen[earlier]),
            Kind::Exactly(ty) => Some(ty),
            Kind::Memory | Kind::Loop => Some(Type::Void),
            _ => None,
        };
        for ty in only.into_iter().chain(available.iter().copied().filter(|ty| only.is_none() && kind.allows(*ty))) {
            chosen.push(ty);
            self.add_instances(chosen, available, instances);
            chosen.pop();
        }
    }

    pub fn kind(&self, slot: usize) -> Kind {
        if let Kind::SameAs(earlier) = self.kinds[slot] { self.kind(earlier) } else { self.kinds[slot] }
    }

    /// The operator whose constant operands this rule folds, if that is what it does.
    pub fn folds(&self) -> Option<Operator> {
        match (&self.patterns[0], &self.result) {
            (Term::Node(Head::Operator(operator), _, operands), Term::Computed(..)) if self.guards.is_empty() => {
                operands.iter().all(|operand| matches!(operand, Term::Constant(_))).then_some(*operator)
            }
            _ => None,
        }
    }
}

impl Term {
    fn inside(&self) -> &[Term] {
        match self {
            Term::Node(_, _, operands) | Term::Function(_, _, operands) => operands,
            Term::Computed(inner, _) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// This term and every term in it.
    pub fn parts(&self) -> Vec<&Term> {
        [self].into_iter().chain(self.inside().iter().flat_map(Term::parts)).collect()
    }

    fn numbers_fit(&self, types: &[Type]) -> bool {
        match self {
            Term::Number(number, slot) => number.at(types[*slot]).is_some(),
            _ => self.inside().iter().all(|part| part.numbers_fit(types)),
        }
    }

    fn commuted(&self) -> Vec<Term> {
        let Term::Node(head, slot, operands) = self else { return vec![self.clone()] };
        let mut lists: Vec<Vec<Term>> = vec![Vec::new()];
        for operand in operands {
            let variants = operand.commuted();
            let extended =
                lists.iter().flat_map(|list| variants.iter().map(|last| [list, std::slice::from_ref(last)].concat()));
            lists = extended.take(MOST_PATTERNS).collect();
        }
        if matches!(head, Head::Operator(operator) if operator.commutes()) && operands[0] != operands[1] {
            lists.extend(lists.clone().into_iter().map(|list| list.into_iter().rev().collect()));
        }
        lists.into_iter().map(|operands| Term::Node(*head, *slot, operands)).collect()
    }
}

impl Instance<'_> {
    pub fn number(&self, number: Literal, slot: usize) -> Value {
        number.at(self.types[slot]).expect("an instance's numbers fit their types")
    }

    /// The value of a guard or of a computed constant; `None` if working it out divides by zero.
    pub fn compute(&self, term: &Term, facts: &impl Facts) -> Option<i64> {
        match term {
            Term::Value(variable) | Term::Constant(variable) => Some(facts.range(*variable).0),
            Term::Number(number, slot) => Some(self.number(*number, *slot).bits),
            Term::Computed(inner, _) => self.compute(inner, facts),
            Term::Node(Head::Operator(operator), slot, operands) => {
                let second = operands.get(1).map_or(Some(0), |operand| self.compute(operand, facts))?;
                Op { operator: *operator, ty: self.types[*slot] }.apply(self.compute(&operands[0], facts)?, second)
            }
            Term::Node(Head::Select, _, operands) => {
                let [test, yes, no] = [0, 1, 2].map(|position| self.compute(&operands[position], facts));
                if test? != 0 { no.and(yes) } else { yes.and(no) }
            }
            Term::Function(function, slot, arguments) => {
                function.apply(self.types[*slot], arguments, self.compute(&arguments[0], facts)?, facts)
            }
            Term::Node(..) => None,
        }
    }

    pub fn guards_hold(&self, facts: &impl Facts) -> bool {
        self.rule.guards.iter().all(|guard| self.compute(guard, facts).is_some_and(|truth| truth != 0))
    }
}
