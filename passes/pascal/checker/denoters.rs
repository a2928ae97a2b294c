//! Makes types of the way they are written.

use crate::limits::MOST_COUNTED_PARTS;
use std::cell::OnceCell;

use written::Denoter;

use super::prelude::*;
use super::types::{Layout, POINTER_SIZE, SET_SIZE};

/// A standard program cannot ask a pointer's size, so it gets no more than an address needs.
const ADDRESS_SIZE: i64 = 4;

impl Checker<'_, '_> {
    pub(super) fn denoted(&mut self, denoter: &Node<Denoter>) -> Checked<Ty> {
        let ty = match &**denoter {
            Denoter::Packed(structure) => self.structure(structure, true)?,
            _ => self.structure(denoter, false)?,
        };
        if ty.layout.runs.len() > MOST_COUNTED_PARTS {
            let message = format!("this type holds more than {MOST_COUNTED_PARTS} long strings and dynamic arrays");
            return self.fail(denoter.span(), message);
        }
        Ok(ty)
    }

    fn structure(&mut self, denoter: &Node<Denoter>, is_packed: bool) -> Checked<Ty> {
        let span = denoter.span();
        Ok(match &**denoter {
            Denoter::Name(name) => match self.look_up(*name, span)? {
                Meaning::Type(ty) => ty,
                _ => return self.fail(span, format!("`{name}` is not a type")),
            },
            Denoter::Qualified(unit, name) => match self.qualified(key(*unit), *name, span)? {
                Meaning::Type(ty) => ty,
                _ => return self.fail(span, format!("`{name}` is not a type")),
            },
            Denoter::Subrange(low, high) => self.subrange(low, high, span)?,
            Denoter::Enumeration(enumerators) => self.enumeration(enumerators)?,
            Denoter::String(room) => match self.ordinal_constant(room)? {
                (ty, room @ 1..=255) if ty.is(Family::Integer) => Ty::short_string(room as i64),
                _ => return self.fail(room.span(), "a short string has room for 1 to 255 characters"),
            },
            Denoter::Pointer(target) => self.pointer_type(target),
            Denoter::Packed(_) => self.denoted(denoter)?,
            Denoter::Array(index, element) => {
                let (index, element) = (self.ordinal_type(index), self.denoted(element));
                Ty::array(index?, element?, is_packed)
            }
            Denoter::Dynamic(element) => Ty::new(Form::Dynamic(self.denoted(element)?), Layout::counted(), false),
            Denoter::Conformant(..) => return self.fail(span, "only a parameter can be a conformant array"),
            Denoter::Record(members) => self.record_type(members, is_packed)?,
            Denoter::Set(base) => {
                let base = self.ordinal_type(base)?;
                let fits = base.range().is_some_and(|range| Range::BYTE.covers(range));
                self.require(
                    fits,
                    span,
                    format!("the members of a set lie between 0 and 255, and those of {base} do not"),
                )?;
                Ty::new(Form::Set { base: Some(base), is_loose: false }, Layout::plain(SET_SIZE), is_packed)
            }
            Denoter::File(component) => {
                let component = component.first().map(|component| self.denoted(component)).transpose()?;
                let buffer = component.clone().unwrap_or(self.types.untyped.clone());
                self.require(!buffer.layout.has_file, span, "a file cannot hold files")?;
                self.require(buffer.layout.runs.is_empty(), span, "a file cannot hold long strings or dynamic arrays")?;
                let file = self.file_type(Form::File(component), &buffer, is_packed, span)?;
                if buffer == self.types.untyped { file.called(name!("file")) } else { file }
            }
            Denoter::Routine(heading) => Ty::plain(Form::Routine(self.signature(heading)?.0), POINTER_SIZE),
        })
    }

    pub(super) fn ordinal_type(&mut self, denoter: &Node<Denoter>) -> Checked<Ty> {
        let ty = self.denoted(denoter)?;
        self.require(
            ty.range().is_some(),
            denoter.span(),
            format!("an ordinal type is needed here, and {ty} is not one"),
        )?;
        Ok(ty)
    }

    /// In the standard, a parameter, a result or a tag has a type that has been given a name.
    pub(super) fn named_type(&mut self, denoter: &Node<Denoter>) -> Checked<Ty> {
        let is_name = matches!(**denoter, Denoter::Name(_));
        self.require(
            is_name || !self.is_standard(),
            denoter.span(),
            "the name of a type is needed here; declare this one under `type`",
        )?;
        self.denoted(denoter)
    }

    fn subrange(&mut self, low: &Node<written::Expr>, high: &Node<written::Expr>, span: Span) -> Checked<Ty> {
        let ((host, low), (other, high)) = (self.ordinal_constant(low)?, self.ordinal_constant(high)?);
        self.require(host.family() == other.family(), span, format!("one limit is {host} and the other {other}"))?;
        self.require(low <= high, span, "the lower limit is above the upper")?;
        let family = host.family().cloned().unwrap_or(Family::Integer);
        let least = if family == Family::Integer { 1 } else { host.size() };
        Ok(Ty::ordinal(family, Range { low, high }, least))
    }

    fn enumeration(&mut self, enumerators: &[Node<written::Enumerator>]) -> Checked<Ty> {
        let mut named: Vec<(Name, i128)> = Vec::new();
        for enumerator in enumerators {
            let value = match enumerator.value.first() {
                Some(given) => Range::I32.wrap(self.ordinal_constant(given)?.1),
                None => named.last().map_or(0, |(_, before)| before + 1),
            };
            named.push((enumerator.name, value));
        }
        let range = Range::hull(named.iter().map(|(_, value)| *value));
        let least = if matches!(self.here.dialect, Dialect::Turbo | Dialect::Objfpc) { 4 } else { 1 };
        let ty = Ty::ordinal(Family::Enumeration(Rc::new(named.clone())), range, least);
        // The constants belong to the block, even where the type is written inside a record.
        let block = self.here.scopes.iter().rposition(|scope| !scope.is_of_fields).unwrap_or(0);
        let fields = self.here.scopes.split_off(block + 1);
        for (enumerator, (name, value)) in enumerators.iter().zip(named) {
            self.declare(
                name,
                enumerator.span(),
                Ok(Meaning::Operand(Operand::ordinal(&ty, value, enumerator.span()))),
            );
        }
        self.here.scopes.extend(fields);
        Ok(ty)
    }

    fn pointer_type(&mut self, target: &Node<Denoter>) -> Ty {
        let pointer =
            Ty::plain(Form::Pointer(OnceCell::new()), if self.is_standard() { ADDRESS_SIZE } else { POINTER_SIZE });
        if let (Denoter::Name(name), true) = (&**target, self.scope().is_of_fields) {
            self.scope().borrowed.entry(key(*name)).or_insert(target.span());
        }
        match &mut self.here.pending_pointers {
            _ if self.here.origin == super::Origin::Library
                && self.here.activations.len() == 1
                && self.library.is_declaring() =>
            {
                self.library.pointers.push((self.here.unit, pointer.clone(), target.clone()));
            }
            Some(pending) => pending.push((pointer.clone(), target.clone())),
            None => self.aim(&pointer, target),
        }
        pointer
    }

    pub(super) fn aim(&mut self, pointer: &Ty, target: &Node<Denoter>) {
        if let (Form::Pointer(cell), Ok(target)) = (&pointer.form, self.denoted(target)) {
            _ = cell.set(target);
        }
    }
}
