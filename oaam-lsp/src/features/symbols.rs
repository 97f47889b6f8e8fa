//! The definitions of a document, and of the workspace. They need no analysis.

use super::{Answer, Context, Refusal};
use oaam_project::Interest;
use oaam_project::outline::{Definition, Library, Sort};
use serde::Deserialize;
use serde_json::{Value, json};

/// How many symbols a search of the workspace gives; the user types on to narrow it.
const MAX_SYMBOLS: usize = 256;
/// The protocol's kind for a library.
const MODULE: u8 = 2;

/// The protocol's kind of symbol. It has none for a macro, which passes as an operator.
fn kind(sort: Sort) -> u8 {
    match sort {
        Sort::Procedure => 12,
        Sort::Variable => 13,
        Sort::Record => 23,
        Sort::Macro => 25,
    }
}

pub(super) fn of_document(context: &Context<'_>, params: &Value) -> Answer {
    let identity = context.document(params)?;
    let Some(file) = context.workspace.project.file(&identity) else { return Ok(Value::Null) };
    let text = context.workspace.documents.text(&identity);
    let lines = context.lines(&text);
    let is_tree = context.client["textDocument"]["documentSymbol"]["hierarchicalDocumentSymbolSupport"]
        == true;
    let symbol = |name: &str, kind: u8, place, form| match is_tree {
        true => {
            json!({"name": name, "kind": kind, "range": lines.range(form), "selectionRange": lines.range(place)})
        }
        false => {
            json!({"name": name, "kind": kind, "location": context.location(&identity, lines.range(form))})
        }
    };
    let name = |library: &Library| format!("({})", library.name.join(" "));
    let libraries = &file.outline.libraries;
    let mut symbols: Vec<Value> =
        libraries.iter().map(|it| symbol(&name(it), MODULE, it.place, it.form)).collect();
    for Definition { name, sort, place, form, .. } in &file.outline.definitions {
        let symbol = symbol(name, kind(*sort), *place, *form);
        let around =
            libraries.iter().position(|it| (it.form.start..it.form.end).contains(&form.start));
        match around.filter(|_| is_tree).map(|library| &mut symbols[library]["children"]) {
            Some(Value::Array(children)) => children.push(symbol),
            Some(children) => *children = json!([symbol]),
            None => symbols.push(symbol),
        }
    }
    Ok(symbols.into())
}

pub(super) fn of_workspace(context: &Context<'_>, params: &Value) -> Answer {
    let query = String::deserialize(&params["query"])?.to_lowercase();
    if !context.workspace.is_found {
        return Err(Refusal::Pending);
    }
    let files = context.workspace.project.files().filter(|it| it.interest != Interest::Excluded);
    let all = files.flat_map(|file| file.outline.definitions.iter().map(move |it| (file, it)));
    let mut found: Vec<_> =
        all.filter_map(|it| Some((distance(&query, &it.1.name)?, it))).collect();
    found.sort_by_key(|&(distance, _)| distance);
    found.truncate(MAX_SYMBOLS);
    let mut symbols = Vec::new();
    for in_file in found.chunk_by(|left, right| std::ptr::eq(left.1.0, right.1.0)) {
        let identity = &in_file[0].1.0.identity;
        let text = context.workspace.documents.text(identity);
        let lines = context.lines(&text);
        symbols.extend(in_file.iter().map(|(_, (_, Definition { name, sort, place, .. }))| {
            json!({"name": name, "kind": kind(*sort), "location": context.location(identity, lines.range(*place))})
        }));
    }
    Ok(symbols.into())
}

/// How badly `name` matches, if it has the letters of `query` in order.
fn distance(query: &str, name: &str) -> Option<u8> {
    let name = name.to_lowercase();
    let mut letters = name.chars();
    let is_scattered = query.chars().all(|wanted| letters.any(|it| it == wanted));
    let matches = [name == query, name.starts_with(query), name.contains(query), is_scattered];
    (0..).zip(matches).find_map(|(distance, matches)| matches.then_some(distance))
}
