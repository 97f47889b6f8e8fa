//! Looks into the lists and vectors of a solved store.

use crate::dispatch::Count;
use oaam_core::index::{Guarded, Holder, IndexedStore, StoreIndex};
use oaam_core::{Field, Kind, Kinds, Program, SiteId, Value};
use rustc_hash::FxHashSet;

/// The cells of what one site's pairs or vectors hold, and of the pairs' `cdr`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct SiteCells {
    elements: Option<Holder>,
    rest: Option<Holder>,
}

impl SiteCells {
    /// By site.
    pub(super) fn all(program: &Program, index: &StoreIndex) -> Vec<SiteCells> {
        let mut sites = vec![SiteCells::default(); program.sites.len()];
        for &((site, field), holder) in &index.labels.fields {
            match field {
                Field::Car | Field::Elements => sites[site.index()].elements = Some(holder),
                Field::Cdr => sites[site.index()].rest = Some(holder),
                _ => {}
            }
        }
        sites
    }
}

pub(super) struct Contents<'a> {
    program: &'a Program,
    store: IndexedStore<'a>,
    sites: &'a [SiteCells],
    /// By site: kinds of which its pairs are known to start proper lists. It is filled at first use.
    lists_of: Vec<Option<Kinds>>,
    /// The sites that the current walk has met.
    met: Vec<SiteId>,
    values: Vec<Value>,
}

impl<'a> Contents<'a> {
    pub(super) fn new(
        program: &'a Program,
        store: IndexedStore<'a>,
        sites: &'a [SiteCells],
    ) -> Self {
        Contents {
            program,
            store,
            sites,
            lists_of: Vec::new(),
            met: Vec::new(),
            values: Vec::new(),
        }
    }

    /// Whether all that `operand` returns is a proper list of `elements`.
    pub(super) fn is_list_of(&mut self, operand: Guarded, elements: Kinds) -> bool {
        let (store, mut values) = (self.store, std::mem::take(&mut self.values));
        self.lists_of.resize(self.sites.len(), None);
        self.met.clear();
        values.clear();
        store.read(operand, &mut values);
        let mut holds = values.iter().all(|&value| self.may_go_on(value, elements));
        let mut next = 0;
        while let Some(cells) =
            self.met.get(next).filter(|_| holds).map(|it| self.sites[it.index()])
        {
            holds = self.are_of(cells.elements, elements)
                && cells
                    .rest
                    .is_none_or(|rest| store.held(rest).all(|it| self.may_go_on(it, elements)));
            next += 1;
        }
        if !holds {
            self.met.iter().for_each(|site| self.lists_of[site.index()] = None);
        }
        self.values = values;
        holds
    }

    /// Whether `value` ends a list or is a pair. A pair is taken for a proper list from here on, and
    /// waits in `met` to be looked at.
    fn may_go_on(&mut self, value: Value, elements: Kinds) -> bool {
        match value {
            Value::Object(site) if self.program[site].kind == Kind::Pair => {
                if self.lists_of[site.index()].is_none_or(|known| known.intersects(!elements)) {
                    self.lists_of[site.index()] = Some(elements);
                    self.met.push(site);
                }
                true
            }
            _ => value == Value::Atom(Kind::Null),
        }
    }

    /// Whether the vectors that `operand` returns hold only `elements`.
    pub(super) fn is_vector_of(&mut self, operand: Guarded, elements: Kinds) -> bool {
        self.values.clear();
        self.store.read(operand, &mut self.values);
        self.values.iter().all(|&value| match value {
            Value::Object(site) => self.are_of(self.sites[site.index()].elements, elements),
            _ => value != Value::Opaque,
        })
    }

    fn are_of(&self, cell: Option<Holder>, kinds: Kinds) -> bool {
        let is_of =
            |value: Value| value.kind(self.program).is_some_and(|kind| kinds.contains(kind));
        kinds == Kinds::ANY || cell.is_none_or(|cell| self.store.held(cell).all(is_of))
    }

    /// The numbers of arguments that `apply` may pass with `leading` ones and then `list`, of which
    /// it tells `depth` elements apart. See [`oaam_core::transfer::call::spread`].
    pub(super) fn counts(&self, list: Guarded, leading: usize, depth: u8) -> Vec<Count> {
        let (mut counts, mut tail, mut is_settled) = (Vec::new(), Vec::new(), false);
        self.store.read(list, &mut tail);
        for fixed in leading..=leading + usize::from(depth) {
            if tail.contains(&Value::Atom(Kind::Null)) {
                counts.push(Count { fixed, more: false });
            }
            if !is_settled {
                let next = self.rests(&tail);
                is_settled = next == tail;
                tail = next;
            }
            if tail.is_empty() {
                return counts;
            }
        }
        counts.push(Count { fixed: leading + usize::from(depth), more: true });
        counts
    }

    /// What follows `lists` by one `cdr`, sorted.
    fn rests(&self, lists: &[Value]) -> Vec<Value> {
        let (mut rests, mut cells, mut is_in) =
            (Vec::new(), FxHashSet::default(), vec![false; self.sites.len()]);
        for &list in lists {
            let rest =
                if let Value::Object(site) = list { self.sites[site.index()].rest } else { None };
            // Many pairs have the same large set there.
            let is_new =
                |it: &Holder| cells.insert((it.universe, self.store.solved.identity(it.address)));
            if let Some(rest) = rest.filter(is_new) {
                let is_new = |it: &Value| match it {
                    Value::Object(site) => !std::mem::replace(&mut is_in[site.index()], true),
                    _ => true,
                };
                // Of the values that are not lists, it only matters that there is one.
                let plain = |it| {
                    if let Value::Literal(_) | Value::Closure(_) = it {
                        Value::Atom(Kind::Void)
                    } else {
                        it
                    }
                };
                rests.extend(self.store.held(rest).map(plain).filter(is_new));
            } else if list == Value::Opaque {
                rests.extend([Value::Atom(Kind::Null), list]);
            }
        }
        rests.sort_unstable();
        rests.dedup();
        rests
    }
}
