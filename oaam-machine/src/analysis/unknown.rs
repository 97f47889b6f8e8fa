//! Unknown code, as [`oaam_core::transfer`] describes it.
//!
//! The frontier only steps a state again when control reaches it again, so unknown code has to be
//! a part of the control flow. It is one procedure, [`State::Unknown`], that is entered whenever
//! something calls it or hands it a value. It goes round a loop in which it changes what has
//! escaped and calls what has escaped, and it may return after any turn.

use super::context::Context;
use super::machine::AbstractMachine;
use super::state::{Flow, Kont, Raised, State, Waiting};
use super::store::Store;
use super::values::Datum;
use oaam_core::transfer::call::Arguments;
use oaam_core::{Field, Kinds, Label, SetId};
use oaam_evaluator::policy::Policy;

impl<'p, S: Store + 'p> AbstractMachine<'p, S> {
    /// The call `at` gives the machine's arguments to unknown code.
    pub(super) fn call_unknown_code(&mut self, at: Label, context: Context, k: Kont) {
        let Arguments { fixed, more } = self.arguments.clone();
        for argument in fixed.into_iter().chain(more) {
            self.join(self.addresses.escaped(), argument);
        }
        self.enter_unknown_code(Some(Waiting::UnknownCall(at, context, k)));
    }

    pub(super) fn enter_unknown_code(&mut self, caller: Option<Waiting>) {
        if let Some(caller) = caller {
            self.wait(self.addresses.unknown_code(), caller);
        }
        self.emit(State::Unknown);
    }

    /// An escaped procedure returns `result`.
    pub(super) fn return_to_unknown_code(&mut self, result: SetId) {
        self.join(self.addresses.escaped(), result);
        self.emit(State::Unknown);
    }

    /// The call `at` of unknown code returns or raises.
    pub(super) fn leave_unknown_code(&mut self, at: Label, context: Context, k: Kont) {
        self.give(at, Flow::AnyOf(self.values.unknown), k);
        if self.program.failure.is_some() {
            self.emit(State::Raise(at, context, Raised::Anything));
        }
    }

    /// Steps [`State::Unknown`].
    pub(super) fn run_unknown_code(&mut self) {
        let (escaped, unknown) = (self.store.get(self.addresses.escaped()), self.values.unknown);
        for position in self.values.sets.positions(escaped) {
            let Datum::Object(site, first) = self.values.at(position) else { continue };
            for field in Field::exposed(self.program, site) {
                self.join(self.addresses.escaped(), self.store.get(first.field(field)));
                self.join(first.field(field), unknown);
            }
        }
        self.emit(State::Unknown);
        for more in [None, Some(unknown)] {
            self.arguments = Arguments { fixed: Vec::new(), more };
            self.each_clause(escaped, Context::EMPTY, |m, clause, callee| {
                let (env, k) = m.bind_clause(clause, callee, Some(Waiting::UnknownCode));
                m.eval(clause.body, env, k);
            });
        }
        // Each waiting frame knows its own result, so the value here is only a signal.
        let signal = self.values.atoms(Kinds::VOID);
        self.emit(State::Continue(Kont::at(self.addresses.unknown_code()), signal));
    }
}
