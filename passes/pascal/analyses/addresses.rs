//! Which variables are only ever read and written by name, so that nothing else can reach them.

use crate::ir::prelude::*;
use crate::languages::pascal_first_order::{Expr, Func, Kind, Place, Program, Stmt};

/// How often a variable is mentioned: at all, as the root of a read or a write, and as the whole of one.
#[derive(Default)]
struct Uses {
    all: usize,
    direct: usize,
    whole: usize,
}

#[derive(Default)]
pub struct Analysis {
    plain_locals: Set<(Name, Name)>,
    plain_globals: Set<Name>,
    mains: Set<Name>,
    own_regions: Set<Name>,
}

fn root(place: &Node<Place>) -> &Node<Place> {
    if let Place::Field(base, ..) | Place::Index(base, ..) = &**place { root(base) } else { place }
}

/// The uses of the variables that `kinds` has, of which `name` picks out the places.
fn count(routine: &Node<Func>, name: fn(&Place) -> Option<Name>, kinds: &Map<Name, &Node<Kind>>) -> Map<Name, Uses> {
    let mut uses: Map<Name, Uses> = Map::default();
    routine.each(|place: &Node<Place>| name(place).into_iter().for_each(|name| uses.entry(name).or_default().all += 1));
    let mut access = |kind: &Node<Kind>, place: &Node<Place>| {
        if let Some(variable) = name(root(place)) {
            let uses = uses.entry(variable).or_default();
            uses.direct += 1;
            uses.whole += usize::from(name(place).is_some() && kinds.get(&variable) == Some(&kind));
        }
    };
    routine.each(|expr: &Node<Expr>| {
        if let Expr::Get(kind, place) = &**expr {
            access(kind, place)
        }
    });
    routine.each(|stmt: &Node<Stmt>| {
        if let Stmt::Put(kind, place, _) = &**stmt {
            access(kind, place)
        }
    });
    uses
}

fn is_plain(kind: &Kind, uses: Option<&Uses>) -> bool {
    matches!(kind, Kind::Type(_) | Kind::Unsigned(_)) && uses.is_none_or(|uses| uses.whole == uses.all)
}

impl Analysis {
    pub fn of(program: &Node<Program>) -> Analysis {
        let mut analysis = Analysis::default();
        // The library is compiled a part at a time, so not all the uses of its globals are in sight.
        let own = || program.globals.iter().filter(|global| !crate::runtime::owns(global.name));
        let global_kinds = own().map(|global| (global.name, &global.kind)).collect();
        let survey = |routine: &Node<Func>| {
            let kinds: Map<_, _> =
                routine.parameters.iter().chain(&routine.locals).map(|it| (it.name, &it.kind)).collect();
            let uses = count(routine, |place| if let Place::Name(name) = place { Some(*name) } else { None }, &kinds);
            let plain = kinds.iter().filter(|(name, kind)| is_plain(kind, uses.get(name))).map(|(name, _)| *name);
            let global = |place: &Place| if let Place::Global(name) = place { Some(*name) } else { None };
            (routine.name, Vec::from_iter(plain), count(routine, global, &global_kinds))
        };
        let (mut global_uses, mut outside_main) = (Map::<Name, Uses>::default(), Set::default());
        for (routine, plain, globals) in crate::parallel::map(&program.routines, survey) {
            analysis.plain_locals.extend(plain.into_iter().map(|name| (routine, name)));
            for (global, Uses { all, direct, whole }) in globals {
                let sum = global_uses.entry(global).or_default();
                *sum = Uses { all: sum.all + all, direct: sum.direct + direct, whole: sum.whole + whole };
                outside_main.extend((routine != program.entry).then_some(global));
            }
        }
        for global in own() {
            let uses = global_uses.get(&global.name);
            let set = match is_plain(&global.kind, uses) && global.initial.is_empty() {
                true if outside_main.contains(&global.name) => &mut analysis.plain_globals,
                true => &mut analysis.mains,
                false if uses.is_none_or(|uses| uses.direct == uses.all) => &mut analysis.own_regions,
                false => continue,
            };
            set.insert(global.name);
        }
        analysis
    }

    pub fn is_plain(&self, routine: &Name, variable: &Name) -> bool {
        self.plain_locals.contains(&(*routine, *variable))
    }

    pub fn is_plain_global(&self, global: &Name) -> bool {
        self.plain_globals.contains(global)
    }

    pub fn is_mains(&self, global: &Name) -> bool {
        self.mains.contains(global)
    }

    pub fn is_own_region(&self, global: &Name) -> bool {
        self.own_regions.contains(global)
    }
}
