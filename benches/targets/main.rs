//! Prints the figures behind the speed targets, as Markdown tables:
//! `cargo bench --bench targets -- FOLDER...`.

mod commands;
mod generated;
mod measure;
mod process;
mod rebuild;
#[path = "../support/mod.rs"]
mod support;
mod tables;

use clap::{Parser, ValueEnum};
use measure::{Measured, Subject};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;
use support::Outcome;

/// Measures native analyzers against the other engines, and what they cost to build.
#[derive(Parser)]
#[command(name = "targets", bin_name = "cargo bench --bench targets --")]
struct Options {
    /// Folders of programs, or programs; each gets a table [default: the bundled examples]
    #[arg(value_name = "FOLDER")]
    folders: Vec<PathBuf>,
    /// The sections to run, separated by commas [default: all]
    #[arg(long, value_name = "SECTION", value_enum, value_delimiter = ',')]
    only: Vec<Section>,
    /// Leave out the preallocated machine, which takes the longest
    #[arg(long)]
    skip_preallocated: bool,
    /// Stop the preallocated machine after this many seconds, and show a bound
    #[arg(long, value_name = "SECONDS", default_value = "60")]
    #[arg(value_parser = oaam_analyzer::command::timeout::seconds)]
    timeout: Duration,
    /// How many turns each engine takes; a figure is the median
    #[arg(long, value_name = "N", default_value_t = 7, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// A program to make ten copies of; may be repeated [default: the bundled solver and interpreter]
    #[arg(long, value_name = "FILE")]
    copies_of: Vec<PathBuf>,
    /// The sizes of the cubic family, separated by commas
    #[arg(long, value_name = "N", value_delimiter = ',', default_value = "32,64,128,256,512")]
    sizes: Vec<usize>,
    /// The program to edit and rebuild [default: the bundled interpreter]
    #[arg(long, value_name = "FILE")]
    edit: Option<PathBuf>,
    /// Another checkout of oaam, with its release build, to compare whole commands and builds with
    #[arg(long, value_name = "FOLDER")]
    baseline: Option<PathBuf>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Section {
    /// Each program of each folder
    Programs,
    /// Ten independent copies of a program against one
    Copies,
    /// A family that is cubic for 0CFA
    Cubic,
    /// The whole of `oaam analyze`
    Analyze,
    /// That, and a warm `oaam build`
    Build,
    /// Many questions to one process
    Batch,
    /// A debug build after an edit
    Rebuild,
    /// The first debug build
    Cold,
}

fn main() -> ExitCode {
    support::main(|| {
        let options = Options::parse();
        let wanted = |section| options.only.is_empty() || options.only.contains(&section);
        let or_bundled = |given: &[PathBuf], bundled: &[&str]| match given {
            [] => bundled.iter().map(|name| support::examples().join(name)).collect(),
            _ => given.to_vec(),
        };
        let folders = or_bundled(&options.folders, &[""]);
        let programs =
            folders.iter().map(|it| support::programs(it)).collect::<Outcome<Vec<_>>>()?;
        let scratch = tempfile::tempdir()?;
        if [Section::Programs, Section::Copies, Section::Cubic].into_iter().any(wanted) {
            eprintln!("warming the cache of oaam build");
            Subject::build(&write(scratch.path(), "empty", "")?)?;
        }
        if wanted(Section::Programs) {
            for (folder, files) in folders.iter().zip(&programs) {
                tables::programs(&support::name(folder), &measure_each(files, &options)?);
            }
        }
        if wanted(Section::Copies) {
            for file in or_bundled(&options.copies_of, &["solver.scm", "interpreter.scm"]) {
                compare_copies(&file, scratch.path(), &options)?;
            }
        }
        if wanted(Section::Cubic) {
            let member =
                |&size| write(scratch.path(), &format!("cubic-{size}"), &support::cubic(size));
            let files = options.sizes.iter().map(member).collect::<Outcome<Vec<_>>>()?;
            tables::programs("The cubic family", &measure_each(&files, &options)?);
        }
        let (baseline, builds) = (options.baseline.as_deref(), wanted(Section::Build));
        for (folder, files) in
            folders.iter().zip(&programs).filter(|_| builds || wanted(Section::Analyze))
        {
            commands::compare(&support::name(folder), files, baseline, options.rounds, builds)?;
        }
        if wanted(Section::Batch) {
            commands::batch(options.rounds)?;
        }
        for section in [Section::Rebuild, Section::Cold].into_iter().filter(|&it| wanted(it)) {
            let file = &or_bundled(options.edit.as_slice(), &["interpreter.scm"])[0];
            commands::rebuilds(file, baseline, options.rounds, section == Section::Cold)?;
        }
        Ok(())
    })
}

fn write(folder: &Path, name: &str, text: &str) -> Outcome<PathBuf> {
    let path = folder.join(format!("{name}.scm"));
    std::fs::write(&path, text)?;
    Ok(path)
}

fn measure_each(files: &[PathBuf], options: &Options) -> Outcome<Vec<Measured>> {
    let measure = |file: &PathBuf| {
        eprintln!("measuring {}", support::name(file));
        let mut subject = Subject::build(file)?;
        (0..options.rounds).try_for_each(|_| subject.take_turns())?;
        if !options.skip_preallocated {
            subject.run_preallocated(options.timeout)?;
        }
        Ok(subject.measured())
    };
    files.iter().map(measure).collect()
}

fn compare_copies(file: &Path, scratch: &Path, options: &Options) -> Outcome<()> {
    let name = support::name(file);
    eprintln!("measuring copies of {name}");
    let text = generated::read(file)?;
    let subject = |count| {
        Subject::build(&write(
            scratch,
            &format!("copies-{count}"),
            &generated::copies(&text, count)?,
        )?)
    };
    let (mut one, mut ten) = (subject(1)?, subject(10)?);
    (0..options.rounds).try_for_each(|_| one.take_turns().and_then(|()| ten.take_turns()))?;
    tables::copies(&name, &one.measured(), &ten.measured());
    Ok(())
}
