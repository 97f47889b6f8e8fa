//! Which code may run with no exception handler around it.

use super::expected::is_meant_to_fail;
use crate::dispatch::Dispatches;
use crate::outline::{BodyId, Outline, TOP_LEVEL};
use oaam_core::{Expr, Label, Origin, SetId, Value, View};

/// By body: whether it is reached other than through the thunk of a `guard` or of
/// `with-exception-handler`, or one in which a macro hands unknown code an operand that is
/// [meant to fail](super::expected).
pub(super) fn exposed_bodies(
    view: &View<'_>,
    outline: &Outline,
    dispatches: &Dispatches,
) -> Vec<bool> {
    let program = view.program;
    let is_guarded = |label: Label| matches!(program[label].expr, Expr::Call { guarded: true, .. });
    let bodies_of = |set: SetId| {
        let closures = view.solution.sets.values(set).filter_map(|value| match value {
            Value::Closure(lambda) => Some(lambda),
            _ => None,
        });
        closures.flat_map(|id| (0..program[id].clauses.len()).map(move |it| outline.clause(id, it)))
    };
    let is_wrapper = |body: BodyId| {
        outline.bodies[body].lambda.map(|id| &program[id]).is_some_and(|lambda| {
            let is_thunk =
                lambda.clauses.iter().all(|it| it.params.is_empty() && it.rest.is_none());
            let mut nodes = program.subtree(outline.bodies[body].root).map(|it| &program[it]);
            let mut operand = || nodes.find(|node| node.origin == Origin::Source)?.place;
            is_thunk
                && lambda.origin == Origin::Macro
                && operand().is_some_and(|span| is_meant_to_fail(program, span))
        })
    };
    if !dispatches.by_label.keys().any(|&label| is_guarded(label))
        && !bodies_of(view.solution.escaped).any(is_wrapper)
    {
        return vec![true; outline.bodies.len()];
    }
    // Failures call the handlers, through the procedure that raises.
    let raise = program.failure.as_ref().map(|it| view.solution.variables[it.raise.index()]);
    let mut pending: Vec<BodyId> = vec![TOP_LEVEL];
    pending.extend(bodies_of(view.solution.escaped).filter(|&body| !is_wrapper(body)));
    pending.extend(bodies_of(raise.unwrap_or_default()));

    let mut exposed = vec![false; outline.bodies.len()];
    let mut followed = vec![false; dispatches.all.len()];
    // By body: the library's closures that it makes, and that exposed code calls.
    let mut waiting = vec![Vec::new(); outline.bodies.len()];
    while let Some(body) = pending.pop() {
        if std::mem::replace(&mut exposed[body], true) {
            continue;
        }
        pending.append(&mut waiting[body]);
        for &(label, dispatch) in &dispatches.by_body[body] {
            if is_guarded(label) || std::mem::replace(&mut followed[dispatch], true) {
                continue;
            }
            for &target in &dispatches[dispatch].targets {
                // A handler runs under the handlers that were around its own installation.
                let maker = outline.parent(outline.bodies[target].root).map(|it| outline.owner(it));
                let is_shared = outline.bodies[body].library && outline.bodies[target].library;
                match maker {
                    Some(maker) if is_shared && !exposed[maker] => waiting[maker].push(target),
                    _ => pending.push(target),
                }
            }
        }
    }
    exposed
}
