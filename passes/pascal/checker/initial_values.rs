//! The values of typed constants and initialised variables: bytes where that can be, and assignments for the rest.

use super::prelude::*;
use crate::passes::pascal::helpers::bitmap_of;

struct Image {
    variable: Node<Place>,
    bytes: Vec<u8>,
    later: Vec<Node<Stmt>>,
}

impl Image {
    fn put(&mut self, offset: i64, bytes: &[u8]) {
        let range = offset as usize..offset as usize + bytes.len();
        self.bytes.resize(self.bytes.len().max(range.end), 0);
        self.bytes[range].copy_from_slice(bytes);
    }
}

impl Checker<'_, '_> {
    /// The first bytes of `variable`, and what must be assigned when the program starts.
    pub(super) fn image(
        &mut self,
        variable: Node<Place>,
        ty: &Ty,
        value: &Node<written::Expr>,
    ) -> Checked<(Text, Vec<Node<Stmt>>)> {
        let mut image = Image { variable, bytes: Vec::new(), later: Vec::new() };
        // The assignments are the main program's, so the names that they invent must be too.
        let depth = self.depth();
        let swap_names = |this: &mut Self| {
            if let Ok([main, current]) = this.here.activations.get_disjoint_mut([0, depth]) {
                std::mem::swap(&mut main.fresh, &mut current.fresh);
            }
        };
        let is_static = matches!(*image.variable, Place::Global(_));
        is_static.then(|| swap_names(self));
        let filled = self.fill(&mut image, 0, ty, value);
        is_static.then(|| swap_names(self));
        filled?;
        let length = image.bytes.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1);
        Ok((image.bytes[..length].into(), image.later))
    }

    /// What gives a local its value each time that its routine is entered.
    pub(super) fn initialise(&mut self, variable: Operand, value: &Node<written::Expr>) -> Checked<Node<Stmt>> {
        let (ty, span) = (variable.ty.clone(), variable.span);
        if !matches!(ty.form, Form::Array(..) | Form::Record(_) | Form::Dynamic(_)) {
            let value = self.operand_for(value, &ty)?;
            return self.assignment(variable, value);
        }
        let place = self.stored(variable);
        let (bytes, later) = self.image(place.clone(), &ty, value)?;
        let mut bytes = bytes.to_vec();
        bytes.resize(ty.size() as usize, 0);
        let copy = Stmt::Copy(Kind::Block(ty.size()).at(span), place, Place::Constant(bytes.into()).at(span)).at(span);
        Ok(seq([copy].into_iter().chain(later), span))
    }

    fn fill(&mut self, image: &mut Image, offset: i64, ty: &Ty, value: &Node<written::Expr>) -> Checked<()> {
        let span = value.span();
        match (&ty.form, &**value) {
            (Form::Array(index, element), written::Expr::Group(items))
                if items.len() > 1 || !element.is(Family::Char) || ty.size() == 1 =>
            {
                let count = index.range().map_or(0, Range::count);
                self.require(
                    items.len() as i64 == count,
                    span,
                    format!("the array has {count} elements, but here are {}", items.len()),
                )?;
                (0..)
                    .zip(items)
                    .try_for_each(|(nth, item)| self.fill(image, offset + nth * element.size(), element, item))
            }
            (Form::Record(_), written::Expr::Group(items)) => items.iter().try_for_each(|item| match &**item {
                written::Expr::Initial(name, value) if let Some(field) = ty.field(key(*name)) => {
                    self.fill(image, offset + field.offset, &field.ty, value)
                }
                written::Expr::Initial(name, _) => self.fail(item.span(), format!("{ty} has no field `{name}`")),
                _ => self.fail(item.span(), "the value of a field is written `name: value`"),
            }),
            (Form::Dynamic(_), written::Expr::Group(items)) => {
                let list = self.operand(&written::Expr::Set(items.clone()).at(span))?;
                self.fill_one(image, offset, ty, list)
            }
            (Form::Pointer(_) | Form::Routine(_), _) => {
                let value = self.operand_for(value, ty)?;
                self.fill_one(image, offset, ty, value)
            }
            _ => {
                let value = self.constant(value)?;
                self.fill_one(image, offset, ty, value)
            }
        }
    }

    fn fill_one(&mut self, image: &mut Image, offset: i64, ty: &Ty, value: Operand) -> Checked<()> {
        let (span, is_narrow) = (value.span, self.narrow_word().is_some());
        match (&ty.form, value.constant_text()) {
            (Form::Short(room), Some(text)) => {
                let kept = &text[..text.len().min(*room as usize)];
                image.put(offset, &[&[kept.len() as u8], kept].concat());
            }
            (Form::Array(_, element), Some(text)) if element.is(Family::Char) => {
                self.require(text.len() as i64 <= ty.size(), span, format!("this string is too long for {ty}"))?;
                image.put(offset, &text);
            }
            (Form::Long | Form::Dynamic(_), _) => image.later.push(self.assignment(part(image, offset, ty), value)?),
            _ => match self.convert(value, ty)? {
                // The order of a narrow word's bytes is the machine's affair, so it is the one to store them.
                number
                    if let Some(Value { bits, ty: width }) = number.constant()
                        && (!is_narrow || ty.size() == 1 || bits == 0 || width.is_float()) =>
                {
                    image.put(offset, &bits.to_le_bytes()[..ty.size().min(i64::from(width.bits() / 8)) as usize]);
                }
                // The library has no start of its own, so there they are written as SIC/XE has them.
                number if let Some(Value { bits, .. }) = number.constant().filter(|_| self.is_in_library()) => {
                    image.put(offset, &bits.to_be_bytes()[8 - ty.size().min(3) as usize..]);
                }
                set if let Some(members) = set.constant_members() => image.put(offset, &bitmap_of(members)),
                other => image.later.push(self.assignment(part(image, offset, ty), other)?),
            },
        }
        Ok(())
    }
}

fn part(image: &Image, offset: i64, ty: &Ty) -> Operand {
    Operand::place(
        ty,
        Place::Field(image.variable.clone(), name!("part"), offset).at(image.variable.span()),
        Access::variable(),
    )
}
