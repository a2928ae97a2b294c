//! A linked program as one class: what the class file and the Jasmin text both say.

use super::bytecode::widen_far_jumps;
use super::frames::Frames;
use super::instructions::{Opcode, Takes};
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Global, Program, Term};
use crate::select::{form, number, word};
use crate::target::{plain, unencodable};

/// A field or a method, or with no name a class.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Member {
    pub class: String,
    pub name: String,
    pub descriptor: String,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Operand {
    None,
    Number(i32),
    /// Each character stands for one byte.
    Text(String),
    Slot(u16),
    SlotAndStep(u16, i16),
    Label(Name),
    Member(Member),
    /// The descriptor of an array type.
    Array(&'static str),
}

#[derive(Clone)]
pub enum Item {
    Label(Name),
    Instruction(&'static Opcode, Operand, u32),
}

/// Exceptions of `class` between two labels go to a third.
pub struct Handler {
    pub class: String,
    pub labels: [Name; 3],
}

pub struct Method {
    pub member: Member,
    pub is_static: bool,
    pub code: Vec<Item>,
    pub handlers: Vec<Handler>,
    pub frames: Frames,
}

pub struct Class {
    pub name: String,
    /// Arrays are final, which lets the JIT compiler treat their lengths as constants.
    pub fields: OrderedMap<Name, (Member, bool)>,
    pub methods: Vec<Method>,
    routines: Map<Name, Member>,
    entry: Name,
}

const MOST_PARAMETERS: usize = 255;

fn descriptor(ty: Type) -> &'static str {
    match ty {
        Type::I8 => "B",
        Type::I16 => "S",
        Type::I32 => "I",
        Type::I64 => "J",
        Type::F32 => "F",
        Type::F64 => "D",
        Type::Text => "Ljava/lang/String;",
        Type::Void => "V",
    }
}

fn text(term: &Term) -> Option<String> {
    if let Term::Text(bytes) = term { Some(bytes.iter().copied().map(char::from).collect()) } else { None }
}

/// The routine that makes the arrays when the class is loaded.
fn initialiser(program: &Program) -> Node<Func> {
    let span = Span::default();
    let mut code =
        vec![form("method", [word(name!("static"), span), Term::Text(b"<clinit>()V"[..].into()).at(span)], span)];
    for global in &program.globals {
        if let Global::Array(name, ty, length) = **global {
            let element = word(if ty == Type::I8 { name!("byte") } else { name!("int") }, span);
            let field = form("global", [word(name, span)], span);
            code.extend([
                form("ldc", [number(length, span)], span),
                form("newarray", [element], span),
                form("putstatic", [field], span),
            ]);
        }
    }
    code.push(form("return", [], span));
    Func { name: name!("sys-initialise"), parameters: Vec::new(), result: Type::Void, locals: Vec::new(), code }
        .at(span)
}

impl Class {
    pub fn of(program: &Program, name: &str) -> Result<Class, Problem> {
        let mut class = Class {
            name: name.to_owned(),
            fields: OrderedMap::default(),
            methods: Vec::new(),
            routines: Map::default(),
            entry: program.entry,
        };
        // The `$` keeps a variable called `pop` or a routine called `run` clear of Jasmin's and Java's own names.
        let own = |name: Name, descriptor: String| Member {
            class: class.name.clone(),
            name: format!("${}", plain(name)),
            descriptor,
        };
        for global in &program.globals {
            let field = match **global {
                Global::Data(..) => todo!(),
                Global::Scalar(name, ty) => (own(name, descriptor(ty).to_owned()), false),
                Global::Array(name, ty, _) => (own(name, if ty == Type::I8 { "[B" } else { "[I" }.to_owned()), true),
            };
            class.fields.insert(global.name(), field);
        }
        let initialiser = initialiser(program);
        let routines = program.routines.iter().chain([&initialiser]);
        for routine in routines.clone() {
            if routine.parameters.len() > MOST_PARAMETERS {
                return Err(Problem::new(
                    routine.span(),
                    format!("the JVM allows at most {MOST_PARAMETERS} parameters"),
                ));
            }
            let parameters: String = routine.parameters.iter().map(|parameter| descriptor(parameter.ty)).collect();
            class
                .routines
                .insert(routine.name, own(routine.name, format!("({parameters}){}", descriptor(routine.result))));
        }
        class.methods = routines.map(|routine| class.method(routine)).collect::<Result<_, _>>()?;
        Ok(class)
    }

    /// Reads `java/lang/Math/abs(I)I` or `java/lang/System/in Ljava/io/InputStream;`. With no class, it is in this one.
    fn member(&self, term: &Term) -> Option<Member> {
        let spelt = text(term)?;
        let (path, descriptor) = spelt.split_at(spelt.find(['(', ' '])?);
        let (class, name) = path.rsplit_once('/').unwrap_or((&self.name, path));
        Some(Member { class: class.to_owned(), name: name.to_owned(), descriptor: descriptor.trim().to_owned() })
    }

    fn method(&self, routine: &Node<Func>) -> Result<Method, Problem> {
        let member = self.routines[&routine.name].clone();
        let mut method =
            Method { member, is_static: true, code: Vec::new(), handlers: Vec::new(), frames: Frames::default() };
        for term in &routine.code {
            self.add(term, &mut method).ok_or_else(|| unencodable(term, "the JVM"))?;
        }
        let failed = |why: String| Problem::new(routine.span(), format!("the JVM code for `{}` {why}", routine.name));
        method.code = widen_far_jumps(&method.code).map_err(failed)?;
        method.frames = Frames::of(&method).map_err(failed)?;
        Ok(method)
    }

    fn add(&self, term: &Node<Term>, method: &mut Method) -> Option<()> {
        match term.parts() {
            ("label", [label]) => method.code.push(Item::Label(label.as_name()?)),
            ("method", [kind, member]) => {
                (method.member, method.is_static) = (self.member(member)?, kind.as_name()? == "static")
            }
            ("catch", [class, from, to, handler]) => {
                method.handlers.push(Handler {
                    class: text(class)?,
                    labels: [from.tagged("to")?, to.tagged("to")?, handler.tagged("to")?],
                });
            }
            (mnemonic, operands) => {
                let opcode = Opcode::named(mnemonic)?;
                method.code.push(Item::Instruction(opcode, self.operand(opcode.takes, operands)?, term.span().line));
            }
        }
        Some(())
    }

    fn operand(&self, takes: Takes, operands: &[Node<Term>]) -> Option<Operand> {
        let number =
            |term: &Node<Term>| if term.parts().0 == "line" { Some(term.span().line.into()) } else { term.as_number() };
        let within = |term, least: Int, most: Int| {
            number(term).filter(|n| (least..=most).contains(n)).map(|n| Operand::Number(n as i32))
        };
        let slot = |term: &Node<Term>| u16::try_from(term.parts().1.last().unwrap_or(term).as_number()?).ok();
        match (takes, operands) {
            (Takes::Nothing, []) => Some(Operand::None),
            (Takes::Tiny, [value]) => within(value, -1, 5),
            (Takes::Byte, [value]) => within(value, i8::MIN.into(), i8::MAX.into()),
            (Takes::Short, [value]) => within(value, i16::MIN.into(), i16::MAX.into()),
            (Takes::Constant, [value]) => {
                text(value).map(Operand::Text).or_else(|| within(value, i32::MIN.into(), i32::MAX.into()))
            }
            (Takes::Slot(_), [variable]) => slot(variable).map(Operand::Slot),
            (Takes::SlotAndStep, [variable, step]) => {
                Some(Operand::SlotAndStep(slot(variable)?, number(step)?.try_into().ok()?))
            }
            (Takes::Label, [label]) => label.tagged("to").map(Operand::Label),
            (Takes::ElementType, [element]) => {
                Some(Operand::Array(if element.as_name()? == "byte" { "[B" } else { "[I" }))
            }
            (Takes::Class, [class]) => {
                let class = if class.parts().0 == "this-class" { self.name.clone() } else { text(class)? };
                Some(Operand::Member(Member { descriptor: format!("L{class};"), class, name: String::new() }))
            }
            (Takes::Field | Takes::Method, [member]) => match member.parts() {
                ("global", [name]) => self.fields.get(&name.as_name()?).map(|(field, _)| field.clone()),
                ("routine", [name]) => self.routines.get(&name.as_name()?).cloned(),
                ("entry", []) => self.routines.get(&self.entry).cloned(),
                _ => self.member(member),
            }
            .map(Operand::Member),
            _ => None,
        }
    }
}
