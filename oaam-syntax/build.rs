//! Lists the files under `dialects/`, so that adding a dialect or a library changes no Rust.

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=dialects");
    let mut names = Vec::new();
    gather(Path::new("dialects"), "", &mut names);
    names.sort();
    let row = |name: &String| {
        let path = format!("/dialects/{name}.scm");
        format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),\n")
    };
    let rows: String = names.iter().map(row).collect();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    fs::write(out.join("dialects.rs"), format!("&[\n{rows}]")).expect("OUT_DIR is writable");
}

/// Adds the path of each Scheme file in `folder`, after `prefix` and without its extension.
fn gather(folder: &Path, prefix: &str, names: &mut Vec<String>) {
    for entry in fs::read_dir(folder).expect("the dialects can be listed") {
        let entry = entry.expect("the dialects can be listed");
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            gather(&entry.path(), &format!("{name}/"), names);
        } else {
            names.extend(name.strip_suffix(".scm").map(String::from));
        }
    }
}
