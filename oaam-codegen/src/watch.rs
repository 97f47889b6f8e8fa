//! What Cargo has to watch, so that a build script runs again when its program changes.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The absolute paths that decided what a program is.
#[derive(Debug, Default)]
pub(crate) struct Inputs {
    /// The files that were read.
    pub read: Vec<PathBuf>,
    /// Where a library or an included file was looked for, and was not.
    pub absent: Vec<PathBuf>,
}

impl Inputs {
    /// The paths to name to Cargo, for a build that writes under `out_dir`.
    pub fn watched(&self, out_dir: Option<&Path>) -> BTreeSet<&Path> {
        let absent = self.absent.iter().map(|path| stand_in(path, out_dir));
        self.read.iter().map(PathBuf::as_path).chain(absent).map(on_one_line).collect()
    }
}

/// The nearest folder above the absent `path`, which changes when that appears. Cargo would scan
/// all of its own output in a folder that holds `out_dir`, so there it gets the path itself, and
/// runs the script for as long as that is missing.
fn stand_in<'a>(path: &'a Path, out_dir: Option<&Path>) -> &'a Path {
    let holds_output = |folder: &Path| {
        let folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        folder.parent().is_none() || out_dir.is_some_and(|out| out.starts_with(folder))
    };
    path.ancestors().find(|folder| folder.is_dir()).filter(|it| !holds_output(it)).unwrap_or(path)
}

/// `path`, or the nearest folder above it whose name Cargo can be told on one line.
fn on_one_line(path: &Path) -> &Path {
    let can_be_told = |path: &&Path| path.to_str().is_some_and(|text| !text.contains(['\n', '\r']));
    path.ancestors().find(can_be_told).unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use crate::Build;
    use std::fs;

    #[test]
    fn every_folder_that_could_supply_a_library_is_watched() {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path().canonicalize().unwrap();
        for name in ["app", "early/util", "late/util"] {
            fs::create_dir_all(root.join(name)).unwrap();
        }
        fs::write(root.join("app/main.scm"), "(import (util found) (missing))").unwrap();
        fs::write(root.join("late/util/found.sld"), "(define-library (util found))").unwrap();
        let build = Build::new().file(root.join("app/main.scm"));
        let build = ["early", "unmade", "late"]
            .iter()
            .fold(build, |it, name| it.search_path(root.join(name)));

        let inputs = build.load().1;
        let watched = inputs.watched(Some(&root.join("target/out")));
        for name in
            ["app", "early", "early/util", "late", "late/util/found.sld", "unmade/missing.sld"]
        {
            assert!(watched.contains(root.join(name).as_path()), "{name} in {watched:?}");
        }
        assert!(!watched.contains(root.as_path()));
    }
}
