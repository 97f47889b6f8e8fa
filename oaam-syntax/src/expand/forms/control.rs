//! Forms that hand a thunk to the built-in library: handlers, parameters and promises.

use crate::expand::parts::Special;
use crate::expand::scope::Meaning;
use crate::expand::{Expanded, Expander};
use crate::library::{Implementation, Syntax};
use crate::tree::{Form, NodeId, Statement};
use oaam_core::Constant;
use oaam_reader::datum::DatumId;

impl Expander<'_, '_> {
    pub(in crate::expand) fn guard(&mut self, special: &Special) -> Expanded<NodeId> {
        let (handler, body) = self.first_and_body(special)?;
        let parts = self.list_in(special, handler)?;
        let [name, ref clauses @ ..] = parts[..] else {
            return Err(self.malformed(special, handler));
        };
        let at = special.at.derived();
        let outer = self.scopes.open();
        let (raised, reraise) = (self.bind_variable(name)?, self.temporary("reraise", at));
        let choice = self.cond_clauses(special, clauses, |this| {
            let operator = this.fetch(reraise, at);
            this.invoke(operator, Vec::new(), at)
        })?;
        self.scopes.close(outer);
        let body = self.sequence(body, at)?;
        let args = vec![self.thunk(body, at), self.closure(vec![raised, reraise], choice, at)];
        Ok(self.invoke_builtin("%guard", args, at))
    }

    pub(in crate::expand) fn parameterize(&mut self, special: &Special) -> Expanded<NodeId> {
        let (bindings, body) = self.first_and_body(special)?;
        let (mut given, mut converted, mut settings) = (Vec::new(), Vec::new(), Vec::new());
        for (parameter, value) in self.pairs_in(special, bindings)? {
            let at = self.at(parameter);
            let [object, raw] = ["parameter", "value"].map(|name| self.temporary(name, at));
            given.extend([
                (object, self.parameter_object(parameter)?),
                (raw, self.expression(value)?),
            ]);
            let args = vec![self.fetch(object, at), self.fetch(raw, at)];
            let mut value = self.invoke_builtin("%convert-parameter", args, at);
            // No converter may see the new value of an earlier parameter.
            if !settings.is_empty() {
                let ready = self.temporary("value", at);
                converted.push((ready, value));
                value = self.fetch(ready, at);
            }
            settings.push((object, value));
        }
        let at = special.at.derived();
        let body = self.sequence(body, at)?;
        let mut nest = settings.into_iter().rfold(body, |body, (object, value)| {
            let args = vec![self.fetch(object, at), value, self.thunk(body, at)];
            self.invoke_builtin("%with-parameter", args, at)
        });
        if !converted.is_empty() {
            nest = self.node(Form::Let(converted, nest), at);
        }
        Ok(self.node(Form::Let(given, nest), special.at))
    }

    /// A parameter of the system's that is not modelled is listed with the counts of the user's
    /// calls, which those of `parameterize` would fail. So here it is plain unknown code.
    fn parameter_object(&mut self, form: DatumId) -> Expanded<NodeId> {
        match self.identifier(form).map(|name| self.meaning(name)) {
            Some(Meaning::Builtin(builtin))
                if matches!(builtin.implementation, Implementation::Unmodelled(..)) =>
            {
                let at = self.at(form).derived();
                let name = self.constant(Constant::Symbol(builtin.name.into()), at);
                Ok(self.invoke_builtin("%unbound", vec![name], at))
            }
            _ => self.expression(form),
        }
    }

    /// Swaps each variable with a temporary, on the way in and on the way out.
    pub(in crate::expand) fn fluid_let(&mut self, special: &Special) -> Expanded<NodeId> {
        let (bindings, body) = self.first_and_body(special)?;
        let at = special.at.derived();
        let (mut others, mut swaps) = (Vec::new(), [Vec::new(), Vec::new()]);
        for (name, value) in self.pairs_in(special, bindings)? {
            let other = self.temporary("other", at);
            others.push((other, self.expression(value)?));
            for swap in &mut swaps {
                let saved = self.temporary("saved", at);
                let (current, incoming) =
                    (self.reference(name, self.at(name).derived())?, self.fetch(other, at));
                let outgoing = self.fetch(saved, at);
                let sets = [
                    self.assignment(name, incoming, at)?,
                    self.node(Form::Set(other, outgoing), at),
                ];
                let sets = self.node(Form::Body(sets.map(Statement::Evaluate).into()), at);
                swap.push(Statement::Evaluate(
                    self.node(Form::Let(vec![(saved, current)], sets), at),
                ));
            }
        }
        let [before, after] = swaps.map(|swap| self.node(Form::Body(swap), at));
        let body = self.sequence(body, at)?;
        let thunks = [before, body, after].map(|part| self.thunk(part, at));
        let wind = self.invoke_builtin("dynamic-wind", thunks.into(), at);
        Ok(self.node(Form::Let(others, wind), special.at))
    }

    pub(in crate::expand) fn delay(&mut self, special: &Special) -> Expanded<NodeId> {
        let body = self.expression(self.only_operand(special)?)?;
        let thunk = self.thunk(body, special.at);
        let maker = if special.syntax == Syntax::Delay { "%delay" } else { "%delay-force" };
        Ok(self.invoke_builtin(maker, vec![thunk], special.at))
    }

    pub(in crate::expand) fn cons_stream(&mut self, special: &Special) -> Expanded<NodeId> {
        let [first, rest] = special.args[..] else {
            return Err(self.malformed(special, special.form));
        };
        let (first, rest) = (self.expression(first)?, self.expression(rest)?);
        let thunk = self.thunk(rest, special.at);
        let promise = self.invoke_builtin("%delay", vec![thunk], special.at);
        Ok(self.invoke_builtin("cons", vec![first, promise], special.at))
    }
}
