//! What a whole process costs.

use crate::support::Outcome;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

/// How many bytes are kept of what a process prints.
const TAIL: u64 = 8000;

pub struct Finished {
    pub seconds: f64,
    /// The peak of the process or of its largest descendant. The system never gives less than the
    /// peak of this process, which therefore reads no report into memory.
    pub bytes: f64,
    /// The end of what it printed.
    pub tail: String,
}

/// Runs `command`, which has to succeed.
pub fn run(command: &mut Command) -> Outcome<Finished> {
    run_on(command, Stdio::null())
}

/// Runs `command` with `input`.
pub fn run_on(command: &mut Command, input: Stdio) -> Outcome<Finished> {
    let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command.stdin(input).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
    let started = Instant::now();
    let ended = command.spawn()?.wait4()?;
    let seconds = started.elapsed().as_secs_f64();
    if !ended.status.success() {
        return Err(format!("{command:?} ended with {}:\n{}", ended.status, tail(stderr)?).into());
    }
    Ok(Finished { seconds, bytes: ended.rusage.maxrss as f64, tail: tail(stdout)? })
}

fn tail(mut file: File) -> Outcome<String> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(TAIL)))?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
