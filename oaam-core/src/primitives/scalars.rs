//! Primitives on numbers, booleans, characters, symbols, strings and bytevectors.

use super::notation::*;

pub(super) fn families() -> Vec<Primitive> {
    [predicates(), numbers(), text(), bytevectors()].concat()
}

fn predicates() -> Vec<Primitive> {
    let boolean = Expect::Kinds(Kinds::BOOLEAN);
    vec![
        gives("eq? eqv? equal?", &[ANY, ANY], Kinds::BOOLEAN),
        gives("boolean=?", &[boolean, boolean], Kinds::BOOLEAN).rest(boolean),
        is("not", Kinds::FALSE),
        is("boolean?", Kinds::BOOLEAN),
        is("number? complex?", Kinds::NUMBER),
        is("char?", Kinds::CHAR),
        is("string?", Kinds::STRING),
        is("symbol?", Kinds::SYMBOL),
        is("bytevector?", Kinds::BYTEVECTOR),
        is("procedure?", Kinds::PROCEDURE),
        is_some("real? rational? integer? exact-integer?", Kinds::NUMBER),
        gives("void", &[], Kinds::VOID).rest(ANY),
    ]
}

fn numbers() -> Vec<Primitive> {
    let unary = |names| gives(names, &[NUMBER], Kinds::NUMBER);
    vec![
        gives("+ * fl+ fl*", &[], Kinds::NUMBER).rest(NUMBER),
        unary("- fl-").rest(NUMBER),
        unary("/ fl/ max min").rest(NUMBER).partial(),
        gives("gcd lcm bitwise-and bitwise-ior bitwise-xor", &[], Kinds::NUMBER)
            .rest(NUMBER)
            .partial(),
        gives("= fl=", &[NUMBER], Kinds::BOOLEAN).rest(NUMBER),
        gives("< > <= >= fl< fl> fl<= fl>=", &[NUMBER], Kinds::BOOLEAN).rest(NUMBER).partial(),
        gives("zero? exact? inexact? finite? infinite? nan?", &[NUMBER], Kinds::BOOLEAN),
        gives("positive? negative? odd? even?", &[NUMBER], Kinds::BOOLEAN).partial(),
        unary("1+ 1- add1 sub1 square inexact exact->inexact ->fl real-part imag-part magnitude"),
        unary(
            "abs floor ceiling round truncate numerator denominator exact inexact->exact angle
             exp sin cos tan asin acos sqrt flsin flcos flsqrt bitwise-not random",
        )
        .partial(),
        // Its argument, which must be an integer of 61 bits.
        unary("%fixnum").partial(),
        unary("log atan flatan").optional(&[NUMBER]).partial(),
        gives(
            "quotient remainder modulo floor-quotient floor-remainder truncate-quotient
             truncate-remainder expt rationalize make-rectangular make-polar arithmetic-shift",
            &[NUMBER, NUMBER],
            Kinds::NUMBER,
        )
        .partial(),
        gives("number->string", &[NUMBER], Kinds::STRING).optional(&[NUMBER]).partial(),
        gives("string->number", &[STRING], Kinds::NUMBER | Kinds::FALSE)
            .optional(&[NUMBER])
            .partial(),
    ]
}

fn text() -> Vec<Primitive> {
    vec![
        gives(
            "char=? char<? char>? char<=? char>=? char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=?",
            &[CHAR],
            Kinds::BOOLEAN,
        )
        .rest(CHAR),
        gives(
            "char-alphabetic? char-numeric? char-whitespace? char-upper-case? char-lower-case?",
            &[CHAR],
            Kinds::BOOLEAN,
        ),
        gives("char-upcase char-downcase char-foldcase", &[CHAR], Kinds::CHAR),
        gives("char->integer", &[CHAR], Kinds::NUMBER),
        gives("integer->char", &[NUMBER], Kinds::CHAR).partial(),
        gives("digit-value", &[CHAR], Kinds::NUMBER | Kinds::FALSE),
        // The ascending characters at which membership changes in the Unicode general categories
        // that start with one of the words of the argument.
        gives("%category-edges", &[STRING], Kinds::STRING),
        gives("%general-category", &[CHAR], Kinds::SYMBOL),
        gives("symbol=?", &[SYMBOL, SYMBOL], Kinds::BOOLEAN).rest(SYMBOL),
        gives("symbol->string", &[SYMBOL], Kinds::STRING),
        gives("string->symbol", &[STRING], Kinds::SYMBOL),
        gives("gensym", &[], Kinds::SYMBOL).optional(&[ANY]),
        gives(
            "string=? string<? string>? string<=? string>=?
             string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=?",
            &[STRING],
            Kinds::BOOLEAN,
        )
        .rest(STRING),
        gives("make-string", &[NUMBER], Kinds::STRING).optional(&[CHAR]).partial(),
        gives("string", &[], Kinds::STRING).rest(CHAR),
        gives("string-append", &[], Kinds::STRING).rest(STRING),
        gives("string-length", &[STRING], Kinds::NUMBER),
        gives("string-ref", &[STRING, NUMBER], Kinds::CHAR).partial(),
        gives("string-set!", &[STRING, NUMBER, CHAR], Kinds::VOID).partial(),
        gives("string-upcase string-downcase string-foldcase", &[STRING], Kinds::STRING),
        gives("substring", &[STRING, NUMBER], Kinds::STRING).optional(&[NUMBER]).partial(),
        gives("string-copy", &[STRING], Kinds::STRING).optional(RANGE).partial(),
        gives("string-copy!", &[STRING, NUMBER, STRING], Kinds::VOID).optional(RANGE).partial(),
        gives("string-fill!", &[STRING, CHAR], Kinds::VOID).optional(RANGE).partial(),
        lists("string->list", &[STRING], Atoms(Kinds::CHAR)).optional(RANGE).partial(),
        gives("list->string", &[Expect::ListOf(Kinds::CHAR)], Kinds::STRING),
    ]
}

fn bytevectors() -> Vec<Primitive> {
    vec![
        gives("make-bytevector", &[NUMBER], Kinds::BYTEVECTOR).optional(&[NUMBER]).partial(),
        gives("bytevector", &[], Kinds::BYTEVECTOR).rest(NUMBER).partial(),
        gives("bytevector-append", &[], Kinds::BYTEVECTOR).rest(BYTES),
        gives("bytevector-length", &[BYTES], Kinds::NUMBER),
        gives("bytevector-u8-ref", &[BYTES, NUMBER], Kinds::NUMBER).partial(),
        gives("bytevector-u8-set!", &[BYTES, NUMBER, NUMBER], Kinds::VOID).partial(),
        gives("bytevector-copy", &[BYTES], Kinds::BYTEVECTOR).optional(RANGE).partial(),
        gives("bytevector-copy!", &[BYTES, NUMBER, BYTES], Kinds::VOID).optional(RANGE).partial(),
        gives("utf8->string", &[BYTES], Kinds::STRING).optional(RANGE).partial(),
        gives("string->utf8", &[STRING], Kinds::BYTEVECTOR).optional(RANGE).partial(),
    ]
}
