//! The entry of a variable, and the expression that finds it.
//!
//! The optimiser keeps no account of variables, and may leave even a global out of date. So in optimised code only
//! constants have a value, and parameters as they arrive.

use gimli::constants as dw;
use gimli::write::{self, Address, AttributeValue as Attribute, Expression, LocationList, UnitEntryId as Entry};

use super::dwarf::Writer;
use crate::languages::description::{Location, Role, Variable};
use crate::languages::machine::Func;

impl Writer<'_> {
    /// It is not external, since gdb would look among the symbols for such a variable that has no location.
    pub fn global(&mut self, global: &Variable) {
        let entry = self.variable(self.unit.root(), global);
        self.set_variables_kind(entry, global.kind);
    }

    /// It has no type yet.
    pub fn variable(&mut self, parent: Entry, variable: &Variable) -> Entry {
        let entry = match *variable.role {
            Role::Hidden => self.unit.add(parent, dw::DW_TAG_variable),
            Role::Parameter => self.named(parent, dw::DW_TAG_formal_parameter, variable.name),
            _ => self.named(parent, dw::DW_TAG_variable, variable.name),
        };
        self.declared_at(entry, variable.line);
        self.variables.insert(variable.name, entry);
        if let Location::Constant(value) = *variable.location {
            self.set(entry, dw::DW_AT_const_value, Attribute::Sdata(value));
        } else if let Some(address) = self.address(&variable.location) {
            self.set(entry, dw::DW_AT_location, Attribute::Exprloc(address));
        }
        entry
    }

    pub fn address(&self, location: &Location) -> Option<Expression> {
        let mut expression = match location {
            Location::At(inner) | Location::Elements(inner) | Location::Field(inner, _) => self.address(inner)?,
            _ if self.debuggee.is_optimised => return None,
            _ => Expression::new(),
        };
        match *location {
            Location::Global(name) => expression.op_addr(Address::Constant(*self.placed.globals.get(&name)?)),
            Location::Cell(offset) => {
                expression.op(dw::DW_OP_call_frame_cfa);
                expression.op_consts(offset);
                expression.op(dw::DW_OP_plus);
            }
            Location::At(_) => expression.op_deref_size(4),
            // gdb refuses an array at 0, so nil becomes 1.
            Location::Elements(_) => {
                expression.op_deref_size(4);
                [dw::DW_OP_dup, dw::DW_OP_lit0, dw::DW_OP_eq, dw::DW_OP_plus]
                    .into_iter()
                    .for_each(|op| expression.op(op));
            }
            Location::Field(_, offset) => expression.op_plus_uconst(offset as u64),
            Location::Local(_) | Location::Constant(_) | Location::Unknown => return None,
        }
        Some(expression)
    }

    /// In optimised code, says that a parameter is in its register for as long as the prologue lasts.
    pub fn locate_on_entry(&mut self, entry: Entry, variable: &Variable, code: &Func, prologue: std::ops::Range<u64>) {
        let (Location::Local(name), true) = (&*variable.location, self.debuggee.is_optimised) else { return };
        let Some(position) = code.parameters.iter().position(|parameter| parameter.name == *name) else { return };
        let is_float = code.parameters[position].ty.is_float();
        let bank = if is_float { &self.debuggee.registers.float } else { &self.debuggee.registers.general };
        let earlier = code.parameters[..position].iter().filter(|parameter| parameter.ty.is_float() == is_float);
        let Some(&register) = bank.arguments.get(earlier.count()) else { return };
        let mut data = Expression::new();
        data.op_reg((self.placed.conventions.number)(register));
        let (begin, end) = (Address::Constant(prologue.start), Address::Constant(prologue.end));
        let list = self.unit.locations.add(LocationList(vec![write::Location::StartEnd { begin, end, data }]));
        self.set(entry, dw::DW_AT_location, Attribute::LocationListRef(list));
    }
}
