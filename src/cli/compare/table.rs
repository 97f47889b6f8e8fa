//! The results for a person.

use super::child::{Outcome, Resource};
use super::figure::{self, Figure, bytes, count, number};
use super::results::{Payoff, Results, Run};

pub(super) fn render(all: &[Results]) -> String {
    let mut tables: Vec<String> = all.iter().map(of_program).collect();
    if all.len() > 1 {
        tables.push(of_means(all));
    }
    tables.join("\n")
}

fn cell(figure: Option<Figure>, as_text: fn(f64) -> String) -> String {
    figure.map_or("-".to_owned(), |figure| figure.show(as_text))
}

fn against(results: &Results) -> String {
    format!("vs {}", results.reference().engine)
}

fn of_program(results: &Results) -> String {
    let headings = ["engine", "answer", "solving", "memory", "states", "states/s", "singletons"];
    let mut rows = vec![[&headings.map(String::from)[..], &[against(results)]].concat()];
    rows.extend(results.runs.iter().map(|run| row(results, run)));
    let mut text = format!("{}\n{}", results.name, aligned(&rows));
    if let Some(build_time) = results.build_time {
        let payoff = match results.payoff() {
            Some(Payoff::After(runs)) => {
                format!(", and has repaid that after {} runs (vs interpreted)", count(runs))
            }
            Some(Payoff::Never) => ", and never repays that: interpreted is as fast".to_owned(),
            None => String::new(),
        };
        text +=
            &format!("  native builds in {}{payoff}\n", figure::seconds(build_time.as_secs_f64()));
    }
    text
}

fn row(results: &Results, run: &Run) -> Vec<String> {
    let remark = match run.outcome {
        Outcome::Solved(_) => "",
        Outcome::Stopped { by: Resource::Time, .. } => "time limit",
        Outcome::Stopped { by: Resource::Memory, .. } => "memory limit",
        Outcome::Failed => "failed",
    };
    vec![
        run.engine.to_owned(),
        cell(run.seconds(), figure::seconds),
        cell(run.solve_seconds(), figure::seconds),
        cell(run.bytes(), bytes),
        run.solved().map_or("-".to_owned(), |solved| count(solved.states)),
        cell(run.rate(), number),
        run.solved().map_or("-".to_owned(), |solved| count(solved.singletons)),
        cell(results.time_factor(run), number),
        remark.to_owned(),
    ]
}

/// A mean is of all the programs or of none, so that the engines stay comparable.
fn of_means(all: &[Results]) -> String {
    let headings = ["engine", "answer", "solving", "memory"].map(String::from);
    let mut rows = vec![[&headings[..], &[against(&all[0])]].concat()];
    for (position, run) in all[0].runs.iter().enumerate() {
        let mean = |figure: fn(&Results, &Run) -> Option<Figure>| {
            let figures = all.iter().map(|results| figure(results, &results.runs[position]));
            Figure::mean(&figures.collect::<Option<Vec<_>>>()?)
        };
        rows.push(vec![
            run.engine.to_owned(),
            cell(mean(|_, run| run.seconds()), figure::seconds),
            cell(mean(|_, run| run.solve_seconds()), figure::seconds),
            cell(mean(|_, run| run.bytes()), bytes),
            cell(mean(Results::time_factor), number),
        ]);
    }
    format!("geometric means of {} programs\n{}", all.len(), aligned(&rows))
}

/// The first column is flush left and the others flush right; one without a heading is not aligned.
fn aligned(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(column, cell)| {
            let width = widths.get(column).copied().unwrap_or(0);
            if column == 0 { format!("  {cell:<width$}") } else { format!("  {cell:>width$}") }
        });
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
