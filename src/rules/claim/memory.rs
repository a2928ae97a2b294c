//! Loads and peeks, as reads from arrays through the writes before them.

use super::Id;
use super::rewrite::{Side, Time, Translator};
use crate::operator::{Operator, Type};
use crate::rulebook::{Head, Term};

impl Translator<'_> {
    /// A pattern has matched real code, so it meets the condition. A result that does not is as bad as a trap.
    fn require(&mut self, condition: Id, side: Side) {
        if side == Side::Pattern { self.assume(condition) } else { self.traps.push(self.formula.not(condition)) }
    }

    pub fn load(&mut self, ty: Type, operands: &[Term], side: Side, time: Time) -> Id {
        let index = self.term(&operands[1], side, time);
        self.read(&operands[0], index, Some(ty), side, time)
    }

    pub fn peek(&mut self, ty: Type, operands: &[Term], side: Side, time: Time) -> Id {
        let (address, size) = self.place(ty, operands, side, time);
        let integer = if ty.bits() == 64 { Type::I64 } else { Type::I32 };
        let (mut bits, mut value) = (self.formula.number(integer, 0), None);
        for at in 0..i64::from(integer.bits() / 8) {
            // In place of a byte beyond the size, the first is read again, so that nothing outside is touched.
            let is_read = self.formula.with_number(Operator::Gt, size, at);
            let [own, first] = [at, 0].map(|distance| self.formula.number(Type::I32, distance));
            let distance = self.formula.select(is_read, own, first);
            let index = self.formula.apply(Operator::Add, address, distance);
            let byte = self.read(&operands[0], index, None, side, time);
            let formula = &mut self.formula;
            let signed = formula.resize(byte, integer);
            let shifted = formula.with_number(Operator::Shl, signed, 8 * at);
            let if_last = formula.apply(Operator::Or, bits, shifted);
            bits = formula.with_number(Operator::And, if_last, (u64::MAX >> (56 - 8 * at)) as i64);
            value = Some(formula.select(is_read, if_last, value.unwrap_or(if_last)));
        }
        self.formula.resize(value.unwrap_or(bits), ty)
    }

    /// The address and the size of a peek or a poke. Only an `i32` has a choice of sizes.
    fn place(&mut self, ty: Type, operands: &[Term], side: Side, time: Time) -> (Id, Id) {
        let [base, offset, size] = [1, 2, 3].map(|position| self.term(&operands[position], side, time));
        let whole = i64::from(ty.bits() / 8);
        let sizes = match ty {
            Type::I8 | Type::I16 => &[][..],
            Type::I32 => &[1, 2, 4],
            _ => &[whole],
        };
        let choices: Vec<Id> = sizes.iter().map(|&bytes| self.formula.with_number(Operator::Eq, size, bytes)).collect();
        let is_allowed = self.formula.any(choices);
        self.require(is_allowed, side);
        let size = if ty == Type::I32 { size } else { self.formula.number(Type::I32, whole) };
        (self.formula.apply(Operator::Add, base, offset), size)
    }

    /// An element of the given type, or else a byte.
    fn read(&mut self, memory: &Term, index: Id, element: Option<Type>, side: Side, time: Time) -> Id {
        let Term::Node(head, slot, operands) = memory else {
            let Term::Value(variable) = *memory else { unreachable!("a memory is a variable or a write") };
            return self.read_variable(variable, index, element.unwrap_or(Type::I8), time);
        };
        let (ty, older) = (self.instance.types[*slot], self.read(&operands[0], index, element, side, time));
        let value = self.term(&operands[operands.len() - 1], side, time);
        match (head, element) {
            (Head::Store, Some(element)) if element == ty => {
                let written = self.term(&operands[1], side, time);
                let is_same = self.formula.apply(Operator::Eq, written, index);
                self.formula.select(is_same, value, older)
            }
            (Head::Poke, None) => {
                let (address, size) = self.place(ty, operands, side, time);
                let formula = &mut self.formula;
                let within = formula.apply(Operator::Sub, index, address);
                let is_written = formula.apply(Operator::LtU, within, size);
                self.overlaps.push(is_written);
                let [bits, bytes] = [value, within].map(|id| formula.resize(id, Type::I64));
                let count = formula.with_number(Operator::Shl, bytes, 3);
                let shifted = formula.apply(Operator::Sar, bits, count);
                let byte = formula.resize(shifted, Type::I8);
                formula.select(is_written, byte, older)
            }
            // A region holds bytes, or elements of one type.
            _ => {
                let never = self.formula.truth(false);
                self.require(never, side);
                older
            }
        }
    }

    fn read_variable(&mut self, variable: usize, index: Id, ty: Type, time: Time) -> Id {
        let mut read = |time| self.arrays.entry((variable, time, ty)).or_default().read(&mut self.formula, index, ty);
        let (now, then) = (read(Time::Now), read(time));
        let Time::Entry(in_loop) = time else { return now };
        let is_invariant = self.is_invariant(variable, in_loop);
        self.formula.select(is_invariant, now, then)
    }
}
