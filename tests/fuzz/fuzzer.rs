//! A small mutation fuzzer. Stable Rust has no coverage to steer by, so a target sums up what came
//! of an input, and an input with a new outcome is kept to be mutated further.

use oaam_random::Random;
use std::collections::{BTreeSet, HashSet};
use std::ops::Range;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// The longest input.
const MAX_BYTES: usize = 4_000;
/// How many inputs are kept for mutation.
const MAX_KEPT: usize = 5_000;
/// After how long one input counts as a hang. A busy machine must not look like one.
const HANG: Duration = Duration::from_secs(240);

/// Takes an input, panics if it shows a fault, and otherwise describes what came of it.
pub type Target = fn(&[u8]) -> String;

pub struct Fuzzer {
    random: Random,
    kept: Vec<Vec<u8>>,
    words: Vec<&'static str>,
    has_raw_bytes: bool,
}

fn setting(name: &str) -> Option<u64> {
    Some(std::env::var(name).ok()?.parse().unwrap_or_else(|_| panic!("{name} is a number")))
}

impl Fuzzer {
    /// Starts from `seeds`, and inserts the words of `dictionary`.
    pub fn new(seeds: Vec<String>, dictionary: &'static str) -> Fuzzer {
        Fuzzer {
            random: Random::new(setting("OAAM_FUZZ_SEED").unwrap_or(0)),
            kept: seeds.into_iter().map(String::into_bytes).collect(),
            words: dictionary.split_whitespace().collect(),
            has_raw_bytes: false,
        }
    }

    /// Changes single bytes too, and not only whole words and lists.
    pub fn with_raw_bytes(self) -> Fuzzer {
        Fuzzer { has_raw_bytes: true, ..self }
    }

    /// Tries `count` inputs, and fails with one input for each different panic.
    pub fn run(mut self, count: u64, target: Target) {
        let ((inputs, received), (sender, results)) = (mpsc::channel::<Vec<u8>>(), mpsc::channel());
        std::thread::spawn(move || {
            received.iter().try_for_each(|it| sender.send(std::panic::catch_unwind(|| target(&it))))
        });
        let end = setting("OAAM_FUZZ_SECONDS").map(|it| Instant::now() + Duration::from_secs(it));
        let (mut outcomes, mut panics, mut tried) = (HashSet::new(), BTreeSet::new(), 0);
        while end.map_or(tried < count, |end| Instant::now() < end) {
            let input = self.next_input();
            inputs.send(input.clone()).unwrap();
            tried += 1;
            match results.recv_timeout(HANG) {
                Ok(Ok(outcome)) => {
                    if self.kept.len() < MAX_KEPT && outcomes.insert(outline(&outcome)) {
                        self.kept.push(input);
                    }
                }
                Ok(Err(panic)) => {
                    let message = panic.downcast_ref::<String>().map(String::as_str);
                    let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("");
                    if panics.insert(outline(message)) {
                        println!("{message}\non the input: {}\n", input.escape_ascii());
                    }
                }
                Err(RecvTimeoutError::Timeout) => panic!("a hang on: {}", input.escape_ascii()),
                Err(RecvTimeoutError::Disconnected) => unreachable!("panics are caught"),
            }
        }
        println!("{tried} inputs, {} different outcomes", outcomes.len());
        assert!(panics.is_empty(), "{panics:#?}");
        assert!(outcomes.len() >= 10, "the inputs hardly differ: {outcomes:#?}");
    }

    fn next_input(&mut self) -> Vec<u8> {
        let mut input = self.random.pick(&self.kept).clone();
        for _ in 0..*self.random.pick(&[1, 1, 1, 2, 2, 3, 6]) {
            let part = self.part(&input);
            let word = self.random.pick(&self.words).as_bytes();
            let space: &[u8] =
                if self.has_raw_bytes && self.random.percent(70) { b"" } else { b" " };
            let own = &input[part.clone()];
            let new = match self.random.below(if self.has_raw_bytes { 9 } else { 8 }) {
                0 => Vec::new(),
                1 => [space, word, space].concat(),
                2 => [own, space, word, space].concat(),
                3 => [b"(", word, b" ", own, b")"].concat(),
                4 => [own, space].concat().repeat(*self.random.pick(&[2, 2, 3, 70])),
                5 => {
                    let other = self.part(&input);
                    input[other].to_vec()
                }
                6 | 7 => {
                    let other = self.random.pick(&self.kept).clone();
                    let from = self.part(&other);
                    [&other[from], space, if self.random.percent(50) { own } else { b"" }].concat()
                }
                _ => vec![self.random.below(256) as u8],
            };
            input.splice(part, new);
            input.truncate(MAX_BYTES);
        }
        input
    }

    /// A list, a word, or with raw bytes any few bytes.
    fn part(&mut self, input: &[u8]) -> Range<usize> {
        let start = self.random.below(input.len() + 1);
        if self.has_raw_bytes && self.random.percent(50) {
            return start..input.len().min(start + self.random.below(4));
        }
        let is_gap = |byte: &u8| b"() \n".contains(byte);
        if input.get(start).is_some_and(|it| !is_gap(it)) && self.random.percent(60) {
            let end = input[start..].iter().position(is_gap).map_or(input.len(), |it| start + it);
            return input[..start].iter().rposition(is_gap).map_or(0, |it| it + 1)..end;
        }
        let start = input[..start].iter().rposition(|&it| it == b'(').unwrap_or(0);
        let mut depth = 0;
        let closes = |&byte: &u8| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            depth <= 0
        };
        start..input[start..].iter().position(closes).map_or(start, |it| start + it + 1)
    }
}

/// The first line of a message without the names and numbers in it.
fn outline(message: &str) -> String {
    let own_words = message.lines().next().unwrap_or("").split(['`', '"']).step_by(2);
    own_words.flat_map(str::chars).filter(char::is_ascii_alphabetic).take(80).collect()
}
