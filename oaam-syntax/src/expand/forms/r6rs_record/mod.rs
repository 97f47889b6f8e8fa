//! R6RS's `define-record-type`, with parents and protocols.
//!
//! The name of a type is a variable that holds its descriptor. If the parent is a [`StaticType`],
//! or there is none, the new type is one too: it has a record type of its own in the program, with
//! the inherited fields first. Any other is made by the procedural layer as the program runs.
//! `dialects/r6rs/libraries/r6rs/types.scm` says how the two meet.

mod clauses;
mod constructor;
mod dynamic;

use crate::expand::body::{Step, Target};
use crate::expand::build::At;
use crate::expand::parts::Special;
use crate::expand::scope::Meaning;
use crate::expand::{Expanded, Expander};
use crate::library::r6rs;
use crate::tree::{BinderId, Form, NodeId, RecordProcedure, RecordRole, Statement, StaticType};
use clauses::{Clauses, Parent};
use oaam_core::{Constant, ConstantId, RecordType, RecordTypeId};
use oaam_reader::datum::DatumId;

impl Expander<'_, '_> {
    pub(in crate::expand) fn define_r6rs_record_type(
        &mut self,
        special: &Special,
        steps: &mut Vec<Step>,
    ) -> Expanded<()> {
        // R7RS's form has its predicate where this one can only have a clause.
        if special.args.get(2).is_some_and(|&third| self.list(third).is_none()) {
            let special = self.special(special.form, crate::library::Syntax::DefineRecordType)?;
            return self.define_record_type(&special, steps);
        }
        let (clauses, at) = (self.record_clauses(special)?, special.at.derived());
        let parent = match clauses.parent {
            Parent::None => None,
            Parent::Named(name) => match self.static_type_named(name)? {
                Some(parent) if parent.is_sealed => {
                    let message = format!("the record type {} is sealed", self.show(name));
                    return Err(self.fault(name, message));
                }
                Some(parent) => Some(parent),
                None => return self.define_dynamic_type(&clauses, at, steps),
            },
            Parent::Computed(..) => return self.define_dynamic_type(&clauses, at, steps),
        };
        let own = self.new_static_type(&clauses, parent, at, steps)?;
        self.define_type_name(&clauses, own.token, at, steps)?;

        let constructor = self.constructor_of(own, clauses.constructor)?;
        self.define_named(clauses.constructor, constructor, at, steps)?;
        let mut procedures = vec![(clauses.predicate, RecordRole::Predicate)];
        for (position, field) in (self.inherited_count(own)..).zip(&clauses.fields) {
            procedures.push((field.accessor, RecordRole::Accessor(position)));
            procedures.extend(field.modifier.map(|it| (it, RecordRole::Modifier(position))));
        }
        for (name, role) in procedures {
            let value = self.static_procedure(own, self.spelling(name)?, role, self.at(name));
            self.define_named(name, value, at, steps)?;
        }
        let reflection = self.reflection(own, &clauses, at)?;
        let reflection = self.invoke_builtin("%when-reflecting", vec![reflection], at);
        steps.push(Step::Done(Statement::Evaluate(reflection)));
        // The value of a body that ends in this form.
        let (last, void) = (self.temporary("definition", at), self.void(at));
        steps.push(Step::Done(Statement::Define(last, void)));
        self.check_budget(special.form)
    }

    fn static_type_named(&self, name: DatumId) -> Expanded<Option<StaticType>> {
        Ok(match self.meaning(self.name(name)?) {
            Meaning::Variable(binder) => self.static_type(binder),
            _ => None,
        })
    }

    fn static_type(&self, binder: BinderId) -> Option<StaticType> {
        self.module.binders[binder.0 as usize].static_type.as_deref().copied()
    }

    fn parent_of(&self, child: StaticType) -> Option<StaticType> {
        self.static_type(child.parent?)
    }

    fn field_count(&self, of: StaticType) -> u32 {
        self.module.record_types[of.record_type.index()].fields.len() as u32
    }

    fn inherited_count(&self, child: StaticType) -> u32 {
        self.parent_of(child).map_or(0, |parent| self.field_count(parent))
    }

    /// Adds the record type, and defines the variables of its descriptor and its protocol.
    fn new_static_type(
        &mut self,
        clauses: &Clauses,
        parent: Option<StaticType>,
        at: At,
        steps: &mut Vec<Step>,
    ) -> Expanded<StaticType> {
        let name = self.spelling(clauses.name)?;
        let inherited = parent.iter().map(|it| &self.module.record_types[it.record_type.index()]);
        let own = clauses.fields.iter().map(|field| &field.name);
        let fields: Vec<_> = inherited.flat_map(|it| &it.fields).chain(own).cloned().collect();
        self.budget.keep(fields.iter().map(|it| size_of::<String>() + it.len()).sum());
        let size = self.constant(Constant::Number(fields.len().to_string()), at);
        let record_type = self.record_type_id(RecordType { name: name.clone(), fields }, clauses);

        let is_opaque = clauses.is_opaque || parent.is_some_and(|it| it.is_opaque);
        let uid = self.symbol_or_false(clauses.uid.clone(), at);
        let args = vec![
            self.constant(Constant::Symbol(name.clone()), at),
            self.fetch_or_false(parent.map(|it| it.token), at),
            uid,
            self.constant(Constant::Boolean(clauses.is_sealed), at),
            self.constant(Constant::Boolean(is_opaque), at),
            size,
        ];
        let (token, value) = (self.temporary(&name, at), self.invoke_r6rs("static-type", args, at));
        steps.push(Step::Done(Statement::Define(token, value)));
        let own = StaticType {
            record_type,
            token,
            parent: parent.map(|it| it.token),
            protocol: clauses.protocol.map(|it| self.evaluated("protocol", it, steps)),
            uid: clauses.uid.as_ref().map(|_| self.constant_id(uid)),
            is_sealed: clauses.is_sealed,
            is_opaque,
        };
        self.module.binders[token.0 as usize].static_type = Some(Box::new(own));
        Ok(own)
    }

    /// Two forms that have one uid define one type.
    fn record_type_id(&mut self, wanted: RecordType, clauses: &Clauses) -> RecordTypeId {
        let module = &self.module;
        self.budget.steps(module.record_types.len() / 8);
        if let Some(uid) = clauses.uid.as_ref().filter(|_| module.record_types.contains(&wanted)) {
            self.budget.steps(module.binders.len() / 8);
            let uid = Constant::Symbol(uid.clone());
            let mut types = module.binders.iter().filter_map(|it| it.static_type.as_deref());
            let is_same = |other: &&StaticType| {
                other.uid.is_some_and(|it| module.constants[it.index()] == uid)
                    && module.record_types[other.record_type.index()] == wanted
            };
            if let Some(same) = types.find(is_same) {
                return same.record_type;
            }
        }
        self.module.record_types.push(wanted);
        RecordTypeId::new(self.module.record_types.len() - 1)
    }

    /// Binds the type's name to the descriptor in `token`, unless the constructor takes that name.
    fn define_type_name(
        &mut self,
        clauses: &Clauses,
        token: BinderId,
        at: At,
        steps: &mut Vec<Step>,
    ) -> Expanded<()> {
        if self.identifier(clauses.name) != self.identifier(clauses.constructor) {
            let (target, value) = (self.declare(clauses.name)?, self.fetch(token, at));
            self.module.binders[target.binder.0 as usize].static_type =
                self.static_type(token).map(Box::new);
            steps.push(Step::Done(self.definition(target, value, at)));
        }
        Ok(())
    }

    /// The call that gives the descriptor what the procedural layer and inspection need of it.
    fn reflection(&mut self, own: StaticType, clauses: &Clauses, at: At) -> Expanded<NodeId> {
        let (mut accessors, mut modifiers) = (Vec::new(), Vec::new());
        for (position, field) in (self.inherited_count(own)..).zip(&clauses.fields) {
            let name = self.spelling(field.accessor)?;
            accessors.push(self.static_procedure(own, name, RecordRole::Accessor(position), at));
            modifiers.push(match field.modifier {
                Some(it) => self.static_procedure(
                    own,
                    self.spelling(it)?,
                    RecordRole::Modifier(position),
                    at,
                ),
                None => self.constant(Constant::Boolean(false), at),
            });
        }
        let args = vec![
            self.fetch(own.token, at),
            self.field_specs(clauses, at),
            self.constructor_descriptor(own, clauses.name)?,
            self.maker(own, at),
            self.invoke_builtin("list", accessors, at),
            self.invoke_builtin("list", modifiers, at),
        ];
        Ok(self.invoke_r6rs("reflect!", args, at))
    }

    /// A list of `(mutable name)` and `(immutable name)`.
    fn field_specs(&mut self, clauses: &Clauses, at: At) -> NodeId {
        let spec = |field: &clauses::FieldClause| {
            let mutability = if field.modifier.is_some() { "mutable" } else { "immutable" };
            let words = [mutability, &field.name];
            let words = words.map(|word| self.constant(Constant::Symbol(word.into()), at));
            self.invoke_builtin("list", words.into(), at)
        };
        let specs = clauses.fields.iter().map(spec).collect();
        self.invoke_builtin("list", specs, at)
    }

    fn static_procedure(
        &mut self,
        of: StaticType,
        name: String,
        role: RecordRole,
        at: At,
    ) -> NodeId {
        let procedure =
            RecordProcedure { name, record_type: of.record_type, token: of.token, role };
        self.node(Form::RecordProcedure(Box::new(procedure)), at)
    }

    fn define_named(
        &mut self,
        name: DatumId,
        value: NodeId,
        at: At,
        steps: &mut Vec<Step>,
    ) -> Expanded<()> {
        let target = self.declare(name)?;
        self.procedures.insert(target.binder);
        steps.push(Step::Done(self.definition(target, value, at)));
        Ok(())
    }

    /// A new variable that gets the value of `expression`, which is expanded with the body's others.
    fn evaluated(&mut self, purpose: &str, expression: DatumId, steps: &mut Vec<Step>) -> BinderId {
        let at = self.at(expression).derived();
        let binder = self.temporary(purpose, at);
        steps.push(Step::Define(Target { binder, repeated: false }, expression, at));
        binder
    }

    fn invoke_r6rs(&mut self, name: &str, args: Vec<NodeId>, at: At) -> NodeId {
        let operator = self.node(Form::Builtin(r6rs::record_procedure(name)), at.derived());
        self.invoke(operator, args, at)
    }

    fn fetch_or_false(&mut self, binder: Option<BinderId>, at: At) -> NodeId {
        match binder {
            Some(binder) => self.fetch(binder, at),
            None => self.constant(Constant::Boolean(false), at.derived()),
        }
    }

    fn symbol_or_false(&mut self, name: Option<String>, at: At) -> NodeId {
        self.constant(name.map_or(Constant::Boolean(false), Constant::Symbol), at)
    }

    fn constant_id(&self, node: NodeId) -> ConstantId {
        match self.module.nodes[node.0 as usize].form {
            Form::Constant(constant) => constant,
            _ => unreachable!("the node is a constant"),
        }
    }
}
