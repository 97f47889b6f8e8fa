//! Primitives on pairs, lists and vectors.

use super::notation::*;

pub(super) fn families() -> Vec<Primitive> {
    [pairs(), vectors()].concat()
}

fn pairs() -> Vec<Primitive> {
    let or_false = |flow| Either(vec![flow, Atoms(Kinds::FALSE)]);
    // A copy of the list in the first argument that ends in `end`.
    let copies = |names, params: &[Expect], empty: Flow, end: Flow| {
        let longer = when(Kinds::PAIR, load(Field::Cdr, Arg(0)), New);
        flows(names, params, Either(vec![empty, when(Kinds::PAIR, Arg(0), New)]))
            .allocates(Kind::Pair)
            .effect(Store(Field::Car, New, elements(Arg(0))))
            .effect(Store(Field::Cdr, New, Either(vec![longer, end])))
    };
    vec![
        is("pair?", Kinds::PAIR),
        is("null?", Kinds::NULL),
        flows("list?", &[ANY], Flow::Test { yes: Kinds::LIST, no: !Kinds::NULL }),
        flows("cons", &[ANY, ANY], New)
            .allocates(Kind::Pair)
            .effect(Store(Field::Car, New, Arg(0)))
            .effect(Store(Field::Cdr, New, Arg(1))),
        flows("car", &[PAIR], load(Field::Car, Arg(0))),
        flows("cdr", &[PAIR], load(Field::Cdr, Arg(0))),
        gives("set-car!", &[PAIR, ANY], Kinds::VOID).partial().effect(Store(
            Field::Car,
            Arg(0),
            Arg(1),
        )),
        gives("set-cdr!", &[PAIR, ANY], Kinds::VOID).partial().effect(Store(
            Field::Cdr,
            Arg(0),
            Arg(1),
        )),
        gives("length", &[LIST], Kinds::NUMBER),
        lists("make-list", &[NUMBER], ArgOrVoid(1)).optional(&[ANY]).partial(),
        copies("append", &[LIST, ANY], when(Kinds::NULL, Arg(0), Arg(1)), Arg(1)),
        copies("reverse", &[LIST], keep(Kinds::NULL, Arg(0)), Atoms(Kinds::NULL)),
        copies("list-copy", &[ANY], keep(!Kinds::PAIR, Arg(0)), keep(!Kinds::PAIR, tails(Arg(0))))
            .partial(),
        flows("list-tail", &[ANY, NUMBER], tails(Arg(0))).partial(),
        flows("list-ref", &[PAIR, NUMBER], elements(Arg(0))).partial(),
        // Some systems return the new element.
        flows("list-set!", &[PAIR, NUMBER, ANY], Either(vec![Atoms(Kinds::VOID), Arg(2)]))
            .partial()
            .effect(Store(Field::Car, tails(Arg(0)), Arg(2))),
        flows("memq memv member", &[ANY, LIST], or_false(keep(Kinds::PAIR, tails(Arg(1))))),
        flows(
            "assq assv assoc",
            &[ANY, Expect::ListOf(Kinds::PAIR)],
            or_false(keep(Kinds::PAIR, elements(Arg(1)))),
        ),
    ]
}

fn vectors() -> Vec<Primitive> {
    let items = |position| load(Field::Elements, Arg(position));
    let fills = |names, params: &[Expect], with: Flow| {
        flows(names, params, New).allocates(Kind::Vector).effect(Fill(New, with))
    };
    let changes = |names, params: &[Expect], with: Flow| {
        gives(names, params, Kinds::VOID).partial().effect(Fill(Arg(0), with))
    };
    vec![
        is("vector?", Kinds::VECTOR),
        flows("vector", &[], New).rest(ANY).allocates(Kind::Vector).effect(Slots),
        fills("make-vector", &[NUMBER], ArgOrVoid(1)).optional(&[ANY]).partial(),
        fills("list->vector", &[LIST], elements(Arg(0))),
        fills("string->vector", &[STRING], Atoms(Kinds::CHAR)).optional(RANGE).partial(),
        fills("vector-copy", &[VECTOR], items(0)).optional(RANGE).partial(),
        fills("vector-append", &[VECTOR, VECTOR], Either(vec![items(0), items(1)])),
        gives("vector-length", &[VECTOR], Kinds::NUMBER),
        flows("vector-ref", &[VECTOR, NUMBER], items(0)).partial(),
        changes("vector-set!", &[VECTOR, NUMBER, ANY], Arg(2)),
        changes("vector-fill!", &[VECTOR, ANY], Arg(1)).optional(RANGE),
        changes("vector-copy!", &[VECTOR, NUMBER, VECTOR], items(2)).optional(RANGE),
        lists("vector->list", &[VECTOR], items(0)).optional(RANGE).partial(),
        gives("vector->string", &[Expect::VectorOf(Kinds::CHAR)], Kinds::STRING).optional(RANGE),
    ]
}
