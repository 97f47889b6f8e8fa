//! `match`, with Andrew Wright's patterns.
//!
//! A pattern becomes a flat list of [`Step`]s, each around all that follow it. The tests are those
//! that one would write by hand, so they narrow the parts that they look at.

use crate::error::Cause;
use crate::expand::build::At;
use crate::expand::parts::Special;
use crate::expand::scope::Meaning;
use crate::expand::unknown::Writes;
use crate::expand::{Expanded, Expander};
use crate::tree::{BinderId, Form, NodeId, RecordProcedure, RecordRole, Statement};
use oaam_core::Constant;
use oaam_reader::datum::{DatumId, DatumKind};

enum Step {
    /// Goes on if this is true, and else fails.
    Test(NodeId),
    Bind(BinderId, NodeId),
    /// Names what follows as a procedure with these parameters, and evaluates a node that calls it.
    Join(BinderId, Vec<BinderId>, NodeId),
}

/// A pattern as far as it has been compiled.
struct Matcher {
    steps: Vec<Step>,
    /// Its variables, which are in scope from their steps on.
    variables: Vec<(DatumId, BinderId)>,
    /// A thunk that is called if it does not match.
    fail: BinderId,
    at: At,
}

impl Matcher {
    fn new(fail: BinderId, at: At) -> Matcher {
        Matcher { steps: Vec::new(), variables: Vec::new(), fail, at }
    }
}

impl Expander<'_, '_> {
    /// `(%match otherwise value clause ...)`, which calls `otherwise` on a value that no clause takes.
    pub(in crate::expand) fn match_form(&mut self, special: &Special) -> Expanded<NodeId> {
        let [otherwise, value, ref clauses @ ..] = special.args[..] else {
            return Err(self.malformed(special, special.form));
        };
        let at = special.at.derived();
        let (subject, value) = (self.temporary("subject", at), self.expression(value)?);
        let mut tried = Vec::new();
        for &clause in clauses {
            let fail = self.temporary("next", at);
            tried.push((fail, self.matching_clause(special, clause, subject, fail)?));
        }
        let (operator, unmatched) = (self.expression(otherwise)?, self.fetch(subject, at));
        let last = self.invoke(operator, vec![unmatched], at);
        let choice = self.in_turn(tried, last, at);
        Ok(self.node(Form::Let(vec![(subject, value)], choice), special.at))
    }

    /// Evaluates the first of `attempts`, each of which calls its thunk to go on to the next.
    fn in_turn(&mut self, attempts: Vec<(BinderId, NodeId)>, last: NodeId, at: At) -> NodeId {
        attempts.into_iter().rfold(last, |later, (fail, attempt)| {
            let later = self.thunk(later, at);
            self.node(Form::Let(vec![(fail, later)], attempt), at)
        })
    }

    fn matching_clause(
        &mut self,
        special: &Special,
        clause: DatumId,
        subject: BinderId,
        fail: BinderId,
    ) -> Expanded<NodeId> {
        let parts = self.list_in(special, clause)?;
        let [pattern, ref body @ ..] = parts[..] else {
            return Err(self.malformed(special, clause));
        };
        let (outer, mut body) = (self.scopes.open(), body);
        let mut matcher = Matcher::new(fail, self.at(clause).derived());
        self.subpattern(pattern, subject, &mut matcher)?;
        if let Some(&first) = body.first()
            && let (Some("=>"), Some(&[_, name])) =
                (self.head_word(first), self.list(first).as_deref())
        {
            let next = self.fetch(fail, matcher.at);
            matcher.steps.push(Step::Bind(self.bind_variable(name)?, next));
            body = &body[1..];
        }
        let body = self.sequence(body, matcher.at)?;
        self.scopes.close(outer);
        Ok(self.around(matcher, body))
    }

    fn around(&mut self, matcher: Matcher, success: NodeId) -> NodeId {
        let Matcher { steps, fail, at, .. } = matcher;
        steps.into_iter().rfold(success, |rest, step| {
            let form = match step {
                Step::Test(test) => Form::If(test, rest, self.jump(fail, &[], at)),
                Step::Bind(binder, value) => Form::Let(vec![(binder, value)], rest),
                Step::Join(name, params, start) => {
                    Form::Let(vec![(name, self.closure(params, rest, at))], start)
                }
            };
            self.node(form, at)
        })
    }

    fn jump(&mut self, procedure: BinderId, args: &[BinderId], at: At) -> NodeId {
        let args = args.iter().map(|&arg| self.fetch(arg, at)).collect();
        let operator = self.fetch(procedure, at);
        self.invoke(operator, args, at)
    }

    fn ask(&mut self, builtin: &str, args: &[BinderId], at: At) -> NodeId {
        let args = args.iter().map(|&arg| self.fetch(arg, at)).collect();
        self.invoke_builtin(builtin, args, at)
    }

    fn name_part(&mut self, value: NodeId, matcher: &mut Matcher) -> BinderId {
        let binder = self.temporary("part", matcher.at);
        matcher.steps.push(Step::Bind(binder, value));
        binder
    }

    /// The `car` and the `cdr` of `value`, which must be a pair.
    fn halves(&mut self, value: BinderId, matcher: &mut Matcher) -> [BinderId; 2] {
        matcher.steps.push(Step::Test(self.ask("pair?", &[value], matcher.at)));
        ["car", "cdr"].map(|name| {
            let half = self.ask(name, &[value], matcher.at);
            self.name_part(half, matcher)
        })
    }

    fn subpattern(
        &mut self,
        pattern: DatumId,
        value: BinderId,
        matcher: &mut Matcher,
    ) -> Expanded<()> {
        self.descend(pattern, |this| match this.data[pattern].kind {
            DatumKind::Identifier(_) if this.word(pattern) == Some("_") => Ok(()),
            DatumKind::Identifier(_) => this.pattern_variable(pattern, value, matcher),
            _ => this.structure(pattern, value, false, matcher),
        })
    }

    /// A variable that occurs again asks for an equal value.
    fn pattern_variable(
        &mut self,
        name: DatumId,
        value: BinderId,
        matcher: &mut Matcher,
    ) -> Expanded<()> {
        if let Some(Meaning::Variable(earlier)) = self.scopes.bound_here(self.name(name)?) {
            matcher.steps.push(Step::Test(self.ask("equal?", &[earlier, value], matcher.at)));
        } else {
            let binder = self.bind_variable(name)?;
            matcher.variables.push((name, binder));
            matcher.steps.push(Step::Bind(binder, self.fetch(value, matcher.at)));
        }
        Ok(())
    }

    /// A pattern that is no variable, or any part of a quasiquoted one.
    fn structure(
        &mut self,
        pattern: DatumId,
        value: BinderId,
        is_quoted: bool,
        matcher: &mut Matcher,
    ) -> Expanded<()> {
        match self.data[pattern].kind {
            DatumKind::List(items, tail) => {
                let items = self.data[items].to_vec();
                self.list_pattern(&items, tail, value, is_quoted, matcher)
            }
            DatumKind::Vector(items) => {
                matcher.steps.push(Step::Test(self.ask("vector?", &[value], matcher.at)));
                let list = self.ask("vector->list", &[value], matcher.at);
                let list = self.name_part(list, matcher);
                let items = self.data[items].to_vec();
                self.list_pattern(&items, None, list, is_quoted, matcher)
            }
            _ => self.literal(pattern, value, matcher),
        }
    }

    fn element(
        &mut self,
        pattern: DatumId,
        value: BinderId,
        is_quoted: bool,
        matcher: &mut Matcher,
    ) -> Expanded<()> {
        match is_quoted {
            true => self.descend(pattern, |this| this.structure(pattern, value, true, matcher)),
            false => self.subpattern(pattern, value, matcher),
        }
    }

    fn literal(&mut self, datum: DatumId, value: BinderId, matcher: &mut Matcher) -> Expanded<()> {
        let args = vec![self.fetch(value, matcher.at), self.quoted(datum, matcher.at)?];
        matcher.steps.push(Step::Test(self.invoke_builtin("equal?", args, matcher.at)));
        Ok(())
    }

    /// The patterns of a list. Each of its tails may be a form of its own, as in `(a . ,b)`.
    fn list_pattern(
        &mut self,
        mut items: &[DatumId],
        tail: Option<DatumId>,
        mut value: BinderId,
        is_quoted: bool,
        matcher: &mut Matcher,
    ) -> Expanded<()> {
        while let [first, rest @ ..] = items {
            self.check_budget(*first)?;
            if tail.is_none() && self.pattern_form(*first, rest, value, is_quoted, matcher)? {
                return Ok(());
            }
            match rest.first().and_then(|&next| self.word(next)) {
                Some(mark @ ("..." | "___" | "..1")) => {
                    if mark == "..1" {
                        let enough = self.is_longer(value, rest.len() - 1, matcher.at);
                        matcher.steps.push(Step::Test(enough));
                    }
                    items = &rest[1..];
                    value = self.repeated(*first, value, items.len(), is_quoted, matcher)?;
                }
                Some("***") => return Err(self.unknown_pattern(rest[0])),
                _ => {
                    let [car, cdr] = self.halves(value, matcher);
                    self.element(*first, car, is_quoted, matcher)?;
                    (items, value) = (rest, cdr);
                }
            }
        }
        match tail {
            Some(tail) => self.element(tail, value, is_quoted, matcher)?,
            None => matcher.steps.push(Step::Test(self.ask("null?", &[value], matcher.at))),
        }
        Ok(())
    }

    /// Compiles `(head operand ...)` if `head` is one of the words of patterns, and tells if it is.
    fn pattern_form(
        &mut self,
        head: DatumId,
        operands: &[DatumId],
        value: BinderId,
        is_quoted: bool,
        matcher: &mut Matcher,
    ) -> Expanded<bool> {
        let at = matcher.at;
        match (is_quoted, self.word(head).unwrap_or_default(), operands) {
            (true, "unquote", &[inner]) => self.subpattern(inner, value, matcher)?,
            (true, _, []) if self.head_word(head) == Some("unquote-splicing") => {
                let Some(&[_, inner]) = self.list(head).as_deref() else { return Ok(false) };
                self.subpattern(inner, value, matcher)?;
            }
            (true, ..) => return Ok(false),
            (_, "quote", &[datum]) => self.literal(datum, value, matcher)?,
            (_, "quasiquote", &[inner]) => self.element(inner, value, true, matcher)?,
            (_, "and", all) => {
                all.iter().try_for_each(|&it| self.subpattern(it, value, matcher))?
            }
            (_, "or", any) => self.alternatives(any, value, matcher)?,
            (_, "not", [_, ..]) => {
                for &excluded in operands {
                    let next = self.temporary("otherwise", at);
                    let inner = self.apart(excluded, value, false, next, at)?;
                    let failure = self.jump(matcher.fail, &[], at);
                    matcher.steps.push(Step::Join(next, Vec::new(), self.around(inner, failure)));
                }
            }
            (_, "?", &[predicate, ref all @ ..]) => {
                let (operator, arg) = (self.pattern_operator(predicate)?, self.fetch(value, at));
                matcher.steps.push(Step::Test(self.invoke(
                    operator,
                    vec![arg],
                    self.at(predicate),
                )));
                all.iter().try_for_each(|&it| self.subpattern(it, value, matcher))?;
            }
            (_, "=", &[procedure, inner]) => {
                let (operator, arg) = (self.pattern_operator(procedure)?, self.fetch(value, at));
                let result = self.invoke(operator, vec![arg], self.at(procedure));
                let result = self.name_part(result, matcher);
                self.subpattern(inner, result, matcher)?;
            }
            (_, "$", &[name, ref fields @ ..]) => {
                self.record_pattern(name, fields, value, matcher)?
            }
            (_, "set!" | "get!", [_]) => return Err(self.unknown_pattern(head)),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn unknown_pattern(&self, word: DatumId) -> crate::error::Fault {
        let message = format!("patterns with {} are not supported", self.show(word));
        self.fault(word, message).because(Cause::Unsupported)
    }

    /// A pattern with a scope of its own.
    fn apart(
        &mut self,
        pattern: DatumId,
        value: BinderId,
        is_quoted: bool,
        fail: BinderId,
        at: At,
    ) -> Expanded<Matcher> {
        let (outer, mut inner) = (self.scopes.open(), Matcher::new(fail, at));
        self.element(pattern, value, is_quoted, &mut inner)?;
        self.scopes.close(outer);
        // The user's variable is the one that the whole pattern binds.
        for &(_, binder) in &inner.variables {
            self.module.binders[binder.0 as usize].origin = at.origin;
        }
        Ok(inner)
    }

    fn alternatives(
        &mut self,
        patterns: &[DatumId],
        value: BinderId,
        matcher: &mut Matcher,
    ) -> Expanded<()> {
        let (at, mut compiled, mut names) = (matcher.at, Vec::new(), Vec::<DatumId>::new());
        for &pattern in patterns {
            let next = self.temporary("next", at);
            let inner = self.apart(pattern, value, false, next, at)?;
            for &(name, _) in &inner.variables {
                self.budget.steps(names.len());
                if names.iter().all(|&other| self.identifier(other) != self.identifier(name)) {
                    names.push(name);
                }
            }
            compiled.push(inner);
        }
        let (matched, mut attempts) = (self.temporary("matched", at), Vec::new());
        for inner in compiled {
            self.budget.steps(names.len() * inner.variables.len());
            self.check_budget(patterns[0])?;
            let mut args = Vec::new();
            for &name in &names {
                let mut own = inner.variables.iter();
                args.push(match own.find(|it| self.identifier(it.0) == self.identifier(name)) {
                    Some(&(_, binder)) => self.fetch(binder, at),
                    None => self.constant(Constant::Boolean(false), at),
                });
            }
            let operator = self.fetch(matched, at);
            let success = self.invoke(operator, args, at);
            attempts.push((inner.fail, self.around(inner, success)));
        }
        let failure = self.jump(matcher.fail, &[], at);
        let start = self.in_turn(attempts, failure, at);
        let params: Vec<_> = names.iter().map(|_| self.temporary("part", at)).collect();
        matcher.steps.push(Step::Join(matched, params.clone(), start));
        (names.into_iter().zip(params))
            .try_for_each(|(name, it)| self.pattern_variable(name, it, matcher))
    }

    fn is_longer(&mut self, list: BinderId, count: usize, at: At) -> NodeId {
        if count == 0 {
            return self.ask("pair?", &[list], at);
        }
        let args =
            vec![self.fetch(list, at), self.constant(Constant::Number(count.to_string()), at)];
        self.invoke_builtin("%longer?", args, at)
    }

    /// Matches `pattern` to all but the `last` elements of `list`, and gives the rest of the list.
    fn repeated(
        &mut self,
        pattern: DatumId,
        list: BinderId,
        last: usize,
        is_quoted: bool,
        matcher: &mut Matcher,
    ) -> Expanded<BinderId> {
        let at = matcher.at;
        let [again, done, rest, left] =
            ["again", "done", "rest", "rest"].map(|name| self.temporary(name, at));
        let mut each = Matcher::new(matcher.fail, at);
        let [car, cdr] = self.halves(rest, &mut each);
        let inner = self.apart(pattern, car, is_quoted, matcher.fail, at)?;
        each.steps.extend(inner.steps);
        let temporaries = |this: &mut Self| -> Vec<_> {
            inner.variables.iter().map(|_| this.temporary("found", at)).collect()
        };
        let (so_far, results) = (temporaries(self), temporaries(self));
        let [mut first, mut next, mut finished] =
            [list, cdr, rest].map(|it| vec![self.fetch(it, at)]);
        for (&(_, item), &found) in inner.variables.iter().zip(&so_far) {
            first.push(self.constant(Constant::Null, at));
            next.push(self.ask("cons", &[item, found], at));
            finished.push(self.ask("reverse", &[found], at));
        }
        let [start, step, finish] =
            [(again, first), (again, next), (done, finished)].map(|(to, args)| {
                let operator = self.fetch(to, at);
                self.invoke(operator, args, at)
            });
        let (has_more, step) = (self.is_longer(rest, last, at), self.around(each, step));
        let body = self.node(Form::If(has_more, step, finish), at);
        let procedure = self.closure([&[rest], &so_far[..]].concat(), body, at);
        let statements = vec![Statement::Define(again, procedure), Statement::Evaluate(start)];
        let start = self.node(Form::Body(statements), at);
        matcher.steps.push(Step::Join(done, [&[left], &results[..]].concat(), start));
        for (&(name, _), result) in inner.variables.iter().zip(results) {
            self.pattern_variable(name, result, matcher)?;
        }
        Ok(left)
    }

    /// The procedure of a `?` or `=` pattern. The real `match` calls it, so it may be a macro.
    fn pattern_operator(&mut self, form: DatumId) -> Expanded<NodeId> {
        match self.identifier(form).map(|name| self.meaning(name)) {
            Some(Meaning::Macro(_)) => self.opaque(form, Writes::AfterSet),
            _ => self.expression(form),
        }
    }

    /// `($ name field ...)`. A type that `define-record-type` has not defined is unknown code.
    fn record_pattern(
        &mut self,
        name: DatumId,
        fields: &[DatumId],
        value: BinderId,
        matcher: &mut Matcher,
    ) -> Expanded<()> {
        let at = matcher.at;
        let known = match self.meaning(self.name(name)?) {
            Meaning::Variable(binder) => self.record_types.get(&binder).copied(),
            _ => None,
        };
        let known =
            known.filter(|it| fields.len() <= self.module.record_types[it.0.index()].fields.len());
        let call = |this: &mut Self, role| {
            let (procedure, spelled) = (this.temporary("procedure", at), this.spell(name));
            let definition = match known {
                Some((record_type, token)) => {
                    let procedure = RecordProcedure { name: spelled, record_type, token, role };
                    this.node(Form::RecordProcedure(Box::new(procedure)), at)
                }
                None => {
                    let name = this.constant(Constant::Symbol(spelled), at);
                    this.invoke_builtin("%unbound", vec![name], at)
                }
            };
            let call = Statement::Evaluate(this.jump(procedure, &[value], at));
            this.node(Form::Body(vec![Statement::Define(procedure, definition), call]), at)
        };
        matcher.steps.push(Step::Test(call(self, RecordRole::Predicate)));
        for (position, &pattern) in (0..).zip(fields) {
            let field = call(self, RecordRole::Accessor(position));
            let field = self.name_part(field, matcher);
            self.subpattern(pattern, field, matcher)?;
        }
        Ok(())
    }
}
