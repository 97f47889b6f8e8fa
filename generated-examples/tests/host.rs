//! The host with a script.

use std::process::Command;

#[test]
fn the_host_runs_its_script() {
    let output = Command::new(env!("CARGO_BIN_EXE_host")).output().unwrap();
    let expected = "The fight lasts 3 rounds\n\
                    goblin hits troll and leaves it 8\n\
                    troll hits goblin and leaves it 3\n\
                    goblin hits troll and leaves it 5\n";
    assert_eq!(String::from_utf8_lossy(&output.stdout), expected);
}

#[test]
fn a_native_analyzer_knows_what_the_host_gives_the_script() {
    let report = oaam::analyze!("host/arena.scm", declarations = ["host/arena.declared"]);
    let text = report.to_string();
    assert!(text.contains("strike : monster monster number -> void"), "{text}");
    assert!(report.findings().is_empty(), "{text}");
}
