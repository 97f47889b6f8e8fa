//! What an operation that has returned says of its arguments and its result.

use super::Narrowing;
use super::facts::{Derivation, Outcome};
use super::filters::Bound;
use crate::lower::features::Features;
use oaam_core::primitives::{Effect, Flow, Primitive};
use oaam_core::*;
use rustc_hash::FxHashSet;

/// The fields that the program may change after their object is made.
pub(super) enum Mutable {
    All,
    /// [`Field::Elements`] stands for every slot.
    Only(FxHashSet<Field>),
}

impl Mutable {
    pub fn of(program: &Program, features: &Features) -> Mutable {
        if features.unknown_code {
            return Mutable::All;
        }
        let fields = program.nodes.iter().filter_map(|node| match node.expr {
            Expr::Prim { op, .. } => changed_field(op),
            _ => None,
        });
        Mutable::Only(fields.collect())
    }

    pub fn contains(&self, field: Field) -> bool {
        let field = if let Field::Slot(_) = field { Field::Elements } else { field };
        match self {
            Mutable::All => true,
            Mutable::Only(fields) => fields.contains(&field),
        }
    }
}

/// The field of an existing object that `op` changes.
fn changed_field(op: Operator) -> Option<Field> {
    if let Operator::SetField(record_type, field) = op {
        return Some(Field::Record(record_type, field));
    }
    op.primitive()?.get().effects.iter().find_map(|effect| match effect {
        Effect::Store(field, objects, _) if *objects != Flow::New => Some(*field),
        Effect::Fill(vectors, _) if *vectors != Flow::New => Some(Field::Elements),
        _ => None,
    })
}

/// The one field of its first argument that `op` returns.
fn loaded_field(op: Operator, arity: usize) -> Option<Field> {
    match op {
        Operator::GetField(record_type, field) => Some(Field::Record(record_type, field)),
        Operator::AtSlot(_, slot) if arity == 2 => Some(Field::Slot(slot)),
        Operator::Builtin(id) => match &id.get().result {
            Flow::Load(field @ (Field::Car | Field::Cdr), of) if **of == Flow::Arg(0) => {
                Some(*field)
            }
            _ => None,
        },
        _ => None,
    }
}

/// Whether unknown code, if there is any, may run during `op`: as the handler that is handed a
/// raised object, or as the code behind a port.
fn yields_control(op: Operator) -> bool {
    op.primitive().is_some_and(|id| {
        id.get().uses_port() || id.get().effects.iter().any(|it| matches!(it, Effect::Escape(_)))
    })
}

impl Narrowing<'_> {
    pub(super) fn operation(&mut self, label: Label, op: Operator, args: &[Label]) -> Outcome {
        let args: Vec<Outcome> = args.iter().map(|&arg| self.visit(arg)).collect();
        for (position, arg) in args.iter().enumerate() {
            let expected = self.facts.filters.including(op.expects(self.program, position));
            self.facts.assume(arg, expected);
        }
        let name = op.primitive().map(|id| id.get().name);
        if self.features.unknown_code && yields_control(op) {
            self.facts.anything_may_change();
        } else if changed_field(op).is_some() {
            self.facts.objects_may_change();
        } else if self.features.unknown_code && name == Some("%either") {
            // This precedes each operand of an unknown macro, which may run it later, or again.
            self.facts.variables_may_change();
        }
        if let Some(field) = loaded_field(op, args.len()) {
            let epoch = self.mutable.contains(field).then_some(self.facts.epochs.objects);
            let part =
                args[0].number.map(|of| self.facts.number(Derivation::Part(of, field, epoch)));
            return Outcome { number: part, ..Outcome::ANY };
        }
        let kinds = match op {
            Operator::Builtin(id) | Operator::AtSlot(id, _) => kinds_of(id.get(), &id.get().result),
            Operator::Is(_) => Kinds::BOOLEAN,
            Operator::MakeRecord(_) => Kinds::RECORD,
            Operator::GetField(..) => Kinds::ANY,
            Operator::SetField(..) | Operator::Expect(..) => Kinds::VOID,
        };
        if kinds.is_empty() {
            return self.never();
        }
        let bound = self.facts.filters.of(kinds);
        let membership = self.searches.get(&label).map(|found| (found.clone(), found.complement()));
        if let Some((yes, no)) = op.test(self.program).or(membership) {
            let cases = [yes, no].map(|filter| {
                let tested = self.facts.filters.including(filter);
                self.facts.supposing(|facts| facts.assume(&args[0], tested))
            });
            return self.facts.test(bound, cases);
        }
        match (name, &args[..]) {
            (Some("eq?" | "eqv?" | "equal?"), [left, right]) => self.comparison(bound, left, right),
            _ => Outcome::within(bound),
        }
    }

    /// Values that are the same are of the same kind.
    fn comparison(&mut self, boolean: Bound, left: &Outcome, right: &Outcome) -> Outcome {
        let same = self.facts.supposing(|facts| {
            for (one, other) in [(left, right), (right, left)] {
                let other = facts.current(other);
                let kinds = facts.filters.of(facts.filters.get(other).possible_kinds());
                facts.assume(one, kinds);
            }
        });
        self.facts.test(boolean, [same, Some(Default::default())])
    }
}

/// The kinds that `flow` may have, whatever the arguments of `primitive` are.
fn kinds_of(primitive: &Primitive, flow: &Flow) -> Kinds {
    match flow {
        Flow::Atoms(kinds) => *kinds,
        Flow::Test { .. } => Kinds::BOOLEAN,
        Flow::New => primitive.allocates.map_or(Kinds::ANY, Kinds::of),
        Flow::Keep(kinds, of) => *kinds & kinds_of(primitive, of),
        Flow::When(_, parts) => kinds_of(primitive, &parts[1]),
        Flow::Either(parts) => {
            parts.iter().fold(Kinds::NONE, |kinds, part| kinds | kinds_of(primitive, part))
        }
        _ => Kinds::ANY,
    }
}
