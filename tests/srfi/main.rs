//! The built-in SRFI libraries.

mod cases;
mod findings;
mod imports;
