//! Findings in the Static Analysis Results Interchange Format, version 2.1.0.

use crate::codes::{CODES, Code};
use crate::diagnose::Diagnostic;
use crate::format::json::safe_for_terminals;
use crate::place::Span;
use oaam_core::Source;
use serde_json::{Value, json};
use std::fmt::Write;
use std::path::{Component, Path, PathBuf};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// A longer form's region ends with its first line, which is SARIF's default.
const MAX_REGION_BYTES: usize = 4096;

pub(super) fn log(sources: &[Source], diagnostics: &[&Diagnostic]) -> String {
    let rules: Vec<Value> = CODES.iter().map(rule).collect();
    let results: Vec<Value> = diagnostics.iter().map(|it| result(sources, it)).collect();
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "oaam", "version": env!("CARGO_PKG_VERSION"), "rules": rules}},
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    });
    safe_for_terminals(format!("{log:#}\n"))
}

fn rule(code: &Code) -> Value {
    let help = format!("{} To silence one finding, add `; oaam: allow {}`.", code.help, code.name);
    json!({
        "id": code.name,
        "shortDescription": {"text": code.summary},
        "fullDescription": {"text": code.description},
        "help": {"text": if code.name == "syntax" { code.help } else { &help }},
    })
}

fn result(sources: &[Source], diagnostic: &Diagnostic) -> Value {
    let finding = &diagnostic.finding;
    let related = diagnostic.operand.iter().chain(&diagnostic.notes).enumerate();
    let related = related.map(|(id, (span, text))| {
        json!({"id": id, "physicalLocation": location(sources, *span), "message": message(text)})
    });
    let help = finding.help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
    json!({
        "ruleId": finding.code,
        "ruleIndex": CODES.iter().position(|code| code.name == finding.code),
        "level": finding.severity.name(),
        "message": message(&format!("{}{help}", finding.message)),
        "locations": [{"physicalLocation": location(sources, finding.place.span)}],
        "relatedLocations": related.collect::<Vec<_>>(),
        "properties": {"certainty": finding.certainty.name()},
    })
}

/// In a message, square brackets would make a link and braces a placeholder.
fn message(text: &str) -> Value {
    let text = text.replace('[', "\\[").replace(']', "\\]");
    json!({"text": text.replace('{', "{{").replace('}', "}}")})
}

fn location(sources: &[Source], span: Span) -> Value {
    let source = &sources[span.file.index()];
    let mut region = json!({"startLine": span.line, "startColumn": span.column});
    let text = source.text.get(span.start as usize..span.end as usize);
    if let Some(text) = text.filter(|text| text.len() <= MAX_REGION_BYTES) {
        let (column, last) = text.rsplit_once('\n').map_or((span.column, text), |it| (1, it.1));
        region["endLine"] = json!(span.line as usize + text.matches('\n').count());
        region["endColumn"] = json!(column as usize + last.chars().count());
    }
    json!({"artifactLocation": {"uri": uri(&source.name)}, "region": region})
}

/// `path` without `.` and `..`, which SARIF forbids. A relative path that leads out of the current
/// folder becomes absolute.
fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if plain.pop() || path.is_absolute() => {}
            Component::ParentDir => {
                let Ok(here) = std::env::current_dir() else { continue };
                let whole = without_dots(&here.join(path));
                return whole.strip_prefix(&here).unwrap_or(&whole).to_owned();
            }
            _ => plain.push(part),
        }
    }
    plain
}

/// A `file:` URI for an absolute path, and a relative reference for any other.
fn uri(path: &str) -> String {
    let path = without_dots(Path::new(path));
    let is_absolute = path.is_absolute();
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let mut uri = match is_absolute {
        true if path.starts_with('/') => "file://".to_owned(),
        true => "file:///".to_owned(),
        false => String::new(),
    };
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"-._~/".contains(&byte) || (is_absolute && byte == b':')
        {
            uri.push(char::from(byte));
        } else {
            let _ = write!(uri, "%{byte:02X}");
        }
    }
    uri
}
