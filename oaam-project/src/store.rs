//! The files as one check sees them.

use crate::paths::{folder_of, openable, tidy};
use oaam_syntax::{Disk, FileKind, FileSystem};
use rustc_hash::FxHashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

/// The texts that an editor has open, by the [identity](Store::identity) of their files.
pub type Buffers = FxHashMap<PathBuf, Arc<str>>;

/// What changes when a file on disk does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    kind: FileKind,
    length: u64,
    modified: Option<SystemTime>,
}

impl Stamp {
    /// That of what is at `path` now, if anything is.
    pub fn of(path: &Path) -> Option<Stamp> {
        let metadata = openable(path).metadata().ok()?;
        let kind = match metadata.is_dir() {
            true => FileKind::Folder,
            false if metadata.is_file() => FileKind::File,
            false => FileKind::Other,
        };
        Some(Stamp { kind, length: metadata.len(), modified: metadata.modified().ok() })
    }
}

/// The disk, with an editor's buffers in front of it.
///
/// It asks the disk once about each path and reads each file once, so all who share a store see the
/// same project. To see later changes, make another.
#[derive(Debug, Default)]
pub struct Store {
    buffers: Buffers,
    stamps: Memo<Option<Stamp>>,
    identities: Memo<PathBuf>,
    contents: Memo<Result<Arc<[u8]>, Arc<io::Error>>>,
}

#[derive(Debug)]
struct Memo<T>(Mutex<FxHashMap<PathBuf, T>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo(Mutex::default())
    }
}

impl<T: Clone> Memo<T> {
    fn known(&self) -> MutexGuard<'_, FxHashMap<PathBuf, T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Other threads need not wait for `ask`. Of two that ask at once, the first answer stands.
    fn get(&self, path: &Path, ask: impl FnOnce() -> T) -> T {
        let known = self.known().get(path).cloned();
        known.unwrap_or_else(|| {
            let answer = ask();
            self.known().entry(path.to_owned()).or_insert(answer).clone()
        })
    }
}

impl Store {
    /// A store in which `buffers` take the place of their files.
    pub fn with_buffers(buffers: Buffers) -> Store {
        Store { buffers, ..Store::default() }
    }

    /// The stamp of what is at `path` on disk.
    pub fn stamp(&self, path: &Path) -> Option<Stamp> {
        self.stamps.get(path, || Stamp::of(path))
    }

    /// The identity of each file that has been read from the disk, with the stamp that it had.
    pub fn files_read(&self) -> Vec<(PathBuf, Option<Stamp>)> {
        let read: Vec<PathBuf> = self.contents.known().keys().cloned().collect();
        read.into_iter().map(|path| (self.stamp(&path), path)).map(|it| (it.1, it.0)).collect()
    }

    pub(crate) fn is_file(&self, path: &Path) -> bool {
        self.kind(path) == Some(FileKind::File)
    }

    pub(crate) fn is_buffer(&self, path: &Path) -> bool {
        self.buffer(path).is_some()
    }

    /// The size of a file, in bytes.
    pub(crate) fn length(&self, path: &Path) -> u64 {
        let on_disk = || self.stamp(path).map_or(0, |stamp| stamp.length);
        self.buffer(path).map_or_else(on_disk, |text| text.len() as u64)
    }

    /// The decoded text of a regular file, or why there is none.
    pub fn text(&self, path: &Path) -> Result<String, String> {
        let complaint =
            |why: &dyn std::fmt::Display| format!("cannot read `{}`: {why}", path.display());
        if self.kind(path).is_some_and(|kind| kind != FileKind::File) {
            return Err(complaint(&"it is not a regular file"));
        }
        let bytes = self.read(path).map_err(|error| complaint(&error))?;
        oaam_reader::decode(&bytes).map_err(|why| complaint(&why))
    }

    fn buffer(&self, path: &Path) -> Option<&Arc<str>> {
        if self.buffers.is_empty() { None } else { self.buffers.get(&self.identity(path)) }
    }
}

impl FileSystem for Store {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        let on_disk = self.stamp(path).map(|stamp| stamp.kind);
        // A buffer need not have been saved yet.
        let is_named = |buffer: &PathBuf| buffer.file_name() == path.file_name();
        let is_buffer = || self.buffers.keys().any(is_named) && self.is_buffer(path);
        on_disk.or_else(|| is_buffer().then_some(FileKind::File))
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if let Some(text) = self.buffer(path) {
            return Ok(text.as_bytes().to_vec());
        }
        let identity = self.identity(path);
        // The stamp is taken first, so that a change during the reading shows as a later one.
        self.stamp(&identity);
        let read = || Disk.read(path).map(Arc::from).map_err(Arc::new);
        let bytes = self.contents.get(&identity, read);
        bytes.map(|bytes| bytes.to_vec()).map_err(|error| io::Error::new(error.kind(), error))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.identities.get(path, || match path.file_name() {
            // Files share their folders, so most take one question and not one for each folder.
            Some(name) if !path.is_symlink() => self.identity(folder_of(path)).join(name),
            _ => openable(path).canonicalize().unwrap_or_else(|_| tidy(path)),
        })
    }
}
