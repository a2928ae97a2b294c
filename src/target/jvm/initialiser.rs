//! The code that runs when the class is loaded, and the memory that it sets up.

use crate::ir::prelude::*;
use crate::languages::machine::{Func, Global, Program, Term};
use crate::select::{form, number, word};
use crate::target::statics::Statics;

/// A string constant holds 65,535 bytes, and a character may take two.
const LONGEST_PIECE: usize = 32_767;

fn text(bytes: impl AsRef<[u8]>) -> Node<Term> {
    Term::Text(bytes.as_ref().into()).at(Span::default())
}

fn instruction<const N: usize>(mnemonic: &str, operands: [Node<Term>; N]) -> Node<Term> {
    form(mnemonic, operands, Span::default())
}

fn push(constant: impl TryInto<Int>) -> Node<Term> {
    instruction("ldc", [number(constant, Span::default())])
}

fn named(tag: &str, name: Name) -> Node<Term> {
    instruction(tag, [word(name, Span::default())])
}

/// Makes the arrays, and fills each field that is `kept` from the routine of its name.
pub fn initialiser(program: &Program, kept: impl Iterator<Item = Name>) -> Node<Func> {
    let mut code = vec![instruction("method", [word(name!("static"), Span::default()), text("<clinit>()V")])];
    for global in &program.globals {
        if let Global::Array(name, ty, length) = **global {
            let store = instruction("putstatic", [named("global", name)]);
            code.extend([push(length), named("newarray", element_name(ty)), store]);
        }
    }
    for routine in kept {
        code.extend(["invokestatic", "putstatic"].map(|mnemonic| instruction(mnemonic, [named("routine", routine)])));
    }
    code.push(instruction("return", []));
    Func { name: name!("sys-initialise"), parameters: Vec::new(), result: Type::Void, locals: Vec::new(), code }
        .at(Span::default())
}

fn element_name(ty: Type) -> Name {
    match ty {
        Type::I8 => name!("byte"),
        Type::I16 => name!("short"),
        Type::I64 => name!("long"),
        Type::F32 => name!("float"),
        Type::F64 => name!("double"),
        _ => name!("int"),
    }
}

/// What `(copy-data ARRAY)` stands for: code that copies the first values of all `Data` into the array in that slot.
pub fn copy_data(statics: &Statics, slot: &Node<Term>) -> Vec<Node<Term>> {
    let mut code = Vec::new();
    for (offset, bytes) in &statics.contents {
        for (piece, offset) in bytes.chunks(LONGEST_PIECE).zip((*offset as usize..).step_by(LONGEST_PIECE)) {
            code.extend([instruction("ldc", [text(piece)]), push(0), push(piece.len())]);
            code.extend([instruction("aload", [slot.clone()]), push(offset)]);
            code.push(instruction("invokevirtual", [text("java/lang/String/getBytes(II[BI)V")]));
        }
    }
    code
}
