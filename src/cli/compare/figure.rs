//! Measured numbers, of which some are only bounds.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Figure {
    pub(crate) value: f64,
    pub(crate) truth: Truth,
}

/// Where the true value lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Truth {
    At,
    Above,
    Below,
}

impl Figure {
    pub(crate) fn exact(value: f64) -> Figure {
        Figure { value, truth: Truth::At }
    }

    pub(crate) fn above(value: f64) -> Figure {
        Figure { value, truth: Truth::Above }
    }

    /// The quotient, unless the two bounds say nothing about it.
    pub(crate) fn over(self, divisor: Figure) -> Option<Figure> {
        let truth = match (self.truth, divisor.truth) {
            (own, Truth::At) => own,
            (Truth::At | Truth::Below, Truth::Above) => Truth::Below,
            (Truth::At | Truth::Above, Truth::Below) => Truth::Above,
            _ => return None,
        };
        let value = self.value / divisor.value;
        (value.is_finite() && value > 0.0).then_some(Figure { value, truth })
    }

    /// The geometric mean, unless there are no figures or bounds of both sorts.
    pub(crate) fn mean(figures: &[Figure]) -> Option<Figure> {
        let mut bounds = figures.iter().map(|it| it.truth).filter(|&truth| truth != Truth::At);
        let truth = bounds.next().unwrap_or(Truth::At);
        let logarithm = figures.iter().map(|it| it.value.ln()).sum::<f64>() / figures.len() as f64;
        let agree = !figures.is_empty() && bounds.all(|other| other == truth);
        agree.then(|| Figure { value: logarithm.exp(), truth })
    }

    pub(crate) fn sign(self) -> &'static str {
        match self.truth {
            Truth::At => "",
            Truth::Above => ">",
            Truth::Below => "<",
        }
    }

    pub(crate) fn show(self, as_text: impl Fn(f64) -> String) -> String {
        format!("{} {}", self.sign(), as_text(self.value)).trim_start().to_owned()
    }
}

/// Three significant digits, or all the digits of a larger number.
pub(crate) fn number(value: f64) -> String {
    if value >= 99.95 || value <= 0.0 {
        return count(value.round() as u64);
    }
    let decimals = (2.0 - value.log10().floor()) as usize;
    format!("{value:.decimals$}")
}

/// With commas between the thousands.
pub(crate) fn count(value: u64) -> String {
    match value {
        0..1000 => value.to_string(),
        _ => format!("{},{:03}", count(value / 1000), value % 1000),
    }
}

pub(crate) fn seconds(value: f64) -> String {
    match value {
        ..1e-6 => format!("{} ns", number(value * 1e9)),
        ..1e-3 => format!("{} µs", number(value * 1e6)),
        ..1.0 => format!("{} ms", number(value * 1e3)),
        _ => format!("{} s", number(value)),
    }
}

pub(crate) fn bytes(value: f64) -> String {
    format!("{} MB", number(value / f64::from(1 << 20)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_stays_a_bound_or_says_nothing() {
        let (limit, quick) = (Figure::above(10.0), Figure::exact(2.0));
        assert_eq!(limit.over(quick).unwrap().show(number), "> 5.00");
        assert_eq!(quick.over(limit).unwrap().show(number), "< 0.200");
        assert_eq!(limit.over(limit), None);
        assert_eq!(Figure::mean(&[Figure::above(8.0), quick]).unwrap().show(number), "> 4.00");
        assert_eq!(Figure::mean(&[limit, quick.over(limit).unwrap()]), None);
    }

    #[test]
    fn figures_have_three_digits_and_a_unit() {
        assert_eq!([4.26e-5, 0.1234, 12.0].map(seconds), ["42.6 µs", "123 ms", "12.0 s"]);
        assert_eq!(number(1_203_004.6), "1,203,005");
    }
}
