//! Makes doctests of the Rust examples in the docs, whose Scheme files are this crate's.

#[doc = include_str!("../../README.md")]
struct Readme;

#[doc = include_str!("../../docs/embedding.md")]
struct Embedding;

#[doc = include_str!("../../docs/reports.md")]
struct Reports;

#[doc = include_str!("../../docs/walkthrough.md")]
struct Walkthrough;
