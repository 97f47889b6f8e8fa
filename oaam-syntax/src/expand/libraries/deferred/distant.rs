//! Takes the distant procedures of a library's dependencies as unknown code.
//!
//! Without a bound, checking every library of a project would analyze the ones at the bottom over
//! and over. So the imported procedures are kept, nearest first, only within a budget. Each of the
//! rest keeps its parameters and hands them to unknown code, which may also read and assign every
//! top-level variable that the real code could. Such a library has unknown callers in any case; a
//! program is never cut.

use crate::expand::Expander;
use crate::expand::build::At;
use crate::tree::{BinderId, Form, NodeId, Statement};
use oaam_core::{Constant, FileId, Origin};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// How many nodes of imported procedures are kept.
const BUDGET: usize = 1000;

/// What an expression does with the top level.
#[derive(Default)]
struct Mentions {
    nodes: usize,
    reads: Vec<BinderId>,
    writes: Vec<BinderId>,
    /// Whether it can do more than that, through `eval`, `load` or a host.
    is_unbounded: bool,
}

/// The imported variables that always hold one `lambda`, each with that.
type Procedures = FxHashMap<BinderId, (NodeId, Mentions)>;

impl Expander<'_, '_> {
    /// Cuts the distant ones among the `imported` procedures out of the module.
    pub(super) fn cut_distant_procedures(&mut self, imported: &FxHashSet<BinderId>) {
        let mut definitions: FxHashMap<BinderId, usize> = FxHashMap::default();
        for statement in &self.module.body {
            if let Statement::Define(binder, _) = statement {
                *definitions.entry(*binder).or_default() += 1;
            }
        }
        for node in &self.module.nodes {
            match node.form {
                // A built-in name is assigned, and its uses are not yet marked as a variable's.
                Form::Set(BinderId(u32::MAX), _) => return,
                Form::Set(binder, _) => {
                    _ = definitions.entry(binder).and_modify(|count| *count += 1)
                }
                _ => {}
            }
        }
        let (mut procedures, mut named) = (Procedures::default(), VecDeque::new());
        // The user's own code comes last in the module, and first in the budget.
        for &statement in self.module.body.iter().rev() {
            let (Statement::Define(_, value) | Statement::Evaluate(value)) = statement;
            let mentions = self.top_level_mentions(value, &definitions);
            match (statement, &self.module.nodes[value.0 as usize].form) {
                (Statement::Define(binder, _), Form::Lambda(..))
                    if imported.contains(&binder) && definitions[&binder] == 1 =>
                {
                    procedures.insert(binder, (value, mentions));
                }
                _ => named.extend(mentions.reads),
            }
        }
        named.extend(self.module.exports.iter().map(|export| export.1));

        let mut budget = BUDGET;
        let (mut seen, mut cut) = (FxHashSet::default(), BTreeMap::<FileId, Vec<BinderId>>::new());
        while let Some(binder) = named.pop_front() {
            let Some((value, mentions)) = procedures.get(&binder).filter(|_| seen.insert(binder))
            else {
                continue;
            };
            if let Some(rest) = budget.checked_sub(mentions.nodes) {
                budget = rest;
                named.extend(&mentions.reads);
            } else {
                cut.entry(self.module.nodes[value.0 as usize].place.file).or_default().push(binder);
            }
        }
        let accesses = cut.values().map(|binders| accesses(binders, &procedures));
        let Some(accesses) = accesses.collect::<Option<Vec<_>>>() else { return };
        self.module.body.retain(|statement| match statement {
            Statement::Define(binder, _) => {
                seen.contains(binder) || !procedures.contains_key(binder)
            }
            Statement::Evaluate(_) => true,
        });
        for (binders, accesses) in cut.values().zip(accesses) {
            let lambdas: Vec<NodeId> = binders.iter().map(|binder| procedures[binder].0).collect();
            self.stand_in_for(&lambdas, accesses);
        }
    }

    /// Gives `lambdas` bodies of unknown code, which makes the `accesses`.
    fn stand_in_for(&mut self, lambdas: &[NodeId], accesses: BTreeSet<(u32, bool)>) {
        let at =
            At { place: self.module.nodes[lambdas[0].0 as usize].place, origin: Origin::Derived };
        let accessors = accesses.into_iter().map(|(binder, writes)| {
            let form = match writes {
                true => {
                    Form::Set(BinderId(binder), self.invoke_builtin("%unknown", Vec::new(), at))
                }
                false => Form::Variable(BinderId(binder)),
            };
            let access = self.node(form, at);
            self.thunk(access, at)
        });
        let accessors = accessors.collect();
        let (state, hand_over) = (self.temporary("state", at), self.call_distant(accessors, at));
        let hand_over = self.thunk(hand_over, at);
        self.module.body.insert(0, Statement::Define(state, hand_over));
        for lambda in lambdas {
            let node = &self.module.nodes[lambda.0 as usize];
            let (at, mut form) = (At { place: node.place, ..at }, node.form.clone());
            let Form::Lambda(_, clauses) = &mut form else { continue };
            for clause in clauses {
                let given = clause.params.iter().chain(&clause.rest).chain([&state]);
                let args = given.map(|&binder| self.fetch(binder, at)).collect();
                clause.body = self.call_distant(args, at);
            }
            self.module.nodes[lambda.0 as usize].form = form;
        }
    }

    fn call_distant(&mut self, args: Vec<NodeId>, at: At) -> NodeId {
        let name = self.constant(Constant::Symbol("imported".into()), at);
        let operator = self.invoke_builtin("%unbound", vec![name], at);
        self.invoke(operator, args, at)
    }

    fn top_level_mentions(&self, root: NodeId, top_level: &FxHashMap<BinderId, usize>) -> Mentions {
        let (mut found, mut pending) = (Mentions::default(), vec![root]);
        while let Some(node) = pending.pop() {
            let form = &self.module.nodes[node.0 as usize].form;
            found.nodes += 1;
            match *form {
                Form::Variable(binder) if top_level.contains_key(&binder) => {
                    found.reads.push(binder)
                }
                Form::Set(binder, _) if top_level.contains_key(&binder) => {
                    found.writes.push(binder)
                }
                Form::Builtin(builtin) => found.is_unbounded |= builtin.is_any(&["eval", "load"]),
                Form::Declared(_) => found.is_unbounded = true,
                _ => {}
            }
            form.for_each_part(|part| pending.push(part));
        }
        found
    }
}

/// The variables that the `cut` procedures, and those that they name in turn, may read or assign.
fn accesses(cut: &[BinderId], procedures: &Procedures) -> Option<BTreeSet<(u32, bool)>> {
    let (mut pending, mut seen, mut accesses) =
        (cut.to_vec(), FxHashSet::default(), BTreeSet::new());
    while let Some(binder) = pending.pop() {
        match procedures.get(&binder) {
            None => _ = accesses.insert((binder.0, false)),
            Some((_, mentions)) if mentions.is_unbounded => return None,
            Some((_, mentions)) if seen.insert(binder) => {
                pending.extend(&mentions.reads);
                accesses.extend(mentions.writes.iter().map(|binder| (binder.0, true)));
            }
            Some(_) => {}
        }
    }
    Some(accesses)
}
