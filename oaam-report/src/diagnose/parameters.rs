//! What only `parameterize` may do with a parameter, and may do only with a parameter.
//!
//! The library makes a parameter a procedure, whose clauses of two and three arguments serve
//! `parameterize` (see control.scm). To the user it takes none or one, and no other procedure
//! will do in its place.

use super::faults::{Act, Fault, Problem, Test};
use crate::dispatch::{Count, Dispatch};
use crate::outline::Outline;
use oaam_core::{Clause, Expr, Label, Lambda, Origin, Program, Value, View};

const NAMES: [&str; 4] =
    ["parameter", "current-input-port", "current-output-port", "current-error-port"];

pub(crate) fn is_parameter(lambda: &Lambda) -> bool {
    lambda.origin == Origin::Library && lambda.name.as_deref().is_some_and(|it| NAMES.contains(&it))
}

/// Whether `clause` of `lambda` is for `parameterize` alone.
pub(crate) fn is_private(lambda: &Lambda, clause: &Clause) -> bool {
    clause.params.len() > 1 && is_parameter(lambda)
}

fn applies(program: &Program, node: Label, name: &str) -> bool {
    matches!(&program[node].expr, Expr::Prim { op, .. }
        if op.primitive().is_some_and(|id| id.get().name == name))
}

/// The operator of `node`, if that is one of the calls that `parameterize` makes of a parameter.
fn requested(program: &Program, node: Label) -> Option<Label> {
    let Expr::Call { operator, args, .. } = &program[node].expr else { return None };
    let &token = args.first().filter(|_| args.len() > 1 && program[node].builtin.is_some())?;
    let is_token =
        applies(program, token, "%make-values") && program[token].origin == Origin::Library;
    (is_token && program[token].builtin == program[node].builtin).then_some(*operator)
}

/// Whether `node` is one of the calls that `parameterize` makes of a parameter.
pub(crate) fn is_request(program: &Program, node: Label) -> bool {
    requested(program, node).is_some()
}

/// What has to be a parameter, if `node` is such a call or looks at its reply.
pub(crate) fn parameter_of(program: &Program, node: Label) -> Option<Label> {
    match &program[node].expr {
        Expr::Prim { args, .. } if args.len() == 1 && program[node].builtin.is_some() => {
            requested(program, args[0])
        }
        _ => requested(program, node),
    }
}

/// Makes a call of a private clause by anything but `parameterize` a wrong number of arguments.
pub(super) fn check_call(view: &View<'_>, outline: &Outline, act: &mut Act, dispatch: &Dispatch) {
    let program = view.program;
    let private = dispatch.targets.iter().filter_map(|&body| {
        let (lambda, root) = (outline.bodies[body].lambda?, outline.bodies[body].root);
        let clauses = Some(&program[lambda]).filter(|it| is_parameter(it))?.clauses.iter();
        let mut clauses = clauses.filter(|it| it.body == root && is_private(&program[lambda], it));
        Some((lambda, Count { fixed: clauses.next()?.params.len(), more: false }))
    });
    let Some((lambda, count)) = private.clone().next() else { return };
    if !is_request(program, act.node) {
        let certain = private.count() == dispatch.targets.len() && !dispatch.unknown;
        act.faults.push(Fault {
            node: act.node,
            problem: Problem::Arity { lambda, count },
            certain,
        });
    }
}

/// Puts what goes wrong when `parameterize` is given some other procedure in the user's terms: it
/// refuses the request, or its reply is not a parameter's.
pub(super) fn check_request(view: &mut View<'_>, act: &mut Act) {
    let program = view.program;
    let Some(operand) = parameter_of(program, act.node) else { return };
    let is_other = |value: &Value| match *value {
        Value::Closure(lambda) => !is_parameter(&program[lambda]),
        value => value == Value::Opaque,
    };
    let others: Vec<Value> = view.solution.values(operand).filter(is_other).collect();
    if others.is_empty() {
        return;
    }
    let is_about_them = |fault: &Fault| matches!(fault.problem.test(), Test::Arity | Test::Type);
    let certain = act.faults.iter().any(|fault| is_about_them(fault) && fault.certain);
    act.faults.retain(|fault| !is_about_them(fault));
    let problem = Problem::NotParameter { operand, values: view.solution.sets.of(others) };
    act.faults.push(Fault { node: act.node, problem, certain });
}
