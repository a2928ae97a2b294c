//! Works on several routines at once. The results keep their order, so the output is the same for any number of threads.

use std::cell::Cell;
use std::sync::LazyLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::driver::ACTIVITY;

const MOST_THREADS: usize = 8;
/// As for the main thread: passes recurse over trees, and only the part that is used costs memory.
const STACK_SIZE: usize = 1 << 30;

/// `None` under a limit on memory or threads. The thread that asks is a member, so it never waits for another to wake.
static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
    let asked = std::env::var("NANOC_THREADS").ok().and_then(|count| count.parse().ok());
    let count = asked.or_else(|| Some(std::thread::available_parallelism().ok()?.get()))?.min(MOST_THREADS);
    let builder = ThreadPoolBuilder::new().num_threads(count).stack_size(STACK_SIZE).use_current_thread();
    (count > 1).then(|| builder.build().ok())?
});

thread_local! {
    /// Whether this thread is at a piece of work that was handed out, which is not divided again.
    static IS_HELPING: Cell<bool> = const { Cell::new(false) };
}

fn pool() -> Option<&'static ThreadPool> {
    if IS_HELPING.get() { None } else { POOL.as_ref() }
}

fn helping<R>(activity: &'static str, work: impl FnOnce() -> R) -> R {
    ACTIVITY.set(activity);
    let (was_helping, result) = (IS_HELPING.replace(true), work());
    IS_HELPING.set(was_helping);
    result
}

pub fn map<T: Send, R: Send>(items: impl IntoIterator<Item = T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    let Some(pool) = pool() else { return items.into_iter().map(work).collect() };
    let (items, activity) = (Vec::from_iter(items), ACTIVITY.get());
    pool.install(|| items.into_par_iter().with_max_len(1).map(|item| helping(activity, || work(item))).collect())
}

/// Either piece of work may be divided further.
pub fn both<A: Send, B: Send>(first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B + Send) -> (A, B) {
    let Some(pool) = pool() else { return (first(), second()) };
    let activity = ACTIVITY.get();
    pool.join(first, || {
        ACTIVITY.set(activity);
        second()
    })
}

/// Leaves work that nothing waits for to an idle thread. If there is none, it is dropped undone.
pub fn aside(work: impl FnOnce() + Send + 'static) {
    if let Some(pool) = pool() {
        let activity = ACTIVITY.get();
        pool.spawn(move || helping(activity, work));
    }
}

/// Does `work` on this thread alone, as is needed while a lock is held: a thread that waits takes on other work.
pub fn alone<R>(work: impl FnOnce() -> R) -> R {
    helping(ACTIVITY.get(), work)
}
