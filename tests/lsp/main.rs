//! `oaam lsp`, driven as an editor drives it.

#![cfg(feature = "cli")]

mod client;
mod diagnostics;
mod features;
mod neovim;
mod protocol;

use client::Client;
use serde_json::{Value, json};

const LIBRARY: (&str, &str) = (
    "src/geo/shapes.sld",
    "(define-library (geo shapes)
  (import (scheme base))
  (export area twice (rename each for-all))
  (include \"shapes/area.scm\"))",
);

const PART: (&str, &str) = (
    "src/geo/shapes/area.scm",
    "(define (square n) (* n n))
(define (area side) (square side))
(define-syntax twice (syntax-rules () ((_ e) (square e))))
(define (each f items) (for-each f items))",
);

const MAIN: (&str, &str) = (
    "bin/main.scm",
    "(import (scheme base) (scheme read) (geo shapes))
(define (show x) x)
(define (hide x) #f)
(define pick (if (read) show hide))
(define sizes (list (area 2) (twice 3)))
(pick sizes)
(for-all show sizes)",
);

const PROJECT: [(&str, &str); 3] = [LIBRARY, PART, MAIN];

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap_or_else(|| panic!("{list} is no list")).iter()
}

/// Each diagnostic as `line code`, with lines from 0.
fn codes(diagnostics: &Value) -> Vec<String> {
    let brief =
        |it: &Value| format!("{} {}", it["range"]["start"]["line"], it["code"].as_str().unwrap());
    items(diagnostics).map(brief).collect()
}

fn range((line, from): (u32, u32), to: u32) -> Value {
    json!({"start": {"line": line, "character": from}, "end": {"line": line, "character": to}})
}

impl Client {
    /// Waits until the latest diagnostics of a file, open or not, have these `codes`.
    #[track_caller]
    fn await_codes(&mut self, name: &str, expected: &[&str]) {
        let uri = self.uri(name);
        let latest = |it: &Client| {
            it.published.iter().rfind(|it| it["uri"] == uri).map(|it| codes(&it["diagnostics"]))
        };
        while latest(self).is_none_or(|codes| codes != expected) {
            self.await_message(|message| message["params"]["uri"] == uri);
        }
    }

    /// Asks `textDocument/<feature>` about the first character of `needle` in a file on disk.
    #[track_caller]
    fn at(&mut self, feature: &str, name: &str, needle: &str) -> Value {
        let text = std::fs::read_to_string(self.path(name)).unwrap();
        let before = &text[..text.find(needle).unwrap()];
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({"line": before.matches('\n').count(), "character": character});
        let context = json!({"includeDeclaration": true});
        let params = json!({"textDocument": {"uri": self.uri(name)}, "position": position, "context": context});
        self.request(&format!("textDocument/{feature}"), params)
    }
}
