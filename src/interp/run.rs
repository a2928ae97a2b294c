//! Runs loaded routines. Operators mean what the operator table says, and the run-time library is interpreted too.

use super::load::{Numbering, Routine, Step, Term, load};
use super::vectors::Vectors;
use crate::console::{BAD_INDEX, Console, Failure, STACK_OVERFLOW, ZERO_DIVISOR};
use crate::host::{Host, Primitive};
use crate::ir::prelude::*;
use crate::languages::runnable::{Func, Global, Program};
use crate::runtime::{LIBRARY, Lanewise};

/// A call is refused with less than this much of nanoc's own stack left. The library gets half of it.
const STACK_RESERVE: usize = 32 << 20;

/// The routines at which the library meets the outside world.
const SUPPLIED: [&str; 7] =
    ["rt-flush", "sys-exit", "rt-put-byte", "rt-get-byte", "rt-fail", "sys-text-length", "sys-text-byte"];

type Outcome<T> = Result<T, Box<Failure>>;

fn failure(why: &str, line: u32) -> Box<Failure> {
    Box::new(Failure { why: why.to_owned(), line })
}

struct Interpreter<'a> {
    routines: &'a [Routine],
    numbering: &'a Numbering,
    globals: Vec<(Type, Vec<i64>)>,
    /// The variables of every active routine.
    stack: Vec<i64>,
    host: Host,
    vectors: Vectors,
    /// What each routine's number stands for, if that is an operation on vectors.
    lanewise: Vec<Option<Lanewise>>,
    console: &'a mut Console,
}

pub fn run(program: &Program, console: &mut Console) -> Result<(), Failure> {
    let library = Node::<Program>::read(&LIBRARY.write(Span::default())).expect("Runnable has every form of Tree");
    let globals = program.globals.iter().chain(&library.globals);
    let mut defined: Vec<&Node<Func>> = program.routines.iter().chain(&library.routines).collect();
    // A program's own routine stands in for the library's of the same name.
    let mut seen = Set::default();
    defined.retain(|routine| !SUPPLIED.contains(&routine.name.stem()) && seen.insert(routine.name));
    let (mut host, mut addresses) = (Host::new(), Map::default());
    for global in globals.clone() {
        if let Global::Data(name, size, start) = &**global {
            addresses
                .insert(*name, host.memory.allot(*size, start).ok_or_else(|| *failure("the data is too large", 0))?);
        }
    }
    let supplied = Primitive::ALL.iter().map(|primitive| primitive.name()).chain(SUPPLIED).map(Name::new);
    let mut numbering = Numbering {
        addresses,
        globals: globals.clone().map(|global| global.name()).collect(),
        routines: supplied.chain(defined.iter().map(|routine| routine.name)).collect(),
        texts: OrderedSet::default(),
    };
    let routines: Vec<Routine> = defined.iter().map(|routine| load(routine, &mut numbering)).collect();
    let zeros = |global: &Node<Global>| match **global {
        Global::Data(..) | Global::Class(..) => (Type::I8, Vec::new()),
        Global::Scalar(_, ty) => (ty, vec![0]),
        Global::Array(_, ty, length) => (ty, vec![0; length as usize]),
    };
    let entry = numbering.routines.insert_full(program.entry).0;
    let mut interpreter = Interpreter {
        routines: &routines,
        numbering: &numbering,
        globals: globals.map(zeros).collect(),
        stack: Vec::new(),
        host,
        vectors: Vectors::default(),
        lanewise: numbering.routines.iter().map(|&name| Lanewise::called(name)).collect(),
        console,
    };
    match interpreter.call(entry, 0, 0) {
        Err(failure) if !interpreter.console.has_exited() => Err(*failure),
        _ => Ok(()),
    }
}

impl Interpreter<'_> {
    /// The arguments are on the stack from `frame` up.
    fn call(&mut self, callee: usize, frame: usize, line: u32) -> Outcome<i64> {
        let Some(routine) =
            callee.checked_sub(Primitive::ALL.len() + SUPPLIED.len()).and_then(|index| self.routines.get(index))
        else {
            return self.supplied(callee, frame, line);
        };
        if stacker::remaining_stack()
            .is_some_and(|left| left < if line > 0 { STACK_RESERVE } else { STACK_RESERVE / 2 })
        {
            return Err(failure(STACK_OVERFLOW, line));
        }
        self.stack.resize(frame + routine.variable_count, 0);
        let mut position = 0;
        loop {
            position += 1;
            match &routine.steps[position - 1] {
                Step::Set(variable, value) => self.stack[frame + variable] = self.term(value, frame)?,
                Step::Store(global, index, value, line) => {
                    let (index, value) = (self.term(index, frame)?, self.term(value, frame)?);
                    *self.element(*global, index, *line)? = self.globals[*global].0.wrap(value);
                }
                Step::Poke(ty, address, value, line) => {
                    let (address, value) = (self.term(address, frame)?, self.term(value, frame)?);
                    self.host.memory.poke(*ty, address as i32, value).map_err(|why| failure(why, *line))?;
                }
                Step::JumpIf(test, label) if self.term(test, frame)? != 0 => position = routine.labels[*label].0,
                Step::JumpIf(..) => {}
                Step::Jump(label, arguments) => {
                    let (target, parameters) = &routine.labels[*label];
                    self.push_all(arguments, frame)?;
                    for parameter in parameters.iter().rev() {
                        self.stack[frame + parameter] = self.stack.pop().unwrap_or_default();
                    }
                    position = *target;
                }
                Step::Table(index, labels, line) => {
                    let label =
                        labels.get(self.term(index, frame)? as usize).ok_or_else(|| failure(BAD_INDEX, *line))?;
                    position = routine.labels[*label].0;
                }
                Step::Return(value) => return self.term(value, frame),
            }
        }
    }

    fn push_all(&mut self, terms: &[Term], frame: usize) -> Outcome<()> {
        terms.iter().try_for_each(|term| self.term(term, frame).map(|value| self.stack.push(value)))
    }

    fn element(&mut self, global: usize, index: i64, line: u32) -> Outcome<&mut i64> {
        self.globals[global].1.get_mut(index as usize).ok_or_else(|| failure(BAD_INDEX, line))
    }

    /// Most terms are leaves, which are not worth a call.
    #[inline(always)]
    fn term(&mut self, term: &Term, frame: usize) -> Outcome<i64> {
        match term {
            Term::Constant(bits) => Ok(*bits),
            Term::Variable(variable) => Ok(self.stack[frame + variable]),
            _ => self.compound(term, frame),
        }
    }

    fn compound(&mut self, term: &Term, frame: usize) -> Outcome<i64> {
        match term {
            Term::Constant(_) | Term::Variable(_) => unreachable!("`term` takes the leaves"),
            Term::Element(global, index, line) => {
                self.term(index, frame).and_then(|index| self.element(*global, index, *line).copied())
            }
            Term::Peek(ty, address, line) => {
                let address = self.term(address, frame)?;
                self.host.memory.peek(*ty, address as i32).map_err(|why| failure(why, *line))
            }
            Term::Apply(op, operands, line) => op
                .apply(self.term(&operands[0], frame)?, self.term(&operands[1], frame)?)
                .ok_or_else(|| failure(ZERO_DIVISOR, *line)),
            Term::Select(parts) => {
                let (test, yes, no) =
                    (self.term(&parts[0], frame)?, self.term(&parts[1], frame)?, self.term(&parts[2], frame)?);
                Ok(if test != 0 { yes } else { no })
            }
            Term::Call(callee, arguments, line) => {
                let base = self.stack.len();
                self.push_all(arguments, frame)?;
                let result = self.call(*callee, base, *line);
                self.stack.truncate(base);
                result
            }
        }
    }

    #[inline(never)]
    fn supplied(&mut self, callee: usize, frame: usize, line: u32) -> Outcome<i64> {
        if let Some(&primitive) = Primitive::ALL.get(callee) {
            return self.host.call(primitive, &self.stack[frame..], self.console).map_err(|why| failure(why, line));
        }
        if let Some(what) = self.lanewise[callee] {
            return self
                .vectors
                .apply(what, &self.stack, frame, &mut self.host.memory)
                .map_err(|why| failure(why, line));
        }
        let text = |number: i64| self.numbering.texts.get_index(number as usize).map_or(&[][..], |text| text);
        let unwritable = |why| failure(why, 0);
        match (self.numbering.routines[callee].stem(), &self.stack[frame..]) {
            ("rt-put-byte", &[byte]) => self.console.write(&[byte as u8]).map(|()| 0).map_err(unwritable),
            ("rt-flush", []) => self.console.flush().map(|()| 0).map_err(unwritable),
            ("sys-exit", &[status]) => {
                self.console.exit(status as i32);
                Err(failure("the program has ended", 0))
            }
            ("rt-get-byte", []) => Ok(self.console.read_byte().map_err(unwritable)?.map_or(-1, i64::from)),
            ("rt-fail", &[why, line]) => Err(failure(&String::from_utf8_lossy(text(why)), line as u32)),
            ("sys-text-length", &[number]) => Ok(text(number).len() as i64),
            ("sys-text-byte", &[number, index]) => {
                Ok((*text(number).get(index as usize).ok_or_else(|| failure(BAD_INDEX, 0))?).into())
            }
            (name, _) => Err(failure(&format!("the interpreter does not supply `{name}`"), 0)),
        }
    }
}
