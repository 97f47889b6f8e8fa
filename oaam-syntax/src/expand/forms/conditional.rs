//! `if`, `cond`, `case` and their like.

use crate::expand::build::At;
use crate::expand::parts::Special;
use crate::expand::scope::Meaning;
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::tree::{BinderId, Clause, Form, NodeId, Statement};
use oaam_core::{Constant, Origin};
use oaam_reader::datum::DatumId;

/// An expanded clause that is not an `else`.
struct Branch {
    /// A temporary that must be bound first, for the clause to use the test's value.
    binding: Option<(BinderId, NodeId)>,
    test: NodeId,
    then: NodeId,
    at: At,
}

impl Expander<'_, '_> {
    pub(in crate::expand) fn if_form(&mut self, special: &Special) -> Expanded<NodeId> {
        let ([test, then] | [test, then, _]) = special.args[..] else {
            return Err(self.malformed(special, special.form));
        };
        let (test, then) = (self.expression(test)?, self.arm(then)?);
        let otherwise = match special.args.get(2) {
            Some(&otherwise) => self.arm(otherwise)?,
            None => self.void(special.at),
        };
        Ok(self.node(Form::If(test, then, otherwise), special.at))
    }

    /// An expression that is evaluated only if a test goes one way.
    fn arm(&mut self, form: DatumId) -> Expanded<NodeId> {
        let node = self.expression(form)?;
        Ok(self.keep_place(form, node))
    }

    fn arm_body(&mut self, forms: &[DatumId], at: At) -> Expanded<NodeId> {
        let node = self.sequence(forms, at)?;
        Ok(forms.first().map_or(node, |&first| self.keep_place(first, node)))
    }

    fn test_and_arms(&mut self, forms: &[DatumId]) -> Expanded<Vec<NodeId>> {
        let Some((&test, arms)) = forms.split_first() else { return Ok(Vec::new()) };
        let test = self.expression(test);
        [test].into_iter().chain(arms.iter().map(|&arm| self.arm(arm))).collect()
    }

    /// An expansion has the places of its template. If an arm starts with the use of a macro, it
    /// gets a `begin` at the place of that `form`, where it can be reported as dead.
    fn keep_place(&mut self, form: DatumId, arm: NodeId) -> NodeId {
        let at = self.at(form);
        let is_use = at.origin == Origin::Source
            && matches!(self.head_meaning(form), Some(Meaning::Macro(_)));
        if is_use { self.node(Form::Body(vec![Statement::Evaluate(arm)]), at) } else { arm }
    }

    pub(in crate::expand) fn when(&mut self, special: &Special) -> Expanded<NodeId> {
        let (test, body) = self.first_and_body(special)?;
        let (test, body) = (self.expression(test)?, self.arm_body(body, special.at.derived())?);
        let void = self.void(special.at);
        let (then, otherwise) =
            if special.syntax == Syntax::When { (body, void) } else { (void, body) };
        Ok(self.node(Form::If(test, then, otherwise), special.at))
    }

    pub(in crate::expand) fn and(&mut self, special: &Special) -> Expanded<NodeId> {
        let mut tests = self.test_and_arms(&special.args)?;
        let last =
            tests.pop().unwrap_or_else(|| self.constant(Constant::Boolean(true), special.at));
        let nest = tests.into_iter().rfold(last, |rest, test| self.both(test, rest, special.at));
        Ok(self.stand_for(nest, special.at))
    }

    fn both(&mut self, test: NodeId, rest: NodeId, at: At) -> NodeId {
        let no = self.constant(Constant::Boolean(false), at.derived());
        self.node(Form::If(test, rest, no), at.derived())
    }

    pub(in crate::expand) fn or(&mut self, special: &Special) -> Expanded<NodeId> {
        let mut tests = self.test_and_arms(&special.args)?;
        let last =
            tests.pop().unwrap_or_else(|| self.constant(Constant::Boolean(false), special.at));
        let branches =
            tests.into_iter().map(|test| self.passing_on(test, None, special.at)).collect();
        let nest = self.chain(branches, last);
        Ok(self.stand_for(nest, special.at))
    }

    pub(in crate::expand) fn and_let_star(&mut self, special: &Special) -> Expanded<NodeId> {
        let [claws, ref body @ ..] = special.args[..] else {
            return Err(self.malformed(special, special.form));
        };
        let (at, outer) = (special.at.derived(), self.scopes.here.depth);
        let mut tests = Vec::new();
        for claw in self.list_in(special, claws)? {
            tests.push(match self.list(claw).as_deref() {
                None => (None, self.reference(claw, self.at(claw))?),
                Some(&[test]) => (None, self.expression(test)?),
                Some(&[name, value]) => {
                    let binding = self.bind_next(name, value)?;
                    (Some(binding), self.fetch(binding.0, at))
                }
                Some(_) => return Err(self.malformed(special, claw)),
            });
        }
        let mut nest = (!body.is_empty()).then(|| self.sequence(body, at)).transpose()?;
        self.scopes.close(outer);
        for (binding, test) in tests.into_iter().rev() {
            let inner = nest.map_or(test, |rest| self.both(test, rest, at));
            nest = Some(
                binding.map_or(inner, |binding| self.node(Form::Let(vec![binding], inner), at)),
            );
        }
        let nest = nest.unwrap_or_else(|| self.constant(Constant::Boolean(true), special.at));
        Ok(self.stand_for(nest, special.at))
    }

    pub(in crate::expand) fn cond(&mut self, special: &Special) -> Expanded<NodeId> {
        if special.args.is_empty() {
            return Err(self.malformed(special, special.form));
        }
        let nest = self.cond_clauses(special, &special.args, |this| this.void(special.at))?;
        Ok(self.stand_for(nest, special.at))
    }

    /// The clauses of a `cond` or `guard`, with what happens if none is taken.
    pub(super) fn cond_clauses(
        &mut self,
        special: &Special,
        clauses: &[DatumId],
        otherwise: impl FnOnce(&mut Self) -> NodeId,
    ) -> Expanded<NodeId> {
        let mut branches = Vec::new();
        for (index, &clause) in clauses.iter().enumerate() {
            let (parts, at) = (self.list_in(special, clause)?, self.at(clause).derived());
            let [test, ref body @ ..] = parts[..] else {
                return Err(self.malformed(special, clause));
            };
            if self.syntax(test) == Some(Syntax::Else) {
                self.check_else(special, clause, body, index + 1 == clauses.len())?;
                let last = self.arm_body(body, at)?;
                return Ok(self.chain(branches, last));
            }
            let test = self.expression(test)?;
            if let [guard, arrow, receiver] = *body
                && self.syntax(arrow) == Some(Syntax::Arrow)
            {
                branches.push(self.guarded_branch(test, guard, receiver, at)?);
                continue;
            }
            branches.push(match self.receiver(special, body)? {
                None if !body.is_empty() => {
                    Branch { binding: None, test, then: self.arm_body(body, at)?, at }
                }
                receiver => self.passing_on(test, receiver, at),
            });
        }
        let last = otherwise(self);
        Ok(self.chain(branches, last))
    }

    /// SRFI 61's clause, which hands the values of `generator` to `guard`, and then to `receiver`.
    fn guarded_branch(
        &mut self,
        generator: NodeId,
        guard: DatumId,
        receiver: DatumId,
        at: At,
    ) -> Expanded<Branch> {
        let (values, list) = (self.temporary("values", at), self.temporary("list", at));
        let consumer = Clause { params: Vec::new(), rest: Some(list), body: self.fetch(list, at) };
        let binding = Some((values, self.call_with_values(generator, consumer, at)));
        let mut apply = |procedure| -> Expanded<NodeId> {
            let args = vec![self.expression(procedure)?, self.fetch(values, at)];
            Ok(self.invoke_builtin("apply", args, at))
        };
        Ok(Branch { binding, test: apply(guard)?, then: apply(receiver)?, at })
    }

    fn check_else(
        &self,
        special: &Special,
        clause: DatumId,
        body: &[DatumId],
        is_last: bool,
    ) -> Expanded<()> {
        match (body, is_last) {
            // Several systems take the `(else)` of a `cond` to give nothing.
            ([], _) if special.syntax != Syntax::Cond => Err(self.malformed(special, clause)),
            (_, false) => Err(self.fault(clause, "the `else` clause must be the last")),
            _ => Ok(()),
        }
    }

    /// The procedure of a clause whose `body` is `=> procedure`.
    fn receiver(&mut self, special: &Special, body: &[DatumId]) -> Expanded<Option<NodeId>> {
        match *body {
            [first, ..] if self.syntax(first) != Some(Syntax::Arrow) => Ok(None),
            [] => Ok(None),
            [_, receiver] => self.expression(receiver).map(Some),
            [arrow, ..] => Err(self.malformed(special, arrow)),
        }
    }

    /// A branch that hands a true `value` to `receiver`, or else returns it.
    fn passing_on(&mut self, value: NodeId, receiver: Option<NodeId>, at: At) -> Branch {
        let temporary = self.temporary("test", at);
        let (test, again) = (self.fetch(temporary, at), self.fetch(temporary, at));
        let then = receiver.map_or(again, |receiver| self.invoke(receiver, vec![again], at));
        Branch { binding: Some((temporary, value)), test, then, at: at.derived() }
    }

    fn chain(&mut self, branches: Vec<Branch>, last: NodeId) -> NodeId {
        branches.into_iter().rfold(last, |rest, Branch { binding, test, then, at }| {
            let choice = self.node(Form::If(test, then, rest), at);
            binding.map_or(choice, |binding| self.node(Form::Let(vec![binding], choice), at))
        })
    }

    pub(in crate::expand) fn case(&mut self, special: &Special) -> Expanded<NodeId> {
        let (key, clauses) = self.first_and_body(special)?;
        let value = self.expression(key)?;
        // Testing a variable itself lets lowering narrow it. Only a receiver could assign it
        // between two looks at it.
        let plain =
            !self.is_case_else(clauses[0]) && !clauses.iter().any(|&clause| self.has_arrow(clause));
        let (subject, mut written) = match self.module.nodes[value.0 as usize].form {
            Form::Variable(binder) if plain => (binder, Some(value)),
            _ => (self.temporary("key", special.at), None),
        };
        let binding = written.is_none().then_some((subject, value));

        let (mut branches, mut last) = (Vec::new(), None);
        for (index, &clause) in clauses.iter().enumerate() {
            let (parts, at) = (self.list_in(special, clause)?, self.at(clause).derived());
            let [data, ref body @ ..] = parts[..] else {
                return Err(self.malformed(special, clause));
            };
            if self.is_case_else(clause) {
                self.check_else(special, clause, body, index + 1 == clauses.len())?;
                last = Some(self.case_body(special, body, subject, at)?);
                break;
            }
            let data =
                self.list_in(special, data)?.into_iter().map(|datum| self.quote_datum(datum));
            let data = data.collect::<Expanded<_>>()?;
            let looked_at = written.take().unwrap_or_else(|| self.fetch(subject, at));
            let test = self.node(Form::OneOf(looked_at, data), at);
            branches.push(Branch {
                binding: None,
                test,
                then: self.case_body(special, body, subject, at)?,
                at,
            });
        }
        let last = last.unwrap_or_else(|| self.void(special.at));
        let nest = self.chain(branches, last);
        Ok(match binding {
            Some(binding) => self.node(Form::Let(vec![binding], nest), special.at),
            None => self.stand_for(nest, special.at),
        })
    }

    /// Old programs define `else` as a variable; here it can mean nothing but the keyword.
    fn is_case_else(&self, clause: DatumId) -> bool {
        self.head(clause).is_some_and(|head| {
            self.word(head) == Some("else") || self.syntax(head) == Some(Syntax::Else)
        })
    }

    fn has_arrow(&self, clause: DatumId) -> bool {
        let Some(&[_, second, _]) = self.list(clause).as_deref() else { return false };
        self.syntax(second) == Some(Syntax::Arrow)
    }

    fn case_body(
        &mut self,
        special: &Special,
        body: &[DatumId],
        subject: BinderId,
        at: At,
    ) -> Expanded<NodeId> {
        let Some(receiver) = self.receiver(special, body)? else { return self.arm_body(body, at) };
        let key = self.fetch(subject, at);
        Ok(self.invoke(receiver, vec![key], at))
    }
}
