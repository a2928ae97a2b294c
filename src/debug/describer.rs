//! How passes write and change the description of a program. passes/debug/languages.nano has its forms.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::description::{File, Kind, Location, Member, Program, Role, Routine, Variable};
use crate::syntax::Source;

/// Globals and routines have the spans of their declarations, which say what file each is in.
#[derive(Default)]
pub struct Describer {
    kinds: Vec<Node<Kind>>,
    positions: Map<Node<Kind>, Int>,
    pub globals: Vec<Node<Variable>>,
    pub routines: Vec<Node<Routine>>,
}

impl Describer {
    pub fn kind(&mut self, kind: Kind) -> Int {
        *self.positions.entry(kind.at(Span::default())).or_insert_with_key(|kind| {
            self.kinds.push(kind.clone());
            self.kinds.len() as Int - 1
        })
    }

    /// The position for a kind that may refer to itself.
    pub fn reserve(&mut self) -> Int {
        self.kinds.push(Kind::Pointer(Vec::new()).at(Span::default()));
        self.kinds.len() as Int - 1
    }

    pub fn define(&mut self, position: Int, kind: Kind) {
        self.kinds[position as usize] = kind.at(Span::default());
    }

    pub fn finish(self, context: &mut Context) {
        let Some(blank) = context.description.take() else { return };
        let mut files = OrderedMap::<Text, (Vec<_>, Vec<_>)>::default();
        let name = |span| {
            let further = context.further_sources.iter().find(|source| source.holds(span));
            further.map_or(blank.source.clone(), |source| source.name.as_bytes().into())
        };
        self.routines.into_iter().for_each(|it| files.entry(name(it.span())).or_default().1.push(it));
        self.globals.into_iter().for_each(|it| files.entry(name(it.span())).or_default().0.push(it));
        let files =
            files.into_iter().map(|(name, (globals, routines))| File { name, globals, routines }.at(blank.span()));
        context.description = Some(blank.with(|blank| (blank.kinds, blank.files) = (self.kinds, files.collect())));
    }
}

/// Where the program comes from, and no more.
pub fn blank(source: &Source) -> Node<Program> {
    let folder = std::env::current_dir().unwrap_or_else(|_| ".".into());
    let (source, folder) = (source.name.as_bytes().into(), folder.as_os_str().as_encoded_bytes().into());
    Program { source, folder, kinds: Vec::new(), files: Vec::new() }.at(Span::default())
}

pub fn routine(name: Name, title: &str, role: Role, span: Span) -> Routine {
    let (aliases, parent, result, variables) = Default::default();
    let (title, line, role) = (title.as_bytes().into(), span.line.into(), role.at(span));
    Routine { name, title, aliases, parent, line, last: 0, role, result, variables }
}

pub fn variable(name: Name, role: Role, kind: Int, location: Location, span: Span) -> Node<Variable> {
    Variable { name, role: role.at(span), line: span.line.into(), kind, location: location.at(span) }.at(span)
}

pub fn member(name: Name, value: Int, kind: Option<Int>) -> Node<Member> {
    Member { name, value, kind: Vec::from_iter(kind) }.at(Span::default())
}

/// The files whose spans the program has. A dump's are its own, and tell nothing.
pub fn sources<'a>(context: &'a Context) -> impl Iterator<Item = &'a Source> {
    let is_source = context.description.as_ref().is_some_and(|it| *it.source == *context.source.name.as_bytes());
    let further = context.further_sources.iter().map(|source| &**source);
    [context.source].into_iter().chain(further).filter(move |it| is_source && it.base() < crate::runtime::FIRST_SPAN)
}

/// The line on which the span ends, or 0 if that is not known.
pub fn last_line(span: Span, context: &Context) -> Int {
    let source = sources(context).find(|source| source.holds(span) && span.end > span.start);
    source.map_or(0, |source| source.line_and_column(span.end - 1).0 as Int)
}

/// Asks of each local, with its routine, whether it has a new location.
pub fn move_locals(context: &mut Context, moved: impl Fn(Name, Name, Span) -> Option<Location>) {
    let mut in_routine = |routine: Node<Routine>| {
        routine.rewrite(&mut |old: Node<Location>| match *old {
            Location::Local(local) if let Some(new) = moved(routine.name, local, old.span()) => new.at(old.span()),
            _ => old,
        })
    };
    context.description = context.description.take().map(|description| description.rewrite(&mut in_routine));
}
