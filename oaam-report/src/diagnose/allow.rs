//! Comments that silence findings: `; oaam: allow type`.
//!
//! After code, such a comment covers its line. On a line of its own it covers the next line of
//! code, and all of the form that starts there. `oaam: allow-file` covers the file.

use super::Diagnostic;
use crate::format::clipped;
use crate::place::{Files, Span};
use oaam_core::{FileId, Program};
use rustc_hash::FxHashMap;
use std::ops::Range;

const MARK: &str = "oaam:";

/// The silenced stretches of a program's files.
#[derive(Debug, Default)]
pub(crate) struct Allowances {
    /// By file and code: byte ranges, in order and apart.
    ranges: FxHashMap<(FileId, &'static str), Vec<Range<usize>>>,
    /// The comments that name no code, with their first word.
    mistakes: Vec<(Span, String)>,
}

impl Allowances {
    pub(crate) fn new(program: &Program) -> Allowances {
        let mut allowances = Allowances::default();
        for (index, source) in program.sources.iter().enumerate() {
            if source.text.contains(MARK) {
                allowances.scan(FileId::new(index), &source.text);
            }
        }
        for ranges in allowances.ranges.values_mut() {
            ranges.sort_by_key(|range| range.start);
            ranges.dedup_by(|next, last| {
                let overlaps = next.start <= last.end;
                last.end = if overlaps { last.end.max(next.end) } else { last.end };
                overlaps
            });
        }
        allowances
    }

    /// Whether a comment covers the place of `diagnostic`, or one of its causes.
    pub(crate) fn silences(&self, diagnostic: &Diagnostic) -> bool {
        let Diagnostic { finding, causes, .. } = diagnostic;
        causes.iter().chain([&finding.place.span]).any(|&span| self.covers(span, finding.code))
    }

    fn covers(&self, span: Span, code: &'static str) -> bool {
        let start = span.start as usize;
        self.ranges.get(&(span.file, code)).is_some_and(|ranges| {
            let next = ranges.get(ranges.partition_point(|range| range.end <= start));
            next.is_some_and(|range| range.contains(&start))
        })
    }

    pub(crate) fn warnings(&self, files: &Files) -> impl Iterator<Item = Diagnostic> {
        self.mistakes.iter().map(|(span, word)| {
            let message = format!("`{}` is not the code of a finding", clipped(word, 40));
            let mut warning =
                Diagnostic::warning(files, *span, "bad-allow", message, "silences nothing");
            let codes: Vec<&str> = crate::codes().collect();
            warning.finding.help = Some(format!("the codes are {}", codes.join(", ")));
            warning
        })
    }

    fn scan(&mut self, file: FileId, text: &str) {
        let (mut at, mut depth, mut code_end) = (0, 0usize, None);
        let (mut line, mut counted_to) = (1, 0);
        // Comments that wait for code, and those whose form has not closed.
        let mut waiting: Vec<&'static str> = Vec::new();
        let mut open: Vec<(usize, usize, Vec<&'static str>)> = Vec::new();
        while at < text.len() {
            let (token, end) = token(text, at);
            if token == Token::Comment
                && let Some((whole_file, words)) = directive(&text[at..end])
            {
                let line_start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
                let codes = codes(words).unwrap_or_else(|word| {
                    line += text[counted_to..at].matches('\n').count() as u32;
                    counted_to = at;
                    let column = text[line_start..at].chars().count() as u32 + 1;
                    let span = Span { file, line, column, start: at as u32, end: end as u32 };
                    self.mistakes.push((span, word.to_owned()));
                    Vec::new()
                });
                match code_end {
                    _ if whole_file => self.cover(file, &codes, 0..text.len()),
                    Some(last) if last > line_start => self.cover(file, &codes, line_start..at),
                    _ => waiting.extend(codes),
                }
            } else if !matches!(token, Token::Comment | Token::Space) {
                if !waiting.is_empty() {
                    self.cover(file, &waiting, at..line_end(text, at));
                    open.push((depth, at, std::mem::take(&mut waiting)));
                }
                depth += usize::from(token == Token::Open);
                depth = depth.saturating_sub(usize::from(token == Token::Close));
                while token != Token::Prefix
                    && let Some((_, start, codes)) = open.pop_if(|form| form.0 >= depth)
                {
                    self.cover(file, &codes, start..end);
                }
                code_end = Some(end);
            }
            at = end;
        }
    }

    fn cover(&mut self, file: FileId, codes: &[&'static str], range: Range<usize>) {
        for code in codes {
            self.ranges.entry((file, code)).or_default().push(range.clone());
        }
    }
}

/// Whether `comment` is about the whole file, and the words after `allow`.
fn directive(comment: &str) -> Option<(bool, &str)> {
    let rest = comment.trim_start_matches([';', ' ', '\t']).strip_prefix(MARK)?.trim_start();
    let (verb, words) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
    matches!(verb, "allow" | "allow-file").then_some((verb == "allow-file", words))
}

/// The codes that `words` start with, or all of them for no words. The rest is the user's reason.
fn codes(words: &str) -> Result<Vec<&'static str>, &str> {
    let all = crate::codes();
    let mut words = words.split([' ', '\t', ',', ':', ';']).filter(|it| !it.is_empty()).peekable();
    let Some(&first) = words.peek() else { return Ok(all.collect()) };
    let named: Vec<_> = words.map_while(|word| all.clone().find(|&code| code == word)).collect();
    if named.is_empty() { Err(first) } else { Ok(named) }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token {
    /// From `;` to the end of the line.
    Comment,
    /// White space, or a block comment.
    Space,
    Open,
    Close,
    /// A quotation mark, which belongs to the form after it.
    Prefix,
    Other,
}

fn line_end(text: &str, at: usize) -> usize {
    text[at..].find('\n').map_or(text.len(), |length| at + length)
}

/// Just enough of Scheme's lexical syntax to know where comments and lists are.
fn token(text: &str, at: usize) -> (Token, usize) {
    let bytes = text.as_bytes();
    let (token, end) = match (bytes[at], bytes.get(at + 1)) {
        (b';', _) => (Token::Comment, line_end(text, at)),
        (b'(' | b'[', _) => (Token::Open, at + 1),
        (b')' | b']', _) => (Token::Close, at + 1),
        (b'\'' | b'`' | b',' | b'@', _) => (Token::Prefix, at + 1),
        (b'#', Some(b';')) => (Token::Prefix, at + 2),
        (b'#', Some(b'\\')) => (Token::Other, at + 3),
        (b'#', Some(b'|')) => {
            let (mut end, mut depth) = (at + 2, 1);
            while depth > 0 && end < bytes.len() {
                let change = match bytes[end..] {
                    [b'#', b'|', ..] => 1,
                    [b'|', b'#', ..] => -1,
                    _ => 0,
                };
                depth += change;
                end += if change == 0 { 1 } else { 2 };
            }
            (Token::Space, end)
        }
        (quote @ (b'"' | b'|'), _) => {
            let mut end = at + 1;
            while end < bytes.len() && bytes[end] != quote {
                end += if bytes[end] == b'\\' { 2 } else { 1 };
            }
            (Token::Other, end + 1)
        }
        (byte, _) if byte.is_ascii_whitespace() => (Token::Space, at + 1),
        _ => (Token::Other, at + 1),
    };
    (token, (end..text.len()).find(|&end| text.is_char_boundary(end)).unwrap_or(text.len()))
}
