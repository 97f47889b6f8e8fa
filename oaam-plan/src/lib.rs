//! Plans a core program as blocks of set operations, and solves the plan.
//!
//! Planning is the paper's abstract compilation, in near-linear passes that never iterate to a
//! fixed point of the analysis:
//!
//! 1. `draft` turns each procedure into operations on symbolic locations, and notes the values of
//!    each label as a term over those;
//! 2. `tidy` drops operations without effect, and `chunk` bounds the size of blocks;
//! 3. `universe` finds which values may meet, and numbers them so that sets stay narrow;
//! 4. `arrange` gives every location a cell, and makes the index by which reports read the cells.
//!
//! A [`Solver`] runs the [`Plan`] by interpreting it, or through the code generated from it.
//!
//! This crate is a part of [`oaam`](https://docs.rs/oaam) and has no stable interface of its own.

mod arrange;
mod chunk;
mod draft;
mod interpret;
mod plan;
mod solver;
mod tidy;
mod universe;

pub use oaam_runtime as runtime;
pub use plan::{Bits, Block, CellInfo, Exempt, Operand, Plan, Purpose, Step, TableInfo};
pub use solver::{Solved, Solver};
