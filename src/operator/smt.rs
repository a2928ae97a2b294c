//! Spells out the table's meanings in SMT-LIB, for given operands.

use super::{Op, Operator, Type};

/// An operator's meaning on bit vectors. A float is held as its bits too, so that those of a NaN can be followed.
pub(super) enum Smt {
    /// Of the operands' width; it is cut or sign-extended to that of the result.
    Bits(&'static str),
    Truth(&'static str),
    /// If this is a NaN, its bits are left open.
    Float(&'static str),
    /// The float `x` as an `i64`, where it fits.
    Whole(&'static str),
}

/// How a value is put to the solver. An integer is the signed value of the bits.
#[derive(Clone, Copy, PartialEq)]
pub enum Theory {
    Bits,
    Integers,
}

impl Theory {
    pub fn sort(self, ty: Type) -> String {
        if self == Theory::Bits { format!("(_ BitVec {})", ty.bits()) } else { "Int".to_owned() }
    }

    pub fn number(self, ty: Type, bits: i64) -> String {
        match self {
            Theory::Bits => format!("#x{:01$x}", ty.unsigned(bits), ty.bits() as usize / 4),
            Theory::Integers if bits < 0 => format!("(- {})", bits.unsigned_abs()),
            Theory::Integers => bits.to_string(),
        }
    }

    /// The value cut or sign-extended to another width.
    pub fn resize(self, value: &str, from: Type, to: Type) -> String {
        match (self, from.bits(), to.bits()) {
            (Theory::Bits, from, to) if from < to => format!("((_ sign_extend {}) {value})", to - from),
            (Theory::Bits, from, to) if from > to => format!("((_ extract {} 0) {value})", to - 1),
            (Theory::Integers, from, narrower) if from > narrower => wrapped(value, to),
            _ => value.to_owned(),
        }
    }

    /// `text` with its words spelt out, at type `ty`, for the operands `a` and `b` and the `result`.
    pub fn spell(self, text: &str, ty: Type, names: [&str; 3]) -> String {
        let spell_piece = |piece: &str| {
            let word = piece.trim_end_matches([' ', '(', ')']);
            let spelt = match ["a", "b", "result"].iter().position(|name| *name == word) {
                Some(position) => names[position].to_owned(),
                None if word == "power"
                    && self == Theory::Integers
                    && let Ok(count) = names[1].parse::<u32>() =>
                {
                    (1u64 << (count % ty.bits())).to_string()
                }
                None if word == "width" => ty.bits().to_string(),
                None => {
                    let meaning = if self == Theory::Bits { bit_word(word, ty) } else { integer_word(word, ty) };
                    meaning.map_or_else(|| word.to_owned(), |meaning| self.spell(&meaning, ty, names))
                }
            };
            spelt + &piece[word.len()..]
        };
        text.split_inclusive([' ', '(', ')']).map(spell_piece).collect()
    }
}

fn bit_word(word: &str, ty: Type) -> Option<String> {
    let number = |bits: i64| Theory::Bits.number(ty, bits);
    Some(match word {
        "zero" => number(0),
        "one" => number(1),
        "least" => number(ty.least()),
        "bits" => number(ty.bits().into()),
        "top" => (2 * ty.bits() - 1).to_string(),
        "count" => format!("(bvand b {})", number(i64::from(ty.bits()) - 1)),
        "signs-differ" => "(xor (bvslt a zero) (bvslt b zero))".to_owned(),
        "x" => as_float("a", ty),
        "y" => as_float("b", ty),
        _ => match word.split_once('-')? {
            ("abs", value) => format!("(ite (bvslt {value} zero) (bvneg {value}) {value})"),
            ("wide", value) => format!("((_ sign_extend width) {value})"),
            _ => return None,
        },
    })
}

fn integer_word(word: &str, ty: Type) -> Option<String> {
    Some(match word {
        "modulus" => (1u128 << ty.bits()).to_string(),
        // Two to the power of the shift count `b`.
        "power" => {
            (1..ty.bits()).fold("1".to_owned(), |rest, n| format!("(ite (= (mod b width) {n}) {} {rest})", 1u64 << n))
        }
        "result-power" => integer_word("power", ty)?.replace("(mod b width)", "result"),
        "a-is-power" => {
            format!("(or{})", (0..ty.bits() - 1).map(|n| format!(" (= a {})", 1u64 << n)).collect::<String>())
        }
        "quotient" => "(ite (= (< a 0) (< b 0)) (div (abs a) (abs b)) (- (div (abs a) (abs b))))".to_owned(),
        "unsigned-quotient" => "(div unsigned-a unsigned-b)".to_owned(),
        _ => word.strip_prefix("unsigned-").map(|value| format!("(ite (< {value} 0) (+ {value} modulus) {value})"))?,
    })
}

fn as_float(bits: &str, ty: Type) -> String {
    format!("((_ to_fp {}) {bits})", if ty == Type::F32 { "8 24" } else { "11 53" })
}

fn wrapped(integer: &str, ty: Type) -> String {
    let (half, modulus) = (1u128 << (ty.bits() - 1), 1u128 << ty.bits());
    format!(
        "(let ((n {integer})) (ite (and (<= (- {half}) n) (< n {half})) n (- (mod (+ n {half}) {modulus}) {half})))"
    )
}

impl Op {
    /// Whether the theory knows only that equal operands give equal results. The operator must then be declared.
    pub fn is_opaque(self, theory: Theory) -> bool {
        theory == Theory::Integers && self.operator.as_integers().is_none()
    }

    /// A remainder is hard work for the solver, and most results need none.
    fn brought_in_range(self, integer: &str) -> String {
        use Operator::*;
        match self.operator {
            MulHi | Rem | Sar => integer.to_owned(),
            Add | Sub | Neg | Succ | Div | DivU | RemU | Shr => {
                let half = 1u64 << (self.ty.bits() - 1);
                format!("(let ((n {integer})) (ite (< n (- {half})) (+ n modulus) (ite (< n {half}) n (- n modulus))))")
            }
            _ => wrapped(integer, self.result()),
        }
    }

    /// What is true of `result` if it is this operator's for `a` and `b`, and that does not trap.
    pub fn smt(self, theory: Theory, names: [&str; 3]) -> String {
        let (result, operator) = (self.result(), self.operator);
        let truth = |test| format!("(= result (ite {test} {} {}))", theory.number(result, 1), theory.number(result, 0));
        let text = match (theory, operator.as_bits(), operator.as_integers()) {
            (Theory::Integers, _, None) => format!("(= result ({self} a b))"),
            (Theory::Integers, Smt::Truth(_), Some(test)) | (Theory::Bits, Smt::Truth(test), _) => truth(test),
            (Theory::Integers, _, Some(integer)) => format!("(= result {})", self.brought_in_range(integer)),
            (Theory::Bits, Smt::Bits(bits), _) => format!("(= result {})", theory.resize(bits, self.ty, result)),
            (Theory::Bits, Smt::Float(float), _) => format!("(= {} {float})", as_float("result", result)),
            (Theory::Bits, Smt::Whole(whole), _) => {
                let limit = as_float(&theory.number(self.ty, self.ty.float_bits(-(i64::MIN as f64))), self.ty);
                format!("(= result (ite (fp.lt (fp.abs x) {limit}) {whole} {}))", theory.number(result, i64::MIN))
            }
        };
        theory.spell(&text, self.ty, names)
    }
}
