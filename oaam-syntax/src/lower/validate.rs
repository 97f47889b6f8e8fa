//! Checks the invariants of a core program. Debug builds check every program that they lower.

use oaam_core::*;

/// The first invariant that `program` breaks. It recurses as deep as the program nests.
pub(super) fn validate(program: &Program) -> Result<(), String> {
    let mut check = Check {
        program,
        nodes: vec![false; program.nodes.len()],
        lambdas: vec![false; program.lambdas.len()],
        sites: vec![false; program.sites.len()],
        bindings: vec![Binding::Never; program.variables.len()],
        initialized: vec![false; program.variables.len()],
    };
    check.node(program.root, &[])?;
    ensure(check.nodes.iter().all(|&seen| seen), "a node has no parent")?;
    ensure(check.lambdas.iter().all(|&seen| seen), "a lambda has no node")?;
    ensure(!check.bindings.contains(&Binding::Never), "a variable is never bound")?;
    ensure(program.filters.first() == Some(&Filter::ANY), "the first filter is not ANY")?;
    for cell in &program.data {
        ensure(cell.field.belongs_to(program, cell.site), "a cell is not a field of its site")?;
    }
    for call in &program.calls {
        ensure(program[call.node].place.is_some(), "a written call has no node")?;
    }
    if let Some(Failure { raise, condition }) = program.failure {
        let in_root = matches!(&program[program.root].expr,
            Expr::Scope { vars, .. } if vars.contains(&raise));
        ensure(in_root && !program[raise].assigned, "`raise` is not a constant of the root")?;
        ensure(program[condition].kind == Kind::Condition, "failures raise no condition")?;
    }
    Ok(())
}

fn ensure(holds: bool, otherwise: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

fn claim(seen: &mut [bool], index: usize, what: &str) -> Result<(), String> {
    ensure(!std::mem::replace(&mut seen[index], true), what)
}

#[derive(Clone, Copy, PartialEq)]
enum Binding {
    Never,
    Value,
    /// Bound by this scope.
    Defined(Label),
    Continuation,
    Ended,
}

struct Check<'a> {
    program: &'a Program,
    nodes: Vec<bool>,
    lambdas: Vec<bool>,
    sites: Vec<bool>,
    bindings: Vec<Binding>,
    initialized: Vec<bool>,
}

impl Check<'_> {
    /// `scope` holds the parent, if that is a scope.
    fn node(&mut self, label: Label, scope: &[Label]) -> Result<(), String> {
        claim(&mut self.nodes, label.index(), "a node has two parents")?;
        let expr = &self.program[label].expr;
        self.own_parts(expr, scope).map_err(|fault| format!("{fault}: {expr:?}"))?;
        match expr {
            Expr::Lambda(lambda) => self.program[*lambda].clauses.iter().try_for_each(|clause| {
                let rest = clause.rest.map(|(var, _)| var);
                let vars: Vec<VarId> = clause.params.iter().copied().chain(rest).collect();
                self.within(&vars, Binding::Value, &[clause.body], &[])
            }),
            Expr::Let { bindings, body } => {
                bindings.iter().try_for_each(|&(_, value)| self.node(value, &[]))?;
                let vars: Vec<VarId> = bindings.iter().map(|&(var, _)| var).collect();
                self.within(&vars, Binding::Value, &[*body], &[])
            }
            Expr::Scope { vars, body } => {
                self.within(vars, Binding::Defined(label), body, &[label])
            }
            Expr::LetCc { var, body } => self.within(&[*var], Binding::Continuation, &[*body], &[]),
            _ => expr.children().try_for_each(|child| self.node(child, &[])),
        }
    }

    fn within(
        &mut self,
        vars: &[VarId],
        binding: Binding,
        body: &[Label],
        scope: &[Label],
    ) -> Result<(), String> {
        for var in vars {
            let before = std::mem::replace(&mut self.bindings[var.index()], binding);
            ensure(before == Binding::Never, "a variable is bound twice")?;
        }
        body.iter().try_for_each(|&part| self.node(part, scope))?;
        vars.iter().for_each(|var| self.bindings[var.index()] = Binding::Ended);
        Ok(())
    }

    fn own_parts(&mut self, expr: &Expr, scope: &[Label]) -> Result<(), String> {
        let program = self.program;
        let holds_value = |var: &VarId| {
            matches!(self.bindings[var.index()], Binding::Value | Binding::Defined(_))
        };
        match expr {
            Expr::Ref { var, .. } => ensure(holds_value(var), "a variable is out of scope"),
            Expr::Set { var, .. } => {
                ensure(holds_value(var) && program[*var].assigned, "cannot be assigned")
            }
            Expr::Init { var, .. } => {
                let is_own = |&scope: &Label| self.bindings[var.index()] == Binding::Defined(scope);
                ensure(scope.iter().any(is_own), "is not directly in the variable's scope")?;
                claim(&mut self.initialized, var.index(), "initializes again")
            }
            Expr::Throw { var, .. } => {
                ensure(self.bindings[var.index()] == Binding::Continuation, "is no continuation")
            }
            Expr::Lambda(lambda) => {
                claim(&mut self.lambdas, lambda.index(), "a lambda has two nodes")?;
                let mut rests = program[*lambda].clauses.iter().filter_map(|clause| clause.rest);
                rests.try_for_each(|(_, site)| claim(&mut self.sites, site.index(), "shared site"))
            }
            Expr::Scope { body, .. } => ensure(!body.is_empty(), "an empty scope"),
            Expr::Call { args, spread, .. } => {
                ensure(spread.is_none() || !args.is_empty(), "nothing to spread")
            }
            Expr::Prim { op, args, site } => {
                let (accepts, needs_site) = match *op {
                    Operator::Builtin(id) | Operator::AtSlot(id, _) => {
                        (id.get().accepts(args.len()), id.get().needs_site())
                    }
                    Operator::MakeRecord(id) => (args.len() == program[id].fields.len(), true),
                    Operator::Is(_) | Operator::Expect(..) | Operator::GetField(..) => {
                        (args.len() == 1, false)
                    }
                    Operator::SetField(..) => (args.len() == 2, false),
                };
                ensure(accepts && needs_site == site.is_some(), "wrong arguments or site")?;
                site.iter().try_for_each(|site| claim(&mut self.sites, site.index(), "shared site"))
            }
            Expr::Const { .. } | Expr::If { .. } | Expr::Let { .. } | Expr::LetCc { .. } => Ok(()),
        }
    }
}
