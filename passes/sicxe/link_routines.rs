//! Saves return addresses, and gives each routine that can call itself a frame on the stack, at register B.
//!
//! The variables of any other routine have fixed addresses.

use petgraph::graph::{DiGraph, NodeIndex};

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};
use crate::select::{form, number, word};
use crate::target::sicxe::{BASE_REACH, WORD_BYTES};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let recursive = recursive_routines(program);
    Program::map_code(program, |routine| {
        let mut code = with_return_address(routine);
        // The stack has room to spare for the library, which must work after an overflow too.
        if !crate::runtime::owns(routine.name) {
            code = with_stack_checks(&code, &recursive);
        }
        if !recursive.contains(&routine.name) {
            return code;
        }
        with_frame(&code, routine.span()).unwrap_or_else(|words| {
            let (name, most) = (routine.name, BASE_REACH / WORD_BYTES);
            let why =
                format!("`{name}` is recursive and needs {words} words, but a frame on SIC/XE has {most} at most");
            context.error(routine.span(), why);
            Vec::new()
        })
    })
}

fn callee(instruction: &Term) -> Option<Name> {
    instruction.parts().1.first()?.tagged("routine")
}

fn recursive_routines(program: &Program) -> Set<Name> {
    let mut graph = DiGraph::<Name, ()>::new();
    let nodes: Map<Name, NodeIndex> = program.routines.iter().map(|it| (it.name, graph.add_node(it.name))).collect();
    for routine in &program.routines {
        for called in routine.code.iter().filter_map(|instruction| nodes.get(&callee(instruction)?)) {
            graph.add_edge(nodes[&routine.name], *called, ());
        }
    }
    let is_cycle = |members: &Vec<NodeIndex>| members.len() > 1 || graph.contains_edge(members[0], members[0]);
    petgraph::algo::kosaraju_scc(&graph).into_iter().filter(is_cycle).flatten().map(|member| graph[member]).collect()
}

/// The code with `entry` before it, and `exit` before each return.
fn wrapped<const N: usize>(
    code: &[Node<Term>],
    entry: [Node<Term>; N],
    exit: impl Fn(Span) -> [Node<Term>; N],
) -> Vec<Node<Term>> {
    let mut whole = entry.to_vec();
    for instruction in code {
        if instruction.parts().0 == "RSUB" {
            whole.extend(exit(instruction.span()));
        }
        whole.push(instruction.clone());
    }
    whole
}

fn with_return_address(routine: &Node<Func>) -> Vec<Node<Term>> {
    if !routine.code.iter().any(|instruction| instruction.parts().0 == "JSUB") {
        return routine.code.clone();
    }
    let transfer = |mnemonic, span| [form(mnemonic, [form("slot", [word(name!("$retadr"), span)], span)], span)];
    wrapped(&routine.code, transfer("STL", routine.span()), |span| transfer("LDL", span))
}

fn on_registers(mnemonic: &str, registers: [&str; 2], span: Span) -> Node<Term> {
    form(mnemonic, registers.map(|register| word(Name::new(register), span)), span)
}

/// The caller checks, so that an overflow names the line of the call.
fn with_stack_checks(code: &[Node<Term>], recursive: &Set<Name>) -> Vec<Node<Term>> {
    let mut checked = Vec::new();
    for instruction in code {
        if callee(instruction).is_some_and(|callee| recursive.contains(&callee)) {
            let span = instruction.span();
            checked.push(form("LDX", [form("address", [form("stack-limit", [], span)], span)], span));
            checked.push(on_registers("COMPR", ["B", "X"], span));
            checked.push(form("JLT", [form("trap", [word(name!("rt-stack-overflow"), span)], span)], span));
        }
        checked.push(instruction.clone());
    }
    checked
}

/// Fails with the number of words, if there are too many.
fn with_frame(code: &[Node<Term>], span: Span) -> Result<Vec<Node<Term>>, usize> {
    let mut variables = OrderedSet::default();
    let code = code.to_vec().rewrite(&mut |term: Node<Term>| {
        let Some(variable) = term.tagged("slot") else { return term };
        let (offset, span) = (variables.insert_full(variable).0 * WORD_BYTES as usize, term.span());
        form("frame", [word(variable, span), number(offset, span)], span)
    });
    let size = variables.len() * WORD_BYTES as usize;
    let moved = |mnemonic, span| [form("LDX", [number(size, span)], span), on_registers(mnemonic, ["X", "B"], span)];
    let fits = size <= BASE_REACH as usize;
    fits.then(|| wrapped(&code, moved("SUBR", span), |span| moved("ADDR", span))).ok_or(variables.len())
}
