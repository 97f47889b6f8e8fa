//! Moves an error out to a call, once the mended program shows that its operation can work.
//!
//! Nothing after a wrong call is reached. So if it comes before the right calls of its procedure,
//! the operation inside seems at first to fail for every call.

use crate::diagnose::{Allowances, Diagnostic, Key, Reserve};
use crate::place::start_of;
use oaam_core::{Expr, Label, View};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Puts `reserves` in the place of the errors among `found` whose forms return in another copy.
pub(super) fn promote(
    view: &View<'_>,
    allowances: &Allowances,
    mut reserves: Vec<Reserve>,
    found: &mut BTreeMap<Key, Diagnostic>,
) {
    if reserves.is_empty() {
        return;
    }
    let mut returning: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for call in view.program.calls.iter().filter(|it| works(view, it.node)) {
        returning.entry(start_of(call.place)).or_default().push(call.node);
    }
    reserves.retain(|reserve| {
        let copies = returning.get(&start_of(reserve.inner));
        copies.is_some_and(|copies| copies.iter().any(|it| !reserve.failing.contains(it)))
    });
    let replaced = |it: &Reserve| (start_of(it.inner), it.diagnostic.finding.code);
    loop {
        let is_due = |it: &mut Reserve| found.get(&replaced(it)).is_some_and(Diagnostic::is_error);
        let due: Vec<Reserve> = reserves.extract_if(.., is_due).collect();
        if due.is_empty() {
            return;
        }
        due.iter().for_each(|reserve| _ = found.remove(&replaced(reserve)));
        let errors = due.into_iter().map(|reserve| reserve.diagnostic);
        found.extend(errors.filter(|it| !allowances.silences(it)).map(|it| (it.key(), it)));
    }
}

/// Whether the written call at `node` returns by itself. One through another name for a built-in, or
/// of a record's procedure, is a sequence whose last part may have been mended.
fn works(view: &View<'_>, node: Label) -> bool {
    let program = view.program;
    let is_mended = program[node].builtin.is_none()
        && matches!(&program[node].expr, Expr::Scope { body, .. }
            if body.last().is_some_and(|&last| program[last].builtin.is_none()));
    !is_mended && view.solution.values(node).next().is_some()
}
