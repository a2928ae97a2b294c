//! Works on several routines at once. The results keep their order, so the output is the same for any number of threads.

use std::sync::LazyLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::driver::ACTIVITY;

/// Fewer routines do not repay starting the threads.
const FEWEST_ITEMS: usize = 12;
const MOST_THREADS: usize = 8;
/// As for the main thread: passes recurse over trees, and only the part that is used costs memory.
const STACK_SIZE: usize = 1 << 30;

/// `None` under a limit on memory or threads.
static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
    let count = std::thread::available_parallelism().ok()?.get().min(MOST_THREADS);
    (count > 1).then(|| ThreadPoolBuilder::new().num_threads(count).stack_size(STACK_SIZE).build().ok())?
});

pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let Some(pool) = (items.len() >= FEWEST_ITEMS).then(|| POOL.as_ref()).flatten() else {
        return items.iter().map(work).collect();
    };
    let activity = ACTIVITY.get();
    let work = |item| {
        ACTIVITY.set(activity);
        work(item)
    };
    pool.install(|| items.par_iter().with_max_len(1).map(work).collect())
}
