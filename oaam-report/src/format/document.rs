//! The contents of the JSON and S-expression reports, which differ only in syntax.

use crate::catalog::Shown;
use crate::flows::Flows;
use crate::place::Span;
use crate::{Explanation, Finding, Place, Report, Value};
use oaam_core::VarId;

/// A piece of a document.
pub(crate) enum Item<'a> {
    Flag(bool),
    Number(u64),
    /// One of our own names, such as a kind.
    Word(&'static str),
    /// The user's text, or a message.
    Text(&'a str),
    /// Likewise, if it is put together for the document.
    Composed(String),
    Numbers(Vec<u32>),
    List(Vec<Item<'a>>),
    Record(Fields<'a>),
}

pub(crate) type Fields<'a> = Vec<(&'static str, Item<'a>)>;

/// A top-level field. A list is made as it is printed, one entry to a line.
pub(crate) enum Section<'a> {
    One(Item<'a>),
    List(Box<dyn Iterator<Item = Item<'a>> + 'a>),
}

pub(crate) type Document<'a> = Vec<(&'static str, Section<'a>)>;

pub(crate) fn list<'a, T>(
    entries: impl IntoIterator<Item = T> + 'a,
    item: impl FnMut(T) -> Item<'a> + 'a,
) -> Section<'a>
where
    T: 'a,
{
    Section::List(Box::new(entries.into_iter().map(item)))
}

/// The long lists of a report, each of whose entries starts with text that is the same in every run.
#[derive(Clone, Copy)]
pub(crate) enum LongList {
    Values,
    Variables,
    References,
    Calls,
    Procedures,
    Checks,
}

impl LongList {
    pub(crate) const NAMES: [&'static str; 6] =
        ["values", "variables", "references", "calls", "procedures", "checks"];
}

/// Writes the report's document as it is made. Most of a report is records that start with a place,
/// so those need no [`Item`] built for them.
pub(crate) trait Printer<'a> {
    /// A top-level field.
    fn section(&mut self, name: &'static str, section: Section<'a>);
    /// A top-level list with an entry for each of `rows`, which come with their position among the
    /// `count` that the program has. `fixed` writes what depends only on that, and `found` the rest.
    fn long_list<T>(
        &mut self,
        list: LongList,
        count: usize,
        fixed: impl Fn(&mut Self, usize),
        rows: impl Iterator<Item = (usize, T)>,
        found: impl Fn(&mut Self, T),
    );
    /// A whole entry of a list.
    fn entry(&mut self, item: Item<'a>);
    /// Opens a record of a list, with the field `at`.
    fn begin_record(&mut self, at: Span);
    fn field(&mut self, name: &'static str, item: Item<'a>);
    fn end_record(&mut self);
}

/// Numbers the sets in the order of their first use, and the values in them in table order.
struct Numbering<'a> {
    /// The members of each. Number 0 is the empty set, whether or not it is used.
    sets: Vec<&'a [u32]>,
    /// By the set as it is shown.
    set_numbers: Vec<u32>,
    /// The positions in the table that are used.
    values: Vec<usize>,
    /// By position in the table.
    value_numbers: Vec<u32>,
}

impl<'a> Numbering<'a> {
    fn new(flows: &'a Flows, table_length: usize) -> Numbering<'a> {
        let rows = flows.variables.iter().chain(&flows.references).chain(&flows.calls);
        let (mut sets, mut set_numbers) = (vec![&[][..]], vec![0; flows.sets.len()]);
        let mut is_used = vec![false; table_length];
        for set in std::iter::once(flows.result).chain(rows.map(|row| row.set)) {
            let members = &*flows.sets[set as usize];
            if set_numbers[set as usize] == 0 && !members.is_empty() {
                members.iter().for_each(|&member| is_used[member as usize] = true);
                set_numbers[set as usize] = sets.len() as u32;
                sets.push(members);
            }
        }
        let (mut values, mut value_numbers) = (Vec::new(), Vec::new());
        for (position, is_used) in is_used.into_iter().enumerate() {
            value_numbers.push(values.len() as u32);
            values.extend(is_used.then_some(position));
        }
        Numbering { sets, set_numbers, values, value_numbers }
    }
}

pub(crate) fn report<'a, P: Printer<'a>>(report: &'a Report, out: &mut P) {
    let (program, tables, flows) = (report.program(), report.tables(), report.flows());
    let (listing, table, checks) = (tables.listing(), tables.values().values(), tables.checks());
    let Numbering { sets, set_numbers, values, value_numbers } = Numbering::new(flows, table.len());
    let set = |set: Shown| Item::Number(set_numbers[set as usize].into());
    let members = move |set: &[u32]| {
        Item::Numbers(set.iter().map(|&it| value_numbers[it as usize]).collect())
    };
    let named = |out: &mut P, span, name: Option<&'a str>| {
        out.begin_record(span);
        name.into_iter().for_each(|name| out.field("name", Item::Text(name)));
    };
    // A macro, so that each flag's name is copied as a constant.
    macro_rules! rows {
        ($list:ident, $field:ident, $flag:literal, $name:expr) => {
            out.long_list(
                LongList::$list,
                flows.$field.len(),
                |out, at| named(out, listing.$field.span(at), $name(listing.$field.first(at))),
                flows.$field.iter().enumerate(),
                |out, row| {
                    out.field("set", set(row.set));
                    out.field($flag, Item::Flag(row.is_single));
                    out.end_record();
                },
            )
        };
    }
    let name = |var: VarId| Some(program[var].name.as_str());
    out.section("schema", Section::One(Item::Number(1)));
    out.section("engine", Section::One(Item::Text(report.engine())));
    out.section("dialect", Section::One(Item::Text(&program.dialect)));
    let used = values.into_iter().map(|at| (at, ()));
    out.long_list(
        LongList::Values,
        table.len(),
        |out, at| out.entry(value(&table[at])),
        used,
        |_, ()| {},
    );
    out.section("sets", list(sets, members));
    out.section("result", Section::One(Item::Record(vec![("set", set(flows.result))])));
    rows!(Variables, variables, "singleton", name);
    rows!(References, references, "inlinable", |(_, var)| name(var));
    rows!(Calls, calls, "single_target", |_| None);
    let procedure = |out: &mut P, at| {
        named(
            out,
            listing.procedures.span(at),
            program[listing.procedures.first(at)].name.as_deref(),
        )
    };
    let procedures = listing.procedures.with(&flows.called).map(|(_, row)| row).enumerate();
    out.long_list(
        LongList::Procedures,
        flows.called.len(),
        procedure,
        procedures,
        |out, (copies, called)| {
            out.field("called", Item::Flag(called));
            out.field(
                "closed",
                Item::Flag(copies.iter().all(|it| tables.closed_lambdas()[it.index()])),
            );
            out.end_record();
        },
    );
    let check = |out: &mut P, at| {
        let (span, code, argument) = checks.describe(at);
        out.begin_record(span);
        out.field("code", Item::Word(code));
        argument.into_iter().for_each(|it| out.field("argument", Item::Number(it.into())));
    };
    out.long_list(
        LongList::Checks,
        checks.len(),
        check,
        checks.made(report.outcomes()),
        |out, proved| {
            out.field("proved", Item::Flag(proved));
            out.end_record();
        },
    );
    out.section("unreachable", list(report.unreachable(), |it| Item::Record(vec![at(it)])));
    out.section("findings", list(report.findings(), |it| Item::Record(finding(it))));
    out.section("stats", Section::One(stats(report)));
}

pub(crate) fn position(file: &str, span: Span) -> Item<'_> {
    Item::Record(vec![
        ("file", Item::Text(file)),
        ("line", Item::Number(span.line.into())),
        ("column", Item::Number(span.column.into())),
    ])
}

fn at(place: &Place) -> (&'static str, Item<'_>) {
    ("at", position(place.file(), place.span))
}

pub(crate) fn explanations(explanations: &[Explanation]) -> Document<'_> {
    let paths = list(explanations, |explanation| {
        let steps = explanation.steps.iter().map(|step| {
            let action = ("action", Item::Text(&step.action));
            Item::Record(step.place.iter().map(at).chain([action]).collect())
        });
        let steps = Item::List(steps.collect());
        Item::Record(vec![("value", value(&explanation.value)), ("steps", steps)])
    });
    vec![("schema", Section::One(Item::Number(1))), ("paths", paths)]
}

fn value(value: &Value) -> Item<'_> {
    let mut fields = vec![("kind", Item::Word(value.kind.name()))];
    fields.extend(value.literal.as_deref().map(|literal| ("literal", Item::Text(literal))));
    fields.extend(value.name.as_deref().map(|name| ("name", Item::Text(name))));
    fields.extend(value.place.as_ref().map(at));
    Item::Record(fields)
}

pub(crate) fn finding(finding: &Finding) -> Fields<'_> {
    let mut fields = vec![
        at(&finding.place),
        ("code", Item::Word(finding.code)),
        ("certainty", Item::Word(finding.certainty.name())),
        ("severity", Item::Word(finding.severity.name())),
        ("message", Item::Text(&finding.message)),
    ];
    fields.extend(finding.help.as_deref().map(|help| ("help", Item::Text(help))));
    fields
}

fn stats(report: &Report) -> Item<'static> {
    let stats = report.stats();
    let numbers = [
        ("solve_ns", stats.solve_time.as_nanos() as u64),
        ("steps", stats.steps),
        ("states", stats.states),
        ("checks", stats.checks as u64),
        ("checks_proved", stats.checks_proved as u64),
        ("singletons", stats.singletons as u64),
    ];
    Item::Record(numbers.into_iter().map(|(name, number)| (name, Item::Number(number))).collect())
}
