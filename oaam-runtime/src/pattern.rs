//! Constant sets.

use crate::Repr;
use crate::representation::{IN_HEAD, LOW};
use std::ops::Range;

/// A constant set, in a form that suits every representation. A universe lists its members by
/// kind, so a mask is a few runs however large the universe is.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pattern {
    /// Ascending, not empty, and with a gap between each two.
    pub runs: Vec<Range<u32>>,
}

impl Pattern {
    /// The set of `members`, which must be in ascending order.
    pub fn of_sorted(members: impl IntoIterator<Item = u32>) -> Pattern {
        let mut runs: Vec<Range<u32>> = Vec::new();
        for member in members {
            match runs.last_mut() {
                Some(last) if member <= last.end => last.end = member + 1,
                _ => runs.push(member..member + 1),
            }
        }
        Pattern { runs }
    }

    /// The set of the members that are in an odd number of `runs`.
    pub fn of_toggles(runs: impl IntoIterator<Item = Range<u32>>) -> Pattern {
        let mut edges: Vec<u32> = runs.into_iter().flat_map(|run| [run.start, run.end]).collect();
        edges.sort_unstable();
        let mut flips = edges.chunk_by(|a, b| a == b).filter(|same| same.len() % 2 == 1);
        Pattern { runs: std::iter::from_fn(|| Some(flips.next()?[0]..flips.next()?[0])).collect() }
    }

    /// The members of both sets.
    pub fn intersection(&self, other: &Pattern) -> Pattern {
        let (mut left, mut right, mut runs) = (&self.runs[..], &other.runs[..], Vec::new());
        while let ([a, after_a @ ..], [b, after_b @ ..]) = (left, right) {
            runs.extend(Some(a.start.max(b.start)..a.end.min(b.end)).filter(|it| !it.is_empty()));
            (left, right) = if a.end <= b.end { (after_a, right) } else { (left, after_b) };
        }
        Pattern { runs }
    }

    /// The members, in ascending order.
    pub fn members(&self) -> impl Iterator<Item = u32> + '_ {
        self.runs.iter().cloned().flatten()
    }

    /// Whether `member` is in the set.
    pub fn contains(&self, member: u32) -> bool {
        let next = self.runs.partition_point(|run| run.end <= member);
        self.runs.get(next).is_some_and(|run| run.start <= member)
    }

    /// Whether the set has all of `members`.
    pub fn covers(&self, members: Range<u32>) -> bool {
        self.runs.iter().any(|run| run.start <= members.start && members.end <= run.end)
    }

    /// The members that a head holds, as its bits.
    pub fn head(&self, repr: Repr) -> u64 {
        repr.low(self.runs.iter().fold(0, |word, run| word | bits(run, 0)))
    }

    /// The set as one word, if a head holds all of it.
    pub fn word(&self, repr: Repr) -> Option<u64> {
        self.runs.last().is_none_or(|last| last.end <= repr.in_head()).then(|| self.head(repr))
    }

    /// The bits of a head that tell whether its set meets this one, in a universe of `size`
    /// members, if the head alone can tell.
    pub fn head_test(&self, repr: Repr, size: u32) -> Option<u64> {
        self.word(repr).or_else(|| self.covers(IN_HEAD..size).then(|| self.head(repr) | !LOW))
    }

    /// The members past the head, as bits of the words of a tail. A word may come more than once.
    pub(crate) fn tail_words(&self) -> impl Iterator<Item = (usize, u64)> + '_ {
        self.runs.iter().filter(|run| run.end > IN_HEAD).flat_map(|run| {
            let words = run.start.saturating_sub(IN_HEAD) / 64..(run.end - IN_HEAD).div_ceil(64);
            words.map(move |word| (word as usize, bits(run, IN_HEAD + 64 * word)))
        })
    }
}

/// The part of `run` in the word that starts at the member `first`.
fn bits(run: &Range<u32>, first: u32) -> u64 {
    let from = |member: u32| u64::MAX.checked_shl(member.saturating_sub(first)).unwrap_or(0);
    from(run.start) & !from(run.end)
}
