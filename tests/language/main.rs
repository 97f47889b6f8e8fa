//! What the syntax means: programs are expanded, run, and their values compared.
#![cfg(feature = "cli")]

mod libraries;
mod transformers;

use oaam_core::Program;
use oaam_machine::concrete::{self, Ending, RunOptions};

/// The value of `program` as `write` prints it, or how it failed.
fn value(program: &Program) -> String {
    match concrete::run(program, RunOptions { fuel: 1_000_000, ..RunOptions::default() }).ending {
        Ending::Returned(value) => value,
        other => format!("{other:?}"),
    }
}

/// Runs the cases of a file. They are separated by blank lines, and end in `;=> value`.
fn check(cases: &str) {
    let mut wrong = Vec::new();
    for case in cases.split("\n\n") {
        let (_, expected) = case.rsplit_once(";=> ").expect("each case states its value");
        let found =
            oaam_syntax::load_text(case).map_or_else(|error| error.to_string(), |it| value(&it));
        if found != expected.trim() {
            wrong.push(format!("{case}\nfound: {found}"));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n\n"));
}

#[test]
fn derived_forms() {
    check(include_str!("forms.scm"));
}

#[test]
fn macros() {
    check(include_str!("macros.scm"));
}

#[test]
fn macros_on_syntax_objects() {
    check(include_str!("syntax-case.scm"));
}

#[test]
fn macros_on_plain_data() {
    check(include_str!("renaming.scm"));
}

#[test]
fn definitions_and_scope() {
    check(include_str!("scope.scm"));
}

#[test]
fn extensions() {
    check(include_str!("extensions.scm"));
}

#[test]
fn an_operand_that_fails_does_not_end_the_analysis_of_an_unknown_call() {
    let ends = |text| {
        let program = std::sync::Arc::new(oaam_syntax::load_text(text).unwrap());
        let seeds = oaam_core::Assumptions::default().seeds(&program).unwrap();
        let solution =
            oaam_plan::Solver::interpreted(program.clone()).solve(&seeds, 1, None).unwrap();
        oaam_report::Report::new(program, solution, "interpreted").to_json().contains("finished")
    };
    assert!(ends("(import (srfi 64)) (test-error (error \"expected\")) 'finished"));
    assert!(!ends("(list (error \"expected\")) 'finished"));
}
