//! Finds the file of a library.

use super::{Libraries, LibraryName};
use crate::error::Cause;
use crate::expand::{Expanded, Expander};
use crate::library::Library;
use oaam_core::FileId;
use oaam_reader::datum::DatumId;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

impl Libraries {
    pub fn search_in(&mut self, folder: PathBuf) {
        if !self.folders.contains(&folder) {
            self.folders.push(folder);
        }
    }
}

impl Expander<'_, '_> {
    pub(in crate::expand) fn search_folders(&self) -> Vec<PathBuf> {
        [&self.files.options.search_paths[..], &self.libraries.folders].concat()
    }

    /// If `(a b)` is defined in `root/a/b.sld`, its siblings are under `root`.
    pub(super) fn search_around(&mut self, name: &LibraryName, file: FileId) {
        let stem = Path::new(&self.files.sources[file.index()].name).file_stem();
        if stem != name.0.last().map(OsStr::new) {
            return;
        }
        let mut root = self.files.folder(file);
        for part in name.0.iter().rev().skip(1) {
            match root.file_name() {
                Some(folder) if folder == part.as_str() => _ = root.pop(),
                Some(_) => return,
                None => root.push(".."),
            }
        }
        self.libraries.search_in(root);
    }

    /// For `cond-expand`: whether an import of the library would supply all of it.
    pub(in crate::expand) fn has_library(&mut self, datum: DatumId) -> Expanded<bool> {
        let name = self.library_name(datum)?;
        Ok(self.host.exports(&name).is_some()
            || self.find_library(&name, datum).unwrap_or(false)
            || self.dialect.library(&name.0).is_some_and(Library::is_whole))
    }

    /// Whether the program or a file on the search path declares `name`, asked for at `site`.
    pub(super) fn find_library(&mut self, name: &LibraryName, site: DatumId) -> Expanded<bool> {
        // The standard's and the system's libraries are ours even where their sources are at hand.
        let is_standard = |library| {
            name.0 == ["scheme"]
                || name.0 == ["scheme", "list"]
                || self.dialect.standard().includes(library)
        };
        let is_ours = self.dialect.library(&name.0).is_some_and(|library| {
            library.is_listed() || (name.0[0] == "scheme" && is_standard(library))
        });
        // A system's own version of a library is built from others that, elsewhere, import it.
        let closes_cycle = self.libraries.in_progress.contains(name);
        if closes_cycle && self.dialect.library(&name.0).is_some() {
            return Ok(false);
        }
        if self.libraries.declared.contains_key(name)
            || is_ours
            || !self.libraries.searched.insert(name.clone())
        {
            return Ok(self.libraries.declared.contains_key(name));
        }
        let place = self.data[site].place;
        let mut folders = self.search_folders();
        folders.push(self.files.folder(place.file));
        let stems = [name.0.join("/"), name.0.join(".")];
        let extensions = self.dialect.extensions();
        let paths = folders.iter().flat_map(|folder| {
            stems.iter().flat_map(move |stem| {
                extensions.iter().map(move |extension| folder.join(format!("{stem}.{extension}")))
            })
        });
        // The file system is asked last, since it may have to search a whole project.
        for path in paths.map(Some).chain([None]) {
            let path = path.or_else(|| self.files.offered_library(&name.0, place.file));
            let Some(path) = path.filter(|path| self.files.exists(path)) else { continue };
            let known_files = self.files.sources.len();
            let file =
                self.files.open(&path, Some(place)).map_err(|it| it.because(Cause::Unsupported))?;
            let first_fault = self.faults.len();
            let forms = self.read(file, false);
            let faults = self.faults.split_off(first_fault);
            let forms = self.outside_modules(forms);
            let defines_it = |&form: &DatumId| self.declared_name(form).as_ref() == Some(name);
            if let Some(form) = forms.iter().copied().find(defines_it) {
                self.libraries.declared.insert(name.clone(), form);
                self.search_around(name, file);
                let others = self.declare_libraries(&forms);
                self.libraries.dependencies.extend(others.into_iter().map(|it| (it, Vec::new())));
                self.libraries.dependencies.insert(name.clone(), faults);
                return Ok(true);
            }
            if self.files.sources.len() > known_files {
                self.files.forget_newest();
            }
        }
        Ok(false)
    }
}
