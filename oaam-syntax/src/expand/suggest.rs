//! Advice on names that nothing defines.

use super::scope::Meaning;
use super::{Expanded, Expander};
use crate::error::Cause;
use crate::library::{Standing, Syntax};
use crate::tree::Form;
use oaam_core::{Place, Subject};
use oaam_reader::datum::{DatumId, Identifier, Symbol};
use rustc_hash::FxHashMap;

/// How many names are compared with unbound ones in all. Past it there are no more suggestions,
/// or thousands of unbound names would take quadratic time.
const COMPARISONS: usize = 2_000_000;

/// How many of the innermost local names are always compared.
const LOCALS: usize = 200;

/// Shorter names of unseen code are too often a letter away from a global one by chance.
const SHORTEST_MISSPELLING: usize = 5;

/// Longer names get no suggestion.
const LONGEST: usize = 64;

const COMMON_SYNTAX: [&str; 12] = [
    "begin",
    "case",
    "cond",
    "define",
    "define-record-type",
    "define-syntax",
    "else",
    "lambda",
    "letrec",
    "set!",
    "unless",
    "when",
];

const FOLD_CASE: &str =
    "names are case-sensitive; use `--fold-case` for a program that expects them not to be";

#[derive(Default)]
pub(super) struct Suggestions {
    comparisons: usize,
    /// Where each name has been found unbound; `None` if in several places. A macro may copy one.
    uses: FxHashMap<Symbol, Option<Place>>,
}

impl Expander<'_, '_> {
    /// Describes the use of `name` at `place`. It is `excused` if code that we cannot see may define it.
    pub(super) fn unbound(&mut self, name: Identifier, place: Place, excused: bool) -> Subject {
        let text = self.data[name.symbol].to_owned();
        self.budget.keep(size_of::<Subject>() + FOLD_CASE.len() + text.len());
        let only_use = self.suggestions.uses.entry(name.symbol).or_insert(Some(place));
        only_use.take_if(|first| *first != place);
        let is_once = only_use.is_some();
        if excused {
            let is_free = self
                .look_up(name, self.scopes.here)
                .global
                .is_some_and(|(top, name)| !self.scopes.top(top).names.contains_key(&name));
            let is_suspect = is_once && is_free && self.dialect.binding(&text).is_none();
            let is_shown = !self.libraries.in_dependency();
            let suggestion = (is_suspect && is_shown).then(|| self.nearest(&text, true)).flatten();
            return Subject::Unbound { name: text, suggestion, help: None, excused };
        }
        let suggestion = self.suggestion(&text);
        let differs_in_case =
            suggestion.as_ref().is_some_and(|other| other.to_lowercase() == text.to_lowercase());
        let help = if differs_in_case && !self.files.options.fold_case {
            Some(FOLD_CASE)
        } else if self.scopes.this_top().private.contains(&name.symbol) {
            Some(
                "a macro defines this name, but hygiene keeps it to that macro; \
                     pass the name in as an argument",
            )
        } else if text.contains(['“', '”', '‘', '’']) {
            Some("this has a typographic quotation mark; Scheme's are \" and '")
        } else {
            None
        };
        Subject::Unbound { name: text, suggestion, help: help.map(String::from), excused }
    }

    /// The name that `text` is probably a misspelling of.
    pub(super) fn suggestion(&mut self, text: &str) -> Option<String> {
        self.folded(text).map(|_| text.to_lowercase()).or_else(|| self.nearest(text, false))
    }

    /// A slip of the finger is seldom made twice, so an excused name that recurs is taken as meant.
    pub(super) fn settle_suggestions(&mut self) {
        for node in &mut self.module.nodes {
            if let Form::Unbound(subject) = &mut node.form
                && let Subject::Unbound { name, suggestion, excused: true, .. } = &mut **subject
                && !matches!(self.suggestions.uses.get(&self.data.intern(name)), Some(Some(_)))
            {
                *suggestion = None;
            }
        }
    }

    /// What `name` would mean in lower case, if that is another name and a bound one.
    fn folded(&mut self, name: &str) -> Option<Meaning> {
        let lower = Some(name.to_lowercase()).filter(|lower| lower != name)?;
        let symbol = self.data.intern(&lower);
        Some(self.meaning(symbol.into()))
            .filter(|meaning| !matches!(meaning, Meaning::Unbound | Meaning::Unknown))
    }

    /// Fails on `(DEFINE ...)` and its like, whose analysis as a call would only mislead.
    pub(super) fn refuse_unfolded_syntax(&mut self, form: DatumId) -> Expanded<()> {
        let (Some(head), Some(Meaning::Unbound)) = (self.head(form), self.head_meaning(form))
        else {
            return Ok(());
        };
        let lower = self.word(head).unwrap_or_default().to_lowercase();
        match Syntax::named(&lower) {
            Some((syntax, standing))
                if standing == Standing::Standard || syntax == Syntax::Import =>
            {
                let message = format!("{} is not defined, but `{lower}` is", self.show(head));
                Err(self.fault(head, message).help(FOLD_CASE).because(Cause::Notation))
            }
            _ => Ok(()),
        }
    }

    /// The name in scope that is fewest edits away, if it is near enough to be meant. If unseen
    /// code may define `name`, it has to be nearer.
    fn nearest(&mut self, name: &str, excused: bool) -> Option<String> {
        if name.len() > LONGEST {
            return None;
        }
        let (length, letters) = (name.chars().count(), letters(name));
        let usual =
            if excused { usize::from(length >= SHORTEST_MISSPELLING) } else { (length / 3).min(3) };
        let distance = |other: &str, is_local: bool| {
            // However short the names, `xs` for a parameter `x` is a slip.
            let allowed = usual.max(usize::from(is_local && length + other.len() > 2));
            let is_far = other.len().abs_diff(name.len()) > allowed
                || (self::letters(other) ^ letters).count_ones() as usize > 2 * allowed
                || (excused && !is_local && is_variant(name, other));
            match is_far || other == name {
                true => None,
                false if other.eq_ignore_ascii_case(name) => Some(0),
                false => Some(strsim::osa_distance(name, other)).filter(|&edits| edits <= allowed),
            }
        };
        // Among equals, a local comes before a global, and that before a built-in.
        let spelled =
            |other: Identifier| if other.alias.is_none() { &self.data[other.symbol] } else { name };
        let locals = self.scopes.local_names().take(LOCALS).map(|local| (spelled(local), 0));
        let globals = (self.scopes.top(self.scopes.here.top).names.iter())
            .map(|(&global, versions)| (spelled(global), 1 + u8::from(!versions[0].own)));
        let declared = self.host.names().map(|other| (&self.data[other], 2));
        let builtins = self.dialect.names().chain(COMMON_SYNTAX).map(|other| (other, 2));
        let most = if usual > 0 || !excused { COMPARISONS } else { 0 };
        let others = (globals.chain(declared).chain(builtins))
            .take(if self.suggestions.comparisons < most { usize::MAX } else { 0 })
            .inspect(|_| self.suggestions.comparisons += 1);
        let nearest = (locals.chain(others))
            .filter_map(|(other, rank)| Some((distance(other, rank == 0)?, rank, other)))
            .min();
        nearest.map(|(_, _, other)| other.to_owned())
    }
}

/// Whether two names differ as relatives do, such as `list` and `list*`, or `assoc` and `rassoc`.
fn is_variant(a: &str, b: &str) -> bool {
    let stem = |name: &'_ str| name.replace(|c: char| !c.is_alphabetic() && c != '-', "");
    a.chars().next() != b.chars().next() || stem(a) == stem(b)
}

/// Roughly the set of characters in `name`. An edit changes at most two of them.
fn letters(name: &str) -> u64 {
    name.chars().fold(0, |set, c| set | 1 << (u32::from(c.to_ascii_uppercase()) % 64))
}
