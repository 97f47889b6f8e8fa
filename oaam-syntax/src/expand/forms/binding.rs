//! The `let` family, and `do`.

use crate::expand::body::Target;
use crate::expand::build::At;
use crate::expand::parts::{Formals, Special};
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::tree::{BinderId, Form, Node, NodeId, Statement};
use oaam_reader::datum::DatumId;

/// Each value that `letrec` holds back nests the program one level deeper.
const MOST_AT_ONCE: usize = 1_000;

impl Expander<'_, '_> {
    pub(in crate::expand) fn let_form(&mut self, special: &Special) -> Expanded<NodeId> {
        let (bindings, body) = self.first_and_body(special)?;
        if self.identifier(bindings).is_some() {
            return self.named_let(special);
        }
        let (names, values): (Vec<_>, Vec<_>) =
            self.pairs_in(special, bindings)?.into_iter().unzip();
        let values = self.expressions(&values)?;
        let clause = self.clause(&Formals { required: names, rest: None }, body, special.at)?;
        let bindings: Vec<_> = clause.params.into_iter().zip(values).collect();
        for &(binder, value) in &bindings {
            self.name_procedure(binder, value);
        }
        Ok(self.node(Form::Let(bindings, clause.body), special.at))
    }

    fn named_let(&mut self, special: &Special) -> Expanded<NodeId> {
        let [name, bindings, _, ..] = special.args[..] else {
            return Err(self.malformed(special, special.form));
        };
        let (names, values): (Vec<_>, Vec<_>) =
            self.pairs_in(special, bindings)?.into_iter().unzip();
        let values = self.expressions(&values)?;
        let outer = self.scopes.open();
        let binder = self.bind_variable(name)?;
        let clause =
            self.clause(&Formals { required: names, rest: None }, &special.args[2..], special.at)?;
        self.scopes.close(outer);
        let procedure = self.node(Form::Lambda(None, vec![clause]), special.at);
        self.name_procedure(binder, procedure);
        Ok(self.start_loop(binder, procedure, values, special.at))
    }

    /// Defines `binder` as `procedure`, and calls it.
    fn start_loop(
        &mut self,
        binder: BinderId,
        procedure: NodeId,
        args: Vec<NodeId>,
        at: At,
    ) -> NodeId {
        let operator = self.fetch(binder, at);
        let call = self.invoke(operator, args, at);
        self.node(
            Form::Body(vec![Statement::Define(binder, procedure), Statement::Evaluate(call)]),
            at,
        )
    }

    pub(in crate::expand) fn let_star(&mut self, special: &Special) -> Expanded<NodeId> {
        let (bindings, body) = self.first_and_body(special)?;
        let outer = self.scopes.here.depth;
        let mut bound = Vec::new();
        for (name, value) in self.pairs_in(special, bindings)? {
            bound.push(self.bind_next(name, value)?);
        }
        let body = self.sequence(body, special.at.derived())?;
        self.scopes.close(outer);
        let nest = bound.into_iter().rfold(body, |body, binding| {
            self.node(Form::Let(vec![binding], body), special.at.derived())
        });
        Ok(self.stand_for(nest, special.at))
    }

    /// Expands `value`, then opens a scope that binds `name` to it.
    pub(super) fn bind_next(
        &mut self,
        name: DatumId,
        value: DatumId,
    ) -> Expanded<(BinderId, NodeId)> {
        let value = self.expression(value)?;
        self.scopes.open();
        let binder = self.bind_variable(name)?;
        self.name_procedure(binder, value);
        Ok((binder, value))
    }

    pub(in crate::expand) fn letrec(&mut self, special: &Special) -> Expanded<NodeId> {
        let (bindings, body) = self.first_and_body(special)?;
        let (names, values): (Vec<_>, Vec<_>) =
            self.pairs_in(special, bindings)?.into_iter().unzip();
        let outer = self.scopes.open();
        let (binders, _) = self.bind_formals(&Formals { required: names, rest: None })?;
        let (mut bindings, mut computed) = (Vec::new(), Vec::new());
        for (&binder, value) in binders.iter().zip(values) {
            let first = self.module.nodes.len();
            let value = self.expression(value)?;
            self.name_procedure(binder, value);
            let is_plain = matches!(
                self.module.nodes[value.0 as usize].form,
                Form::Lambda(..) | Form::Constant(_)
            );
            computed.extend((!is_plain).then_some(first..self.module.nodes.len()));
            bindings.push((binder, value, is_plain));
        }

        // `letrec` computes all values before it assigns any, which shows if one is re-entered.
        // Where a value may need another variable, people rely on the order of `letrec*`.
        let at_once = special.syntax == Syntax::Letrec
            && (2..=MOST_AT_ONCE).contains(&computed.len())
            && !computed.into_iter().any(|nodes| mentions(&self.module.nodes[nodes], &binders));
        let (mut statements, mut targets, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (binder, value, is_plain) in bindings {
            if at_once && !is_plain {
                targets.push(Target { binder, repeated: false });
                values.push(value);
            } else {
                statements.push(Statement::Define(binder, value));
            }
        }
        if at_once {
            let packed = self.pack(values, special.at);
            self.unpack(packed, &targets, special.at, &mut statements);
        }
        statements.push(Statement::Evaluate(self.sequence(body, special.at.derived())?));
        self.scopes.close(outer);
        Ok(self.node(Form::Body(statements), special.at))
    }

    pub(in crate::expand) fn do_loop(&mut self, special: &Special) -> Expanded<NodeId> {
        let (variables, rest) = self.first_and_body(special)?;
        let (mut names, mut starts, mut steps) = (Vec::new(), Vec::new(), Vec::new());
        for variable in self.list_in(special, variables)? {
            let parts = self.list_in(special, variable)?;
            let ([name, start] | [name, start, _]) = parts[..] else {
                return Err(self.malformed(special, variable));
            };
            names.push(name);
            starts.push(self.expression(start)?);
            steps.push(parts.get(2).copied());
        }
        let finish = self.list_in(special, rest[0])?;
        let [test, ref results @ ..] = finish[..] else {
            return Err(self.malformed(special, rest[0]));
        };
        let at = special.at.derived();
        let binder = self.temporary("do", at);

        let outer = self.scopes.open();
        let (params, _) = self.bind_formals(&Formals { required: names, rest: None })?;
        let (test, result) = (self.expression(test)?, self.sequence(results, at)?);
        let mut commands = self.scoped_statements(&rest[1..])?;
        let mut next = Vec::new();
        for (step, &param) in steps.into_iter().zip(&params) {
            next.push(match step {
                Some(step) => self.expression(step)?,
                None => self.fetch(param, at),
            });
        }
        self.scopes.close(outer);

        let operator = self.fetch(binder, at);
        let mut again = self.invoke(operator, next, at);
        if !commands.is_empty() {
            commands.push(Statement::Evaluate(again));
            again = self.node(Form::Body(commands), at);
        }
        let body = self.node(Form::If(test, result, again), at);
        let procedure = self.closure(params, body, at);
        Ok(self.start_loop(binder, procedure, starts, special.at))
    }
}

/// Whether `nodes` refer to one of `binders`, which are in ascending order.
fn mentions(nodes: &[Node], binders: &[BinderId]) -> bool {
    nodes.iter().any(|node| match node.form {
        Form::Variable(used) | Form::Set(used, _) => {
            binders.binary_search_by_key(&used.0, |binder| binder.0).is_ok()
        }
        _ => false,
    })
}
