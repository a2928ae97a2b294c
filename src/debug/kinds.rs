//! The entries of types. Each unit has those that it uses.

use gimli::write::{AttributeValue as Attribute, Expression, UnitEntryId as Entry};
use gimli::{DwAt, DwAte, constants as dw};

use super::dwarf::Writer;
use crate::ir::prelude::*;
use crate::languages::description::{Bound, Kind};

const ADDRESS_SIZE: Int = 4;

impl Writer<'_> {
    pub fn set_kind(&mut self, owner: Entry, position: Int) {
        if let Some(kind) = self.kind(position) {
            self.set(owner, dw::DW_AT_type, Attribute::UnitRef(kind));
        }
    }

    /// gdb follows a reference and reads an array's bounds even if the variable is nowhere, so that one is a pointer.
    pub fn set_variables_kind(&mut self, variable: Entry, position: Int) {
        let target = match self.described(position) {
            _ if self.unit.get(variable).get(dw::DW_AT_location).is_some() => None,
            Some(Kind::Array(_, _, last, ..)) if !matches!(**last, Bound::Int(_)) => Some(position),
            Some(Kind::Reference(target)) => Some(*target),
            _ => None,
        };
        let Some(target) = target else { return self.set_kind(variable, position) };
        let pointer = self.unit.add(self.unit.root(), dw::DW_TAG_pointer_type);
        self.fill(pointer, &Kind::Pointer(vec![target]));
        self.set(variable, dw::DW_AT_type, Attribute::UnitRef(pointer));
    }

    fn kind(&mut self, position: Int) -> Option<Entry> {
        if let Some(&known) = self.kinds.get(&position) {
            return Some(known);
        }
        let (kind, root) = (self.debuggee.description.kinds.get(position as usize)?, self.unit.root());
        let entry = match **kind {
            Kind::Number(name, ..) => self.named(root, dw::DW_TAG_base_type, name),
            Kind::Named(name, _) => self.named(root, dw::DW_TAG_typedef, name),
            Kind::Enumeration(..) => self.unit.add(root, dw::DW_TAG_enumeration_type),
            Kind::Subrange(..) => self.unit.add(root, dw::DW_TAG_subrange_type),
            Kind::Array(..) => self.unit.add(root, dw::DW_TAG_array_type),
            Kind::Record(..) => self.unit.add(root, dw::DW_TAG_structure_type),
            Kind::Set(..) => self.unit.add(root, dw::DW_TAG_set_type),
            Kind::Pointer(_) => self.unit.add(root, dw::DW_TAG_pointer_type),
            Kind::Reference(_) => self.unit.add(root, dw::DW_TAG_reference_type),
        };
        self.kinds.insert(position, entry);
        self.fill(entry, kind);
        // Each routine that sees such an array has its own entries for the bounds.
        if matches!(&**kind, Kind::Array(_, _, last, ..) if matches!(**last, Bound::Stored(_) | Bound::Count(_))) {
            self.kinds.remove(&position);
        }
        Some(entry)
    }

    fn fill(&mut self, entry: Entry, kind: &Kind) {
        match kind {
            Kind::Number(_, encoded, size) => {
                self.set(entry, dw::DW_AT_encoding, Attribute::Encoding(encoding(*encoded)));
                self.set_size(entry, *size);
            }
            Kind::Named(_, inner) => self.set_kind(entry, *inner),
            Kind::Enumeration(size, members) => {
                self.set_size(entry, *size);
                for member in members {
                    let own = self.named(entry, dw::DW_TAG_enumerator, member.name);
                    self.set(own, dw::DW_AT_const_value, Attribute::Sdata(member.value));
                }
            }
            Kind::Subrange(base, low, high) => {
                self.set_kind(entry, *base);
                self.set(entry, dw::DW_AT_lower_bound, Attribute::Sdata(*low));
                self.set(entry, dw::DW_AT_upper_bound, Attribute::Sdata(*high));
            }
            Kind::Array(index, first, last, element, stride) => {
                self.set_kind(entry, *element);
                // Pascal gives eight bytes to an address of four.
                if self.is_address(*element) && *stride != ADDRESS_SIZE {
                    self.set(entry, dw::DW_AT_byte_stride, Attribute::Udata(*stride as u64));
                }
                let range = self.unit.add(entry, dw::DW_TAG_subrange_type);
                self.set_kind(range, *index);
                self.set_bound(entry, range, dw::DW_AT_lower_bound, first);
                self.set_bound(entry, range, dw::DW_AT_upper_bound, last);
            }
            Kind::Record(size, members) => {
                self.set_size(entry, *size);
                for member in members {
                    let own = self.named(entry, dw::DW_TAG_member, member.name);
                    self.set(own, dw::DW_AT_data_member_location, Attribute::Udata(member.value as u64));
                    member.kind.iter().for_each(|kind| self.set_kind(own, *kind));
                }
            }
            Kind::Set(members, size) => {
                self.set_kind(entry, *members);
                self.set_size(entry, *size);
            }
            Kind::Pointer(target) => {
                self.set_size(entry, ADDRESS_SIZE);
                let target = self.target(target.first().copied());
                self.set(entry, dw::DW_AT_type, Attribute::UnitRef(target));
            }
            Kind::Reference(target) => {
                self.set_size(entry, ADDRESS_SIZE);
                self.set_kind(entry, *target);
            }
        }
    }

    fn described(&self, position: Int) -> Option<&Kind> {
        self.debuggee.description.kinds.get(position as usize).map(|kind| &**kind)
    }

    fn is_address(&self, position: Int) -> bool {
        let kind = match self.described(position) {
            Some(Kind::Named(_, inner)) => self.described(*inner),
            other => other,
        };
        matches!(kind, Some(Kind::Pointer(_) | Kind::Reference(_)))
    }

    /// gdb has one type for all pointers to a type, and the address of a local needs more than four bytes. So a
    /// pointer's target is a type of its own, of the same name.
    fn target(&mut self, position: Option<Int>) -> Entry {
        let name = match position.and_then(|position| self.described(position)) {
            Some(Kind::Named(name, _) | Kind::Number(name, ..)) => *name,
            Some(_) => name!("target"),
            None => name!("void"),
        };
        let entry = self.named(self.unit.root(), dw::DW_TAG_typedef, name);
        position.into_iter().for_each(|position| self.set_kind(entry, position));
        entry
    }

    fn set_size(&mut self, entry: Entry, size: Int) {
        self.set(entry, dw::DW_AT_byte_size, Attribute::Udata(size as u64));
    }

    fn set_bound(&mut self, array: Entry, range: Entry, which: DwAt, bound: &Bound) {
        match *bound {
            Bound::Int(index) => self.set(range, which, Attribute::Sdata(index)),
            Bound::Stored(name) | Bound::Count(name) => {
                let which = if matches!(bound, Bound::Count(_)) { dw::DW_AT_count } else { which };
                let variable = self.variables.get(&name).copied();
                variable.into_iter().for_each(|variable| self.set(range, which, Attribute::UnitRef(variable)));
            }
            Bound::Counted(offset) => {
                self.set(range, dw::DW_AT_count, Attribute::Exprloc(count_before(offset)));
                if offset != 0 {
                    let mut elements = Expression::new();
                    elements.op(dw::DW_OP_push_object_address);
                    elements.op_plus_uconst(offset as u64);
                    self.set(array, dw::DW_AT_data_location, Attribute::Exprloc(elements));
                    self.set(array, dw::DW_AT_allocated, Attribute::Exprloc(is_present()));
                }
            }
        }
    }
}

/// No object lies below the first address, so one there stands for an array with no elements.
fn is_present() -> Expression {
    let mut test = Expression::new();
    test.op(dw::DW_OP_push_object_address);
    test.op_constu(crate::host::FIRST_ADDRESS as u64);
    test.op(dw::DW_OP_ge);
    test
}

fn count_before(offset: Int) -> Expression {
    let mut count = is_present();
    let if_present = count.op_bra();
    count.op_constu(0);
    let done = count.op_skip();
    count.set_target(if_present, count.next_index());
    count.op(dw::DW_OP_push_object_address);
    count.op_consts(offset.wrapping_sub(4));
    count.op(dw::DW_OP_plus);
    count.op_deref_size(4);
    count.set_target(done, count.next_index());
    count
}

fn encoding(name: Name) -> DwAte {
    match name.stem() {
        "signed" => dw::DW_ATE_signed,
        "float" => dw::DW_ATE_float,
        "boolean" => dw::DW_ATE_boolean,
        "char" => dw::DW_ATE_unsigned_char,
        "utf" => dw::DW_ATE_UTF,
        _ => dw::DW_ATE_unsigned,
    }
}
