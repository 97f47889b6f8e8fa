//! Which primitives a sandbox carries out, and what each costs.
//!
//! A step of the machine takes constant time, but a primitive need not. So each pays beforehand
//! for the work that its arguments could cause, and afterwards for what it has allocated.

use super::Supervision;
use crate::concrete::fault::{Class, Fault};
use crate::concrete::machine::{ConcreteMachine, State};
use crate::concrete::primitives::{may_reach_outside, takes_constant_time};
use crate::concrete::runtime::INPUT;
use crate::concrete::value::{Home, Value};
use crate::concrete::{Ending, RunError};
use crate::policy::Outcome;
use oaam_core::primitives::{Primitive, PrimitiveId};
use oaam_core::{Expr, Label, Operator};
use oaam_reader::exchange::{Pause, Term};
use std::sync::LazyLock;

/// How many bytes can be allocated, copied or compared for one step.
const BYTES_PER_STEP: usize = 16;

/// How many pairs can be walked for one step.
const PAIRS_PER_STEP: usize = 4;

/// Those that keep to the machine, among the primitives on ports and on the process.
const HARMLESS: &str = "input-port? output-port? textual-port? binary-port? input-port-open?
    output-port-open? current-input-port current-output-port current-error-port
    %set-current-input-port! %set-current-output-port! %set-current-error-port!
    open-output-string open-output-bytevector open-input-string open-input-bytevector
    close-port close-input-port close-output-port get-output-string get-output-bytevector
    display write write-simple write-shared newline write-char write-string write-u8
    write-bytevector flush-output-port features void %escape %either %uncaught %accepts?
    %expect-procedure %make-condition %make-full-condition %condition-who %condition-parts
    error-object-message error-object-irritants read-error? file-error? %clear-output!
    %at-line-start? %as-textual-port %port-position %set-port-position!";

/// Those that do not look into their arguments.
const SHALLOW: &str = "cons car cdr set-car! set-cdr! make-list vector make-vector vector-length
    vector-ref vector-set! string-length string-ref string-set! bytevector-length
    bytevector-u8-ref bytevector-u8-set! void %escape %uncaught %make-condition
    %table-size %table-key %table-value %table-hash %table-replace! %table-add!";

/// How the cost of a primitive depends on its arguments.
#[derive(Clone, Copy)]
enum Tariff {
    Denied,
    /// The sandbox carries it out itself.
    Own,
    Constant,
    /// On the length of each of the first so many.
    Lengths(usize),
    /// On all that the first leads to.
    Contents,
    /// It compares the first with each element of the second, by `equal?` or else by `eqv?`.
    Search {
        by_contents: bool,
    },
    /// It hashes the second, and compares it with the entries of the first that have that hash.
    Lookup {
        by_contents: bool,
    },
    /// It may pass every entry of a table that has a bad hash function. Most have not.
    Entries,
    /// It takes as many steps along a list, perhaps a cyclic one, as the second says.
    Index,
    /// Its result has about as many bits as the first, times or plus the second.
    Power,
    Shift,
    /// It converts text to numbers.
    Parse,
}

/// By [`PrimitiveId::index`].
static TARIFFS: LazyLock<Vec<Tariff>> = LazyLock::new(|| PrimitiveId::all().map(tariff).collect());

fn tariff(id: PrimitiveId) -> Tariff {
    let Primitive { name, .. } = *id.get();
    let is_among = |names: &str| names.split_whitespace().any(|it| it == name);
    match name {
        "%ask" | "%expanding?" | "gensym" => Tariff::Own,
        _ if may_reach_outside(name) && !is_among(HARMLESS) => Tariff::Denied,
        _ if takes_constant_time(id) || is_among(SHALLOW) => Tariff::Constant,
        "append" => Tariff::Lengths(1),
        "equal?" | "display" | "write" | "write-simple" | "write-shared" | "%equal-hash" => {
            Tariff::Contents
        }
        "member" | "assoc" => Tariff::Search { by_contents: true },
        "memv" | "assv" | "memq" | "assq" => Tariff::Search { by_contents: false },
        "%hash-for" | "%table-find-equal" => Tariff::Lookup { by_contents: true },
        "%table-find-eqv" => Tariff::Lookup { by_contents: false },
        "%table-first" | "%table-next" | "%table-remove!" => Tariff::Entries,
        "list-tail" | "list-ref" | "list-set!" => Tariff::Index,
        "expt" => Tariff::Power,
        "arithmetic-shift" => Tariff::Shift,
        "string->number" | "read" => Tariff::Parse,
        _ => Tariff::Lengths(usize::MAX),
    }
}

/// Arithmetic takes up to quadratic time.
fn arithmetic(bits: u64) -> u64 {
    (bits / 32).saturating_pow(2)
}

impl ConcreteMachine<'_> {
    pub(super) fn supervision(&mut self) -> &mut Supervision {
        self.supervision.as_mut().expect("the machine is in a sandbox")
    }

    /// Takes `steps` from the run's fuel. If there are not that many, it stops the run.
    pub(in crate::concrete::machine) fn spend(&mut self, steps: u64) -> bool {
        let Some(supervision) = &mut self.supervision else { return true };
        let left = supervision.fuel.checked_sub(steps);
        supervision.fuel = left.unwrap_or(0);
        if left.is_none() {
            supervision.pause = None;
            self.stop(Ending::OutOfFuel);
        }
        left.is_some()
    }

    /// Applies `op` to the `count` values on top of the stack, if the sandbox allows it.
    #[cold]
    pub(in crate::concrete::machine) fn operate_in_sandbox(
        &mut self,
        op: Operator,
        count: usize,
    ) -> Outcome<Value, Box<Fault>> {
        let start = self.stack.values.len() - count;
        let (tariff, name) = match op.primitive() {
            Some(id) => (TARIFFS[id.index()], id.get().name),
            None => (Tariff::Constant, ""),
        };
        match tariff {
            Tariff::Denied => return self.deny(name, start),
            Tariff::Own => return self.carry_out(name, start),
            _ => {}
        }
        let fuel = self.supervision().fuel;
        if !self.spend(self.cost(tariff, &self.stack.values[start..], fuel)) {
            return Outcome::Stops;
        }
        let before = self.runtime.heap.used();
        let answer = self.runtime.operate(op, &self.stack.values[start..]);
        let allocated = self.runtime.heap.used().saturating_sub(before);
        match self.spend((allocated / BYTES_PER_STEP) as u64) {
            true => answer.map_or_else(Outcome::Fails, Outcome::Returns),
            false => Outcome::Stops,
        }
    }

    fn deny(&mut self, name: &str, start: usize) -> Outcome<Value, Box<Fault>> {
        let at = self.runtime.at;
        let used = self.runtime.program[at].builtin.map(|it| &self.runtime.program[it].name);
        let message = match name {
            "%unbound" => {
                format!(
                    "it needs `{}`, which is not known",
                    self.runtime.brief(self.stack.values[start])
                )
            }
            _ => format!("a transformer may not use `{}`", used.map_or(name, |it| it)),
        };
        self.stop(Ending::Failed(self.error_at(at, message)));
        Outcome::Stops
    }

    fn carry_out(&mut self, name: &str, start: usize) -> Outcome<Value, Box<Fault>> {
        match (name, &self.stack.values[start..]) {
            ("%ask", &[request, operands]) => {
                let request = self.runtime.heap.name(request).to_string();
                self.pause_with(operands, |operands| Pause::Asks(request, operands));
                Outcome::Stops
            }
            // The symbol may become code, and must stay itself there and apart from all others.
            ("gensym", _) => {
                self.runtime.gensyms += 1;
                Outcome::Returns(self.runtime.heap.intern(&format!("g·{}", self.runtime.gensyms)))
            }
            _ => Outcome::Returns(Value::True),
        }
    }

    /// Stops the machine, to hand `value` to the expander.
    #[cold]
    pub(in crate::concrete::machine) fn pause_with(
        &mut self,
        value: Value,
        pause: impl FnOnce(Term) -> Pause,
    ) {
        if let Some(term) = self.export(value, 0) {
            (self.supervision().pause, self.state) = (Some(pause(term)), State::Stopped);
        }
    }

    /// Ends the run if `fault` comes of the sandbox, so that no handler can hide that, and tells
    /// whether it did.
    #[cold]
    pub(in crate::concrete::machine) fn stops_for(&mut self, at: Label, fault: &Fault) -> bool {
        // To describe a fault takes some work.
        const STEPS_PER_FAULT: u64 = 100;
        let program = self.runtime.program;
        let ending = match (fault, &program[at].expr) {
            (Fault::TooLarge, _) => {
                Ending::OutOfMemory(RunError { message: String::new(), place: None })
            }
            (Fault::Error(Class::File, _), _) => {
                let message = "a transformer may not use the standard ports".to_owned();
                Ending::Failed(self.error_at(at, message))
            }
            (Fault::Error(_, message), &Expr::Ref { var, .. })
                if self.locations.global[var.index()] =>
            {
                Ending::Failed(self.error_at(at, message.clone()))
            }
            _ => return !self.spend(STEPS_PER_FAULT),
        };
        self.stop(ending);
        true
    }

    /// The steps that a primitive is worth, or any number above `most`. The arguments are not yet
    /// known to be of the right kinds.
    fn cost(&self, tariff: Tariff, args: &[Value], most: u64) -> u64 {
        let heap = &self.runtime.heap;
        let magnitude = |value: Value| match value {
            Value::Fixnum(integer) => integer.unsigned_abs(),
            Value::Number(_) => u64::MAX,
            _ => 0,
        };
        let bits = |value: Value| match value {
            Value::Fixnum(integer) => integer.unsigned_abs().checked_ilog2().map_or(0, u64::from),
            Value::Number(_) => heap.number(value).bits(),
            _ => 0,
        };
        let comparison = |key: Value, by_contents: bool| {
            1 + if by_contents { self.contents(key, most).min(most) } else { bits(key) / 64 }
        };
        let entries = |table: Value| match table {
            Value::HashTable(_) => heap.table(table).len() as u64 / 64,
            _ => 0,
        };
        match (tariff, args) {
            (Tariff::Lengths(count), _) => {
                let numbers =
                    args.iter().filter(|it| matches!(it, Value::Number(_)) || args.len() > 2);
                let mut steps = arithmetic(numbers.map(|&it| bits(it)).sum());
                for &arg in args.iter().take(count) {
                    steps = steps.saturating_add(if steps > most { 0 } else { self.length(arg) });
                }
                steps
            }
            (Tariff::Contents, &[first, ..]) => self.contents(first, most),
            (Tariff::Search { by_contents }, &[key, list]) => {
                (1 + self.length(list)).saturating_mul(comparison(key, by_contents))
            }
            (Tariff::Lookup { by_contents }, &[table, key]) => {
                comparison(key, by_contents).saturating_mul(1 + entries(table))
            }
            (Tariff::Entries, &[table, ..]) => entries(table),
            (Tariff::Index, &[_, index, ..]) => magnitude(index) / PAIRS_PER_STEP as u64,
            (Tariff::Power, &[base, power]) => {
                arithmetic(bits(base).saturating_mul(2).saturating_mul(magnitude(power)))
            }
            (Tariff::Shift, &[number, by]) => {
                arithmetic(bits(number).saturating_add(magnitude(by)))
            }
            (Tariff::Parse, _) => {
                let text = args.first().copied().unwrap_or(self.runtime.current[INPUT]);
                // An exponent can make thousands of digits of a few characters.
                let length = 1 + match text {
                    Value::Port(_) => (heap.port(text).unread_text().len() / 4) as u64,
                    _ => self.length(text),
                };
                length.saturating_mul(length + 200)
            }
            _ => 0,
        }
    }

    /// The steps to look at `value`, but not into its elements.
    pub(super) fn length(&self, value: Value) -> u64 {
        let heap = &self.runtime.heap;
        let steps = match value {
            Value::Pair(_) => heap.spine(value).count() / PAIRS_PER_STEP,
            Value::Vector(_) => heap.items(value).len() / PAIRS_PER_STEP,
            Value::String(_) => size_of_val(heap.chars(value)) / BYTES_PER_STEP,
            Value::Symbol(_) | Value::Keyword(_) => heap.name(value).len() / BYTES_PER_STEP,
            Value::Bytevector(_) => heap.bytes(value).len() / BYTES_PER_STEP,
            Value::Number(_) => return arithmetic(heap.number(value).bits()),
            _ => 0,
        };
        steps as u64
    }

    /// The steps to look at all that `value` leads to, as if nothing in it were shared.
    fn contents(&self, value: Value, most: u64) -> u64 {
        let (heap, mut pending, mut steps) = (&self.runtime.heap, vec![value], 0u64);
        while let Some(value) = pending.pop().filter(|_| steps <= most) {
            let parts = match value.home() {
                Home::Pair(_) => &[heap.pair(value).car, heap.pair(value).cdr][..],
                Home::Compound(_) if !matches!(value, Value::Closure(_) | Value::HashTable(_)) => {
                    heap.items(value)
                }
                _ => {
                    steps = steps.saturating_add(self.length(value));
                    continue;
                }
            };
            steps = steps.saturating_add(parts.len() as u64);
            pending.extend(parts.iter().filter(|part| !matches!(part.home(), Home::None)));
        }
        steps
    }
}
