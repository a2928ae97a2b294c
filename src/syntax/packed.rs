//! A file's parse tree as the build packed it, from which pest's pairs are made again a part at a time.
//!
//! The build script compiles this module too.

use std::ops::Range;

use pest::RuleType;
use pest::iterators::{Pair, Pairs, PairsBuilder};

/// Four numbers of 16 bits: its rule's place in `Rule::all_rules()`, its start, its end, and how many nodes it holds.
type Node = [u8; 8];

/// Trees side by side, each with its root first.
#[derive(Clone, Copy)]
pub struct Parse(&'static [Node]);

/// `None` if the file is longer than 64 KB.
#[allow(dead_code, reason = "the build script calls it")]
pub fn pack<'t, R: RuleType>(pairs: impl Iterator<Item = Pair<'t, R>>, rules: &[R]) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for pair in pairs {
        // Only the end of the input is not among the rules.
        let Some(rule) = rules.iter().position(|rule| *rule == pair.as_rule()) else { continue };
        let (span, inside) = (pair.as_span(), pack(pair.into_inner(), rules)?);
        for number in [rule, span.start(), span.end(), inside.len() / size_of::<Node>()] {
            bytes.extend(u16::try_from(number).ok()?.to_le_bytes());
        }
        bytes.extend(inside);
    }
    Some(bytes)
}

/// A root, and the trees under it.
struct Tree {
    rule: usize,
    range: Range<usize>,
    inside: Parse,
}

impl Parse {
    pub fn new(bytes: &'static [u8]) -> Parse {
        Parse(bytes.as_chunks().0)
    }

    fn trees(mut self) -> impl Iterator<Item = Tree> {
        std::iter::from_fn(move || {
            let (root, rest) = self.0.split_first()?;
            let [rule, start, end, count] = [0, 2, 4, 6].map(|at| u16::from_le_bytes([root[at], root[at + 1]]).into());
            let (inside, later) = rest.split_at(count);
            self.0 = later;
            Some(Tree { rule, range: start..end, inside: Parse(inside) })
        })
    }

    /// The largest trees that lie wholly in the range.
    fn within(self, range: &Range<usize>, found: &mut Vec<Tree>) {
        for tree in self.trees().take_while(|tree| tree.range.start < range.end) {
            if range.start <= tree.range.start && tree.range.end <= range.end {
                found.push(tree);
            } else if range.start < tree.range.end {
                tree.inside.within(range, found);
            }
        }
    }
}

/// A stretch of a file that the build has parsed.
#[derive(Clone, Copy)]
pub struct Excerpt {
    pub parse: Parse,
    /// Where in the file it starts.
    pub start: usize,
}

impl Excerpt {
    /// The pairs of `text`, which is this stretch. Where `is_hollow(parent, rule)`, a pair gets no children.
    pub fn pairs<'t, R: RuleType>(self, text: &'t str, rules: &[R], is_hollow: fn(R, R) -> bool) -> Pairs<'t, R> {
        let mut roots = Vec::new();
        self.parse.within(&(self.start..self.start + text.len()), &mut roots);
        let unpacker = Unpacker { rules, origin: self.start, is_hollow };
        roots.into_iter().fold(PairsBuilder::new(text), |pairs, tree| unpacker.add(pairs, tree, None)).build()
    }
}

struct Unpacker<'r, R> {
    rules: &'r [R],
    origin: usize,
    is_hollow: fn(R, R) -> bool,
}

impl<R: RuleType> Unpacker<'_, R> {
    fn add<'t>(&self, pairs: PairsBuilder<'t, R>, tree: Tree, parent: Option<R>) -> PairsBuilder<'t, R> {
        let (rule, start, end) = (self.rules[tree.rule], tree.range.start - self.origin, tree.range.end - self.origin);
        if parent.is_some_and(|parent| (self.is_hollow)(parent, rule)) {
            return pairs.rule(rule, start, end);
        }
        pairs.rule_with(rule, start, end, |inner| {
            tree.inside.trees().fold(inner, |inner, child| self.add(inner, child, Some(rule)))
        })
    }
}
