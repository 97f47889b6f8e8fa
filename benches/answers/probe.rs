//! The program that the benchmark times: it asks analyzers questions, as a user's crate would. It
//! uses only what every release of oaam has, so that it also builds against another checkout.
//!
//! `probe PROGRAM ENGINE QUESTION TIMES` prints the nanoseconds that so many answers took.

use oaam::{Analyzer, Loader};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// The path of each program, and its native analyzer.
static PROGRAMS: &[(&str, fn() -> Analyzer)] = include!("programs.rs");

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [program, engine, question, times] = &arguments[..] else { panic!("see the source") };
    let (path, native) = PROGRAMS[program.parse::<usize>().expect("a position")];
    let analyzer = match engine.as_str() {
        "native" => native(),
        _ => Loader::new().file(path).load().expect("the program loads"),
    };
    let times: u32 = times.parse().expect("a count");
    let total = match question.as_str() {
        "first" => timed(1, || analyzer.run().result().kinds()),
        "result" => warmed(times, || analyzer.run().result().kinds()),
        "checks" => warmed(times, || analyzer.run().stats().checks_proved),
        "json" => warmed(times, || analyzer.run().to_json()),
        _ => {
            let query = oaam::Query::new().repeat(times);
            analyzer.run_with(&query).expect("there is no time limit").stats().solve_time * times
        }
    };
    println!("{}", total.as_nanos());
}

/// Leaves out the first answer, which is a figure of its own.
fn warmed<T>(times: u32, answer: impl Fn() -> T) -> Duration {
    black_box(answer());
    timed(times, answer)
}

/// Includes dropping each report and answer.
fn timed<T>(times: u32, answer: impl Fn() -> T) -> Duration {
    let started = Instant::now();
    (0..times).for_each(|_| drop(black_box(answer())));
    started.elapsed()
}
