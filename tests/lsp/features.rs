use crate::{Client, LIBRARY, MAIN, PART, PROJECT, codes, items, range};
use serde_json::{Value, json};

fn opened() -> Client {
    let mut client = Client::new(&PROJECT);
    client.open(MAIN.0);
    client
}

/// Each location as `file:line:character`.
fn places(locations: &Value) -> Vec<String> {
    let brief = |it: &Value| {
        let (file, start) =
            (it["uri"].as_str().unwrap().rsplit('/').next().unwrap(), &it["range"]["start"]);
        format!("{file}:{}:{}", start["line"], start["character"])
    };
    items(locations).map(brief).collect()
}

fn fields<'a>(list: &'a Value, pointer: &str) -> Vec<&'a str> {
    items(list).map(|it| it.pointer(pointer).unwrap().as_str().unwrap()).collect()
}

#[test]
fn hover_gives_values_and_signatures() {
    let mut client = opened();
    let mut hover =
        |needle| client.at("hover", MAIN.0, needle)["contents"]["value"].as_str().map(String::from);
    assert!(
        hover("sizes)").unwrap().contains("sizes : (list-of number)\n  a pair, from main.scm:5")
    );
    assert_eq!(hover("area 2").unwrap(), "```text\narea : number -> number\n```");
    assert!(hover("pick sizes").unwrap().contains("the procedure `hide`, from main.scm:3"));
    assert_eq!(hover("(area 2").unwrap(), "```text\nnumber\n```");
    assert_eq!(hover("scheme base"), None);
}

#[test]
fn hover_knows_the_procedures_that_nothing_calls() {
    let mut client = Client::new(&[("a.scm", "(define (size items) (+ 1 (length items)))")]);
    client.open("a.scm");
    assert!(client.at("hover", "a.scm", "size").to_string().contains("size : unknown -> number"));
}

#[test]
fn hover_keeps_the_users_text_inside_its_fence() {
    let mut client = Client::new(&[("a.scm", "(define |```| 1)")]);
    client.open("a.scm");
    let hover = client.at("hover", "a.scm", "|");
    assert!(hover["contents"]["value"].as_str().unwrap().starts_with("````text\n``` : number"));
}

#[test]
fn inlay_hints_follow_the_parameters() {
    let mut client = opened();
    let asked = json!({"start": {"line": 2, "character": 0}, "end": {"line": 3, "character": 0}});
    let hints = client.request(
        "textDocument/inlayHint",
        json!({"textDocument": {"uri": client.uri(MAIN.0)}, "range": asked}),
    );
    assert_eq!(fields(&hints, "/label"), [": (list-of number) -> false"]);
    assert_eq!(hints[0]["position"], json!({"line": 2, "character": 16}));
}

#[test]
fn definitions_are_found_through_imports_and_macros() {
    let mut client = opened();
    client.open(PART.0);
    for (file, needle, expected) in [
        (MAIN.0, "area 2", "area.scm:1:9"),
        (MAIN.0, "twice", "area.scm:2:15"),
        (MAIN.0, "for-all", "area.scm:3:9"),
        (MAIN.0, "x)\n", "main.scm:1:14"),
        (MAIN.0, "geo", "shapes.sld:0:16"),
        (PART.0, "square e", "area.scm:0:9"),
    ] {
        assert_eq!(places(&client.at("definition", file, needle)), [expected], "{needle}");
    }
    assert_eq!(client.at("definition", MAIN.0, "list"), json!([]));
}

#[test]
fn references_are_found_in_files_that_are_not_open() {
    let mut client = Client::new(&PROJECT);
    client.open(PART.0);
    for (needle, expected) in [
        ("area", ["main.scm:4:21", "area.scm:1:9", "shapes.sld:2:10"]),
        ("twice", ["main.scm:4:30", "area.scm:2:15", "shapes.sld:2:15"]),
        ("square", ["area.scm:0:9", "area.scm:1:21", "area.scm:2:46"]),
    ] {
        assert_eq!(places(&client.at("references", PART.0, needle)), expected);
    }
}

#[test]
fn references_respect_scope_and_hygiene() {
    let text = "(define-syntax inc! (syntax-rules () ((_ v) (let ((t 1)) (set! v (+ v t))))))
(define t 0)
(inc! t)
(let ((t 2)) t)";
    let mut client = Client::new(&[("a.scm", text)]);
    client.open("a.scm");
    assert_eq!(places(&client.at("references", "a.scm", "t 0")), ["a.scm:1:8", "a.scm:2:6"]);
}

#[test]
fn implementations_are_callees_or_makers() {
    let mut client = opened();
    for needle in ["(pick sizes", "pick sizes"] {
        assert_eq!(
            places(&client.at("implementation", MAIN.0, needle)),
            ["main.scm:1:0", "main.scm:2:0"]
        );
    }
    assert_eq!(places(&client.at("implementation", MAIN.0, "sizes)")), ["main.scm:4:14"]);
    assert!(places(&client.at("implementation", MAIN.0, "x)\n")).contains(&"area.scm:0:19".into()));
}

#[test]
fn the_call_hierarchy_has_higher_order_calls() {
    let mut client = opened();
    let show = client.at("prepareCallHierarchy", MAIN.0, "show")[0].clone();
    let callers = client.request("callHierarchy/incomingCalls", json!({"item": show}));
    assert_eq!(fields(&callers, "/from/name"), ["main.scm", "each"]);
    assert_eq!(callers[0]["fromRanges"], json!([range((5, 0), 12)]));
    let callees =
        client.request("callHierarchy/outgoingCalls", json!({"item": callers[1]["from"]}));
    assert_eq!(fields(&callees, "/to/name"), ["show"]);
}

#[test]
fn symbols_of_a_document_and_of_the_workspace() {
    let tree =
        json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
    let mut client = Client::with(&PROJECT, tree);
    client.open_with(
        "a.sld",
        "(define-library (a 1) (begin (define-record-type p (make-p x) p? (x p-x)) (define n 1)))",
    );
    let symbols = client.request(
        "textDocument/documentSymbol",
        json!({"textDocument": {"uri": client.uri("a.sld")}}),
    );
    assert_eq!(fields(&symbols, "/name"), ["(a 1)"]);
    assert_eq!(fields(&symbols[0]["children"], "/name"), ["p", "make-p", "p?", "p-x", "n"]);

    let found = client.request("workspace/symbol", json!({"query": "ARE"}));
    assert_eq!(fields(&found, "/name"), ["area", "square"]);
    assert_eq!(
        found[0]["location"],
        json!({"uri": client.uri(PART.0), "range": range((1, 9), 13)})
    );
}

#[test]
fn completion_offers_the_names_in_scope_of_a_half_typed_form() {
    let text = "(import (scheme base) (prefix (geo shapes) g:))\n(define (f other) 1)\n(define (g side)\n  (let ((inner-value 1))\n    (list inner-\n";
    let mut client = Client::new(&[LIBRARY, PART, ("a.scm", text)]);
    client.open("a.scm");
    client.diagnostics("a.scm");
    let offered = client.at("completion", "a.scm", "-\n");
    let names = fields(&offered, "/label");
    assert_eq!(names[..2], ["inner-value", "side"]);
    assert!(["f", "g:area", "g:twice", "car", "lambda"].iter().all(|name| names.contains(name)));
    assert!(!["other", "area", "g:square"].iter().any(|name| names.contains(name)));
    assert_eq!(offered[0]["textEdit"]["range"], range((4, 10), 15));
}

/// Applies the fix called `title` for the finding on the second line, which must mend it.
#[track_caller]
fn fixed(text: &str, title: &str) -> Value {
    let mut client = Client::new(&[LIBRARY, PART, ("a.scm", text)]);
    client.open("a.scm");
    assert!(codes(&client.diagnostics("a.scm")).iter().any(|it| it.starts_with("1 ")), "{text}");
    let params = json!({"textDocument": {"uri": client.uri("a.scm")}, "range": range((1, 0), 40)});
    let actions = client.request("textDocument/codeAction", params);
    let action =
        items(&actions).find(|it| it["title"] == title).unwrap_or_else(|| panic!("{actions:#}"));
    let edit = action["edit"]["changes"][client.uri("a.scm")][0].clone();
    client.change("a.scm", json!({"range": edit["range"], "text": edit["newText"]}));
    assert_eq!(client.diagnostics("a.scm"), json!([]), "{edit}");
    edit["newText"].clone()
}

#[test]
fn quick_fixes_mend_their_findings() {
    assert_eq!(fixed("1\n(lenght '())", "Change to `length`"), "length");
    assert_eq!(fixed("(import (scheme base))\n(area 1)", "Import `(geo shapes)`"), " (geo shapes)");
    fixed(
        "(define-library (a) (export f) (import (scheme base))\n(begin (define (f) (display 1))))",
        "Import `(scheme write)`",
    );
    fixed("#!/bin/scheme\n(area 1)", "Import `(geo shapes)`");
    fixed(
        "(define-library (a) (export f) (import (scheme base))\n(begin (define (f) (area 1))))",
        "Import `(geo shapes)`",
    );
    assert_eq!(fixed("1\r\n  (car 1)", "Allow this `type` finding"), "  ;; oaam: allow type\r\n");
    fixed("(list \"a\nb\" (car 1))", "Allow this `type` finding");
}
