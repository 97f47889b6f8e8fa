//! Lowers calls, and lists those that the user wrote.

use super::builder::At;
use super::features::{is_sealed, runs_unseen_code};
use super::forms::Purpose;
use super::literals::Sameness;
use super::{Instance, Lowering};
use crate::library::Builtin;
use crate::tree::{Declaration, Form, NodeId, RecordProcedure};
use oaam_core::*;

/// The largest constant index of `list-ref` and `list-tail` that is followed pair by pair.
const FARTHEST_INDEX: usize = 16;

/// The node that gives a call's value, and the nodes of its arguments.
pub(super) type Lowered = (Label, Vec<Label>);

/// A procedure whose code takes the place of a call.
#[derive(Clone, Copy)]
enum Inlined<'a> {
    Builtin(&'static Builtin),
    Record(&'a RecordProcedure),
    Declared(&'a Declaration),
}

impl Lowering {
    pub(super) fn call(
        &mut self,
        instance: &mut Instance,
        operator: NodeId,
        args: &[NodeId],
        purpose: Purpose,
        at: At,
    ) -> Label {
        let named = match instance.form(operator) {
            Form::Builtin(builtin) => Some(*builtin),
            _ => None,
        };
        if let Some(node) = named.and_then(|it| self.intrinsic(instance, it.core_name()?, args, at))
        {
            return node;
        }
        let is_named = named.is_some()
            || matches!(instance.form(operator), Form::Declared(it) if it.is_procedure());
        let listed = self.list_call(at);
        let inlined = match instance.usages.resolve(instance.module, operator) {
            Form::Builtin(written) => Some(written.resolved())
                .filter(|builtin| builtin.takes(args.len()))
                .map(|builtin| (written.name, Inlined::Builtin(builtin))),
            Form::RecordProcedure(procedure) if procedure.arity() == args.len() => {
                Some((procedure.name.as_str(), Inlined::Record(procedure)))
            }
            Form::Declared(it) if it.takes(args.len()) => {
                Some((it.name.as_str(), Inlined::Declared(it)))
            }
            _ => None,
        };
        let Some((name, inlined)) = inlined else {
            let (operator, args) =
                (self.expression(instance, operator), self.expressions(instance, args));
            // A built-in that is given the wrong number of arguments.
            let builtin = self.out.program[operator].builtin.filter(|_| is_named);
            if let Some(builtin) = builtin.filter(|_| instance.serves.is_none()) {
                self.out.program[builtin] = BuiltinUse {
                    place: at.place,
                    call: listed,
                    ..self.out.program[builtin].clone()
                };
            }
            let node =
                self.out.call(operator, args.clone(), At { builtin: at.builtin.or(builtin), ..at });
            self.complete_call(listed, node, args, Callee::Node(operator));
            return node;
        };

        // The user's reference to another name for the procedure stays, so that it has its values.
        let is_plain =
            is_named || (instance.serves.is_some() && matches!(inlined, Inlined::Record(_)));
        let reference = (!is_plain).then(|| self.expression(instance, operator));
        let inside = self.use_at(name, listed, at);
        let (mut node, operands) = match inlined {
            Inlined::Builtin(builtin) => {
                self.builtin_call(instance, builtin, args, purpose, inside)
            }
            Inlined::Record(procedure) => {
                let args = self.expressions(instance, args);
                (self.record_operation(instance, procedure, args.clone(), inside), args)
            }
            Inlined::Declared(declaration) => {
                let args = self.expressions(instance, args);
                (self.declared_call(declaration, args.clone(), inside), args)
            }
        };
        self.credit(node, at);
        if named.is_some_and(runs_unseen_code) {
            let sealed = instance.serves.is_none()
                && is_sealed(instance.module, &self.out.program.constants, instance.usages, args);
            self.notice(Subject::Eval { sees_top_level: !sealed }, node, at);
        }
        if let Some(reference) = reference {
            node = self.out.sequence(vec![reference, node], at.derived());
        }
        if let Some(callee) = reference.map(Callee::Node).or(inside.builtin.map(Callee::Builtin)) {
            self.complete_call(listed, node, operands, callee);
        }
        node
    }

    /// Reserves the position of a written call among [`Program::calls`].
    fn list_call(&mut self, at: At) -> Option<u32> {
        let place = at.place.filter(|_| at.origin.is_written())?;
        let (node, calls) = (Label::default(), &mut self.out.program.calls);
        calls.push(SourceCall { place, node, args: Labels::new(), callee: Callee::Node(node) });
        Some(calls.len() as u32 - 1)
    }

    fn complete_call(
        &mut self,
        listed: Option<u32>,
        node: Label,
        args: Vec<Label>,
        callee: Callee,
    ) {
        if let Some(position) = listed {
            let call = &mut self.out.program.calls[position as usize];
            *call = SourceCall { place: call.place, node, args: args.into(), callee };
        }
    }

    /// Where the library's code for a use of `name` is. The library's own uses serve the user's.
    pub(super) fn use_at(&mut self, name: &str, call: Option<u32>, at: At) -> At {
        if at.origin == Origin::Library {
            return at;
        }
        // What a special form or a built-in macro calls is named after it.
        let name = match name {
            "%with-parameter" | "%convert-parameter" => "parameterize",
            name => name.strip_prefix('%').unwrap_or(name),
        };
        At { builtin: Some(self.out.builtin_use(name, at.place, call)), ..at.library() }
    }

    /// Makes the outermost node of a use count as the user's, unless reports would then take it for
    /// a reference or a branch that the user wrote.
    pub(super) fn credit(&mut self, node: Label, at: At) {
        let node = &mut self.out.program[node];
        if !matches!(node.expr, Expr::Ref { .. } | Expr::If { .. }) {
            node.origin = at.origin;
        }
    }

    /// A call of `builtin`, which takes that many arguments.
    fn builtin_call(
        &mut self,
        instance: &mut Instance,
        builtin: &'static Builtin,
        args: &[NodeId],
        purpose: Purpose,
        at: At,
    ) -> Lowered {
        if let Some(lowered) = self.call_with_constant(
            instance,
            builtin.core_name().unwrap_or_default(),
            args,
            purpose,
            at,
        ) {
            return lowered;
        }
        if instance.serves.is_some() && !builtin.is_direct(args.len()) {
            return (self.inline_in_library(instance, builtin, args, at), Vec::new());
        }
        let purpose = if builtin.is_any(&["not"]) { Purpose::Test } else { Purpose::Value };
        let args: Vec<Label> = args.iter().map(|&arg| self.lower(instance, arg, purpose)).collect();
        (self.apply_builtin(builtin, args.clone(), at), args)
    }

    /// The calls that say more because one of their two arguments is a constant.
    fn call_with_constant(
        &mut self,
        instance: &mut Instance,
        name: &str,
        args: &[NodeId],
        purpose: Purpose,
        at: At,
    ) -> Option<Lowered> {
        let &[left, right] = args else { return None };
        let constant = |node| match instance.form(node) {
            Form::Constant(constant) if instance.serves.is_none() => Some(*constant),
            _ => None,
        };
        let (left_constant, right_constant) = (constant(left), constant(right));
        match name {
            "eq?" | "eqv?" | "equal?" => {
                let (other, constant) =
                    right_constant.map(|c| (left, c)).or(left_constant.map(|c| (right, c)))?;
                let filter = self.out.same_as(&[constant], Sameness::of(name))?;
                let other = self.expression(instance, other);
                Some((self.out.is(&filter, other, at), vec![other]))
            }
            "memq" | "memv" | "member" if purpose == Purpose::Test => {
                let filter = self.out.members_of(right_constant?, Sameness::of(name))?;
                let key = self.expression(instance, left);
                let test = self.out.is(&filter, key, at);
                let found = self.expression(instance, right);
                let missing = self.out.atom(Constant::Boolean(false), at);
                // The whole list stands for its tail, which nothing looks at.
                self.out.program[found].origin = Origin::Derived;
                Some((self.out.branch(test, found, missing, at), vec![key]))
            }
            "list-ref" | "list-tail" => {
                let index = self.index(right_constant?).filter(|&index| index <= FARTHEST_INDEX)?;
                let first = (name == "list-ref").then_some("car");
                if index == 0 && first.is_none() {
                    return None;
                }
                let list = self.expression(instance, left);
                let steps = std::iter::repeat_n("cdr", index).chain(first);
                let node = steps.fold(list, |list, step| self.out.primitive(step, vec![list], at));
                Some((node, vec![list]))
            }
            _ => None,
        }
    }

    /// The constant as an index, if it is one.
    pub(super) fn index(&self, constant: ConstantId) -> Option<usize> {
        match &self.out.program[constant] {
            Constant::Number(text) => text.parse().ok(),
            _ => None,
        }
    }
}
