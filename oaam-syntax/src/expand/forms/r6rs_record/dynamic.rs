//! A type whose parent is known only when the program runs, as calls of the procedural layer.

use super::clauses::{Clauses, Parent};
use crate::expand::body::Step;
use crate::expand::build::At;
use crate::expand::{Expanded, Expander};
use crate::tree::Statement;
use oaam_core::Constant;

impl Expander<'_, '_> {
    pub(super) fn define_dynamic_type(
        &mut self,
        clauses: &Clauses,
        at: At,
        steps: &mut Vec<Step>,
    ) -> Expanded<()> {
        let (parent, inherited) = match clauses.parent {
            Parent::Named(name) => {
                let parent = self.evaluated("parent", name, steps);
                let args = vec![self.fetch(parent, at)];
                (parent, self.invoke_r6rs("descriptor-of", args, at))
            }
            Parent::Computed(of_type, of_constructor) => {
                let parent = self.evaluated("parent", of_type, steps);
                let inherited = self.evaluated("parent", of_constructor, steps);
                (parent, self.fetch(inherited, at))
            }
            Parent::None => unreachable!("a type without a parent is static"),
        };
        let protocol = clauses.protocol.map(|it| self.evaluated("protocol", it, steps));
        let name = self.spelling(clauses.name)?;
        let args = vec![
            self.constant(Constant::Symbol(name.clone()), at),
            self.fetch(parent, at),
            self.symbol_or_false(clauses.uid.clone(), at),
            self.constant(Constant::Boolean(clauses.is_sealed), at),
            self.constant(Constant::Boolean(clauses.is_opaque), at),
            self.field_specs(clauses, at),
            inherited,
            self.fetch_or_false(protocol, at),
        ];
        let (token, value) =
            (self.temporary(&name, at), self.invoke_r6rs("defined-type", args, at));
        steps.push(Step::Done(Statement::Define(token, value)));
        self.define_type_name(clauses, token, at, steps)?;

        let mut procedures = vec![
            (clauses.constructor, "defined-constructor", None),
            (clauses.predicate, "record-predicate", None),
        ];
        for (position, field) in clauses.fields.iter().enumerate() {
            procedures.push((field.accessor, "record-accessor", Some(position)));
            procedures.extend(field.modifier.map(|it| (it, "record-mutator", Some(position))));
        }
        for (name, maker, position) in procedures {
            let mut args = vec![self.fetch(token, at)];
            args.extend(position.map(|it| self.constant(Constant::Number(it.to_string()), at)));
            let value = self.invoke_r6rs(maker, args, at);
            self.define_named(name, value, at, steps)?;
        }
        Ok(())
    }
}
