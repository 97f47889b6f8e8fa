//! What primitives require of their arguments beyond the kinds in the table.

use crate::concrete::fault::{Answer, expected};
use crate::concrete::number::{Number, Real};
use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;
use num_bigint::BigInt;
use std::ops::Range;

/// A position among `length` items.
#[inline]
pub(super) fn index(value: Value, length: usize) -> Answer<usize> {
    match value {
        Value::Fixnum(index) if (index as u64) < length as u64 => Ok(index as usize),
        _ => expected(format!("an index below {length}"), value),
    }
}

/// A position between two items, or at either end, from `least` to `most`.
pub(super) fn boundary(value: Value, least: usize, most: usize) -> Answer<usize> {
    match value {
        Value::Fixnum(index) if (least as i64..=most as i64).contains(&index) => Ok(index as usize),
        _ => expected(format!("an index from {least} to {most}"), value),
    }
}

/// The part of `length` items named by the optional start and end at `args[from..]`.
pub(super) fn range(args: &[Value], from: usize, length: usize) -> Answer<Range<usize>> {
    let start = args.get(from).map_or(Ok(0), |&start| boundary(start, 0, length))?;
    let end = args.get(from + 1).map_or(Ok(length), |&end| boundary(end, start, length))?;
    Ok(start..end)
}

/// That part of `items`.
pub(super) fn slice<'a, T>(items: &'a [T], args: &[Value], from: usize) -> Answer<&'a [T]> {
    Ok(&items[range(args, from, items.len())?])
}

/// Copies `source` into `target` at the index `at`.
pub(super) fn copy_into<T: Copy>(target: &mut [T], at: Value, source: &[T]) -> Answer {
    let start = boundary(at, 0, target.len())?;
    let Some(room) = target.get_mut(start..start + source.len()) else {
        return expected(format!("an index with room for {} more", source.len()), at);
    };
    room.copy_from_slice(source);
    Ok(Value::Void)
}

pub(super) fn byte(value: Value) -> Answer<u8> {
    match value {
        Value::Fixnum(byte @ 0..=255) => Ok(byte as u8),
        _ => expected("a byte", value),
    }
}

impl Runtime<'_> {
    /// An exact integer that is not negative. One past the fixnums counts as the most there is.
    pub(super) fn count(&self, value: Value) -> Answer<usize> {
        match (value, &*self.heap.number(value)) {
            (Value::Fixnum(count @ 0..), _) => Ok(usize::try_from(count).unwrap_or(usize::MAX)),
            (_, Number::Real(real @ Real::Integer(_))) if !real.is_negative() => Ok(usize::MAX),
            _ => expected("an exact integer that is not negative", value),
        }
    }

    /// `count` copies of `item`, if they fit in memory.
    pub(super) fn repeat<T: Clone>(&self, count: Value, item: T) -> Answer<Vec<T>> {
        let count = self.count(count)?;
        self.heap.admit::<T>(count).map(|()| vec![item; count])
    }

    /// `parts` end to end, if they fit in memory.
    pub(super) fn concatenate<'a, T: Clone + 'a>(
        &self,
        parts: impl Iterator<Item = &'a [T]>,
    ) -> Answer<Vec<T>> {
        let parts: Vec<&[T]> = parts.collect();
        self.heap.admit::<T>(parts.iter().map(|part| part.len()).sum()).map(|()| parts.concat())
    }

    pub(super) fn real(&self, value: Value) -> Answer<Real> {
        match self.heap.number(value).into_owned() {
            Number::Real(real) => Ok(real),
            Number::Complex(_) => expected("a real number", value),
        }
    }

    /// An integer's value, and whether it is exact.
    pub(super) fn integer(&self, value: Value) -> Answer<(BigInt, bool)> {
        let number = self.heap.number(value);
        match number.as_real().and_then(Real::to_integer) {
            Some(integer) => Ok((integer, number.is_exact())),
            None => expected("an integer", value),
        }
    }

    pub(super) fn exact_integer(&self, value: Value) -> Answer<BigInt> {
        match self.heap.number(value).into_owned() {
            Number::Real(Real::Integer(integer)) => Ok(integer),
            _ => expected("an exact integer", value),
        }
    }
}
