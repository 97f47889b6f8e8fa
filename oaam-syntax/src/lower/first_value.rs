//! Takes the first of several values where one is expected, as Guile and CHICKEN do.
//!
//! Several values travel as one bundle. Cutting it at every operand would cost precision, so this
//! finds the nodes whose value may be a bundle, and cuts only those.

use super::Lowering;
use super::builder::{At, primitive_named};
use super::builtins::builtin;
use oaam_core::{Expr, Label, Operator, Origin, Program, VarId};

impl Lowering {
    pub(super) fn take_first_values(&mut self) {
        let program = &self.out.program;
        let is_bundle = may_be_bundles(program);
        let parents = program.nodes.len();
        let operands = program.nodes.iter().flat_map(|node| operands(program, &node.expr));
        let bundles: Vec<Label> = operands.filter(|label| is_bundle[label.index()]).collect();
        let mut cuts = Vec::new();
        for label in bundles {
            let node = &self.out.program[label];
            let at = At { place: node.place, origin: Origin::Library, builtin: node.builtin };
            cuts.push((label, self.apply_builtin(builtin("%first-value"), vec![label], at)));
        }
        self.out.program.replace_children(parents, cuts);
    }
}

/// The children of `expr` of which it expects one value. The library binds several to a variable in
/// order to pass them on, and has the only operators that look into a bundle.
fn operands(program: &Program, expr: &Expr) -> Vec<Label> {
    let is_users = |var: VarId| program[var].origin != Origin::Library;
    let is_named =
        |op: Operator, name: &str| op.primitive().is_some_and(|id| id.get().name == name);
    match *expr {
        Expr::Prim { op, .. } if is_named(op, "%values?") || is_named(op, "%values-list") => {
            Vec::new()
        }
        Expr::Prim { .. } | Expr::Call { .. } => expr.children().collect(),
        Expr::If { test, .. } => vec![test],
        Expr::Let { ref bindings, .. } => {
            bindings.iter().filter(|it| is_users(it.0)).map(|it| it.1).collect()
        }
        Expr::Init { value, .. } | Expr::Set { value, .. } => vec![value],
        _ => Vec::new(),
    }
}

/// By label: whether its value may be a bundle that the program has made.
fn may_be_bundles(program: &Program) -> Vec<bool> {
    let (make, unbound) = (primitive_named("%make-values"), primitive_named("%unbound"));
    let values = program.bindings();
    let callee = |operator: Label| match program[operator].expr {
        Expr::Ref { var, .. } if !program[var].assigned => values.get(&var).copied(),
        _ => Some(operator),
    };
    // By label: the nodes that pass its value on.
    let mut receivers = vec![Vec::new(); program.nodes.len()];
    let (mut pending, mut any_is_made) = (Vec::new(), false);
    for (label, node) in (0..).map(Label::new).zip(&program.nodes) {
        let mut passes = |from: Label| receivers[from.index()].push(label);
        match &node.expr {
            Expr::If { then, otherwise, .. } => [*then, *otherwise].into_iter().for_each(passes),
            Expr::Let { body, .. } => passes(*body),
            Expr::Scope { body, .. } => body.last().copied().into_iter().for_each(passes),
            Expr::Ref { var, .. } if program[*var].origin == Origin::Library => {
                values.get(var).copied().into_iter().for_each(passes);
            }
            Expr::Call { operator, .. } => match callee(*operator).map(|it| &program[it].expr) {
                Some(Expr::Lambda(id)) => {
                    program[*id].clauses.iter().for_each(|it| passes(it.body))
                }
                // Whatever unknown code returns is unknown.
                Some(Expr::Prim { op, .. }) if *op == unbound => {}
                _ => pending.push(label),
            },
            Expr::LetCc { .. } => pending.push(label),
            Expr::Prim { op, args, .. } if *op == make && !is_token(program, args[0]) => {
                any_is_made = true;
                pending.push(label);
            }
            _ => {}
        }
    }
    let mut is_bundle = vec![false; program.nodes.len()];
    while let Some(label) = pending.pop().filter(|_| any_is_made) {
        if !std::mem::replace(&mut is_bundle[label.index()], true) {
            pending.append(&mut receivers[label.index()]);
        }
    }
    is_bundle
}

/// Whether a bundle of `contents` is the token of `parameterize`, which holds `#f` and no list.
fn is_token(program: &Program, contents: Label) -> bool {
    let token = oaam_core::Value::Atom(oaam_core::Kind::False);
    matches!(program[contents].expr, Expr::Const { value, .. } if value == token)
}
