//! The runs on one program, and what follows from them.

use super::child::{Outcome, Solved};
use super::figure::Figure;
use oaam_analyzer::command::output::printable;
use std::time::Duration;

pub(super) struct Results {
    /// The program's path, on one line and without control characters.
    pub(super) name: String,
    /// One for each engine; not empty.
    pub(super) runs: Vec<Run>,
    /// How long the native analyzer took to generate and compile.
    pub(super) build_time: Option<Duration>,
}

pub(super) struct Run {
    pub(super) engine: &'static str,
    pub(super) outcome: Outcome,
}

/// When the native analyzer has saved the time of its build, against the interpreted engine.
#[derive(Debug, PartialEq)]
pub(super) enum Payoff {
    After(u64),
    Never,
}

impl Run {
    pub(super) fn solved(&self) -> Option<&Solved> {
        if let Outcome::Solved(solved) = &self.outcome { Some(solved) } else { None }
    }

    /// The time to an answer.
    pub(super) fn seconds(&self) -> Option<Figure> {
        match self.outcome {
            Outcome::Solved(solved) => Some(Figure::exact(solved.time.as_secs_f64())),
            Outcome::Stopped { time, .. } => Some(Figure::above(time?.as_secs_f64())),
            Outcome::Failed => None,
        }
    }

    /// The part of [`Run::seconds`] that is solving.
    pub(super) fn solve_seconds(&self) -> Option<Figure> {
        Some(Figure::exact(self.solved()?.solve_time.as_secs_f64()))
    }

    pub(super) fn bytes(&self) -> Option<Figure> {
        match self.outcome {
            Outcome::Solved(solved) => Some(Figure::exact(solved.peak_bytes? as f64)),
            Outcome::Stopped { bytes, .. } => Some(Figure::above(bytes? as f64)),
            Outcome::Failed => None,
        }
    }

    /// States a second of solving.
    pub(super) fn rate(&self) -> Option<Figure> {
        Figure::exact(self.solved()?.states as f64).over(self.solve_seconds()?)
    }
}

impl Results {
    pub(super) fn new(name: &str) -> Results {
        Results { name: printable(name).replace('\n', "\\n"), runs: Vec::new(), build_time: None }
    }

    fn run(&self, engine: &str) -> Option<&Run> {
        self.runs.iter().find(|run| run.engine == engine)
    }

    /// What the factors are against: the baseline, or else the first engine.
    pub(super) fn reference(&self) -> &Run {
        self.run("baseline").unwrap_or(&self.runs[0])
    }

    pub(super) fn time_factor(&self, run: &Run) -> Option<Figure> {
        self.reference().seconds()?.over(run.seconds()?)
    }

    pub(super) fn rate_factor(&self, run: &Run) -> Option<Figure> {
        run.rate()?.over(self.reference().rate()?)
    }

    pub(super) fn memory_factor(&self, run: &Run) -> Option<Figure> {
        self.reference().bytes()?.over(run.bytes()?)
    }

    pub(super) fn payoff(&self) -> Option<Payoff> {
        let time = |engine| Some(self.run(engine)?.solved()?.time.as_nanos());
        Some(match time("interpreted")?.saturating_sub(time("native")?) {
            0 => Payoff::Never,
            saved => Payoff::After(self.build_time?.as_nanos().div_ceil(saved) as u64),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn payoff(interpreted: u64, native: u64) -> Option<Payoff> {
        let run = |engine, milliseconds| {
            let time = Duration::from_millis(milliseconds);
            let solved = Solved {
                time,
                solve_time: time,
                steps: 1,
                states: 1,
                singletons: 0,
                peak_bytes: None,
            };
            Run { engine, outcome: Outcome::Solved(solved) }
        };
        let runs = vec![run("interpreted", interpreted), run("native", native)];
        Results { runs, build_time: Some(Duration::from_secs(1)), ..Results::new("") }.payoff()
    }

    #[test]
    fn a_build_pays_off_only_if_native_is_faster() {
        assert_eq!(payoff(4, 1), Some(Payoff::After(334)));
        assert_eq!(payoff(1, 4), Some(Payoff::Never));
    }
}
