//! Joins the copies that macros and splitting have made of an operation.

use super::operations::Operation;
use crate::place::{Span, start_of};
use oaam_core::Solution;
use rustc_hash::FxHashSet;

/// A form of the user's, with those of its copies that act.
#[derive(Debug)]
pub(super) struct WrittenOperation<'a> {
    pub(super) span: Span,
    /// Not empty.
    pub(super) copies: Vec<&'a Operation<'a>>,
}

impl WrittenOperation<'_> {
    /// Whether it fails whenever it is reached.
    pub(super) fn is_fatal(&self) -> bool {
        self.copies.iter().all(|copy| copy.fatal.is_some())
    }
}

/// The written operations in source order, but for those that always return without a fault.
pub(super) fn join_copies<'a>(
    solution: &Solution,
    operations: &'a [(Span, Operation<'a>)],
) -> Vec<WrittenOperation<'a>> {
    let is_notable =
        |it: &Operation<'_>| !it.faults.is_empty() || solution.labels[it.root.index()].is_empty();
    let notable = operations.iter().filter(|(_, operation)| is_notable(operation));
    let notable: FxHashSet<_> = notable.map(|(span, _)| start_of(*span)).collect();
    let mut all: Vec<_> =
        operations.iter().filter(|it| notable.contains(&start_of(it.0))).collect();
    // One derived form, such as a quasiquotation, may use several built-ins.
    let key = |(span, operation): &&'a (Span, Operation<'a>)| (start_of(*span), operation.builtin);
    all.sort_by_key(key);
    let joined = all.chunk_by(|left, right| key(left) == key(right)).map(|same| WrittenOperation {
        span: same[0].0,
        copies: same.iter().map(|(_, copy)| copy).collect(),
    });
    joined.collect()
}
