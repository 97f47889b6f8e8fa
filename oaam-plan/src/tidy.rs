//! Drops operations whose result nothing uses, and regions that nothing needs.

use crate::draft::{Draft, Location, Op, Outcome, Point};
use oaam_runtime::layout::Action;

pub(crate) fn tidy(draft: &mut Draft) {
    let mut uses = vec![0u32; draft.locations.len()];
    for op in draft.blocks.iter().flat_map(|block| &block.ops) {
        draft.reads(op).iter().for_each(|loc| uses[loc.index()] += 1);
    }
    note_what_the_index_reads(draft, &mut uses);
    // A procedure is drafted after the code that binds its free variables, so going backwards
    // meets the uses of a location before its definition.
    let (mut kept, mut unwrapped) = (Vec::new(), Vec::new());
    for block in (0..draft.blocks.len()).rev() {
        keep_used(draft, &draft.blocks[block].ops, &mut uses, &mut kept);
        find_needless_regions(&kept, &mut unwrapped);
        let ops = &mut draft.blocks[block].ops;
        ops.clear();
        ops.extend(kept.iter().zip(&unwrapped).filter(|it| !it.1).map(|it| *it.0));
    }
}

fn note_what_the_index_reads(draft: &mut Draft, uses: &mut [u32]) {
    let Draft { labels, variables, guards, .. } = draft;
    let terms = labels.iter().filter_map(|label| match &label.outcome {
        Outcome::Term(term) => Some(term),
        Outcome::Either(..) => None,
    });
    let terms = terms.chain(variables.iter().map(|(_, term)| term));
    terms.filter_map(|term| term.location()).for_each(|loc| uses[loc.index()] += 1);
    let points = labels.iter().flat_map(|label| [label.start, label.end]);
    for point in points.chain(variables.iter().map(|&(point, _)| point)) {
        if let Point::Guard(guard) = point {
            guards[guard as usize].is_indexed = true;
        }
    }
}

/// Fills `kept` with those of `ops` that are needed.
fn keep_used(draft: &Draft, ops: &[Op], uses: &mut [u32], kept: &mut Vec<Op>) {
    kept.clear();
    for &op in ops.iter().rev() {
        let ends_region = kept.last().is_none_or(|next| *next == Op::End);
        let needed = match op {
            Op::Begin if ends_region => {
                kept.pop();
                false
            }
            Op::Require(.., guard) => !ends_region || draft.guards[guard as usize].is_indexed,
            Op::Flow { into, .. } => {
                !matches!(draft.locations[into.index()], Location::Temporary(_))
                    || uses[into.index()] > 0
            }
            Op::Visit(access) => {
                let access = &draft.accesses[access as usize];
                !matches!(access.action, Action::Load | Action::Tails)
                    || uses[access.result.index()] > 0
            }
            Op::Begin | Op::End | Op::Enter(_) => true,
        };
        if needed {
            kept.push(op);
        } else {
            draft.reads(&op).iter().for_each(|loc| uses[loc.index()] -= 1);
        }
    }
    kept.reverse();
}

/// Marks in `unwrapped` the ends of each region that is never left early, or that ends the one
/// around it.
fn find_needless_regions(ops: &[Op], unwrapped: &mut Vec<bool>) {
    unwrapped.clear();
    unwrapped.resize(ops.len(), false);
    // For each open region: where it begins, and whether it may be left early.
    let mut open = smallvec::SmallVec::<[(usize, bool); 8]>::new();
    for (position, op) in ops.iter().enumerate() {
        let exits = match op {
            Op::Begin => {
                open.push((position, false));
                false
            }
            Op::End => open.pop().is_some_and(|(begin, exits)| {
                let is_last = ops.get(position + 1).is_none_or(|next| *next == Op::End);
                (unwrapped[begin], unwrapped[position]) = (is_last || !exits, is_last || !exits);
                is_last && exits
            }),
            _ => matches!(op, Op::Require(..)),
        };
        if let Some(region) = open.last_mut() {
            region.1 |= exits;
        }
    }
}
