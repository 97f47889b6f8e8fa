//! Abstract garbage collection: a state's store keeps only the addresses that the state can reach.
//! An address that is used again then starts empty, and old values do not mix with the new.

use super::address::{Address, Owner};
use super::context::{Context, Env, binders};
use super::machine::AbstractMachine;
use super::state::{Kont, State, Waiting};
use super::store::{PerState, Snapshot};
use super::values::Datum;
use oaam_core::{Expr, Label, LambdaId, Program, SetId, VarId};
use oaam_evaluator::rules;
use rustc_hash::{FxHashMap, FxHashSet};

/// Code that has yet to run.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Code {
    Expression(Label),
    /// The children of an expression that has begun, from this position on.
    Rest(Label, usize),
    Procedure(LambdaId),
}

/// Something reachable whose own references have not been followed yet.
enum Reference {
    Frames(Address),
    Values(Address),
    Set(SetId),
    Kont(Kont),
    Code(Code, Env),
}

pub(super) struct Collector {
    /// The fields of quoted data and of inputs, which the program's text keeps alive.
    permanent: FxHashSet<Address>,
    free: FxHashMap<Code, Vec<VarId>>,
    free_count: usize,
    live: FxHashSet<Address>,
    followed: FxHashSet<Datum>,
    pending: Vec<Reference>,
}

impl Collector {
    pub fn new(machine: &mut AbstractMachine<'_, PerState>) -> Collector {
        let program = machine.program;
        let by_primitives = program.nodes.iter().filter_map(|node| match node.expr {
            Expr::Prim { site, .. } => site,
            _ => None,
        });
        let clauses = program.lambdas.iter().flat_map(|lambda| &lambda.clauses);
        let allocated: FxHashSet<_> =
            by_primitives.chain(clauses.filter_map(|clause| Some(clause.rest?.1))).collect();
        let mut permanent = FxHashSet::default();
        for &(first, owner, _) in machine.addresses.blocks() {
            if matches!(owner, Owner::Object(site) if !allocated.contains(&site)) {
                permanent.extend((first.0..first.0 + machine.addresses.size(owner)).map(Address));
            }
        }
        permanent.insert(machine.addresses.escaped());
        if let Some(failure) = &program.failure {
            permanent.insert(machine.addresses.of(Owner::Variable(failure.raise), Context::EMPTY));
        }
        Collector {
            permanent,
            free: FxHashMap::default(),
            free_count: 0,
            live: FxHashSet::default(),
            followed: FxHashSet::default(),
            pending: Vec::new(),
        }
    }

    /// `store` without what `state` cannot reach.
    pub fn collect(
        &mut self,
        machine: &mut AbstractMachine<'_, PerState>,
        state: State,
        store: Snapshot,
    ) -> Snapshot {
        let written = machine.store.written(store);
        self.live.clear();
        self.followed.clear();
        let permanent = written.iter().filter(|address| self.permanent.contains(address));
        self.pending.extend(permanent.map(|&address| Reference::Values(address)));
        self.add_roots(machine, state);
        while let Some(reference) = self.pending.pop() {
            self.follow(machine, store, reference);
        }
        let dead = written.into_iter().filter(|address| !self.live.contains(address));
        dead.fold(store, |store, address| machine.store.remove(store, address))
    }

    pub fn bytes(&self) -> usize {
        self.free.len() * 64 + self.free_count * size_of::<VarId>()
    }

    fn add_roots(&mut self, machine: &AbstractMachine<'_, PerState>, state: State) {
        use Reference::*;
        match state {
            State::Eval(label, env, k) => {
                self.pending.extend([Code(self::Code::Expression(label), env), Kont(k)]);
            }
            State::Apply(label, env, k) => {
                let expr = &machine.program[label].expr;
                let operands = (0..).map_while(|position| rules::operand(expr, position)).count();
                self.pending.extend([Code(self::Code::Rest(label, operands), env), Kont(k)]);
            }
            State::Continue(k, value) => self.pending.extend([Kont(k), Set(value)]),
            State::Unknown => self.pending.push(Frames(machine.addresses.unknown_code())),
            State::Raise(..) => {}
            State::ContinueVariable(..) | State::ContinueResult(_) => {
                unreachable!("the machine with a store in each state is not lazy")
            }
        }
    }

    fn follow(
        &mut self,
        machine: &mut AbstractMachine<'_, PerState>,
        store: Snapshot,
        reference: Reference,
    ) {
        match reference {
            Reference::Frames(address) | Reference::Values(address)
                if !self.live.insert(address) => {}
            Reference::Values(address) => {
                self.pending.push(Reference::Set(machine.store.get_in(store, address)));
            }
            Reference::Frames(address) => {
                for number in machine.values.sets.pool.members(machine.store.get_in(store, address))
                {
                    self.follow_frame(machine, machine.frames[number as usize]);
                }
            }
            Reference::Set(set) => {
                for datum in machine.values.members(set) {
                    self.follow_value(machine, datum);
                }
            }
            Reference::Kont(k) => match k.operand().map(|number| machine.operands[number]) {
                Some((value, k)) => {
                    self.pending.extend([Reference::Set(value), Reference::Kont(k)])
                }
                None => self.pending.push(Reference::Frames(k.address())),
            },
            Reference::Code(code, env) => {
                let free = self.free.entry(code).or_insert_with(|| {
                    let free = free_variables(machine.program, code);
                    self.free_count += free.len();
                    free
                });
                self.pending.extend(free.iter().map(|&var| match machine.continuation(var, env) {
                    Some(address) => Reference::Frames(address),
                    None => Reference::Values(machine.variable(var, env)),
                }));
            }
        }
    }

    fn follow_frame(&mut self, machine: &AbstractMachine<'_, PerState>, waiting: Waiting) {
        match waiting {
            Waiting::Frame(frame, k) => {
                let rest = Code::Rest(frame.label, frame.position as usize + 1);
                self.pending.extend([Reference::Code(rest, frame.env), Reference::Kont(k)]);
            }
            Waiting::Call(_, k) | Waiting::Capture(_, k) | Waiting::UnknownCall(_, _, k) => {
                self.pending.push(Reference::Kont(k));
            }
            Waiting::Escape(_, result, k) => {
                self.pending.extend([Reference::Set(result), Reference::Kont(k)]);
            }
            Waiting::UnknownCode => {
                self.pending.push(Reference::Frames(machine.addresses.unknown_code()));
            }
        }
    }

    fn follow_value(&mut self, machine: &AbstractMachine<'_, PerState>, datum: Datum) {
        match datum {
            Datum::Plain(_) => {}
            _ if !self.followed.insert(datum) => {}
            Datum::Closure(lambda, env) => {
                self.pending.push(Reference::Code(Code::Procedure(lambda), env));
            }
            Datum::Object(site, first) => {
                let fields = first.0..first.0 + machine.addresses.size(Owner::Object(site));
                self.pending.extend(fields.map(|field| Reference::Values(Address(field))));
            }
        }
    }
}

/// The variables from outside `code` that it may read.
fn free_variables(program: &Program, code: Code) -> Vec<VarId> {
    let (mut read, mut bound) = (FxHashSet::default(), FxHashSet::default());
    let bodies = |lambda: LambdaId| program[lambda].clauses.iter().map(|clause| clause.body);
    let mut pending = match code {
        Code::Expression(label) => vec![label],
        Code::Procedure(lambda) => {
            bound.extend(binders(program, &Expr::Lambda(lambda)));
            bodies(lambda).collect()
        }
        Code::Rest(label, position) => {
            let expr = &program[label].expr;
            match *expr {
                // A scope's variables exist already, but those of a `let` do not.
                Expr::Let { .. } => bound.extend(binders(program, expr)),
                Expr::Throw { var, .. } => read.extend([var]),
                _ => {}
            }
            expr.children().skip(position).collect()
        }
    };
    while let Some(label) = pending.pop() {
        let expr = &program[label].expr;
        match *expr {
            Expr::Ref { var, .. } | Expr::Throw { var, .. } => read.extend([var]),
            Expr::Lambda(lambda) => pending.extend(bodies(lambda)),
            _ => {}
        }
        bound.extend(binders(program, expr));
        pending.extend(expr.children());
    }
    read.into_iter().filter(|var| !bound.contains(var)).collect()
}
