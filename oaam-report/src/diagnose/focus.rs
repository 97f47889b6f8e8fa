//! The part of a program that a diagnosis is about.

use super::Diagnostic;
use crate::place::{Span, start_of};

/// Which code can be at fault.
#[derive(Debug)]
pub(crate) enum Focus {
    Everything,
    /// Only these spans, which are sorted and apart. The code outside has other callers, which the
    /// solution does not show.
    Within(Vec<Span>),
}

impl Focus {
    pub(crate) fn on(spans: impl IntoIterator<Item = Span>) -> Focus {
        let mut spans: Vec<Span> = spans.into_iter().collect();
        spans.sort_by_key(|span| start_of(*span));
        spans.dedup_by(|later, earlier| later.file == earlier.file && later.start < earlier.end);
        Focus::Within(spans)
    }

    pub(crate) fn covers(&self, span: Span) -> bool {
        let Focus::Within(spans) = self else { return true };
        let after = spans.partition_point(|it| start_of(*it) <= start_of(span));
        spans[..after].last().is_some_and(|it| it.file == span.file && span.start < it.end)
    }

    /// Whether `diagnostic` counts. What is said of names needs the whole program in view.
    pub(crate) fn has(&self, diagnostic: &Diagnostic) -> bool {
        let finding = &diagnostic.finding;
        let is_failure = matches!(finding.code, "type" | "arity" | "not-procedure" | "index");
        matches!(self, Focus::Everything) || (is_failure && self.covers(finding.place.span))
    }
}
