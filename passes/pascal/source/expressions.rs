//! Builds expressions, giving operators their precedence.

use std::iter::Peekable;

use pest::iterators::Pairs;

use super::Rule;
use super::builder::{Builder, Pair, all, optional};
use crate::ir::prelude::*;
use crate::languages::pascal::Expr;
use crate::settings::Dialect;
use crate::syntax::{child, parts};

const ADDING: u8 = 1;
const MULTIPLYING: u8 = 2;
const RAISING: u8 = 3;

fn precedence(operator: &str) -> u8 {
    match operator {
        "+" | "-" | "OR" | "XOR" | "><" => ADDING,
        "**" => RAISING,
        _ => MULTIPLYING,
    }
}

fn operator_name(operator: &Pair) -> Name {
    match operator.as_str() {
        "<<" => name!("shl"),
        ">>" => name!("shr"),
        other => Name::new(&other.to_lowercase()),
    }
}

fn binary(operator: &Pair, left: Node<Expr>, right: Node<Expr>) -> Node<Expr> {
    let span = Span { end: right.span().end, ..left.span() };
    Expr::Binary(operator_name(operator), left, right).at(span)
}

impl Builder<'_> {
    pub fn exprs(&mut self, owner: &Pair) -> Vec<Node<Expr>> {
        all(owner, Rule::expr).map(|expr| self.expr(&expr)).collect()
    }

    fn expr(&mut self, expr: &Pair) -> Node<Expr> {
        if expr.as_rule() == Rule::simple {
            return self.operands(&mut expr.clone().into_inner().peekable(), ADDING, true);
        }
        let mut parts = expr.clone().into_inner();
        let mut built = self.expr(&parts.next().expect("an expression is not empty"));
        while let (Some(relation), Some(right)) = (parts.next(), parts.next()) {
            if parts.peek().is_some() {
                self.extension(&relation, "chains of comparisons");
            }
            built = binary(&relation, built, self.expr(&right));
        }
        built
    }

    /// The operators that bind at least as tightly as `least`, with their operands.
    fn operands(&mut self, parts: &mut Peekable<Pairs<Rule>>, least: u8, is_first: bool) -> Node<Expr> {
        let first = parts.next().expect("an operator has an operand after it");
        let mut left = match first.as_rule() {
            Rule::prefix => self.prefixed(&first, parts, is_first),
            _ => self.factor(&first),
        };
        while let Some(operator) = parts.next_if(|operator| precedence(operator.as_str()) >= least) {
            if ["**", "<<", ">>", "><"].contains(&operator.as_str()) {
                self.extension(&operator, &format!("`{}`", operator.as_str()));
            }
            left = binary(&operator, left, self.operands(parts, precedence(operator.as_str()) + 1, false));
        }
        left
    }

    /// In the standard a sign applies to a whole term, which matters for `mod`; in Free Pascal, to a factor.
    fn prefixed(&mut self, prefix: &Pair, parts: &mut Peekable<Pairs<Rule>>, is_first: bool) -> Node<Expr> {
        let is_sign = ["+", "-"].contains(&prefix.as_str());
        if prefix.as_str() == "@" {
            self.extension(prefix, "address operator");
        } else if is_sign && !is_first {
            self.extension(prefix, "sign after an operator; add brackets");
        }
        let takes_term = is_sign && is_first && self.reading.dialect == Dialect::Iso;
        let operand = self.operands(parts, if takes_term { MULTIPLYING } else { RAISING }, false);
        let span = Span { end: operand.span().end, ..self.span(prefix) };
        Expr::Unary(operator_name(prefix), operand).at(span)
    }

    /// The standard's constants are a literal or a name, perhaps with a sign.
    pub fn constant_expr(&mut self, written: &Pair) -> Node<Expr> {
        let built = self.expr(written);
        let is_plain = match &*built {
            Expr::Unary(sign, number) => *sign != "not" && matches!(**number, Expr::Value(_) | Expr::Name(_)),
            other => matches!(other, Expr::Value(_) | Expr::Name(_) | Expr::Text(_)),
        };
        if !is_plain {
            self.extension(written, "expressions where a constant is needed");
        }
        built
    }

    pub fn case_labels(&mut self, owner: &Pair) -> Vec<Node<Expr>> {
        let label = |range: Pair| match optional(&range, Rule::DOTS) {
            Some(dots) => {
                self.extension(&dots, "ranges as labels");
                self.range(&range)
            }
            None => self.constant_expr(&child(&range, &[Rule::expr])),
        };
        all(&child(owner, &[Rule::ranges]), Rule::range).map(label).collect()
    }

    fn ranges(&mut self, owner: &Pair) -> Vec<Node<Expr>> {
        all(owner, Rule::ranges).flat_map(|ranges| all(&ranges, Rule::range)).map(|range| self.range(&range)).collect()
    }

    fn range(&mut self, range: &Pair) -> Node<Expr> {
        match &self.exprs(range)[..] {
            [first, last] => Expr::Range(first.clone(), last.clone()).at(self.span(range)),
            only => only[0].clone(),
        }
    }

    pub fn factor(&mut self, factor: &Pair) -> Node<Expr> {
        let mut parts = factor.clone().into_inner();
        let first = parts.next().expect("a factor is not empty");
        let start = self.span(&first);
        parts.fold(self.primary(&first).at(start), |base, selector| {
            let span = Span { end: self.span(&selector).end, ..start };
            match selector.as_rule() {
                Rule::arguments => Expr::Call(base, self.arguments(&selector)).at(span),
                Rule::indexes => {
                    self.ranges(&selector).into_iter().fold(base, |array, index| Expr::Index(array, index).at(span))
                }
                Rule::field => Expr::Field(base, self.first_id(&selector).name).at(span),
                _ => Expr::Deref(base).at(span),
            }
        })
    }

    fn arguments(&mut self, list: &Pair) -> Vec<Node<Expr>> {
        let argument = |argument: Pair| {
            let mut exprs = self.exprs(&argument);
            let value = exprs.remove(0);
            if exprs.is_empty() { value } else { Expr::Format(value, exprs).at(self.span(&argument)) }
        };
        let arguments: Vec<_> = all(list, Rule::argument).map(argument).collect();
        if arguments.is_empty() {
            self.extension(list, "empty lists");
        }
        arguments
    }

    fn primary(&mut self, primary: &Pair) -> Expr {
        match primary.as_rule() {
            Rule::name => Expr::Name(self.id(primary).name),
            Rule::integer => self.integer(primary),
            Rule::real => self.real(primary),
            Rule::string | Rule::control => Expr::Text(self.text(primary)),
            Rule::set => Expr::Set(self.ranges(primary)),
            Rule::NIL => Expr::Nil,
            _ => {
                let item = |item: &Pair| match item.as_rule() {
                    Rule::initial => {
                        Some(Expr::Initial(self.first_id(item).name, self.exprs(item).remove(0)).at(self.span(item)))
                    }
                    Rule::expr => Some(self.expr(item)),
                    _ => None,
                };
                Expr::Group(parts(primary).iter().filter_map(item).collect())
            }
        }
    }

    fn integer(&mut self, digits: &Pair) -> Expr {
        let is_decimal = digits.as_str().starts_with(|first: char| first.is_ascii_digit());
        let number = whole_number(digits.as_str());
        if !is_decimal {
            self.extension(digits, "numbers in other bases");
        } else if number.is_none_or(|number| number > i32::MAX as u64) {
            self.extension(digits, "integers above `maxint`");
        }
        let Some(bits) = number.map(|number| number as i64) else { return self.real(digits) };
        match Value::exactly(Type::I32, bits) {
            _ if bits < 0 && is_decimal => Expr::Unsigned(Value { ty: Type::I64, bits }),
            narrow => Expr::Value(narrow.unwrap_or(Value { ty: Type::I64, bits })),
        }
    }

    fn real(&mut self, digits: &Pair) -> Expr {
        if digits.as_str().ends_with('.') || digits.as_str().contains(".e") {
            self.extension(digits, "numbers with no digit after the point");
        }
        let number = digits.as_str().parse().ok().filter(|number: &f64| number.is_finite());
        if number.is_none() {
            self.error(digits, "this number is too large");
        }
        Expr::Value(Value { ty: Type::F64, bits: Type::F64.float_bits(number.unwrap_or(0.0)) })
    }

    /// Quoted pieces, `#13` and `^M`, side by side. Where two quoted pieces meet there is a quote.
    pub fn text(&mut self, string: &Pair) -> Text {
        let (mut bytes, mut rest) = (Vec::new(), string.as_str());
        while !rest.is_empty() {
            if let Some((quoted, after)) = rest.strip_prefix('\'').and_then(|inside| inside.split_once('\'')) {
                bytes.extend(self.source.encode(quoted));
                bytes.extend(after.starts_with('\'').then_some(b'\''));
                rest = after;
                continue;
            }
            self.extension(string, "`#` or `^` for characters");
            if let [b'^', letter, ..] = rest.as_bytes() {
                bytes.push(letter & 31);
                rest = &rest[2..];
                continue;
            }
            let (code, after) = rest[1..].split_at(rest[1..].find(['\'', '#', '^']).unwrap_or(rest.len() - 1));
            match whole_number(code).and_then(|code| char::from_u32(code.try_into().ok()?)) {
                Some(character) => {
                    bytes.extend(u8::try_from(character).map_or(character.to_string().into_bytes(), |byte| vec![byte]))
                }
                None => self.error(string, "no character has this number"),
            }
            rest = after;
        }
        if bytes.is_empty() {
            self.extension(string, "empty strings");
        }
        bytes.into()
    }
}

fn whole_number(digits: &str) -> Option<u64> {
    let radix = [('$', 16), ('%', 2), ('&', 8)].into_iter().find(|(mark, _)| digits.starts_with(*mark));
    radix.map_or(digits.parse(), |(_, radix)| u64::from_str_radix(&digits[1..], radix)).ok()
}
