//! Data that a generated analyzer carries as bytes.
//!
//! Only the version of oaam that wrote the bytes reads them, so the format has no names and no
//! checks: a value is its fields in order, and a number has seven bits in each byte. It is oaam's own
//! because `serde`, with its macros, would be a fifth of the first build of every crate that uses
//! oaam.

mod basic;
mod types;

use std::ops::Deref;
use std::sync::OnceLock;

/// What can be turned into bytes and back. [`packable!`](crate::packable) implements it.
pub trait Pack: Sized {
    /// Appends its bytes to `out`.
    fn put(&self, out: &mut Vec<u8>);

    /// Takes one from the front of `bytes`, and panics if none was put there.
    fn take(bytes: &mut &'static [u8]) -> Self;
}

/// Implements [`Pack`] for types, given their shapes without the types of the fields. A field or a
/// variant that is left out is a compile error.
#[macro_export]
macro_rules! packable {
    ($(struct $name:ident $(($($part:ident),*))? $({ $($field:ident),* })?;)*) => {$(
        impl $crate::Pack for $name {
            fn put(&self, out: &mut Vec<u8>) {
                let Self $(($($part),*))? $({ $($field),* })? = self;
                $($($crate::Pack::put($part, out);)*)? $($($crate::Pack::put($field, out);)*)?
            }

            #[inline]
            fn take(bytes: &mut &'static [u8]) -> Self {
                $($(let $part = $crate::Pack::take(bytes);)*)?
                Self $(($($part),*))? $({ $($field: $crate::Pack::take(bytes)),* })?
            }
        }
    )*};
    ($(enum $name:ident {
        $($variant:ident $(($($part:ident),*))? $({ $($field:ident),* })?),* $(,)?
    })*) => {$(const _: () = {
        enum Position { $($variant),* }

        impl $crate::Pack for $name {
            fn put(&self, out: &mut Vec<u8>) {
                match self {$(
                    Self::$variant $(($($part),*))? $({ $($field),* })? => {
                        out.push(Position::$variant as u8);
                        $($($crate::Pack::put($part, out);)*)?
                        $($($crate::Pack::put($field, out);)*)?
                    }
                )*}
            }

            fn take(bytes: &mut &'static [u8]) -> Self {
                match <u8 as $crate::Pack>::take(bytes) {
                    $(position if position == Position::$variant as u8 => {
                        $($(let $part = $crate::Pack::take(bytes);)*)?
                        Self::$variant $(($($part),*))? $({ $($field: $crate::Pack::take(bytes)),* })?
                    })*
                    _ => unreachable!("the bytes were written by this version of oaam"),
                }
            }
        }
    };)*};
}

/// A value that is decoded when it is first used, unless it was given ready-made.
#[derive(Debug)]
pub struct Packed<T> {
    bytes: &'static [u8],
    value: OnceLock<T>,
}

impl<T> From<T> for Packed<T> {
    fn from(value: T) -> Self {
        Packed { bytes: &[], value: value.into() }
    }
}

impl<T: Default> Default for Packed<T> {
    fn default() -> Self {
        T::default().into()
    }
}

impl<T: Pack> Deref for Packed<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.value.get_or_init(|| unpack(self.bytes))
    }
}

/// Inside other data it stays bytes until it is used. Those are the same as of `pack(value)`.
impl<T: Pack> Pack for Packed<T> {
    fn put(&self, out: &mut Vec<u8>) {
        basic::put_bytes(&pack(&**self), out);
    }

    fn take(bytes: &mut &'static [u8]) -> Self {
        Packed { bytes: Pack::take(bytes), value: OnceLock::new() }
    }
}

/// The bytes of `value`.
pub fn pack(value: &impl Pack) -> Vec<u8> {
    let mut out = Vec::new();
    value.put(&mut out);
    out
}

/// The value that [`pack`] turned into `bytes`.
pub fn unpack<T: Pack>(mut bytes: &'static [u8]) -> T {
    T::take(&mut bytes)
}
