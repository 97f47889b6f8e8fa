//! Every engine allows for all that the host may do, and for no more.

use crate::{HOST, assert_rows};
use std::collections::BTreeSet;
use std::process::Command;

/// The kinds of the variable `seen`, in each of `engines` if they agree.
fn seen(script: &str, engines: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("host.declared"), HOST).unwrap();
    std::fs::write(folder.path().join("script.scm"), script).unwrap();
    let kinds = |engine: &&str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_oaam"));
        command.current_dir(folder.path()).args(["analyze", "script.scm", "--format", "json"]);
        let output =
            command.args(["--declarations", "host.declared", "--engine", engine]).output().unwrap();
        let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        let at =
            |list: &str, index: &serde_json::Value| &report[list][index.as_u64().unwrap() as usize];
        let mut variables = report["variables"].as_array().unwrap().iter();
        let set = &variables.find(|it| it["name"] == "seen").unwrap()["set"];
        let values = at("sets", set).as_array().unwrap().iter();
        let kinds: BTreeSet<_> =
            values.map(|it| at("values", it)["kind"].as_str().unwrap()).collect();
        Vec::from_iter(kinds).join(" ")
    };
    Vec::from_iter(engines.iter().map(kinds).collect::<BTreeSet<_>>()).join(" / ")
}

#[test]
fn results_have_their_shapes() {
    assert_rows(
        |script| seen(script, &["interpreted", "baseline", "preallocated"]),
        &[
            ("(define seen target)", "false record"),
            ("(define seen (random))", "char"),
            ("(define seen (if (read) 1 (quit)))", "number"),
            ("(define seen ((parser) (name)))", "false number"),
            ("(define seen (caar (inventory)))", "symbol"),
            ("(define seen (receive (x y) (position (spawn 'a 1)) y))", "char"),
            (
                "(import (srfi 69) (srfi 111)) (define seen (unbox (hash-table-ref (scores) (name))))",
                "number",
            ),
            ("(define seen (guard (e (#t e)) (tick) 1))", "unknown"),
            ("(define seen (spawn 'a 1)) (define (spawn a b) (exit))", "record"),
        ],
    );
}

#[test]
fn the_host_changes_and_calls_what_it_is_given_within_its_shape() {
    assert_rows(
        |script| seen(script, &["interpreted", "baseline", "preallocated"]),
        &[
            ("(define l (list 1)) (draw l) (define seen (cdr l))", "null pair"),
            ("(define l (list 'a 1)) (move l) (define seen (cddr l))", "null"),
            ("(define l (list 1)) (keep l) (define seen (car l))", "unknown"),
            (
                "(import (srfi 69) (srfi 111)) (define t (make-hash-table))
                 (fill (vector) (box (name)) t) (define seen (hash-table-ref/default t 'a #f))",
                "false number",
            ),
            (
                "(on-key (lambda (key . more) (define seen (if (pair? more) (car more) key)) #t))",
                "char symbol",
            ),
            ("(on-all (list (lambda (a b seen . more) 1)))", "string"),
            (
                "(with-timer (lambda (stop) (define seen (stop 'now)) (values (current-input-port) 1)))",
                "eof",
            ),
            ("(vector-set! (cdar (inventory)) 0 (lambda (seen) 1))", "unknown"),
        ],
    );
}

/// An engine with a store in each state sees a later call only if the model makes it later.
#[test]
fn the_host_calls_back_during_later_calls_and_after_the_end() {
    let start = "(define state 1) (on-tick (lambda (n) (define seen state) n))";
    assert_rows(
        |rest| seen(&format!("{start} {rest}"), &["interpreted", "naive"]),
        &[("(set! state 'a)", "number symbol"), ("(set! state #t) (tick) (exit)", "number true")],
    );
}

#[test]
fn a_test_of_a_shared_object_does_not_outlast_a_call_of_the_host() {
    let script =
        "(define (f l) (draw l) (if (pair? (cdr l)) (begin (tick) (let ((seen (cdr l))) seen))))
                  (f (list 1 2))";
    assert_eq!(seen(script, &["interpreted"]), "null pair");
}
