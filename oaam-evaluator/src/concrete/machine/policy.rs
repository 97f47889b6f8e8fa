//! The policy that makes the rules an interpreter: every address is fresh, and every answer is one.

use super::locations::Location;
use super::operands::Operand;
use super::stack::Entry;
use super::{ConcreteMachine, State};
use crate::concrete::Ending;
use crate::concrete::fault::{Answer, Fault, expected, fail};
use crate::concrete::record::Waiting;
use crate::concrete::value::Value;
use crate::policy::{Call, Frame, Outcome, Policy};
use crate::rules;
use oaam_core::{Clause, ConstantId, FilterId, Label, LambdaId, Operator, Program, SiteId, VarId};
use oaam_reader::exchange::Pause;

impl<'p> Policy<'p> for ConcreteMachine<'p> {
    type Value = Value;
    /// Where the current activation starts on the stack.
    type Env = usize;
    /// There is only one continuation at a time: the machine's stack.
    type Kont = ();
    /// Where the closure is on the stack, with the arguments above it.
    type Callee = usize;
    type Fault = Box<Fault>;

    #[inline]
    fn program(&self) -> &'p Program {
        self.runtime.program
    }

    #[inline]
    fn eval(&mut self, label: Label, base: usize, (): ()) {
        self.state = match self.operand(label, base) {
            Some(value) => State::Continue(value),
            None => State::Eval(label, base),
        };
    }

    #[inline]
    fn give(&mut self, _: Label, value: Value, (): ()) {
        self.state = State::Continue(value);
    }

    #[inline]
    fn apply(&mut self, label: Label, base: usize, (): ()) {
        rules::apply(self, label, base, ());
    }

    fn throw(&mut self, at: Label, _: VarId, value: Value, base: usize) {
        let captured =
            *self.runtime.heap.pair(self.read(self.locations.by_label[at.index()], base));
        let Value::Fixnum(waiting) = captured.cdr else { unreachable!("`capture` made the pair") };
        self.stack.reinstate(captured.car);
        self.waiting = Waiting(waiting as u32);
        self.state = State::Continue(value);
    }

    fn fail(&mut self, at: Label, fault: Box<Fault>, _: usize, (): ()) {
        if self.supervision.is_none() || !self.stops_for(at, &fault) {
            self.raise_or_stop(at, *fault);
        }
    }

    fn constant(&mut self, value: oaam_core::Value, constant: ConstantId) -> Value {
        self.runtime.constant(value, constant)
    }

    fn closure(&mut self, _: Label, lambda: LambdaId, base: usize) -> Value {
        self.close(lambda, base)
    }

    #[inline]
    fn void(&mut self) -> Value {
        Value::Void
    }

    #[inline]
    fn may_be_true(&mut self, value: Value) -> bool {
        !matches!(value, Value::False)
    }

    #[inline]
    fn may_be_false(&mut self, value: Value) -> bool {
        matches!(value, Value::False)
    }

    #[inline]
    fn immediate(&mut self, label: Label, base: usize) -> Option<Value> {
        self.operand(label, base)
    }

    fn lookup(
        &mut self,
        at: Label,
        var: VarId,
        _: FilterId,
        base: usize,
    ) -> Outcome<Value, Box<Fault>> {
        let value = self.variable(
            self.locations.by_label[at.index()],
            self.locations.boxed[var.index()],
            base,
        );
        let name = &self.program()[var].name;
        outcome(
            value.map_or_else(
                || fail(format!("`{name}` is used before its definition has run")),
                Ok,
            ),
        )
    }

    #[inline]
    fn declare(&mut self, _: Label, vars: &'p [VarId], base: usize) -> usize {
        for var in vars {
            if self.locations.global[var.index()] {
                self.globals[var.index()] = Value::Undefined;
            } else {
                let empty = self.new_box(Value::Undefined);
                self.stack.values.push(empty);
            }
        }
        base
    }

    #[inline]
    fn initialize(&mut self, at: Label, var: VarId, value: Value, base: usize) {
        self.assign(at, var, value, base);
    }

    #[inline]
    fn assign(&mut self, at: Label, var: VarId, value: Value, base: usize) {
        self.note_binding(var, value);
        match self.locations.by_label[at.index()] {
            Location::Global(var) => self.globals[var.index()] = value,
            location => {
                let container = self.read(location, base);
                self.runtime.heap.pair_mut(container).car = value;
            }
        }
    }

    #[inline]
    fn bind(
        &mut self,
        _: Label,
        bindings: &'p [(VarId, Label)],
        base: usize,
        (): (),
    ) -> (usize, ()) {
        let start = self.stack.values.len() - bindings.len();
        for (position, &(var, _)) in (start..).zip(bindings) {
            self.bind_in_place(var, position);
        }
        (base, ())
    }

    #[inline]
    fn push(&mut self, _: Label, frame: Frame<usize>, (): ()) {
        let Frame { label, position, env: base } = frame;
        let (height, waiting) = (self.stack.values.len(), std::mem::take(&mut self.waiting));
        self.stack.frames.push(Entry { label, position, base, height, waiting });
    }

    #[inline]
    fn pop(
        &mut self,
        value: Value,
        (): (),
        mut then: impl FnMut(&mut Self, Frame<usize>, Value, ()),
    ) {
        match self.stack.pop(&self.runtime.heap) {
            Some(Entry { label, position, base, waiting, .. }) => {
                self.waiting = waiting;
                then(self, Frame { label, position, env: base }, value, ());
            }
            None if self.supervision.is_some() => self.pause_with(value, Pause::Returned),
            None => self.stop(Ending::Returned(self.runtime.brief(value))),
        }
    }

    #[inline]
    fn save(&mut self, _: Label, value: Value, _: usize, (): ()) {
        self.stack.values.push(value);
    }

    fn capture(&mut self, _: Label, _: VarId, _: Label, base: usize, (): ()) -> (usize, ()) {
        let heap = &mut self.runtime.heap;
        self.stack.capture(heap, base);
        let waiting = Value::Fixnum(self.waiting.0.into());
        self.stack.values.push(heap.cons(SiteId::default(), self.stack.under, waiting));
        (0, ())
    }

    #[inline]
    fn operate(
        &mut self,
        at: Label,
        op: Operator,
        args: &'p [Label],
        site: Option<SiteId>,
        _: usize,
        (): (),
    ) -> (Outcome<Value, Box<Fault>>, ()) {
        (self.runtime.at, self.runtime.site) = (at, site.unwrap_or_default());
        let (count, args) =
            (args.len(), &self.stack.values[self.stack.values.len() - args.len()..]);
        if let Operand::Deferred(shortcut) | Operand::Binary(shortcut, ..) =
            self.operands[at.index()]
            && let Some(value) = shortcut.attempt(&mut self.runtime, args[0], args[1])
        {
            return (Outcome::Returns(value), ());
        }
        if self.supervision.is_some() {
            return (self.operate_in_sandbox(op, count), ());
        }
        (outcome(self.runtime.operate(op, args)), ())
    }

    #[inline]
    fn select(
        &mut self,
        call: Call<'p>,
        _: usize,
        (): (),
        mut then: impl FnMut(&mut Self, &'p Clause, usize, ()),
    ) -> Answer<()> {
        let start = self.stack.values.len() - call.args.len() - 1;
        if call.spread.is_some() {
            self.spread()?;
        }
        let (operator, count) = (self.stack.values[start], self.stack.values.len() - start - 1);
        let Value::Closure(_) = operator else { return expected("a procedure to call", operator) };
        let lambda = &self.program()[LambdaId(self.runtime.heap.compound(operator).maker)];
        match lambda.clauses.iter().find(|clause| clause.accepts(count)) {
            Some(clause) => then(self, clause, start, ()),
            None => return fail(super::failure::wrong_count(lambda, count)),
        }
        Ok(())
    }

    #[inline]
    fn activate(&mut self, _: Label, clause: &'p Clause, start: usize, (): ()) -> (usize, ()) {
        if let Some((var, site)) = clause.rest {
            let end = start + 1 + clause.params.len();
            let list = self.runtime.heap.new_list(site, &self.stack.values[end..]);
            self.stack.values.truncate(end);
            self.stack.values.push(list);
            self.bind_in_place(var, end);
        }
        for (position, &var) in (start + 1..).zip(&clause.params) {
            self.bind_in_place(var, position);
        }
        (self.stack.activate(start), ())
    }
}

#[inline]
fn outcome(answer: Answer) -> Outcome<Value, Box<Fault>> {
    answer.map_or_else(Outcome::Fails, Outcome::Returns)
}
