//! The entry and the lines of a routine.

use gimli::constants as dw;
use gimli::write::{Address, AttributeValue as Attribute, Expression, Range, UnitEntryId as Entry};

use super::dwarf::{Writer, text};
use super::enclosing::outer_variables;
use super::lines::{self, Row};
use crate::ir::prelude::*;
use crate::languages::description::{Role, Routine, Variable};

impl Writer<'_> {
    /// A routine that was inlined everywhere, or never called, has no code and gets no entry.
    pub fn routine(&mut self, routine: &Routine, all: &Map<Name, &Routine>) {
        let Some(&(code, addresses)) = self.placed.routines.get(&routine.name) else { return };
        let (start, end) = (addresses[0], addresses[addresses.len() - 1]);
        let rows = lines::rows(&code.code, routine, self.placed.conventions, self.debuggee.is_optimised);
        self.lines(&rows, addresses);
        self.extents.push(Range::StartEnd { begin: Address::Constant(start), end: Address::Constant(end) });

        self.variables.clear();
        let scope = self.scope(&outer_variables(routine, all), start, end);
        let entry = self.unit.add(scope, dw::DW_TAG_subprogram);
        self.set(entry, dw::DW_AT_name, text(&routine.title));
        self.set(entry, dw::DW_AT_external, Attribute::FlagPresent);
        self.set(entry, dw::DW_AT_prototyped, Attribute::FlagPresent);
        self.set(entry, dw::DW_AT_frame_base, Attribute::Exprloc(Expression::raw(vec![dw::DW_OP_call_frame_cfa.0])));
        self.declared_at(entry, routine.line);
        self.cover(entry, start, end);
        if *routine.role == Role::Main {
            self.set(entry, dw::DW_AT_main_subprogram, Attribute::FlagPresent);
        }
        routine.result.iter().for_each(|kind| self.set_kind(entry, *kind));

        let body = rows.get(1).map_or(start, |row| addresses[row.start]);
        let (mut block, mut block_start, mut entries) = (entry, start, Vec::new());
        for variable in routine.variables.iter().filter(|variable| variable.is_written()) {
            if *variable.role == Role::Later {
                let first = rows.iter().find(|row| Int::from(row.line) >= variable.line);
                block_start = block_start.max(first.map_or(end, |row| addresses[row.start]));
                block = self.unit.add(block, dw::DW_TAG_lexical_block);
                self.cover(block, block_start, end);
            }
            let own = self.variable(if *variable.role == Role::Later { block } else { entry }, variable);
            self.locate_on_entry(own, variable, code, start..body + 1);
            entries.push((own, variable.kind));
        }
        // The bounds of an array are among the variables, and may follow it.
        entries.into_iter().for_each(|(own, kind)| self.set_variables_kind(own, kind));
    }

    /// A block to go round a routine, whose variables are in sight there but are not listed as its locals.
    fn scope(&mut self, variables: &[Node<Variable>], start: u64, end: u64) -> Entry {
        if variables.is_empty() {
            return self.unit.root();
        }
        let block = self.unit.add(self.unit.root(), dw::DW_TAG_lexical_block);
        self.cover(block, start, end);
        let entries: Vec<_> = variables.iter().map(|it| (self.variable(block, it), it.kind)).collect();
        entries.into_iter().for_each(|(own, kind)| self.set_variables_kind(own, kind));
        block
    }

    fn lines(&mut self, rows: &[Row], addresses: &[u64]) {
        self.unit.line_program.begin_sequence(Some(Address::Constant(addresses[0])));
        for (position, Row { start, line, place, is_stop }) in rows.iter().enumerate() {
            let file = self.file_of(*place);
            let row = self.unit.line_program.row();
            (row.address_offset, row.file, row.line) = (addresses[*start] - addresses[0], file, (*line).into());
            (row.is_statement, row.prologue_end) = (*is_stop, position == 1);
            self.unit.line_program.generate_row();
        }
        self.unit.line_program.end_sequence(addresses[addresses.len() - 1] - addresses[0]);
    }
}
