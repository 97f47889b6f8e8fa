//! Wrong declarations files.

use crate::load;

#[test]
fn each_mistake_is_explained_at_its_place() {
    let nested = (0..12).fold("any".to_owned(), |inner, _| format!("(-> (list-of {inner}) any)"));
    for (text, column, message) in [
        ("(define x 1)", 1, "expected a declaration, found `(define x 1)`"),
        ("(declare x)", 1, "malformed `declare`"),
        ("(declare 1 number)", 10, "expected a name"),
        ("(declare () number)", 10, "expected a name"),
        ("(declare x numbr)", 12, "`numbr` is not a shape"),
        ("(declare x (pair any))", 12, "`(pair any)` is not a shape"),
        ("(declare x (or))", 12, "`(or)` is not a shape"),
        ("(declare x (list-of . any))", 12, "is not a shape"),
        ("(declare x #0=(list-of #0#))", 24, "is not a shape"),
        ("(declare x nothing)", 12, "it can only be a result"),
        ("(declare (f ... any) void)", 13, "`...` follows the shape of the last argument"),
        ("(declare (f (optional any) any) void)", 28, "cannot follow an optional one"),
        ("(declare x (or (list-of any) (pair any any)))", 30, "also describes a pair"),
        ("(declare x any) (declare (x) any)", 27, "the first declaration is at host.declared:1:10"),
        ("(declare-type pair)", 15, "`pair` already names a shape"),
        ("(declare-type t) (declare-type t)", 32, "`t` is declared twice"),
        ("(declare-library (a) (declare-library (b)))", 22, "cannot hold another"),
        ("(declare-library 5)", 18, "expected a library's name"),
        ("(declare x any", 1, "never closed"),
        (&format!("(declare x {nested})"), 12, "too large"),
        (&format!("(declare x (list {}))", "any ".repeat(2000)), 12, "too large"),
    ] {
        let error = load(text, "x").expect_err(text).to_string();
        let place = format!("host.declared:1:{column}\n");
        assert!(error.contains(message) && error.contains(&place), "{text}\n{error}");
    }
}

#[test]
fn one_run_lists_every_mistake() {
    let error = load("(declare a numbr)\n(declare b strng)", "").unwrap_err().to_string();
    assert!(error.contains("`numbr`") && error.contains("`strng`"), "{error}");
}
