//! The question that one run answers.

use crate::{EntryCall, Error, ErrorKind, Shape};
use oaam_core::{Assumptions, Cell, Program, UnknownEntry};
use std::time::{Duration, Instant};

/// What one run of an [`Analyzer`](crate::Analyzer) assumes, and how long it may take.
///
/// ```
/// use oaam::{EntryCall, Kind, Query, Shape};
///
/// let analyzer = oaam::analyzer!("scheme/pick.scm", entries = ["pick"]);
/// let symbols = Shape::list_of(Kind::Symbol);
/// let report = analyzer.run_with(&Query::new().call(EntryCall::new("pick").arg(symbols)))?;
/// assert_eq!(report.result().kinds(), [Kind::Null, Kind::Symbol]);
/// # Ok::<(), oaam::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Query {
    calls: Vec<EntryCall>,
    read: Option<Shape>,
    timeout: Option<Duration>,
    repeat: u32,
}

impl Query {
    /// A query with no assumptions and no time limit.
    ///
    /// ```
    /// let report = oaam::analyzer!("scheme/fact.scm").run_with(&oaam::Query::new())?;
    /// assert!(report.result().kinds().contains(&oaam::Kind::Number));
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn new() -> Query {
        Query::default()
    }

    /// Adds a call of an entry, made after the top level has run. The calls may happen in any
    /// order and any number of times, and what they return is the report's result.
    ///
    /// ```
    /// use oaam::{Kind, Query};
    ///
    /// let query = Query::new().call("(pick number)".parse()?).call("(pick char)".parse()?);
    /// let report = oaam::analyzer!("scheme/pick.scm", entries = ["pick"]).run_with(&query)?;
    /// assert_eq!(report.result().kinds(), [Kind::Number, Kind::Char]);
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn call(mut self, call: EntryCall) -> Query {
        self.calls.push(call);
        self
    }

    /// Says what `read` returns. The shape must describe data or the end of file.
    ///
    /// ```
    /// use oaam::{Kind, Loader, Query};
    ///
    /// let analyzer = Loader::new().text("echo.scm", "(read)").load()?;
    /// let report = analyzer.run_with(&Query::new().read(Kind::String))?;
    /// assert_eq!(report.result().kinds(), [Kind::String]);
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn read(mut self, shape: impl Into<Shape>) -> Query {
        self.read = Some(shape.into());
        self
    }

    /// Limits the time spent solving. Past it the run fails, and gives no partial report.
    ///
    /// ```
    /// let query = oaam::Query::new().timeout(std::time::Duration::ZERO);
    /// let error = oaam::analyzer!("scheme/fact.scm").run_with(&query).unwrap_err();
    /// assert_eq!(error.kind(), oaam::ErrorKind::TimedOut);
    /// ```
    pub fn timeout(mut self, limit: Duration) -> Query {
        self.timeout = Some(limit);
        self
    }

    /// Solves this many times, and at least once, so that the reported time is a median.
    ///
    /// ```
    /// let report = oaam::analyzer!("scheme/fact.scm").run_with(&oaam::Query::new().repeat(9))?;
    /// assert!(report.to_json().contains("solve_ns"));
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn repeat(mut self, times: u32) -> Query {
        self.repeat = times;
        self
    }

    /// The entries that it calls.
    #[doc(hidden)]
    pub fn entries(&self) -> impl Iterator<Item = &str> {
        self.calls.iter().map(EntryCall::entry)
    }

    pub(crate) fn assumes_nothing(&self) -> bool {
        self.calls.is_empty() && self.read.is_none()
    }

    pub(crate) fn runs(&self) -> u32 {
        self.repeat.max(1)
    }

    /// When a run that starts now has to end.
    pub(crate) fn deadline(&self) -> Option<Instant> {
        Instant::now().checked_add(self.timeout?)
    }

    /// The assumptions, as an engine takes them.
    #[doc(hidden)]
    pub fn seeds(&self, program: &Program) -> Result<Vec<Cell>, Error> {
        let assumptions = Assumptions {
            calls: self.calls.iter().map(EntryCall::to_core).collect::<Result<_, _>>()?,
            read: self.read.as_ref().map(Shape::to_core_datum).transpose()?,
        };
        assumptions.seeds(program).map_err(|UnknownEntry(name)| unknown_entry(&name, program))
    }
}

fn unknown_entry(name: &str, program: &Program) -> Error {
    let entries: Vec<String> = program.entries().map(|entry| format!("`{entry}`")).collect();
    let valid = if entries.is_empty() {
        "this analyzer has none: name them when it is made, with `--entry` or `entries`".to_owned()
    } else {
        format!("the entries are {}", entries.join(", "))
    };
    Error::new(ErrorKind::UnknownEntry, format_args!("`{name}` is not an entry; {valid}"))
}
