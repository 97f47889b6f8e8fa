//! The evaluator of procedural macros: lowers each unit into one growing core program, and runs it
//! on the concrete machine, in a sandbox.

use super::builder::At;
use super::forms::Purpose;
use super::inheritance::Hierarchy;
use super::{Features, Instance, Lowering, Refusal, Usages};
use crate::expand::{Evaluator, Unit};
use crate::limits::{TRANSFORMER_MEMORY, TRANSFORMER_STEPS, TRANSFORMER_STEPS_IN_ALL};
use crate::tree::{BinderId, Form, Module};
use oaam_core::{Constant, ConstantId, Expr, Program, RecordTypeId, VarId};
use oaam_evaluator::concrete::{Allowance, Sandbox};
use oaam_reader::exchange::{Pause, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// An evaluator that costs nothing until it is given code.
pub(crate) fn evaluator() -> Box<dyn Evaluator> {
    Box::new(Transformers(None))
}

struct Transformers(Option<Box<Session>>);

/// The program grows only between the steps of the machine, and only at its end.
struct Session {
    lowering: Lowering,
    known: Known,
    sandbox: Sandbox,
}

/// What the units so far have had of the user's program.
#[derive(Default)]
struct Known {
    globals: FxHashMap<BinderId, VarId>,
    /// The expander reuses the number of a type in code that it has dropped, so a key has more.
    types: FxHashMap<(RecordTypeId, String, usize), RecordTypeId>,
    /// The types that have been given their token field.
    with_token: FxHashSet<RecordTypeId>,
    /// The types whose procedures have been lowered, and their descendants that came too late.
    lowered: FxHashSet<RecordTypeId>,
    late: FxHashSet<RecordTypeId>,
}

impl Transformers {
    fn session(&mut self) -> &mut Session {
        self.0.get_or_insert_with(|| {
            // Any later unit may handle exceptions, and assign a top-level variable.
            let plain = Features::of(&Module::default(), &Usages::default(), false);
            let features = Features {
                handlers: true,
                winders: true,
                catches: true,
                reflects: true,
                exposes_top_level: true,
                ..plain
            };
            let program = Program { reads_keywords: true, ..Program::default() };
            let mut lowering = Lowering::new(program, features, Hierarchy::default());
            lowering.route_failures();
            let allowance = Allowance {
                steps: TRANSFORMER_STEPS,
                steps_in_all: TRANSFORMER_STEPS_IN_ALL,
                memory: TRANSFORMER_MEMORY,
            };
            let sandbox = Sandbox::new(allowance, lowering.dynamic_context().to_vec());
            Box::new(Session { lowering, known: Known::default(), sandbox })
        })
    }
}

impl Evaluator for Transformers {
    fn evaluate(&mut self, unit: Unit) -> Pause {
        let Session { lowering, known, sandbox } = self.session();
        match lowering.add_unit(unit, known) {
            Ok(()) => sandbox.evaluate(&lowering.out.program),
            Err(refusal) => Pause::Failed(refusal.message, refusal.place),
        }
    }

    fn call(&mut self, procedure: u32, args: &[Term]) -> Pause {
        let Session { lowering, sandbox, .. } = self.session();
        sandbox.call(&lowering.out.program, procedure, args)
    }

    fn answer(&mut self, answer: &Term) -> Pause {
        let Session { lowering, sandbox, .. } = self.session();
        sandbox.answer(&lowering.out.program, answer)
    }

    fn abandon(&mut self) {
        self.session().sandbox.abandon();
    }
}

impl Lowering {
    /// Makes `unit` the root of the program. The root binds only the variables that are new.
    fn add_unit(&mut self, mut unit: Unit, known: &mut Known) -> Result<(), Refusal> {
        known.number_types(&mut unit, &mut self.out.program)?;
        let Unit { mut module, originals, .. } = unit;
        move_constants(&mut module, &mut self.out.program);
        let mut usages = Usages::of(&module, &Default::default())?;
        usages.allow_for(&module, &self.features);
        self.hierarchy = Hierarchy::of(&module);
        let carriers = usages.generative.iter().copied().chain(self.hierarchy.types());
        for record_type in carriers.filter(|&it| known.with_token.insert(it)) {
            self.out.program[record_type].fields.push("%type".into());
        }
        let (mut instance, mut vars) = (Instance::new(&module, &usages, None), Vec::new());
        for &binder in &usages.top_level {
            let var = *known.globals.entry(originals[binder.0 as usize]).or_insert_with(|| {
                vars.push(self.variable(&mut instance, binder));
                vars[vars.len() - 1]
            });
            instance.variables[binder.0 as usize] = Some(var);
        }
        let lower = |&it| self.statement(&mut instance, it, Purpose::Value, &mut Vec::new());
        let body: Vec<_> = module.body.iter().map(lower).collect();
        let (shared, inits): (Vec<_>, Vec<_>) = self.define_globals(&[]).unzip();
        let root = Expr::Scope { vars: [vars, shared].concat(), body: [inits, body].concat() };
        self.out.program.root = self.out.node(root, At::NOWHERE);
        Ok(())
    }
}

/// Whether `module` has code that works on syntax objects.
pub(super) fn are_in(module: &Module) -> bool {
    module.nodes.iter().any(
        |node| matches!(node.form, Form::Builtin(it) if it.is_for_macros() || it.is_any(&["%ask"])),
    )
}

/// Moves the constants of `module` to the end of those of `program`.
fn move_constants(module: &mut Module, program: &mut Program) {
    let first = program.constants.len();
    let shift = |id: &mut ConstantId| *id = ConstantId::new(first + id.index());
    for constant in &mut module.constants {
        match constant {
            Constant::List(items, tail) => items.iter_mut().chain([tail]).for_each(shift),
            Constant::Vector(items) => items.iter_mut().for_each(shift),
            _ => {}
        }
    }
    for node in &mut module.nodes {
        match &mut node.form {
            Form::Constant(constant) => shift(constant),
            Form::OneOf(_, data) => data.iter_mut().for_each(shift),
            _ => {}
        }
    }
    program.constants.append(&mut module.constants);
}

impl Known {
    /// Gives the record types of `unit` their numbers in `program`, to which it adds the new ones.
    fn number_types(&mut self, unit: &mut Unit, program: &mut Program) -> Result<(), Refusal> {
        let (module, first) = (&mut unit.module, program.record_types.len());
        let mut numbers = Vec::new();
        for (record_type, &original) in module.record_types.iter().zip(&unit.original_types) {
            let key = (original, record_type.name.clone(), record_type.fields.len());
            numbers.push(*self.types.entry(key).or_insert_with(|| {
                program.record_types.push(record_type.clone());
                RecordTypeId::new(program.record_types.len() - 1)
            }));
        }
        let mut of_token = FxHashMap::default();
        for own in module.binders.iter_mut().filter_map(|it| it.static_type.as_deref_mut()) {
            own.record_type = numbers[own.record_type.index()];
            of_token.insert(own.token, own.record_type);
            let parent = own.parent.and_then(|token| of_token.get(&token));
            let is_missed = |it| self.lowered.contains(it) || self.late.contains(it);
            if own.record_type.index() >= first && parent.is_some_and(is_missed) {
                self.late.insert(own.record_type);
            }
        }
        let mut refusal = None;
        for node in &mut module.nodes {
            let Form::RecordProcedure(procedure) = &mut node.form else { continue };
            procedure.record_type = numbers[procedure.record_type.index()];
            self.lowered.insert(procedure.record_type);
            if self.late.contains(&procedure.record_type) {
                let message = "it extends a record type that an earlier macro has used".to_owned();
                refusal = Some(Refusal { place: Some(node.place), message });
            }
        }
        refusal.map_or(Ok(()), Err)
    }
}
