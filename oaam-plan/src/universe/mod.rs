//! Splits the values into universes.
//!
//! Steensgaard's unification finds classes of locations between which a value might move. A class
//! needs bits only for the values that enter it, so sets stay narrow, and independent parts of a
//! program do not widen each other. This decides no flow: it ignores direction, tests and
//! reachability.

mod constraints;
mod unify;

use crate::draft::{Draft, Loc, Mask};
use constraints::Unified;
use oaam_core::{Field, Kind, Program, RecordTypeId, SiteId, Tag, Value};
use oaam_runtime::{Pattern, Repr, base};
use std::ops::Range;
use unify::{Class, Part};

/// Orders a universe so that each kind and each record type is one run of members. From the highest
/// bits down it has the kind, the record type and the value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key(u64);

impl Key {
    fn new(kind: Kind, record_type: Option<RecordTypeId>, code: u32) -> Key {
        let record_type = record_type.map_or(0, |id| id.index() as u64 + 1);
        Key((kind as u64) << 58 | record_type << 32 | u64::from(code))
    }

    fn value(self) -> Value {
        Value::decode(self.0 as u32)
    }
}

/// The numbering of values within each class of locations.
///
/// Every value that can reach a location is a member of its universe, and an object or a closure is
/// a member of only one. A class gets its number when it is first asked for.
pub(crate) struct Universes<'a> {
    program: &'a Program,
    unified: Unified,
    /// Whether all classes are one universe, and whether that is interned whatever its size.
    single: Option<bool>,
    /// By the root of a class.
    numbers: Vec<Option<u32>>,
    /// By universe: the root of its class.
    roots: Vec<Class>,
    /// By universe: its members after the base ones, sorted.
    members: Vec<Vec<Key>>,
}

impl<'a> Universes<'a> {
    pub(crate) fn new(program: &'a Program, draft: &Draft) -> Self {
        Universes::with(program, draft, None)
    }

    pub(crate) fn single(program: &'a Program, draft: &Draft, interned: bool) -> Self {
        Universes::with(program, draft, Some(interned))
    }

    fn with(program: &'a Program, draft: &Draft, single: Option<bool>) -> Self {
        let (unified, entering) = constraints::unify(program, draft);
        let (numbers, roots, members) = (vec![None; draft.locations.len()], Vec::new(), Vec::new());
        let mut universes = Universes { program, unified, single, numbers, roots, members };
        for (class, value) in entering {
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
        self.number(self.unified.site_class(site))
    }

    /// The universe of a field of the objects of `universe`, or of what its procedures return.
    pub(crate) fn of_contents(&mut self, universe: u32, field: Option<Field>) -> u32 {
        let part = field.map_or(Part::Return, Part::Field);
        let class = self.unified.classes.part(self.roots[universe as usize], part);
        self.number(class)
    }

    /// How many members a universe has.
    pub(crate) fn size(&self, universe: u32) -> u32 {
        base::COUNT + self.members[universe as usize].len() as u32
    }

    pub(crate) fn repr(&self, universe: u32) -> Repr {
        if self.single == Some(true) { Repr::Interned } else { Repr::for_size(self.size(universe)) }
    }

    /// Whether a set of the universe may hold the opaque object.
    pub(crate) fn is_open(&self, universe: u32) -> bool {
        self.single.is_some() || self.unified.open.contains(&self.roots[universe as usize])
    }

    pub(crate) fn value(&self, universe: u32, member: u32) -> Value {
        self.members[universe as usize][(member - base::COUNT) as usize].value()
    }

    /// Appends each universe's members after the base ones to `values`, and says where they are.
    pub(crate) fn list(&self, values: &mut Vec<Value>) -> Vec<Range<u32>> {
        let list = |keys: &Vec<Key>| {
            values.extend(keys.iter().map(|key| key.value()));
            (values.len() - keys.len()) as u32..values.len() as u32
        };
        self.members.iter().map(list).collect()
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
        let first = Key::new(kind, record_type, 0);
        let length = if record_type.is_some() { 1 << 32 } else { 1 << 58 };
        let [start, end] =
            [first.0, first.0 + length].map(|it| keys.partition_point(|key| key.0 < it));
        base::COUNT + start as u32..base::COUNT + end as u32
    }

    pub(crate) fn constant(&self, universe: u32, values: &[Value]) -> Pattern {
        let members = values.iter().filter_map(|&value| self.member(universe, value));
        if values.len() == 1 {
            return Pattern::of_sorted(members);
        }
        let mut members: Vec<u32> = members.collect();
        members.sort_unstable();
        Pattern::of_sorted(members)
    }

    /// The same as a word, if a head holds all of it.
    pub(crate) fn constant_word(&self, universe: u32, values: &[Value]) -> Option<u64> {
        let mut members = values.iter().filter_map(|&value| self.member(universe, value));
        let in_head = self.repr(universe).in_head();
        members.try_fold(0, |word, member| (member < in_head).then(|| word | 1 << member))
    }

    pub(crate) fn mask(&self, universe: u32, mask: &Mask) -> Pattern {
        let bases = oaam_runtime::members_of(mask.base).map(|member| member..member + 1);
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
        Pattern::of_toggles(bases.chain(kinds).filter(|run| !run.is_empty()).chain(exceptions))
    }

    fn key(&self, value: Value) -> Option<Key> {
        let record_type = match value {
            Value::Atom(_) | Value::Opaque => return None,
            Value::Object(site) => self.program[site].record_type,
            _ => None,
        };
        Some(Key::new(value.kind(self.program)?, record_type, value.encode()))
    }

    fn number(&mut self, class: Class) -> u32 {
        let root = if self.single.is_some() { 0 } else { self.unified.classes.find(class) };
        self.numbers.resize(self.numbers.len().max(root as usize + 1), None);
        *self.numbers[root as usize].get_or_insert_with(|| {
            self.roots.push(root);
            self.members.push(Vec::new());
            self.members.len() as u32 - 1
        })
    }
}
