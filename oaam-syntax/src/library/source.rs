//! Takes a built-in Scheme file apart, without reading more of it than is needed.
//!
//! A file is a header of declarations, then definitions, each of which starts with `(define` at
//! the start of a line. The files are a part of this crate, so a mistake in one is a bug.

use super::Implementation;
use oaam_core::FileId;
use oaam_reader::Notation;
use oaam_reader::datum::{Data, DatumId, DatumKind};

const START: &str = "\n(define";

/// Every file under `dialects/`, by its path there without the extension, in order.
pub(super) static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/dialects.rs"));

/// A datum of a header.
#[derive(Debug, PartialEq)]
pub(super) enum Term {
    /// An atom, as it is written.
    Word(&'static str),
    List(Vec<Term>),
}

impl Term {
    pub fn word(&self) -> &'static str {
        match self {
            Term::Word(word) => word,
            Term::List(_) => unreachable!("a name is expected in place of {self:?}"),
        }
    }

    /// The elements of a list; an atom is its own only element.
    pub fn items(&self) -> &[Term] {
        match self {
            Term::Word(_) => std::slice::from_ref(self),
            Term::List(items) => items,
        }
    }

    pub fn words(&self) -> Vec<&'static str> {
        self.items().iter().map(Term::word).collect()
    }
}

fn terms(text: &'static str) -> Vec<Term> {
    fn term(text: &'static str, data: &Data, id: DatumId) -> Term {
        let place = data[id].place;
        match data[id].kind {
            DatumKind::List(items, _) => {
                Term::List(data[items].iter().map(|&item| term(text, data, item)).collect())
            }
            _ => Term::Word(text[place.start as usize..place.end as usize].trim_matches('"')),
        }
    }
    let mut data = Data::default();
    let read = oaam_reader::read_file(text, FileId(0), Notation::default(), &mut data);
    assert_eq!(read.faults, [], "a built-in file is well formed");
    read.forms.iter().map(|&form| term(text, &data, form)).collect()
}

/// The declarations of `file`: the first word of each, and the rest.
pub(super) fn header(file: &'static str) -> impl Iterator<Item = (&'static str, Vec<Term>)> {
    let declaration = |term: Term| match term {
        Term::List(mut items) => (items.remove(0).word(), items),
        Term::Word(word) => unreachable!("`{word}` is no declaration"),
    };
    terms(&file[..file.find(START).unwrap_or(file.len())]).into_iter().map(declaration)
}

/// The libraries of a `names.scm`: the parts of each one's name, and its declarations.
pub(super) fn listings(file: &'static str) -> Vec<(Vec<&'static str>, &'static str)> {
    let listing = |rest: &'static str| {
        let (name, declarations) = rest.split_once(')').expect("a library has a name");
        let declarations = declarations.trim_end().strip_suffix(')').expect("a library ends");
        (name.split(' ').collect(), declarations)
    };
    file.split("\n(library (").skip(1).map(listing).collect()
}

/// Each name that `file` defines.
pub(super) fn definitions(file: &'static str) -> Vec<(&'static str, Implementation)> {
    let starts: Vec<usize> = file.match_indices(START).map(|(offset, _)| offset).collect();
    let ends = starts.iter().copied().skip(1).chain([file.len()]);
    let mut found = Vec::with_capacity(starts.len());
    for text in starts.iter().zip(ends).map(|(&start, end)| &file[start..end]) {
        let is_break = |c: char| c.is_ascii_whitespace() || c == '(' || c == ')';
        let mut words = text.split(is_break).filter(|word| !word.is_empty());
        match (words.next(), words.next()) {
            (Some("define"), Some(name)) => found.push((name, Implementation::Copied(text))),
            (Some("define-shared"), Some(name)) => found.push((name, Implementation::Shared(text))),
            (Some("define-syntax" | "define-syntax-rule"), Some(name)) => {
                found.push((name, Implementation::Macro(text)));
            }
            (Some("define-record-type"), _) => {
                found.extend(record_procedures(text).map(|it| (it, Implementation::Record(text))));
            }
            _ => unreachable!("built-in code has no such definition: {text}"),
        }
    }
    found
}

fn record_procedures(text: &'static str) -> impl Iterator<Item = &'static str> {
    let form = terms(text).remove(0);
    let [_, _, constructor, predicate, fields @ ..] = form.items() else {
        unreachable!("a record type is malformed: {text}")
    };
    let mut names = vec![constructor.items()[0].word(), predicate.word()];
    names.extend(fields.iter().flat_map(|field| field.words().split_off(1)));
    names.into_iter().filter(|name| *name != "#f")
}
