//! Record types: their fields, their variants, and where each lies.

use written::Member;

use super::prelude::*;
use super::scopes::Scope;
use super::types::Layout;

/// Under `--checks`, each variant part starts with a word in which the library notes the active variant.
const NOTE_SIZE: i64 = 4;

#[derive(Default)]
pub struct Record {
    pub fields: OrderedMap<Name, RecordField>,
    pub variants: Option<Rc<VariantPart>>,
}

#[derive(Clone)]
pub struct RecordField {
    pub name: Name,
    pub ty: Ty,
    pub offset: i64,
    /// Which variant it is in, at each level from the outermost.
    pub variant: Vec<usize>,
    pub is_tag: bool,
}

pub struct VariantPart {
    pub tag_type: Ty,
    pub tag_offset: Option<i64>,
    /// The part lies from its note up to `end`.
    pub note_offset: i64,
    pub end: i64,
    pub variants: Vec<Variant>,
}

pub struct Variant {
    pub labels: Vec<Range>,
    pub inner: Option<Rc<VariantPart>>,
}

struct Growing {
    fields: OrderedMap<Name, RecordField>,
    layout: Layout,
    is_packed: bool,
    variant: Vec<usize>,
}

impl Growing {
    fn align(&mut self, offset: i64, align: i64) -> i64 {
        let align = if self.is_packed { 1 } else { align };
        self.layout.align = self.layout.align.max(align);
        (offset + align - 1) / align * align
    }
}

impl Ty {
    pub fn field(&self, key: Name) -> Option<&RecordField> {
        if let Form::Record(record) = &self.form { record.fields.get(&key) } else { None }
    }

    pub fn variant_part(&self) -> Option<&Rc<VariantPart>> {
        if let Form::Record(record) = &self.form { record.variants.as_ref() } else { None }
    }
}

impl VariantPart {
    pub fn selected_by(&self, value: i128) -> Option<usize> {
        self.variants.iter().position(|variant| variant.labels.iter().any(|label| label.covers(Range::only(value))))
    }
}

impl Checker<'_, '_> {
    pub(super) fn record_type(&mut self, members: &[Node<Member>], is_packed: bool) -> Checked<Ty> {
        // Nothing is gained by misaligning the fields of a record whose layout the program cannot see.
        let mut record = Growing {
            fields: OrderedMap::default(),
            layout: Layout::plain(0),
            is_packed: is_packed && !self.is_standard(),
            variant: Vec::new(),
        };
        let scope = Scope { is_of_fields: true, ..Scope::default() };
        let variants = self.scoped(scope, |this| this.members(members, 0, &mut record)).0?;
        let size = record.align(record.layout.size, record.layout.align);
        Ok(Ty::new(
            Form::Record(Record { fields: record.fields, variants }),
            Layout { size, ..record.layout },
            is_packed,
        ))
    }

    fn members(
        &mut self,
        members: &[Node<Member>],
        mut offset: i64,
        record: &mut Growing,
    ) -> Checked<Option<Rc<VariantPart>>> {
        for member in members {
            match &**member {
                Member::Fields(ids, denoter) => {
                    let ty = self.denoted(denoter)?;
                    let is_counted = !ty.layout.runs.is_empty() && !ty.layout.has_file;
                    self.require(
                        !is_counted || record.variant.is_empty(),
                        member.span(),
                        "a variant cannot hold long strings or dynamic arrays",
                    )?;
                    if ty.layout.has_file && !record.variant.is_empty() {
                        // A file keeps references that no other variant may overwrite.
                        offset = offset.max(record.layout.size);
                    }
                    ids.iter().for_each(|id| offset = self.add_field(id, &ty, offset, false, record) + ty.size());
                }
                Member::Variants(tag, denoter, variants) => {
                    let tag_type = self.named_type(denoter)?;
                    self.require(
                        tag_type.range().is_some(),
                        denoter.span(),
                        format!("a tag must be ordinal, and {tag_type} is not"),
                    )?;
                    let tag_offset = tag.first().map(|id| self.add_field(id, &tag_type, offset, true, record));
                    let note_offset = tag_offset.map_or(offset, |offset| offset + tag_type.size());
                    let part = VariantPart { tag_type, tag_offset, note_offset, end: 0, variants: Vec::new() };
                    return self.variant_part(part, variants, record, member.span()).map(|part| Some(Rc::new(part)));
                }
            }
        }
        Ok(None)
    }

    fn add_field(&mut self, id: &Node<written::Id>, ty: &Ty, offset: i64, is_tag: bool, record: &mut Growing) -> i64 {
        let offset = record.align(offset, ty.layout.align);
        record.layout.include(&ty.layout, offset);
        if record.fields.contains_key(&key(id.name)) {
            self.report(id.span(), format!("the record has two fields called `{}`", id.name));
        } else if self.is_standard() {
            // In the standard a field's name hides any other throughout its record.
            self.declare(id.name, id.span(), Ok(Meaning::Unit(id.name)));
        }
        record.fields.insert(
            key(id.name),
            RecordField { name: id.name, ty: ty.clone(), offset, variant: record.variant.clone(), is_tag },
        );
        offset
    }

    fn variant_part(
        &mut self,
        mut part: VariantPart,
        variants: &[Node<written::Variant>],
        record: &mut Growing,
        span: Span,
    ) -> Checked<VariantPart> {
        let mut start = part.note_offset + if self.is_auditing() { NOTE_SIZE } else { 0 };
        record.layout.size = record.layout.size.max(start);
        start = record.align(start, self.widest_alignment(variants));
        let mut taken = Vec::new();
        for (position, variant) in variants.iter().enumerate() {
            let labels = self.case_labels(&variant.labels, &part.tag_type, &mut taken)?;
            let is_inside = part.tag_type.range().is_some_and(|range| labels.iter().all(|label| range.covers(*label)));
            self.require(
                is_inside || !self.is_standard(),
                variant.span(),
                format!("this is not a value of {}", part.tag_type),
            )?;
            record.variant.push(position);
            let inner = self.members(&variant.members, start, record)?;
            record.variant.pop();
            part.variants.push(Variant { labels, inner });
            start = record
                .layout
                .runs
                .iter()
                .map(|[offset, count, stride]| offset + (count - 1) * stride + 8)
                .fold(start, i64::max);
        }
        let is_complete = part.tag_type.range().is_some_and(|range| range.count() == taken.len() as i64);
        self.require(
            is_complete || !self.is_standard(),
            span,
            format!("each value of {} needs a variant", part.tag_type),
        )?;
        Ok(VariantPart { end: record.layout.size, ..part })
    }

    /// All variants start at one offset, which must suit the fields of each. Only named types can be asked ahead.
    fn widest_alignment(&mut self, variants: &[Node<written::Variant>]) -> i64 {
        let mut names = Vec::new();
        for member in variants.iter().flat_map(|variant| &variant.members) {
            if let Member::Fields(_, denoter) = &**member {
                let mut element = denoter;
                while let written::Denoter::Array(_, inner) | written::Denoter::Packed(inner) = &**element {
                    element = inner;
                }
                names.extend(if let written::Denoter::Name(name) = **element {
                    Some((name, element.span()))
                } else {
                    None
                });
            }
        }
        let align =
            |(name, span)| if let Some(Meaning::Type(ty)) = self.find(name, span) { ty.layout.align } else { 1 };
        names.into_iter().map(align).max().unwrap_or(1)
    }
}
