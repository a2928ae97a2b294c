//! The one tiler and the one peephole engine, which every target drives with its own table.

#[cfg(test)]
mod cambridge;
mod emit;
mod munch;
mod outline;
mod peephole;
mod template;
mod term;
mod tiler;
mod tree;

pub use emit::Emitter;
pub use peephole::Peepholes;
pub use term::{form, map_operands, number, word};
pub use tiler::Tiler;
pub use tree::{Tree, Trees};

use crate::ir::prelude::Node;
use crate::languages::machine::Term;

fn in_a_line<'a>(code: impl IntoIterator<Item = &'a Node<Term>>) -> String {
    let text = code.into_iter().map(ToString::to_string).collect::<Vec<_>>().join(" ");
    if text.is_empty() { "nothing".to_owned() } else { text }
}
