//! Java's types. Each is a name, such as `int` or `java.lang.String[]`, and is called a kind to tell it from a `Type`.

use crate::ir::prelude::*;

/// Each primitive kind, how it is stored, and the class of its boxes. A number widens to those below it.
const PRIMITIVES: [(&str, Type, &str); 8] = [
    ("boolean", Type::I8, "java.lang.Boolean"),
    ("byte", Type::I8, "java.lang.Byte"),
    ("short", Type::I16, "java.lang.Short"),
    ("char", Type::I16, "java.lang.Character"),
    ("int", Type::I32, "java.lang.Integer"),
    ("long", Type::I64, "java.lang.Long"),
    ("float", Type::F32, "java.lang.Float"),
    ("double", Type::F64, "java.lang.Double"),
];

pub fn object() -> Name {
    name!("java.lang.Object")
}

pub fn string() -> Name {
    name!("java.lang.String")
}

pub fn throwable() -> Name {
    name!("java.lang.Throwable")
}

/// The kind of something wrong, about which nothing more is said.
pub fn unknown() -> Name {
    name!("?")
}

/// The kind that holds every value of this type.
pub fn of_type(ty: Type) -> Name {
    Name::new(PRIMITIVES.iter().rfind(|(_, stored, _)| *stored == ty.loaded()).map_or("void", |(kind, ..)| kind))
}

/// As a class file writes it.
pub fn descriptor(kind: Name) -> String {
    match (kind.element(), rank(kind)) {
        (Some(element), _) => format!("[{}", descriptor(element)),
        (None, Some(rank)) => "ZBSCIJFD"[rank..=rank].to_owned(),
        (None, None) if kind == "void" => "V".to_owned(),
        (None, None) => format!("L{};", kind.stem().replace('.', "/")),
    }
}

fn rank(kind: Name) -> Option<usize> {
    PRIMITIVES.iter().position(|(primitive, ..)| kind == *primitive)
}

pub trait Kind: Copy {
    fn kind(self) -> Name;

    fn is_primitive(self) -> bool {
        rank(self.kind()).is_some()
    }

    fn is_number(self) -> bool {
        self.is_primitive() && self.kind() != "boolean"
    }

    fn is_integer(self) -> bool {
        self.is_number() && self.stored().is_integer()
    }

    fn is_reference(self) -> bool {
        !self.is_primitive() && self.kind() != "void"
    }

    fn widens_to(self, wider: Name) -> bool {
        let is_signless = wider == "char" && self.kind() != wider;
        self.is_number() && wider.is_number() && rank(self.kind()) <= rank(wider) && !is_signless
    }

    /// How a field or an element is stored. In memory, a reference is an address.
    fn stored(self) -> Type {
        let other = if self.kind() == "void" { Type::Void } else { Type::I32 };
        rank(self.kind()).map_or(other, |rank| PRIMITIVES[rank].1)
    }

    /// The type of a variable.
    fn loaded(self) -> Type {
        self.stored().loaded()
    }

    fn boxed(self) -> Option<Name> {
        rank(self.kind()).map(|rank| Name::new(PRIMITIVES[rank].2))
    }

    fn is_box(self) -> bool {
        PRIMITIVES.iter().any(|(.., class)| self.kind() == *class)
    }

    fn element(self) -> Option<Name> {
        self.kind().stem().strip_suffix("[]").map(Name::new)
    }

    /// Of what is laid out as an array, as a string is too.
    fn unit(self) -> Option<Name> {
        self.element().or((self.kind() == string()).then_some(name!("char")))
    }

    fn array(self) -> Name {
        Name::new(&format!("{}[]", self.kind()))
    }

    fn package(self) -> &'static str {
        self.kind().stem().rsplit_once('.').map_or("", |(package, _)| package)
    }

    fn is_in_library(self) -> bool {
        crate::runtime::owns_class(self.kind())
    }

    /// As a program would write it.
    fn spelt(self) -> String {
        self.kind().stem().rsplit('.').next().unwrap_or_default().replace('$', ".")
    }
}

impl Kind for Name {
    fn kind(self) -> Name {
        self
    }
}
