//! Where a method narrows the result of one that it overrides, adds one with the wider result that calls it.
//!
//! The JVM takes methods with different results to be unrelated.

use super::checker::{Checker, FlaggedMethod, Flags};
use super::kinds::Kind;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::java_lifted::{Action, Class, Expr, Func, Method, Program, Stmt, Var};

/// The supertypes of each class, with the superclass first, and the methods that it declares.
struct Outlines(Map<Name, (Vec<Name>, Vec<FlaggedMethod>)>);

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let outlines = Outlines::of(program, &mut Checker::new(context));
    let classes = program.classes.iter().filter(|class| !class.flags.has("interface"));
    program.with(|new| new.routines.extend(classes.flat_map(|class| outlines.bridges(class))))
}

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

    fn bridges(&self, class: &Node<Class>) -> Vec<Node<Func>> {
        let is_inherited = |(method, flags): &&FlaggedMethod| {
            let is_open =
                flags.has("public") || flags.has("protected") || method.class.package() == class.name.package();
            is_open && !flags.has("private") && !flags.has("static")
        };
        let (ancestors, of_parent) = (self.ancestors(class.name), self.ancestors(class.parent));
        let (mut nearest, mut bridges) = (Map::default(), OrderedMap::default());
        for heading @ (method, _) in ancestors.iter().flat_map(|it| &self.0[it].1).filter(is_inherited) {
            let (chosen, flags) = *nearest.entry((method.name, &method.parameters)).or_insert(heading);
            let is_new_here = chosen.class == class.name || !of_parent.contains(&method.class);
            if chosen.result != method.result && is_new_here && !flags.has("abstract") {
                let callee = chosen.with(|callee| callee.class = class.name);
                let key = (method.name, &method.parameters, method.result);
                bridges.insert(key, bridge(callee, flags, method.result, class.span()));
            }
        }
        bridges.into_values().collect()
    }
}

fn bridge(callee: Node<Method>, flags: &[Name], result: Name, span: Span) -> Node<Func> {
    let numbered = callee.parameters.iter().zip(1..).map(|(&kind, n)| (name!("$argument").with_version(n), kind));
    let parameters: Vec<_> = [(name!("this"), callee.class)].into_iter().chain(numbered).collect();
    let operands = parameters.iter().map(|&(name, kind)| Expr::Local(name, kind).at(span)).collect();
    let access = flags.iter().copied().filter(|&flag| flag == "public" || flag == "protected");
    Func {
        method: Method { result, ..Method::clone(&callee) }.at(span),
        flags: access.chain([name!("bridge"), name!("synthetic")]).collect(),
        throws: Vec::new(),
        parameters: parameters.iter().map(|&(name, kind)| Var { name, kind }.at(span)).collect(),
        locals: Vec::new(),
        body: Stmt::Return(vec![Expr::Apply(Action::Invoke(name!("virtual"), callee).at(span), operands).at(span)])
            .at(span),
    }
    .at(span)
}
