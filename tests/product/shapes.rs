//! Shapes and calls.

use crate::support::{PICK, assert_mentions};
use oaam::{EntryCall, ErrorKind, Kind, Loader, Query, Shape};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const KINDS: &str = "true false null void eof number char string symbol pair vector bytevector \
                     procedure record port promise condition unknown keyword box hash-table";

fn shapes() -> impl Strategy<Value = Shape> {
    let names: Vec<&str> = KINDS.split(' ').chain(["any", "boolean"]).collect();
    let words = prop::sample::select(names).prop_map(|name| name.parse::<Shape>().unwrap());
    words.prop_recursive(5, 30, 3, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 1..4).prop_map(Shape::or),
            (inner.clone(), inner.clone()).prop_map(|(car, cdr)| Shape::pair(car, cdr)),
            inner.clone().prop_map(Shape::list_of),
            inner.clone().prop_map(Shape::box_of),
            (inner.clone(), inner.clone())
                .prop_map(|(key, value)| Shape::hash_table_of(key, value)),
            inner.prop_map(Shape::vector_of),
        ]
    })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_shape_reads_back_from_text_and_from_lexpr(shape in shapes()) {
        let text = shape.to_string();
        prop_assert_eq!(&text.parse::<Shape>()?, &shape);
        prop_assert_eq!(Shape::try_from(&oaam::lexpr::from_str(&text)?)?, shape);
    }

    #[test]
    fn a_call_reads_back_whatever_its_entry_is_called(name in r"[a1+ |()\\λ\n]{0,5}", arg in shapes()) {
        let call = EntryCall::new(name).arg(arg);
        prop_assert_eq!(call.to_string().parse::<EntryCall>()?, call);
    }
}

#[test]
fn an_argument_of_a_kind_may_be_of_that_kind() {
    let analyzer = Loader::new().text("id", "(define (id x) x)").entry("id").load().unwrap();
    for name in KINDS.split(' ') {
        let call = format!("(id {name})").parse().unwrap();
        let kinds = analyzer.run_with(&Query::new().call(call)).unwrap().result().kinds();
        assert!(kinds.iter().any(|&k| k.name() == name || k == Kind::Unknown), "{name}: {kinds:?}");
    }
}

#[test]
fn a_malformed_shape_is_explained() {
    for (text, problem) in [
        ("", "a shape is missing"),
        ("values", "`values` is not a shape"),
        ("(or)", "at least one"),
        ("(pair any)", "two shapes, but has 1"),
        ("(list-of any any)", "one shape, but has 2"),
        ("(hash-table-of any)", "two shapes, but has 1"),
        ("(string-of any)", "`(string-of ...)`"),
        ("(set-of any)", "`(set-of ...)`"),
        ("()", "a name must follow"),
        ("(list-of any", "`)` is missing"),
        ("any)", "too many"),
        ("any any", "more follows"),
        ("|any", "`|` is missing"),
    ] {
        assert_mentions(
            &text.parse::<Shape>().unwrap_err().to_string(),
            &[problem, "(vector-of S)"],
        );
    }
}

#[test]
fn a_run_refuses_a_shape_that_it_cannot_use() {
    let analyzer = Loader::new().text("pick", PICK).entry("pick").load().unwrap();
    let nested = |depth| (0..depth).fold(Shape::any(), |inner, _| Shape::list_of(inner));
    let call = |shape: Shape| Query::new().call(EntryCall::new("pick").arg(shape));
    assert!(analyzer.run_with(&call(nested(100).to_string().parse().unwrap())).is_ok());

    let unreadable = Query::new().read(Shape::vector_of(Kind::Procedure));
    for query in
        [call(nested(101)), call(nested(200_000)), call(Shape::or(None::<Shape>)), unreadable]
    {
        assert_eq!(analyzer.run_with(&query).unwrap_err().kind(), ErrorKind::Shape);
    }
    let error = nested(200_000).to_string().parse::<Shape>().unwrap_err();
    assert_mentions(&error.to_string(), &["100 deep"]);
}
