//! The checker: findings from as many solutions as it takes, and warnings about dead code.
//!
//! The engines are strict, so nothing after a definite error is reached. To find the errors behind
//! it, the program is [mended](recovery) and solved again, for a bounded number of rounds. The
//! procedures that nothing calls are then checked in the same way, in a [trial] of their own,
//! and in a [rehearsal] with the top level's data.

mod checked;
mod dead_code;
mod forecast;
mod mentions;
mod recovery;
mod rehearsal;
mod render;
mod reserves;
mod rounds;
mod sarif;
mod trial;
mod vagueness;

pub use checked::{Checked, Located};
pub use forecast::Forecast;

use crate::Severity;
use crate::diagnose::{Allowances, Diagnostic, Focus};
use crate::explorer::Explorer;
use crate::place::{Files, start_of};
use forecast::HeadStart;
use oaam_core::{FileId, Program, Solution, TimedOut, View};
use rounds::{Found, Round};
use std::sync::Arc;
use trial::TopLevelProcedure;

/// Solves a program, with the inputs of the one that is checked.
pub type Solve<'a> = &'a (dyn Fn(Arc<Program>) -> Result<Solution, TimedOut> + Sync);

/// What [`check`] reports.
///
/// ```
/// # use oaam_report::CheckOptions;
/// assert_ne!(CheckOptions::default().possible(true), CheckOptions::default());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CheckOptions {
    unknown: bool,
    monovariant: bool,
    focus: Focus,
    forecast: Forecast,
}

impl CheckOptions {
    /// Whether to report possible failures too.
    #[must_use]
    pub fn possible(mut self, possible: bool) -> CheckOptions {
        self.focus.has_notes = possible;
        self
    }

    /// Whether to list the possible failures whose only cause is an unknown value. If not, they
    /// are counted.
    #[must_use]
    pub fn unknown(mut self, unknown: bool) -> CheckOptions {
        self.unknown = unknown;
        self
    }

    /// Whether to analyze the uses of a procedure apart, which is the default.
    #[must_use]
    pub fn split(mut self, split: bool) -> CheckOptions {
        self.monovariant = !split;
        self
    }

    /// The files that were not asked about. Only errors are reported in them.
    #[must_use]
    pub fn dependencies(mut self, files: impl IntoIterator<Item = FileId>) -> CheckOptions {
        self.focus.dependencies = files.into_iter().collect();
        self
    }

    /// What the check of an earlier text of the program left. It only saves time.
    #[must_use]
    pub fn forecast(mut self, forecast: Forecast) -> CheckOptions {
        self.forecast = forecast;
        self
    }

    fn split_for(&self, mut program: Program, focus: &Focus) -> Arc<Program> {
        if !self.monovariant {
            // What a library imports has unknown callers, and a check of its own.
            let is_whole = !focus.is_narrowed() && program.entries().next().is_none();
            program.split_for(&|span| is_whole || focus.asks_about(span));
        }
        Arc::new(program)
    }

    fn asks_for(&self, diagnostic: &Diagnostic) -> bool {
        let finding = &diagnostic.finding;
        diagnostic.is_error()
            || ((self.focus.has_notes || finding.severity != Severity::Note)
                && self.focus.asks_about(finding.place.span))
    }
}

/// Finds the errors of `program`. `solve` is called on changed copies of it, with its inputs.
///
/// ```
/// use oaam_report::{CheckOptions, check};
///
/// let program = oaam_syntax::load_text("(car 1) (vector-ref '(2) 0)").unwrap();
/// let solve = |program| oaam_plan::Solver::interpreted(program).solve(&[], 1, None);
/// let checked = check(program, &CheckOptions::default(), &solve).unwrap();
/// assert!(checked.has_errors());
/// assert_eq!(checked.findings().count(), 2);
/// assert!(checked.render(false).contains("`car` expects a pair, but gets the number 1"));
/// ```
pub fn check(
    program: Program,
    options: &CheckOptions,
    solve: Solve<'_>,
) -> Result<Checked, TimedOut> {
    check_and_explore(program, options, solve).map(|explored| explored.checked)
}

/// All that a check leaves.
#[derive(Debug)]
pub struct Explored {
    /// The findings.
    pub checked: Checked,
    /// The solutions that go furthest: that of the program with its errors mended, and then that of
    /// the trial if there is one.
    pub explorers: Vec<Explorer>,
    /// For [`CheckOptions::forecast`].
    pub forecast: Forecast,
}

/// Like [`check`], for an editor.
pub fn check_and_explore(
    program: Program,
    options: &CheckOptions,
    solve: Solve<'_>,
) -> Result<Explored, TimedOut> {
    let (files, allowances) = (Files::new(&program), Allowances::new(&program));
    let (mut found, focus) = (Found::new(options, &allowances, &files, solve), &options.focus);
    let procedures = trial::top_level_procedures(&program, focus);
    let focus_on = |tried: &[TopLevelProcedure]| focus.on(tried.iter().map(|it| it.span));
    let begin_trial = |tried: Vec<TopLevelProcedure>| {
        let (trial, focus) = (trial::make_trial(program.clone(), &tried), focus_on(&tried));
        Ok(Round::of(options.split_for(trial, &focus), solve)?.diagnosed(&files, &focus))
    };
    let (last, uncalled, trial) = std::thread::scope(|scope| {
        let (mut trial, mut mended) = (HeadStart::default(), HeadStart::default());
        let mut guess_uncalled = |guess: Vec<TopLevelProcedure>| {
            if !guess.is_empty() {
                trial.begin((scope, &program), guess, begin_trial);
            }
        };
        guess_uncalled(options.forecast.uncalled(&program, &procedures));
        let split = options.split_for(program.clone(), focus);
        if let Some(guess) = options.forecast.mends(&split) {
            let (copy, files) = (split.clone(), &files);
            mended.begin((scope, &split), guess, move |mends| {
                Ok(Round::mended(copy, mends, solve)?.diagnosed(files, focus))
            });
        }
        let first = Round::of(split, solve)?;
        // Unless an error has to be mended, the first round already tells which procedures to try.
        if !mended.has_begun() {
            guess_uncalled(trial::uncalled(&procedures, &first.program, &first.solution));
        }
        let last = found.search(first.diagnosed(&files, focus), focus, mended)?;
        let uncalled = trial::uncalled(&procedures, &last.program, &last.solution);
        let trial = (!uncalled.is_empty())
            .then(|| trial.finish(&uncalled).unwrap_or_else(|| begin_trial(uncalled.clone())));
        Ok((last, uncalled, trial.transpose()?))
    })?;
    let mut explorers = vec![last.into()];
    found.forecast.note_uncalled(&program, &uncalled);
    if trial::are_for_others(&program, procedures.len(), uncalled.len()) {
        uncalled
            .iter()
            .for_each(|it| _ = found.diagnostics.remove(&(start_of(it.span), "never-called")));
    }
    if let Some(trial) = trial {
        let focus = focus_on(&uncalled);
        explorers.push(found.search(trial, &focus, HeadStart::default())?.into());
        if let Some(program) = rehearsal::rehearsal(&program, &uncalled) {
            let (Round { program, mut solution, outline }, diagnosis) =
                Round::of(Arc::new(program), solve)?.diagnosed(&files, &focus);
            let mut view = View::new(&program, &mut solution);
            let warnings = rehearsal::warnings(&view, diagnosis.diagnostics);
            found.add(&mut view, &outline, warnings, true);
        }
    }
    let mistakes = allowances.warnings(&files).filter(|warning| options.asks_for(warning));
    found.diagnostics.extend(mistakes.map(|warning| (warning.key(), warning)));
    let Found { diagnostics, forecast, .. } = found;
    let (Program { sources, dialect, .. }, diagnostics) =
        (program, diagnostics.into_values().collect());
    let checked = Checked {
        sources,
        dialects: [dialect].into(),
        diagnostics,
        lists_unknown: options.unknown,
    };
    Ok(Explored { checked, explorers, forecast })
}
