//! The machine's sets and store as the [`Domain`] on which primitives and argument lists run.

use super::address::Owner;
use super::context::Context;
use super::machine::AbstractMachine;
use super::store::Store;
use super::values::Datum;
use oaam_core::transfer::Domain;
use oaam_core::{Field, Filter, Kinds, SetId, SiteId, Value};

/// The machine, as seen from one node in one context.
pub(super) struct Transfer<'m, 'p, S: Store> {
    machine: &'m mut AbstractMachine<'p, S>,
    site: Option<SiteId>,
    context: Context,
    /// Whether the node may fail.
    pub failed: bool,
    /// Whether the node has given something to unknown code.
    pub escaped: bool,
}

impl<'m, 'p, S: Store> Transfer<'m, 'p, S> {
    pub fn new(
        machine: &'m mut AbstractMachine<'p, S>,
        site: Option<SiteId>,
        context: Context,
    ) -> Self {
        Transfer { machine, site, context, failed: false, escaped: false }
    }
}

impl<'p, S: Store + 'p> Domain for Transfer<'_, 'p, S> {
    type Set = SetId;

    fn atoms(&mut self, kinds: Kinds) -> SetId {
        self.machine.values.atoms(kinds)
    }

    fn unknown(&mut self) -> SetId {
        self.machine.values.unknown
    }

    fn allocated(&mut self) -> SetId {
        self.site.map_or(SetId::EMPTY, |site| self.machine.object(site, self.context))
    }

    fn input(&mut self) -> SetId {
        self.site.map_or(SetId::EMPTY, |site| {
            let first = self.machine.addresses.of(Owner::Object(site), Context::EMPTY);
            self.machine.store.get(first.field(Field::Input))
        })
    }

    fn union(&mut self, left: &SetId, right: &SetId) -> SetId {
        self.machine.values.sets.union(*left, *right)
    }

    fn keep(&mut self, set: &SetId, filter: &Filter) -> SetId {
        self.machine.values.keep(*set, filter)
    }

    fn when(&mut self, set: &SetId, filter: &Filter, then: &SetId) -> SetId {
        if self.require(set, filter) { *then } else { SetId::EMPTY }
    }

    fn load(&mut self, objects: &SetId, field: Field) -> SetId {
        let AbstractMachine { program, values, store, .. } = self.machine;
        let mut loaded = SetId::EMPTY;
        for position in values.sets.positions(*objects) {
            let content = match values.at(position) {
                Datum::Object(site, first) if field.belongs_to(program, site) => {
                    store.get(first.field(field))
                }
                Datum::Plain(Value::Opaque) => values.unknown,
                _ => continue,
            };
            loaded = values.sets.union(loaded, content);
        }
        loaded
    }

    fn tails(&mut self, lists: &SetId) -> SetId {
        let (mut tails, mut latest) = (*lists, *lists);
        while !latest.is_empty() {
            let next = self.load(&latest, Field::Cdr);
            latest = self.machine.values.sets.pool.difference(next, tails);
            tails = self.union(&tails, &latest);
        }
        tails
    }

    fn store(&mut self, objects: &SetId, field: Field, values: &SetId) {
        for position in self.machine.values.sets.positions(*objects) {
            match self.machine.values.at(position) {
                Datum::Object(site, first) if field.belongs_to(self.machine.program, site) => {
                    self.machine.join(first.field(field), *values);
                }
                Datum::Plain(Value::Opaque) => self.escape(values),
                _ => {}
            }
        }
    }

    fn escape(&mut self, values: &SetId) {
        self.escaped |= !values.is_empty();
        self.machine.join(self.machine.addresses.escaped(), *values);
    }

    fn fail(&mut self) {
        self.failed = true;
    }

    fn fail_if(&mut self, set: &SetId, filter: &Filter) {
        self.failed = self.failed || self.require(set, filter);
    }

    fn require(&mut self, set: &SetId, filter: &Filter) -> bool {
        self.machine.values.admits(*set, filter)
    }
}
