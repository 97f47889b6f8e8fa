//! What a process tells `oaam compare` about itself.

use oaam_report::Report;
use std::fmt::Display;
use std::hint::black_box;
use std::time::Instant;

/// Times `repeat` answers, and at least one. An answer is a `run` and the kinds of its result, for
/// every engine alike.
///
/// Gives one line: the median nanoseconds of an answer and of the solving in it; steps, states and
/// singletons; and the peak bytes (0 if unknown).
pub fn measurement<E>(
    repeat: u32,
    mut run: impl FnMut() -> Result<Report, E>,
) -> Result<String, E> {
    let (mut answers, mut solves) = (Vec::new(), Vec::new());
    let report = loop {
        let started = Instant::now();
        let report = run()?;
        black_box(report.result().kinds());
        answers.push(started.elapsed().as_nanos());
        solves.push(report.solve_time().as_nanos());
        if answers.len() >= repeat as usize {
            break report;
        }
    };
    // A report works out its parts on demand, so this is still the peak of one answer.
    let peak = peak_memory("self").unwrap_or(0);
    let [answer, solve] = [answers, solves].map(|mut times| {
        times.sort_unstable();
        times[times.len() / 2]
    });
    let stats = report.stats();
    Ok(format!("{answer} {solve} {} {} {} {peak}\n", stats.steps, stats.states, stats.singletons))
}

/// The most memory that a running process has had resident, in bytes. Only Linux tells.
pub fn peak_memory(process: impl Display) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"))?;
    Some(kilobytes.trim().parse::<u64>().ok()? * 1024)
}
