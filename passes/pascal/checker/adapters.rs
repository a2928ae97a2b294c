//! The routines that stand between Pascal and C, and turn the one's arguments and results into the other's.
//!
//! On C's side every integer and address has 64 bits. core/border.pas deals with memory that Pascal cannot reach.

use super::conversions::wrapped;
use super::passages::{Passage, Passages, truth_bits};
use super::prelude::*;
use crate::runtime::border;

/// A routine in the making.
struct Adapter {
    span: Span,
    parameters: Vec<Node<typed::Param>>,
    locals: Vec<Node<typed::Variable>>,
    steps: Vec<Node<Stmt>>,
    arguments: Vec<Node<Arg>>,
    has_loans: bool,
}

impl Adapter {
    fn new(span: Span) -> Adapter {
        let (parameters, locals, steps, arguments) = Default::default();
        Adapter { span, parameters, locals, steps, arguments, has_loans: false }
    }

    fn plain(&self, ty: Type) -> Node<Kind> {
        Kind::Type(ty).at(self.span)
    }

    fn parameter(&mut self, kind: Node<Kind>) -> Node<Place> {
        let (name, span) = (name!("argument").with_version(self.parameters.len() as u32 + 1), self.span);
        self.parameters.push(typed::Param::Variable(typed::Variable { name, kind }.at(span)).at(span));
        Place::Name(name).at(span)
    }

    fn number(&mut self, ty: Type) -> Node<Expr> {
        Expr::Get(self.plain(ty), self.parameter(self.plain(ty))).at(self.span)
    }

    fn local(&mut self, name: Name, kind: Node<Kind>) -> Node<Place> {
        self.locals.push(typed::Variable { name, kind }.at(self.span));
        Place::Name(name).at(self.span)
    }

    fn temporary(&mut self, kind: Node<Kind>) -> Node<Place> {
        self.local(name!("$passed").with_version(self.locals.len() as u32 + 1), kind)
    }

    /// Works the value out now.
    fn keep(&mut self, kind: Node<Kind>, value: Node<Expr>) -> Node<Expr> {
        let place = self.temporary(kind.clone());
        self.steps.push(Stmt::Put(kind.clone(), place.clone(), value).at(self.span));
        Expr::Get(kind, place).at(self.span)
    }

    /// The address of the list of what has been copied from C's memory.
    fn loans(&mut self) -> Node<Expr> {
        if !std::mem::replace(&mut self.has_loans, true) {
            self.local(name!("loans"), self.plain(Type::I32));
        }
        address(Place::Name(name!("loans")).at(self.span))
    }

    fn borrow(&mut self, routine: &str, details: impl IntoIterator<Item = Node<Expr>>) -> Node<Expr> {
        let arguments = args([self.loans()].into_iter().chain(details).chain([line(self.span)]));
        call(routine, Type::I32, arguments, self.span)
    }

    fn call(&mut self, callee: Name, result: Type) -> Option<Node<Expr>> {
        let (callee, arguments) = (Callee::Name(callee).at(self.span), std::mem::take(&mut self.arguments));
        if result == Type::Void {
            self.steps.push(Stmt::Do(callee, arguments).at(self.span));
            return None;
        }
        Some(self.keep(self.plain(result), Expr::Call(callee, result, arguments).at(self.span)))
    }

    fn finish(mut self, name: Name, result: Option<(Node<Kind>, Node<Expr>)>) -> Node<typed::Func> {
        let (span, mut kind) = (self.span, self.plain(Type::Void));
        if let Some((own_kind, value)) = result {
            let place = self.local(name!("function-result"), own_kind.clone());
            self.steps.push(Stmt::Put(own_kind.clone(), place, value).at(span));
            kind = own_kind;
        }
        if self.has_loans {
            let arguments = args([self.loans(), line(span)]);
            self.steps.push(perform("rt-RepayLoans", arguments, span));
        }
        let Adapter { parameters, locals, steps, .. } = self;
        typed::Func { name, outer: Vec::new(), parameters, result: kind, locals, body: seq(steps, span) }.at(span)
    }
}

fn far(near: Node<Expr>) -> Node<Expr> {
    unary(Operator::ToI64, Type::I32, near)
}

/// The type that a number or an address has on C's side.
fn outer_type(ty: &Ty) -> Type {
    if let Form::Real(real) = ty.form { real } else { Type::I64 }
}

fn outgoing(number: &Operand) -> Node<Expr> {
    if let Form::Real(_) = number.ty.form { number.value() } else { number.bits(Type::I64) }
}

impl Checker<'_, '_> {
    /// C says nothing of the bits above a narrow value.
    fn incoming(&self, value: Node<Expr>, ty: &Ty) -> Node<Expr> {
        let span = value.span();
        match ty.form {
            Form::Real(_) => value,
            Form::Ordinal(Family::Boolean, _) => {
                let low = by(Operator::And, unary(Operator::ToI32, Type::I64, value), (1 << truth_bits(ty)) - 1);
                binary(Operator::Ne, Type::I32, low, int(0, span))
            }
            _ => wrapped(&Operand::number(&self.types.int64, value), ty).value(),
        }
    }

    /// Adds the routine `name`, which calls C. With no symbol, its static link is the address of C's routine's address.
    pub(super) fn add_import(&mut self, name: Name, symbol: Option<Name>, passages: &Passages, span: Span) {
        let mut adapter = Adapter::new(span);
        for (parameter, passage) in passages.signature.parameters.iter().zip(&passages.parameters) {
            let ty = &parameter.variable.ty;
            let passed = match passage {
                Passage::Number => outgoing(&Operand::temporary(ty, adapter.parameter(ty.kind(span)))),
                Passage::NumberByAddress => far(address(adapter.parameter(ty.kind(span)))),
                Passage::LongString => {
                    far(call("rt-CharsOf", Type::I32, args([word(at(adapter.number(Type::I32)))]), span))
                }
                Passage::Routine(wanted) => self.code_address(&mut adapter, wanted),
                _ => far(adapter.number(Type::I32)),
            };
            adapter.arguments.push(arg(passed));
            if let Passage::Elements { is_counted, .. } = *passage {
                let last = far(by(Operator::Sub, adapter.number(Type::I32), 1));
                adapter.arguments.extend(is_counted.then(|| arg(last)));
            }
        }
        adapter.steps.push(perform("rt-flush", Vec::new(), span));
        if symbol.is_none() {
            let code = Expr::Get(adapter.plain(Type::I64), at(adapter.number(Type::I32))).at(span);
            adapter.steps.push(perform("sys-aim", args([code]), span));
        }
        let result = passages.signature.result.as_ref();
        let outer = result.map_or(Type::Void, outer_type);
        let result = adapter.call(border::external(symbol, outer), outer).zip(result).map(|(value, ty)| {
            let value = match passages.result {
                Some(Passage::Number) => self.incoming(value, ty),
                Some(Passage::Chars) => call("rt-KeptChars", Type::I32, args([value, line(span)]), span),
                _ => call("rt-NearAddress", Type::I32, args([value, line(span)]), span),
            };
            (ty.kind(span), value)
        });
        self.routines.push(adapter.finish(name, result));
    }

    /// A routine value is a number, so the address for C is chosen among those of the routines that it can be.
    fn code_address(&mut self, adapter: &mut Adapter, wanted: &Passages) -> Node<Expr> {
        let (span, kind) = (adapter.span, adapter.plain(Type::I64));
        let (value, code) = (adapter.number(Type::I64), adapter.temporary(kind.clone()));
        let is_nil = binary(Operator::Eq, Type::I64, value.clone(), number(Type::I64, 0, span));
        let mut choice = Stmt::Check(is_nil, name!("rt-UnfitCallback")).at(span);
        for routine in self.routine_values(&wanted.signature) {
            let rest = self.adapter_name("callback");
            self.add_export(rest, routine.name, wanted, routine.span);
            let is_it =
                binary(Operator::Eq, Type::I64, value.clone(), Expr::Routine(routine.name, Vec::new()).at(span));
            let found = call(border::code_of(rest).stem(), Type::I64, Vec::new(), span);
            choice = Stmt::If(is_it, Stmt::Put(kind.clone(), code.clone(), found).at(span), choice).at(span);
        }
        adapter.steps.push(choice);
        Expr::Get(kind, code).at(span)
    }

    /// Adds the routine `export-REST`, by which C calls `routine`.
    pub(super) fn add_export(&mut self, rest: Name, routine: Name, passages: &Passages, span: Span) {
        let mut adapter = Adapter::new(span);
        for (parameter, passage) in passages.signature.parameters.iter().zip(&passages.parameters) {
            self.receive(&mut adapter, parameter, passage);
        }
        let result = passages.signature.result.as_ref();
        let value = adapter.call(routine, result.and_then(|ty| ty.number_type()).unwrap_or(Type::Void));
        let result = value.zip(result).map(|(value, ty)| {
            let value = match passages.result {
                Some(Passage::Number) => outgoing(&Operand::number(ty, value)),
                _ if adapter.has_loans => call("rt-FarAddress", Type::I64, args([adapter.loans(), value]), span),
                _ => far(value),
            };
            (adapter.plain(outer_type(ty)), value)
        });
        self.routines.push(adapter.finish(border::export(rest), result));
    }

    fn receive(&mut self, adapter: &mut Adapter, parameter: &Parameter, passage: &Passage) {
        let (ty, span) = (&parameter.variable.ty, adapter.span);
        let given = adapter.number(if let Passage::Number = passage { outer_type(ty) } else { Type::I64 });
        let is_changed = int((parameter.mode == Mode::Var).into(), span);
        let bytes = |count: i64| number(Type::I64, count, span);
        let passed = match passage {
            Passage::Number => self.incoming(given, ty),
            Passage::Address => call("rt-NearAddress", Type::I32, args([given, line(span)]), span),
            Passage::Chars => adapter.borrow("rt-BorrowChars", [given]),
            Passage::ShortString => adapter.borrow("rt-BorrowShort", [given]),
            Passage::Variable(size) => adapter.borrow("rt-Borrow", [given, bytes(*size), is_changed]),
            Passage::NumberByAddress => {
                let copy = adapter.borrow("rt-Borrow", [given, bytes(ty.size()), is_changed]);
                Expr::Get(ty.kind(span), at(copy)).at(span)
            }
            Passage::LongString => {
                let string = address(adapter.temporary(ty.kind(span)));
                adapter.steps.push(perform("rt-AssignFarChars", args([string.clone(), given]), span));
                string
            }
            Passage::Elements { size, .. } => {
                let count = by(Operator::Add, unary(Operator::ToI32, Type::I64, adapter.number(Type::I64)), 1);
                let size = binary(Operator::Mul, Type::I64, far(count.clone()), bytes(*size));
                let copy = adapter.borrow("rt-Borrow", [given, size, is_changed]);
                let copy = adapter.keep(adapter.plain(Type::I32), copy);
                return adapter.arguments.push(Arg::Elements(copy, count).at(span));
            }
            Passage::Routine(passages) => {
                let (caller, value) = (self.adapter_name("caller"), adapter.temporary(ty.kind(span)));
                self.add_import(caller, None, passages, span);
                let cell = call("rt-CodeCell", Type::I32, args([given.clone(), line(span)]), span);
                let put = Stmt::Put(ty.kind(span), value.clone(), Expr::Routine(caller, vec![cell]).at(span));
                adapter.steps.push(Stmt::When(binary(Operator::Ne, Type::I64, given, bytes(0)), put.at(span)).at(span));
                Expr::Get(ty.kind(span), value).at(span)
            }
        };
        let passed = adapter.keep(
            adapter.plain(ty.number_type().filter(|_| !parameter.variable.is_reference).unwrap_or(Type::I32)),
            passed,
        );
        adapter.arguments.push(arg(passed));
    }
}
