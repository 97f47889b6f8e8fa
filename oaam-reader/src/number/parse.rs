//! The grammar of numbers.

use super::Number;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, ToPrimitive, Zero};

/// The largest power of ten in an exact number such as `#e1e30`. All its digits are computed.
pub const MAX_EXACT_EXPONENT: u32 = 10_000;

/// Why a text does not give a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadNumber {
    /// It is not in the grammar of numbers; it may be a symbol.
    Syntax,
    /// It has no value, like `1/0` or `#e+inf.0`.
    Undefined,
    /// It is exact, with an exponent past [`MAX_EXACT_EXPONENT`].
    TooLarge,
}

/// The number that `text` spells, in `radix` unless it has a prefix such as `#x`.
pub fn parse(text: &str, radix: u32) -> Option<Number> {
    try_parse(text, radix).ok()
}

/// Like [`parse`], with the reason for a failure.
pub fn try_parse(text: &str, radix: u32) -> Result<Number, BadNumber> {
    if !text.is_ascii() || !(2..=36).contains(&radix) {
        return Err(BadNumber::Syntax);
    }
    let text = text.to_ascii_lowercase();
    let (mut rest, mut prefix_radix, mut exact) = (text.as_str(), None, None);
    while let [b'#', letter, ..] = rest.as_bytes() {
        match (letter, prefix_radix, exact) {
            (b'b', None, _) => prefix_radix = Some(2),
            (b'o', None, _) => prefix_radix = Some(8),
            (b'd', None, _) => prefix_radix = Some(10),
            (b'x', None, _) => prefix_radix = Some(16),
            (b'e', _, None) => exact = Some(true),
            (b'i', _, None) => exact = Some(false),
            _ => return Err(BadNumber::Syntax),
        }
        rest = &rest[2..];
    }
    Notation { radix: prefix_radix.unwrap_or(radix), exact }.complex(rest)
}

/// What the prefixes ask for.
#[derive(Clone, Copy)]
struct Notation {
    radix: u32,
    exact: Option<bool>,
}

/// A real number's text, checked but not yet computed.
enum Real<'a> {
    Special(f64),
    Ratio { numerator: &'a str, denominator: &'a str },
    Decimal { whole: &'a str, fraction: &'a str, exponent: &'a str },
}

/// Whether it is negative, and its magnitude.
type Signed<'a> = (bool, Real<'a>);

const ZERO: Real = Real::Ratio { numerator: "0", denominator: "1" };
const ONE: Real = Real::Ratio { numerator: "1", denominator: "1" };

impl Notation {
    fn complex(self, text: &str) -> Result<Number, BadNumber> {
        let (first, rest) = match self.real(text) {
            Some((real, "")) => return self.value(real),
            Some((imaginary, "i")) if text.starts_with(['+', '-']) => {
                return self.rectangular((false, ZERO), imaginary);
            }
            Some(split) => split,
            None => ((false, ZERO), text),
        };
        match (rest, self.real(rest.strip_prefix('@').unwrap_or(rest))) {
            ("+i" | "-i", _) => self.rectangular(first, (rest == "-i", ONE)),
            (_, Some((imaginary, "i"))) if rest.starts_with(['+', '-']) => {
                self.rectangular(first, imaginary)
            }
            (_, Some((angle, ""))) if rest.starts_with('@') && rest.len() < text.len() => {
                self.combine(first, angle, |size, angle| (size * angle.cos(), size * angle.sin()))
            }
            _ => Err(BadNumber::Syntax),
        }
    }

    fn rectangular(self, real: Signed, imaginary: Signed) -> Result<Number, BadNumber> {
        self.combine(real, imaginary, |real, imaginary| (real, imaginary))
    }

    fn combine(
        self,
        first: Signed,
        second: Signed,
        parts: fn(f64, f64) -> (f64, f64),
    ) -> Result<Number, BadNumber> {
        let (first, second) = (self.value(first)?, self.value(second)?);
        if matches!(&second, Number::Integer(integer) if integer.is_zero()) {
            return Ok(first);
        }
        let (real, imaginary) = parts(float(&first), float(&second));
        Ok(Number::Complex(real, imaginary))
    }

    /// The real number that `text` starts with, and the rest.
    fn real(self, text: &str) -> Option<(Signed<'_>, &str)> {
        let negative = text.starts_with('-');
        let unsigned = text.strip_prefix(['+', '-']);
        for (name, value) in [("inf.0", f64::INFINITY), ("nan.0", f64::NAN)] {
            if let Some(rest) = unsigned.and_then(|text| text.strip_prefix(name)) {
                return Some(((negative, Real::Special(value)), rest));
            }
        }
        let (whole, rest) = digits(unsigned.unwrap_or(text), self.radix);
        if let Some(rest) = rest.strip_prefix('/') {
            let (denominator, rest) = digits(rest, self.radix);
            let ratio = Real::Ratio { numerator: whole, denominator };
            return (!whole.is_empty() && !denominator.is_empty())
                .then_some(((negative, ratio), rest));
        }
        let pointed = rest.strip_prefix('.');
        let (fraction, rest) = pointed.map_or(("", rest), |rest| digits(rest, self.radix));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let (real, rest) = match (exponent(rest).filter(|_| self.radix == 10), pointed) {
            (Some((exponent, rest)), _) => (Real::Decimal { whole, fraction, exponent }, rest),
            (None, Some(_)) => (Real::Decimal { whole, fraction, exponent: "0" }, rest),
            (None, None) => (Real::Ratio { numerator: whole, denominator: "1" }, rest),
        };
        Some(((negative, real), rest))
    }

    fn value(self, (negative, real): Signed) -> Result<Number, BadNumber> {
        let inexact = |magnitude: f64| Number::Real(if negative { -magnitude } else { magnitude });
        let (magnitude, exact_as_written) = match real {
            Real::Special(_) if self.exact == Some(true) => return Err(BadNumber::Undefined),
            Real::Special(value) => return Ok(inexact(value)),
            Real::Ratio { numerator, denominator } => {
                let denominator = self.integer(denominator)?;
                if denominator.is_zero() {
                    return Err(BadNumber::Undefined);
                }
                (ratio(self.integer(numerator)?, denominator), true)
            }
            Real::Decimal { whole, fraction, exponent } => {
                if self.radix == 10 && self.exact != Some(true) {
                    let text = format!("0{whole}.{fraction}e{exponent}");
                    return text.parse().map(inexact).map_err(|_| BadNumber::Syntax);
                }
                (self.scaled(whole, fraction, exponent)?, false)
            }
        };
        Ok(if self.exact.unwrap_or(exact_as_written) {
            Number::from(if negative { -magnitude } else { magnitude })
        } else {
            inexact(magnitude.to_f64().unwrap_or(f64::NAN))
        })
    }

    fn scaled(self, whole: &str, fraction: &str, exponent: &str) -> Result<BigRational, BadNumber> {
        let exponent =
            exponent.parse::<i32>().ok().filter(|n| n.unsigned_abs() <= MAX_EXACT_EXPONENT);
        let scale = i64::from(exponent.ok_or(BadNumber::TooLarge)?) - fraction.len() as i64;
        let digits = self.integer(&format!("{whole}{fraction}"))?;
        let power = Pow::pow(BigInt::from(self.radix), scale.unsigned_abs());
        Ok(if scale < 0 { ratio(digits, power) } else { BigRational::from_integer(digits * power) })
    }

    fn integer(self, digits: &str) -> Result<BigInt, BadNumber> {
        BigInt::parse_bytes(digits.as_bytes(), self.radix).ok_or(BadNumber::Syntax)
    }
}

/// Spares an integer the search for a common divisor, which is quadratic in its length.
fn ratio(numerator: BigInt, denominator: BigInt) -> BigRational {
    if denominator.is_one() {
        BigRational::from_integer(numerator)
    } else {
        BigRational::new(numerator, denominator)
    }
}

fn float(real: &Number) -> f64 {
    match real {
        Number::Integer(integer) => integer.to_f64().unwrap_or(f64::NAN),
        Number::Rational(ratio) => ratio.to_f64().unwrap_or(f64::NAN),
        Number::Real(real) | Number::Complex(real, _) => *real,
    }
}

fn digits(text: &str, radix: u32) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_digit(radix)).unwrap_or(text.len()))
}

/// The signed digits after an exponent marker, and the rest. Older reports have five markers.
fn exponent(text: &str) -> Option<(&str, &str)> {
    let signed = text.strip_prefix(['e', 's', 'f', 'd', 'l'])?;
    let (digits, rest) = digits(signed.strip_prefix(['+', '-']).unwrap_or(signed), 10);
    (!digits.is_empty()).then(|| signed.split_at(signed.len() - rest.len()))
}
