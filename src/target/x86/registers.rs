//! The registers and the System V calling convention. A register is known by its number in the encoding.

use std::sync::LazyLock;

use regalloc2::{MachineEnv, PReg, PRegSet, RegClass};

use crate::ir::prelude::*;

pub const ARGUMENTS: [u8; 6] = [7, 6, 2, 1, 8, 9];
pub const CALLER_SAVED: [u8; 9] = [0, 1, 2, 6, 7, 8, 9, 10, 11];
pub const CALLEE_SAVED: [u8; 6] = [3, 5, 12, 13, 14, 15];

const SPELLINGS: [(u32, &str); 3] = [
    (8, "al cl dl bl spl bpl sil dil r8b r9b r10b r11b r12b r13b r14b r15b"),
    (32, "eax ecx edx ebx esp ebp esi edi r8d r9d r10d r11d r12d r13d r14d r15d"),
    (64, "rax rcx rdx rbx rsp rbp rsi rdi r8 r9 r10 r11 r12 r13 r14 r15"),
];

static NAMES: LazyLock<OrderedMap<Name, (u8, u32)>> = LazyLock::new(|| {
    let row = |(width, words): (u32, &'static str)| {
        words.split(' ').zip(0..).map(move |(word, number)| (Name::new(&format!("%{word}")), (number, width)))
    };
    SPELLINGS.into_iter().flat_map(row).collect()
});

/// `%eax` for register 0 at 32 bits.
pub fn name(register: u8, width: u32) -> Name {
    let row = SPELLINGS.iter().position(|(bits, _)| *bits == width);
    *row.and_then(|row| NAMES.get_index(16 * row + usize::from(register))).expect("registers have 8, 32 or 64 bits").0
}

/// The register's number and width.
pub fn named(name: Name) -> Option<(u8, u32)> {
    NAMES.get(&name).copied()
}

pub fn physical(register: u8) -> PReg {
    PReg::new(register.into(), RegClass::Int)
}

pub fn environment() -> MachineEnv {
    let integers =
        |registers: &[u8]| [registers.iter().copied().map(physical).collect(), PRegSet::empty(), PRegSet::empty()];
    MachineEnv {
        preferred_regs_by_class: integers(&CALLER_SAVED),
        non_preferred_regs_by_class: integers(&CALLEE_SAVED),
        scratch_by_class: [None; 3],
        fixed_stack_slots: Vec::new(),
    }
}
