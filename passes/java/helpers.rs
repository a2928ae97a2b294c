//! What the Java passes ask about kinds, labels and lists.

pub use super::formats::{is_plain_format, pieces_of};
use super::kinds::{self, Kind};
pub use super::signatures::*;
use crate::ir::prelude::*;
use crate::languages::java_typed::{Method, Var};
use crate::languages::{java_unwound, java_with_conditions, java_with_jumps};
pub use crate::passes::ssa::helpers::negated;

pub fn array_of(element: &Name) -> Name {
    element.array()
}

pub fn element_of(array: &Name) -> Name {
    array.element().unwrap_or(*array)
}

pub fn is_reference(kind: &Name) -> bool {
    kind.is_reference()
}

pub fn is_box(kind: &Name) -> bool {
    kind.is_box()
}

pub fn is_called(local: &Name, stem: &Text) -> bool {
    local.stem().as_bytes() == &stem[..]
}

pub fn type_of(kind: &Name) -> Type {
    kind.loaded()
}

pub fn kind_of_value(value: &Value) -> Name {
    kinds::of_type(value.ty)
}

pub fn kind_of_operands(op: &Op) -> Name {
    kinds::of_type(op.ty)
}

pub fn kind_of_result(op: &Op) -> Name {
    kinds::of_type(op.result())
}

pub fn count<T>(items: &[T]) -> Value {
    Value::i32(items.len() as i32)
}

pub fn next(number: &Value) -> Value {
    Value { bits: number.bits + 1, ..*number }
}

pub fn declared_kind(local: &Name, variables: &[Node<java_with_jumps::Var>]) -> Name {
    variables.iter().find(|variable| variable.name == *local).map_or(kinds::unknown(), |variable| variable.kind)
}

/// For a method that the compiler writes: `this`, and a version of `like` for each of the others.
pub fn numbered_parameters(method: &Node<Method>, like: Name) -> Vec<Node<Var>> {
    let others = method.parameters.iter().zip(1..).map(|(&kind, number)| (like.with_version(number), kind));
    let all = [(name!("this"), method.class)].into_iter().chain(others);
    all.map(|(name, kind)| Var { name, kind }.at(method.span())).collect()
}

pub fn is_among(name: &Name, names: &[Name]) -> bool {
    names.contains(name)
}

/// Counting from 1.
pub fn position(name: &Name, names: &[Name]) -> Value {
    Value::i32(names.iter().position(|known| known == name).map_or(0, |index| index as i32 + 1))
}

/// The labels outside the statement that it jumps to, and `return` if it returns.
pub fn exits_of(body: &Node<java_with_jumps::Stmt>) -> Vec<Name> {
    use java_with_jumps::Stmt;
    let (mut exits, mut labels) = (OrderedSet::default(), Set::default());
    body.each(|statement: &Node<Stmt>| match **statement {
        Stmt::Jump(label) => _ = exits.insert(label),
        Stmt::Return(_) => _ = exits.insert(name!("return")),
        Stmt::Label(label) => _ = labels.insert(label),
        _ => {}
    });
    exits.into_iter().filter(|exit| !labels.contains(exit)).collect()
}

/// Saving a local does no harm, so long code is not searched, at every level of a deep expression.
pub fn may_be_set_in(local: &Name, code: &[Node<java_with_conditions::Expr>]) -> bool {
    use java_with_conditions::Stmt;
    const LONGEST_SEARCHED: usize = 200;
    code.iter().any(|it| {
        let mut is_set = false;
        it.is_larger_than(LONGEST_SEARCHED) || {
            it.each(|it: &Node<Stmt>| is_set |= matches!(**it, Stmt::Set(name, _) if name == *local));
            is_set
        }
    })
}

pub fn jumps_to(label: &Name, code: &Node<java_unwound::Stmt>) -> bool {
    let mut jumps = false;
    code.each(|it: &Node<java_unwound::Stmt>| jumps |= **it == java_unwound::Stmt::Jump(*label));
    jumps
}

pub fn is_negative(number: &Value) -> bool {
    number.bits < 0
}

pub fn is_array(kind: &Name) -> bool {
    kind.element().is_some()
}

pub fn is_in_library(method: &Node<Method>) -> bool {
    method.class.is_in_library()
}

pub fn stored_type(kind: &Name) -> Type {
    kind.stored()
}

pub fn size_of(kind: &Name) -> Value {
    Value::i32(kind.stored().bits() as i32 / 8)
}

/// As `Class.getName` gives it.
pub fn runtime_name(kind: &Name) -> Text {
    let name = if is_array(kind) { kinds::descriptor(*kind).replace('/', ".") } else { kind.to_string() };
    super::strings::from_units(name.encode_utf16())
}

/// As in `Outer.Inner.size`. A constructor has its class's name.
pub fn source_name(class: &Name, method: &Name) -> Name {
    let class = class.spelt();
    let own = if *method == "<init>" { class.rsplit('.').next().unwrap_or_default() } else { method.stem() };
    Name::new(&format!("{class}.{own}"))
}

pub fn as_text(local: &Name) -> Text {
    local.to_string().as_bytes().into()
}

/// The checker puts `_` before a name that starts with `$`.
pub fn as_written(local: &Name) -> Text {
    local.stem().strip_prefix('_').filter(|rest| rest.starts_with('$')).unwrap_or(local.stem()).as_bytes().into()
}

impl crate::context::Context<'_> {
    /// Reports an action inside an expression, where only a dump that was edited can have one.
    pub fn misplaced<T>(&mut self, here: Span, stand_in: &Node<T>) -> Node<T> {
        self.error(here, "this action cannot stand here, since `name-actions` gives each a statement of its own");
        stand_in.clone()
    }
}
