use crate::{Client, codes, items, range};
use serde_json::json;

#[test]
fn positions_count_utf16_unless_utf8_is_agreed() {
    let utf8 = json!({"general": {"positionEncodings": ["utf-32", "utf-8", "utf-16"]}});
    for (capabilities, name, start) in [(json!({}), "utf-16", 6), (utf8, "utf-8", 9)] {
        let mut client = Client::with(&[], capabilities);
        assert_eq!(client.initialized["capabilities"]["positionEncoding"], name);
        client.open_with("a.scm", "1\r\n2\r\"é😀\" (car 1)");
        assert_eq!(client.diagnostics("a.scm")[0]["range"], range((2, start), start + 7));
        client.change("a.scm", json!({"range": range((2, start + 1), start + 4), "text": "abs"}));
        assert_eq!(client.diagnostics("a.scm"), json!([]));
    }
}

#[test]
fn uris_may_have_any_characters_and_any_scheme() {
    let mut client = Client::new(&[("папка #1/100% ж.scm", "(car 1)")]);
    client.await_codes("папка #1/100% ж.scm", &["0 type"]);
    let name = "untitled:Untitled-1";
    client.open_with(name, "(cdr 1)");
    assert_eq!(codes(&client.diagnostics(name)), ["0 type"]);
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": name}}));
    client.await_codes(name, &[]);
}

#[cfg(unix)]
#[test]
fn a_workspace_behind_a_link_keeps_the_editors_spelling() {
    let mut client = Client::uninitialized();
    client.write("real/a.scm", "(car 1)");
    std::os::unix::fs::symlink("real", client.path("link")).unwrap();
    client.initialize(&client.uri("link"), json!({}));
    client.await_codes("link/a.scm", &["0 type"]);
}

#[test]
fn the_result_for_an_older_text_is_never_published() {
    let mut client = Client::new(&[]);
    client.open_with("a.scm", "1");
    client.diagnostics("a.scm");
    let slow = format!("{}(car 1)", "(map car '((1)))".repeat(3000));
    client.change("a.scm", json!({"text": slow}));
    let position = json!({"textDocument": {"uri": client.uri("a.scm")}, "position": {"line": 0, "character": 0}});
    let [cancelled, outdated] =
        [(); 2].map(|()| client.ask("textDocument/hover", position.clone()));
    client.notify("$/cancelRequest", json!({"id": cancelled}));
    assert_eq!(client.response(cancelled)["error"]["code"], -32800);
    client.change("a.scm", json!({"text": "2"}));
    assert_eq!(client.response(outdated)["error"]["code"], -32801);
    assert_eq!(client.diagnostics("a.scm"), json!([]));
    // The same work again takes longer than what is left of the cancelled work.
    client.open_with("b.scm", &slow);
    assert_eq!(codes(&client.diagnostics("b.scm")), ["0 type"]);
    let of_a = client.published.iter().filter(|it| it["uri"] == client.uri("a.scm"));
    assert_eq!(of_a.map(|it| it["version"].clone()).collect::<Vec<_>>(), [1, 3]);
}

#[test]
fn bad_messages_get_errors_and_the_server_goes_on() {
    let mut client = Client::uninitialized();
    let early = client.ask("textDocument/hover", json!({}));
    assert_eq!(client.response(early)["error"]["code"], -32002);
    client.initialize(&client.uri(""), json!(null));
    for (body, code) in [("{", -32700), ("[1]", -32600), (r#"{"id": 9}"#, -32600)] {
        client.send(body);
        assert_eq!(client.await_message(|it| it["error"].is_object())["error"]["code"], code);
    }
    client.send_raw("noise\r\n\r\nContent-Length: 99999999999999\r\n\r\n{}");
    assert_eq!(client.await_message(|it| it["error"].is_object())["error"]["code"], -32700);
    for (method, code) in [("no/such/method", -32601), ("textDocument/hover", -32602)] {
        let id = client.ask(method, json!({"position": "here"}));
        assert_eq!(client.response(id)["error"]["code"], code);
    }
    client.notify(
        "textDocument/didChange",
        json!({"textDocument": {"uri": "file:///none"}, "contentChanges": 1}),
    );
    client.open_with("a.scm", "(car");
    client.change("a.scm", json!({"range": range((7, 9), 2), "text": " 1)"}));
    assert_eq!(codes(&client.diagnostics("a.scm")), ["0 type"]);
}

#[test]
fn a_failed_analysis_is_a_diagnostic() {
    let mut client = Client::new(&[]);
    client.open_with("a.scm", &"(".repeat(100_000));
    assert!(items(&client.diagnostics("a.scm")).any(|it| it["code"] == "syntax"));
    client.change("a.scm", json!({"text": "(car 1)"}));
    assert_eq!(codes(&client.diagnostics("a.scm")), ["0 type"]);
}

#[test]
fn the_exit_status_tells_whether_a_shutdown_came_first() {
    for (shuts_down, status) in [(true, 0), (false, 1)] {
        let mut client = Client::new(&[]);
        if shuts_down {
            client.request("shutdown", json!(null));
        }
        client.notify("exit", json!(null));
        assert_eq!(client.server.wait().unwrap().code(), Some(status));
    }
}
