//! The interface for build scripts.

use crate::watch::Inputs;
use crate::{Error, module};
use oaam_core::Program;
use oaam_syntax::{Dialect, Input, Options};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Generates the analyzer of one program. Relative paths start at the crate's `Cargo.toml`.
///
/// The generated file has one item, `pub const fn analyzer() -> oaam::Analyzer`.
///
/// ```
/// # let out = tempfile::tempdir().unwrap();
/// let generated = oaam_codegen::Build::new()
///     .file("scheme/fact.scm")
///     .entry("fact")
/// #   .out_dir(out.path())
///     .generate("fact.rs")?;
/// assert!(std::fs::read_to_string(generated).unwrap().contains("pub const fn analyzer()"));
/// # Ok::<(), oaam_codegen::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Build {
    files: Vec<PathBuf>,
    entries: Vec<String>,
    search_paths: Vec<PathBuf>,
    declarations: Vec<PathBuf>,
    dialect: Option<String>,
    fold_case: bool,
    /// `None` leaves it to the user of the program: a check splits, and an analyzer does not.
    pub(crate) split: Option<bool>,
    crate_name: Option<String>,
    out_dir: Option<PathBuf>,
}

impl Build {
    /// A build with no files yet.
    ///
    /// ```
    /// assert!(oaam_codegen::Build::new().generate("nothing.rs").is_err());
    /// ```
    pub fn new() -> Build {
        Build::default()
    }

    /// Adds a file. Several files are one program, in order.
    ///
    /// ```
    /// let build = oaam_codegen::Build::new().file("scheme/prelude.scm").file("scheme/main.scm");
    /// ```
    pub fn file(mut self, path: impl AsRef<Path>) -> Build {
        self.files.push(path.as_ref().to_owned());
        self
    }

    /// Names a procedure that is called from outside the program.
    ///
    /// ```
    /// let build = oaam_codegen::Build::new().file("scheme/fact.scm").entry("fiction");
    /// assert!(build.generate("fact.rs").unwrap_err().to_string().contains("fiction"));
    /// ```
    pub fn entry(mut self, name: impl Into<String>) -> Build {
        self.entries.push(name.into());
        self
    }

    /// Adds a folder in which to look for libraries.
    ///
    /// ```
    /// let build = oaam_codegen::Build::new().file("scheme/main.scm").search_path("scheme/lib");
    /// ```
    pub fn search_path(mut self, folder: impl AsRef<Path>) -> Build {
        self.search_paths.push(folder.as_ref().to_owned());
        self
    }

    /// Says which Scheme the program is in: `r7rs`, `r6rs`, `chez`, `guile`, `chicken` or `mit`.
    /// Without this it is detected.
    ///
    /// ```
    /// let build = oaam_codegen::Build::new().file("scheme/fact.scm").dialect("gile");
    /// assert!(build.generate("fact.rs").unwrap_err().to_string().contains("guile"));
    /// ```
    pub fn dialect(mut self, name: impl Into<String>) -> Build {
        self.dialect = Some(name.into());
        self
    }

    /// Adds a file that declares what the program's host provides.
    ///
    /// ```
    /// let build = oaam_codegen::Build::new().file("scheme/fact.scm").declarations("game.declared");
    /// assert!(build.generate("fact.rs").unwrap_err().to_string().contains("game.declared"));
    /// ```
    pub fn declarations(mut self, path: impl AsRef<Path>) -> Build {
        self.declarations.push(path.as_ref().to_owned());
        self
    }

    /// Reads names without regard to case, as old programs expect.
    ///
    /// ```
    /// let build = oaam_codegen::Build::new().file("scheme/OLD.SCM").fold_case(true);
    /// ```
    pub fn fold_case(mut self, fold_case: bool) -> Build {
        self.fold_case = fold_case;
        self
    }

    /// Analyzes the uses of a procedure apart, by copying it for each.
    ///
    /// ```
    /// let build = oaam_codegen::Build::new().file("scheme/fact.scm").split(true);
    /// ```
    pub fn split(mut self, split: bool) -> Build {
        self.split = Some(split);
        self
    }

    /// Gives the name of the crate's `oaam` dependency, if it is renamed.
    ///
    /// ```
    /// # let out = tempfile::tempdir().unwrap();
    /// let build = oaam_codegen::Build::new().file("scheme/fact.scm").crate_name("flow");
    /// # let build = build.out_dir(out.path());
    /// let generated = std::fs::read_to_string(build.generate("fact.rs")?).unwrap();
    /// assert!(generated.contains("::flow::Analyzer"));
    /// # Ok::<(), oaam_codegen::Error>(())
    /// ```
    pub fn crate_name(mut self, name: impl Into<String>) -> Build {
        self.crate_name = Some(name.into().replace('-', "_"));
        self
    }

    /// Writes into this folder, and not into Cargo's `OUT_DIR`.
    ///
    /// ```
    /// let folder = tempfile::tempdir().unwrap();
    /// let build = oaam_codegen::Build::new().file("scheme/fact.scm").out_dir(folder.path());
    /// assert_eq!(build.generate("fact.rs")?, folder.path().join("fact.rs"));
    /// # Ok::<(), oaam_codegen::Error>(())
    /// ```
    pub fn out_dir(mut self, folder: impl AsRef<Path>) -> Build {
        self.out_dir = Some(folder.as_ref().to_owned());
        self
    }

    /// Writes the analyzer to the file `name` in `OUT_DIR`, and gives its path. Tells Cargo to run
    /// the build script again when any file that was read changes, or one appears where it
    /// looked in vain.
    ///
    /// # Errors
    ///
    /// If the program cannot be read or is malformed, or the file cannot be written.
    ///
    /// ```
    /// # let out = tempfile::tempdir().unwrap();
    /// let build = oaam_codegen::Build::new().file("scheme/fact.scm");
    /// # let build = build.out_dir(out.path());
    /// assert!(build.generate("fact.rs")?.ends_with("fact.rs"));
    /// # Ok::<(), oaam_codegen::Error>(())
    /// ```
    pub fn generate(&self, name: impl AsRef<Path>) -> Result<PathBuf, Error> {
        let (program, files) = self.load();
        let out_dir = env::var_os("OUT_DIR").map(PathBuf::from);
        for path in files.watched(out_dir.as_deref()) {
            println!("cargo::rerun-if-changed={}", path.display());
        }
        let program = program?;
        let folder = match (&self.out_dir, out_dir) {
            (Some(folder), _) => base().join(folder),
            (None, Some(folder)) => folder,
            (None, None) => return Err(Error::new("OUT_DIR is not set; name one with `out_dir`")),
        };
        let path = folder.join(name);
        let code = module::formatted(
            &program,
            &module::crate_path(self.crate_name.as_deref().unwrap_or("oaam"))?,
        );
        match write(&path, &code, &files.read) {
            Ok(()) => Ok(path),
            Err(error) => Err(Error::new(format_args!("cannot write {}: {error}", path.display()))),
        }
    }

    /// Like [`Build::read`], with the program as an analyzer is to have it.
    pub(crate) fn load(&self) -> (Result<Program, Error>, Inputs) {
        let (mut program, files) = self.read();
        program.iter_mut().filter(|_| self.split == Some(true)).for_each(Program::split);
        (program, files)
    }

    /// The program, and the paths that it depends on, even if it is faulty.
    pub(crate) fn read(&self) -> (Result<Program, Error>, Inputs) {
        if self.files.is_empty() {
            return (Err(Error::new("no Scheme file is named")), Inputs::default());
        }
        let dialect = match self.dialect.as_deref().map(Dialect::parse).transpose() {
            Ok(dialect) => dialect,
            Err(message) => return (Err(Error::new(message)), Inputs::default()),
        };
        let base = base();
        let inputs: Vec<Input> = self.files.iter().cloned().map(Input::File).collect();
        let options = Options {
            entries: self.entries.clone(),
            dialect,
            declarations: self.declarations.iter().cloned().map(Input::File).collect(),
            fold_case: self.fold_case,
            search_paths: self.search_paths.clone(),
            base: Some(base.clone()),
            ..Options::default()
        };
        let (program, read, absent) = match oaam_syntax::load(&inputs, &options) {
            Ok(loaded) => (Ok(loaded.program), loaded.files, loaded.absent),
            Err(error) => {
                (Err(Error::new(&error)), error.files().to_vec(), error.absent().to_vec())
            }
        };
        let absolute = |paths: Vec<PathBuf>| paths.iter().map(|path| base.join(path)).collect();
        (program, Inputs { read: absolute(read), absent: absolute(absent) })
    }
}

/// The folder of the crate that is being built.
fn base() -> PathBuf {
    let folder = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    folder.or_else(|| env::current_dir().ok()).unwrap_or_default()
}

fn write(path: &Path, code: &str, inputs: &[PathBuf]) -> std::io::Result<()> {
    if let Ok(target) = path.canonicalize()
        && inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target))
    {
        return Err(std::io::Error::other("it is an input of the program"));
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, code)
}
