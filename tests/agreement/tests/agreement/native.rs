//! Native and interpreted reports are identical apart from `engine` and what solving cost.
//!
//! Set `OAAM_RANDOM_PROGRAMS` for a larger batch.

use oaam::{Analyzer, Loader, Query, Report};
use oaam_plan::Plan;
use oaam_plan::runtime::Repr;
use serde_json::Value;

type Case = (&'static str, Option<&'static str>, bool, Analyzer);

fn cases() -> Vec<Case> {
    include!(concat!(env!("OUT_DIR"), "/analyzers.rs")).into()
}

fn interpreted(file: &str, entry: Option<&str>, split: bool) -> Analyzer {
    entry.into_iter().fold(Loader::new().file(file).split(split), Loader::entry).load().unwrap()
}

fn answer(report: &Report, engine: &str) -> Value {
    let mut json: Value = serde_json::from_str(&report.to_json()).unwrap();
    assert_eq!(json["engine"].take(), engine);
    for cost in ["solve_ns", "steps", "states"] {
        json["stats"][cost].take();
    }
    json
}

#[test]
fn reports_are_identical() {
    for (file, entry, split, native) in cases() {
        let mut queries = vec![
            Query::new(),
            Query::new().read("(list-of (pair symbol number))".parse::<oaam::Shape>().unwrap()),
        ];
        queries.extend(
            entry.map(|_| Query::new().call("(parse string (list-of symbol))".parse().unwrap())),
        );
        let interpreted = interpreted(file, entry, split);
        for query in &queries {
            let (native, interpreted) =
                (native.run_with(query).unwrap(), interpreted.run_with(query).unwrap());
            assert!(
                answer(&native, "native") == answer(&interpreted, "interpreted"),
                "{file} with {query:?}"
            );
        }
    }
}

#[test]
fn the_batch_has_every_kind_of_set() {
    let plans: Vec<Plan> =
        cases().iter().map(|(.., native)| Plan::new(native.solver().program())).collect();
    let tables = || plans.iter().flat_map(|plan| &plan.layout.tables);
    for repr in [Repr::Word, Repr::Dense(1), Repr::Dense(3), Repr::Interned] {
        assert!(tables().any(|table| table.objects == repr), "no table has objects of {repr:?}");
    }
    assert!(tables().any(|table| table.objects == Repr::Word && table.contents != Repr::Word));
    assert!(tables().any(|table| table.objects != Repr::Word && table.contents == Repr::Word));
    let is_open = |plan: &Plan| plan.tables.iter().any(|table| table.is_open);
    assert!(plans.iter().any(is_open) && !plans.iter().all(is_open));
}
