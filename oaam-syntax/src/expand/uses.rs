//! Records what each name refers to, for an editor. Unless that is asked for, nothing is done.

use super::Expander;
use super::scope::{Meaning, TopId};
use crate::names::{CURSOR, NameKind, NameUse, Names};
use oaam_core::{Origin, Place};
use oaam_reader::datum::{DatumId, Identifier};
use rustc_hash::{FxHashMap, FxHashSet};

/// What has been recorded so far.
#[derive(Default)]
pub(super) struct Recording {
    names: Names,
    /// By position in [`Expander::macros`]: the name that first defined it.
    macros: FxHashMap<u32, Place>,
    /// The user's own top level that was expanded last.
    latest: Option<TopId>,
}

impl Expander<'_, '_> {
    /// Records that the identifier `datum` is used with the meaning that it has here.
    pub(super) fn note_use(&mut self, datum: DatumId) {
        let Some(name) = self.files.options.records_names.then(|| self.identifier(datum)).flatten()
        else {
            return;
        };
        if !self.libraries.in_dependency() {
            self.recording.latest = Some(self.scopes.here.top);
        }
        if &self.data[name.symbol] == CURSOR && self.recording.names.in_scope.is_empty() {
            self.recording.names.in_scope = self.names_in_scope();
        }
        self.note_meaning(datum, self.meaning(name));
    }

    /// Records that the identifier `datum` has `meaning`. A macro's first name is its definition.
    pub(super) fn note_meaning(&mut self, datum: DatumId, meaning: Meaning) {
        let definition = match meaning {
            _ if !self.files.options.records_names => return,
            Meaning::Variable(binder) => self.module.binders[binder.0 as usize].place,
            Meaning::Macro(index) => {
                *self.recording.macros.entry(index).or_insert(self.data[datum].place)
            }
            _ => return,
        };
        self.note_link(datum, definition);
    }

    /// Records that `datum` names what is defined at `definition`.
    pub(super) fn note_link(&mut self, datum: DatumId, definition: Place) {
        let at = self.at(datum);
        // An imported library has a recording of its own, but its templates serve this code too.
        let in_template = at.origin == Origin::Macro;
        let is_own = || at.origin.is_written() && self.files.own.contains(&at.place.file);
        if self.files.options.records_names && (in_template || is_own()) {
            self.budget.keep(size_of::<NameUse>());
            self.recording.names.uses.push(NameUse { place: at.place, definition, in_template });
        }
    }

    /// Hands the recording to the module.
    pub(super) fn finish_recording(&mut self) {
        let Some(latest) = self
            .recording
            .latest
            .or(Some(TopId::PROGRAM))
            .filter(|_| self.files.options.records_names)
        else {
            return;
        };
        let mut names = std::mem::take(&mut self.recording.names);
        let bindings = self.module.binders.iter().filter(|binder| binder.origin.is_written());
        let bindings = bindings.filter(|binder| self.files.own.contains(&binder.place.file));
        names.uses.extend(bindings.map(|it| NameUse {
            place: it.place,
            definition: it.place,
            in_template: false,
        }));
        names.uses.sort_unstable();
        names.uses.dedup_by_key(|it| (it.place, it.definition));
        // A cursor that is no expression, as in a list of parameters, gets the top level's names.
        let own = self.files.own.iter().map(|file| &self.files.sources[file.index()].text);
        if names.in_scope.is_empty() && own.into_iter().any(|text| text.contains(CURSOR)) {
            self.scopes.here.top = latest;
            names.in_scope = self.names_in_scope();
        }
        self.module.names = names;
    }

    fn names_in_scope(&mut self) -> Vec<(String, NameKind)> {
        let top = self.scopes.top(self.scopes.here.top);
        let mut globals: Vec<Identifier> = top.names.keys().copied().collect();
        let is_open = !top.has_imports || !top.unknown_prefixes.is_empty();
        let builtins = self.dialect.names().chain(self.dialect.standard().exported_names());
        let builtins =
            builtins.filter(|name| is_open || self.dialect.prelude_binding(name).is_some());
        globals.extend(builtins.map(|name| Identifier::from(self.data.intern(name))));
        let describe = |name: Identifier, variable: NameKind| {
            let kind = match self.meaning(name) {
                // A name that a macro introduced cannot be written.
                _ if name.alias.is_some() || &self.data[name.symbol] == CURSOR => return None,
                Meaning::Unbound => return None,
                Meaning::Builtin(_) => NameKind::Builtin,
                meaning if meaning.is_syntax() => NameKind::Syntax,
                _ => variable,
            };
            Some((self.data[name.symbol].to_owned(), kind))
        };
        let mut globals: Vec<_> =
            globals.into_iter().filter_map(|it| describe(it, NameKind::TopLevel)).collect();
        globals.sort_by(|left, right| (left.1, &left.0).cmp(&(right.1, &right.0)));
        let locals = self.scopes.local_names().filter_map(|name| describe(name, NameKind::Local));
        let mut seen = FxHashSet::default();
        locals.chain(globals).filter(|(name, _)| seen.insert(name.clone())).collect()
    }
}
