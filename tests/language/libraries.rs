//! Programs of several files.

use oaam_core::{InputRole, Subject};
use oaam_syntax::{Error, Input, Loaded, Options};

/// Loads the first of `files` in a folder that holds them all, with `lib` on the search path.
fn load(files: &[(&str, &str)]) -> Result<Loaded, Error> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let base = Some(folder.path().to_owned());
    let options = Options { base, search_paths: vec!["lib".into()], ..Options::default() };
    oaam_syntax::load(&[Input::File(files[0].0.into())], &options)
}

fn value(files: &[(&str, &str)]) -> String {
    crate::value(&load(files).unwrap_or_else(|error| panic!("{error}")).program)
}

fn notices(files: &[(&str, &str)]) -> Vec<String> {
    let describe = |notice: oaam_core::Notice| match notice.subject {
        Subject::MissingImport(name) => format!("missing {name}"),
        Subject::Unbound { name, excused: true, .. } => format!("excused {name}"),
        Subject::Unbound { name, .. } => format!("unbound {name}"),
        Subject::Eval { .. } => "eval".into(),
        Subject::NotImported { name, .. } => format!("not imported {name}"),
        Subject::Unseen { .. } => "unseen".into(),
        Subject::UnknownKeyword { .. } => "unknown keyword".into(),
    };
    let mut notices: Vec<_> =
        load(files).unwrap().program.notices.into_iter().map(describe).collect();
    notices.sort();
    notices
}

fn entries(files: &[(&str, &str)]) -> Vec<String> {
    let name = |input: oaam_core::Input| {
        if let InputRole::Entry(name) = input.role { Some(name) } else { None }
    };
    load(files).unwrap().program.inputs.into_iter().filter_map(name).collect()
}

const COUNTER: &str = "(define-library (util counter)
  (export next (rename peek current) twice)
  (import (scheme base))
  (begin (define count 0)
         (define (next) (set! count (+ count 1)) count)
         (define (peek) count)
         (define (skip) (next) (next))
         (define-syntax twice (syntax-rules () ((_) (skip))))))";

#[test]
fn a_library_runs_once_and_keeps_its_names() {
    let user = "(define-library (user) (export again) (import (scheme base) (util counter))
                  (begin (next) (define (again) (twice))))";
    let main = "(import (scheme base) (user) (util counter))
                (define count 'mine) (define (skip) 'mine) (again) (twice) (list (current) count)";
    let files = [("app/main.scm", main), ("app/user.scm", user), ("lib/util/counter.sld", COUNTER)];
    assert_eq!(value(&files), "(5 mine)");
    let loaded = load(&files).unwrap();
    let names: Vec<_> = loaded.program.sources.iter().map(|source| source.name.as_str()).collect();
    assert_eq!(names, files.map(|(name, _)| name));
    assert!(
        loaded
            .files
            .iter()
            .zip(names)
            .all(|(path, name)| path.is_absolute() && path.ends_with(name))
    );
}

#[test]
fn import_sets_nest() {
    let main = "(import (prefix (rename (only (util counter) next current) (next current) (current next)) c:)
                        (prefix (scheme base) s:) (rename (scheme base) (car cdr) (cdr car)))
                (c:current)
                (s:define-syntax m (s:syntax-rules () ((s:_ x s:...) (s:list x s:...))))
                (s:cond (#f 0) (s:else (m (c:next) (car '(1 2)) (s:car '(1 2)))))";
    assert_eq!(value(&[("main.scm", main), ("util/counter.sls", COUNTER)]), "(1 (2) 1)");
}

#[test]
fn the_users_library_wins_over_a_built_in_name() {
    let main = "(define-library (mine) (export square) (begin (define (square x) 'mine)))
                (import (mine) (scheme base)) (square 2)";
    assert_eq!(value(&[("main.scm", main)]), "mine");
}

#[test]
fn redefining_an_import_leaves_the_library_alone() {
    let main = "(import (util counter)) (define old next) (define (next) 'new) (twice) (list (old) (next))";
    assert_eq!(value(&[("main.scm", main), ("util/counter.sld", COUNTER)]), "(3 new)");
}

#[test]
fn every_declaration_works() {
    let library = r#"(define-library (all 2)
        (include-library-declarations "parts/exports.scm")
        (cond-expand (other (import (no such))) (else (import (scheme base)) (begin (define a 1))))
        (include "parts/b.scm") (include-ci "parts/c.scm"))"#;
    let files = [
        ("main.scm", "(import (all 2)) (list a b c first)"),
        ("all/2.sld", library),
        ("all/parts/exports.scm", "(export a b) (export c (rename a first))"),
        ("all/parts/b.scm", r#"(define b (include "two.scm"))"#),
        ("all/parts/two.scm", "2"),
        ("all/parts/c.scm", "(DEFINE C 'Three)"),
    ];
    assert_eq!(value(&files), "(1 2 three 1)");
}

#[test]
fn an_r6rs_library_is_read_too() {
    let library = "#!r6rs (library (old (1 0)) (export (rename (f g))) (import (rnrs (6))) (define (f) (car '(1))))";
    assert_eq!(value(&[("main.scm", "(import (old)) (g)"), ("old.sls", library)]), "1");
}

#[test]
fn load_of_a_literal_path_is_part_of_the_program() {
    let main = r#"(define n 0) (load "sub/a.scm") (load "sub/a") (list n (m))"#;
    let files = [
        ("main.scm", main),
        ("sub/a.scm", r#"(set! n (+ n 1)) (load "b.scm")"#),
        ("sub/b.scm", "(define-syntax m (syntax-rules () ((_) 'b)))"),
    ];
    assert_eq!(value(&files), "(2 b)");
    assert_eq!(
        notices(&[("main.scm", "(load (read)) (defined-there)")]),
        ["eval", "excused defined-there"]
    );
}

#[test]
fn a_library_alone_has_its_exports_as_entries() {
    assert_eq!(entries(&[("counter.sld", COUNTER)]), ["next", "current", "skip"]);
    let two = "(define-library (a) (export f) (begin (define (f) 1)))
               (define-library (b) (export f) (begin (define (f) 2)))";
    assert_eq!(entries(&[("two.sld", two)]), ["f", "f~2"]);
    assert!(
        entries(&[("main.scm", &format!("{COUNTER} (import (util counter)) (next)"))]).is_empty()
    );
}

#[test]
fn a_library_alone_finds_its_siblings() {
    let user = "(define-library (util user) (export next) (import (util counter)))";
    assert!(notices(&[("src/util/user.sld", user), ("src/util/counter.sld", COUNTER)]).is_empty());
}

#[test]
fn a_library_inside_a_program_widens_no_search() {
    let main = "(define-library (src inner)) (import (util counter))";
    assert_eq!(
        notices(&[("src/main.scm", main), ("util/counter.sld", COUNTER)]),
        ["missing (util counter)"]
    );
}

#[test]
fn a_missing_import_excuses_only_what_it_might_supply() {
    let found = |text| notices(&[("main.scm", text), ("gone.scm", "(define not-a-library 1)")]);
    assert_eq!(
        found("(import (scheme base) (gone)) (f (car x) sort)"),
        ["excused f", "excused sort", "excused x", "missing (gone)"]
    );
    assert_eq!(
        found("(import (only (gone) f car)) (f (car 1)) x"),
        ["excused car", "excused f", "missing (gone)", "unbound x"]
    );
    assert_eq!(
        found("(import (prefix (gone) g:)) (g:f sort) y"),
        ["excused g:f", "missing (gone)", "unbound y"]
    );
    assert_eq!(found("(import (srfi 1)) (lset-xor! fold x)"), ["unbound x"]);
    assert_eq!(found("(define-library (a) (export f))"), ["unbound f"]);
}

#[test]
fn mistakes_are_reported_in_the_file_that_has_them() {
    let failure = |files: &[(&str, &str)]| {
        let error = load(files).unwrap_err();
        let (file, line, column) = error.location().unwrap();
        format!("{file}:{line}:{column} {} [{} read]", error.message(), error.files().len())
    };
    assert_eq!(
        failure(&[
            ("m.scm", "(import (a))"),
            ("a.sld", "(define-library (a) (import (b)))"),
            ("b.sld", "(define-library (b) (import (a)))")
        ]),
        "b.sld:1:29 cyclic import: (a) imports (b) imports (a) [3 read]"
    );
    assert_eq!(
        failure(&[
            ("m.scm", r#"(include "a.scm")"#),
            ("a.scm", r#"(define (f) (include "./m.scm"))"#)
        ]),
        "a.scm:1:22 cyclic inclusion: `m.scm` includes or loads itself [2 read]"
    );
    assert_eq!(
        failure(&[("m.scm", r#"(load "m.scm")"#)]),
        "m.scm:1:7 cyclic inclusion: `m.scm` includes or loads itself [1 read]"
    );
    assert_eq!(
        failure(&[("m.scm", r#"(include "no.scm")"#)]),
        "m.scm:1:10 cannot read `no.scm`: there is no such file [1 read]"
    );
    assert_eq!(
        failure(&[("m.scm", "(import (only (util counter) peek))"), ("util/counter.sld", COUNTER)]),
        "m.scm:1:30 `(util counter)` does not export `peek` [2 read]"
    );
    assert_eq!(
        failure(&[("m.scm", r#"(include "d")"#), ("d/a.scm", "")]),
        "m.scm:1:10 cannot read `d`: it is not a regular file [1 read]"
    );
    assert_eq!(
        failure(&[("m.scm", "(define-library (a) (define x 1))")]),
        "m.scm:1:21 `define` is not a library declaration [1 read]"
    );
    assert_eq!(
        failure(&[("m.scm", "(define-library (a)) (define-library (a))")]),
        "m.scm:1:38 the library (a) is defined twice [1 read]"
    );
}
