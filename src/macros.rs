//! The macros. They wrap procedural ones to give them `$crate`, so that the generated code finds
//! this crate under any name.

/// Generates the native analyzer of a Scheme program while the crate compiles, and gives the
/// [`Report`](crate::Report) of running it.
///
/// It takes the arguments of [`analyzer!`](crate::analyzer!).
///
/// ```
/// let report: oaam::Report = oaam::analyze!("scheme/fact.scm");
/// assert!(report.to_string().contains("fact : number -> number"));
/// ```
#[macro_export]
macro_rules! analyze {
    ($($arguments:tt)*) => {
        $crate::Analyzer::run(&$crate::analyzer!($($arguments)*))
    };
}

/// Generates the native [`Analyzer`](crate::Analyzer) of a Scheme program while the crate
/// compiles. It is a constant expression, so it can be a `static`.
///
/// | Argument | Meaning |
/// |---|---|
/// | `"path", ...` | The program's files, in order |
/// | `entries = ["name", ...]` | The procedures that are called from outside the program |
/// | `search_paths = ["folder", ...]` | Where else to look for libraries |
/// | `dialect = "guile"` | Which Scheme this is, if it is not to be detected |
/// | `declarations = "path"`, or a list | Files that declare what the program's host provides |
/// | `fold_case = true` | Read names without regard to case, as old programs expect |
/// | `split = true` | Analyze the uses of a procedure apart. [`check!`](crate::check!) does by default |
///
/// Paths start at the calling crate's `Cargo.toml`. An edit to any file that was read makes Cargo
/// rebuild the crate, and a malformed program is a compile error.
///
/// ```
/// use oaam::{Kind, Query};
///
/// let analyzer = oaam::analyzer!("scheme/pick.scm", entries = ["pick"]);
/// let report = analyzer.run_with(&Query::new().call("(pick (pair char any))".parse()?))?;
/// assert_eq!(report.result().kinds(), [Kind::Char]);
/// # Ok::<(), oaam::Error>(())
/// ```
#[macro_export]
macro_rules! analyzer {
    ($($arguments:tt)*) => {
        $crate::__private::analyzer!($crate $($arguments)*)
    };
}

/// Analyzes a Scheme program while the crate compiles, and fails the build with the message of
/// `oaam check` if the program has a definite error. It adds nothing to the binary.
///
/// It takes the arguments of [`analyzer!`](crate::analyzer!), and stands where an item or a statement can.
///
/// ```
/// oaam::check!("scheme/fact.scm");
/// ```
#[macro_export]
macro_rules! check {
    ($($arguments:tt)*) => {
        const _: () = $crate::__private::check!($crate $($arguments)*);
    };
}
