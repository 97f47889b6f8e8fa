//! `--batch`: a what-if question on each line of standard input, and its answer on a line of JSON.

use super::{Failure, output};
use crate::{EntryCall, Error, ErrorKind};
use oaam_report::{Certainty, Report, push_json_string};
use std::fmt::Write as _;
use std::io::{BufRead, BufReader, stdin};

/// How many bytes are read, and how many are written, at a time if more input is waiting.
const BUFFER_BYTES: usize = 1 << 16;

/// Answers each line by `ask`, until the input ends or nobody reads the output. Only the time limit
/// ends the batch early.
pub fn answer_lines(
    mut ask: impl FnMut(EntryCall) -> Result<Report, Error>,
) -> Result<(), Failure> {
    let mut input = BufReader::with_capacity(BUFFER_BYTES, stdin().lock());
    let (mut line, mut answers) = (Vec::new(), String::new());
    loop {
        // The next read may wait for somebody who is waiting for these answers.
        if answers.len() >= BUFFER_BYTES || !input.buffer().contains(&b'\n') {
            if !output::write(&answers)? {
                return Ok(());
            }
            answers.clear();
        }
        line.clear();
        let unreadable =
            |error| Failure::usage(format_args!("cannot read standard input: {error}"));
        if input.read_until(b'\n', &mut line).map_err(unreadable)? == 0 {
            return Ok(());
        }
        let text = String::from_utf8_lossy(&line);
        let call = text.trim_start_matches('\u{feff}').trim();
        match call.parse().and_then(&mut ask) {
            Err(error) if error.kind() == ErrorKind::TimedOut => {
                return output::write(&answers).and(Err(error.into()));
            }
            outcome => push_answer(&mut answers, call, &outcome),
        }
    }
}

fn push_answer(out: &mut String, call: &str, outcome: &Result<Report, Error>) {
    out.push_str("{\"call\": ");
    push_json_string(out, call);
    match outcome {
        Ok(report) => {
            out.push_str(", \"result\": [");
            for (position, kind) in report.result().kinds().into_iter().enumerate() {
                out.extend([if position == 0 { "\"" } else { ", \"" }, kind.name(), "\""]);
            }
            let findings = report.findings();
            let definite = findings.iter().filter(|it| it.certainty == Certainty::Definite).count();
            let possible = findings.len() - definite;
            let _ = write!(out, "], \"definite\": {definite}, \"possible\": {possible}");
        }
        Err(error) => {
            out.push_str(", \"error\": ");
            let message = error.to_string();
            // A program reads this line, so the names of the entries go without quotation marks.
            match message.split_once("the entries are ") {
                Some((start, names)) if error.kind() == ErrorKind::UnknownEntry => {
                    push_json_string(
                        out,
                        &format!("{start}the entries are: {}", names.replace('`', "")),
                    );
                }
                _ => push_json_string(out, &message),
            }
        }
    }
    out.push_str("}\n");
}
