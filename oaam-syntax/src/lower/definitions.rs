//! The Scheme definitions of the built-ins, each expanded when a program first needs it.

use super::Usages;
use crate::expand::expand_definition;
use crate::library::{Builtin, Implementation};
use crate::tree::{Form, Module, NodeId};
use rustc_hash::FxHashMap;
use std::sync::{LazyLock, PoisonError, RwLock};

/// A built-in's Scheme definition. It depends on no program, so a process keeps it.
pub(super) struct Definition {
    pub module: Module,
    pub usages: Usages,
    /// The expression that the name is defined as.
    pub value: NodeId,
}

static EXPANDED: LazyLock<RwLock<FxHashMap<&Builtin, &Definition>>> =
    LazyLock::new(RwLock::default);

impl Builtin {
    /// Its definition in Scheme, if it has one.
    pub(super) fn definition(&'static self) -> Option<&'static Definition> {
        if matches!(self.implementation, Implementation::Intrinsic | Implementation::Accessor) {
            return None;
        }
        if let Some(&known) = EXPANDED.read().unwrap_or_else(PoisonError::into_inner).get(self) {
            return Some(known);
        }
        let (module, value) = expand_definition(self, super::evaluator)?;
        let usages =
            Usages::of(&module, &Default::default()).expect("the library nests only a few levels");
        let mut all = EXPANDED.write().unwrap_or_else(PoisonError::into_inner);
        Some(
            all.entry(self)
                .or_insert_with(|| Box::leak(Box::new(Definition { module, usages, value }))),
        )
    }

    /// The built-in that it is defined as another name for, or else itself.
    pub(super) fn resolved(&'static self) -> &'static Builtin {
        if self.primitive.is_none()
            && !self.is_shared()
            && let Some(Definition { module, value, .. }) = self.definition()
            && let Form::Builtin(other) = module.nodes[value.0 as usize].form
        {
            return other.resolved();
        }
        self
    }

    /// Whether all its uses share one value.
    pub(super) fn is_shared(&self) -> bool {
        matches!(self.implementation, Implementation::Shared(_))
    }
}

#[cfg(test)]
mod tests {
    use crate::library::{Binding, Implementation, Library, core};
    use crate::{Input, Options};

    /// Lowering checks its own output, so this finds a definition that names something wrongly,
    /// whichever features it is copied under.
    #[test]
    fn every_builtin_lowers_as_a_value_and_in_calls() {
        let features =
            ["", "dynamic-wind", "with-exception-handler", "dynamic-wind with-exception-handler ?"];
        let is_value = |name: &&str| matches!(core::binding(name), Some(Binding::Value(_)));
        for name in core::names().filter(is_value) {
            let calls: String =
                (0..6).map(|count| format!("({name} {})", "0 ".repeat(count))).collect();
            let in_scheme = core::builtin(name).definition().is_some();
            for used in &features[..if in_scheme { features.len() } else { 1 }] {
                let program = crate::load_text(&format!("{used} {name} {calls}")).unwrap();
                assert_eq!(program.calls.len(), 6, "{name}");
                assert!(program.uses.iter().filter(|it| it.name == name).count() >= 7, "{name}");
            }
        }
    }

    /// This expands each definition, which finds a name that nothing defines.
    #[test]
    fn every_export_of_every_library_lowers() {
        for library in Library::all() {
            let is_own_code = |name: &&str| {
                matches!(library.export(name), Some(Binding::Value(it))
                    if it.library.is_some_and(|home| std::ptr::eq(home, library))
                        && !matches!(it.implementation, Implementation::Unmodelled(..)))
            };
            let names: Vec<_> = library.exported_names().into_iter().filter(is_own_code).collect();
            let text = format!("(import {}) {}", library.name(), names.join(" "));
            let input = Input::Text { name: "test.scm".into(), bytes: text.into() };
            let options = Options { dialect: Some(library.dialect()), ..Options::default() };
            let program = crate::load(&[input], &options).unwrap().program;
            assert!(program.uses.len() >= names.len(), "{}", library.name());
        }
    }
}
