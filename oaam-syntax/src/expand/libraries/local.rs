//! Chez's `module`, `alias` and `include`, and its `import`, which may stand in any body.
//!
//! A module is not a scope here. Its forms join the body around it, with every identifier renamed
//! as a macro's template would be, so that only these forms see what they define. An export is
//! then an `alias` of a renamed identifier. The name of a module is a macro that lists them.

use crate::error::Cause;
use crate::expand::parts::Special;
use crate::expand::scope::Meaning;
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use oaam_reader::datum::{DatumId, Identifier, Symbol};

impl Expander<'_, '_> {
    /// The forms that take the place of one of this module's special forms.
    pub(in crate::expand) fn scan_local(&mut self, special: &Special) -> Expanded<Vec<DatumId>> {
        match (special.syntax, &special.args[..]) {
            (Syntax::LocalModule, _) => return self.local_module(special),
            (Syntax::LocalInclude, _) => return self.local_include(special),
            (Syntax::LocalImport, _) => self.local_import(special)?,
            (_, &[new, old]) => {
                let (name, meaning) = (self.name(new)?, self.meaning(self.name(old)?));
                self.declare_syntax(name, meaning);
            }
            _ => return Err(self.malformed(special, special.form)),
        }
        Ok(Vec::new())
    }

    fn local_module(&mut self, special: &Special) -> Expanded<Vec<DatumId>> {
        let name = special.args.first().copied().filter(|&it| self.identifier(it).is_some());
        let [exports, ref body @ ..] = special.args[usize::from(name.is_some())..] else {
            return Err(self.malformed(special, special.form));
        };
        let keyword = self.head(special.form).unwrap_or(special.form);
        let keyword = self.name(keyword)?;
        let (mark, home) = (self.scopes.new_mark(keyword), self.scopes.here);
        let rename = |this: &mut Self, datum: DatumId| {
            this.with_identifiers(datum, &mut |this: &mut Self, name: Identifier| {
                this.marked_alias(mark, name, home)
            })
        };
        let mut forms: Vec<_> = body.iter().map(|&it| rename(self, it)).collect::<Expanded<_>>()?;
        let (like, mut listed) = (self.data[special.form], Vec::new());
        for export in self.list_in(special, exports)? {
            // A macro may come with the names that its expansions use.
            let outer = self.head(export).unwrap_or(export);
            self.name(outer)?;
            let inner = rename(self, outer)?;
            if name.is_some() {
                listed.push(inner);
            } else {
                let alias = self.core_identifier("%alias", like);
                forms.push(self.list_in_place_of(export, &[alias, outer, inner]));
            }
        }
        if let Some(name) = name {
            let [define, header] =
                ["define-syntax-rule", "%local-module"].map(|it| self.core_identifier(it, like));
            listed.insert(0, header);
            let parts = [
                define,
                self.list_in_place_of(name, &[name]),
                self.list_in_place_of(exports, &listed),
            ];
            forms.push(self.list_in_place_of(special.form, &parts));
        }
        Ok(forms)
    }

    /// The included forms belong to the module, or the template, that the keyword is in.
    fn local_include(&mut self, special: &Special) -> Expanded<Vec<DatumId>> {
        let forms = self.inserted_forms(special)?;
        if self.head(special.form).and_then(|it| self.identifier(it)?.alias).is_none() {
            return Ok(forms);
        }
        let mut beside = |this: &mut Self, name: Identifier| this.beside(special.form, name.symbol);
        forms.into_iter().map(|form| self.with_identifiers(form, &mut beside)).collect()
    }

    /// The names are bound as if they were written where the name of their library or module is.
    fn local_import(&mut self, special: &Special) -> Expanded<()> {
        for &spec in &special.args {
            let (mut source, only) = (spec, Special { args: vec![spec], ..*special });
            while let Some((_, inner)) = self.import_modifier(source) {
                source = inner;
            }
            let first = self.identifier(self.head(source).unwrap_or(source));
            if self.scopes.at_top_level() && first.is_none_or(|name| name.alias.is_none()) {
                self.import(&only)?;
                continue;
            }
            if !self.scopes.at_top_level() && self.module_exports(source).is_none() {
                self.refuse_unexpanded(source)?;
            }
            let set = self.import_set(&only, spec)?;
            self.scopes.this_top().unknown_prefixes.extend(set.unknown_prefix);
            for (symbol, meaning) in set.names {
                let name = self.beside(source, symbol);
                self.declare_syntax(name, meaning);
            }
        }
        Ok(())
    }

    /// A library of the user's cannot be expanded in the middle of an expression.
    fn refuse_unexpanded(&mut self, source: DatumId) -> Expanded<()> {
        let name = self.library_name(source)?;
        if self.libraries.expanded.contains_key(&name) || !self.find_library(&name, source)? {
            return Ok(());
        }
        let message = format!("what {name} exports is unknown here");
        let fault = self.fault(source, message).because(Cause::Unsupported);
        Err(fault.help("import it at the top level too"))
    }

    pub(super) fn may_name_module(&self, spec: DatumId) -> bool {
        let meaning = self.identifier(spec).map(|name| self.meaning(name));
        self.dialect.follows("local-modules") && matches!(meaning, Some(Meaning::Macro(_)))
    }

    /// What the module exports that `spec` names, if it names one.
    pub(super) fn module_exports(&mut self, spec: DatumId) -> Option<Vec<(Symbol, Meaning)>> {
        if !self.may_name_module(spec) {
            return None;
        }
        let call = self.list_in_place_of(spec, &[spec]);
        let (listing, Some(Meaning::Syntax(Syntax::LocalModule))) = self.expand_head(call).ok()?
        else {
            return None;
        };
        let names = self.list(listing)?.into_iter().skip(1).filter_map(|it| self.identifier(it));
        Some(names.map(|name| (name.symbol, self.meaning(name))).collect())
    }
}
