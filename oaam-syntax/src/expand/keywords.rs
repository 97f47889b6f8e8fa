//! Finds the calls that give a procedure a keyword that it refuses.
//!
//! A rest list holds the keywords of all calls together, so the analysis could not tell which call
//! is at fault. Where the operator is a variable with one definition, the text tells.

use super::Expander;
use crate::tree::{BinderId, Form, NodeId, Statement};
use oaam_core::{Constant, Subject};
use rustc_hash::FxHashMap;

/// The keywords that a clause takes, by its rest parameter.
pub(super) type Keywords = FxHashMap<BinderId, Vec<String>>;

impl Expander<'_, '_> {
    pub(super) fn settle_keywords(&mut self) {
        if self.keywords.is_empty() {
            return;
        }
        let (values, mut refused) = (self.sole_values(), Vec::new());
        let form = |node: NodeId| &self.module.nodes[node.0 as usize].form;
        let keyword = |&node: &NodeId| match form(node) {
            Form::Constant(id) => match &self.module.constants[id.index()] {
                Constant::Keyword(name) => Some(name),
                _ => None,
            },
            _ => None,
        };
        for node in &self.module.nodes {
            if let Form::Call(operator, args) = &node.form
                && let &Form::Variable(binder) = form(*operator)
                && let Some(&Some(value)) = values.get(&binder)
                && let Form::Lambda(_, clauses) = form(value)
                && let [clause] = &clauses[..]
                && let Some(known) = clause.rest.and_then(|rest| self.keywords.get(&rest))
            {
                let rest = args.iter().skip(clause.params.len());
                let keys = rest.skip_while(|arg| keyword(arg).is_none()).step_by(2);
                let mut keys = keys.map_while(|arg| Some((*arg, keyword(arg)?)));
                refused.extend(keys.find(|(_, name)| !known.contains(name)).map(|(arg, name)| {
                    let procedure = self.module.binders[binder.0 as usize].name.clone();
                    (
                        arg,
                        Subject::UnknownKeyword {
                            procedure,
                            name: name.clone(),
                            known: known.clone(),
                        },
                    )
                }));
            }
        }
        for (arg, subject) in refused {
            self.module.nodes[arg.0 as usize].form = Form::Unbound(Box::new(subject));
        }
    }

    /// The value that each defined variable has, unless it is given several.
    fn sole_values(&self) -> FxHashMap<BinderId, Option<NodeId>> {
        let mut values = FxHashMap::default();
        let mut give =
            |binder, value| _ = values.entry(binder).and_modify(|it| *it = None).or_insert(value);
        let mut statements = vec![&self.module.body];
        for node in &self.module.nodes {
            match &node.form {
                Form::Body(body) => statements.push(body),
                Form::Set(binder, _) => give(*binder, None),
                _ => {}
            }
        }
        for statement in statements.into_iter().flatten() {
            if let &Statement::Define(binder, value) = statement {
                give(binder, Some(value));
            }
        }
        values
    }
}
