//! `syntax-case`, `syntax` and `quasisyntax`, and `syntax-parameterize`.
//!
//! The patterns and templates are those of `syntax-rules`. They stay with the expander: the code
//! that these forms become asks it to match or fill one, by its number. A pattern variable is an
//! ordinary variable, which holds a list for each of its ellipses.

use super::Notation;
use super::pattern::{Matched, Pattern, Variable, Variables};
use super::template::{Output, Template};
use crate::error::Fault;
use crate::expand::build::At;
use crate::expand::parts::Special;
use crate::expand::procedural::Exposure;
use crate::expand::scope::{Environment, Mark, Meaning};
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::tree::{BinderId, Form, NodeId};
use oaam_core::Constant;
use oaam_reader::datum::{Datum, DatumId, DatumKind, Identifier};
use oaam_reader::exchange::Term;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The patterns and templates of the code that has been expanded for the evaluator, each with
/// where that code stands. They refer to data, which are therefore pinned.
#[derive(Default)]
pub(in crate::expand) struct Cases {
    /// With the number of its variables.
    patterns: Vec<Rc<(Pattern, usize, Environment)>>,
    /// With the number of ellipses of each of its variables.
    templates: Vec<Rc<(Output, Vec<usize>, Environment)>>,
    /// The ellipses of each pattern variable that is in scope.
    variables: FxHashMap<BinderId, Vec<DatumId>>,
}

/// The variables of a template, with the code for the value of each slot.
#[derive(Default)]
struct Slots {
    variables: Variables,
    values: Vec<NodeId>,
    depths: Vec<usize>,
}

impl Slots {
    fn add(&mut self, name: Identifier, ellipses: Vec<DatumId>, value: NodeId) {
        self.depths.push(ellipses.len());
        self.variables.insert(name, Variable { slot: self.values.len(), ellipses });
        self.values.push(value);
    }
}

impl Expander<'_, '_> {
    pub(in crate::expand) fn syntax_case(&mut self, special: &Special) -> Expanded<NodeId> {
        let [subject, literals, ref clauses @ ..] = special.args[..] else {
            return Err(self.malformed(special, special.form));
        };
        let literals = self.list_in(special, literals)?.into_iter().map(|it| self.name(it));
        let notation = Notation { literals: literals.collect::<Expanded<_>>()?, ellipsis: None };
        let at = special.at.derived();
        let (value, subject) = (self.expression(subject)?, self.temporary("subject", at));
        let mut tried = Vec::new();
        for &clause in clauses {
            let parts = self.list_in(special, clause)?;
            let ([pattern, _] | [pattern, _, _]) = parts[..] else {
                return Err(self.malformed(special, clause));
            };
            let (pattern, variables) = self.compile_whole_pattern(pattern, &notation)?;
            let mut variables: Vec<_> = variables.into_iter().collect();
            variables.sort_by_key(|(_, variable)| variable.slot);
            let number = self.procedural.home.map(|home| {
                self.budget.pin();
                self.cases.patterns.push(Rc::new((pattern, variables.len(), home)));
                self.cases.patterns.len() - 1
            });
            let (outer, mut binders) = (self.scopes.open(), Vec::new());
            for (name, variable) in variables {
                let binder = self.binder(self.data[name.symbol].into(), at);
                self.scopes.bind(name, Meaning::Variable(binder));
                self.cases.variables.insert(binder, variable.ellipses);
                binders.push(binder);
            }
            let code = self.expressions(&parts[1..]);
            self.scopes.close(outer);
            binders.iter().for_each(|binder| _ = self.cases.variables.remove(binder));
            tried.push((number, binders, code?));
        }
        let unmatched = self.fetch(subject, at);
        let mut rest = self.invoke_builtin("%mismatch", vec![unmatched], at);
        for (number, binders, code) in tried.into_iter().rev() {
            let (found, operand) = (self.temporary("match", at), self.fetch(subject, at));
            let request = self.request("match", number, vec![operand], at);
            let slot = |this: &mut Self, position: usize| {
                let position = this.constant(Constant::Number(position.to_string()), at);
                let found = this.fetch(found, at);
                this.invoke_builtin("%slot", vec![found, position], at)
            };
            let bindings =
                binders.into_iter().zip(1..).map(|(it, n)| (it, slot(self, n))).collect();
            let mut test = slot(self, 0);
            if let [fender, _] = code[..] {
                let no = self.constant(Constant::Boolean(false), at);
                test = self.node(Form::If(test, fender, no), at);
            }
            let choice = self.node(Form::If(test, code[code.len() - 1], rest), at);
            let body = self.node(Form::Let(bindings, choice), at);
            rest = self.node(Form::Let(vec![(found, request)], body), at);
        }
        Ok(self.node(Form::Let(vec![(subject, value)], rest), special.at))
    }

    /// Code that asks about the pattern or template `number`. Outside a transformer it has none.
    fn request(&mut self, name: &str, number: Option<usize>, more: Vec<NodeId>, at: At) -> NodeId {
        let name = self.constant(Constant::Symbol(name.to_owned()), at);
        let number = number.map_or(Constant::Boolean(false), |it| Constant::Number(it.to_string()));
        let operands = [vec![self.constant(number, at)], more].concat();
        let operands = self.invoke_builtin("list", operands, at);
        self.invoke_builtin("%ask", vec![name, operands], at)
    }

    /// `syntax` or `quasisyntax`.
    pub(in crate::expand) fn syntax_template(&mut self, special: &Special) -> Expanded<NodeId> {
        let (mut slots, at) = (Slots::default(), special.at.derived());
        let level = (special.syntax == Syntax::Quasisyntax).then_some(1);
        let template = self.gather_slots(self.only_operand(special)?, level, &mut slots)?;
        let output = self.compile_template(template, &Notation::default(), &slots.variables)?;
        let Slots { values, depths, .. } = slots;
        if let (Template::Variable(_), &[only]) = (&output.template, &values[..]) {
            return Ok(only);
        }
        let number = self.procedural.home.map(|home| {
            self.budget.pin();
            self.cases.templates.push(Rc::new((output, depths, home)));
            self.cases.templates.len() - 1
        });
        Ok(self.request("fill", number, values, at))
    }

    /// Gives each pattern variable in `datum` a slot, and each unquotation, which it replaces by
    /// a new variable. `level` counts the `quasisyntax` forms that have not been unquoted.
    fn gather_slots(
        &mut self,
        datum: DatumId,
        level: Option<usize>,
        slots: &mut Slots,
    ) -> Expanded<DatumId> {
        let (mut items, mut tail) = match self.data[datum].kind {
            DatumKind::List(items, tail) => (self.data[items].to_vec(), tail),
            DatumKind::Vector(items) => (self.data[items].to_vec(), None),
            DatumKind::Identifier(name) if !slots.variables.contains_key(&name) => {
                if let Meaning::Variable(binder) = self.meaning(name)
                    && let Some(ellipses) = self.cases.variables.get(&binder).cloned()
                {
                    slots.add(name, ellipses, self.fetch(binder, self.at(datum)));
                }
                return Ok(datum);
            }
            _ => return Ok(datum),
        };
        let is_list = matches!(self.data[datum].kind, DatumKind::List(..));
        let mut inner = level;
        // `(a . #,b)` is the same list as `(a unsyntax b)`.
        if let (Some(level), &[ref before @ .., marker, operand], None, true) =
            (level, &items[..], tail, is_list)
        {
            match self.syntax(marker) {
                Some(Syntax::Unsyntax) if level == 1 => {
                    let variable = self.unquotation(operand, None, slots)?;
                    if before.is_empty() {
                        return Ok(variable);
                    }
                    (items, tail) = (before.to_vec(), Some(variable));
                }
                Some(Syntax::UnsyntaxSplicing) if level == 1 => {
                    return Err(self.fault(marker, "`#,@` must be an element of a list or vector"));
                }
                Some(Syntax::Unsyntax | Syntax::UnsyntaxSplicing) => inner = Some(level - 1),
                Some(Syntax::Quasisyntax) => inner = Some(level + 1),
                _ => {}
            }
        }
        self.descend(datum, |this| {
            let mut parts = Vec::new();
            for (position, &item) in items.iter().enumerate() {
                let level = if position + 1 == items.len() { inner } else { level };
                let marker = this.head(item).filter(|_| level == Some(1));
                match (marker.and_then(|marker| this.syntax(marker)), this.list(item)) {
                    (Some(marker @ (Syntax::Unsyntax | Syntax::UnsyntaxSplicing)), Some(form)) => {
                        for &operand in &form[1..] {
                            let ellipsis = (marker == Syntax::UnsyntaxSplicing)
                                .then(|| this.core_identifier("...", this.data[item]));
                            parts.push(this.unquotation(operand, ellipsis, slots)?);
                            parts.extend(ellipsis);
                        }
                    }
                    _ => parts.push(this.gather_slots(item, level, slots)?),
                }
            }
            let tail = tail.map(|tail| this.gather_slots(tail, level, slots)).transpose()?;
            if level.is_none() {
                return Ok(datum);
            }
            let parts = this.add_items(&parts);
            let kind =
                if is_list { DatumKind::List(parts, tail) } else { DatumKind::Vector(parts) };
            Ok(this.add_datum(Datum { kind, ..this.data[datum] }))
        })
    }

    /// A new variable of the template, for the value of `operand`.
    fn unquotation(
        &mut self,
        operand: DatumId,
        ellipsis: Option<DatumId>,
        slots: &mut Slots,
    ) -> Expanded<DatumId> {
        let value = self.expression(operand)?;
        let variable = self.core_identifier("%unquoted", self.data[operand]);
        slots.add(self.name(variable)?, Vec::from_iter(ellipsis), value);
        Ok(variable)
    }

    /// A vector of whether `subject` matches the pattern `number`, and of its variables' values.
    pub(in crate::expand) fn match_clause(
        &mut self,
        number: usize,
        subject: DatumId,
        how: Exposure,
    ) -> Expanded<Term> {
        let (pattern, count, home) = &*self.cases.patterns[number].clone();
        let mut slots = vec![Matched::Nothing; *count];
        let matches = self.matches(pattern, subject, *home, &mut slots)?;
        let mut answer = vec![matches.into()];
        for slot in &slots {
            answer.push(self.matched_term(if matches { slot } else { &Matched::Nothing }, how)?);
        }
        Ok(Term::Vector(answer))
    }

    fn matched_term(&mut self, matched: &Matched, how: Exposure) -> Expanded<Term> {
        let items: Expanded<_> = match *matched {
            Matched::Nothing => return Ok(false.into()),
            Matched::One(datum) => return self.term(datum, how),
            Matched::Run(run) => {
                (0..run.len()).map(|n| self.term(self.data[run][n], how)).collect()
            }
            Matched::Many(ref all) => all.iter().map(|it| self.matched_term(it, how)).collect(),
        };
        items.map(Term::list)
    }

    /// The template `number` with these `values` of its variables, for the macro call `call`.
    pub(in crate::expand) fn fill_template(
        &mut self,
        number: usize,
        values: &[DatumId],
        mark: Mark,
        call: DatumId,
    ) -> Expanded<DatumId> {
        let (output, depths, home) = &*self.cases.templates[number].clone();
        let slots = values.iter().zip(depths).map(|(&value, &depth)| self.as_matched(value, depth));
        let mut slots = slots.collect::<Expanded<Vec<_>>>()?;
        slots.resize(output.slot_count, Matched::Nothing);
        let names = output.identifiers.iter();
        let aliases = names.map(|&name| self.marked_alias(mark, name, *home)).collect();
        self.transcribe_with(output, slots, aliases, call)
    }

    fn as_matched(&self, value: DatumId, depth: usize) -> Result<Matched, Fault> {
        match (depth, self.data[value].kind) {
            (0, _) => Ok(Matched::One(value)),
            (1, DatumKind::List(items, None)) => Ok(Matched::Run(items)),
            (_, DatumKind::List(items, None)) => {
                let all = self.data[items].iter().map(|&item| self.as_matched(item, depth - 1));
                all.collect::<Expanded<_>>().map(Matched::Many)
            }
            _ => {
                Err(self
                    .fault(value, format!("it splices {}, which is not a list", self.show(value))))
            }
        }
    }

    /// Expansion is depth-first, so a macro is simply replaced while the body is expanded.
    pub(in crate::expand) fn syntax_parameterize(&mut self, special: &Special) -> Expanded<NodeId> {
        let (bindings, body) = self.first_and_body(special)?;
        let (mut replaced, mut shadowed) = (Vec::new(), Vec::new());
        for (name, spec) in self.pairs_in(special, bindings)? {
            let name = self.name(name)?;
            let (old, new) = (self.meaning(name), self.transformer(spec)?);
            match (self.compiled(old)?, self.compiled(new)?) {
                (Meaning::Macro(old), Meaning::Macro(new)) => {
                    replaced.push((old as usize, self.macros[new as usize].clone()));
                }
                _ => shadowed.push((name, new)),
            }
        }
        let outer = self.scopes.open();
        shadowed.into_iter().for_each(|(name, meaning)| self.scopes.bind(name, meaning));
        replaced.iter_mut().for_each(|(index, it)| std::mem::swap(&mut self.macros[*index], it));
        let body = self.sequence(body, special.at);
        replaced.into_iter().rev().for_each(|(index, old)| self.macros[index] = old);
        self.scopes.close(outer);
        body
    }
}
