//! Constants, types and variables.

use super::prelude::*;
use crate::limits::MOST_STATIC_BYTES;

impl Checker<'_, '_> {
    pub(super) fn declarations(&mut self, declarations: &[Node<written::Decl>]) {
        for declaration in declarations {
            let span = declaration.span();
            match &**declaration {
                written::Decl::Uses(unit) => self.use_unit(*unit, span),
                written::Decl::Directive(switch) => self.switch(*switch),
                written::Decl::Label(label) => self.declare_label(*label, span),
                written::Decl::Const(name, value) => {
                    let value = self.constant(value);
                    self.declare(*name, span, value.map(Meaning::Operand));
                }
                written::Decl::Static(name, denoter, value) => {
                    let variable =
                        self.sized_type(denoter).and_then(|ty| self.static_variable(*name, &ty, Some(value), span));
                    self.declare(*name, span, variable);
                }
                written::Decl::Types(definitions) => self.definitions(definitions),
                written::Decl::Var(ids, denoter, initial) => {
                    let ty = self.sized_type(denoter).ok();
                    for id in ids {
                        let variable =
                            ty.as_ref().ok_or(Reported).and_then(|ty| self.declared_variable(id, ty, initial.first()));
                        self.declare(id.name, id.span(), variable);
                    }
                }
                written::Decl::Absolute(name, denoter, twin) => {
                    let variable = self.overlay(denoter, twin);
                    self.declare(*name, span, variable);
                }
                written::Decl::Linkage(directive, symbol) => self.linkage.pending.push((*directive, symbol.clone())),
                written::Decl::Export(name, symbol) => _ = self.list_export(*name, symbol, span),
                written::Decl::Func(name, heading, body) => self.routine(*name, heading, body, span),
            }
        }
    }

    pub(super) fn constant(&mut self, expr: &Node<written::Expr>) -> Checked<Operand> {
        let outer = std::mem::replace(&mut self.here.needs_constant, true);
        let operand = self.operand(expr);
        self.here.needs_constant = outer;
        let operand = operand?;
        self.require(is_constant(&operand), expr.span(), "a constant is needed here")?;
        Ok(operand)
    }

    pub(super) fn ordinal_constant(&mut self, expr: &Node<written::Expr>) -> Checked<(Ty, i128)> {
        let constant = self.constant(expr)?;
        match constant.ordinal_constant() {
            Some(value) => Ok((constant.ty, value)),
            None => self.fail(expr.span(), format!("an ordinal constant is needed here, but this is {}", constant.ty)),
        }
    }

    fn definitions(&mut self, definitions: &[Node<written::Definition>]) {
        self.here.pending_pointers = Some(Vec::new());
        for definition in definitions {
            let ty = self.denoted(&definition.denoter).map(|ty| ty.called(definition.name));
            self.declare(definition.name, definition.span(), ty.map(Meaning::Type));
        }
        for (pointer, target) in self.here.pending_pointers.take().unwrap_or_default() {
            self.aim(&pointer, &target);
        }
    }

    /// A type that a variable can have. Larger ones serve to lay over memory from `getmem`.
    fn sized_type(&mut self, denoter: &Node<written::Denoter>) -> Checked<Ty> {
        let ty = self.denoted(denoter)?;
        self.require_room(&ty, denoter.span())?;
        Ok(ty)
    }

    pub(super) fn require_room(&mut self, ty: &Ty, span: Span) -> Checked<()> {
        if ty.size() <= MOST_STATIC_BYTES {
            return Ok(());
        }
        self.fail(span, format!("a variable of this type takes more than {} MB", MOST_STATIC_BYTES >> 20))
    }

    fn declared_variable(
        &mut self,
        id: &Node<written::Id>,
        ty: &Ty,
        initial: Option<&Node<written::Expr>>,
    ) -> Checked<Meaning> {
        let span = id.span();
        if self.depth() == 0 {
            return self.static_variable(id.name, ty, initial, span);
        }
        let variable = Rc::new(Variable::new(id.name, ty.clone(), self.depth(), Role::Declared));
        self.activation().locals.push(typed::Variable { name: id.name, kind: ty.kind(span) }.at(span));
        if let Some(initial) = initial {
            let setting = self.initialise(self.variable(&variable, span), initial)?;
            self.activation().prologue.push(setting);
        }
        Ok(Meaning::Variable(variable))
    }

    fn static_variable(
        &mut self,
        name: Name,
        ty: &Ty,
        initial: Option<&Node<written::Expr>>,
        span: Span,
    ) -> Checked<Meaning> {
        let name = self.global_name(name);
        let (initial, later) = match initial {
            Some(initial) => self.image(Place::Global(name).at(span), ty, initial)?,
            None => Default::default(),
        };
        let global = typed::Static { name, kind: ty.kind(span), initial }.at(span);
        if self.is_in_library() {
            self.require(later.is_empty(), span, "the library's constants must be plain bytes")?;
            self.library.variables.insert(name, global);
        } else {
            self.here.activations[0].prologue.extend(later);
            self.globals.push(global);
        }
        Ok(Meaning::Variable(Rc::new(Variable::new(name, ty.clone(), 0, Role::Declared))))
    }

    /// `absolute`: another variable's storage, seen as another type.
    fn overlay(&mut self, denoter: &Node<written::Denoter>, twin: &Node<written::Expr>) -> Checked<Meaning> {
        let ty = self.denoted(denoter)?;
        let (mut whole, part) = (twin, self.target(twin)?);
        while let written::Expr::Field(outer, _) | written::Expr::Index(outer, _) = &**whole {
            whole = outer;
        }
        let variable = self.target(whole)?.access().and_then(|access| access.whole.clone());
        let Some((twin, offset)) = variable.zip(fixed_offset(&self.stored(part))) else {
            return self.fail(twin.span(), "`absolute` needs a variable, or a part of one at a fixed place");
        };
        let (is_reference, offset) = (twin.is_reference, twin.offset + offset);
        Ok(Meaning::Variable(Rc::new(Variable {
            is_reference,
            offset,
            ..Variable::new(twin.name, ty, twin.depth, twin.role)
        })))
    }
}

fn fixed_offset(place: &Place) -> Option<i64> {
    let known = |expr: &Node<Expr>| constant_of(expr).map(|value| value.bits);
    match place {
        Place::Field(record, _, offset) => Some(fixed_offset(record)? + offset),
        Place::Index(array, ..) if matches!(**array, Place::At(_)) => None,
        Place::Index(array, index, first, size) => {
            Some(fixed_offset(array)? + (known(index)? - known(first)?) * known(size)?)
        }
        _ => Some(0),
    }
}

fn is_constant(operand: &Operand) -> bool {
    match &operand.code {
        Code::Number(expr, _) => constant_of(expr).is_some(),
        Code::Place(..) => operand.constant_members().is_some(),
        Code::Text(_) => true,
        Code::List(items) => {
            items.iter().all(|(first, last)| is_constant(first) && last.as_ref().is_none_or(is_constant))
        }
    }
}
