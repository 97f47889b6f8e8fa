//! The files that the editor has open, and its names for files.

use crate::text::{Encoding, Lines, Range};
use crate::uri;
use oaam_project::{Buffers, Store};
use oaam_syntax::FileSystem;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// An open file.
pub(crate) struct Document {
    /// As the editor spells it.
    pub uri: String,
    pub version: i64,
    /// With the editor's own line endings.
    pub text: Arc<str>,
}

/// A new text for a stretch of a document, or for all of it.
#[derive(Deserialize)]
pub(crate) struct Change {
    range: Option<Range>,
    text: String,
}

impl Document {
    pub fn apply(&mut self, change: Change, encoding: Encoding) {
        let Some(Range { start, end }) = change.range else {
            return self.text = change.text.into();
        };
        let lines = Lines::new(&self.text, encoding);
        let (start, end) = (lines.offset(start), lines.offset(end));
        self.text =
            [&self.text[..start], &change.text, &self.text[end.max(start)..]].concat().into();
    }
}

/// Within the server a file goes by its identity: its absolute path without links.
#[derive(Default)]
pub(crate) struct Documents {
    pub open: BTreeMap<PathBuf, Document>,
    /// The folders of the workspace by identity, each with the path that the editor has for it.
    pub folders: BTreeMap<PathBuf, PathBuf>,
    pub encoding: Encoding,
}

impl Documents {
    pub fn identity(&self, uri: &str) -> PathBuf {
        // A link may have changed since the document was opened.
        let open = self.open.iter().find(|(_, document)| document.uri == uri);
        open.map_or_else(|| Store::default().identity(&uri::path(uri)), |(path, _)| path.clone())
    }

    pub fn uri(&self, identity: &Path) -> String {
        if let Some(document) = self.open.get(identity) {
            return document.uri.clone();
        }
        let as_spelled = |(folder, spelled): (&PathBuf, &PathBuf)| {
            Some(spelled.join(identity.strip_prefix(folder).ok()?))
        };
        uri::of(self.folders.iter().find_map(as_spelled).as_deref().unwrap_or(identity))
    }

    pub fn buffers(&self) -> Buffers {
        self.open.iter().map(|(path, document)| (path.clone(), document.text.clone())).collect()
    }

    /// The files as they are now.
    pub fn store(&self) -> Store {
        Store::with_buffers(self.buffers())
    }

    /// The text of a file as the front end reads it. Its positions are those of the editor's text.
    pub fn text(&self, identity: &Path) -> String {
        self.store().text(identity).unwrap_or_default()
    }
}
