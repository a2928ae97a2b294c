//! Holds a damaged program back: it may loop for ever, or name any file.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::console::Console;
use crate::host::Primitive;

const MOST_STEPS: u32 = 5_000;

thread_local! {
    static STEPS_LEFT: Cell<Option<u32>> = const { Cell::new(None) };
}

struct OutOfSteps;

/// Runs a program for a while, on a little input.
pub fn run<E>(program: impl FnOnce(&mut Console) -> Result<(), E>) {
    let mut console = Console::between(Box::new(&b"3 1 4\n1 5\n"[..]), Box::new(std::io::sink()));
    STEPS_LEFT.set(Some(MOST_STEPS));
    let outcome = catch_unwind(AssertUnwindSafe(|| _ = program(&mut console)));
    STEPS_LEFT.set(None);
    if let Err(cause) = outcome
        && !cause.is::<OutOfSteps>()
    {
        resume_unwind(cause);
    }
}

/// Each simulator calls this in its loop.
pub fn step() {
    match STEPS_LEFT.get() {
        Some(0) => resume_unwind(Box::new(OutOfSteps)),
        left => STEPS_LEFT.set(left.map(|steps| steps - 1)),
    }
}

pub fn forbids(primitive: Primitive) -> bool {
    use Primitive::{Open, Remove, Rename, Sleep};
    STEPS_LEFT.get().is_some() && matches!(primitive, Open | Remove | Rename | Sleep)
}
