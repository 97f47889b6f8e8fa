//! Sums and products of fractions, as in Knuth's section 4.5.1.
//!
//! The library's own operators reduce the whole result, by a method that takes quadratic time even
//! when one operand is small.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// The greatest common divisor. Two divisions first bring the numbers to a like size.
pub(in crate::concrete) fn gcd(left: &BigInt, right: &BigInt) -> BigInt {
    if right.is_zero() {
        return left.abs();
    }
    let rest = left % right;
    if rest.is_zero() { right.abs() } else { rest.gcd(&(right % &rest)) }
}

pub(super) fn add(left: BigRational, right: BigRational) -> BigRational {
    let ((a, b), (c, d)) = (left.into_raw(), right.into_raw());
    let shared = gcd(&b, &d);
    let b_alone = b / &shared;
    let top = a * (&d / &shared) + c * &b_alone;
    let excess = gcd(&top, &shared);
    BigRational::new_raw(top / &excess, b_alone * (d / excess))
}

pub(super) fn sub(left: BigRational, right: BigRational) -> BigRational {
    add(left, -right)
}

pub(super) fn mul(left: BigRational, right: BigRational) -> BigRational {
    let ((a, b), (c, d)) = (left.into_raw(), right.into_raw());
    let (in_a_and_d, in_b_and_c) = (gcd(&a, &d), gcd(&b, &c));
    BigRational::new_raw(a / &in_a_and_d * (c / &in_b_and_c), b / in_b_and_c * (d / in_a_and_d))
}

/// `right` is not zero.
pub(super) fn div(left: BigRational, right: BigRational) -> BigRational {
    mul(left, right.recip())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_are_the_librarys_in_lowest_terms() {
        let fraction = |top: i32, bottom: i32| BigRational::new(top.into(), bottom.into());
        let all =
            || (-6..=6).flat_map(|top| [1, 2, 3, 4, 6, 12].map(|bottom| fraction(top, bottom)));
        for (x, y) in all().flat_map(|x| all().map(move |y| (x.clone(), y))) {
            let terms =
                |operation: fn(_, _) -> BigRational| operation(x.clone(), y.clone()).into_raw();
            assert_eq!(terms(add), (&x + &y).into_raw());
            assert_eq!(terms(sub), (&x - &y).into_raw());
            assert_eq!(terms(mul), (&x * &y).into_raw());
            assert!(y.is_zero() || terms(div) == (&x / &y).into_raw());
        }
    }
}
