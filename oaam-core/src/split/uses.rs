//! Copies a procedure for each reference to its name.
//!
//! A *definition* is a variable that is never assigned and is bound to a lambda, or to another
//! definition. An *instance* is the definition itself or a copy of it, which is bound beside it and
//! so has the same free variables. Starting from the top level, each reference in code that is in
//! use asks for an instance, whose own references then ask in turn:
//!
//! - A reference that an instance of the same definition has led to is recursive, and gets that one.
//! - The first other reference gets the definition itself, at no cost.
//! - Later ones get a copy while the budget lasts, the cheapest first. The rest share an instance.
//!
//! The program's existing nodes stay as they are until the end, so every copy is of unsplit code.

use super::Copier;
use crate::*;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// How far back a reference looks for an instance that makes it recursive.
const LONGEST_CYCLE: usize = 64;

/// How many nodes may be copied for a program whose code in use has `size` nodes. Larger
/// budgets cost time and, on the programs that were measured, change next to no answer.
fn budget(size: usize) -> usize {
    1000 + size.min(size / 8 + 4000)
}

/// Makes the copies, and gives the parameters whose one call passes them a constant.
pub(super) fn copy_definitions(
    copier: &mut Copier<'_>,
    wanted: &dyn Fn(Place) -> bool,
) -> FxHashMap<VarId, Value> {
    let root = copier.program.root;
    let mut splitter = Splitter { state: State::default(), copier, wanted };
    splitter.scan(root, None);
    splitter.serve_first_references();
    let mut budget = budget(splitter.state.scanned);
    while let Some(Reverse((_, _, position))) = splitter.state.waiting.pop() {
        splitter.serve_with_copy(splitter.state.requests[position], &mut budget);
        splitter.serve_first_references();
    }
    splitter.finish()
}

/// A position in [`State::instances`].
type InstanceId = usize;

struct Definition {
    value: Label,
    /// The number of nodes in a copy, once that has been asked.
    size: Option<usize>,
    /// The definition itself, once a reference has it.
    first: Option<InstanceId>,
    copies: Vec<InstanceId>,
}

#[derive(Clone, Copy)]
struct Instance {
    definition: VarId,
    var: VarId,
    value: Label,
    /// The instance whose reference asked for this one; `None` for the top level.
    parent: Option<InstanceId>,
    /// How many references have it.
    references: usize,
}

/// A reference that needs an instance.
#[derive(Clone, Copy)]
struct Request {
    reference: Label,
    definition: VarId,
    from: Option<InstanceId>,
}

/// The copies of one reference in the user's text, as far as they are to one definition.
#[derive(Default)]
struct Share {
    requests: usize,
    /// The last copy that one of them got.
    instance: Option<InstanceId>,
}

#[derive(Default)]
struct State {
    definitions: FxHashMap<VarId, Definition>,
    instances: Vec<Instance>,
    /// The requests that have not been looked at.
    fresh: VecDeque<Request>,
    /// Those that want a copy, and their positions: by whether they are outside the wanted code,
    /// and then by what a copy would cost.
    requests: Vec<Request>,
    waiting: BinaryHeap<Reverse<(bool, usize, usize)>>,
    shares: FxHashMap<(Option<Label>, VarId), Share>,
    served: Vec<(Label, InstanceId)>,
    /// How many nodes of the wanted code are in use.
    scanned: usize,
}

struct Splitter<'a, 'p> {
    copier: &'a mut Copier<'p>,
    wanted: &'a dyn Fn(Place) -> bool,
    state: State,
}

impl Splitter<'_, '_> {
    /// Finds the definitions and the references in the code at `root`. The code of a definition
    /// waits until something refers to it.
    fn scan(&mut self, root: Label, from: Option<InstanceId>) {
        let (program, state) = (&*self.copier.program, &mut self.state);
        let mut pending = vec![root];
        while let Some(label) = pending.pop() {
            state.scanned += usize::from(program[label].place.is_none_or(self.wanted));
            match &program[label].expr {
                &Expr::Ref { var: definition, .. } => {
                    if state.definitions.contains_key(&definition) {
                        state.fresh.push_back(Request { reference: label, definition, from });
                    }
                }
                Expr::Let { bindings, body } => {
                    pending.push(*body);
                    let others = bindings.iter().filter(|it| !state.define(program, it.0, it.1));
                    pending.extend(others.map(|&(_, value)| value));
                }
                Expr::Scope { body, .. } => {
                    let before = pending.len();
                    for (position, &form) in body.iter().enumerate() {
                        let is_skipped = match program[form].expr {
                            Expr::Init { var, value } => state.define(program, var, value),
                            // Its value is dropped, as before a record procedure's inlined code.
                            Expr::Ref { .. } => position + 1 < body.len(),
                            _ => false,
                        };
                        pending.extend((!is_skipped).then_some(form));
                    }
                    pending[before..].reverse();
                }
                &Expr::If { test, otherwise, .. } if is_false(&program[test].expr) => {
                    pending.push(otherwise);
                }
                _ => program.push_parts(label, &mut pending),
            }
        }
    }

    /// Serves the requests that need no copy, and queues the others.
    fn serve_first_references(&mut self) {
        while let Some(request) = self.state.fresh.pop_front() {
            let Definition { value, first, .. } = self.state.definitions[&request.definition];
            if first.is_none() {
                let instance = self.instantiate(request, request.definition, value);
                self.definition(request).first = Some(instance);
            } else if let Some(instance) = self.state.ancestor(request) {
                self.state.serve(request, instance);
            } else {
                // A reference that has many copies already gives way to those that have few.
                let share = self.share(request);
                share.requests += 1;
                let cost = share.requests * self.size(request);
                let is_wanted =
                    self.copier.program[request.reference].place.is_none_or(self.wanted);
                self.state.waiting.push(Reverse((!is_wanted, cost, self.state.requests.len())));
                self.state.requests.push(request);
            }
        }
    }

    fn serve_with_copy(&mut self, request: Request, budget: &mut usize) {
        let (size, shared) = (self.size(request), self.share(request).instance);
        let is_written = self.copier.program[request.reference].origin.is_written();
        if size > *budget || (shared.is_some() && !is_written) {
            let instance = shared.or(self.definition(request).first);
            return self.state.serve(request, instance.expect("the first reference was served"));
        }
        *budget -= size;
        let value = self.definition(request).value;
        let (var, value) = (self.copier.variable(request.definition), self.copier.copy(value));
        let instance = self.instantiate(request, var, value);
        self.definition(request).copies.push(instance);
    }

    fn instantiate(&mut self, request: Request, var: VarId, value: Label) -> InstanceId {
        let (id, Request { definition, from: parent, .. }) = (self.state.instances.len(), request);
        self.state.instances.push(Instance { definition, var, value, parent, references: 0 });
        self.share(request).instance = Some(id);
        self.state.serve(request, id);
        self.scan(value, Some(id));
        id
    }

    fn definition(&mut self, request: Request) -> &mut Definition {
        self.state.definitions.get_mut(&request.definition).expect("requests are for definitions")
    }

    fn size(&mut self, request: Request) -> usize {
        let Definition { value, size, .. } = *self.definition(request);
        let size = size.unwrap_or_else(|| self.copier.program.subtree(value).count());
        *self.definition(request).size.insert(size)
    }

    /// The references that the user did not write, such as those that call an entry, count as one.
    fn share(&mut self, request: Request) -> &mut Share {
        let is_written = self.copier.program[request.reference].origin.is_written();
        let source = is_written.then(|| self.copier.source(request.reference));
        self.state.shares.entry((source, request.definition)).or_default()
    }

    /// Points each reference at its instance, and binds each copy beside its definition.
    fn finish(self) -> FxHashMap<VarId, Value> {
        let (program, state) = (&mut *self.copier.program, self.state);
        let mut only_references = FxHashMap::default();
        for &(reference, instance) in &state.served {
            let instance = state.instances[instance];
            if let Expr::Ref { var, .. } = &mut program[reference].expr {
                *var = instance.var;
            }
            only_references.extend((instance.references == 1).then_some((reference, instance)));
        }
        let copies = |var: &VarId| {
            let copies = state.definitions.get(var).into_iter().flat_map(|it| &it.copies);
            copies.map(|&id| (state.instances[id].var, state.instances[id].value))
        };
        let mut constants = FxHashMap::default();
        for label in (0..program.nodes.len()).map(Label::new) {
            match &mut program[label].expr {
                Expr::Let { bindings, .. } => {
                    let more: Vec<_> = bindings.iter().flat_map(|(var, _)| copies(var)).collect();
                    bindings.extend(more);
                }
                Expr::Scope { vars, body } if vars.iter().flat_map(copies).next().is_some() => {
                    let (mut vars, forms, mut body) = (vars.clone(), body.clone(), Vec::new());
                    for form in forms {
                        body.push(form);
                        let Expr::Init { var, .. } = program[form].expr else { continue };
                        for (var, value) in copies(&var) {
                            vars.push(var);
                            body.push(program.add_node(Expr::Init { var, value }));
                        }
                    }
                    program[label].expr = Expr::Scope { vars, body };
                }
                Expr::Call { operator, args, spread: None, .. } => {
                    if let Some(instance) = only_references.get(operator) {
                        let args = args.clone();
                        constants.extend(constant_parameters(program, instance.value, &args));
                    }
                }
                _ => {}
            }
        }
        constants
    }
}

impl State {
    /// Records the binding if it is a definition, and tells whether it is.
    fn define(&mut self, program: &Program, var: VarId, value: Label) -> bool {
        let is_procedure = match &program[value].expr {
            Expr::Lambda(_) => true,
            Expr::Ref { var: other, .. } => self.definitions.contains_key(other),
            _ => false,
        };
        let Variable { assigned, origin, .. } = program[var];
        let is_definition = is_procedure && !assigned && origin != Origin::Library;
        if is_definition {
            let definition = Definition { value, size: None, first: None, copies: Vec::new() };
            self.definitions.insert(var, definition);
        }
        is_definition
    }

    fn ancestor(&self, request: Request) -> Option<InstanceId> {
        let ancestors = std::iter::successors(request.from, |&id| self.instances[id].parent);
        let is_same = |&id: &InstanceId| self.instances[id].definition == request.definition;
        ancestors.take(LONGEST_CYCLE).find(is_same)
    }

    fn serve(&mut self, request: Request, instance: InstanceId) {
        self.instances[instance].references += 1;
        self.served.push((request.reference, instance));
    }
}

fn is_false(expr: &Expr) -> bool {
    matches!(expr, Expr::Const { value: Value::Atom(Kind::False), .. })
}

/// The parameters of the lambda at `procedure` to which `args` give a constant for good.
fn constant_parameters(program: &Program, procedure: Label, args: &[Label]) -> Vec<(VarId, Value)> {
    let Expr::Lambda(lambda) = program[procedure].expr else { return Vec::new() };
    let clause = program[lambda].clauses.iter().find(|clause| clause.accepts(args.len()));
    let pairs = clause.into_iter().flat_map(|clause| clause.params.iter().zip(args));
    let constants = pairs.filter_map(|(&param, &arg)| match program[arg].expr {
        Expr::Const { value, .. } if !program[param].assigned => Some((param, value)),
        _ => None,
    });
    constants.collect()
}
