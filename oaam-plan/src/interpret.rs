//! Runs a plan without compiling it.
//!
//! The blocks become one array of instructions, in which every choice that does not depend on the
//! store has been made: what kind of operand there is, whether anything has to be woken, and
//! whether the sets fit a word.

use crate::{Exempt, Operand, Plan, Step};
use oaam_runtime::layout::{Action, part};
use oaam_runtime::{Repr, Run, Word};

/// In place of a block that is exempt from waking: the one that the running block was given.
const CALLER: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
enum Instruction {
    /// A test that has no point to mark sets a word that nothing reads.
    Require {
        cell: u32,
        mask: u64,
        point: u32,
        otherwise: u32,
    },
    RequireWide {
        cell: u32,
        mask: u32,
        sets: Repr,
        point: u32,
        otherwise: u32,
    },
    Add {
        into: u32,
        from: u32,
        mask: u64,
    },
    AddConstant {
        into: u32,
        values: u64,
    },
    Join {
        into: u32,
        from: u32,
        mask: u64,
        exempt: u32,
    },
    JoinConstant {
        into: u32,
        values: u64,
        exempt: u32,
    },
    JoinWide {
        flow: [u32; 3],
        sets: Repr,
        exempt: u32,
    },
    JoinWidePart {
        flow: [u32; 3],
        mask: u32,
        sets: Repr,
        exempt: u32,
    },
    Enter {
        block: u32,
        exempt: u32,
    },
    Load {
        access: u32,
        seen: u32,
        objects: u32,
        result: u32,
        sets: [Repr; 2],
        exempt: u32,
    },
    Tails {
        access: u32,
        seen: u32,
        lists: u32,
        sets: Repr,
        exempt: u32,
    },
    Store {
        access: u32,
        seen: u32,
        objects: u32,
        values: u32,
        sets: [Repr; 2],
    },
    Call {
        access: u32,
        seen: u32,
        inputs: u32,
        sets: [Repr; 3],
        exempt: u32,
    },
    Refresh {
        table: u32,
        sets: [Repr; 2],
    },
    Stop,
}

#[derive(Debug, Default)]
pub(crate) struct Interpreter {
    instructions: Vec<Instruction>,
    /// By block.
    starts: Vec<u32>,
    /// For each call: how many inputs it has, and then their cells.
    inputs: Vec<u32>,
}

impl Interpreter {
    pub(crate) fn new(plan: &Plan) -> Interpreter {
        let mut code = Interpreter::default();
        code.instructions.reserve(plan.blocks.iter().map(|block| block.steps.len() + 1).sum());
        // For the block and each open region: where its exits start in `exits`.
        let (mut regions, mut exits) = (Vec::new(), Vec::new());
        for block in &plan.blocks {
            code.starts.push(code.instructions.len() as u32);
            for step in block.steps.iter().chain([&Step::End]) {
                let here = code.instructions.len();
                match step {
                    Step::Begin => regions.push(exits.len()),
                    Step::End => {
                        let first = regions.pop().unwrap_or(0);
                        exits.drain(first..).for_each(|exit| code.aim(exit, here));
                    }
                    Step::Require { .. } | Step::RequireWide { .. } => exits.push(here),
                    _ => {}
                }
                let instruction = code.instruction(plan, step);
                code.instructions.extend(instruction);
            }
            code.instructions.push(Instruction::Stop);
        }
        code
    }

    fn aim(&mut self, exit: usize, target: usize) {
        if let Instruction::Require { otherwise, .. } | Instruction::RequireWide { otherwise, .. } =
            &mut self.instructions[exit]
        {
            *otherwise = target as u32;
        }
    }

    fn instruction(&mut self, plan: &Plan, step: &Step) -> Option<Instruction> {
        use Instruction::*;
        let number = |exempt| if let Exempt::Block(block) = exempt { block } else { CALLER };
        let word = |mask: Option<crate::Bits>| mask.map_or(u64::MAX, |mask| mask.word);
        let repr = |cell: u32| plan.cells[cell as usize].repr;
        Some(match *step {
            Step::Begin | Step::End => return None,
            Step::Require { cell, mask, point } => {
                let point = point.unwrap_or(plan.layout.scratch.sum);
                Require { cell, mask: word(mask), point, otherwise: 0 }
            }
            Step::RequireWide { cell, mask, point } => {
                RequireWide { cell, mask, sets: repr(cell), point, otherwise: 0 }
            }
            Step::Flow { into, values, exempt } => {
                match (values, plan.wakes_nobody(into, exempt)) {
                    (Operand::Constant(values), true) => AddConstant { into, values: values.word },
                    (Operand::Cell(from, mask), true) => Add { into, from, mask: word(mask) },
                    (Operand::Constant(values), false) => {
                        JoinConstant { into, values: values.word, exempt: number(exempt) }
                    }
                    (Operand::Cell(from, mask), false) => {
                        Join { into, from, mask: word(mask), exempt: number(exempt) }
                    }
                }
            }
            Step::FlowWide { into, from, mask, seen, exempt } => {
                let (flow, sets, exempt) = ([into, from, seen], repr(into), number(exempt));
                mask.map_or(JoinWide { flow, sets, exempt }, |mask| JoinWidePart {
                    flow,
                    mask,
                    sets,
                    exempt,
                })
            }
            Step::Refresh { table } => {
                let about = &plan.layout.tables[table as usize];
                Refresh { table, sets: [about.objects, about.contents] }
            }
            Step::Enter { block, exempt } => Enter { block, exempt: number(exempt) },
            Step::Visit { access, exempt, .. } => self.visit(plan, access, number(exempt)),
        })
    }

    fn visit(&mut self, plan: &Plan, access: u32, exempt: u32) -> Instruction {
        let about = &plan.layout.accesses[access as usize];
        let table = &plan.layout.tables[about.table as usize];
        let inputs = part(&plan.layout.inputs, &about.inputs);
        let (seen, objects, sets) = (about.heads, inputs[0].cell, [table.objects, table.contents]);
        match about.action {
            Action::Load => {
                Instruction::Load { access, seen, objects, result: about.result, sets, exempt }
            }
            Action::Tails => {
                Instruction::Tails { access, seen, lists: objects, sets: sets[0], exempt }
            }
            Action::Store => {
                Instruction::Store { access, seen, objects, values: inputs[1].cell, sets }
            }
            Action::Call(_) => {
                let first = self.inputs.len() as u32;
                self.inputs.push(inputs.len() as u32);
                self.inputs.extend(inputs.iter().map(|input| input.cell));
                let sets = [sets[0], sets[1], plan.widest_argument(access)];
                Instruction::Call { access, seen, inputs: first, sets, exempt }
            }
        }
    }

    /// Runs a block. See [`oaam_runtime::Code`].
    pub(crate) fn step(&self, run: &mut Run<'_>, block: u32, caller: u32) {
        use Instruction::*;
        let (words, frontier, instructions) = (run.words, run.frontier, &self.instructions[..]);
        if !frontier.start(block) {
            return;
        }
        let get = |cell: u32| words[cell as usize].get();
        let add = |cell: u32, values: u64| words[cell as usize].update(|old| old | values);
        let whom = |exempt: u32| if exempt == CALLER { caller } else { exempt };
        let mut next = self.starts[block as usize];
        loop {
            next += 1;
            match instructions[next as usize - 1] {
                Require { cell, mask, otherwise, .. } if get(cell) & mask == 0 => next = otherwise,
                Require { point, .. } => words[point as usize].set(1),
                RequireWide { cell, mask, sets, point, otherwise } => {
                    if get(point) == 0 && !run.passes(sets, cell, mask, point) {
                        next = otherwise;
                    }
                }
                Add { into, from, mask } => add(into, get(from) & mask),
                AddConstant { into, values } => add(into, values),
                Join { into, from, mask, exempt } => {
                    run.join_bits(into, get(from) & mask, whom(exempt))
                }
                JoinConstant { into, values, exempt } => run.join_bits(into, values, whom(exempt)),
                JoinWide { flow: flow @ [into, from, seen], sets, exempt } => {
                    if get(from) != get(seen) && run.join(sets, flow, None) {
                        run.wake(into, whom(exempt));
                    }
                }
                JoinWidePart { flow: flow @ [into, from, seen], mask, sets, exempt } => {
                    if get(from) != get(seen) && run.join(sets, flow, Some(mask)) {
                        run.wake(into, whom(exempt));
                    }
                }
                Enter { block, exempt } => {
                    if frontier.is_due(block) {
                        self.step(run, block, exempt);
                    }
                }
                Load { access, seen, objects, result, sets, exempt } => {
                    let grew = match sets {
                        _ if get(objects) == get(seen) => false,
                        [Repr::Word, Repr::Word] => run.load(Word, Word, access),
                        [objects, contents] => run.load(objects, contents, access),
                    };
                    if grew {
                        run.wake(result, exempt);
                    }
                }
                Tails { access, seen, lists, sets, exempt } => match sets {
                    _ if get(lists) == get(seen) => {}
                    Repr::Word => run.tails(Word, access, exempt),
                    _ => run.tails(sets, access, exempt),
                },
                Store { access, seen, objects, values, sets } => match sets {
                    _ if get(objects) == get(seen) && get(values) == get(seen + 1) => {}
                    [Repr::Word, Repr::Word] => run.store(Word, Word, access),
                    [objects, contents] => run.store(objects, contents, access),
                },
                Call { access, seen, inputs, sets, exempt } => {
                    let inputs = &self.inputs[inputs as usize..];
                    let mut inputs = (seen..).zip(&inputs[1..=inputs[0] as usize]);
                    match sets {
                        _ if inputs.all(|(seen, &input)| get(input) == get(seen)) => {}
                        [Repr::Word, Repr::Word, Repr::Word] => {
                            run.call(Word, Word, Word, access, exempt)
                        }
                        [callees, results, args] => {
                            run.call(callees, results, args, access, exempt)
                        }
                    }
                }
                Refresh { table, sets: [Repr::Word, Repr::Word] } => run.refresh(Word, Word, table),
                Refresh { table, sets: [objects, contents] } => {
                    run.refresh(objects, contents, table)
                }
                Stop if frontier.again(block) => next = self.starts[block as usize],
                Stop => return,
            }
        }
    }
}
