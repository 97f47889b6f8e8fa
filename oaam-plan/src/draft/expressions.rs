//! Drafts the core forms.

use super::emitter::Emitter;
use super::{Block, Draft, Loc, Location, Op, Outcome, Point, Term};
use crate::Purpose;
use oaam_core::transfer::{self, Domain};
use oaam_core::{Expr, Field, Filter, Kind, Kinds, Label, Value, VarId};
use oaam_runtime::layout::START;

const VOID: Value = Value::Atom(Kind::Void);

/// How much of an expression's value its context looks at. Passing on no more than that keeps
/// unrelated values out of one universe.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Demand {
    Value,
    /// Only whether it may be `#f`, and whether it may be anything else.
    Truth,
    /// Only whether it returns.
    Effect,
}

impl Emitter<'_> {
    pub(super) fn draft_program(mut self) -> Draft {
        // Nobody, the top level, and what happens outside the program.
        self.draft.blocks = vec![Block::default(); 3];
        let outside = START + 1;
        for input in &self.program.inputs {
            let cell = self.location(Location::Address(Purpose::Field(input.site, Field::Input)));
            self.draft.inputs.insert(input.site, cell);
        }
        self.block(START, |emitter| {
            emitter.emit(Op::Enter(outside));
            let ignored = emitter.temporary();
            emitter.deliver(emitter.program.root, Demand::Effect, ignored);
        });
        self.queue_raise();
        self.draft_procedures();
        self.block(outside, Self::draft_outside);
        self.draft
    }

    /// Emits `label`, and leaves the region unless it returns. `None` if it never does.
    pub(super) fn evaluate(&mut self, label: Label, demand: Demand) -> Option<Term> {
        let (outer, label) = (self.label, self.leading_forms(label)?);
        let term = self.evaluate_loosely(label, demand).filter(|term| self.insist(term));
        self.draft.labels[label.index()].end =
            if term.is_some() { self.point } else { Point::NEVER };
        self.label = outer;
        term
    }

    /// Notes that `label` returns `term` if `point` is reached.
    pub(super) fn record_at(&mut self, label: Label, point: Point, term: Term) {
        let evaluation = &mut self.draft.labels[label.index()];
        (evaluation.end, evaluation.outcome) = (point, Outcome::Term(term));
    }

    /// Emits `label` as the end of a region, adding its values to `into`. Returns whether it is
    /// certain to add some.
    pub(super) fn deliver(&mut self, label: Label, demand: Demand, into: Loc) -> bool {
        let exits = self.exits;
        let Some(label) = self.leading_forms(label) else { return false };
        let certain = if let Expr::If { test, then, otherwise } = self.program[label].expr {
            let evaluation = &mut self.draft.labels[label.index()];
            (evaluation.end, evaluation.outcome) = (self.point, Outcome::Either(then, otherwise));
            self.label = label;
            self.deliver_if(test, [then, otherwise], demand, into)
        } else {
            let term = match demand {
                Demand::Value => self.evaluate_loosely(label, demand),
                Demand::Truth => self.evaluate_loosely(label, demand).map(|term| self.truth(&term)),
                Demand::Effect => self.evaluate(label, demand).map(|_| Term::one(VOID)),
            };
            let term = term.unwrap_or(Term::EMPTY);
            self.flow(into, &term);
            matches!(term, Term::Known(values) if !values.is_empty())
        };
        certain && self.exits == exits
    }

    fn deliver_if(&mut self, test: Label, branches: [Label; 2], demand: Demand, into: Loc) -> bool {
        let Some(test) = self.evaluate(test, Demand::Truth) else { return false };
        let (mut one_is_certain, mut all_are_certain) = (false, true);
        for (branch, kinds) in branches.into_iter().zip([!Kinds::FALSE, Kinds::FALSE]) {
            self.region(|emitter| {
                let exits = emitter.exits;
                if emitter.require(&test, &Filter::of(kinds)) {
                    let always_taken = emitter.exits == exits;
                    let certain = emitter.deliver(branch, demand, into);
                    one_is_certain |= always_taken && certain;
                    all_are_certain &= certain;
                }
            });
        }
        one_is_certain || all_are_certain
    }

    fn truth(&mut self, term: &Term) -> Term {
        self.test(term, &Filter::of(!Kinds::FALSE), &Filter::of(Kinds::FALSE))
    }

    /// Emits the bindings and statements that `label` starts with, and returns what gives its value.
    fn leading_forms(&mut self, mut label: Label) -> Option<Label> {
        loop {
            self.draft.labels[label.index()].start = self.point;
            let tail = match &self.program[label].expr {
                Expr::Let { bindings, body } => {
                    let terms = self.evaluate_all(bindings.iter().map(|&(_, value)| value))?;
                    for (&(var, _), term) in bindings.iter().zip(terms) {
                        self.declare(var);
                        self.bind(var, term);
                    }
                    *body
                }
                Expr::Scope { vars, body } => {
                    vars.iter().for_each(|&var| self.declare(var));
                    let (last, statements) = body.split_last()?;
                    for &statement in statements {
                        self.evaluate(statement, Demand::Effect)?;
                    }
                    *last
                }
                _ => return Some(label),
            };
            self.draft.tails.push((label, tail));
            label = tail;
        }
    }

    pub(super) fn evaluate_all(
        &mut self,
        labels: impl Iterator<Item = Label>,
    ) -> Option<Vec<Term>> {
        labels.map(|label| self.evaluate(label, Demand::Value)).collect()
    }

    /// Like `evaluate`, for a label without leading forms. The term may be empty.
    fn evaluate_loosely(&mut self, label: Label, demand: Demand) -> Option<Term> {
        self.label = label;
        let term = self.term_of(label, demand)?;
        // A conditional gives only as much of its value as is demanded.
        if demand == Demand::Value || !matches!(self.program[label].expr, Expr::If { .. }) {
            self.record_at(label, self.point, term.clone());
        }
        self.label = label;
        Some(term)
    }

    fn term_of(&mut self, label: Label, demand: Demand) -> Option<Term> {
        let program = self.program;
        Some(match &program[label].expr {
            Expr::Const { value, .. } => Term::one(*value),
            Expr::Lambda(lambda) => Term::one(Value::Closure(*lambda)),
            Expr::Ref { var, filter } => {
                let term = self.draft.variables[var.index()].1.clone();
                if program[*var].early {
                    self.fail()
                } else {
                    self.assume(&term)
                }
                self.keep(&term, &program[*filter])
            }
            Expr::If { .. } | Expr::Let { .. } | Expr::Scope { .. } => {
                let merged = self.temporary();
                if self.region(|emitter| emitter.deliver(label, demand, merged)) {
                    self.assume(&Term::all(merged));
                }
                Term::all(merged)
            }
            Expr::Init { var, value } | Expr::Set { var, value } => {
                let term = self.evaluate(*value, Demand::Value)?;
                self.bind(*var, term);
                Term::one(VOID)
            }
            Expr::Call { operator, args, spread, .. } => {
                self.draft_call(*operator, args, *spread)?
            }
            Expr::Prim { op, args, site } => {
                if let Some((yes, no)) = op.test(program) {
                    let negates = yes == Filter::of(Kinds::FALSE) && no == yes.complement();
                    let subject = self
                        .evaluate(args[0], if negates { Demand::Truth } else { Demand::Value })?;
                    let answer = self.test(&subject, &yes, &no);
                    return Some(answer);
                }
                let args = self.evaluate_all(args.iter().copied())?;
                (self.site, self.sole_maker) = (*site, true);
                transfer::apply(self, program, *op, &args)
            }
            Expr::LetCc { var, body } => {
                let result = self.address_of(*var);
                // The cell is for what the continuation receives. The variable holds no value.
                self.draft.variables[var.index()].0 = Point::NEVER;
                self.region(|emitter| emitter.deliver(*body, Demand::Value, result));
                Term::all(result)
            }
            Expr::Throw { var, value } => {
                let term = self.evaluate(*value, Demand::Value)?;
                if let Term::Part(result, _) = self.draft.variables[var.index()].1 {
                    self.flow(result, &term);
                }
                return None;
            }
        })
    }

    /// Whether a variable needs an address. Any other is only a name for its one term.
    fn needs_address(&self, var: VarId) -> bool {
        self.program[var].assigned || self.program[var].early
    }

    fn declare(&mut self, var: VarId) {
        if self.needs_address(var) {
            self.address_of(var);
        }
    }

    pub(super) fn address_of(&mut self, var: VarId) -> Loc {
        let address = self.location(Location::Address(Purpose::Variable(var)));
        self.draft.variables[var.index()] = (Point::Block(START), Term::all(address));
        address
    }

    fn bind(&mut self, var: VarId, term: Term) {
        match self.draft.variables[var.index()].1 {
            Term::Part(address, _) if self.needs_address(var) => self.flow(address, &term),
            _ => self.draft.variables[var.index()] = (self.point, term),
        }
    }
}
