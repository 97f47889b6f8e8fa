//! Decides which numbers, characters, strings, symbols and keywords flow as themselves.
//!
//! No engine widens, so every literal that flows makes sets larger. Where there are many, they are
//! data rather than tags, and stand as the top of their kind.

use super::builder::{At, Builder};
use oaam_core::*;
use oaam_reader::write;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most distinct numbers, characters or strings that flow from one top-level form.
const MOST_IN_FORM: usize = 16;
/// The most distinct symbols that flow from one quoted datum.
pub(super) const MOST_SYMBOLS_IN_DATUM: usize = 32;
/// The most literals of one kind in a program. Later ones flow as the top.
const MOST_IN_PROGRAM: usize = 2048;

#[derive(Default)]
pub(super) struct Literals {
    ids: FxHashMap<(Kind, String), LiteralId>,
    counts: FxHashMap<Kind, usize>,
    /// The constants that lowering itself has added.
    added: FxHashMap<(Kind, String), ConstantId>,
    /// The compound data whose literals have been counted.
    counted: FxHashSet<ConstantId>,
    /// The kinds of which the present top-level form has too many.
    pub crowded: Kinds,
}

/// How a value is compared with a constant.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sameness {
    /// `eq?`, which is reliable for no numbers but small integers.
    Identical,
    /// `eqv?`, or `equal?`, which is the same for the constants that a filter can name.
    Equivalent,
}

impl Sameness {
    /// That of an equivalence predicate, or of one of the `member` procedures.
    pub fn of(name: &str) -> Sameness {
        if matches!(name, "eq?" | "memq") { Sameness::Identical } else { Sameness::Equivalent }
    }
}

pub(super) fn kind_of(constant: &Constant) -> Kind {
    match constant {
        Constant::Boolean(true) => Kind::True,
        Constant::Boolean(false) => Kind::False,
        Constant::Null => Kind::Null,
        Constant::Void => Kind::Void,
        Constant::Eof => Kind::Eof,
        Constant::Number(_) => Kind::Number,
        Constant::Char(_) => Kind::Char,
        Constant::String(_) => Kind::String,
        Constant::Symbol(_) => Kind::Symbol,
        Constant::Keyword(_) => Kind::Keyword,
        Constant::Bytevector(_) => Kind::Bytevector,
        Constant::List(..) => Kind::Pair,
        Constant::Vector(_) => Kind::Vector,
    }
}

/// As `write` prints it, if it is of a kind that has literals.
pub(super) fn written(constant: &Constant) -> Option<String> {
    match constant {
        Constant::Number(text) => Some(text.clone()),
        Constant::Char(c) => Some(write::char(*c)),
        Constant::String(text) => Some(write::string(text)),
        Constant::Symbol(name) => Some(write::symbol(name)),
        Constant::Keyword(name) => Some(write::keyword(name)),
        _ => None,
    }
}

impl Builder {
    /// Starts on a top-level form that holds `constants`.
    pub fn enter_form(&mut self, constants: &[ConstantId]) {
        let mut distinct: FxHashMap<Kind, FxHashSet<String>> = FxHashMap::default();
        let (mut pending, mut crowded) = (constants.to_vec(), Kinds::NONE);
        while let Some(id) = pending.pop() {
            match &self.program[id] {
                Constant::List(..) | Constant::Vector(_) if !self.literals.counted.insert(id) => {}
                Constant::List(items, tail) => pending.extend(items.iter().chain([tail])),
                Constant::Vector(items) => pending.extend(items),
                atom @ (Constant::Number(_) | Constant::Char(_) | Constant::String(_))
                    if !crowded.contains(kind_of(atom)) =>
                {
                    let seen = distinct.entry(kind_of(atom)).or_default();
                    seen.extend(written(atom));
                    if seen.len() > MOST_IN_FORM {
                        crowded = crowded | Kinds::of(kind_of(atom));
                    }
                }
                _ => {}
            }
        }
        self.literals.crowded = crowded;
    }

    /// The abstraction of a constant that holds no other: its kind's top if that is in `tops`.
    pub fn atom_value(&mut self, id: ConstantId, tops: Kinds) -> Value {
        let kind = kind_of(&self.program[id]);
        let flows = Some(&self.program[id]).filter(|_| !tops.contains(kind));
        let Some(text) = flows.and_then(written) else { return Value::Atom(kind) };
        let key = (kind, text);
        let is_full = self.literals.counts.get(&kind).is_some_and(|&n| n >= MOST_IN_PROGRAM);
        if is_full && !self.literals.ids.contains_key(&key) {
            return Value::Atom(kind);
        }
        Value::Literal(self.literal(key, id))
    }

    fn literal(&mut self, key: (Kind, String), constant: ConstantId) -> LiteralId {
        *self.literals.ids.entry(key).or_insert_with_key(|(kind, written)| {
            *self.literals.counts.entry(*kind).or_default() += 1;
            self.program.literals.push(Literal { kind: *kind, written: written.clone(), constant });
            LiteralId::new(self.program.literals.len() - 1)
        })
    }

    pub fn add_constant(&mut self, constant: Constant) -> ConstantId {
        self.program.constants.push(constant);
        ConstantId::new(self.program.constants.len() - 1)
    }

    /// The id of a constant that holds no other, and that the user did not write.
    pub fn atom_constant(&mut self, constant: Constant) -> ConstantId {
        let key = (kind_of(&constant), written(&constant).unwrap_or_default());
        if let Some(&id) = self.literals.added.get(&key) {
            return id;
        }
        let id = self.add_constant(constant);
        self.literals.added.insert(key, id);
        id
    }

    /// A node for such a constant, which flows as its kind's top.
    pub fn atom(&mut self, constant: Constant, at: At) -> Label {
        let value = Value::Atom(kind_of(&constant));
        let constant = self.atom_constant(constant);
        self.node(Expr::Const { value, constant }, at)
    }

    /// Exactly the values that are the same as one of `constants`, if a filter can say so.
    pub fn same_as(&mut self, constants: &[ConstantId], sameness: Sameness) -> Option<Filter> {
        let has_identity = |constant: &Constant| match constant {
            Constant::Boolean(_) | Constant::Null | Constant::Char(_) => true,
            Constant::Symbol(_) | Constant::Keyword(_) => true,
            Constant::Number(text) if sameness == Sameness::Identical => {
                text.parse::<i32>().is_ok_and(|n| n.unsigned_abs() < 1 << 28)
            }
            Constant::Number(text) => !text.contains("nan"),
            _ => false,
        };
        if !constants.iter().all(|&id| has_identity(&self.program[id])) {
            return None;
        }
        let (mut kinds, mut tags) = (Kinds::NONE, Vec::new());
        for &id in constants {
            let kind = kind_of(&self.program[id]);
            match written(&self.program[id]) {
                Some(text) => tags.push(Tag::Literal(kind, self.literal((kind, text), id))),
                None => kinds = kinds | Kinds::of(kind),
            }
        }
        Some(Filter::of(kinds).union(&Filter::of_tags(tags)))
    }

    /// Exactly the values that a `member` procedure finds in the constant `list`, likewise.
    pub fn members_of(&mut self, list: ConstantId, sameness: Sameness) -> Option<Filter> {
        match &self.program[list] {
            Constant::List(items, tail) if self.program[*tail] == Constant::Null => {
                self.same_as(&items.clone(), sameness)
            }
            _ => None,
        }
    }
}
