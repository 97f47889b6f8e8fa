//! What [`load`](crate::load) takes and gives.

use crate::{Dialect, Error, FileSystem, Names, Readings};
use oaam_core::{FileId, Program};
use std::path::PathBuf;
use std::sync::Arc;

/// One file of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// A file to read.
    File(PathBuf),
    /// Contents that are already at hand.
    Text {
        /// What reports call it. Files that it includes are looked for as if this were its path.
        name: String,
        /// The contents, in any encoding that a file may have.
        bytes: Vec<u8>,
    },
}

/// How a program is loaded.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The top-level procedures that are called from outside.
    pub entries: Vec<String>,
    /// More entries, as far as the program defines them itself.
    pub optional_entries: Vec<String>,
    /// Whether every file is read as if it began with `#!fold-case`.
    pub fold_case: bool,
    /// The files that declare what the program's host provides.
    pub declarations: Vec<Input>,
    /// Folders in which libraries and included files are looked for.
    pub search_paths: Vec<PathBuf>,
    /// Relative paths are opened from here, and keep their relative names.
    pub base: Option<PathBuf>,
    /// Which Scheme the program is in, if that is not to be detected.
    pub dialect: Option<&'static Dialect>,
    /// Where files come from, if not from the disk.
    pub file_system: Option<Arc<dyn FileSystem>>,
    /// Where imported files are kept once they have been read, if other loads may want them.
    pub readings: Option<Arc<Readings>>,
    /// Whether the program is loaded to find its mistakes rather than its values. The templates of
    /// macros are then looked at too, and any unknown operator is suspected of being a macro that
    /// assigns its operands.
    pub for_check: bool,
    /// Whether the procedures of imported libraries that nothing refers to are left out, and,
    /// if the inputs are only libraries, the distant ones are taken as unknown code.
    pub prunes_imports: bool,
    /// Whether to fill in [`Loaded::names`].
    pub records_names: bool,
}

/// A loaded program.
#[derive(Clone, Debug)]
pub struct Loaded {
    /// The core program.
    pub program: Program,
    /// Every file that was read, by the path that opened it.
    pub files: Vec<PathBuf>,
    /// The paths at which a file was looked for in vain. One that appears changes the program.
    pub absent: Vec<PathBuf>,
    /// The sources that only an import brought in, as opposed to the inputs and their parts.
    pub imported: Vec<FileId>,
    /// Where its names lead, if that was asked for.
    pub names: Names,
}

/// What [`load_leniently`](crate::load_leniently) gives: at least one of the two.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The program, unless an error left too little of it.
    pub loaded: Option<Loaded>,
    /// The errors.
    pub error: Option<Error>,
}
