//! The types and constants that the compiler itself declares. The library declares the rest.

use super::prelude::*;
use super::standard::Standard;
use super::types::{Layout, POINTER_SIZE, SET_SIZE};
use crate::settings::Checks;

pub struct Builtins {
    pub short_int: Ty,
    pub small_int: Ty,
    pub long_int: Ty,
    pub int64: Ty,
    pub byte: Ty,
    pub word: Ty,
    pub long_word: Ty,
    pub qword: Ty,
    /// `integer` in the dialects where it has 16 bits, and where it has 32.
    pub narrow_integer: Ty,
    pub wide_integer: Ty,
    pub boolean: Ty,
    pub char: Ty,
    pub single: Ty,
    pub real: Ty,
    pub short_string: Ty,
    pub long_string: Ty,
    pub open_string: Ty,
    pub untyped: Ty,
    pub pointer: Ty,
    pub nil: Ty,
    pub list: Ty,
    /// Parameters of these types are filled in by the compiler.
    pub source_line: Ty,
    pub io_line: Ty,
    pub component_size: Ty,
}

impl Builtins {
    pub fn new() -> Builtins {
        let integer = |name, size, is_signed| {
            Ty::ordinal(Family::Integer, Range::of_storage(size, is_signed), size).called(Name::new(name))
        };
        let untyped = Ty::plain(Form::Untyped, 0).called(Name::new("untyped"));
        Builtins {
            short_int: integer("shortint", 1, true),
            small_int: integer("smallint", 2, true),
            long_int: integer("longint", 4, true),
            int64: integer("int64", 8, true),
            byte: integer("byte", 1, false),
            word: integer("word", 2, false),
            long_word: integer("longword", 4, false),
            qword: integer("qword", 8, false),
            narrow_integer: integer("integer", 2, true),
            wide_integer: integer("integer", 4, true),
            boolean: Ty::ordinal(Family::Boolean, Range { low: 0, high: 1 }, 1).called(name!("boolean")),
            char: Ty::ordinal(Family::Char, Range::BYTE, 1).called(name!("char")),
            single: Ty::plain(Form::Real(Type::F32), 4).called(name!("single")),
            real: Ty::plain(Form::Real(Type::F64), 8).called(name!("real")),
            short_string: Ty::short_string(255).called(name!("string")),
            long_string: Ty::new(Form::Long, Layout::counted(), false).called(name!("ansistring")),
            open_string: Ty::short_string(255).called(name!("openstring")),
            pointer: Ty::pointer_to(untyped.clone()).called(name!("pointer")),
            untyped,
            nil: Ty::plain(Form::Nil, POINTER_SIZE).called(name!("nil")),
            list: Ty::plain(Form::Set { base: None, is_loose: true }, SET_SIZE),
            source_line: integer("SourceLine", 4, true),
            io_line: integer("IoLine", 4, true),
            component_size: integer("ComponentSize", 4, true),
        }
    }
}

const STANDARD_NAMES: [&str; 8] = ["integer", "real", "boolean", "char", "text", "true", "false", "maxint"];
const FURTHER_NAMES: [&str; 13] = [
    "shortint",
    "smallint",
    "longint",
    "int64",
    "byte",
    "word",
    "longword",
    "qword",
    "single",
    "double",
    "string",
    "ansistring",
    "pointer",
];

impl Checker<'_, '_> {
    pub(super) fn integer(&self) -> Ty {
        let is_narrow = matches!(self.here.dialect, Dialect::Turbo | Dialect::Tp);
        if is_narrow { &self.types.narrow_integer } else { &self.types.wide_integer }.clone()
    }

    /// A constant of the narrowest of the types in which arithmetic is done.
    pub(super) fn integer_constant(&self, value: i128, span: Span) -> Operand {
        let Builtins { wide_integer, int64, qword, .. } = &*self.types;
        let holder = [wide_integer, qword, int64].into_iter().enumerate().find(|(position, ty)| {
            ty.stored_range().covers(Range::only(value)) && (*position != 1 || value > Range::I64.high)
        });
        Operand::ordinal(holder.map_or(int64, |(_, ty)| ty), value, span)
    }

    pub(super) fn truth(&self, test: Node<Expr>) -> Operand {
        Operand::within(&self.types.boolean, test, Range { low: 0, high: 1 })
    }

    pub(super) fn builtin_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let further = if self.is_standard() { &[][..] } else { &FURTHER_NAMES };
        STANDARD_NAMES.iter().chain(further).copied().chain(Standard::names(self.is_standard()))
    }

    pub(super) fn builtin(&mut self, name: Name, span: Span) -> Option<Meaning> {
        if let Some(standard) = Standard::named(name, self.is_standard()) {
            return Some(Meaning::Standard(standard));
        }
        if self.is_standard() && !STANDARD_NAMES.contains(&name.stem()) {
            return None;
        }
        let (types, settings) = (self.types.clone(), &self.context.settings);
        let truth = |holds: bool| Some(Meaning::Operand(Operand::ordinal(&types.boolean, holds.into(), span)));
        let ty = match name.stem() {
            "true" | "false" => return truth(name == "true"),
            "maxint" => {
                let greatest = self.integer().stored_range().high.min(settings.target.greatest_word().into());
                return Some(Meaning::Operand(self.integer_constant(greatest, span)));
            }
            "integer" => return Some(Meaning::Type(self.integer())),
            "text" => return self.text_type(span).ok().map(Meaning::Type),
            "shortint" => &types.short_int,
            "smallint" => &types.small_int,
            "longint" => &types.long_int,
            "int64" => &types.int64,
            "byte" => &types.byte,
            "word" => &types.word,
            "longword" => &types.long_word,
            "qword" => &types.qword,
            "boolean" => &types.boolean,
            "char" => &types.char,
            "single" => &types.single,
            "real" | "double" => &types.real,
            "string" if self.here.switches.has_long_strings => &types.long_string,
            "string" | "shortstring" => &types.short_string,
            "ansistring" => &types.long_string,
            "openstring" => &types.open_string,
            "pointer" => &types.pointer,
            _ if !self.is_in_library() => return None,
            "sourceline" => &types.source_line,
            "ioline" => &types.io_line,
            "componentsize" => &types.component_size,
            "isiso" => return truth(settings.dialect == Some(Dialect::Iso)),
            "ischecking" => return truth(settings.checks == Some(Checks::All)),
            "israngechecking" => return truth(settings.checks.is_some()),
            _ => return None,
        };
        Some(Meaning::Type(ty.clone()))
    }
}
