//! `quasiquote`. The parts without an unquotation stay constants.

use crate::error::Fault;
use crate::expand::build::At;
use crate::expand::parts::Special;
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::tree::NodeId;
use oaam_core::Constant;
use oaam_reader::datum::{Datum, DatumId, DatumKind, Items};

/// Up to this many elements, a list is a chain of `cons`, which keeps them apart in the analysis.
/// A longer one is flat, however long it is.
const CHAINED: usize = 32;

#[derive(Clone, Copy)]
enum Part {
    Constant(DatumId),
    Computed(NodeId),
    Spliced(NodeId),
}

impl Expander<'_, '_> {
    pub(in crate::expand) fn quasiquote(&mut self, special: &Special) -> Expanded<NodeId> {
        let template = self.only_operand(special)?;
        match self.part(template, 1)? {
            Part::Constant(datum) => self.quoted(datum, special.at),
            Part::Computed(node) => Ok(node),
            Part::Spliced(_) => Err(self.misplaced_splice(template)),
        }
    }

    fn misplaced_splice(&self, datum: DatumId) -> Fault {
        self.fault(datum, "`,@` must be an element of a list or vector")
    }

    /// `level` counts the quasiquotations that have not been unquoted.
    fn part(&mut self, datum: DatumId, level: usize) -> Expanded<Part> {
        match self.data[datum].kind {
            DatumKind::List(items, tail) => {
                self.descend(datum, |this| this.list_part(datum, items, tail, level))
            }
            DatumKind::Vector(items) => {
                self.descend(datum, |this| this.vector_part(datum, items, level))
            }
            _ => Ok(Part::Constant(datum)),
        }
    }

    fn parts(&mut self, items: &[DatumId], level: usize) -> Expanded<Vec<Part>> {
        self.budget.steps(items.len());
        items.iter().map(|&item| self.part(item, level)).collect()
    }

    fn list_part(
        &mut self,
        list: DatumId,
        span: Items,
        tail: Option<DatumId>,
        level: usize,
    ) -> Expanded<Part> {
        let items = self.data[span].to_vec();
        // `(a . ,b)` is the same list as `(a unquote b)`.
        let marked = match (&items[..], tail) {
            ([before @ .., marker, operand], None) => {
                self.syntax(*marker).map(|syntax| (before, syntax, *operand))
            }
            _ => None,
        };
        let (mut parts, tail) = match (marked, level) {
            (Some(([], Syntax::Unquote, operand)), 1) => {
                return self.expression(operand).map(Part::Computed);
            }
            (Some(([], Syntax::UnquoteSplicing, operand)), 1) => {
                return self.expression(operand).map(Part::Spliced);
            }
            (Some((before, Syntax::UnquoteSplicing, _)), 1) => {
                return Err(self.misplaced_splice(items[before.len()]));
            }
            (Some((before, Syntax::Unquote, operand)), 1) => {
                (self.parts(before, level)?, Some(Part::Computed(self.expression(operand)?)))
            }
            (
                Some((
                    _,
                    syntax @ (Syntax::Unquote | Syntax::UnquoteSplicing | Syntax::Quasiquote),
                    operand,
                )),
                _,
            ) => {
                let mut parts = self.parts(&items[..items.len() - 1], level)?;
                parts.push(self.part(
                    operand,
                    if syntax == Syntax::Quasiquote { level + 1 } else { level - 1 },
                )?);
                (parts, None)
            }
            _ => (self.parts(&items, level)?, tail.map(|tail| self.part(tail, level)).transpose()?),
        };

        let at = self.at(list).derived();
        let end = match tail {
            Some(Part::Computed(node)) => node,
            _ => {
                let Some(last) = parts.iter().rposition(|part| !matches!(part, Part::Constant(_)))
                else {
                    return Ok(Part::Constant(list));
                };
                parts.truncate(last + 1);
                let tail = if let Some(Part::Constant(tail)) = tail { Some(tail) } else { None };
                self.constant_end(list, span.slice(last + 1..span.len()), tail, &mut parts)?
            }
        };
        self.build_list(&parts, end, at).map(Part::Computed)
    }

    /// What follows the last computed part of `list`. A splice at the very end is shared, not
    /// copied, and need not be a list.
    fn constant_end(
        &mut self,
        list: DatumId,
        rest: Items,
        tail: Option<DatumId>,
        parts: &mut Vec<Part>,
    ) -> Expanded<NodeId> {
        let at = self.at(list).derived();
        match (rest.is_empty(), tail, parts.last()) {
            (true, None, Some(&Part::Spliced(node))) => {
                parts.pop();
                Ok(node)
            }
            (true, Some(tail), _) => self.quoted(tail, at),
            _ => {
                let rest =
                    self.add_datum(Datum { kind: DatumKind::List(rest, tail), ..self.data[list] });
                self.quoted(rest, at)
            }
        }
    }

    fn vector_part(&mut self, vector: DatumId, items: Items, level: usize) -> Expanded<Part> {
        let items = self.data[items].to_vec();
        let (parts, at) = (self.parts(&items, level)?, self.at(vector).derived());
        if parts.iter().all(|part| matches!(part, Part::Constant(_))) {
            return Ok(Part::Constant(vector));
        }
        if !parts.iter().any(|part| matches!(part, Part::Spliced(_))) {
            let elements = self.part_nodes(&parts)?;
            return Ok(Part::Computed(self.invoke_builtin("vector", elements, at)));
        }
        let null = self.constant(Constant::Null, at);
        let list = self.build_list(&parts, null, at)?;
        Ok(Part::Computed(self.invoke_builtin("list->vector", vec![list], at)))
    }

    fn build_list(&mut self, parts: &[Part], end: NodeId, at: At) -> Expanded<NodeId> {
        if parts.len() <= CHAINED {
            let nodes = self.part_nodes(parts)?;
            return Ok(parts.iter().zip(nodes).rfold(end, |rest, (part, node)| {
                let joiner = if matches!(part, Part::Spliced(_)) { "append" } else { "cons" };
                self.invoke_builtin(joiner, vec![node, rest], at)
            }));
        }
        let is_element = |part: &Part| !matches!(part, Part::Spliced(_));
        let mut lists = Vec::new();
        for run in parts.chunk_by(|a, b| is_element(a) && is_element(b)) {
            let nodes = self.part_nodes(run)?;
            lists.push(if is_element(&run[0]) {
                self.invoke_builtin("list", nodes, at)
            } else {
                nodes[0]
            });
        }
        lists.push(end);
        Ok(self.invoke_builtin("append", lists, at))
    }

    fn part_nodes(&mut self, parts: &[Part]) -> Expanded<Vec<NodeId>> {
        let node = |part: &Part| match *part {
            Part::Constant(datum) => self.quoted(datum, self.at(datum).derived()),
            Part::Computed(node) | Part::Spliced(node) => Ok(node),
        };
        parts.iter().map(node).collect()
    }
}
