//! What the solver is told of each operator and function must be what the compiler calculates.

use super::{is_exhaustive, with_z3};
use crate::operator::smt::Theory;
use crate::operator::{Op, Operator, Type};
use crate::rulebook::Function;
use crate::rules::claim::{Formula, Id};
use crate::rules::proof::reciprocal::LEMMA;
use crate::rules::proof::solver::{Answer, Solver};
use crate::rules::proof::{float_division, query, shifts};
use crate::rules::search::samples::{Random, boundaries};

const THEORIES: [Theory; 2] = [Theory::Bits, Theory::Integers];

/// Every boundary value as the first operand, and some seeded ones, each with a few second operands.
fn operands(ty: Type, random: &mut Random) -> Vec<(i64, i64)> {
    let halves = if ty.is_float() { [0.5, 1.5, -2.5, 2f64.powi(63)].map(|x| ty.float_bits(x)).into() } else { vec![] };
    let mut values = boundaries(ty, &halves);
    values.extend((0..8).map(|_| random.value(ty)));
    let pairs = values.iter().flat_map(|&a| [(a, a), (a, ty.wrap(-1)), (a, random.pick(&values))]);
    pairs.collect()
}

fn assert_all(solver: &mut Solver, facts: &str, what: &str) {
    let query = format!("(reset)\n(assert (not (and true {facts})))\n(check-sat-using (then simplify smt))");
    assert!(matches!(solver.ask(&query, &[]).unwrap(), Answer::Unsatisfiable), "the solver disagrees about {what}");
}

#[test]
fn the_solver_gives_each_operator_the_tables_value() {
    let Some(mut solver) = with_z3(Solver::start) else { return };
    let mut random = Random::default();
    for ty in Type::INTEGERS.into_iter().chain(Type::FLOATS) {
        let pairs = operands(ty, &mut random);
        for op in Operator::ALL.iter().filter(|operator| operator.takes(ty)).map(|&operator| Op { operator, ty }) {
            for theory in THEORIES.into_iter().filter(|&theory| !op.is_opaque(theory)) {
                let fact = |&(a, b): &(i64, i64)| {
                    let [a_text, b_text] = [a, b].map(|operand| theory.number(ty, operand));
                    Some(op.smt(theory, [&a_text, &b_text, &theory.number(op.result(), op.apply(a, b)?)]))
                };
                assert_all(&mut solver, &pairs.iter().filter_map(fact).collect::<String>(), &op.to_string());
            }
        }
    }
}

#[test]
fn each_function_keeps_its_contract() {
    let Some(mut solver) = with_z3(Solver::start) else { return };
    let mut random = Random::default();
    for ty in Type::INTEGERS {
        let mut values = boundaries(ty, &[]);
        values.extend((2..128).chain((0..100).map(|_| random.value(ty))));
        for (name, function) in Function::ALL.into_iter().filter(|(_, function)| !function.is_fact()) {
            for &a in &values {
                assert_eq!(
                    function.calculate(ty, a).is_some(),
                    a >= function.least_argument().unwrap_or(a),
                    "{name} {a}"
                );
            }
            for theory in THEORIES {
                let fact = |&a: &i64| {
                    let result =
                        theory.number(if function.is_test() { Type::I32 } else { ty }, function.calculate(ty, a)?);
                    let shift = theory.number(ty, Function::MagicShift.calculate(ty, a).unwrap_or(0));
                    Some(theory.spell(
                        function.contract()[theory as usize],
                        ty,
                        [&theory.number(ty, a), &shift, &result],
                    ))
                };
                assert_all(
                    &mut solver,
                    &values.iter().filter_map(fact).collect::<String>(),
                    &format!("{name} at {ty}"),
                );
            }
        }
    }
}

/// For real numbers, and so at every width, from the contract of `magic` and the meaning of division.
#[test]
fn the_lemma_on_reciprocals_is_a_theorem() {
    let Some(mut solver) = with_z3(Solver::start) else { return };
    let given = "(<= 2 c) (<= 1 h) (<= 1 e) (<= (- h) x (- h 1)) (<= 0 m (* 2 h)) (= p (* x m)) \
                 (<= 1 (- (* c m) (* h e)) e) \
                 (ite (< x 0) (and (<= q 0) (<= (- 1 c) (- x (* q c)) 0)) (and (<= 0 q) (<= 0 (- x (* q c)) (- c 1))))";
    let declared = ["x", "c", "m", "p", "q", "h", "e"].map(|name| format!("(declare-const {name} Real)")).concat();
    let mut ask = |goal: &str| {
        let query = format!("(reset){declared}(assert (and {given} {goal}))(check-sat-using qfnra-nlsat)");
        solver.ask(&query, &[]).unwrap()
    };
    assert!(matches!(ask("true"), Answer::Satisfiable(_)));
    assert!(matches!(ask(&format!("(not {LEMMA})")), Answer::Unsatisfiable));
}

/// The dividend, the divisor, and what is true if the lemma on float division fails for them.
fn float_lemma(ty: Type, divides_one: bool) -> (Formula, [Id; 3]) {
    let mut formula = Formula::default();
    let (x, divisor) = (formula.unknown(ty), formula.unknown(ty));
    let dividend = if divides_one { formula.number(ty, ty.float_bits(1.0)) } else { x };
    let (applies, reciprocal) = float_division::reciprocal(&mut formula, divisor);
    let product = float_division::quotient(&mut formula, dividend, reciprocal);
    let quotient = formula.apply(Operator::FDiv, dividend, divisor);
    let both = [applies, formula.differ(quotient, product)];
    let fails = formula.all(both);
    (formula, [x, divisor, fails])
}

#[test]
fn the_lemma_on_float_division_holds() {
    for (ty, fraction) in [(Type::F32, 23), (Type::F64, 52)] {
        for (formula, [x, divisor, fails]) in [true, false].map(|divides_one| float_lemma(ty, divides_one)) {
            let mut values = vec![0; formula.nodes.len()];
            for dividend in boundaries(ty, &[]) {
                for sign_and_exponent in 0..1i64 << (ty.bits() - fraction) {
                    (values[x], values[divisor]) = (dividend, ty.wrap(sign_and_exponent << fraction));
                    formula.evaluate(&mut values);
                    assert_eq!(values[fails], 0, "{dividend:x} over {:x}", values[divisor]);
                }
            }
            if is_exhaustive() {
                let assertions = query::assertions(&formula, fails, Theory::Bits);
                let query = format!("{assertions}(check-sat-using (then simplify solve-eqs qffpbv))");
                assert!(matches!(Solver::start().unwrap().ask(&query, &[]).unwrap(), Answer::Unsatisfiable), "{ty}");
            }
        }
    }
}

/// Each bit moves by itself, so single bits and the counts modulo the width are all that there is to try.
#[test]
fn the_lemmas_on_shifts_hold() {
    for ty in Type::INTEGERS {
        let mut formula = Formula::default();
        let [x, first, second] = [(); 3].map(|()| formula.unknown(ty));
        let inner = formula.apply(Operator::Shl, x, first);
        let twice = formula.apply(Operator::Shl, inner, second);
        let once = shifts::merged(&mut formula, twice);
        let product = shifts::as_products(&mut formula, twice);
        assert!(once != twice && product != twice);
        let (mut values, width) = (vec![0; formula.nodes.len()], i64::from(ty.bits()));
        for (bit, a, b) in (0..width.pow(3)).map(|n| (n % width, n / width % width, n / width / width)) {
            (values[x], values[first], values[second]) = (ty.wrap(1 << bit), a - width, b + width);
            formula.evaluate(&mut values);
            assert_eq!([values[once], values[product]], [values[twice]; 2]);
        }
    }
}
