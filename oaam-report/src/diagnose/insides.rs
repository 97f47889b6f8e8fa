//! Tells the user's faults from those that are artifacts of how a built-in is modelled.

use super::faults::{Fault, Problem};
use oaam_core::{Expr, Label, Program, Value, View};

/// Whether `fault` is about a value that the library made for its own use, and that cannot be
/// wrong in a run: the stand-in for the code that `eval` runs, the list that holds multiple values,
/// or the next link of a promise.
pub(super) fn is_artifact(program: &Program, fault: &Fault) -> bool {
    let Some(used) = program[fault.node].builtin.filter(|_| !fault.certain) else { return false };
    match fault.problem {
        Problem::Type { .. } if program[used].name == "force" => is_internal(program, fault.node),
        Problem::Type { operand, .. }
        | Problem::List { operand, .. }
        | Problem::NotProcedure { operand, .. } => {
            program[operand].builtin == Some(used) && is_internal(program, operand)
        }
        _ => false,
    }
}

/// Whether `node` applies a primitive that only the library can name.
fn is_internal(program: &Program, node: Label) -> bool {
    matches!(&program[node].expr, Expr::Prim { op, .. }
        if op.primitive().is_some_and(|id| id.get().name.starts_with('%')))
}

/// Whether an unknown value decides which procedure the call `node` enters, or with how many
/// arguments.
pub(super) fn has_unknown_count(view: &View<'_>, node: Label, gives_values: bool) -> bool {
    let Expr::Call { operator, args, spread, .. } = &view.program[node].expr else { return false };
    let counted = args.last().filter(|_| spread.is_some() || gives_values);
    let solution = &view.solution;
    let mut sets = counted.into_iter().chain([operator]).map(|it| solution.labels[it.index()]);
    sets.any(|set| solution.sets.contains(set, Value::Opaque))
}
