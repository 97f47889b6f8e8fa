//! The built-in procedures: the primitives, and the definitions in the Scheme files here.
//!
//! A definition starts with `(define ` at the start of a line, and is expanded when a program first
//! needs it. Lowering copies it for each use, so it must not refer to itself, except to call the
//! primitive of its own name. Names that start with `%` are for the library alone; those that are
//! neither defined here nor primitives are carried out by lowering.

use crate::expand::expand_library;
use crate::lower::Usages;
use crate::tree::{Form, Module, NodeId, Statement};
use oaam_core::primitives::PrimitiveId;
use std::collections::BTreeMap;
use std::sync::{LazyLock, OnceLock};

const FILES: [&str; 5] = [
    include_str!("control.scm"),
    include_str!("extras.scm"),
    include_str!("lists.scm"),
    include_str!("system.scm"),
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

/// A built-in procedure or value. It is a primitive, a definition, both, or an accessor.
#[derive(Default)]
pub(crate) struct Builtin {
    pub name: &'static str,
    /// Carries out the direct calls whose number of arguments it accepts.
    pub primitive: Option<PrimitiveId>,
    /// Whether it is a composition of `car` and `cdr` that its name spells out.
    pub is_accessor: bool,
    text: Option<&'static str>,
    expanded: OnceLock<Definition>,
}

/// A built-in's Scheme definition.
pub(crate) struct Definition {
    pub module: Module,
    pub usages: Usages,
    /// The expression that the name is defined as.
    pub value: NodeId,
}

static BUILTINS: LazyLock<BTreeMap<&str, Builtin>> = LazyLock::new(|| {
    fn entry<'a>(all: &'a mut BTreeMap<&str, Builtin>, name: &'static str) -> &'a mut Builtin {
        all.entry(name).or_insert_with(|| Builtin { name, ..Builtin::default() })
    }
    let mut all = BTreeMap::new();
    for id in PrimitiveId::all() {
        entry(&mut all, id.get().name).primitive = Some(id);
    }
    for name in ACCESSORS.split_whitespace() {
        entry(&mut all, name).is_accessor = true;
    }
    for (name, text) in FILES.into_iter().flat_map(definitions) {
        entry(&mut all, name).text = Some(text);
    }
    for (shared, members) in FAMILIES {
        let text = all[shared].text;
        members.split_whitespace().for_each(|name| entry(&mut all, name).text = text);
    }
    all
});

/// The name and text of each definition in `file`.
fn definitions(file: &'static str) -> Vec<(&'static str, &'static str)> {
    const START: &str = "\n(define ";
    let starts: Vec<usize> = file.match_indices(START).map(|(offset, _)| offset).collect();
    let ends = starts.iter().copied().skip(1).chain([file.len()]);
    let named = |text: &'static str| {
        let head = text[START.len()..].trim_start_matches('(');
        (head.split(|c: char| c.is_whitespace() || c == ')').next().unwrap_or(head), text)
    };
    starts.iter().zip(ends).map(|(&start, end)| named(&file[start..end])).collect()
}

/// Every built-in procedure or value that users may name.
pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    BUILTINS.keys().copied().filter(|name| !name.starts_with('%'))
}

/// The built-in called `name`, or the one that `name` is defined as another name for.
pub(crate) fn find(name: &str) -> Option<&'static Builtin> {
    let builtin = BUILTINS.get(name)?;
    if builtin.primitive.is_none()
        && let Some(definition) = builtin.definition()
        && let Form::Builtin(other) = &definition.module.nodes[definition.value.0 as usize].form
    {
        return find(other);
    }
    Some(builtin)
}

impl Builtin {
    /// Its definition in Scheme, if it has one.
    pub fn definition(&self) -> Option<&Definition> {
        let text = self.text?;
        Some(self.expanded.get_or_init(|| {
            let mut module = expand_library(text).expect("the library is well formed");
            let [Statement::Define(own, value)] = module.body[..] else {
                unreachable!("the text of `{}` is one definition", self.name)
            };
            for node in &mut module.nodes {
                let means_itself = match &node.form {
                    Form::Variable(binder) => *binder == own,
                    Form::Builtin(name) => name == "%self",
                    _ => false,
                };
                if means_itself {
                    node.form = Form::Builtin(self.name.into());
                }
            }
            let usages = Usages::of(&module).expect("the library nests only a few levels");
            Definition { module, usages, value }
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lowering checks its own output, so this finds a definition that names something wrongly,
    /// whichever features it is copied under.
    #[test]
    fn every_builtin_lowers_as_a_value_and_in_calls() {
        let features =
            ["", "dynamic-wind", "with-exception-handler", "dynamic-wind with-exception-handler ?"];
        for name in names() {
            let calls: String =
                (0..6).map(|count| format!("({name} {})", "0 ".repeat(count))).collect();
            let in_scheme = BUILTINS[name].text.is_some();
            for used in &features[..if in_scheme { features.len() } else { 1 }] {
                let program = crate::load_text(&format!("{used} {name} {calls}")).unwrap();
                assert_eq!(program.calls.len(), 6, "{name}");
                assert!(program.uses.iter().filter(|it| it.name == name).count() >= 7, "{name}");
            }
        }
    }

    #[test]
    fn every_variadic_primitive_has_a_definition() {
        for builtin in BUILTINS.values() {
            let is_variadic = builtin.primitive.is_some_and(|id| id.get().rest.is_some());
            assert!(!is_variadic || builtin.text.is_some(), "{}", builtin.name);
        }
    }
}
