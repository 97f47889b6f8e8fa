//! Sets of concrete values that a test can tell apart.

use crate::{Kind, Kinds, LambdaId, LiteralId, Program, RecordTypeId, Value};

/// A part of a kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Tag {
    /// The values `eqv?` to a number, character, symbol or keyword.
    Literal(Kind, LiteralId),
    /// The records of one type.
    Record(RecordTypeId),
    /// The procedures that one lambda makes. No test of a program's tells them apart; only
    /// [`Program::split`] does.
    Closure(LambdaId),
}

impl Tag {
    /// The kind that this is a part of.
    pub fn kind(self) -> Kind {
        match self {
            Tag::Literal(kind, _) => kind,
            Tag::Record(_) => Kind::Record,
            Tag::Closure(_) => Kind::Procedure,
        }
    }
}

/// A set of concrete values: whole kinds, with some tags added or taken out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Filter {
    kinds: Kinds,
    /// Sorted. Each is in the set exactly when its kind is not.
    exceptions: Vec<Tag>,
}

crate::packable! { struct Filter { kinds, exceptions }; }

impl Filter {
    /// Every value.
    pub const ANY: Filter = Filter::of(Kinds::ANY);
    /// No value.
    pub const NONE: Filter = Filter::of(Kinds::NONE);

    /// All values of `kinds`.
    pub const fn of(kinds: Kinds) -> Filter {
        Filter { kinds, exceptions: Vec::new() }
    }

    /// The values of `tags`.
    pub fn of_tags(tags: impl IntoIterator<Item = Tag>) -> Filter {
        let mut exceptions: Vec<Tag> = tags.into_iter().collect();
        exceptions.sort_unstable();
        exceptions.dedup();
        Filter { kinds: Kinds::NONE, exceptions }
    }

    /// The kinds that are in the set, apart from [`Filter::exceptions`].
    pub fn kinds(&self) -> Kinds {
        self.kinds
    }

    /// The tags that are in the set though their kind is not, or the reverse.
    pub fn exceptions(&self) -> &[Tag] {
        &self.exceptions
    }

    /// The kinds of which some value is in the set.
    pub fn possible_kinds(&self) -> Kinds {
        self.exceptions.iter().fold(self.kinds, |kinds, tag| kinds | Kinds::of(tag.kind()))
    }

    /// Whether the values of `tag` are in the set.
    pub fn has_tag(&self, tag: Tag) -> bool {
        self.kinds.contains(tag.kind()) != self.exceptions.binary_search(&tag).is_ok()
    }

    /// Whether some concrete value that `value` stands for is in the set.
    pub fn admits(&self, program: &Program, value: Value) -> bool {
        match value {
            Value::Atom(kind) => self.possible_kinds().contains(kind),
            Value::Opaque => self.possible_kinds().intersects(Kinds::OBJECTS),
            Value::Literal(literal) => self.has_tag(Tag::Literal(program[literal].kind, literal)),
            Value::Closure(lambda) => self.has_tag(Tag::Closure(lambda)),
            Value::Object(site) => match program[site].record_type {
                Some(record_type) => self.has_tag(Tag::Record(record_type)),
                None => self.kinds.contains(program[site].kind),
            },
        }
    }

    /// Whether `other` has every value of the set.
    pub fn is_within(&self, other: &Filter) -> bool {
        let mut tags = other.exceptions.iter().chain(&self.exceptions);
        !self.kinds.intersects(!other.kinds)
            && tags.all(|&tag| other.has_tag(tag) || !self.has_tag(tag))
    }

    /// The values that are not in the set.
    pub fn complement(&self) -> Filter {
        Filter { kinds: !self.kinds, exceptions: self.exceptions.clone() }
    }

    /// The values in both sets.
    pub fn intersection(&self, other: &Filter) -> Filter {
        let kinds = self.kinds & other.kinds;
        let mut exceptions = [&self.exceptions[..], &other.exceptions[..]].concat();
        exceptions.sort();
        exceptions.dedup();
        exceptions
            .retain(|&tag| (self.has_tag(tag) && other.has_tag(tag)) != kinds.contains(tag.kind()));
        Filter { kinds, exceptions }
    }

    /// The values in either set.
    pub fn union(&self, other: &Filter) -> Filter {
        self.complement().intersection(&other.complement()).complement()
    }
}
