//! Runs a program, analyzes what is visible of it, and holds the one against the other.

use crate::coverage;
use crate::hiding::{self, Choice, Visible};
use oaam_core::{Assumptions, Expr, Label, Place, Program};
use oaam_machine::concrete::{self, Recording};
use oaam_plan::Solver;
use oaam_report::{Certainty, CheckOptions, Finding, Report};
use oaam_syntax::{Dialect, Input, Options};
use std::sync::Arc;

const FILE: &str = "program.scm";
const FUEL: u64 = 20_000;

/// How often each promise was put to the test.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub programs: u64,
    /// Those that do not load, and so test nothing.
    pub refused: u64,
    pub with_hidden_code: u64,
    pub with_entries: u64,
    /// Checks that failed in a run.
    pub failed_checks: u64,
    pub definite_errors: u64,
    pub dead_code: u64,
}

/// The program that is run.
pub fn load(text: &str) -> Option<Program> {
    oaam_syntax::load_text(text).ok()
}

/// The program that is analyzed.
fn load_for_analysis(visible: &Visible, choice: Choice) -> Result<Program, String> {
    let input = Input::Text { name: FILE.into(), bytes: visible.text.clone().into() };
    // A hidden definition may have a name that another dialect binds, and must not suggest that one.
    let dialect = Dialect::named("r7rs");
    let options = Options { entries: visible.entries.clone(), dialect, ..Options::default() };
    let mut program = oaam_syntax::load(&[input], &options).map_err(|it| it.to_string())?.program;
    if choice.split {
        program.split();
    }
    Ok(program)
}

/// Fails with the first promise that is broken for `text`, less what `choice` hides of it.
pub fn hold(text: &str, choice: Choice, tally: &mut Tally) -> Result<(), String> {
    tally.programs += 1;
    let Some(whole) = load(text) else {
        tally.refused += 1;
        return Ok(());
    };
    let (run, visible) = (concrete::record(&whole, "", FUEL), hiding::hide(text, &whole, choice));
    tally.with_hidden_code += u64::from(!visible.is_whole());
    tally.with_entries += u64::from(!visible.entries.is_empty());
    let judged = load_for_analysis(&visible, choice)
        .and_then(|part| judge(&whole, &run, &visible, Arc::new(part), tally));
    judged.map_err(|why| match visible.is_whole() {
        true => why,
        false => format!("{why}\nwith the entries {:?} of\n{}", visible.entries, visible.text),
    })
}

fn judge(
    whole: &Program,
    run: &Recording,
    visible: &Visible,
    part: Arc<Program>,
    tally: &mut Tally,
) -> Result<(), String> {
    let seeds = Assumptions::default().seeds(&part).unwrap();
    let solve = |program| Solver::interpreted(program).solve(&seeds, 1, None);
    let solution = solve(part.clone()).unwrap();
    coverage::covers((whole, run), (visible, &part, &solution))?;

    let failures: Vec<_> =
        run.failures().filter_map(|it| failed_check(whole, visible, it)).collect();
    if !failures.is_empty() {
        let report = Report::new(part.clone(), solution, "interpreted");
        for (place, code, message) in failures {
            tally.failed_checks += 1;
            let is_there = |other| place.is_none_or(|place| starts_at(place, other));
            let mut checks = report.checks().iter();
            if !checks.any(|check| !check.proved && check.code == code && is_there(&check.place)) {
                return Err(format!("every {code} check at {place:?} is proved, but: {message}"));
            }
        }
    }
    let checked = oaam_report::check((*part).clone(), &CheckOptions::default(), &solve).unwrap();
    for finding in checked.findings() {
        let is_dead = matches!(finding.code, "dead-branch" | "never-called");
        let is_definite = finding.certainty == Certainty::Definite && finding.code != "unbound";
        tally.dead_code += u64::from(is_dead);
        tally.definite_errors += u64::from(is_definite);
        if (is_dead && has_run(whole, run, finding))
            || (is_definite && has_returned(whole, run, visible, finding))
        {
            return Err(format!("the run contradicts {finding}"));
        }
    }
    Ok(())
}

fn starts_at(place: Place, other: &oaam_report::Place) -> bool {
    (place.line, place.column) == (other.line(), other.column())
}

/// What a failure says that it expected, if that is not a matter of kinds and so has no check:
/// ranges, the sorts of numbers and of ports, literals and cycles.
const UNCHECKED: [&str; 15] = [
    "index",
    "integer",
    "real",
    "rational",
    "a byte,",
    "radix",
    "put port",
    "open port",
    "port from",
    "binary port",
    "textual port",
    "Unicode",
    "UTF-8",
    "not a literal",
    "cycle",
];

/// The place and code of the check that a failure shows to fail, if there is one to be found. A
/// built-in that is a value has its checks at the calls that enter it, which a run does not tell.
fn failed_check<'r>(
    program: &Program,
    visible: &Visible,
    (label, message): (Label, &'r str),
) -> Option<(Option<Place>, &'static str, &'r str)> {
    let node = &program[label];
    let expected = message.split_once("expected ").map(|it| it.1.split(" got ").next().unwrap());
    let code = match (&node.expr, expected) {
        (Expr::Call { .. }, None) => "arity",
        (Expr::Call { .. }, Some("a procedure to call,")) => "not-procedure",
        (_, Some("a proper list,")) if message.contains("#0=") => return None,
        (_, Some(what)) if !UNCHECKED.iter().any(|word| what.contains(word)) => "type",
        _ => return None,
    };
    let place = match node.builtin.map(|id| &program[id]) {
        Some(used) => used.place.filter(|_| used.call.is_some()),
        None => node.place,
    };
    let is_seen = place.is_some_and(|it| visible.shows(it)) && !visible.may_hide_expansions();
    (is_seen || visible.is_whole()).then_some((place, code, message))
}

/// Whether the code that `finding` calls dead has run.
fn has_run(program: &Program, run: &Recording, finding: &Finding) -> bool {
    let is_there = |place: Option<Place>| place.is_some_and(|it| starts_at(it, &finding.place));
    if finding.code == "never-called" {
        let lambdas =
            program.lambdas.iter().filter(|it| it.origin.is_written() && is_there(it.place));
        return lambdas.flat_map(|it| &it.clauses).any(|clause| run.reached(clause.body));
    }
    let mut nodes = program.nodes.iter().zip(0..);
    nodes.any(|(node, id)| {
        node.origin.is_written() && is_there(node.place) && run.reached(Label(id))
    })
}

/// Whether the call that `finding` says always fails has returned.
fn has_returned(program: &Program, run: &Recording, visible: &Visible, finding: &Finding) -> bool {
    let calls = program.calls.iter().filter(|call| starts_at(call.place, &finding.place));
    let calls: Vec<Label> = calls.map(|call| call.node).collect();
    !visible.may_hide_expansions() && run.returned().any(|(label, _)| calls.contains(&label))
}
