//! Gathers a solution's sets by source place.

use crate::catalog::{Catalog, Shown};
pub(crate) use crate::listing::by_place;
use crate::outline::Outline;
use crate::place::{Files, Span};
use crate::{Expression, Tables};
use oaam_core::transfer::Domain;
use oaam_core::{Callee, Filter, Kinds, Label, Program, SetId, Solution, Value, View};
use std::sync::Arc;

/// What one run found for each entry of the [`Listing`](crate::listing::Listing), in its order.
#[derive(Debug)]
pub(crate) struct Flows {
    /// The members of each set that is named below.
    pub(crate) sets: Vec<Arc<[u32]>>,
    pub(crate) result: Shown,
    pub(crate) variables: Vec<Row>,
    pub(crate) references: Vec<Row>,
    pub(crate) calls: Vec<Row>,
    /// For each procedure.
    pub(crate) called: Vec<bool>,
}

/// The values of a variable or a reference, or the callees of a call.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub(crate) set: Shown,
    /// Whether that is one concrete value; for a call, whether it is the code of one procedure.
    pub(crate) is_single: bool,
}

/// Makes the entries of a report.
pub(crate) struct Gatherer<'a, 'v> {
    pub(crate) view: &'a mut View<'v>,
    pub(crate) catalog: &'a mut Catalog,
    pub(crate) outline: &'a Outline,
    pub(crate) files: &'a Files,
}

/// The nodes that the user wrote.
pub(crate) fn written_nodes(program: &Program, outline: &Outline) -> Vec<(Span, Label)> {
    let written = outline.preorder.iter().filter(|&&label| program[label].origin.is_written());
    let mut nodes: Vec<_> = written.filter_map(|&it| Some((program[it].place?, it))).collect();
    // A call's value may come from a node of the library.
    let calls = program.calls.iter().filter(|call| {
        !program[call.node].origin.is_written() || program[call.node].place != Some(call.place)
    });
    nodes.extend(calls.map(|call| (call.place, call.node)));
    nodes
}

impl Gatherer<'_, '_> {
    pub(crate) fn flows(&mut self, tables: &Tables) -> Flows {
        let (program, listing, closed) =
            (self.view.program, tables.listing(), tables.closed_lambdas());
        let mut rows: Vec<Option<Row>> = Vec::new();
        let mut row = |it: &mut Self, set: SetId| {
            rows.resize(rows.len().max(set.index() + 1), None);
            *rows[set.index()].get_or_insert_with(|| {
                let (shown, values) =
                    (it.catalog.show(it.view, set), it.view.solution.sets.values(set));
                let is_one = it.catalog.sets[shown as usize].len() == 1;
                Row { set: shown, is_single: is_one && is_one_value(program, closed, values) }
            })
        };
        let variables = listing.variables.iter().map(|(_, copies)| {
            let set = self.join(copies, |solution, var| solution.variables[var.index()]);
            row(self, set)
        });
        let variables = variables.collect();
        let references = listing.references.iter().map(|(_, copies)| {
            let set = self.join(copies, |solution, (label, _)| solution.labels[label.index()]);
            row(self, set)
        });
        let references = references.collect();
        let calls = listing.calls.iter().map(|(_, copies)| self.call(copies)).collect();
        let called = listing.procedures.iter().map(|(_, copies)| {
            let mut clauses = copies.iter().flat_map(|&lambda| &program[lambda].clauses);
            clauses.any(|clause| self.view.solution.reached[clause.body.index()])
        });
        let called = called.collect();
        let result = self.catalog.show(self.view, self.view.solution.labels[program.root.index()]);
        Flows { sets: self.catalog.sets.clone(), result, variables, references, calls, called }
    }

    /// Every written expression. Of nested nodes that start together, the outermost counts.
    pub(crate) fn expressions(&mut self) -> Vec<Expression> {
        let mut nodes = written_nodes(self.view.program, self.outline);
        let expressions = by_place(&mut nodes).map(|copies| {
            let labels = outermost(self.view.program, self.outline, copies);
            let reachable = labels.iter().any(|label| self.view.solution.reached[label.index()]);
            let set = self.join(&labels, |solution, label| solution.labels[label.index()]);
            let shown = self.catalog.show(self.view, set);
            Expression {
                place: self.files.place(copies[0].0),
                values: self.catalog.values(shown),
                reachable,
            }
        });
        expressions.collect()
    }

    /// The union of the sets of `copies`.
    fn join<T: Copy>(&mut self, copies: &[T], set: impl Fn(&Solution, T) -> SetId) -> SetId {
        let solution = &mut *self.view.solution;
        match *copies {
            [only] => set(solution, only),
            _ => {
                let sets = copies.iter().map(|&copy| set(solution, copy)).collect();
                solution.sets.union_all(sets)
            }
        }
    }

    fn call(&mut self, copies: &[usize]) -> Row {
        let program = self.view.program;
        let operators = self.join(copies, |solution, call| match program.calls[call].callee {
            Callee::Node(label) if happens(solution, &program.calls[call]) => {
                solution.labels[label.index()]
            }
            _ => SetId::EMPTY,
        });
        let procedures = self.view.keep(&operators, &Filter::of(Kinds::PROCEDURE));
        let mut set = self.catalog.show(self.view, procedures);
        for call in copies.iter().map(|&call| &program.calls[call]) {
            if let (&Callee::Builtin(used), true) =
                (&call.callee, happens(self.view.solution, call))
            {
                set = self.catalog.with_builtin(set, used);
            }
        }
        let is_single = self.catalog.sets[set as usize].len() == 1
            && procedures == operators
            && is_one_code(program, self.view.solution.sets.values(procedures));
        Row { set, is_single }
    }
}

/// Whether a set that is shown as one value is one concrete value.
pub(crate) fn is_one_value(
    program: &Program,
    closed: &[bool],
    values: impl Iterator<Item = Value>,
) -> bool {
    let units = Kinds::BOOLEAN | Kinds::NULL | Kinds::VOID | Kinds::EOF;
    let mut values = values.peekable();
    match values.peek() {
        Some(&Value::Atom(kind)) => units.contains(kind) && values.nth(1).is_none(),
        Some(Value::Literal(_)) => values.nth(1).is_none(),
        Some(Value::Closure(_)) => {
            let open_as_unknown = |value| match value {
                Value::Closure(id) if closed[id.index()] => value,
                _ => Value::Opaque,
            };
            is_one_code(program, values.map(open_as_unknown))
        }
        _ => false,
    }
}

/// Whether procedures that are shown as one have the same code. The copies of a built-in do, and
/// those that splitting makes. The copies of a macro's template do not.
fn is_one_code(program: &Program, mut procedures: impl Iterator<Item = Value>) -> bool {
    let mut first = None;
    procedures.all(|value| {
        let Value::Closure(id) = value else { return false };
        let original = program.original(id);
        *first.get_or_insert(original) == original || program[id].place.is_none()
    })
}

/// Whether a call is reached and its arguments return.
fn happens(solution: &Solution, call: &oaam_core::SourceCall) -> bool {
    solution.reached[call.node.index()]
        && call.args.iter().all(|arg| !solution.labels[arg.index()].is_empty())
}

/// Of the nodes at one place, those that are not a part of another.
pub(crate) fn outermost(
    program: &Program,
    outline: &Outline,
    copies: &[(Span, Label)],
) -> Vec<Label> {
    let is_whole = |&&(span, label): &&(Span, Label)| {
        let parent = outline.parent(label).map(|parent| &program[parent]);
        !parent.is_some_and(|parent| parent.origin.is_written() && parent.place == Some(span))
    };
    copies.iter().filter(is_whole).map(|&(_, label)| label).collect()
}
