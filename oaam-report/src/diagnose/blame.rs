//! Finds the call that is at fault for a failure inside a procedure.
//!
//! In a split program an operation may fail in one copy of its procedure and work in the others.
//! Then the operation is right and some call is wrong. A call is *doomed* if every way through the
//! code that it enters ends at a certain failure. A written call is blamed if all its copies are
//! doomed, and nothing on those ways is at fault itself: so the blame goes to the innermost form
//! that can only fail.

use super::faults::{Fault, Problem};
use super::operations::Operation;
use super::written::WrittenOperation;
use crate::dispatch::Dispatches;
use crate::outline::Outline;
use crate::place::Span;
use oaam_core::{Expr, Kind, Kinds, Label, Value, View};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many nodes are followed from one call. Past that it does not count as doomed.
const FUEL: usize = 2_000;

/// A failure inside the code that a call enters.
#[derive(Clone, Copy)]
pub(super) struct Cause<'a> {
    pub(super) span: Span,
    pub(super) operation: &'a Operation<'a>,
    pub(super) fault: &'a Fault,
}

/// A written call that can only fail.
pub(super) struct Blame<'a> {
    /// Its position among the written operations.
    pub(super) call: usize,
    /// Where its first copy ends; not empty.
    pub(super) causes: Vec<Cause<'a>>,
    /// The operations at which any of its copies end.
    pub(super) explained: Vec<Label>,
    /// Whether some way ends by raising an error on purpose, which the call may be meant to do.
    pub(super) raises: bool,
    /// The next written operation on the way that is doomed too, and so takes the blame instead.
    pub(super) inner: Option<usize>,
}

/// The ways through the code that one copy of a call enters.
#[derive(Default)]
struct Doom<'a> {
    causes: Vec<Cause<'a>>,
    /// The written operations on the way, and at its end.
    passed: Vec<usize>,
    raises: bool,
}

/// The calls that are doomed. Only those that `may_blame` accepts can be at fault.
pub(super) fn blame<'a>(
    view: &View<'_>,
    outline: &Outline,
    dispatches: &Dispatches,
    written: &[WrittenOperation<'a>],
    may_blame: impl Fn(&WrittenOperation<'a>) -> bool,
) -> Vec<Blame<'a>> {
    if !written.iter().flat_map(|it| &it.copies).any(|copy| copy.fatal.is_some()) {
        return Vec::new();
    }
    let stops = |copy: &Operation<'_>| view.solution.labels[copy.root.index()].is_empty();
    let mut stopping = FxHashMap::default();
    for (position, operation) in written.iter().enumerate() {
        let copies = operation.copies.iter().filter(|copy| stops(copy));
        stopping.extend(copies.map(|&copy| (copy.root, (position, copy))));
    }
    let ways = Ways { view, outline, dispatches, written, stopping };
    let doomed = written.iter().enumerate().filter_map(|(position, operation)| {
        // The call that `--call` asks for has no place of its own to be blamed at.
        let is_written = !outline.bodies[outline.owner(operation.copies[0].root)].library;
        let is_candidate =
            operation.copies.iter().all(|it| stops(it)) && is_written && may_blame(operation);
        let dooms = operation.copies.iter().map(|copy| ways.follow(copy.root));
        Some((position, is_candidate.then(|| dooms.collect::<Option<Vec<_>>>())??))
    });
    let doomed: Vec<(usize, Vec<Doom<'a>>)> = doomed.collect();
    let at_fault: FxHashSet<usize> = doomed.iter().map(|(position, _)| *position).collect();
    let calls = doomed.into_iter().filter(|(position, _)| !written[*position].is_fatal());
    let blames = calls.map(|(call, mut dooms)| Blame {
        call,
        inner: dooms
            .iter()
            .flat_map(|it| &it.passed)
            .copied()
            .find(|it| *it != call && at_fault.contains(it)),
        explained: dooms.iter().flat_map(|it| &it.causes).map(|it| it.operation.root).collect(),
        raises: dooms.iter().any(|doom| doom.raises),
        causes: dooms.swap_remove(0).causes,
    });
    blames.collect()
}

struct Ways<'a, 'p> {
    view: &'p View<'p>,
    outline: &'p Outline,
    dispatches: &'p Dispatches,
    written: &'p [WrittenOperation<'a>],
    /// By root: the operations that never return, each with its position in `written`.
    stopping: FxHashMap<Label, (usize, &'a Operation<'a>)>,
}

impl<'a> Ways<'a, '_> {
    /// Follows the nodes that are reached and do not return, from `root` to where they end.
    fn follow(&self, root: Label) -> Option<Doom<'a>> {
        let (program, solution) = (self.view.program, &*self.view.solution);
        let stops = |label: &Label| {
            solution.reached[label.index()] && solution.labels[label.index()].is_empty()
        };
        let (mut doom, mut seen, mut pending) = (Doom::default(), FxHashSet::default(), vec![root]);
        for _ in 0..FUEL {
            let Some(label) = pending.pop() else {
                let is_sure = !doom.causes.iter().all(|cause| self.is_short(cause.fault));
                let is_direct = doom.causes.first().is_some_and(|it| it.operation.root == root);
                let is_doomed = is_sure || is_direct || !self.is_conditional(root);
                return (is_doomed && !doom.causes.is_empty()).then_some(doom);
            };
            if let Some(&(position, operation)) = self.stopping.get(&label) {
                doom.passed.push(position);
                if let Some(fault) = operation.fatal {
                    doom.causes.push(Cause { span: self.written[position].span, operation, fault });
                    continue;
                }
                if matches!(operation.builtin, Some("error" | "raise" | "assert")) {
                    doom.raises = true;
                    continue;
                }
            }
            let (expr, before) = (&program[label].expr, pending.len());
            pending.extend(expr.children().rev().filter(stops));
            // A reference with no value is on a path that is never taken.
            if pending.len() > before || matches!(expr, Expr::Ref { .. }) {
                continue;
            }
            // Anything else leaves by a continuation or `exit`, or is a failure that is not certain.
            let targets = &self.dispatches[*self.dispatches.by_label.get(&label)?].targets;
            targets.first()?;
            let bodies = targets.iter().map(|&body| self.outline.bodies[body].root);
            pending.extend(bodies.filter(|&body| seen.insert(body)));
        }
        None
    }

    /// Whether a list or a vector is too short. A count that goes with it may keep a run from a call
    /// that is under a test, as in `(if (= n 0) (car l) (nth (cdr l) (- n 1)))`.
    fn is_short(&self, fault: &Fault) -> bool {
        let has_null = |set| self.view.solution.sets.contains(set, Value::Atom(Kind::Null));
        match &fault.problem {
            Problem::Type { values, expected, .. } => {
                has_null(*values) && expected.kinds() == Kinds::PAIR
            }
            problem => matches!(problem, Problem::Index { .. }),
        }
    }

    /// Whether `node` is under a test of the user's in its own procedure.
    fn is_conditional(&self, node: Label) -> bool {
        let (program, outline) = (self.view.program, self.outline);
        let around = std::iter::successors(Some(node), |&label| outline.parent(label));
        let mut around = around.take_while(|&label| outline.owner(label) == outline.owner(node));
        around.any(|label| {
            matches!(program[label].expr, Expr::If { .. }) && program[label].place.is_some()
        })
    }
}
