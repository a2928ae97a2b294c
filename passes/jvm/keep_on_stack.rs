//! Leaves a temporary on the operand stack, where it would be on top again just when it is loaded for the only time.

use super::locals::variable;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::target::jvm::{falls_through, stack_effect};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let mut method = Method::of(&routine.code);
        let mut reads: Map<Name, usize> = Map::default();
        let readers = routine.code.iter().filter(|instruction| stored(instruction).is_none());
        readers.filter_map(|reader| variable(reader)).for_each(|name| *reads.entry(name).or_default() += 1);
        for (position, instruction) in routine.code.iter().enumerate() {
            let Some(name) = variable(instruction).filter(|name| name.is_invented()) else { continue };
            match (reads.get(&name), instruction.parts().0) {
                (None, _) if position > 0 && routine.code[position - 1].parts().0 == "dup" => {
                    method.dropped.extend([position - 1, position])
                }
                (Some(1), mnemonic) if mnemonic.ends_with("load") => {
                    method.dropped.extend(method.needless_moves(name, position).unwrap_or_default())
                }
                _ => {}
            }
        }
        let kept = routine.code.iter().enumerate().filter(|(position, _)| !method.dropped.contains(position));
        kept.map(|(_, instruction)| instruction.clone()).collect()
    })
}

fn stored(instruction: &Term) -> Option<Name> {
    variable(instruction).filter(|_| instruction.parts().0.ends_with("store"))
}

/// Instructions are known by their positions.
struct Method<'a> {
    code: &'a [Node<Term>],
    labels: Map<Name, usize>,
    jumps: Map<Name, Vec<usize>>,
    dropped: Set<usize>,
}

impl<'a> Method<'a> {
    fn of(code: &'a [Node<Term>]) -> Method<'a> {
        let mut method = Method { code, labels: Map::default(), jumps: Map::default(), dropped: Set::default() };
        for (position, instruction) in code.iter().enumerate() {
            method.labels.extend(instruction.tagged("label").map(|label| (label, position)));
            instruction.targets().for_each(|label| method.jumps.entry(label).or_default().push(position));
        }
        method
    }

    fn predecessors(&self, position: usize) -> impl Iterator<Item = usize> {
        let jumps = self.code[position].tagged("label").and_then(|label| self.jumps.get(&label));
        let before = position.checked_sub(1).filter(|&before| falls_through(&self.code[before]));
        jumps.into_iter().flatten().copied().chain(before)
    }

    fn successors(&self, position: usize) -> impl Iterator<Item = usize> {
        let targets = self.code[position].targets().filter_map(|label| self.labels.get(&label).copied());
        targets.chain(falls_through(&self.code[position]).then_some(position + 1))
    }

    /// The load and the stores that lead to it, if nothing between them reaches down to the value, loops or leaves.
    fn needless_moves(&self, name: Name, load: usize) -> Option<Vec<usize>> {
        // How many values would lie above this one, before each instruction that it waits through.
        let mut above = Map::from_iter([(load, 0usize)]);
        let (mut moves, mut waiting) = (vec![load], vec![load]);
        while let Some(position) = waiting.pop() {
            let height = Some(above[&position]).filter(|_| position > 0)?;
            for before in self.predecessors(position) {
                if before >= position {
                    return None;
                } else if stored(&self.code[before]) == Some(name) {
                    moves.push(Some(before).filter(|_| height == 0)?);
                } else {
                    let is_dropped = self.dropped.contains(&before);
                    let (pops, pushes) = if is_dropped { (0, 0) } else { stack_effect(&self.code[before])? };
                    waiting
                        .extend(above.insert(before, height.checked_sub(pushes)? + pops).is_none().then_some(before));
                }
            }
        }
        let mut between = above.keys().filter(|&&position| position != load);
        between.all(|&position| self.successors(position).all(|next| above.contains_key(&next))).then_some(moves)
    }
}
