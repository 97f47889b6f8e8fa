//! `oaam analyze`, `oaam emit`, and what all commands share.

use crate::support::{Expect, Folder, PICK, assert_mentions, result_kinds};
use std::fs::File;
use std::process::Stdio;

fn engines() -> impl Iterator<Item = &'static str> {
    oaam_machine::Engine::ALL.iter().map(|engine| engine.name()).chain(["interpreted"])
}

#[test]
fn every_engine_answers_a_call_and_a_read() {
    let folder = Folder::with(&[("next.scm", "(define (next x) (if (pair? x) (read) x))")]);
    for engine in engines() {
        let report = folder
            .oaam(&["analyze", "next.scm", "--engine", engine, "--repeat", "3"])
            .args(["--call", "(next (list-of symbol))", "--read", "char"])
            .json();
        assert_eq!(report["engine"], engine);
        assert_eq!(result_kinds(&report), ["char", "null"], "{engine}");
    }
}

#[test]
fn an_entry_without_a_call_gets_unknown_arguments() {
    let folder = Folder::with(&[("pick.scm", PICK)]);
    let report = folder.oaam(&["analyze", "pick.scm", "--entry", "pick"]).prints();
    assert_mentions(&report, &["pick : unknown -> unknown"]);
}

#[test]
fn an_entry_is_folded_with_its_program() {
    let folder = Folder::with(&[("old.scm", &PICK.to_uppercase())]);
    for call in ["(PICK char)", "(pick char)"] {
        let report = folder.oaam(&["analyze", "old.scm", "--fold-case", "--call", call]).json();
        assert_eq!(result_kinds(&report), ["char"]);
    }
}

#[test]
fn k_chooses_an_engine_that_supports_it() {
    let folder = Folder::with(&[("id.scm", "(define (id x) x) (id 1) (id #t)")]);
    let analyze = |args: &[&str]| folder.oaam(&[&["analyze", "id.scm"], args].concat());
    assert_eq!(result_kinds(&analyze(&[]).json()), ["number", "true"]);
    let report = analyze(&["--k", "1"]).json();
    assert_eq!(report["engine"], "preallocated");
    assert_eq!(result_kinds(&report), ["true"]);
    assert_eq!(result_kinds(&analyze(&["--engine=naive", "--gc"]).json()), ["true"]);

    for engine in ["--engine=interpreted", "--engine=native"] {
        assert_mentions(&analyze(&["--k", "1", engine]).fails(2), &["only --k 0"]);
    }
    assert_mentions(&analyze(&["--gc"]).fails(2), &["--engine naive"]);
}

#[test]
fn a_wrong_question_gets_the_valid_ones() {
    let folder = Folder::with(&[("pick.scm", PICK)]);
    let cases: [(&[&str], &[&str]); 9] = [
        (&["--entry=pick", "--call=(peek number)"], &["`peek`", "`pick`"]),
        (&["--call=(peek number)"], &["`peek`", "pick"]),
        (&["--call=(pick integer)"], &["`integer`", "number, char", "(list-of S)"]),
        (&["--call=pick"], &["(parse string"]),
        (&["--read=(list-of procedure)"], &["never returns `procedure`", "symbol"]),
        (&["--engine=fast"], &["interpreted", "preallocated"]),
        (&["--repeat=0"], &["--repeat"]),
        (&["--timeout", "-1"], &["above 0"]),
        (&["--timeout=nan"], &["above 0"]),
    ];
    for (args, parts) in cases {
        assert_mentions(&folder.oaam(&["analyze", "pick.scm"]).args(args).fails(2), parts);
    }
}

#[test]
fn files_and_standard_input_are_one_program() {
    let folder = Folder::with(&[("pick.scm", PICK), ("use.scm", "(PICK #\\a)")]);
    let mut analyze = folder.oaam(&["analyze", "--fold-case", "pick.scm", "-"]);
    let report = analyze.stdin(File::open(folder.path("use.scm")).unwrap()).json();
    assert_eq!(result_kinds(&report), ["char"]);
    assert_mentions(&folder.oaam(&["analyze", "-", "-"]).fails(2), &["only once"]);
}

#[test]
fn bad_input_is_shown_in_its_place() {
    let folder = Folder::with(&[("open.scm", "1\n  (car '(1)\n")]);
    for command in [&["analyze"][..], &["emit"], &["build", "-o", "out"]] {
        let message = folder.oaam(command).arg("open.scm").fails(2);
        assert_mentions(&message, &["open.scm:2:3", "(car '(1)"]);
        assert_mentions(&folder.oaam(command).arg("none.scm").fails(2), &["none.scm"]);
    }
}

#[test]
fn every_engine_keeps_a_time_limit() {
    let folder = Folder::with(&[("pick.scm", PICK)]);
    for engine in engines() {
        let mut analyze = folder.oaam(&["analyze", "pick.scm", "--entry=pick", "--engine", engine]);
        let message = analyze.args(["--repeat=4000000000", "--timeout=0.05"]).fails(3);
        assert_mentions(&message, &["time limit"]);
    }
    folder.oaam(&["analyze", "pick.scm", "--timeout=1e300"]).prints();
}

#[test]
fn the_time_limit_holds_outside_the_engines() {
    let (never_ending, _writer) = std::io::pipe().unwrap();
    let folder = Folder::with(&[]);
    let message = folder.oaam(&["analyze", "-", "--timeout=0.05"]).stdin(never_ending).fails(3);
    assert_mentions(&message, &["time limit"]);
}

#[test]
fn the_help_of_each_command_starts_with_its_summary() {
    let folder = Folder::with(&[]);
    let help = folder.oaam(&["--help"]).prints();
    let rows = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let rows: Vec<_> = rows.map_while(|line| line.trim().split_once(' ')).collect();
    assert!(rows.len() > 10, "{help}");
    for (command, summary) in rows.into_iter().filter(|row| row.0 != "help") {
        let own = folder.oaam(&[command, "--help"]).prints();
        assert_eq!(own.lines().next(), Some(summary.trim()), "{command}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::with(&[("pick.scm", PICK)]);
    let commands = [["analyze", "pick.scm"], ["emit", "pick.scm"], ["completions", "bash"]];
    for args in commands.into_iter().chain([["analyze", "--help"]]) {
        let (_, writer) = std::io::pipe().unwrap();
        folder.oaam(&args).stdout(Stdio::from(writer)).prints();
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::with(&[("pick.scm", PICK)]);
    let full = File::options().write(true).open("/dev/full").unwrap();
    let message = folder.oaam(&["analyze", "pick.scm"]).stdout(full).fails(2);
    assert_mentions(&message, &["cannot write to standard output"]);
}

#[test]
fn only_oaam_colours_a_message_and_only_when_allowed() {
    let folder = Folder::with(&[("pick.scm", PICK), ("open.scm", "(")]);
    let coloured = |args: &[&str]| {
        let mut command = folder.oaam(args);
        command.env("CLICOLOR_FORCE", "1");
        command
    };
    assert!(coloured(&["analyze", "open.scm"]).fails(2).contains('\x1b'));
    assert!(!coloured(&["analyze", "open.scm"]).env("NO_COLOR", "1").fails(2).contains('\x1b'));
    for call in ["--call=(|\x1b[2J|)", "--call=(pick |\x1b[2J|)"] {
        let message = coloured(&["analyze", "pick.scm", "--entry=pick", call]).fails(2);
        assert!(!message.contains("\x1b[2J"), "{message:?}");
    }
}

#[test]
fn the_version_and_completions_are_printed() {
    let folder = Folder::with(&[]);
    let version = concat!("oaam ", env!("CARGO_PKG_VERSION"), "\n");
    assert_eq!(folder.oaam(&["--version"]).prints(), version);
    for shell in ["bash", "zsh", "fish"] {
        assert_mentions(&folder.oaam(&["completions", shell]).prints(), &["analyze", "fold-case"]);
    }
}

#[test]
fn emit_prints_the_same_module_each_time() {
    let folder = Folder::with(&[("pick.scm", PICK)]);
    let emit = || folder.oaam(&["emit", "pick.scm", "--entry", "pick"]).prints();
    assert_mentions(&emit(), &["pub const fn analyzer() -> ::oaam::Analyzer", "pick.scm:1"]);
    assert_eq!(emit(), emit());
}
