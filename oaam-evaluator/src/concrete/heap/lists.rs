//! Building lists, and walking lists that may be improper or cyclic.

use super::Heap;
use crate::concrete::fault::{Answer, expected};
use crate::concrete::value::Value;
use oaam_core::SiteId;

/// The pairs of a list, in order. It ends on a cycle, which it finds by Brent's method.
pub(in crate::concrete) struct Spine<'a> {
    heap: &'a Heap,
    list: Value,
    rest: Value,
    landmark: Value,
    count: usize,
}

impl Iterator for Spine<'_> {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        let pair = self.rest;
        if !matches!(pair, Value::Pair(_)) || pair == self.landmark {
            return None;
        }
        self.count += 1;
        if self.count.is_power_of_two() {
            self.landmark = pair;
        }
        self.rest = self.heap.pair(pair).cdr;
        Some(pair)
    }
}

impl Spine<'_> {
    /// What follows the pairs walked so far. After the walk it is a pair only for a cyclic list.
    pub fn rest(&self) -> Value {
        self.rest
    }

    /// Fails unless the walk has reached the end of a proper list.
    pub fn finish(&self) -> Answer<()> {
        if self.rest == Value::Null { Ok(()) } else { expected("a proper list", self.list) }
    }
}

impl Heap {
    pub fn spine(&self, list: Value) -> Spine<'_> {
        Spine { heap: self, list, rest: list, landmark: Value::Undefined, count: 0 }
    }

    /// The elements of a proper list.
    pub fn elements(&self, list: Value) -> Answer<Vec<Value>> {
        let mut spine = self.spine(list);
        let elements = spine.by_ref().map(|pair| self.pair(pair).car).collect();
        spine.finish().map(|()| elements)
    }

    /// A list of `elements` that ends in `tail`.
    pub fn prepend(&mut self, site: SiteId, elements: &[Value], tail: Value) -> Value {
        elements.iter().rfold(tail, |rest, &element| self.cons(site, element, rest))
    }

    pub fn new_list(&mut self, site: SiteId, elements: &[Value]) -> Value {
        self.prepend(site, elements, Value::Null)
    }
}
