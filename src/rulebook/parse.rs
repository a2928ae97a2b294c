//! Reads a rule file into entries.

use super::{Body, Entry, Head, Machine, Peephole, Rewrite, Tile};
use crate::notation::{self, Datum, Name, Problem, Sexp, unknown};
use crate::operator::{Operator, Type};

const VERSION: i64 = 1;
/// The words and lists in a rule or a peephole. Checking one takes the cube of its depth.
const LARGEST_RULE: usize = 1_000;
/// Of any form. Rules are checked on threads with small stacks.
const DEEPEST_FORM: usize = 100;
/// The bytes that `each` may write in one file.
const LONGEST_EXPANSION: usize = 16 << 20;
const ANALYSES: &[&str] = &[
    "conditional-constants",
    "constant-globals",
    "branch-facts",
    "inlining",
    "tail-calls",
    "short-copies",
    "frames",
    "regions",
    "globals-in-registers",
    "dead-stores",
    "carried-loads",
    "path-ranges",
    "sinking",
    "threading",
    "if-conversion",
    "jump-tables",
    "paired-divisions",
    "fused-checks",
    "zero-checks",
    "bounds-checks",
    "peeling",
    "unequal-paths",
    "unrolling",
    "vectors",
];
const OPTIMISER: [&str; 4] = ["rule", "share", "hoist", "analysis"];
const TABLE: [&str; 5] = ["tile", "peephole", "mapping", "costs", "machine"];

/// Each entry, or what is wrong with it. A fault that leaves the rest of the file in doubt is the only one reported.
pub fn parse_each(path: &str, text: &str) -> Result<Vec<Result<Entry, Problem>>, Problem> {
    let mut entries = Vec::new();
    let mut target = None;
    for form in expand(notation::read_to_depth(text, DEEPEST_FORM)?)? {
        match form.as_form() {
            Some(("nanoc-rules", [version])) if version.number()? == VERSION => {}
            Some(("nanoc-rules", _)) => {
                return Err(form.problem(format!("this nanoc reads rule files of version {VERSION}")));
            }
            Some(("target", [name])) => target = Some(Name::new(name.word()?)),
            _ => entries.push(entry(path, target, &form)),
        }
    }
    Ok(entries)
}

fn entry(path: &str, target: Option<Name>, form: &Sexp) -> Result<Entry, Problem> {
    let mut parts = 0;
    form.each(&mut |_| parts += 1);
    let (keyword, name, items) = match form.form()? {
        (keyword @ ("rule" | "peephole"), _) if parts > LARGEST_RULE => {
            return Err(form.problem(format!("this {keyword} has more than the limit of {LARGEST_RULE} parts")));
        }
        (keyword, _) if !OPTIMISER.contains(&keyword) && !TABLE.contains(&keyword) => {
            return Err(form.problem(unknown("keyword", keyword, OPTIMISER.iter().chain(&TABLE))));
        }
        (keyword, [name, items @ ..]) => (keyword, name.as_name().ok_or_else(|| name.expected("a name"))?, items),
        _ => return Err(form.expected("a keyword and a name")),
    };
    let is_for_target = TABLE.contains(&keyword);
    if is_for_target && target.is_none() {
        return Err(form.problem(format!("a {keyword} needs a line such as (target x86-64) above it")));
    }
    let body = body(keyword, name, items, form)?;
    let target = target.filter(|_| is_for_target);
    Ok(Entry { name, file: Name::new(path), span: form.span, target, is_built_in: true, body })
}

fn body(keyword: &str, name: Name, items: &[Sexp], whole: &Sexp) -> Result<Body, Problem> {
    let heads = || items.iter().map(Head::parse).collect::<Result<_, _>>();
    let pairs = || {
        items.iter().map(|pair| match pair.form()? {
            (key, [value]) => Ok((pair, key, value)),
            _ => Err(pair.expected("a pair")),
        })
    };
    Ok(match keyword {
        "rule" => Body::Rewrite(Rewrite::parse(whole, items)?),
        "share" => Body::Share(heads()?),
        "hoist" => Body::Hoist(heads()?),
        "analysis" if ANALYSES.contains(&name.stem()) => Body::Analysis,
        "analysis" => return Err(whole.problem(unknown("analysis", name.stem(), ANALYSES.iter().copied()))),
        "tile" => Body::Tile(Tile::parse(whole, items)?),
        "peephole" => Body::Peephole(Peephole::parse(whole, items)?),
        "mapping" => {
            let mapped = |(_, key, value): (_, _, &Sexp)| Ok((Name::new(key), Name::new(value.word()?)));
            Body::Mapping(pairs().map(|pair| pair.and_then(mapped)).collect::<Result<_, _>>()?)
        }
        "costs" => {
            let priced = |(pair, key, cost): (&Sexp, _, &Sexp)| {
                let operator = Operator::named(key).ok_or_else(|| pair.expected("an operator and its cost"))?;
                Ok((operator, cost.number()?.clamp(1, 1 << 20) as u32))
            };
            Body::Costs(pairs().map(|pair| pair.and_then(priced)).collect::<Result<_, _>>()?)
        }
        _ => Body::Machine(machine(whole, items)?),
    })
}

fn machine(whole: &Sexp, items: &[Sexp]) -> Result<Machine, Problem> {
    let words = |key: &str| -> Vec<&'static str> {
        let listed = items.iter().filter_map(Sexp::as_form).filter(|(found, _)| *found == key);
        listed.flat_map(|(_, words)| words).filter_map(Sexp::as_word).collect()
    };
    let one =
        |key: &str| words(key).pop().map(Name::new).ok_or_else(|| whole.problem(format!("this lacks ({key} NAME)")));
    Ok(Machine {
        values: one("values")?,
        jump: one("jump")?,
        returns: words("returns").into_iter().map(Name::new).collect(),
        types: words("types").into_iter().filter_map(Type::named).collect(),
        without: words("without").into_iter().map(Name::new).collect(),
    })
}

/// Replaces `(each (<a> <b>) ((a1 b1) (a2 b2)) FORM ...)` by the forms, once for each row.
pub fn expand(forms: Vec<Sexp>) -> Result<Vec<Sexp>, Problem> {
    expand_within(forms, &mut { LONGEST_EXPANSION })
}

fn expand_within(forms: Vec<Sexp>, room: &mut usize) -> Result<Vec<Sexp>, Problem> {
    let mut expanded = Vec::new();
    for form in forms {
        let Some(("each", [holes, rows, inside @ ..])) = form.as_form() else {
            expanded.push(form);
            continue;
        };
        let holes = holes.list()?.iter().map(Sexp::word).collect::<Result<Vec<_>, _>>()?;
        for row in rows.list()? {
            let values = row.as_list().unwrap_or(std::slice::from_ref(row));
            if values.len() != holes.len() {
                return Err(row.expected(&format!("a row of {} items", holes.len())));
            }
            let filled = inside.iter().map(|form| fill(form, &holes, values, room)).collect::<Option<_>>();
            let too_long =
                || form.problem(format!("`each` writes more than the limit of {} MB", LONGEST_EXPANSION >> 20));
            expanded.extend(expand_within(filled.ok_or_else(too_long)?, room)?);
        }
    }
    Ok(expanded)
}

/// `None` once the room is used up.
fn fill(sexp: &Sexp, holes: &[&str], values: &[Sexp], room: &mut usize) -> Option<Sexp> {
    let mut filled = holes.iter().zip(values);
    let datum = match &sexp.datum {
        Datum::List(items) => {
            Datum::List(items.iter().map(|item| fill(item, holes, values, room)).collect::<Option<_>>()?)
        }
        _ if let Some((_, value)) = filled.clone().find(|(hole, _)| sexp.is(hole)) => value.datum.clone(),
        Datum::Word(word) => Datum::Word(Name::new(&filled.try_fold(word.to_string(), |word, (hole, value)| {
            Some(word.replace(hole, &value.to_string())).filter(|word| word.len() <= *room)
        })?)),
        other => other.clone(),
    };
    let result = datum.at(sexp.span);
    *room = room.checked_sub(if sexp.as_list().is_some() { "()".len() } else { result.to_string().len() })?;
    Some(result)
}
