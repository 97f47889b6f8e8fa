//! The tables in `cases/`. Each starts with its import, and each row is an expression, then `;=>`
//! and its value. Guile lacks, or departs from the SRFI in, what follows `;;; Beyond Guile`.

use oaam_core::Assumptions;
use oaam_machine::concrete::{self, Ending};
use oaam_plan::Solver;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;

const FUEL: u64 = 50_000_000;
const SRFIS: [u32; 10] = [1, 13, 14, 26, 41, 69, 95, 111, 133, 151];

fn path(relative: String) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn table(srfi: u32) -> String {
    std::fs::read_to_string(path(format!("tests/srfi/cases/{srfi}.scm"))).unwrap()
}

/// The import, and each expression with its value.
fn rows(table: &str) -> (&str, Vec<(&str, &str)>) {
    let lines: Vec<&str> = table.lines().collect();
    let rows = lines.windows(2).filter_map(|two| Some((two[0], two[1].strip_prefix(";=> ")?)));
    (lines[0], rows.collect())
}

#[test]
fn every_row_gives_its_value_and_the_analysis_covers_it_with_no_error() {
    for srfi in SRFIS {
        let table = table(srfi);
        let (import, rows) = rows(&table);
        for (expression, value) in rows {
            let text = format!("{import} {expression}");
            let program = Arc::new(oaam_syntax::load_text(&text).unwrap());
            let recording = concrete::record(&program, "", FUEL);
            assert_eq!(recording.outcome.ending, Ending::Returned(value.into()), "{expression}");
            let seeds = Assumptions::default().seeds(&program).unwrap();
            let solution = Solver::interpreted(program.clone()).solve(&seeds, 1, None).unwrap();
            assert_eq!(recording.misses(&program, &solution), [""; 0], "{expression}");
        }
        let report = oaam::Loader::new().text("table.scm", table).load().unwrap().run();
        let errors = report.findings().iter().filter(|it| it.severity == oaam::Severity::Error);
        assert_eq!(errors.map(|it| &it.message).collect::<Vec<_>>(), [""; 0], "SRFI {srfi}");
    }
}

#[test]
fn every_name_that_a_library_adds_is_in_a_row() {
    let words = |text: &str| -> Vec<String> {
        text.split(|c: char| c.is_whitespace() || "()".contains(c)).map(String::from).collect()
    };
    for srfi in SRFIS {
        let file = path(format!("oaam-syntax/dialects/r7rs/libraries/srfi/{srfi}.scm"));
        let library = std::fs::read_to_string(file).unwrap();
        let (header, definitions) = library.split_once("\n(define").unwrap();
        let (exports, used) = (words(header), words(&table(srfi)));
        let defined = definitions.split("\n(define").filter_map(|definition| {
            words(definition).into_iter().skip(1).find(|word| !word.is_empty())
        });
        let unused: Vec<_> =
            defined.filter(|it| exports.contains(it) && !used.contains(it)).collect();
        assert_eq!(unused, [""; 0], "SRFI {srfi}");
    }
}

#[test]
fn guile_gives_the_same_values() {
    let works = |name: &&str| Command::new(name).arg("--version").output().is_ok();
    let Some(guile) = ["guile-3.0", "guile"].into_iter().find(works) else {
        assert!(std::env::var_os("CI").is_none(), "CI needs Guile");
        return writeln!(std::io::stderr(), "skipped: Guile is not installed").unwrap();
    };
    for srfi in SRFIS {
        let table = table(srfi);
        let (import, rows) = rows(table.split(";;; Beyond Guile").next().unwrap());
        if rows.is_empty() {
            continue;
        }
        let writes: String =
            rows.iter().map(|row| format!("(write {}) (newline)", row.0)).collect();
        let program = format!("{import} (import (scheme write)) {writes}");
        let mut command = Command::new(guile);
        let output =
            command.args(["--r7rs", "-c", &program]).stdin(Stdio::null()).output().unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        let expected: Vec<&str> = rows.iter().map(|row| row.1).collect();
        assert_eq!(printed.lines().collect::<Vec<_>>(), expected, "SRFI {srfi}: {output:?}");
    }
}
