//! Measures one program. The engines take turns, so that a noisy moment falls on all of them.

use crate::process::{self, Finished};
use crate::support::figure::{Figure, Truth};
use crate::support::{self, Outcome, median, oaam, times_of};
use oaam_analyzer::command::peak_memory;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use tempfile::TempDir;

/// About how many seconds an engine solves for in one turn.
const TURN: f64 = 0.05;
const MAX_REPEAT: f64 = 5001.0;

/// Times are in seconds, and sizes in bytes.
pub struct Measured {
    pub name: String,
    pub native: Times,
    pub interpreted: Times,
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

/// The time to an answer, and the part of it that is solving.
#[derive(Clone, Copy)]
pub struct Times {
    pub answer: f64,
    pub solving: f64,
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
    native: Times,
    interpreted: Times,
    binary: Finished,
    analyze: Finished,
}

/// The row of `oaam compare` for one engine.
struct Compared(Vec<(String, String)>);

impl Compared {
    fn run(file: &Path, engine: &str, options: &[String]) -> Outcome<Compared> {
        let mut command = oaam("compare", file);
        let finished =
            process::run(command.args(["--format=csv", "--engines", engine]).args(options))?;
        // From the right, as only the program's name may have a comma.
        let mut lines = finished.tail.lines().map(|line| line.rsplit(',').map(String::from));
        let (headings, row) =
            lines.next().zip(lines.next()).ok_or("`oaam compare` printed no row")?;
        Ok(Compared(headings.zip(row).collect()))
    }

    fn number(&self, heading: &str) -> Outcome<f64> {
        Ok(self.0.iter().find(|it| it.0 == heading).ok_or("no such column")?.1.parse()?)
    }

    fn times(&self) -> Outcome<Times> {
        Ok(Times { answer: self.number("seconds")?, solving: self.number("solve_seconds")? })
    }
}

impl Subject {
    pub fn build(file: &Path) -> Outcome<Subject> {
        let folder = tempfile::tempdir()?;
        let binary = folder.path().join("analyzer");
        let build = process::run(oaam("build", file).arg("-o").arg(&binary))?;
        let first = Compared::run(file, "interpreted", &["--repeat=3".into()])?;
        Ok(Subject {
            file: file.to_owned(),
            binary_size: binary.metadata()?.len() as f64,
            binary,
            _folder: folder,
            build,
            states: first.number("states")?,
            repeat: (TURN / first.times()?.answer).clamp(3.0, MAX_REPEAT) as u32,
            turns: Vec::new(),
            preallocated: None,
        })
    }

    pub fn take_turns(&mut self) -> Outcome<()> {
        let [answer, solving] = times_of(&self.binary, self.repeat)?.map(|it| it.as_secs_f64());
        let repeat = format!("--repeat={}", self.repeat);
        self.turns.push(Turn {
            native: Times { answer, solving },
            interpreted: Compared::run(&self.file, "interpreted", &[repeat])?.times()?,
            binary: process::run(&mut Command::new(&self.binary))?,
            analyze: process::run(&mut oaam("analyze", &self.file))?,
        });
        Ok(())
    }

    pub fn run_preallocated(&mut self, limit: Duration) -> Outcome<()> {
        let run = Compared::run(
            &self.file,
            "preallocated",
            &[format!("--timeout={}", limit.as_secs_f64())],
        )?;
        // A run that reached a limit has only a bound on its time.
        let figure = if run.times().is_ok() { Figure::exact } else { Figure::above };
        self.preallocated = run.number("seconds").ok().map(figure);
        Ok(())
    }

    pub fn measured(&self) -> Measured {
        let typical = |of: fn(&Turn) -> Times| Times {
            answer: median(self.turns.iter().map(|turn| of(turn).answer)),
            solving: median(self.turns.iter().map(|turn| of(turn).solving)),
        };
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
