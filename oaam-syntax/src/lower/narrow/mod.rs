//! Puts on each reference a filter of what is known of its value there.
//!
//! The pass follows the order of evaluation. It learns from tests, from operations that have
//! returned, and from the [summaries] of known procedures; a branch that does not return
//! teaches what its sibling knows. What it knows of an assigned variable lasts until any variable may
//! be assigned. It never narrows one whose definition a continuation may run again. It only adds
//! filters, and removes no code.

mod facts;
mod filters;
mod operations;
mod rewrite;
mod searches;
mod summaries;

use super::builder::Builder;
use super::features::Features;
use facts::{Derivation, Facts, Outcome};
use filters::Bound;
use oaam_core::*;
use operations::Mutable;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use summaries::Summary;

pub(super) fn narrow(out: &mut Builder, features: &Features) {
    let mutable = Mutable::of(&out.program, features);
    let searches = searches::constant_searches(out, &mutable);
    let program = &out.program;
    let mut pass = Narrowing {
        program,
        features,
        mutable,
        searches,
        facts: Facts::new(program.variables.len()),
        values: vec![Outcome::ANY; program.variables.len()],
        owners: vec![program.root; program.variables.len()],
        body: program.root,
        summaries: FxHashMap::default(),
        is_summarizing: false,
        depth: 0,
        narrowed: Vec::new(),
    };
    pass.visit(program.root);
    let Narrowing { narrowed, facts, .. } = pass;
    let narrowed = narrowed.into_iter().map(|(label, bound)| (label, facts.filters.get(bound)));
    rewrite::apply(out, narrowed);
}

/// The state of the pass. `facts` holds what is true at the present point of evaluation in every
/// run that gets there.
struct Narrowing<'a> {
    program: &'a Program,
    features: &'a Features,
    mutable: Mutable,
    /// For each search of a constant list, the values that it finds.
    searches: FxHashMap<Label, Filter>,
    facts: Facts,
    /// By variable: what was known of its value when it was bound.
    values: Vec<Outcome>,
    /// By variable: the body of the procedure that binds it.
    owners: Vec<Label>,
    /// The body of the present procedure.
    body: Label,
    /// By body. There is none while it is being made.
    summaries: FxHashMap<Label, Option<Rc<Summary>>>,
    /// Whether this visit is for a summary, and so changes nothing.
    is_summarizing: bool,
    depth: usize,
    /// The nodes whose values are known better than the engines would find, with what is known.
    narrowed: Vec<(Label, Bound)>,
}

impl Narrowing<'_> {
    /// Moves the facts past the evaluation of `label`.
    fn visit(&mut self, label: Label) -> Outcome {
        self.depth += 1;
        let outcome = match &self.program[label].expr {
            Expr::Const { value, .. } => {
                self.of_kinds(value.kind(self.program).map_or(Kinds::ANY, Kinds::of))
            }
            &Expr::Ref { var, .. } if self.has_contents(var) => {
                let number = Some(self.facts.contents(var));
                self.refine(label, Outcome { number, ..Outcome::ANY })
            }
            Expr::Ref { var, .. } => self.refine(label, self.values[var.index()].clone()),
            Expr::Lambda(lambda) => self.lambda(*lambda),
            Expr::If { test, then, otherwise } => self.branch(*test, *then, *otherwise),
            Expr::Let { bindings, body } => {
                for &(var, value) in bindings {
                    let outcome = self.visit(value);
                    self.bind(var, outcome);
                }
                self.visit(*body)
            }
            Expr::Scope { vars, body } => self.scope(vars, body),
            &(Expr::Init { var, value } | Expr::Set { var, value }) => {
                let outcome = self.visit(value);
                self.assign(var, &outcome);
                self.of_kinds(Kinds::VOID)
            }
            Expr::Call { operator, args, spread, .. } => {
                let outcome = self.call(*operator, args, spread.is_some());
                self.refine_part(label, outcome)
            }
            Expr::Prim { op, args, .. } => {
                let outcome = self.operation(label, *op, args);
                self.refine_part(label, outcome)
            }
            Expr::LetCc { body, .. } => {
                // A throw may come from anywhere in the body, so none of its facts hold afterwards.
                let mark = self.facts.mark();
                self.facts.anything_may_change();
                self.visit(*body);
                self.facts.undo(mark);
                self.facts.anything_may_change();
                Outcome::ANY
            }
            Expr::Throw { value, .. } => {
                self.visit(*value);
                self.never()
            }
        };
        self.depth -= 1;
        outcome
    }

    fn of_kinds(&mut self, kinds: Kinds) -> Outcome {
        Outcome::within(self.facts.filters.of(kinds))
    }

    /// The outcome of what does not return.
    fn never(&mut self) -> Outcome {
        self.facts.is_dead = true;
        Outcome::ANY
    }

    /// Filters `label` by what has been learned of its value.
    fn refine(&mut self, label: Label, outcome: Outcome) -> Outcome {
        let bound = self.facts.current(&outcome);
        if bound != outcome.bound && !self.is_summarizing {
            self.narrowed.push((label, bound));
        }
        Outcome { bound, ..outcome }
    }

    /// Likewise, if the value is a field that has been looked at before.
    fn refine_part(&mut self, label: Label, outcome: Outcome) -> Outcome {
        match outcome.number.map(|number| self.facts.derivation(number)) {
            Some(Derivation::Part(..)) => self.refine(label, outcome),
            _ => outcome,
        }
    }

    fn bind(&mut self, var: VarId, mut outcome: Outcome) {
        outcome.number.get_or_insert_with(|| self.facts.number(Derivation::Variable(var)));
        self.owners[var.index()] = self.body;
        self.values[var.index()] = if self.program[var].assigned { Outcome::ANY } else { outcome };
    }

    /// Whether what `var` holds is known by the epoch. The library's assigned variables are left
    /// out, as it may use one for all the values that it has ever held.
    fn has_contents(&self, var: VarId) -> bool {
        self.program[var].assigned && self.program[var].origin != Origin::Library
    }

    /// Notes that `var` gets a new value.
    fn assign(&mut self, var: VarId, outcome: &Outcome) {
        if self.has_contents(var) {
            self.facts.variables_may_change();
            let fact = (self.facts.contents(var), self.facts.current(outcome));
            self.facts.learn(fact);
        }
    }

    fn closure(&mut self, lambda: LambdaId) -> Outcome {
        Outcome { procedure: Some(lambda), ..self.of_kinds(Kinds::PROCEDURE) }
    }

    fn lambda(&mut self, lambda: LambdaId) -> Outcome {
        if !self.is_summarizing {
            for clause in &self.program[lambda].clauses {
                let (mark, outer) = (self.facts.mark(), self.body);
                self.enter(clause);
                self.visit(clause.body);
                self.facts.undo(mark);
                self.body = outer;
            }
        }
        self.closure(lambda)
    }

    fn enter(&mut self, clause: &Clause) {
        self.facts.anything_may_change();
        self.body = clause.body;
        clause.params.iter().for_each(|&param| self.bind(param, Outcome::ANY));
        if let Some((rest, _)) = clause.rest {
            let list = self.of_kinds(Kinds::LIST);
            self.bind(rest, list);
        }
    }

    fn branch(&mut self, test: Label, then: Label, otherwise: Label) -> Outcome {
        let test = self.visit(test);
        let endings = [(then, Bound::TRUTHY), (otherwise, Bound::FALSE)].map(|(arm, truth)| {
            let mark = self.facts.mark();
            self.facts.assume(&test, truth);
            if self.facts.is_dead {
                // An unknown object may still get here, and must not fail for what it cannot be.
                self.facts.forget();
            }
            let outcome = self.visit(arm);
            let ending = self.facts.ending(mark, &outcome, |_, _| true);
            self.facts.undo(mark);
            ending
        });
        match endings {
            [None, None] => self.never(),
            [Some(only), None] | [None, Some(only)] => {
                only.always.into_iter().for_each(|fact| self.facts.learn(fact));
                self.facts.epochs = only.epochs;
                only.outcome
            }
            [Some(left), Some(right)] => self.merge(left, right),
        }
    }

    fn merge(&mut self, left: facts::Ending, right: facts::Ending) -> Outcome {
        let facts = &mut self.facts;
        let start = facts.epochs;
        facts.may_change_as_between(start, left.epochs);
        facts.may_change_as_between(start, right.epochs);
        let always = facts.either(Some(left.always), Some(right.always));
        always.into_iter().flatten().for_each(|fact| facts.learn(fact));
        let ([left_true, left_false], [right_true, right_false]) = (left.cases, right.cases);
        let cases = [facts.either(left_true, right_true), facts.either(left_false, right_false)];
        let bound = facts.filters.join(left.outcome.bound, right.outcome.bound);
        facts.test(bound, cases)
    }

    fn scope(&mut self, vars: &[VarId], body: &[Label]) -> Outcome {
        let program = self.program;
        let reenters = match self.body == program.root {
            true => self.features.reenters_top_level,
            false => self.features.reenters,
        };
        for &var in vars {
            self.bind(var, Outcome::ANY);
            if reenters {
                self.values[var.index()] = Outcome::ANY;
            }
        }
        // A procedure is known to those defined before it, however often its definition runs.
        let definition = |&label: &Label| match program[label].expr {
            Expr::Init { var, value } => Some((var, value)),
            _ => None,
        };
        for (var, value) in body.iter().filter_map(definition) {
            let procedure = match program[value].expr {
                Expr::Lambda(lambda) => Some(lambda),
                Expr::Ref { var, .. } => self.values[var.index()].procedure,
                _ => None,
            };
            if let Some(lambda) = procedure {
                let closure = self.closure(lambda);
                self.bind(var, closure);
            }
        }
        let (start, mut last) = (self.facts.epochs.objects, Outcome::ANY);
        for label in body {
            let Some((var, value)) = definition(label) else {
                last = self.visit(*label);
                continue;
            };
            self.summarize_before_visit(value);
            let outcome = self.visit(value);
            self.assign(var, &outcome);
            if !reenters || self.facts.epochs.objects == start {
                self.bind(var, outcome);
            }
            last = self.of_kinds(Kinds::VOID);
        }
        last
    }
}
