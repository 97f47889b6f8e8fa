//! The limits on text. Each is stated in `docs/language.md`.

/// How deep the data of a file nest.
pub(crate) const NESTING: usize = 10_000;

/// The length of a number that is more than decimal digits; converting one takes quadratic time.
pub(crate) const NUMBER_LENGTH: usize = 20_000;

/// How many digits the exponents of a file's exact numbers add, in all.
pub(crate) const NUMBER_GROWTH: usize = 1 << 20;

/// After this many faults the rest of a file is left unread: it is probably not Scheme.
pub(crate) const FAULTS: usize = 100;
