//! The report as one self-contained page.
//!
//! The page holds the source as plain text, in chunks, and the analysis as JSON. Its script marks
//! up a chunk only when that comes into view, so a long program opens as fast as a short one. The
//! user's text reaches the page through [`Text`] or as JSON, and the script never parses markup.

mod data;
mod literal;
mod sidebar;
mod source;

use crate::Report;
use crate::format::{counted, is_unsafe, plain};
use std::fmt::{self, Display, Write};

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
const STYLE: &str = include_str!("page.css");
const SCRIPTS: [&str; 4] = [
    include_str!("model.js"),
    include_str!("source.js"),
    include_str!("inspector.js"),
    include_str!("page.js"),
];

pub(crate) fn render(report: &Report) -> String {
    let mut page = String::new();
    write_page(report, &mut page).expect("writing to a string cannot fail");
    page
}

fn write_page(report: &Report, page: &mut String) -> fmt::Result {
    let title = match &report.program().sources[..] {
        [] => "no file".into(),
        [only] => plain(&only.name),
        [first, rest @ ..] => {
            format!("{} and {}", plain(&first.name), counted(rest.len(), "other file")).into()
        }
    };
    let title = Text(&title);
    write!(
        page,
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title} - oaam</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n\
         <header><span class=\"brand\">oaam</span><h1>{title}</h1>\n"
    )?;
    write_summary(report, page)?;
    page.push_str("<button id=\"theme\" type=\"button\">Dark</button></header>\n");
    source::write(report.program(), page)?;
    page.push_str(include_str!("inspector.html"));
    sidebar::write(report, page)?;
    // Inside a script element, only `<` can start something that is not text.
    let data = data::json(report).replace('<', "\\u003c");
    writeln!(page, "<script id=\"data\" type=\"application/json\">{data}</script>")?;
    write!(page, "<script>\n\"use strict\";\n{}</script>\n</body>\n</html>\n", SCRIPTS.join("\n"))
}

fn write_summary(report: &Report, page: &mut String) -> fmt::Result {
    let stats = report.stats();
    let called = report.procedures().iter().filter(|procedure| procedure.called).count();
    let calls = report.calls().iter().filter(|call| !call.callees.is_empty());
    let known = calls.clone().filter(|call| call.target().is_some()).count();
    page.push_str("<ul class=\"summary\">");
    for (part, whole, what) in [
        (called, report.procedures().len(), "procedures called"),
        (known, calls.count(), "calls with one target"),
        (stats.checks_proved, stats.checks, "checks proved"),
    ] {
        if whole > 0 {
            write!(page, "<li><b>{part}</b> of {whole} {what}</li>")?;
        }
    }
    writeln!(page, "</ul>")
}

/// The user's text, for an element or a quoted attribute.
///
/// A character that would be invisible, or would reorder its line, is replaced by one of the same
/// length in UTF-16, in which the script counts.
struct Text<'a>(&'a str);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const CONTROL_PICTURES: u32 = 0x2400;
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\n' | '\t' => f.write_char(character),
            '\0'..' ' => {
                let picture = char::from_u32(CONTROL_PICTURES + u32::from(character));
                f.write_char(picture.unwrap_or(char::REPLACEMENT_CHARACTER))
            }
            _ if is_unsafe(character) => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(character),
        })
    }
}
