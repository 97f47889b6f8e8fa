//! The results for a spreadsheet.

use super::child::{Outcome, Resource};
use super::figure::Figure;
use super::results::{Payoff, Results, Run};

const HEADINGS: &str = "program,engine,status,seconds,peak_bytes,states,steps,states_per_second,\
                        singletons,reference,factor,factor_bound,build_seconds,break_even_runs,\
                        solve_seconds";

pub(super) fn render(all: &[Results]) -> String {
    let rows = all.iter().flat_map(|results| results.runs.iter().map(move |run| row(results, run)));
    [HEADINGS.to_owned()].into_iter().chain(rows).map(|row| row + "\n").collect()
}

fn row(results: &Results, run: &Run) -> String {
    let status = match run.outcome {
        Outcome::Solved(_) => "solved",
        Outcome::Stopped { by: Resource::Time, .. } => "time-limit",
        Outcome::Stopped { by: Resource::Memory, .. } => "memory-limit",
        Outcome::Failed => "failed",
    };
    let value = |figure: Option<Figure>| figure.map(|figure| figure.value.to_string());
    let (solved, factor) = (run.solved(), results.time_factor(run));
    let native = Some(results).filter(|_| run.engine == "native");
    let fields = [
        Some(text(&results.name)),
        Some(run.engine.to_owned()),
        Some(status.to_owned()),
        value(run.seconds()),
        value(run.bytes()),
        solved.map(|solved| solved.states.to_string()),
        solved.map(|solved| solved.steps.to_string()),
        run.rate().map(|rate| format!("{:.0}", rate.value)),
        solved.map(|solved| solved.singletons.to_string()),
        Some(results.reference().engine.to_owned()),
        value(factor),
        factor.map(|factor| factor.sign().to_owned()),
        native.and_then(|it| it.build_time).map(|time| time.as_secs_f64().to_string()),
        native.and_then(Results::payoff).map(|payoff| match payoff {
            Payoff::After(runs) => runs.to_string(),
            Payoff::Never => "never".to_owned(),
        }),
        value(run.solve_seconds()),
    ];
    fields.map(Option::unwrap_or_default).join(",")
}

/// A field that stays text. A spreadsheet runs what starts like a formula, even in quotes, unless
/// an apostrophe comes first.
fn text(field: &str) -> String {
    let guard = if field.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", field.replace('"', "\"\""))
}
