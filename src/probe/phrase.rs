//! Values and rules as text, in the source's own names.

use crate::ir::prelude::*;
use crate::rulebook::{Head, Instance, Term};

/// A longer operand is cut short.
const LONGEST: usize = 60;

#[derive(Clone)]
pub struct Phrase {
    pub text: String,
    /// Whether it needs brackets as an operand.
    pub is_compound: bool,
}

impl Phrase {
    pub fn simple(text: impl ToString) -> Phrase {
        Phrase { text: text.to_string(), is_compound: false }
    }

    pub fn of_value(value: Value) -> Phrase {
        match value.ty.is_float() {
            true => Phrase::simple(format!("{:?}", value.ty.to_float(value.bits))),
            false => Phrase::simple(value.bits),
        }
    }

    /// Whether it is one name or number.
    pub fn is_plain(&self) -> bool {
        !self.text.contains([' ', '(', '[', '*'])
    }

    fn operand(&self) -> String {
        match self {
            Phrase { text, .. } if text.len() > LONGEST => "(...)".to_owned(),
            Phrase { text, is_compound: true } => format!("({text})"),
            Phrase { text, .. } => text.clone(),
        }
    }

    fn argument(&self) -> &str {
        if self.text.len() > LONGEST { "..." } else { &self.text }
    }

    pub fn applied(head: Head, operands: &[Phrase]) -> Phrase {
        let call = |operands: &[Phrase]| {
            format!("{}({})", head.name(), operands.iter().map(Phrase::argument).collect::<Vec<_>>().join(", "))
        };
        let place = |base: &Phrase, offset: &Phrase| match (base.text.strip_prefix('&'), offset.text.as_str()) {
            (Some(variable), "0") if !base.is_compound => variable.to_owned(),
            (_, "0") => format!("*{}", base.operand()),
            (_, offset) => format!("*({} + {offset})", base.argument()).replace("+ -", "- "),
        };
        Phrase::simple(match (head, operands) {
            (Head::Operator(operator), [a, b]) if let Some(symbol) = crate::views::symbol(operator) => {
                return Phrase { text: format!("{} {symbol} {}", a.operand(), b.operand()), is_compound: true };
            }
            (Head::Operator(Operator::Neg | Operator::FNeg), [a]) => {
                return Phrase { text: format!("-{}", a.operand()), is_compound: true };
            }
            (Head::Copy, [value]) => return value.clone(),
            (Head::Load, [memory, index]) => format!("{}[{}]", memory.text, index.argument()),
            (Head::Store, [memory, index, value]) => {
                format!("{}{{[{}] := {}}}", memory.text, index.argument(), value.argument())
            }
            (Head::Peek, [memory, base, offset, _]) if memory.is_compound => {
                format!("{} after {}", place(base, offset), memory.text)
            }
            (Head::Peek, [_, base, offset, _]) => place(base, offset),
            (Head::Poke, [_, base, offset, _, value]) => {
                return Phrase { text: format!("{} := {}", place(base, offset), value.argument()), is_compound: true };
            }
            (Head::Rec | Head::Doubling, [_, rest @ ..]) => call(rest),
            _ => call(operands),
        })
    }

    /// A side of a rule, given what each of its variables and computed constants stands for.
    pub fn of_term(term: &Term, leaf: &impl Fn(&Term) -> Phrase) -> Phrase {
        match term {
            Term::Node(head, _, operands) => Phrase::applied(
                *head,
                &operands.iter().map(|operand| Phrase::of_term(operand, leaf)).collect::<Vec<_>>(),
            ),
            _ => leaf(term),
        }
    }
}

/// A part of a rule, as its file spells it.
pub fn spelling(term: &Term, instance: &Instance) -> String {
    let list = |head: &str, inside: &[Term]| {
        format!("({head}{})", inside.iter().map(|term| format!(" {}", spelling(term, instance))).collect::<String>())
    };
    match term {
        Term::Value(variable) | Term::Constant(variable) => instance.rule.variables[*variable].0.to_string(),
        Term::Number(number, _) => number.to_string(),
        Term::Node(head, _, operands) => list(head.name(), operands),
        Term::Computed(inner, _) => spelling(inner, instance),
        Term::Function(function, _, arguments) => list(function.name(), arguments),
    }
}
