//! The names that every program and every built-in library can use.
//!
//! Lowering copies a definition for each use, so it must not refer to itself, except to call the
//! primitive of its own name. Names that start with `%` are for built-in code alone.

use super::{Binding, Builtin, Implementation, Syntax, source};
use oaam_core::primitives::PrimitiveId;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

static MACROS: &str = include_str!("macros.scm");

static FILES: [&str; 9] = [
    MACROS,
    include_str!("control.scm"),
    include_str!("extras.scm"),
    include_str!("keywords.scm"),
    include_str!("lists.scm"),
    include_str!("optional.scm"),
    include_str!("system.scm"),
    include_str!("tables.scm"),
    include_str!("variadic.scm"),
];

/// Primitives that share one definition as their value.
const FAMILIES: [(&str, &str); 4] = [
    ("%fold-any", "+ * fl+ fl* gcd lcm bitwise-and bitwise-ior bitwise-xor"),
    ("%fold-some", "- / fl- fl/ max min"),
    (
        "%compare-some",
        "= < > <= >= fl= fl< fl> fl<= fl>=
         char=? char<? char>? char<=? char>=? char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=?
         string=? string<? string>? string<=? string>=?
         string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=?",
    ),
    ("%compare-several", "boolean=? symbol=?"),
];

const ACCESSORS: &str = "caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr
    caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
    cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr";

/// What lowering carries out by name.
const INTRINSICS: &str = "%self %handlers %winders %set-handlers! %set-winders! %expose-top-level
    %call-guarded %let-cc %throw %named %record-token %when-reflecting
    %handlers? %winders? %catches? %unknown-code? %mixes-tables?";

type Table = FxHashMap<&'static str, Builtin>;

static BUILTINS: LazyLock<Table> = LazyLock::new(|| {
    fn entry<'a>(all: &'a mut Table, name: &'static str) -> &'a mut Builtin {
        let implementation = Implementation::Intrinsic;
        all.entry(name).or_insert(Builtin { name, library: None, primitive: None, implementation })
    }
    const ROOM: usize = 800;
    let mut all = Table::with_capacity_and_hasher(ROOM, Default::default());
    for id in PrimitiveId::all() {
        entry(&mut all, id.get().name).primitive = Some(id);
    }
    for name in INTRINSICS.split_whitespace() {
        entry(&mut all, name);
    }
    for name in ACCESSORS.split_whitespace() {
        entry(&mut all, name).implementation = Implementation::Accessor;
    }
    for (name, implementation) in FILES.into_iter().flat_map(source::definitions) {
        entry(&mut all, name).implementation = implementation;
    }
    for (shared, members) in FAMILIES {
        let implementation = all[shared].implementation;
        for name in members.split_whitespace() {
            entry(&mut all, name).implementation = implementation;
        }
    }
    all
});

/// What `name` stands for in built-in code.
pub(crate) fn binding(name: &str) -> Option<Binding> {
    let syntax = Syntax::named(name).map(|(syntax, _)| Binding::Syntax(syntax));
    syntax.or_else(|| BUILTINS.get(name).map(Builtin::binding))
}

/// Whether `name` is one of those with which procedural macros are written. They mean the same in
/// every system that has them.
pub(crate) fn is_for_macros(name: &str) -> bool {
    use Syntax::*;
    match binding(name) {
        Some(Binding::Syntax(syntax)) => matches!(
            syntax,
            Quasisyntax
                | SyntaxCase
                | SyntaxParameterize
                | SyntaxTemplate
                | Unsyntax
                | UnsyntaxSplicing
        ),
        Some(Binding::Value(builtin) | Binding::Macro(builtin)) => builtin.is_for_macros(),
        _ => false,
    }
}

impl Builtin {
    /// Whether it is defined in `macros.scm`.
    pub(crate) fn is_for_macros(&self) -> bool {
        let (Implementation::Copied(text) | Implementation::Macro(text)) = self.implementation
        else {
            return false;
        };
        MACROS.as_bytes().as_ptr_range().contains(&text.as_ptr())
    }
}

/// The built-in that the front end's own code calls `name`.
pub(crate) fn builtin(name: &str) -> &'static Builtin {
    BUILTINS.get(name).unwrap_or_else(|| unreachable!("`{name}` is not a built-in"))
}

/// Every procedure and value that users may name, in no order.
pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    BUILTINS.keys().copied().filter(|name| !name.starts_with('%'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_variadic_primitive_has_a_definition() {
        for builtin in BUILTINS.values() {
            let is_variadic = builtin.primitive.is_some_and(|id| id.get().rest.is_some());
            let is_defined = builtin.implementation != Implementation::Intrinsic;
            assert!(!is_variadic || is_defined, "{}", builtin.name);
        }
    }
}
