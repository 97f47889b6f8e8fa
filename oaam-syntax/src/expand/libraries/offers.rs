//! What libraries that are analyzed without a program offer to their unknown users.

use crate::expand::build::At;
use crate::expand::scope::Meaning;
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::tree::{BinderId, Form, Statement};
use oaam_core::{Constant, Origin};
use oaam_reader::datum::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

impl Expander<'_, '_> {
    /// Expands the program's own libraries, imported or not. If they are all there is, others
    /// will use what they export.
    pub(in crate::expand) fn instantiate_own_libraries(&mut self, alone: bool) -> Expanded<()> {
        let (mut offered, mut assignable) = (Vec::new(), Vec::new());
        for name in std::mem::take(&mut self.libraries.own) {
            let form = self.libraries.declared[&name];
            let exports = self.exports(&name, form)?;
            if self.module_syntax(form).is_some() {
                assignable.extend(self.placeholders(&exports.names));
            }
            offered.extend(&exports.names);
        }
        if !alone {
            return Ok(());
        }
        let (mut next, mut seen_variables, mut seen_macros) =
            (0, FxHashSet::default(), FxHashSet::default());
        let mut namesakes = FxHashMap::default();
        while let Some(&(name, meaning)) = offered.get(next) {
            match meaning {
                Meaning::Variable(binder) if seen_variables.insert((name, binder)) => {
                    // Entries go by name, so two variables must not share one.
                    let count = namesakes.entry(name).and_modify(|count| *count += 1).or_insert(1);
                    let suffix = if *count > 1 { format!("~{count}") } else { String::new() };
                    self.module.exports.push((format!("{}{suffix}", &self.data[name]), binder));
                }
                // A user of an exported macro reaches what its templates name.
                Meaning::Macro(index) if seen_macros.insert(index) => {
                    let named = self.named_by_macro(index);
                    assignable.extend(self.assigned_by_macro(index, &named));
                    offered.extend(named);
                }
                _ => {}
            }
            next += 1;
        }
        assignable.sort_unstable_by_key(|binder| binder.0);
        assignable.dedup();
        for binder in assignable {
            let place = self.module.binders[binder.0 as usize].place;
            let writer = self.hand_over_writer(binder, At { place, origin: Origin::Derived });
            self.module.body.push(writer);
        }
        Ok(())
    }

    fn named_by_macro(&mut self, index: u32) -> Vec<(Symbol, Meaning)> {
        let definition = self.macros[index as usize].clone();
        let mut named = definition.transformer.map(|it| self.introduced_by(it)).unwrap_or_default();
        let meaning = |name| self.look_up(name, definition.environment).meaning;
        named.extend(definition.introduced().map(|name| (name.symbol, meaning(name))));
        named
    }

    /// The variables among those `named` by a macro that its expansions may assign. It may hand one
    /// to another macro for that. A procedure counts only where a template has it after `set!`.
    fn assigned_by_macro(&self, index: u32, named: &[(Symbol, Meaning)]) -> Vec<BinderId> {
        use Meaning::{BuiltinMacro, Macro, UnknownMacro};
        let definition = &self.macros[index as usize];
        let meaning = |name| self.look_up(name, definition.environment).meaning;
        let may_assign = named.iter().any(|&(name, meaning)| match meaning {
            Meaning::Syntax(Syntax::Set | Syntax::FluidLet) | Macro(_) | UnknownMacro => true,
            BuiltinMacro(_) | Meaning::Unknown => self.data[name].ends_with('!'),
            _ => false,
        });
        let data = named.iter().filter(|_| may_assign).filter_map(|it| it.1.variable());
        let is_set = |name| meaning(name) == Meaning::Syntax(Syntax::Set);
        let forms = definition.forms_with_name().into_iter();
        let targets = forms.filter(|it| is_set(it.0)).filter_map(|it| meaning(it.1).variable());
        data.filter(|binder| !self.procedures.contains(binder)).chain(targets).collect()
    }

    /// The variables among `exports` that are defined as `#f`, `()` or void. In Guile and CHICKEN an
    /// importer may assign them, and is as a rule meant to.
    fn placeholders(&self, exports: &[(Symbol, Meaning)]) -> Vec<BinderId> {
        let exported: FxHashSet<_> = exports.iter().filter_map(|it| it.1.variable()).collect();
        let found = self.module.body.iter().filter_map(|statement| {
            let &Statement::Define(binder, value) = statement else { return None };
            let Form::Constant(id) = self.module.nodes[value.0 as usize].form else { return None };
            let is_blank = matches!(
                self.module.constants[id.index()],
                Constant::Boolean(false) | Constant::Null | Constant::Void
            );
            (is_blank && exported.contains(&binder)).then_some(binder)
        });
        found.collect()
    }
}
