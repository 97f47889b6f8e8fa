//! Times whole answers through the public API: `cargo bench --bench answers`.
//!
//! The programs are the bundled ones, or those in the folders and files of `OAAM_CORPUS`, and the
//! members of the cubic family whose sizes `OAAM_CUBIC` lists. If `OAAM_BASELINE` names another
//! checkout of oaam, its analyzers are timed too. Each is built into a crate of its own from
//! `probe.rs`. After Criterion's figures comes a table of their ratios.

#[path = "../support/mod.rs"]
mod support;

use criterion::{Criterion, SamplingMode};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Duration;
use std::{env, fs};
use support::figure::{Figure, number, seconds};
use support::{Outcome, median, print_table, row};

/// What the probe calls each question, and what it is.
const QUESTIONS: [(&str, &str); 5] = [
    ("result", "`run().result().kinds()`"),
    ("checks", "`run().stats().checks_proved`"),
    ("json", "`run().to_json()`"),
    ("first", "The first `run().result().kinds()` of a process"),
    ("solve", "`solve_ns`, the part of each that is solving"),
];

/// How many samples of each contender the table has the median of.
const TURNS: usize = 15;

/// One engine of one checkout.
struct Contender {
    name: &'static str,
    probe: PathBuf,
    engine: &'static str,
}

/// The seconds of one answer, by program, question and contender.
type Times = BTreeMap<(usize, &'static str, &'static str), f64>;

fn main() -> ExitCode {
    support::main(|| {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("answers");
        let mut groups = support::corpus()?;
        for size in
            env::var("OAAM_CUBIC").unwrap_or_default().split(',').filter(|it| !it.is_empty())
        {
            let file = folder.join(format!("cubic-{size}.scm"));
            write_if_changed(&file, &support::cubic(size.parse()?))?;
            groups.push((support::name(&file), vec![file]));
        }
        let files: Vec<PathBuf> = groups.iter().flat_map(|(_, files)| files.clone()).collect();
        let here =
            build_probe(&folder.join("here"), Path::new(env!("CARGO_MANIFEST_DIR")), &files)?;
        let contender =
            |name, probe: &PathBuf, engine| Contender { name, probe: probe.clone(), engine };
        let mut contenders = vec![
            contender("native", &here, "native"),
            contender("interpreted", &here, "interpreted"),
        ];
        if let Some(checkout) = env::var_os("OAAM_BASELINE") {
            let probe = build_probe(&folder.join("baseline"), Path::new(&checkout), &files)?;
            contenders.push(contender("baseline-native", &probe, "native"));
            contenders.push(contender("baseline-interpreted", &probe, "interpreted"));
        }
        let times = measure(&files, &contenders);
        let mut first = 0;
        for (name, members) in &groups {
            summarize(name, first..first + members.len(), &contenders, &times);
            first += members.len();
        }
        Ok(())
    })
}

/// Builds `probe.rs` with Cargo's release profile, against the oaam in `checkout`.
fn build_probe(folder: &Path, checkout: &Path, files: &[PathBuf]) -> Outcome<PathBuf> {
    let mut programs = String::from("&[\n");
    for file in files {
        programs += &format!("    ({0:?}, || oaam::analyzer!({0:?})),\n", file.canonicalize()?);
    }
    write_if_changed(&folder.join("src/programs.rs"), &(programs + "]\n"))?;
    write_if_changed(&folder.join("src/main.rs"), include_str!("probe.rs"))?;
    support::make_crate(folder, "probe", checkout)?;
    let mut cargo = Command::new(env!("CARGO"));
    if !cargo
        .args(["build", "--release", "--target-dir", "target"])
        .current_dir(folder)
        .status()?
        .success()
    {
        return Err(format!("cannot build the probe against {checkout:?}").into());
    }
    Ok(folder.join(format!("target/release/probe{}", env::consts::EXE_SUFFIX)))
}

/// Leaves an equal file alone, so that Cargo does not build it again.
fn write_if_changed(path: &Path, text: &str) -> Outcome<()> {
    if fs::read_to_string(path).ok().as_deref() != Some(text) {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(path, text)?;
    }
    Ok(())
}

fn measure(files: &[PathBuf], contenders: &[Contender]) -> Times {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(250))
        .configure_from_args();
    let mut times = Times::new();
    for (program, file) in files.iter().enumerate() {
        for (question, _) in QUESTIONS {
            let mut group =
                criterion.benchmark_group(format!("{}/{question}", support::name(file)));
            group.sampling_mode(SamplingMode::Flat);
            // The baseline's interpreter gives answers as its native code does, but for solving.
            let contenders = contenders.iter().take(if question == "solve" { 4 } else { 3 });
            let mut measured = Vec::new();
            for contender in contenders {
                let mut sample_size = None;
                group.bench_function(contender.name, |bencher| {
                    bencher.iter_custom(|answers| {
                        sample_size = Some(answers);
                        contender.time(program, question, answers)
                    })
                });
                // There is none if a filter has left this benchmark out.
                measured.extend(sample_size.map(|answers| (contender, answers.max(3), Vec::new())));
            }
            // A machine's speed drifts, so the ratios come from samples that are taken in turns.
            for _ in 0..TURNS {
                for (contender, answers, samples) in &mut measured {
                    let time = contender.time(program, question, *answers);
                    samples.push(time.as_secs_f64() / *answers as f64);
                }
            }
            for (contender, _, samples) in measured {
                times.insert((program, question, contender.name), median(samples.into_iter()));
            }
        }
    }
    criterion.final_summary();
    times
}

impl Contender {
    fn time(&self, program: usize, question: &str, answers: u64) -> Duration {
        let (processes, each) = if question == "first" { (answers, 1) } else { (1, answers) };
        let run = |_| {
            let mut probe = Command::new(&self.probe);
            let output = probe
                .args([&program.to_string(), self.engine, question, &each.to_string()])
                .output();
            let printed =
                String::from_utf8(output.expect("the probe starts").stdout).unwrap_or_default();
            Duration::from_nanos(printed.trim().parse().expect("the probe prints nanoseconds"))
        };
        (0..processes).map(run).sum()
    }
}

/// Prints the geometric means over some programs.
fn summarize(
    title: &str,
    programs: std::ops::Range<usize>,
    contenders: &[Contender],
    times: &Times,
) {
    let mean = |question, contender: &Contender| {
        let each = programs
            .clone()
            .map(|it| times.get(&(it, question, contender.name)).copied().map(Figure::exact));
        Figure::mean(&each.collect::<Option<Vec<_>>>()?)
    };
    let others = contenders[1..].iter().flat_map(|it| [it.name.to_owned(), "/ native".to_owned()]);
    let mut rows = vec![row("question", ["native".to_owned()].into_iter().chain(others))];
    for (question, words) in QUESTIONS {
        let Some(native) = mean(question, &contenders[0]) else { continue };
        let others = contenders[1..].iter().map(|it| mean(question, it)).flat_map(|time| {
            [
                support::cell(time, seconds),
                support::cell(time.and_then(|it| it.over(native)), number),
            ]
        });
        rows.push(row(words, [native.show(seconds)].into_iter().chain(others)));
    }
    if rows.len() > 1 {
        println!("\n### {title}\n");
        print_table(&rows);
    }
}
