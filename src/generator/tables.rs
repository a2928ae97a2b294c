//! Reads the built-in rules, and checks that each target's table can cover every tree.

use std::collections::BTreeSet;

use super::File;
use super::language::{Count, Form, Head, Languages, TERMINALS};
use crate::notation::{Name, Problem};
use crate::operator::{Operator, Type};
use crate::rulebook::{Body, Machine, Rulebook, Shape, Tile};

pub fn checked_rules(files: &[File], languages: &Languages) -> Result<Rulebook, String> {
    let mut rules = Rulebook::default();
    for file in files {
        for entry in crate::rulebook::parse(&file.path, &file.text).map_err(|problem| file.describe(&problem))? {
            let (name, span) = (entry.name, entry.span);
            if rules.add(entry).is_some() {
                return Err(file.describe(&Problem::new(span, format!("`{name}` is declared twice"))));
            }
        }
    }
    for entry in &rules.entries {
        let file = files.iter().find(|file| entry.file == file.path.as_str()).expect("each entry comes from a file");
        let checked = rules.check_references(entry).and_then(|()| match &entry.body {
            Body::Machine(machine) => {
                check_cover(machine, &rules.tiles(entry.target).map(|(_, tile)| tile).collect::<Vec<_>>(), languages)
            }
            _ => Ok(()),
        });
        checked.map_err(|why| file.describe(&Problem::new(entry.span, why)))?;
    }
    Ok(rules)
}

/// The nonterminals that `start` becomes through chain rules that have no guard.
fn closure(start: Name, tiles: &[&Tile]) -> BTreeSet<Name> {
    let mut reached = BTreeSet::from([start]);
    let follows = |tile: &&&Tile, reached: &BTreeSet<Name>| {
        tile.guards.is_empty()
            && !reached.contains(&tile.result)
            && tile.chained_from().is_some_and(|from| reached.contains(&from))
    };
    while let Some(tile) = tiles.iter().find(|tile| follows(tile, &reached)) {
        reached.insert(tile.result);
    }
    reached
}

/// By induction, a table covers every tree if it covers each form whose operands are any values.
fn check_cover(machine: &Machine, tiles: &[&Tile], languages: &Languages) -> Result<(), String> {
    let operands = closure(machine.values, tiles);
    let is_general = |shape: &Shape| is_general(shape, &operands);
    let covers = |head: &str, ty: Option<Type>, goal: Name, fits: &dyn Fn(&[Shape]) -> bool| {
        tiles.iter().filter(|tile| tile.guards.is_empty() && closure(tile.result, tiles).contains(&goal)).any(|tile| {
            match &tile.pattern {
                Shape::Constant(_) => head == "Value",
                Shape::List(items) => {
                    items[0].names(Name::new(head), ty) && items[1..].iter().all(is_general) && fits(&items[1..])
                }
                _ => false,
            }
        })
    };
    let missing = |what: String| Err(format!("the table has no tile without a guard that covers every {what}"));
    for &ty in &machine.types {
        let computes = |operator: &&Operator| {
            operator.takes(ty) && operator.fixed_result().is_none_or(|result| machine.types.contains(&result))
        };
        for operator in Operator::ALL.iter().filter(computes) {
            if !covers(operator.name(), Some(ty), machine.values, &|items| items.len() == operator.arity()) {
                return missing(format!("{}.{ty}", operator.name()));
            }
        }
    }
    for (sort, goal) in [("Expr", machine.values), ("Stmt", Name::new("stmt")), ("Exit", Name::new("stmt"))] {
        let is_needed = |form: &&Form| form.head != Head::Field && !machine.without.contains(&Name::new(form.name));
        for form in languages.0["Flow"].sorts[sort].forms.iter().filter(is_needed) {
            let fixed = form.fields.iter().filter(|field| field.count == Count::One).count();
            let is_leaf = form.fields.iter().all(|field| TERMINALS.contains(&field.kind));
            if !covers(form.name, Some(Type::I32), goal, &|items| is_leaf || items.len() >= fixed) {
                return missing(form.written.clone());
            }
        }
    }
    Ok(())
}

fn is_general(shape: &Shape, operands: &BTreeSet<Name>) -> bool {
    match shape {
        Shape::Variable(_) => true,
        Shape::Covered(_, nonterminal) => operands.contains(nonterminal),
        Shape::Repeated(item) => is_general(item, operands),
        Shape::List(items) => {
            items[0].names(Name::new("To"), None) && items[1..].iter().all(|item| is_general(item, operands))
        }
        _ => false,
    }
}
