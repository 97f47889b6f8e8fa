//! Gathers a solution's sets by source place.

use crate::catalog::Catalog;
use crate::outline::Outline;
use crate::place::{Files, Span, start_of};
use crate::{Call, Expression, Place, Procedure, Reference, Values, Variable};
use oaam_core::transfer::Domain;
use oaam_core::{Callee, Expr, Filter, Kind, Kinds, Label, Program, SetId, Solution, Value, View};

/// The lists of a report, each in source order.
#[derive(Debug)]
pub(crate) struct Flows {
    pub(crate) result: Values,
    pub(crate) variables: Vec<Variable>,
    pub(crate) references: Vec<Reference>,
    pub(crate) calls: Vec<Call>,
    pub(crate) procedures: Vec<Procedure>,
    pub(crate) unreachable: Vec<Place>,
}

/// Makes the entries of a report.
pub(crate) struct Gatherer<'a, 'v> {
    pub(crate) view: &'a mut View<'v>,
    pub(crate) catalog: &'a mut Catalog,
    pub(crate) outline: &'a Outline,
    pub(crate) files: &'a Files,
}

/// The items that start at one place, for each place in source order.
pub(crate) fn by_place<T>(items: &mut [(Span, T)]) -> impl Iterator<Item = &[(Span, T)]> {
    items.sort_by_key(|(span, _)| start_of(*span));
    items.chunk_by(|left, right| start_of(left.0) == start_of(right.0))
}

/// The nodes that the user wrote.
pub(crate) fn written_nodes(program: &Program, outline: &Outline) -> Vec<(Span, Label)> {
    let written = outline.preorder.iter().filter(|&&label| program[label].origin.is_written());
    let mut nodes: Vec<_> = written.filter_map(|&it| Some((program[it].place?, it))).collect();
    // A call's value may come from a node of the library.
    let calls = program.calls.iter().filter(|call| {
        !program[call.node].origin.is_written() || program[call.node].place != Some(call.place)
    });
    nodes.extend(calls.map(|call| (call.place, call.node)));
    nodes
}

impl Gatherer<'_, '_> {
    pub(crate) fn flows(&mut self) -> Flows {
        let program = self.view.program;
        let closed = self.outline.closed_lambdas(program);
        Flows {
            result: self.catalog.show(self.view, self.view.solution.labels[program.root.index()]),
            variables: self.variables(&closed),
            references: self.references(&closed),
            calls: self.calls(),
            procedures: self.procedures(&closed),
            unreachable: self.unreachable(),
        }
    }

    /// Every written expression. Of nested nodes that start together, the outermost counts.
    pub(crate) fn expressions(&mut self) -> Vec<Expression> {
        let mut nodes = written_nodes(self.view.program, self.outline);
        let expressions = by_place(&mut nodes).map(|copies| {
            let labels = outermost(self.view.program, self.outline, copies);
            let solution = &self.view.solution;
            let reachable = labels.iter().any(|label| solution.reached[label.index()]);
            let set = self.join(labels.iter().map(|it| solution.labels[it.index()]).collect());
            let values = self.catalog.show(self.view, set);
            Expression { place: self.files.place(copies[0].0), values, reachable }
        });
        expressions.collect()
    }

    fn join(&mut self, sets: Vec<SetId>) -> SetId {
        if let [only] = sets[..] { only } else { self.view.solution.sets.union_all(sets) }
    }

    fn variables(&mut self, closed: &[bool]) -> Vec<Variable> {
        let all = self.view.program.variables.iter().zip(&self.view.solution.variables);
        let written = all.filter(|(variable, _)| variable.origin.is_written());
        let mut found: Vec<_> =
            written.filter_map(|(it, &set)| Some((it.place?, (it, set)))).collect();
        let variables = by_place(&mut found).map(|copies| {
            let set = self.join(copies.iter().map(|(_, (_, set))| *set).collect());
            let (span, (variable, _)) = copies[0];
            let values = self.catalog.show(self.view, set);
            Variable {
                place: self.files.place(span),
                name: variable.name.clone(),
                singleton: values.len() == 1 && self.is_one_value(set, closed),
                values,
                top_level: variable.top_level,
            }
        });
        variables.collect()
    }

    fn references(&mut self, closed: &[bool]) -> Vec<Reference> {
        let nodes = self.view.program.nodes.iter().zip(&self.view.solution.labels);
        let mut found: Vec<_> = nodes
            .filter_map(|(node, &set)| match node.expr {
                Expr::Ref { var, .. } if node.origin.is_written() => {
                    Some((node.place?, (var, set)))
                }
                _ => None,
            })
            .collect();
        let references = by_place(&mut found).map(|copies| {
            let set = self.join(copies.iter().map(|(_, (_, set))| *set).collect());
            let (span, (var, _)) = copies[0];
            let values = self.catalog.show(self.view, set);
            Reference {
                place: self.files.place(span),
                name: self.view.program[var].name.clone(),
                inlinable: values.len() == 1 && self.is_one_value(set, closed),
                values,
            }
        });
        references.collect()
    }

    /// Whether a set that is shown as one value is one concrete value.
    fn is_one_value(&self, set: SetId, closed: &[bool]) -> bool {
        let units = Kinds::BOOLEAN | Kinds::NULL | Kinds::VOID | Kinds::EOF;
        let has_closure =
            self.view.solution.sets.values(set).any(|it| matches!(it, Value::Closure(_)));
        if has_closure {
            let is_closed = |value| matches!(value, Value::Closure(id) if closed[id.index()]);
            return self.view.solution.sets.values(set).all(is_closed) && self.is_one_code(set);
        }
        self.view.solution.sets.values(set).enumerate().all(|(position, value)| match value {
            Value::Atom(kind) => units.contains(kind),
            Value::Literal(_) => position == 0,
            Value::Closure(_) | Value::Opaque | Value::Object(_) => false,
        })
    }

    fn calls(&mut self) -> Vec<Call> {
        let program = self.view.program;
        let mut found: Vec<_> = program.calls.iter().map(|call| (call.place, call)).collect();
        let calls = by_place(&mut found).map(|copies| {
            let (mut operators, mut builtins) = (Vec::new(), Vec::new());
            let solution = &self.view.solution;
            for (_, call) in copies.iter().filter(|(_, call)| happens(solution, call)) {
                match call.callee {
                    Callee::Node(label) => operators.push(solution.labels[label.index()]),
                    Callee::Builtin(id) => builtins.push(id),
                }
            }
            let operators = self.join(operators);
            let procedures = self.view.keep(&operators, &Filter::of(Kinds::of(Kind::Procedure)));
            let shown = self.catalog.show(self.view, procedures);
            let callees = self.catalog.with_builtins(&shown, &builtins);
            let single_target =
                callees.len() == 1 && procedures == operators && self.is_one_code(procedures);
            Call { place: self.files.place(copies[0].0), callees, single_target }
        });
        calls.collect()
    }

    /// Whether procedures that are shown as one have the same code. The copies of a built-in do,
    /// and those that splitting makes. The copies of a macro's template do not.
    fn is_one_code(&self, procedures: SetId) -> bool {
        let (program, mut first) = (self.view.program, None);
        self.view.solution.sets.values(procedures).all(|value| {
            let Value::Closure(id) = value else { return false };
            let original = program.original(id);
            *first.get_or_insert(original) == original || program[id].place.is_none()
        })
    }

    fn procedures(&self, closed: &[bool]) -> Vec<Procedure> {
        let lambdas = self.view.program.lambdas.iter().zip(closed);
        let written = lambdas.filter(|(lambda, _)| lambda.origin.is_written());
        let mut found: Vec<_> = written.filter_map(|it| Some((it.0.place?, it))).collect();
        let reached = &self.view.solution.reached;
        let procedures = by_place(&mut found).map(|copies| {
            let mut clauses = copies.iter().flat_map(|(_, (lambda, _))| &lambda.clauses);
            Procedure {
                place: self.files.place(copies[0].0),
                name: copies[0].1.0.name.clone(),
                called: clauses.any(|clause| reached[clause.body.index()]),
                closed: copies.iter().all(|(_, (_, closed))| **closed),
            }
        });
        procedures.collect()
    }

    /// The outermost expressions of which no copy is reached.
    fn unreachable(&self) -> Vec<Place> {
        let mut nodes = written_nodes(self.view.program, self.outline);
        let reached = &self.view.solution.reached;
        let mut places: Vec<Place> = Vec::new();
        for copies in by_place(&mut nodes) {
            let span = copies[0].0;
            let inside = |last: &Place| last.span.file == span.file && span.start < last.span.end;
            if !places.last().is_some_and(inside) && !copies.iter().any(|it| reached[it.1.index()])
            {
                places.push(self.files.place(span));
            }
        }
        places
    }
}

/// Whether a call is reached and its arguments return.
fn happens(solution: &Solution, call: &oaam_core::SourceCall) -> bool {
    solution.reached[call.node.index()]
        && call.args.iter().all(|arg| !solution.labels[arg.index()].is_empty())
}

/// Of the nodes at one place, those that are not a part of another.
pub(crate) fn outermost(
    program: &Program,
    outline: &Outline,
    copies: &[(Span, Label)],
) -> Vec<Label> {
    let is_whole = |&&(span, label): &&(Span, Label)| {
        let parent = outline.parent(label).map(|parent| &program[parent]);
        !parent.is_some_and(|parent| parent.origin.is_written() && parent.place == Some(span))
    };
    copies.iter().filter(is_whole).map(|&(_, label)| label).collect()
}
