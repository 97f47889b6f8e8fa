//! The procedures of record types.
//!
//! A definition makes a new type each time that it runs. If that may be more than once, because it
//! is inside a procedure or a continuation may come back to it, its records carry the type's token
//! in a last, extra field, which its procedures compare with their own.

use super::builder::At;
use super::builtins::builtin;
use super::inheritance::Hierarchy;
use super::{Instance, Lowering, Usages};
use crate::tree::{RecordProcedure, RecordRole};
use oaam_core::*;

pub(super) fn add_token_fields(program: &mut Program, usages: &Usages, hierarchy: &Hierarchy) {
    let generative = usages.generative.iter().copied().filter(|&it| !hierarchy.has(it));
    for record_type in generative.chain(hierarchy.types()) {
        program[record_type].fields.push("%type".into());
    }
}

impl Lowering {
    /// The procedure as a value.
    pub(super) fn record_procedure(
        &mut self,
        instance: &mut Instance,
        procedure: &RecordProcedure,
        at: At,
    ) -> Label {
        let inside = self.use_at(&procedure.name, None, at);
        let clause = self.clause_around(procedure.arity(), inside, |this, args| {
            this.record_operation(instance, procedure, args, inside)
        });
        let (name, clauses) = (Some(procedure.name.clone()), vec![clause]);
        self.out.lambda(Lambda { name, place: at.place, origin: Origin::Derived, clauses }, at)
    }

    /// Applies the procedure to as many arguments as it takes.
    pub(super) fn record_operation(
        &mut self,
        instance: &mut Instance,
        procedure: &RecordProcedure,
        args: Vec<Label>,
        at: At,
    ) -> Label {
        let record_type = match instance.serves {
            Some(_) => {
                self.library_record(&instance.module.record_types[procedure.record_type.index()])
            }
            None => procedure.record_type,
        };
        let is_generative =
            instance.serves.is_none() && instance.usages.generative.contains(&record_type);
        let is_static = self.hierarchy.has(record_type);
        let token = (is_generative || is_static).then(|| self.variable(instance, procedure.token));
        let op = match &procedure.role {
            RecordRole::Constructor(fields) => {
                return self.construct(record_type, fields, args, token, at);
            }
            _ if is_static => return self.inherited_operation(instance, procedure, args, at),
            RecordRole::Predicate => {
                Operator::Is(self.out.filter(&Filter::of_tags([Tag::Record(record_type)])))
            }
            RecordRole::Accessor(field) => Operator::GetField(record_type, *field),
            RecordRole::Modifier(field) => Operator::SetField(record_type, *field),
        };
        let Some(token) = token else { return self.out.operation(op, args, at) };

        let (bindings, args) = self.name_all(args, at);
        let operation = self.out.operation(op, args, at);
        let last = self.out.program[record_type].fields.len() as u32 - 1;
        let record = self.out.reference(bindings[0].0, at);
        let carried = self.out.operation(Operator::GetField(record_type, last), vec![record], at);
        let own = self.out.reference(token, at);
        let matches = self.out.primitive("eq?", vec![carried, own], at);
        let body = self.if_same_type(procedure, operation, matches, at);
        self.out.bind(bindings, body, at)
    }

    /// Makes `operation` depend on whether the record's token `matches` that of the procedure.
    pub(super) fn if_same_type(
        &mut self,
        procedure: &RecordProcedure,
        operation: Label,
        matches: Label,
        at: At,
    ) -> Label {
        if let RecordRole::Predicate = procedure.role {
            let no = self.out.atom(Constant::Boolean(false), at);
            return self.out.branch(operation, matches, no, at);
        }
        let message = format!("{}: the record is of another type of that name", procedure.name);
        let message = self.out.atom(Constant::String(message), at);
        let error = self.apply_builtin(builtin("error"), vec![message], at);
        self.out.branch(matches, operation, error, at)
    }

    /// The program's one copy of a built-in library's record type.
    fn library_record(&mut self, wanted: &RecordType) -> RecordTypeId {
        let all = &mut self.out.program.record_types;
        let known = self.library_records.iter().copied().find(|id| all[id.index()] == *wanted);
        known.unwrap_or_else(|| {
            all.push(wanted.clone());
            self.library_records.push(RecordTypeId::new(all.len() - 1));
            RecordTypeId::new(all.len() - 1)
        })
    }

    fn construct(
        &mut self,
        record_type: RecordTypeId,
        given: &[u32],
        args: Vec<Label>,
        token: Option<VarId>,
        at: At,
    ) -> Label {
        let (bindings, args) =
            if given.is_sorted() { (Vec::new(), args) } else { self.name_all(args, at) };
        let mut fields = vec![None; self.out.program[record_type].fields.len()];
        for (&field, arg) in given.iter().zip(args) {
            fields[field as usize] = Some(arg);
        }
        if let (Some(token), Some(last)) = (token, fields.last_mut()) {
            *last = Some(self.out.reference(token, at));
        }
        let fields = fields.into_iter().map(|field| field.unwrap_or_else(|| self.unset(at)));
        let fields = fields.collect();
        let record = self.out.operation(Operator::MakeRecord(record_type), fields, at);
        if bindings.is_empty() { record } else { self.out.bind(bindings, record, at) }
    }

    /// What a field that the constructor does not take starts as: `#f`, or void in some systems.
    fn unset(&mut self, at: At) -> Label {
        let choices = [Constant::Void, Constant::Boolean(false)].map(|it| self.out.atom(it, at));
        self.out.any_of(&choices, at)
    }

    /// Bindings of `values` to new variables, and a reference to each.
    fn name_all(&mut self, values: Vec<Label>, at: At) -> (Vec<(VarId, Label)>, Vec<Label>) {
        let name = |value| {
            let var = self.out.temporary("argument");
            ((var, value), self.out.reference(var, at))
        };
        values.into_iter().map(name).unzip()
    }
}
