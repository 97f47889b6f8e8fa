//! What the library cannot say in Scheme: continuations, and the state that all its copies share.

use super::builder::At;
use super::builtins::builtin;
use super::{Instance, Lowering};
use crate::tree::{Builtin, Form, NodeId};
use oaam_core::*;
use rustc_hash::FxHashMap;

/// A variable of the library that the whole program shares.
#[derive(Clone, Copy)]
pub(super) struct Global {
    name: &'static str,
    var: VarId,
}

/// The `define-shared` variables that the program uses.
#[derive(Default)]
pub(super) struct Shared {
    variables: FxHashMap<&'static Builtin, VarId>,
    /// Each with the node that gives it its value, after those that the value needs.
    definitions: Vec<(VarId, Label)>,
}

const HANDLERS: &str = "%handlers";
const WINDERS: &str = "%winders";
const RAISE: &str = "%raise";
const REWIND: &str = "%rewind";
const EXPOSE: &str = "%expose-top-level";

impl Lowering {
    /// The call of `name`, if that is an intrinsic.
    pub(super) fn intrinsic(
        &mut self,
        instance: &mut Instance,
        name: &str,
        args: &[NodeId],
        at: At,
    ) -> Option<Label> {
        let first = args.first().map(|&arg| instance.form(arg));
        let expr = match (name, first, args) {
            (HANDLERS, ..) => Expr::Ref { var: self.global(HANDLERS), filter: FilterId::ANY },
            (WINDERS, ..) => Expr::Ref { var: self.global(WINDERS), filter: FilterId::ANY },
            ("%set-handlers!", _, &[value]) => {
                Expr::Set { var: self.global(HANDLERS), value: self.expression(instance, value) }
            }
            ("%set-winders!", _, &[value]) => {
                Expr::Set { var: self.global(WINDERS), value: self.expression(instance, value) }
            }
            (RAISE, ..) => return Some(self.call_global(instance, RAISE, args, at)),
            (REWIND, ..) => return Some(self.call_global(instance, REWIND, args, at)),
            (EXPOSE, ..) if self.features.exposes_top_level => {
                return Some(self.call_global(instance, EXPOSE, args, at));
            }
            (EXPOSE, ..) => return Some(self.out.atom(Constant::Void, at)),
            ("%record-token", _, &[value]) => {
                let value = self.expression(instance, value);
                return Some(self.record_token(value, at));
            }
            ("%when-reflecting", _, &[action]) if self.features.reflects => {
                return Some(self.expression(instance, action));
            }
            ("%when-reflecting", ..) => return Some(self.out.atom(Constant::Void, at)),
            ("%call-guarded", _, &[thunk]) => {
                let operator = self.expression(instance, thunk);
                Expr::Call { operator, args: Labels::new(), spread: None, guarded: true }
            }
            ("%let-cc", Some(Form::Lambda(_, clauses)), _) => Expr::LetCc {
                var: self.variable(instance, clauses[0].params[0]),
                body: self.expression(instance, clauses[0].body),
            },
            ("%throw", Some(&Form::Variable(continuation)), &[_, value]) => Expr::Throw {
                var: self.variable(instance, continuation),
                value: self.expression(instance, value),
            },
            ("%named", Some(Form::Constant(name)), &[_, procedure]) => {
                let name = &instance.module.constants[name.index()];
                let (Constant::String(name), Form::Lambda(_, clauses)) =
                    (name, instance.form(procedure))
                else {
                    return None;
                };
                return Some(self.lambda(instance, Some(name), clauses, at));
            }
            _ => return None,
        };
        Some(self.out.node(expr, at))
    }

    fn global(&mut self, name: &'static str) -> VarId {
        if let Some(global) = self.globals.iter().find(|global| global.name == name) {
            return global.var;
        }
        let var = self.out.temporary(name);
        self.out.program[var].assigned = matches!(name, HANDLERS | WINDERS);
        self.globals.push(Global { name, var });
        var
    }

    /// The variables that hold the handlers and the winders.
    pub(super) fn dynamic_context(&mut self) -> [VarId; 2] {
        [HANDLERS, WINDERS].map(|name| self.global(name))
    }

    pub(super) fn shared_variable(&mut self, builtin: &'static Builtin) -> VarId {
        if let Some(&var) = self.shared.variables.get(builtin) {
            return var;
        }
        let var = self.out.temporary(builtin.name);
        self.shared.variables.insert(builtin, var);
        let value = self.copy_of(builtin, At::NOWHERE);
        self.shared.definitions.push((var, self.out.node(Expr::Init { var, value }, At::NOWHERE)));
        var
    }

    fn call_global(
        &mut self,
        instance: &mut Instance,
        name: &'static str,
        args: &[NodeId],
        at: At,
    ) -> Label {
        let var = self.global(name);
        let (operator, args) = (self.out.reference(var, at), self.expressions(instance, args));
        self.out.call(operator, args, at)
    }

    /// Each global that has been used, with the node that gives it its first value.
    pub(super) fn define_globals(
        &mut self,
        top_level: &[VarId],
    ) -> impl Iterator<Item = (VarId, Label)> + use<> {
        let (at, mut defined) = (At::NOWHERE, Vec::new());
        // Defining one may use another for the first time.
        while let Some(&Global { name, var }) = self.globals.get(self.defined_globals) {
            self.defined_globals += 1;
            let value = match name {
                HANDLERS | WINDERS => self.out.atom(Constant::Null, at),
                EXPOSE => self.exposure(top_level),
                _ => self.builtin_value(builtin(name), at),
            };
            defined.push((var, self.out.node(Expr::Init { var, value }, at)));
        }
        defined.into_iter().chain(std::mem::take(&mut self.shared.definitions))
    }

    /// A thunk that does to each variable all that unknown code can do.
    fn exposure(&mut self, variables: &[VarId]) -> Label {
        let at = At::NOWHERE;
        let mut body = Vec::new();
        for &var in variables {
            let before = self.out.reference(var, at);
            let escape = self.out.primitive("%escape", vec![before], at);
            // A variable that has no value yet cannot be read.
            let skip = self.out.atom(Constant::Void, at);
            body.push(self.out.any_of(&[escape, skip], at));
            let value = self.out.primitive("%unknown", Vec::new(), at);
            body.push(self.out.node(Expr::Set { var, value }, at));
        }
        body.push(self.out.atom(Constant::Void, at));
        let clauses =
            vec![Clause { params: vec![], rest: None, body: self.out.sequence(body, at) }];
        let name = Some(EXPOSE.into());
        self.out.lambda(Lambda { name, place: None, origin: Origin::Library, clauses }, at)
    }

    /// Sends failures to the library's `raise`, if anything can come of that.
    pub(super) fn route_failures(&mut self) {
        if !self.features.catches {
            return;
        }
        let condition = self.out.site(Kind::Condition, None);
        let mut irritants = vec![Value::Atom(Kind::Null)];
        let mut cells = vec![(condition, Field::Message, vec![Value::Atom(Kind::String)])];
        // Systems differ in what they put there. Unknown values are slow to solve, so they are
        // added only for a program that looks.
        if self.features.irritants {
            let pair = self.out.site(Kind::Pair, None);
            irritants.push(Value::Object(pair));
            cells.push((pair, Field::Car, Value::unknown().collect()));
            cells.push((pair, Field::Cdr, irritants.clone()));
            irritants.push(Value::Atom(Kind::False));
        }
        cells.push((condition, Field::Irritants, irritants));
        let who = Value::atoms(Kinds::FALSE | Kinds::STRING | Kinds::SYMBOL);
        cells.push((condition, Field::Who, who.collect()));
        cells.push((condition, Field::Parts, vec![Value::Atom(Kind::True)]));
        let cells = cells.into_iter().map(|(site, field, values)| Cell { site, field, values });
        self.out.program.data.extend(cells);
        self.out.program.failure = Some(Failure { raise: self.global(RAISE), condition });
    }
}
