//! The dialects: which built-in names and libraries a program has.

use super::description::{Clues, Description};
use super::source::FILES;
use super::{Binding, Builtin, Implementation, Library, core};
use oaam_reader::Notation;
use std::fmt;
use std::sync::{LazyLock, OnceLock};

/// One Scheme, as its folder under `dialects/` describes it. The expander knows the built-in names
/// only through the dialect that it is given.
pub struct Dialect {
    name: &'static str,
    text: &'static str,
    description: OnceLock<Description>,
    prelude: OnceLock<Vec<&'static Library>>,
    libraries: OnceLock<Vec<Library>>,
}

/// The dialects whose libraries every dialect has.
const STANDARDS: [&str; 2] = ["r7rs", "r6rs"];

static DIALECTS: LazyLock<Vec<Dialect>> = LazyLock::new(|| {
    let dialect = |&(path, text): &(&'static str, &'static str)| {
        let name = path.strip_suffix("/dialect").filter(|name| !name.contains('/'))?;
        let (description, prelude, libraries) = Default::default();
        Some(Dialect { name, text, description, prelude, libraries })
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

    /// The same, or else a message that lists the dialects.
    pub fn parse(name: &str) -> Result<&'static Dialect, String> {
        Dialect::named(name).ok_or_else(|| {
            let names: Vec<_> = DIALECTS.iter().map(Dialect::name).collect();
            let name = oaam_reader::quote(name);
            format!("there is no dialect {name}; the dialects are {}", names.join(", "))
        })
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

    pub(crate) fn notation(&self) -> Notation {
        self.description().notation
    }

    pub(crate) fn clues(&self) -> &Clues {
        &self.description().clues
    }

    /// Whether `text`, which R7RS cannot read, starts in one of its notations.
    pub(crate) fn reads(&self, text: &str) -> bool {
        // A mark such as `#!` must not stand for every word that starts with it.
        let is_whole = |mark: &str, rest: &str| mark != "#!" || rest.starts_with([' ', '\n', '\r']);
        let starts = |mark: &&str| text.strip_prefix(mark).is_some_and(|rest| is_whole(mark, rest));
        self.clues().notations.iter().any(starts) || self.notation().names_character(text)
    }

    /// Whether its forms follow `convention`, where systems differ.
    pub(crate) fn follows(&self, convention: &str) -> bool {
        self.description().conventions.contains(&convention)
    }

    /// The first words of the forms that may define any name at their top level.
    pub(crate) fn definers(&self) -> &[&'static str] {
        &self.description().definers
    }

    /// Whether it has the libraries of `other` too.
    pub(crate) fn extends(&self, other: &Dialect) -> bool {
        self.description().extends.contains(&other.name)
    }

    /// The libraries of its own folder.
    pub(super) fn own_libraries(&'static self) -> &'static [Library] {
        self.libraries.get_or_init(|| Library::all_of(self))
    }

    /// The built-in library with this name.
    pub(crate) fn library(&self, name: &[impl AsRef<str>]) -> Option<&'static Library> {
        let path = library_path(&name.iter().map(AsRef::as_ref).collect::<Vec<_>>());
        let folders = [&self.name].into_iter().chain(&self.description().extends).chain(&STANDARDS);
        let libraries =
            folders.filter_map(|folder| Dialect::named(folder)).map(Dialect::own_libraries);
        libraries.into_iter().find_map(|all| {
            Some(&all[all.binary_search_by_key(&path.as_str(), Library::path).ok()?])
        })
    }

    /// The built-in libraries in its own folder and in that of R7RS.
    pub(crate) fn libraries(&'static self) -> impl Iterator<Item = &'static Library> {
        let portable = Some(Dialect::r7rs()).filter(|&r7rs| r7rs != self);
        [self].into_iter().chain(portable).flat_map(Dialect::own_libraries)
    }

    /// What `name` stands for in a program that neither defines nor imports it.
    pub(crate) fn binding(&self, name: &str) -> Option<Binding> {
        let in_core = || core::binding(name).filter(|_| !name.starts_with('%'));
        // A name such as `##sys#slot` reaches into any module, and none of those is listed.
        let is_qualified = self.notation().has(Notation::HASH_NAMES) && name.contains('#');
        self.prelude_binding(name).or_else(in_core).or(is_qualified.then_some(Binding::Unknown))
    }

    /// What the real system binds `name` to without an import, if it does.
    pub(crate) fn prelude_binding(&self, name: &str) -> Option<Binding> {
        self.prelude().iter().find_map(|library| library.export(name))
    }

    /// What a call of the core's primitive `builtin` enters, if only the real system takes `count`
    /// arguments.
    pub(crate) fn wider(&self, builtin: &Builtin, count: usize) -> Option<&'static Builtin> {
        let primitive =
            builtin.primitive.filter(|_| builtin.implementation == Implementation::Intrinsic)?;
        let mut prelude = self.prelude().iter().filter(|_| !primitive.get().accepts(count));
        prelude.find_map(|library| library.unmodelled(builtin.name, count))
    }

    /// The names that have a binding, but for the core's special forms.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.prelude().iter().flat_map(|library| library.exported_names()).chain(core::names())
    }

    /// Whether `cond-expand` takes `feature` to hold.
    pub(crate) fn has_feature(&self, feature: &str) -> bool {
        let is_whole_srfi = || self.library(&[feature]).is_some_and(Library::is_whole);
        (oaam_core::FEATURES.contains(&feature) && !self.description().lacks.contains(&feature))
            || self.description().features.contains(&feature)
            || (feature.starts_with("srfi-") && is_whole_srfi())
    }

    /// All of R7RS-small, whose names mean the same in whatever library we cannot see.
    pub(crate) fn standard(&self) -> &'static Library {
        static STANDARD: LazyLock<&Library> = LazyLock::new(|| {
            Dialect::r7rs().library(&["scheme", "small"]).expect("R7RS has its libraries")
        });
        &STANDARD
    }

    fn prelude(&self) -> &[&'static Library] {
        let find = |name: &Vec<&str>| self.library(name).expect("a prelude is built in");
        self.prelude.get_or_init(|| self.description().prelude.iter().map(find).collect())
    }

    fn description(&self) -> &Description {
        self.description.get_or_init(|| Description::of(self.text))
    }
}

/// Where the library `name` is under a `libraries` folder. CHICKEN writes `a.b` for `(a b)`.
pub(super) fn library_path(name: &[&str]) -> String {
    match (srfi_number(name), name) {
        (Some(number), _) => format!("srfi/{number}"),
        (None, [only]) => only.replace('.', "/"),
        (None, _) => name.join("/"),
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
