//! What the page's script knows. A place is its start, as [`Offsets`] counts.

use super::literal::{Literal, Object};
use super::source::Offsets;
use crate::call_graph::Party;
use crate::format::{clipped, plain};
use crate::listing::by_place;
use crate::place::{Span, start_of};
use crate::shape::Shapes;
use crate::{Report, Value, Values};
use oaam_core::{Expr, FileId};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::sync::Arc;

/// How many characters of a value are shown.
const MAX_VALUE: usize = 80;

struct Data {
    /// Text, kind, and where it is made.
    values: Vec<(String, String, Option<u32>)>,
    /// Runs of positions in `values`: how many to skip, how many to take, and so on.
    sets: Vec<Vec<u32>>,
    result: u32,
    /// Start, length, set, and 1 if it is reached.
    expressions: Vec<(u32, u32, u32, u32)>,
    /// Start, length and set.
    variables: Vec<(u32, u32, u32)>,
    /// By variable: its shape. By procedure: its signature.
    shapes: Object<u32, String>,
    /// A reference and its variable.
    references: Vec<(u32, u32)>,
    /// By call: the set of its callees.
    calls: Object<u32, u32>,
    /// By procedure: its name.
    procedures: Object<u32, Option<String>>,
    /// A form, or unknown code; the built-in that calls for it; and the procedures it enters.
    edges: Vec<(Option<u32>, Option<String>, Vec<u32>)>,
    /// By call: how many of its checks are proved, and how many it has.
    checks: Object<u32, (u32, u32)>,
    /// Start, end, severity and message.
    findings: Vec<(u32, u32, String, String)>,
    /// Start and end.
    dead: Vec<(u32, u32)>,
}

/// Numbers sets in the order of their first use, which does not depend on the engine.
#[derive(Default)]
struct Sets {
    numbers: FxHashMap<*const [u32], u32>,
    runs: Vec<Vec<u32>>,
}

impl Sets {
    fn number(&mut self, values: &Values) -> u32 {
        // The equal sets of one report share their members.
        *self.numbers.entry(Arc::as_ptr(&values.members)).or_insert_with(|| {
            let (mut runs, mut next) = (Vec::new(), 0);
            for run in values.members.chunk_by(|left, right| left + 1 == *right) {
                runs.extend([run[0] - next, run.len() as u32]);
                next = run[0] + run.len() as u32;
            }
            self.runs.push(runs);
            self.runs.len() as u32 - 1
        })
    }
}

pub(super) fn json(report: &Report) -> String {
    let offsets = Offsets::new(report.program());
    let (start, end) = (|span| offsets.start(span), |span| offsets.end(span));
    let mut sets = Sets::default();
    let mut extent =
        |span, values: &Values| (start(span), end(span) - start(span), sets.number(values));
    let expressions = report.expressions().iter().map(|expression| {
        let (start, length, set) = extent(expression.place.span, &expression.values);
        (start, length, set, u32::from(expression.reachable))
    });
    let expressions = expressions.collect();
    let variables = report.variables().iter().map(|it| extent(it.place.span, &it.values)).collect();
    let calls = report.calls().iter().map(|it| (start(it.place.span), sets.number(&it.callees)));
    let procedures = report.procedures().iter().map(|procedure| {
        (start(procedure.place.span), procedure.name.as_deref().map(|name| plain(name).into()))
    });
    let findings = report.findings().iter().map(|finding| {
        let help = finding.help.as_ref().map_or(String::new(), |help| format!(" ({help})"));
        let (span, message) = (finding.place.span, finding.message.clone() + &help);
        (start(span), end(span), finding.severity.name().into(), plain(&message).into())
    });
    let data = Data {
        values: report.result().table.values().iter().map(|it| value(it, &offsets)).collect(),
        expressions,
        variables,
        shapes: shapes(report, &offsets),
        references: references(report, &offsets),
        calls: Object(calls.collect()),
        procedures: Object(procedures.collect()),
        edges: edges(report, &offsets),
        checks: checks(report, &offsets),
        findings: findings.collect(),
        dead: report.unreachable().iter().map(|it| (start(it.span), end(it.span))).collect(),
        result: sets.number(&report.shown(report.flows().result)),
        sets: sets.runs,
    };
    data.to_json()
}

impl Data {
    fn to_json(&self) -> String {
        macro_rules! object {
            ($($field:ident),*) => {{
                let Data { $($field),* } = self;
                Object(vec![$((stringify!($field), $field as &dyn Literal)),*])
            }};
        }
        let mut json = String::new();
        object!(
            values,
            sets,
            result,
            expressions,
            variables,
            shapes,
            references,
            calls,
            procedures,
            edges,
            checks,
            findings,
            dead
        )
        .write(&mut json);
        json
    }
}

fn value(value: &Value, offsets: &Offsets) -> (String, String, Option<u32>) {
    let text = Value { place: None, ..value.clone() }.to_string();
    let made = value.place.as_ref().map(|place| offsets.start(place.span));
    (clipped(&text, MAX_VALUE).into(), value.kind.name().into(), made)
}

fn shapes(report: &Report, offsets: &Offsets) -> Object<u32, String> {
    report.gather(|gatherer| {
        let (program, solution) = (gatherer.view.program, &mut *gatherer.view.solution);
        let variables = program.variables.iter().zip(&solution.variables);
        let written = variables.filter(|(variable, _)| variable.origin.is_written());
        let mut variables: Vec<_> =
            written.filter_map(|(it, &set)| Some((it.place?, set))).collect();
        let joined = by_place(&mut variables).map(|copies| {
            (copies[0].0, solution.sets.union_all(copies.iter().map(|copy| copy.1).collect()))
        });
        let joined: Vec<_> = joined.collect();
        let written = program.lambdas.iter().filter(|lambda| lambda.origin.is_written());
        let mut lambdas: Vec<_> = written.filter_map(|it| Some((it.place?, it))).collect();

        let (mut shapes, mut found) = (Shapes::new(gatherer.view), Vec::new());
        for (span, set) in joined {
            found.push((offsets.start(span), shapes.describe(set)));
        }
        for copies in by_place(&mut lambdas) {
            let clauses: Vec<_> = copies.iter().flat_map(|(_, lambda)| &lambda.clauses).collect();
            found.push((offsets.start(copies[0].0), shapes.signature(&clauses)));
        }
        Object(found)
    })
}

fn references(report: &Report, offsets: &Offsets) -> Vec<(u32, u32)> {
    let program = report.program();
    let written = program.nodes.iter().filter(|node| node.origin.is_written());
    let references = written.filter_map(|node| match node.expr {
        Expr::Ref { var, .. } => {
            Some((offsets.start(node.place?), offsets.start(program[var].place?)))
        }
        _ => None,
    });
    let mut references: Vec<_> = references.collect();
    references.sort_unstable();
    references.dedup();
    references
}

fn edges(report: &Report, offsets: &Offsets) -> Vec<(Option<u32>, Option<String>, Vec<u32>)> {
    let mut grouped: BTreeMap<_, Vec<u32>> = BTreeMap::new();
    for edge in report.call_graph() {
        if let Party::Procedure((file, start)) = edge.callee {
            let call = edge.call.map(|span| offsets.start(span));
            let through = edge.through.map(|id| report.program()[id].name.as_str());
            let callee = offsets.start(Span { file: FileId(file), start, ..Span::default() });
            grouped.entry((call, through)).or_default().push(callee);
        }
    }
    let edges = grouped.into_iter().map(|((call, through), mut callees)| {
        callees.sort_unstable();
        callees.dedup();
        (call, through.map(|name| plain(name).into()), callees)
    });
    edges.collect()
}

fn checks(report: &Report, offsets: &Offsets) -> Object<u32, (u32, u32)> {
    let by_call =
        report.checks().chunk_by(|one, next| start_of(one.place.span) == start_of(next.place.span));
    let counts = by_call.map(|checks| {
        let proved = checks.iter().filter(|check| check.proved).count();
        (offsets.start(checks[0].place.span), (proved as u32, checks.len() as u32))
    });
    Object(counts.collect())
}
