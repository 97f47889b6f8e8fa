//! Findings as diagnostics.

use super::Context;
use crate::text::Lines;
use crate::workspace::Workspace;
use oaam_core::{Place, Source};
use oaam_project::{Outcome, Store, combine};
use oaam_report::{Checked, Located, Severity};
use oaam_syntax::FileSystem;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// The protocol's tag for code that can be removed.
const UNNECESSARY: u8 = 1;

/// What the editor has been told: by file, the version of its text and its diagnostics. A file that
/// is not open is here only while it has some.
#[derive(Default)]
pub(crate) struct Publisher(FxHashMap<PathBuf, (Option<i64>, Vec<Value>)>);

impl Publisher {
    /// The parameters of a `publishDiagnostics` for each file that has news.
    pub fn news(&mut self, workspace: &mut Workspace) -> Vec<Value> {
        let files = std::mem::take(&mut workspace.unpublished);
        files.into_iter().filter_map(|file| self.news_of(workspace, file)).collect()
    }

    fn news_of(&mut self, workspace: &Workspace, file: PathBuf) -> Option<Value> {
        // The file comes up again when its own analysis is done.
        workspace.analyses_of(&file).ok()?;
        let context = Context { workspace, client: &Value::Null };
        let checked = findings(workspace, &file);
        let mut converter = Converter::new(&context);
        let diagnostics = checked.located().map(|it| converter.diagnostic(&it)).collect();
        let now = (workspace.documents.open.get(&file).map(|it| it.version), diagnostics);
        let is_news = self.0.remove(&file).unwrap_or_default() != now;
        let mut params = json!({"uri": workspace.documents.uri(&file), "diagnostics": now.1});
        now.0.inspect(|&version| params["version"] = version.into());
        self.0.extend((now != Default::default()).then_some((file, now)));
        is_news.then_some(params)
    }

    /// A document that is opened is told of even if nothing has changed.
    pub fn open(&mut self, file: &Path) {
        self.0.entry(file.to_owned()).and_modify(|told| told.0 = None);
    }

    /// Clears the diagnostics of a document that is being closed, if no folder has it.
    pub fn close(&mut self, workspace: &Workspace, file: &Path) -> Option<Value> {
        let documents = &workspace.documents;
        let is_kept = file.exists() && documents.folders.keys().any(|it| file.starts_with(it));
        (!is_kept && self.0.remove(file).is_some())
            .then(|| json!({"uri": documents.uri(file), "diagnostics": []}))
    }
}

/// What the fresh analyses find in `file`.
pub(super) fn findings(workspace: &Workspace, file: &Path) -> Checked {
    let has = |files: &[PathBuf]| files.iter().any(|it| it == file);
    let outcomes = workspace.slots.values().filter_map(|slot| {
        let last = slot.last().filter(|it| has(&it.own) || has(&it.faulty))?;
        // One that is out of date finds nothing, but still keeps others from calling code dead.
        let checked = slot.fresh().map(|it| it.outcome.checked.clone()).unwrap_or_default();
        Some(Outcome { checked, own: last.outcome.own.clone(), ..Outcome::default() })
    });
    let (mut checked, store) = (combine(outcomes.collect()), Store::default());
    checked.retain(|finding| store.identity(finding.place.file().as_ref()) == file);
    checked
}

/// Makes diagnostics, and looks at each file only once.
pub(super) struct Converter<'a> {
    context: &'a Context<'a>,
    /// By name: a file's URI and its lines.
    files: FxHashMap<&'a str, (String, Lines<'a>)>,
}

impl<'a> Converter<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Converter { context, files: FxHashMap::default() }
    }

    pub fn diagnostic(&mut self, Located { finding, at, related }: &Located<'a>) -> Value {
        let severity = match finding.severity {
            Severity::Error => 1,
            Severity::Warning => 2,
            _ => 3,
        };
        let help = finding.help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
        let related = related.iter().map(|&(source, place, message)| {
            json!({"location": self.location(source, place), "message": message})
        });
        let related: Value = related.collect();
        let mut diagnostic = json!({
            "range": self.location(at.0, at.1)["range"],
            "severity": severity,
            "code": finding.code,
            "source": "oaam",
            "message": format!("{}{help}", finding.message),
            "relatedInformation": related,
        });
        if matches!(finding.code, "never-called" | "dead-branch") {
            diagnostic["tags"] = json!([UNNECESSARY]);
        }
        diagnostic
    }

    fn location(&mut self, source: &'a Source, place: Place) -> Value {
        let (uri, lines) = self.files.entry(&source.name).or_insert_with(|| {
            let identity = Store::default().identity(source.name.as_ref());
            (self.context.workspace.documents.uri(&identity), self.context.lines(&source.text))
        });
        json!({"uri": uri, "range": lines.range(place)})
    }
}
