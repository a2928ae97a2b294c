//! Reads the built-in rules, and checks that each target's table can cover every tree.

use std::collections::BTreeSet;

use super::File;
use super::language::{Count, Form, Head, Languages};
use crate::notation::{Name, Problem};
use crate::operator::{Op, Operator, Type};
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
    for entry in rules.entries() {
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

/// The nonterminals that `start` becomes, for a value of this type, through chain rules that have no guard.
fn closure(start: Name, ty: Option<Type>, tiles: &[&Tile]) -> BTreeSet<Name> {
    let mut reached = BTreeSet::from([start]);
    let follows = |tile: &&&Tile, reached: &BTreeSet<Name>| {
        tile.guards.is_empty()
            && !reached.contains(&tile.result)
            && matches!(tile.pattern, Shape::Covered(_, from, only) if reached.contains(&from) && (only.is_none() || only == ty))
    };
    while let Some(tile) = tiles.iter().find(|tile| follows(tile, &reached)) {
        reached.insert(tile.result);
    }
    reached
}

/// A node that some tile must cover, whatever its operands are.
struct Need {
    head: &'static str,
    ty: Type,
    /// The type of its value; a statement has none.
    result: Option<Type>,
    /// The types that its operands may have.
    operands: Vec<Type>,
    fields: usize,
}

fn needs(machine: &Machine, languages: &Languages) -> Vec<Need> {
    let numbers = || machine.types.iter().copied().filter(|ty| ty.is_number());
    let mut needs = Vec::new();
    for (ty, &operator) in numbers().flat_map(|ty| Operator::ALL.iter().map(move |operator| (ty, operator))) {
        let result = Some(Op { operator, ty }.result()).filter(|result| machine.types.contains(result));
        // Only a machine with words of 24 bits gets `wrap24`.
        let arrives = operator != Operator::Wrap24 && !machine.without.contains(&Name::new(operator.name()));
        if operator.takes(ty) && result.is_some() && arrives {
            needs.push(Need { head: operator.name(), ty, result, operands: vec![ty], fields: operator.arity() });
        }
    }
    for sort in ["Expr", "Stmt", "Exit"] {
        let is_needed = |form: &&Form| form.head != Head::Field && !machine.without.contains(&Name::new(form.name));
        for form in languages.0["Flow"].sorts[sort].forms.iter().filter(is_needed) {
            let types = match form.name {
                "Value" => numbers().collect(),
                "Peek" | "Poke" => [Type::I8, Type::I16].into_iter().chain(numbers()).collect(),
                "Name" | "Global" | "Call" | "Let" | "Set" | "SetGlobal" | "Return" => machine.types.clone(),
                "Select" => vec![Type::I32, Type::I64],
                _ => vec![Type::I32],
            };
            let fields = form.fields.iter().filter(|field| field.count == Count::One && field.kind != "Type").count();
            for ty in types {
                let result = (sort == "Expr").then_some(ty.loaded());
                needs.push(Need { head: form.name, ty, result, operands: vec![ty.loaded(), Type::I32], fields });
            }
        }
    }
    needs
}

/// By induction, a table covers every tree if it covers each form whose operands are any values.
fn check_cover(machine: &Machine, tiles: &[&Tile], languages: &Languages) -> Result<(), String> {
    let covers = |tile: &&Tile, need: &Need| {
        let operands = || need.operands.iter().flat_map(|&ty| closure(machine.values, Some(ty), tiles)).collect();
        let goal = if need.result.is_some() { machine.values } else { Name::new("stmt") };
        let fits = match &tile.pattern {
            Shape::Constant(_) => need.head == "Value" && need.ty == Type::I32,
            Shape::List(items) if need.head == "Value" => {
                need.ty != Type::I32 && items[0].names(Name::new("Value"), Some(need.ty))
            }
            Shape::List(items) => {
                items[0].names(Name::new(need.head), Some(need.ty))
                    && items.len() > need.fields
                    && items[1..].iter().all(|item| is_general(item, &operands()))
            }
            _ => false,
        };
        fits && tile.guards.is_empty() && closure(tile.result, need.result, tiles).contains(&goal)
    };
    match needs(machine, languages).iter().find(|need| !tiles.iter().any(|tile| covers(tile, need))) {
        Some(Need { head, ty, .. }) => {
            Err(format!("the table has no tile without a guard that covers every {head}.{ty}"))
        }
        None => Ok(()),
    }
}

fn is_general(shape: &Shape, operands: &BTreeSet<Name>) -> bool {
    match shape {
        Shape::Variable(_) => true,
        Shape::Covered(_, nonterminal, _) => operands.contains(nonterminal) || *nonterminal == "edge",
        Shape::Repeated(item) => is_general(item, operands),
        Shape::List(items) => {
            items[0].names(Name::new("To"), None) && items[1..].iter().all(|item| is_general(item, operands))
        }
        _ => false,
    }
}
