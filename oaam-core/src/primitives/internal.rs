//! Primitives from which the built-in library makes control, laziness and the unknown.

use super::notation::*;

pub(super) fn families() -> Vec<Primitive> {
    vec![
        // Concretely `#f`. Abstractly both, for behaviour that differs between systems.
        gives("%either", &[], Kinds::BOOLEAN),
        // A name that nothing defines, given as a symbol. Concretely it fails.
        flows("%unbound", &[ANY], Flow::Unknown).partial(),
        // An environment, or other value from beyond the program. Concretely void.
        flows("%unknown", &[], Flow::Unknown),
        // Concretely it does nothing.
        gives("%escape", &[ANY], Kinds::VOID).effect(Escape(Arg(0))),
        // For a procedure that must be one even if it is never called.
        gives("%expect-procedure", &[Expect::Kinds(Kinds::PROCEDURE)], Kinds::VOID),
        // Whether the code is a macro's transformer. Concretely `#f`, except in a sandbox.
        gives("%expanding?", &[], Kinds::BOOLEAN),
        // A transformer's request to the expander, with a list. Outside a sandbox it fails.
        flows("%ask", &[SYMBOL, ANY], Flow::Unknown).partial().effect(Escape(Arg(1))),
        // The cell of an entry's input. Concretely it fails.
        flows("%input", &[], Flow::Input),
        // Ends the program with a raised object that no handler takes.
        flows("%uncaught", &[ANY], Either(Vec::new())),
        makes("%make-values", Kind::Values, &[Field::Values]),
        is("%values?", Kinds::VALUES),
        reads("%values-list", Field::Values),
        makes("%make-promise", Kind::Promise, &[Field::Promise]),
        reads("%promise-state", Field::Promise),
        changes("%set-promise-state!", Field::Promise),
        makes("%make-condition", Kind::Condition, &[Field::Message, Field::Irritants])
            .effect(Store(Field::Who, New, Atoms(Kinds::FALSE)))
            .effect(Store(Field::Parts, New, Atoms(Kinds::FALSE))),
        // Whether a procedure takes that many arguments.
        gives("%accepts?", &[Expect::Kinds(Kinds::PROCEDURE), NUMBER], Kinds::BOOLEAN),
        gives(
            "%set-current-input-port! %set-current-output-port! %set-current-error-port!",
            &[PORT],
            Kinds::VOID,
        ),
        // The root alone, of the two results of `exact-integer-sqrt`.
        gives("%integer-sqrt", &[NUMBER], Kinds::NUMBER).partial(),
    ]
}
