//! What `-g` tells a debugger of routines and variables. Only the checker ever knows their types.

use super::described_types::Types;
use super::prelude::*;
use super::scopes::Scope;
use crate::debug::{last_line, routine, variable};
use crate::languages::description::{self, Location, Role as Part};

impl Checker<'_, '_> {
    pub(super) fn is_describing(&self) -> bool {
        self.context.description.is_some() && !self.is_in_library()
    }

    /// At the end of the routine's block, whose names are in `scope`.
    pub(super) fn describe_routine(
        &mut self,
        own: &Routine,
        parameters: &Scope,
        scope: &Scope,
        span: Span,
        body: Span,
    ) {
        let depth = self.depth();
        let is_taken = |scope: &Scope| scope.names.contains_key(&name!("result"));
        let result = if self.here.scopes.iter().chain([scope]).any(is_taken) { own.written } else { name!("result") };
        let mut variables = Vec::new();
        for (key, (meaning, name, span)) in &scope.names {
            let name = if *key == "function-result" { result } else { *name };
            let role = if parameters.names.contains_key(key) { Part::Parameter } else { Part::Plain };
            variables.extend(described(name, role, meaning, depth, *span, &mut self.described));
        }
        let word = self.described.kind(&self.types.long_int);
        for parameter in &own.signature.parameters {
            if let Form::Open(Extent::Parameter(count), _) = &parameter.variable.ty.form {
                variables.push(variable(count.name, Part::Hidden, word, Location::Local(count.name), span));
            }
        }
        let link = Location::At(Location::Local(name!("static-link")).at(span));
        let parent = Vec::from_iter((depth > 1).then(|| self.here.activations[depth - 1].name));
        variables.extend((depth > 1).then(|| variable(name!("link"), Part::Link, word, link, span)));
        variables.push(variable(name!("shared"), Part::Shared, word, Location::Local(name!("shared-variables")), span));
        let described = description::Routine {
            aliases: [own.written, key(own.written)].map(|name| name.stem().as_bytes().into()).into(),
            parent,
            last: last_line(body, self.context),
            // Any other result goes to a place of the caller's, where a debugger would not look.
            result: own
                .signature
                .result
                .iter()
                .filter(|ty| ty.number_type().is_some())
                .map(|ty| self.described.kind(ty))
                .collect(),
            variables,
            ..routine(own.name, own.written.stem(), Part::Plain, span)
        };
        self.described.describer.routines.push(described.at(span));
    }

    /// At the end of a unit or of the program.
    pub(super) fn describe_globals(&mut self) {
        for (meaning, name, span) in self.here.scopes[0].names.values() {
            let global = described(*name, Part::Plain, meaning, 0, *span, &mut self.described);
            self.described.describer.globals.extend(global);
        }
    }

    /// The main program is `main`, as debuggers expect, unless a routine is.
    pub(super) fn finish_describing(&mut self, name: Name, program: &Node<written::Unit>) {
        let mut describer = std::mem::take(&mut self.described.describer);
        let is_taken = describer.routines.iter().any(|routine| routine.title.eq_ignore_ascii_case(b"main"));
        let plain = routine(name, if is_taken { program.name.stem() } else { "main" }, Part::Main, program.span());
        let (last, aliases) = (last_line(program.start.span(), self.context), vec![plain.title.clone()]);
        describer.routines.push(description::Routine { last, aliases, ..plain }.at(program.span()));
        describer.finish(self.context);
    }
}

/// A variable of the block at `depth`, or an ordinal constant of the outermost.
fn described(
    name: Name,
    role: Part,
    meaning: &Meaning,
    depth: usize,
    span: Span,
    types: &mut Types,
) -> Option<Node<description::Variable>> {
    let (kind, location) = match meaning {
        Meaning::Operand(constant) if depth == 0 => {
            let value = constant.ordinal_constant()?;
            (types.kind(&constant.ty), Location::Constant(value as Int))
        }
        Meaning::Variable(it) if [0, depth].contains(&it.depth) && !crate::runtime::owns(it.name) => {
            let home = if it.depth == 0 { Location::Global(it.name) } else { Location::Local(it.name) };
            let is_followed = it.is_reference && !matches!(it.ty.form, Form::Untyped);
            let whole = if is_followed { Location::At(home.at(span)) } else { home };
            let place = if it.offset == 0 { whole } else { Location::Field(whole.at(span), it.offset) };
            match types.counted_elements(&it.ty) {
                Some(elements) => (elements, Location::Elements(place.at(span))),
                None => (types.kind(&it.ty), place),
            }
        }
        _ => return None,
    };
    Some(variable(name, role, kind, location, span))
}
