//! `oaam check` on folders, and `oaam.toml`.

use serde_json::Value;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

fn project(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

fn check(folder: impl AsRef<Path>, args: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_oaam"));
    command.arg("check").args(args).current_dir(&folder).env("NO_COLOR", "1");
    let output = command.output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), printed)
}

/// Each finding as `file:line severity code`, sorted.
#[track_caller]
fn findings(folder: impl AsRef<Path>, args: &[&str]) -> Vec<String> {
    let (status, printed) = check(folder, &[args, &["--format=json"]].concat());
    let json: Value = serde_json::from_str(&printed).expect(&printed);
    let all = ["findings", "warnings"].iter().flat_map(|list| json[list].as_array().unwrap());
    let brief = |it: &Value| {
        format!("{}:{} {} {}", it["at"]["file"], it["at"]["line"], it["severity"], it["code"])
    };
    let mut all: Vec<String> = all.map(|it| brief(it).replace('"', "")).collect();
    all.sort();
    assert_eq!(status, i32::from(all.iter().any(|it| it.contains(" error "))));
    all
}

const NONE: [&str; 0] = [];

const SHAPES: (&str, &str) = (
    "src/geo/shapes.sld",
    "(define-library (geo shapes) (import (scheme base)) (export area)\n(include \"shapes/area.scm\"))",
);
const AREA: (&str, &str) = (
    "src/geo/shapes/area.scm",
    "(define (square n) (* n n))\n(define (area side) (if (pair? 1) 'never (square side)))",
);
const MAIN: (&str, &str) = ("bin/main.scm", "(import (scheme base) (geo shapes))\n(car (area 2))");

#[test]
fn programs_libraries_and_parts_are_told_apart_and_each_finding_comes_once() {
    let folder =
        project(&[SHAPES, AREA, MAIN, ("bin/other.sps", "(import (geo shapes)) (area 3)")]);
    let expected = ["bin/main.scm:2 error type", "src/geo/shapes/area.scm:2 warning dead-branch"];
    assert_eq!(findings(&folder, &[]), expected);
    assert!(check(&folder, &["."]).1.ends_with("1 error, 1 warning in 4 files\n"));
}

#[test]
fn warnings_are_only_for_what_was_asked_about() {
    let folder = project(&[SHAPES, AREA, MAIN, ("oaam.toml", "")]);
    for asked in ["bin", "bin/main.scm"] {
        assert_eq!(findings(&folder, &[asked]), ["bin/main.scm:2 error type"]);
    }
    assert_eq!(findings(folder.path().join("bin"), &["main.scm"]), ["main.scm:2 error type"]);
    // The library that includes the part is outside the folder.
    let expected = ["src/geo/shapes/area.scm:2 warning dead-branch"];
    assert_eq!(findings(&folder, &["src/geo/shapes"]), expected);
}

#[test]
fn files_alone_are_still_one_program() {
    let folder = project(&[("a.scm", "(define (f) 1)"), ("b.scm", "(f)"), ("c.scm", "(car")]);
    assert_eq!(findings(&folder, &["a.scm", "b.scm"]), NONE);
    assert_eq!(check(&folder, &["c.scm"]).0, 2);
    assert_eq!(check(&folder, &[".", "missing.scm"]).0, 2);
}

#[test]
fn a_library_is_found_by_its_declaration_and_the_nearest_wins() {
    let library =
        |value| format!("(library (app util (1)) (export it) (import (rnrs)) (define it {value}))");
    let user = "(import (rnrs) (app util))\n(car it)";
    let folder = project(&[
        ("one/lib/x.sls", &library("1")),
        ("one/test/t.sps", user),
        ("two/lib/y.ss", &library("'(1)")),
        ("two/test/t.sps", user),
    ]);
    let errors = findings(&folder, &[]).into_iter().filter(|it| it.contains("error"));
    assert_eq!(errors.collect::<Vec<_>>(), ["one/test/t.sps:2 error type"]);
}

#[test]
fn a_shared_part_is_dead_only_where_all_its_users_agree() {
    let folder = project(&[
        ("lib/part.scm", "(define (f x)\n(if (pair? x) 1\n(if (string? x) 2 3)))"),
        ("test/a.scm", "(load \"lib/part.scm\") (f 1) (f '(1))"),
        ("b.scm", "(load \"lib/part\") (f 1)"),
    ]);
    let expected = ["lib/part.scm:3 warning dead-branch"];
    assert_eq!(findings(&folder, &[]), expected);
    assert_eq!(findings(folder.path().join("lib"), &[".."]).len(), 1);
}

#[test]
fn a_part_for_another_system_gets_only_warnings() {
    let library = "(define-library (a) (import (scheme base)) (cond-expand (other (include \"other.scm\")) (else)))";
    let folder = project(&[("a.sld", library), ("other.scm", "(their-own-procedure)\n(car 1)")]);
    assert_eq!(findings(&folder, &[]), ["other.scm:2 warning type"]);
}

#[test]
fn files_that_only_load_each_other_are_checked() {
    let folder = project(&[("a.scm", "(load \"b.scm\")"), ("b.scm", "(load \"a.scm\")")]);
    assert_eq!(findings(&folder, &[]), ["b.scm:1 error syntax"]);
}

#[test]
fn ignored_and_foreign_files_are_left_alone() {
    let wrong = "(car 1)";
    let folder = project(&[
        (".gitignore", "/build\n*.gen.scm"),
        ("build/a.scm", wrong),
        ("src/b.gen.scm", wrong),
        ("src/.#c.scm", wrong),
        ("src/d.txt", wrong),
        ("src/e.ss", wrong),
    ]);
    assert_eq!(findings(&folder, &[]), ["src/e.ss:1 error type"]);
    assert_eq!(findings(&folder, &["build"]), ["build/a.scm:1 error type"]);
}

#[test]
fn a_broken_file_is_a_finding_and_the_rest_is_checked() {
    let folder = project(&[
        ("binary.scm", "\0\x01\x02\0\0\0\x03"),
        ("broken.scm", "(if)\n(car 1)\n(define (f x"),
        ("large.scm", &"1 ".repeat(1_100_000)),
        ("wrong.scm", "(car 1)"),
    ]);
    let expected = [
        "binary.scm:1 error syntax",
        "broken.scm:1 error syntax",
        "broken.scm:2 error type",
        "broken.scm:3 error syntax",
        "large.scm:1 warning incomplete",
        "wrong.scm:1 error type",
    ];
    assert_eq!(findings(&folder, &[]), expected);
    assert!(
        check(&folder, &[]).1.contains("too large to be checked with its folder: it has 2.1 MB")
    );
}

#[cfg(unix)]
#[test]
fn links_are_followed_once_and_loops_are_reported() {
    let folder = project(&[("src/a.scm", "(car 1)")]);
    for (target, link) in
        [("..", "src/up"), ("src", "alias"), ("self.scm", "self.scm"), ("gone", "stale")]
    {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    assert!(Command::new("mkfifo").arg(folder.path().join("pipe.scm")).status().unwrap().success());
    let expected = [
        "pipe.scm:1 error syntax",
        "self.scm:1 error syntax",
        "src/a.scm:1 error type",
        "src/up:1 warning incomplete",
    ];
    assert_eq!(findings(&folder, &[]), expected);
    assert!(check(&folder, &[]).1.contains("a symbolic link that loops back"));
    assert_eq!(findings(&folder, &["src"]), expected[2..]);
}

#[test]
fn each_key_of_the_configuration_has_its_effect() {
    let files = [
        (".gitignore", "deps"),
        (
            "deps/dep.sld",
            "(define-library (dep) (import (scheme base)) (export n) (begin (define n 1)))",
        ),
        ("old/a.scm", "(car 1)"),
        ("src/b.scm", "(import (scheme base) (dep))\n(car n)"),
        ("src/c.scm", "(define (tick)\n1)\n(if (pair? 1) 2 3)"),
        ("src/d.scm", "(CAR '(1))"),
    ];
    let bare = findings(project(&files).path(), &[]);
    let config = "search-paths = ['deps']\nexclude = ['old']\nentries = ['tick']\nallow = ['dead-branch']\nfold-case = true";
    let folder = project(&[&files[..], &[("oaam.toml", config)]].concat());
    assert_eq!(findings(&folder, &[]), ["src/b.scm:2 error type"]);
    assert_eq!(findings(&folder, &["src/c.scm"]), NONE);
    assert_eq!(findings(folder.path().join("src"), &["b.scm"]), ["b.scm:2 error type"]);
    assert_eq!(findings(&folder, &["old/a.scm"]), ["old/a.scm:1 error type"]);
    let expected = [
        "old/a.scm:1 error type",
        "src/b.scm:1 warning missing-import",
        "src/c.scm:1 warning never-called",
        "src/c.scm:3 warning dead-branch",
        "src/d.scm:1 error unbound",
    ];
    assert_eq!(bare, expected);
}

#[test]
fn a_wrong_configuration_is_refused_with_its_line() {
    for (line, message) in [
        ("exclud = []", "unknown key `exclud`"),
        ("exclude = 'a'", "expected a sequence"),
        ("exclude = ['{a']", "glob"),
        ("allow = ['typo']", "the codes are type, "),
        ("dialect = 'lisp'", "the dialects are "),
        ("entries = [", "unclosed array"),
    ] {
        let folder = project(&[("a.scm", "1"), ("oaam.toml", &format!("# settings\n{line}"))]);
        for args in [&[][..], &["a.scm"]] {
            let (status, printed) = check(&folder, args);
            assert!(
                status == 2 && printed.contains("oaam.toml:2:") && printed.contains(message),
                "{printed}"
            );
        }
    }
}

#[test]
fn a_call_goes_to_the_programs_that_define_its_entry() {
    let folder = project(&[("a.scm", "(define (f x) (car x))"), ("b.scm", "1")]);
    assert_eq!(findings(&folder, &["--call", "(f string)"]), ["a.scm:1 error type"]);
    assert_eq!(check(&folder, &["--entry", "g"]).0, 2);
}

#[test]
fn only_the_procedures_of_a_dependency_that_are_named_are_expanded() {
    let library = "(define-library (dep) (import (scheme base)) (export value fill! broken)
      (begin (define value 0) (define (store! x) (set! value x))
             (define fill! (lambda () (store! '(1)))) (define (broken) (if))))";
    for (body, expected) in [
        ("(fill!) (car value)", &[][..]),
        ("(car value)", &["a.scm:1 error type"]),
        ("(broken)", &["a.scm:1 warning unseen-code"]),
    ] {
        let main = format!("(import (scheme base) (dep)) {body}");
        let folder = project(&[("dep.sld", library), ("a.scm", &main)]);
        assert_eq!(findings(&folder, &["a.scm"]), expected, "{body}");
    }
}

#[test]
fn a_librarys_distant_dependencies_are_unknown_code_with_their_effects() {
    let dependency = format!(
        "(define-library (dep) (import (scheme base)) (export near far value cell)
           (begin (define value 0) (define cell (list 0)) (define (near) 1)
                  (define (store!) (set! value '(1)) (set-car! cell '(1)))
                  (define (far) (store!) (+ {}))))",
        "1 ".repeat(1000)
    );
    let body =
        "(far) (car value) (caar cell)\n(if (read) (car (far)))\n(if (read) (far 1))\n(car (near))";
    let imports = "(import (scheme base) (scheme read) (dep))";
    let folder = project(&[
        ("dep.sld", &dependency),
        (
            "a.sld",
            &format!("(define-library (a) (export f) {imports} (begin (define (f) {body})))"),
        ),
        ("b.scm", &format!("{imports} {body}")),
    ]);
    assert_eq!(findings(&folder, &["a.sld"]), ["a.sld:3 error arity", "a.sld:4 error type"]);
    let all = ["b.scm:2 error type", "b.scm:3 error arity", "b.scm:4 error type"];
    assert_eq!(findings(&folder, &["b.scm"]), all);
}

#[test]
fn a_librarys_distant_data_are_unknown_and_their_effects_are_kept() {
    let dependency = format!(
        "(define-library (dep) (import (scheme base)) (export near far cell)
           (begin (define cell (list 0)) (define near 1) (define far (+ {ones}))
                  (begin (set-car! cell '(1)) (+ {ones}))
                  (define unused (begin (set-cdr! cell '(2)) (+ {ones})))))",
        ones = "1 ".repeat(1000)
    );
    let library = "(define-library (a) (export f) (import (scheme base) (dep))
        (begin (define (f) (caar cell) (cadr cell) (car far)\n(car near))))";
    let folder = project(&[("dep.sld", &dependency), ("a.sld", library)]);
    assert_eq!(findings(&folder, &["a.sld"]), ["a.sld:3 error type"]);
}

#[test]
fn a_part_that_is_named_alone_has_the_names_of_what_includes_it() {
    let folder = project(&[
        ("main.scm", "(define (helper x) x) (car 1) (include \"part.scm\")"),
        ("part.scm", "(helper 1)\n(nowhere-defined)"),
        ("other.scm", "(helper 1)"),
    ]);
    assert_eq!(findings(&folder, &["part.scm"]), ["part.scm:2 error unbound"]);
    assert_eq!(findings(&folder, &["other.scm"]), ["other.scm:1 error unbound"]);
}

#[test]
fn beside_a_computed_load_another_files_name_is_one_warning() {
    let files = [
        ("a.scm", "(helper)\n(helper)\n(nowhere-defined)"),
        ("b.scm", "(define (helper) 1) (helper)"),
    ];
    let errors = [1, 2, 3].map(|line| format!("a.scm:{line} error unbound"));
    assert_eq!(findings(project(&files).path(), &[]), errors);
    let folder = project(&[files[0], files[1], ("main.scm", "(load (read))")]);
    let expected = ["a.scm:1 warning unbound", "a.scm:3 error unbound", "main.scm:1 warning eval"];
    assert_eq!(findings(&folder, &[]), expected);
    let folder = project(&[
        ("a.scm", "(one)\ntwo\nsix"),
        ("b.scm", "(define (one) 1) (define two (one)) (define six 6)"),
    ]);
    assert_eq!(
        findings(&folder, &[]),
        [1, 2, 3].map(|line| format!("a.scm:{line} warning unbound"))
    );
}

#[test]
fn a_file_that_is_loaded_by_hand_may_use_what_its_neighbours_define() {
    let folder = project(&[
        ("kit.scm", "(define-syntax expect (syntax-rules () ((_ x) x))) (define (lone) 1)"),
        ("suite.scm", "(expect 1)"),
        ("slip.scm", "(lone)"),
        ("vendor/piece.scm", "(supplied 1)"),
        ("vendor/run.scm", "(define (run path) (load path)) (run \"vendor/piece.scm\")"),
    ]);
    assert_eq!(findings(&folder, &["suite.scm"]), ["suite.scm:1 warning unbound"]);
    assert_eq!(findings(&folder, &["slip.scm"]), ["slip.scm:1 error unbound"]);
    assert_eq!(findings(&folder, &["vendor/piece.scm"]), ["vendor/piece.scm:1 warning unbound"]);
}

#[test]
fn the_macro_of_a_neighbour_may_bind_names() {
    let folder = project(&[
        (
            "kit.sld",
            "(define-library (kit) (export for-lisp) (import (scheme base))
           (begin (define-syntax for-lisp (syntax-rules () ((_ x body) (lambda (x) body))))))",
        ),
        ("suite.scm", "(define (for-list) 1) (for-list)\n(for-lisp item\n(list item))"),
    ]);
    assert_eq!(findings(&folder, &[]), ["suite.scm:2 warning unbound"; 2]);
}

/// The errors in a folder of `files`.
fn errors(files: &[(&str, &str)]) -> Vec<String> {
    findings(project(files), &[]).into_iter().filter(|it| it.contains(" error ")).collect()
}

#[test]
fn an_exported_macro_may_assign_the_variables_of_its_library() {
    let library = |template: &str| {
        format!(
            "(define-library (pen) (export with draw) (import (scheme base)) (begin
               (define current #f) (define (hook) 1)
               (define (draw) (hook 1) (car current))
               (define-syntax put (syntax-rules () ((_ x v) (set! x v))))
               (define-syntax with (syntax-rules () ((_ v) {template})))))"
        )
    };
    let found = |template| errors(&[("pen.sld", &library(template))]);
    assert_eq!(found("(list current v)"), ["pen.sld:3 error arity", "pen.sld:3 error type"]);
    assert_eq!(found("(begin (put current v) (hook))"), ["pen.sld:3 error arity"]);
    assert_eq!(found("(begin (set! current v) (set! hook v))"), NONE);
}

#[test]
fn an_importer_may_assign_a_blank_variable_of_a_guile_module() {
    let text = "(define-module (pen) #:export (hook run stop))
        (define hook #f) (define (run) (hook 1))
        (define own #f) (define (stop) (own 1))";
    assert_eq!(errors(&[("pen.scm", text)]), ["pen.scm:3 error not-procedure"]);
}

#[test]
fn a_projects_own_include_may_bring_in_any_definition() {
    let files = [
        ("wrap.sls", "(library (wrap) (export deal vector-copy) (import (rnrs) (tools))
           (let-syntax ((note (syntax-rules () ((_ x) x)))) (include/found (\"src\") \"body.scm\")))"),
        ("tools.sls", "(library (tools) (export include/found) (import (rnrs))
           (define-syntax include/found (lambda (form) (call-with-input-file \"list\" read))))"),
        ("body.scm", "(define (deal) (note 1)) (deal)"),
        ("main.sps", "(import (rnrs) (wrap)) (vector-copy (deal) 1 2 3)"),
    ];
    assert_eq!(errors(&files), NONE);
}

#[test]
fn a_file_for_another_system_gets_only_warnings() {
    let text = "(library (clock) (export now) (import (rnrs)) (define (now) (system-ticks)))";
    assert_eq!(errors(&[("clock.ikarus.sls", text)]), NONE);
    assert_eq!(errors(&[("clock.old.sls", text)]), ["clock.old.sls:1 error unbound"]);
}

#[test]
fn a_script_that_imports_only_the_users_libraries_has_its_systems_names() {
    let library = "(library (tools) (export one) (import (rnrs)) (define one 1))";
    let script =
        "(import (tools)) (put-string (current-output-port) (current-directory)) (display one)";
    assert_eq!(errors(&[("tools.sls", library), ("run.ss", script)]), NONE);
}

#[test]
fn the_users_of_a_library_may_change_the_state_of_its_dependencies() {
    let registry = "(define-library (registry) (export add! first hook set-hook!) (import (scheme base))
        (begin (define items (list #f)) (define (add! x) (set-car! items x)) (define (first) (car items))
               (define saved #f) (define (hook) saved) (define (set-hook! f) (set! saved f))))";
    let uses = "(define (a) (+ 1 (first)))\n(define (b) ((hook)))";
    let library = format!(
        "(define-library (user) (export a b) (import (scheme base) (registry)) (begin {uses}))"
    );
    assert_eq!(errors(&[("registry.sld", registry), ("user.sld", &library)]), NONE);
    let program = format!("(import (scheme base) (registry)) {uses} (a) (b)");
    assert_eq!(errors(&[("registry.sld", registry), ("main.scm", &program)]).len(), 2);
}

#[test]
fn a_failure_in_a_dependency_counts_only_if_it_dooms_a_call() {
    let library = "(define-library (show) (export show) (import (scheme base))
        (begin (define (show how x) (if (char=? (string-ref how 0) #\\c) (string x) (number->string x)))))";
    let found = |call: &str| {
        let program = format!("(import (scheme base) (show)) {call}");
        errors(&[("show.sld", library), ("main.scm", &program)])
    };
    assert_eq!(found("(show \"d\" 1)"), NONE);
    assert_eq!(found("(show 'd 1)"), ["show.sld:2 error type"]);
}

#[test]
fn forms_of_other_systems_and_of_srfis_are_no_errors() {
    for text in [
        "(module top (lib \"eopl.ss\" \"eopl\") (provide run) (define (run) 1))",
        "(import (scheme base) (srfi 71)) (let* ((q r (floor/ 7 2))) q)",
        "(import (scheme base) (srfi 99)) (define-record-type point #t #t (x) (y)) (make-point 1 2)",
        "(define-record-type point (fields x y)) (point-x (make-point 1 2))",
        "(use-modules (ice-9 format)) (display #@1(a b))",
        "(import (srfi srfi-1) (guile)) (list-index even? (list 1 2))",
        "(define-library (net) (export connect) (cond-expand (chibi (import (chibi net))) (else)))",
    ] {
        assert_eq!(errors(&[("a.scm", text)]), NONE, "{text}");
    }
    let without_srfi = "(import (scheme base) (nowhere)) (let* ((q r (floor/ 7 2))) q)";
    assert_eq!(errors(&[("a.scm", without_srfi)]), ["a.scm:1 error syntax"]);
}

#[test]
fn a_missing_declarations_file_is_a_fault_of_the_question() {
    let folder = project(&[("a.scm", "1"), ("oaam.toml", "declarations = ['host.declared']")]);
    for asked in [".", "a.scm"] {
        let (status, printed) = check(&folder, &[asked]);
        assert!(status == 2 && printed.contains("cannot read `host.declared`"), "{printed}");
    }
}

#[test]
fn a_package_file_of_guix_is_read() {
    let text = "(use-modules (guix gexp)) (define (name) 1) (list #~(copy #$(name) #$@(list) #+2))";
    assert_eq!(
        findings(project(&[("guix.scm", text)]), &[]),
        ["guix.scm:1 warning missing-import"]
    );
}

#[test]
fn a_file_of_data_gets_one_warning() {
    let folder = project(&[
        ("towns.scm", "(town oslo (59 10))\n(town bern (46 7))\n(river aare)\n(list (lake thun))"),
        ("script.scm", "(display (+ 1 2 3 4 5 6))\n(newline)\n(print-all (list 1 2 3 4 5 6))"),
    ]);
    assert_eq!(
        findings(&folder, &["."]),
        ["script.scm:3 error unbound", "towns.scm:1 warning unbound"]
    );
}

#[test]
fn a_mixture_of_many_kinds_is_no_ground_for_an_error() {
    let text = |items: &str| {
        format!(
            "(define (second-of items) (list-ref items (- 2 1))) (define t (list {items}))
            (define (size x n) (if (> n 9) (bytevector-length x) 0)) (size (second-of t) (+ 1 2))"
        )
    };
    assert_eq!(check(project(&[("a.scm", &text("1 'a \"s\" #\\c #t (vector)"))]), &["a.scm"]).0, 0);
    assert_eq!(check(project(&[("a.scm", &text("1 'a"))]), &["a.scm"]).0, 1);
}

#[test]
fn a_guard_shields_a_builtin_that_is_called_through_a_variable() {
    let text = "(define (second-by get items) (if (= (length items) 2) (get items) 0))
        (second-by cadr (list 1))";
    assert_eq!(check(project(&[("a.scm", text)]), &["a.scm"]).0, 0);
}

#[test]
fn counts_and_idioms_that_work_are_no_errors() {
    let folder = project(&[
        ("a.scm", "(use-modules (ice-9 q)) (eq? 1 2 3)\n(car 1 2)"),
        ("b.scm", "(define (f . rest) (set! rest (if (null? rest) #f (car rest))) rest) (f)"),
        (
            "c.scm",
            "(define table (list (cons char? (lambda (x) (char->integer x))) (cons values list)))
             (let next ((rows table)) (if ((caar rows) \"a\") ((cdar rows) \"a\") (next (cdr rows))))",
        ),
        ("d.scm", "(define (f x) (cond ((pair? x) 1) ((pair? x) (car x)))) (f (car (eval 1)))"),
        (
            "e.scm",
            "(use-modules (ice-9 match)) (define-syntax-rule (one? x) (= x 1))
             (match 1 ((? one? n) n) (_ 0))",
        ),
    ]);
    let mut errors = findings(&folder, &[]);
    errors.retain(|it| it.contains("error"));
    assert_eq!(errors, ["a.scm:2 error arity"]);
}

#[test]
fn a_systems_own_standard_library_closes_no_cycle() {
    let folder = project(&[
        ("scheme/base.sld", "(define-library (scheme base) (import (text)) (export size))"),
        (
            "text.sld",
            "(define-library (text) (import (scheme base)) (export size)
               (begin (define (size text) (string-length text))))",
        ),
    ]);
    assert_eq!(findings(&folder, &[]), [""; 0]);
}

#[test]
fn what_a_test_library_may_run_under_a_handler_is_no_error() {
    let text = "(import (scheme base) (testing)) (define (run thunk) (run-test thunk))
        (define-syntax test-error (syntax-rules () ((_ form) (run (lambda () form)))))
        (define head car) (test-error (head 1)) (test-error (car '())) (test-error (car))
        (run (lambda () (and (pair? 1 2) 3)))
        (define-syntax test (syntax-rules () ((_ form) (run (lambda () form)))))
        (test (car 5))";
    let expected = ["a.scm:1 warning missing-import", "a.scm:4 error arity", "a.scm:6 error type"];
    let folder = project(&[("a.scm", text)]);
    assert_eq!(findings(&folder, &[]), expected);
}

#[test]
fn slips_are_found_in_an_unknown_macros_body_and_beside_a_missing_import() {
    let text = "(import (missing) (only (scheme base) call/cc))
        (define-macro (special . forms) (open-input-file \"settings\"))
        (define-syntax twice (syntax-rules () ((_ form) (begin form form))))
        (special (bound-here) (let ((items bound-here)) (car items 0)
                                (cdr itemz)))
        (define (f count) (twice counts))
        (f (car 1 2))";
    let folder = project(&[("a.scm", text)]);
    let mut found = findings(&folder, &[]);
    found.retain(|it| it.ends_with("arity") || it.ends_with("warning unbound"));
    let expected = ["4 warning arity", "5 warning unbound", "6 warning unbound", "7 error arity"];
    assert_eq!(found, expected.map(|it| format!("a.scm:{it}")));
}

#[test]
fn what_some_systems_allow_does_not_refuse_a_library() {
    let text = "(define-library (a) (export f g h) (import (scheme base))
        (cond-expand (threads (import (srfi 18))) (else #f))
        (begin (define (f x) (cond (x 1) (else)))
               (define (g) (import (b)) (from-b))
               (define (h) '#f64(1.0))))";
    let expected = ["a.sld:4 warning unseen-code", "a.sld:5 warning unseen-code"];
    let folder = project(&[("a.sld", text)]);
    let mut found = findings(&folder, &["a.sld"]);
    found.retain(|it| !it.ends_with("note unbound"));
    assert_eq!(found, expected);
}

#[test]
fn the_configuration_names_the_host_and_the_dialect() {
    let folder = project(&[
        ("oaam.toml", "declarations = ['host.scm']"),
        ("host.scm", "(declare (spawn symbol) void)"),
        ("scripts/a.scm", "(spawn 1)"),
        ("mit/oaam.toml", "dialect = 'mit'"),
        ("mit/b.scm", "(exact-nonnegative-integer? 1 2)"),
    ]);
    assert_eq!(findings(&folder, &[]), ["mit/b.scm:1 error arity", "scripts/a.scm:1 error type"]);
}
