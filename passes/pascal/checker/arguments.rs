//! What each kind of parameter accepts, and how the argument is handed over.

use super::prelude::*;

impl Checker<'_, '_> {
    /// The library's parameters that the compiler fills in for a program.
    pub(super) fn is_hidden(&self, parameter: &Parameter) -> bool {
        let types = &self.types;
        !self.is_in_library()
            && [&types.source_line, &types.io_line, &types.component_size].contains(&&parameter.variable.ty)
    }

    /// The line to blame for an error of input or output, negated if the program asks `ioresult` instead.
    pub(super) fn io_line(&self, span: Span) -> Node<Expr> {
        if self.here.switches.ignores_io_errors { unary(Operator::Neg, Type::I32, line(span)) } else { line(span) }
    }

    pub(super) fn is_variant_record(&self, ty: &Ty) -> bool {
        ty.name.get().is_some_and(|name| *name == "TVarRec") && ty.field(name!("vtype")).is_some()
    }

    pub(super) fn argument_distance(
        &mut self,
        parameter: &Parameter,
        is_library: bool,
        given: &Operand,
    ) -> Option<u32> {
        let (wanted, is_var) = (&parameter.variable.ty, parameter.mode == Mode::Var);
        let is_file_record = is_library && wanted.name.get().is_some_and(|name| *name == "FileRec");
        match (&wanted.form, &given.ty.form) {
            _ if is_var && !given.is_variable() => None,
            (Form::Untyped, _) => Some(300),
            (Form::Open(_, element), _) => self.open_array_distance(element, is_var, given),
            (Form::Conformant { .. }, _) => self.conforms(given, &given.ty, wanted).then_some(1),
            (Form::OpenString(_), Form::Short(_) | Form::OpenString(_)) => Some(1),
            (Form::Record(_), Form::Text | Form::File(_)) if is_file_record => Some(2),
            (Form::File(None), Form::File(_)) => Some(1),
            _ if !is_var => self.distance(given, wanted),
            _ if given.ty.is_same(wanted, self.is_standard()) => Some(0),
            _ if self.is_standard() => None,
            (Form::Pointer(_), Form::Pointer(_)) => self.builtin_distance(given, wanted),
            (Form::Short(_), Form::Short(_) | Form::OpenString(_)) => Some(2),
            (Form::Ordinal(a, _), Form::Ordinal(b, _)) if a == b && wanted.size() == given.ty.size() && is_library => {
                Some(3)
            }
            _ => None,
        }
    }

    fn open_array_distance(&mut self, element: &Ty, is_var: bool, given: &Operand) -> Option<u32> {
        match &given.code {
            Code::List(_) if self.is_variant_record(element) => Some(5),
            Code::List(items) => {
                items.iter().try_fold(2, |worst: u32, (item, _)| Some(worst.max(2 + self.distance(item, element)?)))
            }
            _ if given.ty.element().is_some_and(|own| own.is_like(element)) => Some(1),
            _ if element.is(Family::Char) && given.is_string() && !is_var => Some(2),
            _ => given.ty.is_like(element).then_some(20),
        }
    }

    /// Whether the argument, or the level of it that has the type `own`, fits a conformant schema.
    fn conforms(&self, given: &Operand, own: &Ty, schema: &Ty) -> bool {
        let Form::Conformant { index, element, .. } = &schema.form else {
            return own.is_same(schema, self.is_standard());
        };
        match (&given.code, &own.form) {
            (Code::Text(_), _) => schema.is_packed && index.is(Family::Integer) && *element == self.types.char,
            (_, Form::Array(own_index, inner) | Form::Conformant { index: own_index, element: inner, .. }) => {
                own.is_packed == schema.is_packed
                    && own_index.family() == index.family()
                    && self.conforms(given, inner, element)
            }
            _ => false,
        }
    }

    pub(super) fn pass_all(
        &mut self,
        signature: &Signature,
        is_library: bool,
        operands: Vec<Operand>,
        span: Span,
    ) -> Checked<Vec<Node<Arg>>> {
        let visible: Vec<_> = signature.parameters.iter().filter(|parameter| !self.is_hidden(parameter)).collect();
        let needed = visible.iter().filter(|parameter| parameter.default.is_none()).count();
        if !(needed..=visible.len()).contains(&operands.len()) {
            let count = if operands.len() < needed { needed } else { visible.len() };
            return self.fail(
                span,
                format!(
                    "this call needs {count} argument{}, but has {}",
                    if count == 1 { "" } else { "s" },
                    operands.len()
                ),
            );
        }
        let component = operands.iter().find_map(|operand| match &operand.ty.form {
            Form::Text => Some(1),
            Form::File(component) => Some(component.as_ref().map_or(0, Ty::size)),
            _ => None,
        });
        let (mut operands, mut passed) = (operands.into_iter(), Vec::new());
        let mut first_of_section: Option<Operand> = None;
        for (position, parameter) in signature.parameters.iter().enumerate() {
            let wanted = &parameter.variable.ty;
            if self.is_hidden(parameter) {
                passed.push(arg(match wanted {
                    _ if *wanted == self.types.component_size => int(component.unwrap_or(0), span),
                    _ if *wanted == self.types.io_line => self.io_line(span),
                    _ => line(span),
                }));
                continue;
            }
            let given =
                operands.next().or(parameter.default.clone().map(|default| default.at(span))).ok_or(Reported)?;
            self.pass(parameter, is_library, given.clone(), &mut passed)?;
            if let Form::Conformant { .. } = wanted.form {
                let first = first_of_section.take().unwrap_or(given.clone());
                let are_alike = first.ty == given.ty
                    && first.constant_text().map(|text| text.len()) == given.constant_text().map(|text| text.len());
                self.require(
                    are_alike,
                    given.span,
                    "arrays for parameters that are declared together must have one type",
                )?;
                match signature.parameters.get(position + 1) {
                    Some(next) if next.section == parameter.section => first_of_section = Some(first),
                    _ => self.pass_bounds(&given, &given.ty, wanted, &mut passed)?,
                }
            }
        }
        Ok(passed)
    }

    fn pass(
        &mut self,
        parameter: &Parameter,
        is_library: bool,
        given: Operand,
        passed: &mut Vec<Node<Arg>>,
    ) -> Checked<()> {
        let (wanted, span) = (&parameter.variable.ty, given.span);
        if parameter.mode == Mode::Var {
            self.require_changeable(&given)?;
            let access = given.access().cloned().unwrap_or_default();
            let is_exempt = !self.is_standard() || (is_library && given.ty.is_file());
            self.require(
                !access.is_in_packed || is_exempt,
                span,
                "a part of a packed variable cannot be a `var` argument",
            )?;
            self.require(access.tag_of.is_none() || is_exempt, span, "a tag cannot be a `var` argument")?;
        }
        if self.argument_distance(parameter, is_library, &given).is_none() {
            if parameter.mode != Mode::Var {
                self.require_convertible(&given, wanted)?;
            }
            return self
                .fail(span, format!("this argument must be exactly {wanted}, but is {}", self.described(&given)));
        }
        let given = self.whole(given);
        match &wanted.form {
            Form::Open(_, element) => {
                passed.push(self.open_array(element, is_library && parameter.mode != Mode::Var, given)?)
            }
            Form::OpenString(_) => {
                let room = self.bounds(&given.ty, span).map_or(int(255, span), |[_, high]| high.bits(Type::I32));
                let string = if given.access().is_some() {
                    given
                } else {
                    self.convert(given, &self.types.short_string.clone())?
                };
                passed.extend(args([address(self.stored(string)), room]));
            }
            Form::Conformant { .. }
                if parameter.mode == Mode::Value
                    && matches!(given.ty.form, Form::Conformant { .. })
                    && self.is_standard() =>
            {
                return self.fail(span, "a conformant array cannot be passed on by value");
            }
            Form::Untyped | Form::Conformant { .. } => passed.push(arg(address(self.stored(given)))),
            _ if parameter.mode == Mode::Var => passed.push(arg(address(self.stored(given)))),
            _ if wanted.number_type().is_some() => passed.push(arg(self.convert(given, wanted)?.value())),
            _ => {
                let value = self.convert(given, wanted)?;
                passed.push(arg(address(self.stored(value))));
            }
        }
        Ok(())
    }

    fn pass_bounds(&mut self, given: &Operand, own: &Ty, schema: &Ty, passed: &mut Vec<Node<Arg>>) -> Checked<()> {
        let (Form::Conformant { index, element, .. }, span) = (&schema.form, given.span) else { return Ok(()) };
        let of_text =
            given.constant_text().map(|text| [1, text.len() as i128].map(|bound| self.integer_constant(bound, span)));
        for bound in of_text.or(self.bounds(own, span)).into_iter().flatten() {
            if let Some((value, range)) =
                bound.ordinal_constant().zip(index.range()).filter(|(value, range)| !range.covers(Range::only(*value)))
            {
                self.refuse_constant(&bound, value, range)?;
            }
            passed.push(arg(self.convert(bound, index)?.value()));
        }
        own.element().map_or(Ok(()), |inner| self.pass_bounds(given, inner, element, passed))
    }

    /// `is_text` if the routine wants a string, as against all the elements of an array.
    pub(super) fn open_array(&mut self, element: &Ty, is_text: bool, given: Operand) -> Checked<Node<Arg>> {
        let (ty, span) = (given.ty.clone(), given.span);
        let has_elements = ty.element().is_some_and(|own| own.is_like(element));
        let (array, count) = match (&given.code, &ty.form) {
            (Code::List(items), _) => (self.list_as_array(&given, element)?, int(items.len() as i64, span)),
            (_, Form::Dynamic(_)) if has_elements => return Ok(Arg::CountedElements(self.stored(given)).at(span)),
            _ if element.is(Family::Char) && given.is_string() && (is_text || !has_elements) => {
                return Ok(self.chars(given));
            }
            _ if has_elements => (given, self.element_count(&ty, span)),
            _ => (
                self.convert(given.clone(), element).map(|one| if given.is_variable() { given } else { one })?,
                int(1, span),
            ),
        };
        Ok(Arg::Elements(address(self.stored(array)), count).at(span))
    }

    /// Fills one element of an `array of const`, whose tag says which field has the value or its address.
    pub(super) fn tagged_value(&mut self, record: Operand, value: Operand) -> Checked<Node<Stmt>> {
        let (span, types) = (value.span, self.types.clone());
        let is_small = value.ty.size() < 8 || (value.constant().is_none() && Range::I32.covers(value.range()));
        let (tag, field, holder) = match &value.ty.form {
            Form::Ordinal(Family::Boolean, _) => ("vtboolean", "vboolean", None),
            Form::Ordinal(Family::Char, _) => ("vtchar", "vchar", None),
            Form::Ordinal(..) if is_small => ("vtinteger", "vinteger", None),
            Form::Ordinal(..) if value.ty == types.qword => ("vtqword", "vqword", Some(&types.qword)),
            Form::Ordinal(..) => ("vtint64", "vint64", Some(&types.int64)),
            Form::Real(_) => ("vtextended", "vextended", Some(&types.real)),
            Form::Pointer(_) if value.is_string() => ("vtpchar", "vpchar", None),
            Form::Pointer(_) | Form::Nil => ("vtpointer", "vpointer", None),
            Form::Short(_) if value.access().is_some() => ("vtstring", "vstring", Some(&types.short_string)),
            _ if value.is_string() => ("vtansistring", "vansistring", Some(&types.long_string)),
            _ => return self.fail(span, format!("an `array of const` cannot hold {}", value.ty)),
        };
        let value = match holder {
            None if tag == "vtinteger" => Operand::number(&types.long_int, value.bits(Type::I32)),
            None => value,
            Some(ty) => {
                let held = self.convert(value, ty)?;
                Operand::number(
                    &types.pointer,
                    if tag == "vtansistring" { held.value() } else { address(self.stored(held)) },
                )
            }
        };
        let Some(Meaning::Operand(tag)) = self.library_meaning(name!("system"), Name::new(tag)) else {
            return Err(Reported);
        };
        let (tag_field, field) =
            (self.field(record.clone(), name!("vtype"), span)?, self.field(record, Name::new(field), span)?);
        Ok(seq([self.assignment(tag_field, tag.at(span))?, self.assignment(field, value)?], span))
    }
}
