//! Mends a program so that the analysis gets past its errors.
//!
//! A mend only adds behaviour: a failing operation may also return an unknown value, as it might
//! once it is fixed. What still always fails then does not depend on how it is fixed. Nodes keep
//! their labels.

use super::mentions::{Mentions, changes_store};
use crate::diagnose::Diagnosis;
use crate::outline::Outline;
use oaam_core::{Expr, FilterId, Label, LambdaId, Program, Subject, Value, VarId, View};
use rustc_hash::{FxHashMap, FxHashSet};

/// What earlier rounds have done.
#[derive(Debug, Default)]
pub(super) struct Recovery {
    bypassed: FxHashSet<Label>,
    leaked: FxHashSet<Label>,
    mentions: Mentions,
}

/// The changes of one round.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Mends {
    /// Nodes that may be passed over, giving an unknown value.
    pub(super) bypass: Vec<Label>,
    /// Nodes whose values go to unknown code, which stands in for an effect that was missed.
    pub(super) leak: Vec<Label>,
    /// Whether the round's errors, but for unbound names, may be due to a missed effect.
    pub(super) doubts_others: bool,
}

impl Recovery {
    /// The procedures that may be uncalled only because of an error.
    pub(super) fn excused(&self) -> &FxHashSet<LambdaId> {
        &self.mentions.lambdas
    }

    /// The next mends; none if nothing more can be reached. `hasty` lets every form be skipped.
    pub(super) fn plan(
        &mut self,
        view: &View<'_>,
        outline: &Outline,
        diagnosis: &Diagnosis,
        hasty: bool,
    ) -> Mends {
        let (program, solution) = (view.program, &*view.solution);
        let mut mends = Mends::default();
        let returns = !solution.labels[program.root.index()].is_empty();
        if returns
            && self.bypassed.is_empty()
            && !diagnosis.diagnostics.iter().any(|it| it.is_error())
        {
            return mends;
        }
        self.mend_misspellings(view, outline, &mut mends);
        if mends.doubts_others {
            return mends;
        }
        let mut tested = FxHashSet::default();
        for &root in &diagnosis.dead_ends {
            if self.bypassed.insert(root) {
                mends.bypass.push(root);
                self.mend_operands(view, outline, root, &mut mends, &mut tested);
            }
        }
        // What follows a failed `(car x)` is told that `x` is a pair, which no value of it is.
        let mut more: Vec<Label> = Vec::new();
        if !tested.is_empty() {
            more.extend(outline.preorder.iter().filter(|&&label| {
                matches!(program[label].expr, Expr::Ref { var, filter }
                    if filter != FilterId::ANY && tested.contains(&var))
                    && !solution.reached[label.index()]
            }));
        }
        if mends.is_empty() {
            more = stuck_form(view);
        }
        if hasty && !(mends.is_empty() && more.is_empty()) {
            let later = forms(program).into_iter().filter(|it| !solution.reached[it.index()]);
            more.extend(later.filter(|&form| program[form].place.is_some()));
        }
        mends.bypass.extend(more.into_iter().filter(|&label| self.bypassed.insert(label)));
        mends
    }

    /// A misspelled name keeps the procedure that was meant from being called.
    fn mend_misspellings(&mut self, view: &View<'_>, outline: &Outline, mends: &mut Mends) {
        let (program, solution) = (view.program, &*view.solution);
        let meant = program.notices.iter().filter_map(|notice| match &notice.subject {
            Subject::Unbound { suggestion, excused: false, .. } => suggestion
                .as_deref()
                .filter(|_| notice.node.is_some_and(|it| solution.reached[it.index()])),
            _ => None,
        });
        let meant: FxHashSet<&str> = meant.collect();
        for node in program.nodes.iter().filter(|_| !meant.is_empty()) {
            if let Expr::Init { var, value } = node.expr
                && meant.contains(&*program[var].name)
                && matches!(program[value].expr, Expr::Lambda(_))
                && self.mentions.add(view, outline, solution.labels[value.index()])
            {
                mends.leak.push(value);
                mends.doubts_others = true;
            }
        }
    }

    fn mend_operands(
        &mut self,
        view: &View<'_>,
        outline: &Outline,
        root: Label,
        mends: &mut Mends,
        tested: &mut FxHashSet<VarId>,
    ) {
        let program = view.program;
        let (mut parts, mut operands, mut changes) = (vec![root], Vec::new(), false);
        while let Some(part) = parts.pop() {
            changes |= changes_store(program, part);
            for child in program[part].expr.children() {
                let used = program[child].builtin;
                let is_part = used.is_some() && used == program[root].builtin;
                if is_part { &mut parts } else { &mut operands }.push(child);
            }
        }
        for operand in operands {
            if let Expr::Ref { var, .. } = program[operand].expr {
                tested.insert(var);
            }
            let has_effect =
                self.mentions.add(view, outline, view.solution.labels[operand.index()]);
            if (changes || has_effect) && self.leaked.insert(operand) {
                mends.leak.push(operand);
            }
        }
    }
}

/// The top-level form that raises an error on purpose and so hides others, and the data that
/// it looks at: the later forms may count on its having passed them.
fn stuck_form(view: &View<'_>) -> Vec<Label> {
    let (program, solution) = (view.program, &*view.solution);
    let forms = forms(program);
    let stops = |label: &Label| {
        solution.reached[label.index()] && solution.labels[label.index()].is_empty()
    };
    let Some(position) = forms.iter().position(stops).filter(|it| it + 1 < forms.len()) else {
        return Vec::new();
    };
    let exits = program.nodes.iter().zip(&solution.reached).any(|(node, &reached)| {
        let used = node.builtin.map(|id| program[id].name.as_str());
        reached && matches!(used, Some("exit" | "emergency-exit"))
    });
    if exits {
        return Vec::new();
    }
    let (mut nodes, mut data) = (vec![forms[position]], FxHashSet::default());
    while let Some(label) = nodes.pop() {
        nodes.extend(program[label].expr.children());
        if let Expr::Ref { var, .. } = program[label].expr {
            let mut values = solution.sets.values(solution.variables[var.index()]);
            data.extend(values.any(|it| !matches!(it, Value::Closure(_))).then_some(var));
        }
    }
    let definitions = program.nodes.iter().filter_map(|node| match node.expr {
        Expr::Init { var, value } if program[var].top_level && data.contains(&var) => Some(value),
        _ => None,
    });
    definitions.chain([forms[position]]).collect()
}

/// The expressions of the top level, and those that give its variables their values.
fn forms(program: &Program) -> Vec<Label> {
    let (mut pending, mut forms) = (vec![program.root], Vec::new());
    while let Some(label) = pending.pop() {
        match &program[label].expr {
            Expr::Scope { body, .. }
                if !program[label].origin.is_written() || label == program.root =>
            {
                pending.extend(body.iter().rev());
            }
            Expr::Init { value, .. } => forms.push(*value),
            _ => forms.push(label),
        }
    }
    forms.retain(|&form| !matches!(program[form].expr, Expr::Lambda(_) | Expr::Const { .. }));
    forms
}

impl Mends {
    pub(super) fn is_empty(&self) -> bool {
        self.bypass.is_empty() && self.leak.is_empty()
    }

    pub(super) fn apply(self, program: &mut Program) {
        let (parents, mut wrappers) = (program.nodes.len(), FxHashMap::default());
        for &label in &self.bypass {
            let unknown = program.add_primitive("%unknown", Vec::new());
            wrappers.insert(label, program.add_choice(&[label, unknown]));
        }
        for &label in &self.leak {
            let var = program.add_temporary("operand");
            let [leaked, kept] =
                [(); 2].map(|()| program.add_node(Expr::Ref { var, filter: FilterId::ANY }));
            let body = vec![program.add_primitive("%escape", vec![leaked]), kept];
            let body = program.add_node(Expr::Scope { vars: Vec::new(), body });
            let bindings = vec![(var, wrappers.get(&label).copied().unwrap_or(label))];
            wrappers.insert(label, program.add_node(Expr::Let { bindings, body }));
        }
        program.replace_children(parents, wrappers);
    }
}
