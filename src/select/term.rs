//! Shorthands for building and reading instructions.

use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};

pub fn form(head: &str, operands: impl IntoIterator<Item = Node<Term>>, span: Span) -> Node<Term> {
    Term::Named(Name::new(head), operands.into_iter().collect()).at(span)
}

pub fn word(name: Name, span: Span) -> Node<Term> {
    Term::Name(name).at(span)
}

pub fn number(number: impl TryInto<Int>, span: Span) -> Node<Term> {
    Term::Int(number.try_into().unwrap_or(Int::MAX)).at(span)
}

impl Term {
    /// The head and the operands; an empty head for what is not a form.
    pub fn parts(&self) -> (&'static str, &[Node<Term>]) {
        if let Term::Named(head, operands) = self { (head.stem(), operands) } else { ("", &[]) }
    }

    pub fn as_name(&self) -> Option<Name> {
        if let Term::Name(name) = self { Some(*name) } else { None }
    }

    pub fn as_number(&self) -> Option<Int> {
        if let Term::Int(number) = self { Some(*number) } else { None }
    }

    /// `name`, if this is `(tag name ...)`.
    pub fn tagged(&self, tag: &str) -> Option<Name> {
        let (head, operands) = self.parts();
        operands.first().filter(|_| head == tag)?.as_name()
    }

    /// The labels that this instruction may jump to.
    pub fn targets(&self) -> impl Iterator<Item = Name> {
        self.parts().1.iter().filter_map(|operand| operand.tagged("to"))
    }

    pub fn target(&self) -> Option<Name> {
        self.targets().next()
    }
}

/// The code with the operands that `change` replaces. It does not look inside operands.
pub fn map_operands(code: &[Node<Term>], mut change: impl FnMut(&Node<Term>) -> Option<Node<Term>>) -> Vec<Node<Term>> {
    let changed = |instruction: &Node<Term>| {
        let Term::Named(mnemonic, operands) = &**instruction else { return instruction.clone() };
        let mut replaced: Option<Vec<_>> = None;
        for (position, operand) in operands.iter().enumerate() {
            if let Some(new) = change(operand) {
                replaced.get_or_insert_with(|| operands.clone())[position] = new;
            }
        }
        replaced.map_or_else(|| instruction.clone(), |operands| Term::Named(*mnemonic, operands).at(instruction.span()))
    };
    code.iter().map(changed).collect()
}

impl Program {
    /// Gives each routine the code that `change` makes for it.
    pub fn map_code(program: &Node<Program>, mut change: impl FnMut(&Node<Func>) -> Vec<Node<Term>>) -> Node<Program> {
        let with_code = |old: &Node<Func>| {
            let (parameters, locals) = (old.parameters.clone(), old.locals.clone());
            Func { name: old.name, parameters, result: old.result, locals, code: change(old) }.at(old.span())
        };
        let routines = program.routines.iter().map(with_code).collect();
        program.with(|program| program.routines = routines)
    }
}
