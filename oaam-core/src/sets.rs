//! Interned sets of abstract values.

use crate::{SetId, Value};
use oaam_runtime::Pool;

/// Holds sets of [`Value`]s, each once. A set's number depends on the engine that made it, so
/// output must be ordered by the values instead.
#[derive(Clone, Debug, Default)]
pub struct Sets {
    pool: Pool,
    /// Kept so that making a set allocates nothing.
    codes: Vec<u32>,
}

impl Sets {
    /// The set of `values`, in any order.
    pub fn of(&mut self, values: impl IntoIterator<Item = Value>) -> SetId {
        self.codes.clear();
        self.codes.extend(values.into_iter().map(Value::encode));
        // They mostly come as a few ascending runs, which this sort merges.
        self.codes.sort();
        self.pool.of_sorted(self.codes.iter().copied())
    }

    /// The members of `set`, in ascending order.
    #[inline]
    pub fn values(&self, set: SetId) -> impl Iterator<Item = Value> + '_ {
        self.pool.members(set).map(Value::decode)
    }

    /// Whether `value` is in `set`.
    pub fn contains(&self, set: SetId, value: Value) -> bool {
        self.pool.contains(set, value.encode())
    }

    /// The members of either set.
    pub fn union(&mut self, left: SetId, right: SetId) -> SetId {
        self.pool.union(left, right)
    }

    /// The members of any of `sets`.
    pub fn union_all(&mut self, sets: Vec<SetId>) -> SetId {
        self.pool.union_all(sets)
    }
}
