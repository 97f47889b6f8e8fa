//! Reading one datum, as a running program does, or a whole source file.

use crate::datum::Data;
use crate::lexer::Lexer;
use crate::notation::Notation;
use crate::parser::{Forms, Parser};
use oaam_core::{Constant, ConstantId, FileId};
use std::fmt;

/// What [`read`] found.
#[derive(Clone, Debug, PartialEq)]
pub struct Read {
    /// The parts of the datum. Their ids are positions here; they may be shared or cyclic.
    pub constants: Vec<Constant>,
    /// The datum; `None` if only white space and comments were left.
    pub datum: Option<ConstantId>,
    /// The offset of the first byte that was not consumed.
    pub end: usize,
    /// Whether case is folded from there on: `#!fold-case` and `#!no-fold-case` change it.
    pub fold_case: bool,
}

/// Why [`read`] failed, with a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReadError {
    /// The text ends inside a datum or comment, so more text might complete it.
    Incomplete(String),
    /// The text is not a datum.
    Malformed(String),
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ReadError::Incomplete(message) | ReadError::Malformed(message)) = self;
        f.write_str(message)
    }
}

impl std::error::Error for ReadError {}

/// Reads one datum from `text`, starting at byte `offset`, as Scheme's `read` does. `#:name`
/// is a keyword.
///
/// The end of the text ends a symbol or a number, so pass whole lines of a stream.
///
/// # Panics
/// If `offset` is not at a character of `text` or at its end.
pub fn read(text: &str, offset: usize, fold_case: bool) -> Result<Read, ReadError> {
    let mut data = Data::default();
    let mut lexer = Lexer::new(&text[offset..], FileId(0), Notation::HASH_KEYWORDS);
    lexer.fold_case = fold_case;
    let mut parser = Parser::new(lexer, &mut data);
    let datum = parser.datum().map_err(|fault| match parser.lexer.ran_out {
        true => ReadError::Incomplete(fault.message),
        false => ReadError::Malformed(fault.message),
    })?;
    let (end, fold_case) = (offset + parser.lexer.offset, parser.lexer.fold_case);
    let mut constants = Vec::new();
    let datum = datum.map(|datum| data.quote(datum, &mut constants)).transpose();
    let datum = datum.map_err(|_| ReadError::Malformed("unknown `#` notation".into()))?;
    Ok(Read { constants, datum, end, fold_case })
}

/// Every top-level datum of a source file. Reading goes on after a fault.
pub fn read_file(text: &str, file: FileId, notation: Notation, data: &mut Data) -> Forms {
    let mut lexer = Lexer::new(text, file, notation);
    match lexer.skip_header() {
        Ok(()) => Parser::new(lexer, data).all(),
        Err(fault) => Forms { faults: vec![fault], ..Forms::default() },
    }
}
