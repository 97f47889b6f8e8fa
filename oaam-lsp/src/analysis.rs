//! What is known of one unit.

use crate::text::{Encoding, Lines, Range};
use oaam_core::{FileId, Place, Program};
use oaam_project::{Checker, Error, Outcome, Project, Stamp, Unit};
use oaam_report::{Checked, Explorer, Severity};
use oaam_syntax::{FileSystem, NameUse};
use std::cell::{OnceCell, RefCell, RefMut};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The result of checking a unit, for the texts that its files had then.
pub(crate) struct Analysis {
    pub outcome: Outcome,
    /// The identities of its root and its parts.
    pub own: Vec<PathBuf>,
    /// The identities of the files in which it has findings.
    pub faulty: Vec<PathBuf>,
    /// The files that came from the disk, as they were.
    pub stamps: Vec<(PathBuf, Option<Stamp>)>,
    /// Kept only while one of its own files is open, since it is large.
    flow: Option<Flow>,
    links: OnceCell<Links>,
}

/// A solved program.
pub(crate) struct Flow {
    pub program: Arc<Program>,
    /// That of the real calls, then that of the procedures that nothing calls.
    explorers: Vec<RefCell<Explorer>>,
    uses: Vec<NameUse>,
    /// By [`FileId`].
    files: Vec<Arc<Path>>,
    encoding: Encoding,
}

/// A stretch of a file, which needs no text to be shown.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Site {
    pub file: Arc<Path>,
    pub range: Range,
}

/// What other files may ask of a unit.
#[derive(Default)]
pub(crate) struct Links {
    /// Each name that is written, with the name that defines it. A definition stands for itself.
    pub uses: Vec<(Site, Site)>,
    pub calls: Vec<Call>,
}

pub(crate) struct Call {
    pub site: Site,
    /// `None` at the top level.
    pub caller: Option<Procedure>,
    pub callee: Procedure,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Procedure {
    pub form: Site,
    pub name: Option<String>,
}

impl Analysis {
    /// Checks `unit`; `None` if that was cancelled.
    pub fn run(
        checker: &Checker,
        (project, unit): (&Arc<Project>, &Unit),
        encoding: Encoding,
        is_open: impl Fn(&Path) -> bool,
    ) -> Option<Analysis> {
        let mut outcome = match checker.check_unit(project, unit) {
            Ok(outcome) => outcome,
            Err(Error::Stopped) => return None,
            Err(error) => refusal(error, unit),
        };
        let identity = |name: &Path| checker.store.identity(name);
        let own: Vec<_> = outcome.own.iter().map(|name| identity(name)).collect();
        let mut faulty: Vec<_> =
            outcome.checked.findings().map(|it| identity(it.place.file().as_ref())).collect();
        faulty.dedup();
        let flow = outcome.solved.take().and_then(|(explorers, uses)| {
            let program = explorers.first()?.program().clone();
            let files =
                program.sources.iter().map(|it| identity(it.name.as_ref()).into()).collect();
            let explorers = explorers.into_iter().map(RefCell::new).collect();
            Some(Flow { program, explorers, uses, files, encoding })
        });
        let stamps = checker.store.files_read();
        let mut analysis = Analysis { outcome, own, faulty, stamps, flow, links: OnceCell::new() };
        if !analysis.own.iter().any(|file| is_open(file)) {
            analysis.links();
            analysis.flow = None;
        }
        Some(analysis)
    }

    pub fn flow(&self) -> Option<&Flow> {
        self.flow.as_ref()
    }

    pub fn links(&self) -> &Links {
        self.links
            .get_or_init(|| self.flow.as_ref().map(|it| it.links(&self.own)).unwrap_or_default())
    }
}

/// What would stop the command is a finding here, since an editor has no other place for it.
fn refusal(error: Error, unit: &Unit) -> Outcome {
    let root = oaam_core::Source { name: unit.root.display().to_string(), text: String::new() };
    let (source, place, message) = match error {
        Error::Config { source, place, message } => (source, Some(place), message),
        Error::Usage(message) => (root, None, message),
        Error::Syntax(error) => (root, None, error.message().to_owned()),
        Error::Stopped => (root, None, "the check was stopped".to_owned()),
    };
    let checked = Checked::single(source, place, (Severity::Error, "syntax"), message, None);
    let root = vec![unit.root.clone()];
    Outcome { checked, own: root.clone(), files: root, ..Outcome::default() }
}

impl Flow {
    pub fn explorers(&self) -> impl Iterator<Item = RefMut<'_, Explorer>> {
        self.explorers.iter().map(RefCell::borrow_mut)
    }

    /// The first explorer that knows something of a place.
    pub fn explorer_at(&self, file: FileId, offset: u32) -> RefMut<'_, Explorer> {
        let knowing = self.explorers.iter().find(|it| it.borrow_mut().reaches(file, offset));
        knowing.unwrap_or(&self.explorers[0]).borrow_mut()
    }

    /// The program's number for the file with this identity.
    pub fn file(&self, identity: &Path) -> Option<FileId> {
        self.files.iter().position(|file| **file == *identity).map(FileId::new)
    }

    /// Calls `work` with a function that makes sites of this program's places.
    pub fn with_sites<T>(&self, work: impl FnOnce(&dyn Fn(Place) -> Site) -> T) -> T {
        let program = &self.program;
        let lines: Vec<OnceCell<Lines<'_>>> = self.files.iter().map(|_| OnceCell::new()).collect();
        work(&|place| {
            let file = place.file.index();
            let lines =
                lines[file].get_or_init(|| Lines::new(&program.sources[file].text, self.encoding));
            Site { file: self.files[file].clone(), range: lines.range(place) }
        })
    }

    /// What lies wholly in an imported library is left to that library's own unit.
    fn links(&self, own: &[PathBuf]) -> Links {
        let is_own: Vec<bool> =
            self.files.iter().map(|it| own.iter().any(|own| **it == *own)).collect();
        let is_own = |place: Place| is_own[place.file.index()];
        let calls = self.explorers().flat_map(|mut explorer| explorer.calls());
        self.with_sites(|site| {
            let uses = self.uses.iter().filter(|it| is_own(it.place) || it.in_template);
            let procedure = |(place, name)| Procedure { form: site(place), name };
            let calls = calls.filter(|it| is_own(it.place) || is_own(it.callee.0));
            let calls = calls.map(|it| Call {
                site: site(it.place),
                caller: it.caller.map(procedure),
                callee: procedure(it.callee),
            });
            Links {
                uses: uses.map(|it| (site(it.place), site(it.definition))).collect(),
                calls: calls.collect(),
            }
        })
    }
}
