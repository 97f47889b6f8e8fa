//! `oaam.toml`. The nearest one above a file applies to it.

use crate::paths::{folder_of, outwards, tidy};
use crate::{Error, Store};
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use oaam_core::{Place, Source};
use oaam_syntax::{Dialect, Input, Options};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use toml::Spanned;

/// The name of the configuration file.
pub const CONFIG_FILE: &str = "oaam.toml";

/// The file as it is written.
#[derive(Default, serde::Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Keys {
    search_paths: Vec<PathBuf>,
    exclude: Vec<Spanned<String>>,
    entries: Vec<String>,
    dialect: Option<Spanned<String>>,
    declarations: Vec<PathBuf>,
    fold_case: bool,
    allow: Vec<Spanned<String>>,
}

/// A valid configuration. Its paths can be opened from the current folder.
#[derive(Default)]
pub(crate) struct Config {
    keys: Keys,
    /// Matches absolute paths.
    excluded: Option<Gitignore>,
}

impl Config {
    fn read(path: &Path, store: &Store) -> Result<Config, Error> {
        let name = path.display().to_string();
        let text = store.text(path).map_err(Error::Usage)?;
        let source = Source { name, text };
        let wrong = |bytes: Range<usize>, message: String| Error::Config {
            place: place_of(&source.text, bytes),
            source: source.clone(),
            message,
        };
        let mut keys: Keys = toml::from_str(&source.text).map_err(|error| {
            let message = error.message().replacen("unknown field", "unknown key", 1);
            wrong(error.span().unwrap_or_default(), message)
        })?;
        let is_unknown =
            |it: &&Spanned<String>| oaam_report::codes().all(|code| code != it.get_ref());
        if let Some(code) = keys.allow.iter().find(is_unknown) {
            let codes = oaam_report::codes().collect::<Vec<_>>().join(", ");
            let message = format!("this is not the code of a finding; the codes are {codes}");
            return Err(wrong(code.span(), message));
        }
        if let Some(name) =
            keys.dialect.as_ref().filter(|it| Dialect::named(it.get_ref()).is_none())
        {
            let names: Vec<_> = Dialect::all().iter().map(Dialect::name).collect();
            let message = format!("this is not a dialect; the dialects are {}", names.join(", "));
            return Err(wrong(name.span(), message));
        }
        let folder = folder_of(path);
        let mut excluded = GitignoreBuilder::new(absolute(folder));
        for pattern in &keys.exclude {
            let line = match pattern.get_ref().strip_prefix("./") {
                Some(anchored) => format!("/{anchored}"),
                None => pattern.get_ref().clone(),
            };
            excluded.add_line(None, &line).map_err(|it| wrong(pattern.span(), it.to_string()))?;
        }
        let excluded = excluded.build().map_err(|error| wrong(0..0, error.to_string()))?;
        let paths = keys.search_paths.iter_mut().chain(&mut keys.declarations);
        paths.for_each(|path| *path = tidy(&folder.join(&path)));
        Ok(Config { keys, excluded: Some(excluded) })
    }

    /// Adds what it says to the `options` of the command line, which come first.
    pub(crate) fn apply(&self, options: &mut Options) {
        options.search_paths.extend_from_slice(&self.keys.search_paths);
        let dialect = self.keys.dialect.as_ref().and_then(|name| Dialect::named(name.get_ref()));
        options.dialect = options.dialect.or(dialect);
        options.declarations.extend(self.keys.declarations.iter().cloned().map(Input::File));
        options.fold_case |= self.keys.fold_case;
        if options.entries.is_empty() && options.optional_entries.is_empty() {
            options.optional_entries.extend_from_slice(&self.keys.entries);
        }
    }

    pub(crate) fn search_paths(&self) -> &[PathBuf] {
        &self.keys.search_paths
    }

    /// Whether findings with `code` are silenced.
    pub(crate) fn allows(&self, code: &str) -> bool {
        self.keys.allow.iter().any(|allowed| allowed.get_ref() == code)
    }

    fn excludes(&self, path: &Path) -> bool {
        let path = absolute(path);
        let around = self.excluded.as_ref().filter(|it| path.starts_with(it.path()));
        around.is_some_and(|it| it.matched_path_or_any_parents(&path, false).is_ignore())
    }
}

fn absolute(path: &Path) -> PathBuf {
    tidy(&std::path::absolute(Path::new(".").join(path)).unwrap_or_default())
}

fn place_of(text: &str, bytes: Range<usize>) -> Place {
    let before = text.get(..bytes.start).unwrap_or_default();
    let line = before.matches('\n').count() as u32 + 1;
    let column = before.chars().rev().take_while(|&it| it != '\n').count() as u32 + 1;
    Place { line, column, start: before.len() as u32, end: bytes.end as u32, ..Place::default() }
}

/// A configuration file and those of the folders around it, innermost first.
type Chain = Arc<[Result<Arc<Config>, Error>]>;

/// The configuration files that have been read, by folder.
#[derive(Default)]
pub struct Configs(Mutex<FxHashMap<PathBuf, Chain>>);

impl Configs {
    /// The configuration of `file`.
    pub(crate) fn of(&self, file: &Path, store: &Store) -> Result<Arc<Config>, Error> {
        self.chain(folder_of(file), store).first().cloned().unwrap_or_else(|| Ok(Arc::default()))
    }

    /// Whether any configuration around `file` excludes it. So a project can exclude another that
    /// it holds.
    pub(crate) fn exclude(&self, file: &Path, store: &Store) -> bool {
        self.chain(folder_of(file), store).iter().flatten().any(|config| config.excludes(file))
    }

    fn chain(&self, folder: &Path, store: &Store) -> Chain {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let new: Vec<_> = outwards(folder).take_while(|it| !known.contains_key(it)).collect();
        let outer = outwards(folder).nth(new.len()).map(|folder| known[&folder].clone());
        new.into_iter().rfold(outer.unwrap_or_default(), |mut chain, folder| {
            let path = folder.join(CONFIG_FILE);
            if store.is_file(&path) {
                let own = Config::read(&path, store).map(Arc::new);
                chain = std::iter::once(own).chain(chain.iter().cloned()).collect();
            }
            known.insert(folder, chain.clone());
            chain
        })
    }
}

/// The root of the project that `folder` is in: the nearest folder with an `oaam.toml` or a `.git`.
pub(crate) fn root_around(folder: &Path) -> Option<PathBuf> {
    outwards(folder).find(|it| it.join(CONFIG_FILE).is_file() || it.join(".git").exists())
}
