//! The names in scope.

use super::{Answer, Context};
use crate::text::{Range, is_in_name};
use oaam_project::{Checker, Store};
use oaam_syntax::{CURSOR, NameKind};
use serde_json::{Value, json};
use std::sync::Arc;

/// Macros decide what is in scope, so the unit is expanded with a mark at the cursor.
pub(super) fn names(context: &Context<'_>, params: &Value) -> Answer {
    let (workspace, (file, position)) = (context.workspace, context.position(params)?);
    let (Some(document), Some(unit)) =
        (workspace.documents.open.get(&file), workspace.units_of(&file).pop())
    else {
        return Ok(Value::Null);
    };
    let lines = context.lines(&document.text);
    let (before, after) = document.text.split_at(lines.offset(position));
    let start = before.trim_end_matches(is_in_name).len();
    let start =
        start + usize::from(before[..start].ends_with(',') && before[start..].starts_with('@'));
    let marked = [&before[..start], CURSOR, " ", after.trim_start_matches(is_in_name)].concat();
    let mut buffers = workspace.documents.buffers();
    buffers.insert(file, marked.into());
    let checker = Checker { store: Arc::new(Store::with_buffers(buffers)), ..Checker::default() };
    // Editors differ on whether `-` and `?` are part of a word, so each item says what it replaces.
    let range = Range { start: lines.position(start), end: lines.position(before.len()) };
    let names = checker.names_in_scope(&workspace.project, &unit).into_iter().enumerate();
    let items = names.map(|(rank, (name, kind))| {
        let (kind, detail) = match kind {
            NameKind::Local => (6, "local"),
            NameKind::TopLevel => (6, "top level"),
            NameKind::Syntax => (14, "syntax"),
            NameKind::Builtin => (3, "built in"),
        };
        let name = oaam_reader::write::symbol(&name);
        let edit = json!({"range": range, "newText": name});
        json!({"label": name, "kind": kind, "detail": detail, "sortText": format!("{rank:06}"), "textEdit": edit})
    });
    Ok(items.collect())
}
