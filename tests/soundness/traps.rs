//! Small programs that once broke a promise or got a false error. `;! CODE` marks each line that
//! has an error or a dead branch, and no other line may.

use crate::hiding::Choice;
use crate::promises::{self, Tally};
use oaam_core::Assumptions;
use oaam_plan::Solver;
use oaam_report::{CheckOptions, Checked, Severity};
use oaam_syntax::{Input, Options};

fn check(entries: &[&str], text: &str, split: bool) -> Checked {
    let input = Input::Text { name: "program.scm".into(), bytes: text.into() };
    let entries = entries.iter().map(|&entry| entry.into()).collect();
    let options = Options { entries, ..Options::default() };
    let program = oaam_syntax::load(&[input], &options).unwrap_or_else(|it| panic!("{it}")).program;
    let seeds = Assumptions::default().seeds(&program).unwrap();
    let solve = |program| Solver::interpreted(program).solve(&seeds, 1, None);
    oaam_report::check(program, &CheckOptions::default().split(split), &solve).unwrap()
}

#[track_caller]
fn is_as_marked_from(entries: &[&str], text: &str) {
    let checked = check(entries, text, false);
    let found =
        checked.findings().filter(|it| it.severity == Severity::Error || it.code == "dead-branch");
    let found: Vec<_> = found.map(|it| (it.place.line(), it.code)).collect();
    let marks =
        text.lines().zip(1..).filter_map(|(line, at)| Some((at, line.split_once(";! ")?.1)));
    assert_eq!(found, marks.collect::<Vec<_>>(), "{text}\n{}", checked.render(false));
    // Splitting may move an error to a call, but must not make a false one.
    let split = check(entries, text, true);
    assert!(checked.has_errors() || !split.has_errors(), "{text}\n{}", split.render(false));
}

#[track_caller]
fn are_as_marked(programs: &[&str]) {
    for text in programs {
        is_as_marked_from(&[], text);
        let kept = promises::hold(text, Choice::default(), &mut Tally::default());
        kept.unwrap_or_else(|why| panic!("{why}\n{text}"));
    }
}

#[test]
fn unknown_code_may_change_a_field_whenever_it_may_run() {
    for runs in ["(raise-continuable cell)", "(write 1 port)", "(newline)", "(read-char port)"] {
        let text = format!(
            "(define cell (list #f))
             (define (get) cell)
             (define (use port) (unless (car cell) {runs} (if (car cell) (+ (car cell) 1) 0)))"
        );
        is_as_marked_from(&["get", "use"], &text);
    }
    // With no unknown code, a port changes nothing.
    are_as_marked(&["(define cell (list (read))) (set-car! cell (read))
         (unless (car cell) (newline)
           (if (car cell) (display 1))) ;! dead-branch"]);
}

#[test]
fn the_machines_let_unknown_code_run_behind_a_port() {
    let text = "(define x 1) (define y 1)
        (define port (make-port (lambda () (set! y x))))
        (set! x 'late) (write 0 port) y";
    let program = oaam_syntax::load_text(text).unwrap();
    for engine in [oaam_machine::Engine::Frontier, oaam_machine::Engine::Preallocated] {
        let solution =
            oaam_machine::solve(&program, &[], &oaam_machine::Config::new(engine)).unwrap();
        assert_eq!(solution.values(program.root).count(), 2, "{engine:?}");
    }
}

#[test]
fn a_quoted_list_that_is_searched_may_be_changed() {
    for (search, change) in [
        ("(memq key '(on off))", "(set-car! found 'auto)"),
        ("(memv key '(on off))", "(set-cdr! found (list 'auto))"),
        ("(switch key)", "(list-set! found 1 'auto)"),
        ("(or #f (member key '(on off)))", "(append! found (list 'auto))"),
    ] {
        are_as_marked(&[&format!(
            "(define (switch key) (memq key '(on off)))
             (define (try key)
               (let ((found {search}))
                 (when found {change} (if (eq? key 'auto) (display 1) (display 2)))))
             (try 'on) (try 'auto)"
        )]);
    }
    // A result that is only tested still tells what the key is.
    are_as_marked(&["(define (switch key) (or (memq key '(on)) (memq key '(off))))
         (define (try key)
           (when (switch key)
             (if (eq? key 'auto) (display 1)))) ;! dead-branch
         (set-car! (list 1) 2) (try 'on) (try 'auto)"]);
}

#[test]
fn a_record_definition_that_runs_again_makes_a_new_type() {
    let body = "(define-record-type mark (make-mark) mark?)
        (cond ((not earlier) (set! earlier (make-mark)) (back 0))
              ((mark? earlier) (display 'same))
              (else (display 'new)))";
    let start =
        "(define back #f) (define earlier #f) (define (here) (call/cc (lambda (k) (set! back k))))";
    for text in
        [format!("{start} (here) {body}"), format!("{start} (begin (here) (let () {body}))")]
    {
        are_as_marked(&[&text]);
        assert_eq!(
            oaam_machine::concrete::record(&promises::load(&text).unwrap(), "", 9999).output,
            "new"
        );
    }
    are_as_marked(&["(define-record-type mark (make-mark) mark?) (call/cc list)
         (unless (mark? (make-mark)) (display 1)) ;! dead-branch"]);
}

#[test]
fn a_definition_that_is_not_in_force_gives_no_error() {
    let (old, new) = ("(define (size x) (string-length x))", "(define (size x) (length x))");
    are_as_marked(&[
        &format!("{old} {new} (size '(1))"),
        &format!("{old} (define (big? x) (> (size x) 9)) (display 0) {new} (big? '(1))"),
        &format!("{old} (size \"a\") {new} (display 0)"),
        &format!("(call/cc list) {old} (display 0) {new} (size '(1))"),
        &format!(
            "(define (wide x) (string-length x)) (define (size x) (wide x)) (size \"a\") {new}"
        ),
        // The one that is in force is still checked, and a replaced one that is kept is followed.
        &format!("{old}\n{new} ;! type\n(size \"a\")"),
        &format!("{old} (define (size x y) 0)\n(size \"a\") ;! arity"),
        &format!("{old} (define kept size) {new} (kept \"a\") (size '(1))"),
        "(define x 1) (define (get) x) (define y (get)) (define x 'a) (+ y 1)",
    ]);
}

#[test]
fn an_access_that_a_length_guards_is_no_error() {
    let uses = [
        "(if (= (length all) 2) (cadr all) 0)",
        "(if (< (length all) 2) 0 (list-ref all 1))",
        "(case (length all) ((3) (third all)) (else 0))",
        "(let* ((count (length all)) (many? (> count 1))) (and many? (cadr all)))",
        "(if (= (length all) 2) (apply cons all) 0)",
        "(if (> (length all) 1) (car (reverse (cdr all))) 0)",
        "(if (> (length all) 1) (second-of all) 0)",
        "(let ((v (vector 1))) (if (> (vector-length v) 2) (vector-ref v 2) 0))",
        "(let ((l (map - all))) (if (> (length l) 1) (string-length (cadr l)) 0))",
        "(begin (when (read) (unless (= (length all) 2) (error \"two!\")) (cadr all)) 0)",
        "(begin (when (read) (assert (= (length all) 2)) (cadr all)) 0)",
    ];
    for used in uses {
        are_as_marked(&[&format!(
            "(define (second-of l) (cadr l)) (define (f . all) {used}) (f 1)"
        )]);
    }
}

#[test]
fn an_optional_argument_is_not_taken_for_its_neighbour() {
    for body in [
        "(let ((limit (list-ref more 0))) (if limit (< n limit) #t))",
        "(let ((limit (and (pair? more) (car more)))) (or (not limit) (below? n limit)))",
        "(cond ((and (pair? more) (car more)) => (lambda (limit) (< n limit))) (else #t))",
        "(if (car more) (< n (car more)) #t)",
        "(if (pair? (cddr more)) (+ n (caddr more)) n)",
    ] {
        are_as_marked(&[&format!(
            "(define (below? a b) (< a b)) (define (f n . more) {body}) (f 1 #f 'quiet)"
        )]);
    }
}

#[test]
fn an_undecided_test_of_the_value_shields_an_operation() {
    are_as_marked(&[
        "(define (f x) (if (integer? x) x (car x))) (f 1)",
        "(define none (list 'none)) (define (f x) (if (eq? x none) 0 (+ x 1))) (f none)",
        "(define (f x) (if (equal? x \"\") 0 (car x))) (f \"\")",
        "(define (f n) (case n ((0) 0) (else (n)))) (f (- 1 1))",
    ]);
}

#[test]
fn other_tests_shield_nothing() {
    are_as_marked(&[
        "(define (f x n) (if (> n 0) (car x) 0)) ;! type\n(f 1 1)",
        "(define (f x) (if (> x 0) (car x) 0)) ;! type\n(f (+ 1 1))",
        "(define (f l) (if (null? l) 0 (+ (car l) (f (cdr l))))) ;! type\n(f (map values '(a b))) (f '())",
        "(define (f l) (if (> (length l) 1) (vector-ref l 0) 0)) ;! type\n(f '(1 2))",
        "(define (f . l) (if (null? (cdr l)) (car (cdr l)) 0)) ;! type\n(f 1 2)",
        "(define (g l) (cadr l)) ;! type\n(define (f l) (if (> (length l) 1) (g l) (g (list 0)))) (f '(1))",
    ]);
}

#[test]
fn sort_takes_a_key() {
    let text = "(write (list (sort '(\"ccc\" \"a\" \"bb\") < string-length) (sort #(1 2) < -)))";
    are_as_marked(&[text]);
    let run = oaam_machine::concrete::record(&promises::load(text).unwrap(), "", 99_999);
    assert_eq!(run.output, "((\"a\" \"bb\" \"ccc\") #(2 1))");
}

#[test]
fn searches_of_several_circular_lists_return() {
    for (search, result) in [("any >", "#t"), ("every <", "#f"), ("list-index >", "1")] {
        let text = format!("(write ({search} '#0=(1 5 . #0#) '#1=(2 . #1#)))");
        are_as_marked(&[&text]);
        let run = oaam_machine::concrete::record(&promises::load(&text).unwrap(), "", 9999);
        assert_eq!(run.output, result, "{text}");
    }
}

#[test]
fn only_parameterize_makes_requests_and_only_of_parameters() {
    are_as_marked(&[
        "(define p (make-parameter 1))\n(p 1 2) ;! arity",
        "(define p (make-parameter 1 -)) (parameterize ((p 2)) (p))\n(p 1 2 3) ;! arity",
        "(define p (make-parameter 1))\n(apply p '(1 2 3)) ;! arity",
        "(current-output-port 1 2) ;! arity",
        "(define p (make-parameter 1))\n(p (values 1 2) 3) ;! arity",
        "(parameterize ((list 1)) 0) ;! type",
        "(parameterize ((car 1)) 0) ;! type",
        "(parameterize ((5 1)) 0) ;! not-procedure",
        "(define p (make-parameter 1)) (p 2) (parameterize ((p 3) (current-output-port (current-error-port))) (p))",
    ]);
    let message = |text: &str| check(&[], text, false).findings().next().unwrap().message.clone();
    assert_eq!(
        message("((make-parameter 1) 1 2)"),
        "`parameter` takes 0 or 1 argument, but gets 2 arguments"
    );
    assert_eq!(
        message("(parameterize ((list 1)) 0)"),
        "`parameterize` expects a parameter, but gets the procedure `list`"
    );
}

#[test]
fn a_builtin_checks_all_that_it_needs() {
    are_as_marked(&[
        "(with-exception-handler 'ignore list) ;! type",
        "(vector->string (make-vector 2 0)) ;! type",
        "(vector->string #(a)) ;! type",
        "(append! (cons 1 2) '())",
        "(vector->string (vector 1) 0 0) (vector->string (make-vector (random 1) 0))",
        "(vector->string (vector #\\a 1) 0 1)",
    ]);
}

#[test]
fn a_dead_branch_may_be_the_use_of_a_macro() {
    let macros =
        "(define-syntax log! (syntax-rules () ((_ e ...) (begin (display e) ... (newline)))))
        (define-syntax fail (syntax-rules () ((_) (error \"cannot be\"))))
        (define debug? #f)";
    for (before, after) in [
        ("(if debug?", ")"),
        ("(if (not debug?) 0", ")"),
        ("(when debug?", "(log!))"),
        ("(and debug?", ")"),
        ("(or (not debug?)", ")"),
        ("(cond (debug?", "))"),
        ("(cond ((not debug?) 0) (else", "))"),
        ("(case debug? ((#t)", "))"),
    ] {
        are_as_marked(&[
            &format!("{macros} {before}\n(log!) ;! dead-branch\n{after}"),
            &format!("{macros} {before}\n(log! ;! dead-branch\n1) {after}"),
        ]);
    }
    are_as_marked(&[&format!("{macros} (if debug? (fail)) (if (read) (log! 1))")]);
}

#[test]
fn eval_may_reach_the_programs_own_libraries_whatever_their_names() {
    let with = |name: &str, environment: &str| {
        format!(
            "(define-library {name} (export get put!) (import (scheme base))
               (begin (define held 'none) (define (get) held) (define (put! x) (set! held x))))
             (import (scheme base) (scheme eval) {name})
             (eval '(put! 1) (environment '{environment}))
             (- (get))"
        )
    };
    for name in ["(srfi 500)", "(scheme mine)", "(mine)"] {
        is_as_marked_from(&[], &with(name, name));
    }
    // A library that was not loaded may import one that was.
    is_as_marked_from(&[], &with("(mine)", "(srfi 501)"));
    is_as_marked_from(&[], &(with("(srfi 500)", "(scheme base)") + " ;! type"));
}
