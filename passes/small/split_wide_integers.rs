//! Makes each integer of 64 bits into two words, for a machine whose registers have 32.
//!
//! Routines keep their signatures, so the library can be compiled apart. An argument or a result of 64 bits travels as
//! its lower word, and the upper words go through an array.

use super::pairs::{Pair, Word};
use crate::analysis::{Cfg, Definitions};
use crate::context::Context;
use crate::ir::prelude::Type::{I32, I64};
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Global, Program, Stmt, To, Var};
use crate::passes::ssa::editing::Code;

const UPPER_WORDS: &str = "rt-upper-words";

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    let definitions = Definitions::of_ssa(program);
    let wide_counts = definitions.routines.values().map(|it| it.parameters.iter().filter(|ty| **ty == I64).count());
    let upper_words = Global::Array(Name::new(UPPER_WORDS), I32, wide_counts.max().unwrap_or(1) as Int);
    let halved = |global: &Node<Global>| match **global {
        Global::Scalar(name, I64) => Global::Array(name, I32, 2).at(global.span()),
        Global::Array(name, I64, length) => Global::Array(name, I32, 2 * length).at(global.span()),
        _ => global.clone(),
    };
    let globals = program.globals.iter().map(halved).chain([upper_words.at(program.span())]).collect();
    program.map_routines(|routine| split(routine, &definitions)).with(|program| program.globals = globals)
}

fn split(routine: &Node<Func>, definitions: &Definitions) -> Node<Func> {
    let mut fresh = Fresh::avoiding(routine);
    let code = Code::new(&mut fresh, routine.span());
    let mut splitter = Splitter { code, definitions, values: Map::default(), variables: Map::default() };
    let mut locals: Vec<_> = routine.locals.iter().flat_map(|local| splitter.declare(local)).collect();
    let mut assigned = Set::default();
    routine.each(|stmt: &Node<Stmt>| assigned.extend(stmt.assigned()));
    for (position, parameter) in routine.parameters.iter().filter(|parameter| parameter.ty == I64).enumerate() {
        let value = splitter.received(Atom::Name(parameter.name).at(parameter.span()), position);
        if assigned.contains(&parameter.name) {
            locals.extend(splitter.declare(parameter));
            splitter.set(parameter.name, value.clone());
        }
        splitter.values.insert(parameter.name, value);
    }
    let mut blocks = routine.blocks.clone();
    for block in Cfg::of(&routine.blocks).order {
        blocks[block] = splitter.block(&routine.blocks[block]);
    }
    routine.with(|routine| (routine.locals, routine.blocks) = (locals, blocks))
}

struct Splitter<'a> {
    code: Code<'a>,
    definitions: &'a Definitions,
    values: Map<Name, Pair>,
    /// The two that stand for each variable in the frame, or each parameter of a block.
    variables: Map<Name, [Name; 2]>,
}

enum Split {
    Narrow(Node<Expr>),
    Wide(Pair),
}

impl Splitter<'_> {
    fn declare(&mut self, variable: &Node<Var>) -> Vec<Node<Var>> {
        if variable.ty != I64 {
            return vec![variable.clone()];
        }
        let halves = [name!("$low"), name!("$high")].map(|half| self.code.fresh.name(half));
        self.variables.insert(variable.name, halves);
        halves.map(|name| Var { name, ty: I32 }.at(variable.span())).into()
    }

    fn block(&mut self, block: &Node<Block>) -> Node<Block> {
        let parameters = block.parameters.iter().flat_map(|parameter| self.declare(parameter)).collect();
        for parameter in block.parameters.iter().filter(|parameter| parameter.ty == I64) {
            let [low, high] = self.variables[&parameter.name].map(|half| Atom::Name(half).at(parameter.span()));
            self.values.insert(parameter.name, Pair { low, high });
        }
        for stmt in &block.body {
            self.code.span = stmt.span();
            self.stmt(stmt);
        }
        self.code.span = block.exit.span();
        let exit = match &*block.exit {
            Exit::Jump(to) => Exit::Jump(self.edge(to)),
            Exit::Branch(test, yes, no) => Exit::Branch(self.test(test), self.edge(yes), self.edge(no)),
            Exit::Return(results) => Exit::Return(self.sent(results)),
            table @ Exit::Table(..) => table.clone(),
        };
        let body = std::mem::take(&mut self.code.body);
        Block { label: block.label, parameters, body, exit: exit.at(block.exit.span()) }.at(block.span())
    }

    fn edge(&self, to: &Node<To>) -> Node<To> {
        let words = |atom: &Word| self.pair(atom).map_or(vec![atom.clone()], |Pair { low, high }| vec![low, high]);
        To { label: to.label, arguments: to.arguments.iter().flat_map(words).collect() }.at(to.span())
    }

    fn pair(&self, atom: &Atom) -> Option<Pair> {
        match atom {
            Atom::Value(Value { ty: I64, bits }) => Some(self.code.pair(*bits)),
            _ => self.values.get(&atom.as_name()?).cloned(),
        }
    }

    fn stmt(&mut self, stmt: &Node<Stmt>) {
        let stmt = match &**stmt {
            Stmt::Let(name, value) => match self.expr(value) {
                Split::Narrow(value) => Stmt::Let(*name, value),
                Split::Wide(value) => return self.values.extend([(*name, value)]),
            },
            Stmt::Set(name, value) => match self.expr(value) {
                Split::Narrow(value) => Stmt::Set(*name, value),
                Split::Wide(value) => return self.set(*name, value),
            },
            Stmt::SetGlobal(global, value) if let Some(value) = self.pair(value) => {
                let indexes = self.code.pair(1 << 32);
                return self.write(indexes, value, |index, word| Stmt::Store(*global, index, word));
            }
            Stmt::Store(array, index, value) if let Some(value) = self.pair(value) => {
                let indexes = self.indexes(index);
                return self.write(indexes, value, |index, word| Stmt::Store(*array, index, word));
            }
            Stmt::Poke(region, I64, address, value) if let Some(value) = self.pair(value) => {
                let addresses = self.addresses(address);
                return self.write(addresses, value, |address, word| Stmt::Poke(*region, I32, address, word));
            }
            Stmt::Check(test, handler) => Stmt::Check(self.test(test), *handler),
            Stmt::Do(callee, arguments) => Stmt::Do(*callee, self.sent(arguments)),
            other => other.clone(),
        };
        self.code.push(stmt);
    }

    fn test(&mut self, test: &Node<Expr>) -> Node<Expr> {
        match self.expr(test) {
            Split::Narrow(test) => test,
            Split::Wide(Pair { low, high }) => Expr::of(self.code.apply(Operator::Or, low, high)),
        }
    }

    fn expr(&mut self, expr: &Node<Expr>) -> Split {
        let is_wide = |global: &Name| self.definitions.stored(*global) == I64;
        Split::Wide(match &**expr {
            Expr::Atom(atom) if let Some(pair) = self.pair(atom) => pair,
            Expr::Local(name) if let Some(&[low, high]) = self.variables.get(name) => {
                Pair { low: self.code.value(Expr::Local(low)), high: self.code.value(Expr::Local(high)) }
            }
            Expr::Local(name) if let Some(parameter) = self.values.get(name) => parameter.clone(),
            Expr::Global(global) if is_wide(global) => self.read(self.code.pair(1 << 32), |it| Expr::Load(*global, it)),
            Expr::Load(array, index) if is_wide(array) => {
                let indexes = self.indexes(index);
                self.read(indexes, |index| Expr::Load(*array, index))
            }
            Expr::Peek(region, I64, address) => {
                let addresses = self.addresses(address);
                self.read(addresses, |address| Expr::Peek(*region, I32, address))
            }
            Expr::Select(ty, test, yes, no) => {
                let test = self.test(test);
                let Some((yes, no)) = self.pair(yes).zip(self.pair(no)) else {
                    return Split::Narrow(Expr::Select(*ty, test, yes.clone(), no.clone()).at(expr.span()));
                };
                let test = self.code.value((*test).clone());
                Pair { low: self.code.choose(&test, yes.low, no.low), high: self.code.choose(&test, yes.high, no.high) }
            }
            Expr::Call(callee, arguments) => {
                let call = Expr::Call(*callee, self.sent(arguments));
                return self.outcome(call, self.definitions.routines[callee].result);
            }
            Expr::Op(op, operands) if op.ty == I64 || op.result() == I64 => return self.operation(*op, operands),
            _ => return Split::Narrow(expr.clone()),
        })
    }

    fn operation(&mut self, op: Op, operands: &[Word]) -> Split {
        let pairs: Vec<_> = operands.iter().filter_map(|operand| self.pair(operand)).collect();
        Split::Wide(match op.operator {
            Operator::ToI64 if op.ty == I32 => self.code.extended(operands[0].clone()),
            Operator::ToI32 => return Split::Narrow(Expr::of(pairs[0].low.clone())),
            Operator::MulHi => self.call(name!("rt-multiply-high"), &pairs),
            Operator::Div => self.call(name!("rt-divide"), &pairs),
            Operator::DivU => self.call(name!("rt-divide-unsigned"), &pairs),
            Operator::Rem => self.call(name!("rt-remainder"), &pairs),
            Operator::RemU => self.call(name!("rt-remainder-unsigned"), &pairs),
            _ if let Some(pair) = self.code.on_pairs(op.operator, &pairs) => pair,
            _ if let Some(test) = self.code.compare_pairs(op.operator, &pairs) => return Split::Narrow(test),
            // Only a dump can have anything else, and no tile will cover it.
            _ => {
                let other = Expr::Op(op, self.sent(operands));
                return self.outcome(other, op.result());
            }
        })
    }

    fn call(&mut self, routine: Name, arguments: &[Pair]) -> Pair {
        let arguments =
            arguments.iter().enumerate().map(|(position, pair)| self.send(pair.clone(), position)).collect();
        let result = self.code.value(Expr::Call(routine, arguments));
        self.received(result, 0)
    }

    fn outcome(&mut self, call: Expr, ty: Type) -> Split {
        if ty != I64 {
            return Split::Narrow(call.at(self.code.span));
        }
        let result = self.code.value(call);
        Split::Wide(self.received(result, 0))
    }

    fn sent(&mut self, values: &[Word]) -> Vec<Word> {
        let mut positions = 0..;
        let mut sent = |value: &Word| Some(self.send(self.pair(value)?, positions.next()?));
        values.iter().map(|value| sent(value).unwrap_or_else(|| value.clone())).collect()
    }

    fn send(&mut self, Pair { low, high }: Pair, position: usize) -> Word {
        self.code.push(Stmt::Store(Name::new(UPPER_WORDS), self.code.number(position as i32), high));
        self.code.value(Expr::Op(Op::i32(Operator::ToI64), vec![low]))
    }

    fn received(&mut self, value: Word, position: usize) -> Pair {
        let low = self.code.value(Expr::Op(Op { operator: Operator::ToI32, ty: I64 }, vec![value]));
        Pair { low, high: self.code.value(Expr::Load(Name::new(UPPER_WORDS), self.code.number(position as i32))) }
    }

    fn set(&mut self, variable: Name, Pair { low, high }: Pair) {
        for (half, word) in self.variables[&variable].into_iter().zip([low, high]) {
            self.code.push(Stmt::Set(half, Expr::of(word)));
        }
    }

    fn indexes(&mut self, index: &Word) -> Pair {
        let low = self.code.apply(Operator::Add, index.clone(), index.clone());
        Pair { high: self.code.offset(low.clone(), 1), low }
    }

    fn addresses(&mut self, address: &Word) -> Pair {
        Pair { low: address.clone(), high: self.code.offset(address.clone(), 4) }
    }

    fn read(&mut self, places: Pair, load: impl Fn(Word) -> Expr) -> Pair {
        Pair { low: self.code.value(load(places.low)), high: self.code.value(load(places.high)) }
    }

    fn write(&mut self, places: Pair, value: Pair, store: impl Fn(Word, Word) -> Stmt) {
        self.code.push(store(places.low, value.low));
        self.code.push(store(places.high, value.high));
    }
}
