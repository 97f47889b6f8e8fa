//! The per-user cache.
//!
//! An entry is a folder named by a digest of all that went into it. It is filled elsewhere and
//! renamed into place, so an interrupted build leaves none. Whoever has the cache open holds a
//! shared lock on it, and the last to leave prunes it.

use super::Failure;
use sha2::{Digest, Sha256};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, io};
use tempfile::TempDir;

/// The file of an entry that lists the others. Its time is that of the entry's last use.
const CONTENTS: &str = "contents";
const SCRATCH: &str = "scratch";
const SCRATCH_PREFIX: &str = "oaam-scratch-";
const DIGEST_DIGITS: usize = 32;

/// What an entry of the cache holds. Each kind has a folder of its own.
#[derive(Clone, Copy)]
pub(super) enum EntryKind {
    /// Where Cargo works.
    Cargo,
    /// Compiled dependencies.
    Libraries,
    /// The binaries of `--engine native`.
    Analyzers,
}

impl EntryKind {
    const ALL: [EntryKind; 3] = [EntryKind::Cargo, EntryKind::Libraries, EntryKind::Analyzers];

    fn name(self) -> &'static str {
        match self {
            EntryKind::Cargo => "cargo",
            EntryKind::Libraries => "libraries",
            EntryKind::Analyzers => "analyzers",
        }
    }

    /// How many entries are kept.
    fn capacity(self) -> usize {
        match self {
            EntryKind::Cargo => 1,
            EntryKind::Libraries => 3,
            EntryKind::Analyzers => 100,
        }
    }
}

/// The open cache.
pub(super) struct Cache {
    root: PathBuf,
    in_use: File,
}

impl Cache {
    pub(super) fn open() -> Result<Cache, Failure> {
        let root = location().ok_or_else(|| {
            Failure::usage("there is no home folder for the cache; set OAAM_CACHE_DIR")
        })?;
        Cache::open_at(&root).map_err(|error| unusable(&root, &error))
    }

    fn open_at(root: &Path) -> io::Result<Cache> {
        let root = std::path::absolute(root)?;
        fs::create_dir_all(root.join(SCRATCH))?;
        let in_use = lock_file(&root, "in-use")?;
        in_use.lock_shared()?;
        Ok(Cache { root, in_use })
    }

    pub(super) fn root(&self) -> &Path {
        &self.root
    }

    /// Puts the failure of an operation on the cache in words.
    pub(super) fn check<T>(&self, outcome: io::Result<T>) -> Result<T, Failure> {
        outcome.map_err(|error| unusable(&self.root, &error))
    }

    /// Waits until no other process holds the lock called `name`, and holds it.
    pub(super) fn lock(&self, name: &str) -> Result<File, Failure> {
        let file = self.check(lock_file(&self.root, name))?;
        self.check(file.lock()).map(|()| file)
    }

    /// A new empty folder.
    pub(super) fn scratch(&self) -> Result<TempDir, Failure> {
        self.check(TempDir::with_prefix_in(SCRATCH_PREFIX, self.root.join(SCRATCH)))
    }

    /// The entry for `key`, if it is there and whole.
    pub(super) fn find(&self, kind: EntryKind, key: &str) -> Option<PathBuf> {
        let folder = self.root.join(kind.name()).join(key);
        let recorded = folder.join(CONTENTS);
        if fs::read_to_string(&recorded).ok()? != contents(&folder).ok()? {
            return None;
        }
        // Without this the entry is only pruned sooner.
        let file = File::options().write(true).open(recorded);
        let _ = file.and_then(|file| file.set_modified(SystemTime::now()));
        Some(folder)
    }

    /// Makes the files in `filled` the entry for `key`, unless another process was quicker.
    pub(super) fn put(
        &self,
        kind: EntryKind,
        key: &str,
        filled: TempDir,
    ) -> Result<PathBuf, Failure> {
        let contents = self.check(contents(filled.path()))?;
        self.check(fs::write(filled.path().join(CONTENTS), contents))?;
        let _turn = self.lock("putting")?;
        if let Some(folder) = self.find(kind, key) {
            return Ok(folder);
        }
        // What is there is damaged.
        let folder = self.workplace(kind, key)?;
        self.check(fs::remove_dir_all(&folder))?;
        self.check(fs::rename(filled.path(), &folder))?;
        Ok(folder)
    }

    /// The folder of an entry that is changed in place, under a lock.
    pub(super) fn workplace(&self, kind: EntryKind, key: &str) -> Result<PathBuf, Failure> {
        let folder = self.root.join(kind.name()).join(key);
        self.check(fs::create_dir_all(&folder))?;
        self.check(fs::write(folder.join(CONTENTS), "in use\n"))?;
        Ok(folder)
    }

    /// Removes the least recently used entries, and what interrupted builds left. It goes by
    /// name, in case the cache shares a folder with something else.
    fn prune(&self) {
        let mut doomed = children(&self.root.join(SCRATCH), |n| n.starts_with(SCRATCH_PREFIX));
        for kind in EntryKind::ALL {
            let mut entries = children(&self.root.join(kind.name()), is_digest);
            entries.sort_by_cached_key(|entry| {
                fs::metadata(entry.join(CONTENTS)).and_then(|file| file.modified()).ok()
            });
            doomed.extend(entries.into_iter().rev().skip(kind.capacity()));
        }
        for folder in doomed {
            // The next pruning tries again.
            let _ = fs::remove_dir_all(folder);
        }
    }
}

impl Drop for Cache {
    fn drop(&mut self) {
        if self.in_use.unlock().is_ok() && self.in_use.try_lock().is_ok() {
            self.prune();
        }
    }
}

fn location() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    variable("OAAM_CACHE_DIR").or_else(|| {
        let caches = variable("XDG_CACHE_HOME").filter(|folder| folder.is_absolute());
        let caches = caches.or_else(|| variable("LOCALAPPDATA").filter(|_| cfg!(windows)));
        Some(caches.or_else(|| Some(env::home_dir()?.join(".cache")))?.join("oaam"))
    })
}

fn unusable(root: &Path, error: &io::Error) -> Failure {
    Failure::usage(format_args!(
        "cannot use the cache in {}: {error}\nset OAAM_CACHE_DIR to keep it elsewhere",
        root.display()
    ))
}

fn lock_file(root: &Path, name: &str) -> io::Result<File> {
    let path = root.join(format!("{name}.lock"));
    File::options().read(true).write(true).create(true).truncate(false).open(path)
}

fn children(folder: &Path, wanted: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter(|e| e.file_name().to_str().is_some_and(&wanted)).map(|e| e.path()).collect()
}

/// The name and size of each file of an entry.
fn contents(folder: &Path) -> io::Result<String> {
    let mut files = children(folder, |name| name != CONTENTS);
    files.sort();
    let line = |file: &PathBuf| {
        let name = file.file_name().unwrap_or_default().display();
        Ok(format!("{name} {}\n", fs::metadata(file)?.len()))
    };
    files.iter().map(line).collect()
}

/// A name for a sequence of byte strings.
pub(crate) fn digest(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.as_ref().len() as u64).to_le_bytes());
        hasher.update(part);
    }
    hasher.finalize()[..DIGEST_DIGITS / 2].iter().map(|byte| format!("{byte:02x}")).collect()
}

fn is_digest(name: &str) -> bool {
    name.len() == DIGEST_DIGITS && name.bytes().all(|byte| byte.is_ascii_hexdigit())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    /// Puts an entry whose last use was `age` seconds ago.
    fn put(cache: &Cache, text: &str, age: u64) -> PathBuf {
        let filled = cache.scratch().unwrap();
        fs::write(filled.path().join("file"), text).unwrap();
        let entry = cache.put(EntryKind::Libraries, &digest([text]), filled).unwrap();
        let contents = File::options().write(true).open(entry.join(CONTENTS)).unwrap();
        contents.set_modified(SystemTime::now() - Duration::from_secs(age)).unwrap();
        entry
    }

    #[test]
    fn a_damaged_entry_is_ignored_and_replaced() {
        let root = TempDir::new().unwrap();
        let cache = Cache::open_at(root.path()).unwrap();
        let entry = put(&cache, "whole", 0);
        assert_eq!(cache.find(EntryKind::Libraries, &digest(["whole"])), Some(entry.clone()));

        fs::write(entry.join("file"), "who").unwrap();
        assert_eq!(cache.find(EntryKind::Libraries, &digest(["whole"])), None);
        put(&cache, "whole", 0);
        assert_eq!(fs::read_to_string(entry.join("file")).unwrap(), "whole");
    }

    #[test]
    fn the_last_to_leave_prunes_what_is_old_and_ours() {
        let root = TempDir::new().unwrap();
        let [first, last] = [(); 2].map(|()| Cache::open_at(root.path()).unwrap());
        let entries = [50, 40, 30, 20, 10].map(|age| put(&first, &age.to_string(), age));
        first.find(EntryKind::Libraries, &digest(["50"])).unwrap();
        let abandoned = first.scratch().unwrap().keep();
        let foreign = root.path().join("libraries/holiday photos");
        fs::create_dir(&foreign).unwrap();

        drop(first);
        assert!(abandoned.exists() && entries.iter().all(|entry| entry.exists()));
        drop(last);
        assert_eq!(entries.map(|entry| entry.exists()), [true, false, false, true, true]);
        assert!(!abandoned.exists() && foreign.exists());
    }

    #[test]
    fn a_digest_tells_where_the_parts_end() {
        assert_ne!(digest(["ab", "c"]), digest(["a", "bc"]));
    }
}
