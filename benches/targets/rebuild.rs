//! How long a debug build takes, from cold and after an edit to a crate's Scheme file.

use crate::support::{Outcome, make_crate, median};
use crate::{generated, process};
use std::fs;
use std::path::Path;
use std::process::Command;

const MAIN: &str = "fn main() {\n    println!(\"{}\", oaam::analyze!(\"program.scm\"));\n}\n";

/// For each checkout of oaam: builds a crate with Cargo's default settings, and gives the median
/// seconds of its builds after each of `rounds` edits. If `is_cold`, each compiles every dependency.
pub fn measure(file: &Path, checkouts: &[&Path], rounds: u32, is_cold: bool) -> Outcome<Vec<f64>> {
    let (imports, body) = generated::split_imports(&generated::read(file)?)?;
    let mut times = vec![Vec::new(); checkouts.len()];
    for round in 0..=rounds {
        eprintln!("building after {round} edits");
        // New code at the top moves every place and label below it, which is the worst case.
        let added =
            (0..round).map(|n| format!("(define (added-{n} x) (cons x {n}))\n(added-{n} 0)\n"));
        let program = format!("{imports}{}{body}", added.collect::<String>());
        for (position, checkout) in checkouts.iter().enumerate() {
            // The folder is kept, so that the dependencies need compile only once.
            let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("rebuild-{position}"));
            if round == 0 {
                make_crate(&folder, "rebuild", checkout)?;
                fs::write(folder.join("src/main.rs"), MAIN)?;
            }
            if is_cold && folder.join("target").exists() {
                fs::remove_dir_all(folder.join("target"))?;
            }
            fs::write(folder.join("program.scm"), &program)?;
            let mut cargo = Command::new(env!("CARGO"));
            cargo.args(["build", "--target-dir", "target"]).current_dir(&folder);
            times[position].push(process::run(&mut cargo)?.seconds);
        }
    }
    Ok(times.into_iter().map(|times| median(times.into_iter().skip(1))).collect())
}
