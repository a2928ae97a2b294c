//! The operator table: each operator's types, purity, base cost and meaning.
//!
//! The interpreter, constant folding and rule checking all read it, so they cannot disagree.
//!
//! A row's second line is its meaning for the prover: on bit vectors, and then, if it has one, on integers. The words
//! that these can use are in `smt.rs`. A test compares both with the first line.

use serde::{Deserialize, Serialize};

use super::Type::{self, F32, F64, I8, I16, I32, I64};
use super::smt::Smt;

#[derive(PartialEq)]
enum Domain {
    Integers,
    Floats,
    Only(Type),
}

#[derive(PartialEq)]
enum Law {
    Plain,
    Commutes,
    /// Traps when the second operand is zero.
    Divides,
}

macro_rules! operators {
    (|$t:ident, $a:ident, $b:ident|
     $($variant:ident $name:literal $arity:literal $domain:ident $(($only:ident))? -> $result:expr, $law:ident $cost:literal $meaning:expr,
       $sort:ident($bits:literal) $($integer:literal)?;)*
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum Operator { $($variant),* }

        impl Operator {
            pub const ALL: &[Operator] = &[$(Operator::$variant),*];

            pub fn named(word: &str) -> Option<Operator> {
                match word { $($name => Some(Operator::$variant),)* _ => None }
            }
            pub fn name(self) -> &'static str { match self { $(Operator::$variant => $name),* } }
            pub fn arity(self) -> usize { match self { $(Operator::$variant => $arity),* } }
            /// The type of the result, where that is not the type of the operands.
            pub fn fixed_result(self) -> Option<Type> { match self { $(Operator::$variant => $result),* } }
            /// What the optimiser takes the operator to cost, unless the target's table says otherwise.
            pub fn base_cost(self) -> u32 { match self { $(Operator::$variant => $cost),* } }
            fn domain(self) -> Domain { match self { $(Operator::$variant => Domain::$domain $(($only))?),* } }
            fn law(self) -> Law { match self { $(Operator::$variant => Law::$law),* } }
            pub(super) fn as_bits(self) -> Smt { match self { $(Operator::$variant => Smt::$sort($bits)),* } }
            pub(super) fn as_integers(self) -> Option<&'static str> {
                match self { $($(Operator::$variant => Some($integer),)?)* _ => None }
            }

            /// Operands arrive sign-extended; the caller wraps the result.
            #[inline]
            pub(super) fn meaning(self, $t: Type, $a: i64, $b: i64) -> Option<i64> {
                if self.may_trap() && $b == 0 {
                    return None;
                }
                Some(match self { $(Operator::$variant => i64::from($meaning)),* })
            }
        }
    };
}

const SAME: Option<Type> = None;
const TRUTH: Option<Type> = Some(I32);

operators! { |t, a, b|
    Add   "add"    2 Integers -> SAME,      Commutes 2  a.wrapping_add(b),
          Bits("(bvadd a b)") "(+ a b)";
    Sub   "sub"    2 Integers -> SAME,      Plain    2  a.wrapping_sub(b),
          Bits("(bvsub a b)") "(- a b)";
    Mul   "mul"    2 Integers -> SAME,      Commutes 6  a.wrapping_mul(b),
          Bits("(bvmul a b)") "(* a b)";
    MulHi "mulhi"  2 Integers -> SAME,      Commutes 8  ((i128::from(a) * i128::from(b)) >> t.bits()) as i64,
          Bits("((_ extract top width) (bvmul wide-a wide-b))") "(div (* a b) modulus)";
    Div   "div"    2 Integers -> SAME,      Divides  50 a.wrapping_div(b),
          Bits("(ite signs-differ (bvneg (bvudiv abs-a abs-b)) (bvudiv abs-a abs-b))") "quotient";
    Rem   "rem"    2 Integers -> SAME,      Divides  50 a.wrapping_rem(b),
          Bits("(ite (bvslt a zero) (bvneg (bvurem abs-a abs-b)) (bvurem abs-a abs-b))") "(- a (* b quotient))";
    DivU  "divu"   2 Integers -> SAME,      Divides  50 (t.unsigned(a) / t.unsigned(b)) as i64,
          Bits("(bvudiv a b)") "unsigned-quotient";
    RemU  "remu"   2 Integers -> SAME,      Divides  50 (t.unsigned(a) % t.unsigned(b)) as i64,
          Bits("(bvurem a b)") "(- unsigned-a (* unsigned-b unsigned-quotient))";
    Neg   "neg"    1 Integers -> SAME,      Plain    1  a.wrapping_neg(),
          Bits("(bvneg a)") "(- a)";
    Succ  "succ"   1 Integers -> SAME,      Plain    3  a.wrapping_add(1),
          Bits("(bvadd a one)") "(+ a 1)";
    And   "and"    2 Integers -> SAME,      Commutes 2  a & b,
          Bits("(bvand a b)");
    Or    "or"     2 Integers -> SAME,      Commutes 2  a | b,
          Bits("(bvor a b)");
    Xor   "xor"    2 Integers -> SAME,      Commutes 2  a ^ b,
          Bits("(bvxor a b)");
    Shl   "shl"    2 Integers -> SAME,      Plain    2  a << count(t, b),
          Bits("(bvshl a count)") "(* a power)";
    Shr   "shr"    2 Integers -> SAME,      Plain    2  (t.unsigned(a) >> count(t, b)) as i64,
          Bits("(bvlshr a count)") "(div unsigned-a power)";
    Sar   "sar"    2 Integers -> SAME,      Plain    2  a >> count(t, b),
          Bits("(bvashr a count)") "(div a power)";
    Not   "not"    1 Integers -> TRUTH,     Plain    2  a == 0,
          Truth("(= a zero)") "(= a 0)";
    Eq    "eq"     2 Integers -> TRUTH,     Commutes 2  a == b,
          Truth("(= a b)") "(= a b)";
    Ne    "ne"     2 Integers -> TRUTH,     Commutes 2  a != b,
          Truth("(distinct a b)") "(distinct a b)";
    Lt    "lt"     2 Integers -> TRUTH,     Plain    2  a < b,
          Truth("(bvslt a b)") "(< a b)";
    Le    "le"     2 Integers -> TRUTH,     Plain    2  a <= b,
          Truth("(bvsle a b)") "(<= a b)";
    Gt    "gt"     2 Integers -> TRUTH,     Plain    2  a > b,
          Truth("(bvsgt a b)") "(> a b)";
    Ge    "ge"     2 Integers -> TRUTH,     Plain    2  a >= b,
          Truth("(bvsge a b)") "(>= a b)";
    LtU   "ltu"    2 Integers -> TRUTH,     Plain    2  t.unsigned(a) < t.unsigned(b),
          Truth("(bvult a b)") "(< unsigned-a unsigned-b)";
    ToI8  "to-i8"  1 Integers -> Some(I8),  Plain    2  a,
          Bits("a") "a";
    ToI16 "to-i16" 1 Integers -> Some(I16), Plain    2  a,
          Bits("a") "a";
    ToI32 "to-i32" 1 Integers -> Some(I32), Plain    2  a,
          Bits("a") "a";
    ToI64 "to-i64" 1 Integers -> Some(I64), Plain    2  a,
          Bits("a") "a";
    Wrap24 "wrap24" 1 Only(I32) -> SAME,    Plain    1  a << 40 >> 40,
          Bits("((_ sign_extend 8) ((_ extract 23 0) a))") "(- (mod (+ a 8388608) 16777216) 8388608)";
    FAdd  "fadd"   2 Floats   -> SAME,      Commutes 6  t.float_bits(t.to_float(a) + t.to_float(b)),
          Float("(fp.add RNE x y)");
    FSub  "fsub"   2 Floats   -> SAME,      Plain    6  t.float_bits(t.to_float(a) - t.to_float(b)),
          Float("(fp.sub RNE x y)");
    FMul  "fmul"   2 Floats   -> SAME,      Commutes 8  t.float_bits(t.to_float(a) * t.to_float(b)),
          Float("(fp.mul RNE x y)");
    FDiv  "fdiv"   2 Floats   -> SAME,      Plain    30 t.float_bits(t.to_float(a) / t.to_float(b)),
          Float("(fp.div RNE x y)");
    FNeg  "fneg"   1 Floats   -> SAME,      Plain    2  a ^ t.least(),
          Bits("(bvxor a least)");
    FEq   "feq"    2 Floats   -> TRUTH,     Commutes 4  t.to_float(a) == t.to_float(b),
          Truth("(fp.eq x y)");
    FLt   "flt"    2 Floats   -> TRUTH,     Plain    4  t.to_float(a) < t.to_float(b),
          Truth("(fp.lt x y)");
    FLe   "fle"    2 Floats   -> TRUTH,     Plain    4  t.to_float(a) <= t.to_float(b),
          Truth("(fp.leq x y)");
    FAbs  "fabs"   1 Floats   -> SAME,      Plain    2  a & t.greatest(),
          Bits("(bvand a (bvnot least))");
    FSqrt "fsqrt"  1 Floats   -> SAME,      Plain    36 t.float_bits(t.to_float(a).sqrt()),
          Float("(fp.sqrt RNE x)");

    ToF32    "to-f32"    1 Integers  -> Some(F32), Plain 8 (a as f32).to_bits(),
          Float("((_ to_fp 8 24) RNE a)");
    ToF64    "to-f64"    1 Integers  -> Some(F64), Plain 8 F64.float_bits(a as f64),
          Float("((_ to_fp 11 53) RNE a)");
    FToF32   "fto-f32"   1 Floats    -> Some(F32), Plain 6 F32.float_bits(t.to_float(a)),
          Float("((_ to_fp 8 24) RNE x)");
    FToF64   "fto-f64"   1 Floats    -> Some(F64), Plain 6 F64.float_bits(t.to_float(a)),
          Float("((_ to_fp 11 53) RNE x)");
    FTrunc   "ftrunc"    1 Floats    -> Some(I64), Plain 8 whole(t.to_float(a).trunc()),
          Whole("((_ fp.to_sbv 64) RTZ x)");
    FRound   "fround"    1 Floats    -> Some(I64), Plain 8 whole(t.to_float(a).round_ties_even()),
          Whole("((_ fp.to_sbv 64) RNE x)");
    FBits    "fbits"     1 Only(F64) -> Some(I64), Plain 4 a,
          Bits("a") "a";
    FromBits "from-bits" 1 Only(I64) -> Some(F64), Plain 4 a,
          Bits("a") "a";
}

/// A whole number as an integer; the least one stands for NaN and for all that do not fit.
fn whole(number: f64) -> i64 {
    if number.abs() < -(i64::MIN as f64) { number as i64 } else { i64::MIN }
}

/// A shift count is taken modulo the width.
fn count(ty: Type, count: i64) -> u32 {
    count as u32 & (ty.bits() - 1)
}

impl Operator {
    pub fn takes(self, ty: Type) -> bool {
        match self.domain() {
            Domain::Integers => ty.is_integer(),
            Domain::Floats => ty.is_float(),
            Domain::Only(only) => ty == only,
        }
    }

    /// The type of the operands, if there is only one that it can be.
    pub fn only_type(self) -> Option<Type> {
        if let Domain::Only(ty) = self.domain() { Some(ty) } else { None }
    }

    pub fn commutes(self) -> bool {
        self.law() == Law::Commutes
    }

    pub fn may_trap(self) -> bool {
        self.law() == Law::Divides
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Operator::Shl | Operator::Shr | Operator::Sar)
    }

    /// Whether the result is 1 or 0.
    pub fn is_test(self) -> bool {
        self.fixed_result() == TRUTH && self != Operator::ToI32
    }
}
