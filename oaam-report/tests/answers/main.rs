//! What reports and the checker say of small programs.

mod blame;
mod checker;
mod explanations;
mod facts;
mod findings;
mod forecasts;
mod formats;
mod possible;
mod random;
mod splitting;
mod uncalled;

use oaam_core::{Assumptions, Program};
use oaam_plan::Solver;
use oaam_report::{CheckOptions, Checked, Place, Report};
use oaam_syntax::{Input, Options};
use std::sync::Arc;

const FILE: &str = "program.scm";

fn load(name: &str, text: &str, entries: &[&str]) -> Program {
    let input = Input::Text { name: name.into(), bytes: text.into() };
    let entries = entries.iter().map(|entry| entry.to_string()).collect();
    let loaded = oaam_syntax::load(&[input], &Options { entries, ..Options::default() });
    loaded.unwrap_or_else(|error| panic!("{error}")).program
}

fn report_of(program: Program) -> Report {
    let seeds = Assumptions::default().seeds(&program).unwrap();
    let solver = Solver::interpreted(Arc::new(program));
    Report::new(solver.program().clone(), solver.solve(&seeds, 1, None).unwrap(), "interpreted")
}

fn report(text: &str) -> Report {
    report_of(load(FILE, text, &[]))
}

fn check_of(program: Program, possible: bool) -> Checked {
    let seeds = Assumptions::default().seeds(&program).unwrap();
    let solve = |program| Solver::interpreted(program).solve(&seeds, 1, None);
    oaam_report::check(program, &CheckOptions::default().possible(possible), &solve).unwrap()
}

fn check(text: &str) -> Checked {
    check_of(load(FILE, text, &[]), false)
}

/// The place at which `needle` first occurs in `text`.
fn at(text: &str, needle: &str) -> Place {
    let before = &text[..text.find(needle).expect("the text has the needle")];
    let column = before.chars().rev().take_while(|&character| character != '\n').count();
    Place::new(FILE, before.matches('\n').count() as u32 + 1, column as u32 + 1)
}
