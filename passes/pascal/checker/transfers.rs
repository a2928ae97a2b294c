//! `read` and `write`, to files and to strings. Each item's type picks the library's routine for it.

use super::prelude::*;

/// The library's `Unspecified`, for a width or a number of decimals that is not given.
const UNSPECIFIED: i64 = i32::MIN as i64;
const NARROW_UNSPECIFIED: i64 = i16::MIN as i64;

impl Checker<'_, '_> {
    pub(super) fn transfer(
        &mut self,
        name: &str,
        arguments: &[Node<written::Expr>],
        span: Span,
    ) -> Checked<Node<Stmt>> {
        match (name, arguments) {
            ("str", [item, target]) => self.write_string(target, std::slice::from_ref(item), span),
            ("writestr", [target, items @ ..]) => self.write_string(target, items, span),
            ("readstr", [source, items @ ..]) => {
                let source = self.string_operand(source)?;
                let file = at(call("rt-StringReader", Type::I32, vec![source], span));
                let steps = items
                    .iter()
                    .map(|item| self.changed(item).and_then(|variable| self.read_text(variable)))
                    .collect::<Checked<_>>()?;
                Ok(Stmt::Transfer(file, self.io_line(span), steps).at(span))
            }
            ("val", [source, variable, code @ ..]) => self.val(source, variable, code.first(), span),
            _ => self.file_transfer(name.starts_with("write"), name.ends_with("ln"), arguments, span),
        }
    }

    pub(super) fn standard_file(&mut self, is_output: bool, span: Span) -> Checked<Operand> {
        let name = if is_output { name!("output") } else { name!("input") };
        let declared = self.here.scopes[0].names.get(&name).map(|(meaning, ..)| meaning.clone());
        match (self.library_meaning(name!("core"), name), declared) {
            (Some(Meaning::Variable(file)), Some(Meaning::Variable(declared))) if Rc::ptr_eq(&file, &declared) => {
                Ok(self.variable(&file, span))
            }
            (Some(Meaning::Variable(file)), _) if !self.is_standard() => Ok(self.variable(&file, span)),
            _ => self.fail(span, format!("this needs `{name}`, which is not among the program's parameters")),
        }
    }

    fn file_transfer(
        &mut self,
        is_writing: bool,
        ends_line: bool,
        arguments: &[Node<written::Expr>],
        span: Span,
    ) -> Checked<Node<Stmt>> {
        let item = |argument: &Node<written::Expr>| match &**argument {
            written::Expr::Format(value, sizes) if is_writing => Ok((self.operand(value)?, sizes.clone())),
            _ if is_writing || self.is_standard() => Ok((self.operand(argument)?, Vec::new())),
            _ => Ok((self.target(argument)?, Vec::new())),
        };
        let mut items =
            arguments.iter().map(item).collect::<Vec<Checked<_>>>().into_iter().collect::<Checked<Vec<_>>>()?;
        let file = match items.first() {
            Some((file, sizes)) if file.ty.is_file() && sizes.is_empty() && file.is_variable() => items.remove(0).0,
            _ => self.standard_file(is_writing, span)?,
        };
        self.require(
            ends_line || !items.is_empty() || !self.is_standard(),
            span,
            "there is nothing here to read or write",
        )?;
        let (is_beck, mut steps) = (self.here.dialect == Dialect::Beck, Vec::new());
        for (item, sizes) in items {
            if !is_writing {
                self.require_changeable(&item)?;
            } else if is_beck && !steps.is_empty() {
                steps.push(self.write_text(self.string_constant([b' '].into(), span), &[])?);
            }
            steps.push(match &file.ty.form {
                Form::Text if is_writing => self.write_text(item, &sizes)?,
                Form::Text => self.read_text(item)?,
                Form::File(Some(component)) if sizes.is_empty() => {
                    self.transfer_component(component, item, is_writing)?
                }
                _ => return self.fail(item.span, format!("this cannot be done with {}", file.ty)),
            });
        }
        if ends_line || (is_beck && is_writing) {
            self.require(matches!(file.ty.form, Form::Text), file.span, "only a text file has lines")?;
            steps.push(
                Stmt::Write(if is_writing { name!("rt-WriteLine") } else { name!("rt-ReadLine") }, Vec::new()).at(span),
            );
        }
        Ok(Stmt::Transfer(self.stored(file), self.io_line(span), steps).at(span))
    }

    fn transfer_component(&mut self, component: &Ty, item: Operand, is_writing: bool) -> Checked<Node<Stmt>> {
        let (span, size) = (item.span, args([int(component.size(), item.span)]));
        if !is_writing {
            let read = at(Expr::Read(name!("rt-ReadComponent"), Type::I32, size).at(span));
            return self.assignment(item, Operand::temporary(component, read));
        }
        let buffer =
            Place::Field(Place::File.at(span), name!("buffer"), self.library_type("core", "filerec", span)?.size())
                .at(span);
        let filling = self.assignment(Operand::place(component, buffer, Access::variable()), item)?;
        Ok(seq([filling, Stmt::Write(name!("rt-WriteComponent"), size).at(span)], span))
    }

    fn write_text(&mut self, item: Operand, sizes: &[Node<written::Expr>]) -> Checked<Node<Stmt>> {
        let (span, is_real) = (item.span, matches!(item.ty.form, Form::Real(_)));
        self.require(
            sizes.len() < 2 || is_real,
            span,
            format!("only a real is written with decimals, and this is {}", self.described(&item)),
        )?;
        let is_string = if self.is_standard() { item.standard_length().is_some() } else { item.is_string() };
        let (routine, mut passed) = match &item.ty.form {
            Form::Ordinal(Family::Integer, _) if Range::I64.covers(item.range()) => {
                ("rt-WriteInteger", args([item.bits(Type::I64)]))
            }
            Form::Ordinal(Family::Integer, _) => ("rt-WriteUnsigned", args([item.value()])),
            Form::Ordinal(Family::Boolean, _) => ("rt-WriteBoolean", args([item.value()])),
            Form::Ordinal(Family::Char, _) => ("rt-WriteChar", args([item.value()])),
            Form::Ordinal(Family::Enumeration(names), _) if !self.is_standard() => {
                ("rt-WriteEnumeration", vec![arg(item.value()), self.name_list(names, span)?])
            }
            Form::Real(Type::F32) => ("rt-WriteSingle", args([item.value()])),
            Form::Real(_) => ("rt-WriteReal", args([item.value()])),
            _ if is_string => ("rt-WriteChars", vec![self.chars(item)]),
            _ => return self.fail(span, format!("{} cannot be written as text", item.ty)),
        };
        let unspecified =
            if self.context.settings.target.has_narrow_words() { NARROW_UNSPECIFIED } else { UNSPECIFIED };
        for position in 0..=usize::from(is_real) {
            let size = sizes
                .get(position)
                .map_or(Ok(self.integer_constant(unspecified.into(), span)), |size| self.operand(size))?;
            passed.push(arg(self.convert(size, &self.types.wide_integer.clone())?.value()));
        }
        Ok(Stmt::Write(Name::new(routine), passed).at(span))
    }

    /// The name of each value from 0 up, and a space after each.
    fn name_list(&mut self, names: &[(Name, i128)], span: Span) -> Checked<Node<Arg>> {
        self.require(
            names.iter().all(|(_, value)| (0..10_000).contains(value)),
            span,
            "an enumeration with such values cannot be read or written",
        )?;
        let mut list = vec![""; names.iter().map(|(_, value)| *value as usize + 1).max().unwrap_or(0)];
        names.iter().for_each(|(name, value)| list[*value as usize] = name.stem());
        Ok(self.chars(self.string_constant((list.join(" ") + " ").into_bytes().into(), span)))
    }

    fn read_text(&mut self, variable: Operand) -> Checked<Node<Stmt>> {
        let (ty, span, types) = (variable.ty.clone(), variable.span, self.types.clone());
        let read = |routine: &str, ty: &Ty, passed| {
            Operand::number(ty, Expr::Read(Name::new(routine), ty.number_type().unwrap_or(Type::I32), passed).at(span))
        };
        let value = match &ty.form {
            Form::Ordinal(..) if ty == types.qword => read("rt-ReadUnsigned", &ty, Vec::new()),
            Form::Ordinal(Family::Integer, _) => read("rt-ReadInteger", &types.int64, Vec::new()),
            Form::Ordinal(Family::Char, _) => read("rt-ReadChar", &types.char, Vec::new()),
            Form::Real(_) => read("rt-ReadReal", &types.real, Vec::new()),
            Form::Ordinal(Family::Enumeration(names), _) if !self.is_standard() => {
                read("rt-ReadEnumeration", &self.host(&ty), vec![self.name_list(names, span)?])
            }
            _ if variable.is_string() && ty.target().is_none() && !self.is_standard() => {
                let (routine, extent) = match (&ty.form, self.bounds(&ty, span)) {
                    (Form::Short(_) | Form::OpenString(_), Some([_, room])) => {
                        (name!("rt-ReadShort"), Some(room.bits(Type::I32)))
                    }
                    (Form::Long, _) => (name!("rt-ReadLong"), None),
                    _ => (name!("rt-ReadChars"), Some(self.element_count(&ty, span))),
                };
                return Ok(
                    Stmt::Write(routine, args([address(self.stored(variable))].into_iter().chain(extent))).at(span)
                );
            }
            _ => return self.fail(span, format!("{ty} cannot be read from text")),
        };
        self.assignment(variable, value)
    }

    fn write_string(
        &mut self,
        target: &Node<written::Expr>,
        items: &[Node<written::Expr>],
        span: Span,
    ) -> Checked<Node<Stmt>> {
        let mut steps = Vec::new();
        for item in items {
            let (value, sizes) =
                if let written::Expr::Format(value, sizes) = &**item { (value, &sizes[..]) } else { (item, &[][..]) };
            let value = self.operand(value)?;
            steps.push(self.write_text(value, sizes)?);
        }
        let writing =
            Stmt::Transfer(at(call("rt-StringWriter", Type::I32, Vec::new(), span)), line(span), steps).at(span);
        let (ty, target) = (self.types.long_string.clone(), self.changed(target)?);
        let written = Place::Result(ty.kind(span), named("rt-WrittenString", span), Vec::new()).at(span);
        Ok(seq([writing, self.assignment(target, Operand::temporary(&ty, written))?], span))
    }

    fn string_operand(&mut self, written: &Node<written::Expr>) -> Checked<Node<Arg>> {
        let string = self.operand(written)?;
        self.require_convertible(&string, &self.types.long_string.clone())?;
        Ok(self.chars(string))
    }

    fn val(
        &mut self,
        source: &Node<written::Expr>,
        variable: &Node<written::Expr>,
        code: Option<&Node<written::Expr>>,
        span: Span,
    ) -> Checked<Node<Stmt>> {
        let (source, variable, types) = (self.string_operand(source)?, self.changed(variable)?, self.types.clone());
        let position = self.hidden_variable(name!("$position"), &types.long_int, span);
        let passed = vec![source, arg(address(self.stored(position.clone())))];
        let value = match &variable.ty.form {
            Form::Real(_) => Operand::number(&types.real, call("rt-ParseReal", Type::F64, passed, span)),
            _ if variable.ty == types.qword => {
                Operand::number(&types.qword, call("rt-ParseUnsigned", Type::I64, passed, span))
            }
            Form::Ordinal(Family::Integer, _) => {
                Operand::number(&types.int64, call("rt-ParseInteger", Type::I64, passed, span))
            }
            _ => return self.fail(variable.span, format!("`val` gives a number, and this is {}", variable.ty)),
        };
        let mut steps = vec![self.assignment(variable, value)?];
        if let Some(code) = code.map(|code| self.changed(code)).transpose()? {
            steps.push(self.assignment(code, position)?);
        }
        Ok(seq(steps, span))
    }
}
