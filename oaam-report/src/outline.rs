//! The tree of a program, seen from below: each node's parent, and the body that it is in.

use oaam_core::{Expr, Label, Lambda, LambdaId, Origin, Program, VarId};

/// A position in [`Outline::bodies`].
pub(crate) type BodyId = usize;

/// The body that is in no procedure.
pub(crate) const TOP_LEVEL: BodyId = 0;

/// The top level, or one clause of a lambda.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Body {
    pub(crate) root: Label,
    pub(crate) lambda: Option<LambdaId>,
    /// Whether it is the built-in library's, so that the user has no place in it.
    pub(crate) library: bool,
}

#[derive(Debug)]
pub(crate) struct Outline {
    /// The nodes of the tree, each before those below it and in evaluation order.
    pub(crate) preorder: Vec<Label>,
    pub(crate) bodies: Vec<Body>,
    /// By label; the parent of a clause's body is its lambda's node.
    parents: Vec<Option<Label>>,
    /// By label.
    owners: Vec<u32>,
    /// By lambda: the body of its first clause.
    first_bodies: Vec<u32>,
    /// By lambda: the node that makes it.
    makers: Vec<Option<Label>>,
}

impl Outline {
    pub(crate) fn new(program: &Program) -> Outline {
        let mut outline = Outline {
            preorder: Vec::with_capacity(program.nodes.len()),
            bodies: vec![Body { root: program.root, lambda: None, library: false }],
            parents: vec![None; program.nodes.len()],
            owners: vec![0; program.nodes.len()],
            first_bodies: Vec::new(),
            makers: vec![None; program.lambdas.len()],
        };
        for (index, lambda) in program.lambdas.iter().enumerate() {
            outline.first_bodies.push(outline.bodies.len() as u32);
            outline.bodies.extend(lambda.clauses.iter().map(|clause| Body {
                root: clause.body,
                lambda: Some(LambdaId::new(index)),
                library: is_library(program, lambda, clause.body),
            }));
        }
        let mut pending = vec![program.root];
        while let Some(label) = pending.pop() {
            outline.preorder.push(label);
            let first = pending.len();
            program.push_parts(label, &mut pending);
            let lambda = if let Expr::Lambda(id) = program[label].expr { Some(id) } else { None };
            lambda.inspect(|lambda| outline.makers[lambda.index()] = Some(label));
            for (position, part) in pending[first..].iter().rev().enumerate() {
                let owner = lambda.map_or(outline.owner(label), |it| outline.clause(it, position));
                outline.parents[part.index()] = Some(label);
                outline.owners[part.index()] = owner as u32;
            }
        }
        outline
    }

    pub(crate) fn parent(&self, label: Label) -> Option<Label> {
        self.parents[label.index()]
    }

    pub(crate) fn owner(&self, label: Label) -> BodyId {
        self.owners[label.index()] as BodyId
    }

    pub(crate) fn clause(&self, lambda: LambdaId, position: usize) -> BodyId {
        self.first_bodies[lambda.index()] as BodyId + position
    }

    pub(crate) fn maker(&self, lambda: LambdaId) -> Option<Label> {
        self.makers[lambda.index()]
    }

    /// By lambda: whether its only free variables are those of the top level, so that all its
    /// closures are the same procedure.
    pub(crate) fn closed_lambdas(&self, program: &Program) -> Vec<bool> {
        // Depths count the lambdas around a node.
        let mut depths = vec![0; self.bodies.len()];
        let mut bound_at = vec![0; program.variables.len()];
        let mut outermost_used = vec![u32::MAX; program.nodes.len()];
        for &label in &self.preorder {
            let depth = depths[self.owner(label)];
            let mut bind = |var: VarId, depth| bound_at[var.index()] = depth;
            match &program[label].expr {
                Expr::Lambda(lambda) => {
                    for (position, clause) in program[*lambda].clauses.iter().enumerate() {
                        depths[self.clause(*lambda, position)] = depth + 1;
                        let rest = clause.rest.iter().map(|(var, _)| var);
                        clause.params.iter().chain(rest).for_each(|&var| bind(var, depth + 1));
                    }
                }
                Expr::Let { bindings, .. } => bindings.iter().for_each(|it| bind(it.0, depth)),
                Expr::Scope { vars, .. } => vars.iter().for_each(|&var| bind(var, depth)),
                Expr::LetCc { var, .. } => bind(*var, depth),
                Expr::Ref { var, .. } | Expr::Set { var, .. } | Expr::Throw { var, .. }
                    if !program[*var].top_level =>
                {
                    outermost_used[label.index()] = bound_at[var.index()];
                }
                _ => {}
            }
        }
        let mut closed = vec![false; program.lambdas.len()];
        for &label in self.preorder.iter().rev() {
            let (node, used) = (&program[label], outermost_used[label.index()]);
            if let Expr::Lambda(lambda) = node.expr {
                // A built-in's free variables are its own helpers.
                let named_as = node.builtin.map(|id| &program[id].name);
                let is_builtin = program[lambda].origin == Origin::Library
                    && program[lambda].place.is_none()
                    && named_as.is_some_and(|name| program[lambda].name.as_ref() == Some(name));
                closed[lambda.index()] = is_builtin || used > depths[self.owner(label)];
            }
            if let Some(parent) = self.parent(label) {
                outermost_used[parent.index()] = outermost_used[parent.index()].min(used);
            }
        }
        closed
    }
}

/// Whether a clause is the library's code, or that of a record type's procedure.
fn is_library(program: &Program, lambda: &Lambda, body: Label) -> bool {
    let used = program[body].builtin.map(|id| &program[id]);
    let is_itself =
        used.is_some_and(|it| it.call.is_none() && lambda.name.as_ref() == Some(&it.name));
    lambda.origin == Origin::Library || (lambda.origin == Origin::Derived && is_itself)
}
