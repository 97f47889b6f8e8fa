//! Every format, on names, strings and paths that try to break out of it.

use crate::{check_of, load, report, report_of};
use oaam_core::Program;
use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

const HOSTILE: &str = "</script>\"q\\ */ &lt; {0} [a](b) \u{1b}[31m\u{9b}\u{7f}\u{202e}";
const PATH: &str = "a b/#?%:</script>\"\\*/\u{1b}[0m\né.scm";

/// [`HOSTILE`] as the name of a procedure, of a record type and of nothing, and as a string.
fn hostile() -> Program {
    let spelled = HOSTILE.replace('\\', "\\\\");
    let (name, string) = (format!("|{spelled}|"), spelled.replace('"', "\\\""));
    let text = format!(
        "(define-record-type |r{spelled}| (make) made?)
         (define ({name} x) (if x (make) (car \"{string}\")))
         (if (read) (|u{spelled}|))
         (if (read) \"{string}\" (map {name} (list (read))))"
    );
    load(PATH, &text, &[])
}

#[track_caller]
fn assert_inert(output: &str) {
    let is_active = |it: char| (it.is_control() && it != '\n') || it == '\u{202e}';
    assert!(!output.contains(is_active), "{output:?}");
}

/// What `program` prints for `input`. A tool that is not installed fails the test only in CI.
fn pipe(program: &str, args: &[&str], input: &str) -> Option<String> {
    let mut command = Command::new(program);
    command.args(args).env("LC_ALL", "C.UTF-8").stdin(Stdio::piped()).stdout(Stdio::piped());
    let Ok(mut child) = command.spawn() else {
        assert!(std::env::var_os("CI").is_none(), "{program} is not installed");
        // The test harness would hide what `eprintln!` prints.
        _ = writeln!(std::io::stderr(), "skipped in part: {program} is not installed");
        return None;
    };
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{program} refused {input}");
    Some(String::from_utf8(output.stdout).unwrap())
}

#[test]
fn json_has_the_documented_shape() {
    let mut json: Value =
        serde_json::from_str(&report("(define (f n) n)\n(f 3)").to_json()).unwrap();
    let stats = json.as_object_mut().unwrap().remove("stats").unwrap();
    assert!(stats["solve_ns"].is_u64() && stats["steps"].is_u64());
    assert_eq!((&stats["checks"], &stats["checks_proved"]), (&json!(2), &json!(2)));
    let at = |line, column| json!({"file": "program.scm", "line": line, "column": column});
    let expected = json!({
        "schema": 1,
        "engine": "interpreted",
        "dialect": "r7rs",
        "values": [
            {"kind": "number", "literal": "3"},
            {"kind": "procedure", "name": "f", "at": at(1, 1)},
        ],
        "sets": [[], [0], [1]],
        "result": {"set": 1},
        "variables": [
            {"at": at(1, 10), "name": "f", "set": 2, "singleton": true},
            {"at": at(1, 12), "name": "n", "set": 1, "singleton": true},
        ],
        "references": [
            {"at": at(1, 15), "name": "n", "set": 1, "inlinable": true},
            {"at": at(2, 2), "name": "f", "set": 2, "inlinable": true},
        ],
        "calls": [{"at": at(2, 1), "set": 2, "single_target": true}],
        "procedures": [{"at": at(1, 1), "name": "f", "called": true, "closed": true}],
        "checks": [
            {"at": at(2, 1), "code": "not-procedure", "proved": true},
            {"at": at(2, 1), "code": "arity", "proved": true},
        ],
        "unreachable": [],
        "findings": [],
    });
    assert_eq!(json, expected);
}

#[test]
fn json_keeps_hostile_text() {
    let text = report_of(hostile()).to_json();
    assert_inert(&text);
    let json: Value = serde_json::from_str(&text).unwrap();
    let procedure = &json["procedures"][0];
    assert_eq!((&procedure["name"], &procedure["at"]["file"]), (&json!(HOSTILE), &json!(PATH)));

    let text = check_of(hostile(), true).to_json();
    assert_inert(&text);
    let json: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(json["findings"][0]["at"]["file"], PATH);
}

#[test]
fn terminal_output_is_inert() {
    let report = report_of(hostile());
    let paths = report.references().iter().flat_map(|it| report.why(&it.place).unwrap());
    let paths: String = paths.map(|path| path.to_string()).collect();
    for output in [report.to_string(), check_of(hostile(), true).render(false), paths] {
        assert_inert(&output);
        assert!(output.contains("</script>") && output.contains("\\x1b;[0m"), "{output}");
    }
}

#[test]
fn lexpr_and_guile_read_the_sexp() {
    let text = report_of(hostile()).to_sexp();
    assert_inert(&text);
    let name = "</script>\"q\\ */ &lt; {0} [a](b) \\x1b;[31m\\x9b;\\x7f;\\x202e;";
    let sexp = lexpr::from_str(&text).unwrap();
    assert_eq!(sexp["procedures"][0]["name"].as_str(), Some(name));
    let query = "(display (assq-ref (car (assq-ref (read) 'procedures)) 'name))
                 (exit (eof-object? (read)))";
    assert!(pipe("guile-3.0", &["-c", query], &text).is_none_or(|printed| printed == name));
}

#[test]
fn graphviz_shows_hostile_names_as_text() {
    let text = report_of(hostile()).to_dot();
    assert_inert(&text);
    assert!(text.contains(r#"</script>\"q\\ */ &amp;lt;"#), "{text}");
    let shown = "&lt;/script&gt;&quot;q\\ */ &amp;lt; {0}";
    let is_installed = Command::new("dot").arg("-V").output().is_ok();
    assert!(!is_installed || pipe("dot", &["-Tsvg"], &text).unwrap().contains(shown));
}

#[test]
fn the_call_graph_sees_through_the_library() {
    let dot = report("(define (f x) x) (define (g) (map f '(1))) (define (h) 0) (g)").to_dot();
    let edges: Vec<&str> = dot.lines().filter(|line| line.contains("->")).map(str::trim).collect();
    assert_eq!(edges, ["top -> p1;", "p1 -> p0 [style=dashed, label=\"map\"];"]);
}

#[test]
fn sarif_has_escaped_uris_and_character_columns() {
    let text = check_of(hostile(), true).to_sarif();
    assert_inert(&text);
    let log: Value = serde_json::from_str(&text).unwrap();
    let run = &log["runs"][0];
    assert_eq!(
        (&log["version"], &run["columnKind"]),
        (&json!("2.1.0"), &json!("unicodeCodePoints"))
    );
    for result in run["results"].as_array().unwrap() {
        let rule = &run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
        assert_eq!(rule["id"], result["ruleId"]);
    }
    let result = &run["results"][0];
    assert!(result["message"]["text"].as_str().unwrap().contains(r"{{0}} \[a\](b)"));
    let uri = "a%20b/%23%3F%25%3A%3C/script%3E%22%5C%2A/%1B%5B0m%0A%C3%A9.scm";
    assert_eq!(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], uri);

    let log = check_of(load("/a.scm", "'😀 (car\n '😀)", &[]), false).to_sarif();
    let log: Value = serde_json::from_str(&log).unwrap();
    let region = json!({"startLine": 1, "startColumn": 4, "endLine": 2, "endColumn": 5});
    assert_eq!(
        log["runs"][0]["results"][0]["locations"][0]["physicalLocation"],
        json!({"artifactLocation": {"uri": "file:///a.scm"}, "region": region})
    );
}

#[test]
fn sarif_rules_are_described_and_uris_have_no_dot_segments() {
    let here = std::env::current_dir().unwrap();
    let around = format!("../{}/b.scm", here.file_name().unwrap().display());
    for (path, expected) in [
        ("./a/../b/./c.scm", "b/c.scm"),
        ("/a/../../b.scm", "file:///b.scm"),
        (&around, "b.scm"),
        (&format!("{}b.scm", "../".repeat(100)), "file:///b.scm"),
    ] {
        let log = check_of(load(path, "(car 1)", &[]), false).to_sarif();
        let run = &serde_json::from_str::<Value>(&log).unwrap()["runs"][0];
        let location = &run["results"][0]["locations"][0]["physicalLocation"];
        assert_eq!(location["artifactLocation"]["uri"], expected);
        for rule in run["tool"]["driver"]["rules"].as_array().unwrap() {
            assert!(
                rule["fullDescription"]["text"].is_string() && rule["help"]["text"].is_string()
            );
        }
    }
}
