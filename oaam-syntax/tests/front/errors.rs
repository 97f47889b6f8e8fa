use crate::failure;
use oaam_core::Subject;
use oaam_syntax::load_text;

#[test]
fn each_mistake_has_a_place_and_a_message() {
    let table = r#"
        (a (b) ~ 1:1 this `(` is never closed
        (a)) ~ 1:4 unexpected `)`: nothing is open here
        (let ([x 1)) x) ~ 1:11 expected `]`, found `)`
        (é "λ) ~ 1:4 this string is never closed
        1 #| a ~ 1:3 this comment is never closed
        "a\d" ~ 1:3 `\d` is not an escape sequence
        #\spaec ~ 1:1 no character is named `spaec`
        #e1e999999999 ~ 1:1 the exponent of this exact number is past the limit of 10000
        (list #!other 1) ~ 1:7 `#!other` is another system's notation, not R7RS
        (list ()) ~ 1:7 `()` is not an expression
        (list 1 . 2) ~ 1:1 a list with a dot is not an expression
        #0=(list #0#) ~ 1:10 a cyclic datum label is allowed only in quoted data
        (begin . #0=(1 . #0#)) ~ 1:13 a cyclic datum label is allowed only in quoted data
        (map if '()) ~ 1:6 `if` is syntax, and has no value
        (set! define 1) ~ 1:7 `define` is syntax, and has no value
        (if 1 2 3 4) ~ 1:1 malformed `if`
        (unknown (lambda (x))) ~ 1:10 malformed `lambda`
        (lambda (x 1) x) ~ 1:12 expected a name, found `1`
        (lambda (x . x) x) ~ 1:14 `x` is bound twice in this form
        (let ((x 1 2)) x) ~ 1:7 malformed `let`
        (let loop) ~ 1:1 malformed `let`
        (do ((i 0)) ()) ~ 1:13 malformed `do`
        (define) ~ 1:1 malformed `define`
        (define (f)) ~ 1:1 malformed `define`
        (define x 1 2) ~ 1:1 malformed `define`
        (if 1 (define x 1)) ~ 1:7 `define` belongs at the top level or in a body, not in an expression
        (let () (define-library (a)) 1) ~ 1:9 `define-library` belongs at the top level of a program
        (cond (else 1) (2 3)) ~ 1:7 the `else` clause must be the last
        (cond (1 => a b)) ~ 1:10 malformed `cond`
        (case 1 (1 2)) ~ 1:10 malformed `case`
        (list ,x) ~ 1:7 `unquote` belongs in a quasiquoted template
        `(1 . ,@x) ~ 1:7 `,@` must be an element of a list or vector
        (define-record-type p (make y) p? (x px)) ~ 1:29 `y` is not a field of this record type
        (define-record-type p #f p? (x a) (x b)) ~ 1:36 the field `x` is declared twice
        (define-syntax m (syntax-rules () ((_ a) a))) (m) ~ 1:47 no rule of the macro `m` matches `(m)`
        (define-syntax m (syntax-rules () ((_ a a) a))) ~ 1:41 `a` occurs twice in this pattern
        (define-syntax m (syntax-rules () ((_ a ...) a))) ~ 1:46 `a` is followed by fewer ellipses here than in the pattern
        (define-syntax m (syntax-rules () ((_ a) (a ...)))) ~ 1:45 this ellipsis follows no pattern variable that repeats
        (define-syntax m (syntax-rules () ((_ a ... b ...) 1))) ~ 1:47 an ellipsis must follow a pattern, and only once in each list
        (define-syntax-rule (m (a ...) b ...) '((a b) ...)) (m (1)) ~ 1:53 this macro repeats together parts of the call that differ in length
        (define-syntax-rule (m a) (syntax-error "bad:" a)) (m (1 "s")) ~ 1:52 bad: (1 "s")
        (define (f) (LET ((x 1)) x)) ~ 1:14 `LET` is not defined, but `let` is"#;
    for row in table.trim().lines() {
        let (text, expected) = row.trim().split_once(" ~ ").unwrap();
        assert_eq!(failure(text), expected, "{text}");
    }
}

#[test]
fn an_error_shows_its_line_and_the_macro_call_behind_it() {
    let error = load_text("(define-syntax-rule (m x)\n  (if x))\n(m 1)").unwrap_err();
    let expected = "\
malformed `if`
 --> program.scm:2:3
  |
2 |   (if x))
  |   ^^^^^^
  |
  = help: this comes from the use of `m` at program.scm:3:1
  = help: expected (if test consequent [alternative])";
    assert_eq!(error.to_string(), expected);
    assert_eq!(error.render(false), format!("error: {expected}"));
    assert!(error.render(true).contains("\x1b["));
}

#[test]
fn an_unclosed_form_says_where_the_next_begins() {
    let error = load_text("(define (f x)\n  (car x)\n(define y 1)\n").unwrap_err();
    assert!(error.to_string().ends_with("a `)` is probably missing before line 3"), "{error}");
}

#[test]
fn an_error_is_short_and_cannot_act_on_the_terminal() {
    let filler = "x ".repeat(5000);
    let text = format!("{filler}(syntax-error \"\x1b[2J\u{9b}\" \"\u{202e}\") {filler}");
    let shown = load_text(&text).unwrap_err().to_string();
    assert!(shown.contains("program.scm:1:10001") && shown.len() < 1000, "{shown}");
    assert!(!shown.contains(['\x1b', '\u{9b}', '\u{202e}']), "{shown:?}");
}

/// The suggestion and the help for the first unbound name in `text`.
fn advice(text: &str) -> (Option<String>, String) {
    match load_text(text).unwrap().notices.remove(0).subject {
        Subject::Unbound { suggestion, help, .. } => (suggestion, help.unwrap_or_default()),
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_unbound_name_gets_advice() {
    for (text, suggestion, help) in [
        ("(define (f total) totl)", Some("total"), ""),
        ("(define (f total) 1) totl", None, ""),
        ("(let ((cat 1)) caz)", Some("cat"), ""),
        ("(lenght '())", Some("length"), ""),
        ("(lamda (x) x)", Some("lambda"), ""),
        ("(set! countr 1) (define counter 0)", Some("counter"), ""),
        ("(CAR '(1))", Some("car"), "--fold-case"),
        ("(define N 1) n", Some("N"), "--fold-case"),
        ("(define-syntax-rule (m) (define hidden 1)) (m) hidden", None, "hygiene"),
        ("(display “hi”)", None, "quotation mark"),
    ] {
        let found = advice(text);
        assert_eq!(found.0.as_deref(), suggestion, "{text}");
        assert!(
            found.1.contains(help) && found.1.is_empty() == help.is_empty(),
            "{text}: {}",
            found.1
        );
    }
}

#[test]
fn an_unknown_macro_may_read_and_assign_what_it_names() {
    let text = "(define (f x y) (match x (() (set! y 1)) ((a . _) a)))";
    let program = load_text(text).unwrap();
    let written = program.variables.iter().filter(|variable| variable.origin.is_written());
    let assigned: Vec<_> = written.filter(|it| it.assigned).map(|it| it.name.as_str()).collect();
    assert_eq!((assigned, program.notices.len()), (vec!["y"], 1));
}
