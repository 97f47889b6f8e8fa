//! Code that no run of the program reaches is checked too. The marks are those of [`crate::blame`].

use crate::blame::is_as_marked;
use crate::check;

fn never_called(text: &str) -> usize {
    check(text).findings().filter(|finding| finding.code == "never-called").count()
}

#[test]
fn a_procedure_that_nothing_calls_is_tried() {
    is_as_marked(
        "(define (twice n) (* 2 n))
         (define (a x) (twice x x)) ;! error arity
         (define (b x) (twice (list x))) ;! error type
         (define (c x) (lambda () (car (+ x 1)))) ;! error type
         (twice 1)",
    );
}

#[test]
fn the_trial_blurs_nothing_about_the_real_calls() {
    is_as_marked(
        "(define state 0)
         (define (reset! x) (set! state x))
         (car state) ;! error type",
    );
}

#[test]
fn data_may_have_changed_before_a_procedure_is_called() {
    is_as_marked(
        "(define table #f)
         (define cell (list '()))
         (define limit 10)
         (define (a k) (vector-ref table k) (caar cell))
         (define (b) (car limit)) ;! error type",
    );
}

#[test]
fn what_fails_with_the_data_as_it_stands_is_a_warning() {
    is_as_marked(
        "(define names (vector \"a\"))
         (define counts (vector \"none\"))
         (define (a) (+ 1 (vector-ref names 0))) ;! warning type
         (define (b) (+ 1 (vector-ref counts 0)))
         (define (count! n) (vector-set! counts 0 n))",
    );
}

#[test]
fn a_file_of_definitions_gets_no_flood() {
    let five = "(define (a) 1) (define (b) 2) (define (c) 3) (define (d) 4) (define (e) 5)";
    assert_eq!(never_called(five), 0);
    assert_eq!(never_called(&format!("{five} (a)")), 0);
    assert_eq!(never_called(&format!("{five} (a) (b) (c)")), 2);
}

#[test]
fn a_wrong_count_is_reported_wherever_it_stands() {
    is_as_marked(
        "(define (f x) x)
         (define (g x) x)
         (set! g (lambda (x y) x))
         (when (pair? 1)
           (g 1 2)
           (f 1 2)) ;! warning arity
         (guard (e (#t 0))
           (display (f))) ;! warning arity
         (guard (e (#t 0)) (f))
         (let forever () (forever))
         (exit)
         (cons 1) ;! warning arity",
    );
    is_as_marked(
        "(define (f x) x)
         (eval 1 (interaction-environment)) ;! warning eval
         (f) ;! warning arity",
    );
    is_as_marked(
        "(import (scheme base) (no such)) ;! warning missing-import
         (test (car 1 2)) ;! warning arity",
    );
}

#[test]
fn a_template_may_choose_among_calls() {
    is_as_marked(
        "(define (f x) x)
         (define-syntax call (syntax-rules () ((_ a ...) (if (null? '(a ...)) (f 0) (f a ...)))))
         (call)",
    );
}
