//! The tables in `cases/`. Each row is a whole program, followed by `;=>` and its value or exit
//! status, or by `;!!` and the error that stops it.

use crate::{FUEL, load, solve};
use oaam_core::primitives::PrimitiveId;
use oaam_core::{Expr, Label};
use oaam_machine::concrete::{self, Ending, RunOptions};
use std::collections::BTreeSet;

const TABLES: [&str; 7] = [
    include_str!("cases/numbers.scm"),
    include_str!("cases/data.scm"),
    include_str!("cases/text.scm"),
    include_str!("cases/ports.scm"),
    include_str!("cases/control.scm"),
    include_str!("cases/dialects.scm"),
    include_str!("cases/containers.scm"),
];

/// Each program, and what is expected of it.
fn rows(mut table: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let mark = [";=> ", ";!! "].iter().filter_map(|mark| table.find(mark)).min()?;
        let (program, expected);
        (program, table) = table.split_at(mark);
        (expected, table) = table.split_once('\n')?;
        Some((program.trim(), expected.trim_end()))
    })
}

fn spell(ending: &Ending) -> String {
    match ending {
        Ending::Returned(written) => format!(";=> {written}"),
        Ending::Exited(status) => format!(";=> exit {status}"),
        Ending::Failed(error) if error.place.is_some() => format!(";!! {}", error.message),
        other => format!("{other:?}"),
    }
}

#[test]
fn every_primitive_gives_the_right_result_and_the_analysis_covers_it() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().display().to_string().replace('\\', "/");
    let mut uncalled: BTreeSet<&str> = PrimitiveId::all().map(|id| id.get().name).collect();
    // A run ends before the entries are called, so no program reaches this one.
    uncalled.remove("%input");
    // No library of R7RS offers these.
    uncalled.retain(|name| {
        !name.contains("keyword") && !["%table-find-eqv", "%table-clear!"].contains(name)
    });
    let mut faults = Vec::new();
    for (text, expected) in TABLES.into_iter().flat_map(rows) {
        let program = load(&text.replace("SCRATCH", &folder));
        // A recording takes none of a plain run's shortcuts.
        let run = concrete::run(&program, RunOptions { fuel: FUEL, ..RunOptions::default() });
        let recording = concrete::record(&program, "", FUEL);
        let endings = BTreeSet::from([spell(&run.ending), spell(&recording.outcome.ending)]);
        let wrong = endings.into_iter().filter(|ending| ending != expected);
        faults
            .extend(wrong.map(|ending| format!("{text}\nexpected {expected}\n     got {ending}")));
        let misses = recording.misses(&program, &solve(&program));
        faults.extend(misses.iter().map(|miss| format!("{text}\nthe analysis misses that {miss}")));

        for (label, node) in program.nodes.iter().enumerate() {
            if let Expr::Prim { op, .. } = node.expr
                && let Some(id) = op.primitive()
                && recording.reached(Label::new(label))
            {
                uncalled.remove(id.get().name);
            }
        }
    }
    faults.extend(uncalled.iter().map(|name| format!("no row calls `{name}`")));
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}
