//! The flow graph of a solution. The edges of primitives and calls come from running
//! [`oaam_core::transfer`] over graph nodes, so they cannot disagree with what the engines did.

use crate::dispatch::{Count, all_return};
use crate::outline::Outline;
use oaam_core::primitives::Effect;
use oaam_core::transfer::call::{self, Arguments};
use oaam_core::transfer::{self, Domain};
use oaam_core::{Expr, Field, Filter, Kinds, Label, Operator, SetId, SiteId, Value, VarId, View};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A position in [`Graph::nodes`]. The labels come first, and then the variables.
pub(crate) type NodeId = usize;

/// What happens to a value at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// Nothing worth telling.
    Passes,
    Made(Label),
    /// It is the list of a rest parameter.
    Collected(VarId),
    /// It is in an object from the start: quoted, assumed, or part of a failure's condition.
    Given(SiteId),
    /// It is the condition that a failure raises.
    Raised,
    /// Unknown code supplies it.
    Unknown,
    Bound(VarId),
    Assigned(Label, VarId),
    Passed(Label),
    Returned(Label),
    Stored(Label, Field),
    Read(Label, Field),
}

impl Event {
    pub(crate) fn is_origin(self) -> bool {
        use Event::*;
        matches!(self, Made(_) | Collected(_) | Given(_) | Raised | Unknown)
    }
}

#[derive(Debug)]
pub(crate) struct Node {
    /// `None` for a junction, which passes on whatever comes in.
    pub(crate) set: Option<SetId>,
    pub(crate) event: Event,
    /// Whole once the node has been [completed](Graph::complete).
    pub(crate) sources: SmallVec<[NodeId; 2]>,
    /// Whether it is an operation whose edges have yet to be added.
    is_pending: bool,
}

impl Node {
    fn new(set: Option<SetId>, event: Event, sources: &[NodeId]) -> Node {
        Node { set, event, sources: SmallVec::from_slice(sources), is_pending: false }
    }
}

/// Whether `op` puts a value into an object.
fn is_store(op: Operator) -> bool {
    let stores = |effect: &Effect| !matches!(effect, Effect::Escape(_));
    matches!(op, Operator::MakeRecord(_) | Operator::SetField(..))
        || op.primitive().is_some_and(|id| id.get().effects.iter().any(stores))
}

/// The junctions of the calls that pass as many arguments to the same operators.
#[derive(Clone)]
struct Junctions {
    arguments: Arguments<NodeId>,
    result: NodeId,
}

pub(crate) struct Graph<'a, 'v> {
    pub(crate) view: &'a mut View<'v>,
    pub(crate) nodes: Vec<Node>,
    /// The node whose edges are being added, or the rest parameter that is being bound.
    here: Result<Label, VarId>,
    unknown: NodeId,
    cells: FxHashMap<(SiteId, Field), NodeId>,
    loads: FxHashMap<(SetId, Field), NodeId>,
    stores: FxHashMap<(SetId, Field), NodeId>,
    calls: FxHashMap<(SetId, Count), Junctions>,
}

impl<'a, 'v> Graph<'a, 'v> {
    pub(crate) fn new(view: &'a mut View<'v>, outline: &Outline) -> Self {
        let node = |set: &SetId, event| Node::new(Some(*set), event, &[]);
        let mut nodes = Vec::with_capacity(2 * view.solution.labels.len());
        nodes.extend(view.solution.labels.iter().map(|it| node(it, Event::Passes)));
        let variables = view.solution.variables.iter().enumerate();
        nodes.extend(variables.map(|(index, set)| node(set, Event::Bound(VarId::new(index)))));
        nodes.push(node(&view.unknown(), Event::Unknown));
        let (here, unknown) = (Ok(view.program.root), nodes.len() - 1);
        let (cells, loads, stores, calls) = Default::default();
        let mut graph = Graph { view, nodes, here, unknown, cells, loads, stores, calls };
        graph.add_given();
        for &label in &outline.preorder {
            match graph.view.program[label].expr {
                _ if !graph.view.solution.reached[label.index()] => {}
                Expr::Prim { op, .. } if !is_store(op) => {
                    graph.nodes[label.index()].is_pending = true
                }
                _ => graph.add_expression(label),
            }
        }
        graph.add_escaped();
        graph
    }

    /// Adds the edges into `node`. Searches visit few nodes, so an operation that leads to its own
    /// result alone waits for this.
    pub(crate) fn complete(&mut self, node: NodeId) {
        if std::mem::take(&mut self.nodes[node].is_pending) {
            let here = self.here;
            self.add_expression(Label::new(node));
            self.here = here;
        }
    }

    pub(crate) fn variable(&self, var: VarId) -> NodeId {
        self.view.program.nodes.len() + var.index()
    }

    /// A node for the values of `node`, and those in its bundles of multiple values.
    pub(crate) fn with_bundled(&mut self, node: NodeId) -> NodeId {
        let values = self.view.solution.sets.values(self.set(node));
        let known: Vec<Value> = values.filter(|&value| value != Value::Opaque).collect();
        let known = self.view.solution.sets.of(known);
        let known = self.add(Some(known), Event::Passes, &[]);
        let lists = self.fields(known, Field::Values);
        let tails = self.tails(&lists);
        let inside = self.fields(tails, Field::Car);
        self.union(&node, &inside)
    }

    pub(crate) fn set(&self, node: NodeId) -> SetId {
        self.nodes[node].set.unwrap_or_default()
    }

    fn add(&mut self, set: Option<SetId>, event: Event, sources: &[NodeId]) -> NodeId {
        self.nodes.push(Node::new(set, event, sources));
        self.nodes.len() - 1
    }

    fn flow(&mut self, from: NodeId, to: NodeId) {
        self.nodes[to].sources.push(from);
    }

    fn made(&mut self, set: SetId) -> NodeId {
        self.add(Some(set), self.here.map_or_else(Event::Collected, Event::Made), &[])
    }

    fn cell(&mut self, site: SiteId, field: Field) -> NodeId {
        if let Some(&cell) = self.cells.get(&(site, field)) {
            return cell;
        }
        let cell = self.add(Some(self.view.solution.cell(site, field)), Event::Passes, &[]);
        self.cells.insert((site, field), cell);
        cell
    }

    /// The cells of `field` in the objects of `set`.
    fn cells_of(&mut self, set: SetId, field: Field) -> Vec<NodeId> {
        let sites = self.view.solution.sets.values(set).filter_map(|value| match value {
            Value::Object(site) if field.belongs_to(self.view.program, site) => Some(site),
            _ => None,
        });
        sites.collect::<Vec<_>>().into_iter().map(|site| self.cell(site, field)).collect()
    }

    fn fields(&mut self, objects: NodeId, field: Field) -> NodeId {
        let objects = self.set(objects);
        if let Some(&loaded) = self.loads.get(&(objects, field)) {
            return loaded;
        }
        let (set, mut cells) = (self.view.load(&objects, field), self.cells_of(objects, field));
        cells.extend(
            self.view.solution.sets.contains(objects, Value::Opaque).then_some(self.unknown),
        );
        let loaded = self.add(Some(set), Event::Passes, &cells);
        self.loads.insert((objects, field), loaded);
        loaded
    }

    fn add_given(&mut self) {
        let program = self.view.program;
        let mut given: Vec<(SiteId, Field, SetId)> = Vec::new();
        for cell in &program.data {
            let values = self.view.solution.sets.of(cell.values.iter().copied());
            given.push((cell.site, cell.field, values));
        }
        let assumed = program.inputs.iter().flat_map(|it| &it.objects);
        for &site in assumed {
            let fields = Field::exposed(program, site).into_iter();
            given.extend(fields.map(|field| (site, field, self.view.solution.cell(site, field))));
        }
        for (site, field, values) in given {
            let (source, cell) =
                (self.add(Some(values), Event::Given(site), &[]), self.cell(site, field));
            self.flow(source, cell);
        }
        if let Some(failure) = &program.failure {
            let condition = self.view.solution.sets.of([Value::Object(failure.condition)]);
            let raised = self.add(Some(condition), Event::Raised, &[]);
            let raise = self.view.solution.variables[failure.raise.index()];
            let parameter =
                self.junctions(raise, Count { fixed: 1, more: false }).arguments.fixed[0];
            self.flow(raised, parameter);
            self.flow(self.unknown, parameter);
        }
    }

    fn add_escaped(&mut self) {
        let escaped = self.view.solution.escaped;
        self.junctions(escaped, Count { fixed: 0, more: false });
        if let Some(more) = self.junctions(escaped, Count { fixed: 0, more: true }).arguments.more {
            self.flow(self.unknown, more);
        }
        for value in self.view.solution.sets.values(escaped).collect::<Vec<_>>() {
            let Value::Object(site) = value else { continue };
            for field in Field::exposed(self.view.program, site) {
                let cell = self.cell(site, field);
                self.flow(self.unknown, cell);
            }
        }
    }

    fn add_expression(&mut self, label: Label) {
        let (program, node) = (self.view.program, label.index());
        self.here = Ok(label);
        match &program[label].expr {
            Expr::Const { .. } | Expr::Lambda(_) => self.nodes[node].event = Event::Made(label),
            Expr::Ref { var, .. } => self.flow(self.variable(*var), node),
            Expr::If { then, otherwise, .. } => {
                self.nodes[node].sources.extend([then.index(), otherwise.index()]);
            }
            Expr::Let { bindings, body } => {
                bindings.iter().for_each(|it| self.flow(it.1.index(), self.variable(it.0)));
                self.flow(body.index(), node);
            }
            Expr::Scope { body, .. } => {
                self.nodes[node].sources.extend(body.last().map(|it| it.index()))
            }
            Expr::Init { var, value } => {
                self.nodes[node].event = Event::Made(label);
                self.flow(value.index(), self.variable(*var));
            }
            Expr::Set { var, value } => {
                self.nodes[node].event = Event::Made(label);
                let assigned = self.add(None, Event::Assigned(label, *var), &[value.index()]);
                self.flow(assigned, self.variable(*var));
            }
            Expr::LetCc { var, body } => {
                // A continuation's variable holds nothing, so it serves as the junction.
                let junction = self.variable(*var);
                (self.nodes[junction].set, self.nodes[junction].event) = (None, Event::Passes);
                self.nodes[node].sources.extend([body.index(), junction]);
            }
            Expr::Throw { var, value } => self.flow(value.index(), self.variable(*var)),
            Expr::Prim { op, args, site } if all_return(self.view.solution, args) => {
                let args: SmallVec<[NodeId; 4]> = args.iter().map(|arg| arg.index()).collect();
                self.view.site = *site;
                let result = transfer::apply(self, program, *op, &args);
                self.flow(result, node);
            }
            Expr::Call { operator, args, spread, .. } if all_return(self.view.solution, args) => {
                self.add_call(label, self.set(operator.index()), args, *spread);
            }
            Expr::Prim { .. } | Expr::Call { .. } => {}
        }
    }

    fn add_call(&mut self, label: Label, operators: SetId, args: &[Label], spread: Option<u8>) {
        let fixed: Vec<NodeId> = args.iter().map(|arg| arg.index()).collect();
        let ways = match spread {
            None => vec![Arguments { fixed, more: None }],
            Some(depth) => {
                let ways = call::spread(self, &fixed, depth).into_iter();
                ways.filter(|(when, _)| !self.set(*when).is_empty()).map(|(_, way)| way).collect()
            }
        };
        for way in ways {
            let count = Count { fixed: way.fixed.len(), more: way.more.is_some() };
            let Junctions { arguments, result } = self.junctions(operators, count);
            let junctions = arguments.fixed.iter().chain(&arguments.more);
            for (&from, &to) in way.fixed.iter().chain(&way.more).zip(junctions) {
                let passed = self.add(None, Event::Passed(label), &[from]);
                self.flow(passed, to);
            }
            let returned = self.add(None, Event::Returned(label), &[result]);
            self.flow(returned, label.index());
        }
        if self.view.solution.sets.contains(operators, Value::Opaque) {
            let unknown = self.add(Some(self.set(self.unknown)), Event::Made(label), &[]);
            self.flow(unknown, label.index());
        }
    }

    fn junctions(&mut self, operators: SetId, count: Count) -> Junctions {
        if let Some(junctions) = self.calls.get(&(operators, count)) {
            return junctions.clone();
        }
        let mut junction = || self.add(None, Event::Passes, &[]);
        let fixed = (0..count.fixed).map(|_| junction()).collect();
        let arguments = Arguments { fixed, more: count.more.then(&mut junction) };
        let (result, program, here) = (junction(), self.view.program, self.here);
        for value in self.view.solution.sets.values(operators).collect::<Vec<_>>() {
            let Value::Closure(lambda) = value else { continue };
            for position in call::select(&program[lambda], count.fixed, count.more) {
                let clause = &program[lambda].clauses[position];
                if let Some((var, site)) = clause.rest {
                    (self.here, self.view.site) = (Err(var), Some(site));
                }
                let params = clause.params.iter().copied().chain(clause.rest.map(|(var, _)| var));
                for (from, var) in call::bind(self, clause, &arguments).into_iter().zip(params) {
                    self.flow(from, self.variable(var));
                }
                self.flow(clause.body.index(), result);
            }
        }
        self.here = here;
        let junctions = Junctions { arguments, result };
        self.calls.insert((operators, count), junctions.clone());
        junctions
    }
}

impl Domain for Graph<'_, '_> {
    type Set = NodeId;

    fn atoms(&mut self, kinds: Kinds) -> NodeId {
        let set = self.view.atoms(kinds);
        self.made(set)
    }

    fn unknown(&mut self) -> NodeId {
        self.made(self.set(self.unknown))
    }

    fn allocated(&mut self) -> NodeId {
        let set = self.view.allocated();
        self.made(set)
    }

    fn input(&mut self) -> NodeId {
        let set = self.view.input();
        self.made(set)
    }

    fn union(&mut self, left: &NodeId, right: &NodeId) -> NodeId {
        let set = self.view.union(&self.set(*left), &self.set(*right));
        self.add(Some(set), Event::Passes, &[*left, *right])
    }

    fn keep(&mut self, node: &NodeId, filter: &Filter) -> NodeId {
        let set = self.view.keep(&self.set(*node), filter);
        self.add(Some(set), Event::Passes, &[*node])
    }

    fn when(&mut self, node: &NodeId, filter: &Filter, then: &NodeId) -> NodeId {
        if self.require(node, filter) { *then } else { self.atoms(Kinds::NONE) }
    }

    fn load(&mut self, objects: &NodeId, field: Field) -> NodeId {
        let fields = self.fields(*objects, field);
        let event = self.here.map_or(Event::Passes, |label| Event::Read(label, field));
        self.add(Some(self.set(fields)), event, &[fields])
    }

    fn tails(&mut self, lists: &NodeId) -> NodeId {
        let set = self.view.tails(&self.set(*lists));
        let tails = self.add(Some(set), Event::Passes, &[*lists]);
        let later = self.load(&tails, Field::Cdr);
        self.flow(later, tails);
        tails
    }

    fn store(&mut self, objects: &NodeId, field: Field, values: &NodeId) {
        let key = (self.set(*objects), field);
        let junction = self.stores.get(&key).copied().unwrap_or_else(|| {
            let junction = self.add(None, Event::Passes, &[]);
            self.cells_of(key.0, field).into_iter().for_each(|cell| self.flow(junction, cell));
            self.stores.insert(key, junction);
            junction
        });
        let event = self.here.map_or(Event::Passes, |label| Event::Stored(label, field));
        let stored = self.add(None, event, &[*values]);
        self.flow(stored, junction);
    }

    fn escape(&mut self, _: &NodeId) {}

    fn fail(&mut self) {}

    fn fail_if(&mut self, _: &NodeId, _: &Filter) {}

    fn require(&mut self, node: &NodeId, filter: &Filter) -> bool {
        self.view.require(&self.set(*node), filter)
    }
}
