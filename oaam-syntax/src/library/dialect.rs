//! The dialects: which built-in names and libraries a program has.

use super::source::{self, FILES, Term};
use super::{Binding, Library, core};
use std::fmt;
use std::sync::{LazyLock, OnceLock};

/// One Scheme, as its folder under `dialects/` describes it. The expander knows the built-in names
/// only through the dialect that it is given.
pub struct Dialect {
    name: &'static str,
    text: &'static str,
    description: OnceLock<Description>,
}

#[derive(Default)]
struct Description {
    /// The dialects whose libraries it has too, before those of R7RS.
    extends: Vec<&'static str>,
    features: Vec<&'static str>,
    extensions: Vec<&'static str>,
    /// The names of the libraries that are in scope without an import.
    prelude: Vec<Vec<&'static str>>,
    prelude_libraries: OnceLock<Vec<&'static Library>>,
}

static DIALECTS: LazyLock<Vec<Dialect>> = LazyLock::new(|| {
    let dialect = |&(path, text): &(&'static str, &'static str)| {
        let name = path.strip_suffix("/dialect").filter(|name| !name.contains('/'))?;
        Some(Dialect { name, text, description: OnceLock::new() })
    };
    FILES.iter().filter_map(dialect).collect()
});

impl Dialect {
    /// Every dialect, by name.
    pub fn all() -> &'static [Dialect] {
        &DIALECTS
    }

    /// The dialect called `name`.
    pub fn named(name: &str) -> Option<&'static Dialect> {
        DIALECTS.iter().find(|dialect| dialect.name == name)
    }

    /// The dialect of a program that shows no sign of another.
    pub fn r7rs() -> &'static Dialect {
        Dialect::named("r7rs").expect("R7RS has a folder")
    }

    /// Its name, which is that of its folder.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The extensions of its libraries' files, in the order in which they are tried.
    pub fn extensions(&self) -> &[&'static str] {
        &self.description().extensions
    }

    /// The built-in library with this name.
    pub(crate) fn library(&self, name: &[impl AsRef<str>]) -> Option<&'static Library> {
        let parts: Vec<&str> = name.iter().map(AsRef::as_ref).collect();
        let path = srfi_number(&parts).map_or_else(|| parts.join("/"), |it| format!("srfi/{it}"));
        let mut folders = [self.name].into_iter().chain(self.description().extends.clone());
        let find = |folder: &str| Library::at(&format!("{folder}/libraries/{path}"));
        folders.find_map(find).or_else(|| find("r7rs"))
    }

    /// The built-in libraries in its own folder and in that of R7RS.
    pub(crate) fn libraries(&self) -> impl Iterator<Item = &'static Library> {
        Library::all().filter(|library| [self.name, "r7rs"].contains(&library.dialect().name))
    }

    /// What `name` stands for in a program that neither defines nor imports it.
    pub(crate) fn binding(&self, name: &str) -> Option<Binding> {
        let in_core = || core::binding(name).filter(|_| !name.starts_with('%'));
        self.prelude_binding(name).or_else(in_core)
    }

    /// What the real system binds `name` to without an import, if it does.
    pub(crate) fn prelude_binding(&self, name: &str) -> Option<Binding> {
        self.prelude().iter().find_map(|library| library.export(name))
    }

    /// The names that have a [`binding`](Self::binding), but for the core's special forms.
    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.prelude().iter().flat_map(|library| library.exported_names()).chain(core::names())
    }

    /// Whether `cond-expand` takes `feature` to hold.
    pub(crate) fn has_feature(&self, feature: &str) -> bool {
        let is_whole_srfi = || self.library(&[feature]).is_some_and(Library::is_whole);
        oaam_core::FEATURES.contains(&feature)
            || self.description().features.contains(&feature)
            || (feature.starts_with("srfi-") && is_whole_srfi())
    }

    /// All of R7RS-small, whose names mean the same in whatever library we cannot see.
    pub(crate) fn standard(&self) -> &'static Library {
        Library::at("r7rs/libraries/scheme/small").expect("R7RS has its libraries")
    }

    fn prelude(&self) -> &[&'static Library] {
        let Description { prelude, prelude_libraries, .. } = self.description();
        let find = |name: &Vec<&str>| self.library(name).expect("a prelude is built in");
        prelude_libraries.get_or_init(|| prelude.iter().map(find).collect())
    }

    fn description(&self) -> &Description {
        self.description.get_or_init(|| {
            let mut it = Description::default();
            for (declaration, terms) in source::header(self.text) {
                let words = terms.iter().map(Term::word);
                match declaration {
                    "extends" => it.extends.extend(words),
                    "features" => it.features.extend(words),
                    "extensions" => it.extensions.extend(words),
                    "prelude" => it.prelude.extend(terms.iter().map(Term::words)),
                    _ => unreachable!("a dialect has no `{declaration}`"),
                }
            }
            it
        })
    }
}

/// The number in `(srfi 1)`, or in the other systems' `(srfi :1 lists)`, `(srfi srfi-1)` and
/// `srfi-1`.
fn srfi_number<'a>(name: &[&'a str]) -> Option<&'a str> {
    match *name {
        [only] => only.strip_prefix("srfi-"),
        ["srfi", number, ..] if number.starts_with(':') => Some(&number[1..]),
        ["srfi", number] => Some(number.trim_start_matches("srfi-")),
        _ => None,
    }
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Dialect) -> bool {
        self.name == other.name
    }
}

impl Eq for Dialect {}

impl fmt::Debug for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
