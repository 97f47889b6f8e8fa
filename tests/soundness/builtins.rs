//! The promises on calls of every built-in, with values of every kind.
//!
//! `OAAM_SEEDS=0..100` makes a round of calls for each of those seeds instead of one.

use crate::hiding::Choice;
use crate::promises::{self, Tally};
use oaam_core::Kind::{self, *};
use oaam_core::primitives::PrimitiveId;
use oaam_random::Random;

/// How many calls of a built-in a round makes.
const CALLS: usize = 6;

/// No string here is the path of a file that exists, or that could be made.
const SAMPLES: &[(Kind, &str)] = &[
    (True, "#t"),
    (False, "#f"),
    (Null, "'()"),
    (Void, "(if #f #f)"),
    (Eof, "(eof-object)"),
    (Number, "0"),
    (Number, "1"),
    (Number, "2.5"),
    (Char, "#\\a"),
    (String, "\"\""),
    (String, "(string-copy \"1/2\")"),
    (Symbol, "'a"),
    (Bytevector, "(bytevector 1 2)"),
    (Port, "(open-input-string \"(a)\")"),
    (Port, "(open-output-string)"),
    (Pair, "(list 1 0)"),
    (Pair, "(list #\\a)"),
    (Pair, "(list (cons 'a 1) (list 1 2))"),
    (Pair, "(cons 1 'a)"),
    (Pair, "(list (cons 0 1) 1)"),
    (Vector, "(vector 1 0)"),
    (Vector, "(vector #\\a)"),
    (Vector, "(vector #\\a 'a)"),
    (Procedure, "(lambda () 1)"),
    (Procedure, "(lambda (x) x)"),
    (Procedure, "(lambda (x y) #f)"),
    (Procedure, "(lambda all all)"),
    (Procedure, "(make-parameter 1)"),
    (Promise, "(delay 1)"),
    (Condition, "(guard (e (#t e)) (error \"1/2\" 1))"),
    (Values, "(values 1 2)"),
];

/// A call of `name`. Most arguments of a primitive are of the kinds that it is said to expect, since
/// it is a failure on those that the table may have overlooked.
fn call(name: &str, random: &mut Random) -> std::string::String {
    let primitive = PrimitiveId::named(name).map(PrimitiveId::get).filter(|_| random.percent(85));
    let count = match primitive {
        Some(it) => {
            let optional = it.params.len() - it.required + 2 * usize::from(it.rest.is_some());
            it.required + random.below(optional + 1).min(random.below(optional + 1))
        }
        None => *random.pick(&[0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4]),
    };
    let mut text =
        if random.percent(80) { format!("({name}") } else { format!("((values {name})") };
    for position in 0..count {
        let fits = |kind| primitive.is_none_or(|it| it.expects(position).kinds().contains(kind));
        let fitting: Vec<_> = SAMPLES.iter().filter(|sample| fits(sample.0)).copied().collect();
        text += " ";
        text += random.pick(if fitting.is_empty() { SAMPLES } else { &fitting }).1;
    }
    text + ")"
}

#[test]
fn the_promises_hold_for_every_builtin() {
    let (mut tally, mut broken) = (Tally::default(), Vec::new());
    let mut names: Vec<&str> = oaam_syntax::Dialect::r7rs().names().collect();
    names.sort_unstable();
    names.dedup();
    for seed in oaam_random::seeds_asked_for().unwrap_or(0..1) {
        let mut random = Random::new(seed);
        for name in &names {
            let mut text = "(define (try thunk) (guard (e (#t #f)) (thunk)))\n".to_owned();
            for _ in 1..CALLS {
                text += &format!("(try (lambda () {}))\n", call(name, &mut random));
            }
            // Only outside a handler is a failure an error.
            text += &call(name, &mut random);
            if let Err(why) = promises::hold(&text, Choice::default(), &mut tally) {
                broken.push(format!("{why}\n{text}\n"));
            }
        }
    }
    println!("{tally:?}");
    assert!(
        broken.is_empty(),
        "{} broken:\n{}",
        broken.len(),
        broken[..broken.len().min(20)].concat()
    );
    assert!(
        tally.refused * 20 < tally.programs && tally.failed_checks > tally.programs,
        "{tally:?}"
    );
}
