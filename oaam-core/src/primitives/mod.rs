//! The primitives, each described once: its arity, what its arguments must be, what it returns
//! and what it does to the store. Every abstract engine and every finding reads this table.
//!
//! No primitive calls a procedure; those that do are in the front end's Scheme library. Names
//! that start with `%` are for that library alone.

mod containers;
mod data;
mod internal;
mod scalars;
mod system;

use crate::{Field, Kind, Kinds};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// A position in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PrimitiveId(u16);

crate::packable! { struct PrimitiveId(number); }

impl PrimitiveId {
    /// The primitive called `name`.
    pub fn named(name: &str) -> Option<PrimitiveId> {
        static BY_NAME: LazyLock<FxHashMap<&str, PrimitiveId>> =
            LazyLock::new(|| PrimitiveId::all().map(|id| (id.get().name, id)).collect());
        BY_NAME.get(name).copied()
    }

    /// Every primitive.
    pub fn all() -> impl Iterator<Item = PrimitiveId> {
        (0..TABLE.len() as u16).map(PrimitiveId)
    }

    /// Its description.
    pub fn get(self) -> &'static Primitive {
        &TABLE[self.index()]
    }

    /// A dense number, for indexing side tables.
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

static TABLE: LazyLock<Vec<Primitive>> = LazyLock::new(|| {
    let families = [
        scalars::families(),
        data::families(),
        system::families(),
        internal::families(),
        containers::families(),
    ];
    // Every start of the command pays for this table, and for each time that it has to grow.
    let names = |family: &Primitive| family.name.split_ascii_whitespace();
    let mut table = Vec::with_capacity(families.iter().flatten().flat_map(names).count());
    for family in families.iter().flatten() {
        table.extend(names(family).map(|name| Primitive { name, ..family.clone() }));
    }
    table
});

/// What is known of a primitive.
#[derive(Clone, Debug)]
pub struct Primitive {
    /// Its name in Scheme.
    pub name: &'static str,
    /// How many of `params` must be given.
    pub required: usize,
    /// The required parameters, then the optional ones.
    pub params: Vec<Expect>,
    /// What any further arguments must be, if it takes them.
    pub rest: Option<Expect>,
    /// Whether it can fail although its arguments have the expected kinds.
    pub partial: bool,
    /// The kind of [`Flow::New`], if it allocates.
    pub allocates: Option<Kind>,
    /// What it does to the store.
    pub effects: Vec<Effect>,
    /// What it returns.
    pub result: Flow,
}

/// What an argument must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expect {
    /// Of one of these kinds.
    Kinds(Kinds),
    /// A proper list with elements of these kinds.
    ListOf(Kinds),
    /// A vector with elements of these kinds.
    VectorOf(Kinds),
}

impl Expect {
    /// Anything.
    pub const ANY: Expect = Expect::Kinds(Kinds::ANY);

    /// The kinds that the argument itself may have.
    pub fn kinds(self) -> Kinds {
        match self {
            Expect::Kinds(kinds) => kinds,
            Expect::ListOf(_) => Kinds::LIST,
            Expect::VectorOf(_) => Kinds::VECTOR,
        }
    }
}

/// A set of values, in terms of a primitive's arguments and the store.
#[derive(Clone, Debug, PartialEq)]
pub enum Flow {
    /// An argument; nothing if it is optional and not given.
    Arg(usize),
    /// Any value of these atom kinds.
    Atoms(Kinds),
    /// Any value at all.
    Unknown,
    /// The object that this call allocates.
    New,
    /// What the run's assumptions give to this call.
    Input,
    /// `#t` if the first argument is of a kind in `yes`, and `#f` if of one in `no`.
    Test {
        /// The kinds for which it may hold.
        yes: Kinds,
        /// The kinds for which it may not.
        no: Kinds,
    },
    /// A field of those values that have it.
    Load(Field, Box<Flow>),
    /// The values, and all that follow them by `cdr`.
    Tails(Box<Flow>),
    /// The values of these kinds.
    Keep(Kinds, Box<Flow>),
    /// The second flow, provided that the first has a value of these kinds.
    When(Kinds, Box<[Flow; 2]>),
    /// An optional argument, or void in its absence.
    ArgOrVoid(usize),
    /// The union; with no parts, a primitive that does not return.
    Either(Vec<Flow>),
}

/// A change to the store.
#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    /// Adds the second flow to a field of the first.
    Store(Field, Flow, Flow),
    /// Puts the second flow anywhere in the vectors of the first.
    Fill(Flow, Flow),
    /// Puts each argument in its own slot of the new vector.
    Slots,
    /// Hands the values to unknown code.
    Escape(Flow),
}

impl Primitive {
    /// Whether it takes `count` arguments.
    pub fn accepts(&self, count: usize) -> bool {
        count >= self.required && (count <= self.params.len() || self.rest.is_some())
    }

    /// What the argument at `position` must be.
    pub fn expects(&self, position: usize) -> Expect {
        self.params.get(position).copied().or(self.rest).unwrap_or(Expect::ANY)
    }

    /// Whether it works on a port, which runs the code behind a port that unknown code has made.
    pub fn uses_port(&self) -> bool {
        self.params.contains(&Expect::Kinds(Kinds::PORT))
    }

    /// Whether its node needs a site.
    pub fn needs_site(&self) -> bool {
        self.allocates.is_some() || self.result == Flow::Input
    }

    fn optional(mut self, params: &[Expect]) -> Self {
        self.params.extend(params);
        self
    }

    fn rest(self, rest: Expect) -> Self {
        Primitive { rest: Some(rest), ..self }
    }

    fn partial(self) -> Self {
        Primitive { partial: true, ..self }
    }

    fn allocates(self, kind: Kind) -> Self {
        Primitive { allocates: Some(kind), ..self }
    }

    fn effect(mut self, effect: Effect) -> Self {
        self.effects.push(effect);
        self
    }
}

/// The vocabulary in which the table is written.
mod notation {
    pub(super) use super::Effect::{Escape, Fill, Slots, Store};
    pub(super) use super::Flow::{Arg, ArgOrVoid, Atoms, Either, New};
    pub(super) use super::{Expect, Flow, Primitive};
    pub(super) use crate::{Field, Kind, Kinds};

    pub(super) const ANY: Expect = Expect::ANY;
    pub(super) const NUMBER: Expect = Expect::Kinds(Kinds::NUMBER);
    pub(super) const CHAR: Expect = Expect::Kinds(Kinds::CHAR);
    pub(super) const STRING: Expect = Expect::Kinds(Kinds::STRING);
    pub(super) const SYMBOL: Expect = Expect::Kinds(Kinds::SYMBOL);
    pub(super) const BYTES: Expect = Expect::Kinds(Kinds::BYTEVECTOR);
    pub(super) const PORT: Expect = Expect::Kinds(Kinds::PORT);
    pub(super) const PAIR: Expect = Expect::Kinds(Kinds::PAIR);
    pub(super) const VECTOR: Expect = Expect::Kinds(Kinds::VECTOR);
    pub(super) const LIST: Expect = Expect::ListOf(Kinds::ANY);
    /// The optional `start` and `end`.
    pub(super) const RANGE: &[Expect] = &[NUMBER, NUMBER];

    /// Primitives, separated by spaces in `names`, that share a description.
    pub(super) fn flows(names: &'static str, params: &[Expect], result: Flow) -> Primitive {
        Primitive {
            name: names,
            required: params.len(),
            params: params.to_vec(),
            rest: None,
            partial: params.iter().any(|param| !matches!(param, Expect::Kinds(_))),
            allocates: None,
            effects: Vec::new(),
            result,
        }
    }

    pub(super) fn gives(names: &'static str, params: &[Expect], result: Kinds) -> Primitive {
        flows(names, params, Atoms(result))
    }

    /// A predicate that holds of exactly `kinds`.
    pub(super) fn is(names: &'static str, kinds: Kinds) -> Primitive {
        flows(names, &[ANY], Flow::Test { yes: kinds, no: !kinds })
    }

    /// A predicate that holds of some values of `kinds`.
    pub(super) fn is_some(names: &'static str, kinds: Kinds) -> Primitive {
        flows(names, &[ANY], Flow::Test { yes: kinds, no: Kinds::ANY })
    }

    /// Returns a new list, of any length, of `elements`.
    pub(super) fn lists(names: &'static str, params: &[Expect], elements: Flow) -> Primitive {
        flows(names, params, new_or_null())
            .allocates(Kind::Pair)
            .effect(Store(Field::Car, New, elements))
            .effect(Store(Field::Cdr, New, new_or_null()))
    }

    /// Makes an object that has its arguments in `fields`.
    pub(super) fn makes(name: &'static str, kind: Kind, fields: &[Field]) -> Primitive {
        let new = flows(name, &vec![ANY; fields.len()], New).allocates(kind);
        (0..).zip(fields).fold(new, |new, (arg, &field)| new.effect(Store(field, New, Arg(arg))))
    }

    /// Reads one field of its argument.
    pub(super) fn reads(name: &'static str, field: Field) -> Primitive {
        flows(name, &[owner(field)], load(field, Arg(0)))
    }

    /// Puts its second argument in one field of its first.
    pub(super) fn changes(name: &'static str, field: Field) -> Primitive {
        gives(name, &[owner(field), ANY], Kinds::VOID).effect(Store(field, Arg(0), Arg(1)))
    }

    fn owner(field: Field) -> Expect {
        Expect::Kinds(field.owner().map_or(Kinds::NONE, Kinds::of))
    }

    pub(super) fn new_or_null() -> Flow {
        Either(vec![New, Atoms(Kinds::NULL)])
    }

    pub(super) fn load(field: Field, of: Flow) -> Flow {
        Flow::Load(field, Box::new(of))
    }

    pub(super) fn tails(of: Flow) -> Flow {
        Flow::Tails(Box::new(of))
    }

    pub(super) fn elements(of: Flow) -> Flow {
        load(Field::Car, tails(of))
    }

    pub(super) fn keep(kinds: Kinds, of: Flow) -> Flow {
        Flow::Keep(kinds, Box::new(of))
    }

    pub(super) fn when(kinds: Kinds, of: Flow, then: Flow) -> Flow {
        Flow::When(kinds, Box::new([of, then]))
    }
}
