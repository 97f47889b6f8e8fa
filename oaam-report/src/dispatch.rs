//! Where each reached call goes. Calls that pass the same number of arguments to the same
//! operators share one [`Dispatch`], which keeps the graph as small as the solution.

use crate::outline::{BodyId, Outline};
use oaam_core::transfer::call;
use oaam_core::{Expr, Label, LambdaId, SetId, Solution, Value, View};
use rustc_hash::FxHashMap;
use std::ops::Index;

/// A position in [`Dispatches::all`].
pub(crate) type DispatchId = usize;

/// How many arguments a call passes: `fixed`, and with `more` at least one further.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Count {
    pub(crate) fixed: usize,
    pub(crate) more: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Dispatch {
    /// The clauses that are entered.
    pub(crate) targets: Vec<BodyId>,
    /// Whether some procedure has a clause for the call.
    pub(crate) enters: bool,
    /// The first procedure that may find no clause, and a count that it refuses.
    pub(crate) refusal: Option<(LambdaId, Count)>,
    /// Whether an operator is unknown.
    pub(crate) unknown: bool,
}

#[derive(Debug)]
pub(crate) struct Dispatches {
    pub(crate) all: Vec<Dispatch>,
    /// By body: the calls in it whose operator and arguments have values.
    pub(crate) by_body: Vec<Vec<(Label, DispatchId)>>,
    pub(crate) by_label: FxHashMap<Label, DispatchId>,
}

impl Index<DispatchId> for Dispatches {
    type Output = Dispatch;

    fn index(&self, id: DispatchId) -> &Dispatch {
        &self.all[id]
    }
}

/// The values of `labels`, if each has some.
pub(crate) fn operands(solution: &Solution, labels: &[Label]) -> Option<Vec<SetId>> {
    let sets = labels.iter().map(|label| solution.labels[label.index()]);
    sets.map(|set| (!set.is_empty()).then_some(set)).collect()
}

/// Whether each of `labels` has some value.
pub(crate) fn all_return(solution: &Solution, labels: &[Label]) -> bool {
    labels.iter().all(|label| !solution.labels[label.index()].is_empty())
}

impl Dispatches {
    pub(crate) fn new(view: &mut View<'_>, outline: &Outline) -> Dispatches {
        let program = view.program;
        let (mut all, calls) = (Vec::new(), program.calls.len());
        let mut by_label = FxHashMap::with_capacity_and_hasher(calls, Default::default());
        let mut by_body = vec![Vec::new(); outline.bodies.len()];
        // By the operators, and the number of arguments or else those that `apply` may pass.
        let mut known: FxHashMap<(SetId, Result<Count, Vec<Count>>), DispatchId> =
            FxHashMap::with_capacity_and_hasher(program.lambdas.len(), Default::default());
        for &label in &outline.preorder {
            let Expr::Call { operator, args, spread, .. } = &program[label].expr else { continue };
            let operators = view.solution.labels[operator.index()];
            if operators.is_empty() || !all_return(view.solution, args) {
                continue;
            }
            let counts = match spread {
                None => Ok(Count { fixed: args.len(), more: false }),
                Some(depth) => {
                    let args = operands(view.solution, args).unwrap_or_default();
                    let ways = call::spread(view, &args, *depth).into_iter();
                    let ways = ways.filter(|(when, _)| !when.is_empty());
                    Err(ways
                        .map(|(_, it)| Count { fixed: it.fixed.len(), more: it.more.is_some() })
                        .collect())
                }
            };
            let id = *known.entry((operators, counts)).or_insert_with_key(|(_, counts)| {
                let counts =
                    counts.as_ref().map_or_else(|several| &several[..], std::slice::from_ref);
                all.push(Dispatch::new(view, outline, operators, counts));
                all.len() - 1
            });
            by_body[outline.owner(label)].push((label, id));
            by_label.insert(label, id);
        }
        Dispatches { all, by_body, by_label }
    }
}

impl Dispatch {
    fn new(view: &View<'_>, outline: &Outline, operators: SetId, counts: &[Count]) -> Dispatch {
        let mut dispatch = Dispatch::default();
        for value in view.solution.sets.values(operators) {
            let Value::Closure(id) = value else {
                dispatch.unknown |= value == Value::Opaque;
                continue;
            };
            let lambda = &view.program[id];
            let clauses = counts.iter().flat_map(|it| call::select(lambda, it.fixed, it.more));
            let clauses = clauses.inspect(|_| dispatch.enters = true);
            // With contexts, an engine may know that a clause is never entered.
            let entered =
                clauses.filter(|&it| view.solution.reached[lambda.clauses[it].body.index()]);
            dispatch.targets.extend(entered.map(|position| outline.clause(id, position)));
            let refused = counts.iter().find(|it| call::may_mismatch(lambda, it.fixed, it.more));
            dispatch.refusal = dispatch.refusal.or(refused.map(|&count| (id, count)));
        }
        dispatch.targets.sort_unstable();
        dispatch.targets.dedup();
        dispatch
    }
}
