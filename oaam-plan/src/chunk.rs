//! Bounds the length and nesting of blocks.
//!
//! A change repeats less of a short block, and `rustc` is slow on long functions and overflows on
//! deep ones. The rest of a region can always move to a block of its own: leaving that block is
//! the same as leaving the region.

use crate::draft::{Block, Draft, Op};

const MAX_OPS: usize = 96;
const MAX_NESTING: usize = 16;

pub(crate) fn chunk(draft: &mut Draft) {
    for first in 0..draft.blocks.len() {
        // Each region takes two operations, so a short block is shallow too.
        if draft.blocks[first].ops.len() <= MAX_OPS.min(2 * MAX_NESTING) {
            continue;
        }
        let ops = std::mem::take(&mut draft.blocks[first].ops);
        // The blocks being filled, innermost last, with how many regions are open in each.
        let mut filling = vec![(first, 0)];
        for op in ops {
            if op == Op::End {
                while filling.pop_if(|&mut (_, nesting)| nesting == 0).is_some() {}
            }
            let Some(&(block, nesting)) = filling.last() else { break };
            let too_deep = op == Op::Begin && nesting >= MAX_NESTING;
            if op != Op::End && (too_deep || draft.blocks[block].ops.len() >= MAX_OPS) {
                let rest = draft.blocks.len();
                let (lambda, continues) = (draft.blocks[first].lambda, Some(first as u32));
                draft.blocks.push(Block { lambda, continues, ..Block::default() });
                draft.blocks[block].ops.push(Op::Enter(rest as u32));
                filling.push((rest, 0));
            }
            let Some((block, nesting)) = filling.last_mut() else { break };
            *nesting = *nesting + usize::from(op == Op::Begin) - usize::from(op == Op::End);
            draft.blocks[*block].ops.push(op);
        }
    }
}
