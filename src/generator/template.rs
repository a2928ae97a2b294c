//! Compiles templates and guards to Rust expressions, checking each against the type that its place requires.

use super::pass::Pass;
use super::pattern::{Variable, literal};
use super::snake_case;
use super::typing::{BOOL, Filling, Side, Ty, fillings, repetitions};
use crate::notation::{Problem, Sexp};
use crate::operator::{Op, Operator, Value};

pub struct Builder<'p, 'a> {
    pub pass: &'p mut Pass<'a>,
    pub variables: Vec<Variable>,
    pub operator: Option<String>,
    /// The `$names` that the case mentions, in order.
    pub fresh: Vec<&'static str>,
}

pub fn fresh_variable(name: &str) -> String {
    format!("fresh{}", snake_case(name))
}

impl Builder<'_, '_> {
    /// An owned value of type `ty`.
    pub fn template(&mut self, sexp: &Sexp, ty: &Ty) -> Result<String, Problem> {
        if let Some((code, actual)) = self.typed(sexp)? {
            return self.convert(sexp, &code, &actual, ty);
        }
        match (sexp.as_form(), ty) {
            (Some(("with", [name, value, body])), _) => self.with(name, value, body, ty),
            (Some(("emit", [name, items @ .., body])), _) => {
                let (field, element) = self.pass.gathered(name)?;
                let pushes = self.pushes(items, &element, &format!("self.{field}"))?;
                Ok(format!("{{ {pushes} {} }}", self.template(body, ty)?))
            }
            (Some(("again", [input])), Ty::Node(Side::Output, sort)) => {
                let input_ty = Ty::Node(Side::Input, sort);
                let code = format!("&{}", self.template(input, &input_ty)?);
                self.convert(sexp, &code, &input_ty, ty)
            }
            (Some((test, operands)), &BOOL) => self.test(sexp, test, operands),
            (_, Ty::Terminal("Op")) => self.operator(sexp),
            (_, Ty::Terminal(terminal)) => literal(sexp, terminal),
            (_, Ty::Node(side, sort)) => self.node(sexp, *side, sort),
            (_, Ty::List(element)) => self.list(sexp.list()?, element),
        }
    }

    /// A reference and its type, for the templates whose type does not depend on their place.
    fn typed(&mut self, sexp: &Sexp) -> Result<Option<(String, Ty)>, Problem> {
        Ok(Some(match (sexp.as_word(), sexp.as_form()) {
            (Some(name), _) if name.starts_with('$') => {
                if !self.fresh.contains(&name) {
                    self.fresh.push(name);
                }
                (format!("&{}", fresh_variable(name)), Ty::Terminal("Name"))
            }
            (Some(word), _) if let Some((stem, ty)) = word.split_once(".?") => self.at_type(sexp, stem, ty)?,
            (Some(word), _) if let Some(Value { ty, bits }) = Value::parse(word) => {
                (format!("&Value {{ ty: Type::{ty:?}, bits: {bits} }}"), Ty::Terminal("Value"))
            }
            (Some(name), _) if name.starts_with(['?', '#']) => match self.variable(name) {
                Some(variable) => (variable.rust.clone(), variable.ty.clone()),
                None => self.pass.inherited(sexp).map(|(field, ty)| (format!("&self.{field}.clone()"), ty))?,
            },
            (_, Some(("gathered", [name]))) => {
                let (field, element) = self.pass.gathered(name)?;
                (format!("&std::mem::take(&mut self.{field})"), element.list())
            }
            (_, Some((name, arguments))) if let Some(function) = self.pass.functions.get(name).cloned() => {
                if arguments.len() != function.parameters.len() {
                    return Err(sexp.problem(format!("`{name}` takes {} arguments", function.parameters.len())));
                }
                let (mut bindings, mut names) = (Vec::new(), Vec::new());
                for (position, (argument, ty)) in arguments.iter().zip(&function.parameters).enumerate() {
                    bindings.push(self.argument(argument, ty)? + ",");
                    names.push(format!("a{position},"));
                }
                let (bindings, names) = (bindings.concat(), names.concat());
                (format!("&{{ let ({names}) = ({bindings}); {}{names}) }}", function.call_start), function.result)
            }
            _ => return Ok(None),
        }))
    }

    /// `add.?t` or `0.?t`: an operator or a small number at the type that a variable holds.
    fn at_type(&self, sexp: &Sexp, stem: &str, variable: &str) -> Result<(String, Ty), Problem> {
        let found = self.variable(&format!("?{variable}")).filter(|found| found.ty == Ty::Terminal("Type"));
        let ty = &found.ok_or_else(|| sexp.problem(format!("`?{variable}` is not bound to a Type")))?.rust;
        Ok(match (Operator::named(stem), stem.parse::<i8>()) {
            (Some(operator), _) => {
                (format!("&Op {{ operator: Operator::{operator:?}, ty: *{ty} }}"), Ty::Terminal("Op"))
            }
            (_, Ok(number)) => (format!("&Value::small(*{ty}, {number})"), Ty::Terminal("Value")),
            _ => return Err(sexp.expected("an operator or a small number before the type")),
        })
    }

    fn variable(&self, name: &str) -> Option<&Variable> {
        self.variables.iter().rfind(|variable| variable.name == name)
    }

    /// A reference for a function to take. `(?rest ...)` is lent and not copied, so that recursion down a list is linear.
    fn argument(&mut self, sexp: &Sexp, ty: &Ty) -> Result<String, Problem> {
        if let Some([list, dots]) = sexp.as_list()
            && dots.is("...")
            && let Some(variable) = list.as_word().and_then(|name| self.variable(name))
            && variable.ty == *ty
        {
            return Ok(variable.rust.clone());
        }
        Ok(format!("&{}", self.template(sexp, ty)?))
    }

    fn convert(&mut self, sexp: &Sexp, reference: &str, from: &Ty, to: &Ty) -> Result<String, Problem> {
        let converted = self.pass.convert(reference, from, to);
        converted.ok_or_else(|| sexp.problem(format!("this is a {from}, but a {to} is needed here")))
    }

    fn with(&mut self, name: &Sexp, value: &Sexp, body: &Sexp, ty: &Ty) -> Result<String, Problem> {
        let (field, field_ty) = self.pass.inherited(name)?;
        let (value, body) = (self.template(value, &field_ty)?, self.template(body, ty)?);
        Ok(format!(
            "{{ let inner = {value}; let outer = std::mem::replace(&mut self.{field}, inner); \
             let built = {body}; self.{field} = outer; built }}"
        ))
    }

    fn test(&mut self, sexp: &Sexp, test: &str, operands: &[Sexp]) -> Result<String, Problem> {
        Ok(match (test, operands) {
            ("not", [operand]) => format!("!({})", self.template(operand, &BOOL)?),
            ("any", _) => format!("{}.contains(&true)", self.list(operands, &BOOL)?),
            ("setting", [key, value]) => {
                format!("self.context.settings.is({:?}, {:?})", key.word()?, value.to_string())
            }
            _ => return Err(sexp.expected("`not`, `any`, `setting` or a function that gives a Bool")),
        })
    }

    fn operator(&self, sexp: &Sexp) -> Result<String, Problem> {
        let (operator, ty) =
            sexp.as_word().and_then(Op::parse).ok_or_else(|| sexp.expected("an operator or a function"))?;
        let ty = match (ty, &self.operator) {
            (Some(ty), _) => format!("Type::{ty:?}"),
            (None, Some(matched)) => format!("{matched}.ty"),
            (None, None) => "Type::I32".to_owned(),
        };
        Ok(format!("Op {{ operator: Operator::{operator:?}, ty: {ty} }}"))
    }

    fn node(&mut self, sexp: &Sexp, side: Side, sort: &str) -> Result<String, Problem> {
        let sides = self.pass.sides;
        let (form, items) = sides.form(side, sort, sexp)?;
        if let ("Op", Some((operator, _))) = (form.name, items.first().and_then(Sexp::as_word).and_then(Op::parse))
            && !items.iter().any(|item| item.is("..."))
            && items.len() != operator.arity() + 1
        {
            return Err(sexp.problem(format!("`{}` takes {} operands", operator.name(), operator.arity())));
        }
        // A field that uses what was gathered is built after the fields that may add to it.
        let (mut early, mut late, mut names) = (String::new(), String::new(), Vec::new());
        for (position, (field, filling)) in form.fields.iter().zip(fillings(form, items, sexp)?).enumerate() {
            let ty = Ty::of_field(field, side);
            let code = match filling {
                Filling::One(item) => self.template(item, &ty)?,
                Filling::Rest(items) => self.list(items, ty.element().unwrap_or(&ty))?,
            };
            *(if code.contains("std::mem::take") { &mut late } else { &mut early }) +=
                &format!("let t{position} = {code}; ");
            names.push(format!("t{position}"));
        }
        Ok(format!("{{ {early}{late}{} }}", sides.language(side).rust_node(sort, form, &names)))
    }

    fn list(&mut self, items: &[Sexp], element: &Ty) -> Result<String, Problem> {
        let (pushes, ty) = (self.pushes(items, element, "list")?, self.pass.sides.owned(element));
        Ok(format!("{{ let mut list: Vec<{ty}> = Vec::new(); {pushes} list }}"))
    }

    /// Statements that add `items` to the vector `target`, each as soon as it is built.
    fn pushes(&mut self, items: &[Sexp], element: &Ty, target: &str) -> Result<String, Problem> {
        let mut code = String::new();
        for (item, repeats) in repetitions(items) {
            let Some(list) = self.list_variable(item).filter(|_| repeats).cloned() else {
                if repeats && self.result_of(item).is_none_or(|ty| ty.element().is_none()) {
                    return Err(item.problem("`...` follows something with no list in it"));
                }
                code += &self.push(item, element, target)?;
                continue;
            };
            let each = format!("each{}", self.variables.len());
            let ty = list.ty.element().unwrap_or(&list.ty).clone();
            self.variables.push(Variable { name: list.name, rust: each.clone(), ty });
            code += &format!("for {each} in {}.iter() {{ {} }} ", list.rust, self.push(item, element, target)?);
            self.variables.pop();
        }
        Ok(code)
    }

    fn push(&mut self, item: &Sexp, element: &Ty, target: &str) -> Result<String, Problem> {
        Ok(match self.result_of(item).is_some_and(|ty| ty.element().is_some()) {
            true => format!("let items = {}; {target}.extend(items); ", self.template(item, &element.clone().list())?),
            false => format!("let item = {}; {target}.push(item); ", self.template(item, element)?),
        })
    }

    fn result_of(&self, call: &Sexp) -> Option<Ty> {
        match call.as_form()? {
            ("gathered", [name]) => Some(self.pass.gathered(name).ok()?.1.list()),
            (name, _) => Some(self.pass.functions.get(name)?.result.clone()),
        }
    }

    /// The list that `item ...` runs over: its first list variable that has no `...` of its own.
    fn list_variable(&self, item: &Sexp) -> Option<&Variable> {
        match item.as_list() {
            Some(items) => {
                repetitions(items).filter(|(_, repeats)| !repeats).find_map(|(item, _)| self.list_variable(item))
            }
            None => self.variable(item.as_word()?).filter(|variable| variable.ty.element().is_some()),
        }
    }
}
