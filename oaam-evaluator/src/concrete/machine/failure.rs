//! Turns a fault into a raised condition, or into the end of the run.

use super::ConcreteMachine;
use crate::concrete::fault::{Class, Condition, Fault};
use crate::concrete::printer::Style;
use crate::concrete::value::Value;
use crate::concrete::{Ending, RunError};
use crate::rules;
use oaam_core::{Expr, Label, Lambda, LambdaId};
use std::io;

/// How much of an error object's own message is shown, in bytes, and how many of its irritants.
const MESSAGE_BYTES: usize = 4000;
const IRRITANTS: usize = 20;

impl ConcreteMachine<'_> {
    #[cold]
    pub(super) fn raise_or_stop(&mut self, at: Label, fault: Fault) {
        // No analysis expects a handler to see a total primitive run out of room.
        let is_fatal = matches!(fault, Fault::TooLarge) && self.is_total(at);
        let (class, message) = match fault {
            Fault::Exit(status) => return self.stop(Ending::Exited(status)),
            Fault::OutputClosed => return self.stop(Ending::OutputClosed),
            Fault::Uncaught(raised) => return self.stop_uncaught(at, raised),
            Fault::Error(class, message) => (class, message),
            Fault::Expected(what, given) => {
                (Class::Other, format!("expected {what}, got {}", self.runtime.brief(given)))
            }
            Fault::TooLarge => (Class::Other, "the result is too large".to_owned()),
        };
        if let Some(recorder) = &mut self.recorder {
            recorder.failed(at, &message);
        }
        let culprit = self.culprit(at).map(str::to_owned);
        let message = match &culprit {
            Some(name) => format!("{name}: {message}"),
            None => message,
        };
        let program = self.runtime.program;
        let Some(failure) = program.failure.as_ref().filter(|_| !is_fatal) else {
            return self.stop_at(at, message);
        };
        let heap = &mut self.runtime.heap;
        let message = heap.new_string(message.chars());
        let (who, parts) = (culprit.map_or(Value::False, |name| heap.intern(&name)), Value::True);
        let condition = Condition { message, irritants: Value::Null, who, parts, class, label: at };
        let condition = Value::Condition(heap.add_compound(failure.condition.0, condition.pack()));
        let (raise, start) = (self.globals[failure.raise.index()], self.stack.values.len());
        self.stack.values.extend([raise, condition]);
        let clause = &program[LambdaId(heap.compound(raise).maker)].clauses[0];
        rules::enter(self, at, clause, start, ());
    }

    /// The built-in procedure that the node `at` belongs to, as the user knows it.
    fn culprit(&self, at: Label) -> Option<&str> {
        let program = self.runtime.program;
        let own = match program[at].expr {
            Expr::Prim { op, .. } => op.primitive().map(|id| id.get().name),
            _ => None,
        };
        let used = program[at].builtin.map(|used| program[used].name.as_str());
        used.or(own.filter(|name| !name.starts_with('%')))
    }

    /// Whether `at` is a primitive that the table says cannot fail on arguments of the right kinds.
    fn is_total(&self, at: Label) -> bool {
        let Expr::Prim { op, .. } = self.runtime.program[at].expr else { return false };
        op.primitive().is_some_and(|id| !id.get().partial)
    }

    fn stop_uncaught(&mut self, at: Label, raised: Value) {
        let runtime = &self.runtime;
        let Value::Condition(_) = raised else {
            return self.stop_at(at, format!("uncaught exception: {}", runtime.brief(raised)));
        };
        let Condition { message, irritants, who, label, .. } =
            Condition::unpack(runtime.heap.items(raised));
        let (Ok(mut text) | Err(mut text)) = runtime.print(message, Style::Display, MESSAGE_BYTES);
        let (Ok(name) | Err(name)) = runtime.print(who, Style::Display, MESSAGE_BYTES);
        // A failure's message names its procedure already.
        if who != Value::False && !text.starts_with(&format!("{name}: ")) {
            text = format!("{name}: {text}");
        }
        for pair in runtime.heap.spine(irritants).take(IRRITANTS) {
            text = format!("{text} {}", runtime.brief(runtime.heap.pair(pair).car));
        }
        self.stop_at(if runtime.program[label].place.is_some() { label } else { at }, text);
    }

    /// Writes out what the ports still hold. Output that is lost makes the run a failure.
    pub(super) fn flush_everything(&mut self) {
        let console = &mut self.runtime.console;
        let files = self.runtime.heap.ports_mut().map(|port| port.flush(console));
        let mut results: Vec<io::Result<()>> = files.collect();
        results.push(console.stdout.flush());
        let mut errors = results.into_iter().filter_map(Result::err);
        if let Some(error) = errors.find(|error| error.kind() != io::ErrorKind::BrokenPipe)
            && matches!(self.outcome.ending, Ending::Returned(_) | Ending::Exited(0))
        {
            let message = format!("cannot write the program's output: {error}");
            self.stop(Ending::Failed(RunError { message, place: None }));
        }
    }

    fn stop_at(&mut self, at: Label, message: String) {
        self.stop(Ending::Failed(self.error_at(at, message)));
    }

    /// An error at the innermost place in the user's source.
    pub(super) fn error_at(&self, at: Label, message: String) -> RunError {
        let mut labels = [at].into_iter().chain(self.stack.labels(&self.runtime.heap));
        RunError { message, place: labels.find_map(|label| self.runtime.program[label].place) }
    }
}

/// The message for a call that no clause of `lambda` accepts.
#[cold]
pub(super) fn wrong_count(lambda: &Lambda, given: usize) -> String {
    let mut counts: Vec<(usize, bool)> =
        lambda.clauses.iter().map(|clause| (clause.params.len(), clause.rest.is_some())).collect();
    counts.sort_unstable();
    counts.dedup();
    let plural = if matches!(counts[..], [(1, _)]) { "" } else { "s" };
    let spell = |&(count, more)| format!("{}{count}", if more { "at least " } else { "" });
    let counts = counts.iter().map(spell).collect::<Vec<_>>().join(" or ");
    let name = lambda.name.as_ref().map_or("the procedure".to_owned(), |name| format!("`{name}`"));
    match counts.is_empty() {
        true => format!("{name} has no clause"),
        false => format!("{name} takes {counts} argument{plural}, but was given {given}"),
    }
}
