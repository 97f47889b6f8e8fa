//! Possible failures that are very likely bugs, told by where the wrong value is from.
//!
//! Most possible failures are an artifact of the analysis: the elements of a list share one set, an
//! assigned variable keeps its first value, and the empty list or `#f` arrives where the programmer
//! knows that it does not. Each [`Suspicion`] names a kind of origin, and the ways from there to an
//! operation that rejects the value, for which that is seldom so.

use super::Focus;
use super::access::known;
use super::faults::{Fault, Problem};
use super::guards::MAX_WRONG_KINDS;
use super::operations::Operation;
use super::written::WrittenOperation;
use crate::flow_graph::{Event, Graph, NodeId};
use crate::outline::Outline;
use crate::place::Span;
use oaam_core::transfer::Domain;
use oaam_core::{
    Expr, Field, Filter, Kind, Kinds, Label, Origin, Program, SetId, Value, VarId, View,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// Why a wrong value is taken to be a mistake.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Suspicion {
    /// It is the void of a conditional with a missing branch, or of `for-each`.
    NoValue,
    /// It is a `#f` that is passed or stored where a list is wanted. One that is returned is as a
    /// rule the answer of a search, which the programmer may know to succeed.
    FalseForList,
    /// It is a `#f` that ends a recursion whose other branch builds a list.
    FalseBaseCase,
    /// It is of a kind that never stands for "nothing", and is in no object on its way.
    Stray(Kind),
    /// Likewise, but it may be the end of a list, and a list is wanted.
    StrayTail(Kind),
}

/// A possible failure that is worth a warning.
pub(super) struct Likely<'a> {
    pub(super) span: Span,
    pub(super) operation: &'a Operation<'a>,
    /// The operation's fault, for the suspect values alone.
    pub(super) fault: Fault,
    pub(super) suspicion: Suspicion,
    /// The node that makes the value.
    pub(super) origin: Label,
}

/// The likely bugs among the faults of `written`, in source order.
pub(super) fn find<'a>(
    view: &mut View<'_>,
    outline: &Outline,
    written: &[WrittenOperation<'a>],
    focus: &Focus,
) -> Vec<Likely<'a>> {
    let (program, mut kinds) = (view.program, SetKinds::default());
    let mut candidates = Vec::new();
    for operation in written.iter().filter(|it| focus.asks_about(it.span) && !it.is_fatal()) {
        for &copy in &operation.copies {
            for &fault in &copy.faults {
                let suspicions = suspicions(view, &mut kinds, fault).into_iter();
                candidates.extend(suspicions.map(|it| (operation.span, copy, fault, it)));
            }
        }
    }
    if candidates.is_empty() {
        return Vec::new();
    }
    let mut search =
        Search { graph: Graph::new(view, outline), outline, kinds, origins: FxHashMap::default() };
    let found = candidates.into_iter().filter_map(|(span, operation, fault, suspicion)| {
        let start = search.start(&fault.problem)?;
        let origin = search.origin(start, suspicion)?;
        let (mut problem, kind) = (fault.problem.clone(), Kinds::of(suspicion.kind()));
        match &mut problem {
            Problem::Type { values, .. } | Problem::NotProcedure { values, .. } => {
                *values = search.graph.view.keep(values, &Filter::of(kind));
            }
            Problem::List { found, .. } => *found = kind,
            _ => {}
        }
        let fault = Fault { node: fault.node, problem, certain: false };
        program[origin].place.map(|_| Likely { span, operation, fault, suspicion, origin })
    });
    found.collect()
}

/// What the wrong values of `fault` might be suspected of, judging by their kinds.
fn suspicions(view: &View<'_>, kinds: &mut SetKinds, fault: &Fault) -> Vec<Suspicion> {
    let (wrong, wants_list) = match &fault.problem {
        Problem::Type { operand, expected, values, .. } => {
            // A value that was found not to be empty is taken for a list, and so is one that a
            // built-in such as `map` walks along.
            let name = view.program[fault.node].builtin.map_or("", |id| &view.program[id].name);
            let is_accessor =
                name.starts_with("set-") || name.trim_matches(['c', 'a', 'd', 'r']).is_empty();
            let is_list =
                !is_accessor || !known(view.program, *operand).kinds().contains(Kind::Null);
            let wanted = expected.kinds();
            (kinds.of(view, *values), wanted == Kinds::LIST || (wanted == Kinds::PAIR && is_list))
        }
        Problem::NotProcedure { values, .. } => (kinds.of(view, *values), false),
        Problem::List { found, in_elements, .. } => (*found, !in_elements),
        _ => return Vec::new(),
    };
    let suspicions = wrong.iter().flat_map(|kind| match kind {
        _ if wrong.iter().count() > MAX_WRONG_KINDS => Vec::new(),
        Kind::Void => vec![Suspicion::NoValue],
        Kind::False if wants_list => vec![Suspicion::FalseForList, Suspicion::FalseBaseCase],
        Kind::False | Kind::True | Kind::Null | Kind::Eof | Kind::Values => Vec::new(),
        _ if wants_list => vec![Suspicion::StrayTail(kind)],
        _ => vec![Suspicion::Stray(kind)],
    });
    suspicions.collect()
}

/// Whether the value of `label` may be that of a built-in that puts something in front of a list.
fn builds_list(program: &Program, label: Label) -> bool {
    let mut tails = vec![label];
    while let Some(tail) = tails.pop() {
        match (&program[tail].expr, program[tail].builtin) {
            (_, Some(id)) if matches!(&*program[id].name, "cons" | "append" | "map") => {
                return true;
            }
            (Expr::If { then, otherwise, .. }, None) => tails.extend([then, otherwise]),
            (Expr::Let { body, .. }, None) => tails.push(*body),
            (Expr::Scope { body, .. }, None) => tails.extend(body.last()),
            _ => {}
        }
    }
    false
}

impl Suspicion {
    fn kind(self) -> Kind {
        match self {
            Suspicion::NoValue => Kind::Void,
            Suspicion::FalseForList | Suspicion::FalseBaseCase => Kind::False,
            Suspicion::Stray(kind) | Suspicion::StrayTail(kind) => kind,
        }
    }

    /// Whether the suspicion outlasts `event` on the value's way.
    fn survives(self, view: &View<'_>, event: Event) -> bool {
        let program = view.program;
        match (self, event) {
            (Suspicion::NoValue, _) => true,
            (Suspicion::FalseForList, event) => !matches!(event, Event::Returned(_)),
            (Suspicion::Stray(_), Event::Read(..)) => false,
            (_, Event::Read(_, field)) => field == Field::Cdr,
            (_, Event::Bound(var)) => !program[var].assigned,
            // A closure is not copied for its calls, so their values meet in it.
            (_, Event::Passed(call) | Event::Returned(call)) => {
                let Expr::Call { operator, .. } = program[call].expr else { return false };
                let mut callees = view.solution.values(operator);
                matches!((callees.next(), callees.next()), (Some(Value::Closure(only)), None)
                    if program[only].name.is_some() || matches!(event, Event::Passed(_)))
            }
            _ => true,
        }
    }

    /// Whether it is raised by a value that `origin` makes.
    fn starts_at(self, program: &Program, outline: &Outline, origin: Label) -> bool {
        let (node, parent) = (&program[origin], outline.parent(origin));
        let is_constant = matches!(node.expr, Expr::Const { .. });
        let is_written = is_constant && node.origin == Origin::Source;
        match self {
            Suspicion::NoValue => {
                // `(if #f #f)` asks for the void.
                let is_branch = parent.is_some_and(|parent| {
                    matches!(program[parent].expr, Expr::If { test, .. }
                        if !matches!(program[test].expr, Expr::Const { .. }))
                });
                let is_loop = node.builtin.is_some_and(|id| program[id].name.ends_with("for-each"));
                is_constant && is_branch && (node.origin == Origin::Derived || is_loop)
            }
            Suspicion::FalseForList => {
                // In a variable that is assigned, `#f` holds the place of a value.
                let is_placeholder =
                    |var: VarId, value: Label| value == origin && program[var].assigned;
                is_written
                    && !parent.is_some_and(|parent| match &program[parent].expr {
                        Expr::Init { var, value } | Expr::Set { var, value } => {
                            is_placeholder(*var, *value)
                        }
                        Expr::Let { bindings, .. } => {
                            bindings.iter().any(|it| is_placeholder(it.0, it.1))
                        }
                        _ => false,
                    })
            }
            Suspicion::FalseBaseCase => {
                is_written
                    && parent.is_some_and(|parent| {
                        matches!(program[parent].expr, Expr::If { .. })
                            && builds_list(program, parent)
                    })
            }
            Suspicion::Stray(_) | Suspicion::StrayTail(_) => {
                node.origin.is_written() && !matches!(node.expr, Expr::Call { .. })
            }
        }
    }
}

/// The kinds of each set, with every kind for an unknown value.
#[derive(Default)]
struct SetKinds(FxHashMap<SetId, Kinds>);

impl SetKinds {
    fn of(&mut self, view: &View<'_>, set: SetId) -> Kinds {
        let kinds = |value: Value| value.kind(view.program).map_or(Kinds::ANY, Kinds::of);
        let all = || view.solution.sets.values(set).fold(Kinds::NONE, |all, it| all | kinds(it));
        *self.0.entry(set).or_insert_with(all)
    }
}

/// Goes backwards through the flow graph. A search that finds nothing is not made again, so all of
/// those together cost one pass over the graph for each kind.
struct Search<'a, 'v> {
    graph: Graph<'a, 'v>,
    outline: &'a Outline,
    kinds: SetKinds,
    origins: FxHashMap<(NodeId, Suspicion), Option<Label>>,
}

impl Search<'_, '_> {
    /// The node at which the wrong values are rejected.
    fn start(&mut self, problem: &Problem) -> Option<NodeId> {
        match *problem {
            Problem::Type { operand, .. } | Problem::NotProcedure { operand, .. } => {
                Some(operand.index())
            }
            Problem::List { operand, in_elements, .. } => {
                let tails = self.graph.tails(&operand.index());
                Some(if in_elements { self.graph.load(&tails, Field::Car) } else { tails })
            }
            _ => None,
        }
    }

    fn origin(&mut self, start: NodeId, suspicion: Suspicion) -> Option<Label> {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![start]);
        while let Some(id) = pending.pop() {
            self.graph.complete(id);
            let (view, node) = (&*self.graph.view, &self.graph.nodes[id]);
            let carries =
                node.set.is_none_or(|set| self.kinds.of(view, set).contains(suspicion.kind()));
            if !carries || !suspicion.survives(view, node.event) || !seen.insert(id) {
                continue;
            }
            let origin = match (self.origins.get(&(id, suspicion)), node.event) {
                (Some(&known), _) => known,
                (None, Event::Made(label)) => {
                    suspicion.starts_at(view.program, self.outline, label).then_some(label)
                }
                (None, _) => {
                    pending.extend(&node.sources);
                    None
                }
            };
            if origin.is_some() {
                self.origins.insert((start, suspicion), origin);
                return origin;
            }
        }
        self.origins.extend(seen.into_iter().map(|id| ((id, suspicion), None)));
        None
    }
}
