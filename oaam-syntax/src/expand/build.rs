//! Makes the nodes, variables and constants of the module.

use super::{Expanded, Expander};
use crate::library::core;
use crate::tree::{Binder, BinderId, Clause, Form, Node, NodeId};
use oaam_core::{Constant, ConstantId, Origin, Place};
use oaam_reader::datum::DatumId;

/// Where a node is, and who wrote it.
#[derive(Clone, Copy)]
pub(super) struct At {
    pub place: Place,
    pub origin: Origin,
}

impl At {
    pub fn derived(self) -> At {
        At { origin: Origin::Derived, ..self }
    }
}

impl Expander<'_, '_> {
    pub(super) fn at(&self, datum: DatumId) -> At {
        At { place: self.data[datum].place, origin: self.data[datum].origin }
    }

    pub(super) fn node(&mut self, form: Form, at: At) -> NodeId {
        let height = self.height_below(&form) + 1;
        self.budget.height = self.budget.height.max(height);
        self.budget.keep(2 * size_of::<Node>());
        self.heights.push(height);
        self.module.nodes.push(Node { form, place: at.place, origin: at.origin });
        NodeId(self.module.nodes.len() as u32 - 1)
    }

    fn height_below(&self, form: &Form) -> u32 {
        let mut highest = 0;
        form.for_each_part(|part| highest = highest.max(self.heights[part.0 as usize]));
        highest
    }

    pub(super) fn binder(&mut self, name: String, at: At) -> BinderId {
        self.budget.keep(size_of::<Binder>() + 2 * name.len());
        self.module.binders.push(Binder {
            name,
            place: at.place,
            origin: at.origin,
            shadows: None,
            static_type: None,
        });
        BinderId(self.module.binders.len() as u32 - 1)
    }

    /// A variable that no identifier refers to.
    pub(super) fn temporary(&mut self, purpose: &str, at: At) -> BinderId {
        self.binder(purpose.into(), at.derived())
    }

    /// A reference that the user did not write.
    pub(super) fn fetch(&mut self, binder: BinderId, at: At) -> NodeId {
        self.node(Form::Variable(binder), at.derived())
    }

    pub(super) fn constant(&mut self, constant: Constant, at: At) -> NodeId {
        self.module.constants.push(constant);
        self.node(Form::Constant(ConstantId::new(self.module.constants.len() - 1)), at)
    }

    pub(super) fn void(&mut self, at: At) -> NodeId {
        self.constant(Constant::Void, at.derived())
    }

    pub(super) fn quote_datum(&mut self, datum: DatumId) -> Expanded<ConstantId> {
        let first = self.module.constants.len();
        let quoted = self.data.quote(datum, &mut self.module.constants);
        for constant in &self.module.constants[first..] {
            let contents = match constant {
                Constant::Number(text) | Constant::String(text) | Constant::Symbol(text) => {
                    text.len()
                }
                Constant::Bytevector(bytes) => bytes.len(),
                Constant::List(items, _) | Constant::Vector(items) => size_of_val(&items[..]),
                _ => 0,
            };
            self.budget.keep(2 * size_of::<Constant>() + contents);
        }
        self.check_budget(datum)?;
        quoted.map_err(|foreign| self.not_an_expression(foreign))
    }

    pub(super) fn quoted(&mut self, datum: DatumId, at: At) -> Expanded<NodeId> {
        let constant = self.quote_datum(datum)?;
        Ok(self.node(Form::Constant(constant), at))
    }

    /// A call that the user did not write.
    pub(super) fn invoke(&mut self, operator: NodeId, args: Vec<NodeId>, at: At) -> NodeId {
        self.node(Form::Call(operator, args), at.derived())
    }

    /// Calls a built-in, whatever the user has bound its name to.
    pub(super) fn invoke_builtin(&mut self, name: &str, args: Vec<NodeId>, at: At) -> NodeId {
        let operator = self.node(Form::Builtin(core::builtin(name)), at.derived());
        self.invoke(operator, args, at)
    }

    /// A procedure that the user did not write.
    pub(super) fn closure(&mut self, params: Vec<BinderId>, body: NodeId, at: At) -> NodeId {
        self.node(Form::Lambda(None, vec![Clause { params, rest: None, body }]), at.derived())
    }

    pub(super) fn thunk(&mut self, body: NodeId, at: At) -> NodeId {
        self.closure(Vec::new(), body, at)
    }

    /// Gives `value`, if it is a nameless `lambda`, the name of the variable it is bound to.
    pub(super) fn name_procedure(&mut self, binder: BinderId, value: NodeId) {
        if let Form::Lambda(name @ None, _) = &mut self.module.nodes[value.0 as usize].form {
            *name = Some(self.module.binders[binder.0 as usize].name.clone());
        }
    }

    /// Makes `node`, which gives the form `at` its value, stand for that form in reports. A call,
    /// a reference, and anything that the user wrote stay what they are.
    pub(super) fn stand_for(&mut self, node: NodeId, at: At) -> NodeId {
        let found = &mut self.module.nodes[node.0 as usize];
        let structural = matches!(found.form, Form::If(..) | Form::Let(..) | Form::Body(_));
        if structural && found.origin == Origin::Derived {
            (found.place, found.origin) = (at.place, at.origin);
        }
        node
    }
}
