//! Describes, for a debugger, a program that is one routine with integers and arrays of them.

use crate::context::Context;
use crate::debug::{Describer, routine, variable};
use crate::ir::prelude::*;
use crate::languages::description::{Bound, Kind, Location, Role, Routine};
use crate::languages::tree::{Global, Program};

pub fn run(program: &Node<Program>, context: &mut Context) {
    let mut describer = Describer::default();
    let int = describer.kind(Kind::Number(name!("int"), name!("signed"), 4));
    for global in &program.globals {
        if let Global::Array(name, _, length) = **global {
            let [first, last] = [0, length - 1].map(|index| Bound::Int(index).at(global.span()));
            let kind = describer.kind(Kind::Array(int, first, last, int, 4));
            describer.globals.push(variable(name, Role::Plain, kind, Location::Global(name), global.span()));
        }
    }
    for main in &program.routines {
        let written = main.locals.iter().filter(|local| !local.name.is_invented());
        let variables =
            written.map(|local| variable(local.name, Role::Plain, int, Location::Local(local.name), main.span()));
        let plain = routine(main.name, "main", Role::Main, main.span());
        describer.routines.push(Routine { variables: variables.collect(), ..plain }.at(main.span()));
    }
    describer.finish(context);
}
