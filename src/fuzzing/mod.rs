//! Hands damaged input to each of nanoc's readers. `fuzz/` builds this; otherwise it is only linted.
//!
//! A reader may refuse its input or go on with it. Only a panic or a hang is a fault.

pub mod leash;
mod readers;
mod seeds;
/// `fuzz/` builds this as a program.
#[cfg(test)]
mod target;

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Reader {
    While,
    Calc,
    Fun,
    Pascal,
    Java,
    Rules,
    Dump,
    /// For the SVM.
    Image,
    /// ELF.
    Object,
    Sicxe,
    Jouette,
}

impl Reader {
    pub fn named(name: &str) -> Result<Reader, String> {
        Reader::from_str(name, false)
    }

    pub fn takes_text(self) -> bool {
        !matches!(self, Reader::Image | Reader::Object)
    }
}

/// Keeps from the present panic hook whatever nanoc reports as the fault of a dump.
pub fn excuse_unchecked_dumps() {
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !crate::driver::is_dump_to_blame() {
            hook(panic);
        }
    }));
}
