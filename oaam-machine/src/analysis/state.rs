//! The abstract machine's states, without their store: the paper's contexts `c`.

use super::address::Address;
use super::context::{Context, Env};
use oaam_core::{Label, SetId};
use oaam_evaluator::policy::Frame;

/// A state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum State {
    /// `ev(e, ρ, κ)`.
    Eval(Label, Env, Kont),
    /// `co(κ, v)`, for the set of that one value.
    Continue(Kont, SetId),
    /// `co(κ, addr(a))`, where the reference at the label has found its variable at `a`.
    ContinueVariable(Kont, Label, Address),
    /// `co(κ, addr(a))`, where `a` holds the results that were computed for `κ`.
    ContinueResult(Kont),
    /// `ap(e, ρ, κ)`.
    Apply(Label, Env, Kont),
    /// The expression has failed, and the program's handler is about to be called in that context.
    Raise(Label, Context, Raised),
    /// Unknown code runs.
    Unknown,
}

/// What a failure raises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Raised {
    /// The condition of a failed primitive or a wrong call.
    Condition,
    /// Whatever unknown code raises.
    Anything,
}

/// What an expression returns.
#[derive(Clone, Copy, Debug)]
pub(super) enum Flow {
    /// The one value of this set, whatever the store holds.
    Exactly(SetId),
    /// Any value of this set, which is not empty.
    AnyOf(SetId),
    /// Any value that will be found at this address: the paper's `addr(a)`.
    Variable(Address),
}

/// A continuation: the address of its top frames. Where operands are not store-allocated, it may
/// instead be the number of an operand that lies on top of another continuation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Kont(u32);

const OPERAND: u32 = 1 << 31;

impl Kont {
    pub fn at(address: Address) -> Kont {
        Kont(address.0)
    }

    pub fn with_operand(number: usize) -> Kont {
        Kont(OPERAND | number as u32)
    }

    /// The number of the operand on top, if there is one.
    pub fn operand(self) -> Option<usize> {
        (self.0 & OPERAND != 0).then_some((self.0 & !OPERAND) as usize)
    }

    /// The address of the top frames. No operand may be on top.
    pub fn address(self) -> Address {
        debug_assert!(self.operand().is_none());
        Address(self.0)
    }
}

/// What the store holds at a continuation's address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Waiting {
    /// One of the rules' frames.
    Frame(Frame<Env>, Kont),
    /// A call, for the body of a clause that it entered.
    Call(Label, Kont),
    /// An [`oaam_core::Expr::LetCc`], for its body and its throws.
    Capture(Label, Kont),
    /// A call of unknown code, for that code. It may raise, in this context.
    UnknownCall(Label, Context, Kont),
    /// A primitive that gave values to unknown code, with its result, for that code.
    Escape(Label, SetId, Kont),
    /// Unknown code, for an escaped procedure.
    UnknownCode,
}
