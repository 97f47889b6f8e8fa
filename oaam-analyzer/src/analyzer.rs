//! One program, ready to be solved any number of times.

use crate::{Error, Query};
use oaam_core::{Program, unpack};
use oaam_plan::runtime::Run;
use oaam_plan::{Solved, Solver};
use oaam_report::{Report, Tables};
use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// The flow analyzer of one program. `analyzer!` and build scripts make native ones, and `Loader`
/// makes interpreted ones; both give the same answers.
///
/// Each run starts from an empty store, so runs are independent, and threads may share an analyzer.
///
/// ```
/// use oaam::{Kind, Query};
///
/// static PICK: oaam::Analyzer = oaam::analyzer!("scheme/pick.scm", entries = ["pick"]);
///
/// let query = Query::new().call("(pick number)".parse()?);
/// let report = std::thread::spawn(move || PICK.run_with(&query)).join().unwrap()?;
/// assert_eq!(report.result().kinds(), [Kind::Number]);
/// # Ok::<(), oaam::Error>(())
/// ```
pub struct Analyzer(Engine);

enum Engine {
    Native(fn() -> &'static Generated),
    Interpreted(Box<Prepared>),
}

/// What generated code defines as a `static`. It is set up at its first use, once for all the
/// analyzers that are made of it.
#[derive(Debug)]
pub struct Generated {
    blocks: fn(&mut Run<'_>, u32, u32),
    /// The images of the plan and of the reports' tables.
    image: &'static [u8],
    prepared: OnceLock<Prepared>,
}

impl Generated {
    /// An analyzer with the code `blocks`.
    pub const fn new(blocks: fn(&mut Run<'_>, u32, u32), image: &'static [u8]) -> Generated {
        Generated { blocks, image, prepared: OnceLock::new() }
    }

    fn prepared(&self) -> &Prepared {
        self.prepared.get_or_init(|| {
            let (plan, tables) = unpack(self.image);
            Prepared::new(Solver::native(plan, self.blocks), Some(tables))
        })
    }
}

/// All that is kept from one run to the next. It follows from the program's text alone.
#[derive(Debug)]
struct Prepared {
    solver: Solver,
    tables: Arc<Tables>,
}

impl Prepared {
    fn new(solver: Solver, image: Option<&'static [u8]>) -> Prepared {
        let tables = Tables::new(solver.packed_program().clone(), solver.index().clone(), image);
        Prepared { solver, tables: Arc::new(tables) }
    }
}

impl Analyzer {
    #[doc(hidden)]
    pub const fn native(generated: fn() -> &'static Generated) -> Analyzer {
        Analyzer(Engine::Native(generated))
    }

    #[doc(hidden)]
    pub fn interpreted(program: Arc<Program>) -> Analyzer {
        Analyzer(Engine::Interpreted(Box::new(Prepared::new(Solver::interpreted(program), None))))
    }

    /// For a caller who will ask for a whole report: another thread works out its tables while this
    /// one plans and solves.
    #[doc(hidden)]
    pub fn interpreted_with_tables(program: Arc<Program>) -> Analyzer {
        /// For a smaller program, starting the thread takes as long as its work.
        const FEWEST_NODES: usize = 4000;
        if program.nodes.len() < FEWEST_NODES {
            return Analyzer::interpreted(program);
        }
        let tables = Arc::new(Tables::unindexed(Arc::new(program.clone().into())));
        let shared = tables.clone();
        // Where the system refuses a thread, the report works out what it needs.
        _ = std::thread::Builder::new().spawn(move || shared.work_out());
        let solver = Solver::interpreted(program);
        tables.set_index(solver.index().clone());
        Analyzer(Engine::Interpreted(Box::new(Prepared { solver, tables })))
    }

    #[doc(hidden)]
    pub fn solver(&self) -> &Solver {
        &self.prepared().solver
    }

    fn prepared(&self) -> &Prepared {
        match &self.0 {
            Engine::Native(generated) => generated().prepared(),
            Engine::Interpreted(prepared) => prepared,
        }
    }

    /// Analyzes the program with no assumptions: the entries are called with unknown arguments,
    /// and `read` returns any datum or the end of file.
    ///
    /// ```
    /// let report = oaam::analyzer!("scheme/fact.scm").run();
    /// assert!(report.to_string().contains("fact : number -> number"));
    /// ```
    pub fn run(&self) -> Report {
        self.run_with(&Query::new()).expect("only assumptions and time limits make a run fail")
    }

    /// Analyzes the program under the assumptions of `query`.
    ///
    /// # Errors
    ///
    /// If a call names no entry, a shape is not valid where it is used, or the time runs out.
    ///
    /// ```
    /// use oaam::{ErrorKind, Query};
    ///
    /// let analyzer = oaam::analyzer!("scheme/pick.scm", entries = ["pick"]);
    /// assert!(analyzer.run_with(&Query::new().call("(pick any)".parse()?)).is_ok());
    ///
    /// let error = analyzer.run_with(&Query::new().call("(peek any)".parse()?)).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::UnknownEntry);
    /// # Ok::<(), oaam::Error>(())
    /// ```
    pub fn run_with(&self, query: &Query) -> Result<Report, Error> {
        let deadline = query.deadline();
        let Prepared { solver, tables } = self.prepared();
        let seeds = match query.assumes_nothing() {
            true => Cow::Borrowed(&solver.index().default_seeds[..]),
            false => Cow::Owned(solver.index().seeds(&query.seeds(solver.program())?)),
        };
        let Solved { store, stats } =
            solver.run(&seeds, query.runs(), deadline).map_err(Error::timed_out)?;
        Ok(Report::of_store(tables.clone(), store, stats, self.engine()))
    }

    /// The names that an [`EntryCall`](crate::EntryCall) may use.
    ///
    /// ```
    /// let analyzer = oaam::analyzer!("scheme/pick.scm", entries = ["pick"]);
    /// assert!(analyzer.entries().eq(["pick"]));
    /// ```
    pub fn entries(&self) -> impl Iterator<Item = &str> {
        self.solver().program().entries()
    }

    fn engine(&self) -> &'static str {
        match self.0 {
            Engine::Native(_) => "native",
            Engine::Interpreted(_) => "interpreted",
        }
    }
}

impl fmt::Debug for Analyzer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Analyzer").field("engine", &self.engine()).finish_non_exhaustive()
    }
}
