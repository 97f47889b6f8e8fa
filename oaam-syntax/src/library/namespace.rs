//! The built-in libraries: what each defines, imports and exports.

use super::source::{self, FILES, Term};
use super::{Binding, Builtin, Dialect, Implementation, core};
use rustc_hash::FxHashMap;
use std::sync::{LazyLock, OnceLock};

/// A library that needs no file of the user's. Its text is indexed when a name is first asked of
/// it, and names are resolved one by one, so libraries may import each other freely.
pub(crate) struct Library {
    /// Its path under `dialects/`, such as `r7rs/libraries/srfi/1`.
    path: &'static str,
    text: &'static str,
    index: OnceLock<Index>,
}

#[derive(Default)]
struct Index {
    defined: FxHashMap<&'static str, Builtin>,
    unknown_macros: Vec<&'static str>,
    /// Each with the prefix of its names here.
    imports: Vec<(&'static str, &'static Library)>,
    /// The internal name for each external one.
    exports: FxHashMap<&'static str, &'static str>,
    /// The libraries whose exports it passes on.
    reexports: Vec<&'static Library>,
    incomplete: bool,
}

static LIBRARIES: LazyLock<Vec<Library>> = LazyLock::new(|| {
    let files = FILES.iter().filter(|(path, _)| path.contains("/libraries/"));
    files.map(|&(path, text)| Library { path, text, index: OnceLock::new() }).collect()
});

impl Library {
    pub(super) fn at(path: &str) -> Option<&'static Library> {
        let position = LIBRARIES.binary_search_by_key(&path, |library| library.path).ok()?;
        Some(&LIBRARIES[position])
    }

    pub fn all() -> impl Iterator<Item = &'static Library> {
        LIBRARIES.iter()
    }

    /// The dialect whose folder it is in.
    pub fn dialect(&self) -> &'static Dialect {
        self.path.split('/').next().and_then(Dialect::named).expect("a folder is a dialect")
    }

    /// As an import names it.
    pub fn name(&self) -> String {
        let parts: Vec<&str> = self.path.split('/').skip(2).collect();
        format!("({})", parts.join(" "))
    }

    /// What `name` stands for in its definitions: its own, an imported or a core name, in that
    /// order. `core:name` is always the last.
    pub fn binding(&'static self, name: &str) -> Option<Binding> {
        let index = self.index();
        let imported = |&(prefix, library): &(&str, &'static Library)| {
            library.export(name.strip_prefix(prefix)?)
        };
        (index.defined.get(name).map(Builtin::binding))
            .or_else(|| index.unknown_macros.contains(&name).then_some(Binding::UnknownMacro))
            .or_else(|| index.imports.iter().find_map(imported))
            .or_else(|| core::binding(name.strip_prefix("core:").unwrap_or(name)))
    }

    /// What it exports as `name`.
    pub fn export(&'static self, name: &str) -> Option<Binding> {
        let home = self.home(name)?;
        Some(home.binding(home.index().exports[name]).unwrap_or(Binding::Unknown))
    }

    /// The library whose own export list gives this one `name`.
    pub fn home(&'static self, name: &str) -> Option<&'static Library> {
        match self.index().exports.contains_key(name) {
            true => Some(self),
            false => self.index().reexports.iter().find_map(|library| library.home(name)),
        }
    }

    /// The names that it exports, in no order, and perhaps more than once.
    pub fn exported_names(&'static self) -> Vec<&'static str> {
        let index = self.index();
        let passed_on = index.reexports.iter().flat_map(|library| library.exported_names());
        index.exports.keys().copied().chain(passed_on).collect()
    }

    /// Whether `other` is itself, or a library whose exports it passes on.
    pub fn includes(&'static self, other: &Library) -> bool {
        std::ptr::eq(self, other) || self.index().reexports.iter().any(|it| it.includes(other))
    }

    /// Whether the real library has names that are not listed here.
    pub fn is_incomplete(&'static self) -> bool {
        self.index().incomplete || self.index().reexports.iter().any(|it| it.is_incomplete())
    }

    /// Whether everything in it is built in.
    pub fn is_whole(&'static self) -> bool {
        let is_known = |name: &&str| self.export(name) != Some(Binding::Unknown);
        !self.is_incomplete() && self.exported_names().iter().all(is_known)
    }

    fn index(&'static self) -> &'static Index {
        self.index.get_or_init(|| {
            let mut index = Index::default();
            for (name, implementation) in source::definitions(self.text) {
                self.define(&mut index, name, implementation);
            }
            for (declaration, terms) in source::header(self.text) {
                index.incomplete |= declaration == "incomplete";
                terms.iter().for_each(|term| self.declare(&mut index, declaration, term));
            }
            index
        })
    }

    fn define(&'static self, index: &mut Index, name: &'static str, how: Implementation) {
        let builtin = Builtin { name, library: Some(self), primitive: None, implementation: how };
        let earlier = index.defined.insert(name, builtin);
        assert!(earlier.is_none(), "{} defines `{name}` twice", self.path);
    }

    fn declare(&'static self, index: &mut Index, declaration: &str, term: &Term) {
        let library = |name: &Term| {
            let found = self.dialect().library(&name.words());
            found.unwrap_or_else(|| unreachable!("{} names no library: {name:?}", self.path))
        };
        let count = |term: &Term| term.word().parse().expect("a count is a number");
        match (declaration, term.items()) {
            ("export", [name]) => _ = index.exports.insert(name.word(), name.word()),
            ("export", [Term::Word("rename"), internal, external]) => {
                index.exports.insert(external.word(), internal.word());
            }
            ("export-all", _) => index.reexports.push(library(term)),
            ("import", [Term::Word("prefix"), name, prefix]) => {
                index.imports.push((prefix.word(), library(name)));
            }
            ("import", _) => index.imports.push(("", library(term))),
            ("unknown-macros", [name]) => {
                index.unknown_macros.push(name.word());
                index.exports.insert(name.word(), name.word());
            }
            // Under a name that nothing defines, not even the core.
            ("unknown", [name]) => _ = index.exports.insert(name.word(), ""),
            ("unknown", [name, least, most @ ..]) => {
                let arity = Implementation::Unmodelled(count(least), most.first().map(count));
                self.define(index, name.word(), arity);
                index.exports.insert(name.word(), name.word());
            }
            _ => unreachable!("{} has a malformed `{declaration}`: {term:?}", self.path),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_identifier_of_the_standard_is_bound() {
        let library = |name| Dialect::r7rs().library(&["scheme", name]).unwrap();
        assert!(library("small").is_whole());
        assert_eq!(library("base").exported_names().len(), 238);
    }
}
