//! The methods that a class lacks, because it overrides each with one that has a narrower result.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::java_lifted::{Class, Method, Program, Var};
use crate::passes::java::checker::{Checker, FlaggedMethod};
use crate::passes::java::flags::Flags;
use crate::passes::java::kinds::Kind;

/// Each is placed at its class, and has the method that it calls.
pub struct Analysis(OrderedMap<Node<Method>, FlaggedMethod>);

impl Analysis {
    pub fn of(program: &Program, context: &mut Context) -> Option<Analysis> {
        let outlines = Outlines::of(program, &mut Checker::new(context));
        let classes = program.classes.iter().filter(|class| !class.flags.has("interface"));
        Some(Analysis(classes.flat_map(|class| outlines.bridges(class)).collect()))
    }

    pub fn bridges(&self) -> Vec<Node<Method>> {
        self.0.keys().cloned().collect()
    }

    pub fn callee_of(&self, bridge: &Node<Method>) -> Node<Method> {
        self.0[bridge].0.clone()
    }

    pub fn access_to(&self, bridge: &Node<Method>) -> Vec<Name> {
        self.0[bridge].1.iter().copied().filter(|&flag| flag == "public" || flag == "protected").collect()
    }

    pub fn parameters_of(&self, bridge: &Node<Method>) -> Vec<Node<Var>> {
        crate::passes::java::helpers::numbered_parameters(bridge, name!("$argument"))
    }
}

/// The supertypes of each class, with the superclass first, and the methods that it declares.
struct Outlines(Map<Name, (Vec<Name>, Vec<FlaggedMethod>)>);

impl Outlines {
    fn of(program: &Program, checker: &mut Checker) -> Outlines {
        let outline =
            |class: &Node<Class>| (class.name, ([&[class.parent], &class.interfaces[..]].concat(), Vec::new()));
        let mut outlines: Map<_, _> = program.classes.iter().map(outline).collect();
        for routine in &program.routines {
            outlines.entry(routine.method.class).or_default().1.push((routine.method.clone(), routine.flags.clone()));
        }
        let mut waiting: Vec<Name> = program.classes.iter().flat_map(|class| outlines[&class.name].0.clone()).collect();
        while let Some(class) = waiting.pop() {
            if !outlines.contains_key(&class) {
                waiting.extend(&outlines.entry(class).or_insert(checker.library_outline(class)).0);
            }
        }
        Outlines(outlines)
    }

    /// The class, its superclasses in order, and then their interfaces.
    fn ancestors(&self, class: Name) -> OrderedSet<Name> {
        let lineage = std::iter::successors(Some(class), |class| self.0[class].0.first().copied());
        let (mut ancestors, mut done) = (OrderedSet::from_iter(lineage.take(self.0.len())), 0);
        while let Some(&ancestor) = ancestors.get_index(done) {
            ancestors.extend(&self.0[&ancestor].0);
            done += 1;
        }
        ancestors
    }

    fn bridges(&self, class: &Node<Class>) -> Vec<(Node<Method>, FlaggedMethod)> {
        let is_inherited = |(method, flags): &&FlaggedMethod| {
            let is_open =
                flags.has("public") || flags.has("protected") || method.class.package() == class.name.package();
            is_open && !flags.has("private") && !flags.has("static")
        };
        let (ancestors, of_parent) = (self.ancestors(class.name), self.ancestors(class.parent));
        let (mut nearest, mut bridges) = (Map::default(), Vec::new());
        for heading @ (method, _) in ancestors.iter().flat_map(|it| &self.0[it].1).filter(is_inherited) {
            let (chosen, flags) = *nearest.entry((method.name, &method.parameters)).or_insert(heading);
            let is_new_here = chosen.class == class.name || !of_parent.contains(&method.class);
            if chosen.result != method.result && is_new_here && !flags.has("abstract") {
                let callee = chosen.with(|callee| callee.class = class.name);
                let bridge = Method { result: method.result, ..Method::clone(&callee) }.at(class.span());
                bridges.push((bridge, (callee, flags.clone())));
            }
        }
        bridges
    }
}
