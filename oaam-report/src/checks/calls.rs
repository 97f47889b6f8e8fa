//! The checks of a call that masks cannot tell: it may enter the library, or is an `apply`.

use super::contents::Contents;
use super::{Link, MADE, Outlet, UNPROVED, Unit};
use crate::Tables;
use crate::diagnose::{is_private, is_request, library_unit};
use crate::dispatch::Count;
use oaam_core::index::IndexedStore;
use oaam_core::transfer::call;
use oaam_core::{Expr, Label, UseId, Value};
use oaam_runtime::Repr;
use rustc_hash::FxHashMap;

/// A call, and the outcomes of its own checks and of those of the library code that it enters.
#[derive(Debug)]
pub(super) struct DynamicCall {
    pub(super) node: Label,
    pub(super) outlet: Outlet,
    /// The outcome of the check of its list, if it is an `apply`.
    pub(super) list: Option<u32>,
}

/// Where a call goes.
#[derive(Default)]
pub(super) struct Targets {
    /// Whether some procedure may refuse the arguments.
    pub(super) refuses: bool,
    /// Whether it enters a clause that is for `parameterize` alone.
    enters_private: bool,
    enters_user_code: bool,
    /// The units of the library that it enters, each with the use that it is part of.
    pub(super) units: Vec<(usize, Option<UseId>)>,
}

impl Targets {
    pub(super) fn new(
        tables: &Tables,
        procedures: &[Value],
        counts: &[Count],
        is_reached: impl Fn(Label) -> bool,
    ) -> Targets {
        let (program, outline, mut targets) =
            (tables.program(), tables.outline(), Targets::default());
        for &procedure in procedures {
            let Value::Closure(id) = procedure else { continue };
            let lambda = &program[id];
            targets.refuses |=
                counts.iter().any(|it| call::may_mismatch(lambda, it.fixed, it.more));
            let clauses = counts.iter().flat_map(|it| call::select(lambda, it.fixed, it.more));
            // With contexts, an engine may know that a clause is never entered.
            for position in clauses.filter(|&it| is_reached(lambda.clauses[it].body)) {
                let (body, clause) = (outline.clause(id, position), &lambda.clauses[position]);
                if outline.bodies[body].library {
                    targets.enters_private |= is_private(lambda, clause);
                    targets
                        .units
                        .push((library_unit(program, outline, body), program[clause.body].builtin));
                } else {
                    targets.enters_user_code = true;
                }
            }
        }
        targets.units.dedup();
        targets
    }

    /// Calls `add` with each outcome of `call` and bits that it gains.
    pub(super) fn outcomes(
        &self,
        tables: &Tables,
        call: &DynamicCall,
        mut add: impl FnMut(u32, u8),
    ) {
        let program = tables.program();
        // A built-in's call of its own code tests nothing of the user's.
        let is_own = |used| {
            !self.enters_user_code && self.units.iter().all(|it| it.1.is_none_or(|it| it == used))
        };
        if !program[call.node].builtin.is_some_and(is_own) {
            call.outlet[..2].iter().chain(&call.list).for_each(|&outcome| add(outcome, MADE));
        }
        if self.refuses || self.enters_private && !is_request(program, call.node) {
            add(call.outlet[1], UNPROVED);
        }
    }
}

/// What tells one call's targets from another's: the operator's universe, mask and words, and the
/// number of arguments.
type Key<'a> = (u32, Option<u32>, (u64, &'a [u64]), usize);

pub(super) struct Dispatcher<'a> {
    tables: &'a Tables,
    store: IndexedStore<'a>,
    units: &'a [Option<Unit>],
    /// In a large program, many calls have the same large set of procedures.
    known: FxHashMap<Key<'a>, Targets>,
    procedures: Vec<Value>,
}

impl<'a> Dispatcher<'a> {
    pub(super) fn new(
        tables: &'a Tables,
        store: IndexedStore<'a>,
        units: &'a [Option<Unit>],
    ) -> Self {
        Dispatcher { tables, store, units, known: FxHashMap::default(), procedures: Vec::new() }
    }

    pub(super) fn inspect(
        &mut self,
        call: &DynamicCall,
        contents: &Contents<'_>,
        outcomes: &mut [u8],
        links: &mut Vec<Link>,
    ) {
        let (tables, store, labels) = (self.tables, self.store, &*self.store.index.labels);
        let Expr::Call { operator, args, spread, .. } = &tables.program()[call.node].expr else {
            return;
        };
        let operator = labels.expressions[operator.index()];
        let mut find = || {
            self.procedures.clear();
            store.read(operator, &mut self.procedures);
            let counts: &[Count] = match spread.zip(args.last()) {
                Some((depth, list)) => {
                    &contents.counts(labels.expressions[list.index()], args.len() - 1, depth)
                }
                None => &[Count { fixed: args.len(), more: false }],
            };
            Targets::new(tables, &self.procedures, counts, |body| {
                store.is_set(labels.reached[body.index()])
            })
        };
        let targets = match operator
            .term
            .cell()
            .filter(|(it, _)| spread.is_none() && it.address.repr != Repr::Word)
        {
            Some((holder, mask)) => {
                let key =
                    (holder.universe, mask, store.solved.identity(holder.address), args.len());
                &*self.known.entry(key).or_insert_with(find)
            }
            None => &find(),
        };
        targets.outcomes(tables, call, |outcome, bits| outcomes[outcome as usize] |= bits);
        let units = targets.units.iter().filter_map(|&(unit, _)| self.units[unit]);
        links.extend(units.map(|from| Link { from, to: call.outlet, enters: true }));
    }
}
