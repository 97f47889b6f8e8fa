//! The limits on input. Each is stated in `docs/language.md`.

/// The size of one file, in bytes.
pub(crate) const FILE_BYTES: usize = 64 << 20;

/// How deep the expander recurses: nested forms, macro calls and imports together.
pub(crate) const EXPANSION_DEPTH: usize = 30_000;

/// How deep the expanded program nests, with room for what lowering adds.
pub(crate) const TREE_DEPTH: u32 = oaam_core::MAX_DEPTH as u32 - 5_000;

/// The bytes that expansion may hold at once, and how many more for each datum of the source.
pub(crate) const EXPANSION_MEMORY: (u64, u64) = (256 << 20, 512);

/// The work that expansion may do, counted in bytes made or looked at, and how much more for each
/// datum of the source. Counting work instead of time gives the same verdict on every machine.
pub(crate) const EXPANSION_WORK: (u64, u64) = (1 << 30, 16 << 10);

/// How many shapes one declaration has, and how many copies of them a use of it may take.
pub(crate) const SHAPES: usize = 1_000;
pub(crate) const SHAPE_COPIES: usize = 50_000;

/// How many syntax errors one run lists.
pub(crate) const ERRORS: usize = 100;

/// How many imported libraries may exhaust the limits on expansion, and be taken as unknown.
pub(crate) const EXHAUSTED_LIBRARIES: usize = 3;

/// The steps of the concrete machine for one use of a procedural macro.
pub(crate) const TRANSFORMER_STEPS: u64 = 10_000_000;

/// The same for all uses in a program together.
pub(crate) const TRANSFORMER_STEPS_IN_ALL: u64 = 100_000_000;

/// The bytes that all transformers together may keep in use.
pub(crate) const TRANSFORMER_MEMORY: usize = 64 << 20;

/// How many lists and atoms a transformer may take out of a syntax object at once.
pub(crate) const TRANSFORMER_TERM: usize = 1_000_000;
