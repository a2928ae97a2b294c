//! The built-in procedures, other than those for input and output.

use super::prelude::*;

impl Checker<'_, '_> {
    pub(super) fn standard_procedure(
        &mut self,
        name: &str,
        arguments: &[Node<written::Expr>],
        span: Span,
    ) -> Checked<Node<Stmt>> {
        match (name, arguments) {
            ("new", [pointer, tags @ ..]) => self.allocate(pointer, tags, span),
            ("dispose", [pointer, tags @ ..]) => self.dispose(pointer, tags, span),
            ("pack", [loose, index, packed]) => self.pack(loose, index, packed, true, span),
            ("unpack", [packed, loose, index]) => self.pack(loose, index, packed, false, span),
            ("inc" | "dec", [variable, step @ ..]) => self.step(variable, step.first(), name == "inc", span),
            ("include" | "exclude", [set, member]) => {
                let (set, member) = (self.changed(set)?, self.list(std::slice::from_ref(member), span)?);
                self.update(set, |this, set| {
                    this.operation(if name == "include" { name!("+") } else { name!("-") }, set, member, span)
                })
            }
            ("setlength", [variable, lengths @ ..]) => {
                let (variable, mut steps) = (self.changed(variable)?, Vec::new());
                let mut kept = Vec::new();
                for length in lengths {
                    let length = self.operand(length)?;
                    let length = self.convert(length, &self.types.long_int.clone())?;
                    kept.push(self.named_value(length, &mut steps));
                }
                steps.push(self.sharing(variable, |this, variable| this.resize(variable, &kept, span))?);
                Ok(seq(steps, span))
            }
            ("assert", [test, message @ ..]) => {
                let test = self.condition(test)?;
                let message = message
                    .first()
                    .map_or(Ok(self.string_constant(b"assertion failed"[..].into(), span)), |message| {
                        self.operand(message)
                    })?;
                self.require_convertible(&message, &self.types.long_string.clone())?;
                let failure = perform("rt-Fail", vec![self.chars(message), arg(line(span))], span);
                Ok(if self.here.switches.checks_assertions {
                    Stmt::When(not(test), failure).at(span)
                } else {
                    nothing(span)
                })
            }
            ("exit", [value]) => {
                let Some(result) = self.activation().result.clone() else {
                    return self.fail(span, "only in a function can `exit` take a value");
                };
                let value = self.operand_for(value, &result.ty)?;
                Ok(seq([self.assignment(self.variable(&result, span), value)?, Stmt::Exit.at(span)], span))
            }
            ("exit", _) => Ok(self.exit().at(span)),
            _ if self.activation().loop_depth == 0 => self.fail(span, format!("`{name}` is not inside a loop")),
            _ => Ok(if name == "break" { Stmt::Break } else { Stmt::Continue }.at(span)),
        }
    }

    fn step(
        &mut self,
        variable: &Node<written::Expr>,
        step: Option<&Node<written::Expr>>,
        is_up: bool,
        span: Span,
    ) -> Checked<Node<Stmt>> {
        let (variable, step) =
            (self.changed(variable)?, step.map_or(Ok(self.integer_constant(1, span)), |step| self.operand(step))?);
        self.require_ordinal(&step)?;
        self.update(variable, |this, old| {
            if old.ty.target().is_some() {
                return this.operation(if is_up { name!("+") } else { name!("-") }, old, step, span);
            }
            this.require_ordinal(&old)?;
            let ty = old.ty.clone();
            this.stepped(old, if is_up { Operator::Add } else { Operator::Sub }, step, &ty)
        })
    }

    fn target_type(&mut self, pointer: &Operand) -> Checked<Ty> {
        match &pointer.ty.form {
            Form::Pointer(target) if pointer.ty != self.types.pointer => target.get().cloned().ok_or(Reported),
            _ => self.fail(pointer.span, format!("a typed pointer is needed here, but this is {}", pointer.ty)),
        }
    }

    /// The variants that the constants of a `new` or a `dispose` select, level by level.
    fn selected_variants(&mut self, record: &Ty, tags: &[Node<written::Expr>]) -> Checked<Vec<usize>> {
        let mut part = record.variant_part().cloned();
        let select = |tag: &Node<written::Expr>| {
            let (ty, value) = self.ordinal_constant(tag)?;
            let is_plain =
                !matches!(**tag, written::Expr::Group(_) | written::Expr::Binary(..) | written::Expr::Call(..));
            let selected =
                part.take().filter(|part| part.tag_type.family() == ty.family() && (is_plain || !self.is_standard()));
            let Some((outer, position)) = selected.and_then(|part| Some((part.clone(), part.selected_by(value)?)))
            else {
                return self.fail(tag.span(), format!("this selects no variant of {record}"));
            };
            part = outer.variants[position].inner.clone();
            Ok(position)
        };
        tags.iter().map(select).collect()
    }

    fn allocate(
        &mut self,
        pointer: &Node<written::Expr>,
        tags: &[Node<written::Expr>],
        span: Span,
    ) -> Checked<Node<Stmt>> {
        let pointer = if self.is_standard() { self.operand(pointer) } else { self.target(pointer) }?;
        self.require_changeable(&pointer)?;
        let target = self.target_type(&pointer)?;
        self.require_room(&target, span)?;
        let (variants, mut steps) = (self.selected_variants(&target, tags)?, Vec::new());
        let mut fresh = Operand::number(&pointer.ty, Expr::New(target.kind(span)).at(span));
        if self.is_auditing() {
            fresh = self.named_value(fresh, &mut steps);
            steps.extend(self.after_new(fresh.value(), &target, &variants));
        }
        steps.push(self.assignment(pointer, fresh)?);
        Ok(seq(steps, span))
    }

    fn dispose(
        &mut self,
        pointer: &Node<written::Expr>,
        tags: &[Node<written::Expr>],
        span: Span,
    ) -> Checked<Node<Stmt>> {
        let pointer = self.operand(pointer)?;
        let target = self.target_type(&pointer)?;
        let (variants, mut steps) = (self.selected_variants(&target, tags)?, Vec::new());
        if self.is_auditing() {
            let pointer = self.named_value(pointer, &mut steps);
            steps.extend(self.instead_of_dispose(pointer.value(), &target, &variants));
        } else {
            steps.push(Stmt::Dispose(target.kind(span), pointer.value()).at(span));
        }
        Ok(seq(steps, span))
    }

    /// Packed arrays are laid out as others are, so both ways are a plain copy.
    fn pack(
        &mut self,
        loose: &Node<written::Expr>,
        index: &Node<written::Expr>,
        packed: &Node<written::Expr>,
        is_packing: bool,
        span: Span,
    ) -> Checked<Node<Stmt>> {
        let (loose, index, packed) = (self.operand(loose)?, self.operand(index)?, self.operand(packed)?);
        for (array, is_packed) in [(&loose, false), (&packed, true)] {
            let is_right = array.is_variable()
                && matches!(array.ty.form, Form::Array(..) | Form::Conformant { .. })
                && array.ty.is_packed == is_packed;
            self.require(
                is_right,
                array.span,
                format!("an array variable that is {}packed is needed here", if is_packed { "" } else { "not " }),
            )?;
        }
        let element = packed.ty.element().cloned().ok_or(Reported)?;
        let are_alike =
            loose.ty.element().is_some_and(|own| own.is_same(&element, self.is_standard())) && !element.layout.has_file;
        self.require(
            are_alike,
            span,
            "the two arrays must have the same type of element, and one that can be assigned",
        )?;
        let (mut steps, count) = (Vec::new(), self.element_count(&packed.ty, span));
        let index = self.named_value(index, &mut steps);
        let (bounds, start) =
            (self.bounds(&loose.ty, span).ok_or(Reported)?, self.element(loose, index.clone(), !is_packing, span)?);
        if self.here.switches.checks_ranges {
            let after = binary(
                Operator::Add,
                Type::I64,
                index.bits(Type::I64),
                unary(Operator::ToI64, Type::I32, count.clone()),
            );
            let last =
                Operand::number(&self.types.int64, binary(Operator::Sub, Type::I64, after, number(Type::I64, 1, span)));
            let checked = self.checked_index(&last, bounds)?;
            self.named_value(Operand::number(&self.types.long_int, checked), &mut steps);
        }
        let (target, source) = if is_packing { (packed, start) } else { (start, packed) };
        let (target, source) = (self.stored(target), self.elements_defined(source, &element, count.clone()));
        steps.push(self.copy_elements(target, source, count, &element));
        Ok(seq(steps, span))
    }
}
