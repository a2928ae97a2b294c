//! What the generated languages stand on: immutable nodes, their traversals, and their dumps.

mod answers;
pub mod dump;
mod field;
mod form;
mod fresh;
mod hasher;
mod lines;
mod node;
mod program;

pub use program::{Language, Program, routines_in_a_part};

/// What generated code and passes written in Rust use.
pub mod prelude {
    pub use super::answers::Answers;
    pub use super::field::{Field, Terminal, Walker};
    pub use super::form::{Reader, Writer};
    pub use super::fresh::Fresh;
    use super::hasher::Hashing;
    pub use super::node::{Change, Heading, Node, Sort};
    pub use crate::notation::{Name, Problem, Sexp, Span, Text};
    pub use crate::operator::{Op, Operator, Type, Value};

    pub type Int = i64;
    pub type Bool = bool;
    pub type Map<K, V> = std::collections::HashMap<K, V, Hashing>;
    pub type Set<T> = std::collections::HashSet<T, Hashing>;
    /// Names hash by address, so whatever is iterated over must keep an order of its own.
    pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, Hashing>;
    pub type OrderedSet<T> = indexmap::IndexSet<T, Hashing>;

    /// A name that is interned once.
    macro_rules! name {
        ($word:literal) => {{
            static NAME: std::sync::LazyLock<$crate::notation::Name> =
                std::sync::LazyLock::new(|| $crate::notation::Name::new($word));
            *NAME
        }};
    }
    pub(crate) use name;
}
