//! Says in a few words what a constant set holds.

use super::names::{self, site_words};
use oaam_core::index::StoreIndex;
use oaam_core::{Kinds, Program, Value};
use oaam_plan::Bits;
use oaam_runtime::{Repr, base};

/// A set is named after the kinds that it has, or that it lacks, if they are no more than this.
const MAX_KINDS: usize = 3;

/// Such as `only_true`, `only_procedure_fact`, `any_null_or_pair` or `not_false`.
pub(super) fn words(program: &Program, index: &StoreIndex, bits: Bits) -> String {
    if bits.word == base::UNKNOWN {
        return "unknown".into();
    }
    let size = index.universe(bits.universe).count() as u32;
    // Past its bits, the head of a wide set stands for all the other members.
    let last_bit = Repr::for_size(size).in_head().min(63);
    let has = |member: u32| bits.word >> member.min(last_bit) & 1 != 0;
    let (mut inside, mut outside, mut members) = (Kinds::NONE, Kinds::NONE, Vec::new());
    for (member, value) in (0..).zip(index.universe(bits.universe)) {
        let side = if has(member) { &mut inside } else { &mut outside };
        *side = *side | value.kind(program).map_or(Kinds::NONE, Kinds::of);
        members.extend(has(member).then_some(value));
    }
    let listed = |kinds: Kinds| {
        let names: Vec<_> = kinds.iter().map(|kind| names::words(kind.name())).collect();
        (1..=MAX_KINDS).contains(&names.len()).then(|| names.join("_or_"))
    };
    match (&members[..], listed(inside), listed(outside)) {
        ([], ..) => "nothing".into(),
        ([only], ..) => format!("only_{}", value_words(program, *only)),
        (_, Some(kinds), _) if inside.intersects(outside) => format!("some_{kinds}"),
        (_, Some(kinds), _) => format!("any_{kinds}"),
        (_, _, Some(kinds)) if inside.intersects(outside) => format!("not_some_{kinds}"),
        (_, _, Some(kinds)) => format!("not_{kinds}"),
        _ => "several_kinds".into(),
    }
}

fn value_words(program: &Program, value: Value) -> String {
    match value {
        Value::Atom(kind) => names::words(kind.name()),
        Value::Opaque => "opaque".into(),
        Value::Literal(id) => {
            names::words(&format!("{} {}", program[id].kind.name(), program[id].written))
        }
        Value::Closure(id) => {
            names::words(&format!("procedure {}", program[id].name.as_deref().unwrap_or("")))
        }
        Value::Object(site) => site_words(program, site),
    }
}
