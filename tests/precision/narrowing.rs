//! What tests, operations and calls teach, and what they must not.

use crate::analysis::{Analysis, results};

const ALL: &str = "1 a false null pair";

/// Checks the last reference to `x` in each body, where `x` is any of [`ALL`].
#[track_caller]
fn last_x(definitions: &str, cases: &[(&str, &str)]) {
    let found = |&(body, _): &(&str, &str)| {
        let source = format!(
            "{definitions} (define (f x) {body})
             (for-each (lambda (v) (guard (e (#t e)) (f v))) (list (list 1) 1 'a '() #f))"
        );
        Analysis::of(&source).references("x").pop().unwrap()
    };
    let wrong = cases.iter().zip(cases.iter().map(found)).filter(|(case, found)| case.1 != found);
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "(body, expected), found: {wrong:#?}");
}

#[test]
fn tests_narrow_their_branches() {
    last_x(
        "",
        &[
            ("(if (pair? x) x 0)", "pair"),
            ("(if (pair? x) 0 x)", "1 a false null"),
            ("(if x x 0)", "1 a null pair"),
            ("(if x 0 x)", "false"),
            ("(if (list? x) x 0)", "null pair"),
            ("(if (list? x) 0 x)", "1 a false pair"),
            ("(if (integer? x) 0 x)", ALL),
            ("(begin (if (pair? x) 0 1) x)", ALL),
            ("(if (pair? x) (lambda () 0) ((lambda () x)))", "1 a false null"),
        ],
    );
}

#[test]
fn tests_narrow_through_derived_forms() {
    last_x(
        "",
        &[
            ("(if (not (pair? x)) 0 x)", "pair"),
            ("(and (not (null? x)) (list? x) x)", "pair"),
            ("(if (or (null? x) (symbol? x)) x 0)", "a null"),
            ("(if (or (null? x) (symbol? x)) 0 x)", "1 false pair"),
            ("(if (and (pair? x) (eq? (car x) 2)) 0 x)", "1 a false null pair"),
            ("(cond ((null? x) 0) ((pair? x) 1) ((not x) 2) (else x))", "1 a"),
            ("(when (number? x) x)", "1"),
            ("(unless (or (number? x) (not x)) x)", "a null pair"),
            ("(let ((ok (pair? x))) (display 0) (if (not ok) 0 x))", "pair"),
            ("(let ((y x)) (if (pair? y) x 0))", "pair"),
        ],
    );
}

#[test]
fn comparisons_with_constants_narrow() {
    last_x(
        "",
        &[
            ("(if (eq? x 'a) x 0)", "a"),
            ("(if (eq? 'a x) 0 x)", "1 false null pair"),
            ("(if (eqv? x 1) 0 x)", "a false null pair"),
            ("(if (equal? x '()) x 0)", "null"),
            ("(if (equal? x '(1)) x 0)", "pair"),
            ("(case x ((a 1) x) (else 0))", "1 a"),
            ("(case x ((a) 0) ((1 ()) 1) (else x))", "false pair"),
            ("(case x ((\"a\" a) 0) (else x))", ALL),
            ("(if (memq x '(a b)) x 0)", "a"),
            ("(let ((hit (memv x '(a 1)))) (if hit 0 x))", "false null pair"),
        ],
    );
    results(&[
        ("(if (eq? 'a 'b) 1 2)", "2"),
        ("(let ((x 'c)) (if (memq x '(a b)) 1 2))", "2"),
        // Equal numbers need not be identical, and a computed symbol may be any.
        ("(let ((x 1.5)) (if (eq? x 1.5) 1 x))", "1 1.5"),
        ("(let ((s (string->symbol \"a\"))) (if (eq? s 'a) 1 s))", "1 symbol"),
        ("(eq? car car)", "false true"),
    ]);
}

#[test]
fn what_has_returned_narrows_what_follows() {
    last_x(
        "",
        &[
            ("(car x) x", "pair"),
            ("(cons (+ x 1) x)", "1"),
            ("(length x) x", "null pair"),
            ("(if (null? x) 0 (car x)) x", "null pair"),
            ("(if (not (pair? x)) (error \"no pair\")) x", "pair"),
            ("(unless (symbol? x) (raise 0)) x", "a"),
            ("(assert (number? x)) x", "1"),
            ("(lambda () (car x)) x", ALL),
            ("(guard (e (#t 0)) (car x)) x", ALL),
            ("(call/cc (lambda (k) (if (pair? x) 0 (k 0)))) x", ALL),
            ("(with-exception-handler list (lambda () (or x (raise-continuable 0)))) x", ALL),
        ],
    );
}

#[test]
fn known_procedures_are_summarized() {
    let definitions = "
        (define (atom? v) (not (compound? v)))
        (define (compound? v) (or (pair? v) (null? v)))
        (define (tagged? v tag) (and (pair? v) (eq? (car v) tag)))
        (define (check ok) (if (not ok) (fail)))
        (define (fail) (error \"failed\"))
        (define (head v) (car v))
        (define leaf? atom?)
        (define (odd-one? v) (set! v (list v)) (pair? v))
        (define (swapped? v) (pair? v))
        (set! swapped? (lambda (v) #t))
        (define (second-pair? a b) (if (pair? b) #t (and a (second-pair? #f (list b)))))";
    last_x(
        definitions,
        &[
            ("(if (atom? x) x 0)", "1 a false"),
            ("(if (leaf? x) 0 x)", "null pair"),
            ("(if (tagged? x 1) x 0)", "pair"),
            ("(if (tagged? x 2) 0 x)", ALL),
            ("(check (symbol? x)) x", "a"),
            ("(or (number? x) (fail)) x", "1"),
            ("(head x) x", "pair"),
            ("(define (inner?) (null? x)) (if (inner?) x 0)", "null"),
            ("(if (odd-one? x) x 0)", ALL),
            ("(if (swapped? x) x 0)", ALL),
            ("(if (second-pair? #t x) x 0)", ALL),
        ],
    );
    results(&[("(car (filter number? (list 'a 1)))", "1")]);
}

#[test]
fn fields_are_narrowed_while_they_cannot_change() {
    let with = |body: &str| format!("(define (f p) {body}) (f (list 1)) (f (list 'a 2))");
    results(&[
        (&with("(if (number? (car p)) (car p) #f)"), "1 false"),
        (&with("(if (null? (cdr p)) #f (cdr p))"), "false pair"),
        (&with("(and (number? (car p)) (begin (for-each display p) (car p)))"), "1 false"),
        (&with("(define (key q) (car q)) (and (symbol? (key p)) (key p))"), "a false"),
        (&with("(and (number? (car p)) (begin (set-car! p 'b) (car p)))"), "1 a b false"),
        (
            &with("(define (spoil) (set-car! p 'b)) (and (number? (car p)) (spoil) (car p))"),
            "1 a b false",
        ),
        (
            &with(
                "(let ((g (and (number? (car p)) (lambda () (car p))))) (set-car! p 'b) (and g (g)))",
            ),
            "1 a b false",
        ),
        (
            &with("(let ((ok (number? (car p)))) (if ok (set-car! p 'b)) (and ok (car p)))"),
            "1 a b false",
        ),
    ]);
}

#[test]
fn assigned_variables_are_narrowed_until_they_may_change() {
    last_x(
        "(define (twice thunk) (thunk) (thunk))",
        &[
            ("(if (pair? x) (set! x 1) x)", "1 a false null"),
            ("(if (pair? x) (begin (set! x 1) x) 0)", "1"),
            ("(set-car! x 1) (set! x x)", "pair"),
            ("(define (empty?) (null? x)) (define (clear) (set! x '())) (and (empty?) x)", "null"),
            ("(define (clear) (set! x '())) (and (pair? x) (clear) x)", ALL),
            ("(and (pair? x) (twice (lambda () (set! x 1))) x)", ALL),
            ("(let ((ok (pair? x))) (set! x (if ok 'a (list 1))) (and ok x))", "a pair"),
            ("(when (pair? x) (if (even? (+ 1 1)) (set! x 1)) x)", ALL),
            ("(define (g) (set! x 1) (lambda () x)) ((g))", ALL),
            ("(set! x 1) (guard (e (#t 0)) (set! x 'a) (raise 0)) x", ALL),
            ("(define (old) (let ((y x)) (set! x 1) y)) (and (pair? (old)) x)", ALL),
        ],
    );
}

#[test]
fn an_unknown_macro_may_run_its_operands_after_an_assignment() {
    let source = "(define x 1) (set! x 1) (repeat-twice (list x) (set! x 'a))";
    assert_eq!(Analysis::of(source).references("x").pop().unwrap(), "1 a");
}

#[test]
fn definitions_that_may_run_again_are_not_narrowed() {
    results(&[
        (
            "(define x 1) (define (f) (if (number? x) (lambda () x) #f)) (define g (f)) (define x 'a) (g)",
            "1 a",
        ),
        (
            "(define (f)
               (define again #f)
               (define first-look #f)
               (lambda ()
                 (define x (call/cc (lambda (k) (set! again k) 1)))
                 (if (number? x) (begin (set! first-look (lambda () x)) (again 'a)) (first-look))))
             ((f))",
            "1 a",
        ),
        (
            "(define again #f)
             (define look #f)
             (let ()
               (define start (call/cc (lambda (k) (set! again k) 0)))
               (define x (if look 'a 1))
               (if (number? x) (begin (set! look (lambda () x)) (again 0)) (look)))",
            "1 a",
        ),
    ]);
}
