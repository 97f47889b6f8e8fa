//! A finding as rustc would show it.

use crate::Severity;
use crate::diagnose::Diagnostic;
use crate::format::{is_unsafe, plain};
use crate::place::Span;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use oaam_core::Source;
use std::ops::Range;

/// How many characters of a long line are shown before a place, and from it.
const BEFORE: usize = 80;
const AFTER: usize = 100;

pub(super) fn diagnostic(sources: &[Source], diagnostic: &Diagnostic, color: bool) -> String {
    let finding = &diagnostic.finding;
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::WARNING.with_name("possible error"),
    };
    let title = level.primary_title(plain(&finding.message)).id(finding.code);
    let marks =
        (Some(diagnostic.label.as_str()).filter(|it| !it.is_empty()), diagnostic.operand.as_ref());
    let mut main = with_source(Group::with_title(title), sources, finding.place.span, marks);
    if let Some(help) = &finding.help {
        main = main.element(Level::HELP.message(plain(help)));
    }
    let notes = diagnostic.notes.iter().map(|(span, note)| {
        let group = Group::with_title(Level::NOTE.secondary_title(plain(note)));
        with_source(group, sources, *span, (None, None))
    });
    let groups: Vec<Group<'_>> = std::iter::once(main).chain(notes).collect();
    let renderer = if color { Renderer::styled() } else { Renderer::plain() };
    let rendered = renderer.term_width(2 * (BEFORE + AFTER)).render(&groups);
    rendered.lines().filter(|line| !is_empty_origin(line)).collect::<Vec<_>>().join("\n")
}

/// Whether `line` is the bare `:::` that the renderer puts between an origin and its snippet.
fn is_empty_origin(line: &str) -> bool {
    let mut styled = line.split('\u{1b}');
    let first = styled.next().unwrap_or_default();
    let rest = styled.map(|part| part.split_once('m').map_or(part, |(_, text)| text));
    std::iter::once(first).chain(rest).collect::<String>().trim() == ":::"
}

/// Adds the line on which `span` starts, with a label for it and perhaps one for an operand.
fn with_source<'a>(
    mut group: Group<'a>,
    sources: &'a [Source],
    span: Span,
    (label, operand): (Option<&'a str>, Option<&'a (Span, String)>),
) -> Group<'a> {
    let source = &sources[span.file.index()];
    if source.text.is_empty() {
        return group.element(Origin::path(plain(&source.name)));
    }
    let window = Window::around(&source.text, span.start as usize);
    let mut snippet = Snippet::source(window.text()).line_start(span.line as usize);
    if window.cut_before {
        // The renderer would count the column from the start of the window.
        let origin = Origin::path(plain(&source.name)).line(span.line as usize);
        group = group.element(origin.char_column(span.column as usize));
    } else {
        snippet = snippet.path(plain(&source.name));
    }
    let primary = AnnotationKind::Primary.span(window.range(span));
    snippet = snippet.annotation(primary.label(label.map(plain)));
    if let Some((operand, label)) = operand
        && operand.file == span.file
        && window.bytes.contains(&(operand.start as usize))
    {
        let context = AnnotationKind::Context.span(window.range(*operand));
        snippet = snippet.annotation(context.label(plain(label)));
    }
    group.element(snippet)
}

/// The part of one line that is shown.
struct Window<'a> {
    source: &'a str,
    bytes: Range<usize>,
    cut_before: bool,
    cut_after: bool,
}

const ELLIPSIS: &str = "...";

impl<'a> Window<'a> {
    fn around(source: &'a str, at: usize) -> Window<'a> {
        let width = |characters: &mut dyn Iterator<Item = char>, limit| -> usize {
            characters.take_while(|&it| it != '\n').take(limit).map(char::len_utf8).sum()
        };
        let start = at - width(&mut source[..at].chars().rev(), BEFORE);
        let end = at + width(&mut source[at..].chars(), AFTER);
        let cut_before = start > 0 && !source[..start].ends_with('\n');
        let cut_after = end < source.len() && !source[end..].starts_with('\n');
        Window { source, bytes: start..end, cut_before, cut_after }
    }

    /// The text up to byte `end` of the source. Each control character becomes one that is shown.
    fn up_to(&self, end: usize) -> String {
        let text = self.source[self.bytes.start..end.min(self.bytes.end)].chars();
        let text = text.map(|it| if it != '\t' && is_unsafe(it) { '\u{fffd}' } else { it });
        (if self.cut_before { ELLIPSIS } else { "" }).chars().chain(text).collect()
    }

    fn text(&self) -> String {
        self.up_to(self.bytes.end) + if self.cut_after { ELLIPSIS } else { "" }
    }

    fn range(&self, span: Span) -> Range<usize> {
        self.up_to(span.start as usize).len()..self.up_to(span.end as usize).len()
    }
}
