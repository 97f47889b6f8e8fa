//! The parts of the program that a transformer depends on.
//!
//! A top level is not expanded until all its forms have been scanned, and is not run at all. So
//! each form is kept as it is scanned. When a transformer needs a variable, its definition is
//! expanded a second time and run, as are the earlier statements that may have changed it.

use super::evaluator::Unit;
use super::mentions::Mentions;
use super::run::Stop;
use crate::expand::body::Step;
use crate::expand::scope::{Environment, Namespace};
use crate::expand::{Expanded, Expander};
use crate::tree::{BinderId, Form, Statement};
use oaam_reader::datum::DatumId;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The forms that have been scanned, in order. Each is run at most once.
#[derive(Default)]
pub(super) struct Helpers {
    pub forms: Vec<Scanned>,
    /// The position of each variable's first definition.
    pub definitions: FxHashMap<BinderId, usize>,
    /// By variable: the forms that name it, among the first `indexed`.
    pub named_by: FxHashMap<BinderId, Vec<usize>>,
    pub indexed: usize,
    /// Whether the program has marked code as being for transformers, which it may do in any body.
    pub in_bodies: bool,
}

/// A definition or a statement.
pub(super) struct Scanned {
    pub form: DatumId,
    pub steps: Vec<Step>,
    pub home: Environment,
    pub now: u32,
    /// Whether it only defines procedures or a record type, so that to run it changes nothing else.
    pub is_inert: bool,
    pub mentions: Option<Rc<Mentions>>,
    /// The variables in its expansion.
    uses: Vec<BinderId>,
    progress: Progress,
}

enum Progress {
    Scanned,
    /// It is being expanded, or has been run.
    Taken,
    Expanded(Box<Unit>),
    Failed(Stop),
}

/// What one transformer depends on, as far as the program has been looked at.
#[derive(Default)]
pub(super) struct Needs {
    pub variables: BTreeSet<u32>,
    /// Positions in [`Helpers::forms`].
    pub forms: BTreeSet<usize>,
    /// Those of them that are needed for their effects.
    effects: Vec<usize>,
    /// How many forms have been searched for effects.
    searched: usize,
}

impl Step {
    /// The variables that it defines.
    pub(super) fn defined(&self) -> impl Iterator<Item = BinderId> {
        let (one, several) = match self {
            Step::Define(target, ..) | Step::Procedure(target, ..) => {
                (Some(target.binder), &[][..])
            }
            Step::Values(targets, ..) => (None, &targets[..]),
            Step::Done(Statement::Define(binder, _)) => (Some(*binder), &[][..]),
            _ => (None, &[][..]),
        };
        one.into_iter().chain(several.iter().map(|target| target.binder))
    }

    /// The code that it has yet to expand.
    pub(super) fn source(&self) -> Option<DatumId> {
        match self {
            Step::Evaluate(form) | Step::Define(_, form, _) | Step::Opaque(form, _) => Some(*form),
            Step::Procedure(.., special) | Step::Values(.., special) => Some(special.form),
            _ => None,
        }
    }
}

impl Expander<'_, '_> {
    /// Keeps the `steps` that `form` has been scanned into, in case a transformer needs them.
    pub(in crate::expand) fn keep_for_transformers(&mut self, form: DatumId, steps: &[Step]) {
        let is_local = !self.scopes.at_top_level();
        if steps.iter().all(|step| matches!(step, Step::Transformer(_)))
            || (is_local && !self.procedural.helpers.in_bodies)
            || (is_local && steps.iter().all(|step| step.defined().next().is_none()))
            || self.procedural.home.is_some()
            || matches!(self.scopes.this_top().namespace, Namespace::Builtin(_))
        {
            return;
        }
        if is_local {
            self.budget.pin();
        }
        let is_inert = steps.iter().any(|step| match *step {
            Step::Define(target, ..) => self.procedures.contains(&target.binder),
            Step::Procedure(..) | Step::Done(_) => true,
            _ => false,
        });
        let helpers = &mut self.procedural.helpers;
        for binder in steps.iter().flat_map(Step::defined) {
            helpers.definitions.entry(binder).or_insert(helpers.forms.len());
        }
        helpers.forms.push(Scanned {
            form,
            steps: steps.to_vec(),
            home: self.scopes.here,
            now: self.scopes.now,
            is_inert,
            mentions: None,
            uses: Vec::new(),
            progress: Progress::Scanned,
        });
    }

    /// Adds `variables` to what a transformer needs, and runs all of that which has not been run.
    /// Gives why the store is not as the present form should find it, if it is not.
    pub(super) fn supply(
        &mut self,
        needs: &mut Needs,
        mut variables: Vec<BinderId>,
    ) -> Expanded<Result<(), Stop>> {
        let earlier = self.procedural.helpers.forms.partition_point(|it| it.now < self.scopes.now);
        let mut added = Vec::new();
        while !variables.is_empty() || needs.searched < earlier {
            while let Some(binder) = variables.pop() {
                let definition = self.procedural.helpers.definitions.get(&binder).copied();
                if let Some(position) = definition.filter(|_| needs.variables.insert(binder.0)) {
                    self.need(position, needs, &mut variables, &mut added)?;
                }
            }
            needs.searched = needs.searched.max(earlier);
            for position in self.effects_on(needs, needs.searched) {
                needs.effects.push(position);
                self.need(position, needs, &mut variables, &mut added)?;
            }
        }
        added.sort_unstable();
        for position in added {
            self.run_scanned(position);
        }
        // A definition that has failed leaves its variable without a value, which shows if it
        // matters. Nothing shows that a statement has.
        Ok(self.first_failure(needs.effects.iter().copied()).map_or(Ok(()), Err))
    }

    /// What stopped the first of the forms at `positions` that has failed.
    pub(super) fn first_failure(&self, mut positions: impl Iterator<Item = usize>) -> Option<Stop> {
        positions.find_map(|position| match &self.procedural.helpers.forms[position].progress {
            Progress::Failed(stop) => Some(stop.clone()),
            _ => None,
        })
    }

    fn need(
        &mut self,
        position: usize,
        needs: &mut Needs,
        variables: &mut Vec<BinderId>,
        added: &mut Vec<usize>,
    ) -> Expanded<()> {
        if !needs.forms.insert(position) {
            return Ok(());
        }
        let scanned = &mut self.procedural.helpers.forms[position];
        if matches!(scanned.progress, Progress::Scanned) {
            scanned.progress = Progress::Taken;
            let Scanned { form, home, now, .. } = *scanned;
            let steps = scanned.steps.iter().map(|step| (step.clone(), now)).collect();
            let unit = self.unit(home, now, |this| {
                let mut statements = this.descend(form, |this| this.statements(steps))?;
                // The value of a statement need not fit in a term.
                statements.push(Statement::Evaluate(this.void(this.at(form))));
                Ok(statements)
            })?;
            let uses = self.top_level_uses(&unit);
            let scanned = &mut self.procedural.helpers.forms[position];
            (scanned.uses, scanned.progress) = (uses, Progress::Expanded(Box::new(unit)));
        }
        let uses = &self.procedural.helpers.forms[position].uses;
        self.budget.steps(uses.len());
        variables.extend(uses);
        added.push(position);
        Ok(())
    }

    pub(super) fn top_level_uses(&self, unit: &Unit) -> Vec<BinderId> {
        let used = unit.module.nodes.iter().filter_map(|node| match &node.form {
            Form::Variable(binder) | Form::Set(binder, _) => Some(*binder),
            Form::RecordProcedure(procedure) => Some(procedure.token),
            _ => None,
        });
        let is_defined = |it: &BinderId| self.procedural.helpers.definitions.contains_key(it);
        used.map(|binder| unit.originals[binder.0 as usize]).filter(is_defined).collect()
    }

    fn run_scanned(&mut self, position: usize) {
        let scanned = &mut self.procedural.helpers.forms[position];
        let Scanned { form, home, .. } = *scanned;
        match std::mem::replace(&mut scanned.progress, Progress::Taken) {
            Progress::Expanded(unit) => {
                let mut run = self.start_run(form, home);
                let pause = self.procedural.evaluator.evaluate(*unit);
                if let Err(stop) = self.finish_run(&mut run, pause) {
                    self.procedural.helpers.forms[position].progress = Progress::Failed(stop);
                }
            }
            other => scanned.progress = other,
        }
    }
}
