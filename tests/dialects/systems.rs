//! Each file in `programs/DIALECT` prints under the concrete machine what it prints under the real
//! system, and its analysis covers that run. Folders there hold the libraries that they import.

use oaam_core::Assumptions;
use oaam_machine::concrete::{self, Ending};
use oaam_plan::Solver;
use oaam_syntax::{Dialect, Input, Options};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;

const FUEL: u64 = 20_000_000;

fn programs(dialect: &str) -> Vec<PathBuf> {
    let folder =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/dialects/programs").join(dialect);
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = entries.filter(|path| path.is_file()).collect();
    files.sort();
    files
}

/// What the concrete machine prints, once the analysis has been seen to cover the run.
fn our_output(dialect: &str, file: &Path) -> String {
    let options = Options { dialect: Dialect::named(dialect), ..Options::default() };
    let loaded = oaam_syntax::load(&[Input::File(file.into())], &options);
    let program = Arc::new(loaded.unwrap_or_else(|error| panic!("{error}")).program);
    let seeds = Assumptions::default().seeds(&program).unwrap();
    let solution = Solver::interpreted(program.clone()).solve(&seeds, 1, None).unwrap();
    let recording = concrete::record(&program, "", FUEL);
    let ending = &recording.outcome.ending;
    let is_done = matches!(ending, Ending::Returned(_) | Ending::Exited(0));
    assert!(is_done, "{file:?} ends with {ending:?} after\n{}", recording.output);
    let misses = recording.misses(&program, &solution);
    assert!(misses.is_empty(), "{file:?}\n{misses:#?}");
    recording.output
}

/// What the real system prints, if it is installed. `FILE` in `command` stands for the file.
fn real_output(command: &[&str], file: &Path) -> Option<String> {
    let name = file.file_name().unwrap().to_str().unwrap();
    let mut system = Command::new(command[0]);
    system.args(command[1..].iter().map(|&word| if word == "FILE" { name } else { word }));
    let output = match system.current_dir(file.parent().unwrap()).stdin(Stdio::null()).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => return None,
        output => output.unwrap(),
    };
    let [printed, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(output.status.success(), "{file:?} fails under {}:\n{printed}{errors}", command[0]);
    Some(printed.into_owned())
}

fn compare(dialect: &str, command: &[&str]) {
    let files = programs(dialect);
    assert!(!files.is_empty(), "{dialect} has no programs");
    for file in files {
        let ours = our_output(dialect, &file);
        assert!(!ours.is_empty(), "{file:?} prints nothing");
        let Some(real) = real_output(command, &file) else {
            // Written so that the test runner does not hide it.
            let line = format!("SKIPPED: no `{}` to compare {file:?} with\n", command[0]);
            std::io::stderr().write_all(line.as_bytes()).unwrap();
            continue;
        };
        let differing = ours.lines().zip(real.lines()).filter(|(ours, real)| ours != real);
        assert!(ours == real, "{file:?}: (ours, real) {:#?}", differing.collect::<Vec<_>>());
    }
}

#[test]
fn guile() {
    compare("guile", &["guile", "--no-auto-compile", "-L", ".", "-s", "FILE"]);
}

#[test]
fn r6rs() {
    compare("r6rs", &["chezscheme", "--program", "FILE"]);
}

#[test]
fn chez() {
    compare("chez", &["chezscheme", "--script", "FILE"]);
}

#[test]
fn mit() {
    compare("mit", &["mit-scheme", "--quiet", "--load", "FILE", "--eval", "(exit 0)"]);
}

#[test]
fn chicken() {
    compare("chicken", &["csi", "-n", "-s", "FILE"]);
}
