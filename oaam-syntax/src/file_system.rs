//! The one way by which the front end reaches files.

use crate::limits;
use std::fmt::Debug;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// What is at a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A regular file.
    File,
    /// A folder.
    Folder,
    /// A pipe, a device or the like, which may never end.
    Other,
}

/// Where files come from: the [`Disk`], or an editor's unsaved buffers in front of it.
pub trait FileSystem: Debug + Send + Sync {
    /// What is at `path`, following links.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// The contents of a file.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// A path that is the same for every name of one file.
    fn identity(&self, path: &Path) -> PathBuf;

    /// The file that defines the library `name`, which `importer` imports, if this knows of one.
    /// It is asked after the search by path has failed.
    fn library(&self, _name: &[String], _importer: &Path) -> Option<PathBuf> {
        None
    }

    /// Likewise, the file that `includer` means when it includes or loads `path`.
    fn part(&self, _path: &Path, _includer: &Path) -> Option<PathBuf> {
        None
    }
}

/// The machine's own files.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl FileSystem for Disk {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        Some(match path.metadata().ok()? {
            metadata if metadata.is_file() => FileKind::File,
            metadata if metadata.is_dir() => FileKind::Folder,
            _ => FileKind::Other,
        })
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let file = std::fs::File::open(path)?;
        let length = file.metadata()?.len();
        if length > limits::FILE_BYTES as u64 {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        // A pipe or a device has no length to go by.
        let mut bytes = Vec::with_capacity(length as usize + 1);
        file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }
}
