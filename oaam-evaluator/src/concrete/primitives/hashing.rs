//! Hash functions. Values that an equivalence calls the same have the same hash, in every run.

use super::Code;
use super::text::{folded, folded_char};
use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;
use oaam_core::Kind;
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};

/// How many parts of a value `equal?`'s hash looks at. The limit also ends the walk of a cycle.
const MOST_PARTS: usize = 256;

pub(super) fn find(name: &str) -> Option<Code> {
    Some(match name {
        "%eqv-hash" => |r, a| Ok(Value::Fixnum(r.eqv_hash(a[0]))),
        "%equal-hash" => |r, a| Ok(Value::Fixnum(r.equal_hash(a[0]))),
        "%hash-for" => |r, a| Ok(Value::Fixnum(r.hash_for(a[0], a[1]))),
        _ => return None,
    })
}

/// A hash that is not negative, and that a program can do some arithmetic on as a fixnum.
fn hashed(feed: impl FnOnce(&mut FxHasher)) -> i64 {
    let mut hasher = FxHasher::default();
    feed(&mut hasher);
    (hasher.finish() & ((1 << 48) - 1)) as i64
}

impl Runtime<'_> {
    pub(super) fn eqv_hash(&self, value: Value) -> i64 {
        hashed(|hasher| self.feed_identity(value, hasher))
    }

    pub(super) fn equal_hash(&self, value: Value) -> i64 {
        hashed(|hasher| {
            let (heap, mut next, mut later) = (&self.heap, Some(value), Vec::new());
            for seen in 0..MOST_PARTS {
                let Some(part) = next.take().or_else(|| later.pop()) else { break };
                part.kind().hash(hasher);
                match part {
                    Value::Pair(_) => {
                        next = Some(heap.pair(part).car);
                        later.push(heap.pair(part).cdr);
                    }
                    Value::Vector(_) | Value::Box(_) => {
                        heap.items(part).len().hash(hasher);
                        later.extend(heap.items(part).iter().take(MOST_PARTS - seen).rev());
                    }
                    Value::String(_) => heap.chars(part).hash(hasher),
                    Value::Bytevector(_) => heap.bytes(part).hash(hasher),
                    _ => self.feed_identity(part, hasher),
                }
            }
        })
    }

    /// A key of the wrong kind gets some hash too, and is left for the equivalence to refuse.
    fn hash_for(&self, equivalence: Value, key: Value) -> i64 {
        let is_procedure = equivalence.kind() == Kind::Procedure;
        match (is_procedure.then(|| self.builtin_name(equivalence)).flatten(), key.kind()) {
            (Some("eq?" | "eqv?"), _) => self.eqv_hash(key),
            (Some("string-ci=?"), Kind::String) => hashed(|it| folded(self, key).hash(it)),
            (Some("char-ci=?"), Kind::Char) => hashed(|it| folded_char(key).hash(it)),
            (Some("="), Kind::Number) => {
                // Adding zero makes both zeros the same.
                let real = self.heap.number(key).to_complex().re + 0.0;
                hashed(|it| real.to_bits().hash(it))
            }
            _ => self.equal_hash(key),
        }
    }

    /// Objects never move, so a handle serves as an address.
    fn feed_identity(&self, value: Value, hasher: &mut FxHasher) {
        match value {
            Value::Flonum(float) if float.get().is_nan() => {}
            Value::Number(_) => self.heap.number(value).to_text(16).hash(hasher),
            // A symbol that nothing holds is collected, and has another handle when it is next made.
            Value::Symbol(_) | Value::Keyword(_) => self.heap.name(value).hash(hasher),
            Value::Closure(_) => match self.builtin_name(value) {
                Some(name) => name.hash(hasher),
                None => value.hash(hasher),
            },
            _ => value.hash(hasher),
        }
    }
}
