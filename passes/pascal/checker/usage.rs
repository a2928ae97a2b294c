//! Warns of variables that are never used, and of those that are read where nothing can have given them a value.

use super::prelude::*;
use crate::diagnostic::Diagnostic;

/// A variable of a `var` section, as it is written.
type Declared = (Node<written::Id>, Rc<Variable>);

impl Checker<'_, '_> {
    /// Checks the statements of a block, and the use that they make of its variables.
    pub(super) fn block_body(
        &mut self,
        declarations: &[Node<written::Decl>],
        body: &Node<written::Stmt>,
    ) -> Node<Stmt> {
        // A unit's own variables may be for its `finalization`.
        if self.is_in_library() || (self.depth() == 0 && self.here.origin != super::Origin::Program) {
            return self.statement(body);
        }
        let declared = self.plain_variables(declarations);
        // One that an inner routine or an `absolute` has mentioned can get its value anywhere.
        let is_watched = |(_, it): &&Declared| it.mentions.get() == 0 && it.ty.number_type().is_some();
        let mut unset: Map<_, _> = declared.iter().filter(is_watched).map(|(id, it)| (it.name, id.name)).collect();
        if declarations.iter().any(|declaration| matches!(**declaration, written::Decl::Label(_))) {
            unset.clear();
        }
        let body = self.statement(body);
        Walk { unset, first_turn: None, warnings: &mut self.context.diagnostics }.statement(&body);
        let unused = declared.iter().filter(|(_, it)| it.mentions.get() == it.idle_assignments.get());
        self.context.diagnostics.extend(unused.map(|(id, _)| Diagnostic::unused(id.span(), id.name)));
        body
    }

    /// Those with no initial value. A file may be there only for the program's heading.
    fn plain_variables(&mut self, declarations: &[Node<written::Decl>]) -> Vec<Declared> {
        let (mut found, names) = (Vec::new(), &self.scope().names);
        for declaration in declarations {
            let written::Decl::Var(ids, _, initial) = &**declaration else { continue };
            found.extend(ids.iter().filter_map(|id| match names.get(&key(id.name)) {
                Some((Meaning::Variable(it), ..)) if initial.is_empty() && !it.ty.is_file() => {
                    Some((id.clone(), it.clone()))
                }
                _ => None,
            }));
        }
        found
    }
}

impl Variable {
    /// An assignment is no use of a variable, unless it may be there only to allow a call.
    pub(super) fn note_assignment(&self, value: &Operand) {
        let mut calls = false;
        if self.mentions.get() == self.idle_assignments.get() + 1 {
            match &value.code {
                Code::Number(expr, _) => expr.each(|part: &Node<Expr>| calls |= matches!(**part, Expr::Call(..))),
                Code::Place(_, access) => calls = !access.is_variable,
                Code::Text(_) | Code::List(_) => {}
            }
            self.idle_assignments.set(self.idle_assignments.get() + u32::from(!calls));
        }
    }
}

/// Goes through the statements in the order of the text. Whatever may set a variable is taken to do so.
struct Walk<'a> {
    /// The variables that cannot have a value yet, each with its name as written.
    unset: Map<Name, Name>,
    /// The loop whose first turn this is sure to be.
    first_turn: Option<Node<Stmt>>,
    warnings: &'a mut Vec<Diagnostic>,
}

impl Walk<'_> {
    fn statement(&mut self, statement: &Node<Stmt>) {
        if self.unset.is_empty() {
            return;
        }
        match &**statement {
            Stmt::Seq(steps) | Stmt::Transfer(_, _, steps) => steps.iter().for_each(|step| self.statement(step)),
            Stmt::If(test, then, otherwise) => self.choice(test, [then, otherwise]),
            Stmt::When(test, then) => self.choice(test, [then]),
            Stmt::Select(subject, arms, otherwise) => {
                self.choice(subject, arms.iter().map(|arm| &arm.body).chain([otherwise]));
            }
            Stmt::While(test, body) => self.repeat(statement, |walk| {
                walk.plain(test);
                walk.statement(body);
            }),
            Stmt::Repeat(body, test) => self.repeat(statement, |walk| {
                walk.statement(body);
                walk.plain(test);
            }),
            Stmt::Count(_, _, counter, first, last, _, body) => {
                self.plain(first);
                self.plain(last);
                self.plain(counter);
                self.repeat(statement, |walk| walk.statement(body));
            }
            _ => self.plain(statement),
        }
    }

    fn choice<'s>(&mut self, test: &Node<Expr>, branches: impl IntoIterator<Item = &'s Node<Stmt>>) {
        self.plain(test);
        self.allow_later_turns();
        branches.into_iter().for_each(|branch| self.statement(branch));
    }

    fn repeat(&mut self, whole: &Node<Stmt>, turn: impl FnOnce(&mut Self)) {
        self.allow_later_turns();
        self.first_turn = Some(whole.clone());
        turn(self);
        self.first_turn = None;
    }

    /// What the first turn can skip may first happen after anything else in the loop.
    fn allow_later_turns(&mut self) {
        if let Some(whole) = self.first_turn.take() {
            self.effects(&whole);
        }
    }

    fn plain(&mut self, code: &impl Field) {
        let mut may_skip = false;
        if self.first_turn.is_some() {
            code.each(|part: &Node<Expr>| may_skip |= matches!(**part, Expr::And(..) | Expr::Or(..) | Expr::Then(..)));
            code.each(|part: &Node<Stmt>| {
                may_skip |= !matches!(**part, Stmt::Put(..) | Stmt::Write(..) | Stmt::Do(..))
            });
        }
        if may_skip {
            self.allow_later_turns();
        }
        for (variable, span) in self.effects(code) {
            self.warnings.extend(self.unset.remove(&variable).map(|name| Diagnostic::uninitialised(span, name)));
        }
    }

    /// Forgets the variables that the code may set, and gives its reads of the unset ones.
    fn effects(&mut self, code: &impl Field) -> Vec<(Name, Span)> {
        // A mention that is not a read may set the variable, but `x := x + 1` cannot be the first to.
        let mut settings = Map::<Name, i32>::default();
        code.each(|place: &Node<Place>| {
            self.watched(place).into_iter().for_each(|it| *settings.entry(it).or_default() += 1)
        });
        if settings.is_empty() {
            return Vec::new();
        }
        let reads = self.reads(code);
        reads.iter().for_each(|(variable, _)| *settings.entry(*variable).or_default() -= 1);
        code.each(|part: &Node<Stmt>| {
            if let Stmt::Put(_, place, value) = &**part
                && let Some(variable) = self.watched(place)
                && is_made_from(value, place)
            {
                *settings.entry(variable).or_default() -= 1;
            }
        });
        settings.iter().filter(|(_, count)| **count > 0).for_each(|(variable, _)| _ = self.unset.remove(variable));
        reads
    }

    fn reads(&self, code: &impl Field) -> Vec<(Name, Span)> {
        let mut reads = Vec::new();
        code.each(|part: &Node<Expr>| {
            if let Expr::Get(_, place) = &**part {
                reads.extend(self.watched(place).map(|variable| (variable, place.span())));
            }
        });
        reads
    }

    fn watched(&self, place: &Place) -> Option<Name> {
        let (Place::Name(name) | Place::Global(name)) = place else { return None };
        self.unset.contains_key(name).then_some(*name)
    }
}

/// Whether working out the value is sure to read the place.
fn is_made_from(value: &Expr, place: &Node<Place>) -> bool {
    match value {
        Expr::Get(_, read) => read == place,
        Expr::Op(_, operands) | Expr::Standard(_, _, operands) => operands.iter().any(|it| is_made_from(it, place)),
        Expr::InRange(checked, ..) => is_made_from(checked, place),
        _ => false,
    }
}
