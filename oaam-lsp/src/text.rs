//! Positions as the protocol counts them, and offsets as oaam does.

use oaam_core::Place;
use serde::{Deserialize, Serialize};

/// What a [`Position::character`] counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

/// Both count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Position {
    pub line: u32,
    pub character: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Range {
    pub start: Position,
    pub end: Position,
}

impl Range {
    pub fn at(position: Position) -> Range {
        Range { start: position, end: position }
    }

    /// Whether they overlap or are next to each other. A cursor just after a name is at that name.
    pub fn touches(self, other: Range) -> bool {
        self.start <= other.end && other.start <= self.end
    }
}

/// A text and where its lines start. What lies outside the text is taken to its nearest place.
pub(crate) struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
    counts_bytes: bool,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, encoding: Encoding) -> Lines<'a> {
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| match bytes[at] {
            b'\r' => bytes.get(at + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        let starts = [0].into_iter().chain((0..bytes.len()).filter(ends_line).map(|at| at + 1));
        let counts_bytes = encoding == Encoding::Utf8 || text.is_ascii();
        Lines { text, starts: starts.collect(), counts_bytes }
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.boundary(offset);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let before = &self.text[self.starts[line]..offset];
        let character =
            if self.counts_bytes { before.len() } else { before.encode_utf16().count() };
        Position { line: line as u32, character: character as u32 }
    }

    pub fn range(&self, place: Place) -> Range {
        Range { start: self.position(place.start as usize), end: self.position(place.end as usize) }
    }

    pub fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.starts.get(position.line as usize) else { return self.text.len() };
        let line = self.text[start..].split(['\r', '\n']).next().unwrap_or_default();
        let mut left = position.character as usize;
        let is_past = |&(_, character): &(usize, char)| {
            let width =
                if self.counts_bytes { character.len_utf8() } else { character.len_utf16() };
            left.checked_sub(width).map(|rest| left = rest).is_none()
        };
        start + line.char_indices().find(is_past).map_or(line.len(), |(at, _)| at)
    }

    fn boundary(&self, offset: usize) -> usize {
        (0..=offset.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
    }
}

/// Whether `character` can be in a name.
pub(crate) fn is_in_name(character: char) -> bool {
    !character.is_whitespace() && !"()[]{}\";'`,|".contains(character)
}
