//! What becomes of a transformer that misbehaves, and of the code around one.

use oaam_core::{Program, Subject};
use oaam_syntax::{Input, Options};

fn load(text: &str, for_check: bool) -> Result<Program, oaam_syntax::Error> {
    let input = Input::Text { name: "program.scm".into(), bytes: text.into() };
    oaam_syntax::load(&[input], &Options { for_check, ..Options::default() }).map(|it| it.program)
}

/// The warnings about code that cannot be seen, each after its line.
fn warnings(text: &str) -> Vec<String> {
    let program = load(text, false).unwrap_or_else(|error| panic!("{error}"));
    let warning = |notice: &oaam_core::Notice| match &notice.subject {
        Subject::Unseen { message, .. } => Some(format!("{} {message}", notice.place.line)),
        _ => None,
    };
    program.notices.iter().filter_map(warning).collect()
}

/// Why a macro whose transformer is `body` becomes unknown. It is used three times.
fn reason(body: &str) -> String {
    let found = warnings(&format!("(define-macro (m) {body})\n(m)\n(list (m) (m))"));
    let [only] = &found[..] else { panic!("{body} gives {found:?}") };
    only.strip_prefix("2 the macro `m` cannot be expanded: ").expect(only).to_owned()
}

/// The line and code of each error that `check` finds.
fn findings(text: &str) -> Vec<(u64, String)> {
    let program = std::sync::Arc::new(load(text, true).unwrap_or_else(|error| panic!("{error}")));
    let seeds = oaam_core::Assumptions::default().seeds(&program).unwrap();
    let solution = oaam_plan::Solver::interpreted(program.clone()).solve(&seeds, 1, None).unwrap();
    let report = oaam_report::Report::new(program, solution, "interpreted").to_json();
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    let errors =
        report["findings"].as_array().unwrap().iter().filter(|it| it["severity"] == "error");
    errors
        .map(|it| (it["at"]["line"].as_u64().unwrap(), it["code"].as_str().unwrap().into()))
        .collect()
}

#[test]
fn a_transformer_that_loops_runs_out_of_steps() {
    for body in [
        "(let loop () (loop))",
        "(let loop () (free-identifier=? 'a 'b) (loop))",
        "(let ((ring (list 1))) (set-cdr! ring ring) ring)",
    ] {
        assert!(reason(body).contains("steps"), "{body}");
    }
}

#[test]
fn a_transformer_that_allocates_without_end_is_stopped() {
    for body in [
        "(let loop ((all '())) (loop (cons (make-vector 10000 0) all)))",
        "(guard (e (#t 1)) (make-vector 100000000000 0))",
    ] {
        assert!(reason(body).contains("more than 64 MB"), "{body}");
    }
}

#[test]
fn the_work_of_one_primitive_counts() {
    for body in [
        "(expt 7 10000000)",
        "(let loop ((text \"x\")) (loop (string-append text text)))",
        "(let loop ((n 3)) (loop (* n n)))",
        "(let ((ring (list 1))) (set-cdr! ring ring) (list-tail ring 100000000000))",
        "(let ((long (make-list 100000 0))) (let loop () (length long) (loop)))",
        "(let ((long (make-list 100000 0))) (let loop () (apply (lambda all 1) long) (loop)))",
        "(let ((wide (make-vector 100000 0))) (let loop () (vector-fill! wide 1) (loop)))",
        "(string->number (make-string 1000000 #\\7))",
    ] {
        assert!(reason(body).contains("steps"), "{body}");
    }
}

#[test]
fn all_transformers_share_one_budget() {
    let one = |n| format!("(define-macro (m{n}) (expt 7 10000000)) (m{n})\n");
    let found = warnings(&(0..40).map(one).collect::<String>());
    assert_eq!(found.len(), 40);
    assert!(found[39].ends_with("the program's macros have used up their steps"), "{found:?}");
}

#[test]
fn a_transformer_cannot_touch_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let (new, old) = (folder.path().join("new"), folder.path().join("old"));
    std::fs::write(&old, "1").unwrap();
    for (name, body) in [
        ("call-with-output-file", format!("(call-with-output-file {new:?} newline)")),
        ("open-output-file", format!("(guard (e (#t 1)) (open-output-file {old:?}))")),
        ("delete-file", format!("(delete-file {old:?})")),
        ("open-input-file", format!("(read (open-input-file {old:?}))")),
        ("file-exists?", format!("(file-exists? {old:?})")),
    ] {
        assert!(
            reason(&body).starts_with(&format!("a transformer may not use `{name}`")),
            "{body}"
        );
    }
    let helper =
        format!("(define port (open-output-file {new:?}))\n(define-macro (m) port 1)\n(m)");
    assert!(warnings(&helper)[0].contains("may not use `open-output-file`"));
    assert!(!new.exists());
    assert_eq!(std::fs::read_to_string(&old).unwrap(), "1");
}

#[test]
fn a_transformer_has_nothing_else_of_the_world() {
    for body in [
        "(current-second)",
        "(current-jiffy)",
        "(random 10)",
        "(get-environment-variable \"HOME\")",
        "(get-environment-variables)",
        "(command-line)",
        "(exit)",
        "(display 1)",
        "(read-line)",
        "(newline (current-error-port))",
    ] {
        let reason = reason(&format!("(guard (e (#t 1)) {body} 2)"));
        assert!(reason.starts_with("a transformer may not use"), "{body}: {reason}");
    }
    assert!(reason("(guard (e (#t 1)) (eval 2))").starts_with("it needs `eval`"));
    assert_eq!(warnings("(define-macro (m) (with-output-to-string newline)) (m)"), [""; 0]);
}

#[test]
fn a_transformer_that_fails_says_where() {
    assert_eq!(reason("(car 1)"), "car: expected a pair, got 1 (at program.scm:1:19)");
    assert_eq!(reason("(error \"no\" 1)"), "no 1 (at program.scm:1:19)");
    assert_eq!(reason("(list car 1)"), "it makes code that holds a procedure or a record");
    assert!(reason("(m)").starts_with("it needs `m`"));
}

#[test]
fn a_use_that_its_macro_rejects_is_an_error() {
    let definition = "(define-syntax m (lambda (form) (syntax-case form ()
        ((_ x) (if (identifier? #'x) #''x (syntax-violation #f \"not a name\" form #'x)))
        ((_ x y) (with-syntax (((a b) (list 1))) #'a)))))\n";
    let error = |call: &str| {
        let error = load(&format!("{definition}{call}"), false).unwrap_err();
        (error.location().map(|(_, line, column)| (line, column)), error.message().to_owned())
    };
    assert_eq!(error("(m 12)"), (Some((4, 4)), "m: not a name: `12`".into()));
    assert_eq!(error("(m)"), (Some((4, 1)), "no pattern of the macro `m` matches `(m)`".into()));
    // The macro's own slip is not the user's, and an unknown operator may expect the rejection.
    assert_eq!(warnings(&format!("{definition}(m 1 2)")).len(), 1);
    assert!(load(&format!("{definition}(import (tests)) (expect-error (m 12))"), false).is_ok());
}

#[test]
fn the_users_code_keeps_its_places() {
    for transformer in [
        "(lambda (form) (syntax-case form () ((_ body) #'(list body))))",
        "(lambda (form) (datum->syntax form (cons 'list (cdr (syntax->datum form)))))",
        "(er-macro-transformer (lambda (form rename compare) (list (rename 'list) (cadr form))))",
        "(ir-macro-transformer (lambda (form inject compare) (cons 'list (cdr form))))",
        "(sc-macro-transformer (lambda (form env) (list 'list (close-syntax (cadr form) env))))",
    ] {
        let definition = format!("(define-syntax m {transformer})\n(m\n");
        assert_eq!(findings(&format!("{definition}(if 1\n(car 5)))")), [(4, "type".into())]);
        assert_eq!(findings(&format!("{definition}nowhere)")), [(3, "unbound".into())]);
    }
}

#[test]
fn transformers_and_helpers_are_checked_as_code() {
    let helper =
        "(define (names form) (syntax-case form () ((_ x ...) (map syntax->datum #'(x ...)))))";
    let sound = format!("{helper}\n(define-syntax m (lambda (form) (length (names form))))\n(m a)");
    assert_eq!(findings(&sound), []);
    let wrong = format!("{helper}\n(define-syntax m (lambda (form) (names form 1)))");
    assert_eq!(findings(&wrong), [(2, "arity".into())]);
}

#[test]
fn the_program_may_see_what_a_transformer_has_changed() {
    let text = "(define seen '())
        (define-macro (note x) (set! seen (cons x seen)) #t)
        (note a)
        (car seen)";
    assert_eq!(findings(text), []);
}
