//! Expands built-in code: a definition for lowering to copy, or a macro for a program to use.

use super::scope::{Environment, Meaning, Namespace, Top};
use super::{Expanded, Expander, NewEvaluator};
use crate::files::Files;
use crate::library::{Binding, Builtin, Implementation, Library};
use crate::tree::{Form, Module, NodeId, Statement};
use crate::{Dialect, Options};
use oaam_core::{FileId, Origin};
use oaam_reader::Notation;
use oaam_reader::datum::DatumId;
use rustc_hash::FxHashMap;

/// The file of built-in text, which is not among the program's sources.
pub(super) const BUILTIN_FILE: FileId = FileId(u32::MAX);

/// The built-in macros that the program has used, compiled.
#[derive(Default)]
pub(super) struct BuiltinMacros(FxHashMap<&'static Builtin, Meaning>);

impl From<Binding> for Meaning {
    fn from(binding: Binding) -> Meaning {
        match binding {
            Binding::Value(builtin) => Meaning::Builtin(builtin),
            Binding::Macro(builtin) => Meaning::BuiltinMacro(builtin),
            Binding::Syntax(syntax) => Meaning::Syntax(syntax),
            Binding::Unknown => Meaning::Unknown,
            Binding::UnknownMacro => Meaning::UnknownMacro,
        }
    }
}

/// The Scheme definition of `builtin`, if it has one, and the node of its value.
pub(crate) fn expand_definition(
    builtin: &'static Builtin,
    evaluator: NewEvaluator,
) -> Option<(Module, NodeId)> {
    let unmodelled;
    let text = match builtin.implementation {
        Implementation::Intrinsic | Implementation::Accessor | Implementation::Macro(_) => {
            return None;
        }
        Implementation::Copied(text) | Implementation::Record(text) => text,
        Implementation::Shared(text) => &text.replacen("define-shared", "define", 1),
        Implementation::Unmodelled(least, most) => {
            unmodelled = unmodelled_definition(builtin.name, least, most);
            &unmodelled
        }
    };
    let options = Options::default();
    let mut files = Files::new(&options);
    let dialect = builtin.library.map_or_else(Dialect::r7rs, Library::dialect);
    let mut expander = Expander::new(dialect, &mut files, evaluator);
    let is_own_text = !matches!(builtin.implementation, Implementation::Unmodelled(..));
    expander.scopes.this_top().namespace =
        Namespace::Builtin(builtin.library.filter(|_| is_own_text));
    let value = expander.builtin_definition(builtin, text);
    let value = expander.well_formed(builtin, value);
    Some((expander.module, value))
}

/// A procedure that checks how many arguments it gets, and hands them to unknown code.
fn unmodelled_definition(name: &str, least: usize, most: Option<usize>) -> String {
    let unknown = format!("(%unbound '{})", oaam_reader::write::symbol(name));
    let clause = |count: usize| {
        let params: String = (0..count).map(|position| format!("x{position} ")).collect();
        match most {
            Some(_) => format!("(({params}) ({unknown} {params}))"),
            None if count == 0 => format!("(more (apply {unknown} more))"),
            None => format!("(({params}. more) (apply {unknown} {params}more))"),
        }
    };
    let clauses: String = (least..=most.unwrap_or(least)).map(clause).collect();
    format!("(define procedure (case-lambda {clauses}))")
}

impl Expander<'_, '_> {
    fn builtin_definition(&mut self, builtin: &'static Builtin, text: &str) -> Expanded<NodeId> {
        let form = self.read_builtin(text);
        let steps = self.scan(&[form])?;
        let statements = self.statements(steps)?;
        let is_wanted = |statement: &&Statement| match (statement, builtin.implementation) {
            (Statement::Define(binder, _), Implementation::Record(_)) => {
                let binder = &self.module.binders[binder.0 as usize];
                binder.name == builtin.name && binder.origin == Origin::Source
            }
            _ => true,
        };
        let Some(&Statement::Define(own, mut value)) = statements.iter().rfind(is_wanted) else {
            unreachable!("the text of `{}` is a definition", builtin.name)
        };
        for node in &mut self.module.nodes {
            let means_itself = match node.form {
                Form::Variable(binder) => binder == own,
                Form::Builtin(other) => other.is_any(&["%self"]),
                _ => false,
            };
            if means_itself {
                node.form = Form::Builtin(builtin);
            }
        }
        // As a `lambda` it is inlined like any other definition, so that its test narrows.
        if let Form::RecordProcedure(procedure) = &self.module.nodes[value.0 as usize].form {
            let (arity, at) = (procedure.arity(), self.at(form));
            let params: Vec<_> = (0..arity).map(|_| self.temporary("argument", at)).collect();
            let args = params.iter().map(|&param| self.fetch(param, at)).collect();
            let call = self.invoke(value, args, at);
            value = self.closure(params, call, at);
        }
        self.module.body = vec![Statement::Define(own, value)];
        Ok(value)
    }

    /// `meaning`, with a built-in macro as the macro that it defines.
    pub(super) fn compiled(&mut self, mut meaning: Meaning) -> Expanded<Meaning> {
        while let Meaning::BuiltinMacro(builtin) = meaning {
            meaning = self.builtin_macro(builtin)?;
        }
        Ok(meaning)
    }

    /// The macro that `builtin` defines. It is compiled when it is first called.
    fn builtin_macro(&mut self, builtin: &'static Builtin) -> Expanded<Meaning> {
        if let Some(&meaning) = self.builtin_macros.0.get(builtin) {
            return Ok(meaning);
        }
        let Implementation::Macro(text) = builtin.implementation else {
            unreachable!("`{}` is a macro", builtin.name)
        };
        let form = self.read_builtin(text);
        let top = self.scopes.add_top(Top::of(Namespace::Builtin(builtin.library)));
        let caller = std::mem::replace(&mut self.scopes.here, Environment { top, depth: 0 });
        let meaning = self.macro_definition(form).map(|(_, meaning)| meaning);
        self.scopes.here = caller;
        let meaning = meaning?;
        self.builtin_macros.0.insert(builtin, meaning);
        Ok(meaning)
    }

    fn read_builtin(&mut self, text: &str) -> DatumId {
        let before = self.data.extent().data;
        let notation = Notation::HASH_KEYWORDS | Notation::MARKERS;
        let read = oaam_reader::read_file(text, BUILTIN_FILE, notation, &mut self.data);
        self.budget.credit(self.data.extent().data - before, text.len());
        match (&read.forms[..], &read.faults[..]) {
            (&[form], []) => form,
            (_, faults) => unreachable!("this is not one definition: {text} {faults:?}"),
        }
    }

    /// Built-in code is a part of this crate, so a fault in it is a bug, which its tests find.
    fn well_formed<T>(&self, builtin: &Builtin, result: Expanded<T>) -> T {
        let unbound = self.module.nodes.iter().find_map(|node| match &node.form {
            Form::Unbound(subject) => Some(subject),
            _ => None,
        });
        match (result, &self.faults[..], unbound) {
            (Ok(value), [], None) => value,
            (result, faults, _) => {
                unreachable!(
                    "`{}` is faulty: {:?} {faults:?} {unbound:?}",
                    builtin.name,
                    result.err()
                )
            }
        }
    }
}
