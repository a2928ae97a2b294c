//! How each parameter and result passes between Pascal and C, and which cannot.

use super::prelude::*;

#[derive(Clone)]
pub enum Passage {
    /// An ordinal or a real.
    Number,
    /// A `constref` number, which is an address to C and a value here.
    NumberByAddress,
    /// Of something whose size is unknown, so that it cannot be copied.
    Address,
    /// A `PChar`.
    Chars,
    /// A long string, which is a `char *` to C.
    LongString,
    /// The address of a short string that is only read.
    ShortString,
    /// The address of so many bytes.
    Variable(i64),
    /// The address of elements of this size, and without `cdecl` the last index.
    Elements {
        size: i64,
        is_counted: bool,
    },
    Routine(Rc<Passages>),
}

pub struct Passages {
    pub signature: Rc<Signature>,
    pub parameters: Vec<Passage>,
    pub result: Option<Passage>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Crossing {
    Import {
        is_cdecl: bool,
    },
    Export {
        is_cdecl: bool,
    },
    /// A routine that is itself an argument.
    Callback,
}

impl Passages {
    /// The error says what stands in the way.
    pub fn of(signature: &Rc<Signature>, crossing: Crossing) -> Result<Passages, String> {
        let passage = |parameter: &Parameter| {
            parameter_passage(parameter, crossing).map_err(|why| format!("`{}` {why}", parameter.variable.name))
        };
        let result = |ty: &Ty| {
            value_passage(ty).ok_or_else(|| format!("its result is {ty}, and must be an ordinal, a real or a pointer"))
        };
        Ok(Passages {
            signature: signature.clone(),
            parameters: signature.parameters.iter().map(passage).collect::<Result<_, _>>()?,
            result: signature.result.as_ref().map(result).transpose()?,
        })
    }
}

fn value_passage(ty: &Ty) -> Option<Passage> {
    match ty.form {
        Form::Ordinal(..) | Form::Real(_) => Some(Passage::Number),
        Form::Pointer(_) if ty.is_char_pointer() => Some(Passage::Chars),
        Form::Pointer(_) | Form::Nil => Some(Passage::Address),
        _ => None,
    }
}

fn parameter_passage(parameter: &Parameter, crossing: Crossing) -> Result<Passage, String> {
    let (ty, is_var) = (&parameter.variable.ty, parameter.mode == Mode::Var);
    let is_by_address = is_var || parameter.is_constref;
    Ok(match &ty.form {
        Form::Untyped => Passage::Address,
        Form::Long if !is_by_address => Passage::LongString,
        Form::Routine(_) if crossing == Crossing::Callback => {
            return Err("is a routine, which a routine that is passed cannot take".into());
        }
        Form::Routine(signature) if !is_by_address => {
            let passages = Passages::of(signature, Crossing::Callback);
            Passage::Routine(Rc::new(passages.map_err(|why| format!("is a routine of which {why}"))?))
        }
        _ if !is_by_address && let Some(passage) = value_passage(ty) => passage,
        _ if let Some(part) = foreign_part(ty) => {
            let relation = if part == *ty { "is a variable of type" } else { "holds" };
            return Err(format!("{relation} {part}, which C lays out in another way"));
        }
        Form::Open(_, element) => match crossing {
            Crossing::Import { is_cdecl } => Passage::Elements { size: element.size(), is_counted: !is_cdecl },
            Crossing::Export { is_cdecl: false } => Passage::Elements { size: element.size(), is_counted: true },
            _ => return Err("is an open array, which comes without its length under `cdecl`".into()),
        },
        Form::Record(_) | Form::Set { .. } if !is_by_address => {
            return Err("is passed by value; declare it `var` or `constref`".into());
        }
        Form::Short(_) if !is_var => Passage::ShortString,
        Form::Ordinal(..) | Form::Real(_) if !is_var => Passage::NumberByAddress,
        _ => Passage::Variable(ty.size()),
    })
}

/// Of the eight bytes of a pointer, nanoc sets only four.
fn foreign_part(ty: &Ty) -> Option<Ty> {
    match &ty.form {
        Form::Ordinal(Family::Boolean, _) => (truth_bits(ty) > 8).then(|| ty.clone()),
        Form::Ordinal(..) | Form::Real(_) | Form::Short(_) | Form::Set { .. } => None,
        Form::Array(_, element) | Form::Open(_, element) => foreign_part(element),
        Form::Record(record) => record.fields.values().find_map(|field| foreign_part(&field.ty)),
        _ => Some(ty.clone()),
    }
}

/// How many bits C has for a boolean type. Here each takes one byte.
pub fn truth_bits(ty: &Ty) -> u32 {
    match ty.name.get().map(|name| name.stem()) {
        Some("LongBool") => 32,
        Some("WordBool") => 16,
        _ => 8,
    }
}
