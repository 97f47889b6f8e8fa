//! The forms that bind multiple values.

use crate::expand::body::Target;
use crate::expand::build::At;
use crate::expand::parts::{Formals, Special};
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::tree::{Clause, Form, NodeId, Statement};

impl Expander<'_, '_> {
    pub(super) fn call_with_values(
        &mut self,
        producer: NodeId,
        consumer: Clause,
        at: At,
    ) -> NodeId {
        let args = vec![
            self.thunk(producer, at),
            self.node(Form::Lambda(None, vec![consumer]), at.derived()),
        ];
        self.invoke_builtin("call-with-values", args, at)
    }

    pub(in crate::expand) fn receive(&mut self, special: &Special) -> Expanded<NodeId> {
        let [formals, producer, _, ..] = special.args[..] else {
            return Err(self.malformed(special, special.form));
        };
        let producer = self.expression(producer)?;
        let consumer = self.clause(&self.formals(formals), &special.args[2..], special.at)?;
        Ok(self.call_with_values(producer, consumer, special.at))
    }

    pub(in crate::expand) fn let_values(&mut self, special: &Special) -> Expanded<NodeId> {
        let (bindings, body) = self.first_and_body(special)?;
        let pairs = self.pairs_in(special, bindings)?;
        let outer = self.scopes.here.depth;
        // `let*-values` opens a scope for each binding, and `let-values` one for all.
        let at_once = if special.syntax == Syntax::LetStarValues { 1 } else { pairs.len().max(1) };
        let (mut producers, mut bound) = (Vec::new(), Vec::new());
        for group in pairs.chunks(at_once) {
            for &(_, producer) in group {
                producers.push(self.expression(producer)?);
            }
            self.scopes.open();
            for &(formals, _) in group {
                bound.push(self.bind_formals(&self.formals(formals))?);
            }
        }
        let mut nest = self.sequence(body, special.at.derived())?;
        self.scopes.close(outer);
        let places = self.list_in(special, bindings)?;
        for ((producer, (params, rest)), binding) in
            producers.into_iter().zip(bound).zip(places).rev()
        {
            nest = self.call_with_values(
                producer,
                Clause { params, rest, body: nest },
                self.at(binding),
            );
        }
        Ok(self.node(Form::Let(Vec::new(), nest), special.at))
    }

    pub(in crate::expand) fn define_values(
        &mut self,
        targets: &[Target],
        formals: &Formals,
        special: &Special,
        statements: &mut Vec<Statement>,
    ) -> Expanded<()> {
        let at = special.at.derived();
        let producer = self.expression(special.args[1])?;
        let mut params: Vec<_> = targets.iter().map(|_| self.temporary("value", at)).collect();
        let values = params.iter().map(|&param| self.fetch(param, at)).collect();
        let body = self.pack(values, at);
        let rest = formals.rest.and_then(|_| params.pop());
        let packed = self.call_with_values(producer, Clause { params, rest, body }, at);
        self.unpack(packed, targets, at, statements);
        self.check_budget(special.form)
    }

    /// Several values as one: a chain of pairs, each with its own site to keep them apart.
    pub(super) fn pack(&mut self, values: Vec<NodeId>, at: At) -> NodeId {
        let link = |rest, value| self.invoke_builtin("cons", vec![value, rest], at);
        values.into_iter().rev().reduce(link).unwrap_or_else(|| self.void(at))
    }

    /// Defines `targets` as the values in what [`pack`](Self::pack) made.
    pub(super) fn unpack(
        &mut self,
        mut packed: NodeId,
        targets: &[Target],
        at: At,
        statements: &mut Vec<Statement>,
    ) {
        let Some((&last, others)) = targets.split_last() else {
            return statements.push(Statement::Evaluate(packed));
        };
        for &target in others {
            let pair = self.temporary("values", at);
            statements.push(Statement::Define(pair, packed));
            let [car, cdr] = ["car", "cdr"].map(|field| {
                let pair = self.fetch(pair, at);
                self.invoke_builtin(field, vec![pair], at)
            });
            statements.push(self.definition(target, car, at));
            packed = cdr;
        }
        statements.push(self.definition(last, packed, at));
    }
}
