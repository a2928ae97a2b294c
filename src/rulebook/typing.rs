//! Reads the terms of a rule and infers their types, leaving open the widths that the rule does not fix.

use serde::{Deserialize, Serialize};

use super::function::Function;
use super::literal::Literal;
use super::rewrite::{Head, Term};
use crate::notation::{Datum, Name, Problem, Sexp, Span, unknown};
use crate::operator::{Op, Operator, Type};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    Any,
    Integer,
    Float,
    Exactly(Type),
    Memory,
    Loop,
    /// The same as an earlier slot.
    SameAs(usize),
}

impl Kind {
    pub fn allows(self, ty: Type) -> bool {
        match self {
            Kind::Any => true,
            Kind::Integer => ty.is_integer(),
            Kind::Float => ty.is_float(),
            _ => self == Kind::Exactly(ty),
        }
    }

    fn meet(self, other: Kind) -> Option<Kind> {
        match (self, other) {
            (Kind::Any, kind) | (kind, Kind::Any) => Some(kind),
            (Kind::Exactly(ty), kind) | (kind, Kind::Exactly(ty)) => kind.allows(ty).then_some(Kind::Exactly(ty)),
            _ => (self == other).then_some(self),
        }
    }

    fn description(self) -> String {
        match self {
            Kind::Exactly(ty) => format!("an {ty}"),
            Kind::Integer => "an integer".to_owned(),
            Kind::Float => "a float".to_owned(),
            Kind::Memory => "a memory".to_owned(),
            Kind::Loop => "a loop".to_owned(),
            Kind::Any | Kind::SameAs(_) => "a value".to_owned(),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Pattern,
    Result,
    /// In a guard, in `const`, or in the argument of a function.
    Computed,
}

#[derive(Default)]
pub struct Typer {
    variables: Variables,
    kinds: Vec<Kind>,
    /// The places that cannot hold a memory or a loop, with their slots.
    values: Vec<(Span, usize)>,
}

/// Each variable's name and slot.
type Variables = Vec<(Name, usize)>;

impl Typer {
    pub fn slot(&mut self, kind: Kind) -> usize {
        self.kinds.push(kind);
        self.kinds.len() - 1
    }

    pub fn finish(self) -> Result<(Variables, Vec<Kind>), Problem> {
        for &(span, slot) in &self.values {
            if let kind @ (Kind::Memory | Kind::Loop) = self.kinds[self.root(slot)] {
                return Err(Problem::new(span, format!("this needs a value where it has {}", kind.description())));
            }
        }
        let resolved = |(slot, kind)| if self.root(slot) == slot { kind } else { Kind::SameAs(self.root(slot)) };
        let kinds = self.kinds.iter().copied().enumerate().map(resolved).collect();
        Ok((self.variables, kinds))
    }

    fn root(&self, slot: usize) -> usize {
        if let Kind::SameAs(earlier) = self.kinds[slot] { self.root(earlier) } else { slot }
    }

    fn unify(&mut self, sexp: &Sexp, found: usize, wanted: usize) -> Result<(), Problem> {
        let (found, wanted) = (self.root(found), self.root(wanted));
        let (is, needs) = (self.kinds[found], self.kinds[wanted]);
        let mismatch =
            || sexp.problem(format!("this is {}, but {} is needed here", is.description(), needs.description()));
        let both = is.meet(needs).ok_or_else(mismatch)?;
        self.kinds[found.max(wanted)] = Kind::SameAs(found.min(wanted));
        self.kinds[found.min(wanted)] = both;
        Ok(())
    }

    fn require(&mut self, sexp: &Sexp, kind: Kind, wanted: usize) -> Result<(), Problem> {
        let found = self.slot(kind);
        self.unify(sexp, found, wanted)
    }

    pub fn term(&mut self, sexp: &Sexp, wanted: usize, place: Place) -> Result<Term, Problem> {
        match (&sexp.datum, sexp.as_form()) {
            (Datum::Number(_), _) if matches!(self.kinds[self.root(wanted)], Kind::Memory | Kind::Loop) => {
                Err(sexp.expected("a variable"))
            }
            (Datum::Number(number), _) => {
                self.values.push((sexp.span, wanted));
                Ok(Term::Number(Literal::Whole(*number), wanted))
            }
            (Datum::Word(word), _) if word.stem().starts_with('?') && place == Place::Computed => Err(sexp.problem(
                format!("`{word}` is not known while compiling; match a constant, or use `lowest` or `highest`"),
            )),
            (Datum::Word(word), _) if word.stem().starts_with(['?', '#']) => self.variable(sexp, wanted, place),
            (Datum::Word(word), _) if let Some((number, kind)) = Literal::parse(&word.to_string()) => {
                self.require(sexp, kind, wanted).map(|()| Term::Number(number, wanted))
            }
            (_, Some(("const", [inner]))) if place != Place::Pattern => {
                Ok(Term::Computed(Box::new(self.term(inner, wanted, Place::Computed)?), wanted))
            }
            (_, Some((word, operands))) => match Function::ALL.iter().find(|(name, _)| *name == word) {
                Some((_, function)) if place != Place::Pattern => {
                    Ok(Term::Computed(Box::new(self.function(sexp, *function, operands, wanted)?), wanted))
                }
                Some(_) => Err(sexp.problem(format!("`{word}` cannot be matched; test it in a guard"))),
                None => self.node(sexp, word, operands, wanted, place),
            },
            _ => Err(sexp.expected("`?value`, `#constant`, a number or an operator in brackets")),
        }
    }

    fn variable(&mut self, sexp: &Sexp, wanted: usize, place: Place) -> Result<Term, Problem> {
        let name = sexp
            .as_name()
            .filter(|name| name.stem().starts_with(['?', '#']))
            .ok_or_else(|| sexp.expected("a variable"))?;
        let index = match self.variables.iter().position(|(known, _)| *known == name) {
            Some(index) => index,
            None if place == Place::Pattern => {
                self.variables.push((name, wanted));
                self.variables.len() - 1
            }
            None => return Err(sexp.problem(format!("`{name}` is not bound by the pattern"))),
        };
        self.unify(sexp, self.variables[index].1, wanted)?;
        if name.stem().starts_with('?') {
            return Ok(Term::Value(index));
        }
        self.values.push((sexp.span, wanted));
        Ok(Term::Constant(index))
    }

    fn function(
        &mut self,
        sexp: &Sexp,
        function: Function,
        arguments: &[Sexp],
        wanted: usize,
    ) -> Result<Term, Problem> {
        check_arity(sexp, arguments, function.arity())?;
        let first = self.slot(match function {
            Function::LastTurn => Kind::Loop,
            _ if function.arity() == 2 => Kind::Any,
            _ => Kind::Integer,
        });
        match function.is_test() || function == Function::LastTurn {
            true => self.require(sexp, Kind::Exactly(Type::I32), wanted)?,
            false => self.unify(sexp, first, wanted)?,
        }
        let mut terms = vec![match function.is_fact() {
            true => self.variable(&arguments[0], first, Place::Computed)?,
            false => self.term(&arguments[0], first, Place::Computed)?,
        }];
        if let Some(argument) = arguments.get(1) {
            let second = self.slot(if function == Function::Invariant { Kind::Loop } else { Kind::Any });
            terms.push(self.variable(argument, second, Place::Computed)?);
        }
        Ok(Term::Function(function, first, terms))
    }

    fn node(
        &mut self,
        sexp: &Sexp,
        word: &str,
        operands: &[Sexp],
        wanted: usize,
        place: Place,
    ) -> Result<Term, Problem> {
        let (head, width) = match (Op::parse(word), Head::named(word)) {
            (Some((operator, width)), _) => (Head::Operator(operator), width),
            (None, Some(Head::Select)) => (Head::Select, None),
            (None, Some(head)) if head != Head::Check && place != Place::Computed => (head, None),
            _ => {
                return Err(sexp.problem(unknown(
                    "operator",
                    word,
                    Head::names().chain(Function::ALL.map(|(name, _)| name)),
                )));
            }
        };
        let domain = |operator: Operator| if operator.takes(Type::I32) { Kind::Integer } else { Kind::Float };
        let own = self.slot(match head {
            Head::Operator(operator) => width.map_or(domain(operator), Kind::Exactly),
            Head::Rec | Head::Doubling => Kind::Integer,
            _ => Kind::Any,
        });
        self.values.push((sexp.span, own));
        let index = Kind::Exactly(Type::I32);
        let (slots, result) = match head {
            Head::Operator(operator) => (vec![own; operator.arity()], operator.fixed_result().map(Kind::Exactly)),
            Head::Load => (vec![self.slot(Kind::Memory), self.slot(index)], None),
            Head::Store => (vec![self.slot(Kind::Memory), self.slot(index), own], Some(Kind::Memory)),
            Head::Peek => ([Kind::Memory, index, index, index].map(|kind| self.slot(kind)).into(), None),
            Head::Poke => {
                let place = [Kind::Memory, index, index, index].map(|kind| self.slot(kind));
                ([&place[..], &[own]].concat(), Some(Kind::Memory))
            }
            Head::Doubling => (vec![self.slot(Kind::Loop), own], None),
            Head::Rec => (vec![self.slot(Kind::Loop), own, own], None),
            Head::Select => (vec![self.slot(index), own, own], None),
            Head::Copy | Head::Check => (vec![own], None),
        };
        check_arity(sexp, operands, slots.len())?;
        match result {
            Some(kind) => self.require(sexp, kind, wanted)?,
            None => self.unify(sexp, own, wanted)?,
        }
        let operands = operands.iter().zip(slots).map(|(operand, slot)| self.term(operand, slot, place));
        Ok(Term::Node(head, own, operands.collect::<Result<_, _>>()?))
    }
}

fn check_arity(sexp: &Sexp, operands: &[Sexp], arity: usize) -> Result<(), Problem> {
    let wrong = || {
        sexp.problem(format!(
            "`{}` takes {arity}, not {}, operands",
            sexp.as_form().map_or("", |form| form.0),
            operands.len()
        ))
    };
    if operands.len() == arity { Ok(()) } else { Err(wrong()) }
}
