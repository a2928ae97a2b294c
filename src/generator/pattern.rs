//! Compiles the patterns of a case to a chain of Rust conditions.

use super::coverage::Shape;
use super::typing::{Filling, Side, Sides, Ty, fillings, repetitions};
use crate::notation::{Datum, Problem, Sexp};
use crate::operator::{Op, Type};

/// A notation variable, held in Rust by reference.
#[derive(Clone)]
pub struct Variable {
    pub name: &'static str,
    pub rust: String,
    pub ty: Ty,
}

pub struct Matcher<'a> {
    sides: Sides<'a>,
    temporaries: usize,
    pub conditions: Vec<String>,
    pub variables: Vec<Variable>,
    /// The first node that is taken apart. The nodes that the case builds get its span.
    pub origin: Option<String>,
    /// The first operator that is matched. An operator in the template with no type suffix gets its type.
    pub operator: Option<String>,
}

impl<'a> Matcher<'a> {
    pub fn new(sides: Sides<'a>) -> Matcher<'a> {
        Matcher { sides, temporaries: 0, conditions: Vec::new(), variables: Vec::new(), origin: None, operator: None }
    }

    fn temporary(&mut self) -> String {
        self.temporaries += 1;
        format!("m{}", self.temporaries)
    }

    pub fn pattern(&mut self, sexp: &Sexp, subject: &str, ty: &Ty) -> Result<Shape, Problem> {
        match (sexp.as_word(), ty) {
            (Some("_"), _) => Ok(Shape::Anything),
            (Some(name), _) if name.starts_with('?') => self.bind(sexp, name, subject, ty),
            (Some(name), Ty::Terminal("Value" | "Int")) if name.starts_with('#') => self.bind(sexp, name, subject, ty),
            (_, Ty::Terminal(terminal)) => self.literal(sexp, subject, terminal),
            (_, Ty::Node(side, sort)) => self.node(sexp, subject, *side, sort),
            (_, Ty::List(element)) => self.list(sexp.list()?, subject, element),
        }
    }

    fn bind(&mut self, sexp: &Sexp, name: &'static str, subject: &str, ty: &Ty) -> Result<Shape, Problem> {
        match self.variables.iter().find(|variable| variable.name == name) {
            Some(earlier) if earlier.ty == *ty => {
                self.conditions.push(format!("{} == {subject}", earlier.rust));
                Ok(Shape::Particular)
            }
            Some(earlier) => Err(sexp.problem(format!("`{name}` is a {ty} here and a {} before", earlier.ty))),
            None => {
                if *ty == Ty::Terminal("Op") {
                    self.operator.get_or_insert(subject.to_owned());
                }
                self.variables.push(Variable { name, rust: subject.to_owned(), ty: ty.clone() });
                Ok(Shape::Anything)
            }
        }
    }

    fn literal(&mut self, sexp: &Sexp, subject: &str, terminal: &str) -> Result<Shape, Problem> {
        let word = sexp.as_word().unwrap_or_default();
        let condition = match (terminal, &sexp.datum) {
            ("Value", Datum::Number(number)) => format!("{subject}.bits == {number} && {subject}.ty.is_integer()"),
            ("Op", _) if let Some((operator, ty)) = Op::parse(word) => {
                self.operator.get_or_insert(subject.to_owned());
                let width = ty.map(|ty| format!(" && {subject}.ty == Type::{ty:?}")).unwrap_or_default();
                format!("{subject}.operator == Operator::{operator:?}{width}")
            }
            _ => format!("*{subject} == {}", literal(sexp, terminal)?),
        };
        self.conditions.push(condition);
        Ok(Shape::Particular)
    }

    fn node(&mut self, sexp: &Sexp, subject: &str, side: Side, sort: &str) -> Result<Shape, Problem> {
        let (form, items) = self.sides.form(side, sort, sexp)?;
        let names: Vec<String> = form.fields.iter().map(|_| self.temporary()).collect();
        self.conditions.push(format!("let {} = &**{subject}", self.sides.language(side).rust_form(sort, form, &names)));
        self.origin.get_or_insert(subject.to_owned());
        let mut shapes = Vec::new();
        for ((field, name), filling) in form.fields.iter().zip(&names).zip(fillings(form, items, sexp)?) {
            shapes.push(match (filling, &Ty::of_field(field, side)) {
                (Filling::Rest(items), Ty::List(element)) => self.list(items, name, element)?,
                (Filling::One(item), ty) => self.pattern(item, name, ty)?,
                (Filling::Rest(_), _) => unreachable!("the rest of a form is a list"),
            });
        }
        Ok(Shape::Form(form.name, shapes))
    }

    fn list(&mut self, items: &[Sexp], subject: &str, element: &Ty) -> Result<Shape, Problem> {
        let parts: Vec<_> = repetitions(items).map(|(item, repeats)| (item, repeats, self.temporary())).collect();
        let slots: Vec<_> =
            parts.iter().map(|(_, repeats, n)| format!("{n}{}", if *repeats { " @ .." } else { "" })).collect();
        self.conditions.push(format!("let [{}] = &{subject}[..]", slots.join(", ")));
        let (mut firsts, mut rest) = (Vec::new(), None);
        for (item, repeats, name) in &parts {
            if !repeats {
                firsts.push(self.pattern(item, name, element)?);
                rest = rest.map(|_| Shape::Particular);
            } else if rest.is_some() || item.as_word().is_none() {
                return Err(item.problem("a list pattern may repeat one item, which must be a variable or `_`"));
            } else {
                rest = Some(self.pattern(item, name, &element.clone().list())?);
            }
        }
        Ok(Shape::list(firsts, rest))
    }
}

/// A Rust expression for a terminal that is written out.
pub fn literal(sexp: &Sexp, terminal: &str) -> Result<String, Problem> {
    let word = sexp.as_word().unwrap_or_default();
    Ok(match (terminal, &sexp.datum) {
        ("Int", Datum::Number(number)) => format!("{number}i64"),
        ("Value", Datum::Number(number)) if i32::try_from(*number).is_ok() => format!("Value::i32({number})"),
        ("Text", Datum::Text(text)) => format!("Text::from(&b\"{}\"[..])", text.escape_ascii()),
        ("Name", Datum::Word(_)) => format!("name!({word:?})"),
        ("Type", _) if let Some(ty) = Type::named(word) => format!("Type::{ty:?}"),
        ("Bool", _) if word == "true" || word == "false" => word.to_owned(),
        _ => return Err(sexp.expected(&format!("a {terminal}"))),
    })
}
