//! Pascal's static semantics. Each file here adds to `Checker` the methods for one subject.

mod adapters;
mod arguments;
mod arithmetic;
mod auditing;
mod builtins;
mod calls;
mod code;
mod conversions;
mod declarations;
mod denoters;
mod described_types;
mod describing;
mod dynamic_arrays;
mod expressions;
mod headings;
mod initial_values;
mod labels;
mod library;
mod linkage;
mod loops;
mod operand;
mod operators;
mod passages;
mod records;
mod scopes;
mod selectors;
mod sets;
mod standard;
mod standard_functions;
mod standard_procedures;
mod statements;
mod strings;
mod transfers;
mod types;
mod units;
mod usage;

use std::rc::Rc;

use builtins::Builtins;
use labels::Labels;
use library::Library;
use linkage::Linkage;
use prelude::*;
use scopes::Scope;
use units::Units;

use crate::context::Context;
use crate::diagnostic::Diagnostic;
use crate::settings::Checks;

mod prelude {
    pub use std::rc::Rc;

    pub use super::code::*;
    pub use super::headings::{Mode, Parameter, Routine, Signature};
    pub use super::operand::{Access, Code, Operand, Range};
    pub use super::scopes::{Meaning, Role, Variable};
    pub use super::types::{Extent, Family, Form, Ty};
    pub use super::{Checked, Checker, Reported};
    pub use crate::ir::prelude::*;
    pub use crate::languages::pascal as written;
    pub use crate::languages::pascal_typed::{self as typed, Arg, Callee, Expr, Kind, Place, Stmt};
    pub use crate::passes::pascal::parse::key;
    pub use crate::settings::Dialect;
}

/// An error that is among the diagnostics already, or follows from one that is.
pub struct Reported;
pub type Checked<T> = Result<T, Reported>;

pub struct Checker<'c, 'a> {
    pub context: &'c mut Context<'a>,
    types: Rc<Builtins>,
    here: Surroundings,
    library: Library,
    units: Units,
    linkage: Linkage,
    taken_names: Set<Name>,
    globals: Vec<Node<typed::Static>>,
    routines: Vec<Node<typed::Func>>,
    described: described_types::Types,
}

/// All that depends on where in which file the checker is.
struct Surroundings {
    dialect: Dialect,
    switches: Switches,
    unit: Name,
    origin: Origin,
    /// The units in use, the last named first.
    used: Vec<Name>,
    scopes: Vec<Scope>,
    /// The main program, and then each routine that encloses this point.
    activations: Vec<Activation>,
    /// Pointer types of the `type` section in progress, with the names of their targets.
    pending_pointers: Option<Vec<(Ty, Node<written::Denoter>)>>,
    needs_constant: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Program,
    Unit,
    Library,
}

#[derive(Clone, Copy, Default)]
struct Switches {
    is_standard: bool,
    checks_ranges: bool,
    checks_overflow: bool,
    checks_assertions: bool,
    ignores_io_errors: bool,
    evaluates_fully: bool,
    has_long_strings: bool,
}

struct Activation {
    name: Name,
    routine: Option<Rc<Routine>>,
    result: Option<Rc<Variable>>,
    is_result_set: bool,
    locals: Vec<Node<typed::Variable>>,
    /// What gives variables their initial values.
    prologue: Vec<Node<Stmt>>,
    labels: Labels,
    loop_depth: usize,
    fresh: Fresh,
}

impl Activation {
    fn new(name: Name) -> Activation {
        Activation {
            name,
            routine: None,
            result: None,
            is_result_set: false,
            locals: Vec::new(),
            prologue: Vec::new(),
            labels: Labels::default(),
            loop_depth: 0,
            fresh: Fresh::default(),
        }
    }
}

impl Surroundings {
    fn new(unit: Name, origin: Origin, dialect: Dialect, checks: Option<Checks>) -> Surroundings {
        let is_checking = checks.is_some() && origin != Origin::Library;
        Surroundings {
            dialect,
            switches: Switches {
                checks_ranges: is_checking,
                checks_overflow: is_checking,
                checks_assertions: is_checking,
                has_long_strings: dialect == Dialect::Delphi,
                ..Switches::default()
            },
            unit,
            origin,
            used: Vec::new(),
            scopes: vec![Scope::default()],
            activations: vec![Activation::new(name!("run-program"))],
            pending_pointers: None,
            needs_constant: false,
        }
    }
}

impl<'c, 'a> Checker<'c, 'a> {
    pub fn new(context: &'c mut Context<'a>) -> Checker<'c, 'a> {
        Checker {
            context,
            types: Rc::new(Builtins::new()),
            here: Surroundings::new(name!("program"), Origin::Program, Dialect::Turbo, None),
            library: Library::default(),
            units: Units::default(),
            linkage: Linkage::default(),
            taken_names: Set::default(),
            globals: Vec::new(),
            routines: Vec::new(),
            described: Default::default(),
        }
    }

    fn report(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.context.error(span, message)
    }

    fn fail<T>(&mut self, span: Span, message: impl Into<String>) -> Checked<T> {
        self.report(span, message);
        Err(Reported)
    }

    fn require(&mut self, holds: bool, span: Span, message: impl Into<String>) -> Checked<()> {
        if holds { Ok(()) } else { self.fail(span, message) }
    }

    fn extension(&mut self, span: Span, what: &str) -> Checked<()> {
        if self.is_standard() { self.fail(span, format!("standard Pascal has no {what}")) } else { Ok(()) }
    }

    fn is_standard(&self) -> bool {
        self.here.switches.is_standard
    }

    fn is_iso(&self) -> bool {
        self.here.dialect == Dialect::Iso
    }

    fn is_in_library(&self) -> bool {
        self.here.origin == Origin::Library
    }

    /// Whether every error that the standard names is to be found.
    fn is_auditing(&self) -> bool {
        self.is_iso() && self.context.settings.checks == Some(Checks::All)
    }

    fn depth(&self) -> usize {
        self.here.activations.len() - 1
    }

    fn activation(&mut self) -> &mut Activation {
        self.here.activations.last_mut().expect("the main program is always active")
    }

    fn fresh(&mut self, like: Name) -> Name {
        self.activation().fresh.name(like)
    }

    fn switch(&mut self, switch: Name) {
        let (switches, is_on) = (&mut self.here.switches, switch.stem().ends_with('+'));
        match switch.stem().trim_end_matches(['+', '-']) {
            "standard" => switches.is_standard = is_on,
            "library" => self.linkage.is_library = true,
            "b" => switches.evaluates_fully = is_on,
            "c" => switches.checks_assertions = is_on,
            "h" => switches.has_long_strings = is_on,
            "i" => switches.ignores_io_errors = !is_on,
            "q" => switches.checks_overflow = is_on,
            "r" => switches.checks_ranges = is_on,
            _ => {}
        }
    }
}
