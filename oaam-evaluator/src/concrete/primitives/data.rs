//! Primitives on pairs, lists, vectors and bytevectors, and equivalence.

use super::Code;
use super::arguments::{byte, copy_into, index, range, slice};
use crate::concrete::fault::{Answer, expected};
use crate::concrete::heap::Pair;
use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;

pub(super) fn find(name: &str) -> Option<Code> {
    lists(name).or_else(|| vectors(name)).or_else(|| bytevectors(name))
}

fn lists(name: &str) -> Option<Code> {
    Some(match name {
        "eq?" | "eqv?" => |r, a| Ok(r.is_eqv(a[0], a[1]).into()),
        "equal?" => |r, a| Ok(r.is_equal(a[0], a[1]).into()),
        "boolean=?" | "symbol=?" => |_, a| Ok(a.iter().all(|&arg| arg == a[0]).into()),
        "cons" => |r, a| Ok(r.heap.cons(r.site, a[0], a[1])),
        "car" => |r, a| Ok(r.heap.pair(a[0]).car),
        "cdr" => |r, a| Ok(r.heap.pair(a[0]).cdr),
        "set-car!" => |r, a| set(&mut r.heap.pair_mut(a[0]).car, a[1]),
        "set-cdr!" => |r, a| set(&mut r.heap.pair_mut(a[0]).cdr, a[1]),
        "list?" => |r, a| {
            let mut spine = r.heap.spine(a[0]);
            spine.by_ref().for_each(drop);
            Ok((spine.rest() == Value::Null).into())
        },
        "length" => |r, a| {
            let mut spine = r.heap.spine(a[0]);
            let length = spine.by_ref().count();
            spine.finish().map(|()| length.into())
        },
        "make-list" => |r, a| {
            let (count, fill) = (r.count(a[0])?, a.get(1).copied().unwrap_or(Value::Void));
            r.heap.admit::<Pair>(count)?;
            Ok((0..count).fold(Value::Null, |rest, _| r.heap.cons(r.site, fill, rest)))
        },
        "append" => |r, a| Ok(r.heap.prepend(r.site, &r.heap.elements(a[0])?, a[1])),
        "reverse" => |r, a| {
            let elements = r.heap.elements(a[0])?.into_iter();
            Ok(elements.fold(Value::Null, |rest, element| r.heap.cons(r.site, element, rest)))
        },
        "list-copy" => |r, a| {
            let mut spine = r.heap.spine(a[0]);
            let elements: Vec<Value> = spine.by_ref().map(|pair| r.heap.pair(pair).car).collect();
            match spine.rest() {
                Value::Pair(_) => expected("a list without a cycle", a[0]),
                end => Ok(r.heap.prepend(r.site, &elements, end)),
            }
        },
        "list-tail" => |r, a| tail(r, a),
        "list-ref" => |r, a| Ok(r.heap.pair(pair_at(r, a)?).car),
        "list-set!" => |r, a| {
            let pair = pair_at(r, a)?;
            set(&mut r.heap.pair_mut(pair).car, a[2])
        },
        "memq" | "memv" => |r, a| member(r, a[1], |element| r.is_eqv(a[0], element)),
        "member" => |r, a| member(r, a[1], |element| r.is_equal(a[0], element)),
        "assq" | "assv" => |r, a| associated(r, a[1], |key| r.is_eqv(a[0], key)),
        "assoc" => |r, a| associated(r, a[1], |key| r.is_equal(a[0], key)),
        _ => return None,
    })
}

fn vectors(name: &str) -> Option<Code> {
    Some(match name {
        "vector" => |r, a| Ok(r.heap.new_vector(r.site, a)),
        "make-vector" => |r, a| {
            let items = r.repeat(a[0], a.get(1).copied().unwrap_or(Value::Void))?;
            Ok(r.heap.new_vector(r.site, items))
        },
        "list->vector" => |r, a| Ok(r.heap.new_vector(r.site, r.heap.elements(a[0])?)),
        "vector-copy" => {
            |r, a| Ok(r.heap.new_vector(r.site, slice(r.heap.items(a[0]), a, 1)?.to_vec()))
        }
        "vector-append" => |r, a| {
            let items = r.concatenate(a.iter().map(|&vector| r.heap.items(vector)))?;
            Ok(r.heap.new_vector(r.site, items))
        },
        "vector-length" => |r, a| Ok(r.heap.items(a[0]).len().into()),
        "vector-ref" => |r, a| {
            let items = r.heap.items(a[0]);
            Ok(items[index(a[1], items.len())?])
        },
        "vector-set!" => |r, a| {
            let items = r.heap.items_mut(a[0]);
            set(&mut items[index(a[1], items.len())?], a[2])
        },
        "vector-fill!" => |r, a| {
            let part = range(a, 2, r.heap.items(a[0]).len())?;
            r.heap.items_mut(a[0])[part].fill(a[1]);
            Ok(Value::Void)
        },
        "vector-copy!" => |r, a| {
            let source = slice(r.heap.items(a[2]), a, 3)?.to_vec();
            copy_into(r.heap.items_mut(a[0]), a[1], &source)
        },
        "vector->list" => |r, a| {
            let items = slice(r.heap.items(a[0]), a, 1)?.to_vec();
            r.heap.admit::<Pair>(items.len())?;
            Ok(r.list(&items))
        },
        _ => return None,
    })
}

fn bytevectors(name: &str) -> Option<Code> {
    Some(match name {
        "make-bytevector" => |r, a| {
            let bytes = r.repeat(a[0], a.get(1).map_or(Ok(0), |&fill| byte(fill))?)?;
            Ok(r.heap.new_bytevector(bytes))
        },
        "bytevector" => |r, a| {
            let bytes: Vec<u8> = a.iter().copied().map(byte).collect::<Answer<_>>()?;
            Ok(r.heap.new_bytevector(bytes))
        },
        "bytevector-append" => |r, a| {
            let bytes = r.concatenate(a.iter().map(|&bytevector| r.heap.bytes(bytevector)))?;
            Ok(r.heap.new_bytevector(bytes))
        },
        "bytevector-length" => |r, a| Ok(r.heap.bytes(a[0]).len().into()),
        "bytevector-u8-ref" => |r, a| {
            let bytes = r.heap.bytes(a[0]);
            Ok(bytes[index(a[1], bytes.len())?].into())
        },
        "bytevector-u8-set!" => |r, a| {
            let bytes = r.heap.bytes_mut(a[0]);
            set(&mut bytes[index(a[1], bytes.len())?], byte(a[2])?)
        },
        "bytevector-copy" => {
            |r, a| Ok(r.heap.new_bytevector(slice(r.heap.bytes(a[0]), a, 1)?.to_vec()))
        }
        "bytevector-copy!" => |r, a| {
            let source = slice(r.heap.bytes(a[2]), a, 3)?.to_vec();
            copy_into(r.heap.bytes_mut(a[0]), a[1], &source)
        },
        "utf8->string" => |r, a| match String::from_utf8(slice(r.heap.bytes(a[0]), a, 1)?.into()) {
            Ok(text) => Ok(r.heap.new_string(text.chars())),
            Err(_) => expected("valid UTF-8", a[0]),
        },
        "string->utf8" => |r, a| {
            let text: String = slice(r.heap.chars(a[0]), a, 1)?.iter().collect();
            Ok(r.heap.new_bytevector(text.into_bytes()))
        },
        _ => return None,
    })
}

pub(super) fn set<T>(place: &mut T, value: T) -> Answer {
    *place = value;
    Ok(Value::Void)
}

/// What is left of a list after a number of elements.
fn tail(runtime: &Runtime, args: &[Value]) -> Answer {
    (0..runtime.count(args[1])?).try_fold(args[0], |rest, _| match rest {
        Value::Pair(_) => Ok(runtime.heap.pair(rest).cdr),
        _ => expected("an index within the list", args[1]),
    })
}

fn pair_at(runtime: &Runtime, args: &[Value]) -> Answer {
    match tail(runtime, args)? {
        pair @ Value::Pair(_) => Ok(pair),
        _ => expected("an index within the list", args[1]),
    }
}

/// The first pair of `list` whose element passes `test`, or `#f`.
fn member(runtime: &Runtime, list: Value, test: impl Fn(Value) -> bool) -> Answer {
    let mut spine = runtime.heap.spine(list);
    let found = spine.find(|&pair| test(runtime.heap.pair(pair).car));
    found.map_or_else(|| spine.finish().map(|()| Value::False), Ok)
}

/// The first element of `list` whose key passes `test`, or `#f`.
fn associated(runtime: &Runtime, list: Value, test: impl Fn(Value) -> bool) -> Answer {
    let mut spine = runtime.heap.spine(list);
    for pair in spine.by_ref() {
        match runtime.heap.pair(pair).car {
            entry @ Value::Pair(_) if test(runtime.heap.pair(entry).car) => return Ok(entry),
            Value::Pair(_) => {}
            _ => return expected("a list of pairs", list),
        }
    }
    spine.finish().map(|()| Value::False)
}
