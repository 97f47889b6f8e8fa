//! Programs that tell the engines, and the values of k, apart.

use crate::support::{collecting, config, equal, interpret, load, seeds, solve, widened};
use oaam_core::{Program, Solution, Value};
use oaam_machine::{Config, Engine, Limit, StateKind};
use std::time::Instant;

/// The values of the user's variable `name`, in alphabetical order.
fn values_of(program: &Program, solution: &Solution, name: &str) -> String {
    let named = |it: &oaam_core::Variable| it.name == name && it.origin.is_written();
    let set = solution.variables[program.variables.iter().position(named).unwrap()];
    let spell = |value| match value {
        Value::Literal(literal) => program[literal].written.as_str(),
        _ => value.kind(program).map_or("opaque", |kind| kind.name()),
    };
    let mut values: Vec<_> = solution.sets.values(set).map(spell).collect();
    values.sort_unstable();
    values.join(" ")
}

fn finds(text: &str, config: Config, name: &str) -> String {
    let program = load(text);
    values_of(&program, &solve(&program, config), name)
}

const IDENTITY: &str = "(define (id x) x) (define a (id 1)) (define b (id #t))";

#[test]
fn one_call_site_of_context_tells_two_calls_apart() {
    for engine in Engine::ALL {
        assert_eq!(finds(IDENTITY, config(engine, 0), "b"), "1 true", "{engine:?}");
        assert_eq!(finds(IDENTITY, config(engine, 1), "b"), "true", "{engine:?}");
        assert_eq!(finds(IDENTITY, config(engine, 1), "a"), "1", "{engine:?}");
    }
}

#[test]
fn a_wrapper_needs_one_more_call_site() {
    let text =
        "(define (id x) x) (define (wrap y) (id y)) (define a (wrap 1)) (define b (wrap #t))";
    for engine in Engine::ALL {
        assert_eq!(finds(text, config(engine, 1), "b"), "1 true", "{engine:?}");
        assert_eq!(finds(text, config(engine, 2), "b"), "true", "{engine:?}");
    }
}

#[test]
fn closures_and_objects_keep_the_context_that_made_them() {
    let text = "(define (constantly x) (lambda () (lambda () x))) (define (box x) (cons x '()))
                (define f (constantly 1)) (define g (constantly 2)) (define p (box 3))
                (define q (box 4)) (define a ((f))) (define b ((g))) (define c (car q))";
    for engine in Engine::ALL {
        let found = ["a", "b", "c"].map(|name| finds(text, config(engine, 1), name));
        assert_eq!(found, ["1", "2", "4"], "{engine:?}");
    }
}

#[test]
fn garbage_collection_lets_an_address_start_afresh() {
    assert_eq!(finds(IDENTITY, collecting(0), "a"), "1");
    assert_eq!(finds(IDENTITY, collecting(0), "b"), "true");
}

#[test]
fn a_change_does_not_travel_back_in_time_on_the_frontier() {
    let text = "(define x 1) (define before x) (set! x 2) (define after x)";
    for engine in Engine::ALL {
        let before = if engine == Engine::Baseline { "1 2" } else { "1" };
        assert_eq!(finds(text, config(engine, 0), "before"), before, "{engine:?}");
        assert_eq!(finds(text, config(engine, 0), "after"), "1 2", "{engine:?}");
    }
}

#[test]
fn a_store_in_each_state_keeps_the_callees_of_one_call_apart() {
    let text = "(define x 0) (define (f) (set! x 1)) (define (g) (let ((seen x)) seen))
                ((if (read) f g))";
    assert_eq!(finds(text, config(Engine::Naive, 0), "seen"), "0");
    assert_eq!(finds(text, config(Engine::Baseline, 0), "seen"), "0 1");
}

/// The concrete machine cannot run unknown code, so the random programs say nothing of this.
#[test]
fn what_unknown_code_does_is_seen_after_it_returns() {
    let texts = [
        "(define x 0) (define (f) (set! x 'late)) (unknown (list (list f))) (define seen x)",
        "(define x 0) (unknown (lambda () (lambda () (set! x 'late)))) (define seen x)",
        "(define x 0) (set-car! unknown (lambda () (set! x 'late))) (define seen ((lambda () x)))",
        "(define x 0) (define p (list 1)) (unknown p) (set-car! p (lambda () (set! x 'late)))
         (unknown) (define seen x)",
        "(define x 0) (define f unknown)
         (define seen (call/cc (lambda (k) (with-exception-handler (lambda (e) (k x))
           (lambda () (f (lambda () (set! x 'late))) 0)))))",
    ];
    for text in texts {
        let program = load(text);
        for config in widened().flat_map(|it| [config(it, 0), config(it, 1)]).chain([collecting(0)])
        {
            let seen = values_of(&program, &solve(&program, config), "seen");
            assert_eq!(seen, "0 late", "{config:?} on {text}");
        }
        equal(&program, &solve(&program, config(Engine::Baseline, 0)), &interpret(&program))
            .unwrap();
    }
}

#[test]
fn a_condition_escapes_where_only_the_handler_reaches_unknown_code() {
    let program = load("(0) (dynamic-wind unknown)");
    let baseline = solve(&program, config(Engine::Baseline, 0));
    assert!(baseline.sets.contains(baseline.escaped, Value::Opaque));
    equal(&program, &baseline, &interpret(&program)).unwrap();
}

#[test]
fn laziness_and_compilation_each_shrink_the_graph() {
    let program = load("(define (f x y) (cons x y)) (f 1 2) (f 3 4) (f 5 6)");
    let graph =
        |engine| oaam_machine::graph(&program, &seeds(&program), &config(engine, 0)).unwrap();
    let [baseline, lazy, compiled] = [Engine::Baseline, Engine::Lazy, Engine::Compiled].map(graph);
    assert!(baseline.states.len() > lazy.states.len() && lazy.states.len() > compiled.states.len());
    assert!(compiled.states[1..].iter().all(|state| state.kind != StateKind::Eval));
    assert_eq!(solve(&program, config(Engine::Lazy, 0)).stats.states, lazy.states.len() as u64);
}

#[test]
fn a_deadline_that_has_passed_stops_every_engine() {
    let program = load(IDENTITY);
    for config in Engine::ALL.map(Config::new).into_iter().chain([collecting(0)]) {
        let config = Config { deadline: Some(Instant::now()), ..config };
        assert_eq!(oaam_machine::try_solve(&program, &[], &config).err(), Some(Limit::Time));
    }
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    let text = format!("(define x {}0{})", "(+ 1 ".repeat(9_000), ")".repeat(9_000));
    assert_eq!(finds(&text, config(Engine::Preallocated, 1), "x"), "number");
}
