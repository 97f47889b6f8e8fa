//! Primitives on ports, files, conditions and the process.

use super::notation::*;

pub(super) fn families() -> Vec<Primitive> {
    let transfers =
        |names, params: &[Expect], result| gives(names, params, result).optional(&[PORT]).partial();
    vec![
        is("port?", Kinds::PORT),
        is("eof-object?", Kinds::EOF),
        is_some("input-port? output-port? textual-port? binary-port?", Kinds::PORT),
        gives("eof-object", &[], Kinds::EOF),
        gives("input-port-open? output-port-open?", &[PORT], Kinds::BOOLEAN).partial(),
        gives("current-input-port current-output-port current-error-port", &[], Kinds::PORT),
        gives("open-output-string open-output-bytevector", &[], Kinds::PORT),
        gives("open-input-string", &[STRING], Kinds::PORT),
        gives("open-input-bytevector", &[BYTES], Kinds::PORT),
        gives(
            "open-input-file open-binary-input-file open-output-file open-binary-output-file",
            &[STRING],
            Kinds::PORT,
        )
        .partial(),
        // Systems return a boolean here where the standard leaves the value open.
        gives(
            "close-port close-input-port close-output-port",
            &[PORT],
            Kinds::VOID | Kinds::BOOLEAN,
        )
        .partial(),
        gives("get-output-string", &[PORT], Kinds::STRING).partial(),
        gives("get-output-bytevector", &[PORT], Kinds::BYTEVECTOR).partial(),
        gives("%clear-output!", &[PORT], Kinds::VOID).partial(),
        gives("%at-line-start?", &[PORT], Kinds::BOOLEAN),
        // A new binary port on the standard input, output or error, which are 0, 1 and 2.
        gives("%standard-port", &[NUMBER], Kinds::PORT).partial(),
        // Writes over a file from its start, or at its end if the second argument is true.
        gives("%open-existing-file", &[STRING, ANY], Kinds::PORT).partial(),
        // Closes a binary port, and gives a textual one that goes on in its place.
        gives("%as-textual-port", &[PORT], Kinds::PORT).partial(),
        // Only a port in memory has a position.
        gives("%port-position", &[PORT], Kinds::NUMBER | Kinds::FALSE),
        gives("%set-port-position!", &[PORT, NUMBER], Kinds::VOID).partial(),
        flows("read", &[], Flow::Input).optional(&[PORT]).partial(),
        transfers("read-char peek-char", &[], Kinds::CHAR | Kinds::EOF),
        transfers("read-u8 peek-u8", &[], Kinds::NUMBER | Kinds::EOF),
        transfers("read-line", &[], Kinds::STRING | Kinds::EOF),
        transfers("read-string", &[NUMBER], Kinds::STRING | Kinds::EOF),
        transfers("read-bytevector", &[NUMBER], Kinds::BYTEVECTOR | Kinds::EOF),
        transfers("read-bytevector!", &[BYTES], Kinds::NUMBER | Kinds::EOF).optional(RANGE),
        transfers("char-ready? u8-ready?", &[], Kinds::BOOLEAN),
        transfers("display write write-shared write-simple", &[ANY], Kinds::VOID),
        transfers("newline flush-output-port", &[], Kinds::VOID),
        transfers("write-char", &[CHAR], Kinds::VOID),
        transfers("write-u8", &[NUMBER], Kinds::VOID),
        transfers("write-string", &[STRING], Kinds::VOID).optional(RANGE),
        transfers("write-bytevector", &[BYTES], Kinds::VOID).optional(RANGE),
        gives("file-exists?", &[STRING], Kinds::BOOLEAN),
        gives("delete-file", &[STRING], Kinds::VOID).partial(),
        gives("current-second current-jiffy jiffies-per-second", &[], Kinds::NUMBER),
        gives("get-environment-variable", &[STRING], Kinds::STRING | Kinds::FALSE),
        lists("command-line %environment-variable-names", &[], Atoms(Kinds::STRING)),
        lists("features", &[], Atoms(Kinds::SYMBOL)),
        flows("emergency-exit", &[], Either(Vec::new())).optional(&[ANY]),
        is("promise?", Kinds::PROMISE),
        is("error-object?", Kinds::CONDITION),
        is_some("read-error? file-error?", Kinds::CONDITION),
        reads("error-object-message", Field::Message),
        reads("error-object-irritants", Field::Irritants),
        reads("%condition-who", Field::Who),
        reads("%condition-parts", Field::Parts),
        makes("%make-full-condition", Kind::Condition, Kind::Condition.fields()),
    ]
}
