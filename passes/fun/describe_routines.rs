//! Describes the routines and variables for a debugger.

use crate::context::Context;
use crate::debug::{Describer, last_line, routine, variable};
use crate::ir::prelude::*;
use crate::languages::description::{Kind, Location, Role, Routine};
use crate::languages::fun_grouped::{Declare, Param, Program};

pub fn run(program: &Node<Program>, context: &mut Context) {
    let mut describer = Describer::default();
    let int = describer.kind(Kind::Number(name!("int"), name!("signed"), 4));
    let bool = describer.kind(Kind::Number(name!("bool"), name!("boolean"), 4));
    let kind = |written: Name| if written == "bool" { bool } else { int };
    let declared = |it: &Node<Declare>, home| variable(it.name, Role::Plain, kind(it.kind), home, it.span());
    let passed =
        |it: &Node<Param>| variable(it.name, Role::Parameter, kind(it.kind), Location::Local(it.name), it.span());
    describer.globals.extend(program.globals.iter().map(|global| declared(global, Location::Global(global.name))));
    for own in &program.routines {
        let locals = own.locals.iter().map(|local| declared(local, Location::Local(local.name)));
        let described = Routine {
            last: last_line(own.body.span(), context),
            result: Vec::from_iter((own.result != "void").then(|| kind(own.result))),
            variables: own.parameters.iter().map(passed).chain(locals).collect(),
            ..routine(own.name, own.name.stem(), if own.name == "main" { Role::Main } else { Role::Plain }, own.span())
        };
        describer.routines.push(described.at(own.span()));
    }
    describer.finish(context);
}
