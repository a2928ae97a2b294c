//! Turns a linked program into lines: its routines, each with its variables after it, then its data and the stack.

use super::assembly::{Address, Assembly, Content, Line, Mode, Operand};
use super::instruction::{Opcode, Operands, REGISTERS};
use super::symbols::{Symbol, Symbols};
use super::{BASE_REACH, MEMORY_BYTES, WORD_MASK, signed};
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Global, Program, Term};
use crate::target::unencodable;

const START: &str = "sys-start";
const BYTES_IN_A_LINE: usize = 24;
/// A call is refused below this height in the stack, which leaves room for its frame and for the library's.
const STACK_LIMIT: Int = BASE_REACH as Int + 1024;

/// What gets its symbol and its line when an instruction first names it.
#[derive(PartialEq, Eq, Hash)]
enum Made {
    /// Of this routine.
    Variable(Name, Name),
    Argument(Int),
    Constant(u32),
    Text(Text),
    Offset(Symbol, Int),
}

struct Translator<'a> {
    program: &'a Program,
    assembly: Assembly,
    routines: Map<Name, Symbol>,
    globals: Map<Name, (Symbol, &'a Global)>,
    made: Map<Made, Symbol>,
    /// The routine at hand, its labels, and the lines of its variables.
    routine: Name,
    labels: Map<Name, Symbol>,
    variables: Vec<Line>,
    constants: Vec<Line>,
    /// These come last, so that all that they mention is defined by then.
    equates: Vec<Line>,
}

pub fn translate(program: &Program) -> Result<Assembly, Problem> {
    let mut symbols = Symbols::new();
    let [first, stack, stack_top] = ["FIRST", "STACK", "STKTOP"].map(|name| symbols.like(name));
    let mut symbol = |name: Name| if name == START { first } else { symbols.like(name.stem()) };
    let mut translator = Translator {
        program,
        routines: program.routines.iter().map(|routine| (routine.name, symbol(routine.name))).collect(),
        globals: program.globals.iter().map(|global| (global.name(), (symbol(global.name()), &**global))).collect(),
        assembly: Assembly { lines: Vec::new(), symbols, first, stack, stack_top },
        made: Map::default(),
        routine: program.entry,
        labels: Map::default(),
        variables: Vec::new(),
        constants: Vec::new(),
        equates: Vec::new(),
    };
    let mut routines: Vec<_> = program.routines.iter().collect();
    routines.sort_by_key(|routine| (routine.name != START, routine.name != program.entry, is_library(routine.name)));
    let (own, library) = routines.split_at(routines.partition_point(|it| it.name == START || !is_library(it.name)));
    let (scalars, large): (Vec<_>, _) = program.globals.iter().partition(|it| matches!(***it, Global::Scalar(..)));

    // Words lie between the program and the library, within reach of as many instructions as can be.
    own.iter().try_for_each(|routine| translator.routine(routine))?;
    scalars.into_iter().for_each(|global| translator.global(global));
    translator.assembly.lines.append(&mut translator.constants);
    library.iter().try_for_each(|routine| translator.routine(routine))?;
    translator.assembly.lines.append(&mut translator.constants);
    large.into_iter().for_each(|global| translator.global(global));

    let Translator { mut assembly, equates, .. } = translator;
    assembly.lines.push(line(stack, Content::ReservedBytes(0)));
    assembly.lines.push(line(stack_top, Content::Equated(stack, 0)));
    assembly.lines.extend(equates);
    Ok(assembly)
}

fn is_library(routine: Name) -> bool {
    crate::runtime::owns(routine)
}

fn line(label: Symbol, content: Content) -> Line {
    Line { label: Some(label), content, span: Span::default() }
}

/// Lines of which the first has the label.
fn labelled(label: Symbol, contents: impl IntoIterator<Item = Content>) -> impl Iterator<Item = Line> {
    let mut label = Some(label);
    contents.into_iter().map(move |content| Line { label: label.take(), content, span: Span::default() })
}

fn bytes(all: &[u8]) -> impl Iterator<Item = Content> {
    all.chunks(BYTES_IN_A_LINE).map(|some| Content::Bytes(some.to_vec()))
}

impl Translator<'_> {
    fn global(&mut self, global: &Global) {
        let contents = match global {
            Global::Array(_, _, length) => vec![Content::ReservedWords(*length.max(&1) as u64)],
            Global::Data(_, size, start) => {
                let zeros = (*size.max(&1) as u64).saturating_sub(start.len() as u64);
                bytes(start).chain((zeros > 0).then_some(Content::ReservedBytes(zeros))).collect()
            }
            _ => vec![Content::Word(0)],
        };
        self.assembly.lines.extend(labelled(self.globals[&global.name()].0, contents));
    }

    fn routine(&mut self, routine: &Func) -> Result<(), Problem> {
        self.routine = routine.name;
        let labels = self.label_instructions(routine);
        for (term, mut label) in routine.code.iter().filter(|term| term.tagged("label").is_none()).zip(labels) {
            let (span, content) = (term.span(), self.instruction(term).ok_or_else(|| unencodable(term, "SIC/XE"))?);
            // A jump to itself would halt the machine, where the program means to go round for ever.
            if term.target().is_some_and(|target| self.labels.get(&target) == label.as_ref())
                && !is_library(routine.name)
            {
                let idle =
                    Content::Instruction { opcode: Opcode::RMO, operand: Operand::Fields(0, 0), is_extended: false };
                self.assembly.lines.push(Line { label: label.take(), content: idle, span });
            }
            self.assembly.lines.push(Line { label, content, span });
        }
        self.assembly.lines.append(&mut self.variables);
        Ok(())
    }

    /// The symbol of each instruction that is jumped to, which all the labels before it share.
    fn label_instructions(&mut self, routine: &Func) -> Vec<Option<Symbol>> {
        let used: Set<Name> = routine.code.iter().flat_map(|term| term.targets()).collect();
        self.labels.clear();
        let (mut symbols, mut next) = (Vec::new(), Some(self.routines[&routine.name]));
        for term in &routine.code {
            match term.tagged("label") {
                Some(label) if used.contains(&label) => {
                    self.labels.insert(label, *next.get_or_insert_with(|| self.assembly.symbols.numbered("L")));
                }
                Some(_) => {}
                None => symbols.push(next.take()),
            }
        }
        // A label with no instruction after it stands for nothing.
        self.labels.retain(|_, symbol| Some(*symbol) != next);
        symbols
    }

    fn instruction(&mut self, term: &Term) -> Option<Content> {
        let (mnemonic, operands) = term.parts();
        let opcode = Opcode::named(mnemonic)?;
        let register =
            |term: &Term| Some(REGISTERS.iter().position(|name| term.as_name() == Some(Name::new(name)))? as u8);
        let half_byte = |number: Int| u8::try_from(number).ok().filter(|&number| number < 16);
        let operand = match (opcode.operands(), operands) {
            (Operands::Nothing | Operands::Unused, []) => Operand::None,
            (Operands::Register, [only]) => Operand::Fields(register(only)?, 0),
            (Operands::Registers, [first, second]) => Operand::Fields(register(first)?, register(second)?),
            (Operands::RegisterAndCount, [first, count]) => {
                Operand::Fields(register(first)?, half_byte(count.as_number()?.checked_sub(1)?)?)
            }
            (Operands::Number, [number]) => Operand::Fields(half_byte(number.as_number()?)?, 0),
            (Operands::Memory, [operand]) => self.operand(operand)?,
            _ => return None,
        };
        Some(Content::Instruction { opcode, operand, is_extended: false })
    }

    fn operand(&mut self, term: &Node<Term>) -> Option<Operand> {
        Some(match (&**term, term.parts()) {
            (Term::Int(number), _) => self.number(*number),
            (Term::Text(text), _) => Operand::Memory(Mode::Immediate, Address::Symbol(self.text(text))),
            (_, ("line", [])) => self.number(term.span().line.into()),
            (_, ("last", [array])) => match self.globals.get(&array.as_name()?)?.1 {
                Global::Array(_, _, length) => self.number(length - 1),
                _ => return None,
            },
            (_, ("address", [place])) => Operand::Memory(Mode::Immediate, self.address(place)?),
            (_, ("indirect", [place])) => Operand::Memory(Mode::Indirect, self.address(place)?),
            (_, ("indexed", [place])) => Operand::Memory(Mode::Indexed, self.address(place)?),
            _ => Operand::Memory(Mode::Direct, self.address(term)?),
        })
    }

    /// An immediate operand has 20 bits and no sign, so any other number is a word in memory.
    fn number(&mut self, number: Int) -> Operand {
        let word = number as u32 & WORD_MASK;
        if word < MEMORY_BYTES {
            return Operand::Memory(Mode::Immediate, Address::Number(word));
        }
        let symbol = *self.made.entry(Made::Constant(word)).or_insert_with(|| {
            let sign = if signed(word) < 0 { "NEG" } else { "POS" };
            let symbol = self.assembly.symbols.like(&format!("{sign}{}", signed(word).abs()));
            self.constants.push(line(symbol, Content::Word(signed(word))));
            symbol
        });
        Operand::Memory(Mode::Direct, Address::Symbol(symbol))
    }

    /// A text is its length and then its bytes.
    fn text(&mut self, text: &Text) -> Symbol {
        *self.made.entry(Made::Text(text.clone())).or_insert_with(|| {
            let symbol = self.assembly.symbols.numbered("TEXT");
            self.constants.extend(labelled(symbol, [Content::Word(text.len() as i32)].into_iter().chain(bytes(text))));
            symbol
        })
    }

    fn address(&mut self, place: &Term) -> Option<Address> {
        let below = |term: &Term, limit: u32| u32::try_from(term.as_number()?).ok().filter(|&number| number < limit);
        let symbol = match place.parts() {
            ("to", [label]) => *self.labels.get(&label.as_name()?)?,
            ("routine", [callee]) => *self.routines.get(&callee.as_name()?)?,
            ("entry", []) => *self.routines.get(&self.program.entry)?,
            ("global", [global]) => self.globals.get(&global.as_name()?)?.0,
            ("global", [global, offset]) => self.offset(self.globals.get(&global.as_name()?)?.0, offset.as_number()?),
            ("stack-top", []) => self.assembly.stack_top,
            ("stack-limit", []) => self.offset(self.assembly.stack, STACK_LIMIT),
            ("argument", [nth]) => self.argument(nth.as_number()?),
            ("slot", [variable]) => self.variable(variable.as_name()?, None),
            ("frame", [variable, offset]) => {
                let offset = below(offset, BASE_REACH)?;
                return Some(Address::InFrame(self.variable(variable.as_name()?, Some(offset)), offset));
            }
            _ => return below(place, MEMORY_BYTES).map(Address::Number),
        };
        Some(Address::Symbol(symbol))
    }

    /// Not every assembler takes an expression as an operand.
    fn offset(&mut self, start: Symbol, offset: Int) -> Symbol {
        if offset == 0 {
            return start;
        }
        *self.made.entry(Made::Offset(start, offset)).or_insert_with(|| {
            let (symbols, sign) = (&mut self.assembly.symbols, if offset < 0 { "M" } else { "" });
            let symbol = symbols.like(&format!("{}_{sign}{}", symbols.name(start), offset.unsigned_abs()));
            self.equates.push(line(symbol, Content::Equated(start, offset)));
            symbol
        })
    }

    fn argument(&mut self, nth: Int) -> Symbol {
        *self.made.entry(Made::Argument(nth)).or_insert_with(|| {
            let symbol = self.assembly.symbols.like(&format!("ARG{nth}"));
            self.constants.push(line(symbol, Content::ReservedWords(1)));
            symbol
        })
    }

    fn variable(&mut self, name: Name, offset_in_frame: Option<u32>) -> Symbol {
        *self.made.entry(Made::Variable(self.routine, name)).or_insert_with(|| {
            let symbols = &mut self.assembly.symbols;
            let symbol = if name.stem() == "$t" { symbols.numbered("T") } else { symbols.like(name.stem()) };
            match offset_in_frame {
                Some(offset) => {
                    self.equates.push(line(symbol, Content::Equated(self.assembly.stack_top, offset.into())))
                }
                None => self.variables.push(line(symbol, Content::ReservedWords(1))),
            }
            symbol
        })
    }
}
