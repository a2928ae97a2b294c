//! The built-in routines that make and resize dynamic arrays. Those of the same names for strings are the library's.

use super::calls::Outcome;
use super::prelude::*;

fn element_layout(element: &Ty, span: Span) -> [Node<Expr>; 2] {
    [int(element.size(), span), Expr::Shape(element.kind(span)).at(span)]
}

impl Checker<'_, '_> {
    /// `copy`, `concat`, `delete` or `insert`.
    pub(super) fn edit(&mut self, name: &str, arguments: &[Node<written::Expr>], span: Span) -> Checked<Outcome> {
        let subject = usize::from(name == "insert");
        let is_changed = |position: usize| position == subject && ["delete", "insert"].contains(&name);
        let operand =
            |(position, argument)| if is_changed(position) { self.changed(argument) } else { self.operand(argument) };
        let operands: Vec<_> = arguments.iter().enumerate().map(operand).collect::<Checked<_>>()?;
        let (array, zero) = (operands[subject].clone(), self.integer_constant(0, span));
        Ok(match (&array.ty.form, name, &operands[..]) {
            (Form::Dynamic(element), "copy", [_, limits @ ..]) => {
                Outcome::Value(self.slice_of(&array, element, limits)?)
            }
            (Form::Dynamic(_), "delete", [_, start, count]) => {
                Outcome::Action(self.splice(array, start.clone(), count.clone(), None)?)
            }
            (Form::Dynamic(_), "insert", [added, _, start]) => {
                Outcome::Action(self.splice(array, start.clone(), zero, Some(added.clone()))?)
            }
            (Form::Dynamic(_), ..) => Outcome::Value(self.array_of_all(&array.ty, operands, span)?),
            (_, "concat", _) => Outcome::Value(self.concatenate(operands, span)?),
            _ => match self.library_meaning(name!("system"), Name::new(name)) {
                Some(Meaning::Routines(routines)) => self.apply(&routines, operands, span)?,
                _ => return Err(Reported),
            },
        })
    }

    fn long_int(&mut self, number: Operand) -> Checked<Node<Expr>> {
        Ok(self.convert(number, &self.types.long_int.clone())?.value())
    }

    fn slice_of(&mut self, array: &Operand, element: &Ty, limits: &[Operand]) -> Checked<Operand> {
        let (mut passed, span) = (vec![array.value()], array.span);
        for (position, default) in [0, i32::MAX].into_iter().enumerate() {
            passed.push(
                self.long_int(limits.get(position).cloned().unwrap_or(self.integer_constant(default.into(), span)))?,
            );
        }
        passed.extend(element_layout(element, span));
        Ok(Operand::temporary(
            &array.ty,
            Place::Result(array.ty.kind(span), named("rt-SliceArray", span), args(passed)).at(span),
        ))
    }

    fn splice(
        &mut self,
        array: Operand,
        start: Operand,
        removed: Operand,
        added: Option<Operand>,
    ) -> Checked<Node<Stmt>> {
        let (element, span) = (array.ty.element().cloned().ok_or(Reported)?, array.span);
        let mut passed = args([address(self.stored(array)), self.long_int(start)?, self.long_int(removed)?]);
        passed.push(match added {
            Some(added) => self.open_array(&element, false, added)?,
            None => Arg::Elements(int(0, span), int(0, span)).at(span),
        });
        passed.extend(args(element_layout(&element, span).into_iter().chain([line(span)])));
        Ok(perform("rt-SpliceArray", passed, span))
    }

    /// A dynamic array with the elements of each of these arrays or lists.
    pub(super) fn array_of_all(&mut self, ty: &Ty, parts: Vec<Operand>, span: Span) -> Checked<Operand> {
        let (end, zero) = (self.integer_constant(i32::MAX.into(), span), self.integer_constant(0, span));
        self.scratch(ty, span, |this, array| {
            let mut steps = vec![this.resize(array.clone(), std::slice::from_ref(&zero), span)?];
            for part in parts {
                steps.push(this.splice(array.clone(), end.clone(), zero.clone(), Some(part))?);
            }
            Ok(seq(steps, span))
        })
    }

    /// `setlength`, with a length for each level.
    pub(super) fn resize(&mut self, variable: Operand, lengths: &[Operand], span: Span) -> Checked<Node<Stmt>> {
        let (ty, place) = (variable.ty.clone(), self.stored(variable.clone()));
        match (&ty.form, lengths) {
            (Form::Long, [length]) => Ok(perform("rt-ResizeString", args([address(place), length.value()]), span)),
            (Form::Short(_) | Form::OpenString(_), [length]) => {
                let room = self.bounds(&ty, span).map_or(int(255, span), |[_, high]| high.bits(Type::I32));
                Ok(perform("rt-ResizeShort", args([address(place), room, length.value()]), span))
            }
            (Form::Dynamic(element), [length, inner @ ..]) => {
                let passed = [address(place), length.value()]
                    .into_iter()
                    .chain(element_layout(element, span))
                    .chain([line(span)]);
                let outer = perform("rt-ResizeArray", args(passed), span);
                if inner.is_empty() {
                    return Ok(outer);
                }
                let index = self.hidden_variable(name!("$index"), &self.types.long_int.clone(), span);
                let row = self.element(variable, index.clone(), true, span)?;
                let (each, last) = (self.resize(row, inner, span)?, by(Operator::Sub, length.value(), 1));
                let rows = Stmt::Count(
                    name!("to"),
                    index.ty.kind(span),
                    self.stored(index),
                    int(0, span),
                    last,
                    nothing(span),
                    each,
                );
                Ok(seq([outer, rows.at(span)], span))
            }
            _ => self
                .fail(span, format!("`setlength` needs a string or a dynamic array for each length, and this is {ty}")),
        }
    }
}
