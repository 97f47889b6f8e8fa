//! How little a possible failure says. One `#f` among pairs is worth a look; a value that may be
//! anything mostly shows where the analysis lost track.

use crate::diagnose::Diagnostic;
use oaam_core::{Kinds, SetId, Value, View};

/// Sets a possible failure's rank among the others, and whether an unknown value is its cause.
pub(super) fn assess(view: &View<'_>, note: &mut Diagnostic) {
    let Some((operand, wrong)) = note.culprit else { return };
    let (sets, all) = (&view.solution.sets, view.solution.labels[operand.index()]);
    let kinds = |set: SetId| {
        let kinds = sets.values(set).filter_map(|value| value.kind(view.program));
        kinds.fold(Kinds::NONE, |all, kind| all | Kinds::of(kind)).iter().count()
    };
    // Unknown code may return whatever it was given, so nothing beside an unknown value is news.
    note.speculative |= sets.contains(all, Value::Opaque);
    if !note.speculative {
        note.vagueness = [kinds(wrong), kinds(all), sets.values(wrong).count()];
    }
}
