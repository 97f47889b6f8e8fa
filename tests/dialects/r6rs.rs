//! What the analysis makes of R6RS, Chez and MIT.

use oaam::{Loader, Report, Severity};

fn analyze(dialect: &str, text: &str) -> Report {
    Loader::new().dialect(dialect).text("program.scm", text).load().unwrap().run()
}

/// Each call, on the line after `definitions`, is the one error of its program.
#[track_caller]
fn check_errors(dialect: &str, definitions: &str, cases: &[(&str, &str)]) {
    let (mut wrong, line) = (Vec::new(), definitions.lines().count() + 1);
    for (call, message) in cases {
        let report = analyze(dialect, &format!("{definitions}\n{call}"));
        let errors = report.findings().iter().filter(|it| it.severity == Severity::Error);
        let found: Vec<_> = errors.map(|it| format!("{}: {}", it.place, it.message)).collect();
        if found != [format!("program.scm:{line}:1: {message}")] {
            wrong.push((call, found));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

const RECORDS: &str = "(import (rnrs))
    (define-record-type point (fields x (mutable y)))
    (define-record-type pixel (parent point) (fields colour)
      (protocol (lambda (new) (lambda (x y) ((new x y) 'black)))))";

#[test]
fn a_mistake_in_r6rs_is_an_error_at_the_users_call() {
    check_errors(
        "r6rs",
        RECORDS,
        &[
            ("(point-x 5)", "`point-x` expects a `point` record, but gets the number 5"),
            (
                "(pixel-colour (make-point 1 2))",
                "`pixel-colour` expects a `pixel` record, but gets a `point` record",
            ),
            ("(make-point 1)", "`make-point` takes 2 arguments, but gets 1 argument"),
            ("(make-pixel 1 2 3)", "the procedure takes 2 arguments, but gets 3 arguments"),
            ("(error \"no\")", "`error` takes at least 2 arguments, but gets 1 argument"),
            ("(fx+ 1 'a)", "`fx+` expects a number, but finds the symbol a"),
            (
                "(hashtable-ref '() 1 2)",
                "`hashtable-ref` expects a hash table, but finds the empty list",
            ),
            (
                "(condition-message 5)",
                "`condition-message` expects an error object, but finds the number 5",
            ),
            (
                "(put-string \"a\" (current-output-port))",
                "`put-string` expects a string, but finds a port",
            ),
        ],
    );
}

#[test]
fn where_the_systems_differ_the_dialects_own_procedure_holds() {
    check_errors(
        "chez",
        "(import (chezscheme))",
        &[
            ("(sort '(2 1) <)", "`sort` expects a list, but finds the procedure `<`"),
            ("(printf 'a)", "`printf` expects a string, but finds the symbol a"),
            (
                "(string-copy! (make-string 1) 0 \"a\")",
                "`string-copy!` takes 5 arguments, but gets 3 arguments",
            ),
        ],
    );
    check_errors(
        "mit",
        "(define ones (cons-stream 1 ones))",
        &[
            ("(sort < '(2 1))", "`sort` expects a procedure, but finds a pair"),
            ("(stream-head 5 1)", "`stream-head` expects a list, but finds the number 5"),
            (
                "(hash-table-set! ones 1 2)",
                "`hash-table-set!` expects a hash table, but finds a pair",
            ),
        ],
    );
}

#[test]
fn inherited_fields_and_tables_keep_their_values_apart() {
    let uses = "(define table (make-eqv-hashtable))
        (hashtable-set! table 1 (make-pixel 1 \"y\"))
        (let ((found (hashtable-ref table 1 (make-point 2 \"z\"))))
          (when (pixel? found) (symbol->string (pixel-colour found)))
          (fx+ (point-x found) (string-length (point-y found))))
        (guard (c ((error? c) (condition-message c))) (error 'f \"m\"))";
    let report = analyze("r6rs", &format!("{RECORDS}\n{uses}"));
    assert!(report.findings().is_empty(), "{:#?}", report.findings());
}

#[test]
fn a_parameter_that_is_not_modelled_can_be_set() {
    for (dialect, name) in [("chez", "print-gensym"), ("mit", "param:print-streams?")] {
        let report = analyze(dialect, &format!("(parameterize (({name} #t)) 1)"));
        assert!(report.findings().iter().all(|it| it.severity != Severity::Error), "{dialect}");
    }
}

#[test]
fn a_malformed_record_type_is_refused_at_its_part() {
    for (clauses, column, message) in [
        ("(fields (mutable))", 31, "malformed `define-record-type`"),
        ("(field a)", 23, "malformed `define-record-type`"),
        ("(fields a) (fields b)", 34, "a record type has one `fields` clause"),
        ("(parent final)", 31, "the record type `final` is sealed"),
    ] {
        let text = format!(
            "(import (rnrs)) (define-record-type final (sealed #t))\n(define-record-type t {clauses})"
        );
        let error = Loader::new().text("program.scm", text).load().err().unwrap().to_string();
        assert!(error.contains(message) && error.contains(&format!(":2:{column}")), "{error}");
    }
}

#[test]
fn every_dialect_can_import_the_libraries_of_r6rs() {
    for dialect in ["r7rs", "guile", "chicken", "mit", "chez"] {
        let report = analyze(dialect, "(import (rnrs base) (rnrs lists)) (remp odd? '(1))");
        assert!(report.findings().is_empty(), "{dialect}: {:#?}", report.findings());
    }
}

#[test]
fn a_library_that_only_chez_has_tells_the_dialect() {
    let folder = tempfile::tempdir().unwrap();
    let library = "(library (impl) (export show) (import (rename (chezscheme) (printf show))))";
    std::fs::write(folder.path().join("impl.chezscheme.sls"), library).unwrap();
    let main = folder.path().join("main.sps");
    std::fs::write(&main, "(import (rnrs) (impl)) (show \"~a\" 1)").unwrap();
    let loaded = oaam_syntax::load(&[oaam_syntax::Input::File(main)], &Default::default());
    let program = loaded.unwrap().program;
    assert_eq!((program.dialect.as_str(), &program.notices[..]), ("chez", &[][..]));
}

#[test]
fn an_unknown_macro_in_a_body_may_keep_the_definitions_in_it() {
    let text = "(import (rnrs) (only (absent) module))
        (define (f) (module (inner) (define (inner) 1)) (inner))
        (f)";
    let report = analyze("r6rs", text);
    assert!(
        report.findings().iter().all(|it| it.severity != Severity::Error),
        "{:#?}",
        report.findings()
    );
}
