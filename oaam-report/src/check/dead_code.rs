//! Warnings: procedures that are never called, and branches that are never taken.

use crate::diagnose::{Diagnostic, quoted};
use crate::outline::Outline;
use crate::place::{Files, Span, start_of};
use oaam_core::{Expr, Kind, Label, LambdaId, Origin, Program, Value, View};
use rustc_hash::FxHashSet;

/// The warnings about reached code that the user wrote outside macros. Nothing is said of the
/// `excused` procedures, nor of what is in them.
pub(super) fn warnings(
    view: &View<'_>,
    outline: &Outline,
    files: &Files,
    excused: &FxHashSet<LambdaId>,
) -> Vec<Diagnostic> {
    let (program, solution) = (view.program, &*view.solution);
    let reached = |label: Label| solution.reached[label.index()];
    // A macro may copy the user's code, which is dead only if every copy is.
    let (mut live, mut called) = (FxHashSet::default(), FxHashSet::default());
    for &label in outline.preorder.iter().filter(|&&label| reached(label)) {
        let node = &program[label];
        live.extend(node.place.filter(|_| node.origin.is_written()).map(start_of));
        if let Expr::Lambda(id) = node.expr
            && program[id].clauses.iter().any(|clause| reached(clause.body))
        {
            called.extend(program[id].place.map(start_of));
        }
    }
    // By label: whether it is excused, and whether the nearest written form is a macro's.
    let mut context = vec![(false, false); program.nodes.len()];
    let excused: FxHashSet<_> = excused.iter().map(|&id| program.original(id)).collect();
    let mut warnings = Vec::new();
    for &label in outline.preorder.iter().filter(|&&label| reached(label)) {
        let node = &program[label];
        let (mut is_excused, mut in_macro) =
            outline.parent(label).map_or((false, false), |it| context[it.index()]);
        is_excused |=
            matches!(node.expr, Expr::Lambda(id) if excused.contains(&program.original(id)));
        in_macro = if node.origin.is_written() { node.origin == Origin::Macro } else { in_macro };
        context[label.index()] = (is_excused, in_macro);
        match node.expr {
            _ if is_excused || in_macro => {}
            Expr::Lambda(id) if program[id].origin == Origin::Source => {
                let uncalled = program[id].place.filter(|&span| !called.contains(&start_of(span)));
                warnings.extend(uncalled.map(|span| never_called(program, files, id, span)));
            }
            Expr::If { test, then, otherwise }
                if node.origin != Origin::Library && reached(then) != reached(otherwise) =>
            {
                let (dead, always) =
                    if reached(then) { (otherwise, "true") } else { (then, "false") };
                if let Some(span) = branch(program, test, dead)
                    && !live.contains(&start_of(span))
                {
                    let message =
                        format!("this branch is never taken: its test is always {always}");
                    let mut warning =
                        Diagnostic::warning(files, span, "dead-branch", message, "never reached");
                    let test = program[test].place.filter(|_| program[test].origin.is_written());
                    warning.operand = test.map(|span| (span, format!("always {always}")));
                    warnings.push(warning);
                }
            }
            _ => {}
        }
    }
    warnings
}

fn never_called(program: &Program, files: &Files, lambda: LambdaId, span: Span) -> Diagnostic {
    let name = program[lambda].name.as_deref().map_or("this procedure".to_owned(), quoted);
    Diagnostic::warning(
        files,
        span,
        "never-called",
        format!("{name} is never called"),
        "never called",
    )
}

/// The first code that the user wrote in a dead branch, unless the branch is dead by design.
fn branch(program: &Program, test: Label, dead: Label) -> Option<Span> {
    let is_false = |label: Label| {
        matches!(program[label].expr, Expr::Const { value: Value::Atom(Kind::False), .. })
    };
    if (is_false(test) && is_false(dead)) || raises(program, dead) {
        return None;
    }
    let mut pending = vec![dead];
    while let Some(label) = pending.pop() {
        let node = &program[label];
        match (node.origin, node.builtin.and_then(|id| program[id].call)) {
            (Origin::Macro, _) => return None,
            (Origin::Source, _) => return node.place,
            (_, Some(call)) => return Some(program.calls[call as usize].place),
            _ => pending.extend(node.expr.children().rev()),
        }
    }
    None
}

/// Whether a branch ends by reporting an error: it is there in the hope of not being taken.
fn raises(program: &Program, mut label: Label) -> bool {
    loop {
        let node = &program[label];
        if let Some(id) = node.builtin {
            return matches!(&*program[id].name, "error" | "raise" | "assert" | "exit");
        }
        label = match &node.expr {
            Expr::Scope { body, .. } => body[body.len() - 1],
            Expr::Let { body, .. } => *body,
            // The user's own way to report one is not reached either, so only its name can tell.
            Expr::Call { operator, .. } => {
                return matches!(program[*operator].expr, Expr::Ref { var, .. }
                    if program[var].name.contains("error"));
            }
            _ => return false,
        };
    }
}
