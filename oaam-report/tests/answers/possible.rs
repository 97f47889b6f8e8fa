//! Which possible failures are listed, and in what order.

use crate::{FILE, check_of, load};
use oaam_report::{CheckOptions, Checked};

fn all_of(text: &str) -> Checked {
    let options = CheckOptions::default().possible(true).unknown(true);
    let program = load(FILE, text, &["f"]);
    let seeds = oaam_core::Assumptions::default().seeds(&program).unwrap();
    let solve = |program| oaam_plan::Solver::interpreted(program).solve(&seeds, 1, None);
    oaam_report::check(program, &options, &solve).unwrap()
}

const MIXED: &str = "(define (f u) (car u))
    (cdr (read))
    (car (assq (read) '((a . 1))))";

#[test]
fn the_most_specific_comes_first() {
    let lines: Vec<u32> = all_of(MIXED).findings().map(|it| it.place.line()).collect();
    assert_eq!(lines, [3, 2, 1]);
}

#[test]
fn those_that_only_an_unknown_value_causes_are_counted() {
    let checked = check_of(load(FILE, MIXED, &["f"]), true);
    assert_eq!(checked.findings().count(), 2);
    assert!(checked.render(false).contains("not shown: 1 possible error whose only cause"));
    let json: serde_json::Value = serde_json::from_str(&checked.to_json()).unwrap();
    assert_eq!(json["unlisted"], 1);
}

#[test]
fn no_message_speaks_of_how_a_builtin_is_modelled() {
    for call in ["(load u)", "(eval u)", "(force u)", "(call-with-values (lambda () u) list)"] {
        let checked = all_of(&format!("(define (f u) {call})"));
        assert!(checked.findings().all(|it| it.code == "eval"), "{}", checked.render(false));
    }
    let checked = all_of("(define (f u) (parameterize ((u 1)) 2))");
    assert!(checked.render(false).contains("`parameterize` expects a parameter"));
}

#[test]
fn merging_keeps_the_gravest_finding_of_a_place() {
    let text = "(define (f x) (car x))";
    let parts = ["(f (read))", "(f 1)"].map(|call| format!("{text} {call}"));
    let merged = Checked::merge(parts.map(|text| check_of(load(FILE, &text, &[]), true)));
    let messages: Vec<_> = merged.findings().map(|it| it.message.as_str()).collect();
    assert_eq!(messages, ["`car` expects a pair, but gets the number 1"]);
}
