//! Guile's and CHICKEN's modules. Unlike a library, a module may import and export anywhere at its
//! top level, and the dialect's default names are in scope.

use super::import::ImportSet;
use super::{Exports, LibraryName};
use crate::expand::parts::Special;
use crate::expand::scope::{Environment, Meaning, Namespace, TopId};
use crate::expand::{Expanded, Expander};
use crate::library::{Binding, Syntax};
use crate::tree::{NodeId, Statement};
use oaam_core::Notice;
use oaam_reader::datum::{DatumId, DatumKind, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// What is known of the modules so far.
#[derive(Default)]
pub(super) struct Modules {
    /// The forms that follow each `define-module` in its file.
    bodies: FxHashMap<DatumId, Vec<DatumId>>,
    tops: FxHashMap<LibraryName, TopId>,
    pub interfaces: FxHashMap<TopId, Interface>,
    /// Those that were imported before they were finished, and whose exports were unknown there.
    pub in_cycles: FxHashSet<LibraryName>,
}

/// What a top level has been told to export.
#[derive(Default)]
pub(super) struct Interface {
    /// Each internal name with its external one.
    pub own: Vec<(DatumId, DatumId)>,
    passed_on: Vec<(Symbol, Meaning)>,
    has_more: bool,
}

impl Expander<'_, '_> {
    /// Which form that starts a module `form` is, if it is one.
    pub(super) fn module_syntax(&self, form: DatumId) -> Option<Syntax> {
        let word = self.head_word(form).filter(|word| word.ends_with("module"))?;
        match self.dialect.prelude_binding(word)? {
            Binding::Syntax(syntax @ (Syntax::DefineModule | Syntax::ChickenModule)) => {
                Some(syntax)
            }
            _ => None,
        }
    }

    /// The forms of a file, but for those that a `define-module` before them takes as its body.
    pub(in crate::expand) fn outside_modules(&mut self, mut forms: Vec<DatumId>) -> Vec<DatumId> {
        let is_header = |this: &Self, form| this.module_syntax(form) == Some(Syntax::DefineModule);
        let mut headers = Vec::new();
        while let Some(last) = forms.iter().rposition(|&form| is_header(self, form)) {
            self.libraries.modules.bodies.insert(forms[last], forms.split_off(last + 1));
            headers.extend(forms.pop());
        }
        forms.extend(headers.into_iter().rev());
        forms
    }

    /// Carries out a form that starts a module, imports or exports. Libraries are expanded with no
    /// scope open, so what a body imports stays unknown.
    pub(in crate::expand) fn module_statement(&mut self, special: &Special) -> Expanded<()> {
        let has_body = self.libraries.modules.bodies.contains_key(&special.form);
        let in_program = self.scopes.here.top == TopId::PROGRAM;
        match special.syntax {
            Syntax::Export => self.add_exports(&special.args),
            _ if !self.scopes.at_top_level() => self.add_imports(ImportSet::unknown()),
            Syntax::DefineModule if has_body && in_program => self.define_library(special)?,
            Syntax::DefineModule => self.module_options(special)?,
            Syntax::ChickenModule if in_program => self.define_library(special)?,
            Syntax::ChickenModule => return Err(self.malformed(special, special.form)),
            Syntax::UseModules => {
                special.args.iter().try_for_each(|&spec| self.use_module(special, spec))?;
            }
            _ => special.args.iter().try_for_each(|&spec| self.require(special, spec))?,
        }
        Ok(())
    }

    /// The same in an expression, which may be evaluated or not.
    pub(in crate::expand) fn module_expression(&mut self, special: &Special) -> Expanded<NodeId> {
        let outer = self.scopes.open();
        self.module_statement(special)?;
        self.scopes.close(outer);
        Ok(self.void(special.at))
    }

    /// Imports a set as CHICKEN writes it, and exports it too if `special` says so.
    fn require(&mut self, special: &Special, spec: DatumId) -> Expanded<()> {
        let sets = match self.list(spec).as_deref() {
            Some(&[srfi, ref numbers @ ..]) if self.word(srfi) == Some("srfi") => {
                let named = |&number: &DatumId| {
                    let name = LibraryName(vec!["srfi".into(), self.spell(number)]);
                    self.named_library(name, spec)
                };
                numbers.iter().map(named).collect()
            }
            _ => vec![self.import_set(special, spec)],
        };
        for set in sets {
            if let (Syntax::Reexport, Ok(set)) = (special.syntax, &set) {
                let interface = self.interface();
                interface.passed_on.extend(set.names.clone());
                interface.has_more |= set.unknown_prefix.is_some();
            }
            self.add_checked(set)?;
        }
        Ok(())
    }

    fn interface(&mut self) -> &mut Interface {
        self.libraries.modules.interfaces.entry(self.scopes.here.top).or_default()
    }

    /// Each spec is a name, Guile's `(internal . external)`, or CHICKEN's `(macro helper ...)`.
    pub(super) fn add_exports(&mut self, specs: &[DatumId]) {
        for &spec in specs {
            let names = match self.data[spec].kind {
                DatumKind::List(items, Some(external)) => (self.data[items][0], external),
                DatumKind::List(items, None) => {
                    let mut names = self.data[items].iter();
                    match names.find(|&&name| self.identifier(name).is_some()) {
                        Some(&name) => (name, name),
                        None => continue,
                    }
                }
                _ => (spec, spec),
            };
            self.budget.keep(size_of_val(&names));
            self.interface().own.push(names);
        }
    }

    /// Expands the module `name`, whose top level is the present one.
    pub(super) fn expand_module(
        &mut self,
        name: &LibraryName,
        special: &Special,
    ) -> Expanded<Rc<Exports>> {
        self.scopes.this_top().namespace = Namespace::Program;
        self.libraries.modules.tops.insert(name.clone(), self.scopes.here.top);
        let (body, exports_all) = match special.syntax {
            Syntax::DefineModule => {
                self.module_options(special).or_else(|fault| self.note(fault))?;
                (
                    self.libraries.modules.bodies.get(&special.form).cloned().unwrap_or_default(),
                    false,
                )
            }
            _ => self.chicken_header(special)?,
        };
        self.look_ahead(&body)?;
        let steps = self.scan(&body)?;
        self.finish_top_level(steps)?;

        let Interface { own, passed_on: mut names, has_more } = std::mem::take(self.interface());
        for (internal, external) in own {
            match self.module_export(special, internal, external) {
                Ok(export) => names.push(export),
                Err(fault) => self.note(fault)?,
            }
        }
        if exports_all {
            names.extend(self.own_names());
        }
        if self.libraries.modules.in_cycles.contains(name) {
            self.hand_to_unknown_code(&names, special);
        }
        let has_more = has_more || self.scopes.this_top().may_define_any;
        Ok(Rc::new(Exports { names, has_more }))
    }

    /// The body of `(module name exports form ...)`, and whether all that it defines is exported.
    fn chicken_header(&mut self, special: &Special) -> Expanded<(Vec<DatumId>, bool)> {
        let [_, exports, ref body @ ..] = special.args[..] else {
            return Err(self.malformed(special, special.form));
        };
        match (self.list(exports), self.word(exports)) {
            (Some(specs), _) => self.add_exports(&specs),
            (_, Some("*")) => {}
            // An instance of a functor, or a named interface.
            (_, word) => {
                let has_body = word != Some("=");
                self.interface().has_more = true;
                return Ok((if has_body { body.to_vec() } else { Vec::new() }, true));
            }
        }
        let body = match *body {
            [file] if matches!(self.data[file].kind, DatumKind::String(_)) => {
                self.inserted_forms(&Special {
                    syntax: Syntax::Include,
                    args: vec![file],
                    ..*special
                })?
            }
            _ => body.to_vec(),
        };
        Ok((body, self.word(exports).is_some()))
    }

    fn module_export(
        &mut self,
        special: &Special,
        internal: DatumId,
        external: DatumId,
    ) -> Expanded<(Symbol, Meaning)> {
        let name = self.name(internal)?;
        if special.syntax != Syntax::DefineModule || self.meaning(name) != Meaning::Unbound {
            return self.export(internal, external);
        }
        // Guile exports a variable that nothing has defined yet, which is no error until it is used.
        if !self.libraries.in_dependency() {
            let place = self.data[internal].place;
            let subject = self.unbound(name, place, true);
            self.module.notices.push(Notice { place, node: None, subject });
        }
        Ok((self.name(external)?.symbol, Meaning::Unknown))
    }

    /// What the present top level defines, in the order of the text.
    fn own_names(&self) -> Vec<(Symbol, Meaning)> {
        let all = self.scopes.top(self.scopes.here.top).names.iter();
        let mut own: Vec<_> = (all.filter(|(name, _)| name.alias.is_none()))
            .filter_map(|(name, versions)| {
                Some((name.symbol, versions.last().filter(|it| it.own)?))
            })
            .collect();
        own.sort_by_key(|(name, version)| (version.since, *name));
        own.into_iter().map(|(name, version)| (name, version.meaning)).collect()
    }

    fn hand_to_unknown_code(&mut self, names: &[(Symbol, Meaning)], special: &Special) {
        for &(_, meaning) in names {
            if let Meaning::Variable(binder) = meaning {
                let value = self.fetch(binder, special.at);
                let reader = self.thunk(value, special.at);
                let escape = self.invoke_builtin("%escape", vec![reader], special.at);
                self.module.body.push(Statement::Evaluate(escape));
            }
        }
    }

    /// What the module `library` itself means by `name`, exported or not, if it defines or imports it.
    pub(super) fn private_meaning(&self, library: &LibraryName, name: Symbol) -> Option<Meaning> {
        let &top = self.libraries.modules.tops.get(library)?;
        let meaning = self.look_up(name.into(), Environment { top, depth: 0 }).meaning;
        (meaning != Meaning::Unbound).then_some(meaning)
    }
}
