//! Expressions: what a name or a phrase means, and whether it is read, changed or called.

use super::prelude::*;

impl Checker<'_, '_> {
    /// What the expression stands for, with a routine not yet called.
    pub(super) fn meaning(&mut self, expr: &Node<written::Expr>) -> Checked<Meaning> {
        let span = expr.span();
        match &**expr {
            written::Expr::Name(name) => match self.result_called(*name) {
                Some(result) => Ok(Meaning::Variable(result)),
                None => self.look_up(*name, span),
            },
            written::Expr::Field(base, name) => match self.meaning(base)? {
                Meaning::Unit(unit) => self.qualified(unit, *name, span),
                Meaning::Type(ty) if matches!(ty.family(), Some(Family::Enumeration(_))) && !self.is_standard() => {
                    self.look_up(*name, span)
                }
                record => {
                    let record = self.selected(record, base, false)?;
                    self.field(record, *name, span).map(Meaning::Operand)
                }
            },
            _ => self.phrase(expr, false).map(Meaning::Operand),
        }
    }

    /// `result`, in the dialects that have it, unless the routine declares the name itself.
    fn result_called(&mut self, name: Name) -> Option<Rc<Variable>> {
        let has_result = matches!(self.here.dialect, Dialect::Objfpc | Dialect::Delphi)
            && name.stem().eq_ignore_ascii_case("result");
        let declares = |scope: &super::Scope, key: Name| {
            scope.names.contains_key(&key) || scope.record.as_ref().is_some_and(|record| record.ty.field(key).is_some())
        };
        let result = name!("function-result");
        let scope = self
            .here
            .scopes
            .iter()
            .rev()
            .take_while(|scope| has_result && !declares(scope, name!("result")))
            .find(|scope| declares(scope, result))?;
        if let (Meaning::Variable(variable), ..) = &scope.names[&result] { Some(variable.clone()) } else { None }
    }

    pub(super) fn qualified(&mut self, unit: Name, name: Name, span: Span) -> Checked<Meaning> {
        let own = self.here.scopes[0]
            .names
            .get(&key(name))
            .filter(|_| unit == self.here.unit)
            .map(|(meaning, ..)| meaning.clone());
        match own.or_else(|| self.export(unit, key(name), span)) {
            Some(Meaning::Unknown) => Err(Reported),
            Some(meaning) => Ok(meaning),
            None => self.fail(span, format!("`{unit}` has no `{name}`")),
        }
    }

    /// The expression's value.
    pub(super) fn operand(&mut self, expr: &Node<written::Expr>) -> Checked<Operand> {
        let meaning = self.meaning(expr)?;
        self.evaluated(meaning, expr)
    }

    /// The value, where `wanted` decides whether the name of a routine calls it.
    pub(super) fn operand_for(&mut self, expr: &Node<written::Expr>, wanted: &Ty) -> Checked<Operand> {
        match (&wanted.form, &**expr) {
            (Form::Routine(signature), written::Expr::Unary(operator, routine)) if *operator == "@" => {
                self.routine_value(routine, Some(signature))
            }
            (Form::Routine(signature), written::Expr::Name(_) | written::Expr::Field(..)) => {
                self.routine_value(expr, Some(signature))
            }
            _ => self.operand(expr),
        }
    }

    pub(super) fn evaluated(&mut self, meaning: Meaning, expr: &Node<written::Expr>) -> Checked<Operand> {
        let span = expr.span();
        let operand = match meaning {
            Meaning::Routines(routines) if let Some(result) = self.result_read_as(&routines, expr) => {
                return Ok(self.variable(&result, span));
            }
            Meaning::Routines(_) | Meaning::Standard(_) => return self.call_value(meaning, &[], span),
            _ => self.uncalled(meaning, expr)?,
        };
        let calls_values = !matches!(self.here.dialect, Dialect::Turbo | Dialect::Objfpc) && operand.access().is_some();
        match &operand.ty.form {
            Form::Routine(signature)
                if calls_values
                    && signature.result.is_some()
                    && (signature.parameters.is_empty() || self.is_standard()) =>
            {
                self.call_value(Meaning::Operand(operand), &[], span)
            }
            _ => Ok(operand),
        }
    }

    pub(super) fn uncalled(&mut self, meaning: Meaning, expr: &Node<written::Expr>) -> Checked<Operand> {
        let (span, source) = (expr.span(), spelt(expr));
        match meaning {
            Meaning::Operand(operand) if matches!(**expr, written::Expr::Name(_)) => Ok(operand.at(span)),
            Meaning::Operand(operand) => Ok(Operand { span, ..operand }),
            Meaning::Variable(variable) => Ok(self.variable(&variable, span)),
            Meaning::Type(_) => self.fail(span, format!("{source} is a type, but a value is needed here")),
            Meaning::Unknown => Err(Reported),
            _ => self.fail(span, format!("{source} is not a value")),
        }
    }

    /// The result of the function that one of these is, if this point is inside it.
    fn result_of(&mut self, routines: &[Rc<Routine>]) -> Option<(usize, Rc<Variable>)> {
        let is_named = |routine: &Rc<Routine>| routines.iter().any(|named| named.name == routine.name);
        let depth =
            self.here.activations.iter().rposition(|activation| activation.routine.as_ref().is_some_and(is_named))?;
        Some((depth, self.here.activations[depth].result.clone()?))
    }

    /// In Free Pascal's own modes the bare name of the enclosing function reads its result; elsewhere it is a call.
    fn result_read_as(&mut self, routines: &[Rc<Routine>], expr: &written::Expr) -> Option<Rc<Variable>> {
        let needs_arguments = routines.iter().all(|routine| !routine.signature.parameters.is_empty());
        let reads =
            matches!(self.here.dialect, Dialect::Turbo | Dialect::Objfpc) || (needs_arguments && !self.is_standard());
        self.result_of(routines).filter(|_| reads && matches!(expr, written::Expr::Name(_))).map(|(_, result)| result)
    }

    /// The expression where it is to be changed, or may be: the name of a function is then its result.
    pub(super) fn target(&mut self, expr: &Node<written::Expr>) -> Checked<Operand> {
        match &**expr {
            written::Expr::Name(_) => {
                let meaning = self.meaning(expr)?;
                self.selected(meaning, expr, true)
            }
            written::Expr::Field(base, _)
                if matches!(**base, written::Expr::Name(_)) && matches!(self.meaning(base)?, Meaning::Unit(_)) =>
            {
                let meaning = self.meaning(expr)?;
                self.uncalled(meaning, expr)
            }
            written::Expr::Field(base, name) => {
                let record = self.target(base)?;
                self.require_selectable(&record)?;
                self.field(record, *name, expr.span())
            }
            _ => self.phrase(expr, true),
        }
    }

    fn selected(&mut self, meaning: Meaning, expr: &Node<written::Expr>, is_target: bool) -> Checked<Operand> {
        match &meaning {
            Meaning::Routines(routines) if is_target && let Some((depth, result)) = self.result_of(routines) => {
                self.here.activations[depth].is_result_set = true;
                let place = self.stored(self.variable(&result, expr.span()));
                Ok(Operand::place(&result.ty, place, Access { is_result: true, ..Access::variable() }))
            }
            Meaning::Routines(_) | Meaning::Standard(_) => {
                let value = self.evaluated(meaning, expr)?;
                if !is_target {
                    self.require_selectable(&value)?;
                }
                Ok(value)
            }
            _ => self.uncalled(meaning, expr),
        }
    }

    /// A variable that the statement changes.
    pub(super) fn changed(&mut self, expr: &Node<written::Expr>) -> Checked<Operand> {
        let target = self.target(expr)?;
        self.require_changeable(&target)?;
        Ok(target)
    }

    pub(super) fn require_changeable(&mut self, target: &Operand) -> Checked<()> {
        let (access, span) = (target.access().cloned().unwrap_or_default(), target.span);
        self.require(access.is_variable, span, "a variable is needed here")?;
        self.require(!access.is_read_only, span, "this parameter cannot be changed")?;
        if let Some(variable) = access.whole {
            self.require(
                !variable.is_counting.get(),
                span,
                "the variable of a `for` loop cannot be changed inside it",
            )?;
            if variable.depth < self.depth() {
                variable.threat.set(Some(span));
            }
        }
        Ok(())
    }

    fn require_selectable(&mut self, base: &Operand) -> Checked<()> {
        let is_proper = base.access().is_some_and(|access| access.is_variable && !access.is_result);
        if is_proper { Ok(()) } else { self.extension(base.span, "`[`, `.` or `^` after anything but a variable") }
    }

    fn phrase(&mut self, expr: &Node<written::Expr>, is_target: bool) -> Checked<Operand> {
        let span = expr.span();
        let mut base = |base: &Node<written::Expr>| {
            let base = if is_target { self.target(base) } else { self.operand(base) }?;
            self.require_selectable(&base).map(|()| base)
        };
        let operand = match &**expr {
            written::Expr::Index(array, index) => {
                let array = base(array)?;
                match &**index {
                    written::Expr::Range(first, last) => self.slice(array, first, last, span)?,
                    _ => {
                        let index = self.operand(index)?;
                        self.element(array, index, is_target, span)?
                    }
                }
            }
            written::Expr::Deref(pointer) => {
                let pointer = base(pointer)?;
                self.dereference(pointer, span)?
            }
            written::Expr::Call(callee, arguments) => match (self.meaning(callee)?, &arguments[..]) {
                (Meaning::Type(ty), [value]) => {
                    self.extension(span, "type casts")?;
                    let value = if is_target { self.target(value) } else { self.operand_for(value, &ty) }?;
                    self.cast(value, &ty, span)?
                }
                (callee, _) => self.call_value(callee, arguments, span)?,
            },
            written::Expr::Value(value) if value.ty.is_float() => self.real_literal(*value, span),
            written::Expr::Value(value) => self.integer_constant(value.bits.into(), span),
            written::Expr::Unsigned(value) => self.integer_constant((value.bits as u64).into(), span),
            written::Expr::Text(text) => self.string_constant(text.clone(), span),
            written::Expr::Nil => Operand::number(&self.types.nil, int(0, span)),
            written::Expr::Set(items) => self.list(items, span)?,
            written::Expr::Unary(operator, operand) if *operator == "@" => self.address_of(operand)?,
            written::Expr::Unary(operator, operand) => {
                let operand = self.operand(operand)?;
                self.prefix_operation(*operator, operand, span)?
            }
            written::Expr::Binary(operator, left, right) => {
                let (left, right) = (self.operand(left), self.operand(right));
                self.operation(*operator, left?, right?, span)?
            }
            written::Expr::Group(inner) if let [inner] = &inner[..] => match self.operand(inner)? {
                Operand { code: Code::Place(place, _), ty, .. } if self.is_standard() => Operand::temporary(&ty, place),
                other => other,
            },
            written::Expr::Name(_) | written::Expr::Field(..) => self.operand(expr)?,
            written::Expr::Format(..) => return self.fail(span, "only `write` and `str` take a width"),
            written::Expr::Group(_) | written::Expr::Range(..) | written::Expr::Initial(..) => {
                return self.fail(span, "one expression is needed here");
            }
        };
        Ok(Operand { span, ..operand })
    }

    /// Free Pascal gives a literal the narrowest type that holds it exactly.
    fn real_literal(&self, value: Value, span: Span) -> Operand {
        let exact = Type::F64.to_float(value.bits);
        let is_single = f64::from(exact as f32) == exact
            && !matches!(self.here.dialect, Dialect::Iso | Dialect::Beck)
            && !self.is_in_library();
        let (ty, width) = if is_single { (&self.types.single, Type::F32) } else { (&self.types.real, Type::F64) };
        Operand::number(ty, number(width, width.float_bits(exact), span))
    }

    fn address_of(&mut self, expr: &Node<written::Expr>) -> Checked<Operand> {
        if matches!(**expr, written::Expr::Name(_)) && matches!(self.meaning(expr)?, Meaning::Routines(_)) {
            return self.routine_value(expr, None);
        }
        let variable = self.target(expr)?;
        if matches!(variable.ty.form, Form::Routine(_)) && matches!(self.here.dialect, Dialect::Tp | Dialect::Delphi) {
            return Ok(Operand::number(&variable.ty, variable.value()));
        }
        self.require(variable.is_variable(), variable.span, "only a variable or a routine has an address")?;
        // It knows its target, but like any untyped pointer it can be assigned to every other.
        let pointer = Ty::pointer_to(variable.ty.clone()).called(name!("pointer"));
        Ok(Operand::number(&pointer, address(self.stored(variable))))
    }
}

pub fn spelt(expr: &written::Expr) -> String {
    match expr {
        written::Expr::Name(name) | written::Expr::Field(_, name) => format!("`{name}`"),
        _ => "this".to_owned(),
    }
}
