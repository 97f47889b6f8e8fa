//! Properties of the reports of seeded random programs.

use crate::{FILE, check_of, load, report};
use oaam_machine::concrete::{self, Ending, RunOptions};
use oaam_random::Features;
use oaam_report::{Certainty, Severity};

const SEEDS: std::ops::Range<u64> = 0..16;

/// A program without handlers in which one number is replaced by something else.
fn spoiled(seed: u64) -> String {
    let features = Features { size: 60, exceptions: false, ..Features::default() };
    let text = oaam_random::program_with(seed, features);
    let mut words: Vec<&str> = text.split(' ').collect();
    let numbers: Vec<usize> =
        (0..words.len()).filter(|&it| words[it].parse::<u8>().is_ok()).collect();
    if !numbers.is_empty() {
        let wrong = ["'oops", "(cons 1 2)", "car", "(lambda () 0)", "(values 1 2)"];
        words[numbers[seed as usize % numbers.len()]] = wrong[seed as usize % wrong.len()];
    }
    words.join(" ")
}

#[test]
fn a_check_that_really_fails_is_not_proved() {
    // What no check covers: ranges, and the sorts of numbers and of ports.
    let uncounted =
        ["index", "integer", "real", "rational", "byte", "radix", "put port", "open port"];
    let mut failures = 0;
    for seed in 0..60 {
        let text = spoiled(seed);
        let options = RunOptions { fuel: 100_000, ..RunOptions::default() };
        // A bytevector literal takes nothing but numbers.
        let Ok(program) = oaam_syntax::load_text(&text) else { continue };
        let Ending::Failed(error) = concrete::run(&program, options).ending else { continue };
        let is_check = error.message.contains("expected") || error.message.contains(" takes ");
        if !is_check || uncounted.iter().any(|word| error.message.contains(word)) {
            continue;
        }
        failures += 1;
        let (report, at) = (report(&text), error.place.unwrap());
        let place = oaam_report::Place::new(FILE, at.line, at.column);
        // A run places the failure of a built-in that is a value at its name, and not at its call.
        let is_call = text[at.start as usize..].starts_with('(');
        let is_there = |other: &oaam_report::Place| !is_call || *other == place;
        let is_unproved = report.checks().iter().any(|it| is_there(&it.place) && !it.proved);
        let is_found = report.findings().iter().any(|finding| is_there(&finding.place));
        assert!(is_unproved && is_found, "{place}: {}\n{text}", error.message);
    }
    assert!(failures >= 10, "only {failures} runs failed");
}

#[test]
fn every_value_has_a_path_from_where_it_is_made() {
    let origins = ["made", "assumed", "raised", "supplied", "returned by unknown"];
    for seed in SEEDS {
        let report = report(&oaam_random::program(seed));
        for reference in report.references().iter().step_by(7) {
            let paths = report.why(&reference.place).unwrap();
            assert!(
                paths.iter().map(|path| &path.value).eq(reference.values.iter()),
                "seed {seed}"
            );
            for path in paths {
                let first = &path.steps[0].action;
                assert!(origins.iter().any(|it| first.starts_with(it)), "seed {seed}: {path}");
            }
        }
    }
}

#[test]
fn the_checker_keeps_the_errors_of_the_first_solution() {
    for seed in SEEDS {
        let text = oaam_random::program(seed);
        let checked = check_of(load(FILE, &text, &[]), true);
        for finding in report(&text).findings() {
            let mut there = checked.findings().filter(|kept| kept.place == finding.place);
            let is_kept =
                there.any(|it| (it.code, it.severity) == (finding.code, finding.severity));
            assert!(is_kept || finding.severity == Severity::Note, "seed {seed}: {finding}");
            assert_eq!(
                finding.certainty == Certainty::Definite,
                finding.severity == Severity::Error
            );
        }
    }
}
