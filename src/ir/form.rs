//! Writing and reading one form, a field at a time. Generated printers and readers are chains of these calls.
//!
//! There are thousands of the calls, and inlining them would only slow the build.

use super::field::{Field, Terminal};
use crate::notation::{Datum, Name, Problem, Sexp, Span};

pub struct Writer {
    items: Vec<Sexp>,
    span: Span,
}

impl Writer {
    pub fn headless(span: Span) -> Writer {
        Writer { items: Vec::new(), span }
    }

    #[inline(never)]
    pub fn form(keyword: &str, span: Span) -> Writer {
        Writer::headless(span).field(&Name::new(keyword))
    }

    #[inline(never)]
    pub fn field(mut self, field: &impl Field) -> Writer {
        self.items.push(field.write(self.span));
        self
    }

    #[inline(never)]
    pub fn rest(self, fields: &[impl Field]) -> Writer {
        fields.iter().fold(self, Writer::field)
    }

    #[inline(never)]
    pub fn finish(self) -> Sexp {
        Datum::List(self.items).at(self.span)
    }
}

pub struct Reader<'a> {
    whole: &'a Sexp,
    items: &'a [Sexp],
    /// The form as its language declares it.
    shape: &'static str,
}

impl<'a> Reader<'a> {
    #[inline(never)]
    pub fn form(whole: &'a Sexp, keyword: &str, shape: &'static str) -> Option<Reader<'a>> {
        let (head, items) = whole.as_form()?;
        (head == keyword).then_some(Reader { whole, items, shape })
    }

    #[inline(never)]
    pub fn headed_by<T: Terminal>(whole: &'a Sexp, shape: &'static str) -> Option<Reader<'a>> {
        let items = whole.as_list()?;
        T::fits(items.first()?).then_some(Reader { whole, items, shape })
    }

    #[inline(never)]
    pub fn field<T: Field>(&mut self) -> Result<T, Problem> {
        T::read(self.items.split_off_first().ok_or_else(|| self.whole.expected(self.shape))?)
    }

    #[inline(never)]
    pub fn rest<T: Field>(&mut self) -> Result<Vec<T>, Problem> {
        std::mem::take(&mut self.items).iter().map(T::read).collect()
    }

    #[inline(never)]
    pub fn finish<T>(self, form: T) -> Result<T, Problem> {
        if self.items.is_empty() { Ok(form) } else { Err(self.whole.expected(self.shape)) }
    }
}
