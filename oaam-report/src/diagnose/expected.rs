//! Code that is meant to fail, as in `(test-error (car '()))`.
//!
//! A test library runs every test under a handler, often in code that the analysis cannot see. Only
//! the name of the form tells whether a failure is what the test is for.

use crate::place::Span;
use oaam_core::Program;

/// A form whose name has one of these is for failures, or is a thunk that the user wrote.
const WORDS: [&str; 12] = [
    "catch",
    "condition",
    "err",
    "except",
    "exn",
    "fail",
    "guard",
    "handle",
    "lambda",
    "raise",
    "throw",
    "violation",
];

/// How many bytes before an operand its form may start.
const FARTHEST: usize = 2000;

/// Whether the form that has the expression at `span` as an operand is named like one that expects
/// a failure.
pub(super) fn is_meant_to_fail(program: &Program, span: Span) -> bool {
    let before = program[span.file].text.get(..span.start as usize).unwrap_or_default();
    // An operator stands for its call, as that of an inlined procedure has no node of the user's.
    let before = before.strip_suffix(['(', '[']).unwrap_or(before);
    let mut depth = 0;
    let is_opening = |&(_, byte): &(usize, u8)| {
        depth += i32::from(matches!(byte, b')' | b']')) - i32::from(matches!(byte, b'(' | b'['));
        depth < 0
    };
    let opening = before.bytes().enumerate().rev().take(FARTHEST).find(is_opening);
    let name = opening.and_then(|(at, _)| before[at + 1..].split_whitespace().next());
    name.is_some_and(|name| WORDS.iter().any(|word| name.contains(word)))
}
