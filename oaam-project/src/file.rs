//! One file of a project.

use crate::outline::{Notation, Outline};
use crate::{Stamp, Store};
use oaam_syntax::FileSystem;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A larger file is as a rule generated, and is checked only if it is named or something uses it.
pub(crate) const LARGE_BYTES: u64 = 2 << 20;

/// The systems that are no dialect of ours, as they appear in a name such as `compat.ikarus.sls`.
const OTHER_SYSTEMS: &str = "bigloo cyclone digamma gambit gauche ikarus ironscheme kawa larceny \
    loko mosh mzscheme nmosh racket sagittarius vicare ypsilon";

/// A Scheme file, which may be unreadable.
#[derive(Clone, Debug)]
pub struct File {
    /// Its path as findings give it.
    pub name: PathBuf,
    /// Its path without links.
    pub identity: PathBuf,
    /// What it declares. That of an unreadable or [large](Interest::TooLarge) file is empty.
    pub outline: Arc<Outline>,
    /// Whether it was asked about.
    pub interest: Interest,
    /// The state of the file on disk that `outline` is of; `None` if it is of a buffer.
    pub(crate) stamp: Option<Stamp>,
}

/// What the user wants to know of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interest {
    /// Everything.
    Asked,
    /// It is in a folder that was asked about, but is too large to be checked unless it is named.
    TooLarge,
    /// Only its errors, if a file that was asked about depends on it.
    Dependency,
    /// Nothing: an `oaam.toml` excludes it.
    Excluded,
}

impl File {
    /// Reads the file at `name`, unless `earlier` is that file and it has not changed.
    pub fn read(name: &Path, interest: Interest, store: &Store, earlier: Option<&File>) -> File {
        let is_large = interest != Interest::Asked && store.length(name) > LARGE_BYTES;
        let stamp = store.stamp(name).filter(|_| !store.is_buffer(name));
        let outline = match earlier {
            _ if is_large => Arc::default(),
            Some(it) if stamp.is_some() && (it.stamp, it.interest) == (stamp, interest) => {
                it.outline.clone()
            }
            _ => Arc::new(Outline::of(&store.text(name).unwrap_or_default())),
        };
        File { name: name.to_owned(), identity: store.identity(name), outline, interest, stamp }
    }

    /// Whether it says that it is written for a system whose names we do not know.
    pub(crate) fn is_for_other_system(&self) -> bool {
        let system = self.name.file_stem().and_then(|stem| Path::new(stem).extension());
        self.outline.is_racket
            || OTHER_SYSTEMS.split(' ').any(|other| system.is_some_and(|it| it == other))
    }

    /// Whether it means the same whoever loads it. A `module` may be Chez Scheme's, which sees the
    /// names around it.
    pub(crate) fn is_library(&self) -> bool {
        self.outline.libraries.iter().any(|library| library.notation != Notation::Chicken)
    }
}
