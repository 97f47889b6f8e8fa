//! Going on after a fault, and what stands for code that cannot be seen.

use oaam_core::{Program, Subject};
use oaam_syntax::{FileKind, FileSystem, Input, Options, Outcome, load_leniently};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Files that are on no disk.
#[derive(Debug)]
struct Buffers(Vec<(PathBuf, String)>);

impl FileSystem for Buffers {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.read(path).ok().map(|_| FileKind::File)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let found = self.0.iter().find(|(name, _)| name == path);
        found.map(|(_, text)| text.clone().into_bytes()).ok_or(io::ErrorKind::NotFound.into())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}

/// Loads `main` as `check` does, beside the `others`.
fn load(main: &str, others: &[(&str, &str)]) -> Outcome {
    let files = [("main.scm", main)].into_iter().chain(others.iter().copied());
    let buffers = Buffers(files.map(|(name, text)| (name.into(), text.into())).collect());
    let options =
        Options { file_system: Some(Arc::new(buffers)), for_check: true, ..Options::default() };
    load_leniently(&[Input::File("main.scm".into())], &options)
}

fn accepted(main: &str, others: &[(&str, &str)]) -> Program {
    let Outcome { loaded, error } = load(main, others);
    assert!(error.is_none(), "{}", error.unwrap());
    loaded.unwrap().program
}

/// The notices that `check` shows in the main file, by line.
fn warnings(program: &Program) -> Vec<String> {
    let own = program.notices.iter().filter(|notice| notice.place.file.index() == 0);
    let mut found: Vec<_> = own
        .filter_map(|notice| {
            let what = match &notice.subject {
                Subject::Unbound { name, excused: false, .. } => format!("unbound {name}"),
                Subject::Unbound { name, suggestion, .. } => {
                    format!("{name} for {}", suggestion.as_ref()?)
                }
                Subject::NotImported { name, library } => {
                    format!("{name} is in {}", library.as_deref().unwrap_or("none"))
                }
                Subject::Unseen { .. } => "unseen".into(),
                Subject::UnknownKeyword { .. } => "unknown keyword".into(),
                Subject::MissingImport(_) => "missing".into(),
                Subject::Eval { .. } => "eval".into(),
            };
            Some(format!("{} {what}", notice.place.line))
        })
        .collect();
    found.sort();
    found
}

fn assigned(program: &Program) -> Vec<&str> {
    let written = program.variables.iter().filter(|it| it.origin.is_written() && it.assigned);
    written.map(|it| it.name.as_str()).collect()
}

#[test]
fn one_run_lists_every_syntax_error_and_no_echo_of_one() {
    let text = "(define (f x) (if))
(define (g y y) y)
(define (h) (let ((a #\\bogus) (#bad 1)) a))
(define (half x) (let ((y
(import (only (scheme base) no-such))
(f (g (h (half (lambda)))))";
    let Outcome { loaded, error } = load(text, &[]);
    let error = error.unwrap();
    let lines: Vec<_> = error.errors().iter().map(|it| it.place().unwrap().line).collect();
    assert_eq!(lines, [1, 2, 3, 3, 4, 5, 6], "{error}");
    assert_eq!(error.render(false).matches("error: ").count(), 7);
    assert_eq!(warnings(&loaded.unwrap().program), [""; 0]);
}

#[test]
fn a_faulty_dependency_is_one_warning_at_the_import() {
    let main = "(import (scheme base)\n(dep))\n(good) (bad) (car)";
    for declarations in [
        "(begin (define (bad) (if)) (define (worse) (let)))",
        "(begin (define (bad) #<procedure>))",
        "(include \"gone.scm\")",
        "(include-shared \"native\")",
        "(alias-for (other))",
        "(cond-expand (other (begin (define (bad) 1))))",
        "",
    ] {
        let dep = format!(
            "(define-library (dep) (export good bad) (import (scheme base))
               (begin (define (good) 1)) {declarations})"
        );
        let program = accepted(main, &[("dep.sld", &dep)]);
        assert_eq!(warnings(&program), ["2 unseen"], "{declarations}");
        assert!(program.lambdas.iter().any(|it| it.name.as_deref() == Some("good")));
    }
    let binary = "\u{1}\u{2}\u{3}\u{4}";
    assert_eq!(warnings(&accepted(main, &[("dep.sld", binary)])), ["2 unseen"]);
}

#[test]
fn a_dependency_whose_expansion_never_ends_is_given_up() {
    let dep = "(define-library (dep) (export f) (begin (define-syntax-rule (m) (list (m))) (m)))";
    assert_eq!(warnings(&accepted("(import (dep)) (f 1)", &[("dep.sld", dep)])), ["1 unseen"]);
}

#[test]
fn a_file_that_is_missing_may_assign_any_variable() {
    let dep = "(define-library (dep) (export x) (begin (define x #f)) (include \"gone.scm\"))";
    assert_eq!(assigned(&accepted("(import (dep)) x", &[("dep.sld", dep)])), ["x"]);
    let program = accepted("(define x #f)\n(load \"gone.scm\")\n(there x)", &[]);
    assert_eq!(
        (assigned(&program), warnings(&program)),
        (vec!["x"], vec!["2 eval".into(), "2 unseen".into()])
    );
}

#[test]
fn a_misspelt_declaration_is_still_an_error() {
    let error = load("(define-library (a) (exprot f))", &[]).error.unwrap();
    assert_eq!(error.message(), "`exprot` is not a library declaration");
}

#[test]
fn an_unknown_macro_may_bind_define_and_assign_its_operands() {
    let program = accepted(
        "(define total #f) (define (twice x) (* 2 x))
         (gather total twice)
         (with-parts (left right) (list left right))
         (define-thing (car a b) (cons a b))
         (car (make-thing) 2)",
        &[],
    );
    assert_eq!(
        warnings(&program),
        ["2 unbound gather", "3 unbound with-parts", "4 unbound define-thing"]
    );
    assert_eq!(assigned(&program), ["total"]);
    assert!(program.uses.iter().all(|it| it.name != "car"));
}

#[test]
fn a_near_miss_is_a_warning_even_where_unseen_code_may_define_it() {
    let found =
        |body: &str| warnings(&accepted(&format!("(import (scheme base) (gone))\n{body}"), &[]));
    assert_eq!(
        found("(define (f n) (lenght nn))"),
        ["1 missing", "2 lenght for length", "2 nn for n"]
    );
    // Relatives of a known name, and a name that recurs, are taken as meant.
    assert_eq!(found("(vector-ref* 1) (rassoc 1) (lenght 1) (lenght 2)"), ["1 missing"]);
}

#[test]
fn a_library_has_to_import_what_it_uses() {
    let library = "(define-library (a) (export f) (import (scheme base))
        (begin (define (f x) (display x) (display (delay x)))))";
    assert_eq!(
        warnings(&accepted(library, &[])),
        ["2 delay is in (scheme lazy)", "2 display is in (scheme write)"]
    );
    assert_eq!(warnings(&accepted("(import (scheme base)) (display 1)", &[])), [""; 0]);
}

#[test]
fn templates_are_looked_over() {
    let program = accepted(
        "(define-syntax show
           (syntax-rules ()
             ((_ e) (let ((value e)) (if value (list vaule 'quoted) (car e e))))
             ((_ e ...) (let loop ((i 0)) (cons e ...) (loop i)))))",
        &[],
    );
    assert_eq!(warnings(&program), ["3 unbound vaule"]);
    let calls: Vec<_> =
        program.calls.iter().map(|call| (call.place.column, call.args.len())).collect();
    assert_eq!(calls, [(48, 2), (69, 2)]);
}
