//! Expands code for the evaluator, and takes it out of the program.

use super::evaluator::Unit;
use crate::expand::scope::Environment;
use crate::expand::{Expanded, Expander};
use crate::tree::{Binder, BinderId, Form, Module, Node, NodeId, Statement, StaticType};
use oaam_core::{Constant, ConstantId, RecordTypeId, Subject};
use rustc_hash::FxHashMap;

impl Expander<'_, '_> {
    /// The statements that `expand` makes of code that stands in `home`, in the top-level form
    /// `now`. The program keeps nothing of them, not even their faults: a form that has one fails
    /// if it is run, and is reported when it is expanded for the program itself.
    pub(super) fn unit(
        &mut self,
        home: Environment,
        now: u32,
        expand: impl FnOnce(&mut Self) -> Expanded<Vec<Statement>>,
    ) -> Expanded<Unit> {
        let module = &self.module;
        let (nodes, constants) = (module.nodes.len(), module.constants.len());
        let (records, notices) = (module.record_types.len(), module.notices.len());
        let (body, free, faults) = (module.body.len(), self.free.len(), self.faults.len());
        let suggestions = std::mem::take(&mut self.suggestions);
        let was_in_doubt = std::mem::replace(&mut self.in_doubt, true);
        let outer_home = self.procedural.home.replace(home);
        let visit = self.scopes.visit(home, now);
        let statements = expand(self);
        self.scopes.leave(visit);
        (self.suggestions, self.in_doubt) = (suggestions, was_in_doubt);
        self.procedural.home = outer_home;

        let unit = statements.map(|statements| Copier::copy(&self.module, statements));
        // A library that was first imported here belongs to the program.
        if self.module.body.len() == body {
            self.module.nodes.truncate(nodes);
            self.heights.truncate(nodes);
            // Binders and record types keep their numbers, and a type may refer to a constant.
            if self.module.record_types.len() == records {
                self.module.constants.truncate(constants);
            }
            self.module.notices.truncate(notices);
            self.free.truncate(free);
            self.forget_faults(faults);
        }
        unit
    }
}

/// Copies statements to a module of their own, numbering anew all that they refer to.
struct Copier<'m> {
    from: &'m Module,
    unit: Unit,
    binders: FxHashMap<BinderId, BinderId>,
    constants: FxHashMap<ConstantId, ConstantId>,
    record_types: FxHashMap<RecordTypeId, RecordTypeId>,
}

impl Copier<'_> {
    fn copy(from: &Module, mut statements: Vec<Statement>) -> Unit {
        let mut copier = Copier {
            from,
            unit: Unit {
                module: Module::default(),
                originals: Vec::new(),
                original_types: Vec::new(),
            },
            binders: FxHashMap::default(),
            constants: FxHashMap::default(),
            record_types: FxHashMap::default(),
        };
        copier.static_types();
        copier.statements(&mut statements);
        copier.unit.module.body = statements;
        copier.unit
    }

    /// The procedures of a record type have to know its descendants.
    fn static_types(&mut self) {
        let from = self.from;
        for (binder, id) in from.binders.iter().zip(0..) {
            let Some(&original) = binder.static_type.as_deref().filter(|it| it.token.0 == id)
            else {
                continue;
            };
            let mut copy = StaticType { protocol: None, ..original };
            self.record_type(&mut copy.record_type);
            copy.parent.iter_mut().chain([&mut copy.token]).for_each(|it| self.binder(it));
            copy.uid.iter_mut().for_each(|it| self.constant(it));
            self.unit.module.binders[copy.token.0 as usize].static_type = Some(Box::new(copy));
        }
    }

    fn statements(&mut self, statements: &mut [Statement]) {
        for statement in statements {
            if let Statement::Define(binder, _) = statement {
                self.binder(binder);
            }
            let (Statement::Define(_, node) | Statement::Evaluate(node)) = statement;
            self.node(node);
        }
    }

    fn node(&mut self, id: &mut NodeId) {
        let Node { mut form, place, origin } = self.from.nodes[id.0 as usize].clone();
        match &mut form {
            // Their failure must not pass for an error that the transformer can handle.
            Form::Builtin(builtin) if builtin.is_any(&["eval", "load"]) => {
                form = unavailable(builtin.name);
            }
            Form::Set(binder, _) if binder.0 as usize >= self.from.binders.len() => {
                form = unavailable("set!");
            }
            Form::Declared(declaration) => form = unavailable(&declaration.name),
            Form::Builtin(_) | Form::Unbound(_) => {}
            Form::Constant(constant) => self.constant(constant),
            Form::Variable(binder) => self.binder(binder),
            Form::Lambda(_, clauses) => {
                for clause in clauses {
                    clause.params.iter_mut().chain(&mut clause.rest).for_each(|it| self.binder(it));
                    self.node(&mut clause.body);
                }
            }
            Form::If(test, then, otherwise) => {
                [test, then, otherwise].into_iter().for_each(|part| self.node(part));
            }
            Form::OneOf(key, data) => {
                self.node(key);
                data.iter_mut().for_each(|datum| self.constant(datum));
            }
            Form::Let(bindings, body) => {
                for (binder, value) in bindings {
                    self.binder(binder);
                    self.node(value);
                }
                self.node(body);
            }
            Form::Body(statements) => self.statements(statements),
            Form::Set(binder, value) => {
                self.binder(binder);
                self.node(value);
            }
            Form::Call(operator, args) => {
                [operator].into_iter().chain(args).for_each(|part| self.node(part));
            }
            Form::RecordProcedure(procedure) => {
                self.binder(&mut procedure.token);
                self.record_type(&mut procedure.record_type);
            }
        }
        *id = NodeId(self.unit.module.nodes.len() as u32);
        self.unit.module.nodes.push(Node { form, place, origin });
    }

    fn binder(&mut self, id: &mut BinderId) {
        *id = *self.binders.entry(*id).or_insert_with(|| {
            // To start as the built-in of its name would undo what another unit has defined.
            let binder = Binder {
                shadows: None,
                static_type: None,
                ..self.from.binders[id.0 as usize].clone()
            };
            self.unit.module.binders.push(binder);
            self.unit.originals.push(*id);
            BinderId(self.unit.originals.len() as u32 - 1)
        });
    }

    fn record_type(&mut self, id: &mut RecordTypeId) {
        *id = *self.record_types.entry(*id).or_insert_with(|| {
            self.unit.module.record_types.push(self.from.record_types[id.index()].clone());
            self.unit.original_types.push(*id);
            RecordTypeId::new(self.unit.module.record_types.len() - 1)
        });
    }

    fn constant(&mut self, id: &mut ConstantId) {
        let original = *id;
        if let Some(&copy) = self.constants.get(&original) {
            *id = copy;
            return;
        }
        // It has its number before its parts are copied, as it may be among them.
        *id = ConstantId::new(self.unit.module.constants.len());
        self.unit.module.constants.push(Constant::Void);
        self.constants.insert(original, *id);
        let mut constant = self.from.constants[original.index()].clone();
        match &mut constant {
            Constant::List(items, tail) => {
                items.iter_mut().chain([tail]).for_each(|part| self.constant(part));
            }
            Constant::Vector(items) => items.iter_mut().for_each(|part| self.constant(part)),
            _ => {}
        }
        self.unit.module.constants[id.index()] = constant;
    }
}

fn unavailable(name: &str) -> Form {
    let name = name.to_owned();
    Form::Unbound(Box::new(Subject::Unbound { name, suggestion: None, help: None, excused: true }))
}
