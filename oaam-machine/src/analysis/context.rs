//! Uniform k-CFA: contexts, which are the paper's timestamps `δ`, and environments.
//!
//! A frame brings back the context in which it was pushed, so all the variables of one activation
//! of a procedure are bound in one context. An environment therefore only needs a context for each
//! enclosing lambda, and a closure keeps those in which it has a free variable.

use super::{Interner, bytes_of};
use oaam_core::{Expr, Label, LambdaId, Program, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The last k calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Context(u32);

impl Context {
    /// That of the top level, and the only one if k is 0.
    pub const EMPTY: Context = Context(0);
}

/// The current context, and the one in which each variable in scope was bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Env(u32);

impl Env {
    /// That of the top level, and the only one if k is 0.
    pub const TOP: Env = Env(0);
}

/// How many lambdas enclose something.
type Depth = u32;

#[derive(PartialEq, Eq, Hash)]
struct Activations {
    now: Context,
    /// By ascending depth; those in the empty context are left out.
    enclosing: Box<[(Depth, Context)]>,
}

pub(super) struct Contexts {
    k: usize,
    nesting: Nesting,
    calls: Interner<Box<[Label]>>,
    envs: Interner<Activations>,
    ticks: FxHashMap<(Label, Context), Context>,
    closed: FxHashMap<(LambdaId, Env), Env>,
    opened: FxHashMap<(LambdaId, Env, Context), Env>,
    boxed_bytes: usize,
}

impl Contexts {
    pub fn new(program: &Program, k: usize) -> Contexts {
        let top = Activations { now: Context::EMPTY, enclosing: Box::default() };
        Contexts {
            k,
            nesting: if k == 0 { Nesting::default() } else { Nesting::of(program) },
            calls: Interner::from_iter([Box::default()]),
            envs: Interner::from_iter([top]),
            ticks: FxHashMap::default(),
            closed: FxHashMap::default(),
            opened: FxHashMap::default(),
            boxed_bytes: 0,
        }
    }

    /// The current context.
    #[inline]
    pub fn now(&self, env: Env) -> Context {
        if env == Env::TOP { Context::EMPTY } else { self.envs[env.0 as usize].now }
    }

    /// The context in which `var` was bound.
    #[inline]
    pub fn of_variable(&self, var: VarId, env: Env) -> Context {
        if env == Env::TOP {
            return Context::EMPTY;
        }
        let enclosing = &self.envs[env.0 as usize].enclosing;
        let depth = self.nesting.variables[var.index()];
        let found = enclosing.binary_search_by_key(&depth, |&(depth, _)| depth);
        found.map_or(Context::EMPTY, |position| enclosing[position].1)
    }

    /// The calls of `context`, the latest first.
    pub fn calls(&self, context: Context) -> &[Label] {
        &self.calls[context.0 as usize]
    }

    /// `⌊call δ⌋ₖ`, where `δ` is the current context.
    #[inline]
    pub fn tick(&mut self, call: Label, env: Env) -> Context {
        if self.k == 0 {
            return Context::EMPTY;
        }
        let now = self.now(env);
        *self.ticks.entry((call, now)).or_insert_with(|| {
            let earlier = self.calls[now.0 as usize].iter().copied();
            let calls: Box<[Label]> = [call].into_iter().chain(earlier).take(self.k).collect();
            self.boxed_bytes += size_of_val(&*calls);
            Context(self.calls.insert_full(calls).0 as u32)
        })
    }

    /// What a closure of `lambda` keeps of `env`.
    #[inline]
    pub fn close(&mut self, lambda: LambdaId, env: Env) -> Env {
        if env == Env::TOP {
            return env;
        }
        if let Some(&closed) = self.closed.get(&(lambda, env)) {
            return closed;
        }
        let enclosing = self.envs[env.0 as usize].enclosing.iter().copied();
        let used = enclosing.filter(|&(depth, _)| self.nesting.uses.contains(&(lambda, depth)));
        let closed = self.intern(Activations { now: Context::EMPTY, enclosing: used.collect() });
        self.closed.insert((lambda, env), closed);
        closed
    }

    /// The environment of the body of a closure that is called in context `now`.
    #[inline]
    pub fn open(&mut self, lambda: LambdaId, closed: Env, now: Context) -> Env {
        if now == Context::EMPTY {
            return closed;
        }
        if let Some(&opened) = self.opened.get(&(lambda, closed, now)) {
            return opened;
        }
        let outer = self.envs[closed.0 as usize].enclosing.iter().copied();
        let enclosing = outer.chain([(self.nesting.lambdas[lambda.index()].depth, now)]).collect();
        let opened = self.intern(Activations { now, enclosing });
        self.opened.insert((lambda, closed, now), opened);
        opened
    }

    pub fn bytes(&self) -> usize {
        let memos = self.ticks.len() + self.closed.len() + self.opened.len();
        bytes_of(&self.calls) + bytes_of(&self.envs) + self.boxed_bytes + memos * 32
    }

    fn intern(&mut self, activations: Activations) -> Env {
        let bytes = size_of_val(&*activations.enclosing);
        let (number, new) = self.envs.insert_full(activations);
        self.boxed_bytes += if new { bytes } else { 0 };
        Env(number as u32)
    }
}

/// How a program's lambdas nest.
#[derive(Default)]
struct Nesting {
    variables: Vec<Depth>,
    lambdas: Vec<Level>,
    /// The depths at which each lambda's free variables are bound.
    uses: FxHashSet<(LambdaId, Depth)>,
}

#[derive(Clone, Copy, Default)]
struct Level {
    /// That of its parameters.
    depth: Depth,
    outer: Option<LambdaId>,
}

impl Nesting {
    fn of(program: &Program) -> Nesting {
        let mut nesting = Nesting {
            variables: vec![0; program.variables.len()],
            lambdas: vec![Level::default(); program.lambdas.len()],
            uses: FxHashSet::default(),
        };
        let mut pending = vec![(program.root, None::<LambdaId>)];
        while let Some((label, inside)) = pending.pop() {
            let expr = &program[label].expr;
            let mut depth = inside.map_or(0, |lambda| nesting.lambdas[lambda.index()].depth);
            match *expr {
                Expr::Ref { var, .. } | Expr::Set { var, .. } | Expr::Throw { var, .. } => {
                    nesting.note_use(var, inside);
                }
                Expr::Lambda(lambda) => {
                    depth += 1;
                    nesting.lambdas[lambda.index()] = Level { depth, outer: inside };
                    let clauses = program[lambda].clauses.iter();
                    pending.extend(clauses.map(|clause| (clause.body, Some(lambda))));
                }
                _ => {}
            }
            for var in binders(program, expr) {
                nesting.variables[var.index()] = depth;
            }
            pending.extend(expr.children().map(|child| (child, inside)));
        }
        nesting
    }

    fn note_use(&mut self, var: VarId, mut inside: Option<LambdaId>) {
        let bound_at = self.variables[var.index()];
        while let Some(lambda) = inside {
            let Level { depth, outer } = self.lambdas[lambda.index()];
            if bound_at == 0 || depth <= bound_at || !self.uses.insert((lambda, bound_at)) {
                return;
            }
            inside = outer;
        }
    }
}

/// The variables that `expr` itself binds.
pub(super) fn binders(program: &Program, expr: &Expr) -> Vec<VarId> {
    match expr {
        Expr::Let { bindings, .. } => bindings.iter().map(|&(var, _)| var).collect(),
        Expr::Scope { vars, .. } => vars.clone(),
        Expr::LetCc { var, .. } => vec![*var],
        Expr::Lambda(lambda) => (program[*lambda].clauses.iter())
            .flat_map(|clause| clause.params.iter().copied().chain(clause.rest.map(|rest| rest.0)))
            .collect(),
        _ => Vec::new(),
    }
}
