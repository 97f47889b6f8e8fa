//! Decides what is said of each written operation: an error, a warning, a note, or nothing.

use super::blame::{self, Blame, Cause};
use super::faults::Problem;
use super::written::WrittenOperation;
use super::wording::{Wording, quoted};
use super::{Diagnostic, Focus, notices};
use crate::dispatch::Dispatches;
use crate::outline::Outline;
use crate::place::Files;
use crate::{Certainty, Severity};
use oaam_core::{Callee, Expr, Label, View};
use rustc_hash::FxHashSet;

/// The diagnostics of the `written` operations. Those outside `focus` are not at fault.
pub(super) fn diagnostics(
    view: &View<'_>,
    outline: &Outline,
    dispatches: &Dispatches,
    files: &Files,
    written: &[WrittenOperation<'_>],
    focus: &Focus,
) -> Vec<Diagnostic> {
    let maybe_syntax = notices::maybe_syntax(view.program, outline);
    let may_blame = |operation: &WrittenOperation<'_>| {
        let is_called_by_user = |root: Label| !outline.bodies[outline.owner(root)].library;
        let first = operation.copies[0];
        focus.covers(operation.span)
            && !maybe_syntax[first.root.index()]
            && (first.fatal.is_some() || is_called_by_user(first.root))
    };
    let blames = blame::blame(view, outline, dispatches, written, may_blame);
    let explained: FxHashSet<_> = blames.iter().flat_map(|blame| &blame.explained).collect();
    let mut wording = Wording::new(view, files);
    let blamed = blames.iter().map(|it| at_call(view, &mut wording, &written[it.call], it));
    let mut diagnostics: Vec<Diagnostic> = blamed.collect();
    for operation in written {
        let (span, first) = (operation.span, operation.copies[0]);
        if let Some(fault) = first.fatal.filter(|_| operation.is_fatal() && may_blame(operation)) {
            diagnostics.push(wording.diagnostic(span, first, fault, Certainty::Definite));
            continue;
        }
        let mut seen = FxHashSet::default();
        for copy in operation.copies.iter().filter(|copy| !explained.contains(&copy.root)) {
            for fault in copy.faults.iter().filter(|fault| seen.insert(fault.problem.test())) {
                diagnostics.push(wording.diagnostic(span, copy, fault, Certainty::Possible));
            }
        }
    }
    diagnostics
}

/// The failure inside, told at the `call` that is to blame for it.
fn at_call(
    view: &View<'_>,
    wording: &mut Wording<'_, '_>,
    call: &WrittenOperation<'_>,
    blame: &Blame<'_>,
) -> Diagnostic {
    let (program, root) = (view.program, call.copies[0].root);
    // Of several failures, that of a plain type test says the most.
    let is_type = |cause: &&Cause<'_>| matches!(cause.fault.problem, Problem::Type { .. });
    let Cause { span, operation, fault } =
        *blame.causes.iter().find(is_type).unwrap_or(&blame.causes[0]);
    let mut out = wording.diagnostic(span, operation, fault, Certainty::Definite);
    let written = program.calls.iter().find(|it| it.node == root);
    let callee = match written.map(|it| &it.callee) {
        Some(&Callee::Node(operator)) => match program[operator].expr {
            Expr::Ref { var, .. } => Some(program[var].name.as_str()),
            _ => None,
        },
        _ => call.copies[0].builtin,
    };
    let callee = callee.map(|name| format!(" of {}", quoted(name))).unwrap_or_default();
    let otherwise = if blame.raises { " or raise an error" } else { "" };
    let inside = std::mem::take(&mut out.finding.message);
    out.finding.message = format!("this call{callee} can only fail{otherwise}: {inside}");
    out.finding.place = wording.files.place(call.span);
    (out.label, out.cause) = ("can only fail".to_owned(), Some(span));
    out.notes.insert(0, (span, inside));
    if blame.raises {
        (out.finding.certainty, out.finding.severity) = (Certainty::Possible, Severity::Warning);
    }
    // The argument is pointed at if the wrong values are all that it passes.
    let wrong = out.culprit.map(|(_, values)| values);
    let mut args = written.into_iter().flat_map(|call| &call.args);
    let argument = args.find(|arg| Some(view.solution.labels[arg.index()]) == wrong);
    let place = argument.and_then(|&arg| program[arg].place);
    out.operand = place.zip(out.operand.take().map(|(_, what)| what));
    out
}
