//! Turns the expanded program into the core program, and gains all the precision that the engines
//! share.
//!
//! [`Usages`] says how each variable is used, and [`Features`] what the program needs of the
//! library. One recursive pass then emits the core program, with a fresh [`Instance`] of a built-in
//! for each use. Last, [`narrow`] puts filters on the references, in the user's code and the library's alike.

mod builder;
mod builtins;
mod calls;
mod definitions;
mod entries;
mod features;
mod first_value;
mod forms;
mod host;
mod inheritance;
mod intrinsics;
mod literals;
mod narrow;
mod quoted;
mod records;
mod transformers;
mod usage;
mod validate;

pub(crate) use transformers::evaluator;

use crate::Dialect;
use crate::tree::{BinderId, Module, NodeId};
use builder::{At, Builder};
use features::Features;
use oaam_core::{MAX_DEPTH, Place, Program, RecordTypeId, Source, VarId};
use rustc_hash::FxHashMap;
use usage::Usages;

/// Why a program cannot be lowered.
#[derive(Debug)]
pub(crate) struct Refusal {
    pub place: Option<Place>,
    pub message: String,
}

impl Refusal {
    fn too_deep(place: Option<Place>) -> Refusal {
        let message = format!("the program nests more than {MAX_DEPTH} levels deep once expanded");
        Refusal { place, message }
    }
}

/// The core program of `module`. It recurses as deep as the program nests.
pub(crate) fn lower(
    mut module: Module,
    sources: Vec<Source>,
    entries: &[String],
    dialect: &Dialect,
) -> Result<Program, Refusal> {
    let entries = entries::resolve(&module, entries)?;
    let mut usages = Usages::of(&module, &features::capturing_builtins(&module))?;
    // What a transformer is given, and what it is told of syntax, is unknown like an entry's input.
    let has_input = !entries.is_empty() || transformers::are_in(&module);
    let features = Features::of(&module, &usages, has_input);
    usages.allow_for(&module, &features);

    let mut program = Program {
        sources,
        constants: std::mem::take(&mut module.constants),
        record_types: std::mem::take(&mut module.record_types),
        notices: std::mem::take(&mut module.notices),
        ..Program::default()
    };
    let hierarchy = inheritance::Hierarchy::of(&module);
    records::add_token_fields(&mut program, &usages, &hierarchy);
    let mut lowering = Lowering::new(program, features, hierarchy);
    lowering.top_level(&mut Instance::new(&module, &usages, None), &entries);
    if dialect.follows("first-value") {
        lowering.take_first_values();
    }

    let mut out = lowering.out;
    let depth = check_depth(&out.program)?;
    narrow::narrow(&mut out, &features);
    // Narrowing wraps a node at most once.
    if 2 * depth >= MAX_DEPTH {
        check_depth(&out.program)?;
    }
    debug_assert_eq!(validate::validate(&out.program), Ok(()));
    Ok(out.program)
}

/// The state of the pass that emits the core program. Nodes are only ever added, children before
/// their parent, so a label stays valid once it has been handed out.
struct Lowering {
    out: Builder,
    features: Features,
    hierarchy: inheritance::Hierarchy,
    /// What the copies of the library share, in the order of first use.
    globals: Vec<intrinsics::Global>,
    /// How many of them have been given their first value.
    defined_globals: usize,
    shared: intrinsics::Shared,
    /// The record types of built-in libraries that are in use.
    library_records: Vec<RecordTypeId>,
    /// The most parameters that the procedure in a variable names, where that is evident.
    widths: FxHashMap<VarId, u8>,
}

impl Lowering {
    fn new(program: Program, features: Features, hierarchy: inheritance::Hierarchy) -> Lowering {
        Lowering {
            out: Builder::new(program),
            features,
            hierarchy,
            globals: Vec::new(),
            shared: Default::default(),
            library_records: Vec::new(),
            widths: Default::default(),
            defined_globals: 0,
        }
    }
}

/// One copy of a module as it is lowered: the user's program, which has a single instance, or a
/// built-in's definition, which has one for each use.
///
/// No two instances share a variable, except that a library procedure that is inlined into another
/// takes over the variables that it is passed. That is what keeps the uses of a built-in apart.
struct Instance<'a> {
    module: &'a Module,
    usages: &'a Usages,
    /// By binder: its variable in this copy, once it has been mentioned.
    variables: Vec<Option<VarId>>,
    /// For a built-in: the user's use of it, which all its nodes carry.
    serves: Option<At>,
}

impl<'a> Instance<'a> {
    fn new(module: &'a Module, usages: &'a Usages, serves: Option<At>) -> Self {
        Instance { module, usages, variables: vec![None; module.binders.len()], serves }
    }

    fn form(&self, node: NodeId) -> &'a crate::tree::Form {
        &self.module.nodes[node.0 as usize].form
    }

    fn at(&self, node: NodeId) -> At {
        let node = &self.module.nodes[node.0 as usize];
        self.serves.unwrap_or(At { place: Some(node.place), origin: node.origin, builtin: None })
    }

    fn binder(&self, binder: BinderId) -> &'a crate::tree::Binder {
        &self.module.binders[binder.0 as usize]
    }
}

/// A bound on how deep `program` nests, unless that is too deep.
fn check_depth(program: &Program) -> Result<usize, Refusal> {
    if 2 * program.nodes.len() < MAX_DEPTH {
        return Ok(program.nodes.len());
    }
    let (mut pending, mut depths, mut deepest) = (vec![program.root], vec![1], 0);
    while let Some((label, depth)) = pending.pop().zip(depths.pop()) {
        if depth > MAX_DEPTH {
            return Err(Refusal::too_deep(program[label].place));
        }
        program.push_parts(label, &mut pending);
        depths.resize(pending.len(), depth + 1);
        deepest = deepest.max(depth);
    }
    Ok(deepest)
}
