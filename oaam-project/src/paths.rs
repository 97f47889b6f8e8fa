//! Paths as the user would write them.

use std::path::{Component, Path, PathBuf};

/// `path` without `.`, and without each `..` that follows a name. The current folder is empty.
pub(crate) fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if tidy.file_name().is_some() => _ = tidy.pop(),
            _ => tidy.push(part),
        }
    }
    tidy
}

/// `folder` in a form that the system can open: it takes no empty path.
pub(crate) fn openable(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

/// The folder that `file` is in.
pub(crate) fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// `folder` and each folder around it, innermost first. They are relative if `folder` is.
pub(crate) fn outwards(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let whole = std::path::absolute(openable(folder)).unwrap_or_default();
    let count = tidy(&whole).ancestors().count();
    std::iter::successors(Some(tidy(folder)), |inner| Some(tidy(&inner.join("..")))).take(count)
}
