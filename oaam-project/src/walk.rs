//! Finds the Scheme files in a folder.

use crate::paths::{openable, outwards, tidy};
use ignore::{DirEntry, WalkBuilder};
use rustc_hash::FxHashSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError, mpsc};

/// The endings of the names of Scheme files.
pub const EXTENSIONS: [&str; 5] = ["scm", "sld", "sls", "sps", "ss"];

const VERSION_CONTROL: [&str; 4] = [".git", ".hg", ".jj", ".svn"];

const LOOP: &str = "it is a symbolic link that loops back to a folder around it";

/// What a folder holds.
#[derive(Default)]
pub(crate) struct Found {
    /// The Scheme files, those that cannot be read too, in order.
    pub(crate) files: Vec<PathBuf>,
    /// The folders that could not be searched, each with the reason.
    pub(crate) obstacles: Vec<(PathBuf, String)>,
}

/// Whether `path` is named like a Scheme file, and not like the lock or the resource fork of one.
pub(crate) fn is_scheme(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    path.extension().is_some_and(|it| EXTENSIONS.iter().any(|known| it == *known))
        && !name.starts_with(b".#")
        && !name.starts_with(b"._")
}

/// Searches `folder`, to any depth if none is given, but for what `.gitignore` files name.
pub(crate) fn walk(folder: &Path, depth: Option<usize>) -> Found {
    let in_repository = outwards(folder).any(|it| it.join(".git").exists());
    let root = openable(folder).canonicalize().unwrap_or_default();
    let (linked, (loops, looping)) = (Mutex::new(FxHashSet::default()), mpsc::channel());
    // A folder is entered by one link at most, and by none if the search comes to it anyway.
    let enters = move |entry: &DirEntry| {
        if !entry.path_is_symlink() || !entry.path().is_dir() {
            return !VERSION_CONTROL.map(OsStr::new).contains(&entry.file_name());
        }
        let target = entry.path().canonicalize().unwrap_or_default();
        if root.starts_with(&target) {
            return loops.send(entry.path().to_owned()).is_err();
        }
        !target.starts_with(&root)
            && linked.lock().unwrap_or_else(PoisonError::into_inner).insert(target)
    };
    let mut walk = WalkBuilder::new(openable(folder));
    walk.standard_filters(false).git_ignore(true).git_exclude(true).parents(true);
    walk.require_git(in_repository).follow_links(true).max_depth(depth);
    let mut found = Found::default();
    for entry in walk.filter_entry(enters).sort_by_file_name(OsStr::cmp).build() {
        match entry {
            Ok(entry) if entry.file_type().is_some_and(|it| it.is_dir()) => {}
            Ok(entry) => found.files.extend(is_scheme(entry.path()).then(|| tidy(entry.path()))),
            Err(error) => found.stumble(&error),
        }
    }
    found.obstacles.extend(looping.try_iter().map(|link| (tidy(&link), LOOP.to_owned())));
    found
}

impl Found {
    fn stumble(&mut self, error: &ignore::Error) {
        use std::io::ErrorKind::NotFound;
        match error {
            ignore::Error::WithDepth { err, .. } => self.stumble(err),
            ignore::Error::Loop { child, .. } => self.obstacles.push((tidy(child), LOOP.into())),
            // Reading it will tell what is wrong.
            ignore::Error::WithPath { path, .. } if is_scheme(path) => self.files.push(tidy(path)),
            ignore::Error::WithPath { path, err } if err.is_io() => {
                // A link to nothing hides nothing.
                let error = openable(path).read_dir().err().filter(|it| it.kind() != NotFound);
                self.obstacles.extend(error.map(|error| (tidy(path), error.to_string())));
            }
            // A bad pattern in a `.gitignore` is git's to complain of.
            _ => {}
        }
    }
}
