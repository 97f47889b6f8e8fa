//! What the host may do with an object that it has: change it, and call it, within its shape.

use crate::declaration::{Shape, Signature, Structure};
use crate::lower::Lowering;
use crate::lower::builder::At;
use oaam_core::*;

impl Lowering {
    /// Does any one thing that the host may do to `var`, or to an object inside it. It is run again
    /// and again, so it also comes to the objects that it has put there itself.
    pub(super) fn share(&mut self, var: VarId, shape: &Shape, at: At) -> Label {
        let mut choices = Vec::new();
        if shape.kinds.intersects(Kinds::OBJECTS) {
            let escape = self.on("%escape", var, &[], at);
            choices.push(self.when(var, shape.kinds, escape, at));
        }
        for structure in &shape.structures {
            let actions = self.actions(var, structure, at);
            let action = self.out.any_of(&actions, at);
            choices.push(self.when(var, structure.kinds() & Kinds::OBJECTS, action, at));
        }
        self.out.any_of(&choices, at)
    }

    fn actions(&mut self, var: VarId, structure: &Structure, at: At) -> Vec<Label> {
        match structure {
            Structure::Pair(first, rest) => {
                [self.use_part(var, "car", first, at), self.use_part(var, "cdr", rest, at)].concat()
            }
            Structure::ListOf(element) => {
                let count = self.any_number(at);
                let tail = self.on("list-tail", var, &[count], at);
                vec![self.with(tail, at, |this, tail| {
                    let mut actions = this.use_part(tail, "car", element, at);
                    let rest = this.make_structure(structure, at);
                    actions.push(this.on("set-cdr!", tail, &[rest], at));
                    let action = this.out.any_of(&actions, at);
                    this.when(tail, Kinds::PAIR, action, at)
                })]
            }
            Structure::Holding(kind, contents) => self.use_contents(var, *kind, contents, at),
            Structure::Procedure(signature) => {
                let counts = signature.required..=signature.params.len();
                counts.map(|count| self.call_back(var, signature, count, at)).collect()
            }
        }
    }

    /// Changes the `car` or the `cdr` of `pair`, and shares what is there.
    fn use_part(&mut self, pair: VarId, accessor: &str, shape: &Shape, at: At) -> Vec<Label> {
        let new = self.make(shape, at);
        let mut actions = vec![self.on(&format!("set-{accessor}!"), pair, &[new], at)];
        actions.extend(self.share_part(shape, at, |this| this.on(accessor, pair, &[], at)));
        actions
    }

    fn use_contents(&mut self, var: VarId, kind: Kind, contents: &[Shape], at: At) -> Vec<Label> {
        let mut actions = Vec::new();
        for (position, shape) in contents.iter().enumerate() {
            actions
                .extend(self.share_part(shape, at, |this| this.content(var, kind, position, at)));
        }
        if kind == Kind::HashTable {
            for accessor in ["%table-equivalence", "%table-hasher"] {
                let procedure = self.on(accessor, var, &[], at);
                actions.push(self.out.primitive("%escape", vec![procedure], at));
            }
        }
        actions.push(if kind == Kind::Values {
            self.out.atom(Constant::Void, at)
        } else {
            let new = contents.iter().map(|shape| self.make(shape, at)).collect();
            self.put(var, kind, new, at)
        });
        actions
    }

    fn share_part(
        &mut self,
        shape: &Shape,
        at: At,
        read: impl FnOnce(&mut Self) -> Label,
    ) -> Option<Label> {
        let part = shape.has_objects().then(|| read(self))?;
        Some(self.with(part, at, |this, var| this.share(var, shape, at)))
    }

    /// The host's call of `procedure` with `count` arguments, and then any further ones.
    fn call_back(
        &mut self,
        procedure: VarId,
        signature: &Signature,
        count: usize,
        at: At,
    ) -> Label {
        let further = signature.rest.clone().filter(|_| count == signature.params.len());
        let further = further.map(|each| Shape::from(Structure::ListOf(each)));
        let shapes = signature.params[..count].iter().chain(&further);
        let bindings: Vec<(VarId, Label)> = shapes
            .map(|shape| (self.out.temporary("argument"), self.given_by_host(shape, at)))
            .collect();

        // The call is an operation of its own, in a procedure that is not the library's. So it is
        // an error when it must fail, although the use that handed `procedure` over does return.
        let (_, own) = self.another_use(at);
        let operator = self.out.reference(procedure, own);
        let args = bindings.iter().map(|&(var, _)| self.out.reference(var, own)).collect();
        let call = match further {
            Some(_) => self.spread_call(operator, args, own),
            None => self.out.call(operator, args, own),
        };
        let result = &signature.result;
        let is_ignored = result.filter() == Filter::of(Kinds::VOID);
        let checked = self.with(call, own, |this, var| {
            let mut body =
                Vec::from_iter((!is_ignored).then(|| this.check(var, result, Role::Result, own)));
            body.push(this.out.reference(var, own));
            this.out.sequence(body, own)
        });
        let outside = At { place: at.place, origin: Origin::Derived, builtin: None };
        let thunk = self.procedure(Vec::new(), checked, outside);
        let returned = self.out.call(thunk, Vec::new(), at);

        let body = self.with(returned, at, |this, var| {
            let kept = this.hand_over((var, result), at);
            let body = Vec::from_iter(kept.into_iter().chain([this.out.atom(Constant::Void, at)]));
            this.out.sequence(body, at)
        });
        self.out.bind(bindings, body, at)
    }
}
