//! The registers, the System V calling convention and the frame.
//!
//! From the top: incoming arguments, the return address, saved registers, variables and spills, outgoing arguments.

use super::X86;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Term};
use crate::select::{form, number, word};
use crate::target::processor::{Bank, Frame, Framing, Place, Processor, Registers, Wrapper};

/// The widths of an SSE register, and of the AVX register that it is half of.
pub const XMM: u32 = 128;
pub const YMM: u32 = 256;
const WORD: Int = 8;
const FRAME_POINTER: u8 = 5;

pub static REGISTERS: Registers = Registers::new(
    Bank {
        first: 0,
        spellings: &[
            (8, "al cl dl bl spl bpl sil dil r8b r9b r10b r11b r12b r13b r14b r15b"),
            (16, "ax cx dx bx sp bp si di r8w r9w r10w r11w r12w r13w r14w r15w"),
            (32, "eax ecx edx ebx esp ebp esi edi r8d r9d r10d r11d r12d r13d r14d r15d"),
            (64, "rax rcx rdx rbx rsp rbp rsi rdi r8 r9 r10 r11 r12 r13 r14 r15"),
        ],
        arguments: &[7, 6, 2, 1, 8, 9],
        caller_saved: &[0, 1, 2, 6, 7, 8, 9, 10, 11],
        callee_saved: &[3, 5, 12, 13, 14, 15],
    },
    Bank {
        first: 16,
        spellings: &[
            (XMM, "xmm0 xmm1 xmm2 xmm3 xmm4 xmm5 xmm6 xmm7 xmm8 xmm9 xmm10 xmm11 xmm12 xmm13 xmm14 xmm15"),
            (YMM, "ymm0 ymm1 ymm2 ymm3 ymm4 ymm5 ymm6 ymm7 ymm8 ymm9 ymm10 ymm11 ymm12 ymm13 ymm14 ymm15"),
        ],
        arguments: &[16, 17, 18, 19, 20, 21, 22, 23],
        caller_saved: &[16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31],
        callee_saved: &[],
    },
);

impl Processor for X86 {
    fn registers(&self) -> &Registers {
        &REGISTERS
    }

    fn fewest_registers(&self) -> usize {
        3
    }

    fn call(&self) -> &'static str {
        "call"
    }

    fn wrapper(&self, head: &str) -> Option<Wrapper> {
        Some(match head {
            "byte" => Wrapper::View(Some(8)),
            "half" => Wrapper::View(Some(16)),
            "quad" => Wrapper::View(Some(64)),
            "xmm" => Wrapper::Float(None),
            "ymm" => Wrapper::Float(Some(YMM)),
            "at" => Wrapper::Group(Some(32)),
            "times" => Wrapper::Group(None),
            "dword" | "qword" | "byte-at" | "word" | "oword" | "yword" | "address" => Wrapper::Group(Some(64)),
            _ => return None,
        })
    }

    fn copy(&self, to: Place, from: Place, float_width: u32, span: Span) -> Node<Term> {
        let (mnemonic, width, size) = match ([from, to].map(|end| end.is_float(&REGISTERS)), float_width) {
            ([false, false], _) => ("mov", 64, None),
            (_, YMM) => ("vmovups", YMM, Some(name!("yword"))),
            ([true, true], _) => ("movaps", XMM, None),
            (_, XMM) => ("movups", XMM, Some(name!("oword"))),
            _ => ("movsd", 64, None),
        };
        let operand = |end: Place| match (end, size) {
            (Place::Spill(slot), Some(size)) => form("spill", [number(slot, span), word(size, span)], span),
            _ => end.operand(&REGISTERS, width, span),
        };
        form(mnemonic, [operand(to), operand(from)], span)
    }

    fn load(&self, register: Node<Term>, cell: Node<Term>, is_float: bool) -> Node<Term> {
        let (mnemonic, register, cell) = transfer(register, &cell, is_float);
        form(mnemonic, [register, cell.clone()], cell.span())
    }

    fn store(&self, cell: Node<Term>, register: Node<Term>, is_float: bool) -> Node<Term> {
        let (mnemonic, register, cell) = transfer(register, &cell, is_float);
        form(mnemonic, [cell.clone(), register], cell.span())
    }

    fn cell(&self, kind: &str, size: Option<Name>, index: Int, span: Span) -> Node<Term> {
        let usual = if kind == "spill" { "qword" } else { "dword" };
        form(size.map_or(usual, Name::stem), [word(name!("%rsp"), span), number(index * WORD, span)], span)
    }

    fn words_in(&self, size: Name) -> Int {
        match size.stem() {
            "yword" => 4,
            "oword" => 2,
            _ => 1,
        }
    }

    fn framing(&self, frame: &Frame, span: Span) -> Framing {
        let mut saved = frame.saved.clone();
        if frame.is_stepped_into {
            saved.retain(|register| *register != FRAME_POINTER);
            saved.insert(0, FRAME_POINTER);
        }
        let above = saved.len() as Int + 1;
        // The stack is a multiple of 16 at a call.
        let size = frame.words + Int::from(frame.makes_calls && (frame.words + above) % 2 == 1);
        let adjust =
            |mnemonic| (size > 0).then(|| form(mnemonic, [word(name!("%rsp"), span), number(size * WORD, span)], span));
        let transfer = |mnemonic, register: &u8| form(mnemonic, [word(REGISTERS.name(*register, 64), span)], span);
        let mut prologue: Vec<_> =
            saved.iter().map(|register| transfer("push", register)).chain(adjust("sub")).collect();
        if frame.is_stepped_into {
            // gdb's `step` goes past a prologue only if it starts in the classic way.
            prologue.insert(1, form("mov", [name!("%rbp"), name!("%rsp")].map(|name| word(name, span)), span));
        }
        let pops = saved.iter().rev().map(|register| transfer("pop", register));
        Framing { prologue, epilogue: adjust("add").into_iter().chain(pops).collect(), depth: size + above }
    }

    fn pass_line(&self, span: Span) -> Node<Term> {
        form("mov", [word(name!("%edi"), span), form("line", [], span)], span)
    }

    fn jump_through(&self, table: Node<Term>, index: Node<Term>) -> Option<Vec<Node<Term>>> {
        let span = table.span();
        let place = [table, form("times", [number(8, span), index], span)];
        Some(vec![form("jmp", [form("qword", place, span)], span)])
    }

    fn float_width(&self, routine: &Func) -> u32 {
        let fills_xmm = |operand: &Node<Term>| match operand.parts() {
            ("oword", [place, ..]) => place.parts().0 != "bits",
            (head, _) => head == "v128",
        };
        if routine.code.iter().flat_map(|instruction| instruction.parts().1).any(fills_xmm) { XMM } else { 64 }
    }

    /// The upper halves are in use only from a `ymm` to the next `vzeroupper`.
    fn float_width_after(&self, instruction: &Term, usual: u32) -> Option<u32> {
        match instruction.parts() {
            ("vzeroupper", _) => Some(usual),
            (_, [first, ..]) if first.parts().0 == "ymm" => Some(YMM),
            _ => None,
        }
    }
}

/// The mnemonic and the operands that move all 64 bits, whatever the type.
fn transfer(register: Node<Term>, cell: &Node<Term>, is_float: bool) -> (&'static str, Node<Term>, Node<Term>) {
    let ((kind, key), span) = (cell.parts(), cell.span());
    let cell = form(kind, key.iter().cloned().chain([word(name!("qword"), span)]), span);
    if is_float { ("movsd", register, cell) } else { ("mov", form("quad", [register], span), cell) }
}
