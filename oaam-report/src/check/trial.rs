//! Tries the top-level procedures that nothing calls, with unknown arguments.
//!
//! That is done in a program of its own, so that it blurs nothing about the real calls. The *trial*
//! keeps the definitions of procedures and runs none of the other top-level forms. Whoever calls
//! such a procedure may have changed the program's data first, so all of that is unknown,
//! but for the kind of an object that a variable is never assigned away from.

use crate::diagnose::Focus;
use crate::place::Span;
use oaam_core::primitives::Flow;
use oaam_core::{
    Constant, ConstantId, Expr, FilterId, Kind, Label, LambdaId, Origin, Program, Solution,
    Subject, Value, VarId,
};
use rustc_hash::FxHashSet;

/// A procedure that the user defines at the top level.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct TopLevelProcedure {
    var: VarId,
    pub(super) span: Span,
    lambda: LambdaId,
}

impl TopLevelProcedure {
    pub(super) fn name<'a>(&self, program: &'a Program) -> &'a str {
        &program[self.var].name
    }

    /// A new node that hands it to unknown code.
    pub(super) fn escape(&self, program: &mut Program) -> Label {
        let procedure = program.add_node(Expr::Ref { var: self.var, filter: FilterId::ANY });
        program.add_primitive("%escape", vec![procedure])
    }
}

/// Those of `procedures` of which `solution` enters no copy.
pub(super) fn uncalled(
    procedures: &[TopLevelProcedure],
    program: &Program,
    solution: &Solution,
) -> Vec<TopLevelProcedure> {
    let entered = (0..program.lambdas.len()).map(LambdaId::new).filter(|&id| {
        program[id].clauses.iter().any(|clause| solution.reached[clause.body.index()])
    });
    let called: FxHashSet<LambdaId> = entered.map(|id| program.original(id)).collect();
    procedures.iter().filter(|it| !called.contains(&it.lambda)).copied().collect()
}

/// Those of `program`, which is neither split nor mended, that `focus` asks about.
pub(super) fn top_level_procedures(program: &Program, focus: &Focus) -> Vec<TopLevelProcedure> {
    let definitions = program[program.root].expr.children().filter_map(|form| {
        let (Expr::Init { var, value } | Expr::Set { var, value }) = program[form].expr else {
            return None;
        };
        let id = lambda_of(program, value).filter(|&id| program[id].origin.is_written())?;
        let span = program[id].place.filter(|&span| focus.asks_about(span))?;
        Some(TopLevelProcedure { var, span, lambda: id })
    });
    definitions.collect()
}

/// The lambda that `value` gives, past any variables that it keeps to itself.
fn lambda_of(program: &Program, value: Label) -> Option<LambdaId> {
    match &program[value].expr {
        Expr::Lambda(id) => Some(*id),
        Expr::Let { body, .. } => lambda_of(program, *body),
        Expr::Scope { body, .. } => lambda_of(program, *body.last()?),
        _ => None,
    }
}

/// Whether `all` procedures are there for other files to use, so that it is no news that so many are
/// `uncalled`: the top level only defines several, or leaves most of many alone.
pub(super) fn are_for_others(program: &Program, all: usize, uncalled: usize) -> bool {
    const FEW: usize = 3;
    let has_entries = program.entries().next().is_some();
    let defines = |form: Label| match program[form].expr {
        Expr::Init { .. } | Expr::Set { .. } | Expr::Const { .. } => true,
        // A declared host's turn, after the last form.
        Expr::Prim { .. } => program[form].place.is_none(),
        _ => false,
    };
    let only_defines = program[program.root].expr.children().all(defines);
    !has_entries
        && ((only_defines && uncalled > 1 && uncalled == all)
            || (uncalled > FEW && 2 * uncalled > all))
}

/// Turns `program`, which is neither split nor mended, into the trial of `procedures`.
pub(super) fn make_trial(mut trial: Program, procedures: &[TopLevelProcedure]) -> Program {
    let (root, program) = (trial.root, &mut trial);
    let Expr::Scope { vars, body: forms } = program[root].expr.clone() else { return trial };
    let mut defined = FxHashSet::default();
    let mut body = Vec::new();
    for form in forms {
        match program[form].expr {
            Expr::Init { var, value } => {
                defined.insert(var);
                program[form].expr = Expr::Init { var, value: first_value(program, var, value) };
                body.push(form);
            }
            Expr::Set { value, .. } if matches!(program[value].expr, Expr::Lambda(_)) => {
                body.push(form);
            }
            _ => body.push(unknown_instead(program, form)),
        }
    }
    for &var in vars.iter().filter(|var| !defined.contains(var)) {
        let value = program.add_primitive("%unknown", Vec::new());
        body.insert(0, program.add_node(Expr::Init { var, value }));
    }
    body.extend(procedures.iter().map(|procedure| procedure.escape(program)));
    program[root].expr = Expr::Scope { vars, body };
    // A name that this file lacks may be another file's, and a macro's.
    for notice in &mut program.notices {
        if let Subject::Unbound { excused, .. } = &mut notice.subject {
            *excused = true;
        }
    }
    trial
}

/// What the top-level variable `var`, which is defined as `value`, holds in the trial.
fn first_value(program: &mut Program, var: VarId, value: Label) -> Label {
    let is_kept = match program[value].expr {
        _ if program[var].origin == Origin::Library => return value,
        Expr::Lambda(_) => true,
        Expr::Ref { var: other, .. } => !program[other].early,
        // `#f`, the empty list and the like stand in for what is put there later.
        Expr::Const { value: Value::Literal(id), .. } => program[id].kind != Kind::Symbol,
        _ => false,
    };
    if is_kept && !program[var].assigned {
        return value;
    }
    if !program[var].assigned && makes_object(program, value) {
        // It is still that object, whatever has been put into it.
        let object = program.add_temporary("object");
        let [escaping, kept] =
            [(); 2].map(|()| program.add_node(Expr::Ref { var: object, filter: FilterId::ANY }));
        let escape = program.add_primitive("%escape", vec![escaping]);
        let body = program.add_node(Expr::Scope { vars: Vec::new(), body: vec![escape, kept] });
        return program.add_node(Expr::Let { bindings: vec![(object, value)], body });
    }
    if !is_kept && lambda_of(program, value).is_none() {
        return unknown_instead(program, value);
    }
    let unknown = program.add_primitive("%unknown", Vec::new());
    program.add_choice(&[value, unknown])
}

/// Whether all that `value` does is to make a new object out of constants, as `(box 0)` does.
fn makes_object(program: &Program, value: Label) -> bool {
    let is_plain = |part: Label| match program[part].expr {
        Expr::Const { .. } => true,
        Expr::Ref { var, .. } => !program[var].top_level,
        _ => makes_object(program, part),
    };
    match &program[value].expr {
        Expr::Let { bindings, body } => {
            bindings.iter().all(|&(_, part)| is_plain(part)) && makes_object(program, *body)
        }
        Expr::Prim { op, args, site: Some(_) } => {
            op.primitive().is_none_or(|id| id.get().result == Flow::New)
                && args.iter().all(|&part| is_plain(part))
        }
        _ => false,
    }
}

/// An unknown value, with `form` in a branch that is never taken so that the nodes stay a tree.
fn unknown_instead(program: &mut Program, form: Label) -> Label {
    program.constants.push(Constant::Boolean(false));
    let constant = ConstantId::new(program.constants.len() - 1);
    let test = program.add_node(Expr::Const { value: Value::Atom(Kind::False), constant });
    let otherwise = program.add_primitive("%unknown", Vec::new());
    program.add_node(Expr::If { test, then: form, otherwise })
}
