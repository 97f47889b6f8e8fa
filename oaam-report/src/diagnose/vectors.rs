//! Constant indices, against the lengths that the source gives away.

use super::faults::Problem;
use oaam_core::{Constant, Expr, Kind, Label, Program, SetId, SiteId, Value, View};
use rustc_hash::FxHashMap;

pub(super) struct Vectors {
    /// The sites whose vectors all have one known length.
    lengths: FxHashMap<SiteId, usize>,
    longest: FxHashMap<SetId, Option<usize>>,
}

impl Vectors {
    pub(super) fn new(program: &Program) -> Vectors {
        let mut lengths = FxHashMap::default();
        for node in &program.nodes {
            match &node.expr {
                Expr::Const { value: Value::Object(site), constant } => {
                    if let Constant::Vector(items) = &program[*constant] {
                        let length = lengths.entry(*site).or_default();
                        *length = items.len().max(*length);
                    }
                }
                Expr::Prim { op, args, site: Some(site) } => {
                    let length = match op.primitive().map(|id| id.get().name) {
                        Some("vector") => Some(args.len()),
                        Some("make-vector") => {
                            number(program, args[0]).and_then(|length| length.parse().ok())
                        }
                        _ => None,
                    };
                    lengths.extend(length.map(|length| (*site, length)));
                }
                _ => {}
            }
        }
        // The site of a quoted vector may also stand for vectors inside it.
        for value in program.data.iter().flat_map(|cell| &cell.values) {
            if let Value::Object(site) = value {
                lengths.remove(site);
            }
        }
        Vectors { lengths, longest: FxHashMap::default() }
    }

    /// The problem, if `index` is a constant that no vector among those of `vector` has.
    pub(super) fn bad_index(
        &mut self,
        view: &View<'_>,
        vector: Label,
        index: Label,
    ) -> Option<Problem> {
        let written = number(view.program, index)?;
        let length = if written.bytes().all(|byte| byte.is_ascii_digit()) {
            let length = self.longest(view, view.solution.labels[vector.index()])?;
            if written.parse::<usize>().is_ok_and(|index| index < length) {
                return None;
            }
            Some(length)
        } else {
            None
        };
        Some(Problem::Index { operand: vector, index: written.to_owned(), length })
    }

    /// Whether every vector in `set` is known to have an element.
    pub(super) fn none_is_empty(&self, view: &View<'_>, set: SetId) -> bool {
        view.solution.sets.values(set).all(|value| match value {
            Value::Object(site) => self.lengths.get(&site).is_some_and(|&length| length > 0),
            _ => false,
        })
    }

    fn longest(&mut self, view: &View<'_>, set: SetId) -> Option<usize> {
        *self.longest.entry(set).or_insert_with(|| {
            let mut longest = None;
            for value in view.solution.sets.values(set) {
                match value {
                    Value::Object(site) if view.program[site].kind == Kind::Vector => {
                        longest = longest.max(Some(*self.lengths.get(&site)?));
                    }
                    Value::Opaque => return None,
                    _ => {}
                }
            }
            longest
        })
    }
}

/// Whether `expr` reads or changes a vector at a constant index, which may be out of range.
pub(crate) fn has_constant_index(program: &Program, expr: &Expr) -> bool {
    matches!(expr, Expr::Prim { op, args, .. }
        if op.primitive().is_some_and(|id| matches!(id.get().name, "vector-ref" | "vector-set!"))
            && args.get(1).is_some_and(|&index| number(program, index).is_some()))
}

/// The number that `label` is a constant of, as `write` prints it.
fn number(program: &Program, label: Label) -> Option<&str> {
    let Expr::Const { constant, .. } = program[label].expr else { return None };
    let Constant::Number(written) = &program[constant] else { return None };
    Some(written)
}
