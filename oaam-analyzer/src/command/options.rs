//! The options of one run, and its answer.

use super::timeout::TimeoutArg;
use super::{Failure, batch, output};
use crate::{EntryCall, Error, Query, Shape};
use oaam_core::{Cell, Program, TimedOut};
use oaam_report::Report;
use std::time::Instant;

// What to ask an analyzer, and how to print the answer.
#[derive(Clone, Debug, clap::Args)]
#[expect(missing_docs, reason = "clap would show it as the summary of a command")]
pub struct RunArgs {
    /// The form of the report
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Call an entry after the top level has run, as in '(parse string (list-of symbol))'
    #[arg(long = "call", value_name = "FORM")]
    pub calls: Vec<EntryCall>,
    /// Take a call from each line of standard input, and answer each with a line of JSON
    #[arg(long, conflicts_with_all = ["format", "calls", "repeat"])]
    pub batch: bool,
    /// What `read` returns [default: any datum or the end of file]
    #[arg(long, value_name = "SHAPE", value_parser = datum_shape)]
    pub read: Option<Shape>,
    /// Solve this many times, and report the median time
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub repeat: u32,
    /// The time limit.
    #[command(flatten)]
    pub limit: TimeoutArg,
}

/// The forms of a report.
#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
pub enum Format {
    /// A summary, the result and each procedure's signature
    #[default]
    Text,
    /// Every fact, as JSON
    Json,
    /// Every fact, as an S-expression
    Sexp,
    /// One page on which to explore the flow
    Html,
    /// The call graph, for Graphviz
    Dot,
}

/// What `--help` says of shapes.
pub const SHAPES_HELP: &str = "\
A SHAPE is any, boolean, (or S ...), (pair S S), (list-of S), (vector-of S), (box-of S),
(hash-table-of S S), or one of the kinds:
  true false null void eof number char string symbol keyword pair vector bytevector procedure record
  port promise condition box hash-table unknown";

fn datum_shape(text: &str) -> Result<Shape, Error> {
    let shape: Shape = text.parse()?;
    shape.to_core_datum().map(|_| shape)
}

impl RunArgs {
    /// The assumptions of the command line, as an engine takes them.
    pub fn seeds(&self, program: &Program) -> Result<Vec<Cell>, Failure> {
        Ok(self.query(None).seeds(program)?)
    }

    /// Puts the question of the command line to `ask` and prints the report, or those of a batch.
    pub fn answer(
        &self,
        mut ask: impl FnMut(&Query) -> Result<Report, Error>,
        deadline: Option<Instant>,
    ) -> Result<(), Failure> {
        match self.batch {
            true => batch::answer_lines(|call| ask(&self.query(deadline).call(call))),
            false => self.print(&ask(&self.query(deadline))?, deadline),
        }
    }

    /// Prints `report`, unless the deadline has passed.
    pub fn print(&self, report: &Report, deadline: Option<Instant>) -> Result<(), Failure> {
        let mut text = match self.format {
            Format::Text => report.to_string(),
            Format::Json => report.to_json(),
            Format::Sexp => report.to_sexp(),
            Format::Html => report.to_html(),
            Format::Dot => report.to_dot(),
        };
        if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(TimedOut.into());
        }
        if !text.ends_with('\n') {
            text.push('\n');
        }
        output::print(&text)
    }

    /// The arguments that ask a standalone analyzer the same, with the time that is left.
    pub fn to_arguments(&self, deadline: Option<Instant>) -> Vec<String> {
        use clap::ValueEnum;
        let format = self.format.to_possible_value().expect("no format is hidden");
        let mut arguments = match self.batch {
            true => vec!["--batch".to_owned()],
            false => {
                vec![format!("--format={}", format.get_name()), format!("--repeat={}", self.repeat)]
            }
        };
        arguments.extend(self.calls.iter().map(|call| format!("--call={call}")));
        arguments.extend(self.read.iter().map(|shape| format!("--read={shape}")));
        arguments.extend(deadline.map(|deadline| {
            let left = deadline.saturating_duration_since(Instant::now());
            format!("--timeout={}", left.as_secs_f64().max(1e-9))
        }));
        arguments
    }

    /// The question of the command line, with the time that is left.
    pub(super) fn query(&self, deadline: Option<Instant>) -> Query {
        let query = self.calls.iter().cloned().fold(Query::new(), Query::call);
        let query = self.read.iter().cloned().fold(query, Query::read).repeat(self.repeat);
        let left = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        left.into_iter().fold(query, Query::timeout)
    }
}
