//! The constructor of a static type, from its protocol and those of its ancestors.
//!
//! Each protocol is given a procedure that takes the fields of its own type, after the arguments of
//! the parent's constructor. So the fields are gathered from the youngest type to the oldest, in
//! the parameters of nested procedures, and the innermost makes the record.

use crate::expand::build::At;
use crate::expand::{Expanded, Expander};
use crate::tree::{BinderId, NodeId, RecordRole, StaticType};
use oaam_reader::datum::DatumId;

/// The constructor that is being made.
#[derive(Clone, Copy)]
struct Goal {
    of: StaticType,
    name: DatumId,
    at: At,
}

impl Expander<'_, '_> {
    /// The constructor of the type `of`, which will be called `name`.
    pub(super) fn constructor_of(&mut self, of: StaticType, name: DatumId) -> Expanded<NodeId> {
        if !self.has_protocols(of) {
            return Ok(self.plain_constructor(of, self.spelling(name)?, self.at(name)));
        }
        self.constructor_at(Goal { of, name, at: self.at(name).derived() }, of, &[])
    }

    /// A procedure of a token and all the fields, which makes a record that carries that token.
    pub(super) fn maker(&mut self, of: StaticType, at: At) -> NodeId {
        let (token, fields) =
            (self.temporary("token", at), self.field_variables(self.field_count(of), at));
        self.module.binders[token.0 as usize].static_type = Some(Box::new(of));
        let record = self.construct(StaticType { token, ..of }, &fields, at);
        self.closure([vec![token], fields].concat(), record, at)
    }

    /// What the procedural layer takes to make the same constructor.
    pub(super) fn constructor_descriptor(
        &mut self,
        of: StaticType,
        name: DatumId,
    ) -> Expanded<NodeId> {
        let at = self.at(name).derived();
        // Without a descriptor a parent has the default protocol.
        let parent = match self.parent_of(of).filter(|&it| self.has_protocols(it)) {
            Some(parent) => self.descend(name, |this| this.constructor_descriptor(parent, name))?,
            None => self.fetch_or_false(None, at),
        };
        let args = vec![self.fetch(of.token, at), parent, self.fetch_or_false(of.protocol, at)];
        Ok(self.invoke_r6rs("make-constructor-descriptor", args, at))
    }

    fn has_protocols(&mut self, of: StaticType) -> bool {
        let lineage = std::iter::successors(Some(of), |&it| self.parent_of(it));
        let (steps, found) = lineage
            .fold((0, false), |(steps, found), it| (steps + 1, found || it.protocol.is_some()));
        self.budget.steps(steps);
        found
    }

    /// The constructor of the ancestor `level`, but making a record of the goal's type. The fields
    /// that come after those of `level` are in the variables `later`.
    fn constructor_at(
        &mut self,
        goal: Goal,
        level: StaticType,
        later: &[BinderId],
    ) -> Expanded<NodeId> {
        let (at, count) = (goal.at, self.inherited_count(level));
        let own = self.field_variables(self.field_count(level) - count, at);
        let known = [&own[..], later].concat();
        let parent = self.parent_of(level);
        let parent_constructor = match parent.filter(|&it| self.has_protocols(it)) {
            Some(it) => {
                Some(self.descend(goal.name, |this| this.constructor_at(goal, it, &known))?)
            }
            None => None,
        };
        let new = match (level.protocol, parent_constructor) {
            // Only the parent's protocol knows how many arguments it takes.
            (Some(_), Some(constructor)) => {
                let pass = self.temporary("pass", at);
                let operator = self.fetch(pass, at);
                let record = self.invoke(operator, vec![constructor], at);
                let takes_own = self.closure(own, record, at);
                let finish = self.closure(vec![pass], takes_own, at);
                self.invoke_r6rs("defer-call", vec![finish], at)
            }
            (protocol, constructor) => {
                let inherited = self.field_variables(count, at);
                let record = match constructor {
                    Some(constructor) => {
                        let args = inherited.iter().map(|&it| self.fetch(it, at)).collect();
                        self.invoke(constructor, args, at)
                    }
                    None => self.construct(goal.of, &[&inherited[..], &known].concat(), at),
                };
                if protocol.is_some() && parent.is_some() {
                    let takes_own = self.closure(own, record, at);
                    self.closure(inherited, takes_own, at)
                } else {
                    self.closure([inherited, own].concat(), record, at)
                }
            }
        };
        let Some(protocol) = level.protocol else { return Ok(new) };
        let operator = self.fetch(protocol, at);
        Ok(self.invoke(operator, vec![new], at))
    }

    fn plain_constructor(&mut self, of: StaticType, name: String, at: At) -> NodeId {
        let role = RecordRole::Constructor((0..self.field_count(of)).collect());
        self.static_procedure(of, name, role, at)
    }

    fn construct(&mut self, of: StaticType, fields: &[BinderId], at: At) -> NodeId {
        let name = format!("make-{}", self.module.record_types[of.record_type.index()].name);
        let operator = self.plain_constructor(of, name, at);
        let args = fields.iter().map(|&field| self.fetch(field, at)).collect();
        self.invoke(operator, args, at)
    }

    fn field_variables(&mut self, count: u32, at: At) -> Vec<BinderId> {
        (0..count).map(|_| self.temporary("field", at)).collect()
    }
}
