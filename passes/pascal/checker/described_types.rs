//! Pascal's types as a debugger is told of them.

use super::prelude::*;
use super::types::{Description, SET_SIZE};
use crate::debug::{Describer, member};
use crate::languages::description::{Bound, Kind};

#[derive(Default)]
pub struct Types {
    pub describer: Describer,
    /// Each type is kept, so that no other gets its address.
    known: Map<*const Description, (Ty, Int)>,
}

fn bound(bound: Bound) -> Node<Bound> {
    bound.at(Span::default())
}

fn fixed(index: i128) -> Node<Bound> {
    bound(Bound::Int(index as Int))
}

impl Types {
    pub fn kind(&mut self, ty: &Ty) -> Int {
        let identity: *const Description = &**ty;
        if let Some((_, known)) = self.known.get(&identity) {
            return *known;
        }
        // A pointer in the type may lead back to it.
        let position = self.describer.reserve();
        self.known.insert(identity, (ty.clone(), position));
        let form = match (self.form(ty), ty.name.get()) {
            (Kind::Number(_, encoding, size), Some(name)) => Kind::Number(*name, encoding, size),
            (form, Some(name)) => Kind::Named(*name, self.describer.kind(form)),
            (form, None) => form,
        };
        self.describer.define(position, form);
        position
    }

    /// What a long string or a dynamic array refers to.
    pub fn counted_elements(&mut self, ty: &Ty) -> Option<Int> {
        let (first, element, size) = match &ty.form {
            Form::Long => (1, self.number("char", "char", 1), 1),
            Form::Dynamic(element) => (0, self.kind(element), element.size()),
            _ => return None,
        };
        let array = Kind::Array(self.index(), fixed(first), bound(Bound::Counted(0)), element, size);
        Some(self.describer.kind(array))
    }

    fn form(&mut self, ty: &Ty) -> Kind {
        let number = |name: &str, encoding: &str| Kind::Number(Name::new(name), Name::new(encoding), ty.size());
        match &ty.form {
            Form::Ordinal(family, range) => self.ordinal(ty, family, *range),
            Form::Real(_) => number("real", "float"),
            Form::Routine(_) => number("routine", "unsigned"),
            Form::Pointer(target) => {
                let target = target.get().filter(|target| !matches!(target.form, Form::Untyped));
                Kind::Pointer(Vec::from_iter(target.map(|target| self.kind(target))))
            }
            Form::Nil | Form::Untyped => Kind::Pointer(Vec::new()),
            Form::Array(index, element) => {
                let Range { low, high } = index.range().unwrap_or(Range::only(0));
                Kind::Array(self.kind(index), fixed(low), fixed(high), self.kind(element), element.size())
            }
            Form::Open(extent, element) => {
                let last =
                    if let Extent::Parameter(count) = extent { bound(Bound::Count(count.name)) } else { fixed(-1) };
                Kind::Array(self.index(), fixed(0), last, self.kind(element), element.size())
            }
            Form::Conformant { low, high, index, element } => {
                let [first, last] = [low, high].map(|it| bound(Bound::Stored(it.name)));
                Kind::Array(self.kind(index), first, last, self.kind(element), element.size())
            }
            // Inside a record or an array, gdb shows the text only of a pointer.
            Form::Long => Kind::Pointer(vec![self.number("char", "char", 1)]),
            Form::Dynamic(_) => Kind::Reference(self.counted_elements(ty).unwrap_or_default()),
            Form::Short(room) => self.short_string(*room),
            Form::OpenString(_) => self.short_string(255),
            // The variants lie over one another, and all are shown.
            Form::Record(record) => {
                let fields = record.fields.values();
                Kind::Record(ty.size(), fields.map(|it| member(it.name, it.offset, Some(self.kind(&it.ty)))).collect())
            }
            Form::Set { base, .. } => {
                let high = base.as_ref().and_then(Ty::range).map_or(255, |range| range.high);
                let base = base.as_ref().map(|base| self.kind(base)).unwrap_or_else(|| self.index());
                Kind::Set(self.describer.kind(Kind::Subrange(base, 0, high as Int)), SET_SIZE)
            }
            Form::Text | Form::File(_) => Kind::Record(ty.size(), Vec::new()),
        }
    }

    fn ordinal(&mut self, ty: &Ty, family: &Family, range: Range) -> Kind {
        let (size, is_signed) = (ty.size(), ty.stored_range().low < 0);
        let number = |name: &str, encoding: &str| Kind::Number(Name::new(name), Name::new(encoding), size);
        let (whole, base) = match family {
            Family::Boolean => (Range { low: 0, high: 1 }, number("boolean", "boolean")),
            Family::Char => (Range::BYTE, number("char", "char")),
            Family::Integer if is_signed => (
                ty.stored_range(),
                number(["shortint", "smallint", "longint", "int64"][size.ilog2() as usize], "signed"),
            ),
            Family::Integer => {
                (ty.stored_range(), number(["byte", "word", "longword", "qword"][size.ilog2() as usize], "unsigned"))
            }
            Family::Enumeration(names) => {
                let whole = Range::hull(names.iter().map(|(_, value)| *value));
                let members = names.iter().map(|(name, value)| member(*name, *value as Int, None));
                (whole, Kind::Enumeration(size, members.collect()))
            }
        };
        if range == whole {
            base
        } else {
            Kind::Subrange(self.describer.kind(base), range.low as Int, range.high as Int)
        }
    }

    /// gdb knows a string by the names of these two fields.
    fn short_string(&mut self, room: Int) -> Kind {
        let (byte, char) = (self.number("byte", "unsigned", 1), self.number("char", "char", 1));
        let text = self.describer.kind(Kind::Array(byte, fixed(1), fixed(room.into()), char, 1));
        Kind::Record(room + 1, vec![member(name!("length"), 0, Some(byte)), member(name!("st"), 1, Some(text))])
    }

    fn index(&mut self) -> Int {
        self.number("longint", "signed", 4)
    }

    fn number(&mut self, name: &str, encoding: &str, size: Int) -> Int {
        self.describer.kind(Kind::Number(Name::new(name), Name::new(encoding), size))
    }
}
