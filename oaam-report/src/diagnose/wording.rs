//! Faults in words.

use super::Diagnostic;
use super::access::known;
use super::declared::Declared;
use super::faults::{Fault, Problem};
use super::insides::has_unknown_count;
use super::operations::Operation;
use super::parameters::is_private;
use crate::dispatch::Count;
use crate::format::{clipped, counted};
use crate::place::{Files, Span};
use crate::value_table::covering;
use crate::{Certainty, Finding, Severity};
use oaam_core::{
    Expr, Filter, Kind, Kinds, Label, Lambda, Program, RecordTypeId, SetId, Tag, Value, View,
};
use rustc_hash::FxHashMap;

/// How many characters of a name or a literal a message quotes.
pub(super) const MAX_NAME: usize = 60;
/// How many alternatives a message lists.
const MAX_PHRASES: usize = 4;
const UNKNOWN: &str = "an unknown value";

pub(super) struct Wording<'a, 'v> {
    view: &'a View<'v>,
    files: &'a Files,
    phrases: FxHashMap<SetId, String>,
}

impl<'a, 'v> Wording<'a, 'v> {
    pub(super) fn new(view: &'a View<'v>, files: &'a Files) -> Self {
        Wording { view, files, phrases: FxHashMap::default() }
    }

    pub(super) fn diagnostic(
        &mut self,
        span: Span,
        operation: &Operation<'_>,
        fault: &Fault,
        certainty: Certainty,
    ) -> Diagnostic {
        let program = self.view.program;
        let definite = certainty == Certainty::Definite;
        let either = |sure: &'static str, unsure| if definite { sure } else { unsure };
        let finding = Finding {
            place: self.files.place(span),
            code: fault.problem.test().code(),
            certainty,
            severity: if definite { Severity::Error } else { Severity::Note },
            message: String::new(),
            help: None,
        };
        let mut out = Diagnostic::new(finding, "");
        let inner = program[fault.node].builtin.map(|id| program[id].name.as_str());
        let subject = match (operation.builtin, inner) {
            (Some(outer), Some(inner)) if outer != inner => {
                format!("{}, called by {},", quoted(inner), quoted(outer))
            }
            (_, Some(name)) | (Some(name), None) => quoted(name),
            (None, None) => "this form".to_owned(),
        };
        let blame = |out: &mut Diagnostic, operand: Label, values, what: &str| {
            let place = program[operand].place.filter(|_| program[operand].origin.is_written());
            out.operand = place.map(|it| (it, format!("this {} {what}", either("is", "may be"))));
            out.culprit = Some((operand, values));
            out.speculative = what == UNKNOWN;
        };
        let all = |operand: Label| self.view.solution.labels[operand.index()];
        out.finding.message = match &fault.problem {
            Problem::Type { operand, position, expected, is_list, values } => {
                let (wanted, found) = (
                    self.wanted(fault, expected, *is_list, *values),
                    self.of_operand(*operand, *values, expected.kinds()),
                );
                blame(&mut out, *operand, *values, &found);
                if found == Kind::Values.noun() {
                    out.finding.code = "arity";
                }
                out.label = format!("expects {wanted}");
                let declared = Declared::at(program, fault.node);
                if let Some(argument) = declared.as_ref().and_then(|it| it.argument) {
                    blame(&mut out, argument, *values, &found);
                }
                let (role, gets) = match argument_count(program, fault, *operand) {
                    _ if declared.is_some() => {
                        declared.map(|it| it.words(definite)).unwrap_or_default()
                    }
                    Some(1) => (String::new(), either("gets", "may get")),
                    Some(_) => {
                        (format!(" as argument {}", position + 1), either("gets", "may get"))
                    }
                    None => (String::new(), either("finds", "may find")),
                };
                format!("{subject} expects {wanted}{role}, but {gets} {found}")
            }
            Problem::List { operand, elements, in_elements, found } => {
                let unknown = *found == if *in_elements { !*elements } else { !Kinds::LIST };
                let found = if unknown { UNKNOWN.to_owned() } else { of_kinds(*found) };
                let (wanted, what) = match in_elements {
                    true => (
                        format!("a list in which each element is {}", of_kinds(*elements)),
                        format!("a list that holds {found}"),
                    ),
                    false => ("a proper list".to_owned(), format!("a list that ends in {found}")),
                };
                blame(&mut out, *operand, all(*operand), &what);
                (out.label, out.speculative) = (format!("expects {wanted}"), unknown);
                format!("{subject} expects {wanted}, but {} {what}", either("gets", "may get"))
            }
            Problem::Vector { operand, elements, found } => {
                let unknown = *found == !*elements;
                let found = if unknown { UNKNOWN.to_owned() } else { of_kinds(*found) };
                let wanted = format!("a vector in which each element is {}", of_kinds(*elements));
                let what = format!("a vector that holds {found}");
                blame(&mut out, *operand, all(*operand), &what);
                (out.label, out.speculative) = (format!("expects {wanted}"), unknown);
                format!("{subject} expects {wanted}, but {} {what}", either("gets", "may get"))
            }
            Problem::NotProcedure { operand, values }
            | Problem::NotParameter { operand, values } => {
                let found = self.of_operand(*operand, *values, Kinds::PROCEDURE);
                blame(&mut out, *operand, *values, &found);
                let wanted = if inner == Some("parameterize") { "parameter" } else { "procedure" };
                out.label = format!("expects a {wanted}");
                let is = either("is", "may be");
                match (&program[*operand].expr, inner) {
                    (_, Some(_)) => format!(
                        "{subject} expects a {wanted}, but {} {found}",
                        either("gets", "may get")
                    ),
                    (Expr::Ref { var, .. }, None) if program[*operand].origin.is_written() => {
                        format!("{} is called, but {is} {found}", quoted(&program[*var].name))
                    }
                    _ => format!("the operator of this call {is} {found}, not a procedure"),
                }
            }
            Problem::Arity { lambda, count, .. } => {
                let callee = &program[*lambda];
                let gives_values = matches!(inner, Some("call-with-values"));
                out.speculative = has_unknown_count(self.view, fault.node, gives_values);
                let noun = if gives_values { "value" } else { "argument" };
                let (takes, given) = (arities(callee, noun), given(*count, noun));
                let name = match (&callee.name, gives_values) {
                    (Some(name), _) => quoted(name),
                    (None, true) => "the receiver".to_owned(),
                    (None, false) => "the procedure".to_owned(),
                };
                out.label = format!("{} {given}", either("passes", "may pass"));
                let place = callee.place.filter(|&place| place != span);
                out.notes.extend(place.map(|place| (place, format!("{name} takes {takes}"))));
                match inner.filter(|inner| callee.name.as_deref() != Some(inner)) {
                    Some(_) if !gives_values => format!(
                        "{name} takes {takes}, but {subject} {} it {given}",
                        either("passes", "may pass")
                    ),
                    _ => format!("{name} takes {takes}, but {} {given}", either("gets", "may get")),
                }
            }
            Problem::Index { operand, index, length } => {
                let index = clipped(index, MAX_NAME);
                out.label = format!("uses index {index}");
                if let Some(length) = length {
                    let what = format!("a vector of at most {}", counted(*length, "element"));
                    blame(&mut out, *operand, all(*operand), &what);
                    format!(
                        "{subject} uses index {index}, but {} {what}",
                        either("gets", "may get")
                    )
                } else {
                    format!("{subject} uses index {index}, which no vector has")
                }
            }
            Problem::Undefined(var) => {
                let variable = &program[*var];
                out.label = "has no value yet".to_owned();
                out.notes.extend(variable.place.map(|it| (it, "it is defined here".to_owned())));
                let is = either("is", "may be");
                format!("{} {is} used before its definition has run", quoted(&variable.name))
            }
        };
        out
    }

    fn wanted(&self, fault: &Fault, expected: &Filter, is_list: bool, found: SetId) -> String {
        let program = self.view.program;
        let records = expected.exceptions().iter().filter_map(|tag| match tag {
            Tag::Record(record_type) => Some(record(program, *record_type)),
            _ => None,
        });
        let records: Vec<String> = records.collect();
        if !records.is_empty() {
            let kinds = (!expected.kinds().is_empty()).then(|| of_kinds(expected.kinds()));
            return alternatives(kinds.into_iter().chain(records).collect());
        }
        // A library procedure such as `map` takes a list apart with `car` and `cdr`.
        let name = program[fault.node].builtin.map_or("", |id| &program[id].name);
        let is_part = matches!(&program[fault.node].expr, Expr::Prim { op, .. }
            if op.primitive().is_some_and(|id| matches!(id.get().name, "car" | "cdr")));
        let is_accessor = name.trim_matches(['c', 'a', 'd', 'r']).is_empty();
        if is_part && !is_accessor {
            let is_short = self.view.solution.sets.contains(found, Value::Atom(Kind::Null));
            return if is_short { "a longer list" } else { "a list" }.to_owned();
        }
        if is_list || expected.kinds() == Kinds::LIST {
            "a list".to_owned()
        } else {
            of_kinds(expected.kinds())
        }
    }

    /// The `values` of `operand`. Of an unknown one, its earlier uses and tests may tell the kind, or
    /// that it is none that is `wanted`.
    fn of_operand(&mut self, operand: Label, values: SetId, wanted: Kinds) -> String {
        let (found, kinds) = (self.of(values), known(self.view.program, operand).possible_kinds());
        if found != UNKNOWN {
            found
        } else if kinds.iter().count() == 1 {
            format!("what an earlier use or test has shown to be {}", of_kinds(kinds))
        } else if !wanted.is_empty() && !kinds.intersects(wanted) {
            "what an earlier use or test has shown not to be one".to_owned()
        } else {
            found
        }
    }

    /// Such as `the number 5 or a vector`.
    fn of(&mut self, set: SetId) -> String {
        let view = self.view;
        let phrase = self.phrases.entry(set).or_insert_with(|| {
            let values: Vec<Value> = view.solution.sets.values(set).collect();
            if values.contains(&Value::Opaque) {
                return UNKNOWN.to_owned();
            }
            let covering = covering(view.program, &values);
            let mut phrases = Vec::new();
            for &value in &values {
                let phrase = phrase(view.program, covering.shown(value));
                phrases.extend((!phrases.contains(&phrase)).then_some(phrase));
                if phrases.len() >= MAX_PHRASES {
                    let kinds = values.iter().filter_map(|value| value.kind(view.program));
                    return of_kinds(kinds.fold(Kinds::NONE, |all, kind| all | Kinds::of(kind)));
                }
            }
            alternatives(phrases)
        });
        phrase.clone()
    }
}

/// How many arguments the user's call has, if `operand` is one of them.
fn argument_count(program: &Program, fault: &Fault, operand: Label) -> Option<usize> {
    let used = &program[program[fault.node].builtin?];
    let Expr::Prim { op, args, .. } = &program[fault.node].expr else { return Some(1) };
    let is_named = op.primitive().is_none_or(|id| id.get().name == used.name);
    match used.call.map(|call| &program.calls[call as usize].args) {
        Some(written) if written == args => Some(args.len()),
        Some(written) => (written.contains(&operand) || is_named).then_some(1),
        None => is_named.then_some(1),
    }
}

pub(crate) fn quoted(name: &str) -> String {
    format!("`{}`", clipped(name, MAX_NAME))
}

/// One value in words.
pub(crate) fn phrase(program: &Program, value: Value) -> String {
    match value {
        Value::Opaque => UNKNOWN.to_owned(),
        Value::Literal(id) => {
            let noun =
                if program[id].kind == Kind::Char { "character" } else { program[id].kind.name() };
            format!("the {noun} {}", clipped(&program[id].written, MAX_NAME))
        }
        Value::Closure(lambda) => match &program[lambda].name {
            Some(name) => format!("the procedure {}", quoted(name)),
            None => of_kind(Kind::Procedure),
        },
        Value::Object(site) => match program[site].record_type {
            Some(record_type) => record(program, record_type),
            None => of_kind(program[site].kind),
        },
        Value::Atom(kind) => of_kind(kind),
    }
}

pub(crate) fn record(program: &Program, record_type: RecordTypeId) -> String {
    let name = &program[record_type].name;
    let is_vowel = name.trim_start_matches('<').starts_with(['a', 'e', 'i', 'o']);
    format!("{} {} record", if is_vowel { "an" } else { "a" }, quoted(name))
}

fn of_kind(kind: Kind) -> String {
    kind.noun().to_owned()
}

fn of_kinds(kinds: Kinds) -> String {
    let is_boolean = kinds & Kinds::BOOLEAN == Kinds::BOOLEAN;
    let rest = if is_boolean { kinds & !Kinds::BOOLEAN } else { kinds };
    let boolean = is_boolean.then(|| "a boolean".to_owned());
    let mut phrases: Vec<String> = boolean.into_iter().chain(rest.iter().map(of_kind)).collect();
    if phrases.len() > MAX_PHRASES {
        let others = counted(phrases.split_off(MAX_PHRASES - 1).len(), "other kind");
        phrases.push(format!("one of {others}"));
    }
    alternatives(phrases)
}

fn alternatives(mut phrases: Vec<String>) -> String {
    let last = phrases.pop().unwrap_or_default();
    if phrases.is_empty() { last } else { format!("{} or {last}", phrases.join(", ")) }
}

/// Such as `1 or 2 arguments`.
fn arities(lambda: &Lambda, noun: &str) -> String {
    let open = lambda.clauses.iter().filter(|it| it.rest.is_some()).map(|it| it.params.len());
    let mut least = open.min();
    let public = lambda.clauses.iter().filter(|clause| !is_private(lambda, clause));
    let mut counts: Vec<usize> = public.map(|clause| clause.params.len()).collect();
    counts.retain(|&count| least.is_none_or(|least| count < least));
    counts.sort_unstable();
    counts.dedup();
    while counts.last().is_some_and(|last| Some(last + 1) == least) {
        least = counts.pop();
    }
    let Some(last) = least.or_else(|| counts.pop()) else {
        return format!("no number of {noun}s");
    };
    let last = format!("{}{}", if least.is_some() { "at least " } else { "" }, counted(last, noun));
    alternatives(counts.iter().map(usize::to_string).chain([last]).collect())
}

fn given(count: Count, noun: &str) -> String {
    match count.more {
        true => format!("more than {}", counted(count.fixed, noun)),
        false => counted(count.fixed, noun),
    }
}
