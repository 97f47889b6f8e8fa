//! Watches a run, and notes the abstraction of each value that it sees.

mod quoted;
mod recording;

pub use recording::Recording;

use super::runtime::Runtime;
use super::value::Value;
use oaam_core::{Kind, Kinds, Label, LambdaId, LiteralId, SiteId, Value as Abstract, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

/// A set of expressions that will all return the same value, because each is in tail position in
/// the one before. It is a position in [`Recorder::chains`], and the default is the empty set.
///
/// A frame for each would serve too, but then a loop would not run in bounded memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Waiting(pub u32);

#[derive(Debug)]
pub(super) struct Recorder {
    /// By label: whether its evaluation has started.
    reached: Vec<bool>,
    /// What expressions have returned.
    labels: FxHashSet<(Label, Abstract)>,
    /// What variables have held.
    variables: FxHashSet<(VarId, Abstract)>,
    /// The nodes that have failed, each with the message of its first failure.
    failures: FxHashMap<Label, String>,
    /// The sites that may stand for a quoted or read object, by the site that it carries.
    aliases: FxHashMap<SiteId, Vec<SiteId>>,
    /// The literals by identity. That does not find all strings and numbers, which follow.
    literals: FxHashMap<Value, LiteralId>,
    strings: FxHashMap<String, LiteralId>,
    numbers: Vec<LiteralId>,
    /// Each set but the empty one, as a member and the rest.
    chains: Vec<(Label, Waiting)>,
    /// What comes of adding a label to a set.
    extensions: FxHashMap<(Label, Waiting), Waiting>,
    /// The values that have been noted for all members of a set.
    noted: FxHashSet<(Waiting, Abstract)>,
}

impl Recorder {
    pub fn new(runtime: &mut Runtime) -> Recorder {
        let program = runtime.program;
        let aliases = quoted::aliases(runtime);
        let literals = || runtime.literals.iter().copied().zip((0..).map(LiteralId));
        let of_kind = |kind| literals().filter(move |(value, _)| value.kind() == kind);
        Recorder {
            reached: vec![false; program.nodes.len()],
            labels: FxHashSet::default(),
            variables: FxHashSet::default(),
            failures: FxHashMap::default(),
            aliases,
            literals: literals().collect(),
            strings: of_kind(Kind::String)
                .map(|(text, id)| (runtime.heap.text(text), id))
                .collect(),
            numbers: of_kind(Kind::Number).map(|(_, id)| id).collect(),
            chains: vec![Default::default()],
            extensions: FxHashMap::default(),
            noted: FxHashSet::default(),
        }
    }

    /// Notes that `label` starts in tail position of `waiting`, and adds it to them.
    pub fn reach(&mut self, label: Label, waiting: Waiting) -> Waiting {
        self.reached[label.index()] = true;
        let chains = &mut self.chains;
        *self.extensions.entry((label, waiting)).or_insert_with(|| {
            if members(chains, waiting).any(|(member, _)| member == label) {
                return waiting;
            }
            chains.push((label, waiting));
            Waiting(chains.len() as u32 - 1)
        })
    }

    pub fn returned(&mut self, runtime: &Runtime, waiting: Waiting, value: Value) {
        let value = self.abstraction(runtime, value);
        let unnoted =
            members(&self.chains, waiting).take_while(|&(_, set)| self.noted.insert((set, value)));
        self.labels.extend(unnoted.map(|(label, _)| (label, value)));
    }

    pub fn bound(&mut self, runtime: &Runtime, var: VarId, value: Value) {
        self.variables.insert((var, self.abstraction(runtime, value)));
    }

    pub fn failed(&mut self, label: Label, message: &str) {
        self.failures.entry(label).or_insert_with(|| message.to_owned());
    }

    /// The most precise abstract value that stands for `value`.
    fn abstraction(&self, runtime: &Runtime, value: Value) -> Abstract {
        let heap = &runtime.heap;
        let literal = match value {
            Value::Pair(_) => return Abstract::Object(heap.pair(value).site),
            Value::Closure(_) => return Abstract::Closure(LambdaId(heap.compound(value).maker)),
            _ if Kinds::OBJECTS.contains(value.kind()) => {
                return Abstract::Object(SiteId(heap.compound(value).maker));
            }
            Value::Number(_) => self.equal_literal(runtime, value),
            Value::Flonum(float) if float.get().is_nan() => self.equal_literal(runtime, value),
            Value::String(_) if heap.is_literal(value) => self.strings.get(&heap.text(value)),
            _ => self.literals.get(&value),
        };
        literal.map_or(Abstract::Atom(value.kind()), |&literal| Abstract::Literal(literal))
    }

    fn equal_literal(&self, runtime: &Runtime, number: Value) -> Option<&LiteralId> {
        self.numbers
            .iter()
            .find(|literal| runtime.is_eqv(runtime.literals[literal.index()], number))
    }
}

/// Each member of `set`, with the set that it heads.
fn members(chains: &[(Label, Waiting)], set: Waiting) -> impl Iterator<Item = (Label, Waiting)> {
    let sets = std::iter::successors(Some(set), |set| Some(chains[set.0 as usize].1));
    sets.take_while(|&set| set != Waiting::default()).map(|set| (chains[set.0 as usize].0, set))
}
