//! The ways in which each reached node may fail.

use super::lists::Lists;
use super::parameters;
use super::vectors::Vectors;
use crate::dispatch::{Count, Dispatch, Dispatches, all_return};
use crate::outline::Outline;
use oaam_core::primitives::Expect;
use oaam_core::transfer::Domain;
use oaam_core::{Expr, Field, Filter, Kinds, Label, LambdaId, Operator, SetId, Value, VarId, View};

/// How far a list of arguments is followed to count them.
const MAX_COUNTED: usize = 32;

/// A sort of run-time test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Test {
    Procedure,
    Arity,
    Type,
    Index,
    Defined,
}

impl Test {
    pub(crate) fn code(self) -> &'static str {
        match self {
            Test::Procedure => "not-procedure",
            Test::Arity => "arity",
            Test::Type => "type",
            Test::Index => "index",
            Test::Defined => "unbound",
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Problem {
    /// An argument has `values` that are not `expected`.
    Type {
        operand: Label,
        position: usize,
        expected: Filter,
        is_list: bool,
        values: SetId,
    },
    /// An argument starts as a list, but its end or an element is of the kinds `found`.
    List {
        operand: Label,
        elements: Kinds,
        in_elements: bool,
        found: Kinds,
    },
    /// A vector has elements of the kinds `found`, where it needs those of `elements`.
    Vector {
        operand: Label,
        elements: Kinds,
        found: Kinds,
    },
    /// What `parameterize` is to change has `values` that are procedures, but no parameters.
    NotParameter {
        operand: Label,
        values: SetId,
    },
    /// The operator has `values` that are not procedures.
    NotProcedure {
        operand: Label,
        values: SetId,
    },
    Arity {
        lambda: LambdaId,
        count: Count,
    },
    /// A constant index, and the greatest length of the vectors if it is known.
    Index {
        operand: Label,
        index: String,
        length: Option<usize>,
    },
    /// A variable is read before it has a value.
    Undefined(VarId),
}

impl Problem {
    pub(super) fn test(&self) -> Test {
        match self {
            Problem::Type { .. }
            | Problem::List { .. }
            | Problem::Vector { .. }
            | Problem::NotParameter { .. } => Test::Type,
            Problem::NotProcedure { .. } => Test::Procedure,
            Problem::Arity { .. } => Test::Arity,
            Problem::Index { .. } => Test::Index,
            Problem::Undefined(_) => Test::Defined,
        }
    }
}

#[derive(Debug)]
pub(super) struct Fault {
    pub(super) node: Label,
    pub(super) problem: Problem,
    /// Whether the node fails whenever its operands have been evaluated.
    pub(super) certain: bool,
}

/// A node whose operands all have values, so that it acts.
#[derive(Debug)]
pub(super) struct Act {
    pub(super) node: Label,
    pub(super) faults: Vec<Fault>,
}

/// Every primitive and call that acts, and every failing reference, in preorder.
pub(super) fn find(view: &mut View<'_>, outline: &Outline, dispatches: &Dispatches) -> Vec<Act> {
    let program = view.program;
    let mut finder = Finder { view, lists: None, vectors: Vectors::new(program) };
    let mut acts = Vec::with_capacity(program.nodes.len() / 2);
    for &node in &outline.preorder {
        let solution = &*finder.view.solution;
        let mut act = Act { node, faults: Vec::new() };
        match &program[node].expr {
            _ if !solution.reached[node.index()] => continue,
            Expr::Prim { op, args, .. } if all_return(solution, args) => {
                finder.primitive(&mut act, *op, args);
            }
            Expr::Call { operator, args, spread, .. } => {
                let Some(&dispatch) = dispatches.by_label.get(&node) else { continue };
                finder.call(&mut act, *operator, &dispatches[dispatch]);
                parameters::check_call(finder.view, outline, &mut act, &dispatches[dispatch]);
                if let (Some(_), Some(&list)) = (spread, args.last()) {
                    finder.count_exactly(&mut act, list, args.len() - 1);
                    finder.argument(&mut act, list, args.len(), Expect::ListOf(Kinds::ANY), true);
                }
            }
            &Expr::Ref { var, .. }
                if program[var].early && solution.variables[var.index()].is_empty() =>
            {
                act.fail(Problem::Undefined(var), true);
            }
            _ => continue,
        }
        parameters::check_request(finder.view, &mut act);
        act.faults.retain(|fault| !super::insides::is_artifact(program, fault));
        acts.push(act);
    }
    acts
}

impl Act {
    fn fail(&mut self, problem: Problem, certain: bool) {
        self.faults.push(Fault { node: self.node, problem, certain });
    }
}

struct Finder<'a, 'v> {
    view: &'a mut View<'v>,
    /// It is made when a list is first looked into.
    lists: Option<Lists>,
    vectors: Vectors,
}

impl Finder<'_, '_> {
    /// The values of `operand` that may be in `filter`. An unknown value is one member of a set
    /// whatever has been tested of it, so a reference's own filter is applied again.
    fn among(&mut self, operand: Label, filter: &Filter) -> SetId {
        let set = self.view.solution.labels[operand.index()];
        match self.view.program[operand].expr {
            _ if !self.view.kinds(set).intersects(filter.possible_kinds()) => SetId::EMPTY,
            Expr::Ref { filter: known, .. } if self.is_unknown(set) => {
                self.view.keep(&set, &self.view.program[known].intersection(filter))
            }
            _ => self.view.keep(&set, filter),
        }
    }

    fn is_unknown(&self, set: SetId) -> bool {
        self.view.solution.sets.contains(set, Value::Opaque)
    }

    fn primitive(&mut self, act: &mut Act, op: Operator, args: &[Label]) {
        let primitive = op.primitive().map(|id| id.get());
        for (position, &operand) in args.iter().enumerate() {
            if let Some(primitive) = primitive {
                // A search may succeed before it comes to a list's end.
                let searches = ["mem", "ass"].iter().any(|it| primitive.name.starts_with(it));
                let expect = primitive.expects(position);
                let has_range = matches!(expect, Expect::VectorOf(_)) && args.len() > 1;
                self.argument(act, operand, position, expect, !searches && !has_range);
            } else {
                self.kind(act, operand, position, op.expects(self.view.program, position), false);
            }
        }
        if let (Some("vector-ref" | "vector-set!"), &[vector, index, ..]) =
            (primitive.map(|it| it.name), args)
            && let Some(problem) = self.vectors.bad_index(self.view, vector, index)
        {
            act.fail(problem, true);
        }
    }

    /// Tests an argument. The operation looks at all of its elements only if `whole`.
    fn argument(&mut self, act: &mut Act, operand: Label, at: usize, expect: Expect, whole: bool) {
        let is_list = matches!(expect, Expect::ListOf(_));
        let good = self.kind(act, operand, at, Filter::of(expect.kinds()), is_list);
        match expect {
            _ if good.is_empty() => {}
            Expect::Kinds(_) => {}
            Expect::ListOf(elements) => self.list(act, operand, good, elements, whole),
            Expect::VectorOf(elements) => {
                let held = self.view.load(&good, Field::Elements);
                let held = super::lists::kinds(self.view, held);
                if !(held & !elements).is_empty() {
                    let is_full = whole && self.vectors.none_is_empty(self.view, good);
                    let problem = Problem::Vector { operand, elements, found: held & !elements };
                    act.fail(problem, is_full && !held.intersects(elements));
                }
            }
        }
    }

    fn list(&mut self, act: &mut Act, operand: Label, good: SetId, elements: Kinds, whole: bool) {
        let kinds = self.lists.get_or_insert_with(|| Lists::new(self.view)).kinds(self.view, good);
        let (ends, strays) = (kinds.tails & !Kinds::LIST, kinds.elements & !elements);
        let mut faults = Vec::new();
        if !ends.is_empty() {
            faults.push((false, ends, whole && !kinds.tails.intersects(Kinds::NULL)));
        }
        if !strays.is_empty() {
            let firsts = self.view.load(&good, Field::Car);
            let passes = self.view.require(&good, &Filter::of(Kinds::NULL))
                || self.view.require(&firsts, &Filter::of(elements));
            faults.push((true, strays, !passes));
        }
        for (in_elements, found, certain) in faults {
            act.fail(Problem::List { operand, elements, in_elements, found }, certain);
        }
    }

    /// Tests that `operand` is in `expected`, and gives the values that are.
    fn kind(
        &mut self,
        act: &mut Act,
        operand: Label,
        position: usize,
        expected: Filter,
        is_list: bool,
    ) -> SetId {
        if expected == Filter::ANY {
            return SetId::EMPTY;
        }
        let values = self.among(operand, &expected.complement());
        if values.is_empty() {
            return self.view.solution.labels[operand.index()];
        }
        let good = self.among(operand, &expected);
        act.fail(Problem::Type { operand, position, expected, is_list, values }, good.is_empty());
        good
    }

    /// Puts the true number in place of "more than so many", if `list` has one evident length.
    fn count_exactly(&mut self, act: &mut Act, list: Label, leading: usize) {
        let Some(Fault { problem: Problem::Arity { count, .. }, .. }) = act.faults.first_mut()
        else {
            return;
        };
        let mut tail = self.view.solution.labels[list.index()];
        for length in 0..MAX_COUNTED {
            if self.view.require(&tail, &Filter::of(!Kinds::PAIR)) {
                if !self.view.require(&tail, &Filter::of(!Kinds::NULL)) {
                    *count = Count { fixed: leading + length, more: false };
                }
                return;
            }
            tail = self.view.load(&tail, Field::Cdr);
        }
    }

    fn call(&mut self, act: &mut Act, operand: Label, dispatch: &Dispatch) {
        let values = self.among(operand, &Filter::of(!Kinds::PROCEDURE));
        let unknown = dispatch.unknown && {
            let procedures = self.among(operand, &Filter::of(Kinds::PROCEDURE));
            self.is_unknown(procedures)
        };
        let certain = !dispatch.enters && !unknown;
        if let Some((lambda, count)) = dispatch.refusal {
            act.fail(Problem::Arity { lambda, count }, certain);
        }
        if !values.is_empty() {
            act.fail(Problem::NotProcedure { operand, values }, certain);
        }
    }
}
