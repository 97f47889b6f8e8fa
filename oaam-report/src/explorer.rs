//! What an editor asks of a solved program: questions about one place at a time.
//!
//! Each answer joins the copies that macros and splitting made of the place.

use crate::call_graph::{self, Edge, Party};
use crate::catalog::spread_values;
use crate::diagnose::phrase;
use crate::flows::{outermost, written_nodes};
use crate::outline::Outline;
use crate::place::{Span, start_of};
use crate::shape::Shapes;
use crate::value_table::covering;
use crate::why::Paths;
use oaam_core::{Expr, FileId, Label, LambdaId, Program, SetId, Solution, Value, VarId, View};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::sync::Arc;

/// How many clauses a signature lists before it is cut short.
const MAX_CLAUSES: usize = 4;

/// A program and its solution.
#[derive(Debug)]
pub struct Explorer {
    program: Arc<Program>,
    solution: Solution,
    outline: Outline,
}

/// The values of a variable or an expression.
#[derive(Clone, Debug)]
pub struct Description {
    /// The variable's binding, or the expression.
    pub place: Span,
    /// The name of the variable that is bound or used there.
    pub name: Option<String>,
    /// The values in a few words, or the signature if they are the user's procedures.
    pub shape: String,
    /// Those that say more than their kind, each with the form that makes it if it has one.
    pub values: Vec<(String, Option<Span>)>,
}

/// The form that makes one of the user's procedures, and the name that it is defined under.
pub type NamedForm = (Span, Option<String>);

/// A call that may enter one of the user's procedures, itself or through a built-in one.
#[derive(Clone, Debug)]
pub struct CallSite {
    /// The call.
    pub place: Span,
    /// The procedure that it is in.
    pub caller: Option<NamedForm>,
    /// The procedure that it enters.
    pub callee: NamedForm,
}

/// The innermost binding or expression around a character.
struct Target {
    place: Span,
    /// The copies of the variable, if it is a binding.
    variables: Vec<VarId>,
    /// The copies of the expression, if it is one.
    labels: Vec<Label>,
    values: SetId,
}

impl Explorer {
    pub(crate) fn new(program: Arc<Program>, solution: Solution, outline: Outline) -> Explorer {
        Explorer { program, solution, outline }
    }

    /// The program.
    pub fn program(&self) -> &Arc<Program> {
        &self.program
    }

    /// Whether the place has values, and they are not just procedures that are never called.
    pub fn reaches(&mut self, file: FileId, offset: u32) -> bool {
        let values = self.target(file, offset).map_or(SetId::EMPTY, |target| target.values);
        let is_entered = |lambda: LambdaId| {
            self.program[lambda].clauses.iter().any(|it| self.solution.reached[it.body.index()])
        };
        self.solution.sets.values(values).any(|value| closure(value).is_none_or(is_entered))
    }

    /// What is known of the variable or the expression at byte `offset` of `file`.
    pub fn describe(&mut self, file: FileId, offset: u32) -> Option<Description> {
        let Target { place, variables, labels, values } = self.target(file, offset)?;
        let program = &*self.program;
        let used = labels.iter().filter_map(|&label| match program[label].expr {
            Expr::Ref { var, .. } if program[var].origin.is_written() => Some(var),
            _ => None,
        });
        let name = variables.into_iter().chain(used).next().map(|var| program[var].name.clone());
        let is_dead =
            !labels.is_empty() && !labels.iter().any(|it| self.solution.reached[it.index()]);
        let mut view = View::new(program, &mut self.solution);
        let shape = match signature(&mut view, values) {
            Some(signature) => signature,
            None if is_dead => "nothing (never reached)".to_owned(),
            None => Shapes::new(&mut view).describe(values),
        };
        let spread = spread_values(&mut view, values);
        let members: Vec<Value> = view.solution.sets.values(spread).collect();
        let (covering, mut seen) = (covering(program, &members), FxHashSet::default());
        // A procedure's own name says nothing new.
        let is_news = |value: &Value| match *value {
            Value::Atom(_) | Value::Opaque => false,
            Value::Closure(lambda) => name.is_none() || program[lambda].name != name,
            Value::Object(site) => program[site].place.is_some(),
            Value::Literal(_) => true,
        };
        let values = members.iter().map(|&value| covering.shown(value)).filter(is_news);
        let values = values.map(|value| (phrase(program, value), maker(program, value)));
        let values = values.filter(|value| seen.insert(value.clone())).collect();
        Some(Description { place, name, shape, values })
    }

    /// The procedures that the call at a place may enter, or else the forms that make its values.
    pub fn implementations(&mut self, file: FileId, offset: u32) -> Vec<Span> {
        let Some(Target { place, mut labels, variables, values }) = self.target(file, offset)
        else {
            return Vec::new();
        };
        let entered =
            self.calls().into_iter().filter(|call| start_of(call.place) == start_of(place));
        let mut places: Vec<Span> = entered.map(|call| call.callee.0).collect();
        if !places.is_empty() {
            return places;
        }
        let program = &*self.program;
        let members: Vec<Value> = self.solution.sets.values(values).collect();
        places.extend(members.iter().filter_map(|&value| maker(program, value)));
        // An atom does not remember where it was made, so it is followed back from a use.
        let is_use = |it: &&Label| matches!(program[**it].expr, Expr::Ref { var, .. } if variables.contains(&var));
        labels.extend(self.outline.preorder.iter().filter(is_use));
        let atoms = |&label: &Label| {
            let values = self.solution.sets.values(self.solution.labels[label.index()]);
            values.filter(|&value| maker(program, value).is_none()).map(move |it| (label, it))
        };
        let atoms: Vec<_> = labels.iter().flat_map(atoms).collect();
        if !atoms.is_empty() {
            let mut view = View::new(program, &mut self.solution);
            let mut paths = Paths::new(&mut view, &self.outline);
            places
                .extend(atoms.into_iter().filter_map(|(label, value)| paths.origin(label, value)));
        }
        places
    }

    /// The user's procedures among the values at a place, or else the one that it is in.
    pub fn procedures(&mut self, file: FileId, offset: u32) -> Vec<NamedForm> {
        let values = self.target(file, offset).map_or(SetId::EMPTY, |target| target.values);
        let lambdas = self.solution.sets.values(values).filter_map(closure);
        let mut found: Vec<_> = lambdas.filter_map(|it| named_form(&self.program, it)).collect();
        if found.is_empty() {
            let all = (0..self.program.lambdas.len()).map(LambdaId::new);
            let around = all
                .filter_map(|it| named_form(&self.program, it))
                .filter(|it| holds(it.0, file, offset));
            found.extend(around.max_by_key(|(place, _)| place.start));
        }
        found.sort();
        found.dedup();
        found
    }

    /// The binding and the signature of each top-level procedure of `file` that is called.
    pub fn signatures(&mut self, file: FileId) -> Vec<(Span, String)> {
        let mut sets: BTreeMap<Span, Vec<SetId>> = BTreeMap::new();
        for (variable, &set) in self.program.variables.iter().zip(&self.solution.variables) {
            let place = variable.place.filter(|it| it.file == file && variable.top_level);
            if let Some(place) = place.filter(|_| variable.origin == oaam_core::Origin::Source) {
                sets.entry(place).or_default().push(set);
            }
        }
        let mut view = View::new(&self.program, &mut self.solution);
        let signatures = sets.into_iter().filter_map(|(place, sets)| {
            let set = view.solution.sets.union_all(sets);
            signature(&mut view, set).filter(|it| it.contains("->")).map(|it| (place, it))
        });
        signatures.collect()
    }

    /// Every call of one of the user's procedures that the user wrote.
    pub fn calls(&mut self) -> Vec<CallSite> {
        let program = &*self.program;
        let forms =
            (0..program.lambdas.len()).filter_map(|it| named_form(program, LambdaId::new(it)));
        let forms: FxHashMap<_, _> = forms.map(|it| (start_of(it.0), it)).collect();
        let form = |party| match party {
            Party::Procedure(start) => forms.get(&start).cloned(),
            Party::TopLevel | Party::Unknown => None,
        };
        let edges = call_graph::edges(&mut View::new(program, &mut self.solution), &self.outline);
        let site = |Edge { call, caller, callee, .. }| {
            Some(CallSite { place: call?, caller: form(caller), callee: form(callee)? })
        };
        edges.into_iter().filter_map(site).collect()
    }

    fn target(&mut self, file: FileId, offset: u32) -> Option<Target> {
        let program = &*self.program;
        let bindings =
            program.variables.iter().enumerate().filter(|(_, it)| it.origin.is_written());
        let bindings = bindings.filter_map(|(index, it)| Some((it.place?, VarId::new(index))));
        let bindings: Vec<_> = bindings.filter(|it| holds(it.0, file, offset)).collect();
        let mut nodes = written_nodes(program, &self.outline);
        nodes.retain(|it| holds(it.0, file, offset));
        let places = nodes.iter().map(|it| it.0).chain(bindings.iter().map(|it| it.0));
        let place = places.max_by_key(|place| place.start)?;
        // A macro may also use a name that it binds, and that use has the binding's place.
        let variables: Vec<VarId> =
            bindings.into_iter().filter(|it| it.0 == place).map(|it| it.1).collect();
        nodes.retain(|it| it.0.start == place.start && variables.is_empty());
        let labels = outermost(program, &self.outline, &nodes);
        let sets = labels.iter().map(|label| self.solution.labels[label.index()]);
        let sets =
            sets.chain(variables.iter().map(|var| self.solution.variables[var.index()])).collect();
        Some(Target { place, variables, labels, values: self.solution.sets.union_all(sets) })
    }
}

fn holds(place: Span, file: FileId, offset: u32) -> bool {
    place.file == file && (place.start..place.end).contains(&offset)
}

fn closure(value: Value) -> Option<LambdaId> {
    if let Value::Closure(lambda) = value { Some(lambda) } else { None }
}

fn named_form(program: &Program, lambda: LambdaId) -> Option<NamedForm> {
    let lambda = &program[lambda];
    Some((lambda.place.filter(|_| lambda.origin.is_written())?, lambda.name.clone()))
}

/// The user's form that makes an object or a procedure.
pub(crate) fn maker(program: &Program, value: Value) -> Option<Span> {
    match value {
        Value::Object(site) => program[site].place,
        Value::Closure(lambda) => program[lambda].place,
        _ => None,
    }
}

/// What `set` takes and returns, if it holds only the user's procedures.
fn signature(view: &mut View<'_>, set: SetId) -> Option<String> {
    let program = view.program;
    let written = |value| closure(value).filter(|&it| program[it].origin.is_written());
    let lambdas = view.solution.sets.values(set).map(written).collect::<Option<Vec<_>>>()?;
    let clauses: Vec<_> = lambdas.iter().flat_map(|&lambda| &program[lambda].clauses).collect();
    let whole =
        Some(clauses).filter(|it| !it.is_empty()).map(|it| Shapes::new(view).signature(&it))?;
    Some(match whole.match_indices(" | ").nth(MAX_CLAUSES - 1) {
        Some((cut, _)) => format!("{} | ...", &whole[..cut]),
        None => whole,
    })
}
