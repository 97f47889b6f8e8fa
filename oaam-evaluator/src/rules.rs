//! The transition relation of the paper's figure "Abstract abstract machine for ISWIM", for the
//! whole core language. Every machine in this crate runs these rules under its own [`Policy`].
//!
//! The comments use the figure's notation, without the store: `ev(e, ρ, κ)` evaluates an
//! expression, `co(κ, v)` continues with a value, and `ap(e, ρ, κ)` applies an expression whose
//! operands all have values. `e□ :: κ` is a [`Frame`] of `e` on top of `κ`.

use crate::policy::{Call, Frame, Outcome, Policy};
use oaam_core::{Clause, Expr, Label, Program};

/// Steps `ev(at, env, k)`.
#[inline]
pub fn eval<'p, M: Policy<'p>>(m: &mut M, at: Label, env: M::Env, k: M::Kont) {
    eval_rule(m.program(), at, Now(m, env, k));
}

/// The rule for `ev` states of one expression, waiting for the rest of the state.
pub type Code<'p, M> = Box<dyn Fn(&mut M, <M as Policy<'p>>::Env, <M as Policy<'p>>::Kont) + 'p>;

/// The paper's abstract compilation of the expression `at`.
pub fn compile<'p, M: Policy<'p>>(program: &'p Program, at: Label) -> Code<'p, M> {
    eval_rule(program, at, Later)
}

/// Chooses the rule for `at`. The `stage` either runs it or keeps it as a closure.
#[inline]
fn eval_rule<'p, M: Policy<'p>, S: Stage<'p, M>>(
    program: &'p Program,
    at: Label,
    stage: S,
) -> S::Output {
    match program[at].expr {
        // ev(lit(l), ρ, κ) ↦ co(κ, l)
        Expr::Const { value, constant } => stage.rule(move |m, _, k| {
            let value = m.constant(value, constant);
            m.give(at, value, k);
        }),
        // ev(var(x), ρ, κ) ↦ co(κ, v) if v ∈ σ(ρ(x))
        Expr::Ref { var, filter } => stage.rule(move |m, env, k| {
            let outcome = m.lookup(at, var, filter, env);
            conclude(m, at, outcome, env, k);
        }),
        // ev(lam(x, e), ρ, κ) ↦ co(κ, clos(x, e, ρ))
        Expr::Lambda(lambda) => stage.rule(move |m, env, k| {
            let closure = m.closure(at, lambda, env);
            m.give(at, closure, k);
        }),
        // ev(if(e₀, e₁, e₂), ρ, κ) ↦ ev(e₀, ρ, if□ :: κ)
        Expr::If { test, then, otherwise } => {
            stage.rule(move |m, env, k| match m.immediate(test, env) {
                Some(value) => branch(m, value, then, otherwise, env, k),
                None => descend(m, at, 0, test, env, k),
            })
        }
        // ev(app(e₀, e₁ …), ρ, κ) ↦ ev(e₀, ρ, app□ :: κ), and likewise for let and primitives
        ref expr @ (Expr::Call { .. } | Expr::Prim { .. } | Expr::Let { .. }) => {
            stage.rule(move |m, env, k| operands(m, at, expr, 0, env, k))
        }
        // ev(scope(x …, e₀ …), ρ, κ) ↦ ev(e₀, ρ[x ↦ a …], scope□ :: κ)
        Expr::Scope { ref vars, ref body } => stage.rule(move |m, env, k| {
            let env = m.declare(at, vars, env);
            sequence(m, at, body, 0, env, k);
        }),
        // ev(set(x, e), ρ, κ) ↦ ev(e, ρ, set□ :: κ), and likewise for init and throw
        Expr::Init { value, .. } | Expr::Set { value, .. } | Expr::Throw { value, .. } => {
            stage.rule(move |m, env, k| descend(m, at, 0, value, env, k))
        }
        // ev(letcc(x, e), ρ, κ) ↦ ev(e, ρ[x ↦ a], κ) where σ(a) gains κ
        Expr::LetCc { var, body } => stage.rule(move |m, env, k| {
            let (env, k) = m.capture(at, var, body, env, k);
            m.eval(body, env, k);
        }),
    }
}

/// Steps `co(k, value)`.
#[inline]
pub fn resume<'p, M: Policy<'p>>(m: &mut M, value: M::Value, k: M::Kont) {
    m.pop(value, k, |m, Frame { label: at, position, env }, value, k| {
        let position = position as usize;
        match m.program()[at].expr {
            // co(if□ :: κ, v) ↦ ev(e₁, ρ, κ) if v ≠ #f, and ev(e₂, ρ, κ) if v = #f
            Expr::If { then, otherwise, .. } => branch(m, value, then, otherwise, env, k),
            // co(app□ :: κ, v) ↦ ev(eᵢ₊₁, ρ, app□ :: κ) or ap(app, ρ, κ), where σ(aᵢ) gains v
            ref expr @ (Expr::Call { .. } | Expr::Prim { .. } | Expr::Let { .. }) => {
                let finished = operand(expr, position).expect("a frame waits for an operand");
                let k = m.save(finished, value, env, k);
                operands(m, at, expr, position + 1, env, k);
            }
            // co(scope□ :: κ, v) ↦ ev(eᵢ₊₁, ρ, scope□ :: κ), or ev(eₙ, ρ, κ) for the last
            Expr::Scope { ref body, .. } => sequence(m, at, body, position + 1, env, k),
            // co(init□ :: κ, v) ↦ co(κ, void) where σ(ρ(x)) gains v
            Expr::Init { var, .. } => {
                m.initialize(at, var, value, env);
                let void = m.void();
                m.give(at, void, k);
            }
            // co(set□ :: κ, v) ↦ co(κ, void) where σ(ρ(x)) gains v
            Expr::Set { var, .. } => {
                m.assign(at, var, value, env);
                let void = m.void();
                m.give(at, void, k);
            }
            // co(throw□ :: κ, v) ↦ co(κ′, v) if κ′ ∈ σ(ρ(x))
            Expr::Throw { var, .. } => m.throw(at, var, value, env),
            Expr::Const { .. } | Expr::Ref { .. } | Expr::Lambda(_) | Expr::LetCc { .. } => {
                unreachable!("this form pushes no frame")
            }
        }
    });
}

/// Steps `ap(at, env, k)`.
#[inline]
pub fn apply<'p, M: Policy<'p>>(m: &mut M, at: Label, env: M::Env, k: M::Kont) {
    match m.program()[at].expr {
        // ap(app, ρ, κ) ↦ ev(e, ρ′[x ↦ a …], κ) if clos(x …, e, ρ′) ∈ σ(a₀)
        Expr::Call { operator, ref args, spread, .. } => {
            let call = Call { at, operator, args, spread };
            let selected = m.select(call, env, k, |m, clause, callee, k| {
                enter(m, at, clause, callee, k);
            });
            if let Err(fault) = selected {
                m.fail(at, fault, env, k);
            }
        }
        // ap(prim(o), ρ, κ) ↦ co(κ, v) if v ∈ Δ(o, σ(a₀) …)
        Expr::Prim { op, ref args, site } => {
            let (outcome, k) = m.operate(at, op, args, site, env, k);
            conclude(m, at, outcome, env, k);
        }
        // ap(let(x …, e), ρ, κ) ↦ ev(e, ρ[x ↦ a …], κ)
        Expr::Let { ref bindings, body } => {
            let (env, k) = m.bind(at, bindings, env, k);
            m.eval(body, env, k);
        }
        _ => unreachable!("this form has no operands"),
    }
}

/// Goes into the body of `clause`, for the call or failure `at`.
#[inline]
pub fn enter<'p, M: Policy<'p>>(
    m: &mut M,
    at: Label,
    clause: &'p Clause,
    callee: M::Callee,
    k: M::Kont,
) {
    let (env, k) = m.activate(at, clause, callee, k);
    m.eval(clause.body, env, k);
}

/// The operand at `position` of a call, a primitive or a `let`.
#[inline]
pub fn operand(expr: &Expr, position: usize) -> Option<Label> {
    match expr {
        Expr::Call { operator, .. } if position == 0 => Some(*operator),
        Expr::Call { args, .. } => args.get(position - 1).copied(),
        Expr::Prim { args, .. } => args.get(position).copied(),
        Expr::Let { bindings, .. } => bindings.get(position).map(|&(_, value)| value),
        _ => None,
    }
}

/// Evaluates the operands of `at` from `position` on, and then applies it.
#[inline]
fn operands<'p, M: Policy<'p>>(
    m: &mut M,
    at: Label,
    expr: &Expr,
    mut position: usize,
    env: M::Env,
    mut k: M::Kont,
) {
    while let Some(part) = operand(expr, position) {
        let Some(value) = m.immediate(part, env) else {
            return descend(m, at, position, part, env, k);
        };
        k = m.save(part, value, env, k);
        position += 1;
    }
    m.apply(at, env, k);
}

/// Evaluates `body` from `position` on. Its last expression is in tail position.
#[inline]
fn sequence<'p, M: Policy<'p>>(
    m: &mut M,
    at: Label,
    body: &[Label],
    position: usize,
    env: M::Env,
    k: M::Kont,
) {
    if position + 1 == body.len() {
        m.eval(body[position], env, k);
    } else {
        descend(m, at, position, body[position], env, k);
    }
}

/// Evaluates `part` while `at` waits for it.
#[inline]
fn descend<'p, M: Policy<'p>>(
    m: &mut M,
    at: Label,
    position: usize,
    part: Label,
    env: M::Env,
    k: M::Kont,
) {
    let k = m.push(part, Frame { label: at, position: position as u32, env }, k);
    m.eval(part, env, k);
}

#[inline]
fn branch<'p, M: Policy<'p>>(
    m: &mut M,
    test: M::Value,
    then: Label,
    otherwise: Label,
    env: M::Env,
    k: M::Kont,
) {
    if m.may_be_true(test) {
        m.eval(then, env, k);
    }
    if m.may_be_false(test) {
        m.eval(otherwise, env, k);
    }
}

#[inline]
fn conclude<'p, M: Policy<'p>>(
    m: &mut M,
    at: Label,
    outcome: Outcome<M::Value, M::Fault>,
    env: M::Env,
    k: M::Kont,
) {
    match outcome {
        Outcome::Returns(value) => m.give(at, value, k),
        Outcome::Fails(fault) => m.fail(at, fault, env, k),
        Outcome::Either(value, fault) => {
            m.give(at, value, k);
            m.fail(at, fault, env, k);
        }
        Outcome::Stops => {}
    }
}

/// When an `ev` rule runs.
trait Stage<'p, M: Policy<'p>> {
    type Output;

    fn rule(self, rule: impl Fn(&mut M, M::Env, M::Kont) + 'p) -> Self::Output;
}

/// Interpretation.
struct Now<'m, M, Env, Kont>(&'m mut M, Env, Kont);

impl<'p, M: Policy<'p>> Stage<'p, M> for Now<'_, M, M::Env, M::Kont> {
    type Output = ();

    #[inline]
    fn rule(self, rule: impl Fn(&mut M, M::Env, M::Kont) + 'p) {
        rule(self.0, self.1, self.2);
    }
}

/// Compilation.
struct Later;

impl<'p, M: Policy<'p>> Stage<'p, M> for Later {
    type Output = Code<'p, M>;

    fn rule(self, rule: impl Fn(&mut M, M::Env, M::Kont) + 'p) -> Code<'p, M> {
        Box::new(rule)
    }
}
