//! What a report holds, and how each part is worked out when it is first asked for.

use super::Report;
use crate::call_graph::{self, Edge};
use crate::catalog::{Catalog, Shown};
use crate::checks::Outcomes;
use crate::diagnose::diagnose;
use crate::flows::{Flows, Gatherer};
use crate::outline::Outline;
use crate::{
    Call, Check, Expression, Finding, Place, Procedure, Reference, Tables, Values, Variable, format,
};
use oaam_core::index::{IndexedStore, StoreIndex};
use oaam_core::{Kind, Program, Solution, Stats, View};
use oaam_runtime::SolvedStore;
use std::borrow::Cow;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// One run of an analyzer: its solved store, and what has been read off that so far.
///
/// The result and the checks are read straight from the store's words. The other questions decode
/// the whole store once, as a [`Solution`].
pub(super) struct Run {
    tables: Arc<Tables>,
    store: SolvedStore,
    pub(super) engine: Cow<'static, str>,
    pub(super) cost: Stats,
    pub(super) result: OnceLock<Values>,
    outcomes: OnceLock<Outcomes>,
    parts: OnceLock<Box<Parts>>,
}

/// The answers that are too many for every run to allocate.
#[derive(Default)]
pub(super) struct Parts {
    /// Questions add sets to the solution's pool, and never change an answer.
    solution: Mutex<(Option<Solution>, Option<Catalog>)>,
    flows: OnceLock<Flows>,
    pub(super) variables: OnceLock<Vec<Variable>>,
    pub(super) references: OnceLock<Vec<Reference>>,
    pub(super) calls: OnceLock<Vec<Call>>,
    pub(super) procedures: OnceLock<Vec<Procedure>>,
    pub(super) unreachable: OnceLock<Vec<Place>>,
    expressions: OnceLock<Vec<Expression>>,
    pub(super) findings: OnceLock<Vec<Finding>>,
    pub(super) checks: OnceLock<Vec<Check>>,
    call_graph: OnceLock<Vec<Edge>>,
    signatures: OnceLock<Vec<(String, String)>>,
}

impl Report {
    /// The report of a `store` that `engine` solved for the program of `tables`.
    #[doc(hidden)]
    pub fn of_store(
        tables: Arc<Tables>,
        store: SolvedStore,
        cost: Stats,
        engine: impl Into<Cow<'static, str>>,
    ) -> Report {
        let (result, outcomes, parts) = Default::default();
        Report(Arc::new(Run {
            tables,
            store,
            engine: engine.into(),
            cost,
            result,
            outcomes,
            parts,
        }))
    }

    /// The report of `solution`, which `engine` found for `program`.
    #[doc(hidden)]
    pub fn new(program: Arc<Program>, solution: Solution, engine: &str) -> Report {
        let (index, store) = StoreIndex::of_solution(&program, &solution);
        let tables = Tables::new(Arc::new(program.into()), Arc::new(index), None);
        let report = Report::of_store(Arc::new(tables), store, solution.stats, engine.to_owned());
        let solution = Mutex::new((Some(solution), None));
        report.0.parts.get_or_init(|| Box::new(Parts { solution, ..Parts::default() }));
        report
    }

    pub(crate) fn tables(&self) -> &Tables {
        &self.0.tables
    }

    pub(crate) fn program(&self) -> &Program {
        self.tables().program()
    }

    pub(crate) fn outline(&self) -> &Outline {
        self.tables().outline()
    }

    pub(crate) fn store(&self) -> IndexedStore<'_> {
        IndexedStore { index: self.tables().index(), solved: &self.0.store }
    }

    pub(super) fn parts(&self) -> &Parts {
        self.0.parts.get_or_init(Box::default)
    }

    /// Lends out the solution. `work` must not ask the report for a part that needs it too.
    pub(crate) fn gather<T>(&self, work: impl FnOnce(&mut Gatherer<'_, '_>) -> T) -> T {
        let (program, outline, files) = (self.program(), self.outline(), self.tables().files());
        let mut guard = self.parts().solution.lock().unwrap_or_else(PoisonError::into_inner);
        let (solution, catalog) = &mut *guard;
        let solution = solution.get_or_insert_with(|| self.store().solution());
        let catalog = catalog.get_or_insert_with(|| Catalog::new(self.tables().values().clone()));
        work(&mut Gatherer { view: &mut View::new(program, solution), catalog, outline, files })
    }

    pub(crate) fn flows(&self) -> &Flows {
        self.parts().flows.get_or_init(|| self.gather(|gatherer| gatherer.flows(self.tables())))
    }

    /// A set of [`Report::flows`].
    pub(crate) fn shown(&self, set: Shown) -> Values {
        Values {
            table: self.tables().values().clone(),
            members: self.flows().sets[set as usize].clone(),
        }
    }

    /// Every written expression, in source order. A [`Place::span`] gives its file and bytes.
    pub(crate) fn expressions(&self) -> &[Expression] {
        self.parts().expressions.get_or_init(|| self.gather(|gatherer| gatherer.expressions()))
    }

    /// The calls of the user's procedures, direct or through the library, in source order.
    pub(crate) fn call_graph(&self) -> &[Edge] {
        self.parts()
            .call_graph
            .get_or_init(|| self.gather(|it| call_graph::edges(it.view, it.outline)))
    }

    /// The name and signature of each top-level procedure, in source order.
    pub(crate) fn signatures(&self) -> &[(String, String)] {
        self.parts().signatures.get_or_init(|| self.gather(|it| format::text::signatures(it.view)))
    }

    pub(crate) fn outcomes(&self) -> &Outcomes {
        self.0.outcomes.get_or_init(|| self.tables().checks().evaluate(self.tables(), self.store()))
    }

    /// Whether the checks alone show that there is no finding.
    pub(super) fn is_flawless(&self) -> bool {
        let is_flawless = self.tables().only_checks_fail() && self.outcomes().are_all_proved();
        debug_assert!(!is_flawless || self.list_findings().is_empty(), "a finding has no check");
        is_flawless
    }

    pub(super) fn list_findings(&self) -> Vec<Finding> {
        let diagnosis = self.gather(|it| diagnose(it.view, it.outline, it.files));
        let (all, allowances) = (diagnosis.diagnostics.into_iter(), self.tables().allowances());
        all.filter(|it| !allowances.silences(it)).map(|diagnostic| diagnostic.finding).collect()
    }

    pub(super) fn read_result(&self) -> Values {
        let (store, table, mut members) = (self.store(), self.tables().values(), Vec::new());
        store.index.result.iter().for_each(|&branch| store.read(branch, &mut members));
        // Multiple values are shown by what they hold, which is in the heap.
        if members.iter().any(|&value| table.kind_of(value) == Some(Kind::Values)) {
            return self.shown(self.flows().result);
        }
        members.sort_unstable();
        members.dedup();
        Values { members: table.positions(&members).into(), table: table.clone() }
    }

    pub(super) fn list_variables(&self) -> Vec<Variable> {
        let rows = self.tables().listing().variables.with(&self.flows().variables);
        let variables = rows.map(|(span, (copies, row))| Variable {
            place: self.tables().files().place(span),
            name: self.program()[copies[0]].name.clone(),
            values: self.shown(row.set),
            singleton: row.is_single,
            top_level: self.program()[copies[0]].top_level,
        });
        variables.collect()
    }

    pub(super) fn list_references(&self) -> Vec<Reference> {
        let rows = self.tables().listing().references.with(&self.flows().references);
        let references = rows.map(|(span, (copies, row))| Reference {
            place: self.tables().files().place(span),
            name: self.program()[copies[0].1].name.clone(),
            values: self.shown(row.set),
            inlinable: row.is_single,
        });
        references.collect()
    }

    pub(super) fn list_calls(&self) -> Vec<Call> {
        let rows = self.tables().listing().calls.with(&self.flows().calls);
        let calls = rows.map(|(span, (_, row))| Call {
            place: self.tables().files().place(span),
            callees: self.shown(row.set),
            single_target: row.is_single,
        });
        calls.collect()
    }

    pub(super) fn list_procedures(&self) -> Vec<Procedure> {
        let rows = self.tables().listing().procedures.with(&self.flows().called);
        let procedures = rows.map(|(span, (copies, called))| Procedure {
            place: self.tables().files().place(span),
            name: self.program()[copies[0]].name.clone(),
            called,
            closed: copies.iter().all(|lambda| self.tables().closed_lambdas()[lambda.index()]),
        });
        procedures.collect()
    }

    /// The outermost expressions of which no copy is reached.
    pub(super) fn list_unreachable(&self) -> Vec<Place> {
        let store = self.store();
        let reached = &store.index.labels.reached;
        let mut places: Vec<Place> = Vec::new();
        for (span, copies) in self.tables().written().iter() {
            let inside = |last: &Place| last.span.file == span.file && span.start < last.span.end;
            if !copies.iter().any(|it| store.is_set(reached[it.index()]))
                && !places.last().is_some_and(inside)
            {
                places.push(self.tables().files().place(span));
            }
        }
        places
    }
}
