//! The numeric tower. The primitives come here when fixnums and flonums will not do.

mod fractions;
mod functions;
mod real;

pub(super) use fractions::gcd;
pub(super) use real::{Real, Rounding};

use super::fault::{Answer, Fault};
use num_bigint::BigInt;
use num_complex::Complex64;
use oaam_reader::number as notation;

/// The most bits in an exact number, which is about ten million digits.
const MAX_BITS: u64 = 1 << 25;

#[derive(Clone, Debug)]
pub(super) enum Number {
    Real(Real),
    /// Always inexact.
    Complex(Complex64),
}

impl From<Real> for Number {
    fn from(real: Real) -> Number {
        Number::Real(real)
    }
}

impl From<BigInt> for Number {
    fn from(integer: BigInt) -> Number {
        Real::Integer(integer).into()
    }
}

impl From<f64> for Number {
    fn from(float: f64) -> Number {
        Real::Float(float).into()
    }
}

impl From<Complex64> for Number {
    fn from(complex: Complex64) -> Number {
        Number::Complex(complex)
    }
}

impl Number {
    pub fn parse(text: &str, radix: u32) -> Option<Number> {
        Some(match notation::parse(text, radix)? {
            notation::Number::Integer(integer) => integer.into(),
            notation::Number::Rational(ratio) => Real::Ratio(ratio).into(),
            notation::Number::Real(float) => float.into(),
            notation::Number::Complex(re, im) => Complex64::new(re, im).into(),
        })
    }

    pub fn to_text(&self, radix: u32) -> String {
        let number = match self.clone() {
            Number::Real(Real::Integer(integer)) => notation::Number::Integer(integer),
            Number::Real(Real::Ratio(ratio)) => notation::Number::Rational(ratio),
            Number::Real(Real::Float(float)) => notation::Number::Real(float),
            Number::Complex(complex) => notation::Number::Complex(complex.re, complex.im),
        };
        number.to_string_radix(radix)
    }

    pub fn rectangular(re: &Real, im: &Real) -> Number {
        if im.is_exact() && im.is_zero() {
            return re.clone().into();
        }
        Complex64::new(re.to_f64(), im.to_f64()).into()
    }

    pub fn polar(magnitude: &Real, angle: &Real) -> Number {
        if angle.is_exact() && angle.is_zero() {
            return magnitude.clone().into();
        }
        Complex64::from_polar(magnitude.to_f64(), angle.to_f64()).into()
    }

    pub fn as_real(&self) -> Option<&Real> {
        match self {
            Number::Real(real) => Some(real),
            Number::Complex(_) => None,
        }
    }

    /// The real and the imaginary part.
    pub fn parts(&self) -> [Real; 2] {
        match self {
            Number::Real(real) => [real.clone(), 0.into()],
            Number::Complex(complex) => [complex.re, complex.im].map(Real::Float),
        }
    }

    pub fn is_exact(&self) -> bool {
        self.as_real().is_some_and(Real::is_exact)
    }

    pub fn is_zero(&self) -> bool {
        self.as_real().map_or_else(|| self.to_complex() == Complex64::ZERO, Real::is_zero)
    }

    /// The size of an exact number's digits.
    pub fn bits(&self) -> u64 {
        self.as_real().map_or(0, Real::bits)
    }

    pub fn to_complex(&self) -> Complex64 {
        match self {
            Number::Real(real) => real.to_f64().into(),
            Number::Complex(complex) => *complex,
        }
    }

    pub fn to_inexact(&self) -> Number {
        self.as_real().map_or_else(|| self.clone(), |real| real.to_f64().into())
    }

    /// Its exact value, if it has one.
    pub fn to_exact(&self) -> Option<Real> {
        let [re, im] = self.parts();
        re.to_ratio().filter(|_| im.is_zero()).map(Real::from)
    }

    /// Scheme's `=`.
    pub fn equals(&self, other: &Number) -> bool {
        self.all_parts(other, |left, right| left.compare(right).is_some_and(|order| order.is_eq()))
    }

    pub fn is_eqv(&self, other: &Number) -> bool {
        self.all_parts(other, Real::is_eqv)
    }

    fn all_parts(&self, other: &Number, alike: fn(&Real, &Real) -> bool) -> bool {
        match (self, other) {
            (Number::Real(left), Number::Real(right)) => alike(left, right),
            _ => self.parts().iter().zip(&other.parts()).all(|(left, right)| alike(left, right)),
        }
    }

    pub fn negate(&self) -> Number {
        match self {
            Number::Real(real) => (-real).into(),
            Number::Complex(complex) => (-complex).into(),
        }
    }

    pub fn add(&self, other: &Number) -> Answer<Number> {
        match (self, other) {
            (Number::Real(left), Number::Real(right)) => bounded(left + right),
            _ => Ok((self.to_complex() + other.to_complex()).into()),
        }
    }

    pub fn subtract(&self, other: &Number) -> Answer<Number> {
        match (self, other) {
            (Number::Real(left), Number::Real(right)) => bounded(left - right),
            _ => Ok((self.to_complex() - other.to_complex()).into()),
        }
    }

    pub fn multiply(&self, other: &Number) -> Answer<Number> {
        admit(self.bits() + other.bits())?;
        Ok(match (self, other) {
            (Number::Real(left), Number::Real(right)) => (left * right).into(),
            (Number::Real(scale), Number::Complex(complex))
            | (Number::Complex(complex), Number::Real(scale)) => {
                complex.scale(scale.to_f64()).into()
            }
            (Number::Complex(left), Number::Complex(right)) => (left * right).into(),
        })
    }

    pub fn divide(&self, divisor: &Number) -> Answer<Number> {
        match (self, divisor) {
            (Number::Real(dividend), Number::Real(divisor)) => bounded(dividend.divide(divisor)?),
            (Number::Complex(_), Number::Real(divisor)) => {
                let [re, im] = self.parts();
                Ok(Number::rectangular(&re.divide(divisor)?, &im.divide(divisor)?))
            }
            (_, Number::Complex(divisor)) => {
                // Scaling first keeps the square of the divisor within the floats.
                let size = divisor.re.abs().max(divisor.im.abs());
                let scale = if (1e-100..1e100).contains(&size) { 1.0 } else { size };
                Ok((self.to_complex().unscale(scale) / divisor.unscale(scale)).into())
            }
        }
    }
}

/// Refuses to make an exact number of more than [`MAX_BITS`].
pub(super) fn admit(bits: u64) -> Answer<()> {
    if bits <= MAX_BITS { Ok(()) } else { Err(Box::new(Fault::TooLarge)) }
}

fn bounded(real: Real) -> Answer<Number> {
    admit(real.bits()).map(|()| real.into())
}
