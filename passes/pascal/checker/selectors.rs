//! The parts of variables: fields, elements, slices, and what pointers and files lead to.

use super::prelude::*;

impl Checker<'_, '_> {
    /// Where the operand lies; a number or a constant is put somewhere first.
    pub(super) fn stored(&mut self, operand: Operand) -> Node<Place> {
        let span = operand.span;
        match operand.code {
            Code::Place(place, _) => place,
            Code::Text(text) => Place::Constant([&text[..], &[0]].concat().into()).at(span),
            Code::Number(value, _) => {
                let (name, kind) = (self.fresh(name!("$value")), operand.ty.kind(span));
                Place::Scratch(kind.clone(), name, Stmt::Put(kind, Place::Name(name).at(span), value).at(span)).at(span)
            }
            Code::List(_) => {
                self.list_as_set(&operand).map_or(Place::Members(Vec::new()).at(span), |set| self.stored(set))
            }
        }
    }

    /// A temporary of this type, and what `fill` does to it.
    pub(super) fn scratch(
        &mut self,
        ty: &Ty,
        span: Span,
        fill: impl FnOnce(&mut Self, Operand) -> Checked<Node<Stmt>>,
    ) -> Checked<Operand> {
        let name = self.fresh(name!("$value"));
        let filling = fill(self, Operand::place(ty, Place::Name(name).at(span), Access::variable()))?;
        Ok(Operand::temporary(ty, Place::Scratch(ty.kind(span), name, filling).at(span)))
    }

    /// The place, worked out once, after whatever `guard` does with it.
    pub(super) fn guarded(
        &mut self,
        place: Node<Place>,
        guard: impl FnOnce(&mut Self, Node<Place>) -> Node<Stmt>,
    ) -> Node<Place> {
        let (name, span) = (self.fresh(name!("$guarded")), place.span());
        let bound = Place::Bound(name).at(span);
        at(Expr::Then(Stmt::With(name, place, guard(self, bound.clone())).at(span), address(bound)).at(span))
    }

    pub(super) fn field(&mut self, record: Operand, name: Name, span: Span) -> Checked<Operand> {
        let record = match record.ty.target() {
            Some(_) if self.here.dialect == Dialect::Delphi => self.dereference(record, span)?,
            _ => record,
        };
        let (ty, access) = (record.ty.clone(), record.access().cloned().unwrap_or_default());
        let Some(field) = ty.field(key(name)) else {
            match &ty.form {
                Form::Record(known) => self
                    .report(span, format!("{ty} has no field `{name}`"))
                    .suggest(name.stem(), known.fields.values().map(|field| field.name.stem())),
                Form::Pointer(_) => {
                    self.report(span, format!("{ty} is a pointer, and has no fields")).help(format!("write `^.{name}`"))
                }
                _ => self.report(span, format!("{ty} is not a record, and has no field `{name}`")),
            };
            return Err(Reported);
        };
        let place = self.stored(record);
        let (place, tag_of) = self.in_variant(place, &ty, field);
        Ok(Operand::place(
            &field.ty,
            Place::Field(place, field.name, field.offset).at(span),
            Access { tag_of, ..access.part(&ty) },
        ))
    }

    pub(super) fn extent(&self, extent: &Extent, span: Span) -> Node<Expr> {
        match extent {
            Extent::Parameter(variable) => self.variable(variable, span).value(),
            Extent::Computed(expr) => expr.clone(),
        }
    }

    /// The first and the last index of an array whose type says what they are.
    pub(super) fn bounds(&self, array: &Ty, span: Span) -> Option<[Operand; 2]> {
        Some(match &array.form {
            Form::Array(index, _) => {
                [index.range()?.low, index.range()?.high].map(|limit| Operand::ordinal(index, limit, span))
            }
            Form::Conformant { low, high, .. } => [low, high].map(|bound| self.variable(bound, span)),
            Form::Open(count, _) => [int(0, span), by(Operator::Sub, self.extent(count, span), 1)]
                .map(|limit| Operand::number(&self.types.long_int, limit)),
            Form::Short(room) => [0, *room].map(|limit| self.integer_constant(limit.into(), span)),
            Form::OpenString(room) => {
                [int(0, span), self.extent(room, span)].map(|limit| Operand::number(&self.types.long_int, limit))
            }
            _ => return None,
        })
    }

    pub(super) fn element_count(&self, array: &Ty, span: Span) -> Node<Expr> {
        match (&array.form, self.bounds(array, span)) {
            (Form::Open(count, _), _) => self.extent(count, span),
            (_, Some([low, high])) => {
                by(Operator::Add, binary(Operator::Sub, Type::I32, high.bits(Type::I32), low.bits(Type::I32)), 1)
            }
            (_, None) => int(1, span),
        }
    }

    /// The first element type inside that has a known size, and how many there are of it.
    pub(super) fn innermost_elements(&self, ty: &Ty, span: Span) -> (Node<Expr>, Ty) {
        let (Form::Open(_, element) | Form::Conformant { element, .. }) = &ty.form else {
            return (int(1, span), ty.clone());
        };
        let ((inner, innermost), count) = (self.innermost_elements(element, span), self.element_count(ty, span));
        (if innermost == *element { count } else { binary(Operator::Mul, Type::I32, count, inner) }, innermost)
    }

    pub(super) fn size_of(&self, ty: &Ty, span: Span) -> Node<Expr> {
        let (count, element) = self.innermost_elements(ty, span);
        by(Operator::Mul, count, element.size())
    }

    pub(super) fn element(&mut self, array: Operand, index: Operand, is_target: bool, span: Span) -> Checked<Operand> {
        if self.here.dialect == Dialect::Delphi
            && array.ty.target().is_some_and(|target| matches!(target.form, Form::Array(..)))
        {
            let array = self.dereference(array, span)?;
            return self.element(array, index, is_target, span);
        }
        let (ty, access) = (array.ty.clone(), array.access().cloned().unwrap_or_default().part(&array.ty));
        let index_type = match &ty.form {
            Form::Array(index, _) | Form::Conformant { index, .. } => index.clone(),
            _ => self.types.long_int.clone(),
        };
        if index.ty.family() != index_type.family()
            && (ty.element().is_some() || array.is_string() || ty.target().is_some())
        {
            return self.fail(index.span, format!("this index is {}, but {index_type} is needed", index.ty));
        }
        let element = ty.element().or(ty.target()).unwrap_or(&self.types.char).clone();
        let (size, one) = (self.size_of(&element, span), self.integer_constant(1, span));
        let (base, first, position, access) = match (&ty.form, &array.code) {
            (_, Code::Text(text))
                if let Some(&byte) =
                    index.ordinal_constant().and_then(|nth| text.get(usize::try_from(nth - 1).ok()?)) =>
            {
                return Ok(Operand::ordinal(&self.types.char, byte.into(), span));
            }
            (_, Code::Text(text)) => {
                let position = self.checked_index(&index, [one, self.integer_constant(text.len() as i128, span)])?;
                (self.stored(array), int(1, span), position, access)
            }
            (Form::Pointer(_), _) if element != self.types.untyped && !self.is_standard() => {
                (at(array.value()), int(0, span), index.bits(Type::I32), Access::variable())
            }
            (Form::Long | Form::Dynamic(_), _) => return self.counted_element(array, index, &element, is_target, span),
            _ if let Some(bounds) = self.bounds(&ty, span) => {
                (self.stored(array), bounds[0].bits(Type::I32), self.checked_index(&index, bounds)?, access)
            }
            _ => return self.fail(span, format!("{ty} is not an array, and has no elements")),
        };
        Ok(Operand::place(&element, Place::Index(base, position, first, size).at(span), access))
    }

    fn counted_element(
        &mut self,
        array: Operand,
        index: Operand,
        element: &Ty,
        is_target: bool,
        span: Span,
    ) -> Checked<Operand> {
        let (is_string, access) =
            (matches!(array.ty.form, Form::Long), array.access().cloned().unwrap_or_default().part(&array.ty));
        let first = int(is_string.into(), span);
        let mut variable = self.stored(array);
        if is_string && is_target && !access.is_read_only {
            variable = self.guarded(variable, |_, string| perform("rt-Unshare", args([address(string)]), span));
        }
        let mut steps = Vec::new();
        let mut reference = Operand::number(&self.types.pointer, word(variable));
        let mut position = index.bits(Type::I32);
        if self.here.switches.checks_ranges {
            reference = self.named_value(reference, &mut steps);
            let last = by(Operator::Sub, standard("length", Type::I32, vec![reference.value()]), (!is_string).into());
            position = self.checked_index(
                &index,
                [first.clone(), last].map(|limit| Operand::number(&self.types.long_int, limit)),
            )?;
        }
        let reference = after(steps, reference.value());
        let place = Place::Index(at(reference), position, first, int(element.size(), span));
        Ok(Operand::place(element, place.at(span), if is_string { access } else { Access::variable() }))
    }

    pub(super) fn checked_index(&mut self, index: &Operand, [low, high]: [Operand; 2]) -> Checked<Node<Expr>> {
        let known = low.ordinal_constant().zip(high.ordinal_constant()).map(|(low, high)| Range { low, high });
        if !self.here.switches.checks_ranges || known.is_some_and(|range| range.covers(index.range())) {
            return Ok(index.bits(Type::I32));
        }
        if let Some((value, range)) = index.ordinal_constant().zip(known) {
            self.refuse_constant(index, value, range)?;
        }
        let is_narrow = [index, &low, &high].iter().all(|operand| Range::I32.covers(operand.range()));
        let width = if is_narrow { Type::I32 } else { Type::I64 };
        let checked =
            Expr::InRange(index.bits(width), low.bits(width), high.bits(width), name!("rt-bad-index")).at(index.span);
        Ok(if is_narrow { checked } else { unary(Operator::ToI32, Type::I64, checked) })
    }

    /// `a[i..j]`, for passing as an open array.
    pub(super) fn slice(
        &mut self,
        array: Operand,
        first: &Node<written::Expr>,
        last: &Node<written::Expr>,
        span: Span,
    ) -> Checked<Operand> {
        self.extension(span, "slices")?;
        let (first, last, mut steps) = (self.operand(first)?, self.operand(last)?, Vec::new());
        self.require_ordinal(&last)?;
        let [first, last] = [first, last].map(|limit| self.named_value(limit, &mut steps));
        let start = self.element(array, first.clone(), false, span)?;
        let count = by(Operator::Add, binary(Operator::Sub, Type::I32, last.bits(Type::I32), first.bits(Type::I32)), 1);
        let ty = Ty::plain(Form::Open(Extent::Computed(count), start.ty.clone()), 0);
        let access = start.access().cloned().unwrap_or_default();
        Ok(Operand::place(&ty, at(after(steps, address(self.stored(start)))), access))
    }

    pub(super) fn dereference(&mut self, pointer: Operand, span: Span) -> Checked<Operand> {
        let (target, place) = match &pointer.ty.form {
            Form::Pointer(target) if self.is_in_library() => {
                (target.get().ok_or(Reported)?.clone(), at(pointer.value()))
            }
            Form::Pointer(target) => {
                (target.get().ok_or(Reported)?.clone(), Place::Deref(self.live(pointer.value())).at(span))
            }
            Form::Text | Form::File(Some(_)) => {
                self.require(self.is_iso(), span, "only standard Pascal has buffer variables; give --dialect=iso")?;
                let component =
                    if let Form::File(Some(component)) = &pointer.ty.form { component } else { &self.types.char }
                        .clone();
                let arguments = args([address(self.stored(pointer)), int(component.size(), span), self.io_line(span)]);
                (component, at(call("rt-Buffer", Type::I32, arguments, span)))
            }
            _ => return self.fail(span, format!("`^` needs a pointer, but this is {}", pointer.ty)),
        };
        Ok(Operand::place(&target, place, Access::variable()))
    }
}
