//! Two uses of one value that no value can satisfy.
//!
//! Narrowing puts on a reference what its earlier uses and tests say of it. A value that is known
//! stays known inside the procedure that it is passed to, so a use there that rejects it is a certain
//! failure. An unknown object is one abstract value whatever has been learned of it, and there the
//! solution shows nothing. So its filter is followed through the text of the procedure instead.

use super::access::Paths;
use super::faults::{Fault, Problem};
use oaam_core::{Expr, Filter, FilterId, Kinds, Label, Origin, SourceCall, Value, VarId, View};

/// How many nodes are looked at for one argument.
const FUEL: usize = 200;

/// The written calls that can only fail on an unknown argument, given what is known of it. The
/// operand of each fault is that argument.
pub(super) fn find<'v>(view: &View<'v>) -> Vec<(&'v SourceCall, Fault)> {
    let (program, solution) = (view.program, &*view.solution);
    let (mut paths, mut found) = (None, Vec::new());
    for call in &program.calls {
        let node = &program[call.node];
        // A primitive applies the filter of its operand itself.
        if node.origin == Origin::Macro || matches!(node.expr, Expr::Prim { .. }) {
            continue;
        }
        for &argument in &call.args {
            let Expr::Ref { filter, .. } = program[argument].expr else { continue };
            let values = solution.labels[argument.index()];
            if filter == FilterId::ANY || !solution.sets.contains(values, Value::Opaque) {
                continue;
            }
            let (paths, known) =
                (paths.get_or_insert_with(|| Paths::new(program)), &program[filter]);
            let mut walk = Walk { view, paths, argument, known, holders: Vec::new(), fuel: FUEL };
            if let Err(Stop::Fails(fault)) = walk.evaluate(call.node) {
                found.push((call, fault));
                break;
            }
        }
    }
    found
}

/// What is known of the result of an expression.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    /// It is the argument that is followed.
    Argument,
    Truth(bool),
    Other,
}

enum Stop {
    Fails(Fault),
    /// Control may leave before any failure, or the fuel is used up.
    Unsure,
}

/// Follows one argument through the code of a call, in the order of evaluation.
struct Walk<'a, 'v> {
    view: &'a View<'v>,
    paths: &'a Paths<'v>,
    argument: Label,
    known: &'a Filter,
    /// The variables that hold the argument.
    holders: Vec<VarId>,
    fuel: usize,
}

impl Walk<'_, '_> {
    fn evaluate(&mut self, label: Label) -> Result<Outcome, Stop> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Stop::Unsure)?;
        let (program, solution) = (self.view.program, &*self.view.solution);
        let outcome = match &program[label].expr {
            _ if label == self.argument => Outcome::Argument,
            Expr::Ref { var, .. } if self.holders.contains(var) => Outcome::Argument,
            Expr::Const { value, .. } => {
                Outcome::Truth(*value != Value::Atom(oaam_core::Kind::False))
            }
            Expr::If { test, then, otherwise } => self.branch(*test, *then, *otherwise)?,
            Expr::Let { bindings, body } => {
                for &(var, value) in bindings {
                    let outcome = self.evaluate(value)?;
                    self.bind(var, outcome);
                }
                self.evaluate(*body)?
            }
            Expr::Scope { body, .. } => {
                body.iter().try_fold(Outcome::Other, |_, &it| self.evaluate(it))?
            }
            Expr::Prim { op, args, .. } => {
                let outcomes = self.evaluate_all(args)?;
                for position in (0..args.len()).filter(|&it| outcomes[it] == Outcome::Argument) {
                    let expected = op.expects(program, position);
                    if self.excludes(&expected) {
                        let (operand, values) = self.culprit();
                        let problem =
                            Problem::Type { operand, position, expected, is_list: false, values };
                        return Err(Stop::Fails(Fault { node: label, problem, certain: true }));
                    }
                }
                match (op.test(program), &outcomes[..]) {
                    (Some((yes, _)), [Outcome::Argument]) if self.excludes(&yes) => {
                        Outcome::Truth(false)
                    }
                    (Some((_, no)), [Outcome::Argument]) if self.excludes(&no) => {
                        Outcome::Truth(true)
                    }
                    (Some((yes, _)), [Outcome::Truth(it)]) if yes == Filter::of(Kinds::FALSE) => {
                        Outcome::Truth(!it)
                    }
                    _ => Outcome::Other,
                }
            }
            Expr::Call { operator, args, spread: None, guarded: false } => {
                self.call(label, *operator, args)?
            }
            Expr::Call { .. } | Expr::LetCc { .. } | Expr::Throw { .. } => {
                return Err(Stop::Unsure);
            }
            Expr::Init { value, .. } | Expr::Set { value, .. } => {
                self.evaluate(*value).map(|_| Outcome::Other)?
            }
            Expr::Ref { .. } | Expr::Lambda(_) => Outcome::Other,
        };
        if solution.labels[label.index()].is_empty() { Err(Stop::Unsure) } else { Ok(outcome) }
    }

    fn evaluate_all(&mut self, labels: &[Label]) -> Result<Vec<Outcome>, Stop> {
        labels.iter().map(|&label| self.evaluate(label)).collect()
    }

    fn branch(&mut self, test: Label, then: Label, otherwise: Label) -> Result<Outcome, Stop> {
        match self.evaluate(test)? {
            Outcome::Truth(holds) => self.evaluate(if holds { then } else { otherwise }),
            Outcome::Argument if self.excludes(&Filter::of(Kinds::FALSE)) => self.evaluate(then),
            _ => match (self.evaluate(then), self.evaluate(otherwise)) {
                (Err(Stop::Unsure), _) | (_, Err(Stop::Unsure)) => Err(Stop::Unsure),
                (Err(fails), Err(_)) => Err(fails),
                (Ok(left), Ok(right)) if left == right => Ok(left),
                _ => Ok(Outcome::Other),
            },
        }
    }

    /// Enters the callee if it is evident and is given the argument.
    fn call(&mut self, label: Label, operator: Label, args: &[Label]) -> Result<Outcome, Stop> {
        let program = self.view.program;
        let (callee, outcomes) = (self.evaluate(operator)?, self.evaluate_all(args)?);
        if callee == Outcome::Argument && self.excludes(&Filter::of(Kinds::PROCEDURE)) {
            let (operand, values) = self.culprit();
            let problem = Problem::NotProcedure { operand, values };
            return Err(Stop::Fails(Fault { node: label, problem, certain: true }));
        }
        let value = self.paths.of(operator).filter(|path| path.fields.is_empty());
        let value = value.and_then(|path| self.paths.definition(path.root)).unwrap_or(operator);
        let Expr::Lambda(lambda) = program[value].expr else { return Ok(Outcome::Other) };
        let clause = program[lambda].clauses.iter().find(|clause| clause.accepts(args.len()));
        let Some(clause) = clause.filter(|_| outcomes.contains(&Outcome::Argument)) else {
            return Ok(Outcome::Other);
        };
        let outer = std::mem::take(&mut self.holders);
        clause.params.iter().zip(outcomes).for_each(|(&var, outcome)| self.bind(var, outcome));
        let outcome = self.evaluate(clause.body);
        self.holders = outer;
        outcome
    }

    fn bind(&mut self, var: VarId, outcome: Outcome) {
        let holds = outcome == Outcome::Argument && !self.view.program[var].assigned;
        self.holders.extend(holds.then_some(var));
    }

    fn excludes(&self, filter: &Filter) -> bool {
        self.known.intersection(filter) == Filter::NONE
    }

    fn culprit(&self) -> (Label, oaam_core::SetId) {
        (self.argument, self.view.solution.labels[self.argument.index()])
    }
}
