//! Sets of abstract values, as bits.
//!
//! The lowest bits mean the same in every set. The others are numbered within a *universe*: a
//! group of addresses between which values may move. One program uses one representation, chosen
//! by the size of its largest universe.

use crate::{Pool, SetId};
use serde::{Deserialize, Serialize};
use std::panic::{RefUnwindSafe, UnwindSafe};

/// The members that are the same in every universe.
pub mod base {
    /// `#t`.
    pub const TRUE: u32 = 1;
    /// The empty list.
    pub const NULL: u32 = 1 << 2;
    /// Any object of unknown code.
    pub const OPAQUE: u32 = 1 << (COUNT - 1);
    /// Any value at all.
    pub const UNKNOWN: u32 = (1 << COUNT) - 1;
    /// How many there are: one for each kind of atom, then the opaque object.
    pub const COUNT: u32 = 13;
}

/// A constant set, in a form that suits every representation.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Pattern {
    /// Ascending runs of members, each from its first to past its last.
    pub runs: Vec<(u32, u32)>,
}

impl Pattern {
    /// Ends a mask's run that covers the rest of its universe.
    pub const ENDLESS: u32 = u32::MAX;

    /// The members below `limit`.
    pub fn members(&self, limit: u32) -> impl Iterator<Item = u32> + '_ {
        self.runs.iter().flat_map(move |&(start, end)| start..end.min(limit))
    }
}

/// A set of small numbers.
pub trait Set: Copy + Eq + Send + Sync + RefUnwindSafe + UnwindSafe + 'static {
    /// What the sets need beside themselves.
    type Space: Clone + Default + Send + Sync + RefUnwindSafe + UnwindSafe;

    /// The empty set.
    const EMPTY: Self;
    /// Whether operations cost enough that remembering their results pays.
    const COSTLY: bool;

    /// Makes room for the sets of a store with this many `addresses`.
    fn reserve(_space: &mut Self::Space, _addresses: usize) {}
    /// The set of the [`base`] members in `bits`.
    fn of_base(bits: u32) -> Self;
    /// The set of `members`, which must be in ascending order.
    fn of_sorted(members: impl Iterator<Item = u32>, space: &mut Self::Space) -> Self;
    /// The set of the ascending `members` that `keep` accepts.
    fn of_sorted_with(
        members: impl Iterator<Item = u32>,
        space: &mut Self::Space,
        mut keep: impl FnMut(u32, &mut Self::Space) -> bool,
    ) -> Self {
        let kept: Vec<u32> = members.filter(|&member| keep(member, space)).collect();
        Self::of_sorted(kept.into_iter(), space)
    }
    /// The set of `pattern`, in a universe of at most `width` members.
    fn of_pattern(pattern: &Pattern, width: u32, space: &mut Self::Space) -> Self {
        Self::of_sorted(pattern.members(width), space)
    }
    /// A word that holds at least the [`base`] members; for a costly set, one that identifies it.
    fn word(self) -> u64;
    /// The members of either set.
    fn union(self, other: Self, space: &mut Self::Space) -> Self;
    /// The members that `mask` has too.
    fn within(self, mask: Self, space: &mut Self::Space) -> Self;
    /// Whether `mask` has one of the members.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn meets(self, mask: Self, space: &mut Self::Space) -> bool {
        self.within(mask, space) != Self::EMPTY
    }
    /// Whether the opaque object is a member.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_opaque(self) -> bool {
        self.word() as u32 & base::OPAQUE != 0
    }
    /// The members that `other` lacks.
    fn without(self, other: Self, space: &mut Self::Space) -> Self;
    /// The members, in ascending order.
    fn members(self, space: &Self::Space) -> impl Iterator<Item = u32> + use<Self>;
    /// The union of `sets`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn union_all(sets: impl Iterator<Item = Self>, space: &mut Self::Space) -> Self {
        sets.fold(Self::EMPTY, |sum, set| sum.union(set, space))
    }
}

/// A set that fits `WORDS` machine words.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Bits<const WORDS: usize>(pub [u64; WORDS]);

impl<const WORDS: usize> Bits<WORDS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zip(mut self, other: Self, op: impl Fn(u64, u64) -> u64) -> Self {
        let mut word = 0;
        while word < WORDS {
            self.0[word] = op(self.0[word], other.0[word]);
            word += 1;
        }
        self
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $op:expr;)*) => {$(
        impl<const WORDS: usize> std::ops::$name for Bits<WORDS> {
            type Output = Self;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: Self) -> Self {
                self.zip(other, $op)
            }
        }
    )*};
}

operators! {
    BitOr bitor |a, b| a | b;
    BitAnd bitand |a, b| a & b;
    Sub sub |a, b| a & !b;
}

// The derived comparison goes through memory; this one stays in registers.
impl<const WORDS: usize> PartialEq for Bits<WORDS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eq(&self, other: &Self) -> bool {
        let (mut differing, mut word) = (0, 0);
        while word < WORDS {
            differing |= self.0[word] ^ other.0[word];
            word += 1;
        }
        differing == 0
    }
}

impl<const WORDS: usize> Set for Bits<WORDS> {
    type Space = ();

    const EMPTY: Self = Bits([0; WORDS]);
    const COSTLY: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_base(bits: u32) -> Self {
        let mut set = Self::EMPTY;
        set.0[0] = u64::from(bits);
        set
    }

    #[inline]
    fn of_sorted(members: impl Iterator<Item = u32>, _: &mut ()) -> Self {
        let mut set = Self::EMPTY;
        members.for_each(|member| set.0[member as usize / 64 % WORDS] |= 1 << (member % 64));
        set
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_sorted_with(
        members: impl Iterator<Item = u32>,
        _: &mut (),
        mut keep: impl FnMut(u32, &mut ()) -> bool,
    ) -> Self {
        Self::of_sorted(members.filter(|&member| keep(member, &mut ())), &mut ())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn word(self) -> u64 {
        self.0[0]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn union(self, other: Self, _: &mut ()) -> Self {
        self | other
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(self, mask: Self, _: &mut ()) -> Self {
        self & mask
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn without(self, other: Self, _: &mut ()) -> Self {
        self - other
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members(self, _: &()) -> impl Iterator<Item = u32> + use<WORDS> {
        let (mut word, mut bits) = (0, self.0[0]);
        std::iter::from_fn(move || {
            while bits == 0 {
                word += 1;
                bits = *self.0.get(word)?;
            }
            let member = 64 * word as u32 + bits.trailing_zeros();
            bits &= bits - 1;
            Some(member)
        })
    }
}

/// A set of any size in one word: the first 32 members as bits, and a set of the [`Pool`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wide(pub u64);

impl Wide {
    /// In a mask, stands for every member from 32 on.
    const ALL_HIGH: SetId = SetId(u32::MAX);

    /// The set of `pattern`, if it needs no pool.
    pub fn inline(pattern: &Pattern) -> Option<Wide> {
        let low = pattern.members(32).fold(0, |low, member| low | 1 << member);
        match pattern.runs.last() {
            Some(&(start, Pattern::ENDLESS)) if start <= 32 => Some(Wide::new(low, Wide::ALL_HIGH)),
            Some(&(_, end)) if end > 32 => None,
            _ => Some(Wide::new(low, SetId::EMPTY)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(low: u32, high: SetId) -> Wide {
        Wide(u64::from(high.0) << 32 | u64::from(low))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn low(self) -> u32 {
        self.0 as u32
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn high(self) -> SetId {
        SetId((self.0 >> 32) as u32)
    }
}

impl Set for Wide {
    type Space = Pool;

    const EMPTY: Self = Wide(0);
    const COSTLY: bool = true;

    fn reserve(pool: &mut Pool, addresses: usize) {
        pool.reserve(2 * addresses);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_base(bits: u32) -> Self {
        Wide(u64::from(bits))
    }

    fn of_sorted(members: impl Iterator<Item = u32>, pool: &mut Pool) -> Self {
        let mut members = members.peekable();
        let low = std::iter::from_fn(|| members.next_if(|&member| member < 32));
        let low = low.fold(0, |low, member| low | 1 << member);
        Wide::new(low, pool.of_sorted(members))
    }

    fn of_pattern(pattern: &Pattern, width: u32, pool: &mut Pool) -> Self {
        Wide::inline(pattern).unwrap_or_else(|| Wide::of_sorted(pattern.members(width), pool))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn word(self) -> u64 {
        self.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn union(self, other: Self, pool: &mut Pool) -> Self {
        Wide::new(self.low() | other.low(), pool.union(self.high(), other.high()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(self, mask: Self, pool: &mut Pool) -> Self {
        let high = match mask.high() {
            SetId::EMPTY => SetId::EMPTY,
            Wide::ALL_HIGH => self.high(),
            high => pool.intersection(self.high(), high),
        };
        Wide::new(self.low() & mask.low(), high)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn meets(self, mask: Self, pool: &mut Pool) -> bool {
        match mask.high() {
            SetId::EMPTY | Wide::ALL_HIGH => self.0 & mask.0 != 0,
            high => {
                self.low() & mask.low() != 0 || !pool.intersection(self.high(), high).is_empty()
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn without(self, other: Self, pool: &mut Pool) -> Self {
        Wide::new(self.low() & !other.low(), pool.difference(self.high(), other.high()))
    }

    fn members(self, pool: &Pool) -> impl Iterator<Item = u32> + use<> {
        let mut members = Vec::with_capacity(32 + pool.len(self.high()));
        members.extend(Bits([u64::from(self.low())]).members(&()));
        pool.members(self.high()).for_each(|member| members.push(member));
        members.into_iter()
    }

    fn union_all(sets: impl Iterator<Item = Self>, pool: &mut Pool) -> Self {
        let mut low = 0;
        let high = pool.union_all(sets.map(|set| {
            low |= set.low();
            set.high()
        }));
        Wide::new(low, high)
    }
}
