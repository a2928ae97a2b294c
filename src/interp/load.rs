//! Gets a routine ready to run: names become numbers, and statements a list of steps with jumps.

use crate::ir::prelude::*;
use crate::languages::runnable::{Cond, Expr, Func, Stmt, To};

pub enum Term {
    Constant(i64),
    Variable(usize),
    /// A global, an index into it, and the source line. A scalar is an array of one.
    Element(usize, Box<Term>, u32),
    Peek(Type, Box<Term>, u32),
    Apply(Op, Box<[Term; 2]>, u32),
    Select(Box<[Term; 3]>),
    Call(usize, Vec<Term>, u32),
}

pub enum Step {
    Set(usize, Term),
    Store(usize, Term, Term, u32),
    Poke(Type, Term, Term, u32),
    /// Jumps to a label, if the term is not 0.
    JumpIf(Term, usize),
    /// Jumps to a label, after giving its parameters their values all at once.
    Jump(usize, Vec<Term>),
    /// Jumps to the label that the term picks.
    Table(Term, Vec<usize>, u32),
    Return(Term),
}

#[derive(Default)]
pub struct Routine {
    pub variable_count: usize,
    pub steps: Vec<Step>,
    /// Each label's step and parameters.
    pub labels: Vec<(usize, Vec<usize>)>,
}

/// The numbers of everything outside a routine.
#[derive(Default)]
pub struct Numbering {
    pub globals: OrderedSet<Name>,
    pub routines: OrderedSet<Name>,
    pub texts: OrderedSet<Text>,
    pub addresses: Map<Name, i32>,
}

struct Loader<'a> {
    numbering: &'a mut Numbering,
    variables: OrderedSet<Name>,
    named_labels: Map<Name, usize>,
    /// Where `break` and `continue` go.
    loop_labels: [usize; 2],
    routine: Routine,
}

pub fn load(routine: &Func, numbering: &mut Numbering) -> Routine {
    let variables = routine.parameters.iter().map(|parameter| parameter.name).collect();
    let mut loader =
        Loader { numbering, variables, named_labels: Map::default(), loop_labels: [0; 2], routine: Routine::default() };
    routine.body.iter().for_each(|stmt| loader.stmt(stmt));
    loader.add(Step::Return(Term::Constant(0)));
    Routine { variable_count: loader.variables.len(), ..loader.routine }
}

impl Loader<'_> {
    fn add(&mut self, step: Step) {
        self.routine.steps.push(step);
    }

    fn labels<const COUNT: usize>(&mut self) -> [usize; COUNT] {
        std::array::from_fn(|_| {
            self.routine.labels.push((0, Vec::new()));
            self.routine.labels.len() - 1
        })
    }

    fn named_label(&mut self, name: Name) -> usize {
        let label = self.named_labels.get(&name).copied().unwrap_or_else(|| self.labels::<1>()[0]);
        *self.named_labels.entry(name).or_insert(label)
    }

    fn place(&mut self, label: usize) {
        self.routine.labels[label].0 = self.routine.steps.len();
    }

    fn jump(&mut self, label: usize) {
        self.add(Step::Jump(label, Vec::new()));
    }

    fn variable(&mut self, name: Name) -> usize {
        self.variables.insert_full(name).0
    }

    fn set(&mut self, name: Name, value: Term) {
        let variable = self.variable(name);
        self.add(Step::Set(variable, value));
    }

    fn edge(&mut self, to: &To) {
        let step = match to {
            To::Name(label) => Step::Jump(self.named_label(*label), Vec::new()),
            To::To(label, arguments) => Step::Jump(self.named_label(*label), self.terms(arguments)),
        };
        self.add(step);
    }

    fn choose(&mut self, test: &Cond, then: impl FnOnce(&mut Self), otherwise: impl FnOnce(&mut Self)) {
        let [yes, no, end] = self.labels();
        self.cond(test, yes, no);
        self.place(yes);
        then(self);
        self.jump(end);
        self.place(no);
        otherwise(self);
        self.place(end);
    }

    /// A loop that may test before its body that it goes on, and after its body that it is finished.
    fn repeat(&mut self, goes_on: &Cond, body: &Node<Stmt>, step: Option<&Node<Stmt>>, is_finished: &Cond) {
        let [top, inside, next, exit] = self.labels();
        self.place(top);
        self.cond(goes_on, inside, exit);
        self.place(inside);
        let outer = std::mem::replace(&mut self.loop_labels, [exit, next]);
        self.stmt(body);
        self.loop_labels = outer;
        self.place(next);
        step.into_iter().for_each(|step| self.stmt(step));
        self.cond(is_finished, exit, top);
        self.place(exit);
    }

    fn stmt(&mut self, stmt: &Node<Stmt>) {
        let line = stmt.span().line;
        match &**stmt {
            Stmt::Seq(steps) => steps.iter().for_each(|step| self.stmt(step)),
            Stmt::Set(name, value) | Stmt::Let(name, value) => {
                let value = self.term(value);
                self.set(*name, value);
            }
            Stmt::SetGlobal(name, value) => {
                let step = Step::Store(self.global(*name), Term::Constant(0), self.term(value), line);
                self.add(step);
            }
            Stmt::Store(array, index, value) => {
                let step = Step::Store(self.global(*array), self.term(index), self.term(value), line);
                self.add(step);
            }
            Stmt::Poke(_, ty, address, value) => {
                let step = Step::Poke(*ty, self.term(address), self.term(value), line);
                self.add(step);
            }
            Stmt::Do(callee, arguments) => {
                let call = self.term(&Expr::Call(*callee, arguments.clone()).at(stmt.span()));
                self.set(name!("(discarded)"), call);
            }
            Stmt::Check(test, handler) => {
                let report = Stmt::Do(*handler, vec![Expr::Line.at(stmt.span())]).at(stmt.span());
                self.choose(&Cond::Expr(test.clone()), |_| {}, |loader| loader.stmt(&report));
            }
            Stmt::If(test, then, otherwise) => {
                self.choose(test, |loader| loader.stmt(then), |loader| loader.stmt(otherwise))
            }
            Stmt::When(test, then) => self.choose(test, |loader| loader.stmt(then), |_| {}),
            Stmt::Branch(test, yes, no) => self.choose(test, |loader| loader.edge(yes), |loader| loader.edge(no)),
            Stmt::Switch(subject, cases, default) => {
                let (value, name) = (self.term(subject), name!("(subject)"));
                self.set(name, value);
                let [end] = self.labels();
                for case in cases {
                    let compare = |operator, bound: Value| {
                        let operands = [Expr::Name(name), Expr::Value(bound)].map(|operand| operand.at(case.span()));
                        Cond::Expr(Expr::Op(Op { operator, ty: bound.ty }, operands.into()).at(case.span()))
                            .at(case.span())
                    };
                    let run = |loader: &mut Self| {
                        loader.stmt(&case.body);
                        loader.jump(end);
                    };
                    self.choose(
                        &Cond::And(compare(Operator::Ge, case.low), compare(Operator::Le, case.high)),
                        run,
                        |_| {},
                    );
                }
                self.stmt(default);
                self.place(end);
            }
            Stmt::Table(index, slots, edges) => {
                let labels: Vec<usize> = edges.iter().map(|_| self.labels::<1>()[0]).collect();
                let step =
                    Step::Table(self.term(index), slots.iter().map(|&slot| labels[slot as usize]).collect(), line);
                self.add(step);
                for (label, edge) in labels.into_iter().zip(edges) {
                    self.place(label);
                    self.edge(edge);
                }
            }
            Stmt::While(test, body) => self.repeat(test, body, None, &Cond::Never),
            Stmt::For(test, step, body) => self.repeat(test, body, Some(step), &Cond::Never),
            Stmt::Repeat(body, done) => self.repeat(&Cond::Always, body, None, done),
            Stmt::Break => self.jump(self.loop_labels[0]),
            Stmt::Continue => self.jump(self.loop_labels[1]),
            Stmt::Jump(to) => self.edge(to),
            Stmt::Label(name) => {
                let label = self.named_label(*name);
                self.place(label);
            }
            Stmt::Block(name, parameters, body, exit) => {
                let label = self.named_label(*name);
                self.routine.labels[label] = (
                    self.routine.steps.len(),
                    parameters.iter().map(|parameter| self.variable(parameter.name)).collect(),
                );
                body.iter().chain([exit]).for_each(|stmt| self.stmt(stmt));
            }
            Stmt::Return(values) => {
                let value = self.terms(values).pop().unwrap_or(Term::Constant(0));
                self.add(Step::Return(value));
            }
        }
    }

    fn cond(&mut self, cond: &Cond, yes: usize, no: usize) {
        match cond {
            Cond::Expr(test) => {
                let test = self.term(test);
                self.add(Step::JumpIf(test, yes));
                self.jump(no);
            }
            Cond::After(step, test) => {
                self.stmt(step);
                self.cond(test, yes, no);
            }
            Cond::Always => self.jump(yes),
            Cond::Never => self.jump(no),
            Cond::Not(test) => self.cond(test, no, yes),
            Cond::And(left, right) | Cond::Or(left, right) => {
                let [undecided] = self.labels();
                if let Cond::And(..) = cond {
                    self.cond(left, undecided, no)
                } else {
                    self.cond(left, yes, undecided)
                }
                self.place(undecided);
                self.cond(right, yes, no);
            }
        }
    }

    fn global(&mut self, name: Name) -> usize {
        self.numbering.globals.insert_full(name).0
    }

    fn terms(&mut self, exprs: &[Node<Expr>]) -> Vec<Term> {
        exprs.iter().map(|expr| self.term(expr)).collect()
    }

    fn term(&mut self, expr: &Node<Expr>) -> Term {
        let line = expr.span().line;
        match &**expr {
            Expr::Value(value) => Term::Constant(value.bits),
            Expr::Text(text) => Term::Constant(self.numbering.texts.insert_full(text.clone()).0 as i64),
            Expr::Peek(_, ty, address) => Term::Peek(*ty, Box::new(self.term(address)), line),
            Expr::Address(data) => Term::Constant(self.numbering.addresses[data].into()),
            Expr::Line => Term::Constant(line.into()),
            Expr::Name(name) | Expr::Local(name) => Term::Variable(self.variable(*name)),
            Expr::Global(name) => Term::Element(self.global(*name), Box::new(Term::Constant(0)), line),
            Expr::Load(array, index) => Term::Element(self.global(*array), Box::new(self.term(index)), line),
            Expr::Op(op, operands) => {
                let both = [0, 1]
                    .map(|position| operands.get(position).map_or(Term::Constant(0), |operand| self.term(operand)));
                Term::Apply(*op, Box::new(both), line)
            }
            Expr::Select(_, test, yes, no) => Term::Select(Box::new([test, yes, no].map(|part| self.term(part)))),
            Expr::Call(callee, arguments) => {
                Term::Call(self.numbering.routines.insert_full(*callee).0, self.terms(arguments), line)
            }
        }
    }
}
