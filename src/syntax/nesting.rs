//! The limits on nesting. The first keeps every pass within its stack, and the others bound work that each level repeats.

use pest::iterators::Pair;
use pest::{RuleType, Token};

use super::{Grammar, Source};
use crate::diagnostic::Diagnostic;
use crate::limits::{DEEPEST_LOOP, DEEPEST_NESTING, DEEPEST_SCOPE};

const LIMITS: [(usize, &str); 3] = [
    (DEEPEST_NESTING, "levels of brackets, statements and chained operators"),
    (DEEPEST_LOOP, "loops inside one another"),
    (DEEPEST_SCOPE, "routines, classes, `try`s or `with`s inside one another"),
];

/// For each limit, the rules that make whatever holds them one level deeper.
pub struct Nesting<R: 'static> {
    /// Operators and selectors.
    pub links: &'static [R],
    pub loops: &'static [R],
    pub scopes: &'static [R],
}

/// A part of the parse tree whose end has not been reached.
#[derive(Default)]
struct Open {
    start: usize,
    /// The most levels in any of its parts, and those that it adds.
    below: [usize; 3],
    own: [usize; 3],
}

/// The offset of something that has too many levels in it, and which limit they pass.
pub struct TooDeep(usize, usize);

impl<R: RuleType> Grammar<R> {
    pub fn too_deep(&self, tree: &Pair<R>) -> Option<TooDeep> {
        // No level of a loop or a scope is as short as this.
        let tokens = Some(tree).filter(|tree| tree.as_str().len() > 8 * DEEPEST_SCOPE)?.clone().tokens();
        let (Nesting { links, loops, scopes }, mut open) = (&self.nesting, vec![Open::default()]);
        for token in tokens {
            let rule = match token {
                Token::Start { pos, .. } => {
                    open.push(Open { start: pos.pos(), ..Open::default() });
                    continue;
                }
                Token::End { rule, .. } => rule,
            };
            let (Open { start, below, own }, parent) = (open.pop()?, open.last_mut()?);
            for (which, rules) in [links, loops, scopes].into_iter().enumerate() {
                let levels = below[which] + own[which];
                if levels > LIMITS[which].0 {
                    return Some(TooDeep(start, which));
                }
                parent.own[which] += usize::from(rules.contains(&rule));
                // Of the rules that start at one place only one counts, and a chain's parts count by its links.
                let is_inside = which == 0 && start > parent.start && parent.own[which] == 0;
                parent.below[which] = parent.below[which].max(levels + usize::from(is_inside));
            }
        }
        None
    }
}

/// The place of the first of these by which more than `limit` brackets are open.
fn first_past<'a>(pieces: impl Iterator<Item = (usize, &'a str)>, limit: usize) -> Option<usize> {
    let mut open = 0usize;
    let mut depths = pieces.map(|(place, piece)| {
        open = if matches!(piece, "(" | "[" | "{") {
            open + 1
        } else {
            open.saturating_sub(matches!(piece, ")" | "]" | "}").into())
        };
        (place, open)
    });
    depths.find(|(_, open)| *open > limit).map(|(place, _)| place)
}

impl TooDeep {
    /// Finds too many brackets before the parser fills its stack with them. Only tokens tell which are in comments.
    pub fn by_brackets(source: &Source, tokens: impl Fn(&Source) -> Vec<super::Token>) -> Option<TooDeep> {
        const IN_COMMENTS: usize = 1_000;
        let text = Some(&source.text).filter(|text| text.len() > DEEPEST_NESTING)?;
        let end = first_past(text.match_indices(['(', '[', '{', ')', ']', '}']), DEEPEST_NESTING + IN_COMMENTS)?;
        let start = Source::decode(String::new(), &text.as_bytes()[..end]);
        let tokens = tokens(&start);
        first_past(tokens.iter().map(|it| (it.span.start as usize, it.text)), DEEPEST_NESTING).map(|at| TooDeep(at, 0))
    }

    /// What is taken to be the cause when the parser has used up its stack.
    pub const SOMEWHERE: TooDeep = TooDeep(0, 0);

    pub fn error(self, source: &Source) -> Diagnostic {
        let TooDeep(offset, which) = self;
        let (limit, what) = LIMITS[which];
        Diagnostic::error(
            source.span_of(offset..offset),
            format!("this is nested too deeply: the limit is {limit} {what}"),
        )
    }
}
