use crate::{Client, LIBRARY, MAIN, PART, PROJECT, codes, range};
use serde_json::json;

#[test]
fn the_unsaved_text_is_checked_and_a_mended_error_is_cleared() {
    let mut client = Client::new(&[("a.scm", "1")]);
    client.open_with("a.scm", "(define v (vector 1))\n(car v)");
    let diagnostics = client.diagnostics("a.scm");
    let error = &diagnostics[0];
    assert_eq!(error["message"], "`car` expects a pair, but gets a vector");
    assert_eq!((&error["range"], &error["severity"]), (&range((1, 0), 7), &json!(1)));
    let origin = json!({"uri": client.uri("a.scm"), "range": range((0, 10), 20)});
    assert_eq!(error["relatedInformation"][1]["location"], origin);

    client.change("a.scm", json!({"range": range((0, 11), 17), "text": "list"}));
    assert_eq!(client.diagnostics("a.scm"), json!([]));
    assert_eq!(std::fs::read_to_string(client.path("a.scm")).unwrap(), "1");
    assert_eq!(client.folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn dead_code_is_unnecessary() {
    let mut client = Client::new(&[]);
    client.open_with("new.scm", "(if (pair? 1) 'dead 2)");
    let warning = &client.diagnostics("new.scm")[0];
    assert_eq!((&warning["tags"], &warning["range"]), (&json!([1]), &range((0, 14), 19)));
}

#[test]
fn a_half_typed_form_leaves_the_rest_checked() {
    let mut client = Client::new(&[("a.scm", "(car 1)\n(display (list 1\n(define n 5)\n(cdr n)")]);
    client.open("a.scm");
    assert_eq!(codes(&client.diagnostics("a.scm")), ["0 type", "1 syntax", "3 type"]);
    assert!(client.at("hover", "a.scm", "n)").to_string().contains("n : number"));
}

#[test]
fn an_edit_reaches_the_files_that_depend_on_it() {
    let mut client =
        Client::new(&[LIBRARY, PART, ("bin/t.scm", "(import (geo shapes))\n(- (area 1))")]);
    client.open(PART.0);
    assert_eq!(client.diagnostics(PART.0), json!([]));
    client.change(PART.0, json!({"range": range((1, 21), 27), "text": "list"}));
    client.await_codes("bin/t.scm", &["1 type"]);
    // Closing without saving goes back to the text on disk.
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": client.uri(PART.0)}}));
    client.await_codes("bin/t.scm", &[]);
}

#[test]
fn a_name_that_a_file_loaded_first_may_define_is_a_warning() {
    let files = [
        ("a.scm", "(one)\n(two)\n(three)"),
        ("b.scm", "(define (one) 1) (define (two) 2) (define (three) 3)"),
    ];
    let mut client = Client::new(&files);
    client.open("a.scm");
    client.await_message(|it| {
        let found = it["params"]["diagnostics"].as_array();
        found.is_some_and(|all| all.len() == 3 && all.iter().all(|it| it["severity"] == 2))
    });
}

#[test]
fn changes_on_disk_are_seen_with_or_without_a_notification() {
    let watches = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let mut client = Client::with(&PROJECT, watches);
    let asked = client.await_message(|it| it["method"] == "client/registerCapability");
    assert!(asked.to_string().contains("**/oaam.toml"));
    client.open(MAIN.0);
    client.await_codes(MAIN.0, &[]);

    client.write(PART.0, &PART.1.replace("(area side)", "(area side more)"));
    client.notify(
        "workspace/didChangeWatchedFiles",
        json!({"changes": [{"uri": client.uri(PART.0), "type": 2}]}),
    );
    client.await_codes(MAIN.0, &["4 arity"]);

    client.write("oaam.toml", "allow = ['arity']");
    client.write("new.scm", "(car 1)");
    client.await_codes("new.scm", &["0 type"]);
    client.await_codes(MAIN.0, &[]);

    std::fs::remove_file(client.path("new.scm")).unwrap();
    client.write("oaam.toml", "\nalow = []");
    client.notify("workspace/didChangeWatchedFiles", json!({"changes": []}));
    client.await_codes("new.scm", &[]);
    client.await_codes("oaam.toml", &["1 syntax"]);
}

#[test]
fn a_part_that_nothing_uses_is_still_checked() {
    let library = "(define-library (a) (cond-expand (other (include \"b.scm\")) (else)))";
    let mut client = Client::new(&[("a.sld", library), ("b.scm", "(theirs)\n(car 1)")]);
    client.open("b.scm");
    assert_eq!(codes(&client.diagnostics("b.scm")), ["1 type"]);
}

#[test]
fn an_opened_file_goes_before_the_rest_of_the_project() {
    let others: Vec<String> = (0..100).map(|number| format!("{number}.scm")).collect();
    let mut client = Client::uninitialized();
    others
        .iter()
        .for_each(|name| client.write(name, &format!("{}(car 1)", "(map car '((1)))".repeat(50))));
    client.initialize(&client.uri(""), json!({}));
    client.open_with("z.scm", "(cdr 1)");
    assert_eq!(codes(&client.diagnostics("z.scm")), ["0 type"]);
    assert!(client.published.len() < others.len() / 2);
}
