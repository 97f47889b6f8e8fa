//! Who is at fault for a failure, and which possible failures are likely bugs. In these programs
//! `;! SEVERITY CODE` marks each expected finding but those about dead code.

use crate::{FILE, check, check_of, load};
use oaam_report::Checked;

#[track_caller]
pub(crate) fn is_as_marked(text: &str) -> Checked {
    let marks = text.lines().zip(1..);
    let marks = marks.filter_map(|(line, at)| Some(format!("{at} {}", line.split_once(";! ")?.1)));
    let checked = check(text);
    let found = checked.findings().filter(|it| !matches!(it.code, "never-called" | "dead-branch"));
    let found = found.map(|it| format!("{} {} {}", it.place.line(), it.severity, it.code));
    assert_eq!(found.collect::<Vec<_>>(), marks.collect::<Vec<_>>(), "{}", checked.render(false));
    checked
}

#[test]
fn the_call_that_can_only_fail_is_blamed() {
    let text = "(define (twice n) (* 2 n))\n(twice 1)\n(twice \"one\") ;! error type";
    let shown = is_as_marked(text).render(false);
    assert!(shown.contains("this call of `twice` can only fail: `*` expects a number"), "{shown}");
    assert!(shown.contains("this is the string \"one\"") && shown.contains(":1:19"), "{shown}");
    // The operation inside is no possible failure besides.
    assert_eq!(check_of(load(FILE, text, &[]), true).findings().count(), 1);
}

#[test]
fn a_record_operation_that_fails_for_every_call_keeps_the_blame() {
    let record = "(define-record-type box (make-box item) box? (item unbox))";
    is_as_marked(&format!("{record}\n(define (f x) (unbox 5)) ;! error type\n(f 1)\n(f 2)"));
    is_as_marked(&format!(
        "{record}\n(define (f x) (unbox x))\n(f 1) ;! error type\n(f (make-box 2))"
    ));
}

#[test]
fn the_innermost_form_that_always_fails_is_blamed() {
    let helpers = "(define (head l) (car l))\n(head '(1))\n";
    is_as_marked(&format!("{helpers}(define (f x) (head x))\n(f '(1))\n(f 2) ;! error type"));
    is_as_marked(&format!("{helpers}(define (f x) (head x)) ;! error type\n(f 1)"));
    is_as_marked(&format!("{helpers}(for-each head (list 1 2)) ;! error type"));
    is_as_marked("(define (head l) (car l)) ;! error type\n(head 1)\n(head 2)");
    is_as_marked(
        "(define-record-type point (make-point x) point? (x point-x))
         (define (left p) (point-x p)) ;! error type
         (left 1)",
    );
}

#[test]
fn a_wrong_call_is_blamed_though_it_comes_first() {
    is_as_marked("(define (head l) (car l))\n(head 1) ;! error type\n(head '(1))");
    is_as_marked(
        "(define (head l) (car l))
         (define (f x) (head x))
         (f 1) ;! error type
         (f '(1))",
    );
}

#[test]
fn one_wrong_call_is_one_error() {
    is_as_marked(
        "(define (on-first f l) (f (car l)))
         (on-first - '(1))
         (on-first '(1) -) ;! error type",
    );
}

#[test]
fn a_call_that_may_return_or_is_caught_is_not_blamed() {
    is_as_marked(
        "(define (head-if n l) (if (> n 0) (car l) 0))
         (define (head l) (car l))
         (define (second-if n l) (if (> n 1) (head (cdr l)) 0))
         (head-if 1 '(1))
         (head-if 0 '())
         (head '(1))
         (second-if 1 '(1))
         (guard (e (#t 0)) (head 1))",
    );
}

#[test]
fn a_call_that_may_raise_on_purpose_gets_a_warning() {
    is_as_marked(
        "(define (pick n l) (if (< n 0) (error \"negative\") (car l)))
         (pick 0 '(1))
         (pick 0 'a) ;! warning type",
    );
}

#[test]
fn a_comment_at_the_call_or_at_the_operation_silences_the_blame() {
    let allow = "; oaam: allow type";
    is_as_marked(&format!("(define (head l) (car l)) {allow}\n(head '(1))\n(head 1)"));
    is_as_marked(&format!("(define (head l) (car l))\n(head '(1))\n(head 1) {allow}"));
}

#[test]
fn uses_that_no_value_satisfies_need_no_caller() {
    let checked = is_as_marked(
        "(define (head l) (car l))
         (define (a v) (vector-length v) (for-each display v)) ;! error type
         (define (b v) (vector-length v) (head v)) ;! error type
         (define (c v) (car v) (vector-ref v 0)) ;! error type
         (define (size x) (if (vector? x) (vector-length x) (length x)))
         (define (d v) (vector-length v) (size v))",
    );
    assert!(checked.render(false).contains("has shown to be a vector"));
}

#[test]
fn a_missing_value_that_is_used_is_a_warning() {
    let checked = is_as_marked(
        "(define (sign n) (cond ((< n 0) -1) ((> n 0) 1)))
         (define (show n) (when (< n 0) (display n)))
         (define (all l) (if (pair? (read)) (for-each display l) l))
         (show 1)
         (* 2 (sign 0)) ;! warning type
         (* 3 (sign 0))
         (length (all '(1))) ;! warning type",
    );
    assert!(checked.render(false).contains("this has no value if no branch is taken"));
}

#[test]
fn false_for_a_list_is_a_warning_but_a_failed_search_is_not() {
    is_as_marked(
        "(define (upto n) (if (= n 0) #f (cons n (upto (- n 1)))))
         (define (tail x l) (cond ((null? l) #f) ((eqv? x (car l)) l) (else (tail x (cdr l)))))
         (define cache #f)
         (set! cache '(1))
         (length cache)
         (length (tail 1 (list 1)))
         (map - (upto 3)) ;! warning type",
    );
}

#[test]
fn a_stray_value_is_a_warning_but_an_element_of_a_mixed_list_is_not() {
    is_as_marked(
        "(define (width x) (if (> x 9) \"wide\" x))
         (+ 1 (list-ref (list 1 'a) (string-length \"\")))
         (+ 1 (width 3)) ;! warning type",
    );
}
