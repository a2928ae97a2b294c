//! `for`, and the bodies of all loops.

use super::prelude::*;

/// `for i in T` goes through the values of an ordinal type, and the indexes of an array type.
fn counted_by(ty: &Ty) -> &Ty {
    if let Form::Array(index, _) = &ty.form { index } else { ty }
}

impl Checker<'_, '_> {
    pub(super) fn loop_body(&mut self, body: &Node<written::Stmt>) -> Node<Stmt> {
        self.activation().loop_depth += 1;
        let body = self.inner_statement(body);
        self.activation().loop_depth -= 1;
        body
    }

    pub(super) fn for_to(
        &mut self,
        counter: &Node<written::Expr>,
        direction: Name,
        limits: [&Node<written::Expr>; 2],
        body: &Node<written::Stmt>,
        span: Span,
    ) -> Checked<Node<Stmt>> {
        let (counter, limits) = (self.counter(counter), limits.map(|limit| self.operand(limit)));
        let variable = counter.as_ref().ok().and_then(|counter| counter.access()?.whole.clone());
        let mark = |is_counting| variable.iter().for_each(|variable| variable.is_counting.set(is_counting));
        mark(self.here.dialect != Dialect::Tp);
        let body = self.loop_body(body);
        mark(false);
        let [first, last] = limits;
        self.count(counter?, direction, first?, last?, body, span)
    }

    fn counter(&mut self, written: &Node<written::Expr>) -> Checked<Operand> {
        let (counter, span) = (self.changed(written)?, written.span());
        self.require_ordinal(&counter)?;
        let variable = counter.access().and_then(|access| access.whole.clone());
        match variable.filter(|variable| variable.role == Role::Declared && variable.depth == self.depth()) {
            _ if !self.is_standard() => {
                let is_simple = matches!(&counter.code, Code::Place(place, _) if is_repeatable(place));
                self.require(is_simple, span, "a `for` loop counts with a plain variable")?;
            }
            None => return self.fail(span, "a `for` loop counts with a variable that its own block declares"),
            Some(variable) if let Some(threat) = variable.threat.get() => {
                self.report(span, "a `for` loop cannot count with a variable that a routine may change")
                    .related(threat, "it may here");
            }
            Some(_) => {}
        }
        Ok(counter)
    }

    fn count(
        &mut self,
        counter: Operand,
        direction: Name,
        first: Operand,
        last: Operand,
        body: Node<Stmt>,
        span: Span,
    ) -> Checked<Node<Stmt>> {
        let (ty, mut before, mut checks) = (counter.ty.clone(), Vec::new(), Vec::new());
        let mut limits = Vec::new();
        let is_known = first.ordinal_constant().zip(last.ordinal_constant());
        let is_empty =
            is_known.is_some_and(|(first, last)| if direction == "to" { first > last } else { first < last });
        for limit in [first, last] {
            self.require_convertible(&limit, &ty)?;
            let is_inside = ty.range().is_some_and(|range| range.covers(limit.range()));
            // A limit that is out of range is no error if the loop does not run, so it must not wrap into range either.
            limits.push(if is_inside || !(self.here.switches.checks_ranges || self.is_iso()) {
                self.convert(limit, &ty)?.value()
            } else {
                let kept = self.named_value(limit, &mut before);
                if self.here.switches.checks_ranges && !is_empty {
                    let checked = self.convert(kept.clone(), &ty)?;
                    self.named_value(checked, &mut checks);
                }
                kept.bits(ty.number_type().unwrap_or(Type::I32))
            });
        }
        let (last, first) = (limits.remove(1), limits.remove(0));
        before.push(
            Stmt::Count(direction, ty.kind(span), self.stored(counter), first, last, seq(checks, span), body).at(span),
        );
        Ok(seq(before, span))
    }

    /// Adds to `steps` what works the number out, and gives a name for it.
    pub(super) fn named_value(&mut self, operand: Operand, steps: &mut Vec<Node<Stmt>>) -> Operand {
        let (Some(ty), None) = (operand.ty.number_type(), operand.constant()) else { return operand };
        let (name, span) = (self.fresh(name!("$kept")), operand.span);
        steps.push(Stmt::Let(name, ty, operand.value()).at(span));
        Operand::within(&operand.ty, Expr::Local(name, ty).at(span), operand.range())
    }

    /// Counts through the type, through the set's base type, or through the indexes.
    pub(super) fn for_in(
        &mut self,
        variable: &Node<written::Expr>,
        source: &Node<written::Expr>,
        body: &Node<written::Stmt>,
        span: Span,
    ) -> Checked<Node<Stmt>> {
        let (variable, source, body) =
            (self.changed(variable), self.meaning(source).map(|meaning| (meaning, source)), self.loop_body(body));
        let (variable, source) = match source? {
            (Meaning::Type(ty), _) if let Some(Range { low, high }) = counted_by(&ty).range() => {
                let ty = counted_by(&ty);
                return self.count(
                    variable?,
                    name!("to"),
                    Operand::ordinal(ty, low, span),
                    Operand::ordinal(ty, high, span),
                    body,
                    span,
                );
            }
            (meaning, written) => (variable?, self.evaluated(meaning, written)?),
        };
        let source = match &source.code {
            Code::List(items)
                if variable.ty.range().is_none()
                    || items.iter().any(|(item, _)| {
                        item.ordinal_constant().is_some_and(|value| !Range::BYTE.covers(Range::only(value)))
                    }) =>
            {
                self.list_as_array(&source, &variable.ty)?
            }
            Code::List(_) => self.list_as_set(&source)?,
            _ => source,
        };
        let mut steps = Vec::new();
        let source = match source.ty.form {
            Form::Set { .. } | Form::Dynamic(_) => self.kept_copy(source.clone(), &source.ty, &mut steps)?,
            _ if source.ty.element().is_none() && source.is_string() => {
                self.kept_copy(source, &self.types.long_string.clone(), &mut steps)?
            }
            _ => source,
        };
        let is_bound = !matches!(&source.code, Code::Place(place, _) if is_fixed(place));
        steps.push(self.binding(source, is_bound, |this, source| this.visit_each(variable, source, body, span))?);
        Ok(seq(steps, span))
    }

    fn kept_copy(&mut self, source: Operand, ty: &Ty, steps: &mut Vec<Node<Stmt>>) -> Checked<Operand> {
        let copy = self.hidden_variable(name!("$source"), ty, source.span);
        steps.push(self.assignment(copy.clone(), source)?);
        Ok(copy)
    }

    fn visit_each(&mut self, variable: Operand, source: Operand, body: Node<Stmt>, span: Span) -> Checked<Node<Stmt>> {
        let (first, last) = match &source.ty.form {
            Form::Long => (self.integer_constant(1, span), self.length(source.clone())?),
            _ => (self.limit(&source, false)?, self.limit(&source, true)?),
        };
        let ty = if first.ty.is(Family::Integer) { self.types.long_int.clone() } else { first.ty.clone() };
        let index = self.hidden_variable(name!("$index"), &ty, span);
        let round = match source.ty.form {
            Form::Set { .. } => {
                let is_member = self.operation(name!("in"), index.clone(), source, span)?.value();
                Stmt::When(is_member, seq([self.assignment(variable, index.clone())?, body], span)).at(span)
            }
            _ => {
                let element = self.element(source, index.clone(), false, span)?;
                seq([self.assignment(variable, element)?, body], span)
            }
        };
        self.count(index, name!("to"), first, last, round, span)
    }
}
