//! The bytes of numbers, text and collections.

use super::Pack;
use smallvec::{Array, SmallVec};
use std::ops::Range;
use std::sync::Arc;

impl Pack for u8 {
    fn put(&self, out: &mut Vec<u8>) {
        out.push(*self);
    }

    #[inline]
    fn take(bytes: &mut &'static [u8]) -> u8 {
        *bytes.split_off_first().expect("the bytes are whole")
    }
}

/// The lowest bits come first, and the highest bit of a byte says that more follow.
impl Pack for u32 {
    fn put(&self, out: &mut Vec<u8>) {
        let mut rest = *self;
        while rest >= 0x80 {
            out.push(rest as u8 | 0x80);
            rest >>= 7;
        }
        out.push(rest as u8);
    }

    #[inline]
    fn take(bytes: &mut &'static [u8]) -> u32 {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = u8::take(bytes);
            number |= u32::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return number;
            }
            shift += 7;
        }
    }
}

macro_rules! as_number {
    ($($name:ty: $convert:expr;)*) => {$(
        impl Pack for $name {
            fn put(&self, out: &mut Vec<u8>) {
                u32::from(*self).put(out);
            }

            #[inline]
            fn take(bytes: &mut &'static [u8]) -> Self {
                $convert(u32::take(bytes))
            }
        }
    )*};
}

as_number! {
    bool: |number| number != 0;
    u16: |number| number as u16;
    char: |number| char::from_u32(number).expect("it was a character");
}

pub(super) fn put_bytes(bytes: &[u8], out: &mut Vec<u8>) {
    (bytes.len() as u32).put(out);
    out.extend_from_slice(bytes);
}

/// The same bytes as of a `Vec<u8>`.
impl Pack for &'static [u8] {
    fn put(&self, out: &mut Vec<u8>) {
        put_bytes(self, out);
    }

    fn take(bytes: &mut &'static [u8]) -> Self {
        let length = u32::take(bytes) as usize;
        bytes.split_off(..length).expect("the bytes are whole")
    }
}

impl Pack for String {
    fn put(&self, out: &mut Vec<u8>) {
        put_bytes(self.as_bytes(), out);
    }

    fn take(bytes: &mut &'static [u8]) -> String {
        str::from_utf8(Pack::take(bytes)).expect("it was text").to_owned()
    }
}

macro_rules! sequences {
    ($([$($bounds:tt)*] $name:ty;)*) => {$(
        impl<$($bounds)*> Pack for $name {
            fn put(&self, out: &mut Vec<u8>) {
                (self.len() as u32).put(out);
                for item in self.as_slice() {
                    item.put(out);
                }
            }

            fn take(bytes: &mut &'static [u8]) -> Self {
                let length = u32::take(bytes) as usize;
                let mut items = Self::with_capacity(length);
                for _ in 0..length {
                    items.push(Pack::take(bytes));
                }
                items
            }
        }
    )*};
}

sequences! {
    [T: Pack] Vec<T>;
    [A: Array<Item: Pack>] SmallVec<A>;
}

impl<T: Pack, const N: usize> Pack for [T; N] {
    fn put(&self, out: &mut Vec<u8>) {
        self.iter().for_each(|item| item.put(out));
    }

    fn take(bytes: &mut &'static [u8]) -> Self {
        std::array::from_fn(|_| T::take(bytes))
    }
}

impl<T: Pack> Pack for Option<T> {
    fn put(&self, out: &mut Vec<u8>) {
        out.push(u8::from(self.is_some()));
        if let Some(value) = self {
            value.put(out);
        }
    }

    #[inline]
    fn take(bytes: &mut &'static [u8]) -> Self {
        if u8::take(bytes) == 0 { None } else { Some(T::take(bytes)) }
    }
}

impl<T: Pack> Pack for Arc<T> {
    fn put(&self, out: &mut Vec<u8>) {
        T::put(self, out);
    }

    fn take(bytes: &mut &'static [u8]) -> Self {
        Arc::new(T::take(bytes))
    }
}

macro_rules! tuples {
    ($(($($name:ident $position:tt),*))*) => {$(
        impl<$($name: Pack),*> Pack for ($($name,)*) {
            fn put(&self, out: &mut Vec<u8>) {
                $(self.$position.put(out);)*
            }

            #[inline]
            fn take(bytes: &mut &'static [u8]) -> Self {
                ($($name::take(bytes),)*)
            }
        }
    )*};
}

tuples! { (A 0, B 1) (A 0, B 1, C 2) }

type Numbers = Range<u32>;
crate::packable! { struct Numbers { start, end }; }

#[cfg(test)]
mod tests {
    use crate::{Packed, pack, unpack};
    use proptest::prelude::*;

    type Row = (u32, Option<(String, char)>, (bool, u16, [u8; 2]));

    proptest! {
        #[test]
        fn what_is_packed_comes_back(value: Vec<Row>) {
            prop_assert_eq!(&value, &unpack::<Vec<Row>>(pack(&value).leak()));
            let inside: (Packed<Vec<Row>>, u32) = unpack(pack(&(pack(&value), u32::MAX)).leak());
            prop_assert_eq!((&*inside.0, inside.1), (&value, u32::MAX));
        }
    }
}
