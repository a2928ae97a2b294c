//! Pascal's types, with their layout. Sizes and alignment are Free Pascal's, but that every set has 32 bytes.

use crate::limits::MOST_COUNTED_PARTS;
use std::cell::OnceCell;
use std::fmt;
use std::ops::Deref;

use super::prelude::*;
use super::records::Record;

pub const SET_SIZE: i64 = 32;
pub const POINTER_SIZE: i64 = 8;

/// Two types are the same only if one definition made them.
#[derive(Clone)]
pub struct Ty(Rc<Description>);

pub struct Description {
    pub form: Form,
    pub layout: Layout,
    pub is_packed: bool,
    pub name: OnceCell<Name>,
}

#[derive(Clone, Default)]
pub struct Layout {
    pub size: i64,
    pub align: i64,
    /// Where the counted references are: an offset, a count and a stride.
    pub runs: Vec<[i64; 3]>,
    pub has_file: bool,
}

pub enum Form {
    Ordinal(Family, Range),
    Real(Type),
    /// The target is missing while it is still to be declared.
    Pointer(OnceCell<Ty>),
    Nil,
    /// An index type and an element type.
    Array(Ty, Ty),
    /// An open array, indexed from 0.
    Open(Extent, Ty),
    Conformant {
        low: Rc<Variable>,
        high: Rc<Variable>,
        index: Ty,
        element: Ty,
    },
    Dynamic(Ty),
    Short(i64),
    OpenString(Extent),
    Long,
    Record(Record),
    /// The type of `[]` has no base, and a constructor's is loose: it is packed or not as its use requires.
    Set {
        base: Option<Ty>,
        is_loose: bool,
    },
    Text,
    File(Option<Ty>),
    Routine(Rc<Signature>),
    Untyped,
}

#[derive(Clone)]
pub enum Extent {
    Parameter(Rc<Variable>),
    Computed(Node<Expr>),
}

#[derive(Clone)]
pub enum Family {
    Integer,
    Boolean,
    Char,
    Enumeration(Rc<Vec<(Name, i128)>>),
}

impl PartialEq for Family {
    fn eq(&self, other: &Family) -> bool {
        match (self, other) {
            (Family::Enumeration(a), Family::Enumeration(b)) => Rc::ptr_eq(a, b),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl PartialEq for Ty {
    fn eq(&self, other: &Ty) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Deref for Ty {
    type Target = Description;

    fn deref(&self) -> &Description {
        &self.0
    }
}

impl Layout {
    pub fn plain(size: i64) -> Layout {
        Layout { size, align: size.clamp(1, 8), ..Layout::default() }
    }

    pub fn counted() -> Layout {
        Layout { runs: vec![[0, 1, 0]], ..Layout::plain(POINTER_SIZE) }
    }

    pub fn repeated(&self, count: i64) -> Layout {
        // One more than the limit is enough to have the type refused.
        let most = MOST_COUNTED_PARTS as i64 + 1;
        let far = |offset: i64, nth: i64, stride: i64| nth.saturating_mul(stride).saturating_add(offset).min(1 << 60);
        let runs = self.runs.iter().flat_map(|&[offset, inner, stride]| match inner {
            1 => vec![[offset, count, self.size]],
            _ if inner.saturating_mul(stride) == self.size => vec![[offset, inner.saturating_mul(count), stride]],
            _ if count < inner => {
                (0..count.min(most)).map(|nth| [far(offset, nth, self.size), inner, stride]).collect()
            }
            _ => (0..inner.min(most)).map(|nth| [far(offset, nth, stride), count, self.size]).collect(),
        });
        Layout {
            size: self.size.saturating_mul(count).min(1 << 60),
            runs: runs.take(most as usize).collect(),
            ..self.clone()
        }
    }

    /// Puts `part` at `offset`.
    pub fn include(&mut self, part: &Layout, offset: i64) {
        self.size = self.size.max(offset + part.size).min(1 << 60);
        self.runs.extend(part.runs.iter().map(|&[start, count, stride]| [start.saturating_add(offset), count, stride]));
        self.runs.truncate(MOST_COUNTED_PARTS + 1);
        self.has_file |= part.has_file;
    }
}

impl Ty {
    pub fn new(form: Form, layout: Layout, is_packed: bool) -> Ty {
        Ty(Rc::new(Description { form, layout, is_packed, name: OnceCell::new() }))
    }

    pub fn plain(form: Form, size: i64) -> Ty {
        Ty::new(form, Layout::plain(size), false)
    }

    /// In the fewest bytes that hold the range, but no fewer than `least`.
    pub fn ordinal(family: Family, range: Range, least: i64) -> Ty {
        let fits = |size: &i64| *size >= least && Range::of_storage(*size, range.low < 0).covers(range);
        Ty::plain(Form::Ordinal(family, range), [1, 2, 4].into_iter().find(fits).unwrap_or(8))
    }

    pub fn array(index: Ty, element: Ty, is_packed: bool) -> Ty {
        let layout = element.layout.repeated(index.range().map_or(0, Range::count));
        Ty::new(Form::Array(index, element), layout, is_packed)
    }

    pub fn short_string(room: i64) -> Ty {
        Ty::new(Form::Short(room), Layout { align: 1, ..Layout::plain(room + 1) }, false)
    }

    pub fn pointer_to(target: Ty) -> Ty {
        Ty::plain(Form::Pointer(target.into()), POINTER_SIZE)
    }

    pub fn called(self, name: Name) -> Ty {
        _ = self.name.set(name);
        self
    }

    pub fn size(&self) -> i64 {
        self.layout.size
    }

    pub fn family(&self) -> Option<&Family> {
        if let Form::Ordinal(family, _) = &self.form { Some(family) } else { None }
    }

    pub fn is(&self, family: Family) -> bool {
        self.family() == Some(&family)
    }

    pub fn is_numeric(&self) -> bool {
        self.is(Family::Integer) || matches!(self.form, Form::Real(_))
    }

    pub fn is_file(&self) -> bool {
        matches!(self.form, Form::Text | Form::File(_))
    }

    pub fn range(&self) -> Option<Range> {
        if let Form::Ordinal(_, range) = self.form { Some(range) } else { None }
    }

    /// What a variable can hold, which without checks may be more than its type allows.
    pub fn stored_range(&self) -> Range {
        match self.form {
            Form::Ordinal(_, range) => {
                let signed = Range::of_storage(self.size(), true);
                if range.low < 0 || (self.size() >= 4 && signed.covers(range)) {
                    signed
                } else {
                    Range::of_storage(self.size(), false)
                }
            }
            _ => Range::I32,
        }
    }

    pub fn target(&self) -> Option<&Ty> {
        if let Form::Pointer(target) = &self.form { target.get() } else { None }
    }

    pub fn element(&self) -> Option<&Ty> {
        match &self.form {
            Form::Array(_, element) | Form::Open(_, element) | Form::Dynamic(element) => Some(element),
            Form::Conformant { element, .. } => Some(element),
            _ => None,
        }
    }

    /// The type of the number that a value of this type is, if it is one.
    pub fn number_type(&self) -> Option<Type> {
        match self.form {
            Form::Ordinal(..) => Some(if self.size() == 8 { Type::I64 } else { Type::I32 }),
            Form::Real(ty) => Some(ty),
            Form::Pointer(_) | Form::Nil => Some(Type::I32),
            Form::Routine(_) => Some(Type::I64),
            _ => None,
        }
    }

    pub fn kind(&self, span: Span) -> Node<Kind> {
        let run = |&[offset, count, stride]: &[i64; 3]| typed::Run { offset, count, stride }.at(span);
        let kind = match (&self.form, self.number_type()) {
            (Form::Ordinal(..), _) => {
                let stored = Type::INTEGERS[self.size().ilog2() as usize];
                if self.stored_range().low < 0 { Kind::Type(stored) } else { Kind::Unsigned(stored) }
            }
            (_, Some(ty)) => Kind::Type(ty),
            (Form::Short(room), _) => Kind::Short(*room),
            _ if self.layout.runs.is_empty() => Kind::Block(self.size()),
            _ => Kind::Counted(self.size(), self.layout.runs.iter().map(run).collect()),
        };
        kind.at(span)
    }

    /// Free Pascal takes types that were declared alike for one.
    pub fn is_like(&self, other: &Ty) -> bool {
        self == other
            || match (&self.form, &other.form) {
                (Form::Ordinal(a, a_range), Form::Ordinal(b, b_range)) => {
                    a == b && a_range == b_range && self.size() == other.size()
                }
                (Form::Real(a), Form::Real(b)) => a == b,
                (Form::Pointer(a), Form::Pointer(b)) => {
                    a.get() == b.get()
                        || a.get().zip(b.get()).is_some_and(|(a, b)| a.target().is_none() && a.is_like(b))
                }
                (Form::Array(a_index, a), Form::Array(b_index, b)) => {
                    a_index.range() == b_index.range() && a.is_like(b)
                }
                (Form::Dynamic(a), Form::Dynamic(b)) | (Form::Open(_, a), Form::Open(_, b)) => a.is_like(b),
                (Form::Short(a), Form::Short(b)) => a == b,
                (Form::Set { base: Some(a), .. }, Form::Set { base: Some(b), .. }) => a.family() == b.family(),
                (Form::File(Some(a)), Form::File(Some(b))) => a.is_like(b),
                (Form::Routine(a), Form::Routine(b)) => a.matches(b, false),
                (Form::OpenString(_), Form::OpenString(_)) => true,
                _ => false,
            }
    }

    pub fn is_same(&self, other: &Ty, is_standard: bool) -> bool {
        if is_standard { self == other } else { self.is_like(other) }
    }

    /// An ordinal value as a program would write it.
    pub fn spell(&self, value: i128) -> String {
        match self.family() {
            Some(Family::Boolean) => (value != 0).to_string(),
            Some(Family::Char) if (32..127).contains(&value) => format!("'{}'", value as u8 as char),
            Some(Family::Char) => format!("#{value}"),
            Some(Family::Enumeration(names)) if let Some((name, _)) = names.iter().find(|named| named.1 == value) => {
                name.to_string()
            }
            _ => value.to_string(),
        }
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(name) = self.name.get() {
            return name.fmt(f);
        }
        f.write_str(if self.is_packed { "packed " } else { "" })?;
        match &self.form {
            Form::Ordinal(_, range) => write!(f, "{}..{}", self.spell(range.low), self.spell(range.high)),
            Form::Pointer(target) if let Some(target) = target.get() => write!(f, "^{target}"),
            Form::Array(index, element) => write!(f, "array[{index}] of {element}"),
            Form::Open(_, element) | Form::Dynamic(element) => write!(f, "array of {element}"),
            Form::Conformant { low, high, index, element } => {
                write!(f, "array[{}..{}: {index}] of {element}", low.name, high.name)
            }
            Form::Short(room) => write!(f, "string[{room}]"),
            Form::Set { base: Some(base), .. } => write!(f, "set of {base}"),
            Form::Set { .. } => f.write_str("[...]"),
            Form::File(Some(component)) => write!(f, "file of {component}"),
            Form::Record(_) => f.write_str("record"),
            Form::Routine(signature) => signature.fmt(f),
            Form::OpenString(_) => f.write_str("string"),
            _ => f.write_str("pointer"),
        }
    }
}
