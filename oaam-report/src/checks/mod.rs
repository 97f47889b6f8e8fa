//! Which run-time checks a run reaches, and which it proves, as a pass over the store's words.
//!
//! Nearly every check is a cell against a mask, behind the word that says that its node acts. Those
//! are compiled once for each analyzer into [`Rule`]s. The few that look into lists or at which
//! procedures are called are [`Inspection`]s.
//!
//! A check belongs to the user's form that it serves. The checks inside the library's code gather
//! in a *unit*, which is one use of a built-in or one shared body, and [`Link`]s pass them on: to
//! the call that names the built-in, or else to every call that may enter it.

mod calls;
mod compile;
mod contents;
mod masks;
mod singletons;

pub(crate) use singletons::Singletons;

use crate::diagnose::Test;
use crate::place::Span;
use crate::{Check, Tables};
use calls::{Dispatcher, DynamicCall};
use contents::{Contents, SiteCells};
use oaam_core::Kinds;
use oaam_core::index::{Guarded, IndexedStore};
use oaam_runtime::{Address, Pattern};

// What a run finds for one check. The copies of a check add up by `|`.
const MADE: u8 = 1;
const UNPROVED: u8 = 2;

/// The tests that library code passes on, in the order of [`Outlet`].
const PASSED_ON: [Test; 3] = [Test::Procedure, Test::Arity, Test::Type];

/// Where the checks of some library code go: the position of an outcome for each of [`PASSED_ON`].
type Outlet = [u32; 3];

/// All the checks that one program may make. It depends only on the program's text.
///
/// A run gives each position below `outcomes` a byte of [`MADE`] and [`UNPROVED`].
#[derive(Debug, Default)]
pub(crate) struct CheckTable {
    outcomes: usize,
    /// The user's checks, in source order.
    listed: Vec<Listed>,
    rules: Vec<Rule>,
    inspections: Vec<(u32, Inspection)>,
    /// By unit, if it has any code.
    units: Vec<Option<Unit>>,
    /// Each with the word that says that it holds.
    links: Vec<(u32, Link)>,
    sites: Vec<SiteCells>,
}

#[derive(Clone, Copy, Debug)]
struct Listed {
    span: Span,
    test: Test,
    argument: Option<u32>,
    outcome: u32,
    /// The bits that make it count: a derived form's checks count only if they may fail.
    counts_if: u8,
}

/// If the word `guard` is nonzero, adds `hit` to an outcome if `cell` meets `mask`, else `miss`.
#[derive(Clone, Copy, Debug)]
struct Rule {
    mask: u64,
    guard: u32,
    cell: u32,
    outcome: u32,
    hit: u8,
    miss: u8,
}

/// What takes more than one word to tell. Each is made only if the word that it is kept with is
/// nonzero.
#[derive(Debug)]
enum Inspection {
    /// The check fails if a wide set meets a mask.
    Meets { address: Address, mask: Pattern, outcome: u32 },
    /// The check fails unless an operand is a proper list of elements of these kinds.
    List { operand: Guarded, elements: Kinds, outcome: u32 },
    /// Likewise for a vector.
    Vector { operand: Guarded, elements: Kinds, outcome: u32 },
    /// A call that has to look at each of its procedures, if the outcome `needed` is nonzero.
    Call { call: DynamicCall, needed: u32 },
}

#[derive(Clone, Copy, Debug)]
struct Unit {
    checks: Outlet,
    /// The outcome that is nonzero if the user's call names the built-in.
    named: u32,
}

/// The checks of a unit are also those of `to`.
#[derive(Clone, Copy, Debug)]
struct Link {
    from: Unit,
    to: Outlet,
    /// Whether `to` is a call that enters the unit. That counts only if no call names it.
    enters: bool,
}

/// What one run found for the checks of a table.
#[derive(Debug)]
pub(crate) struct Outcomes(Vec<u8>);

impl Outcomes {
    /// Whether every check is proved, those inside the library too.
    pub(crate) fn are_all_proved(&self) -> bool {
        self.0.iter().fold(0, |all, outcome| all | outcome) & UNPROVED == 0
    }
}

impl CheckTable {
    pub(crate) fn evaluate(&self, tables: &Tables, store: IndexedStore<'_>) -> Outcomes {
        let mut outcomes = vec![0; self.outcomes];
        for rule in &self.rules {
            let found =
                if store.solved.word(rule.cell) & rule.mask != 0 { rule.hit } else { rule.miss };
            outcomes[rule.outcome as usize] |= found * u8::from(store.is_set(rule.guard));
        }
        let mut links = Vec::with_capacity(self.links.len());
        links.extend(
            self.links.iter().filter(|(guard, _)| store.is_set(*guard)).map(|&(_, link)| link),
        );
        let mut contents = Contents::new(tables.program(), store, &self.sites);
        let mut dispatcher = Dispatcher::new(tables, store, &self.units);
        for (_, inspection) in self.inspections.iter().filter(|(guard, _)| store.is_set(*guard)) {
            let is_open = |outcome: u32| outcomes[outcome as usize] & UNPROVED == 0;
            let (outcome, fails) = match *inspection {
                Inspection::Meets { address, ref mask, outcome } => {
                    (outcome, store.solved.meets(address, mask))
                }
                Inspection::List { operand, elements, outcome } => {
                    (outcome, is_open(outcome) && !contents.is_list_of(operand, elements))
                }
                Inspection::Vector { operand, elements, outcome } => {
                    (outcome, is_open(outcome) && !contents.is_vector_of(operand, elements))
                }
                Inspection::Call { ref call, needed } => {
                    if outcomes[needed as usize] != 0 {
                        dispatcher.inspect(call, &contents, &mut outcomes, &mut links);
                    }
                    continue;
                }
            };
            outcomes[outcome as usize] |= UNPROVED * u8::from(fails);
        }
        links.retain(|link| !link.enters || outcomes[link.from.named as usize] == 0);
        while links.iter().fold(false, |grew, link| link.pass_on(&mut outcomes) | grew) {}
        Outcomes(outcomes)
    }

    /// How many checks a run makes, and how many of them it proves.
    pub(crate) fn count(&self, Outcomes(outcomes): &Outcomes) -> (usize, usize) {
        self.listed.iter().fold((0, 0), |(made, proved), check| {
            let outcome = outcomes[check.outcome as usize] & check.counts_if;
            (made + usize::from(outcome != 0), proved + usize::from(outcome == MADE))
        })
    }

    /// How many checks the user's forms have, reached or not.
    pub(crate) fn len(&self) -> usize {
        self.listed.len()
    }

    /// The place, code and argument of one of those.
    pub(crate) fn describe(&self, position: usize) -> (Span, &'static str, Option<u32>) {
        let Listed { span, test, argument, .. } = self.listed[position];
        (span, test.code(), argument)
    }

    /// The position of each check that a run makes, and whether it is proved.
    pub(crate) fn made(&self, outcomes: &Outcomes) -> impl Iterator<Item = (usize, bool)> {
        self.listed.iter().enumerate().filter_map(|(position, check)| {
            let outcome = outcomes.0[check.outcome as usize] & check.counts_if;
            (outcome != 0).then_some((position, outcome == MADE))
        })
    }

    pub(crate) fn list(&self, tables: &Tables, outcomes: &Outcomes) -> Vec<Check> {
        let checks = self.made(outcomes).map(|(position, proved)| {
            let (span, code, argument) = self.describe(position);
            Check { place: tables.files().place(span), code, argument, proved }
        });
        checks.collect()
    }
}

impl Link {
    /// Whether that was news.
    fn pass_on(&self, outcomes: &mut [u8]) -> bool {
        self.from.checks.into_iter().zip(self.to).fold(false, |grew, (from, to)| {
            let news = outcomes[from as usize] & !outcomes[to as usize];
            outcomes[to as usize] |= news;
            grew | (news != 0)
        })
    }
}
