//! Nodes: shared, immutable, and each with its place in the source.

use std::any::Any;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

// Without a weak count, a node of the usual size fits one line of the cache.
use triomphe::Arc;

use super::field::{Field, Walker};
use crate::notation::{Name, Problem, Sexp, Span};
use crate::operator::Type;

pub type Heading = (Name, Vec<Type>, Type);
pub type Change<'a, S> = dyn FnMut(Node<S>) -> Node<S> + 'a;

/// A syntactic category of a language, such as its statements. The generator writes the implementations.
pub trait Sort: Sized + Send + Sync + 'static {
    fn write_form(&self, span: Span) -> Sexp;
    fn read_form(sexp: &Sexp) -> Result<Self, Problem>;
    /// Whether a node of sort `S` can occur inside one of this sort.
    fn can_hold<S: Sort>() -> bool;
    fn walk_fields(&self, walker: &mut impl Walker);
    /// `None` if no field changed.
    fn rewrite_fields<S: Sort>(&self, change: &mut Change<S>) -> Option<Self>;

    /// A program as several, each with some of its routines and with all else. Only programs of routines have this.
    fn divided(&self) -> Vec<Self> {
        unreachable!("the build checks that only programs of routines are divided")
    }

    /// The program that these are the parts of.
    fn joined(_parts: &[&Self]) -> Self {
        unreachable!("the build checks that only programs of routines are divided")
    }

    /// The name, the parameter types and the result type of each routine of a program, from `Tree` on.
    fn headings(&self) -> Vec<Heading> {
        Vec::new()
    }

    fn at(self, span: Span) -> Node<Self> {
        Node::new(self, span)
    }
}

/// Equality and hashing look at the form, not at the span.
pub struct Node<T>(Arc<(T, Span)>);

impl<T> Node<T> {
    // Generated passes call this in thousands of places, which a build for testing need not spend time on.
    #[cfg_attr(debug_assertions, inline(never))]
    pub fn new(form: T, span: Span) -> Node<T> {
        Node(Arc::new((form, span)))
    }

    pub fn span(&self) -> Span {
        self.0.1
    }

    /// Two nodes that are alike have different addresses, unless they are shared.
    pub fn address(&self) -> usize {
        self.0.as_ptr().addr()
    }

    /// The nodes, with each that has an `inside` replaced by that.
    ///
    /// The longest inside is taken over and not copied, or a deep nest of them would take quadratic time.
    #[inline(never)]
    pub fn spliced(
        nodes: Vec<Node<T>>,
        inside: fn(&mut T) -> Option<&mut Vec<Node<T>>>,
        is_list: fn(&T) -> bool,
    ) -> Vec<Node<T>>
    where
        T: Clone,
    {
        if !nodes.iter().any(|node| is_list(node)) {
            return nodes;
        }
        let mut flat = Vec::new();
        for mut node in nodes {
            match is_list(&node).then(|| inside(&mut Arc::make_mut(&mut node.0).0)).flatten() {
                Some(inner) if inner.len() > flat.len() => {
                    std::mem::swap(&mut flat, inner);
                    flat.splice(0..0, inner.drain(..));
                }
                Some(inner) => flat.append(inner),
                None => flat.push(node),
            }
        }
        flat
    }

    /// Its form, which is copied only if the node is shared.
    pub fn into_form(self) -> T
    where
        T: Clone,
    {
        Arc::unwrap_or_clone(self.0).0
    }

    /// A copy of this node, at the same place, with some fields replaced.
    pub fn with(&self, replace: impl FnOnce(&mut T)) -> Node<T>
    where
        T: Clone,
    {
        let mut form = T::clone(self);
        replace(&mut form);
        Node::new(form, self.span())
    }
}

impl<T: Sort> Field for Node<T> {
    fn write(&self, _: Span) -> Sexp {
        self.write_form(self.span())
    }

    fn read(sexp: &Sexp) -> Result<Self, Problem> {
        Ok(T::read_form(sexp)?.at(sexp.span))
    }

    fn same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    fn walk<W: Walker>(&self, walker: &mut W) {
        walker.node(self);
        if W::enters::<T>() && !walker.has_enough() {
            self.walk_fields(walker);
        }
    }

    fn changed<S: Sort>(&self, change: &mut Change<S>) -> Option<Self> {
        let inside = if T::can_hold::<S>() { self.rewrite_fields(change) } else { None };
        let mut rebuilt = inside.map(|form| form.at(self.span()));
        if let (Some(old), Some(new)) = (
            (self as &dyn Any).downcast_ref::<Node<S>>(),
            (&mut rebuilt as &mut dyn Any).downcast_mut::<Option<Node<S>>>(),
        ) {
            *new = Some(change(new.take().unwrap_or_else(|| old.clone()))).filter(|new| !new.same(old));
        }
        rebuilt
    }
}

impl<T> Clone for Node<T> {
    #[cfg_attr(debug_assertions, inline(never))]
    fn clone(&self) -> Self {
        Node(self.0.clone())
    }
}

impl<T> Deref for Node<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0.0
    }
}

impl<T: PartialEq> PartialEq for Node<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || **self == **other
    }
}

impl<T: Eq> Eq for Node<T> {}

impl<T: Hash> Hash for Node<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl<T: Sort> std::fmt::Display for Node<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.write_form(self.span()).fmt(f)
    }
}
