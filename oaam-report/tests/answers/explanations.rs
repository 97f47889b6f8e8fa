//! The paths that `why` gives.

use crate::{at, report};

/// For each value at `needle`: itself, then the actions of its path.
fn why(text: &str, needle: &str) -> Vec<String> {
    let paths = report(text).why(&at(text, needle)).unwrap();
    let lines = paths.iter().map(|path| {
        let actions: Vec<&str> = path.steps.iter().map(|step| step.action.as_str()).collect();
        format!("{}: {}", path.value, actions.join(", "))
    });
    lines.collect()
}

#[test]
fn through_bindings_and_calls() {
    assert_eq!(
        why("(define (id x) x) (define a (id 1)) (define b 0) (set! b a) b ", "b "),
        [
            "1: made here, passed to `id`, bound to `x`, returned from `id`, bound to `a`, \
             assigned to `b`, arrives here",
            "0: made here, bound to `b`",
        ]
    );
}

#[test]
fn the_shortest_path_is_taken() {
    let text = "(define a 1) (define b a) (define c b) (if (read) c a)";
    assert_eq!(why(text, "(if"), ["1: made here, bound to `a`, arrives here"]);
}

#[test]
fn through_fields() {
    let text = "(define-record-type box (make v) box? (v open)) (open (make (car '(a))))";
    assert_eq!(
        why(text, "(open ("),
        ["'a: made as a part of this datum, read from the car of a pair, \
          stored in the field `v` of a `box` record, read from the field `v` of a `box` record"]
    );
}

#[test]
fn through_the_slots_of_a_new_vector() {
    assert_eq!(
        why("(vector-ref (vector 1 'a) 1)", "(vector-ref"),
        ["'a: made here, stored in element 1 of a vector, read from element 1 of a vector"]
    );
}

#[test]
fn the_library_is_one_step() {
    assert_eq!(
        why("(for-each (lambda (item) 0) (list (+ 1 2)))", "item"),
        ["number: made by `+`, stored in the car of a pair, \
          read from the car of a pair by `for-each`, \
          bound to `item`"]
    );
}

#[test]
fn through_continuations_and_handlers() {
    for text in [
        "(define got (call/cc (lambda (k) (k 'it))))",
        "(guard (got (#t 0)) (raise 'it))",
        "(define got (force (delay 'it)))",
        "(define p (make-parameter 'it)) (define got (p))",
        "(let-values (((a got) (values 1 'it))) a)",
        "(apply (lambda (a got) a) 1 (list 'it))",
    ] {
        let paths = report(text).why(&at(text, "got")).unwrap();
        let path = paths.iter().find(|path| path.value.to_string() == "'it").unwrap();
        assert_eq!(path.steps[0].place, Some(at(text, "'it")), "{path}");
        assert_eq!(path.steps.last().unwrap().action, "bound to `got`", "{path}");
    }
}

#[test]
fn from_unknown_code() {
    let paths = why("(nope (lambda (got) 0))", "got");
    assert_eq!(paths, ["unknown: supplied by code that the analysis cannot see, bound to `got`"]);
}
