//! The concrete meaning of every operator: the paper's `δ`.
//!
//! The kinds of a primitive's arguments are checked here, against the same table that the abstract
//! engines read, and the primitives that only test a kind, make an object, or read or change a
//! field come straight from it. Each of the other modules maps names to code, in which `r` is the runtime and `a` holds the checked arguments.

mod arguments;
mod categories;
mod containers;
mod data;
mod hashing;
mod input;
mod integers;
mod numbers;
mod ports;
mod shortcut;
mod system;
#[cfg(test)]
mod tests;
mod text;

pub(super) use shortcut::{Binary, Unary};

use super::fault::{Answer, expected};
use super::runtime::Runtime;
use super::value::Value;
use oaam_core::primitives::{Effect, Expect, Flow, Primitive, PrimitiveId};
use oaam_core::{Field, Filter, Kind, Kinds, Operator, RecordTypeId, SiteId, Tag};
use std::sync::LazyLock;

type Code = fn(&mut Runtime, &[Value]) -> Answer;

enum Meaning {
    Code(Code),
    /// Whether the argument is of these kinds.
    Is(Kinds),
    /// A new object with each argument in its field.
    Make(Kind, Vec<Field>),
    Read(Field),
    Change(Field),
}

/// By [`PrimitiveId::index`].
static MEANINGS: LazyLock<Vec<(&Primitive, Meaning)>> =
    LazyLock::new(|| PrimitiveId::all().map(|id| (id.get(), meaning(id.get()))).collect());

fn meaning(primitive: &Primitive) -> Meaning {
    let modules = [
        numbers::find,
        integers::find,
        text::find,
        data::find,
        ports::find,
        input::find,
        system::find,
        categories::find,
        containers::find,
        hashing::find,
    ];
    if let Some(code) = modules.iter().find_map(|find| find(primitive.name)) {
        return Meaning::Code(code);
    }
    let stores = primitive.effects.iter().filter_map(|effect| match effect {
        Effect::Store(field, ..) => Some(*field),
        _ => None,
    });
    let stored: Vec<Field> = stores.collect();
    match (&primitive.result, primitive.allocates, &stored[..]) {
        (&Flow::Test { yes, no }, ..) if yes == !no => Meaning::Is(yes),
        (Flow::New, Some(kind), _) => Meaning::Make(kind, stored),
        (&Flow::Load(field, _), ..) => Meaning::Read(field),
        (_, None, &[field]) => Meaning::Change(field),
        _ => Meaning::Code(|_, _| unreachable!("the tests call every primitive")),
    }
}

/// Whether the primitive `name` is of a group that has to do with the world outside the machine.
pub(super) fn may_reach_outside(name: &str) -> bool {
    name == "random" || ports::find(name).or_else(|| system::find(name)).is_some()
}

/// Whether a primitive only tests a kind, makes an object, or reads or changes a field.
pub(super) fn takes_constant_time(id: PrimitiveId) -> bool {
    !matches!(MEANINGS[id.index()].1, Meaning::Code(_))
}

/// The position of `field` among the items of a compound.
fn item(field: Field) -> usize {
    field.position().expect("a primitive reads and changes only objects") as usize
}

impl Runtime<'_> {
    /// Applies `op`, for the node and site that the runtime has been told.
    pub fn operate(&mut self, op: Operator, args: &[Value]) -> Answer {
        match op {
            Operator::Builtin(id) | Operator::AtSlot(id, _) => {
                let (primitive, meaning) = &MEANINGS[id.index()];
                for (position, &arg) in args.iter().enumerate() {
                    let expect = primitive.expects(position);
                    if !expect.kinds().contains(arg.kind()) {
                        return expected(describe(expect), arg);
                    }
                }
                match meaning {
                    Meaning::Code(code) => code(self, args),
                    Meaning::Is(kinds) => Ok(kinds.contains(args[0].kind()).into()),
                    Meaning::Make(kind, fields) => Ok(self.make(*kind, fields, args)),
                    Meaning::Read(field) => Ok(self.heap.items(args[0])[item(*field)]),
                    Meaning::Change(field) => {
                        data::set(&mut self.heap.items_mut(args[0])[item(*field)], args[1])
                    }
                }
            }
            Operator::Is(filter) => Ok(self.is_in(&self.program[filter], args[0]).into()),
            Operator::Expect(filter, _) => match self.is_in(&self.program[filter], args[0]) {
                true => Ok(Value::Void),
                false => expected("a value of the declared shape", args[0]),
            },
            Operator::MakeRecord(_) => Ok(Value::Record(self.heap.add_compound(self.site.0, args))),
            Operator::GetField(record_type, field) => {
                Ok(self.fields(record_type, args[0])?[field as usize])
            }
            Operator::SetField(record_type, field) => {
                data::set(&mut self.fields(record_type, args[0])?[field as usize], args[1])
            }
        }
    }

    fn make(&mut self, kind: Kind, fields: &[Field], args: &[Value]) -> Value {
        let mut items = vec![Value::Void; kind.fields().len()];
        fields.iter().zip(args).for_each(|(&field, &arg)| items[item(field)] = arg);
        Value::compound(kind, self.heap.add_compound(self.site.0, items))
    }

    fn is_in(&self, filter: &Filter, value: Value) -> bool {
        let is_exception = filter.exceptions().iter().any(|&tag| match tag {
            Tag::Literal(_, literal) => self.is_eqv(self.literals[literal.index()], value),
            Tag::Record(record_type) => self.record_type(value) == Some(record_type),
            Tag::Closure(_) => unreachable!("a split program is analyzed, and never run"),
        });
        filter.kinds().contains(value.kind()) != is_exception
    }

    /// The type of a value that is a record.
    pub fn record_type(&self, value: Value) -> Option<RecordTypeId> {
        let Value::Record(_) = value else { return None };
        self.program[SiteId(self.heap.compound(value).maker)].record_type
    }

    fn fields(&mut self, record_type: RecordTypeId, value: Value) -> Answer<&mut [Value]> {
        if self.record_type(value) != Some(record_type) {
            return expected(format!("a record of type {}", self.program[record_type].name), value);
        }
        Ok(self.heap.items_mut(value))
    }
}

fn describe(expect: Expect) -> String {
    match expect {
        Expect::ListOf(_) => "a list".to_owned(),
        Expect::VectorOf(_) => "a vector".to_owned(),
        Expect::Kinds(Kinds::BOOLEAN) => "a boolean".to_owned(),
        Expect::Kinds(kinds) => kinds.iter().map(Kind::noun).collect::<Vec<_>>().join(" or "),
    }
}
