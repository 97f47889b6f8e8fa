//! `oaam compare`.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};
use tempfile::TempDir;

const SMALL: &str = "(define (id x) x) (define one 1) (id one) (id #t)";

/// Each call doubles the stores that the naive machine has to keep apart.
fn explosive() -> String {
    (0..40).map(|n| format!("(define x{n} (if (eof-object? (read-char)) 1 2))\n")).collect()
}

fn folder_of(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn command(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_oaam"));
    command.current_dir(folder).args(["compare", "--repeat=1"]).args(arguments.split(' '));
    command
}

fn printed(output: Output) -> String {
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn compare(folder: &Path, arguments: &str) -> String {
    printed(command(folder, arguments).output().unwrap())
}

/// The rows of a CSV text without commas in its fields.
fn rows(csv: &str) -> Vec<HashMap<&str, &str>> {
    let headings = csv.lines().next().unwrap().split(',');
    csv.lines().skip(1).map(|line| headings.clone().zip(line.split(',')).collect()).collect()
}

fn number(row: &HashMap<&str, &str>, column: &str) -> f64 {
    row[column].parse().unwrap()
}

#[test]
fn a_folder_gives_a_row_for_each_program_and_engine() {
    let folder = folder_of(&[("b.scm", SMALL), ("a.scm", "(define x 1)"), ("notes.txt", "(")]);
    let csv = compare(folder.path(), ". --engines interpreted,compiled,baseline --format csv");
    let rows = rows(&csv);
    let names: Vec<_> =
        rows.iter().map(|row| format!("{} {}", row["program"], row["engine"])).collect();
    assert_eq!(
        names[2..5],
        ["\"./a.scm\" interpreted", "\"./b.scm\" baseline", "\"./b.scm\" compiled"]
    );

    let (baseline, compiled) = (&rows[3], &rows[4]);
    assert!(number(compiled, "states") < number(baseline, "states"), "ev states are gone");
    assert_eq!((baseline["singletons"], compiled["singletons"]), ("2", "2"));
    let factor = number(baseline, "seconds") / number(compiled, "seconds");
    assert_eq!((number(baseline, "factor"), number(compiled, "factor")), (1.0, factor));
    assert!(number(compiled, "solve_seconds") < number(compiled, "seconds"), "solving is a part");
    if cfg!(target_os = "linux") {
        assert!(number(compiled, "peak_bytes") > 1e6);
    }
}

#[test]
fn a_run_that_reaches_the_time_limit_is_a_bound() {
    let folder = folder_of(&[("wide.scm", &explosive())]);
    let table =
        compare(folder.path(), "wide.scm --engines naive,interpreted --timeout 0.5 --csv out.csv");
    let naive = table.lines().find(|line| line.trim_start().starts_with("naive")).unwrap();
    assert!(naive.contains("> 500 ms") && naive.ends_with("time limit"), "{table}");

    let csv = fs::read_to_string(folder.path().join("out.csv")).unwrap();
    let [naive, interpreted] = &rows(&csv)[..] else { panic!("{csv}") };
    assert_eq!((naive["status"], naive["seconds"], naive["states"]), ("time-limit", "0.5", ""));
    assert_eq!((interpreted["reference"], interpreted["factor_bound"]), ("naive", ">"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_run_that_reaches_the_memory_limit_is_a_bound() {
    let folder = folder_of(&[("wide.scm", &explosive())]);
    let table = compare(folder.path(), "wide.scm --engines naive --memory 24 --timeout 300");
    assert!(table.contains("> 24.0 MB") && table.contains("memory limit"), "{table}");
}

#[cfg(unix)]
#[test]
fn names_stay_text() {
    let name = "=1+2,\"<b>&\x1b\n.scm";
    let folder = folder_of(&[(name, SMALL)]);
    let mut command = command(folder.path(), "--engines baseline,lazy --csv out.csv --svg out.svg");
    let table = printed(command.arg(name).output().unwrap());
    assert!(table.starts_with("=1+2,\"<b>&\\u{1b}\\n.scm\n"), "{table}");

    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(read("out.csv").contains("\n\"'=1+2,\"\"<b>&\\u{1b}\\n.scm\",lazy,solved,"));
    let svg = read("out.svg");
    assert!(svg.contains("&lt;b&gt;&amp;") && !svg.contains("<b>") && !svg.contains('\x1b'));
    assert_eq!(
        svg.lines().filter(|line| *line == "lazy").count(),
        3,
        "an axis label in each panel"
    );
}

#[test]
fn native_comes_with_its_build_time() {
    let folder = folder_of(&[("small.scm", SMALL)]);
    let mut command = command(folder.path(), "small.scm --engines interpreted,native --format csv");
    command.env("OAAM_CACHE_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/oaam-cache"));
    let csv = printed(command.output().unwrap());
    let [interpreted, native] = &rows(&csv)[..] else { panic!("{csv}") };
    assert_eq!((native["status"], native["singletons"]), ("solved", interpreted["singletons"]));
    assert!(number(native, "build_seconds") > number(native, "seconds"));
    assert!(interpreted["break_even_runs"].is_empty() && !native["break_even_runs"].is_empty());
}

#[test]
fn without_cargo_the_other_engines_are_still_shown() {
    let folder = folder_of(&[("small.scm", SMALL)]);
    let mut command = command(folder.path(), "small.scm --engines interpreted,native --format csv");
    let output = command.env("PATH", "").env("OAAM_CACHE_DIR", folder.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cargo"));
    let csv = String::from_utf8(output.stdout).unwrap();
    assert_eq!(
        rows(&csv).iter().map(|row| row["status"]).collect::<Vec<_>>(),
        ["solved", "failed"]
    );
}

#[test]
fn bad_input_is_refused_before_any_run() {
    let folder = folder_of(&[("good.scm", SMALL), ("bad.scm", "\n(if"), ("input.csv", SMALL)]);
    fs::create_dir(folder.path().join("empty")).unwrap();
    for (arguments, complaint) in [
        ("good.scm bad.scm", "bad.scm:2:1"),
        ("missing.scm", "missing.scm"),
        ("empty", "no .scm file"),
        ("good.scm --engines fast", "preallocated"),
        ("good.scm --memory 0", "--memory"),
        ("--csv bad.scm good.scm", "does not end in .csv"),
        ("input.csv --csv input.csv", "it is an input"),
        ("good.scm --svg nowhere/chart.svg", "does not exist"),
    ] {
        let output = command(folder.path(), arguments).output().unwrap();
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(complaint), "{output:?}");
    }
}
