//! The answers to requests, and the diagnostics.

mod completion;
mod diagnostics;
mod fixes;
mod hierarchy;
mod hover;
mod navigation;
mod symbols;

pub(crate) use diagnostics::Publisher;

use crate::analysis::{Flow, Site};
use crate::text::{Lines, Position, Range};
use crate::workspace::{Pending, Workspace};
use oaam_core::FileId;
use serde::Deserialize;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// What a request is answered from.
pub(crate) struct Context<'a> {
    pub workspace: &'a Workspace,
    /// The client's capabilities.
    pub client: &'a Value,
}

/// Why a request has no answer.
pub(crate) enum Refusal {
    /// Not yet.
    Pending,
    Method,
    Params(serde_json::Error),
}

impl From<Pending> for Refusal {
    fn from(_: Pending) -> Refusal {
        Refusal::Pending
    }
}

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Refusal {
        Refusal::Params(error)
    }
}

type Answer = Result<Value, Refusal>;

pub(crate) fn capabilities() -> Value {
    json!({
        "callHierarchyProvider": true,
        "codeActionProvider": {"codeActionKinds": ["quickfix"]},
        "completionProvider": {},
        "definitionProvider": true,
        "documentSymbolProvider": true,
        "hoverProvider": true,
        "implementationProvider": true,
        "inlayHintProvider": true,
        "referencesProvider": true,
        "workspaceSymbolProvider": true,
    })
}

pub(crate) fn answer(context: &Context<'_>, method: &str, params: &Value) -> Answer {
    let handler = match method {
        "callHierarchy/incomingCalls" => hierarchy::incoming,
        "callHierarchy/outgoingCalls" => hierarchy::outgoing,
        "textDocument/codeAction" => fixes::actions,
        "textDocument/completion" => completion::names,
        "textDocument/definition" => navigation::definition,
        "textDocument/documentSymbol" => symbols::of_document,
        "textDocument/hover" => hover::hover,
        "textDocument/implementation" => navigation::implementation,
        "textDocument/inlayHint" => hover::hints,
        "textDocument/prepareCallHierarchy" => hierarchy::prepare,
        "textDocument/references" => navigation::references,
        "workspace/symbol" => symbols::of_workspace,
        _ => return Err(Refusal::Method),
    };
    handler(context, params)
}

/// A position in a solved program.
struct Cursor<'a> {
    flow: &'a Flow,
    file: FileId,
    offset: u32,
}

impl<'a> Context<'a> {
    /// The identity of the document that a request is about.
    fn document(&self, params: &Value) -> Result<PathBuf, Refusal> {
        let uri = String::deserialize(&params["textDocument"]["uri"])?;
        Ok(self.workspace.documents.identity(&uri))
    }

    fn position(&self, params: &Value) -> Result<(PathBuf, Position), Refusal> {
        Ok((self.document(params)?, Position::deserialize(&params["position"])?))
    }

    /// A solved program that has the open `file` as its own, and its number for the file.
    fn flow(&self, file: &Path) -> Result<Option<(&'a Flow, FileId)>, Pending> {
        let mut flows = self.workspace.analyses_of(file)?.into_iter().filter_map(|it| it.flow());
        Ok(flows.find_map(|flow| Some((flow, flow.file(file)?))))
    }

    fn cursor(&self, params: &Value) -> Result<Option<Cursor<'a>>, Refusal> {
        let (file, position) = self.position(params)?;
        Ok(self.flow(&file)?.map(|(flow, file)| {
            let offset =
                self.lines(&flow.program.sources[file.index()].text).offset(position) as u32;
            Cursor { flow, file, offset }
        }))
    }

    fn lines<'t>(&self, text: &'t str) -> Lines<'t> {
        Lines::new(text, self.workspace.documents.encoding)
    }

    fn location(&self, file: &Path, range: Range) -> Value {
        json!({"uri": self.workspace.documents.uri(file), "range": range})
    }

    /// Each of `sites` once, in order.
    fn locations(&self, mut sites: Vec<Site>) -> Value {
        sites.sort();
        sites.dedup();
        sites.iter().map(|site| self.location(&site.file, site.range)).collect()
    }
}
