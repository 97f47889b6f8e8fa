//! Makes the values that the host gives to the program.

use crate::declaration::{Shape, Structure};
use crate::lower::Lowering;
use crate::lower::builder::At;
use oaam_core::*;

impl Lowering {
    /// Any value of `shape`. Its objects also stand for those that the host was given earlier.
    pub(super) fn make(&mut self, shape: &Shape, at: At) -> Label {
        let mut choices = Vec::new();
        if shape.kinds.intersects(Kinds::OBJECTS) {
            choices.push(self.unknown_of(shape.kinds, at));
        } else {
            choices.extend(shape.kinds.iter().map(|kind| self.any_atom(kind, at)));
        }
        for &host_type in &shape.types {
            choices.push(self.out.operation(Operator::MakeRecord(host_type), Vec::new(), at));
        }
        choices.extend(shape.structures.iter().map(|it| self.make_structure(it, at)));
        if choices.is_empty() {
            return self.out.primitive("emergency-exit", Vec::new(), at);
        }
        self.out.any_of(&choices, at)
    }

    fn any_atom(&mut self, kind: Kind, at: At) -> Label {
        let constant = self.out.atom_constant(Constant::Void);
        self.out.node(Expr::Const { value: Value::Atom(kind), constant }, at)
    }

    fn unknown_of(&mut self, kinds: Kinds, at: At) -> Label {
        let anything = self.out.primitive("%unknown", Vec::new(), at);
        let filter = self.out.filter(&Filter::of(kinds));
        self.with(anything, at, |this, var| this.out.node(Expr::Ref { var, filter }, at))
    }

    pub(super) fn make_structure(&mut self, structure: &Structure, at: At) -> Label {
        if let Structure::Procedure(signature) = structure {
            // What fails inside it is the fault of its own callers.
            let (name, inside) = self.another_use(at);
            let clauses = self.host_clauses(&name, signature, inside);
            let lambda = Lambda { name: None, place: None, origin: Origin::Library, clauses };
            return self.out.lambda(lambda, at);
        }
        let mut parts: Vec<Label> =
            structure.parts().into_iter().map(|part| self.make(part, at)).collect();
        let primitive = match structure {
            Structure::ListOf(_) => "make-list",
            Structure::Holding(Kind::Vector, _) => "make-vector",
            Structure::Holding(Kind::Box, _) => "%box",
            Structure::Holding(Kind::Values, _) => "%make-values",
            Structure::Holding(..) => return self.make_table(parts, at),
            _ => "cons",
        };
        if primitive.starts_with("make-") {
            parts.insert(0, self.any_number(at));
        }
        self.out.primitive(primitive, parts, at)
    }

    /// How it compares its keys is the host's business.
    fn make_table(&mut self, entry: Vec<Label>, at: At) -> Label {
        let about = [(); 3].map(|()| self.out.primitive("%unknown", Vec::new(), at));
        let table = self.out.primitive("%make-table", about.into(), at);
        self.with(table, at, |this, table| {
            let body =
                vec![this.put(table, Kind::HashTable, entry, at), this.out.reference(table, at)];
            this.out.sequence(body, at)
        })
    }

    /// Adds `contents` to `var`, which is a vector, a box or a hash table.
    pub(super) fn put(
        &mut self,
        var: VarId,
        kind: Kind,
        mut contents: Vec<Label>,
        at: At,
    ) -> Label {
        if kind == Kind::Box {
            return self.on("%set-box!", var, &contents, at);
        }
        contents.insert(0, self.any_number(at));
        self.on(
            if kind == Kind::Vector { "vector-set!" } else { "%table-add!" },
            var,
            &contents,
            at,
        )
    }
}
