//! Builds classes and their members.

use super::{Builder, Pair, Rule};
use crate::ir::prelude::*;
use crate::languages::java::{Class, Member, Method, Path, Unit, Variable};
use crate::syntax::{child, children, parts};

fn dotted(pair: &Pair) -> Name {
    let words: Vec<_> = children(pair, &[Rule::name, Rule::STAR]).map(|word| word.as_str()).collect();
    Name::new(&words.join("."))
}

/// The kind, with the further dimensions that `pair` gives it.
pub fn ranked(kind: &Node<Path>, pair: &Pair, dimensions: &[Rule]) -> Node<Path> {
    match children(pair, dimensions).count() {
        0 => kind.clone(),
        count => Path { name: Name::new(&format!("{}{}", kind.name, "[]".repeat(count))) }.at(kind.span()),
    }
}

impl Builder<'_> {
    pub fn unit(&mut self, unit: &Pair) -> Node<Unit> {
        let package = children(unit, &[Rule::package]).map(|it| dotted(&child(&it, &[Rule::path]))).collect();
        let imports = children(unit, &[Rule::import]).map(|it| Path { name: dotted(&it) }.at(self.span(&it))).collect();
        let class = |top: Pair| {
            let modifiers = self.modifiers(&top);
            self.class(modifiers, &child(&top, &[Rule::class]))
        };
        let classes = children(unit, &[Rule::top]).map(class).collect();
        let file = self.source.name.rsplit(std::path::is_separator).next().unwrap_or_default().as_bytes().into();
        Unit { file, package, imports, classes }.at(self.span(unit).prefix(0))
    }

    pub fn modifiers(&mut self, owner: &Pair) -> Vec<Name> {
        let mut modifiers = Vec::new();
        for modifier in child(owner, &[Rule::modifiers]).into_inner() {
            let word = match modifier.as_rule() {
                Rule::annotation => self.annotation(&modifier),
                _ => Name::new(modifier.as_str()),
            };
            if modifiers.contains(&word) {
                self.error(&modifier, format!("`{word}` is repeated"));
            }
            modifiers.push(word);
        }
        modifiers
    }

    /// No annotation in the subset changes what a program does, so its values are dropped.
    fn annotation(&mut self, annotation: &Pair) -> Name {
        let name = dotted(&child(annotation, &[Rule::path])).stem().trim_start_matches("java.lang.");
        match (name, self.exprs(annotation).is_empty()) {
            ("SuppressWarnings", true) => self.error(annotation, "`@SuppressWarnings` needs the name of a warning"),
            ("Override" | "FunctionalInterface", false) => self.error(annotation, format!("`@{name}` takes no value")),
            _ => {}
        }
        Name::new(&format!("@{name}"))
    }

    /// The type that `pair` starts with, without any dimensions.
    pub fn element(&mut self, pair: &Pair) -> Node<Path> {
        if let Some(arguments) = children(pair, &[Rule::generic]).next() {
            self.error(&arguments, "generics are not supported");
        }
        let element = child(pair, &[Rule::primitive, Rule::path]);
        let name = if element.as_rule() == Rule::path { dotted(&element) } else { Name::new(element.as_str()) };
        Path { name }.at(self.span(&element))
    }

    pub fn kind(&mut self, kind: &Pair) -> Node<Path> {
        ranked(&self.element(kind), kind, &[Rule::rank])
    }

    pub fn kinds(&mut self, list: &Pair) -> Vec<Node<Path>> {
        children(list, &[Rule::kind]).map(|kind| self.kind(&kind)).collect()
    }

    fn clause(&mut self, owner: &Pair, clause: Rule) -> Vec<Node<Path>> {
        children(owner, &[clause]).flat_map(|list| self.kinds(&list)).collect()
    }

    fn class(&mut self, mut modifiers: Vec<Name>, class: &Pair) -> Node<Class> {
        let (name, span) = self.name(class);
        modifiers.extend(children(class, &[Rule::INTERFACE]).map(|_| name!("interface")));
        let (parents, interfaces) = (self.clause(class, Rule::parents), self.clause(class, Rule::interfaces));
        let members = children(class, &[Rule::member]).flat_map(|member| self.members(&member, name)).collect();
        Class { modifiers, name, parents, interfaces, members }.at(span)
    }

    /// One declaration may give several fields.
    fn members(&mut self, member: &Pair, class: Name) -> Vec<Node<Member>> {
        let (modifiers, parts) = (self.modifiers(member), parts(member));
        let built = match (parts[1].as_rule(), parts.get(2).map(Pair::as_rule)) {
            (Rule::class, _) => Member::Nested(self.class(modifiers, &parts[1])),
            (Rule::block, _) => Member::Initialiser(modifiers, self.block(&parts[1])),
            (Rule::constructor, _) => {
                let (name, span) = self.name(&parts[1]);
                if name != class {
                    let message = format!("`{name}` needs a result type, or else the name `{class}` of a constructor");
                    self.error(&child(&parts[1], &[Rule::name]), message);
                }
                let method = self.method(modifiers, Path { name: name!("void") }.at(span), &parts[1]);
                Member::Routine(method.with(|method| method.name = name!("<init>")))
            }
            (_, Some(Rule::method)) => {
                let result = ranked(&self.kind(&parts[1]), &parts[2], &[Rule::rank]);
                Member::Routine(self.method(modifiers, result, &parts[2]))
            }
            _ => {
                let field = |field: Node<Variable>| Member::Data(field.clone()).at(field.span());
                return self.variables(modifiers, member).into_iter().map(field).collect();
            }
        };
        vec![built.at(self.span(member))]
    }

    fn method(&mut self, mut modifiers: Vec<Name>, result: Node<Path>, method: &Pair) -> Node<Method> {
        let (name, span) = self.name(method);
        let parameters: Vec<_> = children(method, &[Rule::parameter]).map(|it| self.parameter(&it)).collect();
        let dots = children(method, &[Rule::parameter]).find_map(|it| children(&it, &[Rule::ELLIPSIS]).next());
        match (dots, &parameters[..]) {
            (None, _) => {}
            (Some(_), _) if self.is_library => modifiers.push(name!("varargs")),
            // `main(String... args)` is only another spelling.
            (Some(_), [only]) if name == "main" && only.kind.name == "String[]" => {}
            (Some(dots), _) => self.error(&dots, "a variable number of arguments (varargs) is not supported"),
        }
        let throws = self.clause(method, Rule::throws);
        let body = children(method, &[Rule::block]).map(|body| self.block(&body)).collect();
        Method { modifiers, result, name, parameters, throws, body }.at(span)
    }

    pub fn parameter(&mut self, parameter: &Pair) -> Node<Variable> {
        let (name, span) = self.name(parameter);
        let kind = ranked(&self.kind(&child(parameter, &[Rule::kind])), parameter, &[Rule::rank, Rule::ELLIPSIS]);
        Variable { modifiers: self.modifiers(parameter), kind, name, value: Vec::new() }.at(span)
    }

    pub fn variables(&mut self, modifiers: Vec<Name>, declaration: &Pair) -> Vec<Node<Variable>> {
        let kind = self.kind(&child(declaration, &[Rule::kind]));
        let variable = |variable: Pair| {
            let ((name, span), kind) = (self.name(&variable), ranked(&kind, &variable, &[Rule::rank]));
            Variable { modifiers: modifiers.clone(), kind, name, value: self.exprs(&variable) }.at(span)
        };
        children(declaration, &[Rule::variable]).map(variable).collect()
    }
}
