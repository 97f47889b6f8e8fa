//! Generates a native analyzer for each example and for a seeded batch of random programs.

// A dependency on an unpublished crate would stop the workspace from being packaged.
#[allow(dead_code, unused_imports)]
#[path = "../random/src/lib.rs"]
mod programs;

use programs::Features;
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

const EXAMPLES: &str = "../../generated-examples/scheme";
/// How many extra values share a universe with the program's own: enough for each kind of set.
const BALLAST: [usize; 8] = [0, 0, 0, 30, 60, 100, 170, 300];
/// One program in so many is analyzed with its procedures split.
const SPLIT_EVERY: usize = 5;
/// The seed whose program gets so many that its sets are interned.
const INTERNED: (u64, usize) = (7, 4200);

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={EXAMPLES}");
    println!("cargo::rerun-if-env-changed=OAAM_RANDOM_PROGRAMS");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut files: Vec<PathBuf> =
        fs::read_dir(EXAMPLES)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<_>>()?;
    files.sort();
    let count: u64 = env::var("OAAM_RANDOM_PROGRAMS").map_or(Ok(16), |count| count.parse())?;
    for seed in 0..count {
        let file = out.join(format!("random{seed}.scm"));
        let text = random_program(seed);
        // Writing it again would make Cargo run this script again.
        if fs::read_to_string(&file).ok().as_ref() != Some(&text) {
            fs::write(&file, text)?;
        }
        files.push(file);
    }
    let mut list = String::from("[\n");
    for (number, file) in files.iter().enumerate() {
        let entry = (file.file_stem() == Some("parser".as_ref())).then_some("parse");
        let split = number % SPLIT_EVERY == 0;
        let code = generate(file, entry, split, number)?;
        writeln!(
            list,
            "({file:?}, {entry:?}, {split}, {{ mod native {{ include!({code:?}); }} native::analyzer() }}),"
        )?;
    }
    Ok(fs::write(out.join("analyzers.rs"), list + "]\n")?)
}

fn generate(
    file: &Path,
    entry: Option<&str>,
    split: bool,
    number: usize,
) -> Result<PathBuf, oaam_codegen::Error> {
    let build = entry
        .into_iter()
        .fold(oaam_codegen::Build::new().file(file).split(split), |build, name| build.entry(name));
    build.generate(format!("analyzer{number}.rs"))
}

fn random_program(seed: u64) -> String {
    let ballast =
        if seed == INTERNED.0 { INTERNED.1 } else { BALLAST[seed as usize % BALLAST.len()] };
    let features = Features { unbound: seed.is_multiple_of(3), ..Features::ALL };
    let text = programs::program_with(seed, features);
    if ballast == 0 {
        return text;
    }
    // The program's pairs and the extra values pass through one variable. In their universe,
    // numbers come before pairs, and vectors after.
    let value =
        |number| if number < 200 { format!("{}", 1000 + number) } else { "(vector)".into() };
    let numbers: String =
        (0..ballast).map(|number| format!("(set! mixed {})\n", value(number))).collect();
    let mix = "(define mixed 0)\n(define (mix x) (if (pair? x) (set! mixed x)) x)\n\
               (define-syntax mixed-cons (syntax-rules () ((_ a b) (mix (cons a b)))))\n\
               (define-syntax mixed-list (syntax-rules () ((_ a ...) (mix (list a ...)))))";
    let text = text.replace("(cons ", "(mixed-cons ").replace("(list ", "(mixed-list ");
    format!("{mix}\n{numbers}{text}")
}
