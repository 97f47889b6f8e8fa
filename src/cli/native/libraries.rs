//! The compiled dependencies of an analyzer.

use super::cache::{Cache, EntryKind, digest};
use super::tools::{self, Progress, Toolchain};
use super::{Failure, project};
use std::env::consts::DLL_EXTENSION;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// The library that generated code names.
const ANALYZER_CRATE: &str = "oaam_analyzer";

/// A profile of our own, which nothing in the user's configuration of `release` changes.
const PROFILE: [&str; 12] = [
    "inherits='release'",
    "opt-level=3",
    "codegen-units=16",
    "panic='abort'",
    "lto=false",
    "debug=false",
    "debug-assertions=false",
    "overflow-checks=false",
    "incremental=false",
    // These take no part in solving, and would be half of the binary.
    "package.clap_builder.opt-level='s'",
    "package.oaam-analyzer.opt-level='s'",
    "package.oaam-report.opt-level='s'",
];

/// Gives the folder of the libraries, and compiles them first if the cache lacks them.
pub(super) fn prepare(
    cache: &Cache,
    toolchain: &Toolchain,
    progress: &Progress,
) -> Result<PathBuf, Failure> {
    let key = digest([&project::fingerprint(), toolchain.version(), &PROFILE.concat()]);
    if let Some(libraries) = cache.find(EntryKind::Libraries, &key) {
        return Ok(libraries);
    }
    progress.show("Waiting for another build to compile the dependencies");
    let _turn = cache.lock("cargo")?;
    if let Some(libraries) = cache.find(EntryKind::Libraries, &key) {
        return Ok(libraries);
    }

    // Cargo's work is kept, for the next change to oaam or the rest of an interrupted build.
    // Sources with other names get another folder, since a file that is left over may be a module.
    let names = project::of_libraries().into_iter().map(|(name, _)| name);
    let folder =
        cache.workplace(EntryKind::Cargo, &digest(names.chain([toolchain.version().into()])))?;
    cache.check(write_project(&folder))?;
    let attempt = || compile(&folder, toolchain, progress);
    let target = folder.join("target");
    let resumes = target.exists();
    let files = attempt().or_else(|failure| {
        // What was kept may be what is wrong.
        if resumes && fs::remove_dir_all(&target).is_ok() { attempt() } else { Err(failure) }
    })?;
    let libraries = cache.scratch()?;
    for file in files {
        let name = file.file_name().unwrap_or_default();
        cache.check(fs::copy(&file, libraries.path().join(name)))?;
    }
    cache.put(EntryKind::Libraries, &key, libraries)
}

/// What tells `rustc` to link the libraries in `folder`.
pub(super) fn link_arguments(folder: &Path) -> [OsString; 2] {
    let mut search = OsString::from("-L");
    search.push(folder);
    [search, format!("--extern={ANALYZER_CRATE}").into()]
}

/// Leaves unchanged files alone, so that Cargo does not compile them again.
fn write_project(folder: &Path) -> io::Result<()> {
    for (path, bytes) in project::of_libraries() {
        let path = folder.join(path);
        if !fs::read(&path).is_ok_and(|old| old == *bytes) {
            fs::create_dir_all(path.parent().unwrap_or(folder))?;
            fs::write(path, bytes)?;
        }
    }
    fs::write(folder.join("Cargo.lock"), project::LOCK)
}

/// Runs Cargo, and gives the files of the libraries and of the macros that they name.
fn compile(
    folder: &Path,
    toolchain: &Toolchain,
    progress: &Progress,
) -> Result<Vec<PathBuf>, Failure> {
    let mut cargo = toolchain.cargo(folder);
    cargo.args(["build", "--profile=analyzer", "--message-format=json-render-diagnostics"]);
    cargo.args(["--target", toolchain.host()]);
    cargo.args(PROFILE.map(|setting| format!("--config=profile.analyzer.{setting}")));
    let linked = folder.join("target").join(toolchain.host());
    let mut files = Vec::new();
    let title = "Compiling the dependencies, for this first analyzer only";
    progress.show(title);
    tools::run(&mut cargo, "compile the dependencies of an analyzer", |line| {
        let message: serde_json::Value = serde_json::from_str(line).unwrap_or_default();
        let Some(made) = message["filenames"].as_array() else { return };
        progress.show(&format!("{title}: {}", message["target"]["name"].as_str().unwrap_or("")));
        let made = made.iter().filter_map(|file| file.as_str()).map(PathBuf::from);
        files.extend(made.filter(|file| match file.extension().and_then(|e| e.to_str()) {
            Some("rlib" | "rmeta") => is_inside(file, &linked),
            extension => extension == Some(DLL_EXTENSION),
        }));
    })?;
    Ok(files)
}

fn is_inside(file: &Path, folder: &Path) -> bool {
    matches!((file.canonicalize(), folder.canonicalize()), (Ok(a), Ok(b)) if a.starts_with(&b))
}
