//! Expressions over unknowns, made of the table's operators. The search evaluates them and the prover translates them.

use indexmap::IndexSet;

use crate::operator::{Op, Operator, Type};
use crate::rulebook::Function;

/// A node's place in its formula, which is after those of its operands.
pub type Id = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Node {
    /// By its place among the unknowns.
    Unknown(usize),
    Number(i64),
    /// A unary operator has its operand twice. Where it would trap, its value does not matter.
    Apply(Op, [Id; 2]),
    /// The second operand is the argument again, or for `magic` the shift.
    Call(Function, [Id; 2]),
    Select([Id; 3]),
    /// The same bits, cut or sign-extended to this node's type.
    Resize(Id),
}

impl Node {
    pub fn operands(&self) -> &[Id] {
        match self {
            Node::Unknown(_) | Node::Number(_) => &[],
            Node::Apply(_, operands) | Node::Call(_, operands) => operands,
            Node::Select(operands) => operands,
            Node::Resize(operand) => std::slice::from_ref(operand),
        }
    }
}

#[derive(Clone, Default)]
pub struct Formula {
    pub nodes: IndexSet<(Node, Type)>,
    pub unknowns: Vec<Id>,
}

impl Formula {
    pub fn node(&self, id: Id) -> Node {
        self.nodes[id].0
    }

    pub fn ty(&self, id: Id) -> Type {
        self.nodes[id].1
    }

    pub fn constant(&self, id: Id) -> Option<i64> {
        if let Node::Number(bits) = self.node(id) { Some(bits) } else { None }
    }

    /// Equal nodes are one node, and what is constant is worked out.
    pub fn add(&mut self, node: Node, ty: Type) -> Id {
        let is_constant = node.operands().iter().all(|&operand| self.constant(operand).is_some());
        let node = match node {
            Node::Unknown(_) => node,
            _ if is_constant => Node::Number(self.value(node, ty, |id| self.constant(id).unwrap_or(0))),
            Node::Select([_, yes, no]) if yes == no => return yes,
            Node::Select([test, yes, no]) if let Some(truth) = self.constant(test) => {
                return if truth != 0 { yes } else { no };
            }
            Node::Resize(operand) if self.ty(operand) == ty => return operand,
            Node::Apply(Op { operator: operator @ (Operator::Eq | Operator::Ne), .. }, [a, b]) if a == b => {
                Node::Number((operator == Operator::Eq).into())
            }
            Node::Apply(op, [a, b]) if op.operator.commutes() => Node::Apply(op, [a.min(b), a.max(b)]),
            _ => node,
        };
        self.nodes.insert_full((node, ty)).0
    }

    pub fn unknown(&mut self, ty: Type) -> Id {
        let id = self.add(Node::Unknown(self.unknowns.len()), ty);
        self.unknowns.push(id);
        id
    }

    pub fn number(&mut self, ty: Type, bits: i64) -> Id {
        self.add(Node::Number(ty.wrap(bits)), ty)
    }

    pub fn truth(&mut self, truth: bool) -> Id {
        self.number(Type::I32, truth.into())
    }

    pub fn apply(&mut self, operator: Operator, a: Id, b: Id) -> Id {
        let op = Op { operator, ty: self.ty(a) };
        self.add(Node::Apply(op, [a, b]), op.result())
    }

    pub fn with_number(&mut self, operator: Operator, a: Id, b: i64) -> Id {
        let b = self.number(self.ty(a), b);
        self.apply(operator, a, b)
    }

    /// The function's value, and whether it has one.
    pub fn call(&mut self, function: Function, a: Id) -> (Id, Id) {
        let b = if function == Function::Magic { self.call(Function::MagicShift, a).0 } else { a };
        let is_defined = match function.least_argument() {
            Some(least) => self.with_number(Operator::Ge, a, least),
            None => self.truth(true),
        };
        (self.add(Node::Call(function, [a, b]), if function.is_test() { Type::I32 } else { self.ty(a) }), is_defined)
    }

    pub fn select(&mut self, test: Id, yes: Id, no: Id) -> Id {
        self.add(Node::Select([test, yes, no]), self.ty(yes))
    }

    pub fn resize(&mut self, id: Id, ty: Type) -> Id {
        self.add(Node::Resize(id), ty)
    }

    pub fn not(&mut self, test: Id) -> Id {
        self.with_number(Operator::Eq, test, 0)
    }

    pub fn all(&mut self, tests: impl IntoIterator<Item = Id>) -> Id {
        let (yes, no) = (self.truth(true), self.truth(false));
        tests.into_iter().reduce(|all, test| self.select(test, all, no)).unwrap_or(yes)
    }

    pub fn any(&mut self, tests: impl IntoIterator<Item = Id>) -> Id {
        let (yes, no) = (self.truth(true), self.truth(false));
        tests.into_iter().reduce(|any, test| self.select(test, yes, any)).unwrap_or(no)
    }

    /// Whether the bits differ, unless both are NaNs.
    pub fn differ(&mut self, a: Id, b: Id) -> Id {
        let ty = self.ty(a);
        if !ty.is_float() {
            return self.apply(Operator::Ne, a, b);
        }
        let numbers = [a, b].map(|float| self.apply(Operator::FEq, float, float));
        let [a, b] = [a, b].map(|float| self.resize(float, if ty == Type::F32 { Type::I32 } else { Type::I64 }));
        let tests = [self.any(numbers), self.apply(Operator::Ne, a, b)];
        self.all(tests)
    }

    /// The value of a node that is not an unknown, from those of its operands.
    #[inline]
    pub fn value(&self, node: Node, ty: Type, operand: impl Fn(Id) -> i64) -> i64 {
        match node {
            Node::Unknown(_) => unreachable!("an unknown's value is given"),
            Node::Number(bits) => bits,
            Node::Apply(op, [a, b]) => op.apply(operand(a), operand(b)).unwrap_or(0),
            Node::Call(function, [a, _]) => function.calculate(self.ty(a), operand(a)).unwrap_or(0),
            Node::Select([test, yes, no]) => operand(if operand(test) != 0 { yes } else { no }),
            Node::Resize(a) => ty.wrap(operand(a)),
        }
    }

    /// `values` has a place for each node, and those of the unknowns are filled. This fills the rest.
    pub fn evaluate(&self, values: &mut [i64]) {
        for (id, &(node, ty)) in self.nodes.iter().enumerate() {
            if !matches!(node, Node::Unknown(_)) {
                values[id] = self.value(node, ty, |operand| values[operand]);
            }
        }
    }

    /// The nodes that `roots` are made of, in order.
    pub fn below(&self, roots: &[Id]) -> Vec<Id> {
        let (mut found, mut waiting) = (std::collections::BTreeSet::new(), roots.to_vec());
        while let Some(id) = waiting.pop() {
            if found.insert(id) {
                waiting.extend(self.node(id).operands());
            }
        }
        found.into_iter().collect()
    }

    /// `root` with the node `old` replaced by `new`.
    pub fn substitute(&mut self, root: Id, old: Id, new: Id) -> Id {
        let mut moved: Vec<Id> = (0..=root).collect();
        for id in self.below(&[root]) {
            let node = match self.node(id) {
                Node::Apply(op, operands) => Node::Apply(op, operands.map(|operand| moved[operand])),
                Node::Call(function, operands) => Node::Call(function, operands.map(|operand| moved[operand])),
                Node::Select(operands) => Node::Select(operands.map(|operand| moved[operand])),
                Node::Resize(operand) => Node::Resize(moved[operand]),
                leaf => leaf,
            };
            moved[id] = if id == old { new } else { self.add(node, self.ty(id)) };
        }
        moved[root]
    }
}

/// An array of which nothing is known, except that equal indices hold equal values.
#[derive(Clone, Default)]
pub struct Array(Vec<(Id, Id)>);

impl Array {
    pub fn read(&mut self, formula: &mut Formula, index: Id, ty: Type) -> Id {
        if let Some(&(_, value)) = self.0.iter().find(|(earlier, _)| *earlier == index) {
            return value;
        }
        let mut value = formula.unknown(ty);
        for &(earlier, held) in &self.0 {
            let is_same = formula.apply(Operator::Eq, earlier, index);
            value = formula.select(is_same, held, value);
        }
        self.0.push((index, value));
        value
    }
}
