//! What a report lists, in source order. Each entry has all the copies that macros or splitting made
//! of its place.

use crate::place::{Span, start_of};
use oaam_core::{Expr, Label, LambdaId, Program, VarId};

/// The entries of a report's lists. It depends only on the program's text.
#[derive(Debug)]
pub(crate) struct Listing {
    pub(crate) variables: ByPlace<VarId>,
    pub(crate) references: ByPlace<(Label, VarId)>,
    /// Positions in [`Program::calls`].
    pub(crate) calls: ByPlace<usize>,
    pub(crate) procedures: ByPlace<LambdaId>,
}

impl Listing {
    pub(crate) fn new(program: &Program) -> Listing {
        let variables =
            (0..).map(VarId).zip(&program.variables).filter(|(_, it)| it.origin.is_written());
        let references =
            (0..).map(Label).zip(&program.nodes).filter_map(|(label, node)| match node.expr {
                Expr::Ref { var, .. } if node.origin.is_written() => {
                    Some((node.place?, (label, var)))
                }
                _ => None,
            });
        let lambdas =
            (0..).map(LambdaId).zip(&program.lambdas).filter(|(_, it)| it.origin.is_written());
        Listing {
            variables: variables.filter_map(|(id, it)| Some((it.place?, id))).collect(),
            references: references.collect(),
            calls: program.calls.iter().map(|call| call.place).zip(0..).collect(),
            procedures: lambdas.filter_map(|(id, it)| Some((it.place?, id))).collect(),
        }
    }
}

/// Items in groups that start at one place. The groups are in source order, and none is empty.
#[derive(Debug)]
pub(crate) struct ByPlace<T> {
    items: Vec<T>,
    /// For each group: the span of its first item, and where its items end.
    groups: Vec<(Span, u32)>,
}

impl<T> ByPlace<T> {
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = (Span, &[T])> {
        let mut start = 0;
        self.groups.iter().map(move |&(span, end)| {
            (span, &self.items[std::mem::replace(&mut start, end as usize)..end as usize])
        })
    }

    /// The span of a group.
    pub(crate) fn span(&self, group: usize) -> Span {
        self.groups[group].0
    }

    /// The first item of a group.
    pub(crate) fn first(&self, group: usize) -> T
    where
        T: Copy,
    {
        self.items[group.checked_sub(1).map_or(0, |before| self.groups[before].1 as usize)]
    }

    /// Each group with the row that a run found for it.
    pub(crate) fn with<R: Copy>(&self, rows: &[R]) -> impl Iterator<Item = (Span, (&[T], R))> {
        self.iter().zip(rows).map(|((span, copies), &row)| (span, (copies, row)))
    }
}

impl<T: Copy> FromIterator<(Span, T)> for ByPlace<T> {
    fn from_iter<I: IntoIterator<Item = (Span, T)>>(items: I) -> Self {
        let mut placed: Vec<(Span, T)> = items.into_iter().collect();
        let (mut items, mut groups) =
            (Vec::with_capacity(placed.len()), Vec::with_capacity(placed.len()));
        for copies in by_place(&mut placed) {
            items.extend(copies.iter().map(|&(_, item)| item));
            groups.push((copies[0].0, items.len() as u32));
        }
        ByPlace { items, groups }
    }
}

/// The items that start at one place, for each place in source order.
pub(crate) fn by_place<T>(items: &mut [(Span, T)]) -> impl Iterator<Item = &[(Span, T)]> {
    items.sort_by_key(|(span, _)| start_of(*span));
    items.chunk_by(|left, right| start_of(left.0) == start_of(right.0))
}
