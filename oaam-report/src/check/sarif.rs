//! Findings in the Static Analysis Results Interchange Format, version 2.1.0.

use crate::codes::{CODES, Code};
use crate::diagnose::Diagnostic;
use crate::format::document::{Item, Section};
use crate::format::json;
use crate::place::Span;
use oaam_core::Source;
use std::fmt::Write;
use std::path::{Component, Path, PathBuf};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// A longer form's region ends with its first line, which is SARIF's default.
const MAX_REGION_BYTES: usize = 4096;

pub(super) fn log(sources: &[Source], diagnostics: &[&Diagnostic]) -> String {
    let driver = Item::Record(vec![
        ("name", Item::Word("oaam")),
        ("version", Item::Word(env!("CARGO_PKG_VERSION"))),
        ("rules", Item::List(CODES.iter().map(rule).collect())),
    ]);
    let run = Item::Record(vec![
        ("tool", only("driver", driver)),
        ("columnKind", Item::Word("unicodeCodePoints")),
        ("results", Item::List(diagnostics.iter().map(|it| result(sources, it)).collect())),
    ]);
    json::print(vec![
        ("$schema", Section::One(Item::Word(SCHEMA))),
        ("version", Section::One(Item::Word("2.1.0"))),
        ("runs", Section::One(Item::List(vec![run]))),
    ])
}

fn only<'a>(name: &'static str, item: Item<'a>) -> Item<'a> {
    Item::Record(vec![(name, item)])
}

fn rule(code: &Code) -> Item<'_> {
    let help = match code.name {
        "syntax" => code.help.to_owned(),
        name => format!("{} To silence one finding, add `; oaam: allow {name}`.", code.help),
    };
    Item::Record(vec![
        ("id", Item::Word(code.name)),
        ("shortDescription", only("text", Item::Text(code.summary))),
        ("fullDescription", only("text", Item::Text(code.description))),
        ("help", only("text", Item::Composed(help))),
    ])
}

fn result(sources: &[Source], diagnostic: &Diagnostic) -> Item<'static> {
    let finding = &diagnostic.finding;
    let related = (0..).zip(diagnostic.operand.iter().chain(&diagnostic.notes));
    let related = related.map(|(id, (span, text))| {
        let at = ("physicalLocation", location(sources, *span));
        Item::Record(vec![("id", Item::Number(id)), at, ("message", message(text))])
    });
    let help = finding.help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
    let at = only("physicalLocation", location(sources, finding.place.span));
    let mut fields = vec![
        ("ruleId", Item::Word(finding.code)),
        ("level", Item::Word(finding.severity.name())),
        ("message", message(&format!("{}{help}", finding.message))),
        ("locations", Item::List(vec![at])),
        ("relatedLocations", Item::List(related.collect())),
        ("properties", only("certainty", Item::Word(finding.certainty.name()))),
    ];
    let rule = CODES.iter().position(|code| code.name == finding.code);
    fields.extend(rule.map(|position| ("ruleIndex", Item::Number(position as u64))));
    Item::Record(fields)
}

/// In a message, square brackets would make a link and braces a placeholder.
fn message(text: &str) -> Item<'static> {
    let text = text.replace('[', "\\[").replace(']', "\\]");
    only("text", Item::Composed(text.replace('{', "{{").replace('}', "}}")))
}

fn location(sources: &[Source], span: Span) -> Item<'static> {
    let source = &sources[span.file.index()];
    let number = |start: u32, more: usize| Item::Number(u64::from(start) + more as u64);
    let mut region =
        vec![("startLine", number(span.line, 0)), ("startColumn", number(span.column, 0))];
    let text = source.text.get(span.start as usize..span.end as usize);
    if let Some(text) = text.filter(|text| text.len() <= MAX_REGION_BYTES) {
        let (column, last) = text.rsplit_once('\n').map_or((span.column, text), |it| (1, it.1));
        region.push(("endLine", number(span.line, text.matches('\n').count())));
        region.push(("endColumn", number(column, last.chars().count())));
    }
    let file = only("uri", Item::Composed(uri(&source.name)));
    Item::Record(vec![("artifactLocation", file), ("region", Item::Record(region))])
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
