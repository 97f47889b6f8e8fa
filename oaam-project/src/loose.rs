//! Programs that import nothing, and may be loaded after another file by a computed path or by hand.

use crate::file::LARGE_BYTES;
use crate::outline::Sort;
use crate::paths::folder_of;
use crate::walk::walk;
use crate::{File, Project, Store};
use oaam_report::{Certainty, Checked, Finding, Severity};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};

/// One file that defines so many of the names that another lacks is hardly a coincidence.
const SEVERAL: usize = 3;

pub(crate) fn is_lacking(finding: &Finding) -> bool {
    finding.code == "unbound" && finding.severity == Severity::Error
}

fn lacking(checked: &Checked) -> FxHashSet<&str> {
    checked.located().filter(|it| is_lacking(it.finding)).map(|it| it.text()).collect()
}

/// The files beside `path` that mention a name which it lacks.
pub(crate) fn neighbours(path: &Path, checked: &Checked, store: &Store) -> Vec<PathBuf> {
    let lacking = lacking(checked);
    let mentions =
        |text: String| text.split(['(', ')', ' ', '\t', '\n']).any(|it| lacking.contains(it));
    let mut files = walk(folder_of(path), Some(1)).files;
    files.retain(|it| store.length(it) <= LARGE_BYTES && store.text(it).is_ok_and(mentions));
    files
}

/// Where there are signs that the program at `root` is loaded after another, a name that the other
/// may define gets one warning, and no error. `is_other` is false of the program's own files.
pub(crate) fn excuse_names(
    project: &Project,
    root: &File,
    is_other: &dyn Fn(&File) -> bool,
    checked: &mut Checked,
) {
    let lacking = lacking(checked);
    if lacking.is_empty() || root.is_library() || root.outline.last_import.is_some() {
        return;
    }
    let others = || project.files().filter(|file| is_other(file));
    let has_eval = project.files().any(|file| file.outline.runs_unseen_code);
    let mut definers: FxHashMap<&str, &File> = FxHashMap::default();
    for file in others().filter(|file| !file.is_library()) {
        let supplied = || file.outline.definitions.iter().filter(|it| lacking.contains(&*it.name));
        let names: FxHashSet<&str> = supplied().map(|it| it.name.as_str()).collect();
        // Nobody writes a macro's call by chance.
        if has_eval || names.len() >= SEVERAL || supplied().any(|it| it.sort == Sort::Macro) {
            names.into_iter().for_each(|name| _ = definers.entry(name).or_insert(file));
        }
    }
    let names_root =
        |file: &&File| file.outline.named_files.iter().any(|it| root.identity.ends_with(it));
    let (loader, mut warned) = (others().find(names_root), FxHashSet::default());
    checked.retain_with_text(|finding, name| {
        let help = match (definers.get(name), loader) {
            _ if !is_lacking(finding) => return true,
            (Some(file), _) => {
                format!("{} defines it, and may be loaded first", file.name.display())
            }
            (None, Some(file)) => {
                format!("{} may load this file, and supply it", file.name.display())
            }
            (None, None) => return true,
        };
        (finding.severity, finding.certainty) = (Severity::Warning, Certainty::Possible);
        finding.help = Some(help);
        warned.insert(name.to_owned())
    });
}
