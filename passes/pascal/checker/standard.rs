//! The routines that no Pascal declaration could describe, since they take any type or any number of arguments.

use super::calls::Outcome;
use super::prelude::*;

#[derive(Clone, Copy)]
pub struct Standard(&'static Entry);

struct Entry {
    name: &'static str,
    is_in_standard: bool,
    /// The least and the greatest number of arguments.
    counts: (usize, usize),
    sort: Sort,
}

#[derive(Clone, Copy)]
enum Sort {
    /// Of one value.
    Function,
    /// Of a type, or of a variable that is not read.
    Enquiry,
    /// Of strings or of dynamic arrays.
    Edit,
    Procedure,
    Transfer,
}

const MANY: usize = usize::MAX;

macro_rules! entries {
    ($($name:literal $is_in_standard:literal $sort:ident $least:literal $most:expr;)*) => {
        &[$(Entry { name: $name, is_in_standard: $is_in_standard, counts: ($least, $most), sort: Sort::$sort }),*]
    };
}

const ENTRIES: &[Entry] = entries! {
    "abs"       true  Function  1 1;
    "chr"       true  Function  1 1;
    "odd"       true  Function  1 1;
    "ord"       true  Function  1 1;
    "pred"      true  Function  1 1;
    "round"     true  Function  1 1;
    "sqr"       true  Function  1 1;
    "sqrt"      true  Function  1 1;
    "succ"      true  Function  1 1;
    "trunc"     true  Function  1 1;
    "assigned"  false Enquiry   1 1;
    "bitsizeof" false Enquiry   1 1;
    "default"   false Enquiry   1 1;
    "high"      false Enquiry   1 1;
    "length"    false Enquiry   1 1;
    "low"       false Enquiry   1 1;
    "sizeof"    false Enquiry   1 1;
    "concat"    false Edit      1 MANY;
    "copy"      false Edit      1 3;
    "delete"    false Edit      3 3;
    "insert"    false Edit      3 3;
    "dispose"   true  Procedure 1 MANY;
    "new"       true  Procedure 1 MANY;
    "pack"      true  Procedure 3 3;
    "unpack"    true  Procedure 3 3;
    "assert"    false Procedure 1 2;
    "break"     false Procedure 0 0;
    "continue"  false Procedure 0 0;
    "dec"       false Procedure 1 2;
    "exclude"   false Procedure 2 2;
    "exit"      false Procedure 0 1;
    "inc"       false Procedure 1 2;
    "include"   false Procedure 2 2;
    "setlength" false Procedure 2 MANY;
    "read"      true  Transfer  0 MANY;
    "readln"    true  Transfer  0 MANY;
    "write"     true  Transfer  0 MANY;
    "writeln"   true  Transfer  0 MANY;
    "readstr"   false Transfer  2 MANY;
    "str"       false Transfer  2 2;
    "val"       false Transfer  2 3;
    "writestr"  false Transfer  2 MANY;
};

impl Standard {
    pub fn named(name: Name, is_standard: bool) -> Option<Standard> {
        ENTRIES.iter().find(|entry| name == entry.name && (entry.is_in_standard || !is_standard)).map(Standard)
    }

    pub fn names(is_standard: bool) -> impl Iterator<Item = &'static str> {
        ENTRIES.iter().filter(move |entry| entry.is_in_standard || !is_standard).map(|entry| entry.name)
    }
}

impl Checker<'_, '_> {
    pub(super) fn standard_call(
        &mut self,
        Standard(entry): Standard,
        arguments: &[Node<written::Expr>],
        span: Span,
    ) -> Checked<Outcome> {
        let (name, (least, most)) = (entry.name, entry.counts);
        if !(least..=most).contains(&arguments.len()) {
            let (how, count) = if arguments.len() < least { ("at least", least) } else { ("at most", most) };
            let how = if least == most { "exactly" } else { how };
            return self
                .fail(span, format!("`{name}` takes {how} {count} argument{}", if count == 1 { "" } else { "s" }));
        }
        Ok(match entry.sort {
            Sort::Function => {
                let operand = self.operand(&arguments[0])?;
                Outcome::Value(self.standard_function(name, operand, span)?)
            }
            Sort::Enquiry => Outcome::Value(self.enquiry(name, &arguments[0], span)?),
            Sort::Edit => self.edit(name, arguments, span)?,
            Sort::Procedure => Outcome::Action(self.standard_procedure(name, arguments, span)?),
            Sort::Transfer => Outcome::Action(self.transfer(name, arguments, span)?),
        })
    }
}
