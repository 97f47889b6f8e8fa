//! The lines before a program: a script's `#!` line, and `#lang`.

use crate::fault::{ReadFault, quote};
use crate::lexer::Lexer;
use crate::notation::Notation;

impl<'a> Lexer<'a> {
    pub fn skip_header(&mut self) -> Result<(), ReadFault> {
        let is_comment = self.notation.has(Notation::BANG_COMMENTS) && self.rest().contains("!#");
        if !is_comment && (self.rest().starts_with("#!/") || self.rest().starts_with("#! ")) {
            self.offset += script_header(self.rest());
        }
        self.skip_atmosphere()?;
        if !self.rest().starts_with("#lang ") && !self.rest().starts_with("#lang\t") {
            return Ok(());
        }
        let start = self.offset;
        self.offset += "#lang".len();
        let mut language = self.language_word();
        if language == "planet" {
            language = self.language_word();
        }
        match language {
            "r5rs" => self.fold_case = true,
            "r7rs" | "sicp" | "neil/sicp" => {}
            _ => {
                let message = format!("the language {} is not supported", quote(language));
                return Err(self.fault(start, message).help(
                    "the languages are `#lang r5rs`, `#lang r7rs` and `#lang sicp`; \
                         a file without a `#lang` line is read as R7RS",
                ));
            }
        }
        Ok(())
    }

    fn language_word(&mut self) -> &'a str {
        self.take_while(|c| c == ' ' || c == '\t');
        self.take_while(|c| !c.is_whitespace() && c != ';' && c != '(')
    }
}

/// The length of the first line, or of the block that Guile's scripts end with `!#`.
fn script_header(text: &str) -> usize {
    const LONGEST_BLOCK: usize = 50;
    let mut end = 0;
    for line in text.split_inclusive('\n').take(LONGEST_BLOCK) {
        end += line.len();
        if line.trim() == "!#" {
            return end;
        }
        if line.starts_with('(') {
            break;
        }
    }
    text.find('\n').unwrap_or(text.len())
}
