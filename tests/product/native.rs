//! `oaam build` and `--engine native`.

use crate::support::{Expect, Folder, PICK, answer, assert_mentions, result_kinds};
use std::fs;

/// Settings of a user's own project, any of which would spoil a build that heeded it.
const SURROUNDINGS: [(&str, &str); 3] = [
    ("Cargo.toml", "[workspace]\nmembers = [\"missing\"]\n"),
    ("rust-toolchain.toml", "[toolchain]\npath = \"/missing\"\n"),
    (".cargo/config.toml", "[build]\ntarget = \"missing\"\n"),
];

#[test]
fn one_binary_answers_many_questions_by_itself() {
    let folder = Folder::with(&SURROUNDINGS);
    folder.write("pick.scm", PICK);
    folder
        .oaam(&["build", "pick.scm", "--entry", "pick", "-o", "pick analyzer"])
        .envs([("CARGO_TARGET_DIR", folder.path("target")), ("RUSTFLAGS", "--wrong".into())])
        .prints();
    assert!(!folder.path("target").exists());
    let formats = ["text", "sexp", "html", "dot"];
    let interpreted =
        |args: &[&str]| folder.oaam(&[&["analyze", "pick.scm", "--entry", "pick"], args].concat());
    let expected = interpreted(&[]).json();
    let first_lines = formats.map(|format| {
        interpreted(&["--format", format]).prints().split_whitespace().next().map(str::to_owned)
    });
    fs::remove_file(folder.path("pick.scm")).unwrap();

    let pick = |args: &[&str]| {
        let mut command = folder.command(folder.path("pick analyzer"), args);
        command.env_clear();
        command
    };
    assert_eq!(pick(&[]).json()["engine"], "native");
    assert_eq!(answer(pick(&["--repeat=3"]).json()), answer(expected));
    assert_eq!(result_kinds(&pick(&["--call", "(pick number)"]).json()), ["number"]);
    let report = pick(&["--call", "(pick (list-of symbol))"]).json();
    assert_eq!(result_kinds(&report), ["null", "symbol"]);
    let batch =
        |mut command| crate::batch::answers(&folder, &mut command, b"(pick char)\n(peek)\n");
    folder.write("pick.scm", PICK);
    assert_eq!(batch(pick(&[])), batch(interpreted(&[])));
    fs::remove_file(folder.path("pick.scm")).unwrap();
    for (format, first) in formats.into_iter().zip(first_lines) {
        assert_eq!(
            pick(&["--format", format]).prints().split_whitespace().next(),
            first.as_deref()
        );
    }
    assert_mentions(&pick(&["--help"]).prints(), &["pick.scm", "Entries: pick", "--read"]);
    assert_mentions(&pick(&["--call", "(peek any)"]).fails(2), &["`peek`", "`pick`"]);
    assert_mentions(&pick(&["--call", "(pick int)"]).fails(2), &["`int`", "number"]);
    assert_mentions(&pick(&["--repeat=4000000000", "--timeout=0.05"]).fails(3), &["time limit"]);
}

#[test]
fn the_native_engine_is_cached_by_the_content_of_every_input() {
    let folder = Folder::with(&[("main.scm", "(include \"part.scm\")"), ("part.scm", "(read)")]);
    let native = || folder.oaam(&["analyze", "main.scm", "--engine=native", "--read=char"]);
    // Two builds at once, of the same analyzer.
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| assert_eq!(result_kinds(&native().json()), ["char"]));
        }
    });
    assert_eq!(native().env("PATH", "").json()["engine"], "native");
    let message = native().args(["--repeat=4000000000", "--timeout=0.5"]).fails(3);
    assert_mentions(&message, &["time limit"]);

    folder.write("part.scm", "(list (read))");
    assert_eq!(result_kinds(&native().json()), ["pair"]);
}

#[test]
fn without_cargo_the_user_is_sent_to_analyze() {
    let folder = Folder::with(&[("pick.scm", PICK)]);
    let message = folder.oaam(&["build", "pick.scm", "-o", "out"]).env("PATH", "").fails(2);
    assert_mentions(&message, &["`cargo`", "`oaam analyze`"]);
    assert!(!folder.path("out").exists());
}

#[cfg(unix)]
#[test]
fn a_wrong_output_is_refused_before_compiling() {
    let files = [("main", "(include \"part\")"), ("part", PICK), ("other.scm", "1"), ("dir/a", "")];
    let folder = Folder::with(&files);
    std::os::unix::fs::symlink("part", folder.path("link")).unwrap();
    folder.command("mkfifo", &["pipe"]).prints();
    for (output, reason) in [
        ("main", "an input"),
        ("dir/../part", "an input"),
        ("link", "an input"),
        ("other.scm", "a Scheme file"),
        ("dir", "a folder"),
        ("new/", "a folder"),
        ("missing/out", "no folder missing"),
        ("pipe", "not a regular file"),
        ("-", "standard output"),
    ] {
        let message = folder.oaam(&["build", "main", "-o", output]).env("PATH", "").fails(2);
        assert_mentions(&message, &[reason]);
    }
    files.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
}

#[test]
fn a_crate_is_written_and_rewritten_without_loss() {
    let folder = Folder::with(&[("pick.scm", PICK), ("Cargo.toml", "[workspace]\n")]);
    let export = |target| folder.oaam(&["build", "pick.scm", "--crate", target]);
    assert_mentions(&export(".").fails(2), &["not empty"]);
    assert_mentions(&export("pick.scm").fails(2), &["cannot write pick.scm"]);

    export("My Analyzer").prints();
    let mut tree = folder.command(env!("CARGO"), &["tree", "--quiet", "--locked"]);
    let tree = tree.current_dir(folder.path("My Analyzer")).prints();
    assert_mentions(&tree, &["my-analyzer", "My Analyzer/oaam/oaam-runtime"]);

    let manifest = folder.read("My Analyzer/Cargo.toml") + "lto = true\n";
    let analyzer = folder.read("My Analyzer/src/analyzer.rs");
    folder.write("My Analyzer/Cargo.toml", &manifest);
    folder.write("pick.scm", "(car '(1))");
    export("My Analyzer").prints();
    assert_eq!(folder.read("My Analyzer/Cargo.toml"), manifest);
    assert_ne!(folder.read("My Analyzer/src/analyzer.rs"), analyzer);

    folder.write("My Analyzer/src/analyzer.rs", "// mine");
    folder.write("pick.scm", PICK);
    assert_mentions(&export("My Analyzer").fails(2), &["analyzer.rs", "edited"]);
    assert_eq!(folder.read("My Analyzer/src/analyzer.rs"), "// mine");
}
