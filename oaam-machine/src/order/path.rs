//! Tells a path through the state graph in the few events that matter to its reader.

use super::{Cause, Search};
use crate::analysis::State;
use oaam_core::{Expr, Label, LambdaId, Program, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

/// Something that happens on a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A conditional's test has this truth value.
    Test(Label, bool),
    /// A call enters a procedure.
    Call(Label, LambdaId),
    /// A call that was shown returns.
    Return(Label),
    /// An expression may fail or raise, and the handlers are called.
    Failure(Label),
    /// Control jumps to a captured continuation.
    Jump(Label),
    /// Unknown code calls a procedure that it was given.
    Callback(LambdaId),
}

/// The events on the way to the goal that `search` has found. A call that returns is left out
/// unless it looks as if it could have evaluated `first`.
pub(super) fn events(
    program: &Program,
    search: &Search,
    first: &[Label],
    second: &[Label],
) -> Vec<Event> {
    let tree = Tree::of(program);
    let to_first = tree.leading_to(first);
    // A conditional is shown if it bears on either expression, or contains a later event.
    let mut relevant = &to_first | &tree.leading_to(second);
    let (mut events, mut shown) = (Vec::new(), FxHashSet::default());
    // The path is walked backwards. These are the calls whose callees it is inside.
    let mut inside: Vec<(State, Label)> = Vec::new();
    let mut at = search.found;
    while let Some(state) = at {
        let Some(Cause { mut previous, returning }) = search.causes[&state] else { break };
        match state {
            State::Raise(failing, ..) => events.push(Event::Failure(failing)),
            State::Eval(label, ..) if matches!(program[label].expr, Expr::Throw { .. }) => {
                events.push(Event::Jump(label));
            }
            _ => {}
        }
        match (previous, state, returning) {
            (State::Apply(call, ..), _, Some(last)) => {
                if to_first.contains(&call)
                    && let Some(body) = tree.activation(search, last)
                    && shown.insert(body)
                {
                    events.push(Event::Return(call));
                    inside.push((previous, body));
                    previous = last;
                }
            }
            (_, State::Eval(label, ..), _) if tree.bodies.contains_key(&label) => {
                if let Some((call, _)) = inside.pop_if(|(_, body)| *body == label) {
                    previous = call;
                }
                match previous {
                    State::Apply(call, ..) => events.push(Event::Call(call, tree.bodies[&label])),
                    State::Unknown => events.push(Event::Callback(tree.bodies[&label])),
                    _ => {}
                }
            }
            (_, State::Eval(label, ..), _) => {
                if let Some(&parent) = tree.parents.get(&label)
                    && let Expr::If { test, then, .. } = program[parent].expr
                    && label != test
                    && relevant.contains(&parent)
                {
                    events.push(Event::Test(test, label == then));
                }
            }
            _ => {}
        }
        if let Some(&(Event::Call(label, _) | Event::Failure(label))) = events.last() {
            let mut around = Some(label);
            while let Some(label) = around.filter(|&label| relevant.insert(label)) {
                around = tree.parents.get(&label).copied();
            }
        }
        at = Some(previous);
    }
    events.reverse();
    events
}

/// A program's syntax, from the leaves up.
#[derive(Default)]
struct Tree {
    parents: FxHashMap<Label, Label>,
    /// The lambda of each clause's body.
    bodies: FxHashMap<Label, LambdaId>,
    /// The variable that each expression is bound to.
    names: FxHashMap<Label, VarId>,
    references: FxHashMap<VarId, Vec<Label>>,
}

impl Tree {
    fn of(program: &Program) -> Tree {
        let mut tree = Tree::default();
        for label in (0..program.nodes.len()).map(Label::new) {
            let expr = &program[label].expr;
            tree.parents.extend(expr.children().map(|child| (child, label)));
            match expr {
                Expr::Lambda(lambda) => {
                    for clause in &program[*lambda].clauses {
                        tree.parents.insert(clause.body, label);
                        tree.bodies.insert(clause.body, *lambda);
                    }
                }
                Expr::Ref { var, .. } => tree.references.entry(*var).or_default().push(label),
                Expr::Init { var, value } | Expr::Set { var, value } => {
                    tree.names.insert(*value, *var);
                }
                Expr::Let { bindings, .. } => {
                    tree.names.extend(bindings.iter().map(|&(var, value)| (value, var)));
                }
                _ => {}
            }
        }
        tree
    }

    /// The expressions that contain one of `labels`, or name something that does. This only
    /// chooses what to show, so it need not be exact.
    fn leading_to(&self, labels: &[Label]) -> FxHashSet<Label> {
        let (mut leading, mut pending) = (FxHashSet::default(), labels.to_vec());
        while let Some(label) = pending.pop() {
            if leading.insert(label) {
                pending.extend(self.parents.get(&label));
                let references = self.names.get(&label).and_then(|var| self.references.get(var));
                pending.extend(references.into_iter().flatten());
            }
        }
        leading
    }

    /// The latest clause body that was entered, and has not returned, on the way to `last`.
    fn activation(&self, search: &Search, last: State) -> Option<Label> {
        let earlier = |state: &State| search.causes[state].map(|cause| cause.previous);
        std::iter::successors(Some(last), earlier).find_map(|state| match state {
            State::Eval(label, ..) if self.bodies.contains_key(&label) => Some(label),
            _ => None,
        })
    }
}
