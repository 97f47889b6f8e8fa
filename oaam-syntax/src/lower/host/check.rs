//! Checks that what the program hands to its host has the declared shape.

use crate::declaration::{Shape, Structure};
use crate::lower::Lowering;
use crate::lower::builder::At;
use oaam_core::*;

impl Lowering {
    /// Fails unless `var` has `shape`. A procedure is checked further when the host calls it.
    pub(super) fn check(&mut self, var: VarId, shape: &Shape, role: Role, at: At) -> Label {
        let mut body = vec![self.expect(var, &shape.filter(), role, at)];
        let role = if let Role::Argument(position) = role { Role::Within(position) } else { role };
        for structure in &shape.structures {
            let inside = match structure {
                Structure::Pair(first, rest) => {
                    let parts = [("car", first), ("cdr", rest)].map(|(primitive, shape)| {
                        let part = self.on(primitive, var, &[], at);
                        self.check_part(part, shape, role, at)
                    });
                    self.out.sequence(parts.into(), at)
                }
                Structure::ListOf(element) => self.check_elements(var, element, role, at),
                Structure::Holding(kind, contents) => {
                    let check = |(position, shape)| {
                        let part = self.content(var, *kind, position, at);
                        self.check_part(part, shape, role, at)
                    };
                    let parts = contents.iter().enumerate().map(check).collect();
                    let all = self.out.sequence(parts, at);
                    let may_be_empty = matches!(kind, Kind::Vector | Kind::HashTable);
                    if may_be_empty { self.perhaps(all, at) } else { all }
                }
                Structure::Procedure(_) => continue,
            };
            body.push(self.when(var, structure.kinds(), inside, at));
        }
        self.out.sequence(body, at)
    }

    fn expect(&mut self, var: VarId, filter: &Filter, role: Role, at: At) -> Label {
        let (filter, value) = (self.out.filter(filter), self.out.reference(var, at));
        self.out.operation(Operator::Expect(filter, role), vec![value], at)
    }

    fn check_part(&mut self, part: Label, shape: &Shape, role: Role, at: At) -> Label {
        self.with(part, at, |this, var| this.check(var, shape, role, at))
    }

    /// A loop over the list in `list`.
    fn check_elements(&mut self, list: VarId, element: &Shape, role: Role, at: At) -> Label {
        let (again, tail) = (self.out.temporary("loop"), self.out.temporary("tail"));
        let is_list = self.expect(tail, &Filter::of(Kinds::LIST), role, at);
        let first = self.on("car", tail, &[], at);
        let first = self.check_part(first, element, role, at);
        let [rest, whole] = [self.on("cdr", tail, &[], at), self.out.reference(list, at)];
        let [go_on, start] = [rest, whole].map(|arg| {
            let operator = self.out.reference(again, at);
            self.out.call(operator, vec![arg], at)
        });
        let step = self.out.sequence(vec![first, go_on], at);
        let step = self.when(tail, Kinds::PAIR, step, at);
        let body = self.out.sequence(vec![is_list, step], at);
        let value = self.procedure(vec![tail], body, at);
        let body = vec![self.out.node(Expr::Init { var: again, value }, at), start];
        self.out.node(Expr::Scope { vars: vec![again], body }, at)
    }
}
