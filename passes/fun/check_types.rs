//! Checks the type of every expression, the arguments of every call, and that there is a `proc main ()`.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::fun_resolved::{Declare, Expr, Func, Link, Program, Stmt};

/// `int`, `bool` or `void`; `None` where an error has been reported already.
type Kind = Option<Name>;

struct Checker<'c, 'a> {
    context: &'c mut Context<'a>,
    /// The types of each routine's parameters and result.
    routines: Map<Name, (Vec<Name>, Name)>,
    globals: Map<Name, Name>,
    locals: Map<Name, Name>,
    result: Name,
}

fn int() -> Kind {
    Some(name!("int"))
}

fn boolean() -> Kind {
    Some(name!("bool"))
}

pub fn run(program: &Node<Program>, context: &mut Context) {
    let void = name!("void");
    let built_in = [(name!("read"), (vec![], name!("int"))), (name!("write"), (vec![name!("int")], void))];
    let signature =
        |routine: &Node<Func>| (routine.name, (routine.parameters.iter().map(|p| p.kind).collect(), routine.result));
    // Of two declarations of one name, the first counts.
    let routines = program.routines.iter().rev().map(signature).chain(built_in).collect();
    let globals = program.globals.iter().rev().map(|global| (global.name, global.kind)).collect();
    let mut checker = Checker { context, routines, globals, locals: Map::default(), result: void };
    program.globals.iter().for_each(|global| checker.declaration(global));
    for routine in &program.routines {
        let parameters = routine.parameters.iter().map(|parameter| (parameter.name, parameter.kind));
        checker.locals = parameters.chain(routine.locals.iter().map(|local| (local.name, local.kind))).rev().collect();
        checker.result = routine.result;
        routine.locals.iter().for_each(|local| checker.declaration(local));
        checker.stmt(&routine.body);
    }
    check_main(program, context);
}

fn check_main(program: &Node<Program>, context: &mut Context) {
    match program.routines.iter().find(|routine| routine.name == "main") {
        Some(main) if main.parameters.is_empty() && main.result == "void" => {}
        Some(main) => _ = context.error(main.span(), "`main` must be a `proc` with no parameters"),
        None if context.settings.output == crate::settings::Output::Object => {}
        None => {
            let near = program
                .routines
                .iter()
                .find(|routine| crate::notation::nearest(routine.name.stem(), ["main"]).is_some());
            let place = near.or(program.routines.last()).map_or(program.span(), Node::span);
            context.error(place, "the program has no `proc main ()` to start in");
        }
    }
}

impl Checker<'_, '_> {
    fn require(&mut self, expr: &Node<Expr>, wanted: Kind, role: impl Fn() -> String) {
        if let (Some(found), Some(wanted)) = (self.expr(expr), wanted)
            && found != wanted
        {
            self.context.error(expr.span(), format!("{} must be `{wanted}`, but this is `{found}`", role()));
        }
    }

    fn declaration(&mut self, variable: &Declare) {
        self.require(&variable.value, Some(variable.kind), || format!("the value of `{}`", variable.name));
    }

    fn condition(&mut self, test: &Node<Expr>, bodies: &[&Node<Stmt>]) {
        self.require(test, boolean(), || "a condition".into());
        bodies.iter().for_each(|body| self.stmt(body));
    }

    fn stmt(&mut self, stmt: &Node<Stmt>) {
        match &**stmt {
            Stmt::Seq(steps) => steps.iter().for_each(|step| self.stmt(step)),
            Stmt::Set(name, value) => {
                self.require(value, self.locals.get(name).copied(), || format!("the value of `{name}`"))
            }
            Stmt::SetGlobal(name, value) => {
                self.require(value, self.globals.get(name).copied(), || format!("the value of `{name}`"))
            }
            Stmt::Do(name, arguments) => {
                if self.call(*name, arguments, stmt.span()).is_some_and(|result| result != "void") {
                    self.context.error(stmt.span(), format!("`{name}` is a function, so its result must be used"));
                }
            }
            Stmt::If(test, then, otherwise) => self.condition(test, &[then, otherwise]),
            Stmt::When(test, body) | Stmt::While(test, body) | Stmt::Until(test, body) | Stmt::Repeat(body, test) => {
                self.condition(test, &[body]);
            }
            Stmt::Count(counter, first, last, body) => {
                if self.locals.get(counter).is_some_and(|kind| *kind != "int") {
                    self.context.error(
                        stmt.span(),
                        format!("the variable of a `for` must be `int`, but `{counter}` is `bool`"),
                    );
                }
                [first, last].iter().for_each(|bound| self.require(bound, int(), || "a bound of a `for`".into()));
                self.stmt(body);
            }
            Stmt::Switch(subject, cases, default) => {
                let kind = self.expr(subject);
                for case in cases {
                    self.require(&case.low, kind, || "a guard of this `switch`".into());
                    self.stmt(&case.body);
                }
                self.stmt(default);
            }
            Stmt::Return(values) => {
                values.iter().for_each(|value| self.require(value, Some(self.result), || "the result".into()))
            }
            Stmt::Break | Stmt::Continue => {}
        }
    }

    fn call(&mut self, name: Name, arguments: &[Node<Expr>], span: Span) -> Kind {
        let signature = self.routines.get(&name).cloned();
        let wanted = signature.as_ref().map(|(parameters, _)| parameters.len());
        if let Some(wanted) = wanted.filter(|wanted| *wanted != arguments.len()) {
            let plural = if wanted == 1 { "" } else { "s" };
            self.context.error(span, format!("`{name}` takes {wanted} argument{plural}, but gets {}", arguments.len()));
        }
        let matching = signature.as_ref().filter(|_| wanted == Some(arguments.len()));
        for (position, argument) in arguments.iter().enumerate() {
            let kind = matching.map(|(parameters, _)| parameters[position]);
            self.require(argument, kind, || format!("argument {} of `{name}`", position + 1));
        }
        signature.map(|(_, result)| result)
    }

    fn expr(&mut self, expr: &Node<Expr>) -> Kind {
        match &**expr {
            Expr::Value(_) => int(),
            Expr::True | Expr::False => boolean(),
            Expr::Name(name) => self.locals.get(name).copied(),
            Expr::Global(name) => self.globals.get(name).copied(),
            Expr::Chain(first, links) => {
                let operands =
                    [first].into_iter().chain(links.iter().map(|link| &**link).map(|Link::Op(_, operand)| operand));
                operands.for_each(|operand| self.require(operand, int(), || "an operand of arithmetic".into()));
                int()
            }
            Expr::Op(op, operands) => {
                let (kind, role) = match op.operator {
                    Operator::Not => (boolean(), "the operand of `not`"),
                    _ => (int(), "an operand of a comparison"),
                };
                operands.iter().for_each(|operand| self.require(operand, kind, || role.into()));
                boolean()
            }
            Expr::Call(name, arguments) => {
                let result = self.call(*name, arguments, expr.span());
                if result == Some(name!("void")) {
                    self.context.error(expr.span(), format!("`{name}` is a procedure, so it has no result to use"));
                    return None;
                }
                result
            }
        }
    }
}
