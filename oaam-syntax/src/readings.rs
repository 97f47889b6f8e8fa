//! The imported files that earlier loads have read.

use oaam_core::Source;
use oaam_reader::Notation;
use oaam_reader::datum::Reading;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// A file's text, and its data if they can be shared.
type Entry = Arc<(String, Option<Reading>)>;

/// The latest reading of each imported file, for the programs of one project to share. It is used
/// only for the very text that it was made from, so it may outlive any edit.
#[derive(Debug, Default)]
pub struct Readings(Mutex<FxHashMap<(String, Notation), Entry>>);

impl Readings {
    pub(crate) fn of(&self, source: &Source, notation: Notation) -> Entry {
        let (key, all) = ((source.name.clone(), notation), || {
            self.0.lock().unwrap_or_else(PoisonError::into_inner)
        });
        let known = all().get(&key).cloned();
        known.filter(|it| it.0 == source.text).unwrap_or_else(|| {
            let entry = Arc::new((source.text.clone(), Reading::of(&source.text, notation)));
            all().insert(key, entry.clone());
            entry
        })
    }
}
