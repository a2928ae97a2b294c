//! What a form can hold: terminals, nodes and lists of them.

use std::any::Any;
use std::marker::PhantomData;

use super::node::{Change, Node, Sort};
use crate::notation::{Datum, Name, Problem, Sexp, Span, Text};
use crate::operator::{Op, Type, Value};

pub trait Walker {
    /// Whether there can be anything of interest inside a node of sort `T`.
    fn enters<T: Sort>() -> bool {
        true
    }
    /// Whether the walk need go no deeper.
    fn has_enough(&self) -> bool {
        false
    }
    fn node<T: Sort>(&mut self, _node: &Node<T>) {}
    fn name(&mut self, _name: Name) {}
}

pub trait Field: Clone {
    /// `span` is that of the enclosing node, for terminals, which have none.
    fn write(&self, span: Span) -> Sexp;
    fn read(sexp: &Sexp) -> Result<Self, Problem>;
    /// Equality without looking inside nodes.
    fn same(&self, other: &Self) -> bool;
    fn walk<W: Walker>(&self, walker: &mut W);
    /// As `rewrite`, but `None` if nothing changes.
    fn changed<S: Sort>(&self, change: &mut Change<S>) -> Option<Self>;

    /// Applies `change` to every node of sort `S` in here, innermost first. What does not change is shared.
    fn rewrite<S: Sort>(&self, change: &mut Change<S>) -> Self {
        self.changed(change).unwrap_or_else(|| self.clone())
    }

    /// Calls `visit` on every node of sort `S` in here, outermost first.
    fn each<S: Sort>(&self, visit: impl FnMut(&Node<S>)) {
        struct Each<S, F>(F, PhantomData<S>);
        impl<S: Sort, F: FnMut(&Node<S>)> Walker for Each<S, F> {
            fn enters<T: Sort>() -> bool {
                T::can_hold::<S>()
            }

            fn node<T: Sort>(&mut self, node: &Node<T>) {
                (node as &dyn Any).downcast_ref().map(&mut self.0);
            }
        }
        self.walk(&mut Each(visit, PhantomData));
    }

    /// The number of nodes in here.
    fn size(&self) -> usize {
        struct Count(usize);
        impl Walker for Count {
            fn node<T: Sort>(&mut self, _: &Node<T>) {
                self.0 += 1;
            }
        }
        let mut count = Count(0);
        self.walk(&mut count);
        count.0
    }

    /// As comparing `size`, but without going further into a large tree.
    fn is_larger_than(&self, nodes: usize) -> bool {
        struct Left(Option<usize>);
        impl Walker for Left {
            fn has_enough(&self) -> bool {
                self.0.is_none()
            }

            fn node<T: Sort>(&mut self, _: &Node<T>) {
                self.0 = self.0.and_then(|left| left.checked_sub(1));
            }
        }
        let mut left = Left(Some(nodes));
        self.walk(&mut left);
        left.has_enough()
    }
}

impl<T: Field> Field for Vec<T> {
    fn write(&self, span: Span) -> Sexp {
        Datum::List(self.iter().map(|item| item.write(span)).collect()).at(span)
    }

    fn read(sexp: &Sexp) -> Result<Self, Problem> {
        sexp.list()?.iter().map(T::read).collect()
    }

    fn same(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().zip(other).all(|(a, b)| a.same(b))
    }

    fn walk<W: Walker>(&self, walker: &mut W) {
        self.iter().for_each(|item| item.walk(walker));
    }

    fn changed<S: Sort>(&self, change: &mut Change<S>) -> Option<Self> {
        let (position, first) =
            self.iter().enumerate().find_map(|(position, item)| Some((position, item.changed(change)?)))?;
        let later = self[position + 1..].iter().map(|item| item.rewrite(change));
        Some(self[..position].iter().cloned().chain([first]).chain(later).collect())
    }
}

pub trait Terminal: Clone + PartialEq {
    const DESCRIPTION: &str;
    fn to_datum(&self) -> Datum;
    fn from_datum(datum: &Datum) -> Option<Self>;

    fn fits(sexp: &Sexp) -> bool {
        Self::from_datum(&sexp.datum).is_some()
    }
}

impl<T: Terminal + 'static> Field for T {
    fn write(&self, span: Span) -> Sexp {
        self.to_datum().at(span)
    }

    fn read(sexp: &Sexp) -> Result<Self, Problem> {
        T::from_datum(&sexp.datum).ok_or_else(|| sexp.expected(T::DESCRIPTION))
    }

    fn same(&self, other: &Self) -> bool {
        self == other
    }

    fn walk<W: Walker>(&self, walker: &mut W) {
        if let Some(name) = (self as &dyn Any).downcast_ref() {
            walker.name(*name);
        }
    }

    fn changed<S: Sort>(&self, _: &mut Change<S>) -> Option<Self> {
        None
    }
}

fn spelt(terminal: impl ToString) -> Datum {
    Datum::Word(Name::new(&terminal.to_string()))
}

fn spelling(datum: &Datum) -> Option<&'static str> {
    if let Datum::Word(word) = datum { Some(word.stem()).filter(|_| word.version() == 0) } else { None }
}

impl Terminal for Name {
    const DESCRIPTION: &str = "a name";

    fn to_datum(&self) -> Datum {
        Datum::Word(*self)
    }

    fn from_datum(datum: &Datum) -> Option<Name> {
        if let Datum::Word(name) = datum { Some(*name).filter(|_| Value::from_datum(datum).is_none()) } else { None }
    }
}

impl Terminal for i64 {
    const DESCRIPTION: &str = "a number";

    fn to_datum(&self) -> Datum {
        Datum::Number(*self)
    }

    fn from_datum(datum: &Datum) -> Option<i64> {
        if let Datum::Number(number) = datum { Some(*number) } else { None }
    }
}

impl Terminal for Text {
    const DESCRIPTION: &str = "a string";

    fn to_datum(&self) -> Datum {
        Datum::Text(self.clone())
    }

    fn from_datum(datum: &Datum) -> Option<Text> {
        if let Datum::Text(text) = datum { Some(text.clone()) } else { None }
    }
}

impl Terminal for Value {
    const DESCRIPTION: &str = "a constant, such as `7` or `7.i64`";

    fn to_datum(&self) -> Datum {
        if self.ty == Type::I32 { Datum::Number(self.bits) } else { spelt(self) }
    }

    fn from_datum(datum: &Datum) -> Option<Value> {
        if let Datum::Number(number) = datum {
            Value::exactly(Type::I32, *number)
        } else {
            Value::parse(spelling(datum)?)
        }
    }
}

impl Terminal for Type {
    const DESCRIPTION: &str = "a type, such as `i32`";

    fn to_datum(&self) -> Datum {
        spelt(self)
    }

    fn from_datum(datum: &Datum) -> Option<Type> {
        Type::named(spelling(datum)?)
    }
}

impl Terminal for Op {
    const DESCRIPTION: &str = "an operator, such as `add.i32`";

    fn to_datum(&self) -> Datum {
        spelt(self)
    }

    fn from_datum(datum: &Datum) -> Option<Op> {
        let (operator, ty) = Op::parse(spelling(datum)?)?;
        Some(Op { operator, ty: ty.unwrap_or(Type::I32) }).filter(|op| operator.takes(op.ty))
    }
}
