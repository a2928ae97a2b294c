//! Calls: choosing among overloads, routines as values, and what a call gives.

use super::expressions::spelt;
use super::prelude::*;
use super::types::POINTER_SIZE;

/// What a call turns out to be.
pub enum Outcome {
    Value(Operand),
    Action(Node<Stmt>),
}

impl Outcome {
    pub fn value(self, checker: &mut Checker, span: Span) -> Checked<Operand> {
        match self {
            Outcome::Value(value) => Ok(value),
            Outcome::Action(_) => checker.fail(span, "this is a procedure, and gives no value"),
        }
    }
}

impl Checker<'_, '_> {
    pub(super) fn call_statement(&mut self, written: &Node<written::Expr>) -> Checked<Node<Stmt>> {
        let span = written.span();
        let (callee, arguments) = if let written::Expr::Call(callee, arguments) = &**written {
            (callee, &arguments[..])
        } else {
            (written, &[][..])
        };
        let meaning = match self.meaning(callee)? {
            Meaning::Variable(variable) => Meaning::Operand(self.variable(&variable, span)),
            other => other,
        };
        let is_callable = match &meaning {
            Meaning::Operand(value) => matches!(value.ty.form, Form::Routine(_)),
            other => matches!(other, Meaning::Routines(_) | Meaning::Standard(_)),
        };
        if !is_callable {
            return self.fail(span, format!("{} is not a procedure; an assignment needs `:=`", spelt(callee)));
        }
        match self.call(meaning, arguments, span)? {
            Outcome::Action(action) => Ok(action),
            Outcome::Value(value) => {
                self.require(!self.is_standard(), span, "this is a function, and its result must be used")?;
                let (name, ty) = (self.fresh(name!("$unused")), value.ty.number_type());
                let result = if ty.is_some() { value.value() } else { address(self.stored(value)) };
                Ok(Stmt::Let(name, ty.unwrap_or(Type::I32), result).at(span))
            }
        }
    }

    pub(super) fn call_value(
        &mut self,
        callee: Meaning,
        arguments: &[Node<written::Expr>],
        span: Span,
    ) -> Checked<Operand> {
        self.call(callee, arguments, span)?.value(self, span)
    }

    fn call(&mut self, callee: Meaning, arguments: &[Node<written::Expr>], span: Span) -> Checked<Outcome> {
        let value = match callee {
            Meaning::Standard(standard) => return self.standard_call(standard, arguments, span),
            Meaning::Routines(mut routines) => {
                let operands =
                    self.arguments(&routines.iter().map(|routine| &*routine.signature).collect::<Vec<_>>(), arguments)?;
                // A program's own routine need not hide all the library's of that name.
                if !routines[0].is_in_library
                    && !self.is_standard()
                    && self.best_overload(&routines, &operands).is_none()
                    && let Some(Meaning::Routines(outer)) = self.find_outside(key(routines[0].written), span)
                    && self.best_overload(&outer, &operands).is_some()
                {
                    routines = outer;
                }
                return self.apply(&routines, operands, span);
            }
            Meaning::Variable(variable) => self.variable(&variable, span),
            Meaning::Operand(operand) => operand,
            _ => return self.fail(span, "only a procedure or a function can be called"),
        };
        let Form::Routine(signature) = &value.ty.form else {
            return self.fail(span, format!("only a procedure or a function can be called, and this is {}", value.ty));
        };
        let operands = self.arguments(&[signature], arguments)?;
        let passed = self.pass_all(signature, false, operands, span)?;
        Ok(outcome(Callee::Through(value.value()).at(span), signature, passed, span))
    }

    /// Whether an argument is a routine or a variable to be changed depends on what may be called.
    fn arguments(&mut self, signatures: &[&Signature], arguments: &[Node<written::Expr>]) -> Checked<Vec<Operand>> {
        let argument = |(position, argument): (usize, &Node<written::Expr>)| {
            let parameters = || signatures.iter().filter_map(|signature| signature.parameters.get(position));
            match parameters().find(|parameter| matches!(parameter.variable.ty.form, Form::Routine(_))) {
                _ if !self.is_standard()
                    && parameters().next().is_some()
                    && parameters().all(|parameter| parameter.mode == Mode::Var) =>
                {
                    self.target(argument)
                }
                Some(routine) => self.operand_for(argument, &routine.variable.ty),
                None => self.operand(argument),
            }
        };
        let checked: Vec<_> = arguments.iter().enumerate().map(argument).collect();
        checked.into_iter().collect()
    }

    pub(super) fn best_overload(&mut self, routines: &[Rc<Routine>], operands: &[Operand]) -> Option<Rc<Routine>> {
        let mut cost = |routine: &Rc<Routine>| {
            let parameters: Vec<_> =
                routine.signature.parameters.iter().filter(|parameter| !self.is_hidden(parameter)).collect();
            parameters.get(operands.len()..)?.iter().all(|parameter| parameter.default.is_some()).then_some(())?;
            let distances = parameters
                .iter()
                .zip(operands)
                .map(|(parameter, operand)| self.argument_distance(parameter, routine.is_in_library, operand));
            Some((distances.sum::<Option<u32>>()?, parameters.len()))
        };
        routines
            .iter()
            .filter_map(|routine| Some((cost(routine)?, routine)))
            .min_by_key(|(cost, _)| *cost)
            .map(|(_, routine)| routine.clone())
    }

    pub(super) fn apply(&mut self, routines: &[Rc<Routine>], operands: Vec<Operand>, span: Span) -> Checked<Outcome> {
        let routine = match routines {
            [only] => only.clone(),
            _ if let Some(best) = self.best_overload(routines, &operands) => best,
            _ => {
                let given: Vec<_> = operands.iter().map(|operand| self.described(operand)).collect();
                return self
                    .fail(span, format!("`{}` cannot be called with ({})", routines[0].written, given.join(", ")));
            }
        };
        if let Some(value) = self.known_result(&routine, &operands, span) {
            return Ok(Outcome::Value(value));
        }
        self.require_implicit_file(&routine, &operands, span)?;
        let (name, signature, operands) = self.with_further_arguments(&routine, operands, span)?;
        let passed = self.pass_all(&signature, routine.is_in_library, operands, span)?;
        if let (Some((operator, Some(ty))), Some(result)) =
            (routine.external.and_then(|name| Op::parse(name.stem())), &routine.signature.result)
        {
            let operands = passed
                .iter()
                .filter_map(|passed| if let Arg::Expr(number) = &**passed { Some(number.clone()) } else { None });
            return Ok(Outcome::Value(Operand::number(
                result,
                Expr::Op(Op { operator, ty }, operands.collect()).at(span),
            )));
        }
        Ok(outcome(Callee::Name(name).at(span), &routine.signature, passed, span))
    }

    /// Free Pascal allows these of the library's functions in constants.
    fn known_result(&self, routine: &Routine, operands: &[Operand], span: Span) -> Option<Operand> {
        let [operand] = operands else { return None };
        let known = (self.here.needs_constant && routine.is_in_library && operand.ty.is_numeric())
            .then(|| constant_of(&operand.real(Type::F64)))??;
        let function: fn(f64) -> f64 = match key(routine.written).stem() {
            "sin" => f64::sin,
            "cos" => f64::cos,
            "arctan" => f64::atan,
            "exp" => f64::exp,
            "ln" => f64::ln,
            "int" => f64::trunc,
            "frac" => f64::fract,
            _ => return None,
        };
        Some(Operand::number(
            &self.types.real,
            number(Type::F64, Type::F64.float_bits(function(Type::F64.to_float(known.bits))), span),
        ))
    }

    fn require_implicit_file(&mut self, routine: &Routine, operands: &[Operand], span: Span) -> Checked<()> {
        if routine.is_in_library && operands.is_empty() && self.is_standard() {
            self.standard_file(key(routine.written) == "page", span)?;
        }
        Ok(())
    }

    /// A routine that is named but not called; of several overloads, the one that is `wanted`.
    pub(super) fn routine_value(
        &mut self,
        expr: &Node<written::Expr>,
        wanted: Option<&Rc<Signature>>,
    ) -> Checked<Operand> {
        let (meaning, span) = (self.meaning(expr)?, expr.span());
        let routines = match &meaning {
            Meaning::Routines(routines) => routines,
            Meaning::Standard(_) => {
                return self.fail(span, format!("{} is built in, and cannot be passed", spelt(expr)));
            }
            _ => return self.uncalled(meaning, expr),
        };
        let is_wanted = |routine: &&Rc<Routine>| wanted.is_some_and(|wanted| routine.signature.matches(wanted, false));
        let routine = routines.iter().find(is_wanted).unwrap_or(&routines[0]).clone();
        if !is_wanted(&&routine)
            && routine.signature.result.as_ref().is_some_and(|result| matches!(result.form, Form::Routine(_)))
            && wanted.is_some()
        {
            return self.evaluated(meaning, expr);
        }
        self.require(
            !routine.is_in_library,
            span,
            format!("{} is the library's, and cannot be passed; call it from a routine of your own", spelt(expr)),
        )?;
        let ty = Ty::plain(Form::Routine(routine.signature.clone()), POINTER_SIZE);
        Ok(Operand::number(&ty, Expr::Routine(routine.name, Vec::new()).at(span)))
    }
}

fn outcome(callee: Node<Callee>, signature: &Signature, passed: Vec<Node<Arg>>, span: Span) -> Outcome {
    match &signature.result {
        None => Outcome::Action(Stmt::Do(callee, passed).at(span)),
        Some(ty) => Outcome::Value(match ty.number_type() {
            Some(number) if ty.is(Family::Boolean) => {
                Operand::within(ty, Expr::Call(callee, number, passed).at(span), Range { low: 0, high: 1 })
            }
            Some(number) => Operand::number(ty, Expr::Call(callee, number, passed).at(span)),
            None => Operand::temporary(ty, Place::Result(ty.kind(span), callee, passed).at(span)),
        }),
    }
}
