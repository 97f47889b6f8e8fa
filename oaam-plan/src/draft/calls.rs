//! Drafts procedures and calls. A call of a known procedure passes its arguments directly.

use super::emitter::Emitter;
use super::expressions::Demand;
use super::{Block, Location, Op, Point, Procedure, Term};
use crate::Purpose;
use oaam_core::transfer::Domain;
use oaam_core::transfer::call::{self, Arguments};
use oaam_core::{Filter, Kinds, Label, LambdaId, Value};
use oaam_runtime::layout::{Action, Arity};

impl Emitter<'_> {
    /// The clauses of a lambda that may be called. Their code is drafted later, when the
    /// variables around them all have their terms.
    pub(super) fn procedure(&mut self, id: LambdaId) -> &[Procedure] {
        if self.draft.procedures[id.index()].is_none() {
            let lambda = &self.program[id];
            let clauses = lambda.clauses.iter().map(|clause| {
                let vars = clause.params.iter().copied().chain(clause.rest.map(|(var, _)| var));
                let params = vars.map(|var| self.address_of(var)).collect();
                let result = self.location(Location::Address(Purpose::Result(id)));
                self.draft.blocks.push(Block {
                    ops: Vec::new(),
                    result: Some(result),
                    lambda: Some(id),
                    continues: None,
                });
                Procedure {
                    params,
                    result,
                    block: self.draft.blocks.len() as u32 - 1,
                    body: clause.body,
                }
            });
            let clauses = clauses.collect();
            self.draft.procedures[id.index()] = Some(clauses);
            self.queue.push_back(id);
        }
        self.draft.clauses(id)
    }

    pub(super) fn draft_procedures(&mut self) {
        let mut data_seen = 0;
        loop {
            // A closure in an object's constant field is a value like any other.
            while let Some(cell) = self.draft.data.get(data_seen) {
                let is_code = |it: &Value| matches!(it, Value::Closure(_) | Value::Opaque);
                for value in Vec::from_iter(cell.values.iter().copied().filter(is_code)) {
                    match value {
                        Value::Closure(lambda) => _ = self.procedure(lambda),
                        _ => self.draft.open = true,
                    }
                }
                data_seen += 1;
            }
            let Some(lambda) = self.queue.pop_front() else { return };
            for position in 0..self.program[lambda].clauses.len() {
                let Procedure { result, block, body, .. } = self.draft.clauses(lambda)[position];
                self.block(block, |emitter| _ = emitter.deliver(body, Demand::Value, result));
                self.record_at(body, Point::Block(block), Term::all(result));
            }
        }
    }

    pub(super) fn draft_call(
        &mut self,
        operator: Label,
        args: &[Label],
        spread: Option<u8>,
    ) -> Option<Term> {
        let operator = self.evaluate(operator, Demand::Value)?;
        let args = self.evaluate_all(args.iter().copied())?;
        self.fail_if(&operator, &Filter::of(!Kinds::PROCEDURE));
        let fails = self.program.failure.is_some();
        let Some(depth) = spread else {
            return Some(self.call(&operator, &Arguments { fixed: args, more: None }, fails));
        };
        let merged = self.temporary();
        for (condition, args) in call::spread(self, &args, depth) {
            self.region(|emitter| {
                if emitter.insist(&condition) {
                    let returned = emitter.call(&operator, &args, fails);
                    emitter.flow(merged, &returned);
                }
            });
        }
        Some(Term::all(merged))
    }

    pub(super) fn call(&mut self, operator: &Term, args: &Arguments<Term>, fails: bool) -> Term {
        if let Term::Known(values) = operator
            && let [Value::Closure(lambda)] = values[..]
        {
            return self.call_known(lambda, args);
        }
        let Some(operator) = self.place_for(operator, &Filter::of(Kinds::PROCEDURE)) else {
            return Term::EMPTY;
        };
        let mut inputs: super::Locs = smallvec::smallvec![operator];
        inputs.extend(args.fixed.iter().chain(&args.more).map(|arg| self.place(arg)));
        let arity = Arity { count: args.fixed.len() as u32, more: args.more.is_some(), fails };
        self.visit_new(Action::Call(arity), None, inputs)
    }

    fn call_known(&mut self, id: LambdaId, args: &Arguments<Term>) -> Term {
        let (lambda, count, more) = (&self.program[id], args.fixed.len(), args.more.is_some());
        if call::may_mismatch(lambda, count, more) {
            self.fail();
        }
        let mut returned = Term::EMPTY;
        for position in call::select(lambda, count, more) {
            let (clause, procedure) =
                (&lambda.clauses[position], self.procedure(id)[position].clone());
            (self.site, self.sole_maker) = (clause.rest.map(|(_, site)| site), false);
            for (param, value) in procedure.params.into_iter().zip(call::bind(self, clause, args)) {
                self.flow(param, &value);
            }
            self.emit(Op::Enter(procedure.block));
            returned = self.union(&returned, &Term::all(procedure.result));
        }
        returned
    }
}
