//! `--declarations`.

use std::path::Path;
use std::process::Command;

fn oaam(folder: &Path, args: &str) -> (Option<i32>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_oaam"));
    let output = command.current_dir(folder).args(args.split(' ')).output().unwrap();
    (output.status.code(), String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into())
}

#[test]
fn every_command_that_loads_a_program_takes_declarations() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("host"), "(declare (name) string)").unwrap();
    std::fs::write(folder.join("s.scm"), "(display 1) (define it (name))").unwrap();
    for (command, status, expected) in [
        ("check s.scm", 0, "no"),
        ("check", 0, "no"),
        ("analyze s.scm", 0, "no findings"),
        ("why s.scm:1:21", 0, "`name`"),
        ("emit s.scm", 0, "fn "),
        ("graph s.scm", 0, "digraph"),
        ("run s.scm", 1, "`name` is only declared"),
    ] {
        let (code, output) = oaam(folder, &format!("{command} --declarations host"));
        assert!(code == Some(status) && output.contains(expected), "{command}: {code:?} {output}");
    }
    assert_eq!(oaam(folder, "check s.scm").0, Some(1));
    let (code, output) = oaam(folder, "check s.scm --declarations missing");
    assert!(code == Some(2) && output.contains("cannot read `missing`"), "{output}");
    std::fs::write(folder.join("oaam.toml"), r#"declarations = ["host"]"#).unwrap();
    assert_eq!(oaam(folder, "check").0, Some(0));
    assert_eq!(oaam(folder, "check s.scm --declarations host").0, Some(0));
}
