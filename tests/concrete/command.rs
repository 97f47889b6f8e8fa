//! `oaam run`, as a user calls it.

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use tempfile::TempDir;

/// Starts `oaam run main.scm ARGS` in a new folder.
fn start(text: &str, args: &[&str]) -> (Child, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("main.scm"), text).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_oaam"));
    command.args(["run", "main.scm"]).args(args).current_dir(&folder).env("NO_COLOR", "1");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    (command.spawn().unwrap(), folder)
}

/// The exit status, standard output and standard error.
fn results(output: Output) -> (i32, String, String) {
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn run(text: &str, args: &[&str]) -> (i32, String, String) {
    let (child, _folder) = start(text, args);
    results(child.wait_with_output().unwrap())
}

#[test]
fn the_program_has_the_streams_the_arguments_and_the_status() {
    let text =
        "(write (cons (read) (command-line))) (display \"oh\" (current-error-port)) (exit 42)";
    let (mut child, _folder) = start(text, &["--", "a b", "--timeout"]);
    child.stdin.take().unwrap().write_all(b"input").unwrap();
    let stdout = "(input \"main.scm\" \"a b\" \"--timeout\")";
    assert_eq!(results(child.wait_with_output().unwrap()), (42, stdout.into(), "oh".into()));
}

#[test]
fn a_failure_shows_the_users_line_after_the_output_so_far() {
    for (call, column, message) in [
        ("(car x)", 3, "car: expected a pair, got 5"),
        ("(map car (list x))", 8, "car: expected a pair, got 5"),
        ("(for-each display x)", 3, "for-each: expected a pair, got 5"),
        ("(error \"too big:\" x)", 3, "too big: 5"),
        ("(guard (e (#f 1)) (raise x))", 3, "uncaught exception: 5"),
        ("(guard (e (#f 1)) (x))", 21, "expected a procedure to call, got 5"),
    ] {
        let (status, stdout, stderr) =
            run(&format!("(define (f x)\n  {call})\n(display 1)\n(f 5)"), &[]);
        assert_eq!((status, &stdout[..]), (1, "1"));
        assert!(stderr.starts_with(&format!("error: {message}\n")), "{stderr}");
        assert!(
            stderr.contains(&format!("main.scm:2:{column}\n")) && stderr.contains(call),
            "{stderr}"
        );
    }
}

#[test]
fn a_message_cannot_act_on_the_terminal() {
    let (status, _, stderr) = run("(error \"a\\x1b;[2Jb\")", &[]);
    assert!(status == 1 && stderr.contains("[2Jb") && !stderr.contains('\x1b'), "{stderr:?}");
}

#[test]
fn a_program_that_cannot_be_read_is_bad_input() {
    assert!(matches!(run("(display 1) (", &[]), (2, stdout, _) if stdout.is_empty()));
}

#[test]
fn limits_stop_a_program() {
    let (status, _, stderr) = run("(let loop () (loop))", &["--timeout", "0.3"]);
    assert!(status == 3 && stderr.contains("time limit"), "{stderr}");

    let (mut waiting, _folder) = start("(read)", &["--timeout", "0.3"]);
    let _held_open = waiting.stdin.take();
    assert_eq!(waiting.wait().unwrap().code(), Some(3));

    let (status, _, stderr) = run("(let loop () (+ 1 (loop)))", &["--memory", "2"]);
    assert!(status == 1 && stderr.contains("2 MiB") && stderr.contains("--memory"), "{stderr}");
}

#[test]
fn a_closed_pipe_is_silent() {
    let (mut child, _folder) = start("(let loop () (display \"y\\n\") (loop))", &[]);
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    assert_eq!(results(child.wait_with_output().unwrap()), (0, String::new(), String::new()));
}

#[test]
fn a_file_that_is_left_open_is_written_even_after_a_failure() {
    let (child, folder) = start("(write 'kept (open-output-file \"out\")) (car 1)", &[]);
    assert_eq!(results(child.wait_with_output().unwrap()).0, 1);
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "kept");
}

#[test]
fn the_examples_print_what_guile_prints() {
    let works = |name: &&str| Command::new(name).arg("--version").output().is_ok();
    let Some(guile) = ["guile-3.0", "guile"].into_iter().find(works) else {
        assert!(std::env::var_os("CI").is_none(), "CI needs Guile");
        // The test harness would hide what `eprintln!` prints.
        return writeln!(std::io::stderr(), "skipped: Guile is not installed").unwrap();
    };
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("generated-examples/scheme");
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let examples: Vec<_> =
        files.filter(|file| file.extension().is_some_and(|end| end == "scm")).collect();
    assert!(!examples.is_empty());
    for example in examples {
        let mut command = Command::new(guile);
        command.args(["--r7rs", "--no-auto-compile"]).arg(&example).env("LC_ALL", "C.UTF-8");
        let (status, expected, stderr) = results(command.output().unwrap());
        assert_eq!(status, 0, "Guile fails on {}: {stderr}", example.display());
        let output = Command::new(env!("CARGO_BIN_EXE_oaam")).arg("run").arg(&example).output();
        assert_eq!(results(output.unwrap()), (0, expected, String::new()), "{}", example.display());
    }
}
