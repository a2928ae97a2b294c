//! What is amiss with a rule that is not wrong: it cannot fire, another says the same, or it fills the graph.

use std::collections::HashMap;

use super::claim::{self, WIDTHS};
use super::search;
use crate::notation::nearest;
use crate::operator::Operator;
use crate::rulebook::{Entry, Head, Instance, Rewrite, Rulebook, Term, Tile};

/// These are made into other operators before the rules see a program.
const REPLACED: [(Operator, &str); 4] = [
    (Operator::Gt, "(lt ?y ?x)"),
    (Operator::Ge, "(le ?y ?x)"),
    (Operator::Not, "(eq ?x 0)"),
    (Operator::Succ, "(add ?x 1)"),
];

pub struct Warnings<'a> {
    /// The rules that make each statement, the built-in ones first.
    stated: HashMap<String, Vec<&'a Entry>>,
}

impl<'a> Warnings<'a> {
    pub fn new(rules: &'a Rulebook) -> Warnings<'a> {
        let mut stated: HashMap<_, Vec<_>> = HashMap::new();
        let (built_in, added): (Vec<_>, Vec<_>) = rules.rewrites().partition(|(entry, _)| entry.is_built_in);
        for (entry, rule) in built_in.into_iter().chain(added) {
            rule.instances(&WIDTHS)
                .iter()
                .for_each(|instance| stated.entry(statement(instance)).or_default().push(entry));
        }
        Warnings { stated }
    }

    /// The rest of a sentence that starts with the rule's name.
    pub fn about(&self, entry: &Entry, rule: &Rewrite) -> Option<String> {
        never_fires(rule)
            .or_else(|| changes_nothing(rule).then(|| "changes nothing".to_owned()))
            .or_else(|| self.original(entry, rule).map(|original| format!("duplicates `{}`", original.name)))
            .or_else(|| explodes(rule).map(|why| format!("makes the graph explode: {why}")))
    }

    /// An earlier rule that says the same at each of this one's widths.
    fn original(&self, entry: &Entry, rule: &Rewrite) -> Option<&'a Entry> {
        let earlier = |instance: &Instance| self.stated.get(&statement(instance))?.first().copied();
        let originals: Vec<&Entry> = rule.instances(&WIDTHS).iter().map(earlier).collect::<Option<_>>()?;
        originals.iter().all(|original| original.name != entry.name).then(|| originals.first().copied())?
    }
}

/// The same for a tile.
pub fn never_wanted(entry: &Entry, tile: &Tile, rules: &Rulebook) -> Option<String> {
    let (goals, made) = (|| rules.goals(entry.target), tile.result);
    goals().all(|goal| goal != made).then(|| {
        let meant = nearest(made.stem(), goals().map(|goal| goal.stem()));
        let hint = meant.map(|meant| format!("; did you mean `{meant}`?")).unwrap_or_default();
        format!("can never fire: no pattern asks for the nonterminal `{made}`{hint}")
    })
}

fn never_fires(rule: &Rewrite) -> Option<String> {
    for part in rule.patterns[0].parts() {
        if let Term::Node(Head::Operator(operator), ..) = part
            && let Some((_, instead)) = REPLACED.iter().find(|(replaced, _)| replaced == operator)
        {
            return Some(format!("can never fire: `{}` reaches the rules as {instead}", operator.name()));
        }
    }
    match claim::of_rewrite(rule) {
        claims if claims.is_empty() => Some("can never fire: its numbers fit no width".to_owned()),
        claims if claims.iter().any(search::can_arise) => None,
        _ => Some("seems never to fire: no values were found that meet its guards and its pattern".to_owned()),
    }
}

/// The rule in a form that does not depend on its variables' names or the order of operands that commute.
fn statement(instance: &Instance) -> String {
    let rule = instance.rule;
    let from = |pattern: &Term| {
        let order: Vec<&Term> = pattern.parts().into_iter().filter(|part| is_variable(part)).collect();
        let mut guards: Vec<String> = rule.guards.iter().map(|guard| spelt(guard, &order, instance)).collect();
        guards.sort();
        format!("{} {} {guards:?}", spelt(pattern, &order, instance), spelt(&rule.result, &order, instance))
    };
    rule.patterns.iter().map(from).min().unwrap_or_default()
}

fn changes_nothing(rule: &Rewrite) -> bool {
    let (pattern, order) = (&rule.patterns[0], rule.patterns[0].parts());
    let is_same = |instance: &Instance| spelt(pattern, &order, instance) == spelt(&rule.result, &order, instance);
    !matches!(rule.result, Term::Computed(..)) && rule.instances(&WIDTHS).iter().all(is_same)
}

fn is_variable(term: &Term) -> bool {
    matches!(term, Term::Value(_) | Term::Constant(_))
}

fn spelt(term: &Term, order: &[&Term], instance: &Instance) -> String {
    let all = |terms: &[Term]| terms.iter().map(|term| spelt(term, order, instance)).collect::<Vec<_>>();
    let place = || order.iter().position(|known| *known == term).unwrap_or_default();
    match term {
        Term::Value(_) => format!("?{}", place()),
        Term::Constant(_) => format!("#{}", place()),
        Term::Number(number, slot) => instance.number(*number, *slot).to_string(),
        Term::Computed(inner, _) => spelt(inner, order, instance),
        Term::Function(function, _, arguments) => format!("({function:?} {})", all(arguments).join(" ")),
        Term::Node(head, slot, operands) => {
            let mut operands = all(operands);
            if matches!(head, Head::Operator(operator) if operator.commutes()) {
                operands.sort();
            }
            format!("({head:?} {} {})", instance.types[*slot], operands.join(" "))
        }
    }
}

/// The nodes and leaves that a term puts in the graph, where a computed constant is one leaf.
fn built(term: &Term) -> Vec<&Term> {
    let operands = if let Term::Node(_, _, operands) = term { &operands[..] } else { &[] };
    [term].into_iter().chain(operands.iter().flat_map(built)).collect()
}

fn explodes(rule: &Rewrite) -> Option<&'static str> {
    let (pattern, result) = (built(&rule.patterns[0]), built(&rule.result));
    let guarded: Vec<&Term> = rule.guards.iter().flat_map(Term::parts).filter(|part| is_variable(part)).collect();
    // The guards hold again if their variables match what they did before.
    let fires_on = |part: &&Term| {
        let unchanged = || guarded.iter().map(|&variable| (variable, variable)).collect();
        rule.patterns.iter().any(|pattern| matches(rule, pattern, part, &mut unchanged()))
    };
    let is_general = guarded.is_empty() && pattern.iter().all(|part| matches!(part, Term::Node(..) | Term::Value(_)));
    let uses = |parts: &[&Term], variable: &Term| parts.iter().filter(|part| **part == variable).count();
    let nodes = |parts: &[&Term]| parts.iter().filter(|part| matches!(part, Term::Node(..))).count();
    let copies = |part: &&Term| is_variable(part) && uses(&result, part) > uses(&pattern, part);
    let head = |part: &Term| if let Term::Node(head, ..) = part { Some(*head) } else { None };
    let is_nested = pattern[1..].iter().any(|part| head(part) == head(pattern[0]));
    if result.len() > pattern.len() && result.iter().any(fires_on) {
        Some("its result is larger than its pattern, and matches it again")
    } else if is_general && is_nested && result.len() == pattern.len() && fires_on(&&rule.result) {
        Some("it regroups operands of every kind, again and again")
    } else if is_general && nodes(&pattern) > 1 && result.len() > pattern.len() && pattern.iter().any(copies) {
        Some("it distributes over operands of every kind")
    } else {
        None
    }
}

fn matches<'a>(rule: &Rewrite, pattern: &'a Term, term: &'a Term, bound: &mut Vec<(&'a Term, &'a Term)>) -> bool {
    match (pattern, term) {
        (Term::Constant(_), Term::Value(_) | Term::Node(..)) => false,
        (Term::Value(_) | Term::Constant(_), _) => {
            bound.push((pattern, term));
            bound.iter().all(|(variable, earlier)| *variable != pattern || *earlier == term)
        }
        (Term::Number(wanted, _), Term::Number(number, _)) => wanted == number,
        (Term::Node(wanted, own, patterns), Term::Node(head, slot, operands)) => {
            let can_agree = WIDTHS.iter().any(|&ty| rule.kind(*own).allows(ty) && rule.kind(*slot).allows(ty));
            let mut pairs = patterns.iter().zip(operands);
            wanted == head && can_agree && pairs.all(|(pattern, operand)| matches(rule, pattern, operand, bound))
        }
        _ => false,
    }
}
