//! Times every engine on the bundled programs, or on those in the folders of `OAAM_CORPUS`.
//!
//! Each figure is the time to an answer: a run, and the kinds of its result. A machine that needs more
//! than `OAAM_BENCH_TIMEOUT` seconds (2 by default) is not timed, and its bound is printed.

mod support;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode};
use oaam::Report;
use oaam_core::Assumptions;
use oaam_machine::{Config, Engine, Limit, MEMORY_LIMIT};
use std::hint::black_box;
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use support::Outcome;

fn main() -> ExitCode {
    support::main(|| {
        let limit = match std::env::var("OAAM_BENCH_TIMEOUT") {
            Ok(text) => oaam_analyzer::command::timeout::seconds(&text)
                .map_err(|error| format!("OAAM_BENCH_TIMEOUT: {error}"))?,
            Err(_) => Duration::from_secs(2),
        };
        let mut criterion = Criterion::default()
            .sample_size(10)
            .warm_up_time(Duration::from_millis(300))
            .measurement_time(Duration::from_secs(1))
            .configure_from_args();
        for (folder, files) in support::corpus()? {
            for file in files {
                let name = format!("{folder}/{}", support::name(&file));
                time_program(&mut criterion.benchmark_group(&name), &name, &file, limit)?;
            }
        }
        criterion.final_summary();
        Ok(())
    })
}

/// Whether Criterion may run the benchmark `id`. Building and probing are too slow to do for all
/// when a filter of plain text, given first, asks for a few.
fn may_be_chosen(id: &str) -> bool {
    let is_plain = |filter: &String| {
        !filter.starts_with('-') && filter.chars().all(|c| c.is_alphanumeric() || "/-_".contains(c))
    };
    std::env::args().nth(1).filter(is_plain).is_none_or(|filter| id.contains(&filter))
}

fn time_program(
    group: &mut BenchmarkGroup<WallTime>,
    name: &str,
    file: &Path,
    limit: Duration,
) -> Outcome<()> {
    let analyzer = oaam::Loader::new().file(file).load()?;
    let program = analyzer.solver().program();
    let seeds = Assumptions::default().seeds(program).expect("no entry is called");
    let chosen = |engine: &str| may_be_chosen(&format!("{name}/{engine}"));
    let repeat = |iterations: u64| u32::try_from(iterations).expect("a second holds fewer runs");
    group.sampling_mode(SamplingMode::Flat);

    if chosen("native") {
        let folder = tempfile::tempdir()?;
        let binary = folder.path().join("analyzer");
        if !support::oaam("build", file).arg("-o").arg(&binary).status()?.success() {
            return Err(format!("cannot build the analyzer of {name}").into());
        }
        group.bench_function("native", |bencher| {
            bencher.iter_custom(|iterations| {
                let median = support::times_of(&binary, repeat(iterations));
                median.expect("the analyzer runs")[0] * repeat(iterations)
            })
        });
    }
    group.bench_function("interpreted", |bencher| bencher.iter(|| analyzer.run().result().kinds()));
    for engine in Engine::ALL.into_iter().rev().filter(|engine| chosen(engine.name())) {
        let solve = |deadline| {
            let config = Config { deadline, ..Config::new(engine) };
            let started = Instant::now();
            let solution = oaam_machine::try_solve(program, &seeds, &config)?;
            black_box(Report::new(program.clone(), solution, engine.name()).result().kinds());
            Ok(started.elapsed())
        };
        match solve(Instant::now().checked_add(limit)) {
            Err(Limit::Time) => println!("{name}/{}: more than {limit:?}", engine.name()),
            Err(_) => println!("{name}/{}: more than {} GB", engine.name(), MEMORY_LIMIT >> 30),
            Ok(_) => {
                group.bench_function(engine.name(), |bencher| {
                    let run = |_| solve(None).expect("it was within the limits");
                    bencher.iter_custom(|iterations| (0..iterations).map(run).sum())
                });
            }
        }
    }
    Ok(())
}
