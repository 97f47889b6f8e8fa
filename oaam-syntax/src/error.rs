//! Errors in the user's input, and how they are shown.

use crate::limits;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use oaam_core::{Place, Source};
use oaam_reader::ReadFault;
use oaam_reader::write::is_invisible;
use std::fmt;
use std::ops::Range;
use std::path::PathBuf;

/// What is wrong, before the text of the files is at hand. Boxed to keep stack frames small.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    cause: Cause,
    message: String,
    place: Option<Place>,
    help: Vec<String>,
}

/// The kind of a fault, which decides how expansion goes on after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// Not an expression at all, such as `()`: typical of a macro's patterns.
    NotExpression,
    /// A known form of the wrong shape.
    Malformed,
    /// Text that the reader refuses, or that is written for another case convention.
    Notation,
    /// A file that cannot be read, and so may hold anything.
    Unreadable,
    /// Libraries that import each other: an error wherever it is found.
    Cycle,
    /// Code that may be right, but that we cannot see into. It is a warning, not an error.
    Unsupported,
    /// A limit on expansion has been reached, so going on is pointless.
    Exhausted,
}

impl Fault {
    pub fn new(place: impl Into<Option<Place>>, message: impl Into<String>) -> Fault {
        let (place, message) = (place.into(), message.into());
        Fault(Box::new(Details { cause: Cause::Malformed, message, place, help: Vec::new() }))
    }

    pub fn because(mut self, cause: Cause) -> Fault {
        self.0.cause = cause;
        self
    }

    pub fn cause(&self) -> Cause {
        self.0.cause
    }

    pub fn help(mut self, help: impl Into<String>) -> Fault {
        self.0.help.push(help.into());
        self
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub fn place(&self) -> Option<Place> {
        self.0.place
    }

    pub fn advice(&self) -> &[String] {
        &self.0.help
    }
}

impl From<ReadFault> for Fault {
    fn from(ReadFault { place, message, help }: ReadFault) -> Fault {
        help.into_iter().fold(Fault::new(place, message).because(Cause::Notation), Fault::help)
    }
}

/// Why a program could not be loaded: one or more errors, in the order of the text.
///
/// `Display` gives, for each, the message, the file, line and column, and the source line.
#[derive(Clone, Debug)]
pub struct Error {
    errors: Vec<SyntaxError>,
    files: Vec<PathBuf>,
    absent: Vec<PathBuf>,
}

/// One thing that is wrong with the text of a program.
#[derive(Clone, Debug)]
pub struct SyntaxError {
    message: String,
    help: Vec<String>,
    excerpt: Option<Excerpt>,
}

#[derive(Clone, Debug)]
struct Excerpt {
    file: String,
    place: Place,
    /// The source line, or the part of a long one around the place.
    line: String,
    marked: Range<usize>,
}

impl Error {
    pub(crate) fn new(
        mut faults: Vec<Fault>,
        sources: &[Source],
        files: Vec<PathBuf>,
        absent: Vec<PathBuf>,
    ) -> Error {
        faults.sort_by_key(Fault::place);
        // Each use of a faulty macro finds the same fault in its template.
        faults.dedup_by(|a, b| (a.place(), a.message()) == (b.place(), b.message()));
        let errors = faults.into_iter().take(limits::ERRORS);
        Error { errors: errors.map(|it| SyntaxError::new(it, sources)).collect(), files, absent }
    }

    /// An error of another stage, to be shown in the same way.
    #[doc(hidden)]
    pub fn at(message: &str, place: Option<Place>, sources: &[Source]) -> Error {
        Error::new(vec![Fault::new(place, message)], sources, Vec::new(), Vec::new())
    }

    /// The errors. There is at least one.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    /// The message of the first error.
    pub fn message(&self) -> &str {
        self.errors[0].message()
    }

    /// The location of the first error.
    pub fn location(&self) -> Option<(&str, u32, u32)> {
        self.errors[0].location()
    }

    /// The files that had been read.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The paths at which a file had been looked for in vain.
    pub fn absent(&self) -> &[PathBuf] {
        &self.absent
    }

    /// Every diagnostic, each starting with `error: `, without a final newline.
    pub fn render(&self, color: bool) -> String {
        self.errors.iter().map(|error| error.render(color)).collect::<Vec<_>>().join("\n\n")
    }
}

impl SyntaxError {
    fn new(fault: Fault, sources: &[Source]) -> SyntaxError {
        let Details { message, place, help, .. } = *fault.0;
        let excerpt = place.and_then(|place| Excerpt::new(sources.get(place.file.index())?, place));
        let help = help.iter().map(|help| printable(help)).collect();
        SyntaxError { message: printable(&message), help, excerpt }
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file, line and column of the error, if it has a place.
    pub fn location(&self) -> Option<(&str, u32, u32)> {
        self.excerpt.as_ref().map(|at| (at.file.as_str(), at.place.line, at.place.column))
    }

    /// The stretch of text that is wrong, in the file that [`location`](Self::location) names.
    pub fn place(&self) -> Option<Place> {
        self.excerpt.as_ref().map(|at| at.place)
    }

    /// Advice on mending it.
    pub fn help(&self) -> &[String] {
        &self.help
    }

    /// The whole diagnostic, starting with `error: `, without a final newline.
    pub fn render(&self, color: bool) -> String {
        self.draw(Level::ERROR, if color { Renderer::styled() } else { Renderer::plain() })
    }

    fn draw(&self, level: Level<'_>, renderer: Renderer) -> String {
        let title = Group::with_title(level.primary_title(self.message()));
        let help = self.help.iter().map(|help| Level::HELP.message(help));
        let Some(Excerpt { file, place, line, marked }) = &self.excerpt else {
            return renderer.render(&[title.elements(help)]);
        };
        let snippet = Snippet::source(line).path(file).line_start(place.line as usize);
        let snippet = snippet.annotation(AnnotationKind::Primary.span(marked.clone()));
        let drawn = renderer.render(&[title.element(snippet).elements(help)]);
        // The renderer counts columns in the excerpt, which may lack the start of the line.
        let location = |column| format!("{file}:{}:{column}", place.line);
        let counted = line[..marked.start].chars().count() + 1;
        drawn.replacen(&location(counted), &location(place.column as usize), 1)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Whoever shows it puts `error: ` before the first.
        f.write_str(&self.errors[0].draw(Level::ERROR.no_name(), Renderer::plain()))?;
        self.errors[1..].iter().try_for_each(|error| write!(f, "\n\n{}", error.render(false)))
    }
}

impl std::error::Error for Error {}

impl Excerpt {
    /// How many characters are shown before the place, and from it on.
    const BEFORE: usize = 100;
    const AFTER: usize = 120;

    fn new(source: &Source, place: Place) -> Option<Excerpt> {
        let (before, after) = source.text.split_at_checked(place.start as usize)?;
        let (before, after) = (before.rsplit('\n').next()?, after.split('\n').next()?);
        let from = before.char_indices().nth_back(Self::BEFORE).map_or(0, |(index, _)| index);
        let to = after.char_indices().nth(Self::AFTER).map_or(after.len(), |(index, _)| index);
        let length = to.min(place.end.saturating_sub(place.start) as usize);
        let (marked, rest) = after[..to].split_at_checked(length)?;
        let dots = |cut| if cut { "..." } else { "" };
        let start = format!("{}{}", dots(from > 0), printable(&before[from..]));
        let marked = printable(marked);
        Some(Excerpt {
            file: printable(&source.name),
            place,
            line: format!("{start}{marked}{}{}", printable(rest), dots(to < after.len())),
            marked: start.len()..start.len() + marked.len(),
        })
    }
}

/// `text` without the characters that would act on a terminal.
fn printable(text: &str) -> String {
    let shown = |c| match c {
        '\t' | '\u{a0}' => c,
        '\0'..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(' '),
        _ if is_invisible(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(shown).collect()
}
