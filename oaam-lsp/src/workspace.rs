//! The project as the editor has it, and which analyses still hold.

use crate::analysis::Analysis;
use crate::documents::Documents;
use oaam_project::{Configs, Interest, Project, Unit};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// An answer needs an analysis that is not there yet.
pub(crate) struct Pending;

/// The state that requests are answered from.
///
/// Each unit of `project` has a slot, and so has each orphan that has been noticed. An analysis is
/// fresh only if none of the files that it read has changed since it began.
#[derive(Default)]
pub(crate) struct Workspace {
    pub documents: Documents,
    pub project: Arc<Project>,
    /// Whether the folders have been searched.
    pub is_found: bool,
    pub slots: BTreeMap<Unit, Slot>,
    /// Whether no analysis has finished since all files were searched for orphans.
    knows_orphans: bool,
    /// The files whose diagnostics may differ from those that the editor has.
    pub unpublished: BTreeSet<PathBuf>,
    /// The edited files whose outlines are old. Few edits change how files belong together, so their
    /// analysis starts first, and is cancelled if one does.
    pub unread: BTreeSet<PathBuf>,
    /// Analyses that newer ones have replaced. Freeing them waits until the news is out.
    pub outdated: Vec<Analysis>,
}

#[derive(Default)]
pub(crate) struct Slot {
    last: Option<Analysis>,
    is_fresh: bool,
    pub job: Option<Job>,
}

/// An analysis that is running. Dropping the job cancels it.
#[derive(Default)]
pub(crate) struct Job {
    pub cancelled: Arc<AtomicBool>,
    /// The files that have changed since it began. It may turn out to have read them.
    changed: Vec<PathBuf>,
}

impl Drop for Job {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}

impl Slot {
    pub fn fresh(&self) -> Option<&Analysis> {
        self.last.as_ref().filter(|_| self.is_fresh)
    }

    /// The latest analysis, be it fresh or not.
    pub fn last(&self) -> Option<&Analysis> {
        self.last.as_ref()
    }

    /// Whether an analysis has to be started.
    pub fn is_due(&self) -> bool {
        !self.is_fresh && self.job.is_none()
    }

    fn expire(&mut self) {
        (self.is_fresh, self.job) = (false, None);
    }

    /// The files whose diagnostics it has a say in.
    fn concerns(&self) -> impl Iterator<Item = PathBuf> {
        self.last.iter().flat_map(|it| it.own.iter().chain(&it.faulty)).cloned()
    }
}

impl Workspace {
    /// The editor has opened or changed `file`.
    pub fn edited(&mut self, file: &Path) {
        self.unread.insert(file.to_owned());
        self.changed(file);
        if self.project.file(file).is_none() {
            self.read_edits();
        }
    }

    /// Brings the project up to date with the edited files.
    pub fn read_edits(&mut self) {
        for file in std::mem::take(&mut self.unread) {
            let files = (&self.documents.store(), &Configs::default());
            self.adopt(self.project.with_file(&file, files));
        }
    }

    /// The text of `file` is another now.
    pub fn changed(&mut self, file: &Path) {
        for (unit, slot) in &mut self.slots {
            let has_read =
                |it: &Analysis| it.outcome.files.iter().chain(&it.own).any(|it| it == file);
            if unit.root == file || slot.last.as_ref().is_some_and(has_read) {
                slot.expire();
            } else if let Some(job) = &mut slot.job {
                job.changed.push(file.to_owned());
            }
        }
    }

    pub fn expire_all(&mut self) {
        self.slots.values_mut().for_each(Slot::expire);
    }

    /// Takes a newer view of the project. If files or their links differ, any import may lead
    /// elsewhere, so everything is checked again.
    pub fn adopt(&mut self, project: Project) {
        let is_alike = project.links_like(&self.project);
        self.project = Arc::new(project);
        if is_alike {
            return;
        }
        let mut earlier = std::mem::take(&mut self.slots);
        for unit in self.project.units() {
            let slot = earlier.remove(&unit).unwrap_or_default();
            self.slots.insert(unit, slot);
        }
        self.unpublished.extend(earlier.values().flat_map(Slot::concerns));
        self.expire_all();
    }

    /// Takes the result of the job that `cancelled` belongs to, unless the files have moved on.
    pub fn finish(&mut self, unit: &Unit, cancelled: &Arc<AtomicBool>, analysis: Option<Analysis>) {
        let Some(slot) = self.slots.get_mut(unit) else { return };
        let Some(job) = slot.job.take_if(|job| Arc::ptr_eq(&job.cancelled, cancelled)) else {
            return;
        };
        if analysis
            .as_ref()
            .is_some_and(|it| job.changed.iter().any(|file| it.outcome.files.contains(file)))
        {
            return;
        }
        self.unpublished.extend(slot.concerns());
        self.outdated.extend(std::mem::replace(&mut slot.last, analysis));
        (slot.is_fresh, self.knows_orphans) = (true, false);
        self.unpublished.extend(slot.concerns());
        for part in Vec::from_iter(
            slot.last.iter().flat_map(|it| it.own.clone()).filter(|_| !unit.is_orphan),
        ) {
            let adopted = self.slots.remove(&Unit { root: part, is_orphan: true });
            self.unpublished.extend(adopted.iter().flat_map(Slot::concerns));
        }
    }

    /// The units that check `file`. It is an orphan once all that might use it have not.
    pub fn units_of(&self, file: &Path) -> Vec<Unit> {
        let units = self.project.units_of(file);
        let lacks_it = |unit: &Unit| {
            let analysis = self.slots.get(unit).and_then(Slot::fresh);
            analysis.is_some_and(|it| !it.own.iter().any(|own| own == file))
        };
        match !units.is_empty() && units.iter().all(lacks_it) {
            true => vec![Unit { root: file.to_owned(), is_orphan: true }],
            false => units,
        }
    }

    /// Makes slots for the orphans among the open files.
    pub fn notice_open_orphans(&mut self) {
        self.notice_orphans(self.documents.open.keys().cloned().collect());
    }

    /// Makes slots for all orphans, once everything else is checked.
    pub fn notice_all_orphans(&mut self) {
        if !self.knows_orphans && self.slots.values().all(|slot| slot.is_fresh) {
            let asked = self.project.files().filter(|file| file.interest == Interest::Asked);
            self.notice_orphans(asked.map(|file| file.identity.clone()).collect());
            self.knows_orphans = true;
        }
    }

    fn notice_orphans(&mut self, files: Vec<PathBuf>) {
        for file in files {
            if let Some(orphan) = self.units_of(&file).pop().filter(|unit| unit.is_orphan) {
                self.slots.entry(orphan).or_default();
            }
        }
    }

    /// The fresh analyses that have `file` as their own, as soon as there is one.
    pub fn analyses_of(&self, file: &Path) -> Result<Vec<&Analysis>, Pending> {
        let units = self.units_of(file);
        let slots = units.iter().filter_map(|unit| self.slots.get(unit));
        let own =
            slots.clone().filter_map(Slot::fresh).filter(|it| it.own.iter().any(|it| it == file));
        let own: Vec<_> = own.collect();
        if own.is_empty() && slots.clone().any(|slot| !slot.is_fresh) {
            Err(Pending)
        } else {
            Ok(own)
        }
    }

    /// The analyses of the whole project.
    pub fn all_analyses(&self) -> Result<impl Iterator<Item = &Analysis>, Pending> {
        let is_ready =
            self.is_found && self.knows_orphans && self.slots.values().all(|slot| slot.is_fresh);
        is_ready.then(|| self.slots.values().filter_map(Slot::fresh)).ok_or(Pending)
    }
}
