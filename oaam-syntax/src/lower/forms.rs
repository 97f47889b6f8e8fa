//! Lowers each expanded form but calls.

use super::builder::{At, Builder};
use super::entries::Entry;
use super::literals::Sameness;
use super::{Instance, Lowering};
use crate::tree::{self, BinderId, Form, NodeId, Statement};
use oaam_core::*;

/// What the value of an expression is used for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Value,
    /// Only whether it is `#f` matters.
    Test,
}

impl Lowering {
    /// Makes the root: the library's globals, the user's statements, and the calls of `entries`.
    pub(super) fn top_level(&mut self, instance: &mut Instance, entries: &[Entry]) {
        let usages = instance.usages;
        let mut vars: Vec<VarId> =
            usages.top_level.iter().map(|&binder| self.variable(instance, binder)).collect();
        self.route_failures();
        let mut body = Vec::new();
        for (&binder, &var) in usages.top_level.iter().zip(&vars) {
            let tree::Binder { place, shadows, .. } = instance.binder(binder);
            if let Some(name) = shadows.filter(|_| usages.get(binder).starts_as_builtin) {
                let at = At { place: Some(*place), origin: Origin::Derived, builtin: None };
                let value = self.named_builtin(name, at);
                body.push(self.out.node(Expr::Init { var, value }, at));
            }
        }
        let mut defined = Vec::new();
        for (&statement, constants) in instance.module.body.iter().zip(&usages.constants) {
            self.out.enter_form(constants);
            body.push(self.statement(instance, statement, Purpose::Value, &mut defined));
        }
        self.leave_to_host(&mut body);
        if !entries.is_empty() {
            body.push(self.call_entries(instance, entries));
        } else if instance.module.body.is_empty() {
            body.push(self.out.atom(Constant::Void, At::NOWHERE));
        }
        let (globals, inits): (Vec<VarId>, Vec<Label>) = self.define_globals(&vars).unzip();
        vars.extend(globals);
        let body = [inits, body].concat();
        self.out.program.root = self.out.node(Expr::Scope { vars, body }, At::NOWHERE);
    }

    pub(super) fn expression(&mut self, instance: &mut Instance, node: NodeId) -> Label {
        self.lower(instance, node, Purpose::Value)
    }

    pub(super) fn expressions(&mut self, instance: &mut Instance, nodes: &[NodeId]) -> Vec<Label> {
        nodes.iter().map(|&node| self.expression(instance, node)).collect()
    }

    pub(super) fn lower(
        &mut self,
        instance: &mut Instance,
        node: NodeId,
        purpose: Purpose,
    ) -> Label {
        let at = instance.at(node);
        match instance.form(node) {
            Form::Constant(constant) if instance.serves.is_some() => {
                self.library_constant(&instance.module.constants, *constant, at)
            }
            Form::Constant(constant) => self.out.quote(*constant, at),
            Form::Variable(binder) => {
                let var = self.variable(instance, *binder);
                self.out.reference(var, at)
            }
            Form::Builtin(name) => self.named_builtin(name, at),
            Form::Declared(declaration) => self.declared_value(declaration, at),
            Form::Unbound(subject) => self.unbound(subject, at),
            Form::Lambda(name, clauses) => self.lambda(instance, name.as_deref(), clauses, at),
            Form::If(test, then, otherwise) => match self.decided(instance, *test) {
                Some(holds) => {
                    self.lower(instance, if holds { *then } else { *otherwise }, purpose)
                }
                None => {
                    let test = self.lower(instance, *test, Purpose::Test);
                    let then = self.lower(instance, *then, purpose);
                    let otherwise = self.lower(instance, *otherwise, purpose);
                    self.out.branch(test, then, otherwise, at)
                }
            },
            Form::OneOf(key, data) => self.one_of(instance, *key, data, at),
            Form::Let(bindings, body) => {
                let bind = |&(binder, value): &(BinderId, NodeId)| {
                    (self.variable(instance, binder), self.expression(instance, value))
                };
                let bindings = bindings.iter().map(bind).collect();
                let body = self.lower(instance, *body, purpose);
                self.out.bind(bindings, body, at)
            }
            Form::Body(statements) => self.body(instance, statements, purpose, at),
            Form::Set(binder, value) => {
                let (var, value) =
                    (self.variable(instance, *binder), self.expression(instance, *value));
                self.out.node(Expr::Set { var, value }, at)
            }
            Form::Call(operator, args) => self.call(instance, *operator, args, purpose, at),
            Form::RecordProcedure(procedure) => self.record_procedure(instance, procedure, at),
        }
    }

    /// The variable of `binder` in this copy of its module.
    pub(super) fn variable(&mut self, instance: &mut Instance, binder: BinderId) -> VarId {
        if let Some(var) = instance.variables[binder.0 as usize] {
            return var;
        }
        let (written, usage) = (instance.binder(binder), instance.usages.get(binder));
        let is_users = instance.serves.is_none();
        let var = self.out.variable(Variable {
            name: written.name.clone(),
            place: is_users.then_some(written.place),
            origin: if is_users { written.origin } else { Origin::Library },
            top_level: usage.top_level,
            assigned: usage.assigned,
            early: usage.early,
        });
        if let Some(value) = instance.usages.value(binder)
            && let Form::Lambda(_, clauses) = instance.usages.resolve(instance.module, value)
        {
            self.widths.insert(var, width(clauses.iter().map(|clause| clause.params.len())));
        }
        instance.variables[binder.0 as usize] = Some(var);
        var
    }

    /// The outcome of a test in the library that depends only on the program's features.
    fn decided(&self, instance: &Instance, test: NodeId) -> Option<bool> {
        instance.serves?;
        match instance.form(test) {
            Form::Builtin(builtin) => self.features.named(builtin.core_name()?),
            Form::Constant(constant) => {
                Some(instance.module.constants[constant.index()] != Constant::Boolean(false))
            }
            Form::If(test, then, otherwise) => self
                .decided(instance, if self.decided(instance, *test)? { *then } else { *otherwise }),
            _ => None,
        }
    }

    /// Whether `node` is in the library, and does nothing given the program's features.
    fn is_idle(&self, instance: &Instance, node: NodeId) -> bool {
        match instance.form(node) {
            Form::Constant(_) => instance.serves.is_some(),
            Form::If(test, then, otherwise) => self.decided(instance, *test).is_some_and(|holds| {
                self.is_idle(instance, if holds { *then } else { *otherwise })
            }),
            _ => false,
        }
    }

    /// A constant of a built-in's definition, which has its own `constants`.
    fn library_constant(&mut self, constants: &[Constant], id: ConstantId, at: At) -> Label {
        match &constants[id.index()] {
            Constant::List(..) | Constant::Vector(_) => {
                let copied = copy_constant(&mut self.out, constants, id);
                self.out.quote(copied, at)
            }
            atom => self.out.atom(atom.clone(), at),
        }
    }

    fn unbound(&mut self, subject: &Subject, at: At) -> Label {
        let node = match subject {
            Subject::Unbound { name, .. } => {
                let name = self.out.atom(Constant::Symbol(name.clone()), at.derived());
                self.out.primitive("%unbound", vec![name], at)
            }
            Subject::UnknownKeyword { name, .. } => {
                self.out.atom(Constant::Keyword(name.clone()), at)
            }
            _ => unreachable!("an unbound name comes with its own subject"),
        };
        self.notice(subject.clone(), node, at);
        node
    }

    pub(super) fn notice(&mut self, subject: Subject, node: Label, at: At) {
        let notice = at.place.map(|place| Notice { place, node: Some(node), subject });
        self.out.program.notices.extend(notice);
    }

    pub(super) fn lambda(
        &mut self,
        instance: &mut Instance,
        name: Option<&str>,
        clauses: &[tree::Clause],
        at: At,
    ) -> Label {
        let lower = |clause: &tree::Clause| Clause {
            params: clause.params.iter().map(|&param| self.variable(instance, param)).collect(),
            rest: clause
                .rest
                .map(|rest| (self.variable(instance, rest), self.out.site(Kind::Pair, at.place))),
            body: self.expression(instance, clause.body),
        };
        let clauses = clauses.iter().map(lower).collect();
        let place = at.place.filter(|_| instance.serves.is_none());
        self.out
            .lambda(Lambda { name: name.map(Into::into), place, origin: at.origin, clauses }, at)
    }

    fn one_of(
        &mut self,
        instance: &mut Instance,
        key: NodeId,
        data: &[ConstantId],
        at: At,
    ) -> Label {
        let key = self.expression(instance, key);
        let in_program = |&datum| match instance.serves {
            Some(_) => copy_constant(&mut self.out, &instance.module.constants, datum),
            None => datum,
        };
        let data: Vec<_> = data.iter().map(in_program).collect();
        if let Some(filter) = self.out.same_as(&data, Sameness::Equivalent) {
            return self.out.is(&filter, key, at);
        }
        let null = self.out.atom_constant(Constant::Null);
        let list = self.out.add_constant(Constant::List(data, null));
        let list = self.out.quote(list, at.derived());
        self.out.primitive("memv", vec![key, list], at.library())
    }

    fn body(
        &mut self,
        instance: &mut Instance,
        statements: &[Statement],
        purpose: Purpose,
        at: At,
    ) -> Label {
        let Some((&last, leading)) = statements.split_last() else {
            return self.out.atom(Constant::Void, at);
        };
        let (mut vars, mut body) = (Vec::new(), Vec::new());
        for &statement in leading {
            if !matches!(statement, Statement::Evaluate(node) if self.is_idle(instance, node)) {
                body.push(self.statement(instance, statement, Purpose::Value, &mut vars));
            }
        }
        body.push(self.statement(instance, last, purpose, &mut vars));
        match body[..] {
            [only] if vars.is_empty() && !at.origin.is_written() => only,
            _ => self.out.node(Expr::Scope { vars, body }, at),
        }
    }

    /// Adds the variable of a first definition to `defined`. Later definitions assign.
    pub(super) fn statement(
        &mut self,
        instance: &mut Instance,
        statement: Statement,
        purpose: Purpose,
        defined: &mut Vec<VarId>,
    ) -> Label {
        let (binder, value) = match statement {
            Statement::Evaluate(node) => return self.lower(instance, node, purpose),
            Statement::Define(_, value) if instance.usages.is_replaced(value) => {
                return self.expression(instance, value);
            }
            Statement::Define(binder, value) => (binder, value),
        };
        let is_first = instance.usages.is_first_value(binder, value);
        let at = At { place: Some(instance.binder(binder).place), ..instance.at(value).derived() };
        let at = instance.serves.unwrap_or(at);
        let (var, value) = (self.variable(instance, binder), self.expression(instance, value));
        if is_first {
            defined.push(var);
            self.out.node(Expr::Init { var, value }, at)
        } else {
            self.out.node(Expr::Set { var, value }, at)
        }
    }
}

/// Adds to the program a constant of a built-in's definition, which has its own `constants`.
fn copy_constant(out: &mut Builder, constants: &[Constant], id: ConstantId) -> ConstantId {
    let mut all =
        |ids: &[ConstantId]| ids.iter().map(|&it| copy_constant(out, constants, it)).collect();
    let constant = match &constants[id.index()] {
        Constant::List(items, tail) => {
            Constant::List(all(items), copy_constant(out, constants, *tail))
        }
        Constant::Vector(items) => Constant::Vector(all(items)),
        atom => atom.clone(),
    };
    out.add_constant(constant)
}

/// How many of the arguments in a list to tell apart, for clauses with these parameter counts.
pub(super) fn width(counts: impl Iterator<Item = usize>) -> u8 {
    const WIDEST: usize = 64;
    counts.max().unwrap_or(0).min(WIDEST) as u8
}
