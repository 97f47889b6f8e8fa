//! Symbolic sets, and the operations that compute them.
//!
//! A set stays a [`Term`] for as long as possible, which is the paper's lazy non-determinism:
//! variables, narrowed references and type tests cost nothing until something needs their values.

use super::{Access, Draft, Evaluation, Guard, Loc, Location, Locs, MaskId, Op, Point, Term};
use crate::Purpose;
use oaam_core::transfer::Domain;
use oaam_core::{Cell, Field, Filter, Kind, Kinds, Label, LambdaId, Program, SiteId, Tag, Value};
use oaam_runtime::layout::Action;
use rustc_hash::FxHashMap;
use smallvec::smallvec;
use std::collections::VecDeque;

/// How many of the latest facts are searched, which keeps planning linear.
const FACTS_SEARCHED: usize = 64;

const TRUE: Value = Value::Atom(Kind::True);
const FALSE: Value = Value::Atom(Kind::False);

/// What holds wherever the next operation runs.
#[derive(Clone, Copy, PartialEq)]
enum Fact {
    Meets(Loc, MaskId),
    Visited(u32),
    Failed,
}

/// Drafts one block at a time. As a [`Domain`] it runs the abstract meaning of the primitives on
/// terms, and emits the operations that make each term it returns hold the right values.
pub(super) struct Emitter<'a> {
    pub program: &'a Program,
    pub draft: Draft,
    /// The node being drafted.
    pub label: Label,
    /// Where the next operation is.
    pub point: Point,
    /// Lambdas that may be called and have no code yet.
    pub queue: VecDeque<LambdaId>,
    /// The site of the node being drafted.
    pub site: Option<SiteId>,
    /// Whether that node is the only one that makes the site's objects.
    pub sole_maker: bool,
    /// How many times the current region may have been left so far.
    pub exits: u32,
    ops: Vec<Op>,
    facts: Vec<Fact>,
    /// Loads of one field of one location share an access.
    loads: FxHashMap<(Action, Field, Loc), u32>,
}

impl<'a> Emitter<'a> {
    pub(super) fn new(program: &'a Program) -> Self {
        let mut emitter = Emitter {
            program,
            draft: Draft {
                data: program.data.clone(),
                locations: Vec::with_capacity(program.nodes.len()),
                procedures: vec![None; program.lambdas.len()],
                labels: program.nodes.iter().map(|_| Evaluation::NEVER).collect(),
                variables: program.variables.iter().map(|_| (Point::NEVER, Term::EMPTY)).collect(),
                ..Draft::default()
            },
            label: program.root,
            point: Point::NEVER,
            queue: VecDeque::new(),
            site: None,
            sole_maker: false,
            exits: 0,
            ops: Vec::new(),
            facts: Vec::new(),
            loads: FxHashMap::default(),
        };
        emitter.draft.escaped = emitter.location(Location::Address(Purpose::Escaped));
        emitter.draft.failed = emitter.location(Location::Address(Purpose::Failed));
        emitter
    }

    pub(super) fn location(&mut self, location: Location) -> Loc {
        self.draft.locations.push(location);
        Loc(self.draft.locations.len() as u32 - 1)
    }

    pub(super) fn temporary(&mut self) -> Loc {
        self.location(Location::Temporary(self.label))
    }

    pub(super) fn emit(&mut self, op: Op) {
        self.ops.push(op);
    }

    /// Makes what `body` emits the code of `block`.
    pub(super) fn block(&mut self, block: u32, body: impl FnOnce(&mut Self)) {
        self.point = Point::Block(block);
        body(self);
        self.draft.blocks[block as usize].ops = self.ops.clone();
        self.ops.clear();
        self.facts.clear();
    }

    /// Emits `body` so that leaving it goes on with what follows.
    pub(super) fn region<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let (facts, exits, point) = (self.facts.len(), self.exits, self.point);
        self.emit(Op::Begin);
        let outcome = body(self);
        self.emit(Op::End);
        self.facts.truncate(facts);
        (self.exits, self.point) = (exits, point);
        outcome
    }

    /// Leaves the region if `term` is empty. Returns false if it always is.
    pub(super) fn insist(&mut self, term: &Term) -> bool {
        let (loc, mask) = match *term {
            Term::Known(ref values) => return !values.is_empty(),
            Term::Part(loc, mask) => (loc, mask),
            Term::Test { of, yes, no } => (of, self.draft.masks.union(yes, no)),
        };
        if mask != MaskId::NONE && !self.knows_meets(loc, mask) {
            let guard = self.draft.guards.len() as u32;
            self.draft.guards.push(Guard { label: self.label, is_indexed: false });
            self.emit(Op::Require(loc, mask, guard));
            self.point = Point::Guard(guard);
            self.facts.push(Fact::Meets(loc, mask));
            self.exits += 1;
        }
        mask != MaskId::NONE
    }

    /// Records that `term` is not empty here.
    pub(super) fn assume(&mut self, term: &Term) {
        let (loc, mask) = match *term {
            Term::Known(_) => return,
            Term::Part(loc, mask) => (loc, mask),
            Term::Test { of, yes, no } => (of, self.draft.masks.union(yes, no)),
        };
        if !self.knows_meets(loc, mask) {
            self.facts.push(Fact::Meets(loc, mask));
        }
    }

    fn knows_meets(&self, loc: Loc, mask: MaskId) -> bool {
        let masks = &self.draft.masks;
        self.facts.iter().rev().take(FACTS_SEARCHED).any(
            |&fact| matches!(fact, Fact::Meets(known, inner) if known == loc && masks.is_within(inner, mask)),
        )
    }

    fn knows(&self, fact: Fact) -> bool {
        self.facts.iter().rev().take(FACTS_SEARCHED).any(|&known| known == fact)
    }

    pub(super) fn flow(&mut self, into: Loc, term: &Term) {
        match *term {
            Term::Known(ref values) if values.is_empty() => {}
            Term::Known(_) => {
                let from = self.place(term);
                self.emit(Op::Flow { into, from, mask: MaskId::ALL });
            }
            Term::Part(from, _) if from == into => {}
            Term::Part(from, mask) => self.emit(Op::Flow { into, from, mask }),
            Term::Test { of, yes, no } => {
                self.flow_if(&Term::Part(of, yes), into, &Term::one(TRUE));
                self.flow_if(&Term::Part(of, no), into, &Term::one(FALSE));
            }
        }
    }

    fn flow_if(&mut self, condition: &Term, into: Loc, term: &Term) {
        self.region(|emitter| {
            if emitter.insist(condition) {
                emitter.flow(into, term);
            }
        });
    }

    /// A location that holds exactly `term`.
    pub(super) fn place(&mut self, term: &Term) -> Loc {
        match term {
            Term::Known(values) => {
                for &value in values {
                    if let Value::Closure(lambda) = value {
                        self.procedure(lambda);
                    }
                }
                self.location(Location::Constant(values.clone()))
            }
            Term::Part(loc, MaskId::ALL) => *loc,
            _ => {
                let temporary = self.temporary();
                self.flow(temporary, term);
                temporary
            }
        }
    }

    /// A location that agrees with `term` on the values that `relevant` admits, if it may hold any.
    pub(super) fn place_for(&mut self, term: &Term, relevant: &Filter) -> Option<Loc> {
        let wanted = self.draft.masks.of(relevant);
        match (term, self.keep(term, relevant)) {
            (_, Term::Known(values)) if values.is_empty() => None,
            (&Term::Part(loc, mask), _) if self.draft.masks.is_within(wanted, mask) => Some(loc),
            (_, kept) => Some(self.place(&kept)),
        }
    }

    /// `#t` if `yes` admits a value of `term`, and `#f` if `no` does.
    pub(super) fn test(&mut self, term: &Term, yes: &Filter, no: &Filter) -> Term {
        let mut side = |filter| match self.keep(term, filter) {
            Term::Known(values) if values.is_empty() => MaskId::NONE,
            Term::Known(_) => MaskId::ALL,
            Term::Part(_, mask) => mask,
            Term::Test { yes, no, .. } => self.draft.masks.union(yes, no),
        };
        let (yes, no) = (side(yes), side(no));
        match *term {
            Term::Part(of, _) | Term::Test { of, .. } => Term::Test { of, yes, no },
            Term::Known(_) => {
                let answers = [(yes, TRUE), (no, FALSE)].into_iter();
                Term::Known(
                    answers
                        .filter(|&(mask, _)| mask == MaskId::ALL)
                        .map(|(_, value)| value)
                        .collect(),
                )
            }
        }
    }

    /// Adds an access, visits it, and returns its result.
    pub(super) fn visit_new(&mut self, action: Action, field: Option<Field>, inputs: Locs) -> Term {
        let access = self.access(action, field, inputs);
        self.visit(access)
    }

    fn access(&mut self, action: Action, field: Option<Field>, inputs: Locs) -> u32 {
        let result = self.temporary();
        self.draft.accesses.push(Access { action, field, inputs, result });
        self.draft.accesses.len() as u32 - 1
    }

    fn visit(&mut self, access: u32) -> Term {
        if !self.knows(Fact::Visited(access)) {
            self.emit(Op::Visit(access));
            self.facts.push(Fact::Visited(access));
        }
        Term::all(self.draft.accesses[access as usize].result)
    }

    fn visit_shared(&mut self, action: Action, field: Field, objects: Loc) -> Term {
        let shared = self.loads.get(&(action, field, objects)).copied();
        let access = shared.unwrap_or_else(|| self.access(action, Some(field), smallvec![objects]));
        self.loads.insert((action, field, objects), access);
        self.visit(access)
    }
}

/// The values that have `field`.
fn holders(field: Field) -> Filter {
    match field {
        Field::Record(record_type, _) => Filter::of_tags([Tag::Record(record_type)]),
        _ => Filter::of(field.owner().map_or(Kinds::NONE, Kinds::of)),
    }
}

impl Domain for Emitter<'_> {
    type Set = Term;

    fn atoms(&mut self, kinds: Kinds) -> Term {
        Term::Known(Value::atoms(kinds).collect())
    }

    fn unknown(&mut self) -> Term {
        self.draft.open = true;
        Term::Known(Value::unknown().collect())
    }

    fn allocated(&mut self) -> Term {
        Term::Known(self.site.map(Value::Object).into_iter().collect())
    }

    fn input(&mut self) -> Term {
        self.site
            .and_then(|site| self.draft.inputs.get(&site))
            .map_or(Term::EMPTY, |&loc| Term::all(loc))
    }

    fn union(&mut self, left: &Term, right: &Term) -> Term {
        match (left, right) {
            (Term::Known(left), Term::Known(right)) => {
                let mut values = [&left[..], &right[..]].concat();
                values.sort_unstable();
                values.dedup();
                Term::Known(values.into())
            }
            (term, empty) | (empty, term) if *empty == Term::EMPTY || term == empty => term.clone(),
            _ => {
                let sum = self.temporary();
                self.flow(sum, left);
                self.flow(sum, right);
                Term::all(sum)
            }
        }
    }

    fn keep(&mut self, set: &Term, filter: &Filter) -> Term {
        let program = self.program;
        match *set {
            _ if *filter == Filter::ANY => set.clone(),
            Term::Known(ref values) => Term::Known(
                values.iter().copied().filter(|&value| filter.admits(program, value)).collect(),
            ),
            Term::Part(loc, mask) => {
                let other = self.draft.masks.of(filter);
                match self.draft.masks.intersection(mask, other) {
                    MaskId::NONE => Term::EMPTY,
                    both => Term::Part(loc, both),
                }
            }
            Term::Test { of, yes, no } => {
                let side =
                    |mask, answer| if filter.admits(program, answer) { mask } else { MaskId::NONE };
                match (side(yes, TRUE), side(no, FALSE)) {
                    (MaskId::NONE, MaskId::NONE) => Term::EMPTY,
                    (yes, no) => Term::Test { of, yes, no },
                }
            }
        }
    }

    fn when(&mut self, set: &Term, filter: &Filter, then: &Term) -> Term {
        match self.keep(set, filter) {
            Term::Known(values) if values.is_empty() => Term::EMPTY,
            Term::Known(_) => then.clone(),
            _ if *then == Term::EMPTY => Term::EMPTY,
            Term::Part(loc, mask) if self.knows_meets(loc, mask) => then.clone(),
            condition => {
                let result = self.temporary();
                self.flow_if(&condition, result, then);
                Term::all(result)
            }
        }
    }

    fn load(&mut self, objects: &Term, field: Field) -> Term {
        let objects = self.place_for(objects, &holders(field));
        objects.map_or(Term::EMPTY, |objects| self.visit_shared(Action::Load, field, objects))
    }

    fn tails(&mut self, lists: &Term) -> Term {
        if self.keep(lists, &holders(Field::Cdr)) == Term::EMPTY {
            return lists.clone();
        }
        let lists = self.place(lists);
        self.visit_shared(Action::Tails, Field::Cdr, lists)
    }

    fn store(&mut self, objects: &Term, field: Field, values: &Term) {
        if *values == Term::EMPTY {
            return;
        }
        // Nothing sees an object before it is made, so its constant fields can be filled at the start.
        if let (Some(site), Term::Known(values), true) = (self.site, values, self.sole_maker) {
            self.draft.data.push(Cell { site, field, values: values.to_vec() });
        } else if let Some(objects) = self.place_for(objects, &holders(field)) {
            let values = self.place(values);
            self.visit_new(Action::Store, Some(field), smallvec![objects, values]);
        }
    }

    fn escape(&mut self, values: &Term) {
        self.draft.open = true;
        self.flow(self.draft.escaped, values);
    }

    fn fail(&mut self) {
        if self.program.failure.is_some() && !self.knows(Fact::Failed) {
            self.flow(self.draft.failed, &Term::one(TRUE));
            self.facts.push(Fact::Failed);
        }
    }

    fn fail_if(&mut self, set: &Term, filter: &Filter) {
        if self.program.failure.is_some() && !self.knows(Fact::Failed) {
            let offenders = self.keep(set, filter);
            self.flow_if(&offenders, self.draft.failed, &Term::one(TRUE));
        }
    }

    fn require(&mut self, set: &Term, filter: &Filter) -> bool {
        let kept = self.keep(set, filter);
        self.insist(&kept)
    }
}
