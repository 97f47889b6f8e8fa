//! What the expander can tell an editor about names, if
//! [`Options::records_names`](crate::Options::records_names) asks for it.

use crate::Dialect;
use oaam_core::Place;

/// The identifier to write where the names in scope are wanted.
pub const CURSOR: &str = "the-cursor-of-an-editor";

/// Where the names of a program lead.
#[derive(Clone, Debug, Default)]
pub struct Names {
    /// Each written name of a variable, a macro or a library of the user's, once.
    pub uses: Vec<NameUse>,
    /// The names that are visible at the [`CURSOR`], innermost first; none if there is no cursor.
    pub in_scope: Vec<(String, NameKind)>,
}

/// A name in the text, and the name that defines it. A definition leads to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NameUse {
    /// The name.
    pub place: Place,
    /// Its definition, in whatever file and under whatever name.
    pub definition: Place,
    /// Whether it came from a macro's template, which may lead elsewhere in another program.
    pub in_template: bool,
}

/// What a name in scope stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum NameKind {
    /// A variable of a form around the place.
    Local,
    /// A variable that is defined at a top level, or imported.
    TopLevel,
    /// A macro or a special form.
    Syntax,
    /// A built-in procedure or value.
    Builtin,
}

/// The built-in libraries of `dialect` that export `name`, as an import names them. Those of the
/// standard come first.
pub fn libraries_exporting(name: &str, dialect: &'static Dialect) -> Vec<String> {
    let standard = dialect.standard().home(name);
    let others = dialect.libraries().filter_map(|library| library.home(name));
    let mut names = Vec::new();
    for library in standard.into_iter().chain(others.filter(|_| standard.is_none())) {
        names.extend(Some(library.name()).filter(|name| !names.contains(name)));
    }
    names
}
