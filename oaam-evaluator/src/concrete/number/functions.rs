//! Roots, powers and the transcendental functions. Results are exact where they can be.

use super::{Number, Real, admit};
use crate::concrete::fault::{Answer, fail};
use num_bigint::BigInt;
use num_complex::Complex64;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use std::f64::consts::{LN_2, PI};

/// The most bits of an integer that surely converts to a finite float.
const FLOAT_BITS: u64 = 1000;

impl Number {
    /// Applies `real` if the number is real and within `-bound..=bound`, and `complex` otherwise.
    pub fn approximate(
        &self,
        bound: f64,
        real: fn(f64) -> f64,
        complex: fn(Complex64) -> Complex64,
    ) -> Number {
        match self.as_real().map(Real::to_f64) {
            Some(float) if float.is_nan() || float.abs() <= bound => real(float).into(),
            _ => complex(self.to_complex()).into(),
        }
    }

    pub fn magnitude(&self) -> Number {
        self.as_real().map_or_else(|| self.to_complex().norm().into(), |real| real.abs().into())
    }

    pub fn sqrt(&self) -> Number {
        match self {
            Number::Real(real) if real.is_negative() => {
                Number::rectangular(&0.into(), &root(&-real))
            }
            Number::Real(real) => root(real).into(),
            Number::Complex(complex) => {
                // Unlike the polar form, this is exact for perfect squares.
                let larger = ((complex.norm() + complex.re.abs()) / 2.0).sqrt();
                if !larger.is_normal() {
                    return complex.sqrt().into();
                }
                let smaller = complex.im.abs() / (2.0 * larger);
                let (re, im) = if complex.re < 0.0 { (smaller, larger) } else { (larger, smaller) };
                Complex64::new(re, im.copysign(complex.im)).into()
            }
        }
    }

    pub fn log(&self) -> Number {
        match self {
            Number::Real(real) if real.is_negative() => Complex64::new(log(&-real), PI).into(),
            Number::Real(real) => log(real).into(),
            Number::Complex(complex) => complex.ln().into(),
        }
    }

    pub fn expt(&self, exponent: &Number) -> Answer<Number> {
        match (self, exponent) {
            (Number::Real(base), Number::Real(Real::Integer(power))) => {
                integer_power(base, power).map(Number::from)
            }
            (Number::Complex(base), Number::Real(Real::Integer(power))) if power.bits() < 31 => {
                Ok(power.to_i32().map_or(*base, |power| base.powi(power)).into())
            }
            (Number::Real(base), Number::Real(power))
                if !base.is_negative() || power.to_integer().is_some() || !power.is_finite() =>
            {
                let (float, power) = (base.to_f64(), power.to_f64());
                let overflows = base.is_finite() && float == f64::INFINITY;
                Ok(if overflows { (log(base) * power).exp() } else { float.powf(power) }.into())
            }
            _ if self.is_zero() && exponent.is_zero() => Ok(1.0.into()),
            _ if self.is_zero() && exponent.to_complex().re > 0.0 => Ok(0.0.into()),
            _ if self.is_zero() => fail("zero has no such power"),
            _ => Ok((self.log().to_complex() * exponent.to_complex()).exp().into()),
        }
    }
}

fn integer_power(base: &Real, power: &BigInt) -> Answer<Real> {
    let Some(ratio) = base.is_exact().then(|| base.to_ratio()).flatten() else {
        let size = base.to_f64().abs().powf(power.to_f64().unwrap_or(f64::NAN));
        return Ok(Real::Float(if power.is_odd() { size.copysign(base.to_f64()) } else { size }));
    };
    if power.is_negative() {
        return integer_power(&Real::from(1).divide(base)?, &-power);
    }
    let power = match power.to_u32() {
        Some(power) => power,
        // Of 0, 1 and -1, only the parity of the power matters.
        None if base.bits() <= 1 => 2 + u32::from(power.is_odd()),
        None => u32::MAX,
    };
    let size = |term: &BigInt| log(&Real::Integer(term.abs())).max(0.0) / LN_2;
    admit(((size(ratio.numer()) + size(ratio.denom())) * f64::from(power)) as u64)?;
    Ok(BigRational::new_raw(ratio.numer().pow(power), ratio.denom().pow(power)).into())
}

/// The square root of a number that is not negative.
fn root(real: &Real) -> Real {
    let Some(ratio) = real.is_exact().then(|| real.to_ratio()).flatten() else {
        return Real::Float(real.to_f64().sqrt());
    };
    let (top, bottom) = (ratio.numer().sqrt(), ratio.denom().sqrt());
    if &top * &top == *ratio.numer() && &bottom * &bottom == *ratio.denom() {
        return BigRational::new_raw(top, bottom).into();
    }
    if real.bits() <= FLOAT_BITS {
        return Real::Float(real.to_f64().sqrt());
    }
    // The number may be beyond the floats although its root is not.
    let scaled = (ratio.numer() * ratio.denom()).sqrt();
    Real::Float(BigRational::new_raw(scaled, ratio.denom().clone()).to_f64().unwrap_or(f64::NAN))
}

/// The logarithm of a number that is not negative.
fn log(real: &Real) -> f64 {
    let of_integer = |integer: &BigInt| {
        let excess = integer.bits().saturating_sub(FLOAT_BITS);
        (integer >> excess).to_f64().unwrap_or(f64::NAN).ln() + excess as f64 * LN_2
    };
    match real {
        Real::Integer(integer) => of_integer(integer),
        Real::Ratio(ratio) if !real.to_f64().is_normal() => {
            of_integer(ratio.numer()) - of_integer(ratio.denom())
        }
        _ => real.to_f64().ln(),
    }
}
