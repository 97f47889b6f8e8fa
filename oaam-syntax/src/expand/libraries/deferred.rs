//! Leaves out the procedures of imported libraries that nothing refers to.
//!
//! A program uses little of what its libraries, and theirs, define. To define a procedure has no
//! effect, so one that no code names changes no value, and its body need not even be expanded.
//! Unknown code that sees the top level may already do all that such a procedure could.

mod distant;

use super::LibraryName;
use crate::error::Cause;
use crate::expand::body::{Step, Steps};
use crate::expand::scope::{Environment, Meaning, TopId};
use crate::expand::unknown::Writes;
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::limits;
use crate::tree::{BinderId, Form, NodeId, Statement};
use oaam_core::Place;
use oaam_reader::datum::{DatumId, DatumKind};
use rustc_hash::FxHashMap;

/// The definitions that wait for a reference to their variable. Each has a stand-in in the
/// module's body, which keeps its position.
pub(super) type Deferred = FxHashMap<BinderId, Vec<Definition>>;

/// The definition of a procedure, and what it takes to expand it where it stands.
pub(super) struct Definition {
    step: (Step, u32),
    form: DatumId,
    stand_in: NodeId,
    top: TopId,
    library: LibraryName,
    /// The user's import that led to the library.
    import: Place,
}

impl Expander<'_, '_> {
    /// The `steps` of an imported library, with stand-ins for the definitions of procedures.
    pub(super) fn defer_procedures(&mut self, steps: Steps) -> Steps {
        let is_wanted = self.files.options.prunes_imports && self.libraries.in_dependency();
        let Some(library) = self.libraries.in_progress.last().filter(|_| is_wanted).cloned() else {
            return steps;
        };
        let (top, import) = (self.scopes.here.top, self.libraries.own_import);
        let defer = |(step, now): (Step, u32)| {
            let (binder, form) = match &step {
                Step::Procedure(target, _, special) => (target.binder, special.form),
                Step::Define(target, value, _) if self.is_plain_lambda(*value) => {
                    (target.binder, *value)
                }
                _ => return (step, now),
            };
            let stand_in = self.void(self.at(form));
            let definition = Definition {
                step: (step, now),
                form,
                stand_in,
                top,
                library: library.clone(),
                import,
            };
            self.libraries.deferred.entry(binder).or_default().push(definition);
            (Step::Done(Statement::Define(binder, stand_in)), now)
        };
        steps.into_iter().map(defer).collect()
    }

    fn is_plain_lambda(&self, form: DatumId) -> bool {
        matches!(
            self.head_meaning(form),
            Some(Meaning::Syntax(Syntax::Lambda | Syntax::CaseLambda))
        )
    }

    /// Expands the deferred procedures that are referred to, and drops the others.
    pub(in crate::expand) fn expand_deferred(&mut self) -> Expanded<()> {
        if self.libraries.imported.is_empty() {
            return Ok(());
        }
        // An entry may be an imported name.
        let entries = self.module.globals.iter().filter(|_| !self.files.options.entries.is_empty());
        let mut wanted: Vec<BinderId> =
            entries.chain(&self.module.exports).map(|it| it.1).collect();
        let (mut expansions, mut searched) = (FxHashMap::default(), 0);
        loop {
            wanted.extend(self.module.nodes[searched..].iter().filter_map(
                |node| match node.form {
                    Form::Variable(binder) | Form::Set(binder, _) => Some(binder),
                    _ => None,
                },
            ));
            searched = self.module.nodes.len();
            let Some(binder) = wanted.pop() else { break };
            for definition in self.libraries.deferred.remove(&binder).unwrap_or_default() {
                let (stand_in, statements) =
                    (definition.stand_in, self.resume(binder, definition)?);
                self.libraries.note_imported(&statements);
                expansions.insert(stand_in, statements);
            }
        }
        let unused = std::mem::take(&mut self.libraries.deferred);
        self.module.globals.retain(|(_, binder)| !unused.contains_key(binder));
        let filled =
            std::mem::take(&mut self.module.body).into_iter().flat_map(
                |statement| match statement {
                    Statement::Define(binder, value)
                        if unused
                            .get(&binder)
                            .is_some_and(|all| all.iter().any(|it| it.stand_in == value)) =>
                    {
                        Vec::new()
                    }
                    Statement::Define(_, value) => {
                        expansions.remove(&value).unwrap_or_else(|| vec![statement])
                    }
                    Statement::Evaluate(_) => vec![statement],
                },
            );
        self.module.body = filled.collect();
        if !self.module.exports.is_empty() && self.files.options.entries.is_empty() {
            let imported = std::mem::take(&mut self.libraries.imported);
            let assigned = self.assigned_in(unused.values().flatten());
            self.cut_distant_code(&imported, &assigned);
        }
        Ok(())
    }

    /// The variables that the text of `definitions` gives to `set!`, or to a macro named like it.
    fn assigned_in<'d>(&self, definitions: impl Iterator<Item = &'d Definition>) -> Vec<BinderId> {
        let mut found = Vec::new();
        for &Definition { form, top, .. } in definitions {
            let home = Environment { top, depth: 0 };
            let meaning = |datum| Some(self.look_up(self.identifier(datum)?, home).meaning);
            let mut pending = vec![form];
            while let Some(datum) = pending.pop() {
                let DatumKind::List(items, _) = self.data[datum].kind else { continue };
                let [head, ref operands @ ..] = self.data[items] else { continue };
                let is_changing = self.word(head).is_some_and(|it| it.ends_with('!'));
                let targets = match is_changing.then(|| meaning(head)).flatten() {
                    Some(Meaning::Syntax(Syntax::Set)) => operands.get(..1).unwrap_or_default(),
                    Some(other) if other.is_syntax() => operands,
                    _ => &[],
                };
                found.extend(targets.iter().filter_map(|&it| meaning(it)?.variable()));
                pending.extend(&self.data[items]);
            }
        }
        found
    }

    fn resume(&mut self, binder: BinderId, definition: Definition) -> Expanded<Vec<Statement>> {
        let Definition { step, form, top, library, import, .. } = definition;
        let (first_fault, budget, name) =
            (self.faults.len(), self.budget.clone(), library.to_string());
        let importer = std::mem::replace(&mut self.scopes.here.top, top);
        self.libraries.in_progress.push(library);
        let statements = self.statements(vec![step]).or_else(|fault| {
            if self.libraries.exhausted >= limits::EXHAUSTED_LIBRARIES {
                return Err(fault);
            }
            self.libraries.exhausted += usize::from(fault.cause() == Cause::Exhausted);
            self.budget.refund(&budget);
            self.scopes.close(0);
            self.faults.push(fault);
            Ok(vec![Statement::Define(binder, self.opaque(form, Writes::Any)?)])
        });
        self.libraries.in_progress.pop();
        self.scopes.here.top = importer;
        self.excuse_library(&name, first_fault, import);
        statements
    }
}
