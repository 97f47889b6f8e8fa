//! Lists and vectors used as records, quoted data, record types, and definitions.

use crate::analysis::{Analysis, results};

#[test]
fn large_quoted_code_keeps_its_operators_apart() {
    let code = "(+ (* x (- y 1)) (f (g (h 2 z) x) 3) (- (* 4 y) (/ z (+ x 5))) (k (k (k 6))))";
    let source = format!(
        "(define (walk term) (when (pair? term) (let ((op (car term))) op) (for-each walk (cdr term))))
         (walk '{code})"
    );
    let operators = Analysis::of(&source).references("op").pop().unwrap();
    assert_eq!(operators, "* + - / f g h k x y z");
}

#[test]
fn short_lists_and_vectors_have_separate_fields() {
    results(&[
        ("(cadr (list 1 'a \"s\"))", "a"),
        ("(list-ref (list 1 'a \"s\") 2)", "\"s\""),
        ("(cdddr (list 1 2 3))", "null"),
        ("(vector-ref (vector 1 'a) 1)", "a"),
        ("(let ((v (vector 1 'a))) (vector-set! v 0 'b) (vector-ref v 1))", "a"),
        ("(let ((v (vector 1 'a))) (vector-set! v (- 1 1) 'b) (vector-ref v 1))", "a b"),
        ("(vector-ref (vector 1 'a) (+ 0 1))", "1 a"),
        ("(cadr '(1 a))", "a"),
        ("(vector-ref (cadr '(1 #(a b))) 1)", "b"),
        ("(cadr `(1 ,(+ 1 1) c))", "number"),
    ]);
}

#[test]
fn each_use_of_the_library_is_apart() {
    results(&[
        ("(map (lambda (x) x) '(a)) (car (map (lambda (x) x) '(1)))", "1"),
        ("(map car '((a))) (car (map car '((1))))", "1"),
        ("(map list '(1))", "pair"),
        ("(assq 'a '((a . x))) (cdr (assq 'b '((b . y))))", "y"),
        ("(define head car) (head '(a)) (head '(1))", "1"),
        (
            "(define a (delay 'a)) (define (get p) (force p)) (define b (delay 1)) (get a) (get b) (force b)",
            "1",
        ),
        (
            "(define p (make-parameter 1)) (define q (make-parameter 'a)) (parameterize ((q 'b)) (p))",
            "1",
        ),
    ]);
    assert_eq!(Analysis::of("(define head car) (head '(a))").references("head"), ["car"]);
}

#[test]
fn apply_tells_arguments_apart() {
    results(&[
        ("(apply (lambda (a b c) b) 1 (list 'a \"s\"))", "a"),
        ("(define (f a b c d e g h i j) j) (apply f '(1 2 3 4 5 6 7 8 9))", "9"),
        ("(apply (lambda (a . more) more) '(1))", "null"),
    ]);
}

#[test]
fn shared_and_cyclic_data_keep_their_sites() {
    results(&[
        ("(cadddr '#0=(a b . #0#))", "b"),
        ("(let ((d '(#0=(1) #0#))) (caadr d))", "1"),
        ("(vector-ref (vector-ref '#0=#(a #0#) 1) 0)", "a"),
    ]);
}

#[test]
fn large_data_is_summarized() {
    let rows: String = (0..50).map(|n| format!("(key{n} {n} #\\x)")).collect();
    let with_table = |body: &str| Analysis::of(&format!("(define table '({rows})) {body}"));
    assert_eq!(with_table("(caar table)").result(), "symbol");
    assert_eq!(with_table("(cadr (assq 'key7 table))").result(), "number");
    assert_eq!(with_table("(caddr (car table))").result(), "#\\x");
    assert_eq!(with_table("(if (eq? (caar table) 'key0) 7 8)").result(), "7 8");
    assert!(with_table("0").program.sites.len() < 8);
}

const POINT: &str =
    "(define-record-type point (make y x) point? (x get-x set-x!) (y get-y) (z get-z))";

#[test]
fn records_have_their_own_types_and_fields() {
    let with = |body: &str| format!("{POINT} (define-record-type other (other) other?) {body}");
    results(&[
        (&with("(make 3 4) (get-x (make 1 2))"), "2"),
        (&with("(let ((p (make 1 2))) (set-x! p 'a) (get-y p))"), "1"),
        (&with("(get-z (make 1 2))"), "false void"),
        (&with("(point? (other))"), "false"),
        (&with("(get-x (other))"), ""),
        (&with("(car (map get-y (map make '(a) '(b))))"), "a"),
    ]);
}

#[test]
fn a_record_type_in_a_procedure_is_new_on_each_call() {
    let source = format!(
        "(define (new-type) {POINT} (list make point? get-x))
         (define a (new-type))
         (define b (new-type))
         (define p ((car a) 1 2))
         (write (list ((cadr a) p) ((cadr b) p) ((caddr a) p) (guard (e (#t 'no)) ((caddr b) p))))"
    );
    assert_eq!(Analysis::with_output(&source).1, "(#t #f 2 no)");
}

#[test]
fn a_definition_replaces_a_built_in_once_it_has_run() {
    results(&[
        ("(define (f) (length '())) (define (length x) 'own) (f)", "own"),
        ("(define old car) (define (car x) 'own) (old '(1))", "1 own"),
        ("(define (f) (cdr '(1))) (f) (set! cdr list) (f)", "null pair"),
        ("(define (f) (eval 1)) (define t `((f . ,f))) (define (eval x) x) ((cdar t))", "1"),
        ("(define v 1) (define v 'a) v", "a"),
        ("(define v 1) (define (get) v) (get) (define v 'a) (get)", "1 a"),
    ]);
}

#[test]
fn only_variables_that_may_be_read_too_soon_are_early() {
    let early = |source: &str| {
        let program = Analysis::of(source).program;
        let names = program.variables.iter().filter(|it| it.early).map(|it| it.name.clone());
        names.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(early("(define (f) (g)) (define h f) (define (g) a) (define a 1) (h)"), "");
    assert_eq!(early("(define (f) (g)) (define (g) a) (f) (define a 1)"), "a");
    assert_eq!(early("(define (f) (g)) (define h f) (h) (define (g) 1)"), "g");
    assert_eq!(early("(define t (list (lambda () (g)))) (define (g) 1) ((car t))"), "");
    assert_eq!(early("(define t (list (lambda () (g)))) ((car t)) (define (g) 1)"), "g");
    assert_eq!(early("(define t (list 1 g)) (define (g) 1)"), "g");
    assert_eq!(early("(letrec ((a b) (b 1)) a)"), "b");
    assert_eq!(early("(define (f) (define a (lambda () b)) (define b (a)) b)"), "b");
}
