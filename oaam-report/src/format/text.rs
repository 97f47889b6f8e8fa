//! The report for a person: a summary, the result, signatures and findings.

use super::{clipped, counted, plain};
use crate::shape::Shapes;
use crate::{Report, Severity, Values};
use oaam_core::{Expr, LambdaId, Value, Variable, View};
use rustc_hash::FxHashSet;
use std::fmt;
use std::time::Duration;

/// How many of the result's values are listed.
const MAX_VALUES: usize = 8;
/// How many possible failures are listed.
const MAX_POSSIBLE: usize = 10;
/// How many characters of a literal are shown.
const MAX_LITERAL: usize = 60;

pub(crate) fn write(report: &Report, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    // These come first since they need the fewest tables, which another thread may be working out.
    let _ = (report.signatures(), report.flows(), report.findings());
    summary(report, f)?;
    result(report, f)?;
    if !report.signatures().is_empty() {
        writeln!(f)?;
    }
    for (name, signature) in report.signatures() {
        let name = plain(name);
        // The uses of a procedure get a line each.
        let is_split = !report.program().originals.is_empty();
        let line = if is_split {
            format!("\n{}", " ".repeat(name.chars().count()))
        } else {
            String::new()
        };
        writeln!(f, "{name} : {}", signature.replace(" | ", &format!("{line} | ")))?;
    }
    findings(report, f)
}

fn summary(report: &Report, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (stats, sources) = (report.stats(), &report.program().sources);
    let files = match &sources[..] {
        [] => "no file".to_owned(),
        [only] => plain(&only.name).into_owned(),
        [first, rest @ ..] => {
            format!("{} and {}", plain(&first.name), counted(rest.len(), "other file"))
        }
    };
    let files = match report.program().dialect.as_str() {
        "r7rs" => files,
        dialect => format!("{files}, read as {dialect}"),
    };
    let (time, engine) = (duration(stats.solve_time), plain(report.engine()));
    writeln!(f, "{files}: solved in {time} ({engine}, {})", counted(stats.steps as usize, "step"))?;
    let flows = report.flows();
    let called = flows.called.iter().filter(|&&called| called).count();
    let calls = flows.calls.iter().filter(|call| !flows.sets[call.set as usize].is_empty());
    let single = calls.clone().filter(|call| call.is_single).count();
    let shares = [
        (called, flows.called.len(), "procedure", "called"),
        (single, calls.count(), "reached call", "with a single target"),
        (stats.checks_proved, stats.checks, "check", "proved safe"),
        (stats.singletons, flows.variables.len(), "variable", "with a single value"),
    ];
    for (part, whole, noun, property) in shares.into_iter().filter(|share| share.1 > 0) {
        writeln!(f, "  {part} of {} {property}", counted(whole, noun))?;
    }
    Ok(())
}

fn duration(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds if seconds < 1e-3 => format!("{:.0} µs", seconds * 1e6),
        seconds if seconds < 1.0 => format!("{:.1} ms", seconds * 1e3),
        seconds => format!("{seconds:.2} s"),
    }
}

fn result(report: &Report, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if report.result().is_empty() {
        return writeln!(f, "\nresult : nothing (the program does not return)");
    }
    let shape = report.gather(|gatherer| {
        let result = gatherer.view.solution.labels[gatherer.view.program.root.index()];
        Shapes::new(gatherer.view).describe(result)
    });
    writeln!(f, "\nresult : {shape}")?;
    details(report.result(), f)
}

/// The values, if they say more than their kinds do.
fn details(values: &Values, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if values.iter().all(|value| *value == crate::Value::any(value.kind)) {
        return Ok(());
    }
    for value in values.iter().take(MAX_VALUES) {
        let limit = if value.literal.is_some() { MAX_LITERAL } else { usize::MAX };
        writeln!(f, "  {}", clipped(&value.to_string(), limit))?;
    }
    match values.len().saturating_sub(MAX_VALUES) {
        0 => Ok(()),
        more => writeln!(f, "  and {more} more"),
    }
}

fn findings(report: &Report, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if report.findings().is_empty() {
        return writeln!(f, "\nno findings");
    }
    writeln!(f)?;
    let of = |severity| report.findings().iter().filter(move |it| it.severity == severity);
    let possible = of(Severity::Note).take(MAX_POSSIBLE);
    for finding in of(Severity::Error).chain(of(Severity::Warning)).chain(possible) {
        writeln!(f, "{finding}")?;
    }
    match of(Severity::Note).count().saturating_sub(MAX_POSSIBLE) {
        0 => Ok(()),
        more => {
            let more = counted(more, "more possible failure");
            writeln!(f, "and {more}, which the JSON report and `oaam check --possible` list")
        }
    }
}

/// The name and signature of each top-level variable that holds only the user's procedures.
pub(crate) fn signatures(view: &mut View<'_>) -> Vec<(String, String)> {
    /// A variable with more procedures than this is a table's entry, not a definition.
    const MAX_PROCEDURES: usize = 4;
    let program = view.program;
    let mut held = vec![Vec::new(); program.variables.len()];
    for (index, lambdas) in held.iter_mut().enumerate() {
        if program.variables[index].top_level {
            let values = view.solution.sets.values(view.solution.variables[index]);
            let closures =
                values.map(|it| if let Value::Closure(id) = it { Some(id) } else { None });
            *lambdas = closures.collect::<Option<Vec<_>>>().unwrap_or_default();
            let originals: FxHashSet<_> = lambdas.iter().map(|&id| program.original(id)).collect();
            lambdas.retain(|_| originals.len() <= MAX_PROCEDURES);
        }
    }
    for node in &program.nodes {
        // A definition that is never reached still defines a procedure.
        if let Expr::Init { var, value } = node.expr
            && let Expr::Lambda(lambda) = program[value].expr
            && held[var.index()].is_empty()
        {
            held[var.index()].push(lambda);
        }
    }
    let mut defined: Vec<_> = program.variables.iter().zip(held).collect();
    defined.retain(|(variable, lambdas)| {
        let is_own = lambdas.iter().any(|&lambda| program[lambda].origin.is_written());
        variable.top_level && variable.origin.is_written() && is_own
    });
    defined.sort_by_key(|(variable, lambdas)| (variable.place, program.original(lambdas[0])));
    // A macro may define several procedures at one place. Those are not copies of one.
    let are_copies = |left: &(&Variable, Vec<LambdaId>), right: &(&Variable, Vec<LambdaId>)| {
        left.0 == right.0 && program.original(left.1[0]) == program.original(right.1[0])
    };
    let mut shapes = Shapes::new(view);
    let signatures = defined.chunk_by(are_copies).map(|copies| {
        let lambdas = copies.iter().flat_map(|(_, lambdas)| lambdas);
        let clauses: Vec<_> = lambdas.flat_map(|&id| &program[id].clauses).collect();
        (copies[0].0.name.clone(), shapes.signature(&clauses))
    });
    signatures.collect()
}
