//! Searches of constant lists, such as `(memq x '(a b))`, which tell what `x` is.
//!
//! A search that succeeds returns a part of its list. If the program keeps that and can change
//! pairs, the list may no longer be what the text says, and the search tells nothing.

use super::operations::Mutable;
use crate::lower::builder::Builder;
use crate::lower::literals::Sameness;
use oaam_core::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// For each search of a list that never changes, the values that it finds.
pub(super) fn constant_searches(out: &mut Builder, mutable: &Mutable) -> FxHashMap<Label, Filter> {
    let program = &out.program;
    let search = |label: Label| {
        let Expr::Prim { op, args, .. } = &program[label].expr else { return None };
        let name = op.primitive()?.get().name;
        let list = *args.get(1).filter(|_| matches!(name, "memq" | "memv" | "member"))?;
        let Expr::Const { constant, .. } = program[list].expr else { return None };
        Some((label, constant, Sameness::of(name)))
    };
    let mut searches: Vec<_> =
        (0..program.nodes.len()).map(Label::new).filter_map(search).collect();
    if !searches.is_empty() && (mutable.contains(Field::Car) || mutable.contains(Field::Cdr)) {
        let kept = kept_values(program);
        searches.retain(|(label, ..)| !kept.contains(&Holder::Node(*label)));
    }
    let found = |(label, list, sameness)| Some((label, out.members_of(list, sameness)?));
    searches.into_iter().filter_map(found).collect()
}

/// Something that has a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Holder {
    Node(Label),
    Variable(VarId),
}

/// The nodes and variables whose value may be used for more than its truth. This is a liveness
/// analysis: it starts from what is passed, stored or returned to unknown callers, and goes back.
fn kept_values(program: &Program) -> FxHashSet<Holder> {
    let (definitions, mut operators) = (program.bindings(), FxHashSet::default());
    let mut pending = vec![Holder::Node(program.root)];
    for node in &program.nodes {
        match &node.expr {
            Expr::Prim { op, .. } if op.test(program).is_some() => {}
            Expr::Call { operator, args, .. } => {
                operators.insert(*operator);
                pending.extend(args.iter().copied().map(Holder::Node));
            }
            expr @ (Expr::Prim { .. } | Expr::Set { .. } | Expr::Throw { .. }) => {
                pending.extend(expr.children().map(Holder::Node));
            }
            _ => {}
        }
    }
    // The library's `raise` is called without a node that says so.
    pending.extend(program.failure.as_ref().map(|failure| Holder::Variable(failure.raise)));
    let lambda_of = |operator: Label| {
        let Expr::Ref { var, .. } = program[operator].expr else { return None };
        match program[*definitions.get(&var).filter(|_| !program[var].assigned)?].expr {
            Expr::Lambda(lambda) => Some(lambda),
            _ => None,
        }
    };
    // A procedure that is not evident is taken to return a value that is kept.
    pending.extend(operators.into_iter().filter(|&it| lambda_of(it).is_none()).map(Holder::Node));
    let bodies = |lambda: LambdaId| program[lambda].clauses.iter().map(|it| Holder::Node(it.body));
    let mut kept = FxHashSet::default();
    while let Some(holder) = pending.pop() {
        let label = match holder {
            _ if !kept.insert(holder) => continue,
            Holder::Variable(var) => {
                pending.extend(definitions.get(&var).copied().map(Holder::Node));
                continue;
            }
            Holder::Node(label) => label,
        };
        match &program[label].expr {
            &Expr::Ref { var, .. } => pending.push(Holder::Variable(var)),
            &Expr::Lambda(lambda) => pending.extend(bodies(lambda)),
            &Expr::If { then, otherwise, .. } => {
                pending.extend([then, otherwise].map(Holder::Node))
            }
            Expr::Let { body, .. } | Expr::LetCc { body, .. } => pending.push(Holder::Node(*body)),
            Expr::Scope { body, .. } => pending.extend(body.last().copied().map(Holder::Node)),
            &Expr::Call { operator, .. } => {
                pending.extend(lambda_of(operator).into_iter().flat_map(bodies));
            }
            _ => {}
        }
    }
    kept
}
