//! Filters as sets of abstract values.

use oaam_core::{Filter, Kinds, Value};
use oaam_runtime::base;
use rustc_hash::FxHashMap;

/// A set of abstract values. Two disjoint filters can both admit "any symbol", so such values are
/// kept apart from the filter, which is exact for the others.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Mask {
    /// The atoms and the opaque object, as the runtime's base bits.
    pub base: u64,
    /// The literals, closures and objects.
    pub filter: Filter,
}

impl Mask {
    pub(crate) fn of(filter: &Filter) -> Mask {
        let kinds = filter.possible_kinds();
        let opaque = if kinds.intersects(Kinds::OBJECTS) { base::OPAQUE } else { 0 };
        let base = Value::atoms(kinds).fold(opaque, |bits, atom| bits | 1 << atom.encode());
        Mask { base, filter: filter.clone() }
    }

    /// Whether it admits only atoms, which may pass from one universe to another. The opaque object
    /// may not, as unification has to know every class that holds it.
    pub(crate) fn is_base_only(&self) -> bool {
        self.base & base::OPAQUE == 0
            && !self.filter.possible_kinds().intersects(Kinds::OBJECTS | Kinds::LITERALS)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MaskId(u32);

impl MaskId {
    pub(crate) const ALL: MaskId = MaskId(0);
    pub(crate) const NONE: MaskId = MaskId(1);
}

/// Holds masks, each once.
#[derive(Debug)]
pub(crate) struct Masks {
    masks: Vec<Mask>,
    ids: FxHashMap<Mask, MaskId>,
    of_kinds: FxHashMap<Kinds, MaskId>,
    intersections: FxHashMap<(MaskId, MaskId), MaskId>,
}

impl Default for Masks {
    fn default() -> Self {
        let (masks, ids, of_kinds, intersections) = Default::default();
        let mut masks = Masks { masks, ids, of_kinds, intersections };
        masks.of(&Filter::ANY);
        masks.of(&Filter::NONE);
        masks
    }
}

impl Masks {
    pub(crate) fn get(&self, id: MaskId) -> &Mask {
        &self.masks[id.0 as usize]
    }

    pub(crate) fn of(&mut self, filter: &Filter) -> MaskId {
        if !filter.exceptions().is_empty() {
            return self.intern(Mask::of(filter));
        }
        if let Some(&known) = self.of_kinds.get(&filter.kinds()) {
            return known;
        }
        let id = self.intern(Mask::of(filter));
        *self.of_kinds.entry(filter.kinds()).or_insert(id)
    }

    pub(crate) fn intern(&mut self, mask: Mask) -> MaskId {
        *self.ids.entry(mask).or_insert_with_key(|mask| {
            self.masks.push(mask.clone());
            MaskId(self.masks.len() as u32 - 1)
        })
    }

    pub(crate) fn intersection(&mut self, left: MaskId, right: MaskId) -> MaskId {
        if let Some(&both) = self.intersections.get(&(left, right)) {
            return both;
        }
        let (a, b) = (self.get(left), self.get(right));
        let both =
            self.intern(Mask { base: a.base & b.base, filter: a.filter.intersection(&b.filter) });
        self.intersections.insert((left, right), both);
        both
    }

    pub(crate) fn union(&mut self, left: MaskId, right: MaskId) -> MaskId {
        let (a, b) = (self.get(left), self.get(right));
        self.intern(Mask { base: a.base | b.base, filter: a.filter.union(&b.filter) })
    }

    pub(crate) fn is_within(&self, inner: MaskId, outer: MaskId) -> bool {
        let (a, b) = (self.get(inner), self.get(outer));
        inner == outer || (a.base & !b.base == 0 && a.filter.is_within(&b.filter))
    }
}
