//! What all the reports of one analyzer share.

use crate::checks::{CheckTable, Singletons};
use crate::diagnose::{Allowances, has_constant_index};
use crate::flows::written_nodes;
use crate::format::json;
use crate::listing::{ByPlace, Listing};
use crate::outline::Outline;
use crate::place::Files;
use crate::value_table::{ValueOrder, ValueTable};
use oaam_core::index::StoreIndex;
use oaam_core::{Label, Packed, Program, pack, unpack};
use std::sync::{Arc, OnceLock};

/// The facts about one program's text that reports need: places, names and the order of values.
///
/// Each is worked out when a question first needs it, and then kept for every later run. Nothing
/// here depends on a solution.
#[doc(hidden)]
#[derive(Debug)]
pub struct Tables {
    program: Arc<Packed<Arc<Program>>>,
    index: OnceLock<Arc<StoreIndex>>,
    /// From [`Tables::image`]; empty if there is none.
    image: &'static [u8],
    values: OnceLock<Arc<ValueTable>>,
    files: OnceLock<Files>,
    outline: OnceLock<Outline>,
    listing: OnceLock<Listing>,
    written: OnceLock<ByPlace<Label>>,
    closed: OnceLock<Vec<bool>>,
    checks: OnceLock<CheckTable>,
    singletons: OnceLock<Singletons>,
    allowances: OnceLock<Allowances>,
    only_checks_fail: OnceLock<bool>,
    pub(crate) json: json::Starts,
}

impl Tables {
    /// The tables of a program whose stores are read by `index`. With the program's `image`, a
    /// report gives its result without unpacking the program.
    pub fn new(
        program: Arc<Packed<Arc<Program>>>,
        index: Arc<StoreIndex>,
        image: Option<&'static [u8]>,
    ) -> Tables {
        let image = image.unwrap_or_default();
        Tables { index: index.into(), image, ..Tables::unindexed(program) }
    }

    /// The tables of a program that is still being planned. Whoever needs the index waits for
    /// [`Tables::set_index`].
    pub fn unindexed(program: Arc<Packed<Arc<Program>>>) -> Tables {
        let (values, files, outline, listing, written, closed) = Default::default();
        let (checks, singletons, allowances, only_checks_fail, json) = Default::default();
        Tables {
            program,
            index: OnceLock::new(),
            image: &[],
            values,
            files,
            outline,
            listing,
            written,
            closed,
            checks,
            singletons,
            allowances,
            only_checks_fail,
            json,
        }
    }

    /// Completes [`Tables::unindexed`].
    pub fn set_index(&self, index: Arc<StoreIndex>) {
        self.index.get_or_init(|| index);
    }

    /// Works out what every whole report needs, starting with what needs no index.
    pub fn work_out(&self) {
        let _ = (self.outline(), self.values(), self.files(), self.listing());
        let _ = (self.closed_lambdas(), self.allowances(), self.only_checks_fail());
        let _ = (self.checks(), self.singletons());
    }

    pub(crate) fn index(&self) -> &StoreIndex {
        self.index.wait()
    }

    /// What a generated analyzer carries for [`Tables::new`].
    pub fn image(program: &Program) -> Vec<u8> {
        pack(&ValueOrder::new(program))
    }

    pub(crate) fn program(&self) -> &Program {
        &self.program
    }

    pub(crate) fn values(&self) -> &Arc<ValueTable> {
        self.values.get_or_init(|| {
            let order = if self.image.is_empty() {
                ValueOrder::new(self.program())
            } else {
                unpack(self.image)
            };
            Arc::new(ValueTable::new(order, self.program.clone()))
        })
    }

    pub(crate) fn files(&self) -> &Files {
        self.files.get_or_init(|| Files::new(self.program()))
    }

    pub(crate) fn outline(&self) -> &Outline {
        self.outline.get_or_init(|| Outline::new(self.program()))
    }

    pub(crate) fn listing(&self) -> &Listing {
        self.listing.get_or_init(|| Listing::new(self.program()))
    }

    /// The nodes that the user wrote.
    pub(crate) fn written(&self) -> &ByPlace<Label> {
        self.written
            .get_or_init(|| written_nodes(self.program(), self.outline()).into_iter().collect())
    }

    pub(crate) fn checks(&self) -> &CheckTable {
        self.checks.get_or_init(|| CheckTable::new(self))
    }

    pub(crate) fn singletons(&self) -> &Singletons {
        self.singletons.get_or_init(|| Singletons::new(self))
    }

    pub(crate) fn allowances(&self) -> &Allowances {
        self.allowances.get_or_init(|| Allowances::new(self.program()))
    }

    /// Whether every finding that the program can have is about a check that is not proved.
    pub(crate) fn only_checks_fail(&self) -> bool {
        *self.only_checks_fail.get_or_init(|| {
            let program = self.program();
            program.notices.is_empty()
                && !program.variables.iter().any(|variable| variable.early)
                && !program.nodes.iter().any(|node| has_constant_index(program, &node.expr))
        })
    }

    /// See [`Outline::closed_lambdas`].
    pub(crate) fn closed_lambdas(&self) -> &[bool] {
        self.closed.get_or_init(|| self.outline().closed_lambdas(self.program()))
    }
}
