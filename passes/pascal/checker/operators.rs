//! Gives each operator the meaning that its operands' types call for.

use super::conversions::wrapped;
use super::prelude::*;

fn relation(symbol: Name) -> Option<Operator> {
    Some(match symbol.stem() {
        "=" => Operator::Eq,
        "<>" => Operator::Ne,
        "<" => Operator::Lt,
        "<=" => Operator::Le,
        ">" => Operator::Gt,
        ">=" => Operator::Ge,
        _ => return None,
    })
}

/// The operator on integers, and on reals.
fn arithmetic(symbol: Name) -> (Option<Operator>, Option<Operator>) {
    match symbol.stem() {
        "+" => (Some(Operator::Add), Some(Operator::FAdd)),
        "-" => (Some(Operator::Sub), Some(Operator::FSub)),
        "*" => (Some(Operator::Mul), Some(Operator::FMul)),
        "/" => (None, Some(Operator::FDiv)),
        "div" => (Some(Operator::Div), None),
        "mod" => (Some(Operator::Rem), None),
        _ => (None, None),
    }
}

impl Checker<'_, '_> {
    pub(super) fn operation(&mut self, symbol: Name, a: Operand, b: Operand, span: Span) -> Checked<Operand> {
        if let Some(result) = self.builtin_operation(symbol, &a, &b, span)? {
            return Ok(result);
        }
        let (left, right) = (self.described(&a), self.described(&b));
        let is_unbracketed =
            ["and", "or"].contains(&symbol.stem()) || (relation(symbol).is_some() && a.ty.is(Family::Boolean));
        if let Some(result) = self.own_operation(symbol, vec![a, b], span)? {
            return Ok(result);
        }
        let error = self.report(span, format!("`{symbol}` cannot be used with {left} and {right}"));
        if is_unbracketed {
            error.help("`and` and `or` bind more tightly than comparisons: write `(a < b) and (c < d)`");
        }
        Err(Reported)
    }

    fn own_operation(&mut self, symbol: Name, operands: Vec<Operand>, span: Span) -> Checked<Option<Operand>> {
        match self.find(symbol, span) {
            Some(Meaning::Routines(operators)) if self.best_overload(&operators, &operands).is_some() => {
                self.apply(&operators, operands, span)?.value(self, span).map(Some)
            }
            _ if symbol == "<>" => {
                Ok(self.own_operation(name!("="), operands, span)?.map(|equal| self.truth(not(equal.value()))))
            }
            _ => Ok(None),
        }
    }

    fn builtin_operation(&mut self, symbol: Name, a: &Operand, b: &Operand, span: Span) -> Checked<Option<Operand>> {
        let both = |family: Family| a.ty.is(family.clone()) && b.ty.is(family);
        let (are_numeric, is_extended) = (a.ty.is_numeric() && b.ty.is_numeric(), !self.is_standard());
        let is_set = |operand: &Operand| matches!(operand.ty.form, Form::Set { .. });
        let (left, right) = (a.clone(), b.clone());
        Ok(Some(match (symbol.stem(), arithmetic(symbol)) {
            (_, (Some(operator), _)) if both(Family::Integer) => self.integer_operation(operator, left, right, span)?,
            (_, (_, Some(operator))) if are_numeric => self.real_operation(operator, left, right),
            ("**", _) if both(Family::Integer) => self.integer_power(left, right, span),
            ("**", _) if are_numeric => Operand::number(
                &self.types.real,
                call("rt-RealPower", Type::F64, args([a.real(Type::F64), b.real(Type::F64), line(span)]), span),
            ),
            ("and" | "or" | "xor", _) if both(Family::Boolean) => {
                self.logical_operation(symbol, a.value(), b.value(), span)
            }
            ("and" | "or" | "xor", _) if both(Family::Integer) && is_extended => {
                self.bitwise_operation(Operator::named(symbol.stem()).unwrap_or(Operator::And), left, right, span)
            }
            ("shl" | "shr", _) if both(Family::Integer) => {
                self.shift(Operator::named(symbol.stem()).unwrap_or(Operator::Shl), left, right, span)
            }
            ("in", _) if is_set(b) => return self.membership(left, right),
            _ if is_set(a) && is_set(b) => return self.set_operation(symbol, left, right, span),
            ("+" | "-", _) if a.ty.target().is_some() && is_extended && !(symbol == "+" && b.is_string()) => {
                return Ok(self.pointer_operation(symbol, a, b, span));
            }
            ("+", _) if a.is_string() && b.is_string() && is_extended => self.join(left, right, span),
            _ => {
                return Ok(relation(symbol)
                    .and_then(|operator| self.comparison(operator, left, right))
                    .map(|test| self.truth(test)));
            }
        }))
    }

    fn logical_operation(&self, symbol: Name, a: Node<Expr>, b: Node<Expr>, span: Span) -> Operand {
        let operator = Operator::named(symbol.stem()).unwrap_or(Operator::Xor);
        self.truth(match constant_of(&a).map(|known| known.bits != 0) {
            _ if operator == Operator::Xor || self.here.switches.evaluates_fully => binary(operator, Type::I32, a, b),
            Some(holds) => {
                if holds == (operator == Operator::And) {
                    b
                } else {
                    a
                }
            }
            None if operator == Operator::And => Expr::And(a, b).at(span),
            None => Expr::Or(a, b).at(span),
        })
    }

    pub(super) fn pointer_operation(&self, symbol: Name, a: &Operand, b: &Operand, span: Span) -> Option<Operand> {
        let size =
            a.ty.target()
                .filter(|_| !super::conversions::is_untyped_pointer(&a.ty))
                .map_or(1, |target| target.size().max(1));
        let operator = if symbol == "+" { Operator::Add } else { Operator::Sub };
        match b.ty.form {
            Form::Ordinal(Family::Integer, _) => Some(Operand::number(
                &a.ty,
                binary(operator, Type::I32, a.value(), by(Operator::Mul, b.bits(Type::I32), size)),
            )),
            Form::Pointer(_) if symbol == "-" => Some(
                Operand::number(
                    &self.types.long_int,
                    by(Operator::Div, binary(operator, Type::I32, a.value(), b.value()), size),
                )
                .at(span),
            ),
            _ => None,
        }
    }

    fn comparison(&mut self, operator: Operator, a: Operand, b: Operand) -> Option<Node<Expr>> {
        let is_equality = matches!(operator, Operator::Eq | Operator::Ne);
        let is_reference = |operand: &Operand| {
            matches!(operand.ty.form, Form::Pointer(_) | Form::Nil | Form::Dynamic(_) | Form::Routine(_))
        };
        if a.ty.range().is_some() && a.ty.family() == b.ty.family() {
            Some(self.ordinal_comparison(operator, &a, &b))
        } else if a.ty.is_numeric() && b.ty.is_numeric() {
            let width = self.real_type(&a, &b).1;
            Some(self.real_comparison(operator, width, a.real(width), b.real(width)))
        } else if is_reference(&a) && is_reference(&b) {
            let is_routine = [&a, &b].iter().any(|operand| matches!(operand.ty.form, Form::Routine(_)));
            let are_alike = self.builtin_distance(&a, &b.ty).or(self.builtin_distance(&b, &a.ty)).is_some();
            let width = if is_routine { Type::I64 } else { Type::I32 };
            (are_alike && (!self.is_standard() || (is_equality && !is_routine)))
                .then(|| binary(operator, width, a.bits(width), b.bits(width)))
        } else {
            self.string_comparison(operator, a, b)
        }
    }

    /// The machines have only `<`, `<=` and `=`, and the left operand must still be worked out first.
    fn real_comparison(&mut self, operator: Operator, width: Type, left: Node<Expr>, right: Node<Expr>) -> Node<Expr> {
        match operator {
            Operator::Eq => binary(Operator::FEq, width, left, right),
            Operator::Ne => not(binary(Operator::FEq, width, left, right)),
            Operator::Lt => binary(Operator::FLt, width, left, right),
            Operator::Le => binary(Operator::FLe, width, left, right),
            _ => {
                let mirrored = if operator == Operator::Gt { Operator::FLt } else { Operator::FLe };
                if constant_of(&left).or(constant_of(&right)).is_some() {
                    return binary(mirrored, width, right, left);
                }
                let (name, span) = (self.fresh(name!("$left")), left.span());
                Expr::Then(
                    Stmt::Let(name, width, left).at(span),
                    binary(mirrored, width, right, Expr::Local(name, width).at(span)),
                )
                .at(span)
            }
        }
    }

    pub(super) fn prefix_operation(&mut self, symbol: Name, operand: Operand, span: Span) -> Checked<Operand> {
        Ok(match (symbol.stem(), &operand.ty.form) {
            ("+", _) if operand.ty.is_numeric() => Operand::within(&operand.ty, operand.value(), operand.range()),
            ("-", Form::Real(width)) => Operand::number(&operand.ty, unary(Operator::FNeg, *width, operand.value())),
            ("-", Form::Ordinal(Family::Integer, _)) => match operand.ordinal_constant() {
                Some(value) => self.integer_constant(-value, span),
                None if operand.ty == self.types.qword => {
                    Operand::number(&self.types.int64, unary(Operator::Neg, Type::I64, operand.value()))
                }
                None => self.integer_operation(Operator::Sub, self.integer_constant(0, span), operand, span)?,
            },
            ("not", Form::Ordinal(Family::Boolean, _)) => self.truth(not(operand.value())),
            ("not", Form::Ordinal(Family::Integer, _)) if !self.is_standard() => {
                let (ty, width) = if operand.ty.size() == 8 {
                    (&self.types.int64, Type::I64)
                } else {
                    (&self.types.long_int, Type::I32)
                };
                wrapped(
                    &Operand::number(ty, binary(Operator::Xor, width, operand.value(), number(width, -1, span))),
                    &operand.ty,
                )
            }
            _ => {
                let described = self.described(&operand);
                match self.own_operation(symbol, vec![operand], span)? {
                    Some(result) => result,
                    None => return self.fail(span, format!("`{symbol}` cannot be used with {described}")),
                }
            }
        })
    }
}
