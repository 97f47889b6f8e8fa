//! `eqv?` and `equal?`.

use super::runtime::Runtime;
use super::value::Value;
use rustc_hash::FxHashMap;

/// How many objects `equal?` compares before it starts to look out for cycles and sharing.
const PATIENCE: usize = 1000;

impl Runtime<'_> {
    /// Both `eq?` and `eqv?`.
    #[inline]
    pub fn is_eqv(&self, left: Value, right: Value) -> bool {
        match (left, right) {
            _ if left == right => true,
            (Value::Flonum(left), Value::Flonum(right)) => {
                left.get().is_nan() && right.get().is_nan()
            }
            (Value::Number(_), Value::Number(_)) => {
                self.heap.number(left).is_eqv(&self.heap.number(right))
            }
            // Each use of a built-in procedure has a copy of its own.
            (Value::Closure(_), Value::Closure(_)) => {
                self.builtin_name(left).is_some_and(|name| self.builtin_name(right) == Some(name))
            }
            _ => false,
        }
    }

    /// `equal?`. Objects are assumed equal once their comparison has begun, so it ends on cycles.
    pub fn is_equal(&self, left: Value, right: Value) -> bool {
        let heap = &self.heap;
        let (mut next, mut later) = (Some((left, right)), Vec::new());
        let (mut compared, mut assumed) = (0, Classes::default());
        while let Some((left, right)) = next.take().or_else(|| later.pop()) {
            let mut is_news = || {
                compared += 1;
                compared <= PATIENCE || assumed.merge(left, right)
            };
            match (left, right) {
                _ if self.is_eqv(left, right) => {}
                (Value::Pair(_), Value::Pair(_)) => {
                    if is_news() {
                        let (left, right) = (heap.pair(left), heap.pair(right));
                        later.extend((left.cdr != right.cdr).then_some((left.cdr, right.cdr)));
                        next = Some((left.car, right.car));
                    }
                }
                (Value::Vector(_), Value::Vector(_)) | (Value::Box(_), Value::Box(_))
                    if heap.items(left).len() == heap.items(right).len() =>
                {
                    if is_news() {
                        let (left, right) = (heap.items(left), heap.items(right));
                        later.extend(left.iter().copied().zip(right.iter().copied()).rev());
                        compared += left.len();
                    }
                }
                (Value::String(_), Value::String(_)) if heap.chars(left) == heap.chars(right) => {}
                (Value::Bytevector(_), Value::Bytevector(_))
                    if heap.bytes(left) == heap.bytes(right) => {}
                _ => return false,
            }
        }
        true
    }
}

/// Disjoint sets of objects.
#[derive(Default)]
struct Classes {
    parents: FxHashMap<Value, Value>,
}

impl Classes {
    /// Puts two objects in one set, and tells whether they were in two.
    fn merge(&mut self, left: Value, right: Value) -> bool {
        let (left, right) = (self.root(left), self.root(right));
        left != right && self.parents.insert(left, right).is_none()
    }

    fn root(&mut self, mut object: Value) -> Value {
        while let Some(&parent) = self.parents.get(&object) {
            let Some(&grandparent) = self.parents.get(&parent) else { return parent };
            self.parents.insert(object, grandparent);
            object = grandparent;
        }
        object
    }
}
