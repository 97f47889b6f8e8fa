//! Declarations of what a host provides.

mod commands;
mod engines;
mod faults;
mod findings;

use oaam::{Error, Loader, Report};

const HOST: &str = include_str!("host.declared");

fn load(declarations: &str, script: &str) -> Result<Report, Error> {
    let loader = Loader::new().declarations_text("host.declared", declarations);
    Ok(loader.text("script.scm", script).load()?.run())
}

fn analyze(script: &str) -> Report {
    load(HOST, script).unwrap_or_else(|error| panic!("{error}"))
}

/// Holds what `observe` says of each row's first part to its second.
#[track_caller]
fn assert_rows(observe: impl Fn(&str) -> String, rows: &[(&str, &str)]) {
    let found = rows.iter().map(|&(input, expected)| (input, expected, observe(input)));
    let wrong: Vec<_> = found.filter(|(_, expected, found)| expected != found).collect();
    assert!(wrong.is_empty(), "(input, expected, found): {wrong:#?}");
}
