//! The planner and the frontier loop, through the interpreter.

use oaam_core::{Assumptions, Kind, Program, Solution, TimedOut, Value};
use oaam_plan::runtime::Repr;
use oaam_plan::{Plan, Purpose, Solver, Step};
use oaam_random::Features;
use std::sync::Arc;
use std::time::Instant;

fn load(text: &str) -> Arc<Program> {
    Arc::new(oaam_syntax::load_text(text).unwrap())
}

fn solve(program: &Arc<Program>, plan: Plan) -> Solution {
    let seeds = Assumptions::default().seeds(program).unwrap();
    Solver::of_plan(program.clone(), plan).solve(&seeds, 1, None).unwrap()
}

fn all_values(solution: &Solution) -> Vec<Vec<Value>> {
    let sets = solution.labels.iter().chain(&solution.variables).chain([&solution.escaped]);
    sets.map(|&set| solution.sets.values(set).collect()).collect()
}

#[test]
fn universes_change_no_answer() {
    for seed in 0..150 {
        let text =
            oaam_random::program_with(seed, Features { unbound: seed % 5 == 0, ..Features::ALL });
        let program = load(&text);
        let narrow = solve(&program, Plan::new(&program));
        for interned in [false, true] {
            let wide = solve(&program, Plan::without_universes(&program, interned));
            let agree = narrow.reached == wide.reached && all_values(&narrow) == all_values(&wide);
            assert!(agree, "seed {seed}:\n{text}");
        }
    }
}

#[test]
fn independent_copies_do_not_widen_each_other() {
    let copy = "(let ()
        (define (walk f items) (if (pair? items) (cons (f (car items)) (walk f (cdr items))) '()))
        (walk (lambda (x) (vector x)) (walk (lambda (y) (list y 'tag)) (read))))";
    let largest = |copies| {
        Plan::new(&load(&copy.repeat(copies))).index.universes.iter().map(|it| it.len()).max()
    };
    assert_eq!(largest(40), largest(1));
}

/// The representation of the variable `x` in `text`, beside a universe that needs more than a word.
fn beside_a_wide_universe(text: &str, entries: &[&str]) -> Repr {
    let wide: String = (0..100).map(|n| format!("(set! wide (lambda () {n}))")).collect();
    let text = format!("(define wide 0) {wide} (define (id x) x) (id (list id)) {text}");
    let loader =
        entries.iter().copied().fold(oaam::Loader::new().text("it.scm", text), oaam::Loader::entry);
    let program = loader.load().unwrap().solver().program().clone();
    let is_x = |purpose| matches!(purpose, Purpose::Variable(var) if program[var].name == "x" && program[var].origin.is_written());
    Plan::new(&program).cells.iter().find(|cell| is_x(cell.purpose)).unwrap().repr
}

#[test]
fn a_wide_universe_widens_only_what_it_meets() {
    assert_eq!(beside_a_wide_universe("", &[]), Repr::Word);
    assert_eq!(beside_a_wide_universe("(undefined wide)", &[]), Repr::Word);
    assert_eq!(beside_a_wide_universe("(define (main y) wide)", &["main"]), Repr::Word);
    assert_eq!(beside_a_wide_universe("(undefined wide (id 1))", &[]), Repr::Dense(2));
}

#[test]
fn blocks_stay_short_and_shallow() {
    let clauses: String =
        (0..600).map(|n| format!("((g {n}) (h (if (g x) (if (g y) {n} x) y)))")).collect();
    let nested = (0..200).fold("x".to_string(), |inner, _| format!("(if (g x) (h {inner}) y)"));
    let program = load(&format!(
        "(define (g v) (read)) (define (h v) v)
         (define (f x y) (cond {clauses} (else (cons 'last {nested}))))
         (f #\\a \"b\")"
    ));
    let plan = Plan::new(&program);
    for block in &plan.blocks {
        let depths = block.steps.iter().scan(0, |depth, step| {
            *depth += i32::from(*step == Step::Begin) - i32::from(*step == Step::End);
            Some(*depth)
        });
        assert!(depths.max().unwrap_or(0) <= 16 && block.steps.len() <= 130, "{block:?}");
    }
    let solution = solve(&program, plan);
    let mut kinds: Vec<Kind> =
        solution.values(program.root).filter_map(|value| value.kind(&program)).collect();
    kinds.sort();
    kinds.dedup();
    assert_eq!(kinds, [Kind::Number, Kind::Char, Kind::String, Kind::Pair]);
}

#[test]
fn a_chain_of_calls_deeper_than_the_stack_allows_is_finished_by_rounds() {
    let chain: String =
        (0..3000).map(|n| format!("(define (f{n} x) (car (list (f{} x))))", n + 1)).collect();
    let program = load(&format!("{chain} (define (f3000 x) x) (f0 #t)"));
    let solution = solve(&program, Plan::new(&program));
    assert_eq!(solution.values(program.root).collect::<Vec<_>>(), [Value::Atom(Kind::True)]);
}

#[test]
fn a_slot_that_only_the_result_reads_keeps_its_value() {
    let program = load("(vector-ref (vector '() #t) 1)");
    let solution = solve(&program, Plan::new(&program));
    assert_eq!(solution.values(program.root).collect::<Vec<_>>(), [Value::Atom(Kind::True)]);
}

#[test]
fn unknown_code_counts_when_only_a_failure_leads_to_it() {
    let program = load("(define (never) missing) (with-exception-handler car (lambda () 0)) (5)");
    assert!(Plan::new(&program).tables.iter().any(|table| table.is_open));
}

#[test]
fn what_is_given_to_an_unknown_value_escapes_whatever_tests_it_passed() {
    for use_of_g in ["(g (list 2))", "(set-car! g (list 2))"] {
        let program = load(&format!("(define (f g) (if (vector? g) {use_of_g} 7)) (f (unbound))"));
        let narrow = solve(&program, Plan::new(&program));
        let wide = solve(&program, Plan::without_universes(&program, false));
        assert_eq!(all_values(&narrow), all_values(&wide));
    }
}

#[test]
fn a_deadline_that_has_passed_gives_no_answer() {
    let solver = Solver::interpreted(load("(define (f x) x) (f 1)"));
    assert_eq!(solver.solve(&[], 1, Some(Instant::now())).err(), Some(TimedOut));
}
