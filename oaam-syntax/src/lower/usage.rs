//! How each variable of a module is used: whether it is assigned, what it is defined as, and
//! whether it might be read before its definition has run.
//!
//! For the last, the statements of a body are taken in order. One that runs code *reaches* the
//! body's variables that it mentions, and those that their definitions mention in turn. A variable
//! that is reached before it is defined is early. Each is reached once, so the work is linear.
//!
//! The same walk finds the top-level definitions that are replaced before anything reaches them,
//! and the first top-level statement that reaches a way to capture a continuation.

use super::Refusal;
use super::features::Features;
use crate::tree::{BinderId, Builtin, Form, Module, NodeId, RecordRole, Statement};
use oaam_core::{ConstantId, MAX_DEPTH, RecordTypeId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// Built-ins that put their arguments in a new object, and do nothing else with them.
const CONSTRUCTORS: [&str; 6] = ["cons", "list", "vector", "append", "list->vector", "%delay"];

/// How the variables of a module are used, found in one walk before it is lowered.
///
/// It errs on the safe side: a variable that is not marked `assigned` never changes, and one that
/// is not marked `early` is never read before its definition has run.
#[derive(Debug, Default)]
pub(super) struct Usages {
    by_binder: Vec<Usage>,
    /// The top-level variables, each once.
    pub(super) top_level: Vec<BinderId>,
    /// For each top-level statement, the constants in it.
    pub(super) constants: Vec<Vec<ConstantId>>,
    /// The record types whose definition may run more than once, and makes a new type each time.
    pub(super) generative: BTreeSet<RecordTypeId>,
    /// The record types that are defined once a continuation may have been captured.
    after_capture: Vec<RecordTypeId>,
    /// The definitions of each top-level variable that has several, in order.
    redefined: FxHashMap<BinderId, Vec<NodeId>>,
    /// The values of the definitions that are replaced before anything can read them.
    replaced: FxHashSet<NodeId>,
}

/// How one variable is used.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Usage {
    pub assigned: bool,
    pub early: bool,
    pub top_level: bool,
    /// Whether it holds the built-in that it shadows until its definition runs.
    pub starts_as_builtin: bool,
    /// Whether a `set!` names it.
    is_set: bool,
    value: Option<NodeId>,
}

impl Usages {
    /// `capturing` has the built-ins that may return more than once.
    pub(super) fn of(
        module: &Module,
        capturing: &FxHashSet<&'static Builtin>,
    ) -> Result<Usages, Refusal> {
        let count = module.binders.len();
        let mut walk = Walk {
            module,
            capturing,
            usages: Usages { by_binder: vec![Usage::default(); count], ..Usages::default() },
            states: vec![Progress::default(); count + 1],
            bodies: Vec::new(),
            depth: 0,
            lambdas: 0,
            statements_run: 0,
            record_types: Vec::new(),
        };
        walk.body(&module.body)?;
        let Walk { mut usages, states, .. } = walk;
        for (binder, (usage, state)) in (0..).zip(usages.by_binder.iter_mut().zip(states)) {
            // A built-in that is assigned, but never defined.
            if state.mentioned && !state.bound {
                (usage.top_level, usage.early) = (true, true);
            }
            if usage.top_level {
                usages.top_level.push(BinderId(binder));
            }
        }
        Ok(usages)
    }

    pub(super) fn get(&self, binder: BinderId) -> Usage {
        self.by_binder[binder.0 as usize]
    }

    /// The expression whose value `binder` has whenever it has one.
    pub(super) fn value(&self, binder: BinderId) -> Option<NodeId> {
        Some(self.get(binder)).filter(|usage| !usage.assigned)?.value
    }

    /// Whether the definition of `binder` as `value` gives it its first value.
    pub(super) fn is_first_value(&self, binder: BinderId, value: NodeId) -> bool {
        let usage = self.get(binder);
        usage.value == Some(value) && !usage.starts_as_builtin
    }

    /// The form of `node`, seen through a few variables that are only other names for it.
    pub(super) fn resolve<'a>(&self, module: &'a Module, node: NodeId) -> &'a Form {
        const MOST_ALIASES: usize = 8;
        let mut form = &module.nodes[node.0 as usize].form;
        for _ in 0..MOST_ALIASES {
            let Form::Variable(binder) = form else { break };
            let Some(value) = self.value(*binder) else { break };
            form = &module.nodes[value.0 as usize].form;
        }
        form
    }

    /// Whether the definition whose value is `value` is replaced before anything can read it.
    pub(super) fn is_replaced(&self, value: NodeId) -> bool {
        self.replaced.contains(&value)
    }

    /// Settles what depends on the `features` of the whole program.
    pub(super) fn allow_for(&mut self, module: &Module, features: &Features) {
        if features.reenters_top_level {
            self.generative.extend(&self.after_capture);
        }
        if features.exposes_top_level {
            self.replaced.clear();
            self.expose_top_level();
        } else {
            self.leave_out_replaced();
        }
        self.start_as_builtins(module);
    }

    fn leave_out_replaced(&mut self) {
        for (binder, values) in &mut self.redefined {
            values.retain(|value| !self.replaced.contains(value));
            let usage = &mut self.by_binder[binder.0 as usize];
            (usage.value, usage.assigned) = (Some(values[0]), usage.is_set || values.len() > 1);
        }
    }

    /// Allows for code that may read and assign any top-level variable at any time.
    fn expose_top_level(&mut self) {
        for binder in &self.top_level {
            let usage = &mut self.by_binder[binder.0 as usize];
            (usage.assigned, usage.early) = (true, true);
        }
    }

    /// Gives the variables that may be used while they still mean a built-in that first value.
    fn start_as_builtins(&mut self, module: &Module) {
        for (usage, binder) in self.by_binder.iter_mut().zip(&module.binders) {
            if usage.early && binder.shadows.is_some() {
                (usage.starts_as_builtin, usage.assigned, usage.early) = (true, true, false);
            }
        }
    }
}

/// What the walk has seen of one variable so far.
#[derive(Clone, Default)]
struct Progress {
    bound: bool,
    mentioned: bool,
    /// The position in [`Walk::bodies`] of the body that defines it.
    body: Option<usize>,
    defined: bool,
    reached: bool,
    /// What its definitions so far mention, until it is reached.
    leads_to: Vec<BinderId>,
    /// Its latest definition at the top level, until something reads that.
    unread: Option<Definition>,
}

#[derive(Clone, Copy)]
struct Definition {
    value: NodeId,
    /// [`Walk::statements_run`] just after it.
    statements_run: usize,
    /// Whether a continuation may run it again.
    may_repeat: bool,
}

struct Walk<'a> {
    module: &'a Module,
    capturing: &'a FxHashSet<&'static Builtin>,
    usages: Usages,
    /// By binder, and then that of [`Walk::capture`].
    states: Vec<Progress>,
    /// For each enclosing body, those of its variables that its current statement mentions.
    bodies: Vec<Vec<BinderId>>,
    depth: usize,
    lambdas: usize,
    /// How many of the top-level statements so far run code.
    statements_run: usize,
    /// Those that the present top-level statement defines outside any procedure.
    record_types: Vec<RecordTypeId>,
}

impl Walk<'_> {
    fn node(&mut self, id: NodeId) -> Result<(), Refusal> {
        let node = &self.module.nodes[id.0 as usize];
        if self.depth >= MAX_DEPTH {
            return Err(Refusal::too_deep(Some(node.place)));
        }
        self.depth += 1;
        match &node.form {
            Form::Builtin(name) if !self.capturing.contains(name) => {}
            Form::Declared(declaration) if !declaration.shares_objects() => {}
            Form::Builtin(_) | Form::Declared(_) | Form::Unbound(_) => self.mention_capture(),
            Form::Constant(constant) => {
                self.usages.constants.last_mut().into_iter().for_each(|all| all.push(*constant));
            }
            Form::Variable(binder) => self.mention(*binder),
            Form::Lambda(_, clauses) => {
                self.lambdas += 1;
                for clause in clauses {
                    for param in clause.params.iter().chain(&clause.rest) {
                        self.states[param.0 as usize].bound = true;
                    }
                    self.node(clause.body)?;
                }
                self.lambdas -= 1;
            }
            Form::If(test, then, otherwise) => self.nodes(&[*test, *then, *otherwise])?,
            Form::OneOf(key, _) => self.node(*key)?,
            Form::Let(bindings, body) => {
                for &(binder, value) in bindings {
                    self.states[binder.0 as usize].bound = true;
                    self.usages.by_binder[binder.0 as usize].value = Some(value);
                    self.node(value)?;
                }
                self.node(*body)?;
            }
            Form::Body(statements) => self.body(statements)?,
            Form::Set(binder, value) => {
                let usage = &mut self.usages.by_binder[binder.0 as usize];
                (usage.assigned, usage.is_set) = (true, true);
                self.mention(*binder);
                self.node(*value)?;
            }
            Form::Call(operator, args) => {
                self.node(*operator)?;
                self.nodes(args)?;
            }
            Form::RecordProcedure(procedure) => {
                self.mention(procedure.token);
                // Of a static type's procedures, only the predicate is sure to be where the type
                // is defined. With a uid, the type is the same however often that runs.
                let static_type = &self.module.binders[procedure.token.0 as usize].static_type;
                let is_predicate = matches!(procedure.role, RecordRole::Predicate);
                match static_type {
                    Some(it) if it.uid.is_some() || !is_predicate => {}
                    _ if self.lambdas > 0 => {
                        _ = self.usages.generative.insert(procedure.record_type)
                    }
                    _ => self.record_types.push(procedure.record_type),
                }
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn nodes(&mut self, nodes: &[NodeId]) -> Result<(), Refusal> {
        nodes.iter().try_for_each(|&node| self.node(node))
    }

    /// A made-up top-level variable that stands for every way to capture a continuation.
    fn capture(&self) -> BinderId {
        BinderId(self.module.binders.len() as u32)
    }

    fn mention_capture(&mut self) {
        let capture = self.capture();
        self.bodies[0].push(capture);
    }

    fn may_have_captured(&self) -> bool {
        self.states[self.capture().0 as usize].reached
    }

    fn mention(&mut self, binder: BinderId) {
        let shadowed = self.module.binders[binder.0 as usize].shadows;
        if shadowed.is_some_and(|builtin| self.capturing.contains(builtin)) {
            self.mention_capture();
        }
        let state = &mut self.states[binder.0 as usize];
        state.mentioned = true;
        if let Some(mentions) = state.body.and_then(|body| self.bodies.get_mut(body)) {
            mentions.push(binder);
        }
    }

    fn body(&mut self, statements: &[Statement]) -> Result<(), Refusal> {
        let position = self.bodies.len();
        for statement in statements {
            if let Statement::Define(binder, value) = *statement {
                let state = &mut self.states[binder.0 as usize];
                let usage = &mut self.usages.by_binder[binder.0 as usize];
                usage.assigned |= state.bound;
                usage.top_level = position == 0;
                let first = *usage.value.get_or_insert(value);
                if position == 0 && first != value {
                    self.usages.redefined.entry(binder).or_insert_with(|| vec![first]).push(value);
                }
                (state.bound, state.body) = (true, Some(position));
            }
        }
        self.bodies.push(Vec::new());
        for &statement in statements {
            if position == 0 {
                self.usages.constants.push(Vec::new());
            }
            let value = statement.value();
            self.node(value)?;
            let mentions = std::mem::take(&mut self.bodies[position]);
            match statement {
                Statement::Define(binder, _) => self.define(binder, value, mentions),
                Statement::Evaluate(_) => self.run(mentions),
            }
            if position == 0 {
                let defined = std::mem::take(&mut self.record_types);
                if self.may_have_captured() {
                    self.usages.after_capture.extend(defined);
                }
            }
        }
        self.bodies.pop();
        Ok(())
    }

    fn define(&mut self, binder: BinderId, value: NodeId, mut mentions: Vec<BinderId>) {
        if !self.only_builds(value) {
            self.run(std::mem::take(&mut mentions));
        }
        if self.bodies.len() == 1 {
            self.replace(binder, value);
        }
        let state = &mut self.states[binder.0 as usize];
        state.defined = true;
        if state.reached {
            self.reach(mentions);
        } else {
            state.leads_to.append(&mut mentions);
        }
    }

    /// A statement of the innermost body runs code, which has these `mentions`.
    fn run(&mut self, mentions: Vec<BinderId>) {
        self.statements_run += usize::from(self.bodies.len() == 1);
        self.reach(mentions);
    }

    /// Notes a top-level definition, and whether the one before it was of no use. Once a variable
    /// has been reached, any code may hold a procedure that reads it; so may code that runs again.
    fn replace(&mut self, binder: BinderId, value: NodeId) {
        let (statements_run, may_repeat) = (self.statements_run, self.may_have_captured());
        let state = &mut self.states[binder.0 as usize];
        if let Some(old) = state.unread.replace(Definition { value, statements_run, may_repeat })
            && (old.statements_run == statements_run || !(state.reached || old.may_repeat))
        {
            self.usages.replaced.insert(old.value);
        }
    }

    /// Whether `value` only gathers values, and calls none of them. Notes the variables it reads.
    fn only_builds(&mut self, value: NodeId) -> bool {
        let form = |node: NodeId| &self.module.nodes[node.0 as usize].form;
        match form(value) {
            Form::Constant(_) | Form::Builtin(_) | Form::Lambda(..) | Form::RecordProcedure(_) => {
                true
            }
            Form::Variable(binder) => {
                if self.states[binder.0 as usize].body == Some(self.bodies.len() - 1) {
                    self.read(*binder);
                }
                true
            }
            Form::Call(operator, args) => {
                matches!(form(*operator), Form::Builtin(it) if it.is_any(&CONSTRUCTORS))
                    && args.iter().all(|&arg| self.only_builds(arg))
            }
            _ => false,
        }
    }

    fn read(&mut self, binder: BinderId) {
        let state = &mut self.states[binder.0 as usize];
        state.unread = None;
        if let Some(usage) = self.usages.by_binder.get_mut(binder.0 as usize) {
            usage.early |= !state.defined;
        }
    }

    fn reach(&mut self, mut pending: Vec<BinderId>) {
        while let Some(binder) = pending.pop() {
            self.read(binder);
            let state = &mut self.states[binder.0 as usize];
            state.reached = true;
            pending.append(&mut state.leads_to);
        }
    }
}
