//! The routines that are used as values, with the number and the signature of each.

use crate::ir::prelude::*;
use crate::languages::pascal_flat::{Expr, Kind, Program};

struct Used {
    parameters: Vec<Type>,
    result: Type,
    is_linked: bool,
}

pub struct Analysis(OrderedMap<Name, Used>);

impl Analysis {
    pub fn of(program: &Node<Program>) -> Analysis {
        let mut links = Map::default();
        program.each(|expr: &Node<Expr>| {
            if let Expr::Routine(name, link) = &**expr {
                links.insert(*name, link.len());
            }
        });
        let ty = |kind: &Kind| if let Kind::Type(ty) | Kind::Unsigned(ty) = kind { ty.loaded() } else { Type::Void };
        let used = program.routines.iter().filter_map(|routine| {
            let links = *links.get(&routine.name)?;
            let own = routine.parameters.iter().take(routine.parameters.len().saturating_sub(links));
            Some((
                routine.name,
                Used { parameters: own.map(|it| ty(&it.kind)).collect(), result: routine.result, is_linked: links > 0 },
            ))
        });
        Analysis(used.collect())
    }

    /// From 1, since 0 is nil.
    pub fn routine_number(&self, routine: &Name) -> Value {
        Value::i32(self.0.get_index_of(routine).map_or(0, |index| index as i32 + 1))
    }

    pub fn is_linked(&self, routine: &Name) -> bool {
        self.0[routine].is_linked
    }

    pub fn candidates(&self, parameters: &[Type], result: &Type) -> Vec<Name> {
        self.0
            .iter()
            .filter(|(_, used)| used.parameters == parameters && used.result == *result)
            .map(|(name, _)| *name)
            .collect()
    }
}
