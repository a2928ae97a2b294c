//! What names mean, and where they are looked for.

use std::cell::Cell;

use super::prelude::*;
use super::standard::Standard;
use crate::passes::pascal::library;

#[derive(Clone)]
pub enum Meaning {
    /// A constant, or a field of the record of a `with`.
    Operand(Operand),
    Variable(Rc<Variable>),
    Type(Ty),
    Routines(Vec<Rc<Routine>>),
    Standard(Standard),
    Unit(Name),
    /// Its declaration was wrong or is missing, and has been reported.
    Unknown,
}

pub struct Variable {
    pub name: Name,
    pub ty: Ty,
    /// How many routines enclose it.
    pub depth: usize,
    pub role: Role,
    /// It holds the address of what it stands for.
    pub is_reference: bool,
    /// Where it starts in the variable of its name, if it is declared `absolute`.
    pub offset: i64,
    pub is_counting: Cell<bool>,
    /// Where an inner routine may change it.
    pub threat: Cell<Option<Span>>,
    pub mentions: Cell<u32>,
    /// How many of the mentions only give it a value.
    pub idle_assignments: Cell<u32>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Declared,
    Parameter,
    ReadOnly,
    /// Of a conformant array: a value, not a variable.
    Bound,
}

impl Variable {
    pub fn new(name: Name, ty: Ty, depth: usize, role: Role) -> Variable {
        Variable {
            name,
            ty,
            depth,
            role,
            is_reference: false,
            offset: 0,
            is_counting: Cell::new(false),
            threat: Cell::new(None),
            mentions: Cell::new(0),
            idle_assignments: Cell::new(0),
        }
    }
}

#[derive(Default)]
pub struct Scope {
    pub names: OrderedMap<Name, (Meaning, Name, Span)>,
    /// Outer names that have been used here. In the standard a declaration covers all its block, even above it.
    pub borrowed: Map<Name, Span>,
    /// The record of a `with`.
    pub record: Option<Operand>,
    pub is_of_fields: bool,
}

impl Checker<'_, '_> {
    pub(super) fn scope(&mut self) -> &mut Scope {
        self.here.scopes.last_mut().expect("the outermost scope is never left")
    }

    pub(super) fn scoped<T>(&mut self, scope: Scope, work: impl FnOnce(&mut Self) -> T) -> (T, Scope) {
        self.here.scopes.push(scope);
        (work(self), self.here.scopes.pop().unwrap_or_default())
    }

    pub(super) fn declare(&mut self, name: Name, span: Span, meaning: Checked<Meaning>) {
        let (key, is_standard) = (key(name), self.is_standard());
        match (
            self.scope().names.get(&key).map(|(meaning, _, span)| (meaning.clone(), *span)),
            self.scope().borrowed.get(&key).copied(),
        ) {
            (Some((Meaning::Unknown | Meaning::Unit(_), _)) | None, Some(earlier))
                if is_standard && meaning.is_ok() =>
            {
                self.report(span, format!("`{name}` is declared after its use in the same block"))
                    .related(earlier, "used here");
            }
            (Some((Meaning::Unknown | Meaning::Unit(_), _)) | None, _) => {}
            (Some((_, earlier)), _) => {
                self.report(span, format!("`{name}` is declared twice")).related(earlier, "first here");
            }
        }
        self.scope().names.insert(key, (meaning.unwrap_or(Meaning::Unknown), name, span));
    }

    pub(super) fn look_up(&mut self, name: Name, span: Span) -> Checked<Meaning> {
        match self.find(name, span) {
            Some(Meaning::Unknown) => Err(Reported),
            Some(meaning) => Ok(meaning),
            None => {
                self.report_undeclared(name, span);
                let depth = self.here.scopes.iter().rposition(|scope| scope.record.is_none()).unwrap_or(0);
                self.here.scopes[depth].names.insert(key(name), (Meaning::Unknown, name, span));
                Err(Reported)
            }
        }
    }

    pub(super) fn find(&mut self, name: Name, span: Span) -> Option<Meaning> {
        let (key, is_standard) = (key(name), self.is_standard());
        for depth in (0..self.here.scopes.len()).rev() {
            let scope = &mut self.here.scopes[depth];
            if let Some((meaning, ..)) = scope.names.get(&key) {
                return Some(meaning.clone());
            }
            if let Some(record) = scope.record.clone().filter(|record| record.ty.field(key).is_some()) {
                return self.field(record.at(span), name, span).ok().map(Meaning::Operand);
            }
            if is_standard {
                scope.borrowed.entry(key).or_insert(span);
            }
        }
        self.find_outside(key, span)
    }

    /// In the units in use, then among what is built in. The library's routines of one name are all overloads.
    pub(super) fn find_outside(&mut self, key: Name, span: Span) -> Option<Meaning> {
        let mut overloads = Vec::new();
        for unit in self.visible_units() {
            match self.export(unit, key, span) {
                Some(Meaning::Routines(routines)) => overloads.extend(routines),
                Some(other) if overloads.is_empty() => return Some(other),
                _ => {}
            }
            if self.is_in_library() && !overloads.is_empty() {
                break;
            }
        }
        let is_unit = || self.visible_units().contains(&key) && !self.is_standard();
        if overloads.is_empty() { is_unit().then_some(Meaning::Unit(key)) } else { Some(Meaning::Routines(overloads)) }
    }

    fn visible_units(&self) -> Vec<Name> {
        let mut units = self.here.used.clone();
        units.extend(self.is_iso().then_some(name!("iso")));
        units.extend((!self.is_standard()).then_some(name!("system")));
        units
    }

    /// What a unit means by a name. What is built in counts as part of `system`, `iso` and `core`.
    pub(super) fn export(&mut self, unit: Name, key: Name, span: Span) -> Option<Meaning> {
        if let Some(interface) = self.units.interfaces.get(&unit) {
            return interface.get(&key).cloned();
        }
        if ["system", "iso", "core"].contains(&unit.stem()) {
            if let Some(builtin) = self.builtin(key, span) {
                return Some(builtin);
            }
            if (key == "input" || key == "output") && !self.is_standard() {
                return self.library_meaning(name!("core"), key);
            }
        }
        self.library_meaning(unit, key)
    }

    fn report_undeclared(&mut self, name: Name, span: Span) {
        let key = key(name);
        let home =
            library::units().find(|unit| library::has_unit(*unit) && !library::declarations(*unit, key).is_empty());
        match home {
            _ if key == "input" || key == "output" => {
                _ = self.report(span, format!("`{key}` is not among the program's parameters"))
            }
            _ if library::is_class(key) => _ = self.report(span, format!("classes (`{name}`) are not supported")),
            Some(unit) if !self.is_standard() => {
                _ = self.report(span, format!("`{name}` is not declared; it needs `uses {unit}`"))
            }
            _ if self.context.has_errors_enough() => _ = self.report(span, format!("`{name}` is not declared")),
            _ => {
                let declared = self.here.scopes.iter().flat_map(|scope| scope.names.values());
                let mut known: Vec<_> = declared
                    .filter(|(meaning, ..)| !matches!(meaning, Meaning::Unknown))
                    .map(|(_, name, _)| name.stem())
                    .collect();
                known.extend(self.builtin_names().chain(self.visible_units().into_iter().flat_map(library::names)));
                self.report(span, format!("`{name}` is not declared")).suggest(name.stem(), known);
            }
        }
    }

    /// A name for a routine or a global that nothing else in the program has.
    pub(super) fn global_name(&mut self, name: Name) -> Name {
        let name = match (self.depth(), self.here.origin) {
            (0, super::Origin::Library) => library::linked_name(self.here.unit, name),
            (0, super::Origin::Program) => name,
            (0, super::Origin::Unit) => Name::new(&format!("{}${name}", self.here.unit)),
            _ => Name::new(&format!("{}${name}", self.activation().name.to_string().replace('.', "$"))),
        };
        (0..).map(|version| name.with_version(version)).find(|name| self.taken_names.insert(*name)).unwrap_or(name)
    }

    pub(super) fn variable(&self, variable: &Rc<Variable>, span: Span) -> Operand {
        variable.mentions.set(variable.mentions.get() + 1);
        let home = match variable.depth {
            0 => Place::Global(variable.name),
            depth if depth == self.depth() => Place::Name(variable.name),
            depth => Place::Outer(self.here.activations[depth].name, variable.name),
        };
        let place = if variable.is_reference { at(word(home.at(span))) } else { home.at(span) };
        let place =
            if variable.offset == 0 { place } else { Place::Field(place, name!("part"), variable.offset).at(span) };
        let access = Access {
            is_variable: variable.role != Role::Bound,
            is_read_only: variable.role == Role::ReadOnly,
            whole: Some(variable.clone()),
            ..Access::default()
        };
        Operand::place(&variable.ty, place, access)
    }

    /// A variable of the compiler's own in the current routine.
    pub(super) fn hidden_variable(&mut self, like: Name, ty: &Ty, span: Span) -> Operand {
        let name = self.fresh(like);
        self.activation().locals.push(typed::Variable { name, kind: ty.kind(span) }.at(span));
        Operand::place(ty, Place::Name(name).at(span), Access::variable())
    }
}
