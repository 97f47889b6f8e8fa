//! Runs the `console` blocks of the README and the docs. `generated-examples` has the `rust` ones.
#![cfg(unix)]

use crate::support::Folder;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Each command of a page, with the lines that follow it.
fn commands(page: &str) -> Vec<(&str, Vec<&str>)> {
    let mut found: Vec<(&str, Vec<&str>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|line| *line != "```") {
            match line.strip_prefix("$ ") {
                Some(command) => found.push((command, Vec::new())),
                None => found.last_mut().expect("a block starts with a command").1.push(line),
            }
        }
    }
    found
}

/// Whether `printed` is `expected`, in which a line `...` stands for any lines.
fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match expected {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skip| matches(rest, &printed[skip..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let docs = docs.filter(|path| path.extension().is_some_and(|it| it == "md"));
    docs.chain([root.join("README.md")]).collect()
}

#[test]
fn the_commands_in_the_docs_print_what_is_shown() {
    let own = Path::new(env!("CARGO_BIN_EXE_oaam")).parent().unwrap().to_owned();
    let others = env::var_os("PATH").unwrap();
    let path = env::join_paths([own].into_iter().chain(env::split_paths(&others))).unwrap();
    let (mut run, mut wrong) = (0, String::new());
    for page in pages() {
        let (text, folder) = (fs::read_to_string(&page).unwrap(), Folder::with(&[]));
        for (command, expected) in commands(&text) {
            if let Some(file) = command.strip_prefix("cat ").filter(|it| !it.contains(' ')) {
                folder.write(file, &(expected.join("\n") + "\n"));
                continue;
            }
            let script = format!("({command}) 2>&1");
            let output =
                folder.command("sh", &["-c", &script]).env("PATH", &path).output().unwrap();
            let printed = String::from_utf8(output.stdout).unwrap();
            let lines: Vec<&str> = printed.lines().map(str::trim_end).collect();
            // Status 1 is that of a check with findings.
            if !matches(&expected, &lines) || !matches!(output.status.code(), Some(0 | 1)) {
                wrong += &format!("{}: $ {command}\n{printed}\n", page.display());
            }
            run += 1;
        }
    }
    assert!(wrong.is_empty() && run > 10, "{wrong}");
}

#[test]
fn every_rust_block_is_a_doctest_and_every_link_leads_somewhere() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let tested = fs::read_to_string(root.join("generated-examples/src/docs.rs")).unwrap();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(!text.contains("```rust\n") || tested.contains(name), "{name} is not tested");
        let prose = text.split("```").step_by(2).flat_map(|part| part.split('`').step_by(2));
        for link in prose.flat_map(|part| part.split("](").skip(1)) {
            let file = link.split([')', '#']).next().unwrap();
            assert!(file.contains("://") || page.with_file_name(file).exists(), "{name}: {file}");
        }
    }
}
