//! Turns a question about an operand's values into masks on a cell.

use crate::diagnose::is_parameter;
use crate::outline::Outline;
use oaam_core::index::{Holder, StoreIndex, Term};
use oaam_core::transfer::call;
use oaam_core::{Expr, Filter, Kind, Kinds, Label, Program, Value};
use oaam_runtime::{Address, Pattern, base};
use rustc_hash::FxHashMap;

/// Some of a program's values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Selector {
    /// Those that may be in a filter.
    In(Filter),
    /// The procedures of unknown code.
    Unknown,
    /// The procedures that may refuse so many arguments, and those of unknown code.
    Refusing(usize),
    /// The procedures that take so many arguments with a clause that is not the library's.
    Accepting(usize),
    /// The procedures that have a clause of the library's.
    Library,
    /// The procedures that are not parameters.
    NotParameter,
}

/// One way in which an operand may have a selected value.
pub(super) enum Probe {
    /// It has one whenever it returns.
    Always,
    /// It has one if the head of a cell meets a word.
    Head(u32, u64),
    /// It has one if a wide set meets a mask.
    Wide(Address, Pattern),
}

pub(super) struct Masks<'a> {
    program: &'a Program,
    outline: &'a Outline,
    index: &'a StoreIndex,
    /// By universe, and by whether the opaque object counts: the members that are selected.
    known: FxHashMap<(u32, Selector, bool), Pattern>,
}

impl<'a> Masks<'a> {
    pub(super) fn new(program: &'a Program, outline: &'a Outline, index: &'a StoreIndex) -> Self {
        Masks { program, outline, index, known: FxHashMap::default() }
    }

    /// The ways in which `operand` may have a value of `selector`; none if it never does.
    pub(super) fn probes(&mut self, operand: Label, selector: &Selector) -> [Option<Probe>; 2] {
        let (index, opaque) = (self.index, self.selects_opaque(operand, selector));
        let selects = |value| self.selects(selector, opaque, value);
        let always = |holds: bool| [holds.then_some(Probe::Always), None];
        match self.index.labels.expressions[operand.index()].term {
            Term::One(value) => always(selects(value)),
            Term::Several(start, end) => {
                always(self.index.values[start as usize..end as usize].iter().copied().any(selects))
            }
            Term::Test(holder, yes, no) => {
                [(yes, Kind::True), (no, Kind::False)].map(|(mask, answer)| {
                    probe(self.index, holder, &self.index.masks[mask as usize])
                        .filter(|_| selects(Value::Atom(answer)))
                })
            }
            Term::Whole(holder) => {
                [probe(index, holder, self.pattern(holder, selector, opaque)), None]
            }
            Term::Part(holder, mask) => {
                let both = self
                    .pattern(holder, selector, opaque)
                    .intersection(&index.masks[mask as usize]);
                [probe(index, holder, &both), None]
            }
            Term::Either(..) => unreachable!("the value of a checked operand is kept"),
        }
    }

    /// An unknown value is one member of a set whatever has been tested of it, so a reference's own
    /// filter is applied again.
    fn selects_opaque(&self, operand: Label, selector: &Selector) -> bool {
        let known = match self.program[operand].expr {
            Expr::Ref { filter, .. } => &self.program[filter],
            _ => &Filter::ANY,
        };
        match selector {
            Selector::In(filter) => {
                known.intersection(filter).possible_kinds().intersects(Kinds::OBJECTS)
            }
            Selector::Unknown | Selector::Refusing(_) => {
                known.possible_kinds().contains(Kind::Procedure)
            }
            Selector::NotParameter => true,
            Selector::Accepting(_) | Selector::Library => false,
        }
    }

    fn pattern(&mut self, holder: Holder, selector: &Selector, opaque: bool) -> &Pattern {
        // All the universes that have only the base members are alike.
        let is_base = self.index.universes[holder.universe as usize].is_empty();
        let key = (if is_base { u32::MAX } else { holder.universe }, selector.clone(), opaque);
        if !self.known.contains_key(&key) {
            let members = (0..).zip(self.index.universe(holder.universe));
            let selected = members.filter(|&(_, value)| self.selects(selector, opaque, value));
            self.known.insert(key.clone(), Pattern::of_sorted(selected.map(|(member, _)| member)));
        }
        &self.known[&key]
    }

    fn selects(&self, selector: &Selector, opaque: bool, value: Value) -> bool {
        let id = match (selector, value) {
            (_, Value::Opaque) => return opaque,
            (Selector::In(filter), _) => return filter.admits(self.program, value),
            (_, Value::Closure(id)) => id,
            _ => return false,
        };
        let lambda = &self.program[id];
        let is_library = |clause| self.outline.bodies[self.outline.clause(id, clause)].library;
        match *selector {
            Selector::Refusing(count) => call::may_mismatch(lambda, count, false),
            Selector::Accepting(count) => !call::select(lambda, count, false).all(is_library),
            Selector::Library => (0..lambda.clauses.len()).any(is_library),
            Selector::NotParameter => !is_parameter(lambda),
            Selector::Unknown | Selector::In(_) => false,
        }
    }
}

fn probe(
    index: &StoreIndex,
    Holder { address, universe }: Holder,
    mask: &Pattern,
) -> Option<Probe> {
    let size = base::COUNT + index.universes[universe as usize].len() as u32;
    match mask.head_test(address.repr, size) {
        Some(0) => None,
        Some(word) => Some(Probe::Head(address.head, word)),
        None => Some(Probe::Wide(address, mask.clone())),
    }
}
