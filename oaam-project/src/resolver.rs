//! What the front end gets to see: the store's files, and where the project keeps its libraries.

use crate::{Project, Store};
use oaam_syntax::{FileKind, FileSystem};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};
use std::{fmt, io};

type Find = Box<dyn FnOnce() -> Arc<Project> + Send>;

/// A file system that also answers for a project. The project is found only if it is asked for,
/// which a program with its libraries at their usual paths never does.
pub(crate) struct Resolver {
    store: Arc<Store>,
    project: LazyLock<Arc<Project>, Find>,
}

impl Resolver {
    pub(crate) fn new(
        store: Arc<Store>,
        find: impl FnOnce() -> Arc<Project> + Send + 'static,
    ) -> Self {
        Resolver { store, project: LazyLock::new(Box::new(find)) }
    }
}

impl FileSystem for Resolver {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.store.kind(path)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.store.read(path)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.store.identity(path)
    }

    fn library(&self, name: &[String], importer: &Path) -> Option<PathBuf> {
        self.project.library(name, &self.identity(importer)).map(|file| file.name.clone())
    }

    fn part(&self, path: &Path, includer: &Path) -> Option<PathBuf> {
        self.project.part(path, includer, &self.store).map(|file| file.name.clone())
    }
}

impl fmt::Debug for Resolver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Resolver").finish_non_exhaustive()
    }
}
