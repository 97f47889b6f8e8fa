//! Rewrites the draft's operations with cells, and lists the readers of each cell.

use super::Arranger;
use super::tables::Placed;
use crate::draft::{Loc, Location, MaskId, Op};
use crate::{Bits, Block, Exempt, Operand, Purpose, Step};
use oaam_runtime::layout::NOBODY;
use oaam_runtime::{Repr, StoreLayout};

/// Which blocks read which cells. Blocks are rewritten in order, so each read is noted once.
#[derive(Default)]
struct Reads {
    /// The block being rewritten.
    block: u32,
    /// Cells, and a block that reads each.
    all: Vec<(u32, u32)>,
    /// By cell: the last block to read it.
    latest: Vec<u32>,
}

impl Reads {
    fn has_read(&self, cell: u32) -> bool {
        self.latest.get(cell as usize) == Some(&self.block)
    }

    fn add(&mut self, cell: u32) {
        if !self.has_read(cell) {
            self.latest.resize(self.latest.len().max(cell as usize + 1), NOBODY);
            self.latest[cell as usize] = self.block;
            self.all.push((cell, self.block));
        }
    }

    /// Growth of `cell` at this step need not wake the block if it only reads that cell later.
    fn exempt(&self, cell: u32) -> Exempt {
        Exempt::Block(if self.has_read(cell) { NOBODY } else { self.block })
    }
}

impl Arranger<'_, '_> {
    pub(super) fn blocks(&mut self) -> Vec<Block> {
        let mut reads = Reads::default();
        let blocks = (0..).zip(&self.draft.blocks).map(|(number, block)| {
            reads.block = number;
            let mut steps = Vec::with_capacity(block.ops.len());
            steps.extend(block.ops.iter().filter_map(|op| self.step(op, &mut reads)));
            Block { steps, lambda: block.lambda, continues: block.continues }
        });
        let blocks = blocks.collect();
        // A counting sort: each cell gets a range of the right length, and then fills it.
        let StoreLayout { dependents, readers, .. } = &mut self.layout;
        reads.all.iter().for_each(|&(cell, _)| dependents[cell as usize].readers.end += 1);
        let mut next = 0;
        for cell in dependents.iter_mut().filter(|cell| cell.readers.end > 0) {
            (cell.readers, next) = (next..next, next + cell.readers.end);
        }
        readers.resize(reads.all.len(), NOBODY);
        for (cell, block) in reads.all {
            let range = &mut dependents[cell as usize].readers;
            readers[range.end as usize] = block;
            range.end += 1;
        }
        blocks
    }

    fn step(&mut self, op: &Op, reads: &mut Reads) -> Option<Step> {
        let draft = self.draft;
        Some(match *op {
            Op::Begin => Step::Begin,
            Op::End => Step::End,
            Op::Require(set, mask, guard) => self.require(set, mask, guard, reads),
            Op::Flow { into, from, mask } => {
                let returns = draft.blocks[reads.block as usize].result == Some(into);
                let into = self.cell(into);
                let exempt = if returns { Exempt::Caller } else { reads.exempt(into) };
                self.flow(into, from, mask, exempt, reads)
            }
            // A block that is running is never due, and notices by itself what it has changed.
            Op::Enter(block) if block == reads.block => return None,
            Op::Enter(block) => {
                let result = draft.blocks[block as usize].result.map(|result| self.cell(result));
                Step::Enter {
                    block,
                    exempt: result.map_or(Exempt::Block(NOBODY), |it| reads.exempt(it)),
                }
            }
            Op::Visit(number) => {
                let access = &draft.accesses[number as usize];
                match self.accesses[number as usize]? {
                    Placed::Cell(field) => self.flow(
                        field,
                        access.inputs[1],
                        MaskId::ALL,
                        Exempt::Block(NOBODY),
                        reads,
                    ),
                    Placed::Access(position) => {
                        let inputs = access.inputs.iter().map(|&input| {
                            self.constant_word(input).map_or_else(
                                || Operand::Cell(self.read(input, reads), None),
                                Operand::Constant,
                            )
                        });
                        let inputs = inputs.collect();
                        Step::Visit {
                            access: position,
                            inputs,
                            exempt: reads.exempt(self.cell(access.result)),
                        }
                    }
                }
            }
        })
    }

    fn read(&mut self, loc: Loc, reads: &mut Reads) -> u32 {
        let cell = self.cell(loc);
        if self.cells[cell as usize].purpose != Purpose::Constant {
            reads.add(cell);
        }
        cell
    }

    /// The set of `loc`, if it is a constant that a head holds.
    fn constant_word(&mut self, loc: Loc) -> Option<Bits> {
        let Location::Constant(values) = &self.draft.locations[loc.index()] else { return None };
        let universe = self.universes.of_location(loc);
        let word = self.universes.constant_word(universe, values)?;
        Some(Bits { universe, word })
    }

    fn require(&mut self, set: Loc, mask: MaskId, guard: u32, reads: &mut Reads) -> Step {
        let (cell, universe) = (self.read(set, reads), self.universes.of_location(set));
        let about = self.draft.guards[guard as usize];
        let point = about.is_indexed.then(|| self.allocate_word(Purpose::Point(about.label)));
        self.points[guard as usize] = point;
        let Some(mask) = self.mask(universe, mask) else {
            return Step::Require { cell, mask: None, point };
        };
        let pattern = &self.masks[mask as usize];
        match pattern.head_test(self.universes.repr(universe), self.universes.size(universe)) {
            Some(word) => Step::Require { cell, mask: Some(Bits { universe, word }), point },
            None => Step::RequireWide {
                cell,
                mask: self.mask_cell(universe, mask),
                point: point.unwrap_or_else(|| self.allocate_word(Purpose::Point(about.label))),
            },
        }
    }

    fn flow(
        &mut self,
        into: u32,
        from: Loc,
        mask: MaskId,
        exempt: Exempt,
        reads: &mut Reads,
    ) -> Step {
        if let Some(values) = self.constant_word(from).filter(|_| mask == MaskId::ALL) {
            return Step::Flow { into, values: Operand::Constant(values), exempt };
        }
        let (universe, from) = (self.universes.of_location(from), self.read(from, reads));
        let repr = self.universes.repr(universe);
        let mask = self.mask(universe, mask);
        let values = match mask {
            Some(mask) => {
                self.masks[mask as usize].word(repr).map(|word| Some(Bits { universe, word }))
            }
            None => (repr == Repr::Word).then_some(None),
        };
        if let Some(mask) = values {
            return Step::Flow { into, values: Operand::Cell(from, mask), exempt };
        }
        let mask = mask.map(|mask| self.mask_cell(universe, mask));
        Step::FlowWide { into, from, mask, seen: self.allocate_word(Purpose::Seen(into)), exempt }
    }
}
