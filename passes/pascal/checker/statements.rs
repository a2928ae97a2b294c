//! Statements other than loops.

use super::prelude::*;
use super::scopes::Scope;

/// The values that a switch on a subject in this range can tell apart, in runs that keep their order when taken as signed.
fn signed_runs(subject: Range) -> Vec<Range> {
    match [Range::I32, Range::I64].into_iter().find(|all| all.covers(subject)) {
        Some(all) => vec![all],
        None => vec![Range { low: 0, ..Range::I64 }, Range { low: Range::I64.high + 1, ..Range::U64 }],
    }
}

impl Checker<'_, '_> {
    /// After an error the statement is left out, and checking goes on with the next.
    pub(super) fn statement(&mut self, statement: &Node<written::Stmt>) -> Node<Stmt> {
        self.checked_statement(statement).unwrap_or_else(|Reported| nothing(statement.span()))
    }

    pub(super) fn inner_statement(&mut self, statement: &Node<written::Stmt>) -> Node<Stmt> {
        self.nested(|this| this.statement(statement))
    }

    fn checked_statement(&mut self, statement: &Node<written::Stmt>) -> Checked<Node<Stmt>> {
        let span = statement.span();
        let form = match &**statement {
            written::Stmt::Seq(steps) => {
                return Ok(self.nested(|this| seq(steps.iter().map(|step| this.statement(step)), span)));
            }
            written::Stmt::Directive(switch) => {
                self.switch(*switch);
                Stmt::Seq(Vec::new())
            }
            written::Stmt::Assign(target, value) => {
                let target = self.changed(target);
                let value = match &target {
                    Ok(target) => self.operand_for(value, &target.ty),
                    Err(Reported) => self.operand(value),
                };
                let (target, value) = (target?, value?);
                if let Some(variable) = target.access().and_then(|access| access.whole.as_ref()) {
                    variable.note_assignment(&value);
                }
                return self.assignment(target, value);
            }
            written::Stmt::Update(operator, target, value) => {
                let (target, value) = (self.changed(target)?, self.operand(value)?);
                return self.update(target, |this, old| this.operation(*operator, old, value, span));
            }
            written::Stmt::Do(call) => return self.call_statement(call),
            written::Stmt::If(test, then, otherwise) => return self.if_statement(test, then, otherwise.first(), span),
            written::Stmt::While(test, body) => {
                let (test, body) = (self.condition(test), self.loop_body(body));
                Stmt::While(test?, body)
            }
            written::Stmt::Repeat(body, done) => Stmt::Repeat(self.loop_body(body), self.condition(done)?),
            written::Stmt::For(counter, direction, first, last, body) => {
                return self.for_to(counter, *direction, [first, last], body, span);
            }
            written::Stmt::ForIn(variable, source, body) => return self.for_in(variable, source, body, span),
            written::Stmt::Case(subject, arms, otherwise) => {
                self.case_statement(subject, arms, otherwise.first(), span)?
            }
            written::Stmt::With(record, body) => return self.with_statement(record, body),
            written::Stmt::Labelled(label, inner) => {
                let (label, inner) = (self.place_label(*label, span), self.statement(inner));
                Stmt::Seq(vec![label?, inner])
            }
            written::Stmt::Goto(label) => self.goto(*label, span)?,
            written::Stmt::Tally(counter) => return Ok(perform("sys-count", args([int(counter.bits, span)]), span)),
        };
        Ok(form.at(span))
    }

    pub(super) fn condition(&mut self, test: &Node<written::Expr>) -> Checked<Node<Expr>> {
        let test = self.operand(test)?;
        if !test.ty.is(Family::Boolean) {
            return self.fail(test.span, format!("a condition must be boolean, but this is {}", test.ty));
        }
        Ok(test.value())
    }

    fn if_statement(
        &mut self,
        test: &Node<written::Expr>,
        then: &Node<written::Stmt>,
        otherwise: Option<&Node<written::Stmt>>,
        span: Span,
    ) -> Checked<Node<Stmt>> {
        let test = self.condition(test);
        // What a setting rules out in the library is not even read, and so is not linked.
        if let Some(known) = test.as_ref().ok().and_then(|test| constant_of(test)).filter(|_| self.is_in_library()) {
            let taken = if known.bits != 0 { Some(then) } else { otherwise };
            return Ok(taken.map_or(nothing(span), |taken| self.statement(taken)));
        }
        let form = match (self.inner_statement(then), otherwise.map(|otherwise| self.inner_statement(otherwise))) {
            (then, Some(otherwise)) => Stmt::If(test?, then, otherwise),
            (then, None) => Stmt::When(test?, then),
        };
        Ok(form.at(span))
    }

    fn case_statement(
        &mut self,
        subject: &Node<written::Expr>,
        arms: &[Node<written::Arm>],
        otherwise: Option<&Node<written::Stmt>>,
        span: Span,
    ) -> Checked<Stmt> {
        let subject = self.operand(subject)?;
        if subject.ty.range().is_none() && subject.is_string() && !self.is_standard() {
            return self.string_case(subject, arms, otherwise, span);
        }
        self.require_ordinal(&subject)?;
        let width = if Range::I32.covers(subject.range()) { Type::I32 } else { Type::I64 };
        let runs = signed_runs(subject.range());
        let possible = |label: Range| runs.iter().filter_map(move |run| run.overlap(label));
        let (mut taken, mut built) = (Vec::new(), Vec::new());
        for arm in arms {
            let member = |Range { low, high }| {
                let [first, last] = [low, high].map(|limit| number(width, limit as i64, arm.span()));
                typed::Member { first, last }.at(arm.span())
            };
            let labels = self.case_labels(&arm.labels, &subject.ty, &mut taken).unwrap_or_default();
            built.push(
                typed::Arm {
                    labels: labels.into_iter().flat_map(possible).map(member).collect(),
                    body: self.inner_statement(&arm.body),
                }
                .at(arm.span()),
            );
        }
        let otherwise = match otherwise {
            Some(otherwise) => self.inner_statement(otherwise),
            None if self.is_auditing() => Stmt::Check(int(0, span), name!("rt-NoCaseLabel")).at(span),
            None => nothing(span),
        };
        Ok(Stmt::Select(subject.bits(width), built, otherwise))
    }

    /// The labels of one arm or variant. `taken` has those before it, in order of value.
    pub(super) fn case_labels(
        &mut self,
        labels: &[Node<written::Expr>],
        ty: &Ty,
        taken: &mut Vec<Range>,
    ) -> Checked<Vec<Range>> {
        let label = |label: &Node<written::Expr>| {
            let (first, last) =
                if let written::Expr::Range(first, last) = &**label { (first, last) } else { (label, label) };
            let ((own, low), (other, high)) = (self.ordinal_constant(first)?, self.ordinal_constant(last)?);
            if own.family() != ty.family() || other.family() != ty.family() {
                return self.fail(label.span(), format!("this label is {own}, but the choice is on {ty}"));
            }
            self.require(low <= high, label.span(), "the lower limit is above the upper")?;
            let position = taken.partition_point(|earlier| earlier.high < low);
            if let Some(earlier) = taken.get(position).filter(|earlier| earlier.low <= high) {
                return self.fail(label.span(), format!("{} is a label twice", ty.spell(earlier.low.max(low))));
            }
            Ok(*taken.insert_mut(position, Range { low, high }))
        };
        labels.iter().map(label).collect()
    }

    fn string_case(
        &mut self,
        subject: Operand,
        arms: &[Node<written::Arm>],
        otherwise: Option<&Node<written::Stmt>>,
        span: Span,
    ) -> Checked<Stmt> {
        let kept = self.hidden_variable(name!("$subject"), &self.types.long_string.clone(), span);
        let mut tested = Vec::new();
        for arm in arms {
            let mut any = int(0, span);
            for label in &arm.labels {
                let (first, last) =
                    if let written::Expr::Range(first, last) = &**label { (first, last) } else { (label, label) };
                let (first, last) = (self.constant(first)?, self.constant(last)?);
                let above = self.operation(name!("<="), first, kept.clone(), span)?.value();
                let below = self.operation(name!("<="), kept.clone(), last, span)?.value();
                any = Expr::Or(any, Expr::And(above, below).at(span)).at(span);
            }
            tested.push((any, self.inner_statement(&arm.body)));
        }
        let otherwise = otherwise.map_or(nothing(span), |otherwise| self.inner_statement(otherwise));
        let ladder = tested.into_iter().rfold(otherwise, |rest, (test, body)| Stmt::If(test, body, rest).at(span));
        Ok(Stmt::Seq(vec![self.assignment(kept, subject)?, ladder]))
    }

    fn with_statement(&mut self, record: &Node<written::Expr>, body: &Node<written::Stmt>) -> Checked<Node<Stmt>> {
        let record = if self.is_standard() { self.operand(record) } else { self.target(record) }?;
        if !matches!(record.ty.form, Form::Record(_)) || (self.is_standard() && !record.is_variable()) {
            return self.fail(record.span, format!("`with` needs a record variable, but this is {}", record.ty));
        }
        let is_bound = !matches!(&record.code, Code::Place(place, _) if is_fixed(place));
        self.binding(record, is_bound, |this, record| {
            let referred = this.stored(record.clone());
            let body =
                this.scoped(Scope { record: Some(record), ..Scope::default() }, |this| this.inner_statement(body)).0;
            Ok(this.while_referring(referred, body))
        })
    }

    /// Hands `work` the variable, worked out beforehand if `is_bound`.
    pub(super) fn binding(
        &mut self,
        variable: Operand,
        is_bound: bool,
        work: impl FnOnce(&mut Self, Operand) -> Checked<Node<Stmt>>,
    ) -> Checked<Node<Stmt>> {
        let (Code::Place(place, access), true) = (&variable.code, is_bound) else { return work(self, variable) };
        let (name, span) = (self.fresh(name!("$with")), variable.span);
        let body = work(self, Operand::place(&variable.ty, Place::Bound(name).at(span), access.clone()))?;
        Ok(Stmt::With(name, place.clone(), body).at(span))
    }

    /// Hands `work` the variable in a form that it may mention more than once.
    pub(super) fn sharing(
        &mut self,
        variable: Operand,
        work: impl FnOnce(&mut Self, Operand) -> Checked<Node<Stmt>>,
    ) -> Checked<Node<Stmt>> {
        let is_bound = matches!(&variable.code, Code::Place(place, _) if !is_repeatable(place));
        self.binding(variable, is_bound, work)
    }

    pub(super) fn update(
        &mut self,
        target: Operand,
        new_value: impl FnOnce(&mut Self, Operand) -> Checked<Operand>,
    ) -> Checked<Node<Stmt>> {
        self.sharing(target, |this, target| {
            let value = new_value(this, target.clone())?;
            this.assignment(target, value)
        })
    }

    pub(super) fn assignment(&mut self, target: Operand, value: Operand) -> Checked<Node<Stmt>> {
        let (ty, span) = (target.ty.clone(), target.span);
        self.require(!ty.layout.has_file, span, "a file cannot be assigned")?;
        let is_array_copy = ty.element().is_some() && ty.is_like(&value.ty);
        if target.is_string()
            && ty.number_type().is_none()
            && value.is_string()
            && !is_array_copy
            && !matches!(ty.form, Form::Open(..) | Form::Conformant { .. })
        {
            self.require_convertible(&value, &ty)?;
            return Ok(self.put_string(target, value));
        }
        let (tag_of, value) = (target.access().and_then(|access| access.tag_of.clone()), self.convert(value, &ty)?);
        let (target, value) = (self.whole(target), self.whole(value));
        let place = self.stored(target);
        let form = match ty.form {
            Form::Conformant { .. } => {
                let (count, element) = self.innermost_elements(&ty, span);
                return Ok(self.copy_elements(place, value, count, &element));
            }
            Form::Open(..) | Form::Untyped => return self.fail(span, format!("{ty} cannot be assigned as a whole")),
            _ if ty.number_type().is_some() => Stmt::Put(ty.kind(span), place, value.value()),
            _ => Stmt::Copy(ty.kind(span), place, self.stored(value)),
        };
        Ok(seq(
            [form.at(span)].into_iter().chain(tag_of.and_then(|(part, record)| self.after_tag_change(&part, record))),
            span,
        ))
    }

    pub(super) fn copy_elements(
        &mut self,
        target: Node<Place>,
        source: Operand,
        count: Node<Expr>,
        element: &Ty,
    ) -> Node<Stmt> {
        let (span, source) = (target.span(), self.stored(source));
        let routine = if self.is_auditing() { "rt-CopyTracked" } else { "sys-copy" };
        perform(routine, args([address(target), address(source), by(Operator::Mul, count, element.size())]), span)
    }
}
