//! Programs that are long in one direction lower to programs of their own size.

use crate::analysis::{Analysis, load};
use oaam_core::Program;

fn joined(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join("\n")
}

fn widest_node(program: &Program) -> usize {
    program.nodes.iter().map(|node| node.expr.children().count()).max().unwrap()
}

#[test]
fn long_lists_share_sites_and_keep_their_order() {
    for (maker, count) in [("list", 17), ("list", 129), ("list", 20_000), ("vector", 300)] {
        let items = joined(count, |n| n.to_string());
        let convert = if maker == "vector" { "vector->list" } else { "values" };
        let source = format!("(write (equal? ({convert} ({maker} {items})) (iota {count})))");
        let (analysis, output) = Analysis::with_output(&source);
        assert_eq!(output, "#t");
        assert!(analysis.program.sites.len() < 12 && widest_node(&analysis.program) < 200);
    }
}

#[test]
fn a_long_cond_has_small_filters() {
    let clauses = joined(2_000, |n| format!("((eq? x 'k{n}) x)"));
    let program = load(&format!("(define (f x) (cond {clauses} (else x)))"), &[]).unwrap();
    assert!(program.filters.iter().all(|filter| filter.exceptions().len() <= 32));
}

#[test]
fn a_long_chain_of_definitions_is_summarized_without_overflow() {
    let chain = joined(20_000, |n| format!("(define (f{n} x) (f{} x))", n + 1));
    let program = load(&format!("{chain} (define (f20000 x) (car x)) (f0 '(1))"), &[]).unwrap();
    assert!(program.variables.iter().all(|variable| !variable.early));
}

#[test]
fn nesting_that_lowering_multiplies_is_refused() {
    let (open, close) = ("(list 1 2 3 4 5 6 7 8 9 ".repeat(6_000), ")".repeat(6_000));
    let error = load(&format!("{open}{close}"), &[]).unwrap_err().to_string();
    assert!(error.contains("levels deep") && error.contains("program.scm:1:"), "{error}");
}
