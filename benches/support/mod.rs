//! What the benchmarks share: programs, standalone analyzers of them, and tables.

// No benchmark uses all of it.
#![allow(unused)]

// The command shows its figures in the same way.
#[path = "../../src/cli/compare/figure.rs"]
pub mod figure;

use figure::Figure;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Duration;

pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// Runs `benchmark` under `cargo bench`, and not under `cargo test --all-targets`.
pub fn main(benchmark: fn() -> Outcome<()>) -> ExitCode {
    if std::env::args_os().any(|argument| argument == "--bench")
        && let Err(error) = benchmark()
    {
        eprintln!("error: {error}");
        return ExitCode::from(2);
    }
    ExitCode::SUCCESS
}

/// The folder of the bundled programs.
pub fn examples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("generated-examples/scheme")
}

/// The Scheme files in the folder `path`, in order; or that file.
pub fn programs(path: &Path) -> Outcome<Vec<PathBuf>> {
    if path.is_file() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = path.read_dir().map_err(|error| format!("cannot read {path:?}: {error}"))?;
    let mut files = entries.map(|entry| Ok(entry?.path())).collect::<Outcome<Vec<_>>>()?;
    files.retain(|file| file.extension() == Some("scm".as_ref()) && file.is_file());
    files.sort();
    if files.is_empty() { Err(format!("{path:?} has no .scm file").into()) } else { Ok(files) }
}

/// The name of a program, without control characters.
pub fn name(program: &Path) -> String {
    program.file_stem().unwrap_or_default().to_string_lossy().escape_debug().to_string()
}

/// The command `oaam VERB PROGRAM`.
pub fn oaam(verb: &str, program: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_oaam"));
    command.arg(verb).arg(Path::new(".").join(program));
    command
}

/// The median time to an answer of a standalone analyzer, of `repeat`, and that of its solving.
pub fn times_of(analyzer: &Path, repeat: u32) -> Outcome<[Duration; 2]> {
    let output =
        Command::new(analyzer).arg("--measure").arg(format!("--repeat={repeat}")).output()?;
    let printed = String::from_utf8_lossy(&output.stdout);
    let mut times =
        printed.split_whitespace().map_while(|it| it.parse().ok()).map(Duration::from_nanos);
    let complaint = || format!("the analyzer failed: {}", String::from_utf8_lossy(&output.stderr));
    Ok(times.next().zip(times.next()).ok_or_else(complaint)?.into())
}

/// The programs in each folder or file of `OAAM_CORPUS`, with its name; or else the bundled ones.
pub fn corpus() -> Outcome<Vec<(String, Vec<PathBuf>)>> {
    let corpus = std::env::var_os("OAAM_CORPUS").unwrap_or_default();
    let paths = std::env::split_paths(&corpus).filter(|it| !it.as_os_str().is_empty());
    let groups =
        paths.map(|path| Ok((name(&path), programs(&path)?))).collect::<Outcome<Vec<_>>>()?;
    Ok(if groups.is_empty() {
        vec![("examples".to_owned(), programs(&examples())?)]
    } else {
        groups
    })
}

/// Makes `folder` a crate that depends on the oaam in `checkout`, at the versions that it pins.
pub fn make_crate(folder: &Path, name: &str, checkout: &Path) -> Outcome<()> {
    let manifest = format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[workspace]\n\n\
         [dependencies]\noaam = {{ path = {}, default-features = false }}\n",
        serde_json::to_string(&checkout.canonicalize()?)?
    );
    std::fs::create_dir_all(folder.join("src"))?;
    std::fs::write(folder.join("Cargo.toml"), manifest)?;
    Ok(std::fs::copy(checkout.join("Cargo.lock"), folder.join("Cargo.lock")).map(drop)?)
}

/// A cubic case for 0CFA. All `size` procedures pass through one identity, so each
/// of `size` calls has `size` targets, and each target may return any of `size` values.
pub fn cubic(size: usize) -> String {
    let step = |i| {
        format!(
            "(define (f{i} x) x)\n(define (b{i} x) x)\n\
             (define x{i} (b{i} (fs f{i})))\n(define y{i} ((bs b{i}) f{i}))\n"
        )
    };
    format!("(define (fs x) x)\n(define (bs x) x)\n{}", (0..size).map(step).collect::<String>())
}

pub fn median(samples: impl Iterator<Item = f64>) -> f64 {
    let mut samples: Vec<f64> = samples.collect();
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// A figure, or a dash for none.
pub fn cell(figure: Option<Figure>, as_text: fn(f64) -> String) -> String {
    figure.map_or("-".to_owned(), |figure| figure.show(as_text))
}

/// A row of a Markdown table.
pub fn row(first: &str, rest: impl IntoIterator<Item = String>) -> Vec<String> {
    [first.replace('|', "\\|")].into_iter().chain(rest).collect()
}

/// Prints a Markdown table whose first row has the headings.
pub fn print_table(rows: &[Vec<String>]) {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
    for (position, row) in rows.iter().enumerate() {
        print!("| {:<1$} |", row[0], widths[0]);
        row.iter().zip(&widths).skip(1).for_each(|(cell, &width)| print!(" {cell:>width$} |"));
        if position == 0 {
            print!("\n|{}|", "-".repeat(widths[0] + 2));
            widths[1..].iter().for_each(|&width| print!("{}:|", "-".repeat(width + 1)));
        }
        println!();
    }
    println!();
}
