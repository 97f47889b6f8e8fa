//! Quick fixes: take the suggested name, add the missing import, allow the finding.

use super::diagnostics::{Converter, findings};
use super::{Answer, Context};
use crate::text::{Lines, Range};
use oaam_core::{Place, Subject};
use oaam_project::outline::Notation;
use oaam_report::Located;
use serde::Deserialize;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// How many libraries are offered for one name.
const MAX_IMPORTS: usize = 5;

/// One edit, with what it does in words.
struct Fix {
    title: String,
    file: PathBuf,
    range: Range,
    text: String,
}

pub(super) fn actions(context: &Context<'_>, params: &Value) -> Answer {
    let (file, asked) = (context.document(params)?, Range::deserialize(&params["range"])?);
    let kinds = params["context"]["only"].as_array();
    if kinds.is_some_and(|kinds| !kinds.iter().any(|kind| kind == "quickfix" || kind == "")) {
        return Ok(json!([]));
    }
    let flow = context.flow(&file)?;
    let program = flow.map(|(flow, id)| (&flow.program, id));
    let (checked, text) =
        (findings(context.workspace, &file), context.workspace.documents.text(&file));
    let (lines, mut converter, mut actions) =
        (context.lines(&text), Converter::new(context), Vec::new());
    for located in checked.located().filter(|it| lines.range(it.at.1).touches(asked)) {
        let (mut fixes, place) = (Vec::new(), located.at.1);
        let notices = program
            .iter()
            .flat_map(|(program, id)| program.notices.iter().filter(|it| it.place.file == *id));
        let missing =
            notices.filter(|it| it.place.start == place.start).find_map(|it| match &it.subject {
                Subject::Unbound { name, suggestion, .. } => Some((name, suggestion.as_ref())),
                Subject::NotImported { name, .. } => Some((name, None)),
                _ => None,
            });
        if let Some((name, suggestion)) = missing.filter(|_| located.finding.code == "unbound") {
            fixes.extend(suggestion.map(|name| Fix {
                title: format!("Change to `{name}`"),
                file: file.clone(),
                range: lines.range(place),
                text: oaam_reader::write::symbol(name),
            }));
            fixes.extend(imports(context, &file, place, name));
        }
        fixes.extend(allowance(&file, &located, (&text, &lines)));
        let diagnostic = converter.diagnostic(&located);
        actions.extend(fixes.into_iter().map(|fix| fix.action(context, &diagnostic)));
    }
    Ok(actions.into())
}

impl Fix {
    fn action(self, context: &Context<'_>, diagnostic: &Value) -> Value {
        let documents = &context.workspace.documents;
        let has_returns = documents.open.get(&self.file).is_some_and(|it| it.text.contains("\r\n"));
        let text = if has_returns { self.text.replace('\n', "\r\n") } else { self.text };
        let changes = json!({documents.uri(&self.file): [{"range": self.range, "newText": text}]});
        json!({"title": self.title, "kind": "quickfix", "diagnostics": [diagnostic], "edit": {"changes": changes}})
    }
}

/// A comment above the finding's line.
fn allowance(file: &Path, located: &Located<'_>, (text, lines): (&str, &Lines<'_>)) -> Option<Fix> {
    let (code, start) = (located.finding.code, located.at.1.start as usize);
    if matches!(code, "syntax" | "bad-allow" | "incomplete") {
        return None;
    }
    let before = text.get(..start)?.rsplit('\n').next()?;
    let indent = &before[..before.len() - before.trim_start().len()];
    let comment = format!("{indent};; oaam: allow {code}\n");
    // The line may start inside a string or a comment, where the new one would be mere text.
    let (at, text) =
        match before.replace("\\\"", "").matches('"').count() % 2 == 1 || before.contains("|#") {
            true => (start, format!("\n{comment}{indent}")),
            false => (start - before.len(), comment),
        };
    let range = Range::at(lines.position(at));
    Some(Fix { title: format!("Allow this `{code}` finding"), file: file.to_owned(), range, text })
}

/// An import of each library that exports `name`, for the code at `place`.
fn imports(context: &Context<'_>, file: &Path, place: Place, name: &str) -> Vec<Fix> {
    let project = &context.workspace.project;
    // A part has the imports of the library or program that includes it.
    let units = project.units_of(file);
    let Some(root) = units.first().and_then(|unit| project.file(&unit.root)) else {
        return Vec::new();
    };
    let mut around = root.outline.libraries.iter().filter(|library| {
        let form = library.form;
        root.identity != file
            || library.notation == Notation::Guile
            || (form.start..form.end).contains(&place.start)
    });
    let library = around.next();
    let text = context.workspace.documents.text(&root.identity);
    let last_import = library.and_then(|it| it.last_import);
    let (at, before, after) =
        match (library, last_import.or(root.outline.last_import.filter(|_| library.is_none()))) {
            (_, Some(import)) => (import.end as usize - 1, " ", ""),
            (Some(it), _) if it.notation == Notation::Guile => {
                (it.form.end as usize, "\n(use-modules ", ")")
            }
            (Some(it), _) => (it.header.end as usize, "\n  (import ", ")"),
            (None, _) if text.starts_with("#!") => {
                (text.find('\n').unwrap_or(text.len()), "\n(import ", ")")
            }
            (None, _) => (0, "(import ", ")\n"),
        };
    let range = Range::at(context.lines(&text).position(at));

    let declared = project.files().flat_map(|file| &file.outline.libraries);
    let declared = declared.filter(|it| it.exports.iter().any(|export| export == name));
    let declared = declared.filter(|it| library.is_none_or(|own| own.name != it.name));
    let mut names = oaam_syntax::libraries_exporting(name, oaam_syntax::Dialect::r7rs());
    for other in declared {
        let is_bare = other.notation == Notation::Chicken && other.name.len() == 1;
        let written =
            if is_bare { other.name[0].clone() } else { format!("({})", other.name.join(" ")) };
        if !names.contains(&written) {
            names.insert(0, written);
        }
    }
    let fixes = names.into_iter().take(MAX_IMPORTS).map(|library| Fix {
        title: format!("Import `{library}`"),
        file: root.identity.clone(),
        range,
        text: format!("{before}{library}{after}"),
    });
    fixes.collect()
}
