//! The common cases of the commonest primitives, such as the sum of two fixnums.
//!
//! A shortcut has no effect that the program can see and never fails: it gives up instead, and
//! the primitive is then applied in full.

use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;
use oaam_core::primitives::Flow;
use oaam_core::{Kinds, Operator, SiteId};
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug)]
pub(in crate::concrete) enum Unary {
    Car,
    Cdr,
    IsZero,
    VectorLength,
    Is(Kinds),
}

#[derive(Clone, Copy, Debug)]
pub(in crate::concrete) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Equal,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    Eqv,
    VectorRef,
    StringRef,
    Cons(SiteId),
}

impl Unary {
    pub fn of(op: Operator) -> Option<Unary> {
        let primitive = op.primitive()?.get();
        Some(match (primitive.name, &primitive.result) {
            ("car", _) => Unary::Car,
            ("cdr", _) => Unary::Cdr,
            ("zero?", _) => Unary::IsZero,
            ("vector-length", _) => Unary::VectorLength,
            (_, &Flow::Test { yes, no }) if yes == !no => Unary::Is(yes),
            _ => return None,
        })
    }

    #[inline]
    pub fn attempt(self, runtime: &Runtime, value: Value) -> Option<Value> {
        Some(match (self, value) {
            (Unary::Car, Value::Pair(_)) => runtime.heap.pair(value).car,
            (Unary::Cdr, Value::Pair(_)) => runtime.heap.pair(value).cdr,
            (Unary::IsZero, Value::Fixnum(integer)) => (integer == 0).into(),
            (Unary::VectorLength, Value::Vector(_)) => runtime.heap.items(value).len().into(),
            (Unary::Is(kinds), _) => kinds.contains(value.kind()).into(),
            _ => return None,
        })
    }
}

impl Binary {
    pub fn of(op: Operator, site: Option<SiteId>) -> Option<Binary> {
        Some(match op.primitive()?.get().name {
            "+" | "fl+" => Binary::Add,
            "-" | "fl-" => Binary::Subtract,
            "*" | "fl*" => Binary::Multiply,
            "/" | "fl/" => Binary::Divide,
            "quotient" => Binary::Quotient,
            "remainder" => Binary::Remainder,
            "=" | "fl=" => Binary::Equal,
            "<" | "fl<" => Binary::Less,
            ">" | "fl>" => Binary::Greater,
            "<=" | "fl<=" => Binary::LessOrEqual,
            ">=" | "fl>=" => Binary::GreaterOrEqual,
            "eq?" | "eqv?" => Binary::Eqv,
            "vector-ref" => Binary::VectorRef,
            "string-ref" => Binary::StringRef,
            "cons" => Binary::Cons(site?),
            _ => return None,
        })
    }

    #[inline]
    pub fn attempt(self, runtime: &mut Runtime, left: Value, right: Value) -> Option<Value> {
        match (self, left, right) {
            (Binary::Cons(site), ..) => Some(runtime.heap.cons(site, left, right)),
            (Binary::Eqv, ..) => Some(runtime.is_eqv(left, right).into()),
            (Binary::VectorRef, Value::Vector(_), Value::Fixnum(index)) => {
                runtime.heap.items(left).get(usize::try_from(index).ok()?).copied()
            }
            (Binary::StringRef, Value::String(_), Value::Fixnum(index)) => {
                runtime.heap.chars(left).get(usize::try_from(index).ok()?).map(|&char| char.into())
            }
            _ => self.on_numbers(left, right),
        }
    }

    /// Arithmetic or a comparison, if the arguments and the result are fixnums or flonums.
    #[inline]
    pub fn on_numbers(self, left: Value, right: Value) -> Option<Value> {
        if let (Value::Fixnum(left), Value::Fixnum(right)) = (left, right) {
            return match self {
                Binary::Add => left.checked_add(right).map(Value::Fixnum),
                Binary::Subtract => left.checked_sub(right).map(Value::Fixnum),
                Binary::Multiply => left.checked_mul(right).map(Value::Fixnum),
                Binary::Divide if left.checked_rem(right)? != 0 => None,
                Binary::Divide | Binary::Quotient => left.checked_div(right).map(Value::Fixnum),
                Binary::Remainder => left.checked_rem(right).map(Value::Fixnum),
                _ => self.judge(Some(left.cmp(&right))).map(Value::from),
            };
        }
        let (left_float, right_float) = (float(left)?, float(right)?);
        match self {
            Binary::Add => Some((left_float + right_float).into()),
            Binary::Subtract => Some((left_float - right_float).into()),
            Binary::Multiply => Some((left_float * right_float).into()),
            Binary::Divide if right != Value::Fixnum(0) => Some((left_float / right_float).into()),
            _ => self.judge(left_float.partial_cmp(&right_float)).map(Value::from),
        }
    }

    /// Whether a comparison holds of two numbers in this order.
    #[inline]
    pub fn judge(self, order: Option<Ordering>) -> Option<bool> {
        Some(match self {
            Binary::Equal => order.is_some_and(Ordering::is_eq),
            Binary::Less => order.is_some_and(Ordering::is_lt),
            Binary::Greater => order.is_some_and(Ordering::is_gt),
            Binary::LessOrEqual => order.is_some_and(Ordering::is_le),
            Binary::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
            _ => return None,
        })
    }
}

/// A flonum, or a fixnum that a float holds exactly.
#[inline]
fn float(value: Value) -> Option<f64> {
    match value {
        Value::Flonum(float) => Some(float.get()),
        Value::Fixnum(integer) if integer.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS => {
            Some(integer as f64)
        }
        _ => None,
    }
}
