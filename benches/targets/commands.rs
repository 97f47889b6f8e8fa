//! What a user waits for at the command line, beside what another checkout of oaam takes.

use crate::support::figure::{Figure, number, seconds};
use crate::support::{self, Outcome, cell, median, print_table, row};
use crate::{process, rebuild};
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

/// How many runs of `oaam analyze` a round has.
const RUNS_IN_ROUND: u32 = 3;
const BATCH_LINES: usize = 200_000;
const BATCH_PROGRAM: &str =
    "(define (pick x) (if (pair? x) (car x) x))\n(define (head x) (car x))\n";

/// The `oaam` command of this checkout, and that of `baseline` if there is one.
fn binaries(baseline: Option<&Path>) -> Vec<PathBuf> {
    let other = baseline.map(|checkout| checkout.join("target/release/oaam"));
    [env!("CARGO_BIN_EXE_oaam").into()].into_iter().chain(other).collect()
}

/// Times `oaam analyze` less `oaam --version`, and if `builds` a warm `oaam build`.
pub fn compare(
    title: &str,
    files: &[PathBuf],
    baseline: Option<&Path>,
    rounds: u32,
    builds: bool,
) -> Outcome<()> {
    let (binaries, scratch) = (binaries(baseline), tempfile::tempdir()?);
    let time = |binary: &PathBuf, verb: &str, file: Option<&PathBuf>| {
        let mut command = Command::new(binary);
        command.arg(verb).args(file);
        if verb == "build" {
            command.arg("-o").arg(scratch.path().join("analyzer"));
        }
        Ok::<_, Box<dyn std::error::Error>>(process::run(&mut command)?.seconds)
    };
    if builds {
        binaries.iter().try_for_each(|binary| time(binary, "build", files.first()).map(drop))?;
    }
    let mut all: Vec<(String, Vec<f64>)> = Vec::new();
    for file in files {
        let mut samples = vec![Vec::new(); binaries.len()];
        for _ in 0..rounds * RUNS_IN_ROUND {
            for (samples, binary) in samples.iter_mut().zip(&binaries) {
                samples
                    .push((time(binary, "analyze", Some(file))?, time(binary, "--version", None)?));
            }
        }
        let net = |it: &Vec<(f64, f64)>| {
            median(it.iter().map(|it| it.0)) - median(it.iter().map(|it| it.1))
        };
        let mut figures: Vec<f64> = [median(samples[0].iter().map(|it| it.0))].into();
        figures.extend(samples.iter().map(net));
        for binary in binaries.iter().filter(|_| builds) {
            figures.push(time(binary, "build", Some(file))?);
        }
        all.push((support::name(file), figures));
    }
    let mean = |column: usize| {
        Figure::mean(&all.iter().map(|it| Figure::exact(it.1[column])).collect::<Vec<_>>())
    };
    let means =
        (0..all[0].1.len()).map(|column| mean(column).map_or(f64::NAN, |it| it.value)).collect();
    all.extend((files.len() > 1).then(|| ("geometric mean".to_owned(), means)));
    let headings = ["less `--version`", "`oaam build`"].into_iter().take(1 + usize::from(builds));
    let headings = headings.flat_map(|it| {
        [it, "baseline", "baseline / this"].into_iter().take(2 * binaries.len() - 1)
    });
    let mut rows =
        vec![row("program", ["`oaam analyze`"].into_iter().chain(headings).map(String::from))];
    for (name, figures) in &all {
        let cells = figures[1..].chunks(binaries.len()).flat_map(against);
        rows.push(row(name, [seconds(figures[0])].into_iter().chain(cells)));
    }
    println!("### Whole commands on {title}\n");
    print_table(&rows);
    Ok(())
}

/// A time, and if there is a second one, that and their ratio.
fn against(times: &[f64]) -> Vec<String> {
    let ratio =
        times.get(1).map(|other| cell(Figure::exact(*other).over(Figure::exact(times[0])), number));
    times.iter().copied().map(seconds).chain(ratio).collect()
}

/// Times a debug build after an edit.
pub fn rebuilds(file: &Path, baseline: Option<&Path>, rounds: u32, is_cold: bool) -> Outcome<()> {
    let checkouts: Vec<&Path> =
        [Path::new(env!("CARGO_MANIFEST_DIR"))].into_iter().chain(baseline).collect();
    let times = against(&rebuild::measure(file, &checkouts, rounds, is_cold)?);
    let other = times
        .get(1)
        .map(|other| format!(", and {other} with the baseline: a factor of {}", times[2]));
    let name = support::name(file);
    let (title, when) =
        if is_cold { ("Building from cold", "of") } else { ("Rebuilding", "after an edit to") };
    println!(
        "### {title}\n\nA debug build {when} {name} takes {}{}.\n",
        times[0],
        other.unwrap_or_default()
    );
    Ok(())
}

/// Times `--batch` on a small program, for questions without and with a finding.
pub fn batch(rounds: u32) -> Outcome<()> {
    let scratch = tempfile::tempdir()?;
    let (file, binary) = (scratch.path().join("small.scm"), scratch.path().join("analyzer"));
    std::fs::write(&file, BATCH_PROGRAM)?;
    let entries = ["--entry=pick", "--entry=head"];
    process::run(support::oaam("build", &file).args(entries).arg("-o").arg(&binary))?;
    let mut rows = vec![row("answers a second", ["native", "interpreted"].map(String::from))];
    for call in ["(pick (list-of symbol))", "(head (list-of symbol))"] {
        let mut input = tempfile::tempfile()?;
        input.write_all(format!("{call}\n").repeat(BATCH_LINES).as_bytes())?;
        let mut interpreter = support::oaam("analyze", &file);
        interpreter.args(entries);
        let mut rates = Vec::new();
        for mut command in [Command::new(&binary), interpreter] {
            command.arg("--batch");
            let run = |_| {
                input.rewind()?;
                Ok(process::run_on(&mut command, input.try_clone()?.into())?.seconds)
            };
            let times = (0..rounds.min(3)).map(run).collect::<Outcome<Vec<f64>>>()?;
            rates.push(number(BATCH_LINES as f64 / median(times.into_iter())));
        }
        rows.push(row(&format!("`{call}`"), rates));
    }
    println!("### A batch\n");
    print_table(&rows);
    Ok(())
}
