//! Every value that a report of one program can show, each once, in the order in which sets list
//! them.

use crate::place::{Files, Span, start_of};
use crate::{Kind, Value};
use oaam_core::{self as core, Kinds, LambdaId, LiteralId, Packed, Program, SiteId, UseId};
use std::sync::{Arc, OnceLock};

/// A set with more literals of one kind shows the kind instead.
const MAX_LITERALS: usize = 8;

/// What a value prints as. Values with one key are shown as one, and sets are ordered by it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key<'a> {
    kind: Kind,
    literal: Option<LiteralId>,
    start: Option<(u32, u32)>,
    name: Option<&'a str>,
}

/// Where each value of a program is in the table. It has no text, so it is quick to unpack.
///
/// Here the values are numbered: the atoms, `unknown`, the literals, lambdas and sites, and then
/// the uses of built-in procedures.
#[derive(Debug)]
pub(crate) struct ValueOrder {
    /// The numbers of the first literal, lambda, site and use.
    starts: [u32; 4],
    /// By number: its position in the table, and its kind unless it is `unknown`.
    numbered: Vec<(u32, Option<core::Kind>)>,
    /// By position: the first number that is shown there.
    shown: Vec<u32>,
}

oaam_core::packable! { struct ValueOrder { starts, numbered, shown }; }

impl ValueOrder {
    pub(crate) fn new(program: &Program) -> ValueOrder {
        let counts = [program.literals.len(), program.lambdas.len(), program.sites.len()];
        let atoms = core::Value::unknown().count() as u32;
        let starts = [0, 1, 2, 3].map(|part| atoms + counts[..part].iter().sum::<usize>() as u32);
        let mut order = ValueOrder { starts, numbered: Vec::new(), shown: Vec::new() };
        let mut keys = Vec::new();
        for number in 0..starts[3] + program.uses.len() as u32 {
            let (key, kind, _) = order.describe(program, number);
            keys.push((key, number));
            order.numbered.push((0, kind));
        }
        keys.sort_unstable();
        for same in keys.chunk_by(|left, right| left.0 == right.0) {
            let position = order.shown.len() as u32;
            same.iter().for_each(|&(_, number)| order.numbered[number as usize].0 = position);
            order.shown.push(same[0].1);
        }
        order
    }

    #[inline]
    fn number(&self, value: core::Value) -> usize {
        (match value {
            core::Value::Atom(_) | core::Value::Opaque => value.encode(),
            core::Value::Literal(literal) => self.starts[0] + literal.0,
            core::Value::Closure(lambda) => self.starts[1] + lambda.0,
            core::Value::Object(site) => self.starts[2] + site.0,
        }) as usize
    }

    fn describe<'a>(
        &self,
        program: &'a Program,
        number: u32,
    ) -> (Key<'a>, Option<core::Kind>, Option<Span>) {
        let procedure = Some(core::Kind::Procedure);
        let part = self.starts.iter().rposition(|&start| start <= number);
        let (kind, literal, span, name) = match part.map(|part| (part, number - self.starts[part]))
        {
            None => (core::Value::decode(number).kind(program), None, None, None),
            Some((0, id)) => (Some(program[LiteralId(id)].kind), Some(LiteralId(id)), None, None),
            Some((1, id)) => (
                procedure,
                None,
                program[LambdaId(id)].place,
                program[LambdaId(id)].name.as_deref(),
            ),
            Some((2, id)) => {
                let site = &program[SiteId(id)];
                (
                    Some(site.kind),
                    None,
                    site.place,
                    site.record_type.map(|it| program[it].name.as_str()),
                )
            }
            Some((_, id)) => (procedure, None, None, Some(program[UseId(id)].name.as_str())),
        };
        (
            Key {
                kind: kind.map_or(Kind::Unknown, Kind::of),
                literal,
                start: span.map(start_of),
                name,
            },
            kind,
            span,
        )
    }
}

/// The values that reports show. A [`Values`](crate::Values) is some positions in it.
#[derive(Debug)]
pub(crate) struct ValueTable {
    order: ValueOrder,
    program: Arc<Packed<Arc<Program>>>,
    /// By position. They are made only when somebody looks at more than their kinds.
    values: OnceLock<Box<[Value]>>,
}

impl ValueTable {
    pub(crate) fn new(order: ValueOrder, program: Arc<Packed<Arc<Program>>>) -> ValueTable {
        ValueTable { order, program, values: OnceLock::new() }
    }

    /// By position.
    pub(crate) fn values(&self) -> &[Value] {
        self.values.get_or_init(|| {
            let (program, files): (&Program, _) = (&self.program, Files::new(&self.program));
            let values = self.order.shown.iter().map(|&number| {
                let (key, _, span) = self.order.describe(program, number);
                Value {
                    literal: key.literal.map(|literal| program[literal].written.clone()),
                    name: key.name.map(str::to_owned),
                    place: span.map(|span| files.place(span)),
                    ..Value::any(key.kind)
                }
            });
            values.collect()
        })
    }

    /// The kind of the value at `position`.
    pub(crate) fn kind_at(&self, position: u32) -> Kind {
        let (_, kind) = self.order.numbered[self.order.shown[position as usize] as usize];
        kind.map_or(Kind::Unknown, Kind::of)
    }

    /// [`core::Value::kind`], without the program.
    #[inline]
    pub(crate) fn kind_of(&self, value: core::Value) -> Option<core::Kind> {
        self.order.numbered[self.order.number(value)].1
    }

    /// The position of what `value` is shown as.
    #[inline]
    pub(crate) fn position(&self, value: core::Value) -> u32 {
        self.order.numbered[self.order.number(value)].0
    }

    /// The position of the built-in procedure of a use.
    pub(crate) fn position_of_builtin(&self, used: UseId) -> u32 {
        self.order.numbered[(self.order.starts[3] + used.0) as usize].0
    }

    /// The ascending positions that show a set. Its `members` are sorted, and none is a bundle of
    /// multiple values.
    pub(crate) fn positions(&self, members: &[core::Value]) -> Vec<u32> {
        let covering =
            Covering::new(members, |literal| self.kind_of(core::Value::Literal(literal)));
        let mut positions: Vec<u32> =
            members.iter().map(|&it| self.position(covering.shown(it))).collect();
        positions.sort_unstable();
        positions.dedup();
        positions
    }
}

/// Which members of one set are shown as a wider value.
pub(crate) struct Covering<F> {
    kind_of: F,
    whole_kinds: Kinds,
    unknown: bool,
}

/// The covering of some sorted `members`.
pub(crate) fn covering<'a>(
    program: &'a Program,
    members: &[core::Value],
) -> Covering<impl Fn(LiteralId) -> Option<core::Kind> + use<'a>> {
    Covering::new(members, |literal| Some(program[literal].kind))
}

impl<F: Fn(LiteralId) -> Option<core::Kind>> Covering<F> {
    fn new(members: &[core::Value], kind_of: F) -> Self {
        let mut covering = Covering { kind_of, whole_kinds: Kinds::NONE, unknown: false };
        let mut literals = [0; core::Kind::ALL.len()];
        for &value in members {
            let (kind, weight) = match value {
                core::Value::Atom(kind) => (Some(kind), MAX_LITERALS + 1),
                core::Value::Literal(literal) => ((covering.kind_of)(literal), 1),
                core::Value::Opaque => (None, 0),
                core::Value::Closure(_) | core::Value::Object(_) => break,
            };
            let Some(kind) = kind else {
                covering.unknown = true;
                break;
            };
            literals[kind as usize] += weight;
            if literals[kind as usize] > MAX_LITERALS {
                covering.whole_kinds = covering.whole_kinds | Kinds::of(kind);
            }
        }
        covering
    }

    pub(crate) fn shown(&self, value: core::Value) -> core::Value {
        match value {
            core::Value::Atom(_) | core::Value::Literal(_) if self.unknown => core::Value::Opaque,
            core::Value::Literal(id) => (self.kind_of)(id)
                .filter(|&it| self.whole_kinds.contains(it))
                .map_or(value, core::Value::Atom),
            _ => value,
        }
    }
}
