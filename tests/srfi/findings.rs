//! What the analysis makes of calls of the libraries.

use oaam::{Loader, Query, Report, Severity};

const IMPORT: &str = "(import (scheme base) (srfi 1) (srfi 13) (srfi 14) (srfi 26) (srfi 41) \
                      (srfi 69) (srfi 95) (srfi 111) (srfi 133) (srfi 151))";

fn loader(text: &str) -> Loader {
    Loader::new().text("program.scm", format!("{IMPORT}\n{text}"))
}

fn analyze(text: &str) -> Report {
    loader(text).load().unwrap().run()
}

#[test]
fn a_mistake_is_an_error_at_the_users_call_in_the_users_terms() {
    let mut wrong = Vec::new();
    for (call, message) in [
        ("(take-while odd? 5)", "`take-while` expects a list, but finds the number 5"),
        ("(fifth '(1 2))", "`fifth` expects a longer list, but finds the empty list"),
        ("(delete-duplicates)", "`delete-duplicates` takes 1 or 2 arguments, but gets 0 arguments"),
        ("(string-pad 5 2)", "`string-pad` expects a string, but finds the number 5"),
        ("(string-index \"a\" 'a)", "`string-index` expects a procedure, but finds the symbol a"),
        ("(string-join '(1))", "`string-join` expects a string, but finds the number 1"),
        (
            "(char-set-size \"a\")",
            "`char-set-size` expects a `char-set` record, but gets the string \"a\"",
        ),
        ("(string->char-set 5)", "`string->char-set` expects a string, but finds the number 5"),
        ("(stream-car '(1))", "`stream-car` expects a `stream` record, but gets a pair"),
        (
            "(hash-table-ref/default '() 1 2)",
            "`hash-table-ref/default` expects a hash table, but finds the empty list",
        ),
        (
            "(hash-table-ref (make-hash-table) 1 #f)",
            "`hash-table-ref` expects a procedure, but finds #f",
        ),
        ("(sorted? 5 <)", "`sorted?` expects a list, but finds the number 5"),
        ("(unbox 5)", "`unbox` expects a box, but finds the number 5"),
        ("(vector-fold + 0 '(1))", "`vector-fold` expects a vector, but finds a pair"),
        ("(bit-count 'a)", "`bit-count` expects a number, but finds the symbol a"),
    ] {
        let report = analyze(call);
        let errors = report.findings().iter().filter(|it| it.severity == Severity::Error);
        let found: Vec<_> = errors.map(|it| format!("{}: {}", it.place, it.message)).collect();
        if found != [format!("program.scm:2:1: {message}")] {
            wrong.push((call, found));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn contents_flow_and_uses_stay_apart() {
    let mut wrong = Vec::new();
    for (text, values) in [
        ("(box 1) (let ((b (box 'a))) (set-box! b 2) (unbox b))", "{2, 'a}"),
        (
            "(define (table key value) (let ((t (make-hash-table))) (hash-table-set! t key value) t))
             (hash-table-set! (make-hash-table) 'other 3)
             (hash-table-ref/default (table 'a 1) 'a #f)",
            "{#f, 1}",
        ),
        ("(car (hash-table-keys (alist->hash-table '((a . 1)) eq?)))", "{'a}"),
        ("(hash-table-exists? (make-hash-table) 1)", "{#f}"),
        ("(stream->list (stream-map - (stream 1))) (stream-car (stream-cdr (stream 'a 'b)))", "{'b}"),
        ("(stream-ref (stream-map (cut list <>) (stream 1)) 0) (stream-ref (stream 'a) 0)", "{'a}"),
        ("(vector-ref (vector-unfold (lambda (i) 'a) 2) 0)", "{'a}"),
        ("(string-index \"a\" char-set:digit)", "{#f, number}"),
        ("(cadr (car (zip '(1) '(a))))", "{'a}"),
        ("(car (sort '(\"a\") < string-length))", "{\"a\"}"),
    ] {
        let found = analyze(text).result().to_string();
        if found != values {
            wrong.push((text, found));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn unknown_code_reads_and_changes_a_table_or_a_box_that_it_has() {
    for text in [
        "(define t (make-hash-table)) (elsewhere t) (hash-table-ref/default t 1 2)",
        "(define b (box 1)) (elsewhere b) (unbox b)",
        "(define seen 1) (define t (make-hash-table))
         (hash-table-set! t 1 (lambda (x) (set! seen x))) (elsewhere t) seen",
    ] {
        assert_eq!(analyze(text).result().to_string(), "{unknown}", "{text}");
    }
}

#[test]
fn tables_and_boxes_are_in_signatures_and_in_shapes() {
    let text = "(define (look t) (unbox (hash-table-ref t 'key)))";
    let analyzer = loader(text).entry("look").load().unwrap();
    let call = "(look (hash-table-of symbol (box-of char)))".parse().unwrap();
    let report = analyzer.run_with(&Query::new().call(call)).unwrap();
    assert!(
        report.to_string().contains("look : (hash-table-of symbol (box-of char)) -> char"),
        "{report}"
    );
    assert!(analyze("(make-hash-table)").to_json().contains(r#""hash-table""#));
}
