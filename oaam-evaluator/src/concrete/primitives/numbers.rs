//! Primitives on numbers in general.

use super::Code;
use super::shortcut::Binary;
use crate::concrete::fault::{Answer, expected};
use crate::concrete::number::{Number, Real, Rounding};
use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;
use num_complex::Complex64;
use num_rational::BigRational;
use std::cmp::Ordering;

const ZERO: Value = Value::Fixnum(0);
const ONE: Value = Value::Fixnum(1);
const ANY_SIZE: f64 = f64::INFINITY;

pub(super) fn find(name: &str) -> Option<Code> {
    arithmetic(name).or_else(|| predicates(name)).or_else(|| functions(name))
}

fn arithmetic(name: &str) -> Option<Code> {
    Some(match name {
        "+" | "fl+" => |r, a| match a {
            [] => Ok(ZERO),
            _ => fold(r, a, Binary::Add, Number::add),
        },
        "*" | "fl*" => |r, a| match a {
            [] => Ok(ONE),
            _ => fold(r, a, Binary::Multiply, Number::multiply),
        },
        "-" | "fl-" => |r, a| match *a {
            [Value::Fixnum(only)] if only != i64::MIN => Ok(Value::Fixnum(-only)),
            [only] => map(r, only, Number::negate),
            _ => fold(r, a, Binary::Subtract, Number::subtract),
        },
        "/" | "fl/" => |r, a| match *a {
            [only] => fold(r, &[ONE, only], Binary::Divide, Number::divide),
            _ => fold(r, a, Binary::Divide, Number::divide),
        },
        "1+" | "add1" => |r, a| fold(r, &[a[0], ONE], Binary::Add, Number::add),
        "1-" | "sub1" => |r, a| fold(r, &[a[0], ONE], Binary::Subtract, Number::subtract),
        "square" => |r, a| fold(r, &[a[0], a[0]], Binary::Multiply, Number::multiply),
        "max" => |r, a| extreme(r, a, Binary::Greater),
        "min" => |r, a| extreme(r, a, Binary::Less),
        "abs" => |r, a| match a[0] {
            Value::Fixnum(only) if only != i64::MIN => Ok(Value::Fixnum(only.abs())),
            _ => map_real(r, a[0], Real::abs),
        },
        "floor" => |r, a| map_real(r, a[0], |real| real.round(Rounding::Floor)),
        "ceiling" => |r, a| map_real(r, a[0], |real| real.round(Rounding::Ceiling)),
        "truncate" => |r, a| map_real(r, a[0], |real| real.round(Rounding::Truncate)),
        "round" => |r, a| map_real(r, a[0], |real| real.round(Rounding::NearestEven)),
        "numerator" => |r, a| term(r, a[0], |ratio| Real::Integer(ratio.into_raw().0)),
        "denominator" => |r, a| term(r, a[0], |ratio| Real::Integer(ratio.into_raw().1)),
        "rationalize" => |r, a| combine_reals(r, a, |real, within| real.rationalize(within).into()),
        "inexact" | "exact->inexact" | "->fl" => |r, a| match a[0] {
            Value::Fixnum(integer) => Ok((integer as f64).into()),
            _ => map(r, a[0], Number::to_inexact),
        },
        "exact" | "inexact->exact" => |r, a| match r.heap.number(a[0]).to_exact() {
            Some(exact) => Ok(r.heap.new_number(exact)),
            None => expected("a finite real number", a[0]),
        },
        "number->string" => |r, a| {
            let text = r.heap.number(a[0]).to_text(radix(a)?);
            Ok(r.heap.new_string(text.chars()))
        },
        "string->number" => |r, a| {
            let number = Number::parse(&r.heap.text(a[0]), radix(a)?);
            Ok(number.map_or(Value::False, |number| r.heap.new_number(number)))
        },
        _ => return None,
    })
}

fn predicates(name: &str) -> Option<Code> {
    Some(match name {
        "=" | "fl=" => |r, a| {
            let equal = |pair: &[Value]| r.heap.number(pair[0]).equals(&r.heap.number(pair[1]));
            Ok(a.windows(2).all(equal).into())
        },
        "<" | "fl<" => |r, a| chain(r, a, Binary::Less),
        ">" | "fl>" => |r, a| chain(r, a, Binary::Greater),
        "<=" | "fl<=" => |r, a| chain(r, a, Binary::LessOrEqual),
        ">=" | "fl>=" => |r, a| chain(r, a, Binary::GreaterOrEqual),
        "positive?" => |r, a| chain(r, &[a[0], ZERO], Binary::Greater),
        "negative?" => |r, a| chain(r, &[a[0], ZERO], Binary::Less),
        "zero?" => |r, a| Ok(r.heap.number(a[0]).is_zero().into()),
        "exact?" => |r, a| Ok(r.heap.number(a[0]).is_exact().into()),
        "inexact?" => |r, a| Ok((!r.heap.number(a[0]).is_exact()).into()),
        "finite?" => |r, a| Ok(r.heap.number(a[0]).parts().iter().all(Real::is_finite).into()),
        "nan?" => |r, a| Ok(r.heap.number(a[0]).parts().iter().any(Real::is_nan).into()),
        "infinite?" => |r, a| {
            Ok(r.heap
                .number(a[0])
                .parts()
                .iter()
                .any(|part| !part.is_finite() && !part.is_nan())
                .into())
        },
        "real?" => |r, a| is_real(r, a[0], |_| true),
        "rational?" => |r, a| is_real(r, a[0], Real::is_finite),
        "integer?" => |r, a| is_real(r, a[0], |real| real.to_integer().is_some()),
        "exact-integer?" => |r, a| is_real(r, a[0], |real| matches!(real, Real::Integer(_))),
        _ => return None,
    })
}

fn functions(name: &str) -> Option<Code> {
    // Where a function's value is exact, the primitive's is too.
    Some(match name {
        "exp" => |r, a| map(r, a[0], |z| z.approximate(ANY_SIZE, f64::exp, Complex64::exp)),
        "sin" | "flsin" => |r, a| match a[0] {
            ZERO => Ok(ZERO),
            z => map(r, z, |z| z.approximate(ANY_SIZE, f64::sin, Complex64::sin)),
        },
        "cos" | "flcos" => |r, a| match a[0] {
            ZERO => Ok(ONE),
            z => map(r, z, |z| z.approximate(ANY_SIZE, f64::cos, Complex64::cos)),
        },
        "tan" => |r, a| match a[0] {
            ZERO => Ok(ZERO),
            z => map(r, z, |z| z.approximate(ANY_SIZE, f64::tan, Complex64::tan)),
        },
        "asin" => |r, a| match a[0] {
            ZERO => Ok(ZERO),
            z => map(r, z, |z| z.approximate(1.0, f64::asin, Complex64::asin)),
        },
        "acos" => |r, a| match a[0] {
            ONE => Ok(ZERO),
            z => map(r, z, |z| z.approximate(1.0, f64::acos, Complex64::acos)),
        },
        "atan" | "flatan" => |r, a| match *a {
            [ZERO] => Ok(ZERO),
            [z] => map(r, z, |z| z.approximate(ANY_SIZE, f64::atan, Complex64::atan)),
            _ => combine_reals(r, a, |y, x| y.to_f64().atan2(x.to_f64()).into()),
        },
        "log" => |r, a| {
            let log = |value| r.heap.number(value).log();
            let log = a.get(1).map_or(Ok(log(a[0])), |&base| log(a[0]).divide(&log(base)))?;
            Ok(r.heap.new_number(log))
        },
        "sqrt" | "flsqrt" => |r, a| map(r, a[0], Number::sqrt),
        "expt" => |r, a| {
            let power = r.heap.number(a[0]).expt(&r.heap.number(a[1]))?;
            Ok(r.heap.new_number(power))
        },
        "make-rectangular" => |r, a| combine_reals(r, a, Number::rectangular),
        "make-polar" => |r, a| combine_reals(r, a, Number::polar),
        "real-part" => |r, a| map(r, a[0], |z| z.parts()[0].clone().into()),
        "imag-part" => |r, a| map(r, a[0], |z| z.parts()[1].clone().into()),
        "magnitude" => |r, a| map(r, a[0], Number::magnitude),
        "angle" => |r, a| map(r, a[0], |z| z.to_complex().arg().into()),
        _ => return None,
    })
}

/// Combines one or more numbers from the left.
fn fold(
    runtime: &mut Runtime,
    args: &[Value],
    quick: Binary,
    general: fn(&Number, &Number) -> Answer<Number>,
) -> Answer {
    args[1..].iter().try_fold(args[0], |left, &right| {
        if let Some(result) = quick.on_numbers(left, right) {
            return Ok(result);
        }
        let result = general(&runtime.heap.number(left), &runtime.heap.number(right))?;
        Ok(runtime.heap.new_number(result))
    })
}

fn map(runtime: &mut Runtime, value: Value, function: fn(&Number) -> Number) -> Answer {
    let result = function(&runtime.heap.number(value));
    Ok(runtime.heap.new_number(result))
}

fn map_real(runtime: &mut Runtime, value: Value, function: fn(&Real) -> Real) -> Answer {
    let result = function(&runtime.real(value)?);
    Ok(runtime.heap.new_number(result))
}

fn combine_reals(runtime: &mut Runtime, args: &[Value], how: fn(&Real, &Real) -> Number) -> Answer {
    let result = how(&runtime.real(args[0])?, &runtime.real(args[1])?);
    Ok(runtime.heap.new_number(result))
}

/// The numerator or the denominator.
fn term(runtime: &mut Runtime, value: Value, select: fn(BigRational) -> Real) -> Answer {
    let real = runtime.real(value)?;
    let Some(ratio) = real.to_ratio() else { return expected("a rational number", value) };
    Ok(runtime.heap.new_number(select(ratio).exact_if(real.is_exact())))
}

fn is_real(runtime: &Runtime, value: Value, test: fn(&Real) -> bool) -> Answer {
    Ok(match value {
        Value::Fixnum(_) => Value::True,
        Value::Flonum(_) | Value::Number(_) => {
            runtime.heap.number(value).as_real().is_some_and(test).into()
        }
        _ => Value::False,
    })
}

fn holds(runtime: &Runtime, comparison: Binary, left: Value, right: Value) -> Answer<bool> {
    if let Some(verdict) = comparison.on_numbers(left, right) {
        return Ok(verdict == Value::True);
    }
    let order: Option<Ordering> = runtime.real(left)?.compare(&runtime.real(right)?);
    Ok(comparison.judge(order) == Some(true))
}

fn chain(runtime: &Runtime, args: &[Value], comparison: Binary) -> Answer {
    let step = |all, pair: &[Value]| Ok(holds(runtime, comparison, pair[0], pair[1])? && all);
    args.windows(2).try_fold(true, step).map(Value::from)
}

/// The argument that `beats` the others; inexact if any is, and not a number if any is not.
fn extreme(runtime: &mut Runtime, args: &[Value], beats: Binary) -> Answer {
    let mut best = args[0];
    for &arg in args {
        let is_nan = matches!(arg, Value::Flonum(float) if float.get().is_nan());
        if holds(runtime, beats, arg, best)? || is_nan {
            best = arg;
        }
    }
    if args.iter().any(|arg| matches!(arg, Value::Flonum(_))) {
        return map(runtime, best, Number::to_inexact);
    }
    Ok(best)
}

fn radix(args: &[Value]) -> Answer<u32> {
    match args.get(1) {
        None => Ok(10),
        Some(&Value::Fixnum(radix @ 2..=36)) => Ok(radix as u32),
        Some(&other) => expected("a radix from 2 to 36", other),
    }
}
