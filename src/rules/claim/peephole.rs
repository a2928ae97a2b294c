//! A peephole's claim: from its start and from each of its labels, both sides trap, or both go to the same place with
//! the same stack and variables.

use super::machine::{Machine, State, Word};
use super::window::{Mappings, Step, Unfit, Window};
use super::{Claim, Id, Phrase, text};
use crate::notation::Name;
use crate::operator::Operator;
use crate::rulebook::{Peephole, Rulebook, Shape};

/// A way through some steps, and the label by which it leaves them unless it runs off the end.
type Path = (State, Option<Id>);

/// Past this many choices of mnemonics, or jumps, the cases are too many.
const MOST_CHOICES: usize = 1000;
const MOST_JUMPS: usize = 6;

/// One claim for each choice of mnemonics, each way in, and each pair of paths.
pub fn of_peephole(peephole: &Peephole, target: Name, rules: &Rulebook) -> Result<Vec<Claim>, Unfit> {
    let no_meanings = || Unfit::NotChecked(format!("the instructions of {target} have no stated meaning"));
    let mut machine = Machine::of(target).ok_or_else(no_meanings)?;
    let mappings: Mappings = rules.mappings(Some(target)).collect();
    let mut claims = Vec::new();
    for mnemonics in &choices(peephole, &mappings)? {
        machine.clear();
        let (variables, assumptions) = Default::default();
        match claims_of(
            peephole,
            Window { machine: &mut machine, mappings: &mappings, mnemonics, variables, assumptions },
        ) {
            Ok(more) => claims.extend(more),
            Err(Unfit::NeverFires) => {}
            Err(unfit) => return Err(unfit),
        }
    }
    Ok(claims)
}

/// Every way to give each variable that is looked up in a mapping one of that mapping's keys.
fn choices(peephole: &Peephole, mappings: &Mappings) -> Result<Vec<Vec<(Name, Name)>>, Unfit> {
    let mut choices: Vec<Vec<(Name, Name)>> = vec![Vec::new()];
    for part in peephole.after.iter().chain(&peephole.guards).flat_map(Shape::parts) {
        if let Some((mapping, &[Shape::Variable(variable)])) = part.as_call()
            && let Some(pairs) = mappings.get(&mapping)
            && !choices.iter().flatten().any(|(chosen, _)| *chosen == variable)
        {
            let extended =
                |chosen: Vec<_>| pairs.iter().map(move |(key, _)| [&chosen[..], &[(variable, *key)]].concat());
            choices = choices.into_iter().flat_map(extended).collect();
            if choices.len() > MOST_CHOICES {
                return Err(Unfit::NotChecked("it has too many choices of mnemonics".to_owned()));
            }
        }
    }
    Ok(choices)
}

fn labels(steps: &[Step]) -> impl Iterator<Item = (usize, Id)> {
    steps
        .iter()
        .enumerate()
        .filter_map(|(at, step)| if let Step::Label(label) = step { Some((at, *label)) } else { None })
}

fn claims_of(peephole: &Peephole, mut window: Window) -> Result<Vec<Claim>, Unfit> {
    let mut read = |shapes: &[Shape], is_pattern| -> Result<Vec<Step>, Unfit> {
        shapes.iter().map(|shape| window.step(shape, is_pattern)).collect()
    };
    let (before, after) = (read(&peephole.before, true)?, read(&peephole.after, false)?);
    for guard in &peephole.guards {
        let truth = window.compute(guard)?;
        window.assume(truth);
    }
    let mut entries = vec![(0, 0, None)];
    for (at, label) in labels(&before) {
        let Some((kept_at, _)) = labels(&after).find(|(_, kept)| *kept == label) else {
            return Err(Unfit::Wrong("it takes away a label, to which other code may jump".to_owned()));
        };
        entries.push((at, kept_at, Some(label)));
        for (_, earlier) in labels(&before[..at]) {
            window.assumptions.push(window.machine.formula.apply(Operator::Ne, earlier, label));
        }
    }
    if labels(&after).count() > labels(&before).count() {
        return Err(Unfit::Wrong("it defines a label twice".to_owned()));
    }
    let mut claims = Vec::new();
    for (at, kept_at, label) in entries {
        let olds = paths(window.machine, &before[at..], State::default())?;
        let news = paths(window.machine, &after[kept_at..], State::default())?;
        for old in &olds {
            claims.extend(news.iter().map(|new| compare(&mut window, label, [old, new])));
        }
    }
    Ok(claims)
}

/// A jump back leaves the steps, since each label is a way in that is compared in its turn.
fn paths(machine: &mut Machine, steps: &[Step], mut state: State) -> Result<Vec<Path>, Unfit> {
    let (mut found, mut jumps) = (Vec::new(), 0);
    for (at, step) in steps.iter().enumerate() {
        let Step::Run(meaning, operands) = step else { continue };
        let Some((target, test)) = machine.run(meaning, operands, &mut state) else { continue };
        jumps += 1;
        if jumps > MOST_JUMPS {
            return Err(Unfit::NotChecked("it has too many jumps".to_owned()));
        }
        let mut jumping = state.clone();
        jumping.conditions.push(test);
        state.conditions.push(machine.formula.not(test));
        for (distance, label) in labels(&steps[at..]) {
            let mut landing = jumping.clone();
            landing.conditions.push(machine.formula.apply(Operator::Eq, target, label));
            jumping.conditions.push(machine.formula.apply(Operator::Ne, target, label));
            found.extend(paths(machine, &steps[at + distance..], landing)?);
        }
        found.push((jumping, Some(target)));
    }
    found.push((state, None));
    found.retain(|(state, _)| state.conditions.iter().all(|&test| machine.formula.constant(test) != Some(0)));
    Ok(found)
}

fn compare(window: &mut Window, entry: Option<Id>, sides: [&Path; 2]) -> Claim {
    let ([(old, old_exit), (new, new_exit)], machine) = (sides, &mut *window.machine);
    let depth = old.taken.max(new.taken);
    let stacks = [old, new].map(|state| -> Vec<Word> {
        (state.taken..depth).rev().map(|below| machine.initial(below)).chain(state.pushed.iter().copied()).collect()
    });
    let mut pairs: Vec<(Word, Word)> = stacks[0].iter().copied().zip(stacks[1].iter().copied()).collect();
    for &(space, name, _) in old.written.iter().chain(&new.written) {
        pairs.push((machine.get(old, space, name), machine.get(new, space, name)));
    }
    let formula = &mut machine.formula;
    let mut differences = vec![formula.truth(stacks[0].len() != stacks[1].len())];
    differences.extend(pairs.iter().map(|(old, new)| formula.apply(Operator::Ne, old.bits, new.bits)));
    differences.push(match (old_exit, new_exit) {
        (Some(old), Some(new)) => formula.apply(Operator::Ne, *old, *new),
        _ => formula.truth(old_exit != new_exit),
    });
    let retyped: Vec<Id> = pairs.iter().map(|(old, new)| formula.apply(Operator::Ne, old.ty, new.ty)).collect();
    let (is_retyped, is_valid) = (formula.any(retyped), formula.all(new.needs.iter().copied()));
    let traps = [old, new].map(|state| formula.any(state.traps.iter().copied()));
    let (goes_on, is_invalid) = (formula.not(traps[1]), formula.not(is_valid));
    let result_is_wrong = formula.any(differences.into_iter().chain([is_retyped, traps[1]]));
    let acts_otherwise = formula.select(traps[0], goes_on, result_is_wrong);
    let differs = formula.any([is_invalid, acts_otherwise]);

    let mut report = start(window, entry, depth);
    let outcome = |side: usize| Phrase::If(traps[side], vec![text("traps")], outcome(sides[side], &stacks[side]));
    let invalid = text("has an operand of the wrong type or size");
    report.extend([text(", the pattern "), outcome(0), text(" but the result ")]);
    let retyped = Phrase::If(is_retyped, vec![text(", with another type")], Vec::new());
    report.push(Phrase::If(is_invalid, vec![invalid], vec![outcome(1), retyped]));
    let assumptions = [&window.assumptions[..], &old.conditions, &new.conditions, &old.needs, &old.expects].concat();
    let chosen = window.mnemonics.iter().map(|(variable, mnemonic)| format!("{variable} = {mnemonic}, "));
    let case = format!("with {}the stack", chosen.collect::<String>());
    Claim { case, formula: window.machine.formula.clone(), assumptions, differs, overlaps: Vec::new(), report }
}

fn listed(words: impl Iterator<Item = Word>) -> Vec<Phrase> {
    let words = words.flat_map(|word| [text(" "), Phrase::Value(word.bits)]);
    [text(" [...")].into_iter().chain(words).chain([text("]")]).collect()
}

fn start(window: &Window, entry: Option<Id>, depth: usize) -> Vec<Phrase> {
    let mut report = listed(window.machine.stack[..depth].iter().rev().copied());
    for (name, (word, _)) in &window.variables {
        report.extend([text(format!(", {name} = ")), Phrase::Value(word.bits)]);
    }
    for &(space, name, word) in &window.machine.variables {
        report.extend([text(format!(", {space} ")), Phrase::Value(name), text(" = "), Phrase::Value(word.bits)]);
    }
    report.extend(entry.into_iter().flat_map(|label| [text(", from label "), Phrase::Value(label)]));
    report
}

fn outcome((state, exit): &Path, stack: &[Word]) -> Vec<Phrase> {
    let mut report = [vec![text("leaves")], listed(stack.iter().copied())].concat();
    for &(space, name, word) in &state.written {
        report.extend([
            text(format!(" and sets {space} ")),
            Phrase::Value(name),
            text(" to "),
            Phrase::Value(word.bits),
        ]);
    }
    report.extend(exit.iter().flat_map(|&label| [text(" and jumps to label "), Phrase::Value(label)]));
    report
}
