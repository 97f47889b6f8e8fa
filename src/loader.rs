//! Interpreted analyzers of programs that are not known until run time.

use crate::{Analyzer, Error, ErrorKind};
use oaam_syntax::{Dialect, Input};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Makes an interpreted [`Analyzer`] at run time, from files, text or [`lexpr`] values. Several of
/// those are one program, in order. Relative paths start at the current folder.
///
/// ```
/// let analyzer = oaam::Loader::new().file("scheme/fact.scm").load()?;
/// assert!(analyzer.run().to_string().contains("fact : number -> number"));
/// # Ok::<(), oaam::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Loader {
    parts: Vec<Part>,
    entries: Vec<String>,
    search_paths: Vec<PathBuf>,
    declarations: Vec<Input>,
    dialect: Option<String>,
    fold_case: bool,
    split: bool,
}

#[derive(Clone, Debug)]
enum Part {
    File(PathBuf),
    Text { name: String, text: String },
    Faulty(Error),
}

impl Loader {
    /// A loader of the empty program.
    ///
    /// ```
    /// assert_eq!(oaam::Loader::new().load()?.entries().count(), 0);
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn new() -> Loader {
        Loader::default()
    }

    /// Adds a file.
    ///
    /// ```
    /// let loader = oaam::Loader::new().file("scheme/fact.scm").file("scheme/pick.scm");
    /// assert!(loader.load().is_ok());
    /// ```
    pub fn file(mut self, path: impl AsRef<Path>) -> Loader {
        self.parts.push(Part::File(path.as_ref().to_owned()));
        self
    }

    /// Adds source text, which reports and errors call `name`.
    ///
    /// ```
    /// let report = oaam::Loader::new().text("sum.scm", "(+ 1 2)").load()?.run();
    /// assert_eq!(report.result().kinds(), [oaam::Kind::Number]);
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn text(mut self, name: impl Into<String>, text: impl Into<String>) -> Loader {
        self.parts.push(Part::Text { name: name.into(), text: text.into() });
        self
    }

    /// Adds one top-level form; several go in a `begin`. Places in it are those of the form
    /// written on one line, in a file called `name`.
    ///
    /// ```
    /// let form = oaam::lexpr::from_str("(begin (define (id x) x) (id #t))").unwrap();
    /// let report = oaam::Loader::new().value("id", &form).load()?.run();
    /// assert_eq!(report.result().kinds(), [oaam::Kind::True]);
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn value(mut self, name: impl Into<String>, form: &lexpr::Value) -> Loader {
        let name = name.into();
        self.parts.push(match crate::datum::write(form) {
            Ok(text) => Part::Text { name, text },
            Err(problem) => Part::Faulty(faulty(format_args!("{name}: {problem}"))),
        });
        self
    }

    /// Names a procedure that is called from outside the program.
    ///
    /// ```
    /// let analyzer = oaam::Loader::new().file("scheme/pick.scm").entry("pick").load()?;
    /// assert!(analyzer.entries().eq(["pick"]));
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn entry(mut self, name: impl Into<String>) -> Loader {
        self.entries.push(name.into());
        self
    }

    /// Adds a folder in which to look for libraries.
    ///
    /// ```
    /// let folder = tempfile::tempdir().unwrap();
    /// let library = "(define-library (answer) (import (scheme base)) (export it) (begin (define it 42)))";
    /// std::fs::write(folder.path().join("answer.sld"), library).unwrap();
    ///
    /// let loader = oaam::Loader::new().text("main.scm", "(import (answer)) it");
    /// let report = loader.search_path(folder.path()).load()?.run();
    /// assert_eq!(report.result().kinds(), [oaam::Kind::Number]);
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn search_path(mut self, folder: impl AsRef<Path>) -> Loader {
        self.search_paths.push(folder.as_ref().to_owned());
        self
    }

    /// Says which Scheme the program is in: `r7rs`, `r6rs`, `chez`, `guile`, `chicken` or `mit`.
    /// Without this it is detected. Any other name makes [`load`](Loader::load) fail.
    ///
    /// ```
    /// let loader = oaam::Loader::new().text("key.scm", "name:").dialect("chicken");
    /// assert_eq!(loader.load()?.run().result().kinds(), [oaam::Kind::Keyword]);
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn dialect(mut self, name: impl Into<String>) -> Loader {
        self.dialect = Some(name.into());
        self
    }

    /// Adds a file that declares what the program's host provides.
    ///
    /// ```
    /// let loader = oaam::Loader::new().file("scheme/fact.scm").declarations("missing.declared");
    /// assert!(loader.load().unwrap_err().to_string().contains("missing.declared"));
    /// ```
    pub fn declarations(mut self, path: impl AsRef<Path>) -> Loader {
        self.declarations.push(Input::File(path.as_ref().to_owned()));
        self
    }

    /// Adds the text of such a file, which errors call `name`.
    ///
    /// ```
    /// let loader = oaam::Loader::new().declarations_text("host", "(declare (player-name) string)");
    /// let report = loader.text("script.scm", "(player-name)").load()?.run();
    /// assert_eq!(report.result().kinds(), [oaam::Kind::String]);
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn declarations_text(mut self, name: impl Into<String>, text: impl Into<String>) -> Loader {
        self.declarations.push(Input::Text { name: name.into(), bytes: text.into().into_bytes() });
        self
    }

    /// Reads names without regard to case, as old programs expect.
    ///
    /// ```
    /// let analyzer = oaam::Loader::new().text("old.scm", "(CAR '(1))").fold_case(true).load()?;
    /// assert_eq!(analyzer.run().result().kinds(), [oaam::Kind::Number]);
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn fold_case(mut self, fold_case: bool) -> Loader {
        self.fold_case = fold_case;
        self
    }

    /// Analyzes the uses of a procedure apart, by copying it for each.
    ///
    /// ```
    /// let loader = oaam::Loader::new().text("id.scm", "(define (id x) x) (id 1) (id #t)");
    /// assert_eq!(loader.split(true).load()?.run().result().kinds(), [oaam::Kind::True]);
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn split(mut self, split: bool) -> Loader {
        self.split = split;
        self
    }

    /// Reads and expands the program.
    ///
    /// # Errors
    ///
    /// If a file cannot be read, the program is malformed, or it does not define an entry.
    ///
    /// ```
    /// let error = oaam::Loader::new().text("if.scm", "\n(if)").load().unwrap_err();
    /// assert!(error.to_string().contains("if.scm:2:1"));
    /// ```
    pub fn load(&self) -> Result<Analyzer, Error> {
        let inputs = self.parts.iter().cloned().map(|part| match part {
            Part::File(path) => Ok(Input::File(path)),
            Part::Text { name, text } => Ok(Input::Text { name, bytes: text.into_bytes() }),
            Part::Faulty(error) => Err(error),
        });
        let options = oaam_syntax::Options {
            entries: self.entries.clone(),
            dialect: self.dialect.as_deref().map(Dialect::parse).transpose().map_err(faulty)?,
            declarations: self.declarations.clone(),
            fold_case: self.fold_case,
            search_paths: self.search_paths.clone(),
            ..Default::default()
        };
        let inputs = inputs.collect::<Result<Vec<_>, _>>()?;
        let mut program = oaam_syntax::load(&inputs, &options).map_err(faulty)?.program;
        if self.split {
            program.split();
        }
        Ok(Analyzer::interpreted(Arc::new(program)))
    }
}

fn faulty(message: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Program, message)
}
