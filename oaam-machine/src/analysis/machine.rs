//! The abstract machine: what it is made of, and one step of it.

use super::address::{Address, Addresses, Owner};
use super::context::{Context, Contexts, Env};
use super::observer::Observer;
use super::state::{Flow, Kont, State, Waiting};
use super::store::Store;
use super::values::{Datum, Values};
use super::{Interner, bytes_of};
use oaam_core::transfer::call::Arguments;
use oaam_core::{Cell, Expr, Field, FilterId, Label, Program, SetId, SiteId, Value, VarId};
use oaam_evaluator::rules::{self, Code};
use rustc_hash::FxHashMap;

/// The paper's changes to the transition relation.
#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    pub k: usize,
    /// Operands wait at an address of their own, and not in the continuation.
    pub stored_operands: bool,
    /// A set of values goes on as one state, until something needs its members.
    pub lazy: bool,
    /// `ev` states are not made, but run on the spot as closures.
    pub compiled: bool,
}

/// The transition relation of uniform k-CFA over a store of type `S`. It steps one state at a time;
/// which state comes next is up to [`fixpoint`](super::fixpoint).
///
/// Addresses, contexts, values and frames are interned and never dropped, so a [`State`] is a few
/// numbers that stay valid for the whole run. `reached` and `results` only grow, and hold the join
/// over all the steps so far.
pub(super) struct AbstractMachine<'p, S: Store> {
    pub program: &'p Program,
    pub style: Style,
    pub store: S,
    pub addresses: Addresses,
    pub contexts: Contexts,
    pub values: Values<'p>,
    pub frames: Interner<Waiting>,
    /// Operands in continuations, each with the continuation under it.
    pub operands: Interner<(SetId, Kont)>,
    /// The body of each continuation variable's `LetCc`.
    pub captured: FxHashMap<VarId, Label>,
    /// By label: whether its evaluation has started.
    pub reached: Vec<bool>,
    /// By label: what it has made or fetched, or has been returned to it.
    pub results: Vec<SetId>,
    /// What the last step led to.
    pub successors: Vec<(State, S::Version)>,
    /// The arguments of the application that is being stepped.
    pub arguments: Arguments<SetId>,
    /// Compiled expressions that this step still has to run. They may nest too deep to recurse.
    pub corridor: Vec<(Label, Env, Kont)>,
    pub observer: Option<&'p mut dyn Observer>,
}

impl<'p, S: Store + 'p> AbstractMachine<'p, S> {
    pub fn new(program: &'p Program, seeds: &[Cell], style: Style) -> Self {
        let (mut addresses, mut values) = (Addresses::new(program), Values::new(program));
        let mut heap = Vec::new();
        for Cell { site, field, values: content } in program.data.iter().chain(seeds) {
            if *field == Field::Input || field.belongs_to(program, *site) {
                let content = values.of(content.iter().map(|&value| datum(&mut addresses, value)));
                heap.push((
                    addresses.of(Owner::Object(*site), Context::EMPTY).field(*field),
                    content,
                ));
            }
        }
        let captured = program.nodes.iter().filter_map(|node| match node.expr {
            Expr::LetCc { var, body } => Some((var, body)),
            _ => None,
        });
        AbstractMachine {
            program,
            style,
            store: S::new(addresses.count(), &heap, &mut values.sets),
            addresses,
            contexts: Contexts::new(program, style.k),
            values,
            frames: Interner::default(),
            operands: Interner::default(),
            captured: captured.collect(),
            reached: vec![false; program.nodes.len()],
            results: vec![SetId::EMPTY; program.nodes.len()],
            successors: Vec::new(),
            arguments: Arguments { fixed: Vec::new(), more: None },
            corridor: Vec::new(),
            observer: None,
        }
    }

    /// The first state. No frame ever waits at its continuation, which is the paper's `halt`.
    pub fn inject(&mut self) -> State {
        let root = self.program.root;
        self.reached[root.index()] = true;
        State::Eval(root, Env::TOP, Kont::at(self.expression(root, Env::TOP)))
    }

    /// Every expression's closure, by label, if this machine compiles.
    pub fn compile(&self) -> Vec<Code<'p, Self>> {
        let count = if self.style.compiled { self.program.nodes.len() } else { 0 };
        (0..count).map(|label| rules::compile(self.program, Label::new(label))).collect()
    }

    /// Leaves the successors of `state` in [`AbstractMachine::successors`].
    #[inline]
    pub fn step(&mut self, state: State, code: &[Code<'p, Self>]) {
        self.successors.clear();
        if self.observer.as_mut().is_some_and(|observer| !observer.allows(state)) {
            return;
        }
        match state {
            State::Eval(label, env, k) if self.style.compiled => {
                self.corridor.push((label, env, k))
            }
            State::Eval(label, env, k) => rules::eval(self, label, env, k),
            State::Apply(label, env, k) => rules::apply(self, label, env, k),
            State::Continue(k, value) => self.resume(value, k),
            State::ContinueResult(k) => self.resume(self.store.get(k.address().values()), k),
            State::ContinueVariable(k, at, address) => {
                let Expr::Ref { filter, .. } = self.program[at].expr else {
                    unreachable!("only a reference delays a variable")
                };
                let forced = self.read(address, filter);
                self.note(at, forced);
                self.resume(forced, k);
            }
            State::Raise(_, context, raised) => self.raise(context, raised),
            State::Unknown => self.run_unknown_code(),
        }
        while let Some((label, env, k)) = self.corridor.pop() {
            code[label.index()](self, env, k);
        }
    }

    fn resume(&mut self, set: SetId, k: Kont) {
        if !set.is_empty() {
            rules::resume(self, Flow::AnyOf(set), k);
        }
    }

    /// Adds a successor.
    #[inline]
    pub fn emit(&mut self, state: State) {
        if let Some(observer) = &mut self.observer {
            observer.emit(state);
        }
        self.successors.push((state, self.store.version()));
    }

    /// Continues `k` with any value of `set`: in a state for each, or lazily in one for all.
    #[inline]
    pub fn fan_out(&mut self, set: SetId, k: Kont) {
        if self.style.lazy {
            self.join(k.address().values(), set);
            return self.emit(State::ContinueResult(k));
        }
        for position in self.values.sets.positions(set) {
            let value = self.values.sets.singleton(self.values.sets.member(position));
            self.emit(State::Continue(k, value));
        }
    }

    /// Takes one of several alternatives. Where each state has its own store, what it writes is
    /// kept from the others.
    #[inline]
    pub fn alternative(&mut self, take: impl FnOnce(&mut Self)) {
        let version = self.store.version();
        take(self);
        self.store.rewind(version);
    }

    /// `σ ⊔ [address ↦ set]`.
    #[inline]
    pub fn join(&mut self, address: Address, set: SetId) {
        self.store.join(address, set, &mut self.values.sets);
    }

    /// The values of the variable at `address` that `filter` admits.
    #[inline]
    pub fn read(&mut self, address: Address, filter: FilterId) -> SetId {
        let set = self.store.get(address);
        if filter == FilterId::ANY { set } else { self.values.keep(set, &self.program[filter]) }
    }

    /// Makes `waiting` one of the frames at `address`.
    #[inline]
    pub fn wait(&mut self, address: Address, waiting: Waiting) -> Kont {
        let number = self.frames.get_index_of(&waiting);
        let number = number.unwrap_or_else(|| self.frames.insert_full(waiting).0);
        if let Some(observer) = &mut self.observer {
            observer.push(waiting);
        }
        let frame = self.values.sets.singleton(number);
        self.join(address, frame);
        Kont::at(address)
    }

    /// Records that `at` returns `set`.
    #[inline]
    pub fn note(&mut self, at: Label, set: SetId) {
        let results = &mut self.results[at.index()];
        *results = self.values.sets.union(*results, set);
    }

    /// The address of the frames that wait for `label`.
    #[inline]
    pub fn expression(&mut self, label: Label, env: Env) -> Address {
        self.addresses.of(Owner::Expression(label), self.contexts.now(env))
    }

    /// `ρ(var)`.
    #[inline]
    pub fn variable(&mut self, var: VarId, env: Env) -> Address {
        self.addresses.of(Owner::Variable(var), self.contexts.of_variable(var, env))
    }

    /// `ρ(var)` for a continuation's variable, which is where its `LetCc` waits.
    pub fn continuation(&mut self, var: VarId, env: Env) -> Option<Address> {
        let body = Owner::Expression(*self.captured.get(&var)?);
        Some(self.addresses.of(body, self.contexts.of_variable(var, env)))
    }

    /// The set of the object that `site` makes in `context`.
    pub fn object(&mut self, site: SiteId, context: Context) -> SetId {
        self.values.only(Datum::Object(site, self.addresses.of(Owner::Object(site), context)))
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        let tables = self.addresses.bytes() + self.contexts.bytes() + self.values.bytes();
        let observer = self.observer.as_ref().map_or(0, |observer| observer.bytes());
        tables + observer + self.store.bytes() + bytes_of(&self.frames) + bytes_of(&self.operands)
    }
}

/// A constant, or a value of the initial heap.
pub(super) fn datum(addresses: &mut Addresses, value: Value) -> Datum {
    match value {
        Value::Closure(lambda) => Datum::Closure(lambda, Env::TOP),
        Value::Object(site) => {
            Datum::Object(site, addresses.of(Owner::Object(site), Context::EMPTY))
        }
        _ => Datum::Plain(value),
    }
}
