//! Scheme numbers as they are read and written.

mod parse;

pub use parse::{BadNumber, MAX_EXACT_EXPONENT, parse, try_parse};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use std::fmt;

/// A number. `Display` prints it as `write` does.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    /// An exact integer.
    Integer(BigInt),
    /// An exact ratio that is not an integer.
    Rational(BigRational),
    /// An inexact real.
    Real(f64),
    /// The real and imaginary parts of a complex number, which is always inexact.
    Complex(f64, f64),
}

impl From<BigRational> for Number {
    fn from(ratio: BigRational) -> Number {
        if ratio.is_integer() {
            Number::Integer(ratio.to_integer())
        } else {
            Number::Rational(ratio)
        }
    }
}

impl Number {
    /// As `number->string` spells it.
    ///
    /// # Panics
    /// If `radix` is not from 2 to 36.
    pub fn to_string_radix(&self, radix: u32) -> String {
        match self {
            Number::Integer(integer) => integer.to_str_radix(radix),
            Number::Rational(ratio) => {
                format!(
                    "{}/{}",
                    ratio.numer().to_str_radix(radix),
                    ratio.denom().to_str_radix(radix)
                )
            }
            Number::Real(real) => inexact(*real, radix),
            Number::Complex(real, imaginary) => {
                let imaginary = inexact(*imaginary, radix);
                let sign = if imaginary.starts_with(['+', '-']) { "" } else { "+" };
                format!("{}{sign}{imaginary}i", inexact(*real, radix))
            }
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_string_radix(10))
    }
}

fn inexact(real: f64, radix: u32) -> String {
    let Some(exact) = (radix != 10).then(|| BigRational::from_float(real)).flatten() else {
        return match real {
            f64::INFINITY => "+inf.0".into(),
            f64::NEG_INFINITY => "-inf.0".into(),
            _ if real.is_nan() => "+nan.0".into(),
            _ => decimal(real),
        };
    };
    let sign = if real.is_sign_negative() { "-" } else { "" };
    let mut text = format!("{sign}{}.", exact.abs().to_integer().to_str_radix(radix));
    let mut fraction = exact.abs().fract();
    // A binary fraction ends in an even radix; in an odd one, this many digits identify it.
    let mut significant = 0;
    loop {
        fraction *= BigInt::from(radix);
        let digit = fraction.to_integer();
        text += &digit.to_str_radix(radix);
        significant += usize::from(significant > 0 || !digit.is_zero());
        fraction = fraction.fract();
        if fraction.is_zero() || significant > f64::MANTISSA_DIGITS as usize {
            return text;
        }
    }
}

/// The shortest digits that read back as `real`, with an exponent where it saves several zeros.
fn decimal(real: f64) -> String {
    let scientific = format!("{real:e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).count() as i32;
    let pointed =
        |text: &str| if text.contains('.') { text.to_owned() } else { format!("{text}.0") };
    if exponent < -3 || (exponent >= 7 && exponent + 1 - digits > 3) {
        format!("{}e{exponent}", pointed(mantissa))
    } else {
        pointed(&real.to_string())
    }
}
