//! Writes what narrowing has found into the program.

use crate::lower::builder::{At, Builder};
use oaam_core::{Expr, Filter, Label, Origin};

/// Filters each of the nodes. One that is not a reference is bound to a variable for that.
pub(super) fn apply<'a>(out: &mut Builder, narrowed: impl Iterator<Item = (Label, &'a Filter)>) {
    let (parents, mut replacements) = (out.program.nodes.len(), Vec::new());
    for (label, known) in narrowed {
        let known = out.filter(known);
        let node = &mut out.program[label];
        if let Expr::Ref { filter, .. } = &mut node.expr {
            *filter = known;
            continue;
        }
        let at = At { place: node.place, origin: Origin::Library, builtin: None };
        let var = out.temporary("part");
        let body = out.node(Expr::Ref { var, filter: known }, at);
        replacements.push((label, out.bind(vec![(var, label)], body, at)));
    }
    out.program.replace_children(parents, replacements);
}
