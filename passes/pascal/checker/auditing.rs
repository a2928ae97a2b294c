//! Under `--checks`, the standard's errors that depend on a type: wrong variants, and variables that are gone.
//!
//! The library keeps the state that these tests need, and track-definedness adds those for undefined values.

use std::iter::repeat;

use super::prelude::*;
use super::records::{RecordField, VariantPart};

type TagOf = Option<(Rc<VariantPart>, Node<Place>)>;

fn note(record: &Node<Place>, part: &VariantPart) -> Node<Expr> {
    address(Place::Field(record.clone(), name!("note"), part.note_offset).at(record.span()))
}

fn select(record: &Node<Place>, part: &VariantPart, variant: usize) -> Node<Stmt> {
    let span = record.span();
    perform(
        "rt-SelectVariant",
        args([note(record, part), int(part.end - part.note_offset, span), int(variant as i64 + 1, span), line(span)]),
        span,
    )
}

/// Does `each` for the variant that the tag's value selects.
fn by_tag(record: &Node<Place>, part: &VariantPart, offset: i64, each: impl Fn(usize) -> Node<Stmt>) -> Node<Stmt> {
    let span = record.span();
    let tag =
        Operand::temporary(&part.tag_type, Place::Field(record.clone(), name!("tag"), offset).at(span)).bits(Type::I32);
    let member = |label: &Range| {
        typed::Member { first: int(label.low as i64, span), last: int(label.high as i64, span) }.at(span)
    };
    // An arm for each label, since an arm with several needs a label of its own, and a loop's test may be copied.
    let labels = part.variants.iter().enumerate().flat_map(|(position, variant)| repeat(position).zip(&variant.labels));
    let arms =
        labels.map(|(position, label)| typed::Arm { labels: vec![member(label)], body: each(position) }.at(span));
    Stmt::Select(tag, arms.collect(), nothing(span)).at(span)
}

/// The variant parts that a path of variants goes through, and then the one inside the last.
fn parts_along(record: &Ty, path: &[usize]) -> Vec<Rc<VariantPart>> {
    let mut path = path.iter();
    std::iter::successors(record.variant_part().cloned(), |part| part.variants[*path.next()?].inner.clone()).collect()
}

impl Checker<'_, '_> {
    /// The record, after making sure of each variant that the field is in; and the part that the field is the tag of.
    pub(super) fn in_variant(&mut self, record: Node<Place>, ty: &Ty, field: &RecordField) -> (Node<Place>, TagOf) {
        let (parts, span) = (parts_along(ty, &field.variant), record.span());
        let mut kept = record.clone();
        let needs_guard = self.is_auditing() && (field.is_tag || !field.variant.is_empty());
        let guard = |_: &mut Self, record: Node<Place>| {
            let level = |(part, &variant): (&Rc<VariantPart>, &usize)| match part.tag_offset {
                Some(offset) => by_tag(&record, part, offset, |active| match active == variant {
                    true => select(&record, part, variant),
                    false => Stmt::Check(int(0, span), name!("rt-WrongVariant")).at(span),
                }),
                None => select(&record, part, variant),
            };
            kept = record.clone();
            seq(parts.iter().zip(&field.variant).map(level), span)
        };
        let record = if needs_guard { self.guarded(record, guard) } else { record };
        (record, parts.last().filter(|_| field.is_tag).map(|part| (part.clone(), kept)))
    }

    pub(super) fn after_tag_change(&self, part: &VariantPart, record: Node<Place>) -> Option<Node<Stmt>> {
        part.tag_offset
            .filter(|_| self.is_auditing())
            .map(|offset| by_tag(&record, part, offset, |variant| select(&record, part, variant)))
    }

    /// A record that `new` made with constants may be used only a field at a time.
    pub(super) fn whole(&mut self, operand: Operand) -> Operand {
        match (&operand.code, operand.ty.variant_part()) {
            (Code::Place(place, access), Some(part)) if self.is_auditing() && matches!(**place, Place::Deref(_)) => {
                let span = operand.span;
                let check = |_: &mut Self, record: Node<Place>| {
                    perform("rt-RequireFixed", args([note(&record, part), int(0, span), line(span)]), span)
                };
                Operand::place(&operand.ty, self.guarded(place.clone(), check), access.clone())
            }
            _ => operand,
        }
    }

    pub(super) fn live(&self, pointer: Node<Expr>) -> Node<Expr> {
        let span = pointer.span();
        if self.is_auditing() { call("rt-LivePointer", Type::I32, args([pointer, line(span)]), span) } else { pointer }
    }

    pub(super) fn after_new(&self, pointer: Node<Expr>, ty: &Ty, variants: &[usize]) -> Vec<Node<Stmt>> {
        let (span, record) = (pointer.span(), at(pointer.clone()));
        let fix = |(part, variant): (&Rc<VariantPart>, &usize)| {
            perform("rt-FixVariant", args([note(&record, part), int(*variant as i64 + 1, span)]), span)
        };
        let undefined =
            perform("rt-Undefine", args([pointer, int(if ty.layout.has_file { 0 } else { ty.size() }, span)]), span);
        [undefined].into_iter().chain(parts_along(ty, variants).iter().zip(variants).map(fix)).collect()
    }

    /// The variable is never reused, so that a pointer to it is known to dangle.
    pub(super) fn instead_of_dispose(&self, pointer: Node<Expr>, ty: &Ty, variants: &[usize]) -> Vec<Node<Stmt>> {
        let (span, record) = (pointer.span(), at(pointer.clone()));
        let wanted = variants.iter().map(|variant| *variant as i64 + 1).chain([0]);
        let require = |(part, variant): (&Rc<VariantPart>, i64)| {
            perform("rt-RequireFixed", args([note(&record, part), int(variant, span), line(span)]), span)
        };
        let mut steps = vec![Stmt::Check(self.live(pointer.clone()), name!("rt-NilPointer")).at(span)];
        steps.extend(parts_along(ty, variants).iter().zip(wanted).map(require));
        steps.push(perform("rt-Bury", args([pointer, int(ty.size(), span), line(span)]), span));
        steps
    }

    pub(super) fn fully_defined(&mut self, string: Operand) -> Operand {
        let count = self.element_count(&string.ty, string.span);
        self.elements_defined(string, &self.types.char.clone(), count)
    }

    pub(super) fn elements_defined(&mut self, first: Operand, element: &Ty, count: Node<Expr>) -> Operand {
        if !self.is_auditing() || element.number_type().is_none() || !first.is_variable() {
            return first;
        }
        let (ty, span, place) = (first.ty.clone(), first.span, self.stored(first));
        let check = |_: &mut Self, first| {
            perform(
                "rt-RequireDefined",
                args([address(first), by(Operator::Mul, count, element.size()), line(span)]),
                span,
            )
        };
        Operand::temporary(&ty, self.guarded(place, check))
    }

    /// The body of a `with`, during which its record must stay as it is.
    pub(super) fn while_referring(&mut self, record: Node<Place>, body: Node<Stmt>) -> Node<Stmt> {
        if !self.is_auditing() || !matches!(*record, Place::Bound(_)) {
            return body;
        }
        let (mark, span) = (self.fresh(name!("$mark")), record.span());
        let refer = Stmt::Let(mark, Type::I32, call("rt-Refer", Type::I32, args([address(record)]), span)).at(span);
        seq([refer, body, perform("rt-StopReferring", args([Expr::Local(mark, Type::I32).at(span)]), span)], span)
    }
}
