//! What splitting keeps apart, what it must not, and how reports join the copies.

use crate::{FILE, at, load, report, report_of};
use oaam_random::Features;
use oaam_report::{Kind, Report};

fn split(text: &str) -> Report {
    let mut program = load(FILE, text, &[]);
    program.split();
    report_of(program)
}

/// The last form gives a character alone, and more than that without splitting.
#[track_caller]
fn is_told_apart(text: &str) {
    assert_eq!(split(text).result().kinds(), [Kind::Char], "{text}");
    assert_ne!(report(text).result().kinds(), [Kind::Char], "{text}");
}

const COUNTER: &str = "
    (define (make-counter n)
      (lambda (message)
        (case message ((mark) #\\m) ((value) n) ((spoil!) (set! n \"s\") #t) (else 'what))))
    (define counter (make-counter 0))";

#[test]
fn helpers_of_helpers_are_told_apart() {
    is_told_apart(r"(define (id x) x) (define (same x) (id x)) (same 1) (id 2) (same #\a)");
    is_told_apart(r"(let ((id (lambda (x) x))) (id 1) (id #\a))");
    is_told_apart(r"(define (id x) x) (define other id) (other 1) (other #\a)");
    is_told_apart(r"(define (outer y) (define (id x) x) (id 1) (id y)) (outer 'b) (outer #\a)");
}

#[test]
fn recursive_and_higher_order_procedures_are_told_apart() {
    is_told_apart(
        r"(define (each f l) (if (null? l) '() (cons (f (car l)) (each f (cdr l)))))
          (each - (list 1))
          (car (each char-upcase (list #\a)))",
    );
    is_told_apart(
        r"(define (ping n x) (if (= n 0) x (pong (- n 1) x)))
          (define (pong n x) (ping n x))
          (ping 3 'a)
          (ping 3 #\a)",
    );
}

#[test]
fn objects_and_closures_go_with_the_copy_that_makes_them() {
    is_told_apart(r"(define (wrap x) (vector x)) (wrap 1) (vector-ref (wrap #\a) 0)");
    is_told_apart(r"(define (hold x) (lambda () x)) (hold 1) ((hold #\a))");
    is_told_apart(r"(define (all . xs) xs) (all 1) (car (all #\a))");
}

#[test]
fn messages_are_told_apart() {
    is_told_apart(&format!("{COUNTER} (counter 'value) (counter 'other) (counter 'mark)"));
    is_told_apart(&format!("{COUNTER} (counter 'value) ((car (list counter)) 'mark)"));
    is_told_apart(&format!(
        "{COUNTER} (define (send to what) (to what)) (send counter 'value) (send counter 'mark)"
    ));
}

#[test]
fn copies_share_what_a_run_shares() {
    let kinds = |text: &str| split(text).result().kinds().to_vec();
    let both = [Kind::Number, Kind::String];
    assert_eq!(kinds(&format!("{COUNTER} (counter 'spoil!) (counter 'value)")), both);
    let quoted = "(define (cell) '(1)) (set-car! (cell) \"s\") (car (cell))";
    assert_eq!(kinds(quoted), both);
    let computed = kinds(&format!("{COUNTER} (counter 'mark) (counter (string->symbol \"x\"))"));
    assert_eq!(computed, [Kind::True, Kind::Number, Kind::Char, Kind::String, Kind::Symbol]);
}

#[test]
fn a_report_joins_the_copies() {
    let text = "(define (id x) x) (id 1) (id 'a) (map id '(2))";
    let (split, whole) = (split(text), report(text));
    assert_eq!(split.variables(), whole.variables());
    assert_eq!(split.references(), whole.references());
    assert_eq!(split.calls(), whole.calls());
    assert_eq!(split.procedures(), whole.procedures());
    assert_eq!(split.checks(), whole.checks());
    assert_eq!(split.values_at(&at(text, "(id 1)")).unwrap().to_string(), "{1}");
}

#[test]
fn a_signature_shows_a_few_uses_apart() {
    let two = split("(define (id x) x) (id 1) (id 2) (id 'a)");
    assert_eq!(two.signature("id"), Some("number -> number | symbol -> symbol"));
    assert!(two.to_string().contains("\nid : number -> number\n   | symbol -> symbol\n"), "{two}");
    assert!(two.to_html().contains("number | symbol -"));

    let many = split(r#"(define (id x) x) (id 1) (id 'a) (id "s") (id #\a) (id #t)"#);
    assert!(many.signature("id").unwrap().ends_with("string -> string | and 2 other uses"));
    let included = split("(define (size l) (length l)) (size '()) (size '(1))");
    assert_eq!(included.signature("size"), Some("(list-of number) -> number"));
}

#[test]
fn a_chain_of_helpers_that_each_call_the_next_twice_stays_linear() {
    for length in [250, 1000] {
        let link = |n| format!("(define (f{n} x) (f{0} x) (f{0} x))", n + 1);
        let links: String = (0..length).map(link).collect();
        let mut program = load(FILE, &format!("{links} (define (f{length} x) x) (f0 1)"), &[]);
        let before = program.nodes.len();
        program.split();
        assert!((before + 1..3 * before).contains(&program.nodes.len()), "{length}");
        assert_eq!(report_of(program).result().kinds(), [Kind::Number]);
    }
}

#[test]
fn no_answer_is_less_precise() {
    let mut gains = 0;
    for seed in 0..24 {
        let text = oaam_random::program_with(seed, Features::ALL);
        let (split, whole) = (split(&text), report(&text));
        assert_eq!(split.references().len(), whole.references().len(), "seed {seed}");
        for (narrow, wide) in split.references().iter().zip(whole.references()) {
            let covers = |value: &oaam_report::Value| {
                wide.values.iter().any(|it| {
                    let is_any =
                        it.kind == value.kind && it.literal.is_none() && it.place.is_none();
                    it == value || is_any || it.kind == Kind::Unknown
                })
            };
            assert!(narrow.values.iter().all(covers), "seed {seed}: {}", narrow.place);
            assert!(narrow.inlinable || !wide.inlinable || narrow.values.is_empty(), "seed {seed}");
            gains += usize::from(narrow.values.len() < wide.values.len());
        }
        let unproved = |it: &Report| it.checks().iter().filter(|check| !check.proved).count();
        assert!(unproved(&split) <= unproved(&whole), "seed {seed}");
    }
    assert!(gains > 0);
}
