//! A client that drives `oaam lsp` over its standard input and output.

use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use tempfile::TempDir;

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// A session with a server whose workspace is a new folder.
pub struct Client {
    pub folder: TempDir,
    pub server: Child,
    /// Every `publishDiagnostics` so far.
    pub published: Vec<Value>,
    /// The result of `initialize`.
    pub initialized: Value,
    messages: Receiver<Value>,
    versions: HashMap<String, i64>,
    requests: i64,
}

impl Client {
    pub fn new(files: &[(&str, &str)]) -> Client {
        Client::with(files, json!({}))
    }

    pub fn with(files: &[(&str, &str)], capabilities: Value) -> Client {
        let mut client = Client::uninitialized();
        files.iter().for_each(|(name, text)| client.write(name, text));
        client.initialize(&client.uri(""), capabilities);
        client
    }

    pub fn uninitialized() -> Client {
        let folder = tempfile::Builder::new().prefix("oaam λ ").tempdir().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_oaam"));
        command.arg("lsp").current_dir(&folder).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut output)).try_for_each(|it| sender.send(it))
        });
        let (published, initialized, versions) = Default::default();
        Client { folder, server, published, initialized, messages, versions, requests: 0 }
    }

    pub fn initialize(&mut self, root: &str, capabilities: Value) {
        self.initialized =
            self.request("initialize", json!({"rootUri": root, "capabilities": capabilities}));
        self.notify("initialized", json!({}));
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn uri(&self, name: &str) -> String {
        let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        let path: String = self.path(name).to_str().unwrap().bytes().map(escape).collect();
        if name.contains(':') { name.to_owned() } else { format!("file://{path}") }
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn send_raw(&mut self, text: &str) {
        self.server.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    pub fn send(&mut self, text: &str) {
        self.send_raw(&format!("Content-Length: {}\r\n\r\n{text}", text.len()));
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// The next message for which `is_wanted` holds.
    #[track_caller]
    pub fn await_message(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let Ok(message) = self.messages.recv_timeout(PATIENCE) else {
                panic!("no such message; the diagnostics were {:#}", json!(self.published));
            };
            if message["method"] == "textDocument/publishDiagnostics" {
                self.published.push(message["params"].clone());
            }
            if is_wanted(&message) {
                return message;
            }
        }
    }

    /// Sends a request, and gives its id.
    pub fn ask(&mut self, method: &str, params: Value) -> i64 {
        self.requests += 1;
        let id = self.requests;
        self.send(
            &json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string(),
        );
        id
    }

    pub fn response(&mut self, id: i64) -> Value {
        self.await_message(|it| it["id"] == id && it["method"].is_null())
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let response = self.response(id);
        assert!(response["error"].is_null(), "{response}");
        response["result"].clone()
    }

    pub fn open(&mut self, name: &str) {
        self.open_with(name, &std::fs::read_to_string(self.path(name)).unwrap());
    }

    pub fn open_with(&mut self, name: &str, text: &str) {
        self.versions.insert(name.to_owned(), 1);
        let document =
            json!({"uri": self.uri(name), "languageId": "scheme", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub fn change(&mut self, name: &str, change: Value) {
        *self.versions.get_mut(name).unwrap() += 1;
        let document = json!({"uri": self.uri(name), "version": self.versions[name]});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": [change]}),
        );
    }

    /// The first diagnostics for the present version of an open document.
    #[track_caller]
    pub fn diagnostics(&mut self, name: &str) -> Value {
        let (uri, version) = (self.uri(name), self.versions[name]);
        let is_it = |params: &Value| params["uri"] == uri && params["version"] == version;
        if !self.published.iter().any(is_it) {
            self.await_message(|message| is_it(&message["params"]));
        }
        self.published.iter().find(|it| is_it(it)).unwrap()["diagnostics"].clone()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = (self.server.kill(), self.server.wait());
    }
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    output.read_line(&mut header).ok()?;
    let length = header.strip_prefix("Content-Length: ")?.trim().parse::<u64>().unwrap();
    Some(serde_json::from_reader(output.take(length + 2)).unwrap())
}
