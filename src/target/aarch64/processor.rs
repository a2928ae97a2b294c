//! The registers, Arm's calling convention and the frame.
//!
//! From the top: incoming arguments, the frame record, saved registers, variables and spills, outgoing arguments.

use super::AArch64;
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::select::{form, number, word};
use crate::target::processor::{Bank, Frame, Framing, Place, Processor, Registers, Wrapper};

const WORD: Int = 8;
/// Never allocated, so code that is added afterwards can use it.
pub const SCRATCH: u8 = 16;
pub const FRAME_POINTER: u8 = 29;
pub const LINK: u8 = 30;

pub static REGISTERS: Registers = Registers::new(
    Bank {
        first: 0,
        spellings: &[
            (
                32,
                "w0 w1 w2 w3 w4 w5 w6 w7 w8 w9 w10 w11 w12 w13 w14 w15
                  w16 w17 w18 w19 w20 w21 w22 w23 w24 w25 w26 w27 w28 w29 w30 wzr",
            ),
            (
                64,
                "x0 x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14 x15
                  x16 x17 x18 x19 x20 x21 x22 x23 x24 x25 x26 x27 x28 x29 x30 xzr",
            ),
        ],
        arguments: &[0, 1, 2, 3, 4, 5, 6, 7],
        caller_saved: &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
        callee_saved: &[19, 20, 21, 22, 23, 24, 25, 26, 27, 28],
    },
    Bank {
        first: 32,
        spellings: &[
            (
                32,
                "s0 s1 s2 s3 s4 s5 s6 s7 s8 s9 s10 s11 s12 s13 s14 s15
                  s16 s17 s18 s19 s20 s21 s22 s23 s24 s25 s26 s27 s28 s29 s30 s31",
            ),
            (
                64,
                "d0 d1 d2 d3 d4 d5 d6 d7 d8 d9 d10 d11 d12 d13 d14 d15
                  d16 d17 d18 d19 d20 d21 d22 d23 d24 d25 d26 d27 d28 d29 d30 d31",
            ),
        ],
        arguments: &[32, 33, 34, 35, 36, 37, 38, 39],
        caller_saved: &[32, 33, 34, 35, 36, 37, 38, 39, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63],
        callee_saved: &[40, 41, 42, 43, 44, 45, 46, 47],
    },
);

pub fn whole(register: u8, span: Span) -> Node<Term> {
    word(REGISTERS.name(register, 64), span)
}

fn stack_pointer(span: Span) -> Node<Term> {
    word(name!("%sp"), span)
}

impl Processor for AArch64 {
    fn registers(&self) -> &Registers {
        &REGISTERS
    }

    fn call(&self) -> &'static str {
        "bl"
    }

    fn wrapper(&self, head: &str) -> Option<Wrapper> {
        Some(match head {
            "w" => Wrapper::View(Some(32)),
            "x" => Wrapper::View(Some(64)),
            "s" => Wrapper::Float(Some(32)),
            "d" => Wrapper::Float(Some(64)),
            "lsl" | "lsr" | "asr" => Wrapper::Group(None),
            "uxtw" | "sxtw" => Wrapper::Group(Some(32)),
            "at" => Wrapper::Group(Some(64)),
            _ => return None,
        })
    }

    fn copy(&self, to: Place, from: Place, _: u32, span: Span) -> Node<Term> {
        let (mnemonic, ends) = match (to, from) {
            (Place::Spill(_), _) => ("str", [from, to]),
            (_, Place::Spill(_)) => ("ldr", [to, from]),
            _ => (if to.is_float(&REGISTERS) { "fmov" } else { "mov" }, [to, from]),
        };
        form(mnemonic, ends.map(|end| end.operand(&REGISTERS, 64, span)), span)
    }

    fn load(&self, register: Node<Term>, cell: Node<Term>, is_float: bool) -> Node<Term> {
        transfer("ldr", register, cell, is_float)
    }

    fn store(&self, cell: Node<Term>, register: Node<Term>, is_float: bool) -> Node<Term> {
        transfer("str", register, cell, is_float)
    }

    fn cell(&self, _: &str, _: Option<Name>, index: Int, span: Span) -> Node<Term> {
        form("at", [stack_pointer(span), number(index * WORD, span)], span)
    }

    /// The stack pointer is always a multiple of 16, so registers are saved in twos.
    fn framing(&self, frame: &Frame, span: Span) -> Framing {
        let record: &[u8] = if frame.makes_calls { &[FRAME_POINTER, LINK] } else { &[] };
        let banks = frame.saved.chunk_by(|a, b| REGISTERS.is_float(*a) == REGISTERS.is_float(*b));
        let pairs: Vec<&[u8]> = [record].into_iter().chain(banks).flat_map(|bank| bank.chunks(2)).collect();
        let transfer = |pair: &[u8], mnemonics: [&str; 2], indexing: &str, step: Int| {
            let place = form(indexing, [stack_pointer(span), number(step, span)], span);
            form(mnemonics[pair.len() - 1], pair.iter().map(|&register| whole(register, span)).chain([place]), span)
        };
        let size = frame.words + frame.words % 2;
        let adjust = |mnemonic| {
            (size > 0)
                .then(|| form(mnemonic, [stack_pointer(span), stack_pointer(span), number(size * WORD, span)], span))
        };
        let mut prologue: Vec<_> = pairs.iter().map(|pair| transfer(pair, ["str", "stp"], "before", -16)).collect();
        if frame.makes_calls {
            prologue.insert(1, form("mov", [whole(FRAME_POINTER, span), stack_pointer(span)], span));
        }
        prologue.extend(adjust("sub"));
        let pops = pairs.iter().rev().map(|pair| transfer(pair, ["ldr", "ldp"], "after", 16));
        let epilogue = adjust("add").into_iter().chain(pops).collect();
        Framing { prologue, epilogue, depth: size + 2 * pairs.len() as Int }
    }

    fn pass_line(&self, span: Span) -> Node<Term> {
        form("mov", [word(name!("%w0"), span), form("line", [], span)], span)
    }

    fn jump_through(&self, table: Node<Term>, index: Node<Term>) -> Option<Vec<Node<Term>>> {
        let span = table.span();
        let scratch = || whole(SCRATCH, span);
        let entry = form("at", [scratch(), form("lsl", [index, number(3, span)], span)], span);
        Some(vec![
            form("adrp", [scratch(), form("page", [table.clone()], span)], span),
            form("add", [scratch(), scratch(), form("low", [table], span)], span),
            form("ldr", [scratch(), entry], span),
            form("br", [scratch()], span),
        ])
    }
}

fn transfer(mnemonic: &str, register: Node<Term>, cell: Node<Term>, is_float: bool) -> Node<Term> {
    let span = cell.span();
    form(mnemonic, [form(if is_float { "d" } else { "x" }, [register], span), cell], span)
}
