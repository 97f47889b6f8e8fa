//! Primitives on keywords, boxes and hash tables, from which each dialect makes its own procedures.

use super::notation::*;

pub(super) fn families() -> Vec<Primitive> {
    [keywords(), boxes(), hash_functions(), tables()].concat()
}

fn keywords() -> Vec<Primitive> {
    vec![
        is("%keyword?", Kinds::KEYWORD),
        gives("%symbol->keyword", &[SYMBOL], Kinds::KEYWORD),
        gives("%keyword->symbol", &[Expect::Kinds(Kinds::KEYWORD)], Kinds::SYMBOL),
    ]
}

fn boxes() -> Vec<Primitive> {
    vec![
        is("%box?", Kinds::BOX),
        makes("%box", Kind::Box, &[Field::Content]),
        reads("%unbox", Field::Content),
        changes("%set-box!", Field::Content),
    ]
}

/// Each gives an exact integer that is not negative.
fn hash_functions() -> Vec<Primitive> {
    vec![
        gives("%eqv-hash %equal-hash", &[ANY], Kinds::NUMBER),
        // A hash of the second argument that suits the first: a built-in equivalence, or else one
        // that is no coarser than `equal?`.
        gives("%hash-for", &[ANY, ANY], Kinds::NUMBER),
    ]
}

/// A table is a set of *entries*, each with a hash, a key and a value. An entry is named by a
/// number, which holds until one is removed. No primitive calls a procedure, so a search by the
/// table's own equivalence is library code over the entries that have one hash.
fn tables() -> Vec<Primitive> {
    const TABLE: Expect = Expect::Kinds(Kinds::HASH_TABLE);
    let of_table = |field| load(field, Arg(0));
    let finds = |names, what| {
        let entry = when(Kinds::ANY, of_table(Field::Keys), Atoms(Kinds::NUMBER));
        flows(names, &[TABLE, what], Either(vec![entry, Atoms(Kinds::FALSE)]))
    };
    vec![
        is("%table?", Kinds::HASH_TABLE),
        makes("%make-table", Kind::HashTable, &[Field::Equivalence, Field::Hasher, Field::Traits]),
        reads("%table-equivalence", Field::Equivalence),
        reads("%table-hasher", Field::Hasher),
        reads("%table-traits", Field::Traits),
        gives("%table-size", &[TABLE], Kinds::NUMBER),
        // The entry of a key that was added under its `%eqv-hash`, or its `%equal-hash`.
        finds("%table-find-eqv %table-find-equal", ANY),
        // The first entry with a hash, and the entry after another that has the same hash.
        finds("%table-first %table-next", NUMBER).partial(),
        flows("%table-key", &[TABLE, NUMBER], of_table(Field::Keys)).partial(),
        flows("%table-value", &[TABLE, NUMBER], of_table(Field::Mapped)).partial(),
        gives("%table-hash", &[TABLE, NUMBER], Kinds::NUMBER).partial(),
        gives("%table-replace!", &[TABLE, NUMBER, ANY], Kinds::VOID).partial().effect(Store(
            Field::Mapped,
            Arg(0),
            Arg(2),
        )),
        // Takes a hash, a key that the table does not have, and a value.
        gives("%table-add!", &[TABLE, NUMBER, ANY, ANY], Kinds::VOID)
            .partial()
            .effect(Store(Field::Keys, Arg(0), Arg(2)))
            .effect(Store(Field::Mapped, Arg(0), Arg(3))),
        gives("%table-remove!", &[TABLE, NUMBER], Kinds::VOID).partial(),
        gives("%table-clear!", &[TABLE], Kinds::VOID),
        // Both lists are in the order of the entries.
        lists("%table-keys", &[TABLE], of_table(Field::Keys)),
        lists("%table-values", &[TABLE], of_table(Field::Mapped)),
    ]
}
