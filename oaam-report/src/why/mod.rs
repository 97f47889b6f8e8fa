//! How a value gets to a place: a shortest path in the flow graph, in words.

mod steps;

use crate::catalog::spread_values;
use crate::flow_graph::{Event, Graph, NodeId};
use crate::flows::{Gatherer, outermost, written_nodes};
use crate::format::{document, json, plain};
use crate::outline::Outline;
use crate::place::{Span, start_of};
use crate::value_table::covering;
use crate::{Place, Value};
use oaam_core::{self as core, Label, VarId, View};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, VecDeque};
use std::fmt;

/// Longer places are not lined up.
const MAX_WIDTH: usize = 200;

/// How one value gets to a place.
///
/// ```
#[doc = report_of!("(define (first p) (car p)) (first (cons 7 8))")]
/// let paths = report.why(&Place::new("program.scm", 1, 19)).unwrap();
/// assert_eq!(paths[0].value.to_string(), "7");
/// let steps: Vec<&str> = paths[0].steps.iter().map(|step| step.action.as_str()).collect();
/// assert_eq!(steps, ["made here", "stored in the car of a pair", "read from the car of a pair"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The value.
    pub value: Value,
    /// A shortest path, from where the value is made.
    pub steps: Vec<Step>,
}

/// One thing that happens to a value. See [`Explanation`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Where; `None` outside the program.
    pub place: Option<Place>,
    /// What, in words for a person.
    pub action: String,
    /// The start of the source text there.
    pub excerpt: String,
}

impl Explanation {
    /// What `oaam why --format json` prints.
    #[doc(hidden)]
    pub fn json_of(explanations: &[Explanation]) -> String {
        json::print(document::explanations(explanations))
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = |step: &Step| step.place.as_ref().map(Place::to_string).unwrap_or_default();
        let rows = self.steps.iter().map(|step| (place(step), plain(&step.action), &step.excerpt));
        let rows: Vec<_> = rows.collect();
        let places = rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0).min(MAX_WIDTH);
        let actions = rows.iter().map(|row| row.1.chars().count()).max().unwrap_or(0);
        writeln!(f, "{}", self.value)?;
        for (place, action, excerpt) in rows {
            let row = format!("  {place:places$}  {action:actions$}  {}", plain(excerpt));
            writeln!(f, "{}", row.trim_end())?;
        }
        Ok(())
    }
}

/// Explains the values of the variables that are bound at `span`, or of the expressions there.
pub(crate) fn explain(it: &mut Gatherer<'_, '_>, span: Span, is_binding: bool) -> Vec<Explanation> {
    let (program, is_here) = (it.view.program, |other: Span| start_of(other) == start_of(span));
    let mut paths = Paths::new(it.view, it.outline);
    let ends: Vec<NodeId> = if is_binding {
        let variables = (0..program.variables.len()).map(VarId::new);
        let bound = variables.filter(|&var| program[var].place.is_some_and(is_here));
        bound.map(|var| paths.graph.variable(var)).collect()
    } else {
        let mut copies = written_nodes(program, it.outline);
        copies.retain(|(other, _)| is_here(*other));
        outermost(program, it.outline, &copies).into_iter().map(Label::index).collect()
    };
    let sets = ends.iter().map(|&end| paths.graph.set(end)).collect();
    let set = paths.graph.view.solution.sets.union_all(sets);
    let set = spread_values(paths.graph.view, set);
    let ends: Vec<NodeId> = ends.into_iter().map(|end| paths.graph.with_bundled(end)).collect();

    let members: Vec<core::Value> = paths.graph.view.solution.sets.values(set).collect();
    let covering = covering(program, &members);
    // For each value that is shown, the member that is followed: itself, if it is one.
    let mut followed: BTreeMap<u32, (core::Value, core::Value)> = BTreeMap::new();
    for member in members {
        let shown = covering.shown(member);
        let entry = followed.entry(it.catalog.position(shown)).or_insert((shown, member));
        if member == core::Value::Opaque {
            *entry = (shown, member);
        }
    }
    let explanations = followed.into_values().map(|(shown, member)| Explanation {
        value: it.catalog.value(shown).clone(),
        steps: steps::narrate(program, it.files, &paths.shortest(&ends, member), span),
    });
    explanations.collect()
}

/// Finds paths in one graph.
pub(crate) struct Paths<'a, 'v> {
    graph: Graph<'a, 'v>,
    /// By node: the search that last came to it, and the next node towards that search's end.
    visits: Vec<(u32, Option<NodeId>)>,
    search: u32,
    /// Where a value at a node is from, for the nodes on the paths that [`Paths::origin`] found.
    origins: FxHashMap<(NodeId, core::Value), Option<Span>>,
}

impl<'a, 'v> Paths<'a, 'v> {
    pub(crate) fn new(view: &'a mut View<'v>, outline: &Outline) -> Self {
        let (visits, origins) = Default::default();
        Paths { graph: Graph::new(view, outline), visits, search: 0, origins }
    }

    /// A place that makes `value` and passes it to `label`. A search ends where it meets the path
    /// of an earlier one, so that many questions about one long path cost no more than the path.
    pub(crate) fn origin(&mut self, label: Label, value: core::Value) -> Option<Span> {
        let path = self.search(&[label.index()], value);
        let first = *path.first()?;
        let made = || steps::place(self.graph.view.program, self.graph.nodes[first].event);
        let origin = self.origins.get(&(first, value)).copied().unwrap_or_else(made);
        self.origins.extend(path.into_iter().map(|node| ((node, value), origin)));
        origin
    }

    /// The events on a path of `value` to one of `ends` that has the fewest steps to tell.
    fn shortest(&mut self, ends: &[NodeId], value: core::Value) -> Vec<Event> {
        self.search(ends, value).into_iter().map(|node| self.graph.nodes[node].event).collect()
    }

    /// Goes backwards, breadth first, with the steps that are not told costing nothing.
    fn search(&mut self, ends: &[NodeId], value: core::Value) -> Vec<NodeId> {
        self.search += 1;
        let carries = |graph: &Graph<'_, '_>, node: NodeId| {
            graph.nodes[node].set.is_none_or(|set| graph.view.solution.sets.contains(set, value))
        };
        let ends = ends.iter().filter(|&&end| carries(&self.graph, end));
        let mut queue: VecDeque<_> = ends.map(|&end| (end, None)).collect();
        while let Some((node, next)) = queue.pop_front() {
            self.graph.complete(node);
            let (nodes, view) = (&self.graph.nodes, &*self.graph.view);
            self.visits.resize(nodes.len(), (0, None));
            if self.visits[node].0 == self.search {
                continue;
            }
            self.visits[node] = (self.search, next);
            if nodes[node].event.is_origin() || self.origins.contains_key(&(node, value)) {
                return std::iter::successors(Some(node), |&node| self.visits[node].1).collect();
            }
            let fresh = |source: &&NodeId| {
                self.visits[**source].0 != self.search && carries(&self.graph, **source)
            };
            let sources = nodes[node].sources.iter().filter(fresh).map(|&it| (it, Some(node)));
            if steps::is_told(view.program, nodes[node].event) {
                queue.extend(sources);
            } else {
                sources.rev().for_each(|source| queue.push_front(source));
            }
        }
        Vec::new()
    }
}
