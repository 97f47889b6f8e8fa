//! The part of a program that a diagnosis is about.

use super::Diagnostic;
use crate::place::{Span, start_of};
use oaam_core::FileId;
use rustc_hash::FxHashSet;

/// Which code can be at fault. The default is all of it, without notes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Focus {
    /// Only these spans, which are sorted and apart. The code outside has other callers, which the
    /// solution does not show.
    within: Option<Vec<Span>>,
    /// The files in which only errors count.
    pub(crate) dependencies: FxHashSet<FileId>,
    /// Whether the failures that are only possible count.
    pub(crate) has_notes: bool,
}

impl Focus {
    /// This focus, narrowed to `spans`.
    pub(crate) fn on(&self, spans: impl IntoIterator<Item = Span>) -> Focus {
        let mut spans: Vec<Span> = spans.into_iter().collect();
        spans.sort_by_key(|span| start_of(*span));
        spans.dedup_by(|later, earlier| later.file == earlier.file && later.start < earlier.end);
        Focus { within: Some(spans), ..self.clone() }
    }

    pub(crate) fn is_narrowed(&self) -> bool {
        self.within.is_some()
    }

    /// Whether more than errors count at `span`.
    pub(crate) fn asks_about(&self, span: Span) -> bool {
        !self.dependencies.contains(&span.file) && self.covers(span)
    }

    pub(crate) fn covers(&self, span: Span) -> bool {
        let Some(spans) = &self.within else { return true };
        let after = spans.partition_point(|it| start_of(*it) <= start_of(span));
        spans[..after].last().is_some_and(|it| it.file == span.file && span.start < it.end)
    }

    /// Whether `diagnostic` counts. What is said of names needs the whole program in view.
    pub(crate) fn has(&self, diagnostic: &Diagnostic) -> bool {
        let finding = &diagnostic.finding;
        let is_failure = matches!(finding.code, "type" | "arity" | "not-procedure" | "index");
        !self.is_narrowed() || (is_failure && self.covers(finding.place.span))
    }
}
