//! The type and the meaning of each operator.

use super::constants::folded;
use super::conversions::{coerced, fits, promoted};
use super::{Checker, Typed};
use crate::ir::prelude::*;
use crate::languages::java_typed::{Action, Expr, Part};
use crate::limits::LONGEST_JOINED_CONSTANT;
use crate::passes::java::kinds::{self, Kind};
use crate::passes::java::strings;

use Operator::*;

/// Each symbol's operator on integers, and on floats if it has one. `>` and `>=` on floats take their operands reversed.
#[rustfmt::skip]
const OPERATORS: [(&str, Operator, Option<Operator>); 16] = [
    ("+", Add, Some(FAdd)), ("-", Sub, Some(FSub)), ("*", Mul, Some(FMul)), ("/", Div, Some(FDiv)), ("%", Rem, None),
    ("<", Lt, Some(FLt)), ("<=", Le, Some(FLe)), (">", Gt, Some(FLt)), (">=", Ge, Some(FLe)), ("==", Eq, Some(FEq)),
    ("&", And, None), ("|", Or, None), ("^", Xor, None), ("<<", Shl, None), (">>", Sar, None), (">>>", Shr, None),
];

fn operated(operator: Operator, kind: Name, operands: Vec<Node<Expr>>, span: Span) -> Typed {
    let expr = folded(Expr::Op(Op { operator, ty: kind.loaded() }, operands));
    Typed::new(expr, if operator.is_test() { name!("boolean") } else { kind }, span)
}

fn negation(test: Typed) -> Typed {
    operated(Not, test.kind, vec![test.expr.clone()], test.span())
}

fn text_of(value: &Typed) -> Option<Text> {
    match &*value.expr {
        Expr::Text(text) => Some(text.clone()),
        Expr::Value(number) => Some(strings::of_value(value.kind, *number)),
        _ => None,
    }
}

fn concatenation(left: Typed, right: Typed, span: Span) -> Typed {
    let texts = text_of(&left).zip(text_of(&right));
    let built = match texts.filter(|(first, second)| first.len() + second.len() <= LONGEST_JOINED_CONSTANT) {
        Some((first, second)) => Expr::Text([first, second].concat().into()),
        None => {
            let (kind, place) = (left.kind, left.span());
            let mut parts = match left.expr.into_form() {
                Expr::Concat(parts) => parts,
                other => vec![Part { kind, value: other.at(place) }.at(place)],
            };
            parts.push(Part { kind: right.kind, value: right.expr.clone() }.at(right.span()));
            Expr::Concat(parts)
        }
    };
    Typed::new(built, kinds::string(), span)
}

/// `None` if the operator does not take these numbers.
fn arithmetic(symbol: &str, left: &Typed, right: &Typed, span: Span) -> Option<Typed> {
    let &(_, on_integers, on_floats) = OPERATORS.iter().find(|(known, ..)| *known == symbol)?;
    let is_shift = matches!(on_integers, Shl | Sar | Shr) && right.kind.is_integer();
    let kind = promoted(left.kind, if is_shift { left.kind } else { right.kind });
    let (a, b, ty) = (coerced(left.clone(), kind).expr, coerced(right.clone(), kind).expr, kind.loaded());
    Some(match (on_integers, &*a, &*b) {
        (Rem, Expr::Value(a), Expr::Value(b)) if ty.is_float() => {
            let bits = ty.float_bits(ty.to_float(a.bits) % ty.to_float(b.bits));
            Typed::new(Expr::Value(Value { ty, bits }), kind, span)
        }
        (Rem, ..) if ty.is_float() => Typed::applied(Action::Modulo(kind), vec![a, b], kind, span),
        (Gt | Ge, ..) if ty.is_float() => {
            Typed::new(folded(Expr::Reversed(Op { operator: on_floats?, ty }, a, b)), name!("boolean"), span)
        }
        _ if ty.is_float() => operated(on_floats?, kind, vec![a, b], span),
        (Div | Rem, _, divisor) if !matches!(divisor, Expr::Value(value) if value.bits != 0) => {
            Typed::applied(Action::Divide(Op { operator: on_integers, ty }), vec![a, b], kind, span)
        }
        _ => operated(on_integers, kind, vec![a, b], span),
    })
}

fn logic(symbol: &str, left: Node<Expr>, right: Node<Expr>, span: Span) -> Option<Typed> {
    let boolean = name!("boolean");
    Some(match symbol {
        "&&" => Typed::new(folded(Expr::And(left, right)), boolean, span),
        "||" => Typed::new(folded(Expr::Or(left, right)), boolean, span),
        _ => match OPERATORS.iter().find(|(known, ..)| *known == symbol)?.1 {
            operator @ (And | Or | Xor | Eq) => operated(operator, boolean, vec![left, right], span),
            _ => return None,
        },
    })
}

impl Checker<'_, '_> {
    pub(super) fn unary(&mut self, symbol: &str, operand: Typed, span: Span) -> Typed {
        let kind = promoted(operand.kind, operand.kind);
        let (number, ty) = (coerced(operand.clone(), kind).expr, kind.loaded());
        match symbol {
            _ if operand.is_wrong() => operand,
            "!" if operand.kind == "boolean" => negation(operand),
            "+" if operand.kind.is_number() => Typed::new(folded(Expr::Convert(kind, kind, number)), kind, span),
            "-" if operand.kind.is_number() => {
                operated(if ty.is_float() { FNeg } else { Neg }, kind, vec![number], span)
            }
            "~" if operand.kind.is_integer() => {
                operated(Xor, kind, vec![number, Expr::Value(Value::small(ty, -1)).at(span)], span)
            }
            _ => self.refuse(span, format!("`{symbol}` cannot be used on `{}`", operand.kind.spelt())),
        }
    }

    pub(super) fn binary(&mut self, written: &str, left: Typed, right: Typed, span: Span) -> Typed {
        let (symbol, sides) = (if written == "!=" { "==" } else { written }, [left.kind, right.kind]);
        let result = match (symbol, &*left.expr, &*right.expr) {
            _ if left.is_wrong() || right.is_wrong() => return Typed::wrong(span),
            ("+", ..) if sides.contains(&kinds::string()) => Some(concatenation(left, right, span)),
            _ if sides.iter().all(|kind| kind.is_number()) => arithmetic(symbol, &left, &right, span),
            _ if sides == [name!("boolean"); 2] => logic(symbol, left.expr, right.expr, span),
            ("==", Expr::Text(a), Expr::Text(b)) => {
                Some(Typed::new(Expr::Value(Value::i32((a == b).into())), name!("boolean"), span))
            }
            ("==", ..) if self.overlaps(left.kind, right.kind) => {
                Some(Typed::applied(Action::Same, vec![left.expr, right.expr], name!("boolean"), span))
            }
            ("==", ..) if Self::needs_boxing(sides[0], sides[1]) || Self::needs_boxing(sides[1], sides[0]) => {
                return self.refuse_boxing(span);
            }
            _ => None,
        };
        let [first, second] = sides.map(Kind::spelt);
        match result {
            Some(test) if written == "!=" => negation(test),
            Some(result) => result,
            None => self.refuse(span, format!("`{written}` cannot be used on `{first}` and `{second}`")),
        }
    }

    pub(super) fn choice(&mut self, test: Node<Expr>, yes: Typed, no: Typed, span: Span) -> Typed {
        let kind = match (yes.kind, no.kind) {
            _ if yes.is_wrong() || no.is_wrong() => return Typed::wrong(span),
            (a, b) if a == b => a,
            (a, b) if b == "int" && fits(&no, a) => a,
            (a, b) if a == "int" && fits(&yes, b) => b,
            (a, b) if a.widens_to(name!("short")) && b.widens_to(name!("short")) => name!("short"),
            (a, b) if a.is_number() && b.is_number() => promoted(a, b),
            (a, b) if a.is_reference() && b.is_reference() => self.common_supertype(a, b),
            _ => return self.refuse_boxing(span),
        };
        Typed::new(folded(Expr::Choose(kind, test, coerced(yes, kind).expr, coerced(no, kind).expr)), kind, span)
    }
}
