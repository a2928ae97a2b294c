//! The fields and methods of each class, and who may use them.

use std::rc::Rc;

use super::{Checker, Flags};
use crate::ir::prelude::*;
use crate::languages::java::{self, Member, Path, Stmt, Variable};
use crate::languages::java_typed::{Attribute, Method};
use crate::passes::java::kinds::{self, Kind};

#[derive(Default)]
pub struct Members {
    pub fields: OrderedMap<Name, Rc<FieldInfo>>,
    pub methods: Vec<Rc<MethodInfo>>,
    named: Map<Name, Vec<Rc<MethodInfo>>>,
}

pub struct FieldInfo {
    pub attribute: Node<Attribute>,
    pub flags: Vec<Name>,
    pub syntax: Node<Variable>,
}

#[derive(Clone)]
pub struct MethodInfo {
    pub method: Node<Method>,
    pub flags: Vec<Name>,
    pub throws: Vec<Name>,
    pub syntax: Node<java::Method>,
}

impl Members {
    pub fn named(&self, name: Name) -> &[Rc<MethodInfo>] {
        self.named.get(&name).map_or(&[], Vec::as_slice)
    }
}

pub fn listed(kinds: &[Name]) -> String {
    kinds.iter().map(|kind| kind.spelt()).collect::<Vec<_>>().join(", ")
}

impl MethodInfo {
    pub fn is_main(&self) -> bool {
        let Method { name, parameters, result, .. } = &*self.method;
        let is_open = self.flags.has("public") && self.flags.has("static");
        is_open && *name == "main" && *parameters == [kinds::string().array()] && *result == "void"
    }

    pub fn is_constructor(&self) -> bool {
        self.method.name == "<init>"
    }

    /// As in `max(int, int)`.
    pub fn spelt(&self) -> String {
        let name = if self.is_constructor() { self.method.class.spelt() } else { self.method.name.to_string() };
        format!("{name}({})", listed(&self.method.parameters))
    }
}

/// The modifiers that are written, and those that go without saying.
fn flags(written: &[Name], implied: &[&str]) -> Vec<Name> {
    let unwritten = implied.iter().filter(|flag| !written.has(flag)).map(|flag| Name::new(flag));
    written.iter().copied().filter(|flag| !flag.stem().starts_with('@')).chain(unwritten).collect()
}

/// It is as accessible as its class, and a class inside an interface is public.
fn default_constructor(class: &Node<java::Class>, is_in_interface: bool) -> Node<java::Method> {
    let (span, mut modifiers) =
        (class.span(), flags(&class.modifiers, if is_in_interface { &["public"] } else { &[] }));
    modifiers.retain(|flag| ["public", "protected", "private"].contains(&flag.stem()));
    java::Method {
        modifiers,
        result: Path { name: name!("void") }.at(span),
        name: name!("<init>"),
        parameters: Vec::new(),
        throws: Vec::new(),
        body: vec![Stmt::Block(Vec::new()).at(span)],
    }
    .at(span)
}

impl Checker<'_, '_> {
    pub(super) fn members(&mut self, class: Name) -> Rc<Members> {
        if let Some(known) = self.members.get(&class) {
            return known.clone();
        }
        let Some(declared) = self.declaration(class) else { return Rc::default() };
        let (mut members, is_interface) = (Members::default(), declared.syntax.modifiers.has("interface"));
        for member in &declared.syntax.members {
            match &**member {
                Member::Data(field) => self.add_field(field, class, is_interface, &mut members),
                Member::Routine(method) => self.add_method(method, class, is_interface, &mut members),
                Member::Nested(_) | Member::Initialiser(..) => {}
            }
        }
        if !is_interface && members.named(name!("<init>")).is_empty() {
            let is_in_interface = declared.outer.is_some_and(|outer| self.class_has(outer, "interface"));
            self.add_method(&default_constructor(&declared.syntax, is_in_interface), class, false, &mut members);
        }
        self.members.entry(class).or_insert(Rc::new(members)).clone()
    }

    fn add_field(&mut self, syntax: &Node<Variable>, class: Name, is_interface: bool, members: &mut Members) {
        if let Some(earlier) = members.fields.get(&syntax.name) {
            self.error(syntax.span(), format!("the field `{}` is declared twice", syntax.name))
                .related(earlier.syntax.span(), "it is first declared here");
            return;
        }
        let attribute = Attribute { class, name: syntax.name, kind: self.kind(&syntax.kind, class) }.at(syntax.span());
        let flags = flags(&syntax.modifiers, if is_interface { &["public", "static", "final"] } else { &[] });
        members.fields.insert(syntax.name, Rc::new(FieldInfo { attribute, flags, syntax: syntax.clone() }));
    }

    fn add_method(&mut self, syntax: &Node<java::Method>, class: Name, is_interface: bool, members: &mut Members) {
        let parameters = syntax.parameters.iter().map(|parameter| self.kind(&parameter.kind, class)).collect();
        let result = if syntax.result.name == "void" { syntax.result.name } else { self.kind(&syntax.result, class) };
        let implied: &[&str] = match is_interface && !syntax.modifiers.has("private") {
            true if syntax.modifiers.has("static") => &["public"],
            true => &["public", "abstract"],
            false => &[],
        };
        let info = Rc::new(MethodInfo {
            method: Method { class, name: syntax.name, parameters, result }.at(syntax.span()),
            flags: flags(&syntax.modifiers, implied),
            throws: syntax.throws.iter().map(|path| self.kind(path, class)).collect(),
            syntax: syntax.clone(),
        });
        let namesakes = members.named.entry(syntax.name).or_default();
        match namesakes.iter().find(|earlier| earlier.method.parameters == info.method.parameters) {
            Some(_) if info.method.parameters.contains(&kinds::unknown()) => {}
            Some(earlier) => {
                self.error(syntax.span(), format!("`{}` is declared twice", info.spelt()))
                    .related(earlier.syntax.span(), "it is first declared here");
            }
            None => {
                namesakes.push(info.clone());
                members.methods.push(info);
            }
        }
    }

    /// The fields of this name that the class has or inherits, and that no other hides. Several are ambiguous.
    pub(super) fn fields(&mut self, class: Name, name: Name) -> Vec<Rc<FieldInfo>> {
        if let Some(own) = self.members(class).fields.get(&name) {
            return vec![own.clone()];
        }
        let mut found: Vec<Rc<FieldInfo>> = Vec::new();
        for &parent in self.parents(class).iter() {
            for field in self.fields(parent, name) {
                if !found.iter().any(|known| Rc::ptr_eq(known, &field)) {
                    found.push(field);
                }
            }
        }
        if found.iter().any(|field| !field.flags.has("private")) {
            found.retain(|field| !field.flags.has("private"));
        }
        found
    }

    /// The methods of this name that the class has or inherits, and that no other overrides.
    pub(super) fn methods(&mut self, class: Name, name: Name) -> Vec<Rc<MethodInfo>> {
        let mut found: Vec<Rc<MethodInfo>> = Vec::new();
        for ancestor in self.ancestors(class) {
            for method in self.members(ancestor).named(name) {
                match found.iter().position(|known| known.method.parameters == method.method.parameters) {
                    _ if self.stays_behind(method, class) => {}
                    None => found.push(method.clone()),
                    Some(at) if self.gives_way(&found[at], method, class) => found[at] = method.clone(),
                    Some(_) => {}
                }
            }
        }
        found
    }

    /// An interface keeps its static methods to itself, and has only the public methods of `Object`.
    pub(super) fn stays_behind(&mut self, info: &MethodInfo, heir: Name) -> bool {
        let owner = info.method.class;
        (owner != heir && info.flags.has("static") && self.class_has(owner, "interface"))
            || (owner == kinds::object() && !info.flags.has("public") && self.class_has(heir, "interface"))
    }

    /// Of two methods with one signature, whether the class takes the farther: of abstract ones, it takes the stricter.
    fn gives_way(&mut self, nearer: &MethodInfo, farther: &MethodInfo, class: Name) -> bool {
        match (nearer.method.result, farther.method.result) {
            _ if nearer.method.class == class || !farther.flags.has("abstract") => false,
            _ if !nearer.flags.has("abstract") => nearer.flags.has("private"),
            (near, far) if near == far => nearer.throws.iter().any(|&it| !self.is_allowed(it, &farther.throws)),
            (near, far) => self.is_subtype(far, near),
        }
    }
}
