//! The registers, the calling convention and the frame.
//!
//! From `fp` up: outgoing arguments, variables and spills, saved registers, the return address, incoming arguments.

use super::instruction::RETURN_ADDRESS;
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::select::{form, number, word};
use crate::target::processor::{Bank, Frame, Framing, Place, Processor, Registers, Wrapper};

const WORD: Int = 4;

/// Only two arguments are in registers, so that a program can be made to do with two.
pub static REGISTERS: Registers = Registers::new(
    Bank {
        first: 0,
        spellings: &[(
            32,
            "r0 r1 r2 r3 r4 r5 r6 r7 r8 r9 r10 r11 r12 r13 r14 r15 r16 r17 r18 r19 r20 r21 r22 r23 r24 r25 r26 r27 \
             r28 r29 fp r31",
        )],
        arguments: &[1, 2],
        caller_saved: &[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
        callee_saved: &[16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29],
    },
    Bank::NONE,
);

pub struct Jouette;

fn operand(place: Place, span: Span) -> Node<Term> {
    place.operand(&REGISTERS, 32, span)
}

impl Processor for Jouette {
    fn registers(&self) -> &Registers {
        &REGISTERS
    }

    fn fewest_registers(&self) -> usize {
        2
    }

    fn call(&self) -> &'static str {
        "CALL"
    }

    fn ret(&self) -> &'static str {
        "RET"
    }

    fn wrapper(&self, head: &str) -> Option<Wrapper> {
        (head == "at").then_some(Wrapper::Group(None))
    }

    fn copy(&self, to: Place, from: Place, _: u32, span: Span) -> Node<Term> {
        let (target, source) = (operand(to, span), operand(from, span));
        match (to, from) {
            (Place::Spill(_), _) => self.store(target, source, false),
            (_, Place::Spill(_)) => self.load(target, source, false),
            _ => form("ADD", [target, source, word(name!("%r0"), span)], span),
        }
    }

    fn load(&self, register: Node<Term>, cell: Node<Term>, _: bool) -> Node<Term> {
        form("LOAD", [register, cell.clone()], cell.span())
    }

    fn store(&self, cell: Node<Term>, register: Node<Term>, _: bool) -> Node<Term> {
        form("STORE", [register, cell.clone()], cell.span())
    }

    fn cell(&self, _: &str, _: Option<Name>, index: Int, span: Span) -> Node<Term> {
        form("at", [number(index * WORD, span), word(name!("%fp"), span)], span)
    }

    fn framing(&self, frame: &Frame, span: Span) -> Framing {
        let saved: Vec<u8> = frame.saved.iter().copied().chain(frame.makes_calls.then_some(RETURN_ADDRESS)).collect();
        let (depth, fp) = (frame.words + saved.len() as Int, word(name!("%fp"), span));
        let adjust =
            |mnemonic| (depth > 0).then(|| form(mnemonic, [fp.clone(), fp.clone(), number(depth * WORD, span)], span));
        let transfers = |mnemonic| {
            saved.iter().zip(frame.words..).map(move |(&register, index)| {
                form(mnemonic, [operand(Place::Register(register), span), self.cell("", None, index, span)], span)
            })
        };
        Framing {
            prologue: adjust("SUBI").into_iter().chain(transfers("STORE")).collect(),
            epilogue: transfers("LOAD").chain(adjust("ADDI")).collect(),
            depth,
        }
    }

    fn pass_line(&self, span: Span) -> Node<Term> {
        form("ADDI", [word(name!("%r1"), span), word(name!("%r0"), span), form("line", [], span)], span)
    }
}
