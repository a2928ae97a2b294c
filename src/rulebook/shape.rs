//! Tiles and peepholes, whose patterns and templates are untyped trees.

use serde::{Deserialize, Serialize};

use crate::notation::{Datum, Name, Problem, Sexp, Text};
use crate::operator::Type;

/// What guards and `const` can call, besides the operators and the target's mappings.
pub const FUNCTIONS: [&str; 4] = ["pow2", "log2", "same", "optimising"];

#[derive(Clone, Serialize, Deserialize)]
pub enum Shape {
    /// `?x` or `_`
    Variable(Name),
    /// `?x:reg`: a subtree, and the nonterminal that other tiles must make of it. `?x:reg.i64` fixes its type.
    Covered(Name, Name, Option<Type>),
    /// `#c`
    Constant(Name),
    /// `$t`: a new register or label.
    Fresh(Name),
    Number(i64),
    Text(Text),
    /// A word, with its type if it ends in one as `add.i32` does.
    Word(Name, Option<Type>),
    List(Vec<Shape>),
    /// `?x ...`
    Repeated(Box<Shape>),
}

/// `(tile NAME NONTERMINAL PATTERN COST => CODE ... (if GUARD))`
#[derive(Clone, Serialize, Deserialize)]
pub struct Tile {
    pub result: Name,
    pub pattern: Shape,
    pub cost: u32,
    pub code: Vec<Shape>,
    pub guards: Vec<Shape>,
}

/// `(peephole NAME INSTRUCTION ... => INSTRUCTION ... (if GUARD))`
#[derive(Clone, Serialize, Deserialize)]
pub struct Peephole {
    pub before: Vec<Shape>,
    pub after: Vec<Shape>,
    pub guards: Vec<Shape>,
}

impl Tile {
    pub fn parse(whole: &Sexp, items: &[Sexp]) -> Result<Tile, Problem> {
        let ([result, pattern, cost], code, guards) = whole.arrow(items)? else {
            return Err(whole.expected("(tile NAME NONTERMINAL PATTERN COST => CODE ...)"));
        };
        let cost = u16::try_from(cost.number()?).map_err(|_| cost.expected("a cost from 0 to 65535"))?.into();
        let mut reader = Reader::default();
        let shape = reader.shape(pattern, true)?;
        if !matches!(shape, Shape::Covered(..) | Shape::Constant(_) | Shape::Number(_)) && shape.as_call().is_none() {
            return Err(pattern.expected("a form, a constant, or a nonterminal such as `?x:reg`"));
        }
        let (code, guards) = (reader.code(code)?, reader.guards(&guards)?);
        Ok(Tile { result: Name::new(result.word()?), pattern: shape, cost, code, guards })
    }

    /// For a chain rule, the nonterminal that it starts from.
    pub fn chained_from(&self) -> Option<Name> {
        if let Shape::Covered(_, nonterminal, _) = self.pattern { Some(nonterminal) } else { None }
    }
}

impl Peephole {
    pub fn parse(whole: &Sexp, items: &[Sexp]) -> Result<Peephole, Problem> {
        let (before, after, guards) = whole.arrow(items)?;
        if before.is_empty() {
            return Err(whole.problem("a peephole must match at least one instruction"));
        }
        let mut reader = Reader::default();
        let before = before.iter().map(|pattern| reader.shape(pattern, true)).collect::<Result<_, _>>()?;
        let after = reader.code(after)?;
        if after.iter().flat_map(Shape::parts).any(|part| matches!(part, Shape::Fresh(_))) {
            return Err(whole.problem("a peephole cannot make new names"));
        }
        Ok(Peephole { before, after, guards: reader.guards(&guards)? })
    }
}

impl Shape {
    /// This shape and every shape in it.
    pub fn parts(&self) -> Vec<&Shape> {
        let inside = match self {
            Shape::List(items) => &items[..],
            Shape::Repeated(item) => std::slice::from_ref(&**item),
            _ => &[],
        };
        [self].into_iter().chain(inside.iter().flat_map(Shape::parts)).collect()
    }

    /// A list that starts with a word, as that word and the rest.
    pub fn as_call(&self) -> Option<(Name, &[Shape])> {
        let Shape::List(items) = self else { return None };
        if let [Shape::Word(head, _), rest @ ..] = &items[..] { Some((*head, rest)) } else { None }
    }

    /// Whether this is the word `name`, with no type or with `ty`.
    pub fn names(&self, name: Name, ty: Option<Type>) -> bool {
        matches!(self, Shape::Word(word, width) if *word == name && (width.is_none() || *width == ty))
    }
}

#[derive(Default)]
struct Reader {
    bound: Vec<Name>,
}

impl Reader {
    fn code(&mut self, items: &[Sexp]) -> Result<Vec<Shape>, Problem> {
        let is_stray =
            |item: &&Sexp| item.as_list().is_none() && !item.as_word().is_some_and(|word| word.starts_with(['?', '.']));
        match items.iter().find(is_stray) {
            Some(stray) => Err(stray.expected("an instruction in brackets")),
            None => self.items(items, false),
        }
    }

    fn guards(&mut self, guards: &[&Sexp]) -> Result<Vec<Shape>, Problem> {
        guards.iter().map(|guard| self.shape(guard, false)).collect()
    }

    fn items(&mut self, items: &[Sexp], is_pattern: bool) -> Result<Vec<Shape>, Problem> {
        let mut shapes = Vec::new();
        for (position, item) in items.iter().enumerate() {
            let shape = match item.is("...") {
                false => self.shape(item, is_pattern)?,
                true => match shapes.pop() {
                    Some(shape @ (Shape::Variable(_) | Shape::Covered(..)))
                        if !is_pattern || position + 1 == items.len() =>
                    {
                        Shape::Repeated(Box::new(shape))
                    }
                    _ => return Err(item.problem("`...` must follow a variable, and in a pattern it must come last")),
                },
            };
            shapes.push(shape);
        }
        Ok(shapes)
    }

    fn shape(&mut self, sexp: &Sexp, is_pattern: bool) -> Result<Shape, Problem> {
        let word = match &sexp.datum {
            Datum::Number(number) => return Ok(Shape::Number(*number)),
            Datum::Text(text) => return Ok(Shape::Text(text.clone())),
            Datum::List(items) if items.is_empty() => return Err(sexp.expected("something in the brackets")),
            Datum::List(items) => return Ok(Shape::List(self.items(items, is_pattern)?)),
            Datum::Word(word) => *word,
        };
        let (name, nonterminal) =
            word.stem().split_once(':').map_or((word, None), |(name, to)| (Name::new(name), Some(Name::new(to))));
        if word.stem().starts_with(['?', '#']) && !self.bound.contains(&name) {
            if !is_pattern {
                return Err(sexp.problem(format!("`{name}` is not bound by the pattern")));
            }
            self.bound.push(name);
        }
        Ok(match (word.stem().as_bytes()[0], nonterminal) {
            (b'?', Some(nonterminal)) if is_pattern => {
                let (nonterminal, ty) = split_type(nonterminal);
                Shape::Covered(name, nonterminal, ty)
            }
            (b'?', _) => Shape::Variable(name),
            (b'_', _) if word == "_" && is_pattern => Shape::Variable(word),
            (b'#', _) => Shape::Constant(name),
            (b'$', _) if !is_pattern => Shape::Fresh(word),
            _ => {
                let (stem, ty) = split_type(word);
                Shape::Word(stem, ty)
            }
        })
    }
}

fn split_type(word: Name) -> (Name, Option<Type>) {
    let typed = word.stem().rsplit_once('.').and_then(|(stem, suffix)| Some((stem, Type::named(suffix)?)));
    typed.map_or((word, None), |(stem, ty)| (Name::new(stem), Some(ty)))
}
