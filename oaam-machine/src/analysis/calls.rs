//! Abstract calls, and the call of the handler that a failure makes.

use super::address::Owner;
use super::context::{Context, Env};
use super::domain::Transfer;
use super::machine::AbstractMachine;
use super::state::{Kont, Raised, Waiting};
use super::store::Store;
use super::values::Datum;
use oaam_core::transfer::call::{self, Arguments};
use oaam_core::{Clause, Kinds, LambdaId, SetId, Value};
use oaam_evaluator::policy::{Call, Policy};

/// A closure that is being called with the machine's arguments.
#[derive(Clone, Copy)]
pub(super) struct Callee {
    lambda: LambdaId,
    closed: Env,
    context: Context,
}

impl<'p, S: Store + 'p> AbstractMachine<'p, S> {
    /// Makes `call` in every way that it can be made, and tells whether it may fail.
    #[inline]
    pub(super) fn call(
        &mut self,
        call: Call<'p>,
        env: Env,
        k: Kont,
        mut enter: impl FnMut(&mut Self, &'p Clause, Callee, Kont),
    ) -> bool {
        let operands = [call.operator].into_iter().chain(call.args.iter().copied());
        let k = self.take_operands(operands, env, k);
        let operators = self.arguments.fixed.remove(0);
        let context = self.contexts.tick(call.at, env);
        let kinds = self.values.kinds(operators);
        let mut may_fail = kinds.intersects(!Kinds::PROCEDURE);
        let opaque = may_fail && self.values.contains(operators, Datum::Plain(Value::Opaque));
        let mut pass = |m: &mut Self| {
            if opaque {
                m.alternative(|m| m.call_unknown_code(call.at, context, k));
            }
            m.each_clause(operators, context, |m, clause, callee| enter(m, clause, callee, k))
        };
        let Some(depth) = call.spread else {
            return pass(self) | may_fail;
        };
        let args = std::mem::take(&mut self.arguments.fixed);
        let mut domain = Transfer::new(self, None, context);
        let ways = call::spread(&mut domain, &args, depth);
        may_fail |= domain.failed;
        for (_, arguments) in ways.into_iter().filter(|(condition, _)| !condition.is_empty()) {
            self.arguments = arguments;
            may_fail |= pass(self);
        }
        may_fail
    }

    /// Calls `enter` for each clause of `operators` that the machine's arguments may enter, and
    /// tells whether a closure may have none.
    #[inline]
    pub(super) fn each_clause(
        &mut self,
        operators: SetId,
        context: Context,
        mut enter: impl FnMut(&mut Self, &'p Clause, Callee),
    ) -> bool {
        let (count, more) = (self.arguments.fixed.len(), self.arguments.more.is_some());
        let mut may_mismatch = false;
        for position in self.values.sets.positions(operators) {
            let Datum::Closure(lambda, closed) = self.values.at(position) else { continue };
            let (code, callee) = (&self.program[lambda], Callee { lambda, closed, context });
            may_mismatch |= call::may_mismatch(code, count, more);
            for clause in call::select(code, count, more) {
                self.alternative(|m| enter(m, &code.clauses[clause], callee));
            }
        }
        may_mismatch
    }

    /// Binds the parameters of `clause`, and gives the environment and continuation of its body.
    /// That continuation is one return address for the clause and context, where `caller` waits.
    #[inline]
    pub(super) fn bind_clause(
        &mut self,
        clause: &Clause,
        callee: Callee,
        caller: Option<Waiting>,
    ) -> (Env, Kont) {
        let Callee { lambda, closed, context } = callee;
        if clause.rest.is_none() && self.arguments.more.is_none() {
            for (position, &param) in clause.params.iter().enumerate() {
                let address = self.addresses.of(Owner::Variable(param), context);
                self.join(address, self.arguments.fixed[position]);
            }
        } else {
            let arguments = self.arguments.clone();
            let (rest, site) = clause.rest.unzip();
            let sets = call::bind(&mut Transfer::new(self, site, context), clause, &arguments);
            for (param, set) in clause.params.iter().copied().chain(rest).zip(sets) {
                let address = self.addresses.of(Owner::Variable(param), context);
                self.join(address, set);
            }
        }
        let address = self.addresses.of(Owner::Expression(clause.body), context);
        let k = caller.map_or(Kont::at(address), |caller| self.wait(address, caller));
        (self.contexts.open(lambda, closed, context), k)
    }

    /// Steps [`State::Raise`](super::state::State::Raise). Nothing waits for the handler.
    pub(super) fn raise(&mut self, context: Context, raised: Raised) {
        let Some(failure) = &self.program.failure else { return };
        let raised = match raised {
            Raised::Condition => self.object(failure.condition, Context::EMPTY),
            Raised::Anything => self.values.unknown,
        };
        self.arguments = Arguments { fixed: vec![raised], more: None };
        let handler = self.variable(failure.raise, Env::TOP);
        self.each_clause(self.store.get(handler), context, |m, clause, callee| {
            let (env, k) = m.bind_clause(clause, callee, None);
            m.eval(clause.body, env, k);
        });
    }
}
