//! Compiles standalone analyzers.
//!
//! `oaam` carries the sources of the crates that an analyzer links ([`project`]). Cargo compiles
//! those once into the user's [`cache`] ([`libraries`]). Each analyzer is then one run of `rustc`
//! in a folder of its own, so that builds do not wait for each other.

mod cache;
mod libraries;
pub(super) mod project;
mod tools;

use super::Failure;
use cache::{Cache, EntryKind};
use oaam_core::Program;
use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use tempfile::TempDir;
use tools::{Progress, Toolchain};

pub(super) use cache::digest;
pub(super) use tools::settle_lock_file;

/// The file of a cached analyzer that holds [`Built::build_time`], in nanoseconds.
const BUILD_TIME: &str = "build-ns";

/// A standalone analyzer in the cache.
pub(crate) struct Built {
    /// The binary.
    pub(crate) path: PathBuf,
    /// How long it took to generate and compile, whenever that was, without its dependencies.
    pub(crate) build_time: Duration,
    /// Keeps the binary from being pruned.
    _cache: Cache,
}

/// The standalone analyzer of `program`, which is compiled unless the cache has it.
pub(crate) fn cached(program: &Program) -> Result<Built, Failure> {
    let started = Instant::now();
    let source = project::analyzer_source(program);
    let generation_time = started.elapsed();
    // The source holds the text of every input, the entries and all that the generator decided.
    let settings = project::RUSTC_SETTINGS.concat();
    let key = digest([&project::fingerprint(), &settings, &source]);
    let cache = Cache::open()?;
    let folder = match cache.find(EntryKind::Analyzers, &key) {
        Some(folder) => folder,
        None => {
            let (folder, compile_time) = compile(&cache, &source)?;
            let nanoseconds = (generation_time + compile_time).as_nanos().to_string();
            cache.check(fs::write(folder.path().join(BUILD_TIME), nanoseconds))?;
            cache.put(EntryKind::Analyzers, &key, folder)?
        }
    };
    let nanoseconds = cache.check(fs::read_to_string(folder.join(BUILD_TIME)))?;
    let nanoseconds = cache.check(nanoseconds.parse().map_err(std::io::Error::other))?;
    Ok(Built {
        path: binary_in(&folder),
        build_time: Duration::from_nanos(nanoseconds),
        _cache: cache,
    })
}

/// Compiles the standalone analyzer of `program` afresh, and gives its bytes.
pub(super) fn build(program: &Program) -> Result<Vec<u8>, Failure> {
    let cache = Cache::open()?;
    let (folder, _) = compile(&cache, &project::analyzer_source(program))?;
    cache.check(fs::read(binary_in(folder.path())))
}

/// Gives a folder that holds just the binary, and the time that `rustc` took.
fn compile(cache: &Cache, analyzer_source: &str) -> Result<(TempDir, Duration), Failure> {
    let toolchain = Toolchain::find(cache.root())?;
    let progress = Progress::start();
    let libraries = libraries::prepare(cache, &toolchain, &progress)?;

    progress.show("Compiling the analyzer");
    let started = Instant::now();
    let (sources, output) = (cache.scratch()?, cache.scratch()?);
    cache.check(fs::write(sources.path().join("main.rs"), project::MAIN))?;
    cache.check(fs::write(sources.path().join("analyzer.rs"), analyzer_source))?;
    let mut rustc = toolchain.rustc(sources.path());
    rustc.args(["main.rs", "--crate-name=analyzer", "--edition=2024", "--cap-lints=allow"]);
    rustc.args(project::RUSTC_SETTINGS).args(libraries::link_arguments(&libraries));
    rustc.args(["--error-format=short", "-o"]).arg(binary_in(output.path()));
    tools::run(&mut rustc, "compile the analyzer", |_| {})?;
    Ok((output, started.elapsed()))
}

fn binary_in(folder: &Path) -> PathBuf {
    folder.join(format!("analyzer{EXE_SUFFIX}"))
}
