//! Where each variable lives, worked out before the run.
//!
//! A procedure's activation is a stretch of the machine's stack: the closure, the parameters, and
//! then `let` variables and operands as they come. A closure copies the variables that it uses, so
//! it keeps nothing else alive, and a continuation copies activations. A variable that can change
//! after it is bound is therefore in a box, which the copies share.

use oaam_core::{Expr, Label, LambdaId, Program, VarId};
use rustc_hash::FxHashMap;

/// Where a variable's value is, or its box.
#[derive(Clone, Copy, Debug)]
pub(super) enum Location {
    /// So far into the current activation.
    Local(u32),
    /// Among the items of the current closure.
    Captured(u32),
    /// Among the top-level variables, at the variable's own number.
    Global(VarId),
}

/// The [`Location`] of every use of a variable. Each is relative to the activation of the procedure
/// that the use is in, and holds on every call of it.
#[derive(Debug, Default)]
pub(super) struct Locations {
    /// By label: the location of the variable that the node reads, writes or throws to.
    pub by_label: Vec<Location>,
    /// By variable: whether its location holds a box.
    pub boxed: Vec<bool>,
    /// By variable: whether it is a [`Location::Global`].
    pub global: Vec<bool>,
    /// By lambda: what its closures copy, as locations in the procedure that makes them.
    pub captures: Vec<Vec<Location>>,
}

/// A lambda, or `None` for the top level.
type Owner = Option<LambdaId>;

struct Allocator<'p> {
    program: &'p Program,
    locations: &'p mut Locations,
    /// By lambda: the procedure that makes its closures.
    parents: FxHashMap<LambdaId, Owner>,
    /// The location of each variable in the procedure that binds it, and in those that capture it.
    known: FxHashMap<(Owner, VarId), Location>,
    /// Expressions to visit, with the height of the activation when their evaluation starts.
    unvisited: Vec<(Label, Owner, u32)>,
}

impl Locations {
    /// Adds the locations under the root of `program`, which may have grown since the last call.
    pub fn extend(&mut self, program: &Program) {
        self.by_label.resize(program.nodes.len(), Location::Local(0));
        self.boxed.extend(program.variables[self.boxed.len()..].iter().map(|it| it.assigned));
        self.global.resize(program.variables.len(), false);
        self.captures.resize(program.lambdas.len(), Vec::new());
        let mut allocator = Allocator {
            program,
            locations: self,
            parents: FxHashMap::default(),
            known: FxHashMap::default(),
            unvisited: vec![(program.root, None, 1)],
        };
        while let Some((label, owner, height)) = allocator.unvisited.pop() {
            allocator.visit(label, owner, height);
        }
    }
}

impl Allocator<'_> {
    fn visit(&mut self, label: Label, owner: Owner, height: u32) {
        let program = self.program;
        match &program[label].expr {
            Expr::Const { .. } => {}
            &Expr::Ref { var, .. } => {
                self.locations.by_label[label.index()] = self.locate(var, owner)
            }
            &(Expr::Init { var, value }
            | Expr::Set { var, value }
            | Expr::Throw { var, value }) => {
                self.locations.by_label[label.index()] = self.locate(var, owner);
                self.unvisited.push((value, owner, height));
            }
            &Expr::Lambda(lambda) => {
                self.parents.insert(lambda, owner);
                for clause in &program[lambda].clauses {
                    let params =
                        clause.params.iter().copied().chain(clause.rest.map(|rest| rest.0));
                    let height = self.place(params, Some(lambda), 1);
                    self.unvisited.push((clause.body, Some(lambda), height));
                }
            }
            &Expr::If { test, then, otherwise } => {
                self.unvisited.extend([test, then, otherwise].map(|part| (part, owner, height)));
            }
            Expr::Let { bindings, body } => {
                self.operands(bindings.iter().map(|binding| binding.1), owner, height);
                let height = self.place(bindings.iter().map(|binding| binding.0), owner, height);
                self.unvisited.push((*body, owner, height));
            }
            Expr::Scope { vars, body } => {
                let mut height = height;
                for &var in vars {
                    let global =
                        label == program.root || (owner.is_none() && program[var].top_level);
                    self.locations.global[var.index()] = global;
                    self.locations.boxed[var.index()] = !global;
                    height = self.place((!global).then_some(var), owner, height);
                }
                self.unvisited.extend(body.iter().map(|&part| (part, owner, height)));
            }
            expr @ (Expr::Call { .. } | Expr::Prim { .. }) => {
                self.operands(expr.children(), owner, height);
            }
            &Expr::LetCc { var, body } => {
                let height = self.place([var], owner, height);
                self.unvisited.push((body, owner, height));
            }
        }
    }

    /// Each operand is evaluated with the values of the earlier ones on the stack.
    fn operands(&mut self, parts: impl IntoIterator<Item = Label>, owner: Owner, height: u32) {
        self.unvisited.extend((height..).zip(parts).map(|(height, part)| (part, owner, height)));
    }

    /// Puts `vars` on top of an activation, and gives its new height.
    fn place(&mut self, vars: impl IntoIterator<Item = VarId>, owner: Owner, height: u32) -> u32 {
        vars.into_iter().fold(height, |height, var| {
            self.known.insert((owner, var), Location::Local(height));
            height + 1
        })
    }

    /// The location of `var` in `owner`. Each lambda between there and its binding must capture it.
    fn locate(&mut self, var: VarId, mut owner: Owner) -> Location {
        if self.locations.global[var.index()] {
            return Location::Global(var);
        }
        let mut between = Vec::new();
        while !self.known.contains_key(&(owner, var)) {
            let lambda = owner.expect("a variable is used only in its scope");
            between.push(lambda);
            owner = self.parents[&lambda];
        }
        between.into_iter().rfold(self.known[&(owner, var)], |outer, lambda| {
            let captures = &mut self.locations.captures[lambda.index()];
            let location = Location::Captured(captures.len() as u32);
            captures.push(outer);
            self.known.insert((Some(lambda), var), location);
            location
        })
    }
}
