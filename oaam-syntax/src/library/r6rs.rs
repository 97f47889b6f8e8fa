//! The library code that the front end's own code for R6RS's records calls.

use super::{Binding, Builtin, Dialect};

/// The procedure `name` of `(rnrs records procedural)`, or of the helpers that it imports.
pub(crate) fn record_procedure(name: &str) -> &'static Builtin {
    let library =
        Dialect::named("r6rs").and_then(|it| it.library(&["rnrs", "records", "procedural"]));
    match library.and_then(|library| library.binding(name)) {
        Some(Binding::Value(builtin)) => builtin,
        _ => unreachable!("`{name}` is not among the procedures of records"),
    }
}
