//! Division by a `magic` number is beyond the solver as it stands. So products and quotients are given to it as unknown
//! functions, with a lemma about them, which leaves it only linear arithmetic. A test has it prove the lemma.

use crate::operator::smt::Theory::Integers;
use crate::operator::{Operator, Type};
use crate::rulebook::Function;
use crate::rules::claim::{Formula, Id, Node};

pub const DECLARATIONS: &str = "(declare-fun times (Int Int) Int)\n(declare-fun over (Int Int) Int)\n";

/// Granlund and Montgomery's theorem, with some bounds. `q` is `x` over `c`, and `m` is the unsigned magic number of `c`.
/// `p` is `x * m`, `h` is `2^(width - 1)` and `e` is `2^(shift + 1)`.
pub const LEMMA: &str = "(and (< 0 m) (< e (* 2 c)) (=> (<= h m) (<= (* h (- c e)) e)) (ite (< x 0) \
    (and (<= (* h e (- q 1)) p) (< p (* h e q)) (<= x q) (<= (* 2 h x) p 0)) \
    (and (<= (* h e q) p) (< p (* h e (+ q 1))) (<= q x) (<= 0 p (* 2 h x)))))";

/// An operator's meaning on integers, with its product or quotient made an unknown function.
pub fn abstracted(meaning: String, ty: Type, names: [&str; 3]) -> String {
    let spell = |text| Integers.spell(text, ty, names);
    let pairs = [("quotient", "(over a b)"), ("(* a b)", "(times a b)"), ("(* b (over a b))", "(times b (over a b))")];
    let meaning =
        pairs.iter().fold(meaning, |meaning, (exact, unknown)| meaning.replace(&spell(exact), &spell(unknown)));
    if meaning.contains("(times ") {
        format!("(and {meaning} {})", spell("(= (times a b) (times b a))"))
    } else {
        meaning
    }
}

/// The lemma, for each magic number whose shift is known and each dividend among the nodes.
pub fn facts(formula: &Formula, nodes: &[Id], name: impl Fn(Id) -> String) -> Vec<String> {
    let dividends = nodes.iter().filter_map(|&id| match formula.node(id) {
        Node::Apply(op, [x, _]) if matches!(op.operator, Operator::Div | Operator::Rem) => Some(name(x)),
        _ => None,
    });
    let mut facts = Vec::new();
    for &id in nodes {
        let Node::Call(Function::Magic, [divisor, shift]) = formula.node(id) else { continue };
        let Some(shift) = formula.constant(shift) else { continue };
        let (c, signed, h, e) = (name(divisor), name(id), 1u128 << (formula.ty(id).bits() - 1), 2u128 << shift);
        facts.extend(dividends.clone().map(|x| {
            format!(
                "(let ((x {x}) (c {c}) (h {h}) (e {e}) (m (ite (< {signed} 0) (+ {signed} (* 2 {h})) {signed}))) \
                 (let ((p (times x m)) (q (over x c))) (=> (and (<= 2 c) (<= (- h) x (- h 1))) \
                 (and {LEMMA} (= (times x {signed}) (ite (< {signed} 0) (- p (* 2 h x)) p))))))"
            )
        }));
    }
    facts
}
