//! Built-in procedures as values, and applied to arguments that are already lowered.

use super::builder::At;
use super::definitions::Definition;
use super::features::runs_unseen_code;
use super::forms::width;
use super::{Instance, Lowering};
use crate::library::{Builtin, Implementation, core};
use crate::tree::{self, Form, NodeId};
use oaam_core::primitives::PrimitiveId;
use oaam_core::*;

/// The longest `(list ...)` that has a site for each pair.
const SHORT_LIST: usize = 16;
/// The most arguments that one node takes where a long call can be split.
const CHUNK: usize = 128;
/// How many of the arguments in a list are told apart when the procedure is not evident.
const USUAL_WIDTH: u8 = 6;

impl Builtin {
    /// Whether a call with `count` arguments is carried out without the Scheme definition.
    pub(super) fn is_direct(&self, count: usize) -> bool {
        match self.core_name().unwrap_or_default() {
            "list" => true,
            "apply" => count >= 2,
            "append" | "vector-append" => (2..=SHORT_LIST).contains(&count),
            _ if self.implementation == Implementation::Accessor => count == 1,
            _ => self.primitive.is_some_and(|id| id.get().accepts(count)),
        }
    }

    /// Whether it is a procedure that takes `count` arguments.
    pub(super) fn takes(&'static self, count: usize) -> bool {
        self.is_direct(count) || self.clause(count).is_some()
    }

    fn clause(&'static self, count: usize) -> Option<(&'static Definition, &'static tree::Clause)> {
        let definition = self.definition().filter(|_| !self.is_shared())?;
        let Form::Lambda(_, clauses) = &definition.module.nodes[definition.value.0 as usize].form
        else {
            return None;
        };
        let accepts = |clause: &&tree::Clause| match clause.rest {
            Some(_) => count >= clause.params.len(),
            None => count == clause.params.len(),
        };
        Some((definition, clauses.iter().find(accepts)?))
    }
}

pub(super) fn builtin(name: &str) -> &'static Builtin {
    core::builtin(name).resolved()
}

impl Lowering {
    /// The value of the built-in `named`, which is written at `at`.
    pub(super) fn named_builtin(&mut self, named: &'static Builtin, at: At) -> Label {
        let inside = self.use_at(named.name, None, at);
        let node = self.builtin_value(named.resolved(), inside);
        self.credit(node, at);
        if runs_unseen_code(named) {
            self.notice(Subject::Eval { sees_top_level: true }, node, at);
        }
        node
    }

    pub(super) fn builtin_value(&mut self, builtin: &'static Builtin, at: At) -> Label {
        if !builtin.is_shared() {
            return self.copy_of(builtin, at);
        }
        let var = self.shared_variable(builtin);
        self.out.reference(var, at)
    }

    pub(super) fn copy_of(&mut self, builtin: &'static Builtin, at: At) -> Label {
        if let Some(Definition { module, usages, value }) = builtin.definition() {
            let instance = &mut Instance::new(module, usages, Some(at));
            return match instance.form(*value) {
                Form::Lambda(_, clauses) => self.lambda(instance, Some(builtin.name), clauses, at),
                _ => self.expression(instance, *value),
            };
        }
        let primitive = builtin.primitive.map(PrimitiveId::get);
        let counts = primitive.map_or(1..=1, |it| it.required..=it.params.len());
        let clauses = counts
            .map(|count| {
                self.clause_around(count, at, |this, args| this.apply_builtin(builtin, args, at))
            })
            .collect();
        let name = Some(builtin.name.into());
        self.out.lambda(Lambda { name, place: None, origin: Origin::Library, clauses }, at)
    }

    /// A clause of `count` parameters whose body `make` makes from references to them.
    pub(super) fn clause_around(
        &mut self,
        count: usize,
        at: At,
        make: impl FnOnce(&mut Self, Vec<Label>) -> Label,
    ) -> Clause {
        let params: Vec<VarId> = (0..count).map(|_| self.out.temporary("argument")).collect();
        let args = params.iter().map(|&param| self.out.reference(param, at)).collect();
        Clause { params, rest: None, body: make(self, args) }
    }

    /// Applies `builtin`, which takes that many arguments.
    pub(super) fn apply_builtin(
        &mut self,
        builtin: &'static Builtin,
        mut args: Vec<Label>,
        at: At,
    ) -> Label {
        if !builtin.is_direct(args.len()) {
            return self.inline(builtin, args.into_iter().map(Argument::Node).collect(), at);
        }
        match (builtin.name, builtin.primitive) {
            ("list", _) => self.list(args, at),
            ("apply", _) => {
                let operator = args.remove(0);
                self.spread_call(operator, args, at)
            }
            ("vector", _) if args.len() > CHUNK => {
                let list = self.list(args, at);
                self.out.primitive("list->vector", vec![list], at)
            }
            (name @ ("append" | "vector-append"), _) => {
                let last = args.remove(args.len() - 1);
                let join = |back, front| self.out.primitive(name, vec![front, back], at);
                args.into_iter().rfold(last, join)
            }
            ("vector-ref" | "vector-set!", Some(id)) => {
                let op =
                    self.slot(args[1]).map_or(Operator::Builtin(id), |n| Operator::AtSlot(id, n));
                self.out.operation(op, args, at)
            }
            (_, Some(id)) => self.out.operation(Operator::Builtin(id), args, at),
            (accessor, None) => {
                accessor[1..accessor.len() - 1].chars().rfold(args[0], |of, step| {
                    self.out.primitive(if step == 'a' { "car" } else { "cdr" }, vec![of], at)
                })
            }
        }
    }

    fn slot(&self, index: Label) -> Option<u8> {
        let Expr::Const { constant, .. } = self.out.program[index].expr else { return None };
        u8::try_from(self.index(constant)?).ok().filter(|&slot| slot < Field::SLOTS)
    }

    /// Calls `operator` with `args`, whose last is a list of further ones.
    pub(super) fn spread_call(&mut self, operator: Label, args: Vec<Label>, at: At) -> Label {
        let leading = u8::try_from(args.len() - 1).unwrap_or(u8::MAX);
        let depth = self.width_of(operator).map_or(USUAL_WIDTH, |all| all.saturating_sub(leading));
        self.out.node(
            Expr::Call { operator, args: args.into(), spread: Some(depth), guarded: false },
            at,
        )
    }

    fn width_of(&self, procedure: Label) -> Option<u8> {
        match self.out.program[procedure].expr {
            Expr::Ref { var, .. } => self.widths.get(&var).copied(),
            Expr::Lambda(lambda) => {
                Some(width(self.out.program[lambda].clauses.iter().map(|it| it.params.len())))
            }
            _ => None,
        }
    }

    fn list(&mut self, items: Vec<Label>, at: At) -> Label {
        if items.len() <= SHORT_LIST {
            let null = self.out.atom(Constant::Null, at);
            let cons = |rest, item| self.out.primitive("cons", vec![item, rest], at);
            return items.into_iter().rfold(null, cons);
        }
        let list = self.builtin_value(builtin("list"), at);
        if items.len() <= CHUNK {
            return self.out.call(list, items, at);
        }
        // A shallow tree of calls, whose pairs all come from the sites of two procedures.
        let append = self.builtin_value(builtin("append"), at);
        let (leaf, branch) = (self.out.temporary("list"), self.out.temporary("append"));
        let (mut level, mut procedure) = (items, leaf);
        while level.len() > 1 {
            let call = |chunk: &[Label]| {
                let operator = self.out.reference(procedure, at);
                self.out.call(operator, chunk.to_vec(), at)
            };
            level = level.chunks(CHUNK).map(call).collect();
            procedure = branch;
        }
        self.out.bind(vec![(leaf, list), (branch, append)], level[0], at)
    }

    /// One library procedure's call of another, which shares the variables that it is passed.
    pub(super) fn inline_in_library(
        &mut self,
        instance: &mut Instance,
        builtin: &'static Builtin,
        args: &[NodeId],
        at: At,
    ) -> Label {
        let argument = |&arg: &NodeId| match *instance.form(arg) {
            Form::Variable(binder) if !instance.usages.get(binder).assigned => {
                Argument::Variable(self.variable(instance, binder))
            }
            _ => Argument::Node(self.expression(instance, arg)),
        };
        let args = args.iter().map(argument).collect();
        self.inline(builtin, args, at)
    }

    /// The body of the one clause of `builtin` that takes `args`, with its parameters bound.
    fn inline(&mut self, builtin: &'static Builtin, mut args: Vec<Argument>, at: At) -> Label {
        let (definition, clause) = builtin.clause(args.len()).expect("the count was checked");
        let instance = &mut Instance::new(&definition.module, &definition.usages, Some(at));
        if clause.rest.is_some() {
            let more = args.split_off(clause.params.len());
            let more = more.into_iter().map(|arg| self.argument(arg, at)).collect();
            args.push(Argument::Node(self.list(more, at)));
        }
        let mut bindings = Vec::new();
        for (&param, arg) in clause.params.iter().chain(&clause.rest).zip(args) {
            match arg {
                Argument::Variable(var) if !instance.usages.get(param).assigned => {
                    instance.variables[param.0 as usize] = Some(var);
                }
                _ => {
                    let (var, value) = (self.variable(instance, param), self.argument(arg, at));
                    self.widths.extend(self.width_of(value).map(|width| (var, width)));
                    bindings.push((var, value));
                }
            }
        }
        let body = self.expression(instance, clause.body);
        if bindings.is_empty() { body } else { self.out.bind(bindings, body, at) }
    }

    fn argument(&mut self, argument: Argument, at: At) -> Label {
        match argument {
            Argument::Node(node) => node,
            Argument::Variable(var) => self.out.reference(var, at),
        }
    }
}

/// What is passed to a library procedure that is inlined.
#[derive(Clone, Copy)]
enum Argument {
    Node(Label),
    /// A variable of the library that is never assigned.
    Variable(VarId),
}
