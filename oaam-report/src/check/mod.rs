//! The checker: findings from as many solutions as it takes, and warnings about dead code.
//!
//! The engines are strict, so nothing after a definite error is reached. To find the errors behind
//! it, the program is [mended](recovery) and solved again, for a bounded number of rounds. The
//! procedures that nothing calls are then checked in the same way, in a [trial] of their own,
//! and in a [rehearsal] with the top level's data.

mod checked;
mod dead_code;
mod mentions;
mod recovery;
mod rehearsal;
mod render;
mod reserves;
mod sarif;
mod trial;
mod vagueness;

pub use checked::{Checked, Located};

use crate::Severity;
use crate::diagnose::{self, Allowances, Diagnostic, Focus, Key, phrase};
use crate::explorer::{Explorer, maker};
use crate::outline::Outline;
use crate::place::{Files, Span, start_of};
use crate::why::Paths;
use oaam_core::{FileId, Program, Solution, TimedOut, Value, View};
use recovery::Recovery;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::sync::Arc;
use trial::TopLevelProcedure;

/// Rounds in which every error that is found holds, given that the earlier ones are fixed.
const CAREFUL_ROUNDS: usize = 16;
/// Further rounds, in which all top-level forms are tried at once.
const HASTY_ROUNDS: usize = 16;
/// For how many of a finding's wrong values the origin is shown.
const MAX_ORIGINS: usize = 2;
/// From this size on, the trial gets a head start on another thread.
const LARGE_NODES: usize = 10_000;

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
    check_and_explore(program, options, solve).map(|(checked, _)| checked)
}

/// Like [`check`], and gives the solutions that go furthest: that of the program with its errors
/// mended, and then that of the trial if there is one.
pub fn check_and_explore(
    program: Program,
    options: &CheckOptions,
    solve: Solve<'_>,
) -> Result<(Checked, Vec<Explorer>), TimedOut> {
    let (files, allowances) = (Files::new(&program), Allowances::new(&program));
    let (diagnostics, folded, causes, explorers) = Default::default();
    let mut found = Found {
        options,
        allowances: &allowances,
        files: &files,
        diagnostics,
        folded,
        causes,
        explorers,
    };
    let first_round = |mut program: Program, focus: &Focus| {
        if !options.monovariant {
            // What a library imports has unknown callers, and a check of its own.
            let is_whole = !focus.is_narrowed() && program.entries().next().is_none();
            program.split_for(&|span| is_whole || focus.asks_about(span));
        }
        Round::of(Arc::new(program), solve)
    };
    let top_level = |round: &Round| {
        let called = trial::called_lambdas(&round.program, &round.solution);
        trial::top_level_procedures(&program, &called, &options.focus)
    };
    let first_of_trial = |procedures: &[TopLevelProcedure]| {
        let uncalled: Vec<_> = procedures.iter().filter(|it| !it.is_called).copied().collect();
        let trial = (!uncalled.is_empty()).then(|| trial::make_trial(program.clone(), &uncalled));
        let focus = options.focus.on(uncalled.iter().map(|it| it.span));
        trial.map(|trial| first_round(trial, &focus)).transpose()
    };
    let first = first_round(program.clone(), &options.focus)?;
    // Unless an error has to be mended, the first round already tells which procedures to try.
    let guess = top_level(&first);
    let (mut procedures, trial) = std::thread::scope(|scope| {
        let spawn = || std::thread::Builder::new().spawn_scoped(scope, || first_of_trial(&guess));
        let early = (program.nodes.len() >= LARGE_NODES).then(spawn).and_then(Result::ok);
        let last = found.search(first, &options.focus, solve)?;
        let procedures = top_level(&last);
        found.explorers.push(last.into());
        let trial = match early.filter(|_| procedures == guess) {
            Some(thread) => thread.join().unwrap_or_else(|it| std::panic::resume_unwind(it)),
            None => first_of_trial(&procedures),
        };
        Ok((procedures, trial?))
    })?;
    let are_for_others = trial::are_for_others(&program, &procedures);
    procedures.retain(|procedure| !procedure.is_called);
    for procedure in procedures.iter().filter(|_| are_for_others) {
        found.diagnostics.remove(&(start_of(procedure.span), "never-called"));
    }
    let (sources, dialects) = (program.sources.clone(), [program.dialect.clone()].into());
    if let Some(trial) = trial {
        let focus = options.focus.on(procedures.iter().map(|it| it.span));
        let last = found.search(trial, &focus, solve)?;
        found.explorers.push(last.into());
        if let Some(program) = rehearsal::rehearsal(&program, &procedures) {
            let Round { program, mut solution, outline } = Round::of(Arc::new(program), solve)?;
            let mut view = View::new(&program, &mut solution);
            let diagnosis = diagnose::diagnose_with(&mut view, &outline, &files, Some(&focus));
            let warnings = rehearsal::warnings(&view, diagnosis.diagnostics);
            found.add(&mut view, &outline, warnings, true);
        }
    }
    let mistakes = allowances.warnings(&files).filter(|warning| options.asks_for(warning));
    found.diagnostics.extend(mistakes.map(|warning| (warning.key(), warning)));
    let diagnostics = found.diagnostics.into_values().collect();
    Ok((
        Checked { sources, dialects, diagnostics, lists_unknown: options.unknown },
        found.explorers,
    ))
}

/// One analysis of the program as it has been mended so far.
struct Round {
    program: Arc<Program>,
    solution: Solution,
    outline: Outline,
}

impl Round {
    fn of(program: Arc<Program>, solve: Solve<'_>) -> Result<Round, TimedOut> {
        Ok(Round { solution: solve(program.clone())?, outline: Outline::new(&program), program })
    }
}

impl From<Round> for Explorer {
    fn from(Round { program, solution, outline }: Round) -> Explorer {
        Explorer::new(program, solution, outline)
    }
}

/// What the rounds so far have found.
struct Found<'a> {
    options: &'a CheckOptions,
    allowances: &'a Allowances,
    files: &'a Files,
    diagnostics: BTreeMap<Key, Diagnostic>,
    /// The errors that are shown as notes of others.
    folded: FxHashSet<Key>,
    explorers: Vec<Explorer>,
    /// The causes of earlier rounds' findings. Once mended, they are no findings of their own.
    causes: FxHashSet<Span>,
}

impl Found<'_> {
    /// Adds the findings that are in `focus`, from the round `next` on, and gives the last round.
    fn search(
        &mut self,
        mut next: Round,
        focus: &Focus,
        solve: Solve<'_>,
    ) -> Result<Round, TimedOut> {
        let is_trial = focus.is_narrowed();
        let (mut round, mut reserves, mut recovery) = (0, Vec::new(), Recovery::default());
        loop {
            let Round { mut program, mut solution, outline } = next;
            let mut view = View::new(&program, &mut solution);
            let mut diagnosis =
                diagnose::diagnose_with(&mut view, &outline, self.files, Some(focus));
            let mends = recovery.plan(&view, &outline, &diagnosis, round >= CAREFUL_ROUNDS);
            if mends.doubts_others {
                diagnosis.diagnostics.retain(|diagnostic| diagnostic.finding.code == "unbound");
            }
            // A form that is skipped may have had effects, so only the last hasty round is believed.
            if round <= CAREFUL_ROUNDS || mends.is_empty() {
                self.add(&mut view, &outline, diagnosis.diagnostics, round > 0 || is_trial);
                reserves.extend(diagnosis.reserves);
            }
            if !mends.is_empty() && round < CAREFUL_ROUNDS + HASTY_ROUNDS {
                mends.apply(Arc::make_mut(&mut program));
                (round, next) = (round + 1, Round::of(program, solve)?);
                continue;
            }
            reserves::promote(&view, self.allowances, reserves, &mut self.diagnostics);
            if !is_trial {
                let mut warnings = diagnose::miscounts(&view, &outline, self.files);
                if mends.is_empty() {
                    let excused = recovery.excused();
                    warnings.extend(dead_code::warnings(&view, &outline, self.files, excused));
                }
                self.add(&mut view, &outline, warnings, true);
            }
            if !mends.is_empty() {
                self.give_up();
            }
            return Ok(Round { program, solution, outline });
        }
    }

    fn add(
        &mut self,
        view: &mut View<'_>,
        outline: &Outline,
        mut new: Vec<Diagnostic>,
        mended: bool,
    ) {
        // Unknown values stand in for what a failing operation or an unbound name would give.
        let is_unbound = |it: &Diagnostic| it.finding.code == "unbound" && it.is_error();
        let has_stand_ins = mended || new.iter().any(is_unbound);
        new.retain(|it| it.is_error() || !self.causes.contains(&it.finding.place.span));
        self.causes.extend(new.iter().flat_map(|it| &it.causes));
        new.retain(|it| self.options.asks_for(it));
        new.retain_mut(|it| {
            let is_note = it.finding.severity == Severity::Note;
            if is_note {
                vagueness::assess(view, it);
            }
            if is_note && it.speculative && !self.options.unknown {
                // It is only counted, so nobody asks where its value comes from.
                it.culprit = None;
            }
            let known = self.diagnostics.get(&it.key());
            let is_artefact = is_note && has_stand_ins && it.speculative;
            !is_artefact
                && known.is_none_or(|known| it.weight() > known.weight())
                && !self.folded.contains(&it.key())
                && !self.allowances.silences(it)
        });
        if new.iter().any(|diagnostic| diagnostic.culprit.is_some()) {
            add_origins(view, outline, &mut new);
        }
        for diagnostic in new {
            match self.same_form(&diagnostic).filter(|_| mended) {
                Some(earlier) => {
                    let note = (
                        diagnostic.finding.place.span,
                        format!("also, {}", diagnostic.finding.message),
                    );
                    earlier.notes.push(note);
                    self.folded.insert(diagnostic.key());
                }
                None => drop(self.diagnostics.insert(diagnostic.key(), diagnostic)),
            }
        }
    }

    /// The error with the same code in an operand of `error`'s call, on its line, or else an
    /// earlier blame of that call. Two such errors are as a rule one mistake, such as swapped arguments.
    fn same_form(&mut self, error: &Diagnostic) -> Option<&mut Diagnostic> {
        let (span, code) = (error.finding.place.span, error.finding.code);
        let at_call = (start_of(span), "")..((span.file.0, span.start + 1), "");
        let is_blame = |it: &Diagnostic| it.is_error() && !it.causes.is_empty();
        if is_blame(error) && self.diagnostics.range(at_call.clone()).any(|it| is_blame(it.1)) {
            return self.diagnostics.range_mut(at_call).map(|it| it.1).find(|it| is_blame(it));
        }
        let inside =
            ((span.file.0, span.start + 1), "")..((span.file.0, span.end.max(span.start + 1)), "");
        let mut inside = self.diagnostics.range_mut(inside).map(|(_, earlier)| earlier);
        inside.next().filter(|earlier| {
            let finding = &earlier.finding;
            error.is_error()
                && earlier.is_error()
                && (finding.code, finding.place.line()) == (code, span.line)
        })
    }

    fn give_up(&mut self) {
        let Some(last) = self.diagnostics.values().rfind(|it| it.is_error()) else { return };
        let message = "there may be more errors behind this one; fix these and check again";
        let span = last.finding.place.span;
        let warning =
            Diagnostic::warning(self.files, span, "incomplete", message.into(), "stopped here");
        self.diagnostics.insert(warning.key(), warning);
    }
}

/// Notes where the wrong values were made.
fn add_origins(view: &mut View<'_>, outline: &Outline, diagnostics: &mut [Diagnostic]) {
    let program = view.program;
    let followed = |diagnostic: &Diagnostic| match diagnostic.culprit {
        Some((_, set)) if view.solution.sets.contains(set, Value::Opaque) => vec![Value::Opaque],
        Some((_, set)) => view.solution.sets.values(set).take(MAX_ORIGINS).collect(),
        None => Vec::new(),
    };
    let values: Vec<Vec<Value>> = diagnostics.iter().map(followed).collect();
    let mut paths = Paths::new(view, outline);
    for (diagnostic, values) in diagnostics.iter_mut().zip(values) {
        let Some((label, _)) = diagnostic.culprit else { continue };
        for value in values {
            let made = maker(program, value);
            let Some(span) = made.or_else(|| paths.origin(label, value)) else { continue };
            let mut shown = diagnostic.operand.iter().chain(&diagnostic.notes);
            if !shown.any(|(other, _)| *other == span) {
                diagnostic
                    .notes
                    .push((span, format!("{} comes from here", phrase(program, value))));
            }
        }
    }
}
