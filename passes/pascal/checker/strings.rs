//! Everything that is a row of characters: literals, characters, short and long strings, arrays, and `pchar`.

use super::prelude::*;
use crate::limits::LONGEST_JOINED_CONSTANT;

impl Ty {
    pub fn is_char_pointer(&self) -> bool {
        self.target().is_some_and(|target| target.is(Family::Char))
    }
}

impl Operand {
    pub fn is_string(&self) -> bool {
        match &self.ty.form {
            Form::Short(_) | Form::OpenString(_) | Form::Long | Form::Ordinal(Family::Char, _) => true,
            Form::Array(_, element) | Form::Open(_, element) | Form::Conformant { element, .. } => {
                element.is(Family::Char)
            }
            _ => self.ty.is_char_pointer(),
        }
    }

    pub fn constant_text(&self) -> Option<Text> {
        match &self.code {
            Code::Text(text) => Some(text.clone()),
            _ => self.ordinal_constant().filter(|_| self.ty.is(Family::Char)).map(|code| [code as u8].into()),
        }
    }

    /// The length, if this is a string in the standard's sense: a packed array of `char` from 1 to 2 or more.
    pub fn standard_length(&self) -> Option<i64> {
        match (&self.code, &self.ty.form) {
            (Code::Text(text), _) => Some(text.len() as i64),
            (_, Form::Array(index, element))
                if self.ty.is_packed
                    && element.name.get().is_some_and(|name| *name == "char")
                    && index.is(Family::Integer) =>
            {
                index.range().filter(|range| range.low == 1 && range.high > 1).map(Range::count)
            }
            _ => None,
        }
    }
}

impl Checker<'_, '_> {
    pub(super) fn string_constant(&self, text: Text, span: Span) -> Operand {
        let is_long = self.here.switches.has_long_strings || text.len() > 255;
        match text[..] {
            [only] => Operand::ordinal(&self.types.char, only.into(), span),
            _ => Operand {
                ty: if is_long { &self.types.long_string } else { &self.types.short_string }.clone(),
                code: Code::Text(text),
                span,
            },
        }
    }

    pub(super) fn string_distance(&self, from: &Operand, to: &Ty) -> Option<u32> {
        if self.is_standard() {
            let wanted = Operand::temporary(to, Place::File.at(from.span)).standard_length();
            return wanted.filter(|length| from.standard_length() == Some(*length)).map(|_| 1);
        }
        let is_zero_based =
            matches!(&from.ty.form, Form::Array(index, _) if index.range().is_some_and(|range| range.low == 0));
        Some(match (&from.ty.form, &to.form) {
            _ if !from.is_string() => return None,
            (Form::Short(_) | Form::OpenString(_), Form::Short(_) | Form::OpenString(_)) | (Form::Long, Form::Long) => {
                1
            }
            (Form::Short(_) | Form::OpenString(_), Form::Long) => 3,
            (Form::Pointer(_) | Form::Array(..), Form::Long) => 3,
            (_, Form::Long) => 5,
            (_, Form::Short(_) | Form::OpenString(_)) => 4 + 2 * u32::from(!from.ty.is(Family::Char)),
            (_, Form::Array(_, element)) if element.is(Family::Char) => 8,
            _ if to.is_char_pointer() && (from.constant_text().is_some() || is_zero_based) => 7,
            _ => return None,
        })
    }

    /// The characters, as an open array.
    pub(super) fn chars(&mut self, string: Operand) -> Node<Arg> {
        let (ty, span) = (string.ty.clone(), string.span);
        let form = match (string.constant_text(), &ty.form) {
            (Some(text), _) => {
                Arg::Elements(address(Place::Constant(text.clone()).at(span)), int(text.len() as i64, span))
            }
            (_, Form::Ordinal(..)) => Arg::OneChar(string.value()),
            (_, Form::Pointer(_)) => Arg::UpToNul(string.value(), Vec::new()),
            (_, Form::Short(_) | Form::OpenString(_)) => Arg::ShortChars(self.stored(string)),
            (_, Form::Long) => Arg::CountedElements(self.stored(string)),
            // Free Pascal takes an array from 0 for a C string.
            (_, Form::Array(index, _))
                if index.range().is_some_and(|range| range.low == 0) && !self.is_iso() && !self.is_in_library() =>
            {
                Arg::UpToNul(address(self.stored(string)), vec![self.element_count(&ty, span)])
            }
            _ => {
                let string = self.fully_defined(string);
                Arg::Elements(address(self.stored(string)), self.element_count(&ty, span))
            }
        };
        form.at(span)
    }

    pub(super) fn put_string(&mut self, target: Operand, value: Operand) -> Node<Stmt> {
        let (ty, span) = (target.ty.clone(), target.span);
        let place = self.stored(target);
        match &ty.form {
            Form::OpenString(room) => perform(
                "rt-AssignShort",
                vec![arg(address(place)), arg(self.extent(room, span)), self.chars(value)],
                span,
            ),
            Form::Array(..) if value.standard_length() == Some(ty.size()) => {
                Stmt::Copy(ty.kind(span), place, self.stored(value)).at(span)
            }
            _ => Stmt::PutString(ty.kind(span), place, self.chars(value)).at(span),
        }
    }

    /// The string in the form that the type gives it.
    pub(super) fn string_as(&mut self, string: Operand, to: &Ty) -> Checked<Operand> {
        let span = string.span;
        let constant = |bytes: Vec<u8>| Place::Constant(bytes.into()).at(span);
        Ok(match (&to.form, string.constant_text()) {
            (Form::Pointer(_), Some(text)) => Operand::number(to, address(constant([&text[..], &[0]].concat()))),
            (Form::Pointer(_), None) if matches!(string.ty.form, Form::Long) => {
                Operand::number(to, call("rt-TerminatedChars", Type::I32, args([string.value()]), span))
            }
            (Form::Pointer(_), None) => Operand::number(to, address(self.stored(string))),
            (Form::Short(room), Some(text)) => {
                let kept = &text[..text.len().min(*room as usize)];
                Operand::temporary(to, constant([&[kept.len() as u8], kept].concat()))
            }
            (Form::Short(room), None) if matches!(string.ty.form, Form::Short(own) if own <= *room) => string,
            (Form::Array(..), _) if string.standard_length() == Some(to.size()) => {
                Operand::temporary(to, self.stored(string))
            }
            (Form::Long, _) => Operand::temporary(
                to,
                Place::Result(to.kind(span), named("rt-ToLong", span), vec![self.chars(string)]).at(span),
            ),
            _ => self.scratch(to, span, |this, copy| Ok(this.put_string(copy, string)))?,
        })
    }

    pub(super) fn join(&mut self, a: Operand, b: Operand, span: Span) -> Operand {
        if let Some((a, b)) = a.constant_text().zip(b.constant_text())
            && a.len() + b.len() <= LONGEST_JOINED_CONSTANT
        {
            return self.string_constant([a, b].concat().into(), span);
        }
        let is_long =
            |operand: &Operand| matches!(operand.ty.form, Form::Long | Form::Pointer(_)) || operand.ty.size() > 256;
        let is_short = |operand: &Operand| {
            matches!(operand.ty.form, Form::Short(_) | Form::OpenString(_)) && operand.constant_text().is_none()
        };
        let prefers_long = self.here.switches.has_long_strings && !(is_short(&a) && is_short(&b));
        let ty =
            if is_long(&a) || is_long(&b) || prefers_long { &self.types.long_string } else { &self.types.short_string }
                .clone();
        Operand::temporary(&ty, Place::Join(ty.kind(span), self.chars(a), self.chars(b)).at(span))
    }

    pub(super) fn string_comparison(&mut self, operator: Operator, a: Operand, b: Operand) -> Option<Node<Expr>> {
        let are_alike = a.standard_length().is_some() && a.standard_length() == b.standard_length();
        if !(a.is_string() && b.is_string() && (are_alike || !self.is_standard())) {
            return None;
        }
        let span = a.span;
        let order = match (a.constant_text(), b.constant_text()) {
            (Some(a), Some(b)) => int(a.cmp(&b) as i64, span),
            (_, Some(empty)) if empty.is_empty() && a.ty.element().is_none() => self.length(a).ok()?.bits(Type::I32),
            _ => Expr::CompareStrings(self.chars(a), self.chars(b)).at(span),
        };
        Some(by(operator, order, 0))
    }

    pub(super) fn length(&mut self, of: Operand) -> Checked<Operand> {
        let (span, types) = (of.span, self.types.clone());
        let count = match (of.constant_text(), &of.ty.form) {
            (Some(text), _) => int(text.len() as i64, span),
            (_, Form::Ordinal(Family::Char, _)) => int(1, span),
            (_, Form::Short(_) | Form::OpenString(_)) => {
                let length = Operand::temporary(&types.byte, self.stored(of));
                return Ok(Operand::number(&types.byte, length.value()));
            }
            (_, Form::Long | Form::Dynamic(_)) => standard("length", Type::I32, vec![of.value()]),
            (_, Form::Pointer(_)) if of.is_string() => call("rt-PCharLength", Type::I32, args([of.value()]), span),
            _ if of.ty.element().is_some() => self.element_count(&of.ty, span),
            _ => return self.fail(span, format!("only a string or an array has a length, and this is {}", of.ty)),
        };
        Ok(Operand::within(&types.long_int, count, Range { low: 0, high: Range::I32.high - 1 }))
    }
}
