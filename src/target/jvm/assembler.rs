//! Reads a routine's instructions into a method.

use super::bytecode::widen_far_jumps;
use super::class::{Cases, Handler, Item, Member, Method, Operand};
use super::frames::{Frames, interned, of_class, signature, slots};
use super::initialiser::copy_data;
use super::instructions::{ELEMENTS, Opcode, Takes};
use super::variables::Notes;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};
use crate::target::statics::Statics;
use crate::target::unencodable;

const MOST_PARAMETERS: usize = 255;

/// What the names in operands stand for.
pub struct Assembler {
    /// Where a member is if its signature names no class.
    pub class: String,
    pub globals: Map<Name, Member>,
    pub routines: Map<Name, Member>,
    pub interfaces: Set<String>,
    statics: Statics,
    entry: Name,
}

/// A method that is being read.
struct Draft {
    method: Method,
    fresh: Fresh,
    used_labels: Set<Name>,
    notes: Notes,
    /// The position of the latest switch in the code.
    switch: Option<usize>,
    /// The handlers of each `catch` whose end is still to come.
    open_catches: Vec<Vec<Handler>>,
}

fn bytes(term: &Term) -> Option<&[u8]> {
    if let Term::Text(bytes) = term { Some(bytes) } else { None }
}

pub fn text(term: &Term) -> Option<String> {
    bytes(term).map(|bytes| String::from_utf8_lossy(bytes).into_owned())
}

impl Draft {
    fn new_label(&mut self) -> Name {
        let label = self.fresh.name(name!("$here"));
        self.method.code.push(Item::Label(label));
        label
    }

    fn push(&mut self, opcode: &'static Opcode, operand: Operand, term: &Node<Term>) {
        let mut line = term.span().line;
        // The jump that ends a branch or a loop's body has the line of the whole statement, which is not run again.
        if let ("goto", Some(Item::Instruction(.., before))) = (opcode.mnemonic, self.last_but_notes()) {
            line = line.max(*before);
        }
        let stored = match operand {
            Operand::Slot(slot) if opcode.pops > 0 && !self.notes.is_empty() => {
                Some(Item::Stored(slot, term.parts().1[0].tagged("slot").unwrap_or(name!("$unknown"))))
            }
            _ => None,
        };
        self.method.code.push(Item::Instruction(opcode, operand, line));
        self.method.code.extend(stored);
    }

    fn last_but_notes(&self) -> Option<&Item> {
        self.method.code.iter().rfind(|item| !matches!(item, Item::Stored(..)))
    }

    fn cases(&mut self) -> Option<&mut Cases> {
        let Item::Instruction(_, Operand::Cases(cases), _) = &mut self.method.code[self.switch?] else { return None };
        Some(cases)
    }

    /// Whether nothing but the latest switch's default leads here.
    fn is_at_default(&self) -> bool {
        self.switch.is_some_and(|switch| switch + 2 == self.method.code.len())
            && matches!(self.method.code.last(), Some(Item::Label(label)) if label.stem() == "$here")
    }
}

impl Assembler {
    pub fn new(program: &Program, class: &str) -> Assembler {
        Assembler {
            class: class.to_owned(),
            globals: Map::default(),
            routines: Map::default(),
            interfaces: Set::default(),
            statics: Statics::of(&program.globals),
            entry: program.entry,
        }
    }

    pub fn kept_field(&self, routine: Name) -> Option<Member> {
        let method = self.routines.get(&routine)?;
        Some(Member { descriptor: method.descriptor.strip_prefix("()")?.to_owned(), ..method.clone() })
    }

    /// Reads `java/lang/Math/abs(I)I` or `java/lang/System/in Ljava/io/InputStream;`.
    pub fn member(&self, term: &Term) -> Option<Member> {
        let spelt = text(term)?;
        let (path, descriptor) = spelt.split_at(spelt.find(['(', ' '])?);
        let (class, name) = path.rsplit_once('/').unwrap_or((&self.class, path));
        let [class, name, descriptor] = [class, name, descriptor.trim()].map(str::to_owned);
        Some(Member { is_in_interface: self.interfaces.contains(&class), class, name, descriptor })
    }

    pub fn method(&self, heading: Method, routine: &Node<Func>) -> Result<Method, Problem> {
        let parameters = signature(&heading.member.descriptor).unwrap_or_default().0;
        if parameters.into_iter().map(slots).sum::<usize>() + usize::from(!heading.access.has("static"))
            > MOST_PARAMETERS
        {
            let limit =
                format!("the JVM allows at most {MOST_PARAMETERS} parameters, and those of 64 bits count twice");
            return Err(Problem::new(routine.span(), limit));
        }
        let used_labels = routine.code.iter().flat_map(|term| term.targets()).collect();
        let (fresh, notes) = (Fresh::avoiding(routine), Notes::of(routine));
        let mut draft = Draft { method: heading, fresh, used_labels, notes, switch: None, open_catches: Vec::new() };
        for term in &routine.code {
            self.add(term, &mut draft).ok_or_else(|| unencodable(term, "the JVM"))?;
        }
        let failed = |why: String| Problem::new(routine.span(), format!("the JVM code for `{}` {why}", routine.name));
        let method = finished(draft.method).map_err(failed)?;
        Ok(Method { variables: draft.notes.variables(&method, routine), ..method })
    }

    fn add(&self, term: &Node<Term>, draft: &mut Draft) -> Option<()> {
        let line = term.span().line;
        match term.parts() {
            ("label", [label]) => {
                draft.method.code.extend(draft.used_labels.get(&label.as_name()?).copied().map(Item::Label))
            }
            ("method" | "needs" | "local" | "source", _) => {}
            ("copy-data", [slot]) => copy_data(&self.statics, slot).iter().try_for_each(|it| self.add(it, draft))?,
            ("as", [kind]) => draft.method.code.push(Item::As(interned(&text(kind)?))),
            ("catch", [class, from, to, handler]) if let Some(class) = text(class) => {
                let labels = [from.tagged("to")?, to.tagged("to")?, handler.tagged("to")?];
                draft.method.handlers.push(Handler { caught: of_class(&class), class, labels });
            }
            ("catch", [handler, kind, classes @ ..]) => {
                let (start, caught) = (draft.new_label(), interned(&text(kind)?));
                let labels = [start, start, handler.tagged("to")?];
                let handlers = classes.iter().map(|class| Some(Handler { class: text(class)?, caught, labels }));
                draft.open_catches.push(handlers.collect::<Option<_>>()?);
            }
            ("end-try", [count]) => {
                let end = draft.new_label();
                for _ in 0..count.as_number()? {
                    let mut handlers = draft.open_catches.pop()?;
                    handlers.iter_mut().for_each(|handler| handler.labels[1] = end);
                    draft.method.handlers.extend(handlers);
                }
            }
            ("switch", []) => {
                draft.switch = Some(draft.method.code.len());
                let cases = Cases { labels: Default::default(), default: draft.new_label() };
                let switch = Item::Instruction(Opcode::named("switch")?, Operand::Cases(cases), line);
                draft.method.code.insert(draft.switch?, switch);
            }
            ("case", [key, label]) => {
                draft.cases()?.labels.insert(key.as_number()?.try_into().ok()?, label.tagged("to")?);
            }
            ("goto", [label]) if draft.is_at_default() => {
                draft.method.code.pop();
                draft.cases()?.default = label.tagged("to")?;
            }
            (mnemonic, operands) => {
                let opcode = Opcode::named(mnemonic)?;
                draft.push(opcode, self.operand(opcode.takes, operands)?, term);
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
            (Takes::Constant, [value]) if let ("string", [text]) = value.parts() => Operand::string(bytes(text)?),
            (Takes::Constant, [value]) if let Some(bytes) = bytes(value) => {
                Some(Operand::Text(bytes.iter().copied().map(char::from).collect::<String>().into()))
            }
            (Takes::Constant, [value]) => within(value, i32::MIN.into(), i32::MAX.into()),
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
                let class = if class.parts().0 == "this-class" { self.class.clone() } else { text(class)? };
                Some(Operand::Member(Member { descriptor: of_class(&class).to_owned(), class, ..Member::default() }))
            }
            (Takes::InterfaceMethod, [member]) => {
                Some(Operand::Member(Member { is_in_interface: true, ..self.member(member)? }))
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

fn finished(mut method: Method) -> Result<Method, String> {
    method.code = widen_far_jumps(&method.code)?;
    method.frames = Frames::of(&method)?;
    // The verifier wants a frame even for code that nothing reaches, such as what follows a throw.
    if !method.frames.dead_code.is_empty() {
        let live = method.code.into_iter().enumerate().filter(|(at, _)| !method.frames.dead_code.contains(at));
        method.code = live.map(|(_, item)| item).collect();
        method.frames = Frames::of(&method)?;
    }
    for &position in &method.frames.wide_copies {
        if let Item::Instruction(opcode, ..) = &mut method.code[position] {
            *opcode = Opcode::named("dup2").expect("the table has it");
        }
    }
    Ok(method)
}
