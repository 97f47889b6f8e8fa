//! Holds the code to the layers that docs/architecture.md describes.

use std::fs;
use std::path::Path;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The text of every Rust file at or under `path`, without the tests at its end.
fn code(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| code(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|it| it == "rs") => {
            fs::read_to_string(path).unwrap().split("#[cfg(test)]\nmod").next().unwrap().into()
        }
        Err(_) => String::new(),
    }
}

#[test]
fn each_crate_uses_just_the_crates_that_its_row_names() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let mut crates = 0;
    for entry in fs::read_dir(ROOT).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let Ok(manifest) = fs::read_to_string(Path::new(ROOT).join(&name).join("Cargo.toml"))
        else {
            continue;
        };
        let Some(row) = page.lines().find(|line| line.starts_with(&format!("| `{name}` |"))) else {
            assert!(!name.starts_with("oaam-"), "{name} has no row");
            continue;
        };
        let section = manifest.split("[dependencies]\n").nth(1).unwrap_or_default();
        let lines = section.lines().take_while(|line| !line.starts_with('['));
        let used = lines.filter_map(|line| line.strip_prefix("oaam-")?.split(['.', ' ']).next());
        let listed = row.split('|').nth(3).unwrap().split(',').map(str::trim);
        assert_eq!(
            Vec::from_iter(used),
            Vec::from_iter(listed.filter(|it| !it.is_empty())),
            "{name}"
        );
        crates += 1;
    }
    assert!(crates > 10);
}

#[test]
fn no_stage_of_the_front_end_imports_a_later_one() {
    let stages = ["library", "tree", "files", "expand", "lower"];
    let sources = Path::new(ROOT).join("oaam-syntax/src");
    for (position, stage) in stages.iter().enumerate() {
        let path = sources.join(stage);
        let code = code(&if path.is_dir() { path } else { path.with_extension("rs") });
        assert!(!code.is_empty());
        for later in &stages[position + 1..] {
            assert!(!code.contains(&format!("crate::{later}")), "{stage} imports {later}");
        }
    }
}
