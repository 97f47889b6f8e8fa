//! The expressions that the machine works out on the spot, without a frame or a step.

use super::ConcreteMachine;
use super::locations::{Location, Locations};
use crate::concrete::primitives::{Binary, Unary};
use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;
use oaam_core::{Expr, Label, LambdaId};

/// How deep shortcuts nest in one operand. This bounds the recursion, and the work that is done
/// again when one of them gives up.
const MAX_NESTING: u8 = 6;

#[derive(Clone, Copy, Debug)]
pub(super) enum Operand {
    /// It takes steps.
    Complex,
    /// Its two arguments take steps, and then this may apply.
    Deferred(Binary),
    Constant(Value),
    /// The commonest kind of variable.
    Local(u32),
    Variable {
        location: Location,
        boxed: bool,
    },
    Lambda(LambdaId),
    Unary(Unary, Label),
    Binary(Binary, Label, Label),
}

/// Adds to `operands` each label that it does not have yet.
pub(super) fn classify(runtime: &Runtime, locations: &Locations, operands: &mut Vec<Operand>) {
    let (nodes, first) = (&runtime.program.nodes, operands.len());
    operands.resize(nodes.len(), Operand::Complex);
    let mut classifier = Classifier { runtime, locations, operands };
    for (label, node) in nodes.iter().enumerate().skip(first) {
        if !classifier.is_simple(Label::new(label), MAX_NESTING)
            && let Expr::Prim { op, ref args, site } = node.expr
            && let Some(shortcut) = Binary::of(op, site).filter(|_| args.len() == 2)
        {
            classifier.operands[label] = Operand::Deferred(shortcut);
        }
    }
}

struct Classifier<'a> {
    runtime: &'a Runtime<'a>,
    locations: &'a Locations,
    operands: &'a mut [Operand],
}

impl Classifier<'_> {
    /// Classifies `label` if it is simple with no more than `nesting` levels of shortcuts.
    fn is_simple(&mut self, label: Label, nesting: u8) -> bool {
        let Some(operand) = self.operand(label, nesting) else { return false };
        self.operands[label.index()] = operand;
        true
    }

    fn operand(&mut self, label: Label, nesting: u8) -> Option<Operand> {
        Some(match self.runtime.program[label].expr {
            Expr::Const { value, constant } => {
                Operand::Constant(self.runtime.constant(value, constant))
            }
            Expr::Ref { var, .. } => {
                match (self.locations.by_label[label.index()], self.locations.boxed[var.index()]) {
                    (Location::Local(offset), false) => Operand::Local(offset),
                    (location, boxed) => Operand::Variable { location, boxed },
                }
            }
            Expr::Lambda(lambda) => Operand::Lambda(lambda),
            Expr::Prim { op, ref args, site } if nesting > 0 => {
                let operand = match args[..] {
                    [only] => Operand::Unary(Unary::of(op)?, only),
                    [left, right] => Operand::Binary(Binary::of(op, site)?, left, right),
                    _ => return None,
                };
                args.iter().all(|&arg| self.is_simple(arg, nesting - 1)).then_some(operand)?
            }
            _ => return None,
        })
    }
}

impl ConcreteMachine<'_> {
    /// The value of `label`, unless it takes steps or fails.
    #[inline(always)]
    pub(super) fn operand(&mut self, label: Label, base: usize) -> Option<Value> {
        match self.operands[label.index()] {
            Operand::Complex | Operand::Deferred(_) => None,
            Operand::Constant(value) => Some(value),
            Operand::Local(offset) => Some(self.stack.values[base + offset as usize]),
            Operand::Variable { location, boxed } => self.variable(location, boxed, base),
            _ => self.compute(label, base),
        }
    }

    fn compute(&mut self, label: Label, base: usize) -> Option<Value> {
        match self.operands[label.index()] {
            Operand::Lambda(lambda) => Some(self.close(lambda, base)),
            Operand::Unary(shortcut, only) => {
                let only = self.operand(only, base)?;
                shortcut.attempt(&self.runtime, only)
            }
            Operand::Binary(shortcut, left, right) => {
                let (left, right) = (self.operand(left, base)?, self.operand(right, base)?);
                shortcut.attempt(&mut self.runtime, left, right)
            }
            _ => None,
        }
    }
}
