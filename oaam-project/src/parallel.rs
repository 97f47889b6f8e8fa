//! Work on all cores.

use std::sync::atomic::{AtomicUsize, Ordering};

/// `work` of each of `items`, in order. A thread takes the next item when it is free, since items
/// differ widely in size.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let take_some = || {
        let positions = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let results = positions.map_while(|at| Some((at, work(items.get(at)?))));
        // With one deep stack for all its items, a worker needs no thread for each pass.
        oaam_core::with_deep_stack(|| results.collect::<Vec<_>>())
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let mut results = std::thread::scope(|scope| {
        // Where the system refuses a thread, the others do its share.
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, take_some).ok();
        let others: Vec<_> = (1..cores.min(items.len())).filter_map(spawn).collect();
        let mut results = take_some();
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|&(at, _)| at);
    results.into_iter().map(|(_, result)| result).collect()
}
