//! `oaam check` and `oaam why` as commands.

#![cfg(feature = "cli")]

mod projects;

use serde_json::Value;
use std::process::Command;

/// Runs `oaam` in a folder that holds `files`, and gives the status and all that it printed.
fn oaam(files: &[(&str, &str)], args: &[&str]) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_oaam"));
    let output = command.args(args).current_dir(&folder).env("NO_COLOR", "1").output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), printed)
}

fn check(text: &str, flags: &[&str]) -> (i32, String) {
    oaam(&[("a.scm", text)], &[&["check", "a.scm"], flags].concat())
}

#[test]
fn exit_statuses() {
    let (unused, sometimes) = ("(define (f) 1)", "(car (read))");
    let twice = "(define (f x) (car x)) (f '(1)) (f 2)";
    for (text, flags, status, printed) in [
        ("1", &[][..], 0, "no errors"),
        ("1", &["--deny-warnings"], 0, "no errors"),
        ("(car 1)", &[], 1, "error[type]"),
        (unused, &[], 0, "warning[never-called]"),
        (unused, &["--deny-warnings"], 1, "1 warning"),
        (unused, &["--deny-warnings", "--entry", "f"], 0, "no errors"),
        (sometimes, &["--deny-warnings"], 0, "no errors"),
        (sometimes, &["--possible"], 0, "possible error[type]"),
        (sometimes, &["--possible", "--deny-warnings"], 1, "1 possible error"),
        (sometimes, &["--read", "number"], 1, "but gets a number"),
        ("(define (f x) (car x))", &["--call", "(f pair)"], 0, "no errors"),
        ("(define (f x) (car x))", &["--call", "(f string)"], 1, "but gets a string"),
        ("(define (f x) x)", &["--call", "(f)"], 1, "`f` takes 1 argument"),
        (twice, &[], 1, "this call of `f` can only fail"),
        (twice, &["--no-split", "--split"], 1, "this call of `f` can only fail"),
        (twice, &["--no-split"], 0, "1 warning"),
        (unused, &["--entry", "g"], 2, "defines: "),
        ("(car", &[], 2, "a.scm:1:1"),
        ("1", &["--timeout", "0.000000001"], 3, "time limit"),
    ] {
        let (found, output) = check(text, flags);
        assert!(found == status && output.contains(printed), "{text} {flags:?}: {found} {output}");
    }
}

#[test]
fn json_and_sarif() {
    let text = "(define (f) 1)\n(car 1)";
    let (status, output) = check(text, &["--format", "json"]);
    let json: Value = serde_json::from_str(&output).unwrap();
    assert_eq!((status, json["findings"].as_array().unwrap().len()), (1, 1));
    assert_eq!(json["findings"][0]["certainty"], "definite");
    assert_eq!(json["warnings"][0]["code"], "never-called");

    let (status, output) = check(text, &["--format", "sarif"]);
    let log: Value = serde_json::from_str(&output).unwrap();
    let levels = log["runs"][0]["results"].as_array().unwrap().iter().map(|it| &it["level"]);
    assert_eq!(status, 1);
    assert_eq!(levels.collect::<Vec<_>>(), ["warning", "error"]);
}

#[test]
fn why_follows_a_value_across_files() {
    let files = [("lib.scm", "(define (id x) x)"), ("main.scm", "(id 'it)")];
    let (status, output) = oaam(&files, &["why", "./lib.scm:1:16", "lib.scm", "main.scm"]);
    let expected = "\
'it
  main.scm:1:5  made here       'it
  main.scm:1:1  passed to `id`  (id 'it)
  lib.scm:1:13  bound to `x`    x
  lib.scm:1:16  arrives here    x
";
    assert_eq!((status, output.as_str()), (0, expected));

    let (_, output) =
        oaam(&files, &["why", "lib.scm:1:16", "--call", "(id char)", "--format=json"]);
    let json: Value = serde_json::from_str(&output).unwrap();
    assert_eq!(json["paths"][0]["value"]["kind"], "char");
}

#[test]
fn why_says_when_there_is_nothing_to_explain() {
    let files = [("a.scm", "(define (f x) x)\n(car 1) ; note")];
    for (place, status, printed) in [
        ("a.scm:1:12", 0, "never bound"),
        ("a.scm:1:15", 0, "never reached"),
        ("a.scm:2:1", 0, "never returns"),
        ("a.scm:2:11", 2, "no variable or expression at a.scm:2:11"),
        ("a.scm:99:1", 2, "no variable or expression"),
        ("a.scm:1", 2, "FILE:LINE:COLUMN"),
        ("b.scm:1:1", 2, "b.scm"),
    ] {
        let (found, output) = oaam(&files, &["why", place]);
        assert!(found == status && output.contains(printed), "{place}: {found} {output}");
    }
}
