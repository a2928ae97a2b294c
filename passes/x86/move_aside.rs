//! Moves code that seldom runs behind the routine's end, so that the usual path takes no jump round it.
//!
//! That is each instruction marked `(rarely JUMP)`, and at `-O2` a short arm that runs if two numbers are equal.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::select::{form, word};

const LONGEST_ARM: usize = 24;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let guesses = context.settings.level == 2 && context.rules.has_analysis("unequal-paths");
    Program::map_code(program, |routine| {
        let (mut code, mut aside, mut fresh) = (Vec::<Node<Term>>::new(), Vec::new(), Fresh::default());
        let (mut rest, mut behind) = (&routine.code[..], Set::default());
        while let Some((instruction, after)) = rest.split_first() {
            let span = instruction.span();
            let label = |name: Name| form("label", [word(name, span)], span);
            let go = |jump: &str, name: Name| form(jump, [form("to", [word(name, span)], span)], span);
            behind.extend(instruction.tagged("label"));
            rest = after;
            if let Some((jump, plain)) = marked(instruction) {
                let [away, back] = [name!("$aside"), name!("$back")].map(|like| fresh.name(like));
                code.extend([go(jump.stem(), away), label(back)]);
                aside.extend([label(away), plain, go("jmp", back)]);
            } else if guesses && let Some((arm, back)) = equal_arm(code.last(), instruction, after, &behind) {
                let away = fresh.name(name!("$aside"));
                code.push(go("je", away));
                aside.extend([label(away)].into_iter().chain(arm.iter().cloned()));
                aside.extend(runs_on(arm).then(|| go("jmp", back)));
                rest = &after[arm.len()..];
            } else {
                code.push(instruction.clone());
            }
        }
        code.extend(aside);
        code
    })
}

/// The jump, and the instruction without its mark.
fn marked(instruction: &Node<Term>) -> Option<(Name, Node<Term>)> {
    let (mnemonic, [operands @ .., last]) = instruction.parts() else { return None };
    Some((last.tagged("rarely")?, form(mnemonic, operands.to_vec(), instruction.span())))
}

fn runs_on(code: &[Node<Term>]) -> bool {
    code.last().is_none_or(|last| !matches!(last.parts().0, "jmp" | "ret"))
}

/// The code that a `jne` goes round, and the label after it. `behind` has the labels so far.
fn equal_arm<'a>(
    test: Option<&Node<Term>>,
    jump: &Term,
    after: &'a [Node<Term>],
    behind: &Set<Name>,
) -> Option<(&'a [Node<Term>], Name)> {
    let back = jump.target().filter(|_| jump.parts().0 == "jne")?;
    let arm = &after[..after.iter().take(LONGEST_ARM).position(|it| it.tagged("label") == Some(back))?];
    let is_plain = |it: &Node<Term>| {
        let loops = it.parts().0 != "jmp" && it.target().is_some_and(|label| behind.contains(&label));
        !loops && it.parts().0 != ".balign" && marked(it).is_none()
    };
    // A test for 0 may be of a boolean, which is as likely one as the other. It costs nothing to turn an `else` round.
    let is_for_zero = !matches!(test?.parts(), ("cmp", [_, other]) if other.as_number() != Some(0));
    (!arm.is_empty() && arm.iter().all(is_plain) && !(is_for_zero && runs_on(arm))).then_some((arm, back))
}
