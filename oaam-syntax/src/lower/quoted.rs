//! Gives quoted pairs and vectors their sites, and the heap its first contents.
//!
//! A small datum has a site for each pair and vector. In a large one, parts that are reached by the
//! same path share a site, which keeps apart the columns of a table; long lists and deep parts share
//! more. Pairs whose car is a symbol share only with each other, so quoted code keeps its operators
//! apart from its operands. A datum keeps its sites wherever else it occurs, so sharing and cycles are sound.

use super::builder::{At, Builder};
use super::literals::MOST_SYMBOLS_IN_DATUM;
use oaam_core::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// The most pairs and vectors of a small datum.
const SMALL: usize = 24;
/// In a large datum: the longest list whose positions are told apart,
const SHORT_LIST: usize = 6;
/// how many levels of nesting are,
const LEVELS: usize = 2;
/// and the number of sites after which nothing more is.
const MOST_SITES: usize = 12;

/// The sites of the compound data that have been laid out.
#[derive(Default)]
pub(super) struct Quoted(FxHashMap<ConstantId, SiteId>);

impl Builder {
    /// A node for one of the user's constants.
    pub fn quote(&mut self, constant: ConstantId, at: At) -> Label {
        let value = match self.program[constant] {
            Constant::List(..) | Constant::Vector(_) => {
                SiteAssignment::of(self, constant, at.place)
            }
            _ => self.atom_value(constant, self.literals.crowded),
        };
        self.node(Expr::Const { value, constant }, at)
    }

    /// The number of pairs and vectors in `datum` that have no site yet, and of distinct symbols.
    fn measure(&self, datum: ConstantId) -> (usize, usize) {
        let (mut pending, mut objects) = (vec![datum], 0);
        let (mut seen, mut symbols) = (FxHashSet::default(), FxHashSet::default());
        while let Some(id) = pending.pop() {
            match &self.program[id] {
                Constant::List(..) | Constant::Vector(_)
                    if self.quoted.0.contains_key(&id) || !seen.insert(id) => {}
                Constant::List(items, tail) => {
                    objects += items.len();
                    pending.extend(items.iter().chain([tail]));
                }
                Constant::Vector(items) => {
                    objects += 1;
                    pending.extend(items);
                }
                Constant::Symbol(name) => drop(symbols.insert(name)),
                _ => {}
            }
        }
        (objects, symbols.len())
    }
}

/// The field that leads to a part of a datum.
type Path = Option<(SiteId, Field)>;

/// Objects that differ in this never share a site.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sort {
    Pair { starts_with_symbol: bool },
    Vector,
}

/// Hands out the sites of one quoted datum, and gathers what their fields hold at the start.
struct SiteAssignment<'a> {
    out: &'a mut Builder,
    place: Option<Place>,
    is_small: bool,
    /// The kinds whose literals do not flow.
    tops: Kinds,
    sites: FxHashMap<(Path, Sort), SiteId>,
    contents: Vec<(SiteId, Field, Value)>,
    /// Data that have a site but no contents yet, with their level. Shallow ones come first.
    pending: VecDeque<(ConstantId, SiteId, usize)>,
}

impl SiteAssignment<'_> {
    fn of(out: &mut Builder, datum: ConstantId, place: Option<Place>) -> Value {
        let (objects, symbols) = out.measure(datum);
        let many_symbols =
            if symbols > MOST_SYMBOLS_IN_DATUM { Kinds::SYMBOL } else { Kinds::NONE };
        let mut assignment = SiteAssignment {
            place,
            is_small: objects <= SMALL,
            tops: out.literals.crowded | many_symbols,
            sites: FxHashMap::default(),
            contents: Vec::new(),
            pending: VecDeque::new(),
            out,
        };
        let value = assignment.value(datum, None, 0);
        while let Some((id, site, level)) = assignment.pending.pop_front() {
            match assignment.out.program[id].clone() {
                Constant::List(items, tail) => assignment.list(&items, tail, site, level),
                Constant::Vector(items) => assignment.vector(&items, site, level),
                _ => unreachable!("only lists and vectors have sites"),
            }
        }
        let mut contents = assignment.contents;
        contents.sort_unstable();
        contents.dedup();
        for same in contents.chunk_by(|one, next| (one.0, one.1) == (next.0, next.1)) {
            let ((site, field, _), values) = (same[0], same.iter().map(|it| it.2).collect());
            out.program.data.push(Cell { site, field, values });
        }
        value
    }

    fn value(&mut self, id: ConstantId, path: Path, level: usize) -> Value {
        let sort = match &self.out.program[id] {
            Constant::List(items, _) => self.pair_of(items[0]),
            Constant::Vector(_) => Sort::Vector,
            _ => return self.out.atom_value(id, self.tops),
        };
        if let Some(&site) = self.out.quoted.0.get(&id) {
            return Value::Object(site);
        }
        let site = self.site(sort, path, level);
        self.out.quoted.0.insert(id, site);
        self.pending.push_back((id, site, level));
        Value::Object(site)
    }

    fn pair_of(&self, car: ConstantId) -> Sort {
        Sort::Pair { starts_with_symbol: matches!(self.out.program[car], Constant::Symbol(_)) }
    }

    fn site(&mut self, sort: Sort, path: Path, level: usize) -> SiteId {
        let kind = if sort == Sort::Vector { Kind::Vector } else { Kind::Pair };
        if self.is_small || path.is_none() {
            return self.out.site(kind, self.place);
        }
        if let Some(&site) = self.sites.get(&(path, sort)) {
            return site;
        }
        let path = path.filter(|_| level < LEVELS && self.sites.len() < MOST_SITES);
        *self.sites.entry((path, sort)).or_insert_with(|| self.out.site(kind, self.place))
    }

    fn list(&mut self, items: &[ConstantId], tail: ConstantId, mut site: SiteId, level: usize) {
        let apart = self.is_small || items.len() <= SHORT_LIST;
        for (position, &item) in items.iter().enumerate() {
            let first = self.value(item, Some((site, Field::Car)), level + 1);
            self.add(site, Field::Car, first);
            if let Some(&following) = items.get(position + 1) {
                let sort = self.pair_of(following);
                let is_alike = !apart && sort == self.pair_of(item);
                let path = Some((site, Field::Cdr));
                let next = if is_alike { site } else { self.site(sort, path, level) };
                self.add(site, Field::Cdr, Value::Object(next));
                site = next;
            }
        }
        let rest = self.value(tail, Some((site, Field::Cdr)), level);
        self.add(site, Field::Cdr, rest);
    }

    fn vector(&mut self, items: &[ConstantId], site: SiteId, level: usize) {
        let path = Some((site, Field::Elements));
        let values: Vec<Value> =
            items.iter().map(|&item| self.value(item, path, level + 1)).collect();
        let is_uniform = values.windows(2).all(|two| two[0] == two[1]);
        for (position, value) in values.into_iter().enumerate() {
            self.add(site, Field::Elements, value);
            if is_uniform {
                self.add(site, Field::AnySlot, value);
            } else if position < usize::from(Field::SLOTS) {
                self.add(site, Field::Slot(position as u8), value);
            }
        }
    }

    fn add(&mut self, site: SiteId, field: Field, value: Value) {
        self.contents.push((site, field, value));
    }
}
