use oaam_reader::number::{BadNumber, Number, parse, try_parse};
use proptest::prelude::*;

#[test]
fn every_notation_is_read() {
    let table = "0 0, -0 0, +007 7, 1/3 1/3, -6/4 -3/2, 4/2 2, 1. 1.0, .5 0.5, -.5e1 -5.0, -0.0 -0.0,
        1e3 1000.0, 1E3 1000.0, 1d2 100.0, 1e7 1.0e7, 12345678. 12345678.0, 1e-3 0.001, 15e-5 1.5e-4,
        1e999999999999 +inf.0, 1e-999999999999 0.0, +inf.0 +inf.0, -INF.0 -inf.0, -nan.0 +nan.0,
        #xFF 255, #x-1e2 -482, #b101/10 5/2, #o17 15, #d10 10, #x1.8 1.5, #e1.5 3/2, #e1e3 1000,
        #e-12e-3 -3/250, #i1/4 0.25, #i#x10 16.0, #X#I10 16.0, #i-0 -0.0,
        123456789012345678901234567890 123456789012345678901234567890,
        +i 0.0+1.0i, -i 0.0-1.0i, 1+i 1.0+1.0i, -2.5i 0.0-2.5i, -1.0-0.5i -1.0-0.5i, 1/2+0i 1/2,
        1e2+1e-2i 100.0+0.01i, +inf.0i 0.0+inf.0i, 1-inf.0i 1.0-inf.0i, 2@0 2, 2@0.0 2.0+0.0i";
    for row in table.split(',') {
        let (text, written) = row.trim().split_once(' ').unwrap();
        assert_eq!(
            parse(text, 10).map(|number| number.to_string()).as_deref(),
            Some(written),
            "{text}"
        );
    }
}

#[test]
fn near_misses_are_not_numbers() {
    for text in "+ - . ... 1+ -1+ 1/ /2 1/2/3 1/2.0 1e e1 1e+ 1.2.3 i 2i inf.0 +inf 1@ @1 1_000 #b2 #x #e#e1 #x#x1 ½".split(' ') {
        assert_eq!(try_parse(text, 10), Err(BadNumber::Syntax), "{text}");
    }
    assert_eq!(try_parse("", 10), Err(BadNumber::Syntax));
    assert_eq!(try_parse("1/0", 10), Err(BadNumber::Undefined));
    assert_eq!(try_parse("#e+inf.0", 10), Err(BadNumber::Undefined));
    assert_eq!(try_parse("#e1e999999999", 10), Err(BadNumber::TooLarge));
    assert_eq!(try_parse("#e1e-99999999999999999999", 10), Err(BadNumber::TooLarge));
}

#[test]
fn other_radixes_are_written() {
    let written = |text, radix| parse(text, 10).unwrap().to_string_radix(radix);
    assert_eq!(
        [written("-255", 16), written("5/4", 2), written("255.5", 16), written("-2.0", 2)],
        ["-ff", "101/100", "ff.8", "-10.0"]
    );
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn a_written_float_reads_back(real in proptest::num::f64::NORMAL | proptest::num::f64::SUBNORMAL) {
        for number in [Number::Real(real), Number::Complex(1.0, real)] {
            prop_assert_eq!(parse(&number.to_string(), 10), Some(number));
        }
    }
}
