//! The variables of the routines round an inner one, as seen from its frame.
//!
//! DWARF has static links, but gdb ignores them in Pascal and reads an outer variable from the inner frame. So each
//! inner routine has these variables again, with locations that follow the links.

use crate::ir::prelude::*;
use crate::languages::description::{Location, Role, Routine, Variable};

/// One that no inner routine uses is in no shared record, and is left with no location.
pub fn outer_variables(inner: &Routine, routines: &Map<Name, &Routine>) -> Vec<Node<Variable>> {
    let with_role =
        |routine: &Routine, role| Some(routine.variables.iter().find(|it| *it.role == role)?.location.clone());
    let Some(mut record) = with_role(inner, Role::Link) else { return Vec::new() };
    let (mut variables, mut seen) = (Vec::new(), Set::default());
    let ancestors = std::iter::successors(Some(inner), |routine| routines.get(routine.parent.first()?).copied());
    for outer in ancestors.skip(1).take(routines.len()) {
        let Some(shared) = with_role(outer, Role::Shared) else { break };
        for variable in outer.variables.iter().filter(|it| it.is_written() && seen.insert(it.name)) {
            let location = rebased(&variable.location, &shared, &record);
            variables.push(variable.with(|variable| {
                variable.location = location.unwrap_or_else(|| Location::Unknown.at(record.span()));
                if *variable.role == Role::Parameter {
                    variable.role = Role::Plain.at(record.span());
                }
            }));
        }
        // A record starts with the link to the next.
        record = Location::At(record.clone()).at(record.span());
    }
    variables
}

fn rebased(location: &Node<Location>, old: &Node<Location>, new: &Node<Location>) -> Option<Node<Location>> {
    let form = match &**location {
        _ if location == old => return Some(new.clone()),
        Location::Global(_) => return Some(location.clone()),
        Location::At(inner) => Location::At(rebased(inner, old, new)?),
        Location::Elements(inner) => Location::Elements(rebased(inner, old, new)?),
        Location::Field(inner, offset) => Location::Field(rebased(inner, old, new)?, *offset),
        _ => return None,
    };
    Some(form.at(location.span()))
}

impl Variable {
    /// Whether it gets an entry.
    pub fn is_written(&self) -> bool {
        !matches!(*self.role, Role::Shared | Role::Link)
    }
}
