//! The files of a program: each is found, decoded and read once.

use crate::error::{Cause, Error, Fault};
use crate::{Dialect, Disk, FileKind, FileSystem, Input, Options, limits};
use oaam_core::{FileId, Place, Source};
use oaam_reader::datum::{Data, DatumId};
use oaam_reader::{Forms, Notation, decode, quote};
use rustc_hash::{FxHashMap, FxHashSet};
use std::io;
use std::path::{Path, PathBuf};

/// The files that one load has opened. A [`FileId`] is a position in `sources`.
pub(crate) struct Files<'a> {
    pub options: &'a Options,
    /// Whose notation they are read in.
    pub dialect: &'static Dialect,
    pub sources: Vec<Source>,
    /// The files on disk, as they were opened.
    pub paths: Vec<PathBuf>,
    /// The paths at which a file was looked for in vain.
    pub absent: Vec<PathBuf>,
    /// The inputs, and what they include or load.
    pub own: FxHashSet<FileId>,
    /// The stretches that the reader had to guess at.
    damaged: Vec<Place>,
    system: &'a dyn FileSystem,
    by_identity: FxHashMap<PathBuf, FileId>,
    forms: FxHashMap<(FileId, bool), Vec<DatumId>>,
}

impl<'a> Files<'a> {
    pub fn new(options: &'a Options) -> Self {
        Files {
            options,
            dialect: options.dialect.unwrap_or_else(Dialect::r7rs),
            sources: Vec::new(),
            paths: Vec::new(),
            absent: Vec::new(),
            own: FxHashSet::default(),
            damaged: Vec::new(),
            system: options.file_system.as_deref().unwrap_or(&Disk),
            by_identity: FxHashMap::default(),
            forms: FxHashMap::default(),
        }
    }

    pub fn error(&self, faults: Vec<Fault>) -> Error {
        Error::new(faults, &self.sources, self.paths.clone(), self.absent.clone())
    }

    pub fn input(&mut self, input: &Input) -> Result<FileId, Fault> {
        match input {
            Input::File(path) => self.open(path, None),
            Input::Text { name, bytes } => self.add(name.clone(), bytes, None),
        }
    }

    /// Opens the file at `path`, which the user named at `place`.
    pub fn open(&mut self, path: &Path, place: Option<Place>) -> Result<FileId, Fault> {
        let (name, path) = (path.display().to_string(), self.on_disk(path));
        let identity = self.system.identity(&path);
        if let Some(&file) = self.by_identity.get(&identity) {
            return Ok(file);
        }
        // The command line may name a pipe, but a program must not make us wait for one.
        let kind = self.system.kind(&path);
        self.absent.extend(kind.is_none().then(|| path.clone()));
        if place.is_some() && kind.is_some_and(|kind| kind != FileKind::File) {
            return Err(unreadable(&name, "it is not a regular file", place));
        }
        let bytes = self.system.read(&path).map_err(|error| {
            let reason = match error.kind() {
                io::ErrorKind::NotFound => "there is no such file".into(),
                io::ErrorKind::FileTooLarge => too_large(),
                _ if kind == Some(FileKind::Folder) => {
                    "it is a directory; name the Scheme files in it".into()
                }
                _ => error.to_string(),
            };
            unreadable(&name, &reason, place)
        })?;
        if !self.paths.contains(&path) {
            self.paths.push(path);
        }
        let file = self.add(name, &bytes, place)?;
        self.by_identity.insert(identity, file);
        Ok(file)
    }

    fn add(&mut self, name: String, bytes: &[u8], place: Option<Place>) -> Result<FileId, Fault> {
        if bytes.len() > limits::FILE_BYTES {
            return Err(unreadable(&name, &too_large(), place));
        }
        let text = decode(bytes).map_err(|reason| unreadable(&name, reason, place))?;
        self.sources.push(Source { name, text });
        Ok(FileId::new(self.sources.len() - 1))
    }

    /// The top-level forms of `file`, and, the first time, what is wrong with its text.
    pub fn forms(
        &mut self,
        file: FileId,
        fold_case: bool,
        data: &mut Data,
    ) -> (Vec<DatumId>, Vec<Fault>) {
        let fold_case = fold_case || self.options.fold_case;
        if let Some(forms) = self.forms.get(&(file, fold_case)) {
            return (forms.clone(), Vec::new());
        }
        let folding = if fold_case { Notation::FOLD_CASE } else { Notation::default() };
        let (source, notation) = (&self.sources[file.index()], self.dialect.notation() | folding);
        let readings = self.options.readings.as_ref().filter(|_| !self.own.contains(&file));
        let shared = readings.map(|readings| readings.of(source, notation));
        let Forms { forms, faults, guessed } = match shared.as_ref().and_then(|it| it.1.as_ref()) {
            Some(reading) => Forms { forms: reading.add_to(data, file), ..Forms::default() },
            None => oaam_reader::read_file(&source.text, file, notation, data),
        };
        self.damaged.extend(faults.iter().map(|fault| fault.place).chain(guessed));
        self.forms.insert((file, fold_case), forms.clone());
        (forms, faults.into_iter().map(Fault::from).collect())
    }

    /// Whether `place` overlaps text that could not be read, whose faults say enough about it.
    pub fn is_damaged(&self, place: Place) -> bool {
        let overlaps = |it: &Place| it.start < place.end && place.start < it.end;
        self.damaged.iter().any(|it| it.file == place.file && overlaps(it))
    }

    /// The folder that `file` is in, as the user would name it.
    pub fn folder(&self, file: FileId) -> PathBuf {
        Path::new(&self.sources[file.index()].name).parent().unwrap_or(Path::new("")).to_owned()
    }

    pub fn exists(&mut self, path: &Path) -> bool {
        let path = self.on_disk(path);
        let kind = self.system.kind(&path);
        self.absent.extend(kind.is_none().then_some(path));
        kind.is_some_and(|kind| kind != FileKind::Folder)
    }

    /// The file that the file system offers for the library `name`.
    pub fn offered_library(&self, name: &[String], importer: FileId) -> Option<PathBuf> {
        self.system.library(name, Path::new(&self.sources[importer.index()].name))
    }

    /// The file that the file system offers for the `path` that `includer` names.
    pub fn offered_part(&self, path: &Path, includer: FileId) -> Option<PathBuf> {
        self.system.part(path, Path::new(&self.sources[includer.index()].name))
    }

    /// Takes the newest file out of the program again. It still counts as read.
    pub fn forget_newest(&mut self) {
        self.sources.pop();
        let newest = FileId::new(self.sources.len());
        self.by_identity.retain(|_, file| *file != newest);
        self.damaged.retain(|place| place.file != newest);
        self.forms.retain(|(file, _), _| *file != newest);
    }

    /// Forgets all but the text of the `inputs`, which came first, so as to go on in `dialect`.
    pub fn start_over(&mut self, inputs: &[FileId], dialect: &'static Dialect) {
        self.sources.truncate(inputs.iter().map(|file| file.index() + 1).max().unwrap_or(0));
        self.by_identity.retain(|_, file| inputs.contains(file));
        self.own.clear();
        self.damaged.clear();
        self.forms.clear();
        self.dialect = dialect;
    }

    fn on_disk(&self, path: &Path) -> PathBuf {
        self.options.base.as_ref().map_or_else(|| path.to_owned(), |base| base.join(path))
    }
}

fn too_large() -> String {
    format!("it is larger than the limit of {} MB", limits::FILE_BYTES >> 20)
}

fn unreadable(name: &str, reason: &str, place: Option<Place>) -> Fault {
    Fault::new(place, format!("cannot read {}: {reason}", quote(name))).because(Cause::Unreadable)
}
