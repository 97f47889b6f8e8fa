//! The fields of objects.

use crate::{Kind, Program, RecordTypeId, SiteId};

macro_rules! fields {
    ($($owner:ident { $($(#[$doc:meta])* $field:ident,)* })*) => {
        /// A part of an object that has an address of its own.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Field {
            $($($(#[$doc])* $field,)*)*
            /// What was put in a vector at one constant index below [`Field::SLOTS`].
            Slot(u8),
            /// A record's field.
            Record(RecordTypeId, u32),
            /// Not in an object: what the run's assumptions give to the [`crate::Input`] of this
            /// site.
            Input,
        }

        crate::packable! { enum Field { $($($field,)*)* Slot(slot), Record(id, position), Input } }

        impl Kind {
            /// The fields that every object of this kind has.
            pub const fn fields(self) -> &'static [Field] {
                match self {
                    $(Kind::$owner => &[$(Field::$field),*],)*
                    _ => &[],
                }
            }
        }

        impl Field {
            /// The kind of the objects that have this field.
            pub fn owner(self) -> Option<Kind> {
                match self {
                    $($(Field::$field)|* => Some(Kind::$owner),)*
                    Field::Slot(_) => Some(Kind::Vector),
                    Field::Record(..) => Some(Kind::Record),
                    Field::Input => None,
                }
            }

            /// Its position among the fields of its object. A vector's slots follow its other
            /// fields, and [`Field::Input`] has none.
            #[inline]
            pub fn position(self) -> Option<u32> {
                $(enum $owner { $($field),* })*
                match self {
                    $($(Field::$field => Some($owner::$field as u32),)*)*
                    Field::Slot(slot) => Some(Kind::Vector.fields().len() as u32 + u32::from(slot)),
                    Field::Record(_, position) => Some(position),
                    Field::Input => None,
                }
            }
        }
    };
}

fields! {
    Pair {
        /// A pair's first part.
        Car,
        /// A pair's second part.
        Cdr,
    }
    Vector {
        /// Everything in a vector: what a read at a computed index sees.
        Elements,
        /// What was put in a vector at a computed index, and so may be in any slot.
        AnySlot,
    }
    Promise {
        /// A promise's state.
        Promise,
    }
    Condition {
        /// A condition's message.
        Message,
        /// A condition's list of irritants.
        Irritants,
        /// The procedure or form that a condition comes from, or `#f`.
        Who,
        /// What else its dialect keeps about a condition: `#f` for one from `error`, and `#t` for a
        /// failure.
        Parts,
    }
    Values {
        /// The list inside a [`Kind::Values`].
        Values,
    }
    Box {
        /// What a box holds.
        Content,
    }
    HashTable {
        /// Every key of a hash table.
        Keys,
        /// What any of its keys is mapped to.
        Mapped,
        /// The procedure that compares its keys, or `#f` if each operation says how.
        Equivalence,
        /// Its hash function, or `#f` for the usual one of its equivalence.
        Hasher,
        /// What else its dialect keeps about it, such as whether it is weak.
        Traits,
    }
}

impl Kind {
    /// The fields whose values the shape `(KIND-of S ...)` describes; none if there is no such
    /// shape.
    pub const fn contents(self) -> &'static [Field] {
        match self {
            Kind::Vector => &[Field::Elements],
            Kind::Box => &[Field::Content],
            Kind::HashTable => &[Field::Keys, Field::Mapped],
            _ => &[],
        }
    }
}

impl Field {
    /// How many leading slots of a vector are told apart.
    pub const SLOTS: u8 = 64;

    /// Whether the objects of `site` have this field.
    pub fn belongs_to(self, program: &Program, site: SiteId) -> bool {
        match self {
            Field::Record(record_type, _) => program[site].record_type == Some(record_type),
            _ => self.owner() == Some(program[site].kind),
        }
    }

    /// The fields through which unknown code reads and changes an escaped object of `site`.
    pub fn exposed(program: &Program, site: SiteId) -> Vec<Field> {
        let Some(record_type) = program[site].record_type else {
            return program[site].kind.fields().to_vec();
        };
        let count = program[record_type].fields.len() as u32;
        (0..count).map(|field| Field::Record(record_type, field)).collect()
    }
}
