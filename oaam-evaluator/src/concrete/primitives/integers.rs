//! Primitives on integers: division, bits and chance.

use super::Code;
use crate::concrete::fault::{Answer, expected, fail};
use crate::concrete::number::{self, Real, gcd};
use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// An operation on fixnums, which may give up, and the same on all integers.
type Small = fn(i64, i64) -> Option<i64>;
type Large = fn(&BigInt, &BigInt) -> BigInt;

pub(super) fn find(name: &str) -> Option<Code> {
    Some(match name {
        "quotient" | "truncate-quotient" => |r, a| divide(r, a, i64::checked_div, |n, d| n / d),
        "remainder" | "truncate-remainder" => |r, a| divide(r, a, i64::checked_rem, |n, d| n % d),
        "floor-quotient" => |r, a| {
            let small = |n: i64, d| n.checked_div(d).map(|_| Integer::div_floor(&n, &d));
            divide(r, a, small, BigInt::div_floor)
        },
        "modulo" | "floor-remainder" => {
            |r, a| divide(r, a, |n, d| n.checked_div(d).map(|_| n.mod_floor(&d)), BigInt::mod_floor)
        }
        "gcd" => |r, a| {
            let small = |x: i64, y: i64| x.unsigned_abs().gcd(&y.unsigned_abs()).to_i64();
            fold(r, 0, a, small, gcd)
        },
        "lcm" => |r, a| {
            let lcm: Large = |x, y| if x.is_zero() { x.clone() } else { (x / gcd(x, y) * y).abs() };
            fold(r, 1, a, |_, _| None, lcm)
        },
        "bitwise-and" => |r, a| fold_bits(r, -1, a, |x, y| Some(x & y), |x, y| x & y),
        "bitwise-ior" => |r, a| fold_bits(r, 0, a, |x, y| Some(x | y), |x, y| x | y),
        "bitwise-xor" => |r, a| fold_bits(r, 0, a, |x, y| Some(x ^ y), |x, y| x ^ y),
        "bitwise-not" => |r, a| fold_bits(r, -1, a, |x, y| Some(x ^ y), |x, y| x ^ y),
        "arithmetic-shift" => shift,
        "odd?" => |r, a| is_odd(r, a[0]).map(Value::from),
        "even?" => |r, a| is_odd(r, a[0]).map(|odd| Value::from(!odd)),
        "%integer-sqrt" => |r, a| {
            r.count(a[0])?;
            Ok(r.heap.new_number(r.exact_integer(a[0])?.sqrt()))
        },
        "%fixnum" => |_, a| match a[0] {
            Value::Fixnum(integer) if (-(1 << 60)..1 << 60).contains(&integer) => Ok(a[0]),
            other => expected("a fixnum", other),
        },
        "random" => random,
        _ => return None,
    })
}

fn combine(runtime: &mut Runtime, left: Value, right: Value, small: Small, large: Large) -> Answer {
    if let (Value::Fixnum(left), Value::Fixnum(right)) = (left, right)
        && let Some(result) = small(left, right)
    {
        return Ok(Value::Fixnum(result));
    }
    let ((left, left_exact), (right, right_exact)) =
        (runtime.integer(left)?, runtime.integer(right)?);
    let result = Real::Integer(large(&left, &right));
    number::admit(result.bits())?;
    Ok(runtime.heap.new_number(result.exact_if(left_exact && right_exact)))
}

fn divide(runtime: &mut Runtime, args: &[Value], small: Small, large: Large) -> Answer {
    match args[1] {
        Value::Fixnum(0) => fail("division by zero"),
        Value::Flonum(divisor) if divisor.get() == 0.0 => fail("division by zero"),
        divisor => combine(runtime, args[0], divisor, small, large),
    }
}

fn fold(runtime: &mut Runtime, unit: i64, args: &[Value], small: Small, large: Large) -> Answer {
    args.iter().try_fold(Value::Fixnum(unit), |sum, &arg| combine(runtime, sum, arg, small, large))
}

fn fold_bits(
    runtime: &mut Runtime,
    unit: i64,
    args: &[Value],
    small: Small,
    large: Large,
) -> Answer {
    match args.iter().find(|arg| matches!(arg, Value::Flonum(_))) {
        Some(&inexact) => expected("an exact integer", inexact),
        None => fold(runtime, unit, args, small, large),
    }
}

fn is_odd(runtime: &Runtime, value: Value) -> Answer<bool> {
    match value {
        Value::Fixnum(integer) => Ok(integer.is_odd()),
        _ => Ok(runtime.integer(value)?.0.is_odd()),
    }
}

fn shift(runtime: &mut Runtime, args: &[Value]) -> Answer {
    let (integer, by) = (runtime.exact_integer(args[0])?, runtime.exact_integer(args[1])?);
    let distance = by.magnitude().to_u64().unwrap_or(u64::MAX);
    let shifted = if by.is_negative() || integer.is_zero() {
        let distance = distance.min(integer.bits());
        integer >> distance
    } else {
        number::admit(distance.saturating_add(integer.bits()))?;
        integer << distance
    };
    Ok(runtime.heap.new_number(shifted))
}

fn random(runtime: &mut Runtime, args: &[Value]) -> Answer {
    match runtime.real(args[0])? {
        Real::Float(bound) if bound > 0.0 => Ok((bound * runtime.random.f64()).into()),
        Real::Integer(bound) if bound.is_positive() => {
            // The spare bytes make the bias of the remainder negligible.
            let mut bytes = vec![0; (bound.bits() / 8) as usize + 9];
            runtime.random.fill(&mut bytes);
            Ok(runtime.heap.new_number(BigInt::from_bytes_le(Sign::Plus, &bytes) % bound))
        }
        _ => expected("a positive integer or float", args[0]),
    }
}
