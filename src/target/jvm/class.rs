//! A linked program as one class: what the class file and the Jasmin text both say.

use super::bytecode::widen_far_jumps;
use super::frames::{Frames, slots};
use super::initialiser::{copy_data, initialiser};
use super::instructions::{ELEMENTS, Element, Opcode, Takes};
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Global, Program, Term};
use crate::target::statics::Statics;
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
    /// A long, a float or a double.
    Value(Value),
    /// Each character stands for one byte.
    Text(String),
    Slot(u16),
    SlotAndStep(u16, i16),
    Label(Name),
    Member(Member),
    Array(&'static Element),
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
    pub is_private: bool,
    pub code: Vec<Item>,
    pub handlers: Vec<Handler>,
    pub frames: Frames,
}

pub struct Class {
    pub name: String,
    /// Each with whether it is final, which lets the JIT compiler treat it as a constant.
    pub fields: Vec<(Member, bool)>,
    pub methods: Vec<Method>,
    globals: Map<Name, Member>,
    routines: Map<Name, Member>,
    statics: Statics,
    entry: Name,
}

const MOST_PARAMETERS: usize = 255;

pub fn descriptor(ty: Type) -> &'static str {
    match ty {
        Type::I8 => "B",
        Type::I16 => "S",
        Type::I32 => "I",
        Type::I64 => "J",
        Type::F32 => "F",
        Type::F64 => "D",
        Type::Text => "Ljava/lang/String;",
        Type::V128 | Type::V256 => unreachable!("the checker keeps vectors from the JVM"),
        Type::Void => "V",
    }
}

fn text(term: &Term) -> Option<String> {
    if let Term::Text(bytes) = term { Some(bytes.iter().copied().map(char::from).collect()) } else { None }
}

/// The routines whose results are kept in fields, and whether each field is final.
fn kept_results(program: &Program) -> OrderedMap<Name, bool> {
    let mut kept = OrderedMap::default();
    for term in program.routines.iter().flat_map(|routine| &routine.code) {
        if let (access @ ("getstatic" | "putstatic"), [field]) = term.parts()
            && let Some(routine) = field.tagged("routine")
        {
            // HotSpot 17 runs loops over the memory up to 1.7 times slower if that is a constant.
            *kept.entry(routine).or_insert(routine != "sys-memory") &= access == "getstatic";
        }
    }
    kept
}

impl Class {
    pub fn of(program: &Program, name: &str) -> Result<Class, Problem> {
        let mut class = Class {
            name: name.to_owned(),
            fields: Vec::new(),
            methods: Vec::new(),
            globals: Map::default(),
            routines: Map::default(),
            statics: Statics::of(&program.globals),
            entry: program.entry,
        };
        for global in &program.globals {
            let (descriptor, is_final) = match **global {
                Global::Scalar(_, ty) => (descriptor(ty).to_owned(), false),
                Global::Array(_, ty, _) => (format!("[{}", descriptor(ty)), true),
                Global::Data(..) => continue,
            };
            let field = class.own(global.name(), descriptor);
            class.globals.insert(global.name(), field.clone());
            class.fields.push((field, is_final));
        }
        let kept = kept_results(program);
        let initialiser = initialiser(program, kept.keys().copied());
        let routines = program.routines.iter().chain([&initialiser]);
        for routine in routines.clone() {
            class.routines.insert(routine.name, class.heading(routine)?);
        }
        for (routine, is_final) in kept {
            class.fields.extend(class.kept_field(routine).map(|field| (field, is_final)));
        }
        class.methods = routines.map(|routine| class.method(routine)).collect::<Result<_, _>>()?;
        Ok(class)
    }

    /// The `$` keeps a variable called `pop` or a routine called `run` clear of Jasmin's and Java's own names.
    fn own(&self, name: Name, descriptor: String) -> Member {
        Member { class: self.name.clone(), name: format!("${}", plain(name)), descriptor }
    }

    fn heading(&self, routine: &Node<Func>) -> Result<Member, Problem> {
        if let Some(first) = routine.code.first()
            && let ("method", [_, member]) = first.parts()
        {
            return self.member(member).ok_or_else(|| unencodable(first, "the JVM"));
        }
        let parameters = routine.parameters.iter().map(|parameter| descriptor(parameter.ty));
        if parameters.clone().map(slots).sum::<usize>() > MOST_PARAMETERS {
            let limit =
                format!("the JVM allows at most {MOST_PARAMETERS} parameters, and those of 64 bits count twice");
            return Err(Problem::new(routine.span(), limit));
        }
        Ok(self.own(routine.name, format!("({}){}", String::from_iter(parameters), descriptor(routine.result))))
    }

    fn kept_field(&self, routine: Name) -> Option<Member> {
        let method = self.routines.get(&routine)?;
        Some(Member { descriptor: method.descriptor.strip_prefix("()")?.to_owned(), ..method.clone() })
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
        let mut method = Method {
            member,
            is_static: true,
            is_private: false,
            code: Vec::new(),
            handlers: Vec::new(),
            frames: Frames::default(),
        };
        for term in &routine.code {
            self.add(term, &mut method).ok_or_else(|| unencodable(term, "the JVM"))?;
        }
        let failed = |why: String| Problem::new(routine.span(), format!("the JVM code for `{}` {why}", routine.name));
        method.code = widen_far_jumps(&method.code).map_err(failed)?;
        method.frames = Frames::of(&method).map_err(failed)?;
        for &position in &method.frames.wide_copies {
            if let Item::Instruction(opcode, ..) = &mut method.code[position] {
                *opcode = Opcode::named("dup2").expect("the table has it");
            }
        }
        Ok(method)
    }

    fn add(&self, term: &Node<Term>, method: &mut Method) -> Option<()> {
        match term.parts() {
            ("label", [label]) => method.code.push(Item::Label(label.as_name()?)),
            ("method", [kind, _]) => {
                (method.is_static, method.is_private) = (kind.as_name()? != "instance", kind.as_name()? == "private")
            }
            ("needs", _) => {}
            ("copy-data", [slot]) => {
                copy_data(&self.statics, slot).iter().try_for_each(|copy| self.add(copy, method))?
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
        let number = |term: &Node<Term>| match term.parts() {
            ("line", []) => Some(term.span().line.into()),
            ("data-size", []) => Some(self.statics.size.into()),
            ("global", [data]) => self.statics.address(data.as_name()?),
            _ => term.as_number(),
        };
        let within = |term, least: Int, most: Int| {
            number(term).filter(|n| (least..=most).contains(n)).map(|n| Operand::Number(n as i32))
        };
        let slot = |term: &Node<Term>| u16::try_from(term.parts().1.last().unwrap_or(term).as_number()?).ok();
        match (takes, operands) {
            (Takes::Nothing, []) => Some(Operand::None),
            (Takes::Tiny, [value]) => within(value, -1, 5),
            (Takes::Byte, [value]) => within(value, i8::MIN.into(), i8::MAX.into()),
            (Takes::Short, [value]) => within(value, i16::MIN.into(), i16::MAX.into()),
            (Takes::Constant, [value]) if let (ty @ ("i64" | "f32" | "f64"), [bits]) = value.parts() => {
                Some(Operand::Value(Value { ty: Type::named(ty)?, bits: bits.as_number()? }))
            }
            (Takes::Constant, [value]) => {
                text(value).map(Operand::Text).or_else(|| within(value, i32::MIN.into(), i32::MAX.into()))
            }
            (Takes::Slot(_), [variable]) => slot(variable).map(Operand::Slot),
            (Takes::SlotAndStep, [variable, step]) => {
                Some(Operand::SlotAndStep(slot(variable)?, number(step)?.try_into().ok()?))
            }
            (Takes::Label, [label]) => label.tagged("to").map(Operand::Label),
            (Takes::ElementType, [element]) => ELEMENTS
                .iter()
                .find(|known| element.as_name().is_some_and(|name| name == known.name))
                .map(Operand::Array),
            (Takes::Class, [class]) => {
                let class = if class.parts().0 == "this-class" { self.name.clone() } else { text(class)? };
                Some(Operand::Member(Member { descriptor: format!("L{class};"), class, name: String::new() }))
            }
            (Takes::Field | Takes::Method, [member]) => match member.parts() {
                ("global", [name]) => self.globals.get(&name.as_name()?).cloned(),
                ("routine", [name]) if takes == Takes::Field => self.kept_field(name.as_name()?),
                ("routine", [name]) => self.routines.get(&name.as_name()?).cloned(),
                ("entry", []) => self.routines.get(&self.entry).cloned(),
                _ => self.member(member),
            }
            .map(Operand::Member),
            _ => None,
        }
    }
}
