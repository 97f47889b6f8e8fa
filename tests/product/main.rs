//! The `oaam` command and the library, used as their users do.

mod analyze;
mod batch;
mod docs;
mod emit;
mod layers;
mod library;
mod native;
mod shapes;
mod support;
