//! Primitives on keywords and hash tables.

use super::Code;
use crate::concrete::fault::{Answer, expected, fail};
use crate::concrete::heap::Column;
use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;

pub(super) fn find(name: &str) -> Option<Code> {
    Some(match name {
        "%symbol->keyword" => |r, a| Ok(r.heap.keyword(&r.heap.name(a[0]).clone())),
        "%keyword->symbol" => |r, a| Ok(r.heap.intern(&r.heap.name(a[0]).clone())),
        "%table-size" => |r, a| Ok(r.heap.table(a[0]).len().into()),
        "%table-find-eqv" => |r, a| search(r, a[0], r.eqv_hash(a[1]), |key| r.is_eqv(key, a[1])),
        "%table-find-equal" => {
            |r, a| search(r, a[0], r.equal_hash(a[1]), |key| r.is_equal(key, a[1]))
        }
        "%table-first" => |r, a| search(r, a[0], hash(r, a[1])?, |_| true),
        "%table-next" => |r, a| Ok(or_false(r.heap.table(a[0]).after(entry(r, a)?).next())),
        "%table-key" => |r, a| Ok(r.heap.table(a[0]).get(entry(r, a)?, Column::Key)),
        "%table-value" => |r, a| Ok(r.heap.table(a[0]).get(entry(r, a)?, Column::Value)),
        "%table-hash" => |r, a| Ok(r.heap.table(a[0]).get(entry(r, a)?, Column::Hash)),
        "%table-replace!" => |r, a| {
            r.heap.replace_entry(a[0], entry(r, a)?, a[2]);
            Ok(Value::Void)
        },
        "%table-add!" => {
            |r, a| r.heap.add_entry(a[0], hash(r, a[1])?, a[2], a[3]).map(|()| Value::Void)
        }
        "%table-remove!" => |r, a| {
            r.heap.remove_entry(a[0], entry(r, a)?);
            Ok(Value::Void)
        },
        "%table-clear!" => |r, a| {
            r.heap.clear_table(a[0]);
            Ok(Value::Void)
        },
        "%table-keys" => |r, a| column(r, a[0], Column::Key),
        "%table-values" => |r, a| column(r, a[0], Column::Value),
        _ => return None,
    })
}

fn or_false(entry: Option<usize>) -> Value {
    entry.map_or(Value::False, Value::from)
}

fn search(runtime: &Runtime, table: Value, hash: i64, is_it: impl Fn(Value) -> bool) -> Answer {
    let table = runtime.heap.table(table);
    Ok(or_false(table.with_hash(hash).find(|&entry| is_it(table.get(entry, Column::Key)))))
}

/// What a hash function gave, as a table keeps it.
fn hash(runtime: &Runtime, given: Value) -> Answer<i64> {
    match given {
        Value::Fixnum(hash) => Ok(hash),
        _ if runtime.exact_integer(given).is_ok() => Ok(runtime.eqv_hash(given)),
        _ => expected("an exact integer from the hash function", given),
    }
}

/// The entry that the second argument names in the first.
fn entry(runtime: &Runtime, args: &[Value]) -> Answer<usize> {
    match args[1] {
        Value::Fixnum(entry) if (entry as usize) < runtime.heap.table(args[0]).len() => {
            Ok(entry as usize)
        }
        _ => fail("the hash table was changed while it was being searched"),
    }
}

fn column(runtime: &mut Runtime, table: Value, column: Column) -> Answer {
    let table = runtime.heap.table(table);
    let values: Vec<Value> = (0..table.len()).map(|entry| table.get(entry, column)).collect();
    Ok(runtime.list(&values))
}
