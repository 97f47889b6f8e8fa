//! What the [`rules`](crate::rules) leave open: the paper's `alloc`, `allockont`, `tick` and `Δ`,
//! and how values, environments, continuations and the store are represented.
//!
//! A rule does not return its successors. It announces each with [`Policy::eval`],
//! [`Policy::give`], [`Policy::apply`], [`Policy::throw`] or [`Policy::fail`]. An abstract policy
//! collects them all. Where a policy's own answers are deterministic, a rule announces exactly
//! one, as the last thing it does, so an interpreter is a loop over one register:
//!
//! ```text
//! loop {
//!     // A safe point: the roots are this state, and whatever the policy keeps itself.
//!     match machine.next {
//!         Eval(label, env, k) => rules::eval(machine, label, env, k),
//!         Continue(value, k) => rules::resume(machine, value, k),
//!         Apply(label, env, k) => rules::apply(machine, label, env, k),
//!     }
//! }
//! ```
//!
//! The rules allocate nothing and keep nothing between steps. A deterministic policy is handed
//! each continuation at most once, except by way of [`Policy::capture`]. It may therefore keep one
//! mutable stack of frames and operands, with `()` as its [`Policy::Kont`].

use oaam_core::{
    Clause, ConstantId, FilterId, Label, LambdaId, Operator, Program, SiteId, Value, VarId,
};

/// A frame of a continuation: an expression that waits for one of its parts, as the paper's `arg`,
/// `fun` and `ifk` do. The parts before that one have been evaluated and [saved](Policy::save).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Frame<Env> {
    /// The expression.
    pub label: Label,
    /// Which of its [children](oaam_core::Expr::children) it waits for.
    pub position: u32,
    /// Its environment.
    pub env: Env,
}

/// What comes of something that can fail.
pub enum Outcome<Value, Fault> {
    /// It returns.
    Returns(Value),
    /// It fails.
    Fails(Fault),
    /// Abstractly, it may do either.
    Either(Value, Fault),
    /// It has no successor: its set is empty, or the program has ended.
    Stops,
}

/// One machine. `at` is always the expression that the rule is stepping.
pub trait Policy<'p>: Sized + 'p {
    /// What an expression returns.
    type Value: Copy;
    /// Where the variables in scope are, with the paper's timestamp if there is one.
    type Env: Copy;
    /// The rest of the computation: frames, and the operands saved between them.
    type Kont: Copy;
    /// A closure and the arguments on their way into one of its clauses.
    type Callee;
    /// Why something failed.
    type Fault;

    /// The program.
    fn program(&self) -> &'p Program;

    // Successors.

    /// Goes to `ev(label, env, k)`.
    fn eval(&mut self, label: Label, env: Self::Env, k: Self::Kont);

    /// Goes to `co(k, value)`, where `at` has just made or fetched `value`.
    fn give(&mut self, at: Label, value: Self::Value, k: Self::Kont);

    /// Goes to `ap(label, env, k)`. All operands of `label` have been [saved](Policy::save).
    fn apply(&mut self, label: Label, env: Self::Env, k: Self::Kont);

    /// Goes to `co(k, value)` for the `k` [captured](Policy::capture) in `var`.
    fn throw(&mut self, at: Label, var: VarId, value: Self::Value, env: Self::Env);

    /// Calls [`Program::failure`] with a condition, by way of [`crate::rules::enter`], or stops if
    /// the program has none. That call never returns to `k`.
    fn fail(&mut self, at: Label, fault: Self::Fault, env: Self::Env, k: Self::Kont);

    // Values.

    /// A constant, given as its abstraction and as itself.
    fn constant(&mut self, value: Value, constant: ConstantId) -> Self::Value;

    /// A procedure.
    fn closure(&mut self, at: Label, lambda: LambdaId, env: Self::Env) -> Self::Value;

    /// The unspecified value.
    fn void(&mut self) -> Self::Value;

    /// Whether `value` may be anything but `#f`.
    fn may_be_true(&mut self, value: Self::Value) -> bool;

    /// Whether `value` may be `#f`.
    fn may_be_false(&mut self, value: Self::Value) -> bool;

    /// The value of an operand or test that the policy can work out on the spot, such as a
    /// constant or a bound variable. The rules then push no frame and take no step for it.
    #[inline]
    fn immediate(&mut self, _label: Label, _env: Self::Env) -> Option<Self::Value> {
        None
    }

    // Variables.

    /// What `var` holds.
    fn lookup(
        &mut self,
        at: Label,
        var: VarId,
        filter: FilterId,
        env: Self::Env,
    ) -> Outcome<Self::Value, Self::Fault>;

    /// Adds `vars`, which may be none, without values.
    fn declare(&mut self, at: Label, vars: &'p [VarId], env: Self::Env) -> Self::Env;

    /// Gives a declared variable its first value.
    fn initialize(&mut self, at: Label, var: VarId, value: Self::Value, env: Self::Env);

    /// Changes a variable.
    fn assign(&mut self, at: Label, var: VarId, value: Self::Value, env: Self::Env);

    /// Takes one saved operand for each of `bindings` off `k`, and adds the variables.
    fn bind(
        &mut self,
        at: Label,
        bindings: &'p [(VarId, Label)],
        env: Self::Env,
        k: Self::Kont,
    ) -> (Self::Env, Self::Kont);

    // Continuations.

    /// The continuation of `part`: `frame`, and then `k`. This is the paper's `allockont`.
    fn push(&mut self, part: Label, frame: Frame<Self::Env>, k: Self::Kont) -> Self::Kont;

    /// Calls `then` with each frame that may be on top of `k`, the value that it receives and the
    /// continuation under it. The policy itself deals with the empty continuation, and with frames
    /// of its own making.
    fn pop(
        &mut self,
        value: Self::Value,
        k: Self::Kont,
        then: impl FnMut(&mut Self, Frame<Self::Env>, Self::Value, Self::Kont),
    );

    /// Keeps the value of `operand` until its parent is applied. Operands are saved in order, a
    /// call's operator first.
    fn save(
        &mut self,
        operand: Label,
        value: Self::Value,
        env: Self::Env,
        k: Self::Kont,
    ) -> Self::Kont;

    /// Adds `var`, holding `k`, and gives the environment and continuation of `body`.
    fn capture(
        &mut self,
        at: Label,
        var: VarId,
        body: Label,
        env: Self::Env,
        k: Self::Kont,
    ) -> (Self::Env, Self::Kont);

    // Applications.

    /// Takes one saved operand for each of `args` off `k`, and applies `op`: the paper's `Δ`.
    fn operate(
        &mut self,
        at: Label,
        op: Operator,
        args: &'p [Label],
        site: Option<SiteId>,
        env: Self::Env,
        k: Self::Kont,
    ) -> (Outcome<Self::Value, Self::Fault>, Self::Kont);

    /// Calls `then` for each clause that `call` may enter, and tells if it may enter none.
    fn select(
        &mut self,
        call: Call<'p>,
        env: Self::Env,
        k: Self::Kont,
        then: impl FnMut(&mut Self, &'p Clause, Self::Callee, Self::Kont),
    ) -> Result<(), Self::Fault>;

    /// Binds the parameters of `clause`, and gives the environment and continuation of its body:
    /// the paper's `tick` and `alloc`. By now the call's operands are off the continuation. A
    /// policy that adds no frame of its own here has proper tail calls.
    fn activate(
        &mut self,
        at: Label,
        clause: &'p Clause,
        callee: Self::Callee,
        k: Self::Kont,
    ) -> (Self::Env, Self::Kont);
}

/// An [`oaam_core::Expr::Call`] whose operator and arguments have been saved.
#[derive(Clone, Copy, Debug)]
pub struct Call<'p> {
    /// The call.
    pub at: Label,
    /// Its operator.
    pub operator: Label,
    /// Its arguments.
    pub args: &'p [Label],
    /// `Some` if the last argument is a list of further ones.
    pub spread: Option<u8>,
}
