//! A forecast gives the later rounds of a check a head start, and changes no finding.

use crate::{FILE, load};
use oaam_plan::Solver;
use oaam_report::{CheckOptions, Explored, Forecast, check_and_explore};
use std::sync::Mutex;

/// Large enough for head starts, with `rest` at its end.
fn large(rest: &str) -> String {
    format!("(define (next n) (+ n 1))\n{}{rest}", "(+ 1 (* 2 (- 3 (+ 4 5))))\n".repeat(1200))
}

/// The outcome, and how many programs were solved in all and on other threads.
fn explore(text: &str, forecast: &Forecast) -> (Explored, [usize; 2]) {
    let threads = Mutex::new(Vec::new());
    let solve = |program| {
        threads.lock().unwrap().push(std::thread::current().id());
        Solver::interpreted(program).solve(&[], 1, None)
    };
    let options = CheckOptions::default().forecast(forecast.clone());
    let explored = check_and_explore(load(FILE, text, &[]), &options, &solve).unwrap();
    let threads = threads.into_inner().unwrap();
    let others = threads.iter().filter(|&&it| it != std::thread::current().id()).count();
    (explored, [threads.len(), others])
}

const FAULTY: &str = "(define (spare x) (car (next x))) (cdr (next 1)) (vector-ref (next 2) 0)";

#[test]
fn a_right_forecast_moves_rounds_to_other_threads() {
    let text = large("(define (spare x) x) (cdr (next 1))");
    let (first, [all_at_first, _]) = explore(&text, &Forecast::default());
    let (second, [all, on_others]) = explore(&format!("(+ 1 1)\n{text}"), &first.forecast);
    assert_eq!(on_others, 2);
    assert!(all <= all_at_first, "{all} against {all_at_first}");
    assert_eq!(second.checked.findings().count(), first.checked.findings().count());
}

#[test]
fn a_wrong_forecast_changes_nothing() {
    let forecast = explore(&large(FAULTY), &Forecast::default()).0.forecast;
    for rest in [
        "(define (spare x) x) (spare 1)",
        "(define (spare x) x) (define (other) (car 0)) (car (next 3)) (cdr (next 1))",
        "(define (spare x) x) (let ((next list)) (cdr (next 1)))",
    ] {
        let [with, without] = [&forecast, &Forecast::default()]
            .map(|forecast| explore(&large(rest), forecast).0.checked.to_json());
        assert_eq!(with, without, "{rest}");
    }
}
