//! Turns an oaam flow analysis into answers: a [`Report`] with its formats, and findings.
//!
//! This crate is a part of [`oaam`](https://docs.rs/oaam), which re-exports its types. It does not
//! know which engine ran: a report depends only on the program and the values in its solution.

/// The first lines of an example, which make `report` for a program.
macro_rules! report_of {
    ($program:literal) => {
        concat!(
            "// `report` is of the file program.scm:\n// ",
            $program,
            "\n# use oaam_report::*;\n# let program = oaam_syntax::load_text(",
            stringify!($program),
            ").unwrap();\n# let program = std::sync::Arc::new(program);",
            "\n# let seeds = oaam_core::Assumptions::default().seeds(&program).unwrap();",
            "\n# let solver = oaam_plan::Solver::interpreted(program.clone());",
            "\n# let solution = solver.solve(&seeds, 1, None).unwrap();",
            "\n# let report = Report::new(program, solution, \"interpreted\");",
        )
    };
}

mod call_graph;
mod catalog;
mod check;
mod checks;
mod codes;
mod diagnose;
mod dispatch;
mod entries;
mod explorer;
mod finding;
mod flow_graph;
mod flows;
mod format;
mod html;
mod listing;
mod outline;
mod place;
mod report;
mod shape;
mod tables;
mod value;
mod value_table;
mod why;

pub use check::{
    CheckOptions, Checked, Explored, Forecast, Located, Solve, check, check_and_explore,
};
pub use codes::codes;
pub use entries::{Call, Check, Expression, Procedure, Reference, Stats, Variable};
pub use explorer::{CallSite, Description, Explorer, NamedForm};
pub use finding::{Certainty, Finding, Severity};
#[doc(hidden)]
pub use format::json::push_json_string;
pub use place::{ParsePlaceError, Place};
pub use report::Report;
pub use tables::Tables;
pub use value::{Kind, Value, Values};
pub use why::{Explanation, Step};
