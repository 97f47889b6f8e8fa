//! Finds mistakes in templates, which may never be expanded in the code that is being checked.
//!
//! Only the parts of a template that are expressions whatever the macro is given are looked at.
//! Each unbound name and each call there is put in a procedure that nothing calls, with unknown
//! arguments, where the checks for unreached code find it.

use super::template::{Element, Template};
use crate::expand::build::At;
use crate::expand::scope::Meaning;
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::tree::{Form, NodeId, Statement};
use oaam_core::{Origin, Place};
use oaam_reader::datum::{DatumId, DatumKind, Identifier};
use rustc_hash::FxHashSet;

/// Deeper parts are not looked at.
const DEEPEST: usize = 200;

/// What the templates of one macro hold.
#[derive(Default)]
struct Uses {
    /// The identifiers that stand as expressions.
    references: Vec<DatumId>,
    /// Each call with its operator and its number of arguments.
    calls: Vec<(DatumId, DatumId, usize)>,
    /// The identifiers that stand anywhere else, and so may be bound by the expansion.
    others: FxHashSet<Identifier>,
    /// Whether a part is too deep to be looked at, and may bind any name.
    is_doubtful: bool,
}

impl Expander<'_, '_> {
    /// A statement that holds the uses in the macros of this top level, other than those that the
    /// nodes from `first_node` on have already.
    pub(in crate::expand) fn check_templates(
        &mut self,
        first_node: usize,
    ) -> Expanded<Option<Statement>> {
        let here = self.scopes.here.top;
        let own: Vec<_> = self
            .macros
            .iter()
            .filter(|it| it.environment.top == here && it.environment.depth == 0)
            .cloned()
            .collect();
        if own.is_empty() {
            return Ok(None);
        }
        let from_macros =
            self.module.nodes[first_node..].iter().filter(|it| it.origin == Origin::Macro);
        let mut seen: FxHashSet<Place> = from_macros.map(|node| node.place).collect();
        let mut thunks = Vec::new();
        for definition in own {
            let mut uses = Uses::default();
            for rule in &definition.rules {
                self.look_at(&rule.output.template, true, 0, &mut uses);
            }
            let is_free = |this: &Self, datum| {
                this.identifier(datum).is_some_and(|it| !uses.others.contains(&it))
            };
            for &name in &uses.references {
                if is_free(self, name) {
                    self.note_use(name);
                }
                let meaning = self.identifier(name).map(|name| self.meaning(name));
                let is_unbound = matches!(meaning, Some(Meaning::Unbound | Meaning::Unknown));
                if is_unbound && is_free(self, name) && seen.insert(self.data[name].place) {
                    let was_in_doubt = std::mem::replace(&mut self.in_doubt, uses.is_doubtful);
                    let reference = self.reference(name, self.in_template(name));
                    self.in_doubt = was_in_doubt;
                    thunks.push((reference?, self.at(name)));
                }
            }
            for &(call, operator, count) in &uses.calls {
                if is_free(self, operator) && seen.insert(self.data[call].place) {
                    thunks.push((self.trial_call(call, operator, count)?, self.at(call)));
                }
            }
        }
        let Some(&(_, at)) = thunks.first() else { return Ok(None) };
        let thunks = thunks.into_iter().map(|(body, at)| Statement::Evaluate(self.thunk(body, at)));
        let mut body: Vec<_> = thunks.collect();
        body.push(Statement::Evaluate(self.void(at)));
        Ok(Some(Statement::Evaluate(self.node(Form::Body(body), at.derived()))))
    }

    fn in_template(&self, datum: DatumId) -> At {
        At { origin: Origin::Macro, ..self.at(datum) }
    }

    fn trial_call(&mut self, call: DatumId, operator: DatumId, count: usize) -> Expanded<NodeId> {
        let (at, operator) =
            (self.in_template(call), self.reference(operator, self.in_template(operator))?);
        let args = (0..count).map(|_| self.invoke_builtin("%unknown", Vec::new(), at)).collect();
        Ok(self.node(Form::Call(operator, args), at))
    }

    fn look_at(&self, template: &Template, is_expression: bool, depth: usize, uses: &mut Uses) {
        match template {
            Template::Identifier(datum, _) if is_expression => uses.references.push(*datum),
            Template::Identifier(datum, _) => uses.others.extend(self.identifier(*datum)),
            Template::Sequence(..) if depth > DEEPEST => uses.is_doubtful = true,
            Template::Sequence(datum, elements, tail) => {
                let is_list = matches!(self.data[*datum].kind, DatumKind::List(..));
                let is_form = is_expression && is_list && !elements.is_empty();
                let first = if is_form {
                    self.look_at_operator(*datum, elements, tail.is_some(), uses)
                } else {
                    None
                };
                for (position, element) in
                    elements.iter().enumerate().skip(usize::from(first.is_some()))
                {
                    let is_operand = first.is_some_and(|first| position >= first);
                    self.look_at(&element.template, is_operand, depth + 1, uses);
                }
                tail.iter().for_each(|tail| self.look_at(tail, false, depth + 1, uses));
            }
            Template::Variable(_) | Template::Atom(_) => {}
        }
    }

    /// Notes the operator of `form`. Gives the position from which its elements are expressions,
    /// if we know that.
    fn look_at_operator(
        &self,
        form: DatumId,
        elements: &[Element],
        has_tail: bool,
        uses: &mut Uses,
    ) -> Option<usize> {
        use Syntax::*;
        let Template::Identifier(operator, _) = elements[0].template else { return None };
        let is_counted = !has_tail && elements.iter().all(|element| element.loops.is_empty());
        let is_list = |position: usize| {
            matches!(elements.get(position), Some(Element { template: Template::Sequence(..), .. }))
        };
        match self.meaning(self.identifier(operator)?) {
            Meaning::Syntax(And | Begin | If | Or | Set | Unless | When) => Some(1),
            Meaning::Syntax(Define | Lambda | LetStar | Letrec | LetrecStar) => Some(2),
            Meaning::Syntax(Let) => Some(if is_list(1) { 2 } else { 3 }),
            // To name these would make the whole program less certain.
            Meaning::Builtin(builtin)
                if builtin.is_any(&["eval", "load", "interaction-environment"]) =>
            {
                None
            }
            Meaning::Builtin(_) | Meaning::Declared(_) | Meaning::Variable(_) => {
                uses.calls.extend(is_counted.then_some((form, operator, elements.len() - 1)));
                Some(1)
            }
            Meaning::Unbound | Meaning::Unknown => {
                uses.references.push(operator);
                Some(elements.len())
            }
            _ => None,
        }
    }
}
