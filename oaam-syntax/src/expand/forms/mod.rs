//! The derived forms. They make nodes directly, so no binding of the user's can disturb them.

mod any_case;
mod binding;
mod conditional;
mod control;
mod matching;
pub(super) mod optional;
mod quasiquote;
mod r6rs_record;
mod record;
mod setters;
mod values;
