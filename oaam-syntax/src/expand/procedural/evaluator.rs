//! What the expander needs of whatever runs transformers.

use crate::tree::{BinderId, Module};
use oaam_core::RecordTypeId;
use oaam_reader::exchange::{Pause, Term};

/// A piece of code to run during expansion: one definition or statement of the program, or one
/// transformer.
pub(crate) struct Unit {
    /// Its statements, apart from the program that they were taken from.
    pub module: Module,
    /// By binder of `module`: that of the program. A top-level variable is the same in all units.
    pub originals: Vec<BinderId>,
    /// The same for its record types, which include all the static ones of the program so far.
    pub original_types: Vec<RecordTypeId>,
}

/// Makes an evaluator with an empty store.
pub(crate) type NewEvaluator = fn() -> Box<dyn Evaluator>;

/// One store and one budget, for all the code that the expansion of a program runs.
///
/// Runs nest: while one waits for an answer, others may start and end.
pub(crate) trait Evaluator {
    /// Starts a run of `unit`.
    fn evaluate(&mut self, unit: Unit) -> Pause;

    /// Starts a call of the procedure that an earlier run gave as [`Term::Opaque`].
    fn call(&mut self, procedure: u32, args: &[Term]) -> Pause;

    /// Goes on with the newest run that waits.
    fn answer(&mut self, answer: &Term) -> Pause;

    /// Gives up the newest run that waits.
    fn abandon(&mut self);
}
