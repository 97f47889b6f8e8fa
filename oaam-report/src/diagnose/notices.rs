//! Findings from what the front end noticed: unbound names, missing imports and `eval`.

use super::Diagnostic;
use super::wording::MAX_NAME;
use crate::format::clipped;
use crate::outline::Outline;
use crate::place::Files;
use crate::{Certainty, Severity};
use oaam_core::{Expr, Label, Program, Subject, View};

pub(super) fn diagnostics(
    view: &View<'_>,
    files: &Files,
    is_exposed: impl Fn(Label) -> bool,
) -> Vec<Diagnostic> {
    let diagnostics = view.program.notices.iter().filter_map(|notice| {
        let reached = notice.node.is_none_or(|node| view.solution.reached[node.index()]);
        let warning = |code, message, label| {
            Diagnostic::warning(files, notice.place, code, message, label)
        };
        match &notice.subject {
            Subject::Unbound { name, suggestion, help, excused } => {
                let message = format!("`{}` is not defined", clipped(name, MAX_NAME));
                let mut diagnostic = warning("unbound", message, "not defined");
                let finding = &mut diagnostic.finding;
                if *excused {
                    if suggestion.is_none() {
                        finding.severity = Severity::Note;
                    }
                    finding.message += ", unless code that the analysis cannot see defines it";
                    diagnostic.speculative = true;
                } else if !reached {
                    finding.message += ", but this use is never reached";
                } else if notice.node.is_none_or(&is_exposed) {
                    (finding.certainty, finding.severity) = (Certainty::Definite, Severity::Error);
                } else {
                    finding.message += ", but a handler is there to catch the error";
                }
                let suggestion = suggestion.iter().map(|name| format!("did you mean `{name}`?"));
                finding.help = suggestion.chain(help.clone()).reduce(|all, more| all + " " + &more);
                Some(diagnostic)
            }
            Subject::UnknownKeyword { procedure, name, known } => {
                let [procedure, name] = [procedure, name].map(|it| clipped(it, MAX_NAME));
                let message = format!("`{procedure}` does not take the keyword `#:{name}`");
                let mut diagnostic = warning("arity", message, "unknown keyword");
                let finding = &mut diagnostic.finding;
                if reached && notice.node.is_none_or(&is_exposed) {
                    (finding.certainty, finding.severity) = (Certainty::Definite, Severity::Error);
                }
                let known = known.iter().map(|it| format!("`#:{}`", clipped(it, MAX_NAME)));
                let known = known.reduce(|all, next| all + ", " + &next);
                finding.help = known.map(|known| format!("it takes {known}"));
                Some(diagnostic)
            }
            Subject::NotImported { name, library } => {
                let message = format!("`{}` is not imported", clipped(name, MAX_NAME));
                let mut diagnostic = warning("unbound", message, "not imported");
                diagnostic.finding.help = library.as_ref().map(|it| format!("import {it}"));
                Some(diagnostic)
            }
            Subject::Unseen { message, help } => {
                let mut diagnostic = warning("unseen-code", message.clone(), "taken as unknown");
                diagnostic.finding.help.clone_from(help);
                Some(diagnostic)
            }
            Subject::MissingImport(library) => {
                let message = format!(
                    "the library {library} was not found, so the names that it may supply are unknown"
                );
                let mut diagnostic = warning("missing-import", message, "not found");
                diagnostic.finding.help = Some("name the folder that holds it with -I".to_owned());
                Some(diagnostic)
            }
            Subject::Eval { sees_top_level } if reached => {
                let lost = match sees_top_level {
                    true => "it may call, read and change every top-level variable",
                    false => "it may call and change whatever it is given",
                };
                let message = format!(
                    "the analysis cannot see the code that runs here: its result is unknown, and {lost}"
                );
                Some(warning("eval", message, "runs unknown code"))
            }
            Subject::Eval { .. } => None,
        }
    });
    diagnostics.collect()
}

/// By label: whether it is an operand of a name that is unknown, and no mere misspelling. That name
/// may be a macro's, and its operands then no expressions at all.
pub(super) fn maybe_syntax(program: &Program, outline: &Outline) -> Vec<bool> {
    let mut inside = vec![false; program.nodes.len()];
    for notice in &program.notices {
        if let (Subject::Unbound { excused, suggestion, .. }, Some(name)) =
            (&notice.subject, notice.node)
            && (*excused || suggestion.is_none())
            && let Some(call) = outline.parent(name)
            && matches!(program[call].expr, Expr::Call { operator, .. } if operator == name)
        {
            inside[call.index()] = true;
        }
    }
    for &label in &outline.preorder {
        inside[label.index()] |= outline.parent(label).is_some_and(|it| inside[it.index()]);
    }
    inside
}
