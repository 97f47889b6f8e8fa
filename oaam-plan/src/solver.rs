//! Solves a program, by its plan or by the code generated from it.

use crate::Plan;
use crate::interpret::Interpreter;
use oaam_core::index::{IndexedStore, StoreIndex};
use oaam_core::{Cell, Packed, Program, Solution, Stats, TimedOut, unpack};
use oaam_runtime::{EmptyStore, Run, Seed, SolvedStore};
use std::sync::Arc;
use std::time::Instant;

/// A program that is ready to be solved, any number of times and from any thread. It holds only
/// what follows from the program's text: each run starts from an empty store.
#[derive(Debug)]
pub struct Solver {
    program: Arc<Packed<Arc<Program>>>,
    index: Arc<StoreIndex>,
    empty: EmptyStore,
    blocks: Blocks,
}

#[derive(Debug)]
enum Blocks {
    Generated(fn(&mut Run<'_>, u32, u32)),
    Interpreted(Interpreter),
}

/// The outcome of one run.
#[derive(Debug)]
pub struct Solved {
    /// The fixed point, which [`Solver::index`] reads.
    pub store: SolvedStore,
    /// What it cost.
    pub stats: Stats,
}

impl Solver {
    /// Plans `program`, to interpret the plan.
    pub fn interpreted(program: Arc<Program>) -> Solver {
        let plan = Plan::new(&program);
        Solver::of_plan(program, plan)
    }

    /// Interprets a plan of `program`.
    pub fn of_plan(program: Arc<Program>, plan: Plan) -> Solver {
        Solver {
            blocks: Blocks::Interpreted(Interpreter::new(&plan)),
            program: Arc::new(program.into()),
            index: Arc::new(plan.index),
            empty: EmptyStore::new(plan.layout),
        }
    }

    /// Runs generated `blocks` (see [`oaam_runtime::Code`]). The `image` is from [`Plan::image`].
    /// Its program and its index by label stay packed until a question needs them.
    pub fn native(image: &'static [u8], blocks: fn(&mut Run<'_>, u32, u32)) -> Solver {
        let (layout, index, program) = unpack(image);
        Solver {
            blocks: Blocks::Generated(blocks),
            program: Arc::new(program),
            index: Arc::new(index),
            empty: EmptyStore::new(layout),
        }
    }

    /// The program.
    pub fn program(&self) -> &Arc<Program> {
        &self.program
    }

    /// The program, for one who may never look at it.
    pub fn packed_program(&self) -> &Arc<Packed<Arc<Program>>> {
        &self.program
    }

    /// What the words of its stores stand for.
    pub fn index(&self) -> &Arc<StoreIndex> {
        &self.index
    }

    /// Solves the program `repeat` times, each from an empty store, and gives the median time.
    pub fn run(
        &self,
        seeds: &[Seed],
        repeat: u32,
        deadline: Option<Instant>,
    ) -> Result<Solved, TimedOut> {
        let earlier = (1..repeat).map(|_| self.run_once(seeds, deadline).map(|(_, time)| time));
        let mut times = earlier.collect::<Result<Vec<u64>, TimedOut>>()?;
        let (store, mut solve_ns) = self.run_once(seeds, deadline)?;
        if !times.is_empty() {
            times.push(solve_ns);
            times.sort_unstable();
            solve_ns = times[times.len() / 2];
        }
        let stats =
            Stats { solve_ns, steps: store.steps, states: self.empty.reached_blocks(&store) };
        Ok(Solved { store, stats })
    }

    /// [`Solver::run`], with all that the store says decoded. The seeds must come from
    /// [`oaam_core::Assumptions::seeds`] for this program.
    pub fn solve(
        &self,
        seeds: &[Cell],
        repeat: u32,
        deadline: Option<Instant>,
    ) -> Result<Solution, TimedOut> {
        let Solved { store, stats } = self.run(&self.index.seeds(seeds), repeat, deadline)?;
        Ok(Solution { stats, ..IndexedStore { index: &self.index, solved: &store }.solution() })
    }

    fn run_once(
        &self,
        seeds: &[Seed],
        deadline: Option<Instant>,
    ) -> Result<(SolvedStore, u64), TimedOut> {
        let started = Instant::now();
        let solved = match &self.blocks {
            Blocks::Generated(blocks) => self.empty.solve(blocks, seeds, deadline),
            Blocks::Interpreted(code) => self.empty.solve(
                &|run, block, caller| code.step(run, block, caller),
                seeds,
                deadline,
            ),
        };
        let finished = Instant::now();
        let solved = solved.filter(|_| deadline.is_none_or(|deadline| finished < deadline));
        Ok((solved.ok_or(TimedOut)?, (finished - started).as_nanos() as u64))
    }
}
