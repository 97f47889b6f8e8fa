//! Turns each use of a declared name into core code that stands for the host.
//!
//! The host is unknown code that keeps to its declarations. Three things are done with a shape:
//!
//! - [`check`](Lowering::check) fails unless a value that the program hands over has it;
//! - [`make`](Lowering::make) gives every value that has it;
//! - [`share`](Lowering::share) does to an object all that the shape lets the host do. That code is
//!   a thunk which escapes, so it runs whenever unknown code may, and no engine knows of hosts.
//!
//! A concrete run stops before it comes to `make` or `share`, so their numbers are any numbers.

mod check;
mod make;
mod share;

use super::Lowering;
use super::builder::At;
use super::builtins::builtin;
use crate::declaration::{Declaration, Provided, Shape, Signature, Structure};
use oaam_core::*;

/// A variable whose value crosses to or from the host, and the shape that it has.
type Crossing<'a> = (VarId, &'a Shape);

impl Lowering {
    /// The value of a declared name, which is written at `at`.
    pub(super) fn declared_value(&mut self, declaration: &Declaration, at: At) -> Label {
        let (name, inside) = (&declaration.name, self.use_at(&declaration.name, None, at));
        let clauses = match &declaration.provided {
            Provided::Variable(shape) => {
                let value = self.given_by_host(shape, inside);
                let value = self.unless_run(name, value, inside);
                return self.out.sequence(vec![value], At { origin: at.origin, ..inside });
            }
            Provided::Procedure(signature) => self.host_clauses(name, signature, inside),
            Provided::Predicate(_) => vec![self.clause_around(1, inside, |this, args| {
                this.declared_call(declaration, args, inside)
            })],
        };
        let name = Some(name.clone());
        let lambda = Lambda { name, place: None, origin: Origin::Library, clauses };
        self.out.lambda(lambda, At { origin: at.origin, ..inside })
    }

    /// Applies a declared procedure, which takes that many arguments.
    pub(super) fn declared_call(
        &mut self,
        declaration: &Declaration,
        args: Vec<Label>,
        at: At,
    ) -> Label {
        let signature = match &declaration.provided {
            Provided::Procedure(signature) => signature,
            Provided::Predicate(host_type) => {
                return self.out.is(&Filter::of_tags([Tag::Record(*host_type)]), args[0], at);
            }
            Provided::Variable(_) => unreachable!("a variable takes no arguments"),
        };
        let shapes = signature.params.iter().chain(signature.rest.iter().cycle());
        let (mut bindings, mut given) = (Vec::new(), Vec::new());
        for (arg, shape) in args.into_iter().zip(shapes) {
            let var = self.out.temporary("argument");
            bindings.push((var, arg));
            given.push(((var, shape), At { place: self.out.program[arg].place, ..at }));
        }
        let body = self.host_body(&declaration.name, &given, None, &signature.result, at);
        self.out.bind(bindings, body, at)
    }

    /// Evaluates `last` once the host has had a turn, if it has objects of the program's.
    pub(super) fn after_host(&mut self, last: Label) -> Label {
        match self.host_turn(At::NOWHERE) {
            Some(turn) => self.out.sequence(vec![turn, last], At::NOWHERE),
            None => last,
        }
    }

    /// Lets the host go on when the top level has ended, as an event loop does.
    pub(super) fn leave_to_host(&mut self, body: &mut Vec<Label>) {
        let at = At::NOWHERE;
        let Some(last) = body.pop_if(|_| self.features.host) else { return };
        if let Expr::Init { .. } | Expr::Set { .. } = self.out.program[last].expr {
            body.push(last);
            return body.extend(self.host_turn(at));
        }
        body.push(self.with(last, at, |this, result| {
            let result = this.out.reference(result, at);
            this.after_host(result)
        }));
    }

    /// Unknown code runs whenever something escapes to it.
    fn host_turn(&mut self, at: At) -> Option<Label> {
        self.features.host.then(|| {
            let anything = self.out.atom(Constant::Void, at);
            self.out.primitive("%escape", vec![anything], at)
        })
    }

    /// The clauses of a procedure of the host's.
    fn host_clauses(&mut self, name: &str, signature: &Signature, at: At) -> Vec<Clause> {
        let further = signature.rest.clone().map(|each| Shape::from(Structure::ListOf(each)));
        let clause = |count: usize| {
            let params: Vec<VarId> = (0..count).map(|_| self.out.temporary("argument")).collect();
            let given: Vec<_> = params
                .iter()
                .zip(&signature.params)
                .map(|(&var, shape)| ((var, shape), at))
                .collect();
            let further = further.as_ref().filter(|_| count == signature.params.len());
            let further = further.map(|shape| (self.out.temporary("arguments"), shape));
            let rest = further.map(|(var, _)| (var, self.out.site(Kind::Pair, at.place)));
            Clause {
                params,
                rest,
                body: self.host_body(name, &given, further, &signature.result, at),
            }
        };
        (signature.required..=signature.params.len()).map(clause).collect()
    }

    /// What a call of the host does with its arguments, each of which comes with its own place, and
    /// with the list of any `further` ones.
    fn host_body(
        &mut self,
        name: &str,
        given: &[(Crossing, At)],
        further: Option<Crossing>,
        result: &Shape,
        at: At,
    ) -> Label {
        let mut body = Vec::new();
        for (position, &((var, shape), _)) in (0..).zip(given) {
            body.push(self.check(var, shape, Role::Argument(position), at));
        }
        body.extend(further.map(|(var, shape)| self.check(var, shape, Role::Further, at)));

        let mut call = Vec::new();
        for (crossing, at) in given.iter().copied().chain(further.map(|it| (it, at))) {
            call.extend(self.hand_over(crossing, at));
        }
        call.extend(self.host_turn(at));
        if self.features.catches {
            let anything = self.out.primitive("%unknown", Vec::new(), at);
            let raise = self.apply_builtin(builtin("raise"), vec![anything], at);
            call.push(self.perhaps(raise, at));
        }
        call.push(self.given_by_host(result, at));
        let call = self.out.sequence(call, at);
        body.push(self.unless_run(name, call, at));
        self.out.sequence(body, at)
    }

    /// Any value of `shape`, which the host goes on having.
    fn given_by_host(&mut self, shape: &Shape, at: At) -> Label {
        let value = self.make(shape, at);
        if shape.structures.iter().all(|it| matches!(it, Structure::Procedure(_))) {
            return value;
        }
        self.with(value, at, |this, var| {
            let mut body = Vec::from_iter(this.hand_over((var, shape), at));
            body.push(this.out.reference(var, at));
            this.out.sequence(body, at)
        })
    }

    /// Lets the host have a value from now on, unless it can do nothing with it.
    fn hand_over(&mut self, (var, shape): Crossing, at: At) -> Option<Label> {
        shape.has_objects().then(|| {
            let body = self.share(var, shape, at);
            let thunk = self.procedure(Vec::new(), body, at);
            self.out.primitive("%escape", vec![thunk], at)
        })
    }

    /// `model` for the analysis. A concrete run has no host, and ends whatever its handlers are.
    fn unless_run(&mut self, name: &str, model: Label, at: At) -> Label {
        let message = format!("`{name}` is only declared: the program cannot run without its host");
        let parts = [Constant::String(message), Constant::Null].map(|it| self.out.atom(it, at));
        let condition = self.out.primitive("%make-condition", parts.into(), at);
        let stop = self.out.primitive("%uncaught", vec![condition], at);
        self.out.any_of(&[model, stop], at)
    }

    /// The declared name that `at` serves, and a use of it whose failures are kept apart.
    fn another_use(&mut self, at: At) -> (String, At) {
        let name = at.builtin.map(|id| self.out.program[id].name.clone()).unwrap_or_default();
        let builtin = Some(self.out.builtin_use(&name, at.place, None));
        (name, At { builtin, ..at })
    }

    /// Binds `value` to a variable for what `body` makes.
    fn with(
        &mut self,
        value: Label,
        at: At,
        body: impl FnOnce(&mut Self, VarId) -> Label,
    ) -> Label {
        let var = self.out.temporary("value");
        let body = body(self, var);
        self.out.bind(vec![(var, value)], body, at)
    }

    /// Applies a primitive to a variable, and then to `others`.
    fn on(&mut self, primitive: &str, var: VarId, others: &[Label], at: At) -> Label {
        let first = self.out.reference(var, at);
        self.out.primitive(primitive, [&[first], others].concat(), at)
    }

    /// Evaluates `then` if `var` has a value of `kinds`.
    fn when(&mut self, var: VarId, kinds: Kinds, then: Label, at: At) -> Label {
        let value = self.out.reference(var, at);
        let test = self.out.is(&Filter::of(kinds), value, at);
        let skip = self.out.atom(Constant::Void, at);
        self.out.branch(test, then, skip, at)
    }

    /// Evaluates `node`, or does not. A concrete run does not.
    fn perhaps(&mut self, node: Label, at: At) -> Label {
        let skip = self.out.atom(Constant::Void, at);
        self.out.any_of(&[node, skip], at)
    }

    fn any_number(&mut self, at: At) -> Label {
        self.out.atom(Constant::Number("0".into()), at)
    }

    fn procedure(&mut self, params: Vec<VarId>, body: Label, at: At) -> Label {
        let clauses = vec![Clause { params, rest: None, body }];
        self.out.lambda(Lambda { name: None, place: None, origin: at.origin, clauses }, at)
    }

    /// Any value at `position` among the contents of `var`, which is of `kind`.
    fn content(&mut self, var: VarId, kind: Kind, position: usize, at: At) -> Label {
        let primitive = match kind {
            Kind::Box => return self.on("%unbox", var, &[], at),
            Kind::Values => return self.on("%values-list", var, &[], at),
            Kind::Vector => "vector-ref",
            _ => ["%table-key", "%table-value"][position],
        };
        let index = self.any_number(at);
        self.on(primitive, var, &[index], at)
    }
}
