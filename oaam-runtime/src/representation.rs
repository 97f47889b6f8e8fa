//! The ways in which a cell holds a set.
//!
//! A set's members are small numbers. The lowest, the [`base`] members, mean the same in every
//! set. The others are numbered within a *universe*: a group of cells between which values may
//! move. Each universe has its own representation, so a large one does not slow the others.
//!
//! Every cell has one word, its *head*. In all representations the head has the first 32 members
//! as its low bits, is zero only for the empty set, and changes whenever the set grows. So tests
//! for emptiness, for growth and for base members are one instruction on any cell.

/// The members that are the same in every universe, as bits of a head.
pub mod base {
    /// `#t`.
    pub const TRUE: u64 = 1;
    /// The empty list.
    pub const NULL: u64 = 1 << 2;
    /// Any object of unknown code.
    pub const OPAQUE: u64 = 1 << (COUNT - 1);
    /// Any value at all.
    pub const UNKNOWN: u64 = (1 << COUNT) - 1;
    /// How many there are: one for each kind of atom, then the opaque object.
    pub const COUNT: u32 = 13;
}

/// How many members every head holds as bits.
pub(crate) const IN_HEAD: u32 = 32;
/// Those bits.
pub(crate) const LOW: u64 = (1 << IN_HEAD) - 1;
/// How many members a lane holds. A lane is two words, which one vector instruction takes.
pub(crate) const LANE_BITS: u32 = 128;
/// The longest tail. Dense sets cost cells times members, so larger universes are interned.
pub(crate) const MAX_LANES: usize = 32;

/// The representation of the sets of one universe.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Repr {
    /// The head is the whole set.
    #[default]
    Word,
    /// The members from 32 on are bits in a *tail* of this many lanes. The upper half of the head
    /// counts how often the tail has grown.
    Dense(u8),
    /// The members from 32 on are a set in the [`Pool`](crate::Pool), whose number is the upper
    /// half of the head.
    Interned,
}

impl Repr {
    /// The best representation for a universe of `size` members.
    pub fn for_size(size: u32) -> Repr {
        match size.saturating_sub(IN_HEAD).div_ceil(LANE_BITS) {
            _ if size <= u64::BITS => Repr::Word,
            lanes if lanes as usize <= MAX_LANES => Repr::Dense(lanes as u8),
            _ => Repr::Interned,
        }
    }

    /// How many lanes the tail of a cell has.
    #[inline(always)]
    pub fn lanes(self) -> usize {
        if let Repr::Dense(lanes) = self { lanes.into() } else { 0 }
    }

    /// How many members the head holds as bits.
    #[inline(always)]
    pub fn in_head(self) -> u32 {
        if self == Repr::Word { u64::BITS } else { IN_HEAD }
    }

    /// Those bits of a head.
    #[inline(always)]
    pub(crate) fn low(self, head: u64) -> u64 {
        if self == Repr::Word { head } else { head & LOW }
    }
}

/// A [`Repr`] that is known when the code is compiled, or only when it runs. Each operation is
/// written once, and the compiler specializes it for the former.
pub trait Representation: Copy {
    /// The representation.
    fn repr(self) -> Repr;
}

/// [`Repr::Word`] as a type.
#[derive(Clone, Copy, Debug)]
pub struct Word;

/// [`Repr::Dense`] as a type.
#[derive(Clone, Copy, Debug)]
pub struct Dense<const LANES: u8>;

impl Representation for Repr {
    #[inline(always)]
    fn repr(self) -> Repr {
        self
    }
}

impl Representation for Word {
    #[inline(always)]
    fn repr(self) -> Repr {
        Repr::Word
    }
}

impl<const LANES: u8> Representation for Dense<LANES> {
    #[inline(always)]
    fn repr(self) -> Repr {
        Repr::Dense(LANES)
    }
}

/// The members of a set of one word, in ascending order.
#[inline]
pub fn members_of(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let member = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(member)
    })
}

/// The members in the bits `low`, and then in each of `words`, which come with their first member.
#[inline(always)]
pub(crate) fn members_in(
    low: u64,
    mut words: impl Iterator<Item = (u32, u64)>,
) -> impl Iterator<Item = u32> {
    let (mut first, mut word) = (0, low);
    std::iter::from_fn(
        #[inline(always)]
        move || {
            while word == 0 {
                (first, word) = words.next()?;
            }
            let member = first + word.trailing_zeros();
            word &= word - 1;
            Some(member)
        },
    )
}
