//! Lays each node's faults at the door of the user's form that it serves.
//!
//! The nodes of a built-in that is called by name belong to that call. Those of a built-in that is
//! passed as a value belong to every call that may enter it.

use super::faults::{Act, Fault};
use crate::dispatch::{DispatchId, Dispatches};
use crate::outline::{BodyId, Outline};
use crate::place::Span;
use oaam_core::{Expr, Label, Origin, Program, View};
use rustc_hash::{FxHashMap, FxHashSet};

/// One copy of a form of the user's that acts.
#[derive(Debug)]
pub(super) struct Operation<'a> {
    /// The node that gives its value.
    pub(super) root: Label,
    /// The built-in procedure that it calls by name.
    pub(super) builtin: Option<&'a str>,
    pub(super) faults: Vec<&'a Fault>,
    /// How it fails, if it does whenever it is reached.
    pub(super) fatal: Option<&'a Fault>,
}

/// The ways in which some library code may fail: one for each test.
#[derive(Clone, Default)]
struct Inside<'a>(Vec<&'a Fault>);

impl<'a> Inside<'a> {
    /// Whether that was news.
    fn add(&mut self, fault: &'a Fault) -> bool {
        let is_news = self.0.iter().all(|known| known.problem.test() != fault.problem.test());
        self.0.extend(is_news.then_some(fault));
        is_news
    }

    fn absorb(&mut self, other: &Inside<'a>) -> bool {
        other.0.iter().fold(false, |news, fault| self.add(fault) | news)
    }
}

/// The operations, each with its place.
pub(super) fn gather<'a, 'v: 'a>(
    view: &View<'v>,
    outline: &Outline,
    dispatches: &Dispatches,
    acts: &'a [Act],
) -> Vec<(Span, Operation<'a>)> {
    let program = view.program;
    let library = Library::new(program, outline, dispatches, acts);
    let roots = operation_roots(program, outline);
    let mut operations: Vec<Operation<'a>> = Vec::with_capacity(acts.len());
    let mut by_root: Vec<Option<u32>> = vec![None; program.nodes.len()];
    for act in acts.iter().filter(|act| !library_owns(program, outline, act.node)) {
        let (root, used) = (roots[act.node.index()], program[act.node].builtin);
        let position = *by_root[root.index()].get_or_insert_with(|| {
            let builtin = used.map(|id| program[id].name.as_str());
            operations.push(Operation { root, builtin, faults: Vec::new(), fatal: None });
            if let (Some(id), Some(operation)) = (used, operations.last_mut()) {
                operation.faults.extend(&library.inside[id.index()].0);
            }
            operations.len() as u32 - 1
        });
        let operation = &mut operations[position as usize];
        operation.faults.extend(&act.faults);
        if let Some(&dispatch) = dispatches.by_label.get(&act.node) {
            operation.faults.extend(&library.entered[dispatch].0);
        }
    }
    let certain = acts.iter().flat_map(|act| act.faults.iter().rev().filter(|it| it.certain));
    let certain = certain.map(|fault| (fault.node, fault)).collect();
    let ends = Ends { view, outline, dispatches, roots: &roots, certain };
    let placed = operations.into_iter().filter_map(|mut operation| {
        if !operation.faults.is_empty() {
            operation.fatal = ends.fatal(operation.root);
        }
        Some((operation_place(program, operation.root)?, operation))
    });
    placed.collect()
}

/// The place of the operation whose value `root` gives.
pub(crate) fn operation_place(program: &Program, root: Label) -> Option<Span> {
    program[root].builtin.and_then(|id| program[id].place).or(program[root].place)
}

/// Whether `node` is the library's. The call that a run's assumptions ask for is in the library's
/// code, but is the user's.
pub(crate) fn library_owns(program: &Program, outline: &Outline, node: Label) -> bool {
    outline.bodies[outline.owner(node)].library && program[node].origin != Origin::Derived
}

/// The unit of a body of the library: one for each use of a built-in, then one for each shared body.
pub(crate) fn library_unit(program: &Program, outline: &Outline, body: BodyId) -> usize {
    let used = program[outline.bodies[body].root].builtin;
    used.map_or(program.uses.len() + body, |id| id.index())
}

/// By label: the outermost node around it that carries out the same use of a built-in.
pub(crate) fn operation_roots(program: &Program, outline: &Outline) -> Vec<Label> {
    let mut roots: Vec<Label> = (0..program.nodes.len()).map(Label::new).collect();
    for &label in &outline.preorder {
        if let Some(parent) = outline.parent(label)
            && program[label].builtin.is_some()
            && program[label].builtin == program[parent].builtin
            && outline.owner(label) == outline.owner(parent)
        {
            roots[label.index()] = roots[parent.index()];
        }
    }
    roots
}

/// How the library's code may fail.
struct Library<'a> {
    /// By unit.
    inside: Vec<Inside<'a>>,
    /// By dispatch: what is inside the built-ins that it enters as values.
    entered: Vec<Inside<'a>>,
}

impl<'a> Library<'a> {
    fn new(program: &Program, outline: &Outline, dispatches: &Dispatches, acts: &'a [Act]) -> Self {
        let units = program.uses.len() + outline.bodies.len();
        let (inside, entered) = (Inside::default(), vec![Inside::default(); dispatches.all.len()]);
        let mut library = Library { inside: vec![inside; units], entered };
        let mut called_by_name = vec![false; units];
        let mut callers: Vec<Vec<usize>> = vec![Vec::new(); dispatches.all.len()];
        for act in acts {
            if !library_owns(program, outline, act.node) {
                program[act.node].builtin.inspect(|id| called_by_name[id.index()] = true);
                continue;
            }
            let unit = library_unit(program, outline, outline.owner(act.node));
            act.faults.iter().for_each(|fault| _ = library.inside[unit].add(fault));
            dispatches.by_label.get(&act.node).inspect(|&&id| callers[id].push(unit));
        }
        let mut entries: Vec<Vec<DispatchId>> = vec![Vec::new(); units];
        for (id, dispatch) in dispatches.all.iter().enumerate() {
            let bodies = dispatch.targets.iter().filter(|&&body| outline.bodies[body].library);
            let entered = bodies.map(|&body| library_unit(program, outline, body));
            entered.filter(|&unit| !called_by_name[unit]).for_each(|unit| entries[unit].push(id));
        }
        let mut pending: std::collections::VecDeque<usize> =
            (0..units).filter(|&unit| !library.inside[unit].0.is_empty()).collect();
        while let Some(unit) = pending.pop_front() {
            for &id in &entries[unit] {
                if library.entered[id].absorb(&library.inside[unit]) {
                    let Library { inside, entered } = &mut library;
                    pending
                        .extend(callers[id].iter().filter(|&&it| inside[it].absorb(&entered[id])));
                }
            }
        }
        library
    }
}

/// Follows an operation that never returns to the nodes at which it stops.
struct Ends<'a, 'p> {
    view: &'p View<'p>,
    outline: &'p Outline,
    dispatches: &'p Dispatches,
    roots: &'p [Label],
    certain: FxHashMap<Label, &'a Fault>,
}

impl<'a> Ends<'a, '_> {
    /// The first failure, if the operation at `root` can end in nothing but failures.
    fn fatal(&self, root: Label) -> Option<&'a Fault> {
        let (program, solution) = (self.view.program, &*self.view.solution);
        let stops = |label: &Label| {
            solution.reached[label.index()] && solution.labels[label.index()].is_empty()
        };
        if !stops(&root) {
            return self.certain.get(&root).copied();
        }
        let (mut first, mut seen, mut pending) = (None, FxHashSet::default(), vec![root]);
        while let Some(label) = pending.pop() {
            let is_library = self.outline.bodies[self.outline.owner(label)].library;
            if !is_library && self.roots[label.index()] != root {
                return None;
            }
            let expr = &program[label].expr;
            let before = pending.len();
            pending.extend(expr.children().rev().filter(stops));
            if pending.len() > before {
                continue;
            }
            if let Some(&fault) = self.certain.get(&label) {
                first = first.or(Some(fault));
            } else if let Some(&dispatch) = self.dispatches.by_label.get(&label) {
                let bodies = self.dispatches[dispatch].targets.iter();
                let bodies = bodies.map(|&body| self.outline.bodies[body].root);
                if bodies.clone().any(|body| body == root) {
                    return None;
                }
                pending.extend(bodies.filter(|&body| seen.insert(body)));
            } else if !matches!(expr, Expr::Ref { .. }) {
                // It throws or raises. A reference with no value is on a path that is never taken.
                return None;
            }
        }
        first
    }
}
