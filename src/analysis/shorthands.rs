//! Shorthands on the generated types of Flow and Ssa.

use smallvec::SmallVec;

use super::{BasicBlock, Cfg};
use crate::ir::prelude::*;
use crate::languages::{flow, ssa, tree};

/// Flow and Ssa have the same blocks and edges round different expressions.
macro_rules! blocks_and_edges {
    ($language:ident) => {
        impl Node<$language::Program> {
            pub fn map_routines(
                &self,
                change: impl Fn(&Node<$language::Func>) -> Node<$language::Func> + Sync,
            ) -> Self {
                let routines = crate::parallel::map(&self.routines, change);
                if routines.same(&self.routines) { self.clone() } else { self.with(|new| new.routines = routines) }
            }
        }

        impl Node<$language::Func> {
            pub fn without_unreachable_blocks(&self) -> Self {
                let cfg = Cfg::of(&self.blocks);
                match cfg.order.len() == self.blocks.len() {
                    true => self.clone(),
                    false => self.with(|routine| routine.blocks = cfg.reachable(&self.blocks)),
                }
            }
        }

        impl $language::Exit {
            #[inline]
            pub fn edges(&self) -> SmallVec<[&Node<$language::To>; 2]> {
                match self {
                    Self::Jump(to) => SmallVec::from_buf_and_len([to, to], 1),
                    Self::Branch(_, yes, no) => SmallVec::from_buf([yes, no]),
                    Self::Table(.., edges) => edges.iter().collect(),
                    Self::Return(_) => SmallVec::new(),
                }
            }

            /// The edge to this block, if there is exactly one.
            pub fn edge_to(&self, label: Name) -> Option<&Node<$language::To>> {
                let mut edges = self.edges().into_iter().filter(|to| to.label == label);
                edges.next().filter(|_| edges.next().is_none())
            }
        }

        impl $language::Stmt {
            /// The local or the value that this statement writes.
            pub fn assigned(&self) -> Option<Name> {
                if let Self::Set(name, _) | Self::Let(name, _) = self { Some(*name) } else { None }
            }
        }

        impl BasicBlock for $language::Block {
            fn label(&self) -> Name {
                self.label
            }

            fn targets(&self) -> impl Iterator<Item = Name> {
                self.exit.edges().into_iter().map(|to| to.label)
            }
        }
    };
}

blocks_and_edges!(flow);
blocks_and_edges!(ssa);

impl flow::Exit {
    pub fn jump(label: Name, span: Span) -> Node<Self> {
        Self::Jump(flow::To { label, arguments: Vec::new() }.at(span)).at(span)
    }
}

impl flow::Expr {
    pub fn as_name(&self) -> Option<Name> {
        if let Self::Name(name) = self { Some(*name) } else { None }
    }

    pub fn as_value(&self) -> Option<Value> {
        if let Self::Value(value) = self { Some(*value) } else { None }
    }
}

impl flow::Func {
    /// Whether no name changes its value, as after the optimiser.
    pub fn has_only_values(&self) -> bool {
        !self.blocks.iter().flat_map(|block| &block.body).any(|stmt| matches!(**stmt, flow::Stmt::Set(..)))
    }
}

impl tree::Global {
    pub fn name(&self) -> Name {
        let (Self::Scalar(name, _) | Self::Array(name, ..) | Self::Data(name, ..) | Self::Class(name, _)) = self;
        *name
    }

    pub fn is_class(&self) -> bool {
        matches!(self, Self::Class(..))
    }
}

impl ssa::Atom {
    pub fn as_name(&self) -> Option<Name> {
        if let Self::Name(name) = self { Some(*name) } else { None }
    }

    pub fn as_value(&self) -> Option<Value> {
        if let Self::Value(value) = self { Some(*value) } else { None }
    }
}

impl ssa::Expr {
    pub fn of(atom: Node<ssa::Atom>) -> Node<Self> {
        let span = atom.span();
        Self::Atom(atom).at(span)
    }

    /// The global or the region of memory that this reads.
    pub fn region(&self) -> Option<Name> {
        if let Self::Global(name) | Self::Load(name, _) | Self::Peek(name, ..) = self { Some(*name) } else { None }
    }

    /// Whether this may stop the program if no check stands before it.
    pub fn may_trap(&self) -> bool {
        match self {
            Self::Op(op, operands) => {
                op.operator.may_trap() && !matches!(*operands[1], ssa::Atom::Value(divisor) if divisor.bits != 0)
            }
            Self::Load(..) => true,
            _ => false,
        }
    }
}

impl ssa::Stmt {
    /// The global or the region of memory that this statement writes.
    pub fn region(&self) -> Option<Name> {
        if let Self::SetGlobal(name, _) | Self::Store(name, ..) | Self::Poke(name, ..) = self {
            Some(*name)
        } else {
            None
        }
    }

    pub fn defined(&self) -> Option<Name> {
        if let Self::Let(name, _) = self { Some(*name) } else { None }
    }

    /// Those of the call that this statement makes, if it makes one.
    pub fn arguments(&self) -> &[Node<ssa::Atom>] {
        match self {
            Self::Do(_, arguments) => arguments,
            Self::Let(_, value) if let ssa::Expr::Call(_, arguments) = &**value => arguments,
            _ => &[],
        }
    }

    pub fn handler(&self) -> Option<Name> {
        if let Self::Check(_, handler) = self { Some(*handler) } else { None }
    }

    pub fn callee(&self) -> Option<Name> {
        match self {
            Self::Do(callee, _) => Some(*callee),
            Self::Let(_, value) | Self::Set(_, value) if let ssa::Expr::Call(callee, _) = **value => Some(callee),
            _ => None,
        }
    }
}

impl Node<ssa::Block> {
    /// The block itself, if the body is the one that it has.
    pub fn with_body(&self, body: Vec<Node<ssa::Stmt>>) -> Self {
        if body.same(&self.body) {
            return self.clone();
        }
        ssa::Block { label: self.label, parameters: self.parameters.clone(), body, exit: self.exit.clone() }
            .at(self.span())
    }
}

impl ssa::Block {
    /// Whether it has a check that is sure to fail.
    pub fn is_dead_end(&self) -> bool {
        let is_zero = |test: &ssa::Expr| matches!(test, ssa::Expr::Atom(it) if it.as_value() == Some(Value::i32(0)));
        self.body.iter().any(|stmt| matches!(&**stmt, ssa::Stmt::Check(test, _) if is_zero(test)))
    }

    /// Its parameters, and the names of its `Let`s.
    pub fn defined(&self) -> impl Iterator<Item = Name> {
        self.parameters.iter().map(|parameter| parameter.name).chain(self.body.iter().filter_map(|stmt| stmt.defined()))
    }
}

impl ssa::Func {
    /// The blocks from which every way soon comes to a dead end.
    pub fn doomed_blocks(&self) -> Set<Name> {
        let mut doomed: Set<Name> = self.blocks.iter().filter(|it| it.is_dead_end()).map(|it| it.label).collect();
        if doomed.is_empty() {
            return doomed;
        }
        for block in self.blocks.iter().rev() {
            let edges = block.exit.edges();
            if !edges.is_empty() && edges.iter().all(|to| doomed.contains(&to.label)) {
                doomed.insert(block.label);
            }
        }
        doomed
    }

    /// The edges into each block.
    pub fn incoming(&self, cfg: &Cfg) -> Vec<SmallVec<[&Node<ssa::To>; 2]>> {
        let mut incoming = vec![SmallVec::new(); self.blocks.len()];
        for (position, block) in self.blocks.iter().enumerate() {
            let edges = block.exit.edges().into_iter().zip(&cfg.successors[position]);
            edges.for_each(|(to, &target)| incoming[target].push(to));
        }
        incoming
    }

    /// An empty table with room for each of the routine's values.
    pub fn value_table<K, V>(&self) -> Map<K, V> {
        let count: usize = self.blocks.iter().map(|block| block.parameters.len() + block.body.len()).sum();
        Map::with_capacity_and_hasher(self.parameters.len() + count, Default::default())
    }

    /// How many times each value is an operand.
    pub fn use_counts(&self) -> Map<Name, usize> {
        let mut uses = self.value_table();
        self.blocks.each(|atom: &Node<ssa::Atom>| {
            if let Some(name) = atom.as_name() {
                *uses.entry(name).or_default() += 1;
            }
        });
        uses
    }

    /// Replaces each use of a name in `values`, and of the names that those stand for in turn.
    pub fn substitute(routine: &Node<Self>, values: &Map<Name, Node<ssa::Atom>>) -> Node<Self> {
        if values.is_empty() {
            return routine.clone();
        }
        routine.rewrite(&mut |mut atom: Node<ssa::Atom>| {
            while let Some(value) = atom.as_name().and_then(|name| values.get(&name)) {
                atom = value.clone();
            }
            atom
        })
    }
}
