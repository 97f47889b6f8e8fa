//! The files of a project, and how they belong together.

use crate::config::root_around;
use crate::file::LARGE_BYTES;
use crate::outline::LibraryName;
use crate::paths::{folder_of, outwards, tidy};
use crate::walk::walk;
use crate::{Configs, File, Interest, Store, parallel};
use oaam_syntax::{FileKind, FileSystem};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How many folders around a file are searched for what includes it, where no root says.
const NEAR_FOLDERS: usize = 3;

/// Some Scheme files, each once, with the libraries that they declare and the parts that they
/// include or load.
///
/// Each file is the root of a [`Unit`], or is a part of at least one file that is.
#[derive(Clone, Debug, Default)]
pub struct Project {
    files: Vec<Arc<File>>,
    /// The folders that were asked about and could not be searched, each with the reason.
    pub(crate) obstacles: Vec<(PathBuf, String)>,
    /// Those of the command line.
    search_paths: Vec<PathBuf>,
    /// Everything below is in positions of `files`.
    links: Arc<Links>,
}

#[derive(Debug, Default)]
struct Links {
    by_identity: FxHashMap<PathBuf, usize>,
    declarers: FxHashMap<LibraryName, Vec<usize>>,
    /// By file.
    includers: Vec<Vec<usize>>,
    /// By file.
    is_root: Vec<bool>,
}

/// What is analyzed as one program.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Unit {
    /// The identity of the file that is loaded, and brings in the others.
    pub root: PathBuf,
    /// Whether that is a part that no program turned out to use, as when only the `cond-expand`
    /// clause of another system includes it. The names that it expects around it are then unknown.
    pub is_orphan: bool,
}

impl Project {
    /// The Scheme files in the folders among `asked`, the files among them, and the rest of each
    /// project that these are in. The outlines of an `earlier` project are used where they hold.
    pub fn find(
        asked: &[PathBuf],
        search_paths: &[PathBuf],
        (store, configs): (&Store, &Configs),
        earlier: &Project,
    ) -> Project {
        let (folders, files): (Vec<_>, Vec<_>) = asked
            .iter()
            .map(|path| tidy(path))
            .partition(|it| store.kind(it) == Some(FileKind::Folder));
        let mut names: Vec<_> = files.iter().map(|file| (file.clone(), Interest::Asked)).collect();
        let mut obstacles = Vec::new();
        let mut searched = FxHashSet::default();
        let mut search =
            |folder: &Path| searched.insert(store.identity(folder)).then(|| walk(folder, None));
        for found in folders.iter().filter_map(|folder| search(folder)) {
            obstacles
                .extend(found.obstacles.into_iter().filter(|it| !configs.exclude(&it.0, store)));
            names.extend(found.files.into_iter().map(|name| match store.length(&name) {
                _ if configs.exclude(&name, store) => (name, Interest::Excluded),
                0..=LARGE_BYTES => (name, Interest::Asked),
                _ => (name, Interest::TooLarge),
            }));
        }
        let starts =
            folders.iter().map(PathBuf::as_path).chain(files.iter().map(|it| folder_of(it)));
        let others =
            starts.filter_map(root_around).filter_map(|root| search(&root)).flat_map(|it| it.files);
        let near = files.iter().flat_map(|file| near(file, store));
        names.extend(others.chain(near).map(|name| match configs.exclude(&name, store) {
            true => (name, Interest::Excluded),
            false => (name, Interest::Dependency),
        }));
        // Of the names of one file, the first that is asked about counts, and a link comes last.
        names.sort_by_cached_key(|(name, interest)| {
            (*interest != Interest::Asked, name.is_symlink())
        });
        let mut seen = FxHashSet::default();
        names.retain(|(name, _)| seen.insert(store.identity(name)));
        let files = parallel::map(&names, |(name, interest)| {
            Arc::new(File::read(name, *interest, store, earlier.file(&store.identity(name))))
        });
        let search_paths = search_paths.to_vec();
        Project { files, obstacles, search_paths, links: Arc::default() }.linked(store, configs)
    }

    /// This project with the file `name` read again, and asked about. A new file comes with those
    /// near it that may include it, so that it can be checked before the rest is found.
    #[must_use]
    pub fn with_file(&self, name: &Path, (store, configs): (&Store, &Configs)) -> Project {
        let mut project = self.clone();
        let mut file = File::read(name, Interest::Asked, store, None);
        if let Some(&position) = self.links.by_identity.get(&file.identity) {
            let earlier = &self.files[position];
            file.name.clone_from(&earlier.name);
            let is_alike = file.outline.links_like(&earlier.outline);
            project.files[position] = Arc::new(file);
            return if is_alike { project } else { project.linked(store, configs) };
        }
        let mut seen = FxHashSet::from_iter([file.identity.clone()]);
        project.files.push(Arc::new(file));
        let is_new = |it: &PathBuf| {
            self.file(&store.identity(it)).is_none() && seen.insert(store.identity(it))
        };
        let near = near(name, store).into_iter().filter(is_new);
        project
            .files
            .extend(near.map(|it| Arc::new(File::read(&it, Interest::Dependency, store, None))));
        project.linked(store, configs)
    }

    fn linked(mut self, store: &Store, configs: &Configs) -> Project {
        let count = self.files.len();
        let mut links = Links { includers: vec![Vec::new(); count], ..Links::default() };
        links.by_identity.extend(self.files.iter().map(|file| file.identity.clone()).zip(0..));
        let mut parts = vec![Vec::new(); count];
        for (position, file) in self.files.iter().enumerate() {
            for library in &file.outline.libraries {
                links.declarers.entry(library.name.clone()).or_default().push(position);
            }
            let config = configs.of(&file.name, store).unwrap_or_default();
            let folders = [&self.search_paths, config.search_paths()].concat();
            for path in &file.outline.parts {
                let found = part(Path::new(path), &file.name, &folders, store, &links);
                parts[position].extend(found.filter(|&part| part != position));
            }
            parts[position].iter().for_each(|&part| links.includers[part].push(position));
        }
        let stands_alone =
            |at: usize| self.files[at].is_library() || links.includers[at].is_empty();
        // Files that only include each other are left over, and the first of them is a root too.
        let (mut is_root, mut is_used) = (vec![false; count], vec![false; count]);
        for root in (0..count).filter(|&at| stands_alone(at)).chain(0..count) {
            is_root[root] |= stands_alone(root) || !is_used[root];
            let mut pending = vec![root];
            while let Some(file) = pending.pop() {
                if !std::mem::replace(&mut is_used[file], true) {
                    pending.extend(&parts[file]);
                }
            }
        }
        self.links = Arc::new(Links { is_root, ..links });
        self
    }

    /// Whether `other` has the same files, and they declare and include the same.
    pub fn links_like(&self, other: &Project) -> bool {
        let has = |file: &File| {
            other.file(&file.identity).is_some_and(|it| {
                (&it.name, it.interest) == (&file.name, file.interest)
                    && it.outline.links_like(&file.outline)
            })
        };
        let mut pairs = self.files.iter().zip(&other.files);
        self.files.len() == other.files.len()
            && pairs.all(|(it, its)| Arc::ptr_eq(it, its) || has(it))
    }

    /// Whether the file with this identity is a program, which nothing imports, includes or loads.
    pub fn is_used_by_no_other(&self, identity: &Path) -> bool {
        self.links.by_identity.get(identity).is_some_and(|&at| {
            self.links.includers[at].is_empty() && self.files[at].outline.libraries.is_empty()
        })
    }

    /// Its files.
    pub fn files(&self) -> impl Iterator<Item = &File> {
        self.files.iter().map(Arc::as_ref)
    }

    /// The file with this [identity](FileSystem::identity).
    pub fn file(&self, identity: &Path) -> Option<&File> {
        self.links.by_identity.get(identity).map(|&position| &*self.files[position])
    }

    /// The units that check the file with this identity: its own, or those that it is a part of.
    pub fn units_of(&self, identity: &Path) -> Vec<Unit> {
        self.units_from(self.links.by_identity.get(identity).copied())
    }

    /// The units that check the files that were asked about.
    pub fn units(&self) -> Vec<Unit> {
        self.units_from(
            (0..self.files.len()).filter(|&at| self.files[at].interest == Interest::Asked),
        )
    }

    fn units_from(&self, files: impl IntoIterator<Item = usize>) -> Vec<Unit> {
        let mut pending: Vec<usize> = files.into_iter().collect();
        let (mut seen, mut units) = (FxHashSet::default(), Vec::new());
        while let Some(file) = pending.pop() {
            match seen.insert(file) {
                true if self.links.is_root[file] => {
                    units.push(Unit { root: self.files[file].identity.clone(), is_orphan: false });
                }
                true => pending.extend(&self.links.includers[file]),
                false => {}
            }
        }
        units.sort();
        units
    }

    /// The file that declares the library `name`. Of several, it is the nearest to `importer`, and
    /// then the one with the plainest name: `a.sls` before `a.ikarus.sls`.
    pub fn library(&self, name: &[String], importer: &Path) -> Option<&File> {
        let declarers = self.links.declarers.get(name)?.iter().map(|&at| &*self.files[at]);
        declarers.min_by_key(|file| {
            let shared = file.identity.iter().zip(importer).take_while(|(a, b)| a == b).count();
            (std::cmp::Reverse(shared), file.identity.as_os_str().len(), &file.identity)
        })
    }

    /// The file that `includer` means by `path`, if it is one of the project's.
    pub(crate) fn part(&self, path: &Path, includer: &Path, store: &Store) -> Option<&File> {
        part(path, includer, &[], store, &self.links).map(|position| &*self.files[position])
    }
}

/// Programs count on being run from some folder around them, as a rule the project's root.
fn part(
    path: &Path,
    includer: &Path,
    search_paths: &[PathBuf],
    store: &Store,
    links: &Links,
) -> Option<usize> {
    let beside = std::iter::once(folder_of(includer).to_owned());
    let folders =
        beside.chain(search_paths.iter().cloned()).chain(outwards(folder_of(includer)).skip(1));
    let with_extension = PathBuf::from(format!("{}.scm", path.display()));
    let mut candidates =
        folders.flat_map(|folder| [folder.join(path), folder.join(&with_extension)]);
    links.by_identity.get(&store.identity(&candidates.find(|path| store.is_file(path))?)).copied()
}

/// The files beside `file` and in the folders around it that mention its name.
fn near(file: &Path, store: &Store) -> Vec<PathBuf> {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let root = root_around(folder_of(file));
    let depth = outwards(folder_of(file)).position(|folder| Some(folder) == root);
    let folders = outwards(folder_of(file)).take(depth.map_or(NEAR_FOLDERS, |depth| depth + 1));
    let mentions = |other: &PathBuf| {
        store.length(other) <= LARGE_BYTES && store.text(other).is_ok_and(|it| it.contains(&*stem))
    };
    folders.flat_map(|folder| walk(&folder, Some(1)).files).filter(mentions).collect()
}
