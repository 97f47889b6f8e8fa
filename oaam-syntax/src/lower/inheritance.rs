//! The procedures of R6RS's static record types, which take the records of descendants too.
//!
//! The core program has no inheritance. A descendant has its ancestors' fields at their positions,
//! so an accessor tests for each descendant in turn, and leaves any other value to its own type's
//! operation, which fails as any record's does. Every record has its type's token in a last field.

use super::builder::At;
use super::{Instance, Lowering};
use crate::library::r6rs;
use crate::tree::{Module, RecordProcedure, RecordRole};
use oaam_core::*;
use std::collections::{BTreeMap, BTreeSet};

/// The static types of a program, each with its children.
#[derive(Default)]
pub(super) struct Hierarchy(BTreeMap<RecordTypeId, BTreeSet<RecordTypeId>>);

impl Hierarchy {
    pub fn of(module: &Module) -> Hierarchy {
        let mut children: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for child in module.binders.iter().filter_map(|it| it.static_type.as_deref()) {
            children.entry(child.record_type).or_default();
            let parent = child.parent.map(|token| &module.binders[token.0 as usize]);
            // Forms that share a uid may name different parents; the earlier ones cannot loop.
            if let Some(parent) = parent.and_then(|it| it.static_type.as_deref())
                && parent.record_type < child.record_type
            {
                children.entry(parent.record_type).or_default().insert(child.record_type);
            }
        }
        Hierarchy(children)
    }

    pub fn has(&self, record_type: RecordTypeId) -> bool {
        self.0.contains_key(&record_type)
    }

    pub fn types(&self) -> impl Iterator<Item = RecordTypeId> {
        self.0.keys().copied()
    }

    fn descendants(&self, ancestor: RecordTypeId) -> Vec<RecordTypeId> {
        let (mut found, mut pending) = (BTreeSet::new(), vec![ancestor]);
        while let Some(parent) = pending.pop() {
            pending.extend(self.0[&parent].iter().filter(|&&child| found.insert(child)));
        }
        Vec::from_iter(found)
    }
}

impl Lowering {
    /// Applies a predicate, an accessor or a modifier of a static type.
    pub(super) fn inherited_operation(
        &mut self,
        instance: &mut Instance,
        procedure: &RecordProcedure,
        args: Vec<Label>,
        at: At,
    ) -> Label {
        let own = procedure.record_type;
        let (others, is_generative) =
            (self.hierarchy.descendants(own), instance.usages.generative.contains(&own));
        let family = Filter::of_tags(others.iter().chain([&own]).map(|&it| Tag::Record(it)));
        let op = |record_type| match procedure.role {
            RecordRole::Accessor(field) => Some(Operator::GetField(record_type, field)),
            RecordRole::Modifier(field) => Some(Operator::SetField(record_type, field)),
            _ => None,
        };
        match op(own) {
            None if !is_generative => return self.out.is(&family, args[0], at),
            Some(op) if !is_generative && others.is_empty() => {
                return self.out.operation(op, args, at);
            }
            _ => {}
        }
        let vars: Vec<VarId> = args.iter().map(|_| self.out.temporary("argument")).collect();
        let operate = |this: &mut Self, record_type| {
            let args: Vec<_> = vars.iter().map(|&var| this.out.reference(var, at)).collect();
            match op(record_type) {
                Some(op) => this.out.operation(op, args, at),
                None => this.out.is(&family, args[0], at),
            }
        };
        let mut body = operate(self, own);
        if op(own).is_some() {
            body = self.by_type(vars[0], &others, body, at, operate);
        }
        if is_generative {
            let last = self.token_in(vars[0], own, at);
            let token = |this: &mut Self, record_type| this.token_in(vars[0], record_type, at);
            let carried = self.by_type(vars[0], &others, last, at, token);
            let expected = self.variable(instance, procedure.token);
            let args = vec![carried, self.out.reference(expected, at)];
            let matches = self.apply_builtin(r6rs::record_procedure("descends?"), args, at);
            body = self.if_same_type(procedure, body, matches, at);
        }
        self.out.bind(vars.into_iter().zip(args).collect(), body, at)
    }

    /// The token of `value` if it is a record of a static type, and else `#f`.
    pub(super) fn record_token(&mut self, value: Label, at: At) -> Label {
        let (record, types) =
            (self.out.temporary("argument"), Vec::from_iter(self.hierarchy.types()));
        let none = self.out.atom(Constant::Boolean(false), at);
        let token = |this: &mut Self, record_type| this.token_in(record, record_type, at);
        let body = self.by_type(record, &types, none, at, token);
        self.out.bind(vec![(record, value)], body, at)
    }

    fn token_in(&mut self, record: VarId, record_type: RecordTypeId, at: At) -> Label {
        let last = self.out.program[record_type].fields.len() as u32 - 1;
        let record = self.out.reference(record, at);
        self.out.operation(Operator::GetField(record_type, last), vec![record], at)
    }

    /// What `case` makes for the one of `types` that `record` has, or else `otherwise`.
    fn by_type(
        &mut self,
        record: VarId,
        types: &[RecordTypeId],
        otherwise: Label,
        at: At,
        case: impl Fn(&mut Self, RecordTypeId) -> Label,
    ) -> Label {
        types.iter().fold(otherwise, |rest, &record_type| {
            let tested = self.out.reference(record, at);
            let test = self.out.is(&Filter::of_tags([Tag::Record(record_type)]), tested, at);
            let then = case(self, record_type);
            self.out.branch(test, then, rest, at)
        })
    }
}
