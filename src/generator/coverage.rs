//! Which inputs a list of cases misses, and which cases can never be reached (Maranget's usefulness algorithm).

use super::typing::{Sides, Ty};

/// As much of a pattern as decides what it covers.
#[derive(Clone)]
pub enum Shape {
    Anything,
    /// A literal or a repeated variable. No set of these covers a type.
    Particular,
    Form(&'static str, Vec<Shape>),
}

const EMPTY: &str = "()";
const LONGER: &str = "(_ ...)";

impl Shape {
    pub fn list(firsts: Vec<Shape>, rest: Option<Shape>) -> Shape {
        let end = rest.unwrap_or(Shape::Form(EMPTY, Vec::new()));
        firsts.into_iter().rfold(end, |rest, first| Shape::Form(LONGER, vec![first, rest]))
    }
}

/// An input that `candidate` matches and no row does, a column at a time, if there is one.
pub fn uncovered(sides: Sides, rows: &[Vec<Shape>], candidate: &[Shape], types: &[Ty]) -> Option<Vec<String>> {
    let (Some((first, rest)), Some((ty, rest_types))) = (candidate.split_first(), types.split_first()) else {
        return rows.is_empty().then(Vec::new);
    };
    let is_taken_apart = |shape: &Shape| matches!(shape, Shape::Form(..));
    if !is_taken_apart(first) && !rows.iter().any(|row| is_taken_apart(&row[0])) {
        let open_rows = rows.iter().filter(|row| matches!(row[0], Shape::Anything)).map(|row| row[1..].to_vec());
        let witness = uncovered(sides, &open_rows.collect::<Vec<_>>(), rest, rest_types)?;
        return Some([vec!["_".to_owned()], witness].concat());
    }
    let first = if let Shape::Particular = first { &Shape::Anything } else { first };
    let candidate = [std::slice::from_ref(first), rest].concat();
    constructors(sides, ty).into_iter().find_map(|(name, fields)| {
        let narrowed: Vec<_> = rows.iter().filter_map(|row| narrow(row, name, fields.len())).collect();
        let types = [&fields[..], rest_types].concat();
        let mut inside = uncovered(sides, &narrowed, &narrow(&candidate, name, fields.len())?, &types)?;
        let others = inside.split_off(fields.len());
        let shown = if ty.element().is_some() {
            name.to_owned()
        } else {
            format!("({})", [vec![name.to_owned()], inside].concat().join(" "))
        };
        Some([vec![shown], others].concat())
    })
}

fn constructors(sides: Sides, ty: &Ty) -> Vec<(&'static str, Vec<Ty>)> {
    match ty {
        Ty::Terminal(_) => Vec::new(),
        Ty::List(element) => vec![(EMPTY, Vec::new()), (LONGER, vec![(**element).clone(), ty.clone()])],
        Ty::Node(side, sort) => {
            let forms = sides.sort(*side, sort).forms.iter();
            forms.map(|form| (form.name, form.fields.iter().map(|f| Ty::of_field(f, *side)).collect())).collect()
        }
    }
}

/// What remains of a row once its first column is known to be the form `name`.
fn narrow(row: &[Shape], name: &str, arity: usize) -> Option<Vec<Shape>> {
    let fields = match &row[0] {
        Shape::Anything => vec![Shape::Anything; arity],
        Shape::Form(form, fields) if *form == name => fields.clone(),
        Shape::Form(..) | Shape::Particular => return None,
    };
    Some([&fields, &row[1..]].concat())
}
