//! What the text of a form says about the top-level variables, before it is expanded: which it
//! uses, which it puts in the code that it makes, and which it may change.

use super::helpers::{Needs, Scanned};
use crate::expand::Expander;
use crate::expand::body::Step;
use crate::expand::scope::{Environment, Meaning};
use crate::library::Syntax;
use crate::tree::BinderId;
use oaam_reader::datum::{DatumId, DatumKind, Symbol};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The names in some code. A local variable may be mistaken for the top-level one of its name.
#[derive(Default)]
pub(super) struct Mentions {
    used: Vec<BinderId>,
    /// Those in its quotations and templates.
    quoted: Vec<(Symbol, Meaning)>,
    assigned: Vec<BinderId>,
    /// Whether it has a `set!` of any variable.
    assigns: bool,
    /// Whether it has another name that ends in `!`.
    mutates: bool,
}

impl Expander<'_, '_> {
    fn mentions(&mut self, forms: Vec<DatumId>, home: Environment) -> Mentions {
        use Syntax::*;
        let (mut found, mut seen) = (Mentions::default(), FxHashSet::default());
        let meaning = |datum| Some(self.look_up(self.identifier(datum)?, home).meaning);
        let mut pending: Vec<_> = forms.into_iter().map(|form| (form, false)).collect();
        while let Some((datum, is_quoted)) = pending.pop() {
            let (items, tail) = match self.data[datum].kind {
                _ if !seen.insert((datum, is_quoted)) => continue,
                DatumKind::List(items, tail) => (&self.data[items], tail),
                DatumKind::Vector(items) => (&self.data[items], None),
                DatumKind::Identifier(name) => {
                    match self.look_up(name, home).meaning {
                        meaning if is_quoted => found.quoted.push((name.symbol, meaning)),
                        Meaning::Syntax(Set) => found.assigns = true,
                        meaning => {
                            found.mutates |= self.data[name.symbol].ends_with('!');
                            found.used.extend(meaning.variable());
                        }
                    }
                    continue;
                }
                _ => continue,
            };
            let is_quoted = match items.first().and_then(|&head| meaning(head)) {
                Some(Meaning::Syntax(Quote | Quasiquote | SyntaxTemplate | Quasisyntax)) => true,
                Some(Meaning::Syntax(Unquote | UnquoteSplicing | Unsyntax | UnsyntaxSplicing)) => {
                    false
                }
                Some(Meaning::Syntax(Set)) if !is_quoted => {
                    found.assigned.extend(items.get(1).and_then(|&it| meaning(it)?.variable()));
                    false
                }
                _ => is_quoted,
            };
            pending.extend(items.iter().chain(&tail).map(|&part| (part, is_quoted)));
        }
        self.budget.steps(seen.len());
        found.used.sort_unstable_by_key(|binder| binder.0);
        found.used.dedup();
        found
    }

    fn mentions_at(&mut self, position: usize) -> Rc<Mentions> {
        let helpers = &self.procedural.helpers;
        let Scanned { steps, home, mentions, .. } = &helpers.forms[position];
        if let Some(mentions) = mentions {
            return mentions.clone();
        }
        let defined = steps.iter().flat_map(Step::defined);
        let again: Vec<_> = defined.filter(|it| helpers.definitions[it] != position).collect();
        let mut mentions = self.mentions(steps.iter().filter_map(Step::source).collect(), *home);
        mentions.used.extend(&again);
        mentions.assigned.extend(again);
        self.procedural.helpers.forms[position].mentions.insert(Rc::new(mentions)).clone()
    }

    /// Those of the transformer `spec`, and of each definition that it leads to.
    fn mentions_from(&mut self, spec: DatumId, home: Environment) -> Vec<Rc<Mentions>> {
        let mut all = vec![Rc::new(self.mentions(vec![spec], home))];
        let (mut next, mut seen) = (0, FxHashSet::default());
        while let Some(mentions) = all.get(next).cloned() {
            for binder in &mentions.used {
                let definition = self.procedural.helpers.definitions.get(binder).copied();
                all.extend(definition.filter(|&it| seen.insert(it)).map(|it| self.mentions_at(it)));
            }
            self.budget.steps(mentions.used.len());
            next += 1;
        }
        all
    }

    /// The names that the transformer `spec` may put in its results.
    pub(super) fn quoted_by(&mut self, spec: DatumId, home: Environment) -> Vec<(Symbol, Meaning)> {
        self.mentions_from(spec, home).iter().flat_map(|it| it.quoted.iter().copied()).collect()
    }

    /// Whether the transformer `spec` may change a top-level variable, or what one holds.
    pub(super) fn changes_state(&mut self, spec: DatumId, home: Environment) -> bool {
        self.mentions_from(spec, home)
            .iter()
            .any(|mentions| mentions.used.iter().any(|&binder| self.may_change(mentions, binder)))
    }

    /// Whether code with these `mentions`, which uses `binder`, may change it or what it holds.
    fn may_change(&mut self, mentions: &Mentions, binder: BinderId) -> bool {
        let definition = |this: &Self, it| this.procedural.helpers.definitions.get(it).copied();
        let Some(position) = definition(self, &binder) else { return false };
        if mentions.assigned.contains(&binder) {
            return true;
        }
        let scanned = &self.procedural.helpers.forms[position];
        let is_constant = |form| {
            self.head(form).is_none_or(|head| self.word(head) == Some("quote"))
                && self.identifier(form).is_none()
        };
        if scanned.is_inert || scanned.steps.iter().filter_map(Step::source).all(is_constant) {
            return false;
        }
        // It may be a closure that changes its own variables, or be passed to a procedure.
        let own = self.mentions_at(position);
        let callees: Vec<_> = mentions.used.iter().filter_map(|it| definition(self, it)).collect();
        mentions.mutates
            || own.assigns
            || callees.into_iter().any(|it| self.mentions_at(it).mutates)
    }

    /// The forms among the first `count`, and not yet needed, that may change what is needed.
    pub(super) fn effects_on(&mut self, needs: &Needs, count: usize) -> Vec<usize> {
        if needs.variables.is_empty() {
            return Vec::new();
        }
        for position in self.procedural.helpers.indexed..count {
            let mentions = self.mentions_at(position);
            let helpers = &mut self.procedural.helpers;
            for &binder in &mentions.used {
                helpers.named_by.entry(binder).or_default().push(position);
            }
            helpers.indexed = position + 1;
        }
        let named_by = |this: &mut Self, binder| {
            let all = this.procedural.helpers.named_by.get(&binder).cloned().unwrap_or_default();
            this.budget.steps(1 + all.len() / 8);
            all.into_iter().filter(move |&position| position < count)
        };
        let mut pending = Vec::new();
        for binder in needs.variables.iter().copied().map(BinderId) {
            for position in named_by(self, binder) {
                let mentions = self.mentions_at(position);
                pending.extend(self.may_change(&mentions, binder).then_some(position));
            }
        }
        let (mut effects, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(position) = pending.pop() {
            if !seen.insert(position) {
                continue;
            }
            let helpers = &self.procedural.helpers;
            let scanned = &helpers.forms[position];
            let defined: Vec<_> = scanned.steps.iter().flat_map(Step::defined).collect();
            let is_redefinition = defined.iter().any(|it| helpers.definitions[it] != position);
            let is_run = scanned.home.depth == 0 && (!scanned.is_inert || is_redefinition);
            effects.extend((is_run && !needs.forms.contains(&position)).then_some(position));
            for binder in defined {
                pending.extend(named_by(self, binder));
            }
        }
        effects
    }
}
