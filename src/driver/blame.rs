//! Says whose fault a panic is.
//!
//! Only the shared languages have a checker. A pass that reads any other asserts what the passes before it have made
//! sure of, so when a dump has been edited there, those assertions are its check.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

thread_local! {
    /// What nanoc is doing.
    pub static ACTIVITY: Cell<&'static str> = const { Cell::new("start-up") };
    /// The program came from a dump, and has not yet passed the checker.
    pub(super) static IS_UNCHECKED: Cell<bool> = const { Cell::new(false) };
}

pub fn is_dump_to_blame() -> bool {
    IS_UNCHECKED.get()
}

/// The result of `work`, or what it found wrong with the dump. It has one thread, so that is always the same.
pub(super) fn on_unchecked_dump<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    IS_UNCHECKED.set(true);
    let outcome = crate::parallel::alone(|| catch_unwind(AssertUnwindSafe(work)));
    let is_unchecked = IS_UNCHECKED.replace(false);
    outcome.map_err(|cause| {
        if !is_unchecked {
            resume_unwind(cause);
        }
        let why = cause.downcast_ref::<String>().map(String::as_str).or(cause.downcast_ref::<&str>().copied());
        why.unwrap_or_default().to_owned()
    })
}
