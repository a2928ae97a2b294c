//! Writes and links objects for whichever processor they are for.

use super::ACTIVITY;
use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::runtime::built_in;
use crate::settings::Target;
use crate::target::aarch64::AArch64;
use crate::target::native::objects::{self, Module, Relocatable};
use crate::target::x86::X86;

/// Evaluates `$work` with `$processor` as the target's.
macro_rules! with_processor {
    ($target:expr, $processor:ident => $work:expr) => {
        match $target {
            Target::X86 => {
                let $processor = &X86;
                $work
            }
            Target::AArch64 => {
                let $processor = &AArch64;
                $work
            }
            other => unreachable!("{} has no objects", other.name()),
        }
    };
}

/// The target's support code, with the routines that an object has in place of some.
pub fn support(target: Target) -> Option<Node<Program>> {
    fn own<A: Relocatable>(_: &A) -> Node<Program> {
        built_in(A::SUPPORT)
    }
    let (own, usual) = (with_processor!(target, processor => own(processor)), crate::target::support(target)?);
    let kept = usual.routines.iter().filter(|routine| own.routines.iter().all(|it| it.name != routine.name));
    Some(own.with(|both| {
        both.routines.extend(kept.cloned());
        both.globals.extend_from_slice(&usual.globals);
    }))
}

pub fn object(program: &Program, target: Target) -> Result<Vec<u8>, Problem> {
    ACTIVITY.set("assemble");
    with_processor!(target, processor => objects::assemble(program, processor)?.to_bytes(processor))
        .map_err(|error| Problem::new(Span::default(), format!("cannot make an object: {error}")))
}

/// Each object comes with its file's name. Unless the target is given, it is that of the first.
pub fn link_objects(files: &[(String, Vec<u8>)], mut target: Option<Target>) -> Result<(Vec<u8>, Target), Vec<String>> {
    ACTIVITY.set("link");
    let (mut modules, mut errors) = (Vec::new(), Vec::new());
    for (name, bytes) in files {
        match module(bytes, &mut target) {
            Ok(module) => modules.push((name.clone(), module)),
            Err(why) => errors.push(format!("{name} {why}")),
        }
    }
    match target.filter(|_| errors.is_empty()) {
        Some(target) => with_processor!(target, processor => Ok((objects::link(&modules, processor)?, target))),
        None => Err(errors),
    }
}

fn module(bytes: &[u8], wanted: &mut Option<Target>) -> Result<Module, String> {
    let (architecture, module) = objects::read(bytes)?;
    let target = match architecture {
        X86::ARCHITECTURE => Target::X86,
        AArch64::ARCHITECTURE => Target::AArch64,
        other => return Err(format!("is for another machine ({other:?})")),
    };
    match *wanted.get_or_insert(target) {
        wanted if wanted == target => Ok(module),
        wanted => Err(format!("is for another machine: {}, not {}", target.name(), wanted.name())),
    }
}
