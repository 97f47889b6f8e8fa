//! Whether the analysis of one program covers the run of another that has the same places.

use crate::hiding::Visible;
use oaam_core::{Expr, Kind, Label, Place, Program, SetId, Solution, Value};
use oaam_machine::concrete::Recording;
use std::collections::{HashMap, HashSet};

/// Something that has values, by its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Holder {
    Reference(Place),
    Call(Place),
    Variable(Place),
}

/// A value, by the text that makes it.
#[derive(PartialEq, Debug)]
enum Origin<'p> {
    Atom(Kind),
    Literal(&'p str),
    Procedure(Option<Place>, Option<&'p str>),
    Object(Kind, Option<Place>),
    Unknown,
}

fn origin(program: &Program, value: Value) -> Origin<'_> {
    match value {
        Value::Atom(kind) => Origin::Atom(kind),
        Value::Literal(id) => Origin::Literal(&program[id].written),
        Value::Closure(id) => Origin::Procedure(program[id].place, program[id].name.as_deref()),
        Value::Object(site) => Origin::Object(program[site].kind, program[site].place),
        Value::Opaque => Origin::Unknown,
    }
}

/// The references and calls that the user wrote.
fn expressions(program: &Program) -> impl Iterator<Item = (Label, Holder)> {
    let references = program.nodes.iter().zip(0..).filter_map(|(node, label)| {
        let is_reference = node.origin.is_written() && matches!(node.expr, Expr::Ref { .. });
        Some((Label(label), Holder::Reference(node.place.filter(|_| is_reference)?)))
    });
    references.chain(program.calls.iter().map(|call| (call.node, Holder::Call(call.place))))
}

/// The first thing that happened in the visible part of `whole` and that `solution` rules out.
pub fn covers(
    (whole, run): (&Program, &Recording),
    (visible, part, solution): (&Visible, &Program, &Solution),
) -> Result<(), String> {
    let (mut predicted, mut reached) = (HashMap::<Holder, Vec<SetId>>::new(), HashSet::new());
    for (label, holder) in expressions(part) {
        predicted.entry(holder).or_default().push(solution.labels[label.index()]);
        reached.extend(solution.reached[label.index()].then_some(holder));
    }
    for (variable, &set) in part.variables.iter().zip(&solution.variables) {
        if let Some(place) = variable.place.filter(|_| variable.origin.is_written()) {
            predicted.entry(Holder::Variable(place)).or_default().push(set);
        }
    }
    // A template is visible, but its expansions in hidden code are not.
    let is_template = |label: Label| whole[label].origin != oaam_core::Origin::Source;
    let mut holders = vec![None; whole.nodes.len()];
    for (label, holder) in expressions(whole).filter(|it| predicted.contains_key(&it.1)) {
        if is_template(label) && visible.may_hide_expansions() {
            continue;
        }
        if run.reached(label) && !reached.contains(&holder) {
            return Err(format!("{holder:?} was reached"));
        }
        holders[label.index()] = Some(holder);
    }
    let returned =
        run.returned().filter_map(|(label, value)| Some((holders[label.index()]?, value)));
    let held = run.held().filter(|&(var, _)| whole[var].origin == oaam_core::Origin::Source);
    let held = held.filter_map(|(var, value)| Some((Holder::Variable(whole[var].place?), value)));
    for (holder, seen) in returned.chain(held) {
        let Some(sets) = predicted.get(&holder) else { continue };
        let allowed: Vec<Origin> =
            run.abstractions(whole, seen).map(|it| origin(whole, it)).collect();
        let mut values = sets.iter().flat_map(|&set| solution.sets.values(set));
        if !values.any(|value| allowed.contains(&origin(part, value))) {
            return Err(format!("{holder:?} had none of {allowed:?}"));
        }
    }
    Ok(())
}
