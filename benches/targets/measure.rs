//! Measures one program. The engines take turns, so that a noisy moment falls on all of them.

use crate::figure::{Figure, Truth};
use crate::process::{self, Finished};
use crate::support::{self, Outcome, oaam, time_of};
use oaam_analyzer::command::peak_memory;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use tempfile::TempDir;

/// About how many seconds an engine solves for in one turn.
const TURN: f64 = 0.05;
const MAX_REPEAT: f64 = 5001.0;
/// The preallocated machine gets no further run once it has used this many seconds.
const PREALLOCATED_BUDGET: f64 = 3.0;

/// Times are in seconds, and sizes in bytes.
pub struct Measured {
    pub name: String,
    pub native: f64,
    pub interpreted: f64,
    pub preallocated: Option<Figure>,
    /// How many blocks of the plan are reached.
    pub states: f64,
    /// `oaam build`.
    pub build: Cost,
    /// The standalone analyzer, printing its text report.
    pub binary: Cost,
    pub binary_size: f64,
    /// `oaam analyze`, likewise.
    pub analyze: Cost,
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub bytes: Figure,
}

impl Cost {
    /// A child inherits this process's peak, so a figure near that is only an upper bound.
    fn new(seconds: f64, bytes: f64) -> Cost {
        let inherited = peak_memory("self").unwrap_or(0) as f64;
        let truth = if bytes <= 1.05 * inherited { Truth::Below } else { Truth::At };
        Cost { seconds, bytes: Figure { value: bytes, truth } }
    }
}

/// A program, its standalone analyzer, and the samples so far.
pub struct Subject {
    file: PathBuf,
    binary: PathBuf,
    _folder: TempDir,
    build: Finished,
    binary_size: f64,
    states: f64,
    repeat: u32,
    turns: Vec<Turn>,
    preallocated: Option<Figure>,
}

struct Turn {
    native: f64,
    interpreted: f64,
    binary: Finished,
    analyze: Finished,
}

pub fn median(samples: impl Iterator<Item = f64>) -> f64 {
    let mut samples: Vec<f64> = samples.collect();
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

fn analyze(file: &Path, engine: &str, repeat: u32) -> Command {
    let mut command = oaam("analyze", file);
    command.args(["--format=json", "--engine", engine]).arg(format!("--repeat={repeat}"));
    command
}

fn solve_seconds(finished: &Finished) -> Outcome<f64> {
    Ok(finished.statistic("solve_ns")? / 1e9)
}

impl Subject {
    pub fn build(file: &Path) -> Outcome<Subject> {
        let folder = tempfile::tempdir()?;
        let binary = folder.path().join("analyzer");
        let build = process::run(oaam("build", file).arg("-o").arg(&binary))?;
        let first = process::run(&mut analyze(file, "interpreted", 3))?;
        Ok(Subject {
            file: file.to_owned(),
            binary_size: binary.metadata()?.len() as f64,
            binary,
            _folder: folder,
            build,
            states: first.statistic("states")?,
            repeat: (TURN / solve_seconds(&first)?).clamp(3.0, MAX_REPEAT) as u32,
            turns: Vec::new(),
            preallocated: None,
        })
    }

    pub fn take_turns(&mut self) -> Outcome<()> {
        self.turns.push(Turn {
            native: time_of(&self.binary, "--measure", self.repeat)?.as_secs_f64(),
            interpreted: solve_seconds(&process::run(&mut analyze(
                &self.file,
                "interpreted",
                self.repeat,
            ))?)?,
            binary: process::run(&mut Command::new(&self.binary))?,
            analyze: process::run(&mut oaam("analyze", &self.file))?,
        });
        Ok(())
    }

    pub fn run_preallocated(&mut self, limit: Duration, rounds: u32) -> Outcome<()> {
        let mut times = Vec::new();
        while times.len() < rounds as usize && times.iter().sum::<f64>() < PREALLOCATED_BUDGET {
            let mut command = analyze(&self.file, "preallocated", 1);
            command.arg(format!("--timeout={}", limit.as_secs_f64()));
            match process::run_within_limits(&mut command)? {
                Ok(finished) => times.push(solve_seconds(&finished)?),
                Err(_) if !times.is_empty() => break,
                Err(seconds) => {
                    // The limit also covers reading the program and writing the report.
                    let overhead = median(self.turns.iter().map(|turn| turn.analyze.seconds));
                    let solving = seconds.min(limit.as_secs_f64()) - overhead;
                    self.preallocated = (solving > 0.0).then_some(Figure::above(solving));
                    return Ok(());
                }
            }
        }
        self.preallocated = Some(Figure::exact(median(times.into_iter())));
        Ok(())
    }

    pub fn measured(&self) -> Measured {
        let typical = |sample: fn(&Turn) -> f64| median(self.turns.iter().map(sample));
        let cost = |of: fn(&Turn) -> &Finished| {
            let seconds = median(self.turns.iter().map(|turn| of(turn).seconds));
            Cost::new(seconds, median(self.turns.iter().map(|turn| of(turn).bytes)))
        };
        Measured {
            name: support::name(&self.file),
            native: typical(|turn| turn.native),
            interpreted: typical(|turn| turn.interpreted),
            preallocated: self.preallocated,
            states: self.states,
            build: Cost::new(self.build.seconds, self.build.bytes),
            binary: cost(|turn| &turn.binary),
            binary_size: self.binary_size,
            analyze: cost(|turn| &turn.analyze),
        }
    }
}
