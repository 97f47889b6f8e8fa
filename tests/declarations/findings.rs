//! What is checked at each call, and what is believed of each result.

use crate::{analyze, assert_rows};
use oaam::Severity;

fn errors(script: &str) -> String {
    let report = analyze(script);
    let errors = report.findings().iter().filter(|it| it.severity == Severity::Error);
    errors.map(|it| format!("{} {}", it.place.column(), it.message)).collect::<Vec<_>>().join("\n")
}

#[test]
fn a_call_that_breaks_its_declaration_is_an_error() {
    assert_rows(
        errors,
        &[
            ("(spawn 'orc #t)", "1 `spawn` expects a number as argument 2, but gets #t"),
            ("(spawn 'orc)", "1 `spawn` takes 2 arguments, but gets 1 argument"),
            ("(health 1)", "1 `health` expects a `monster` record, but gets the number 1"),
            ("(log)", "1 `log` takes at least 1 argument, but gets 0 arguments"),
            ("(log (name) 1)", "1 `log` expects a symbol as argument 2, but gets the number 1"),
            (
                "(log (name) 'a 1 'b)",
                "1 `log` expects a number as argument 4, but gets the symbol b",
            ),
            ("(draw 1)", "1 `draw` expects a list, but gets the number 1"),
            (
                "(draw '(a))",
                "1 `draw` expects a number inside its argument, but finds the symbol a",
            ),
            (
                "(move '(a))",
                "1 `move` expects a pair inside its argument, but finds the empty list",
            ),
            ("(set! gravity #f)", "1 `gravity` expects a number, but gets #f"),
            ("(gravity)", "1 the operator of this call is a number, not a procedure"),
            ("(+ 1 (name))", "1 `+` expects a number as argument 2, but gets a string"),
            ("((parser) 1)", "1 `parser` expects a string, but gets the number 1"),
            (
                "(map health '(1))",
                "1 `health`, called by `map`, expects a `monster` record, but gets the number 1",
            ),
            ("(on-tick 1)", "1 `on-tick` expects a procedure, but gets the number 1"),
            (
                "(on-tick (lambda () 1))",
                "10 the procedure takes 0 arguments, but `on-tick` passes it 1 argument",
            ),
            (
                "(on-key (lambda keys 1))",
                "9 `on-key` expects a boolean from the procedure that it is given, but gets the number 1",
            ),
            ("(on-tick (lambda (n) (car n)))", "22 `car` expects a pair, but gets a number"),
            ("(play 1)", "2 `play` is not defined"),
            (
                "(import (game audio)) (play 1)",
                "23 `play` expects a string, a `monster` record or a `sound` record, but gets the number 1",
            ),
        ],
    );
}

#[test]
fn a_script_that_keeps_to_the_declarations_has_no_findings_and_every_check_is_proved() {
    let report = analyze(
        "(import (scheme base) (prefix (game audio) a:) (srfi 69) (srfi 111))
         (define orc (spawn 'orc gravity))
         (log (name)) (log (name) 'loud) (apply log (name) 'loud '(1 2))
         (let ((it target)) (when (monster? it) (set! gravity (health it))))
         (draw (list 1 2)) (move '(north 1)) (fill (vector #\\a) (box (name)) (make-hash-table))
         (on-tick (lambda (n) (+ n 1))) (on-key #f) (on-key (lambda (key . more) (char=? key (random))))
         (a:play (a:load-sound (name)))
         (let-values (((x y) (position orc))) (+ x (char->integer y)))",
    );
    assert_eq!(report.findings(), []);
    assert!(report.checks().len() > 20 && report.checks().iter().all(|it| it.proved), "{report}");
}

#[test]
fn a_misspelt_name_is_still_found() {
    let report = analyze("(spwan 'orc 1)");
    let mut helps = report.findings().iter().filter_map(|it| it.help.as_ref());
    assert!(helps.any(|help| help.contains("`spawn`")));
}

#[test]
fn a_declared_library_and_a_declared_macro_are_known_to_exist() {
    assert_rows(
        |script| analyze(script).result().to_string(),
        &[("(cond-expand ((library (game audio)) 'yes))", "{'yes}")],
    );
    assert_eq!(errors("(unless-paused (else ()))"), "");
}
