//! Prints what a user waits for in a project, as Markdown tables:
//! `cargo bench --bench projects -- --check FOLDER --edit PATH...`.

// Each of these serves others too, who use more of it.
#[allow(unused, missing_docs)]
#[path = "../tests/lsp/client.rs"]
mod client;
mod support;

use clap::Parser;
use client::Client;
use oaam_project::Project;
use serde_json::json;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;
use support::Outcome;
use wait4::Wait4;

const COPIES: usize = 10;
const LONG_SESSION: usize = 1000;

/// Measures `oaam check` on folders, and `oaam lsp` from an edit to its diagnostics.
#[derive(Parser)]
#[command(name = "projects", bin_name = "cargo bench --bench projects --")]
struct Options {
    /// Folders to check, alone and in ten copies [default: the bundled examples]
    #[arg(long, value_name = "FOLDER", num_args = 1..)]
    check: Vec<PathBuf>,
    /// Files to edit; a folder stands for each program and library in it. The first file also gets
    /// 1,000 edits [default: the bundled interpreter]
    #[arg(long, value_name = "PATH", num_args = 1..)]
    edit: Vec<PathBuf>,
    /// How many times each thing is done; a figure is the median
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> ExitCode {
    support::main(|| {
        let Options { mut check, mut edit, rounds, .. } = Options::parse();
        if check.is_empty() && edit.is_empty() {
            (check, edit) =
                (vec![support::examples()], vec![support::examples().join("interpreter.scm")]);
        }
        println!(
            "| Folder | `oaam check` | Its CPU time | Peak memory | Ten copies, times one |\n|---|--:|--:|--:|--:|"
        );
        check.iter().try_for_each(|folder| checking(folder, rounds))?;
        println!(
            "\n| Edited | Start to first diagnostics | Edit to diagnostics | Of the slowest file |\n|---|--:|--:|---|"
        );
        edit.iter().try_for_each(|path| editing(path, rounds))?;
        edit.iter().find(|path| path.is_file()).map_or(Ok(()), |file| long_session(file))
    })
}

fn median(mut figures: Vec<f64>) -> f64 {
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}

fn checking(folder: &Path, rounds: u32) -> Outcome<()> {
    let copies = tempfile::tempdir()?;
    (0..COPIES).try_for_each(|number| copy(folder, &copies.path().join(number.to_string())))?;
    let mut runs = Vec::new();
    for _ in 0..rounds {
        let ([seconds, cpu, megabytes], [all, ..]) =
            (check(&copies.path().join("0"))?, check(copies.path())?);
        runs.push([seconds, cpu, megabytes, all / seconds]);
    }
    let [seconds, cpu, megabytes, ratio] =
        [0, 1, 2, 3].map(|at| median(runs.iter().map(|it| it[at]).collect()));
    println!(
        "| {} | {seconds:.2} s | {cpu:.2} s | {megabytes:.0} MB | {ratio:.1} |",
        folder.display()
    );
    Ok(())
}

/// The seconds, the seconds of CPU time and the megabytes that checking `folder` takes.
fn check(folder: &Path) -> Outcome<[f64; 3]> {
    let (mut command, started) = (Command::new(env!("CARGO_BIN_EXE_oaam")), Instant::now());
    let ended = command.arg("check").current_dir(folder).stdout(Stdio::null()).spawn()?.wait4()?;
    if !matches!(ended.status.code(), Some(0 | 1)) {
        return Err(format!("{command:?} ended with {}", ended.status).into());
    }
    let cpu = (ended.rusage.utime + ended.rusage.stime).as_secs_f64();
    Ok([started.elapsed().as_secs_f64(), cpu, ended.rusage.maxrss as f64 / 1e6])
}

fn copy(from: &Path, to: &Path) -> Outcome<()> {
    std::fs::create_dir_all(to)?;
    for entry in from.read_dir()? {
        match entry? {
            entry if entry.file_type()?.is_dir() => {
                copy(&entry.path(), &to.join(entry.file_name()))?
            }
            entry => _ = std::fs::copy(entry.path(), to.join(entry.file_name()))?,
        }
    }
    Ok(())
}

/// A server whose workspace has a copy of `path`, and the names of the files to edit in it.
fn session(path: &Path) -> Outcome<(Client, Vec<String>)> {
    let client = Client::uninitialized();
    let root = client.folder.path().canonicalize()?;
    match path.file_name().filter(|_| path.is_file()) {
        Some(name) => _ = std::fs::copy(path, root.join(name))?,
        None => copy(path, &root)?,
    }
    let files = (&Default::default(), &Default::default());
    let units = Project::find(std::slice::from_ref(&root), &[], files, &Project::default()).units();
    let names = units.iter().map(|unit| Ok(unit.root.strip_prefix(&root)?.display().to_string()));
    Ok((client, names.collect::<Outcome<_>>()?))
}

/// Types a space at the start of the file, and gives the milliseconds until its diagnostics.
fn edit(client: &mut Client, name: &str) -> f64 {
    let (start, started) = (json!({"line": 0, "character": 0}), Instant::now());
    client.change(name, json!({"range": {"start": start, "end": start}, "text": " "}));
    client.diagnostics(name);
    client.published.clear();
    started.elapsed().as_secs_f64() * 1e3
}

fn editing(path: &Path, rounds: u32) -> Outcome<()> {
    let (mut client, names) = session(path)?;
    let (started, mut first, mut times) = (Instant::now(), None, Vec::new());
    client.initialize(&client.uri(""), json!({}));
    for name in &names {
        client.open_with(name, &String::from_utf8_lossy(&std::fs::read(client.path(name))?));
        client.diagnostics(name);
        first = first.or(Some(started.elapsed().as_millis()));
        times.push((median((0..rounds).map(|_| edit(&mut client, name)).collect()), name));
        client.notify("textDocument/didClose", json!({"textDocument": {"uri": client.uri(name)}}));
    }
    times.sort_by(|left, right| left.0.total_cmp(&right.0));
    let (Some(first), Some((slowest, name))) = (first, times.last()) else {
        return Err(format!("{path:?} has no Scheme file").into());
    };
    let usual = times[times.len() / 2].0;
    println!("| {} | {first} ms | {usual:.1} ms | {slowest:.1} ms, {name} |", path.display());
    Ok(())
}

/// Only Linux tells a running process's memory in a file.
fn long_session(file: &Path) -> Outcome<()> {
    let (mut client, names) = session(file)?;
    let name = names.first().ok_or("the file is not named like a Scheme file")?;
    client.initialize(&client.uri(""), json!({}));
    client.open(name);
    println!("\n| Edits of {name} | Resident memory |\n|--:|--:|");
    for count in 1..=LONG_SESSION {
        edit(&mut client, name);
        if count == LONG_SESSION / 10 || count % (LONG_SESSION / 4) == 0 {
            let status = std::fs::read_to_string(format!("/proc/{}/status", client.server.id()))?;
            let resident = status.lines().find_map(|line| line.strip_prefix("VmRSS:"));
            println!("| {count} | {} |", resident.unwrap_or("unknown").trim());
        }
    }
    Ok(())
}
