//! How Guile names other modules: the options of `define-module`, `use-modules`, and `@`.

use super::import::ImportSet;
use crate::expand::parts::Special;
use crate::expand::scope::Meaning;
use crate::expand::{Expanded, Expander};
use crate::library::{Binding, Syntax};
use crate::tree::{Form, NodeId};
use oaam_core::Constant;
use oaam_reader::datum::{DatumId, DatumKind};

impl Expander<'_, '_> {
    /// The name of the option `#:name`, which old code writes `:name`.
    fn option(&self, datum: DatumId) -> Option<&str> {
        match self.data[datum].kind {
            DatumKind::Keyword(name) => Some(&self.data[name]),
            _ => self.word(datum)?.strip_prefix(':'),
        }
    }

    pub(super) fn module_options(&mut self, special: &Special) -> Expanded<()> {
        let mut rest = special.args.get(1..).unwrap_or_default();
        while let [key, after @ ..] = rest {
            rest = match (self.option(*key), after) {
                (Some("pure" | "no-backtrace"), _) => after,
                (Some("use-module" | "use-syntax"), &[spec, ..]) => {
                    self.use_module(special, spec)?;
                    &after[1..]
                }
                (Some("autoload"), &[library, names, ..]) => {
                    let set = self.selection(special, library, names);
                    self.add_checked(set)?;
                    &after[2..]
                }
                (Some(word), &[names, ..]) if word.contains("export") || word == "replace" => {
                    self.add_exports(&self.list_in(special, names)?);
                    &after[1..]
                }
                (Some("declarative?" | "duplicates" | "filename" | "version"), [_, more @ ..]) => {
                    more
                }
                _ => return Err(self.malformed(special, *key)),
            };
        }
        Ok(())
    }

    /// Imports `(name ...)` or `((name ...) option ...)`.
    pub(super) fn use_module(&mut self, special: &Special, spec: DatumId) -> Expanded<()> {
        let set = self.interface_set(special, spec);
        self.add_checked(set)
    }

    fn interface_set(&mut self, special: &Special, spec: DatumId) -> Expanded<ImportSet> {
        let (library, options) = match self.list_in(special, spec)?[..] {
            [library, ref options @ ..] if self.head(library).is_some() => {
                (library, options.to_vec())
            }
            _ => (spec, Vec::new()),
        };
        let [mut select, mut hide, mut prefix, mut renamer] = [None; 4];
        for option in options.chunks(2) {
            match (self.option(option[0]), option.get(1).copied()) {
                (Some("select"), value @ Some(_)) => select = value,
                (Some("hide"), value @ Some(_)) => hide = value,
                (Some("prefix"), value @ Some(_)) => prefix = value,
                (Some("renamer"), value @ Some(_)) => renamer = value,
                (Some("version"), Some(_)) => {}
                _ => return Err(self.malformed(special, option[0])),
            }
        }
        let mut set = match select {
            Some(names) => self.selection(special, library, names)?,
            None => self.whole_library(library)?,
        };
        for name in hide.map(|names| self.list_in(special, names)).transpose()?.unwrap_or_default()
        {
            set.names.remove(&self.name(name)?.symbol);
        }
        match (prefix, renamer.map(|renamer| self.renamer_prefix(renamer))) {
            (Some(prefix), _) | (_, Some(Some(prefix))) => self.add_prefix(&mut set, prefix)?,
            (_, Some(None)) => return Ok(ImportSet::unknown()),
            (None, None) => {}
        }
        Ok(set)
    }

    /// The `prefix` of `(symbol-prefix-proc 'prefix)`.
    fn renamer_prefix(&self, renamer: DatumId) -> Option<DatumId> {
        let [_, quoted] = self.list(renamer)?[..] else { return None };
        let [_, prefix] = self.list(quoted)?[..] else { return None };
        let words = (self.head_word(renamer)?, self.head_word(quoted)?);
        (words == ("symbol-prefix-proc", "quote")).then_some(prefix)
    }

    /// The `names` of `library`, each perhaps `(theirs . ours)`. They need not be exported.
    fn selection(
        &mut self,
        special: &Special,
        library: DatumId,
        names: DatumId,
    ) -> Expanded<ImportSet> {
        let (all, mut set) = (self.whole_library(library)?, ImportSet::default());
        let module = self.library_name(library)?;
        for spec in self.list_in(special, names)? {
            let (theirs, ours) = match self.data[spec].kind {
                DatumKind::List(items, Some(ours)) => (self.data[items][0], ours),
                _ => (spec, spec),
            };
            let private = self.private_meaning(&module, self.name(theirs)?.symbol);
            let meaning = match self.member(&all, theirs, library) {
                Ok((_, meaning)) => meaning,
                // Of the system's own modules we know only what they export.
                Err(_) if !all.builtin.is_empty() => Meaning::Unknown,
                Err(fault) => private.ok_or(fault)?,
            };
            set.names.insert(self.name(ours)?.symbol, meaning);
        }
        Ok(set)
    }

    /// Before a top level is expanded: expands the modules that its `@` forms name, which cannot be
    /// done with scopes open, and notes whether it defines names by reflection.
    pub(in crate::expand) fn look_ahead(&mut self, forms: &[DatumId]) -> Expanded<()> {
        let definers = self.dialect.definers();
        let mut pending = if definers.is_empty() { Vec::new() } else { forms.to_vec() };
        pending.reverse();
        while let Some(form) = pending.pop() {
            let DatumKind::List(items, _) = self.data[form].kind else { continue };
            self.budget.steps(1 + items.len());
            self.check_budget(form)?;
            pending.extend(self.data[items].iter().rev());
            let Some(word) = self.head_word(form) else { continue };
            let is_reference = word.starts_with('@')
                && self.dialect.prelude_binding(word) == Some(Binding::Syntax(Syntax::ModuleRef));
            if definers.contains(&word) {
                self.scopes.this_top().may_define_any = true;
            } else if let (true, &[_, library, _]) = (is_reference, &self.data[items])
                && self.head(library).is_some()
                && let Ok(name) = self.library_name(library)
                && !self.libraries.in_progress.contains(&name)
                && self.find_library(&name, library).unwrap_or(false)
            {
                self.exports(&name, library)?;
            }
        }
        Ok(())
    }

    /// What `(@ library name)` or `(@@ library name)` means.
    pub(in crate::expand) fn referenced(&mut self, special: &Special) -> Expanded<Meaning> {
        let [library, name] = special.args[..] else {
            return Err(self.malformed(special, special.form));
        };
        let (library, name) = (self.library_name(library)?, self.name(name)?.symbol);
        let exports = self.libraries.expanded.get(&library).map(|exports| &exports.names[..]);
        self.budget.steps(exports.map_or(0, <[_]>::len) / 8);
        let exported = exports.unwrap_or_default().iter().find(|export| export.0 == name);
        let builtin = || self.dialect.library(&library.0)?.export(&self.data[name]);
        let meaning = (exported.map(|export| export.1))
            .or_else(|| self.private_meaning(&library, name))
            .or_else(|| builtin().map(Meaning::from));
        if meaning.is_none() && self.libraries.in_progress.contains(&library) {
            self.libraries.modules.in_cycles.insert(library);
        }
        Ok(meaning.unwrap_or(Meaning::Unknown))
    }

    pub(in crate::expand) fn module_reference(&mut self, special: &Special) -> Expanded<NodeId> {
        Ok(match self.referenced(special)? {
            Meaning::Variable(binder) => self.node(Form::Variable(binder), special.at),
            Meaning::Builtin(builtin) => self.node(Form::Builtin(builtin), special.at),
            _ => {
                let name = self
                    .constant(Constant::Symbol(self.spell(special.args[1])), special.at.derived());
                self.invoke_builtin("%unbound", vec![name], special.at)
            }
        })
    }
}
