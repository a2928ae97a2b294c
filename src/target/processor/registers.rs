//! A processor's registers and calling convention, as data. A register is known by its number; floats follow the rest.

use std::sync::OnceLock;

use regalloc2::{MachineEnv, PReg, PRegSet, RegClass};

use crate::ir::prelude::*;

/// The registers for integers, or those for floats.
pub struct Bank {
    /// The number of its first register.
    pub first: u8,
    /// Each width in bits, from the narrowest, with the registers' names at that width.
    pub spellings: &'static [(u32, &'static str)],
    pub arguments: &'static [u8],
    /// The allocator hands out these two, and no others.
    pub caller_saved: &'static [u8],
    pub callee_saved: &'static [u8],
}

impl Bank {
    pub const NONE: Bank =
        Bank { first: u8::MAX, spellings: &[], arguments: &[], caller_saved: &[], callee_saved: &[] };
}

pub struct Registers {
    pub general: Bank,
    pub float: Bank,
    names: OnceLock<Names>,
}

#[derive(Default)]
struct Names {
    registers: Map<Name, (u8, u32)>,
    /// By register, its name at each width.
    views: Vec<Vec<(u32, Name)>>,
}

impl Registers {
    pub const fn new(general: Bank, float: Bank) -> Registers {
        Registers { general, float, names: OnceLock::new() }
    }

    fn names(&self) -> &Names {
        self.names.get_or_init(|| {
            let mut names = Names { views: vec![Vec::new(); PReg::MAX + 1], ..Names::default() };
            for bank in [&self.general, &self.float] {
                for &(width, words) in bank.spellings {
                    for (word, register) in words.split_whitespace().zip(bank.first..) {
                        let name = Name::new(&format!("%{word}"));
                        names.registers.insert(name, (register, width));
                        names.views[usize::from(register)].push((width, name));
                    }
                }
            }
            names
        })
    }

    /// The narrowest view that has so many bits, or else the widest: `%eax` for register 0 at 32 bits.
    pub fn name(&self, register: u8, width: u32) -> Name {
        let views = &self.names().views[usize::from(register)];
        views.iter().find(|(bits, _)| *bits >= width).or(views.last()).expect("each register has a name").1
    }

    /// The register's number and width.
    pub fn named(&self, name: Name) -> Option<(u8, u32)> {
        self.names().registers.get(&name).copied()
    }

    pub fn is_float(&self, register: u8) -> bool {
        register >= self.float.first
    }

    pub fn physical(&self, register: u8) -> PReg {
        PReg::new(register.into(), if self.is_float(register) { RegClass::Float } else { RegClass::Int })
    }

    fn set(&self, registers: &[u8]) -> PRegSet {
        registers.iter().map(|&register| self.physical(register)).collect()
    }

    /// What a call may overwrite.
    pub fn caller_saved(&self) -> PRegSet {
        self.set(self.general.caller_saved) | self.set(self.float.caller_saved)
    }

    pub fn callee_saved(&self) -> impl Iterator<Item = u8> {
        self.general.callee_saved.iter().chain(self.float.callee_saved).copied()
    }

    /// At most `limit` of each bank are handed out, the caller-saved ones first.
    pub fn environment(&self, limit: usize) -> MachineEnv {
        let allowed = |bank: &Bank| -> PRegSet {
            bank.caller_saved
                .iter()
                .chain(bank.callee_saved)
                .take(limit)
                .map(|&register| self.physical(register))
                .collect()
        };
        let by_class = |of: fn(&Bank) -> &[u8]| {
            let [general, float] = [&self.general, &self.float].map(|bank| self.set(of(bank)) & allowed(bank));
            [general, float, PRegSet::empty()]
        };
        MachineEnv {
            preferred_regs_by_class: by_class(|bank| bank.caller_saved),
            non_preferred_regs_by_class: by_class(|bank| bank.callee_saved),
            scratch_by_class: [None; 3],
            fixed_stack_slots: Vec::new(),
        }
    }
}
