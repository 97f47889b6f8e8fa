//! Joins what a machine found over all contexts.

use super::address::{Owner, fields};
use super::machine::AbstractMachine;
use super::store::Store;
use super::values::Datum;
use oaam_core::{Expr, Label, Program, SetId, Sets, Solution};
use rustc_hash::FxHashMap;

impl<'p, S: Store + 'p> AbstractMachine<'p, S> {
    pub(super) fn solution(&mut self) -> Solution {
        let mut solution = Solution::empty(self.program);
        let mut projected = FxHashMap::default();
        let mut add = |sets: &mut Sets, to: &mut SetId, set: SetId| {
            let monovariant = || sets.of(self.values.members(set).map(Datum::monovariant));
            let set = *projected.entry(set).or_insert_with(monovariant);
            *to = sets.union(*to, set);
        };
        let Solution { sets, labels, variables, heap, escaped, .. } = &mut solution;
        for (label, &results) in labels.iter_mut().zip(&self.results) {
            add(sets, label, results);
        }
        for &(first, owner, _) in self.addresses.blocks() {
            match owner {
                Owner::Expression(_) => {}
                Owner::UnknownCode => add(sets, escaped, self.store.ever(first.values())),
                Owner::Variable(var) => {
                    add(sets, &mut variables[var.index()], self.store.ever(first))
                }
                Owner::Object(site) => {
                    for field in fields(self.program, site) {
                        let content = self.store.ever(first.field(field));
                        if !content.is_empty() {
                            add(sets, heap.entry((site, field)).or_default(), content);
                        }
                    }
                }
            }
        }
        solution.reached = std::mem::take(&mut self.reached);
        add_tail_values(self.program, &mut solution);
        solution
    }
}

/// An `if`, a `let` or a scope leaves no frame while its tail runs, so the machine never sees it
/// return. It returns what its tails do.
fn add_tail_values(program: &Program, solution: &mut Solution) {
    let mut edges: Vec<(Label, Label)> = Vec::new();
    let mut pending = vec![program.root];
    while let Some(label) = pending.pop() {
        let expr = &program[label].expr;
        match expr {
            Expr::If { then, otherwise, .. } => edges.extend([(label, *then), (label, *otherwise)]),
            Expr::Let { body, .. } => edges.push((label, *body)),
            Expr::Scope { body, .. } => edges.extend(body.last().map(|&last| (label, last))),
            Expr::Lambda(lambda) => {
                pending.extend(program[*lambda].clauses.iter().map(|clause| clause.body));
            }
            _ => {}
        }
        pending.extend(expr.children());
    }
    let Solution { sets, labels, .. } = solution;
    for (parent, tail) in edges.into_iter().rev() {
        labels[parent.index()] = sets.union(labels[parent.index()], labels[tail.index()]);
    }
}
