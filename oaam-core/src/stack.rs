//! Room for passes that recurse as deep as the program nests.

/// Address space only: the pages are committed as they are touched.
const STACK_BYTES: usize = if usize::BITS >= 64 { 1 << 30 } else { 1 << 28 };

thread_local! {
    /// Whether this thread is one that [`with_deep_stack`] has started.
    static IS_DEEP: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Runs `work` on a stack that holds a recursive pass over [`crate::MAX_DEPTH`] levels, in a debug
/// build too. Where the system refuses such a thread, `work` runs on the caller's stack.
///
/// A call within another stays on that one's stack, so a loop over many small programs can spare
/// itself a thread for each pass.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if IS_DEEP.get() {
        return work();
    }
    let mut work = Some(work);
    let outcome = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let run = || {
            IS_DEEP.set(true);
            work.take().map(|work| work())
        };
        let handle = thread.spawn_scoped(scope, run).ok()?;
        handle.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    outcome.or_else(|| work.map(|work| work())).expect("the work ran on one of the two stacks")
}
