//! `--batch`.

use crate::support::{Expect, Folder, PICK, assert_mentions};
use serde_json::{Value, json};
use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

const HEAD: &str = "(define (head x) (car x))\n";

fn folder() -> Folder {
    Folder::with(&[("pick.scm", &format!("{PICK}{HEAD}"))])
}

/// The answers of `command` to the lines of `input`.
pub fn answers(folder: &Folder, command: &mut Command, input: &[u8]) -> Vec<Value> {
    std::fs::write(folder.path("questions"), input).unwrap();
    let printed =
        command.arg("--batch").stdin(File::open(folder.path("questions")).unwrap()).prints();
    printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_line_gets_its_own_answer_from_every_engine() {
    let folder = folder();
    let input = b"(pick string)\n(head number)\r\n (head (list-of char))\n(pick (pair char any))";
    let answer = |call, result: &[&str], definite, possible| json!({"call": call, "result": result, "definite": definite, "possible": possible});
    let expected = [
        answer("(pick string)", &["string"], 0, 0),
        answer("(head number)", &[], 1, 0),
        answer("(head (list-of char))", &["char"], 0, 1),
        answer("(pick (pair char any))", &["char"], 0, 0),
    ];
    for options in
        [&["--entry=pick", "--entry=head"][..], &["--entry=pick", "--entry=head", "--k=1"], &[]]
    {
        assert_eq!(
            answers(&folder, folder.oaam(&["analyze", "pick.scm"]).args(options), input),
            expected
        );
    }
}

#[test]
fn a_bad_line_does_not_end_the_batch() {
    let folder = folder();
    let input = b"(peek any)\n\n(pick \"\x1b\xff\n(pick null)\n";
    let answers =
        answers(&folder, &mut folder.oaam(&["analyze", "pick.scm", "--entry=pick"]), input);
    let error = "`peek` is not an entry; the entries are: pick";
    assert_eq!(answers[0], json!({"call": "(peek any)", "error": error}));
    assert!(answers[1]["error"].is_string() && answers[2]["error"].is_string());
    assert_eq!(answers[2]["call"], "(pick \"\x1b\u{fffd}");
    assert_eq!((answers.len(), &answers[3]["result"]), (4, &json!(["null"])));
}

#[test]
fn an_answer_comes_before_the_next_line_is_whole() {
    let folder = folder();
    let mut command =
        folder.oaam(&["analyze", "pick.scm", "--entry=pick", "--batch", "--timeout=60"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (sent, kind) in [("(pick char)\n(pick ", "char"), ("eof)\n", "eof")] {
        input.write_all(sent.as_bytes()).unwrap();
        assert_mentions(&lines.next().unwrap().unwrap(), &[&format!(r#""result": ["{kind}"]"#)]);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn it_takes_its_questions_and_gives_its_answers_in_one_way_only() {
    for (argument, complaint) in
        [("--call=(pick any)", "--call"), ("--format=sexp", "--format"), ("-", "standard input")]
    {
        assert_mentions(
            &folder().oaam(&["analyze", "pick.scm", "--batch", argument]).fails(2),
            &[complaint],
        );
    }
}
