//! The derived forms. They make nodes directly, so no binding of the user's can disturb them.

mod binding;
mod conditional;
mod control;
pub(super) mod optional;
mod quasiquote;
mod record;
mod values;
