//! What a `dialect.scm` declares.

use super::source::{self, Term};
use oaam_reader::Notation;

type Words = Vec<&'static str>;

/// The declarations of one dialect, which `dialects/README.md` explains.
#[derive(Default)]
pub(super) struct Description {
    pub extends: Words,
    pub features: Words,
    pub lacks: Words,
    pub extensions: Words,
    pub conventions: Words,
    pub definers: Words,
    pub prelude: Vec<Words>,
    pub notation: Notation,
    pub clues: Clues,
}

/// What shows that a program is in some dialect.
#[derive(Default)]
pub(crate) struct Clues {
    /// First words of libraries' names.
    pub imports: Words,
    /// First words of top-level forms.
    pub forms: Words,
    /// Endings of files' names.
    pub files: Words,
    /// Words of a `#!` line.
    pub scripts: Words,
    /// Beginnings of what R7RS cannot read.
    pub notations: Words,
    /// Its place among the dialects that are tried on a program without any other clue.
    pub guess: Option<u32>,
}

impl Description {
    pub fn of(text: &'static str) -> Description {
        let mut it = Description::default();
        for (declaration, terms) in source::header(text) {
            let words = terms.iter().map(Term::word);
            let flag = |name| Notation::named(name).expect("the reader knows the notation");
            match declaration {
                "extends" => it.extends.extend(words),
                "features" => it.features.extend(words),
                "lacks" => it.lacks.extend(words),
                "extensions" => it.extensions.extend(words),
                "conventions" => it.conventions.extend(words),
                "reflection" => it.definers.extend(words),
                "prelude" => it.prelude.extend(terms.iter().map(Term::words)),
                "notation" => it.notation = words.map(flag).fold(it.notation, |all, one| all | one),
                "clue-imports" => it.clues.imports.extend(words),
                "clue-forms" => it.clues.forms.extend(words),
                "clue-files" => it.clues.files.extend(words),
                "clue-scripts" => it.clues.scripts.extend(words),
                "clue-notations" => it.clues.notations.extend(words),
                "guess" => it.clues.guess = Some(terms[0].word().parse().expect("it is a number")),
                _ => unreachable!("a dialect has no `{declaration}`"),
            }
        }
        it
    }
}
