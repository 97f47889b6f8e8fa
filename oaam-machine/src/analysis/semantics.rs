//! The abstract machine as a [`Policy`].
//!
//! No step reads what it has written: the wide stores only show a change in the next round.

use super::calls::Callee;
use super::context::Env;
use super::domain::Transfer;
use super::machine::{AbstractMachine, datum};
use super::state::{Flow, Kont, Raised, State, Waiting};
use super::store::Store;
use super::values::Datum;
use oaam_core::{
    Clause, ConstantId, FilterId, Kinds, Label, LambdaId, Operator, Program, SetId, SiteId, Value,
    VarId, transfer,
};
use oaam_evaluator::policy::{Call, Frame, Outcome, Policy};

impl<'p, S: Store + 'p> Policy<'p> for AbstractMachine<'p, S> {
    type Value = Flow;
    type Env = Env;
    type Kont = Kont;
    type Callee = Callee;
    type Fault = ();

    fn program(&self) -> &'p Program {
        self.program
    }

    #[inline]
    fn eval(&mut self, label: Label, env: Env, k: Kont) {
        self.reached[label.index()] = true;
        if self.style.compiled {
            self.corridor.push((label, env, k));
        } else {
            self.emit(State::Eval(label, env, k));
        }
    }

    #[inline]
    fn give(&mut self, at: Label, value: Flow, k: Kont) {
        match value {
            Flow::Exactly(set) => {
                self.note(at, set);
                self.emit(State::Continue(k, set));
            }
            Flow::AnyOf(set) => {
                self.note(at, set);
                self.fan_out(set, k);
            }
            Flow::Variable(address) => self.emit(State::ContinueVariable(k, at, address)),
        }
    }

    fn apply(&mut self, label: Label, env: Env, k: Kont) {
        self.emit(State::Apply(label, env, k));
    }

    fn throw(&mut self, _: Label, var: VarId, value: Flow, env: Env) {
        let address = self.continuation(var, env).expect("a throw names a continuation");
        self.fan_out(self.force(value), Kont::at(address));
    }

    fn fail(&mut self, at: Label, (): (), env: Env, _: Kont) {
        if self.program.failure.is_some() {
            let context = self.contexts.tick(at, env);
            self.emit(State::Raise(at, context, Raised::Condition));
        }
    }

    fn constant(&mut self, value: Value, _: ConstantId) -> Flow {
        Flow::Exactly(self.values.only(datum(&mut self.addresses, value)))
    }

    fn closure(&mut self, _: Label, lambda: LambdaId, env: Env) -> Flow {
        Flow::Exactly(self.values.only(Datum::Closure(lambda, self.contexts.close(lambda, env))))
    }

    fn void(&mut self) -> Flow {
        Flow::Exactly(self.values.atoms(Kinds::VOID))
    }

    fn may_be_true(&mut self, value: Flow) -> bool {
        self.values.kinds(self.force(value)).intersects(!Kinds::FALSE)
    }

    fn may_be_false(&mut self, value: Flow) -> bool {
        self.values.kinds(self.force(value)).intersects(Kinds::FALSE)
    }

    #[inline]
    fn lookup(&mut self, _: Label, var: VarId, filter: FilterId, env: Env) -> Outcome<Flow, ()> {
        let address = self.variable(var, env);
        let flow = if self.style.lazy {
            Some(Flow::Variable(address))
        } else {
            any_of(self.read(address, filter))
        };
        outcome(flow, self.program[var].early)
    }

    // An environment already tells the context of every variable of its procedure.
    fn declare(&mut self, _: Label, _: &'p [VarId], env: Env) -> Env {
        env
    }

    fn initialize(&mut self, at: Label, var: VarId, value: Flow, env: Env) {
        self.assign(at, var, value, env);
    }

    fn assign(&mut self, _: Label, var: VarId, value: Flow, env: Env) {
        let address = self.variable(var, env);
        self.join(address, self.force(value));
    }

    fn bind(&mut self, _: Label, bindings: &'p [(VarId, Label)], env: Env, k: Kont) -> (Env, Kont) {
        let k = self.take_operands(bindings.iter().map(|&(_, value)| value), env, k);
        for (position, &(var, _)) in bindings.iter().enumerate() {
            let address = self.variable(var, env);
            self.join(address, self.arguments.fixed[position]);
        }
        (env, k)
    }

    #[inline]
    fn push(&mut self, part: Label, frame: Frame<Env>, k: Kont) -> Kont {
        let address = self.expression(part, frame.env);
        self.wait(address, Waiting::Frame(frame, k))
    }

    #[inline]
    fn pop(
        &mut self,
        value: Flow,
        k: Kont,
        mut then: impl FnMut(&mut Self, Frame<Env>, Flow, Kont),
    ) {
        for position in self.values.sets.positions(self.store.get(k.address())) {
            let waiting = self.frames[self.values.sets.member(position)];
            if let Some(observer) = &mut self.observer {
                observer.pop(waiting);
            }
            self.alternative(|m| match waiting {
                Waiting::Frame(frame, k) => then(m, frame, value, k),
                Waiting::Call(at, k) | Waiting::Capture(at, k) => m.give(at, value, k),
                Waiting::UnknownCall(at, context, k) => m.leave_unknown_code(at, context, k),
                Waiting::Escape(at, result, k) => m.give(at, Flow::AnyOf(result), k),
                Waiting::UnknownCode => m.return_to_unknown_code(m.force(value)),
            });
        }
    }

    #[inline]
    fn save(&mut self, operand: Label, value: Flow, env: Env, k: Kont) -> Kont {
        let set = self.force(value);
        if !self.style.stored_operands {
            return Kont::with_operand(self.operands.insert_full((set, k)).0);
        }
        let address = self.expression(operand, env).values();
        self.join(address, set);
        k
    }

    fn capture(&mut self, at: Label, _: VarId, body: Label, env: Env, k: Kont) -> (Env, Kont) {
        let address = self.expression(body, env);
        (env, self.wait(address, Waiting::Capture(at, k)))
    }

    fn operate(
        &mut self,
        at: Label,
        op: Operator,
        args: &'p [Label],
        site: Option<SiteId>,
        env: Env,
        k: Kont,
    ) -> (Outcome<Flow, ()>, Kont) {
        let k = self.take_operands(args.iter().copied(), env, k);
        let args = std::mem::take(&mut self.arguments.fixed);
        let (program, context) = (self.program, self.contexts.now(env));
        let mut domain = Transfer::new(self, site, context);
        let result = transfer::apply(&mut domain, program, op, &args);
        let Transfer { failed, escaped, .. } = domain;
        self.arguments.fixed = args;
        // Any port may be one that unknown code has made, if that has been given anything to run.
        let uses_port = op.primitive().is_some_and(|id| id.get().uses_port());
        if escaped || (uses_port && !self.store.get(self.addresses.escaped()).is_empty()) {
            self.enter_unknown_code(any_of(result).map(|_| Waiting::Escape(at, result, k)));
            return (outcome(None, failed), k);
        }
        (outcome(any_of(result), failed), k)
    }

    #[inline]
    fn select(
        &mut self,
        call: Call<'p>,
        env: Env,
        k: Kont,
        then: impl FnMut(&mut Self, &'p Clause, Callee, Kont),
    ) -> Result<(), ()> {
        if self.call(call, env, k, then) { Err(()) } else { Ok(()) }
    }

    #[inline]
    fn activate(&mut self, at: Label, clause: &'p Clause, callee: Callee, k: Kont) -> (Env, Kont) {
        self.bind_clause(clause, callee, Some(Waiting::Call(at, k)))
    }
}

impl<'p, S: Store + 'p> AbstractMachine<'p, S> {
    /// The paper's `force`.
    #[inline]
    fn force(&self, value: Flow) -> SetId {
        match value {
            Flow::Exactly(set) | Flow::AnyOf(set) => set,
            Flow::Variable(address) => self.store.get(address),
        }
    }

    /// Makes the saved values of `operands` the machine's arguments, and gives what is under them.
    #[inline]
    pub(super) fn take_operands(
        &mut self,
        operands: impl Iterator<Item = Label>,
        env: Env,
        mut k: Kont,
    ) -> Kont {
        self.arguments.fixed.clear();
        self.arguments.more = None;
        if self.style.stored_operands {
            for operand in operands {
                let address = self.expression(operand, env).values();
                self.arguments.fixed.push(self.store.get(address));
            }
            return k;
        }
        while let Some(number) = k.operand() {
            let value;
            (value, k) = self.operands[number];
            self.arguments.fixed.push(value);
        }
        self.arguments.fixed.reverse();
        k
    }
}

fn any_of(set: SetId) -> Option<Flow> {
    (!set.is_empty()).then_some(Flow::AnyOf(set))
}

fn outcome(flow: Option<Flow>, may_fail: bool) -> Outcome<Flow, ()> {
    match (flow, may_fail) {
        (Some(flow), false) => Outcome::Returns(flow),
        (Some(flow), true) => Outcome::Either(flow, ()),
        (None, true) => Outcome::Fails(()),
        (None, false) => Outcome::Stops,
    }
}
