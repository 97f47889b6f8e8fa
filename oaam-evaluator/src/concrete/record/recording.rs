//! What a run saw, held against what an analysis predicts.

use super::Recorder;
use crate::concrete::Outcome;
use oaam_core::{Label, Place, Program, SetId, Solution, Value, VarId};

/// What really happened in one run of a program.
#[derive(Debug)]
pub struct Recording {
    /// How the run ended. One that is cut short is still true, as far as it goes.
    pub outcome: Outcome,
    /// What the program wrote to its standard output.
    pub output: String,
    pub(in crate::concrete) recorder: Recorder,
}

impl Recording {
    /// Whether the evaluation of `label` started.
    pub fn reached(&self, label: Label) -> bool {
        self.recorder.reached[label.index()]
    }

    /// Each expression with each value that it returned. See [`Recording::abstractions`].
    pub fn returned(&self) -> impl Iterator<Item = (Label, Value)> {
        self.recorder.labels.iter().copied()
    }

    /// Each variable with each value that it held, likewise.
    pub fn held(&self) -> impl Iterator<Item = (VarId, Value)> {
        self.recorder.variables.iter().copied()
    }

    /// Each node that failed, caught or not, with what went wrong the first time.
    pub fn failures(&self) -> impl Iterator<Item = (Label, &str)> {
        self.recorder.failures.iter().map(|(&label, message)| (label, message.as_str()))
    }

    /// The abstract values that stand for a value that was `seen`. That need not be one itself: an
    /// object that was quoted or read has a site that the program lacks.
    pub fn abstractions(&self, program: &Program, seen: Value) -> impl Iterator<Item = Value> {
        let (aliases, coarser) = match seen {
            Value::Atom(_) => (None, None),
            Value::Literal(literal) => (None, Some(Value::Atom(program[literal].kind))),
            Value::Object(site) => (self.recorder.aliases.get(&site), Some(Value::Opaque)),
            _ => (None, Some(Value::Opaque)),
        };
        let sites = aliases.into_iter().flatten().map(|&site| Value::Object(site));
        aliases.is_none().then_some(seen).into_iter().chain(sites).chain(coarser)
    }

    /// Everything that happened but that `solution` rules out, a line for each: an expression that
    /// was reached, a value that one returned, or a value that a variable held.
    pub fn misses(&self, program: &Program, solution: &Solution) -> Vec<String> {
        let at = |label: Label| format!("{}: node {}", locate(program[label].place), label.0);
        let mut misses: Vec<String> = (0..program.nodes.len())
            .map(Label::new)
            .filter(|&label| self.reached(label) && !solution.reached[label.index()])
            .map(|label| format!("{} was reached", at(label)))
            .collect();
        for &(label, value) in &self.recorder.labels {
            if !self.covers(program, solution, solution.labels[label.index()], value) {
                misses.push(format!("{} returned {}", at(label), self.describe(program, value)));
            }
        }
        for &(var, value) in &self.recorder.variables {
            if !self.covers(program, solution, solution.variables[var.index()], value) {
                let (place, name) = (locate(program[var].place), &program[var].name);
                misses.push(format!("{place}: `{name}` held {}", self.describe(program, value)));
            }
        }
        misses.sort();
        misses
    }

    fn covers(&self, program: &Program, solution: &Solution, set: SetId, seen: Value) -> bool {
        self.abstractions(program, seen).any(|value| solution.sets.contains(set, value))
    }

    fn describe(&self, program: &Program, seen: Value) -> String {
        match seen {
            Value::Literal(literal) => program[literal].written.clone(),
            Value::Closure(lambda) => {
                format!("a procedure of lambda {} at {}", lambda.0, locate(program[lambda].place))
            }
            Value::Object(site) if self.recorder.aliases.contains_key(&site) => {
                "an object that was quoted or read".to_owned()
            }
            Value::Object(site) => {
                let (kind, place) = (program[site].kind.name(), locate(program[site].place));
                format!("a {kind} of site {} at {place}", site.0)
            }
            Value::Atom(kind) => format!("a value of kind {}", kind.name()),
            Value::Opaque => unreachable!("a run makes no opaque value"),
        }
    }
}

fn locate(place: Option<Place>) -> String {
    place.map_or("the library".to_owned(), |place| format!("{}:{}", place.line, place.column))
}
