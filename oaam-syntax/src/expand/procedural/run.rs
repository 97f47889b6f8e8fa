//! One run of the evaluator, from its start to its end.

use crate::error::Cause;
use crate::expand::Expander;
use crate::expand::builtin::BUILTIN_FILE;
use crate::expand::scope::{Environment, Mark};
use oaam_core::{Origin, Place};
use oaam_reader::datum::{Datum, DatumId, DatumKind, Identifier, Symbol};
use oaam_reader::exchange::{Pause, Term};
use rustc_hash::FxHashMap;

/// What a plain symbol in a transformer's result stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// The transformer works on syntax objects. A stray symbol is taken as in the next style.
    Syntax,
    /// The identifier of that spelling in the call, or one as if written beside the keyword.
    Unhygienic,
    /// The name as it is where the macro is used.
    Explicit,
    /// The name as it is where the macro is defined.
    Implicit,
}

/// What the expander knows of a run: of a macro call, or of code that a transformer needs.
pub(super) struct Run {
    /// The macro call, or the code.
    pub form: DatumId,
    /// The macro's name in it.
    pub keyword: DatumId,
    /// Where the macro, or the code, stands.
    pub home: Environment,
    /// What the identifiers that it introduces have in common.
    pub mark: Mark,
    /// The place and origin of a datum that it makes from nothing.
    pub made: Datum,
    pub style: Style,
    /// The atoms that it has been given as plain data: the outermost of each value, and of each
    /// spelling. An atom has no identity in the machine, so it finds its place again by these.
    pub atoms: FxHashMap<DatumKind, DatumId>,
    pub spellings: FxHashMap<Symbol, Identifier>,
    /// The transformer's latest complaint about the call.
    pub complaint: Option<Complaint>,
    /// Whether an answer may have differed from the real system's.
    pub is_doubtful: bool,
}

/// What a transformer says is wrong with a use of its macro.
#[derive(Clone)]
pub(super) struct Complaint {
    /// How the message of the condition that it raises starts.
    pub raised: String,
    pub message: String,
    pub about: DatumId,
}

/// Why a run has no result.
#[derive(Clone)]
pub(super) enum Stop {
    Rejected(Complaint),
    Failed(String, Option<Place>),
    Exhausted(String),
}

impl Expander<'_, '_> {
    pub(super) fn start_run(&mut self, form: DatumId, home: Environment) -> Run {
        // The machine may keep any syntax object that it is given.
        self.budget.pin();
        let made_by = self.data[form].made_by.or(Some(form));
        Run {
            form,
            keyword: form,
            home,
            mark: self.scopes.new_mark(self.data.intern("").into()),
            made: Datum { origin: Origin::Macro, made_by, ..self.data[form] },
            style: Style::Syntax,
            atoms: FxHashMap::default(),
            spellings: FxHashMap::default(),
            complaint: None,
            is_doubtful: false,
        }
    }

    /// Answers the requests of `run`, which has come to `pause`, until it ends.
    pub(super) fn finish_run(&mut self, run: &mut Run, mut pause: Pause) -> Result<Term, Stop> {
        let budget = self.budget.clone();
        loop {
            let (request, operands) = match pause {
                Pause::Asks(request, operands) => (request, operands),
                Pause::Returned(value) => return Ok(value),
                Pause::Exhausted(reason) => {
                    self.budget.refund(&budget);
                    return Err(Stop::Exhausted(reason));
                }
                Pause::Failed(message, place) => {
                    let complaint =
                        run.complaint.take().filter(|it| message.starts_with(&it.raised));
                    let place = place.filter(|place| place.file != BUILTIN_FILE);
                    return Err(complaint.map_or(Stop::Failed(message, place), Stop::Rejected));
                }
            };
            match self.descend(run.form, |this| this.answer(run, &request, operands.items())) {
                Ok(answer) => pause = self.procedural.evaluator.answer(&answer),
                Err(fault) => {
                    self.procedural.evaluator.abandon();
                    if fault.cause() != Cause::Exhausted || self.procedural.has_overrun {
                        return Err(Stop::Failed(fault.message().to_owned(), None));
                    }
                    self.procedural.has_overrun = true;
                    self.budget.refund(&budget);
                    return Err(Stop::Exhausted("it works on too much syntax".to_owned()));
                }
            }
        }
    }
}
