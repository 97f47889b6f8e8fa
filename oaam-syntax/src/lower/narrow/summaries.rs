//! What the return of a known procedure says of its arguments and its free variables.
//!
//! A summary is made when it is first needed, by visiting the body with no facts. Each body is so
//! visited twice at most. A recursive call, whose summary is not finished, teaches nothing.

use super::Narrowing;
use super::facts::{Derivation, Ending, Epochs, Fact, Facts, Outcome, ValueNumber};
use oaam_core::*;
use smallvec::SmallVec;
use std::rc::Rc;

/// The depth of the pass beyond which it starts no summary, so that chains of calls fit the stack.
const DEEPEST: usize = 5_000;
/// The longest path of fields that a summary speaks of.
const LONGEST_PATH: usize = 6;

pub(super) struct Summary {
    /// The epochs in which the body starts.
    start: Epochs,
    /// `None` if it never returns.
    ending: Option<Ending>,
}

/// A call of a summarized clause.
struct Application<'a> {
    params: &'a [VarId],
    args: &'a [Outcome],
    /// The caller's epochs at the call.
    epochs: Epochs,
}

impl Narrowing<'_> {
    pub(super) fn call(&mut self, operator: Label, args: &[Label], spreads: bool) -> Outcome {
        let operator = self.visit(operator);
        let args: SmallVec<[Outcome; 4]> = args.iter().map(|&arg| self.visit(arg)).collect();
        let procedure = self.facts.filters.of(Kinds::PROCEDURE);
        self.facts.assume(&operator, procedure);
        if let Some(list) = args.last().filter(|_| spreads) {
            let lists = self.facts.filters.of(Kinds::LIST);
            self.facts.assume(list, lists);
        }
        let clause = operator.procedure.filter(|_| !spreads).and_then(|lambda| {
            self.program[lambda].clauses.iter().find(|clause| clause.accepts(args.len()))
        });
        let Some((clause, summary)) = clause.and_then(|it| Some((it, self.summary(it)?))) else {
            self.facts.anything_may_change();
            return Outcome::ANY;
        };
        let Some(ending) = &summary.ending else { return self.never() };

        let call = Application { params: &clause.params, args: &args, epochs: self.facts.epochs };
        let facts = &mut self.facts;
        call.learn(facts, &ending.always);
        let cases = ending.cases.each_ref().map(|case| {
            case.as_ref().and_then(|case| facts.supposing(|facts| call.learn(facts, case)))
        });
        let number = ending.outcome.number.and_then(|result| call.translate(facts, result));
        facts.may_change_as_between(summary.start, ending.epochs);
        Outcome { number, ..facts.test(ending.outcome.bound, cases) }
    }

    /// Summarizes a definition's procedure now, because doing so while its body is being visited
    /// would bind its variables again.
    pub(super) fn summarize_before_visit(&mut self, value: Label) {
        if let Expr::Lambda(lambda) = self.program[value].expr
            && !self.is_summarizing
        {
            for clause in &self.program[lambda].clauses {
                if self.summary(clause).is_none() {
                    self.summaries.insert(clause.body, None);
                }
            }
        }
    }

    fn summary(&mut self, clause: &Clause) -> Option<Rc<Summary>> {
        if let Some(summary) = self.summaries.get(&clause.body) {
            return summary.clone();
        }
        if self.depth > DEEPEST {
            return None;
        }
        self.summaries.insert(clause.body, None);
        let (mark, outer) = (self.facts.mark(), self.body);
        let was_summarizing = std::mem::replace(&mut self.is_summarizing, true);
        self.facts.forget();
        self.enter(clause);
        let start = self.facts.epochs;
        let outcome = self.visit(clause.body);

        let owners = &self.owners;
        let means_something_outside = |facts: &Facts, mut number| {
            for _ in 0..=LONGEST_PATH {
                match facts.derivation(number) {
                    Derivation::Variable(var) => {
                        return owners[var.index()] != clause.body || clause.params.contains(&var);
                    }
                    Derivation::Contents(var, epoch) => {
                        return owners[var.index()] != clause.body && epoch == start.variables;
                    }
                    Derivation::Part(_, _, Some(epoch)) if epoch != start.objects => return false,
                    Derivation::Part(of, ..) => number = of,
                }
            }
            false
        };
        let mut ending = self.facts.ending(mark, &outcome, means_something_outside);
        if let Some(Ending { outcome, .. }) = &mut ending {
            outcome.number.take_if(|result| !means_something_outside(&self.facts, *result));
        }
        self.facts.undo(mark);
        (self.body, self.is_summarizing) = (outer, was_summarizing);
        let summary = Some(Rc::new(Summary { start, ending }));
        self.summaries.insert(clause.body, summary.clone());
        summary
    }
}

impl Application<'_> {
    fn argument(&self, facts: &Facts, number: ValueNumber) -> Option<&Outcome> {
        let Derivation::Variable(var) = facts.derivation(number) else { return None };
        Some(&self.args[self.params.iter().position(|&param| param == var)?])
    }

    /// The caller's name for a value number of the summary.
    fn translate(&self, facts: &mut Facts, number: ValueNumber) -> Option<ValueNumber> {
        match facts.derivation(number) {
            Derivation::Variable(_) => {
                self.argument(facts, number).map_or(Some(number), |it| it.number)
            }
            Derivation::Contents(var, _) => {
                Some(facts.number(Derivation::Contents(var, self.epochs.variables)))
            }
            Derivation::Part(of, field, epoch) => {
                let of = self.translate(facts, of)?;
                Some(facts.number(Derivation::Part(
                    of,
                    field,
                    epoch.and(Some(self.epochs.objects)),
                )))
            }
        }
    }

    fn learn(&self, facts: &mut Facts, summarized: &[Fact]) {
        for &(number, bound) in summarized {
            if let Some(argument) = self.argument(facts, number) {
                facts.assume(argument, bound);
            } else if let Some(number) = self.translate(facts, number) {
                facts.learn((number, bound));
            }
        }
    }
}
