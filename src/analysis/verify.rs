//! The checker of the shared languages: every name is declared, every type agrees, and values are defined before use.
//!
//! The reader has already checked the shape of each node. This is what makes a hand-edited dump safe to compile.

pub use super::confined::{named_effects, objects, outside_calls, vectors};
use super::{Cfg, Definitions, Dominators};
use crate::ir::prelude::*;
use crate::languages::runnable::{Cond, Expr, Func, Global, Program, Stmt, To};
use crate::limits::{MOST_ARRAY_ELEMENTS, MOST_DATA_BYTES};
use crate::notation::unknown;
use crate::runtime::{Lanewise, border, objects};

type Checked<T = ()> = Result<T, Problem>;

fn ensure(holds: bool, span: Span, message: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(Problem::new(span, message())) }
}

fn look_up<'a, T>(table: &'a Map<Name, T>, name: Name, what: &str, span: Span) -> Checked<&'a T> {
    table
        .get(&name)
        .ok_or_else(|| Problem::new(span, unknown(what, &name.to_string(), table.keys().map(Name::to_string))))
}

/// For the languages whose routines are blocks. In the others a body may be empty.
pub fn entry_blocks(program: &Program) -> Checked {
    let mut routines = program.routines.iter();
    routines.try_for_each(|routine| {
        ensure(!routine.body.is_empty(), routine.span(), || "a routine needs a body".to_owned())
    })
}

/// `are_whole` is about its objects.
pub fn program(program: &Node<Program>, are_whole: bool) -> Checked {
    objects(program, are_whole)?;
    let definitions = Definitions::new(&**program, &program.globals);
    let (mut seen, mut elements, mut bytes) = (Set::default(), 0i64, 0i64);
    let globals = program.globals.iter().map(|global| (global.name(), global.span()));
    for (name, span) in globals.chain(program.routines.iter().map(|routine| (routine.name, routine.span()))) {
        ensure(seen.insert(name), span, || format!("`{name}` is declared twice"))?;
        ensure(!crate::runtime::defines(name), span, || format!("`{name}` is a name of the run-time library's"))?;
    }
    for global in &program.globals {
        if let Global::Array(_, ty, length) = **global {
            elements = elements.saturating_add(length);
            let is_allowed = length >= 0 && elements <= MOST_ARRAY_ELEMENTS && ty.is_number();
            ensure(is_allowed, global.span(), || {
                format!("arrays hold from 0 to {MOST_ARRAY_ELEMENTS} numbers in all")
            })?;
        }
        if let Global::Data(name, size, start) = &**global {
            bytes = bytes.saturating_add(*size);
            ensure(start.len() as i64 <= *size, global.span(), || format!("`{name}` is smaller than its text"))?;
            ensure(bytes <= MOST_DATA_BYTES, global.span(), || {
                format!("data is at most {MOST_DATA_BYTES} bytes in all")
            })?;
        }
    }
    let is_entry = |routine: &Node<Func>| {
        routine.name == program.entry && routine.parameters.is_empty() && routine.result == Type::Void
    };
    ensure(are_whole || program.routines.iter().any(is_entry), program.span(), || {
        format!("the entry `{}` must be a procedure without parameters", program.entry)
    })?;
    program.routines.iter().try_for_each(|routine| Checker::new(routine, program.entry, &definitions)?.routine(routine))
}

struct Checker<'a> {
    definitions: &'a Definitions,
    entry: Name,
    result: Type,
    variables: Map<Name, Type>,
    /// The type of each value so far, and the block that defines it.
    values: Map<Name, (Type, usize)>,
    /// The types of each label's parameters.
    labels: Map<Name, Vec<Type>>,
    dominators: Option<Dominators>,
    block: usize,
    loop_depth: usize,
}

fn not_a_register(name: Name, span: Span) -> Checked {
    ensure(!name.stem().starts_with('%'), span, || {
        format!("`{name}` starts with `%`, which marks a machine's register")
    })
}

fn label_of(to: &To) -> (Name, &[Node<Expr>]) {
    match to {
        To::Name(label) => (*label, &[]),
        To::To(label, arguments) => (*label, arguments),
    }
}

impl<'a> Checker<'a> {
    fn new(routine: &Node<Func>, entry: Name, definitions: &'a Definitions) -> Checked<Checker<'a>> {
        let (mut variables, mut labels, mut repeated) = (Map::default(), Map::default(), None);
        for variable in routine.parameters.iter().chain(&routine.locals) {
            not_a_register(variable.name, variable.span())?;
            repeated =
                repeated.or(variables.insert(variable.name, variable.ty).map(|_| (variable.name, variable.span())));
        }
        routine.each(|stmt: &Node<Stmt>| {
            let (label, parameters) = match &**stmt {
                Stmt::Label(label) => (*label, Vec::new()),
                Stmt::Block(label, parameters, ..) => {
                    (*label, parameters.iter().map(|parameter| parameter.ty).collect())
                }
                _ => return,
            };
            repeated = repeated.or(labels.insert(label, parameters).map(|_| (label, stmt.span())));
        });
        match repeated {
            Some((name, span)) => Err(Problem::new(span, format!("`{name}` is declared twice"))),
            None => {
                let values = Map::default();
                Ok(Checker {
                    definitions,
                    entry,
                    result: routine.result,
                    variables,
                    values,
                    labels,
                    dominators: None,
                    block: 0,
                    loop_depth: 0,
                })
            }
        }
    }

    fn routine(&mut self, routine: &Node<Func>) -> Checked {
        let (mut position, mut targets) = (Map::default(), Vec::new());
        for block in &routine.body {
            let Stmt::Block(label, _, _, exit) = &**block else { return self.all(&routine.body) };
            position.insert(*label, targets.len());
            let mut edges = Vec::new();
            exit.each(|to: &Node<To>| edges.push((label_of(to).0, to.span())));
            targets.push(edges);
        }
        if targets.is_empty() {
            return Ok(());
        }
        let resolve = |edges: &Vec<(Name, Span)>| {
            edges.iter().map(|&(label, span)| look_up(&position, label, "label", span).copied()).collect()
        };
        let successors: Vec<Vec<usize>> = targets.iter().map(resolve).collect::<Checked<_>>()?;
        let cfg = Cfg::new(position, successors.into_iter().collect());
        let is_plain_entry = cfg.predecessors[0].is_empty()
            && matches!(&*routine.body[0], Stmt::Block(_, parameters, ..) if parameters.is_empty());
        ensure(is_plain_entry, routine.body[0].span(), || {
            "the first block can have no parameters and no jump to it".to_owned()
        })?;
        self.dominators = Some(Dominators::of(&cfg));
        cfg.order.iter().try_for_each(|&block| {
            self.block = block;
            self.stmt(&routine.body[block])
        })
    }

    fn all(&mut self, stmts: &[Node<Stmt>]) -> Checked {
        stmts.iter().try_for_each(|stmt| self.stmt(stmt))
    }

    fn define(&mut self, name: Name, ty: Type, span: Span) -> Checked {
        not_a_register(name, span)?;
        let is_new = !self.variables.contains_key(&name) && self.values.insert(name, (ty, self.block)).is_none();
        ensure(is_new, span, || format!("`{name}` is defined twice"))
    }

    fn repeated(&mut self, test: &Node<Cond>, bodies: &[&Node<Stmt>]) -> Checked {
        self.loop_depth += 1;
        bodies.iter().try_for_each(|body| self.stmt(body))?;
        self.loop_depth -= 1;
        self.cond(test)
    }

    fn stmt(&mut self, stmt: &Node<Stmt>) -> Checked {
        let span = stmt.span();
        match &**stmt {
            Stmt::Seq(steps) => self.all(steps),
            Stmt::Block(_, parameters, body, exit) => {
                parameters
                    .iter()
                    .try_for_each(|parameter| self.define(parameter.name, parameter.ty, parameter.span()))?;
                self.all(body).and_then(|()| self.stmt(exit))
            }
            Stmt::Let(name, value) => self.expr(value).and_then(|ty| self.define(*name, ty, span)),
            Stmt::Set(name, value) => self.require(value, *look_up(&self.variables, *name, "variable", span)?),
            Stmt::SetGlobal(name, value) => self.require(value, self.global(*name, false, span)?),
            Stmt::Store(array, index, value) => {
                self.require(index, Type::I32).and(self.require(value, self.global(*array, true, span)?))
            }
            Stmt::Poke(_, ty, address, value) => self.require(value, self.access(*ty, address)?),
            Stmt::Do(callee, arguments) => ensure(self.call(*callee, arguments, span)? == Type::Void, span, || {
                format!("the result of `{callee}` is not used")
            }),
            Stmt::Check(test, handler) => {
                let signature = look_up(&self.definitions.routines, *handler, "routine", span)?;
                ensure(signature.parameters == [Type::I32] && signature.result == Type::Void, span, || {
                    format!("`{handler}` does not report a failed check")
                })?;
                self.require(test, Type::I32)
            }
            Stmt::If(test, then, otherwise) => {
                self.cond(test).and_then(|()| self.stmt(then)).and_then(|()| self.stmt(otherwise))
            }
            Stmt::When(test, then) => self.cond(test).and_then(|()| self.stmt(then)),
            Stmt::Switch(subject, cases, default) => {
                let ty = self.expr(subject)?;
                let is_alike = cases.iter().all(|case| case.low.ty == ty && case.high.ty == ty)
                    && (ty == Type::I32 || !cases.is_empty());
                ensure(is_alike && matches!(ty, Type::I32 | Type::I64), span, || {
                    "a switch and its cases must be all i32 or all i64".to_owned()
                })?;
                cases.iter().map(|case| &case.body).chain([default]).try_for_each(|body| self.stmt(body))
            }
            Stmt::While(test, body) | Stmt::Repeat(body, test) => self.repeated(test, &[body]),
            Stmt::For(test, step, body) => self.stmt(step).and_then(|()| self.repeated(test, &[body])),
            Stmt::Break | Stmt::Continue => {
                ensure(self.loop_depth > 0, span, || "this is not inside a loop".to_owned())
            }
            Stmt::Table(index, slots, edges) => {
                let is_whole = !slots.is_empty() && slots.iter().all(|slot| (0..edges.len() as Int).contains(slot));
                ensure(is_whole, span, || "each number in a table must pick one of its edges".to_owned())?;
                self.require(index, Type::I32).and(edges.iter().try_for_each(|edge| self.edge(edge)))
            }
            Stmt::Label(_) => Ok(()),
            Stmt::Jump(to) => self.edge(to),
            Stmt::Branch(test, yes, no) => self.cond(test).and(self.edge(yes)).and(self.edge(no)),
            Stmt::Return(values) => {
                self.arguments(values, &[self.result][..usize::from(self.result != Type::Void)], span)
            }
        }
    }

    fn edge(&self, to: &Node<To>) -> Checked {
        let (label, arguments) = label_of(to);
        self.arguments(arguments, look_up(&self.labels, label, "label", to.span())?, to.span())
    }

    fn cond(&mut self, cond: &Cond) -> Checked {
        match cond {
            Cond::Expr(test) => self.require(test, Type::I32),
            Cond::Always | Cond::Never => Ok(()),
            Cond::Not(test) => self.cond(test),
            Cond::After(step, test) => {
                // The statement cannot leave by `break` or `continue`.
                let depth = std::mem::take(&mut self.loop_depth);
                self.stmt(step)?;
                self.loop_depth = depth;
                self.cond(test)
            }
            Cond::And(left, right) | Cond::Or(left, right) => self.cond(left).and(self.cond(right)),
        }
    }

    fn require(&self, expr: &Node<Expr>, wanted: Type) -> Checked {
        let found = self.expr(expr)?;
        ensure(found == wanted, expr.span(), || format!("this has type {found}, but {wanted} is needed here"))
    }

    fn arguments(&self, arguments: &[Node<Expr>], types: &[Type], span: Span) -> Checked {
        ensure(arguments.len() == types.len(), span, || {
            format!("this needs {} value(s), but has {}", types.len(), arguments.len())
        })?;
        arguments.iter().zip(types).try_for_each(|(argument, ty)| self.require(argument, *ty))
    }

    fn call(&self, callee: Name, arguments: &[Node<Expr>], span: Span) -> Checked<Type> {
        ensure(callee != self.entry, span, || "the entry cannot be called".to_owned())?;
        if let Some((parameters, result)) = Lanewise::called(callee).map(Lanewise::signature) {
            return self.arguments(arguments, &parameters, span).map(|()| result);
        }
        if let Some(primitive) = objects::called(callee) {
            let types: Vec<Type> = arguments.iter().map(|argument| self.expr(argument)).collect::<Checked<_>>()?;
            ensure(primitive.takes(&types), span, || format!("`{callee}` does not take these operands"))?;
            return Ok(primitive.result);
        }
        if let Some((_, result)) = border::called(callee) {
            return arguments.iter().try_for_each(|argument| self.expr(argument).map(drop)).map(|()| result);
        }
        let signature = look_up(&self.definitions.routines, callee, "routine", span)?;
        self.arguments(arguments, &signature.parameters, span).map(|()| signature.result)
    }

    /// The type of the value that is read or written.
    fn access(&self, ty: Type, address: &Node<Expr>) -> Checked<Type> {
        ensure(ty.is_number(), address.span(), || format!("memory holds numbers, not {ty}"))?;
        self.require(address, Type::I32).map(|()| ty.loaded())
    }

    fn global(&self, name: Name, is_indexed: bool, span: Span) -> Checked<Type> {
        match (&**look_up(&self.definitions.globals, name, "global", span)?, is_indexed) {
            (Global::Scalar(_, ty), false) => Ok(*ty),
            (Global::Array(_, ty, _), true) => Ok(ty.loaded()),
            (Global::Data(..), _) => Err(Problem::new(span, format!("`{name}` is data, and has only an address"))),
            (Global::Class(..), _) => Err(Problem::new(span, format!("`{name}` is a class"))),
            _ => Err(Problem::new(span, format!("`{name}` is {} array", if is_indexed { "not an" } else { "an" }))),
        }
    }

    fn expr(&self, expr: &Node<Expr>) -> Checked<Type> {
        let span = expr.span();
        match &**expr {
            Expr::Value(value) => Ok(value.ty),
            Expr::Text(_) => Ok(Type::Text),
            Expr::Line => Ok(Type::I32),
            Expr::Name(name) | Expr::Local(name) => match (self.values.get(name), &self.dominators) {
                (Some(&(ty, block)), Some(dominators)) if dominators.dominates(block, self.block) => Ok(ty),
                (Some(_), _) => Err(Problem::new(span, format!("`{name}` is not defined on every path to here"))),
                (None, _) => look_up(&self.variables, *name, "variable", span).copied(),
            },
            Expr::Global(name) => self.global(*name, false, span),
            Expr::Load(array, index) => self.require(index, Type::I32).and(self.global(*array, true, span)),
            Expr::Peek(_, ty, address) => self.access(*ty, address),
            Expr::Address(name) => {
                let is_data = matches!(**look_up(&self.definitions.globals, *name, "global", span)?, Global::Data(..));
                ensure(is_data, span, || format!("`{name}` is not data, so it has no address")).map(|()| Type::I32)
            }
            Expr::Op(op, operands) => {
                self.arguments(operands, &[op.ty; 2][..op.operator.arity()], span).map(|()| op.result())
            }
            Expr::Select(ty, test, yes, no) => {
                ensure(matches!(ty, Type::I32 | Type::I64), span, || format!("a select is of i32 or i64, not {ty}"))?;
                self.require(test, Type::I32).and(self.require(yes, *ty)).and(self.require(no, *ty)).map(|()| *ty)
            }
            Expr::Call(callee, arguments) => {
                let result = self.call(*callee, arguments, span)?;
                ensure(result != Type::Void, span, || format!("`{callee}` has no result")).map(|()| result)
            }
        }
    }
}
