//! Solves a program again and again, with more of its errors mended, and gathers the findings.

use super::forecast::{Forecast, HeadStart};
use super::recovery::{Mends, Recovery};
use super::{CheckOptions, Solve, dead_code, reserves, vagueness};
use crate::Severity;
use crate::diagnose::{self, Allowances, Diagnosis, Diagnostic, Focus, Key, phrase};
use crate::explorer::{Explorer, maker};
use crate::outline::Outline;
use crate::place::{Files, Span, start_of};
use crate::why::Paths;
use oaam_core::{Program, Solution, TimedOut, Value, View};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Rounds in which every error that is found holds, given that the earlier ones are fixed.
const CAREFUL_ROUNDS: usize = 16;
/// Further rounds, in which all top-level forms are tried at once.
const HASTY_ROUNDS: usize = 16;
/// For how many of a finding's wrong values the origin is shown.
const MAX_ORIGINS: usize = 2;

/// One analysis of the program as it has been mended so far.
pub(super) struct Round {
    pub program: Arc<Program>,
    pub solution: Solution,
    pub outline: Outline,
}

type Diagnosed = (Round, Diagnosis);

impl Round {
    pub(super) fn of(program: Arc<Program>, solve: Solve<'_>) -> Result<Round, TimedOut> {
        let (solution, outline) = std::thread::scope(|scope| {
            let mut outline = HeadStart::default();
            outline.begin((scope, &program), (), |()| Outline::new(&program));
            let solution = solve(program.clone());
            (solution, outline.finish(&()).unwrap_or_else(|| Outline::new(&program)))
        });
        Ok(Round { solution: solution?, outline, program })
    }

    pub(super) fn mended(
        mut program: Arc<Program>,
        mends: Mends,
        solve: Solve<'_>,
    ) -> Result<Round, TimedOut> {
        mends.apply(Arc::make_mut(&mut program));
        Round::of(program, solve)
    }

    pub(super) fn diagnosed(mut self, files: &Files, focus: &Focus) -> Diagnosed {
        let mut view = View::new(&self.program, &mut self.solution);
        let diagnosis = diagnose::diagnose_with(&mut view, &self.outline, files, Some(focus));
        (self, diagnosis)
    }
}

impl From<Round> for Explorer {
    fn from(Round { program, solution, outline }: Round) -> Explorer {
        Explorer::new(program, solution, outline)
    }
}

/// What the rounds so far have found.
pub(super) struct Found<'a> {
    options: &'a CheckOptions,
    allowances: &'a Allowances,
    files: &'a Files,
    solve: Solve<'a>,
    pub diagnostics: BTreeMap<Key, Diagnostic>,
    /// The errors that are shown as notes of others.
    folded: FxHashSet<Key>,
    pub forecast: Forecast,
    /// The causes of earlier rounds' findings. Once mended, they are no findings of their own.
    causes: FxHashSet<Span>,
}

impl<'a> Found<'a> {
    pub(super) fn new(
        options: &'a CheckOptions,
        allowances: &'a Allowances,
        files: &'a Files,
        solve: Solve<'a>,
    ) -> Self {
        let (diagnostics, folded, forecast, causes) = Default::default();
        Found { options, allowances, files, solve, diagnostics, folded, forecast, causes }
    }

    /// Adds the findings that are in `focus`, from the round `next` on, and gives the last round.
    /// The `second` round may have begun.
    pub(super) fn search(
        &mut self,
        mut next: Diagnosed,
        focus: &Focus,
        mut second: HeadStart<'_, Mends, Result<Diagnosed, TimedOut>>,
    ) -> Result<Round, TimedOut> {
        let is_trial = focus.is_narrowed();
        let (mut round, mut reserves, mut recovery) = (0, Vec::new(), Recovery::default());
        loop {
            let (Round { program, mut solution, outline }, mut diagnosis) = next;
            let mut view = View::new(&program, &mut solution);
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
                if round == 0 && !is_trial {
                    self.forecast.note_mends(&program, &mends);
                }
                next = match second.finish(&mends) {
                    Some(diagnosed) => diagnosed?,
                    None => Round::mended(program, mends, self.solve)?.diagnosed(self.files, focus),
                };
                round += 1;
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

    pub(super) fn add(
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
