//! Tries the top-level procedures that nothing calls once more, with the data that the top level
//! leaves.
//!
//! The [trial](super::trial) takes that data as unknown, since whoever calls the procedures may
//! have changed it. Mostly nobody has, so what fails with it as it stands is worth a warning.

use super::trial::TopLevelProcedure;
use crate::diagnose::Diagnostic;
use crate::{Certainty, Severity};
use oaam_core::{Expr, Kind, Label, Program, Value, View};

/// Larger programs are left to the trial. With unknown callers they are slow to solve.
const MOST_NODES: usize = 20_000;

/// `program`, which is neither split nor mended, with unknown code calling `procedures` after its
/// top level. There is none for a library, whose exports are called in that way already.
pub(super) fn rehearsal(program: &Program, procedures: &[TopLevelProcedure]) -> Option<Program> {
    let Expr::Scope { vars, mut body } = program[program.root].expr.clone() else { return None };
    let makes_data = |&form: &Label| match program[form].expr {
        Expr::Init { value, .. } => !matches!(program[value].expr, Expr::Lambda(_)),
        _ => false,
    };
    let is_library = program.entries().next().is_some();
    if is_library || program.nodes.len() > MOST_NODES || !body.iter().any(makes_data) {
        return None;
    }
    let (mut program, root) = (program.clone(), program.root);
    body.extend(procedures.iter().map(|procedure| procedure.escape(&mut program)));
    program[root].expr = Expr::Scope { vars, body };
    Some(program)
}

/// The errors of a rehearsal as warnings, but for those about a value that stands in for what is
/// put there later.
pub(super) fn warnings(view: &View<'_>, mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let is_data = |value| !matches!(value, Value::Atom(Kind::False | Kind::Null | Kind::Void));
    let is_about_data = |it: &Diagnostic| {
        it.culprit.is_some_and(|(_, set)| view.solution.sets.values(set).any(is_data))
    };
    found.retain(|it| it.is_error() && is_about_data(it));
    for Diagnostic { finding, .. } in &mut found {
        (finding.severity, finding.certainty) = (Severity::Warning, Certainty::Possible);
        finding.help = Some("this assumes that no other file changes the program's data".into());
    }
    found
}
