//! What is known at one point of a procedure, with a trail by which a branch is undone.
//!
//! Facts are about *values*, which never change, so a fact holds at every later point and in every
//! closure that is made there. Variables that hold the same value share its [`ValueNumber`]. A mutable
//! field or an assigned variable has a new number after anything that may have changed it.

use super::filters::{Bound, Filters};
use oaam_core::{Field, LambdaId, VarId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

/// The most facts that leave a branch or a procedure, which keeps the pass linear.
const MOST_FACTS: usize = 24;

/// A value within one activation of a procedure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ValueNumber(u32);

/// A stretch of evaluation in which no continuation is captured, and something does not change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Epoch(u32);

/// The epochs of one point of evaluation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Epochs {
    /// That in which no object changes.
    pub objects: Epoch,
    /// That in which no variable is assigned.
    pub variables: Epoch,
}

/// Where a value number comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Derivation {
    Variable(VarId),
    /// What an assigned variable holds in an epoch.
    Contents(VarId, Epoch),
    /// A field of another value; in an epoch, if the program may change such fields.
    Part(ValueNumber, Field, Option<Epoch>),
}

pub(super) type Fact = (ValueNumber, Bound);

/// Most branches and procedures teach only a few facts.
pub(super) type FactList = SmallVec<[Fact; 4]>;

/// What is known of the value of an expression.
#[derive(Clone, Debug)]
pub(super) struct Outcome {
    pub bound: Bound,
    pub number: Option<ValueNumber>,
    /// The code of the value, whose free variables are those in scope here.
    pub procedure: Option<LambdaId>,
    /// What else holds if the value is true, and if it is `#f`.
    pub implies: Option<Rc<[FactList; 2]>>,
}

impl Outcome {
    pub const ANY: Outcome = Outcome::within(Bound::ANY);

    pub const fn within(bound: Bound) -> Outcome {
        Outcome { bound, number: None, procedure: None, implies: None }
    }
}

/// A point to come back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    trail: usize,
    generation: u32,
    epochs: Epochs,
    is_dead: bool,
}

pub(super) struct Facts {
    pub filters: Filters,
    /// The variables come first, in order.
    derivations: Vec<Derivation>,
    parts: FxHashMap<Derivation, ValueNumber>,
    /// By value number: its bound, which counts only in the generation that learned it.
    known: Vec<(u32, Bound)>,
    trail: Vec<(ValueNumber, (u32, Bound))>,
    generation: u32,
    generations: u32,
    pub epochs: Epochs,
    last_epoch: Epoch,
    /// Whether evaluation cannot have come here from the last mark.
    pub is_dead: bool,
}

impl Facts {
    pub fn new(variables: usize) -> Facts {
        Facts {
            filters: Filters::new(),
            derivations: (0..variables).map(|var| Derivation::Variable(VarId::new(var))).collect(),
            parts: FxHashMap::default(),
            known: vec![(0, Bound::ANY); variables],
            trail: Vec::new(),
            generation: 0,
            generations: 0,
            epochs: Epochs::default(),
            last_epoch: Epoch::default(),
            is_dead: false,
        }
    }

    pub fn number(&mut self, derivation: Derivation) -> ValueNumber {
        if let Derivation::Variable(var) = derivation {
            return ValueNumber(var.0);
        }
        *self.parts.entry(derivation).or_insert_with(|| {
            self.derivations.push(derivation);
            self.known.push((0, Bound::ANY));
            ValueNumber(self.derivations.len() as u32 - 1)
        })
    }

    pub fn derivation(&self, number: ValueNumber) -> Derivation {
        self.derivations[number.0 as usize]
    }

    /// The number of what the assigned variable `var` holds now.
    pub fn contents(&mut self, var: VarId) -> ValueNumber {
        self.number(Derivation::Contents(var, self.epochs.variables))
    }

    fn new_epoch(&mut self) -> Epoch {
        self.last_epoch.0 += 1;
        self.last_epoch
    }

    pub fn objects_may_change(&mut self) {
        self.epochs.objects = self.new_epoch();
    }

    pub fn variables_may_change(&mut self) {
        self.epochs.variables = self.new_epoch();
    }

    pub fn anything_may_change(&mut self) {
        self.objects_may_change();
        self.variables_may_change();
    }

    /// Notes that whatever may have changed between `start` and `end` may change now.
    pub fn may_change_as_between(&mut self, start: Epochs, end: Epochs) {
        if start.objects != end.objects {
            self.objects_may_change();
        }
        if start.variables != end.variables {
            self.variables_may_change();
        }
    }

    pub fn mark(&mut self) -> Mark {
        let is_dead = std::mem::take(&mut self.is_dead);
        Mark { trail: self.trail.len(), generation: self.generation, epochs: self.epochs, is_dead }
    }

    /// Sets all facts aside until the last mark is undone.
    pub fn forget(&mut self) {
        self.generations += 1;
        self.generation = self.generations;
    }

    pub fn undo(&mut self, mark: Mark) {
        for (number, before) in self.trail.drain(mark.trail..).rev() {
            self.known[number.0 as usize] = before;
        }
        (self.generation, self.epochs, self.is_dead) = (mark.generation, mark.epochs, mark.is_dead);
    }

    fn bound(&self, number: ValueNumber) -> Bound {
        let (generation, bound) = self.known[number.0 as usize];
        if generation == self.generation { bound } else { Bound::ANY }
    }

    /// All that is known by now of an earlier outcome.
    pub fn current(&mut self, outcome: &Outcome) -> Bound {
        let learned = outcome.number.map_or(Bound::ANY, |number| self.bound(number));
        self.filters.meet(outcome.bound, learned)
    }

    pub fn learn(&mut self, (number, bound): Fact) {
        let before = self.bound(number);
        let now = self.filters.meet(before, bound);
        self.is_dead |= now == Bound::NONE;
        if now != before {
            let entry = &mut self.known[number.0 as usize];
            self.trail.push((number, std::mem::replace(entry, (self.generation, now))));
        }
    }

    /// Learns that the value of `outcome` is within `bound`, and what follows from that.
    pub fn assume(&mut self, outcome: &Outcome, bound: Bound) {
        let before = self.current(outcome);
        let now = self.filters.meet(before, bound);
        self.is_dead |= now == Bound::NONE;
        if let Some(number) = outcome.number.filter(|_| now != before) {
            self.learn((number, now));
        }
        if let Some([if_true, if_false]) = outcome.implies.as_deref() {
            if now == Bound::FALSE {
                if_false.iter().for_each(|&fact| self.learn(fact));
            } else if self.filters.meet(now, Bound::FALSE) == Bound::NONE {
                if_true.iter().for_each(|&fact| self.learn(fact));
            }
        }
    }

    /// The first things learned since `mark` of `wanted` values; `None` if this point is dead.
    pub fn since(
        &self,
        mark: Mark,
        wanted: impl Fn(&Facts, ValueNumber) -> bool,
    ) -> Option<FactList> {
        if self.is_dead {
            return None;
        }
        let mut facts = FactList::new();
        for &(number, _) in &self.trail[mark.trail..] {
            if facts.len() == MOST_FACTS {
                break;
            }
            if !facts.iter().any(|fact| fact.0 == number) && wanted(self, number) {
                facts.push((number, self.bound(number)));
            }
        }
        Some(facts)
    }

    /// What `assumption` would teach; `None` if it is impossible.
    pub fn supposing(&mut self, assumption: impl FnOnce(&mut Facts)) -> Option<FactList> {
        let mark = self.mark();
        assumption(self);
        let facts = self.since(mark, |_, _| true);
        self.undo(mark);
        facts
    }

    /// What has been learned since `mark` of `wanted` values: in any case, if the value of
    /// `outcome` is true, and if it is `#f`. `None` if this point is dead.
    pub fn ending(
        &mut self,
        mark: Mark,
        outcome: &Outcome,
        wanted: impl Fn(&Facts, ValueNumber) -> bool,
    ) -> Option<Ending> {
        let always = self.since(mark, &wanted)?;
        let cases = [Bound::TRUTHY, Bound::FALSE].map(|truth| {
            let before = self.mark();
            self.assume(outcome, truth);
            let facts = self.since(mark, &wanted);
            self.undo(before);
            facts
        });
        let outcome = Outcome { bound: self.current(outcome), ..outcome.clone() };
        Some(Ending { always, cases, outcome, epochs: self.epochs })
    }

    /// What holds if either does, where `None` is impossible.
    pub fn either(&mut self, left: Option<FactList>, right: Option<FactList>) -> Option<FactList> {
        let (Some(left), Some(right)) = (&left, &right) else { return left.or(right) };
        let shared = left.iter().filter_map(|&(number, bound)| {
            let &(_, other) = right.iter().find(|fact| fact.0 == number)?;
            Some((number, self.filters.join(bound, other)))
        });
        Some(shared.collect())
    }

    /// The outcome of a value within `bound`, given what holds if it is true and if it is `#f`.
    pub fn test(&mut self, mut bound: Bound, cases: [Option<FactList>; 2]) -> Outcome {
        for (case, otherwise) in cases.iter().zip([Bound::FALSE, Bound::TRUTHY]) {
            if case.is_none() {
                bound = self.filters.meet(bound, otherwise);
            }
        }
        let cases = cases.map(Option::unwrap_or_default);
        let implies = cases.iter().any(|facts| !facts.is_empty()).then(|| Rc::new(cases));
        Outcome { implies, ..Outcome::within(bound) }
    }
}

/// What is known where a branch or a procedure returns.
pub(super) struct Ending {
    pub always: FactList,
    /// If it returns a true value, and if `#f`; `None` if it cannot.
    pub cases: [Option<FactList>; 2],
    pub outcome: Outcome,
    pub epochs: Epochs,
}
