//! From a solution to findings.
//!
//! [`faults`] says how each single node may fail. [`operations`] gathers nodes into what the user
//! wrote, where a call of `map` is one operation, and joins the copies that macros and splitting
//! made of it. A certain failure is an error unless [`guards`] finds that it leans on something that
//! the analysis could not decide, or [`blame`] that a call is at fault. [`verdicts`] decides that,
//! and [`wording`] puts the result into words.

mod access;
mod allow;
mod blame;
mod contradictions;
mod declared;
mod expected;
mod faults;
mod focus;
mod guards;
mod handlers;
mod insides;
mod likely;
mod lists;
mod miscounts;
mod notices;
mod operations;
mod parameters;
mod vectors;
mod verdicts;
mod wording;
mod written;

pub(crate) use allow::Allowances;
pub(crate) use faults::Test;
pub(crate) use focus::Focus;
pub(crate) use miscounts::miscounts;
pub(crate) use operations::{library_owns, library_unit, operation_place, operation_roots};
pub(crate) use parameters::{is_parameter, is_private, is_request, parameter_of};
pub(crate) use vectors::has_constant_index;
pub(crate) use verdicts::Reserve;
pub(crate) use wording::{phrase, quoted, record};

use crate::dispatch::Dispatches;
use crate::outline::Outline;
use crate::place::{Files, Span, start_of};
use crate::{Certainty, Finding, Severity};
use guards::Guards;
use oaam_core::{Label, SetId, View};
use operations::Operation;
use std::cmp::Reverse;
use verdicts::Verdicts;

/// The start of a finding's place, and its code.
pub(crate) type Key = ((u32, u32), &'static str);

/// A finding, with what it takes to show it in the source.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostic {
    pub(crate) finding: Finding,
    /// A few words to put under its place.
    pub(crate) label: String,
    /// The argument or operator at fault, and what it is.
    pub(crate) operand: Option<(Span, String)>,
    /// Other places that explain it.
    pub(crate) notes: Vec<(Span, String)>,
    /// The node that gives the wrong values, and those values.
    pub(crate) culprit: Option<(Label, SetId)>,
    /// The other places that it is about: where a blamed call fails, or a likely bug starts.
    pub(crate) causes: Vec<Span>,
    /// Whether an unknown value is to blame.
    pub(crate) speculative: bool,
    /// Orders possible failures: the least says the most.
    pub(crate) vagueness: [usize; 3],
}

impl Diagnostic {
    pub(crate) fn new(finding: Finding, label: impl Into<String>) -> Diagnostic {
        let label = label.into();
        let (operand, notes, culprit, causes, speculative, vagueness) = Default::default();
        Diagnostic { finding, label, operand, notes, culprit, causes, speculative, vagueness }
    }

    pub(crate) fn warning(
        files: &Files,
        span: Span,
        code: &'static str,
        message: String,
        label: &str,
    ) -> Diagnostic {
        let (certainty, severity) = (Certainty::Possible, Severity::Warning);
        let place = files.place(span);
        Diagnostic::new(Finding { place, code, certainty, severity, message, help: None }, label)
    }

    pub(crate) fn is_error(&self) -> bool {
        self.finding.severity == Severity::Error
    }

    /// Of two sightings of one problem, the one that weighs more is shown.
    pub(crate) fn weight(&self) -> u8 {
        match self.finding.severity {
            Severity::Note => 0,
            Severity::Warning => 1,
            Severity::Error => 2,
        }
    }

    /// Orders by source, and is equal for two sightings of one problem.
    pub(crate) fn key(&self) -> Key {
        (start_of(self.finding.place.span), self.finding.code)
    }
}

#[derive(Debug)]
pub(crate) struct Diagnosis {
    /// In source order, with those that a comment silences.
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) reserves: Vec<Reserve>,
    /// The operations that fail, with no handler around them, and never return.
    pub(crate) dead_ends: Vec<Label>,
}

/// The findings of a report.
pub(crate) fn diagnose(view: &mut View<'_>, outline: &Outline, files: &Files) -> Diagnosis {
    diagnose_with(view, outline, files, None)
}

/// With the `focus` of a check, it also looks for likely bugs and for contradictions.
pub(crate) fn diagnose_with(
    view: &mut View<'_>,
    outline: &Outline,
    files: &Files,
    focus: Option<&Focus>,
) -> Diagnosis {
    let dispatches = Dispatches::new(view, outline);
    let faults = faults::find(view, outline, &dispatches);
    let exposed = handlers::exposed_bodies(view, outline, &dispatches);
    let is_exposed = |label: Label| exposed[outline.owner(label)];
    let mut operations = operations::gather(view, outline, &dispatches, &faults);

    if operations.iter().any(|(_, operation)| operation.fatal.is_some()) {
        let guards = Guards::new(view, outline, &dispatches);
        for (_, Operation { root, fatal, .. }) in &mut operations {
            fatal.take_if(|fault| guards.shield(*root, fault));
        }
    }
    // A caught copy is no bug, but may show that its operation does not always fail.
    operations.retain(|(_, operation)| is_exposed(operation.root) || operation.fatal.is_none());
    for (_, caught) in operations.iter_mut().filter(|(_, it)| !is_exposed(it.root)) {
        caught.faults.clear();
    }
    let fails = operations.iter().filter(|(_, operation)| !operation.faults.is_empty());
    let dead_ends = fails.map(|(_, operation)| operation.root);
    let dead_ends = dead_ends.filter(|it| view.solution.labels[it.index()].is_empty()).collect();

    let mut diagnostics = notices::diagnostics(view, files, is_exposed);
    let written = written::join_copies(view.solution, &operations);
    let likely = focus.map(|it| likely::find(view, outline, &written, it)).unwrap_or_default();
    let mut everything = Focus::default();
    everything.has_notes = true;
    let (is_check, focus) = (focus.is_some(), focus.unwrap_or(&everything));
    let maybe_syntax = notices::maybe_syntax(view.program, outline);
    let verdicts = Verdicts { view, outline, dispatches: &dispatches, files, focus, maybe_syntax };
    let (of_operations, reserves) = verdicts.of_operations(&written, &likely);
    diagnostics.extend(of_operations);
    if is_check {
        diagnostics.extend(verdicts.of_contradictions(is_exposed));
    }
    diagnostics.retain(|diagnostic| focus.has(diagnostic));
    diagnostics.sort_by_key(|it| (it.key(), Reverse(it.weight())));
    diagnostics.dedup_by_key(|diagnostic| diagnostic.key());
    Diagnosis { diagnostics, reserves, dead_ends }
}
