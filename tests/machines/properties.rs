//! The paper's theorems, and the relations between the engines, on random programs.
//!
//! `OAAM_SEEDS=1000..5000` tries those seeds instead of the usual few.

use crate::support::{collecting, config, equal, interpret, load, seeds, widened, within};
use oaam_core::{Expr, Label, Program, Solution};
use oaam_machine::{Config, Engine, Order, concrete};
use oaam_random::{Features, seeds_asked_for};
use std::time::{Duration, Instant};

const FUEL: u64 = 200_000;
/// How long a program that breaks a property is cut down for.
const PATIENCE: Duration = Duration::from_secs(30);
const SMALL: Features = Features { size: 30, ..Features::ALL };
/// For a store in each state, which is exponential.
const LEAST: Features = Features { size: 4, ..Features::TINY };

enum Verdict {
    Broken(String),
    /// The program is too much for a machine.
    GaveUp,
}

impl From<String> for Verdict {
    fn from(why: String) -> Verdict {
        Verdict::Broken(why)
    }
}

/// Checks `property` of the first `count` programs, and shows a small one for which it is broken.
fn holds(count: u64, features: Features, property: impl Fn(&Program) -> Result<(), Verdict>) {
    let (seeds, mut gave_up) = (seeds_asked_for().unwrap_or(0..count), 0);
    for seed in seeds.clone() {
        let text = oaam_random::program_with(seed, features);
        let broken = |text: &str| match property(&oaam_syntax::load_text(text).ok()?) {
            Err(Verdict::Broken(why)) => Some(why),
            _ => None,
        };
        match property(&load(&text)) {
            Ok(()) => {}
            Err(Verdict::GaveUp) => gave_up += 1,
            Err(Verdict::Broken(why)) => {
                let start = Instant::now();
                let still_broken =
                    |text: &str| start.elapsed() < PATIENCE && broken(text).is_some();
                let small = oaam_random::shrink(&text, still_broken);
                panic!("seed {seed}: {}\n{small}", broken(&small).unwrap_or(why));
            }
        }
    }
    println!("seeds {seeds:?}: gave up on {gave_up}");
    assert!(gave_up * 10 <= seeds.count(), "more than a tenth of the seeds test nothing");
}

fn solve(program: &Program, config: Config) -> Result<Solution, Verdict> {
    let deadline = seeds_asked_for().map(|_| Instant::now() + Duration::from_secs(1));
    let solved = oaam_machine::try_solve(program, &seeds(program), &Config { deadline, ..config });
    solved.map_err(
        |limit| if deadline.is_some() { Verdict::GaveUp } else { limit.to_string().into() },
    )
}

/// The usual seeds have no time limit, and so leave out the odd program that is too large.
fn suits_naive(program: &Program, most_states: u64) -> Result<(), Verdict> {
    let states = solve(program, config(Engine::Baseline, 0))?.stats.states;
    if states <= most_states || seeds_asked_for().is_some() { Ok(()) } else { Err(Verdict::GaveUp) }
}

fn covers(program: &Program, configs: impl IntoIterator<Item = Config>) -> Result<(), Verdict> {
    let run = concrete::record(program, "", FUEL);
    for config in configs {
        if let Some(miss) = run.misses(program, &solve(program, config)?).first() {
            return Err(format!("{config:?}: {miss}").into());
        }
    }
    Ok(())
}

/// The engines find the same values, in the same steps through the same states.
fn in_lock_step(program: &Program, engines: &[Engine]) -> Result<(), Verdict> {
    for k in [0, 1] {
        let first = solve(program, config(engines[0], k))?;
        for &engine in &engines[1..] {
            let other = solve(program, config(engine, k))?;
            equal(program, &first, &other).map_err(|why| format!("{engine:?}, k = {k}: {why}"))?;
            let [left, right] = [first.stats, other.stats].map(|stats| (stats.states, stats.steps));
            if left != right {
                return Err(
                    format!("{engine:?}, k = {k}: states and steps {left:?}, {right:?}").into()
                );
            }
        }
    }
    Ok(())
}

#[test]
fn every_widened_engine_covers_the_concrete_run() {
    holds(20, SMALL, |program| {
        covers(program, widened().flat_map(|engine| [0, 1].map(|k| config(engine, k))))
    });
}

#[test]
fn the_last_engine_covers_runs_of_larger_programs() {
    holds(15, Features::ALL, |program| {
        covers(program, [0, 1].map(|k| config(Engine::Preallocated, k)))
    });
}

#[test]
fn naive_covers_the_concrete_run() {
    holds(60, LEAST, |program| {
        suits_naive(program, 100)?;
        covers(program, [0, 1].map(|k| config(Engine::Naive, k)))
    });
}

#[test]
fn garbage_collection_keeps_what_the_concrete_run_needs() {
    holds(40, Features { size: 12, ..Features::ALL }, |program| {
        suits_naive(program, 400)?;
        covers(program, [0, 1].map(collecting))
    });
}

#[test]
fn frontier_equals_deltas() {
    holds(30, SMALL, |program| in_lock_step(program, &[Engine::Frontier, Engine::Deltas]));
}

#[test]
fn compiled_imperative_and_preallocated_are_equal() {
    holds(40, SMALL, |program| {
        in_lock_step(program, &[Engine::Compiled, Engine::Imperative, Engine::Preallocated])
    });
}

#[test]
fn baseline_equals_interpreted() {
    holds(80, SMALL, |program| {
        Ok(equal(program, &solve(program, config(Engine::Baseline, 0))?, &interpret(program))?)
    });
}

#[test]
fn the_frontier_steps_are_no_less_precise_than_baseline() {
    holds(20, SMALL, |program| {
        for k in [0, 1] {
            let baseline = solve(program, config(Engine::Baseline, k))?;
            for engine in widened().filter(|&engine| engine > Engine::Baseline) {
                within(program, &solve(program, config(engine, k))?, &baseline)
                    .map_err(|why| format!("{engine:?}, k = {k}, {why}"))?;
            }
        }
        Ok(())
    });
}

#[test]
fn a_store_in_each_state_is_no_less_precise_than_baseline() {
    holds(60, LEAST, |program| {
        suits_naive(program, 100)?;
        let naive = solve(program, config(Engine::Naive, 0))?;
        within(program, &solve(program, collecting(0))?, &naive)
            .map_err(|why| format!("gc {why}"))?;
        Ok(within(program, &naive, &solve(program, config(Engine::Baseline, 0))?)?)
    });
}

#[test]
fn on_baseline_a_larger_k_is_no_less_precise() {
    holds(30, SMALL, |program| {
        let [zero, one] = [0, 1].map(|k| solve(program, config(Engine::Baseline, k)));
        Ok(within(program, &one?, &zero?)?)
    });
}

/// A constant has its value as soon as it is evaluated, so recordings of ever longer beginnings of
/// a run tell in which order the run meets the constants.
#[test]
fn order_never_promises_what_a_run_breaks() {
    holds(60, SMALL, |program| {
        let is_constant = |&label: &Label| matches!(program[label].expr, Expr::Const { .. });
        let constants: Vec<_> =
            (0..program.nodes.len()).map(Label::new).filter(is_constant).collect();
        let mut earlier = Vec::new();
        for fuel in [10, 30, 100, 300, FUEL] {
            let run = concrete::record(program, "", fuel);
            let (met, unmet): (Vec<_>, Vec<_>) =
                constants.iter().partition(|&&label| run.reached(label));
            for &second in met.iter().filter(|label| !earlier.contains(*label)).step_by(3) {
                let order =
                    oaam_machine::order(program, &seeds(program), [&unmet, &[second]], 0, None);
                if !matches!(order, Ok(Order::Path(_))) {
                    return Err(format!("{order:?} for {:?}", program[second]).into());
                }
            }
            earlier = met;
        }
        Ok(())
    });
}
