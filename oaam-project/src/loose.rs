//! Programs that import nothing, and may be loaded after another file by a computed path or by hand.

use crate::{File, Outcome, Project};
use oaam_report::{Certainty, Finding, Severity};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::PathBuf;

/// One file that defines so many of the names that another lacks is hardly a coincidence.
const SEVERAL: usize = 3;

/// Where there are signs that the program at `root` is loaded after another, a name that the other
/// defines gets one warning, and no error.
pub(crate) fn excuse_names(project: &Project, root: &File, outcome: &mut Outcome) {
    let is_unbound = |it: &Finding| it.code == "unbound" && it.severity == Severity::Error;
    let lacking = outcome.checked.located().filter(|it| is_unbound(it.finding));
    let lacking: FxHashSet<&str> = lacking.map(|it| it.text()).collect();
    if lacking.is_empty() || root.is_library() || root.outline.last_import.is_some() {
        return;
    }
    let mut definers: FxHashMap<&str, &PathBuf> = FxHashMap::default();
    for file in project.files().filter(|it| !it.is_library() && !outcome.own.contains(&it.name)) {
        for definition in file.outline.definitions.iter().filter(|it| lacking.contains(&*it.name)) {
            definers.entry(&definition.name).or_insert(&file.name);
        }
    }
    let mut supplied: FxHashMap<&PathBuf, usize> = FxHashMap::default();
    definers.values().for_each(|file| *supplied.entry(file).or_default() += 1);
    let has_eval = project.files().any(|file| file.outline.runs_unseen_code);
    definers.retain(|_, file| has_eval || supplied[file] >= SEVERAL);
    let mut warned = FxHashSet::default();
    outcome.checked.retain_with_text(|finding, name| {
        let Some((&name, definer)) = definers.get_key_value(name).filter(|_| is_unbound(finding))
        else {
            return true;
        };
        (finding.severity, finding.certainty) = (Severity::Warning, Certainty::Possible);
        finding.help = Some(format!("{} defines it, and may be loaded first", definer.display()));
        warned.insert(name)
    });
}
