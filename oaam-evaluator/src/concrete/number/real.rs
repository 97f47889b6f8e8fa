//! Real numbers: exact integers and fractions of any size, and floats.

use super::fractions;
use crate::concrete::fault::{Answer, fail};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Debug)]
pub(in crate::concrete) enum Real {
    Integer(BigInt),
    /// Never an integer.
    Ratio(BigRational),
    Float(f64),
}

impl From<i64> for Real {
    fn from(integer: i64) -> Real {
        Real::Integer(integer.into())
    }
}

impl From<BigRational> for Real {
    fn from(ratio: BigRational) -> Real {
        if ratio.is_integer() { Real::Integer(ratio.into_raw().0) } else { Real::Ratio(ratio) }
    }
}

/// The ways of rounding to an integer.
#[derive(Clone, Copy, Debug)]
pub(in crate::concrete) enum Rounding {
    Floor,
    Ceiling,
    Truncate,
    NearestEven,
}

impl Real {
    pub fn is_exact(&self) -> bool {
        !matches!(self, Real::Float(_))
    }

    pub fn is_finite(&self) -> bool {
        !matches!(self, Real::Float(float) if !float.is_finite())
    }

    pub fn is_nan(&self) -> bool {
        matches!(self, Real::Float(float) if float.is_nan())
    }

    pub fn is_zero(&self) -> bool {
        self.sign() == Some(Ordering::Equal)
    }

    /// How it compares with zero.
    pub fn sign(&self) -> Option<Ordering> {
        match self {
            Real::Integer(integer) => Some(integer.cmp(&BigInt::ZERO)),
            Real::Ratio(ratio) => Some(ratio.numer().cmp(&BigInt::ZERO)),
            Real::Float(float) => float.partial_cmp(&0.0),
        }
    }

    pub fn is_negative(&self) -> bool {
        self.sign() == Some(Ordering::Less)
    }

    /// The size of an exact number's digits.
    pub fn bits(&self) -> u64 {
        match self {
            Real::Integer(integer) => integer.bits(),
            Real::Ratio(ratio) => ratio.numer().bits() + ratio.denom().bits(),
            Real::Float(_) => 0,
        }
    }

    pub fn to_f64(&self) -> f64 {
        match self {
            Real::Integer(integer) => integer.to_f64().unwrap_or(f64::NAN),
            Real::Ratio(ratio) => ratio.to_f64().unwrap_or(f64::NAN),
            Real::Float(float) => *float,
        }
    }

    /// Its exact value, if it is finite.
    pub fn to_ratio(&self) -> Option<BigRational> {
        match self {
            Real::Integer(integer) => Some(integer.clone().into()),
            Real::Ratio(ratio) => Some(ratio.clone()),
            Real::Float(float) => BigRational::from_float(*float),
        }
    }

    /// Its exact value, if it is an integer.
    pub fn to_integer(&self) -> Option<BigInt> {
        match self {
            Real::Integer(integer) => Some(integer.clone()),
            Real::Float(float) if float.fract() == 0.0 => Some(self.to_ratio()?.to_integer()),
            _ => None,
        }
    }

    /// Itself, made inexact unless `exact` holds.
    pub fn exact_if(self, exact: bool) -> Real {
        if exact { self } else { Real::Float(self.to_f64()) }
    }

    /// Compares without rounding either side, so that the order is transitive.
    pub fn compare(&self, other: &Real) -> Option<Ordering> {
        match (self, other) {
            (Real::Integer(left), Real::Integer(right)) => Some(left.cmp(right)),
            (Real::Float(left), Real::Float(right)) => left.partial_cmp(right),
            _ if !self.is_finite() => self.sign(),
            _ if !other.is_finite() => other.sign().map(Ordering::reverse),
            _ => {
                // The ratios' own comparison recurses once for each term of a continued fraction.
                let (left, right) = (self.to_ratio()?, other.to_ratio()?);
                Some((left.numer() * right.denom()).cmp(&(right.numer() * left.denom())))
            }
        }
    }

    pub fn is_eqv(&self, other: &Real) -> bool {
        match (self, other) {
            (Real::Integer(left), Real::Integer(right)) => left == right,
            (Real::Ratio(left), Real::Ratio(right)) => {
                left.numer() == right.numer() && left.denom() == right.denom()
            }
            (Real::Float(left), Real::Float(right)) => {
                left.to_bits() == right.to_bits() || (left.is_nan() && right.is_nan())
            }
            _ => false,
        }
    }

    pub fn divide(&self, divisor: &Real) -> Answer<Real> {
        if divisor.is_exact() && divisor.is_zero() {
            return fail("division by zero");
        }
        Ok(self.combine(divisor, fractions::div, |left, right| left / right))
    }

    fn combine(
        &self,
        other: &Real,
        exact: fn(BigRational, BigRational) -> BigRational,
        inexact: fn(f64, f64) -> f64,
    ) -> Real {
        let ratio = |real: &Real| real.is_exact().then(|| real.to_ratio()).flatten();
        match (ratio(self), ratio(other)) {
            (Some(left), Some(right)) => exact(left, right).into(),
            _ => Real::Float(inexact(self.to_f64(), other.to_f64())),
        }
    }

    pub fn abs(&self) -> Real {
        match self {
            Real::Integer(integer) => Real::Integer(integer.abs()),
            Real::Ratio(ratio) => Real::Ratio(ratio.abs()),
            Real::Float(float) => Real::Float(float.abs()),
        }
    }

    pub fn round(&self, rounding: Rounding) -> Real {
        match self {
            Real::Integer(_) => self.clone(),
            Real::Float(float) => Real::Float(match rounding {
                Rounding::Floor => float.floor(),
                Rounding::Ceiling => float.ceil(),
                Rounding::Truncate => float.trunc(),
                Rounding::NearestEven => float.round_ties_even(),
            }),
            Real::Ratio(ratio) => {
                let floor = ratio.floor().to_integer();
                let up = match rounding {
                    Rounding::Floor => false,
                    Rounding::Ceiling => true,
                    Rounding::Truncate => ratio.is_negative(),
                    Rounding::NearestEven => {
                        let twice_fraction: BigInt = (ratio.numer() - &floor * ratio.denom()) * 2;
                        twice_fraction.cmp(ratio.denom()).then(floor.bit(0).cmp(&false)).is_gt()
                    }
                };
                Real::Integer(floor + u8::from(up))
            }
        }
    }

    /// The simplest fraction that is within `tolerance`.
    pub fn rationalize(&self, tolerance: &Real) -> Real {
        let (Some(middle), Some(radius)) = (self.to_ratio(), tolerance.abs().to_ratio()) else {
            return Real::Float(match (self.is_finite(), tolerance.is_finite()) {
                (false, true) => self.to_f64(),
                (true, false) if !tolerance.is_nan() => 0.0,
                _ => f64::NAN,
            });
        };
        let (low, high) = (&middle - &radius, middle + radius);
        let simplest = match (low.is_positive(), high.is_negative()) {
            (true, _) => simplest_between(low, high),
            (_, true) => -simplest_between(-high, -low),
            _ => BigRational::zero(),
        };
        Real::from(simplest).exact_if(self.is_exact() && tolerance.is_exact())
    }
}

/// For positive bounds: follows their continued fractions for as long as they agree.
fn simplest_between(mut low: BigRational, mut high: BigRational) -> BigRational {
    let mut terms = Vec::new();
    let last = loop {
        let whole = low.floor();
        if low.is_integer() {
            break whole;
        }
        if whole.numer() < high.floor().numer() {
            break whole + BigRational::one();
        }
        (low, high) = ((high - &whole).recip(), (low - &whole).recip());
        terms.push(whole);
    };
    terms.into_iter().rfold(last, |rest, whole| whole + rest.recip())
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Real {
            type Output = Real;

            fn $method(self, other: &Real) -> Real {
                match (self, other) {
                    (Real::Integer(left), Real::Integer(right)) => Real::Integer(left.$method(right)),
                    _ => self.combine(other, fractions::$method, $operator::$method),
                }
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul);

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        match self {
            Real::Integer(integer) => Real::Integer(-integer),
            Real::Ratio(ratio) => Real::Ratio(-ratio),
            Real::Float(float) => Real::Float(-float),
        }
    }
}
