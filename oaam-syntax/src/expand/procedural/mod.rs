//! Procedural macros: those whose transformer is Scheme code.
//!
//! A transformer is expanded and evaluated when its macro is first used, after the [`helpers`]
//! that it needs. It runs in an [`Evaluator`], and stops whenever it has [`requests`] about syntax.
//! A use that it cannot expand becomes unknown code, with one warning for the macro in each file.
//! Only a complaint of the transformer's own about the use is an error.

mod evaluator;
mod extract;
mod helpers;
mod marks;
mod mentions;
mod requests;
mod run;
mod terms;

pub(crate) use evaluator::{Evaluator, NewEvaluator, Unit};
pub(super) use terms::Exposure;

use super::builtin::BUILTIN_FILE;
use super::parts::Special;
use super::scope::{Environment, Mark, Meaning, TopId};
use super::{Expanded, Expander};
use crate::error::{Cause, Fault};
use crate::tree::{NodeId, Statement};
use oaam_core::{FileId, Origin};
use oaam_reader::datum::{Datum, DatumId, DatumKind, Identifier, Symbol};
use oaam_reader::exchange::Term;
use run::Stop;
use rustc_hash::{FxHashMap, FxHashSet};
use terms::Reading;

/// A position in [`Procedural::transformers`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TransformerId(usize);

/// All that the expander keeps for procedural macros. Nothing that it refers to is ever freed.
pub(super) struct Procedural {
    evaluator: Box<dyn Evaluator>,
    /// While code is expanded for the evaluator: where it stands.
    pub home: Option<Environment>,
    transformers: Vec<Transformer>,
    properties: Vec<Property>,
    helpers: helpers::Helpers,
    numbers: terms::Numbers,
    /// The aliases that transformers have made of each name.
    aliases: FxHashMap<(Mark, Identifier), Vec<Identifier>>,
    /// Those of them that renaming transformers have made.
    public: FxHashSet<Identifier>,
    /// A top level that has only the core's names.
    core: Option<TopId>,
    /// The one warning about a macro in a file.
    warnings: FxHashMap<(TransformerId, FileId), Fault>,
    /// Whether a run has used up the expander's own budget, which is forgiven once.
    has_overrun: bool,
}

struct Transformer {
    /// Its expression.
    spec: DatumId,
    home: Environment,
    now: u32,
    needs: helpers::Needs,
    /// The evaluator's number for it, once it has been evaluated.
    procedure: Option<Result<u32, Stop>>,
}

/// What `define-property` attaches to a binding.
struct Property {
    of: Meaning,
    key: Meaning,
    value: TransformerId,
}

impl Procedural {
    pub fn new(evaluator: Box<dyn Evaluator>) -> Procedural {
        Procedural {
            evaluator,
            home: None,
            transformers: Vec::new(),
            properties: Vec::new(),
            helpers: helpers::Helpers::default(),
            numbers: terms::Numbers::default(),
            aliases: FxHashMap::default(),
            public: FxHashSet::default(),
            core: None,
            warnings: FxHashMap::default(),
            has_overrun: false,
        }
    }
}

impl Expander<'_, '_> {
    /// Notes the transformer that the expression `spec` gives.
    pub(super) fn add_transformer(&mut self, spec: DatumId) -> TransformerId {
        let (home, now, needs) = (self.scopes.here, self.scopes.now, helpers::Needs::default());
        self.budget.keep(size_of::<Transformer>());
        self.procedural.transformers.push(Transformer { spec, home, now, needs, procedure: None });
        TransformerId(self.procedural.transformers.len() - 1)
    }

    /// `(operator operand ...)` with one of the core's operators, in the place of `like`.
    pub(super) fn core_form(
        &mut self,
        operator: &str,
        operands: &[DatumId],
        like: DatumId,
    ) -> DatumId {
        let derived = Datum { origin: Origin::Derived, ..self.data[like] };
        let items = [&[self.core_identifier(operator, derived)], operands].concat();
        let kind = DatumKind::List(self.add_items(&items), None);
        self.add_datum(Datum { kind, ..self.data[like] })
    }

    /// The form that `(meta . form)` stands for. From here on, transformers see into bodies.
    pub(super) fn meta(&mut self, special: &Special) -> DatumId {
        self.procedural.helpers.in_bodies = true;
        let kind = DatumKind::List(self.add_items(&special.args), None);
        self.add_datum(Datum { kind, ..self.data[special.form] })
    }

    pub(super) fn define_property(&mut self, special: &Special) -> Expanded<()> {
        let [name, key, value] = special.args[..] else {
            return Err(self.malformed(special, special.form));
        };
        let (of, key) = (self.meaning(self.name(name)?), self.meaning(self.name(key)?));
        let spec = self.core_form("make-compile-time-value", &[value], value);
        let value = self.add_transformer(spec);
        self.procedural.properties.push(Property { of, key, value });
        self.budget.pin();
        Ok(())
    }

    /// Hands the transformer to unknown code, if the analysis should cover its runs: to find its
    /// mistakes, or because the program may see what it changes.
    pub(super) fn expose_transformer(&mut self, id: TransformerId) -> Expanded<Option<Statement>> {
        let Transformer { spec, home, .. } = self.procedural.transformers[id.0];
        if self.procedural.home.is_some() || self.libraries.in_dependency() {
            return Ok(None);
        }
        let is_checked = self.files.options.for_check && self.data[spec].origin != Origin::Macro;
        if !is_checked && !self.changes_state(spec, home) {
            return Ok(None);
        }
        let (at, value) = (self.at(spec), self.expression(spec)?);
        let thunk = self.thunk(value, at);
        Ok(Some(Statement::Evaluate(self.invoke_builtin("%expose-transformer", vec![thunk], at))))
    }

    /// The names that the transformer may put in its results.
    pub(super) fn introduced_by(&mut self, id: TransformerId) -> Vec<(Symbol, Meaning)> {
        let Transformer { spec, home, .. } = self.procedural.transformers[id.0];
        self.quoted_by(spec, home)
    }

    /// The expansion of `form`, if it is a reference to, or an assignment of, a procedural macro
    /// called `name`.
    pub(super) fn variable_macro(
        &mut self,
        name: DatumId,
        form: DatumId,
    ) -> Expanded<Option<NodeId>> {
        let meaning = self.identifier(name).map_or(Meaning::Unbound, |name| self.meaning(name));
        let Meaning::Macro(index) = self.compiled(meaning)? else { return Ok(None) };
        let Some(id) = self.macros[index as usize].transformer else { return Ok(None) };
        let result =
            self.transform(id, name, form, if name == form { "expand" } else { "assign" })?;
        self.expression(result).map(Some)
    }

    /// What the transformer makes of `form`, a use of the macro `name` for this `purpose`.
    pub(super) fn transform(
        &mut self,
        id: TransformerId,
        name: DatumId,
        form: DatumId,
        purpose: &str,
    ) -> Expanded<DatumId> {
        let procedure = match self.descend(form, |this| this.prepare(id))? {
            Ok(procedure) => procedure,
            Err(stop) => return Err(self.give_up(id, name, form, &stop)),
        };
        let Transformer { spec, home, .. } = self.procedural.transformers[id.0];
        let mut run = self.start_run(form, home);
        run.keyword = name;
        if self.data[spec].place.file == BUILTIN_FILE {
            run.made.origin = Origin::Derived;
        }
        let args = [Term::symbol(purpose), Term::Syntax(form.number())];
        let pause = self.procedural.evaluator.call(procedure, &args);
        let stop = match self.finish_run(&mut run, pause) {
            Ok(result) => match self.datum(&run, &result, Reading::Code) {
                Err(fault) if fault.cause() == Cause::Unsupported => {
                    Stop::Failed(fault.message().to_owned(), None)
                }
                result => return result,
            },
            // The complaint may come of what an unknown macro has left undone, or of the order in
            // which we expand.
            Err(Stop::Rejected(complaint))
                if !run.is_doubtful
                    && self.procedural.warnings.is_empty()
                    && !self.changes_state(spec, home) =>
            {
                return Err(self.fault(complaint.about, complaint.message));
            }
            Err(stop) => stop,
        };
        if let Stop::Exhausted(_) = stop {
            self.procedural.transformers[id.0].procedure = Some(Err(stop.clone()));
        }
        Err(self.give_up(id, name, form, &stop))
    }

    /// The evaluator's number for the transformer, with the store ready for a call of it.
    fn prepare(&mut self, id: TransformerId) -> Expanded<Result<u32, Stop>> {
        let transformer = &mut self.procedural.transformers[id.0];
        let Transformer { spec, home, now, .. } = *transformer;
        let busy = Stop::Failed("it needs its own macro".to_owned(), None);
        let known = transformer.procedure.replace(Err(busy));
        let mut needs = std::mem::take(&mut transformer.needs);
        let procedure = match known {
            Some(Ok(procedure)) => self.supply(&mut needs, Vec::new())?.map(|()| procedure),
            Some(failed) => failed,
            None => {
                let unit = self.unit(home, now, |this| {
                    let value = this.expression(spec)?;
                    let wrapped = this.invoke_builtin("%transformer", vec![value], this.at(spec));
                    Ok(vec![Statement::Evaluate(wrapped)])
                })?;
                let supplied = self.supply(&mut needs, self.top_level_uses(&unit))?;
                supplied.and_then(|()| self.evaluate_transformer(unit, spec, home))
            }
        };
        let transformer = &mut self.procedural.transformers[id.0];
        (transformer.needs, transformer.procedure) = (needs, Some(procedure.clone()));
        Ok(procedure)
    }

    fn evaluate_transformer(
        &mut self,
        unit: Unit,
        spec: DatumId,
        home: Environment,
    ) -> Result<u32, Stop> {
        let mut run = self.start_run(spec, home);
        let pause = self.procedural.evaluator.evaluate(unit);
        match self.finish_run(&mut run, pause)? {
            Term::Opaque(procedure) => Ok(procedure),
            _ => Err(Stop::Failed("it does not return".to_owned(), None)),
        }
    }

    /// The warning that `form`, a use of the macro `name`, is taken as unknown code.
    fn give_up(&mut self, id: TransformerId, name: DatumId, form: DatumId, stop: &Stop) -> Fault {
        let needed = self.procedural.transformers[id.0].needs.forms.iter().copied();
        let is_undefined =
            matches!(stop, Stop::Failed(it, _) if it.contains("before its definition"));
        let cause = self.first_failure(needed).filter(|_| is_undefined);
        let reason = self.reason(cause.as_ref().unwrap_or(stop));
        let message = format!("the macro {} cannot be expanded: {reason}", self.show(name));
        let place = self.data[self.data[form].made_by.unwrap_or(form)].place;
        let fault = Fault::new(place, message).because(Cause::Unsupported);
        let fault = fault.help("each such use is taken as unknown code");
        if self.procedural.home.is_some() {
            // Nobody sees the faults of code that is expanded for the evaluator.
            return fault;
        }
        self.procedural.warnings.entry((id, place.file)).or_insert(fault).clone()
    }

    fn reason(&self, stop: &Stop) -> String {
        const LONGEST: usize = 300;
        let (text, place) = match stop {
            Stop::Rejected(complaint) => (&complaint.message, None),
            Stop::Failed(message, place) => (message, *place),
            Stop::Exhausted(reason) => (reason, None),
        };
        let text: String = text.chars().take(LONGEST).collect();
        place.map_or(text.clone(), |place| format!("{text} (at {})", self.location(place)))
    }
}
