//! Splits the values into universes.
//!
//! Unification finds classes of locations between which a value might move. A class needs bits
//! only for the values that enter it, so sets stay narrow, and independent parts of a program do
//! not widen each other. This decides no flow: it ignores direction, tests and reachability.

use crate::draft::{Draft, Loc, Location, Mask, Op};
use crate::unify::{Class, Classes, Part};
use oaam_core::{Field, Kind, LambdaId, Program, RecordTypeId, SiteId, Tag, Value};
use oaam_runtime::layout::Action;
use oaam_runtime::{Pattern, base};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Orders a universe so that each kind and each record type is one run of members.
type Key = (Kind, Option<RecordTypeId>, Value);

pub(crate) struct Universes<'a> {
    program: &'a Program,
    classes: Classes,
    /// Where the classes of lambdas, then of sites, start.
    first_lambda: usize,
    /// Unknown code may take a value anywhere, so everything is in one universe.
    single: bool,
    numbers: FxHashMap<Class, u32>,
    members: Vec<Vec<Key>>,
}

impl<'a> Universes<'a> {
    pub(crate) fn new(program: &'a Program, draft: &Draft, single: bool) -> Self {
        let count = draft.locations.len() + program.lambdas.len() + program.sites.len();
        let mut universes = Universes {
            program,
            classes: Classes::with_count(count),
            first_lambda: draft.locations.len(),
            single,
            numbers: FxHashMap::default(),
            members: Vec::new(),
        };
        let mut constraints = Constraints {
            universes: &mut universes,
            draft,
            entering: Vec::new(),
            further: Vec::new(),
        };
        constraints.collect();
        for (class, value) in constraints.entering {
            let universe = universes.number(class);
            let key = universes.key(value);
            universes.members[universe as usize].extend(key);
        }
        for members in &mut universes.members {
            members.sort_unstable();
            members.dedup();
        }
        universes
    }

    pub(crate) fn of_location(&mut self, loc: Loc) -> u32 {
        self.number(loc.0)
    }

    pub(crate) fn of_site(&mut self, site: SiteId) -> u32 {
        self.number(self.site_class(site))
    }

    /// The universe of the values in a field of a site's objects.
    pub(crate) fn of_field(&mut self, site: SiteId, field: Field) -> u32 {
        let class = self.classes.part(self.site_class(site), Part::Field(field));
        self.number(class)
    }

    /// How many members the largest universe has.
    pub(crate) fn width(&self) -> u32 {
        base::COUNT + self.members.iter().map(Vec::len).max().unwrap_or(0) as u32
    }

    pub(crate) fn value(&self, universe: u32, member: u32) -> Value {
        self.members[universe as usize][(member - base::COUNT) as usize].2
    }

    /// The values of each universe, after the base members.
    pub(crate) fn into_values(self) -> Vec<Vec<Value>> {
        self.members.into_iter().map(|keys| keys.into_iter().map(|key| key.2).collect()).collect()
    }

    pub(crate) fn member(&self, universe: u32, value: Value) -> Option<u32> {
        let Some(key) = self.key(value) else { return Some(value.encode()) };
        self.members[universe as usize].binary_search(&key).ok().map(|at| base::COUNT + at as u32)
    }

    /// The members of one kind, and of one record type if that is given.
    pub(crate) fn run(
        &self,
        universe: u32,
        kind: Kind,
        record_type: Option<RecordTypeId>,
    ) -> Range<u32> {
        let keys = &self.members[universe as usize];
        let class = |key: &Key| (key.0, record_type.and(key.1));
        let start = keys.partition_point(|key| class(key) < (kind, record_type));
        let end = keys.partition_point(|key| class(key) <= (kind, record_type));
        base::COUNT + start as u32..base::COUNT + end as u32
    }

    pub(crate) fn constant(&self, universe: u32, values: &[Value]) -> Pattern {
        let mut members: Vec<u32> =
            values.iter().filter_map(|&value| self.member(universe, value)).collect();
        members.sort_unstable();
        members.dedup();
        pattern_of_edges(members.into_iter().flat_map(|member| [member, member + 1]).collect())
    }

    pub(crate) fn mask(&self, universe: u32, mask: &Mask) -> Pattern {
        let bases = (0..base::COUNT)
            .filter(|member| mask.base >> member & 1 != 0)
            .map(|member| member..member + 1);
        let kinds = mask.filter.kinds().iter().map(|kind| self.run(universe, kind, None));
        let exceptions = mask.filter.exceptions().iter().filter_map(|&tag| match tag {
            Tag::Literal(_, literal) => {
                self.member(universe, Value::Literal(literal)).map(|member| member..member + 1)
            }
            Tag::Closure(lambda) => {
                self.member(universe, Value::Closure(lambda)).map(|member| member..member + 1)
            }
            Tag::Record(record_type) => Some(self.run(universe, Kind::Record, Some(record_type))),
        });
        let runs = bases.chain(kinds).chain(exceptions);
        let mut pattern = pattern_of_edges(runs.flat_map(|run| [run.start, run.end]).collect());
        let size = base::COUNT + self.members[universe as usize].len() as u32;
        if let Some((_, end)) = pattern.runs.last_mut().filter(|(_, end)| *end == size) {
            *end = Pattern::ENDLESS;
        }
        pattern
    }

    fn key(&self, value: Value) -> Option<Key> {
        match value {
            Value::Atom(_) | Value::Opaque => None,
            Value::Object(site) => {
                Some((self.program[site].kind, self.program[site].record_type, value))
            }
            _ => value.kind(self.program).map(|kind| (kind, None, value)),
        }
    }

    fn number(&mut self, class: Class) -> u32 {
        let root = if self.single { 0 } else { self.classes.find(class) };
        *self.numbers.entry(root).or_insert_with(|| {
            self.members.push(Vec::new());
            self.members.len() as u32 - 1
        })
    }

    fn lambda_class(&self, lambda: LambdaId) -> Class {
        (self.first_lambda + lambda.index()) as Class
    }

    fn site_class(&self, site: SiteId) -> Class {
        (self.first_lambda + self.program.lambdas.len() + site.index()) as Class
    }
}

/// The set whose membership flips at each of `edges`.
fn pattern_of_edges(mut edges: Vec<u32>) -> Pattern {
    edges.sort_unstable();
    let flips: Vec<u32> = edges
        .chunk_by(|a, b| a == b)
        .filter(|same| same.len() % 2 == 1)
        .map(|same| same[0])
        .collect();
    Pattern { runs: flips.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect() }
}

struct Constraints<'a, 'b> {
    universes: &'b mut Universes<'a>,
    draft: &'b Draft,
    /// Values, and the class that each enters.
    entering: Vec<(Class, Value)>,
    /// Procedures whose arguments from some position on are all of one class.
    further: Vec<(Class, u32)>,
}

impl Constraints<'_, '_> {
    fn collect(&mut self) {
        let (program, draft) = (self.universes.program, self.draft);
        for op in draft.blocks.iter().flat_map(|block| &block.ops) {
            self.operation(op);
        }
        for cell in &draft.data {
            let site = self.site(cell.site);
            let field = self.universes.classes.part(site, Part::Field(cell.field));
            cell.values.iter().for_each(|&value| self.enter(field, value));
        }
        for input in &program.inputs {
            let class = draft.inputs[&input.site].0;
            for &site in &input.objects {
                self.enter(class, Value::Object(site));
                for &field in program[site].kind.fields() {
                    self.universes.classes.unify_part(class, Part::Field(field), class);
                }
            }
        }
        let mut flowing: Vec<LambdaId> = self
            .entering
            .iter()
            .filter_map(|&(_, value)| if let Value::Closure(id) = value { Some(id) } else { None })
            .collect();
        flowing.sort_unstable();
        flowing.dedup();
        flowing.into_iter().for_each(|lambda| self.procedure(lambda));
        self.merge_further_arguments();
    }

    fn operation(&mut self, op: &Op) {
        let draft = self.draft;
        for &loc in draft.reads(op) {
            if let Location::Constant(values) = &draft.locations[loc.index()] {
                values.iter().for_each(|&value| self.enter(loc.0, value));
            }
        }
        let classes = &mut self.universes.classes;
        match *op {
            Op::Flow { into, from, mask } if !draft.masks.get(mask).is_base_only() => {
                classes.unify(into.0, from.0);
            }
            Op::Visit(slot) => {
                let slot = &draft.slots[slot as usize];
                let (subject, part) =
                    (slot.inputs[0].0, slot.field.map_or(Part::Return, Part::Field));
                let other = if slot.action == Action::Store { slot.inputs[1] } else { slot.result };
                classes.unify_part(subject, part, other.0);
                if slot.action == Action::Tails {
                    classes.unify(subject, slot.result.0);
                }
                if let Action::Call(arity) = slot.action {
                    for (position, arg) in (0..).zip(&slot.inputs[1..]) {
                        let part = if position < arity.count {
                            Part::Argument(position)
                        } else {
                            Part::Further
                        };
                        classes.unify_part(subject, part, arg.0);
                    }
                    self.further.extend(arity.more.then_some((subject, arity.count)));
                }
            }
            _ => {}
        }
    }

    fn procedure(&mut self, lambda: LambdaId) {
        let class = self.universes.lambda_class(lambda);
        for (clause, procedure) in
            self.universes.program[lambda].clauses.iter().zip(&self.draft.procedures[&lambda])
        {
            let required = clause.params.len();
            self.universes.classes.unify_part(class, Part::Return, procedure.result.0);
            for (position, param) in (0..).zip(&procedure.params[..required]) {
                self.universes.classes.unify_part(class, Part::Argument(position), param.0);
            }
            if let Some((_, site)) = clause.rest {
                let list = procedure.params[required].0;
                self.enter(list, Value::Object(site));
                let classes = &mut self.universes.classes;
                classes.unify_part(list, Part::Field(Field::Cdr), list);
                let further = classes.part(class, Part::Further);
                classes.unify_part(list, Part::Field(Field::Car), further);
                self.further.push((class, required as u32));
            }
        }
    }

    fn merge_further_arguments(&mut self) {
        let classes = &mut self.universes.classes;
        loop {
            let mut merged = false;
            for &(procedures, first) in &self.further {
                for argument in classes.arguments_from(procedures, first) {
                    merged |= classes.unify_part(procedures, Part::Further, argument);
                }
            }
            if !merged {
                return;
            }
        }
    }

    fn site(&mut self, site: SiteId) -> Class {
        let class = self.universes.site_class(site);
        self.entering.push((class, Value::Object(site)));
        class
    }

    /// A literal may have a bit in several universes. An object is in one, where its fields are.
    fn enter(&mut self, class: Class, value: Value) {
        let home = match value {
            Value::Atom(_) | Value::Opaque => return,
            Value::Literal(_) => class,
            Value::Closure(lambda) => self.universes.lambda_class(lambda),
            Value::Object(site) => self.universes.site_class(site),
        };
        self.universes.classes.unify(class, home);
        self.entering.push((class, value));
    }
}
