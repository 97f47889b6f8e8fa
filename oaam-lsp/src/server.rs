//! The life of a session, and which message goes where.

use crate::documents::{Change, Document};
use crate::features::{self, Publisher, Refusal};
use crate::scheduler::{Finished, Scheduler};
use crate::text::Encoding;
use crate::transport::{self, Malformed};
use crate::uri;
use crate::workspace::Workspace;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use oaam_project::{CONFIG_FILE, EXTENSIONS};
use serde::Deserialize;
use serde_json::{Value, json};
use std::io::{self, BufReader, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;
use std::time::Instant;

enum Event {
    Received(Result<Message, Malformed>),
    InputEnded,
    Finished(Finished),
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Uninitialized,
    Serving,
    ShutDown,
}

struct Server<W> {
    output: W,
    phase: Phase,
    capabilities: Value,
    workspace: Workspace,
    scheduler: Scheduler,
    publisher: Publisher,
    /// The requests that wait for an analysis, oldest first.
    waiting: Vec<Request>,
}

/// Serves one client until it leaves. Tells whether it asked for a shutdown first, as it should.
pub fn serve(input: impl Read + Send + 'static, output: impl Write) -> io::Result<bool> {
    let (sender, events) = mpsc::channel();
    let received = sender.clone();
    std::thread::Builder::new().spawn(move || {
        let mut input = BufReader::new(input);
        let messages = std::iter::from_fn(|| transport::read(&mut input)).map(Event::Received);
        _ = messages.chain([Event::InputEnded]).try_for_each(|event| received.send(event).ok());
    })?;
    let mut server = Server {
        output: io::BufWriter::new(output),
        phase: Phase::Uninitialized,
        capabilities: Value::Null,
        workspace: Workspace::default(),
        scheduler: Scheduler::new(move |finished| _ = sender.send(Event::Finished(finished))),
        publisher: Publisher::default(),
        waiting: Vec::new(),
    };
    let mut wake: Option<Instant> = None;
    loop {
        let first = match wake {
            Some(wake) => events.recv_timeout(wake.saturating_duration_since(Instant::now())).ok(),
            None => events.recv().ok(),
        };
        // Nothing is published while an edit that would outdate it is waiting to be read.
        for event in first.into_iter().chain(events.try_iter()) {
            match event {
                Event::Received(Ok(Message::Notification(it))) if it.method == "exit" => {
                    return Ok(server.phase == Phase::ShutDown);
                }
                Event::InputEnded => return Ok(server.phase == Phase::ShutDown),
                Event::Received(Ok(Message::Request(request))) => server.request(request)?,
                Event::Received(Ok(Message::Notification(it))) => {
                    survive(|| server.notification(it))?
                }
                Event::Received(Ok(Message::Response(_))) => {}
                Event::Received(Err(malformed)) => malformed.answer(&mut server.output)?,
                Event::Finished(it) => server.scheduler.finish(&mut server.workspace, it),
            }
        }
        wake = survive(|| (server.phase == Phase::Serving).then(|| server.catch_up()).transpose())?;
    }
}

/// A fault of our own costs one step, and not the session.
fn survive<T: Default>(step: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    catch_unwind(AssertUnwindSafe(step)).unwrap_or_else(|_| Ok(T::default()))
}

impl<W: Write> Server<W> {
    /// Says all that can be said now, and starts what is due. Tells when to do so again.
    fn catch_up(&mut self) -> io::Result<Instant> {
        if !self.workspace.unread.is_empty() {
            self.scheduler.advance(&mut self.workspace, false);
            self.workspace.read_edits();
        }
        self.workspace.notice_open_orphans();
        for params in self.publisher.news(&mut self.workspace) {
            self.notify("textDocument/publishDiagnostics", params)?;
        }
        self.workspace.outdated.clear();
        self.workspace.notice_all_orphans();
        std::mem::take(&mut self.waiting).into_iter().try_for_each(|it| self.answer(it))?;
        Ok(self.scheduler.advance(&mut self.workspace, !self.waiting.is_empty()))
    }

    fn request(&mut self, request: Request) -> io::Result<()> {
        match (self.phase, &*request.method) {
            (Phase::Uninitialized, "initialize") => {
                let result = self.initialize(&request.params);
                self.send(Response::new_ok(request.id, result))
            }
            (Phase::Uninitialized, _) => {
                self.refuse(request.id, ErrorCode::ServerNotInitialized, "`initialize` comes first")
            }
            (Phase::ShutDown, _) | (_, "initialize") => self.refuse(
                request.id,
                ErrorCode::InvalidRequest,
                "it is too late for this request",
            ),
            (Phase::Serving, "shutdown") => {
                self.abandon(|_| true, ErrorCode::RequestCanceled, "the server is shutting down")?;
                self.workspace.expire_all();
                self.phase = Phase::ShutDown;
                self.send(Response::new_ok(request.id, Value::Null))
            }
            (Phase::Serving, _) => {
                self.workspace.read_edits();
                self.workspace.notice_open_orphans();
                self.answer(request)
            }
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        (self.phase, self.capabilities) = (Phase::Serving, params["capabilities"].clone());
        let offered = items(&params["capabilities"]["general"]["positionEncodings"]);
        let mut known =
            offered.filter_map(Value::as_str).filter(|it| matches!(*it, "utf-8" | "utf-16"));
        let encoding = known.next().unwrap_or("utf-16").to_owned();
        self.workspace.documents.encoding =
            if encoding == "utf-8" { Encoding::Utf8 } else { Encoding::Utf16 };
        let root = params["rootPath"].as_str().map(|path| uri::of(path.as_ref()));
        let root = params["rootUri"].as_str().or(root.as_deref());
        let folders = Vec::from_iter(uris(&params["workspaceFolders"]));
        folders
            .iter()
            .copied()
            .chain(root.filter(|_| folders.is_empty()))
            .for_each(|it| self.add_folder(it));
        let mut capabilities = features::capabilities();
        capabilities["positionEncoding"] = encoding.into();
        capabilities["textDocumentSync"] = json!({"openClose": true, "change": 2, "save": true});
        capabilities["workspace"] =
            json!({"workspaceFolders": {"supported": true, "changeNotifications": true}});
        let info = json!({"name": "oaam", "version": env!("CARGO_PKG_VERSION")});
        json!({"capabilities": capabilities, "serverInfo": info})
    }

    fn add_folder(&mut self, uri: &str) {
        let documents = &mut self.workspace.documents;
        let identity = documents.identity(uri);
        documents.folders.extend(identity.is_dir().then(|| (identity, uri::path(uri))));
    }

    fn answer(&mut self, request: Request) -> io::Result<()> {
        let context = features::Context { workspace: &self.workspace, client: &self.capabilities };
        let answer =
            AssertUnwindSafe(|| features::answer(&context, &request.method, &request.params));
        let (code, reason) = match catch_unwind(answer) {
            Ok(Ok(result)) => return self.send(Response::new_ok(request.id, result)),
            Ok(Err(Refusal::Pending)) => {
                self.waiting.push(request);
                return Ok(());
            }
            Ok(Err(Refusal::Method)) => {
                (ErrorCode::MethodNotFound, format!("no method `{}`", request.method))
            }
            Ok(Err(Refusal::Params(error))) => (ErrorCode::InvalidParams, error.to_string()),
            Err(_) => (ErrorCode::InternalError, "this is a fault in oaam".to_owned()),
        };
        self.refuse(request.id, code, &reason)
    }

    fn notification(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        let uri = params["textDocument"]["uri"].as_str();
        match (&*method, uri) {
            _ if self.phase != Phase::Serving => {}
            ("initialized", _) => self.watch_files()?,
            ("$/cancelRequest", _) => {
                let id = RequestId::deserialize(&params["id"]).ok();
                self.abandon(
                    |it| Some(&it.id) == id.as_ref(),
                    ErrorCode::RequestCanceled,
                    "cancelled",
                )?;
            }
            ("textDocument/didOpen" | "textDocument/didChange", Some(uri)) => {
                self.edit(uri, &params)?
            }
            ("textDocument/didClose", Some(uri)) => {
                let file = self.workspace.documents.identity(uri);
                let cleared = self.publisher.close(&self.workspace, &file);
                self.workspace.documents.open.remove(&file);
                self.workspace.changed(&file);
                self.scheduler.search_again();
                cleared
                    .into_iter()
                    .try_for_each(|it| self.notify("textDocument/publishDiagnostics", it))?;
            }
            ("textDocument/didSave", _) => self.scheduler.search_again(),
            ("workspace/didChangeWatchedFiles", _) => {
                for uri in uris(&params["changes"]) {
                    let file = self.workspace.documents.identity(uri);
                    if !self.workspace.documents.open.contains_key(&file) {
                        self.workspace.changed(&file);
                    }
                }
                self.scheduler.search_again();
            }
            ("workspace/didChangeWorkspaceFolders", _) => {
                for uri in uris(&params["event"]["removed"]) {
                    self.workspace
                        .documents
                        .folders
                        .retain(|_, spelled| *spelled != uri::path(uri));
                }
                uris(&params["event"]["added"]).for_each(|uri| self.add_folder(uri));
                self.scheduler.search_again();
            }
            _ => {}
        }
        Ok(())
    }

    /// Opens or changes a document. A notification cannot be refused, so a malformed one is logged.
    fn edit(&mut self, uri: &str, params: &Value) -> io::Result<()> {
        let documents = &mut self.workspace.documents;
        let (file, given) = (documents.identity(uri), &params["textDocument"]);
        let version = given["version"].as_i64().unwrap_or_default();
        let changes = Vec::<Change>::deserialize(&params["contentChanges"]);
        match (given["text"].as_str(), changes, documents.open.get_mut(&file)) {
            (_, Ok(changes), Some(document)) => {
                changes.into_iter().for_each(|change| document.apply(change, documents.encoding));
                document.version = version;
            }
            (Some(text), ..) => {
                documents
                    .open
                    .insert(file.clone(), Document { uri: uri.into(), version, text: text.into() });
                self.publisher.open(&file);
                // It may belong to a project that has not been searched.
                if self.workspace.project.file(&file).is_none() {
                    self.scheduler.search_again();
                }
            }
            _ => {
                let message =
                    format!("a change to {uri} is malformed, or the document is not open");
                return self.notify("window/logMessage", json!({"type": 2, "message": message}));
            }
        }
        self.workspace.edited(&file);
        self.scheduler.edited(file);
        let is_about_it = |it: &Request| it.params["textDocument"]["uri"] == uri;
        self.abandon(is_about_it, ErrorCode::ContentModified, "the document has changed")
    }

    /// The disk is searched now and then in any case, but a client that watches it tells sooner.
    fn watch_files(&mut self) -> io::Result<()> {
        if self.capabilities["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] != true {
            return Ok(());
        }
        let names =
            [format!("*.{{{}}}", EXTENSIONS.join(",")), CONFIG_FILE.into(), ".gitignore".into()];
        let watchers = names.map(|name| json!({"globPattern": format!("**/{name}")}));
        let method = "workspace/didChangeWatchedFiles";
        let watch =
            json!({"id": "files", "method": method, "registerOptions": {"watchers": watchers}});
        let params = json!({"registrations": [watch]});
        self.send(Request::new(0.into(), "client/registerCapability".into(), params))
    }

    /// Refuses the waiting requests for which `is_moot` holds.
    fn abandon(
        &mut self,
        is_moot: impl Fn(&Request) -> bool,
        code: ErrorCode,
        reason: &str,
    ) -> io::Result<()> {
        let moot: Vec<_> = self.waiting.extract_if(.., |request| is_moot(request)).collect();
        moot.into_iter().try_for_each(|request| self.refuse(request.id, code, reason))
    }

    fn refuse(&mut self, id: RequestId, code: ErrorCode, reason: &str) -> io::Result<()> {
        self.send(Response::new_err(id, code as i32, reason.to_owned()))
    }

    fn notify(&mut self, method: &str, params: Value) -> io::Result<()> {
        self.send(Notification { method: method.to_owned(), params })
    }

    fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.output)
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn uris(list: &Value) -> impl Iterator<Item = &str> {
    items(list).filter_map(|item| item["uri"].as_str())
}
