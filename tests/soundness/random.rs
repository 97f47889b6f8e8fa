//! The promises on seeded random programs, parts of which are hidden from the analysis.
//!
//! `OAAM_SEEDS=0..100000` tries those seeds instead of the usual few, and goes on after a failure.
//! Half of the programs are split; `OAAM_SPLIT=1` makes that all, and `OAAM_SPLIT=0` none.

use crate::hiding::Choice;
use crate::promises::{self, Tally};
use oaam_random::{Features, Random};
use std::time::{Duration, Instant};

/// How long a program that breaks a promise is cut down for.
const PATIENCE: Duration = Duration::from_secs(5);
/// How many broken promises end a batch.
const MOST_FAILURES: usize = 12;
const WRONG: [&str; 8] =
    ["'oops", "(cons 1 2)", "car", "(lambda () 0)", "(values 1 2)", "'()", "#f", "(vector 1)"];

/// The program of `seed`, now and then with a number replaced by something else, and what to hide.
fn case(seed: u64) -> (String, Choice) {
    let mut random = Random::new(!seed);
    let size = *random.pick(&[6, 8, 10, 12, 16, 24]);
    let features = Features { size, outside: random.percent(75), ..Features::default() };
    let text = oaam_random::program_with(seed, features);
    let mut words: Vec<&str> = text.split(' ').collect();
    let numbers: Vec<usize> =
        (0..words.len()).filter(|&it| words[it].parse::<u8>().is_ok()).collect();
    if !numbers.is_empty() && random.percent(25) {
        words[*random.pick(&numbers)] = *random.pick(&WRONG);
    }
    let choice = Choice {
        procedures: random.below(usize::MAX) as u64,
        outside: random.percent(90),
        caller: random.percent(25),
        split: std::env::var("OAAM_SPLIT").map_or(random.percent(50), |it| it == "1"),
    };
    (words.join(" "), choice)
}

#[test]
fn the_promises_hold_with_definitions_hidden() {
    oaam_core::with_deep_stack(try_seeds);
}

fn try_seeds() {
    let seeds = oaam_random::seeds_asked_for().unwrap_or(0..400);
    let (mut tally, mut failures) = (Tally::default(), 0);
    for seed in seeds {
        let (text, choice) = case(seed);
        if let Err(why) = promises::hold(&text, choice, &mut tally) {
            let broken = |text: &str| promises::hold(text, choice, &mut Tally::default()).err();
            let (start, kind) = (Instant::now(), why.split([' ', '(']).next().unwrap());
            let still_broken = |text: &str| {
                start.elapsed() < PATIENCE && broken(text).is_some_and(|it| it.starts_with(kind))
            };
            let small = oaam_random::shrink(&text, still_broken);
            println!("seed {seed}: {}\nfrom\n{small}", broken(&small).unwrap_or(why));
            failures += 1;
            assert!(failures < MOST_FAILURES, "{tally:?}");
        }
        if tally.programs % 50_000 == 0 {
            println!("up to seed {seed}: {tally:?}");
        }
    }
    println!("{tally:?}");
    assert_eq!(failures, 0);
    let Tally { programs, refused, with_hidden_code, with_entries, .. } = tally;
    assert!(refused * 20 <= programs && with_hidden_code * 3 >= programs, "{tally:?}");
    let rarest = [with_entries, tally.failed_checks, tally.definite_errors, tally.dead_code];
    assert!(rarest.iter().all(|count| count * 50 >= programs), "{tally:?}");
}
