//! What a host, or a foreign library, is declared to provide.

use oaam_core::{Filter, Kind, Kinds, RecordTypeId, Tag};

/// One name that the host provides.
#[derive(Debug)]
pub struct Declaration {
    /// The name that it is declared under, which messages use.
    pub(crate) name: String,
    pub(crate) provided: Provided,
}

#[derive(Debug)]
pub(crate) enum Provided {
    /// The host may change it at any time, to any value of the shape.
    Variable(Shape),
    Procedure(Signature),
    /// The test for one of the host's types.
    Predicate(RecordTypeId),
}

/// What a procedure takes and gives.
#[derive(Clone, Debug)]
pub(crate) struct Signature {
    /// The required parameters, then the optional ones.
    pub params: Vec<Shape>,
    pub required: usize,
    pub rest: Option<Shape>,
    pub result: Shape,
}

/// A set of values that cross between the program and its host. It describes each kind at most
/// once, so the kind of a value tells which part applies. The default is the empty set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shape {
    /// The kinds of which it has every value. Such an object is unknown code's.
    pub kinds: Kinds,
    /// The host's own types. Each is a record type without fields.
    pub types: Vec<RecordTypeId>,
    pub structures: Vec<Structure>,
}

/// The objects of one kind, described by their parts.
#[derive(Clone, Debug)]
pub(crate) enum Structure {
    Pair(Shape, Shape),
    /// The proper lists, with the empty one.
    ListOf(Shape),
    /// A vector, box or hash table by its [`Kind::contents`], or multiple values by their list.
    Holding(Kind, Vec<Shape>),
    Procedure(Signature),
}

impl Declaration {
    /// The procedure that an assignment of this name calls.
    pub(crate) fn setter(&self) -> Declaration {
        let value = match &self.provided {
            Provided::Variable(shape) => shape.clone(),
            Provided::Procedure(signature) => Structure::Procedure(signature.clone()).into(),
            Provided::Predicate(_) => Kinds::PROCEDURE.into(),
        };
        let signature =
            Signature { params: vec![value], required: 1, rest: None, result: Kinds::VOID.into() };
        Declaration { name: self.name.clone(), provided: Provided::Procedure(signature) }
    }

    pub(crate) fn is_procedure(&self) -> bool {
        !matches!(self.provided, Provided::Variable(_))
    }

    /// Whether it is a procedure that takes `count` arguments.
    pub(crate) fn takes(&self, count: usize) -> bool {
        match &self.provided {
            Provided::Variable(_) => false,
            Provided::Procedure(it) => {
                count >= it.required && (count <= it.params.len() || it.rest.is_some())
            }
            Provided::Predicate(_) => count == 1,
        }
    }

    /// Whether a use of it leaves the program and the host with an object that both can reach.
    pub(crate) fn shares_objects(&self) -> bool {
        match &self.provided {
            Provided::Variable(shape) => shape.has_objects(),
            Provided::Procedure(signature) => signature.shapes().any(Shape::has_objects),
            Provided::Predicate(_) => false,
        }
    }
}

impl Signature {
    pub fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.params.iter().chain(&self.rest).chain([&self.result])
    }
}

impl Shape {
    /// The values that may be in it, judged without their parts.
    pub fn filter(&self) -> Filter {
        let kinds = self.structures.iter().fold(self.kinds, |kinds, it| kinds | it.kinds());
        Filter::of(kinds).union(&Filter::of_tags(self.types.iter().copied().map(Tag::Record)))
    }

    /// Whether it has values that can be called, or that hold others.
    pub fn has_objects(&self) -> bool {
        self.kinds.intersects(Kinds::OBJECTS) || !self.structures.is_empty()
    }
}

impl Structure {
    pub fn kinds(&self) -> Kinds {
        match self {
            Structure::Pair(..) => Kinds::PAIR,
            Structure::ListOf(_) => Kinds::LIST,
            Structure::Holding(kind, _) => Kinds::of(*kind),
            Structure::Procedure(_) => Kinds::PROCEDURE,
        }
    }

    pub fn parts(&self) -> Vec<&Shape> {
        match self {
            Structure::Pair(first, rest) => vec![first, rest],
            Structure::ListOf(element) => vec![element],
            Structure::Holding(_, contents) => contents.iter().collect(),
            Structure::Procedure(signature) => signature.shapes().collect(),
        }
    }
}

impl From<Kinds> for Shape {
    fn from(kinds: Kinds) -> Shape {
        Shape { kinds, ..Shape::default() }
    }
}

impl From<Structure> for Shape {
    fn from(structure: Structure) -> Shape {
        Shape { structures: vec![structure], ..Shape::default() }
    }
}
