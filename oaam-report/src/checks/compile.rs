//! Makes the [`CheckTable`] of a program.

use super::calls::{DynamicCall, Targets};
use super::contents::SiteCells;
use super::masks::{Masks, Probe, Selector};
use super::{CheckTable, Inspection, Link, Listed, MADE, Outlet, PASSED_ON, Rule, UNPROVED, Unit};
use crate::Tables;
use crate::diagnose::{
    Test, library_owns, library_unit, operation_place, operation_roots, parameter_of,
};
use crate::dispatch::Count;
use crate::place::{Span, start_of};
use oaam_core::index::{LabelIndex, Term};
use oaam_core::primitives::Expect;
use oaam_core::{Expr, Filter, Kinds, Label, Operator, Program};
use oaam_runtime::Repr;
use rustc_hash::{FxHashMap, FxHashSet};

/// The outcome that nothing reads, for the checks of a form that has no place.
const IGNORED: u32 = 0;
/// The outcome that is always nonzero.
const ALWAYS: u32 = 1;

/// Whose checks those of a node are.
#[derive(Clone, Copy)]
enum Owner {
    Form(Option<Span>),
    Unit(Unit),
}

/// A node that calls or applies a primitive.
#[derive(Clone, Copy)]
struct Act {
    node: Label,
    /// The word that is nonzero if all its operands return.
    guard: u32,
    owner: Owner,
}

struct Compiler<'a> {
    tables: &'a Tables,
    program: &'a Program,
    labels: &'a LabelIndex,
    masks: Masks<'a>,
    table: CheckTable,
    /// The outcome of each of the user's checks.
    outcomes: FxHashMap<CheckKey, u32>,
}

/// The start of a check's place, its test and its argument.
type CheckKey = ((u32, u32), Test, Option<u32>);

impl CheckTable {
    pub(crate) fn new(tables: &Tables) -> CheckTable {
        let (program, outline, labels) =
            (tables.program(), tables.outline(), &*tables.index().labels);
        let table = CheckTable {
            outcomes: 2,
            sites: SiteCells::all(program, tables.index()),
            ..Default::default()
        };
        let masks = Masks::new(program, outline, tables.index());
        let outcomes =
            FxHashMap::with_capacity_and_hasher(2 * program.calls.len(), Default::default());
        let mut compiler = Compiler { tables, program, labels, masks, table, outcomes };
        compiler.add_units();
        compiler.always(labels.reached[program.root.index()], ALWAYS, MADE);
        let roots = operation_roots(program, outline);
        for &node in &outline.preorder {
            let last = match &program[node].expr {
                Expr::Prim { args, .. } => args.last(),
                Expr::Call { operator, args, .. } => args.last().or(Some(operator)),
                _ => continue,
            };
            let guard = last
                .map_or(labels.reached[node.index()], |it| labels.expressions[it.index()].guard);
            let unit = library_owns(program, outline, node)
                .then(|| library_unit(program, outline, outline.owner(node)));
            let owner = match unit.and_then(|unit| compiler.table.units[unit]) {
                Some(unit) => Owner::Unit(unit),
                None => Owner::Form(operation_place(program, roots[node.index()])),
            };
            compiler.act(Act { node, guard, owner });
        }
        let mut table = compiler.table;
        let written: FxHashSet<_> = program.calls.iter().map(|it| start_of(it.place)).collect();
        for check in table.listed.iter_mut().filter(|it| !written.contains(&start_of(it.span))) {
            check.counts_if = UNPROVED;
        }
        table.listed.sort_by_key(|it| (start_of(it.span), it.test, it.argument));
        table
    }
}

impl Compiler<'_> {
    fn add_units(&mut self) {
        let outline = self.tables.outline();
        self.table.units = vec![None; self.program.uses.len() + outline.bodies.len()];
        for body in (0..outline.bodies.len()).filter(|&body| outline.bodies[body].library) {
            let unit = library_unit(self.program, outline, body);
            if self.table.units[unit].is_none() {
                let checks = PASSED_ON.map(|_| self.new_outcome());
                self.table.units[unit] = Some(Unit { checks, named: self.new_outcome() });
            }
        }
    }

    fn new_outcome(&mut self) -> u32 {
        self.table.outcomes += 1;
        self.table.outcomes as u32 - 1
    }

    fn outcome(&mut self, owner: Owner, test: Test, argument: Option<u32>) -> u32 {
        match owner {
            Owner::Unit(unit) => {
                PASSED_ON.iter().position(|&it| it == test).map_or(IGNORED, |it| unit.checks[it])
            }
            Owner::Form(None) => IGNORED,
            Owner::Form(Some(span)) => {
                *self.outcomes.entry((start_of(span), test, argument)).or_insert_with(|| {
                    let outcome = self.table.outcomes as u32;
                    self.table.outcomes += 1;
                    self.table.listed.push(Listed {
                        span,
                        test,
                        argument,
                        outcome,
                        counts_if: MADE | UNPROVED,
                    });
                    outcome
                })
            }
        }
    }

    fn outlet(&mut self, owner: Owner) -> Outlet {
        PASSED_ON.map(|test| self.outcome(owner, test, None))
    }

    fn always(&mut self, guard: u32, outcome: u32, bits: u8) {
        self.table.rules.push(Rule { mask: 0, guard, cell: guard, outcome, hit: bits, miss: bits });
    }

    /// Adds `miss` to an outcome when `act` happens, and `hit` too if `operand` has a selected value.
    /// Tells whether it ever may. A wide set is tested only for [`UNPROVED`].
    fn test(
        &mut self,
        act: Act,
        operand: Label,
        selector: &Selector,
        outcome: u32,
        [hit, mut miss]: [u8; 2],
    ) -> bool {
        let (guard, mut may_hit) = (act.guard, false);
        for probe in self.masks.probes(operand, selector).into_iter().flatten() {
            may_hit = true;
            match probe {
                Probe::Always => miss |= hit,
                Probe::Head(cell, mask) => {
                    let miss = std::mem::take(&mut miss);
                    self.table.rules.push(Rule {
                        mask,
                        guard,
                        cell,
                        outcome,
                        hit: hit | miss,
                        miss,
                    });
                }
                Probe::Wide(address, mask) => {
                    self.table
                        .inspections
                        .push((guard, Inspection::Meets { address, mask, outcome }));
                }
            }
        }
        if miss != 0 {
            self.always(guard, outcome, miss);
        }
        may_hit
    }

    fn act(&mut self, act: Act) {
        let (program, node) = (self.program, &self.program[act.node]);
        let named = node.builtin.and_then(|used| self.table.units[used.index()]);
        if let (Some(from), Owner::Form(_)) = (named, act.owner) {
            self.always(act.guard, from.named, MADE);
            let to = self.outlet(act.owner);
            self.table.links.push((act.guard, Link { from, to, enters: false }));
        }
        match &node.expr {
            Expr::Prim { op, args, .. } => self.primitive(act, *op, args),
            Expr::Call { operator, args, spread, .. } => {
                self.call(act, *operator, args, spread.is_some())
            }
            _ => {}
        }
        if let Some(operand) = parameter_of(program, act.node) {
            let outcome = self.outcome(act.owner, Test::Type, None);
            self.test(act, operand, &Selector::NotParameter, outcome, [UNPROVED, 0]);
        }
    }

    fn primitive(&mut self, act: Act, op: Operator, args: &[Label]) {
        let written = self.program[act.node].builtin.and_then(|used| self.program[used].call);
        let written = written.map_or(&[][..], |call| &self.program.calls[call as usize].args);
        for (position, &operand) in args.iter().enumerate() {
            let expected = op.expects(self.program, position);
            if expected != Filter::ANY {
                // The arguments of a part are not those that the user wrote.
                let argument =
                    (written.get(position) == Some(&operand)).then_some(position as u32 + 1);
                let outcome = self.outcome(act.owner, Test::Type, argument);
                self.test(
                    act,
                    operand,
                    &Selector::In(expected.complement()),
                    outcome,
                    [UNPROVED, MADE],
                );
                self.contents(
                    act,
                    operand,
                    op.primitive().map_or(Expect::ANY, |it| it.get().expects(position)),
                    outcome,
                );
            }
        }
    }

    fn contents(&mut self, act: Act, operand: Label, expect: Expect, outcome: u32) {
        let operand = self.labels.expressions[operand.index()];
        let inspection = match expect {
            Expect::Kinds(_) => return,
            Expect::ListOf(elements) => Inspection::List { operand, elements, outcome },
            Expect::VectorOf(elements) => Inspection::Vector { operand, elements, outcome },
        };
        self.table.inspections.push((act.guard, inspection));
    }

    fn call(&mut self, act: Act, operator: Label, args: &[Label], spreads: bool) {
        let (tables, term) = (self.tables, self.labels.expressions[operator.index()].term);
        let [procedure, arity] =
            [Test::Procedure, Test::Arity].map(|it| self.outcome(act.owner, it, None));
        // Whether a built-in's call counts depends on where it goes.
        let made = if self.program[act.node].builtin.is_none() { MADE } else { 0 };
        self.test(
            act,
            operator,
            &Selector::In(Filter::of(!Kinds::PROCEDURE)),
            procedure,
            [UNPROVED, made],
        );
        if let (Term::One(callee), false) = (term, spreads) {
            let targets = Targets::new(
                tables,
                &[callee],
                &[Count { fixed: args.len(), more: false }],
                |_| true,
            );
            let outlet = if targets.units.is_empty() {
                [procedure, arity, IGNORED]
            } else {
                self.outlet(act.owner)
            };
            let call = DynamicCall { node: act.node, outlet, list: None };
            targets.outcomes(tables, &call, |outcome, bits| {
                if outcome != procedure || made == 0 {
                    self.always(act.guard, outcome, bits);
                }
            });
            let units = targets.units.iter().filter_map(|&(unit, _)| self.table.units[unit]);
            let links = units
                .filter(|it| it.checks != outlet)
                .map(|from| (act.guard, Link { from, to: outlet, enters: true }));
            return self.table.links.extend(links);
        }
        let is_narrow =
            matches!(term, Term::Whole(it) | Term::Part(it, _) if it.address.repr == Repr::Word);
        let (mut needed, mut list) = (ALWAYS, None);
        if is_narrow && !spreads {
            self.test(act, operator, &Selector::Refusing(args.len()), arity, [UNPROVED, made]);
            for outcome in [procedure, arity].into_iter().filter(|_| made == 0) {
                self.test(act, operator, &Selector::Accepting(args.len()), outcome, [MADE, 0]);
            }
            needed = self.new_outcome();
            if !self.test(act, operator, &Selector::Library, needed, [MADE, 0]) {
                return;
            }
        } else {
            self.test(act, operator, &Selector::Unknown, arity, [UNPROVED, 0]);
        }
        if let Some(&operand) = args.last().filter(|_| spreads) {
            let outcome = *list.insert(self.outcome(act.owner, Test::Type, None));
            self.test(
                act,
                operand,
                &Selector::In(Filter::of(!Kinds::LIST)),
                outcome,
                [UNPROVED, 0],
            );
            self.contents(act, operand, Expect::ListOf(Kinds::ANY), outcome);
        }
        let call = DynamicCall { node: act.node, outlet: self.outlet(act.owner), list };
        self.table.inspections.push((act.guard, Inspection::Call { call, needed }));
    }
}
