//! How a question about paths follows the abstract machine as it explores.

use super::state::{State, Waiting};

/// Is told of each transition, and may cut the state graph. It never changes the store.
pub(crate) trait Observer {
    /// The machine is about to step `state`; tells whether it may.
    fn allows(&mut self, state: State) -> bool;

    /// The present step leads to `state`.
    fn emit(&mut self, state: State);

    /// The present step pushes `waiting`.
    fn push(&mut self, waiting: Waiting);

    /// The present step goes on with `waiting`.
    fn pop(&mut self, waiting: Waiting);

    /// About how much memory it holds, which counts toward the machine's limit.
    fn bytes(&self) -> usize;
}
