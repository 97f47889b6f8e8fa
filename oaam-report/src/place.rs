//! Places in the user's files.

use crate::format::plain;
use oaam_core::Program;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::path::{Component, Path};
use std::str::FromStr;
use std::sync::Arc;

/// A stretch of a source file, as the core program names it.
pub(crate) type Span = oaam_core::Place;

/// A file, a line and a column. Both count from 1, and columns count characters.
///
/// In a question to a [`Report`](crate::Report), the file may be any ending of its path that
/// names just one of the program's files.
///
/// ```
/// # use oaam_report::Place;
/// let place: Place = "scheme/fact.scm:2:7".parse()?;
/// assert_eq!(place, Place::new("scheme/fact.scm", 2, 7));
/// assert_eq!((place.file(), place.line(), place.column()), ("scheme/fact.scm", 2, 7));
/// # Ok::<(), oaam_report::ParsePlaceError>(())
/// ```
#[derive(Clone)]
pub struct Place {
    file: Arc<str>,
    /// In a place that the user made, only the line and the column mean anything.
    pub(crate) span: Span,
}

impl Place {
    /// The place at `line` and `column` of `file`.
    pub fn new(file: &str, line: u32, column: u32) -> Place {
        Place { file: file.into(), span: Span { line, column, ..Span::default() } }
    }

    /// The file's path, as it was given.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line.
    pub fn line(&self) -> u32 {
        self.span.line
    }

    /// The column; a tab is one character.
    pub fn column(&self) -> u32 {
        self.span.column
    }

    fn key(&self) -> (&str, u32, u32) {
        (self.file(), self.line(), self.column())
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Place) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Place {}

impl PartialOrd for Place {
    fn partial_cmp(&self, other: &Place) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Place {
    fn cmp(&self, other: &Place) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl Hash for Place {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", plain(self.file()), self.line(), self.column())
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Place {
    type Err = ParsePlaceError;

    fn from_str(text: &str) -> Result<Place, ParsePlaceError> {
        let mut parts = text.rsplitn(3, ':');
        let mut number = || parts.next()?.parse::<u32>().ok().filter(|&number| number > 0);
        match (number(), number(), parts.next()) {
            (Some(column), Some(line), Some(file)) if !file.is_empty() => {
                Ok(Place::new(file, line, column))
            }
            _ => Err(ParsePlaceError(())),
        }
    }
}

/// Some text is not of the form `FILE:LINE:COLUMN`.
///
/// ```
/// # use oaam_report::Place;
/// assert!("fact.scm:2".parse::<Place>().is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParsePlaceError(());

impl fmt::Display for ParsePlaceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected FILE:LINE:COLUMN, with a line and a column that count from 1")
    }
}

impl std::error::Error for ParsePlaceError {}

/// What makes two spans the same place: all copies of a macro's template share it.
pub(crate) fn start_of(span: Span) -> (u32, u32) {
    (span.file.0, span.start)
}

/// The names of a program's files, which its places share.
#[derive(Debug)]
pub(crate) struct Files(Vec<Arc<str>>);

impl Files {
    pub(crate) fn new(program: &Program) -> Files {
        Files::of(&program.sources)
    }

    pub(crate) fn of(sources: &[oaam_core::Source]) -> Files {
        Files(sources.iter().map(|source| source.name.as_str().into()).collect())
    }

    pub(crate) fn place(&self, span: Span) -> Place {
        Place { file: self.0[span.file.index()].clone(), span }
    }

    /// The character that a user's place names, if the program has it.
    pub(crate) fn resolve(&self, program: &Program, place: &Place) -> Option<Span> {
        let file = self.find(place.file())?;
        let text = &program.sources[file].text;
        let mut lines = text.split_inclusive('\n');
        let before = place.line().checked_sub(1)? as usize;
        let line_start: usize = lines.by_ref().take(before).map(str::len).sum();
        let column = place.column().checked_sub(1)? as usize;
        let (offset, character) = lines.next()?.char_indices().nth(column)?;
        let start = (line_start + offset) as u32;
        let end = start + character.len_utf8() as u32;
        Some(Span { file: oaam_core::FileId::new(file), start, end, ..place.span })
    }

    fn find(&self, name: &str) -> Option<usize> {
        if let Some(exact) = self.0.iter().position(|file| &**file == name) {
            return Some(exact);
        }
        let ending = Path::new(name).components().filter(|part| *part != Component::CurDir);
        let ending: std::path::PathBuf = ending.collect();
        let mut found =
            (0..self.0.len()).filter(|&file| Path::new(&*self.0[file]).ends_with(&ending));
        found.next().filter(|_| found.next().is_none())
    }
}
