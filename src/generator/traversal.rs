//! The cases that a pass need not write: a form that both languages have is rebuilt from its translated fields.

use super::coverage::{Shape, uncovered};
use super::language::{Form, Head};
use super::pass::Pass;
use super::snake_case;
use super::typing::{Side, Ty};

/// An input sort and the output sort that it is turned into.
pub type Translation = (&'static str, &'static str);

pub fn method((from, to): Translation) -> String {
    format!("{}_to_{}", snake_case(from), snake_case(to))
}

impl Pass<'_> {
    /// Code that makes an owned `to` of a reference to a `from`.
    pub fn convert(&mut self, reference: &str, from: &Ty, to: &Ty) -> Option<String> {
        match (from, to) {
            // `&{ ... }` borrows a function's result, which can as well be moved.
            _ if from == to && reference.starts_with("&{") => Some(reference[1..].to_owned()),
            (Ty::List(_), _) if from == to => Some(format!("({reference}).to_vec()")),
            _ if from == to => Some(format!("({reference}).clone()")),
            (Ty::List(from), Ty::List(to)) => Some(format!(
                "({reference}).iter().map(|item| {}).collect::<Vec<_>>()",
                self.convert("item", from, to)?
            )),
            (Ty::Node(Side::Input, from), Ty::Node(Side::Output, to)) => {
                if !self.translations.contains(&(from, to)) {
                    self.translations.push((from, to));
                }
                Some(format!("{{ let node = {reference}; self.{}(node) }}", method((from, to))))
            }
            (Ty::Node(Side::Output, _), Ty::Node(Side::Input, _)) if self.sides.owned(from) == self.sides.owned(to) => {
                Some(format!("({reference}).clone()"))
            }
            (Ty::Terminal("Int"), Ty::Terminal("Value")) => Some(format!("Value::i32(*{reference} as i32)")),
            (_, Ty::Node(side, sort)) => {
                let forms = &self.sides.sort(*side, sort).forms;
                forms.iter().filter(|form| form.head == Head::Bare).find_map(|form| {
                    let field = self.convert(reference, from, &Ty::of_field(&form.fields[0], *side))?;
                    Some(format!("Node::new({}, span)", self.sides.language(*side).rust_form(sort, form, &[field])))
                })
            }
            _ => None,
        }
    }

    /// The code that follows the written cases, whose unguarded shapes are `rows`; or else an input that nothing handles.
    pub fn traversal(&mut self, (from, to): Translation, rows: &[Vec<Shape>]) -> Result<String, String> {
        let (input, output) = (self.sides.input, self.sides.output);
        let is_shared = input.rust_type(from) == output.rust_type(to);
        let inside = input.reachable(from);
        if is_shared && !self.cases.keys().any(|(sort, _)| inside.contains(sort)) {
            return Ok("node.clone()".to_owned());
        }
        let mut arms = String::new();
        for form in &input.sorts[from].forms {
            let whole = [Shape::Form(form.name, vec![Shape::Anything; form.fields.len()])];
            let Some(missed) = uncovered(self.sides, rows, &whole, &[Ty::Node(Side::Input, from)]) else { continue };
            let fields: Vec<_> = (0..form.fields.len()).map(|position| format!("f{position}")).collect();
            let known = self.translations.len();
            let rebuilt = self.rebuild(form, &fields, (from, to), is_shared).ok_or_else(|| {
                let missed = self.unhandled.get(&(from, to)).unwrap_or(&missed[0]);
                format!("no case for {missed}, which language {} does not have", output.name)
            })?;
            // If the pass has cases for this form, a failure further in most likely means that one of them is missing.
            if rows.iter().any(|row| matches!(row[0], Shape::Form(name, _) if name == form.name)) {
                self.unhandled.extend(self.translations[known..].iter().map(|&inner| (inner, missed[0].clone())));
            }
            arms += &format!("{} => {{ {rebuilt} }}\n", input.rust_form(from, form, &fields));
        }
        Ok(format!("match &**node {{\n{arms}_ => unreachable!(\"the cases above are exhaustive\"),\n}}"))
    }

    fn rebuild(&mut self, form: &Form, fields: &[String], (from, to): Translation, is_shared: bool) -> Option<String> {
        let (input, output) = (self.sides.input, self.sides.output);
        let Some(twin) = output.sorts[to].form(form.name) else {
            if input.sorts[from].embedding() == Some(form) {
                return self.convert("f0", &Ty::Node(Side::Input, form.name), &Ty::Node(Side::Output, to));
            }
            let embedding = output.sorts[to]
                .embedding()
                .filter(|inner| inner.name == from || output.sorts[inner.name].form(form.name).is_some())?;
            let inner = self.convert("node", &Ty::Node(Side::Input, from), &Ty::Node(Side::Output, embedding.name))?;
            return Some(format!("Node::new({}, span)", output.rust_form(to, embedding, &[inner])));
        };
        if twin.fields.len() != form.fields.len() {
            return None;
        }
        let (mut code, mut unchanged) = (String::new(), is_shared.to_string());
        for ((old, new), field) in form.fields.iter().zip(&twin.fields).zip(fields) {
            let converted = self.convert(field, &Ty::of_field(old, Side::Input), &Ty::of_field(new, Side::Output))?;
            code += &format!("let new_{field} = {converted}; ");
            unchanged += &format!(" && new_{field}.same({field})");
        }
        if is_shared {
            code += &format!("if {unchanged} {{ return node.clone(); }} ");
        }
        let new_fields: Vec<_> = fields.iter().map(|field| format!("new_{field}")).collect();
        Some(code + &output.rust_node(to, twin, &new_fields))
    }
}
