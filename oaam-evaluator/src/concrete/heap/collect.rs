//! The mark-and-sweep collector.

use super::{Heap, Pair};
use crate::concrete::value::{Home, Value};

/// The fewest bytes allocated between two collections.
const LEAST_INTERVAL: usize = 1 << 20;

impl Heap {
    /// An empty heap in which at most `limit` bytes may be live.
    pub fn new(limit: usize) -> Heap {
        Heap { due: LEAST_INTERVAL.min(limit), limit, ..Heap::default() }
    }

    /// Whether it is time to collect, when the machine's own stacks hold `outside` bytes.
    #[inline]
    pub fn is_due(&self, outside: usize) -> bool {
        self.used + outside > self.due
    }

    /// Frees what `roots` cannot reach, and tells how many bytes are live, `outside` included.
    pub fn collect(&mut self, roots: impl Iterator<Item = Value>, outside: usize) -> usize {
        self.pairs.unmark_all();
        self.compounds.unmark_all();
        self.leaves.unmark_all();
        self.used = 0;
        let mut unscanned = Vec::new();
        for root in roots {
            self.mark(root, &mut unscanned);
            while let Some(object) = unscanned.pop() {
                self.scan(object, &mut unscanned);
            }
        }
        self.symbols.retain(|_, handle| self.leaves.is_marked(handle.0));
        self.compounds.sweep();
        self.leaves.sweep();

        let live = self.used + outside;
        // Near the limit it collects more often, but never so often that it does nothing else.
        let room = self.limit.saturating_sub(live) + self.limit / 8;
        let interval = live.max(LEAST_INTERVAL).min(room);
        self.due = live + interval;
        self.pairs.trim(interval);
        self.compounds.trim(interval);
        self.leaves.trim(interval);
        live
    }

    /// How many cells survived the last collection.
    pub fn live_cells(&self) -> usize {
        self.pairs.live() + self.compounds.live() + self.leaves.live()
    }

    #[inline]
    fn mark(&mut self, value: Value, unscanned: &mut Vec<Value>) {
        match value.home() {
            Home::Pair(handle) if self.pairs.mark(handle.0) => {
                self.used += size_of::<Pair>();
                unscanned.push(value);
            }
            Home::Compound(handle) if self.compounds.mark(handle.0) => {
                self.used += self.compounds[handle.0].bytes();
                unscanned.push(value);
            }
            Home::Leaf(handle) if self.leaves.mark(handle.0) => {
                self.used += self.leaves[handle.0].bytes();
            }
            _ => {}
        }
    }

    fn scan(&mut self, object: Value, unscanned: &mut Vec<Value>) {
        if let Value::Pair(handle) = object {
            let Pair { car, cdr, .. } = self.pairs[handle.0];
            self.mark(cdr, unscanned);
            return self.mark(car, unscanned);
        }
        let items = std::mem::take(&mut self.compound_mut(object).items);
        items.iter().for_each(|&item| self.mark(item, unscanned));
        self.compound_mut(object).items = items;
    }
}
