//! Checks a whole project, and makes one list of what its units find.

use crate::checker::about_file;
use crate::file::LARGE_BYTES;
use crate::{Checker, Error, File, Interest, Outcome, Project, Unit, parallel};
use oaam_report::{Checked, Finding, Severity};
use oaam_syntax::Input;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Is told how many units are done, and how many there are so far. Any thread may call it.
pub type Progress<'a> = &'a (dyn Fn(usize, usize) + Sync);

impl Checker {
    /// Checks the files that `project` was asked about, on all cores. Each of the question's
    /// entries goes to the programs that define it, and some program must.
    pub fn check_project(
        &self,
        project: &Arc<Project>,
        progress: Progress<'_>,
    ) -> Result<Checked, Error> {
        let asked = || project.files().filter(|file| file.interest == Interest::Asked);
        self.verify_configuration(asked())?;
        let done = AtomicUsize::new(0);
        let check = |units: &[Unit]| {
            let total = done.load(Ordering::Relaxed) + units.len();
            let outcomes = parallel::map(units, |unit| {
                let outcome = self.check_unit(project, unit);
                progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
                outcome
            });
            outcomes.into_iter().collect::<Result<Vec<_>, _>>()
        };
        let mut outcomes = check(&project.units())?;
        let used: FxHashSet<&PathBuf> = outcomes.iter().flat_map(|it| &it.own).collect();
        let orphans = asked().filter(|file| !used.contains(&file.name));
        let orphans: Vec<_> =
            orphans.map(|it| Unit { root: it.identity.clone(), is_orphan: true }).collect();
        outcomes.extend(check(&orphans)?);

        let is_defined = |name: &&String| outcomes.iter().any(|it| it.entries.contains(name));
        if let Some(name) = self.options.optional_entries.iter().find(|name| !is_defined(name)) {
            return Err(Error::Usage(format!(
                "`{name}` cannot be an entry; no program defines it"
            )));
        }
        let left_out = self.left_out(project, &outcomes);
        Ok(Checked::merge([combine(outcomes), left_out]))
    }

    /// A wrong `oaam.toml` or an unreadable declarations file is a fault of the question, and not one
    /// of each of the `files`.
    fn verify_configuration<'f>(&self, files: impl Iterator<Item = &'f File>) -> Result<(), Error> {
        let mut seen = FxHashSet::default();
        for file in files {
            let mut options = self.options.clone();
            self.configs.of(&file.name, &self.store)?.apply(&mut options);
            for input in options.declarations {
                if let Input::File(path) = input
                    && seen.insert(path.clone())
                {
                    self.store.text(&path).map_err(Error::Usage)?;
                }
            }
        }
        Ok(())
    }

    /// A warning for each file and folder that was asked about and not checked.
    fn left_out(&self, project: &Project, outcomes: &[Outcome]) -> Checked {
        let large = project.files().filter(|file| file.interest == Interest::TooLarge);
        let large =
            large.filter(|file| !outcomes.iter().any(|it| it.files.contains(&file.identity)));
        let large = large.map(|file| {
            let megabytes = self.store.length(&file.name) as f64 / f64::from(1 << 20);
            let message = format!(
                "this file is too large to be checked with its folder: it has {megabytes:.1} MB, and the limit is {} MB",
                LARGE_BYTES >> 20
            );
            (&file.name, message, "name the file to check it, or exclude it in oaam.toml")
        });
        let folders = project.obstacles.iter().map(|(folder, reason)| {
            (
                folder,
                format!("this folder is not searched: {reason}"),
                "to silence this, exclude it in oaam.toml",
            )
        });
        let is_allowed = |name: &Path| {
            self.configs.of(name, &self.store).is_ok_and(|it| it.allows("incomplete"))
        };
        Checked::merge(large.chain(folders).filter(|it| !is_allowed(it.0)).map(
            |(name, message, help)| {
                about_file(name, (Severity::Warning, "incomplete"), message, Some(help.to_owned()))
            },
        ))
    }
}

/// The findings of `outcomes`, each once. A part that several units share is said to have dead code
/// or an unused wrong name only where all of them say so.
pub fn combine(mut outcomes: Vec<Outcome>) -> Checked {
    let needs_all = |finding: &Finding| {
        finding.severity != Severity::Error
            && matches!(finding.code, "never-called" | "dead-branch" | "unbound")
    };
    let mut owners: FxHashMap<PathBuf, usize> = FxHashMap::default();
    let mut votes: FxHashMap<_, usize> = FxHashMap::default();
    for outcome in &outcomes {
        outcome.own.iter().for_each(|name| *owners.entry(name.clone()).or_default() += 1);
        for finding in outcome.checked.findings().filter(|it| it.code == "unbound" || needs_all(it))
        {
            *votes.entry((finding.place.clone(), finding.code)).or_default() += 1;
        }
    }
    for outcome in &mut outcomes {
        outcome.checked.retain(|finding| {
            // Notes that are only counted have not voted.
            let votes =
                votes.get(&(finding.place.clone(), finding.code)).filter(|_| needs_all(finding));
            votes.is_none_or(|votes| Some(votes) >= owners.get(Path::new(finding.place.file())))
        });
    }
    Checked::merge(outcomes.into_iter().map(|outcome| outcome.checked))
}
