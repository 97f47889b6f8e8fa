//! `oaam build --crate`.
//!
//! The folder gets a record of what was written into it. By that a later run knows the folder as
//! its own, and tells the files that it may replace from those that the user has changed.

use super::{cannot_write, folder_of, is_input, replace};
use crate::cli::Failure;
use crate::cli::native::{self, digest, project};
use oaam_core::Program;
use std::collections::HashSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

/// Has a line for each generated file: its digest and its path.
const RECORD: &str = ".oaam-generated";
const EDITED: &str = "it has been edited; move it away first";

/// Writes the Cargo project of `program`'s analyzer into `folder`.
pub(super) fn write(folder: &Path, program: &Program, inputs: &[PathBuf]) -> Result<(), Failure> {
    let old_record = record_of(folder)?;
    let recorded: HashSet<&str> = old_record.lines().collect();
    let files = project::of_analyzer(&package_name(folder), program);

    let mut record = String::new();
    let mut changed = Vec::new();
    for (name, bytes) in &files {
        let (path, line) = (folder.join(name), record_line(name, bytes));
        match fs::read(&path) {
            Ok(present) if present == **bytes || recorded.contains(line.as_str()) => {}
            Ok(_) if is_input(&path, inputs) => {
                return Err(cannot_write(&path, "it is an input of the program"));
            }
            Ok(present) if !recorded.contains(record_line(name, &present).as_str()) => {
                return Err(cannot_write(&path, EDITED));
            }
            _ => changed.push((path, bytes)),
        }
        record.extend([&line, "\n"]);
    }

    let outdated = outdated(folder, &old_record, &files)?;
    let has_new_manifest = changed.iter().any(|(path, _)| path.ends_with("Cargo.toml"));

    // The record comes first, so that an interrupted run leaves a folder that the next accepts.
    write_file(&folder.join(RECORD), old_record.as_bytes())?;
    changed.into_iter().try_for_each(|(path, bytes)| write_file(&path, bytes))?;
    for path in outdated {
        fs::remove_file(&path).map_err(|error| cannot_write(&path, error))?;
    }
    write_file(&folder.join(RECORD), record.as_bytes())?;
    let has_lock = folder.join("Cargo.lock").exists();
    if !has_lock {
        write_file(&folder.join("Cargo.lock"), project::LOCK.as_bytes())?;
    }
    if !has_lock || has_new_manifest {
        native::settle_lock_file(folder);
    }
    Ok(())
}

/// The files that an earlier version of oaam wrote, and that are not among `files`. They have to
/// go, since Rust refuses a module that is in both `a.rs` and `a/mod.rs`.
fn outdated(folder: &Path, record: &str, files: &[project::File]) -> Result<Vec<PathBuf>, Failure> {
    let mut outdated = Vec::new();
    for line in record.lines() {
        let Some((_, name)) = line.split_once(' ') else { continue };
        let is_inside = Path::new(name).components().all(|it| matches!(it, Component::Normal(_)));
        if !is_inside || files.iter().any(|(current, _)| current == name) {
            continue;
        }
        let path = folder.join(name);
        match fs::read(&path) {
            Ok(present) if record_line(name, &present) == line => outdated.push(path),
            Ok(_) => return Err(cannot_write(&path, EDITED)),
            Err(_) => {}
        }
    }
    Ok(outdated)
}

/// The record of a folder that may be written into; empty for a new one.
fn record_of(folder: &Path) -> Result<String, Failure> {
    if !folder.exists() {
        return Ok(String::new());
    }
    let mut entries = fs::read_dir(folder).map_err(|error| cannot_write(folder, error))?;
    if entries.next().is_none() {
        return Ok(String::new());
    }
    fs::read_to_string(folder.join(RECORD)).map_err(|_| {
        cannot_write(folder, "the folder is not empty, and `oaam build --crate` did not make it")
    })
}

fn record_line(name: &str, bytes: &[u8]) -> String {
    format!("{} {name}", digest([bytes]))
}

fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let written = fs::create_dir_all(folder_of(path)).and_then(|()| replace(path, bytes, 0o666));
    written.map_err(|error| cannot_write(path, error))
}

/// The folder's name, as far as Cargo accepts it as that of a package and its binary.
fn package_name(folder: &Path) -> String {
    let folder = std::path::absolute(folder).unwrap_or_default();
    let name = folder.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let words = name.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    let is_reserved = ["build", "deps", "examples", "incremental"].contains(&name.as_str());
    if is_reserved || name.starts_with("oaam") || !name.starts_with(char::is_alphabetic) {
        return "analyzer".to_owned();
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A folder as an earlier version left it, with a module that has since become a folder.
    fn earlier_folder() -> (tempfile::TempDir, PathBuf) {
        let (folder, name) = (tempfile::tempdir().unwrap(), "oaam/oaam-plan/src/universe.rs");
        let path = folder.path().join(name);
        assert!(write_file(&path, b"old").is_ok());
        fs::write(folder.path().join(RECORD), record_line(name, b"old") + "\n").unwrap();
        (folder, path)
    }

    #[test]
    fn an_outdated_file_is_removed_unless_it_has_been_edited() {
        let program = oaam_syntax::load_text("1").unwrap();
        let (folder, path) = earlier_folder();
        assert!(write(folder.path(), &program, &[]).is_ok());
        assert!(!path.exists() && path.with_extension("").join("mod.rs").exists());

        let (folder, path) = earlier_folder();
        fs::write(&path, "edited").unwrap();
        assert!(write(folder.path(), &program, &[]).is_err_and(|it| it.message().contains(EDITED)));
        assert_eq!(fs::read_to_string(path).unwrap(), "edited");
        assert!(!folder.path().join("Cargo.toml").exists());
    }
}
