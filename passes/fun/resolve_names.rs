//! Decides whether each name is a local or a global, and declares the variable of a `for` that has none.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::{fun as old, fun_resolved as new};

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Local,
    Global,
    Routine,
}

/// What a name means and where it is declared; nowhere for `read` and `write`.
type Scope = im::HashMap<Name, (Meaning, Option<Span>)>;

struct Resolver<'c, 'a> {
    context: &'c mut Context<'a>,
    program: &'c old::Program,
    scope: Scope,
    routine: Option<&'c old::Func>,
    counters: Vec<Node<new::Declare>>,
    /// Unknown names are reported once for each routine.
    reported: Set<Name>,
}

pub fn run(program: &Node<old::Program>, context: &mut Context) -> Node<new::Program> {
    let scope = [name!("read"), name!("write")].into_iter().map(|name| (name, (Meaning::Routine, None))).collect();
    let mut resolver =
        Resolver { context, program, scope, routine: None, counters: Vec::new(), reported: Set::default() };
    let globals = program.globals.iter().map(|global| resolver.variable(global, Meaning::Global)).collect();
    let routines = program.routines.iter().map(|routine| resolver.routine(routine)).collect();
    new::Program { globals, routines }.at(program.span())
}

impl<'c> Resolver<'c, '_> {
    fn declare(&mut self, name: Name, meaning: Meaning, span: Span) {
        // A routine's own name counts as one of its locals.
        let is_own_name = self.routine.is_some_and(|routine| routine.name == name);
        match self.scope.get(&name) {
            Some(&(earlier, place)) if meaning != Meaning::Local || earlier == Meaning::Local || is_own_name => {
                let error = self.context.error(span, format!("`{name}` is already declared"));
                match place {
                    Some(place) => error.related(place, "the first declaration"),
                    None => error.help(format!("`{name}` is built in")),
                };
            }
            _ => _ = self.scope.insert(name, (meaning, Some(span))),
        }
    }

    /// The meaning of a name that is used as a routine or else as a variable, if that use is allowed.
    fn look_up(&mut self, name: Name, is_called: bool, span: Span) -> Option<Meaning> {
        let span = span.prefix(name.stem().len());
        let Some(&(meaning, place)) = self.scope.get(&name) else {
            self.undeclared(name, is_called, span);
            return None;
        };
        if is_called == (meaning == Meaning::Routine) {
            return Some(meaning);
        }
        let (is, is_not) = if is_called { ("variable", "routine") } else { ("routine", "variable") };
        let error = self.context.error(span, format!("`{name}` is a {is}, not a {is_not}"));
        place.map(|place| error.related(place, "declared here"));
        None
    }

    fn undeclared(&mut self, name: Name, is_called: bool, span: Span) {
        if !self.reported.insert(name) {
            return;
        }
        let variables = self.routine.map_or(&self.program.globals, |routine| &routine.locals).iter();
        let routines = self.program.routines.iter().map(|routine| (routine.name, routine.span()));
        let later = variables
            .map(|variable| (variable.name, variable.span()))
            .chain(routines)
            .find(|(other, _)| *other == name);
        if let Some((_, place)) = later {
            let error = self.context.error(span, format!("`{name}` is used before its declaration is complete"));
            error.related(place, "declared here").help("a name can be used only below its declaration");
        } else {
            let alike = self.scope.iter().filter(|(_, (meaning, _))| is_called == (*meaning == Meaning::Routine));
            self.context
                .error(span, format!("`{name}` is not declared"))
                .suggest(name.stem(), alike.map(|(name, _)| name.stem()));
        }
    }

    fn variable(&mut self, variable: &Node<old::Declare>, meaning: Meaning) -> Node<new::Declare> {
        let value = self.expr(&variable.value);
        self.declare(variable.name, meaning, variable.span());
        new::Declare { name: variable.name, kind: variable.kind, value }.at(variable.span())
    }

    fn routine(&mut self, routine: &'c Node<old::Func>) -> Node<new::Func> {
        self.declare(routine.name, Meaning::Routine, routine.span());
        let outer = self.scope.clone();
        self.routine = Some(routine);
        self.reported.clear();
        routine.parameters.iter().for_each(|parameter| self.declare(parameter.name, Meaning::Local, parameter.span()));
        let mut locals: Vec<_> = routine.locals.iter().map(|local| self.variable(local, Meaning::Local)).collect();
        let body = self.stmt(&routine.body);
        locals.append(&mut self.counters);
        (self.scope, self.routine) = (outer, None);
        new::Func { name: routine.name, parameters: routine.parameters.clone(), result: routine.result, locals, body }
            .at(routine.span())
    }

    fn counter(&mut self, name: Name, span: Span) {
        if !matches!(self.scope.get(&name), Some((Meaning::Local, _))) {
            self.declare(name, Meaning::Local, span);
            // It gets its 0 as the routine starts, which is no work of the loop's line.
            let span = self.routine.map_or(span, |routine| routine.body.span().prefix(0));
            let value = new::Expr::Value(Value::i32(0)).at(span);
            self.counters.push(new::Declare { name, kind: name!("int"), value }.at(span));
        }
    }

    /// The routine's name, or one that nothing declares, so that the type checker says no more about this call.
    fn callee(&mut self, name: Name, span: Span) -> Name {
        self.look_up(name, true, span).map_or(name!("$unknown"), |_| name)
    }

    fn stmt(&mut self, stmt: &Node<old::Stmt>) -> Node<new::Stmt> {
        let span = stmt.span();
        let form = match &**stmt {
            old::Stmt::Assign(name, value) => match self.look_up(*name, false, span) {
                Some(Meaning::Local) => new::Stmt::Set(*name, self.expr(value)),
                Some(_) => new::Stmt::SetGlobal(*name, self.expr(value)),
                None => new::Stmt::Set(name!("$unknown"), self.expr(value)),
            },
            old::Stmt::Do(name, arguments) => new::Stmt::Do(self.callee(*name, span), self.exprs(arguments)),
            old::Stmt::Count(counter, first, last, body) => {
                let first = self.expr(first);
                self.counter(*counter, span);
                new::Stmt::Count(*counter, first, self.expr(last), self.stmt(body))
            }
            old::Stmt::Seq(steps) => new::Stmt::Seq(steps.iter().map(|step| self.stmt(step)).collect()),
            old::Stmt::If(test, then, otherwise) => {
                new::Stmt::If(self.expr(test), self.stmt(then), self.stmt(otherwise))
            }
            old::Stmt::When(test, then) => new::Stmt::When(self.expr(test), self.stmt(then)),
            old::Stmt::While(test, body) => new::Stmt::While(self.expr(test), self.stmt(body)),
            old::Stmt::Until(done, body) => new::Stmt::Until(self.expr(done), self.stmt(body)),
            old::Stmt::Repeat(body, done) => new::Stmt::Repeat(self.stmt(body), self.expr(done)),
            old::Stmt::Switch(subject, cases, default) => new::Stmt::Switch(
                self.expr(subject),
                cases.iter().map(|case| self.case(case)).collect(),
                self.stmt(default),
            ),
            old::Stmt::Break => new::Stmt::Break,
            old::Stmt::Continue => new::Stmt::Continue,
            old::Stmt::Return(values) => new::Stmt::Return(self.exprs(values)),
        };
        form.at(span)
    }

    fn case(&mut self, case: &Node<old::Case>) -> Node<new::Case> {
        new::Case { low: self.expr(&case.low), high: self.expr(&case.high), body: self.stmt(&case.body) }
            .at(case.span())
    }

    fn exprs(&mut self, exprs: &[Node<old::Expr>]) -> Vec<Node<new::Expr>> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn link(&mut self, link: &Node<old::Link>) -> Node<new::Link> {
        let old::Link::Op(op, operand) = &**link;
        new::Link::Op(*op, self.expr(operand)).at(link.span())
    }

    fn expr(&mut self, expr: &Node<old::Expr>) -> Node<new::Expr> {
        let form = match &**expr {
            old::Expr::Name(name) => match self.look_up(*name, false, expr.span()) {
                Some(Meaning::Local) => new::Expr::Name(*name),
                Some(_) => new::Expr::Global(*name),
                None => new::Expr::Name(name!("$unknown")),
            },
            old::Expr::Call(name, arguments) => new::Expr::Call(self.callee(*name, expr.span()), self.exprs(arguments)),
            old::Expr::Chain(first, links) => {
                new::Expr::Chain(self.expr(first), links.iter().map(|link| self.link(link)).collect())
            }
            old::Expr::Op(op, operands) => new::Expr::Op(*op, self.exprs(operands)),
            old::Expr::Value(value) => new::Expr::Value(*value),
            old::Expr::True => new::Expr::True,
            old::Expr::False => new::Expr::False,
        };
        form.at(expr.span())
    }
}
