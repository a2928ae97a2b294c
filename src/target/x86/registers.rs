//! The registers and the System V calling convention. A register is known by its number in the encoding;
//! the SSE registers follow the sixteen general ones.

use std::sync::LazyLock;

use regalloc2::{MachineEnv, PReg, PRegSet, RegClass};

use crate::ir::prelude::*;

pub const ARGUMENTS: [u8; 6] = [7, 6, 2, 1, 8, 9];
pub const FLOAT_ARGUMENTS: std::ops::Range<u8> = 16..24;
pub const FLOATS: std::ops::Range<u8> = 16..32;
const CALLER_SAVED: [u8; 9] = [0, 1, 2, 6, 7, 8, 9, 10, 11];
pub const CALLEE_SAVED: [u8; 6] = [3, 5, 12, 13, 14, 15];

/// The widths of an SSE register, and of the AVX register that it is half of.
pub const XMM: u32 = 128;
pub const YMM: u32 = 256;

const SPELLINGS: [(u32, &str); 6] = [
    (8, "al cl dl bl spl bpl sil dil r8b r9b r10b r11b r12b r13b r14b r15b"),
    (16, "ax cx dx bx sp bp si di r8w r9w r10w r11w r12w r13w r14w r15w"),
    (32, "eax ecx edx ebx esp ebp esi edi r8d r9d r10d r11d r12d r13d r14d r15d"),
    (64, "rax rcx rdx rbx rsp rbp rsi rdi r8 r9 r10 r11 r12 r13 r14 r15"),
    (XMM, "xmm0 xmm1 xmm2 xmm3 xmm4 xmm5 xmm6 xmm7 xmm8 xmm9 xmm10 xmm11 xmm12 xmm13 xmm14 xmm15"),
    (YMM, "ymm0 ymm1 ymm2 ymm3 ymm4 ymm5 ymm6 ymm7 ymm8 ymm9 ymm10 ymm11 ymm12 ymm13 ymm14 ymm15"),
];

static NAMES: LazyLock<OrderedMap<Name, (u8, u32)>> = LazyLock::new(|| {
    let row = |(width, words): (u32, &'static str)| {
        let first = if width >= XMM { FLOATS.start } else { 0 };
        words.split(' ').zip(first..).map(move |(word, number)| (Name::new(&format!("%{word}")), (number, width)))
    };
    SPELLINGS.into_iter().flat_map(row).collect()
});

/// `%eax` for register 0 at 32 bits. An SSE register has one name at every width up to its own.
pub fn name(register: u8, width: u32) -> Name {
    let width = if FLOATS.contains(&register) { width.max(XMM) } else { width };
    let row = (width / 8).ilog2() as usize;
    *NAMES.get_index(16 * row + usize::from(register % 16)).expect("registers have 8 to 256 bits").0
}

/// The register's number and width.
pub fn named(name: Name) -> Option<(u8, u32)> {
    NAMES.get(&name).copied()
}

pub fn physical(register: u8) -> PReg {
    PReg::new(register.into(), if FLOATS.contains(&register) { RegClass::Float } else { RegClass::Int })
}

/// What a call may overwrite.
pub fn caller_saved() -> PRegSet {
    CALLER_SAVED.into_iter().chain(FLOATS).map(physical).collect()
}

pub fn environment() -> MachineEnv {
    let set = |registers: &[u8]| registers.iter().copied().map(physical).collect();
    MachineEnv {
        preferred_regs_by_class: [set(&CALLER_SAVED), FLOATS.map(physical).collect(), PRegSet::empty()],
        non_preferred_regs_by_class: [set(&CALLEE_SAVED), PRegSet::empty(), PRegSet::empty()],
        scratch_by_class: [None; 3],
        fixed_stack_slots: Vec::new(),
    }
}
