//! Rust functions that Pascal's passes call.

use sha2::{Digest, Sha256};

use super::library;
use crate::ir::prelude::*;
use crate::languages::pascal_typed::{Callee, Kind, Run, Stmt};
use crate::languages::pascal_with_local_jumps as local_jumps;
use crate::languages::pascal_without_places::Global;
use crate::languages::pascal_without_select::{Expr, Member};
use crate::limits::DATA_STACK_BYTES;
pub use crate::passes::objects::helpers::is_export;

pub fn type_of_value(value: &Value) -> Type {
    value.ty
}

pub fn type_of_result(op: &Op) -> Type {
    op.result()
}

pub fn least(ty: &Type) -> Value {
    Value { ty: *ty, bits: ty.least() }
}

pub fn width(ty: &Type) -> Value {
    Value { ty: *ty, bits: ty.bits().into() }
}

pub fn is_positive(value: &Value) -> bool {
    value.bits > 0
}

/// Whether a `for` loop between these limits has a round.
pub fn is_in_order(direction: &Name, kind: &Node<Kind>, first: &Value, last: &Value) -> bool {
    let rank = |value: &Value| match **kind {
        Kind::Unsigned(_) => i128::from(value.ty.unsigned(value.bits)),
        _ => value.bits.into(),
    };
    if *direction == "to" { rank(first) <= rank(last) } else { rank(first) >= rank(last) }
}

pub fn low_half(value: &Value) -> Value {
    Value::i32(value.bits as i32)
}

pub fn length_of(text: &Text) -> Int {
    text.len() as Int
}

pub fn home_of(variable: &Name) -> Name {
    Name::new(&format!("$at-{}", variable.stem())).with_version(variable.version())
}

pub fn stack_size() -> Int {
    DATA_STACK_BYTES
}

pub fn size_of(kind: &Node<Kind>) -> Int {
    match **kind {
        Kind::Type(ty) | Kind::Unsigned(ty) => (ty.bits() / 8).into(),
        Kind::Short(room) => room + 1,
        Kind::Block(size) | Kind::Counted(size, _) => size,
    }
}

/// The set of those members that are constants.
pub fn bitmap(members: &[Node<Member>]) -> Text {
    let range = |member: &Node<Member>| match (&*member.first, &*member.last) {
        (Expr::Value(first), Expr::Value(last)) => Some(first.bits.max(0)..=last.bits.min(255)),
        _ => None,
    };
    bitmap_of(members.iter().filter_map(range).flatten()).into()
}

pub fn bitmap_of(members: impl IntoIterator<Item = i64>) -> [u8; 32] {
    let mut bytes = [0; 32];
    members.into_iter().for_each(|member| bytes[member as usize / 8] |= 1 << (member % 8));
    bytes
}

/// How the library is told where the counted references are: the number of runs, and then the runs.
pub fn shape_table(runs: &[Node<Run>]) -> Text {
    let numbers = runs.iter().flat_map(|run| [run.offset, run.count, run.stride]);
    [runs.len() as Int].into_iter().chain(numbers).flat_map(|number| (number as i32).to_le_bytes()).collect()
}

/// A name that depends only on the bytes, so that equal constants are one and no edit renumbers another.
pub fn name_for_constant(bytes: &Text) -> Name {
    let letters: String =
        bytes.iter().filter(|byte| byte.is_ascii_alphabetic()).take(12).map(|&byte| byte as char).collect();
    let hash: String = Sha256::digest(bytes)[..6].iter().map(|byte| format!("{byte:02x}")).collect();
    Name::new(&format!("${letters}-{hash}"))
}

pub fn distinct(globals: &[Node<Global>]) -> Vec<Node<Global>> {
    let mut seen = Set::default();
    let name = |global: &Global| match global {
        Global::Scalar(name, _) | Global::Data(name, ..) => *name,
    };
    globals.iter().filter(|global| seen.insert(name(global))).cloned().collect()
}

/// The room that a local takes. A pointer uses four bytes, but `sizeof` and so `fillchar` take it to have eight.
pub fn slot_size(kind: &Node<Kind>) -> Int {
    (size_of(kind) + 7) & !7
}

/// Whether only the compiler calls the routine.
pub fn is_core(routine: &Name) -> bool {
    routine.stem().starts_with("sys-") || library::origin(*routine).is_some_and(|(unit, _)| unit == "core")
}

/// Whether the expression has a call in it that the program wrote.
pub fn calls(expr: &Node<local_jumps::Expr>) -> bool {
    let mut found = false;
    expr.each(|callee: &Node<local_jumps::Callee>| {
        found |= !matches!(&**callee, local_jumps::Callee::Name(name) if is_core(name))
    });
    found
}

pub fn last_count(body: &Node<Stmt>) -> Node<Stmt> {
    let mut last = Stmt::Seq(Vec::new()).at(body.span());
    body.each(|step: &Node<Stmt>| {
        if matches!(&**step, Stmt::Do(callee, _) if **callee == Callee::Name(name!("sys-count"))) {
            last = step.clone();
        }
    });
    last
}

/// For a parameter that is not the variable itself. One with no place in the source gets no name in a class file.
pub fn unnamed<T: Sort + Clone>(parameter: &Node<T>) -> Node<T> {
    T::clone(parameter).at(Span::default())
}
