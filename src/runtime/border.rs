//! The border of an object file, as the shared languages spell it: calls that leave, and routines by which calls arrive.
//!
//! A front end names a routine `export-SYMBOL`, and may have `start-object` and `finish-object`. `add-thunks` gives each
//! a `public-` routine. One with a hyphen in the rest of its name gets no global symbol.

use crate::ir::prelude::*;

/// What a call leads to, when that is code that the optimiser cannot see.
#[derive(Clone, Copy, PartialEq)]
pub enum Outside {
    Symbol(&'static str),
    /// Whatever `sys-aim` was last given.
    Aimed,
    /// No call at all: it gives the address of this routine.
    CodeOf(Name),
    Support,
}

/// What each processor's `object.ir` supplies. A far address has 64 bits.
const SUPPORT: [(&str, Type); 4] = [
    // Finds room for the data in the low 2 GB, and fills it.
    ("sys-load", Type::Void),
    // (far): the byte there.
    ("sys-far-byte", Type::I32),
    // (far-to far-from count)
    ("sys-far-copy", Type::Void),
    // (far)
    ("sys-aim", Type::Void),
];

const AIMED: &str = "*";

/// With no symbol, the call is of what `sys-aim` was last given.
pub fn external(symbol: Option<Name>, result: Type) -> Name {
    Name::new(&format!("sys-extern-{result}-{}", symbol.map_or(AIMED, Name::stem)))
}

/// The callee that gives the address by which other code reaches the routine `export-REST`.
pub fn code_of(rest: Name) -> Name {
    Name::new(&format!("sys-code-of-public-{rest}"))
}

/// With the type of the result. The arguments can be any numbers.
pub fn called(callee: Name) -> Option<(Outside, Type)> {
    let rest = callee.stem().strip_prefix("sys-")?;
    if let Some(routine) = rest.strip_prefix("code-of-") {
        return Some((Outside::CodeOf(Name::new(routine)), Type::I64));
    }
    let Some((result, symbol)) = rest.strip_prefix("extern-").and_then(|rest| rest.split_once('-')) else {
        return SUPPORT.iter().find(|(name, _)| callee == *name).map(|&(_, result)| (Outside::Support, result));
    };
    let result = [Type::I64, Type::F32, Type::F64, Type::Void].into_iter().find(|ty| ty.name() == result)?;
    Some((if symbol == AIMED { Outside::Aimed } else { Outside::Symbol(symbol) }, result))
}

pub fn export(rest: Name) -> Name {
    Name::new(&format!("export-{rest}"))
}

/// Whether other code may call this routine, even before the object has started.
pub fn is_thunk(routine: Name) -> bool {
    routine.stem().starts_with("public-")
}

/// The global symbol of a thunk.
pub fn symbol_of(routine: Name) -> Option<&'static str> {
    routine.stem().strip_prefix("public-").filter(|symbol| is_symbol(symbol))
}

/// Whether a routine with this symbol would take the place of one that every process needs.
pub fn is_vital(symbol: Name) -> bool {
    ["malloc", "calloc", "realloc", "free", "fflush", "getchar_unlocked", "_start", "_init", "_fini"]
        .contains(&symbol.stem())
}

pub fn is_symbol(word: &str) -> bool {
    let is_letter = |letter: char| letter.is_ascii_alphabetic() || matches!(letter, '_' | '$');
    word.starts_with(is_letter) && word.chars().all(|letter| is_letter(letter) || letter.is_ascii_digit())
}
