//! Decides what is said of each written operation: an error, a warning, a note, or nothing.

use super::blame::{self, Blame, Cause};
use super::faults::Problem;
use super::guards::Guards;
use super::likely::{Likely, Suspicion};
use super::operations::Operation;
use super::wording::{Wording, quoted};
use super::written::WrittenOperation;
use super::{Diagnostic, Focus, contradictions};
use crate::dispatch::Dispatches;
use crate::outline::{Outline, TOP_LEVEL};
use crate::place::{Files, Span};
use crate::{Certainty, Severity};
use oaam_core::{Callee, Expr, Label, SourceCall, View};
use rustc_hash::{FxHashMap, FxHashSet};

/// The error of a call that is not blamed, because a form inside seems to fail for every call.
#[derive(Debug)]
pub(crate) struct Reserve {
    pub(crate) diagnostic: Diagnostic,
    /// That form, and those of its copies that are reached.
    pub(crate) inner: Span,
    pub(crate) failing: Vec<Label>,
}

/// What the verdicts on one solution are made from.
pub(super) struct Verdicts<'a, 'v> {
    pub(super) view: &'a View<'v>,
    pub(super) outline: &'a Outline,
    pub(super) dispatches: &'a Dispatches,
    pub(super) files: &'a Files,
    pub(super) focus: &'a Focus,
    /// By label: whether it may be an operand of an unknown macro, and so no expression at all.
    pub(super) maybe_syntax: Vec<bool>,
}

impl Verdicts<'_, '_> {
    /// The errors and the possible failures of the `written` operations, and a warning for each
    /// origin among the `likely` bugs that no error accounts for. Then the reserves.
    pub(super) fn of_operations(
        &self,
        written: &[WrittenOperation<'_>],
        likely: &[Likely<'_>],
    ) -> (Vec<Diagnostic>, Vec<Reserve>) {
        let may_blame = |it: &WrittenOperation<'_>| self.may_blame(it.span, it.copies[0].root);
        let blames = blame::blame(self.view, self.outline, self.dispatches, written, may_blame);
        // A dependency is written for other callers too, so a branch of it that fails on the values of
        // this program is as a rule one that they never take. It counts if it dooms code that runs.
        let is_near = |it: &WrittenOperation<'_>| {
            !self.focus.dependencies.contains(&it.span.file)
                || self.outline.owner(it.copies[0].root) == TOP_LEVEL
        };
        let near = blames.iter().filter(|blame| is_near(&written[blame.call]));
        let dooming: FxHashSet<Label> = near.flat_map(|blame| &blame.explained).copied().collect();
        let (mut blames, mut outer): (Vec<_>, Vec<_>) =
            blames.into_iter().partition(|it| it.inner.is_none());
        blames.retain(|blame| blame.explained.iter().any(|it| dooming.contains(it)));
        let counts = |it: &WrittenOperation<'_>| {
            is_near(it) || it.copies.iter().any(|copy| dooming.contains(&copy.root))
        };
        outer.retain(|blame| !blame.raises);
        let explained: FxHashSet<_> = blames.iter().flat_map(|blame| &blame.explained).collect();
        let mut wording = Wording::new(self.view, self.files);
        let mut diagnostics = self.of_blames(&mut wording, written, &blames);
        let likely = likely.iter().filter(|it| !explained.contains(&it.operation.root));
        diagnostics.extend(self.of_likely(&mut wording, likely.collect()));
        for operation in written {
            let (span, first) = (operation.span, operation.copies[0]);
            if let Some(fault) = first
                .fatal
                .filter(|_| operation.is_fatal() && may_blame(operation) && counts(operation))
            {
                diagnostics.push(wording.diagnostic(span, first, fault, Certainty::Definite));
                continue;
            }
            if !self.focus.has_notes || !self.focus.asks_about(span) {
                continue;
            }
            let mut seen = FxHashSet::default();
            for copy in operation.copies.iter().filter(|copy| !explained.contains(&copy.root)) {
                for fault in copy.faults.iter().filter(|fault| seen.insert(fault.problem.test())) {
                    diagnostics.push(wording.diagnostic(span, copy, fault, Certainty::Possible));
                }
            }
        }
        let reserves = self.of_blames(&mut wording, written, &outer).into_iter().zip(&outer);
        let reserves = reserves.filter_map(|(diagnostic, blame)| {
            let inner = &written[blame.inner?];
            let failing = inner.copies.iter().map(|copy| copy.root).collect();
            Some(Reserve { diagnostic, inner: inner.span, failing })
        });
        (diagnostics, reserves.collect())
    }

    /// The errors of the calls that contradict what is known of an argument, if they are exposed.
    pub(super) fn of_contradictions(&self, is_exposed: impl Fn(Label) -> bool) -> Vec<Diagnostic> {
        let (program, mut wording) = (self.view.program, Wording::new(self.view, self.files));
        let found = contradictions::find(self.view).into_iter();
        let found = found
            .filter(|(call, _)| is_exposed(call.node) && self.may_blame(call.place, call.node));
        let diagnostics = found.filter_map(|(call, fault)| {
            let (used, root) = (program[fault.node].builtin, fault.node);
            let builtin = used.map(|id| program[id].name.as_str());
            let span = used.map_or(program[root].place, |id| program[id].place)?;
            let operation = Operation { root, builtin, faults: Vec::new(), fatal: None };
            let mut out = wording.diagnostic(span, &operation, &fault, Certainty::Definite);
            if span != call.place {
                self.move_to_call(&mut out, call.place, Some(call), "can only fail");
            }
            Some(out)
        });
        diagnostics.collect()
    }

    fn may_blame(&self, span: Span, root: Label) -> bool {
        self.focus.covers(span) && !self.maybe_syntax[root.index()]
    }

    fn of_blames(
        &self,
        wording: &mut Wording<'_, '_>,
        written: &[WrittenOperation<'_>],
        blames: &[Blame<'_>],
    ) -> Vec<Diagnostic> {
        if blames.is_empty() {
            return Vec::new();
        }
        let (program, solution) = (self.view.program, &*self.view.solution);
        let calls: FxHashMap<_, _> = program.calls.iter().map(|call| (call.node, call)).collect();
        let diagnostics = blames.iter().map(|blame| {
            // Of several failures, that of a plain type test says the most.
            let is_type = |cause: &&Cause<'_>| matches!(cause.fault.problem, Problem::Type { .. });
            let cause = blame.causes.iter().find(is_type).unwrap_or(&blame.causes[0]);
            let mut out =
                wording.diagnostic(cause.span, cause.operation, cause.fault, Certainty::Definite);
            let blamed = &written[blame.call];
            let call = calls.get(&blamed.copies[0].root).copied();
            let outcome =
                if blame.raises { "can only fail or raise an error" } else { "can only fail" };
            self.move_to_call(&mut out, blamed.span, call, outcome);
            out.causes = blame.causes.iter().map(|cause| cause.span).collect();
            if blame.raises {
                (out.finding.certainty, out.finding.severity) =
                    (Certainty::Possible, Severity::Warning);
            }
            // An argument is pointed at if the wrong values are all that it passes.
            let wrong = out.culprit.map(|(_, values)| values);
            let mut args = call.into_iter().flat_map(|call| &call.args);
            let argument = args.find(|arg| Some(solution.labels[arg.index()]) == wrong);
            let place = argument.and_then(|&arg| program[arg].place);
            out.operand = place.zip(out.operand.take().map(|(_, what)| what));
            out
        });
        diagnostics.collect()
    }

    /// Tells a failure at the call that is at `span`, with the operation that fails as a note.
    fn move_to_call(
        &self,
        failure: &mut Diagnostic,
        span: Span,
        call: Option<&SourceCall>,
        outcome: &str,
    ) {
        let program = self.view.program;
        let callee = call.and_then(|call| match call.callee {
            Callee::Builtin(id) => Some(&program[id].name),
            Callee::Node(operator) => match program[operator].expr {
                Expr::Ref { var, .. } => Some(&program[var].name),
                _ => None,
            },
        });
        let callee = callee.map(|name| format!(" of {}", quoted(name))).unwrap_or_default();
        let finding = &mut failure.finding;
        let (inside, cause) = (std::mem::take(&mut finding.message), finding.place.span);
        finding.message = format!("this call{callee} {outcome}: {inside}");
        finding.place = self.files.place(span);
        (failure.label, failure.causes) = (outcome.to_owned(), vec![cause]);
        failure.notes.insert(0, (cause, inside));
    }

    fn of_likely(
        &self,
        wording: &mut Wording<'_, '_>,
        mut likely: Vec<&Likely<'_>>,
    ) -> Vec<Diagnostic> {
        likely.retain(|it| self.may_blame(it.span, it.operation.root));
        if likely.is_empty() {
            return Vec::new();
        }
        let (program, mut told) = (self.view.program, FxHashSet::default());
        let guards = Guards::new(self.view, self.outline, self.dispatches);
        let warnings = likely.into_iter().filter_map(|it| {
            let origin = program[it.origin].place.filter(|origin| !told.contains(origin))?;
            if self.maybe_syntax[it.origin.index()] || guards.shield(it.operation.root, &it.fault) {
                return None;
            }
            told.insert(origin);
            let mut out = wording.diagnostic(it.span, it.operation, &it.fault, Certainty::Possible);
            let note = match (it.suspicion, program[it.origin].builtin) {
                (Suspicion::NoValue, None) => "this has no value if no branch is taken".to_owned(),
                (Suspicion::NoValue, Some(id)) => {
                    format!("{} has no value", quoted(&program[id].name))
                }
                (Suspicion::FalseForList | Suspicion::FalseBaseCase, _) => {
                    "#f comes from here, and is not the empty list".to_owned()
                }
                (Suspicion::Stray(kind) | Suspicion::StrayTail(kind), _) => {
                    format!("{} comes from here", kind.noun())
                }
            };
            out.notes.push((origin, note));
            (out.finding.severity, out.culprit, out.causes) =
                (Severity::Warning, None, vec![origin]);
            Some(out)
        });
        warnings.collect()
    }
}
