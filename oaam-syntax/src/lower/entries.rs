//! The calls that follow the top level when a program is analyzed from its entries.

use super::builder::At;
use super::{Instance, Lowering, Refusal};
use crate::tree::{BinderId, Module};
use oaam_core::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many sites the entries share for the shapes of their arguments.
const SITES: [(usize, Kind); 4] =
    [(32, Kind::Pair), (4, Kind::Vector), (4, Kind::Box), (4, Kind::HashTable)];
/// How many valid names a refusal lists.
const MOST_LISTED: usize = 40;

pub(super) struct Entry {
    name: String,
    binder: BinderId,
}

/// The entries called `names`; without any, the exports of a lone library.
pub(super) fn resolve(module: &Module, names: &[String]) -> Result<Vec<Entry>, Refusal> {
    let known = || module.globals.iter().chain(&module.exports);
    let binders: FxHashMap<&str, BinderId> = known().map(|(name, id)| (&name[..], *id)).collect();
    let exported = module.exports.iter().map(|(name, _)| name).filter(|_| names.is_empty());
    let mut seen = FxHashSet::default();
    let entry = |name: &String| match binders.get(&name[..]) {
        Some(&binder) => Ok(Entry { name: name.clone(), binder }),
        None => Err(unknown_entry(name, binders.keys().copied().collect())),
    };
    names.iter().chain(exported).filter(|name| seen.insert(*name)).map(entry).collect()
}

fn unknown_entry(name: &str, mut valid: Vec<&str>) -> Refusal {
    valid.sort_unstable();
    let mut listed: Vec<String> =
        valid.iter().take(MOST_LISTED).map(|name| oaam_reader::write::symbol(name)).collect();
    if valid.len() > MOST_LISTED {
        listed.push(format!("and {} more", valid.len() - MOST_LISTED));
    }
    let advice = match listed[..] {
        [] => "the program defines nothing at its top level".into(),
        _ => format!("the program defines: {}", listed.join(", ")),
    };
    let name = oaam_reader::write::symbol(name);
    Refusal { place: None, message: format!("`{name}` cannot be an entry; {advice}") }
}

/// The kinds that some primitive of `program` insists on as its first argument.
fn opened_kinds(program: &Program) -> Kinds {
    let expected = program.nodes.iter().filter_map(|node| match node.expr {
        Expr::Prim { op, .. } => Some(op.primitive()?.get().expects(0).kinds()),
        _ => None,
    });
    expected.filter(|&kinds| kinds != Kinds::ANY).fold(Kinds::NONE, |all, kinds| all | kinds)
}

impl Lowering {
    /// Calls the entries any number of times, in any order, and returns what one of them does.
    /// A concrete run has no arguments for them, and ends instead.
    pub(super) fn call_entries(&mut self, instance: &mut Instance, entries: &[Entry]) -> Label {
        let at = At::NOWHERE;
        // A program that cannot look inside a box or a hash table needs no sites for them.
        let opened = opened_kinds(&self.out.program) | Kinds::PAIR | Kinds::VECTOR;
        let counts: Vec<_> = SITES.into_iter().filter(|it| opened.contains(it.1)).collect();
        let objects = self.out.sites(&counts, None);
        let [is_open, again, result] =
            ["open?", "again", "result"].map(|it| self.out.temporary(it));
        let call = |entry: &Entry| {
            let args = self.out.input(InputRole::Entry(entry.name.clone()), &objects, at);
            self.call_entry(instance, entry.binder, args, is_open)
        };
        let calls: Vec<Label> = entries.iter().map(call).collect();
        let one_call = self.out.any_of(&calls, at);

        let [repeat, start] = [(); 2].map(|()| {
            let operator = self.out.reference(again, at);
            self.out.call(operator, Vec::new(), at)
        });
        let finish = self.out.reference(result, at);
        let next = self.out.any_of(&[repeat, finish], at);
        let next = self.after_host(next);
        let body = self.out.bind(vec![(result, one_call)], next, at);
        let clauses = vec![Clause { params: Vec::new(), rest: None, body }];
        let value =
            self.out.lambda(Lambda { name: None, place: None, origin: at.origin, clauses }, at);
        let body = vec![self.out.node(Expr::Init { var: again, value }, at), start];
        let repeatedly = self.out.node(Expr::Scope { vars: vec![again], body }, at);

        let no_calls = self.out.input(InputRole::NoCalls, &[], at);
        let analysis = self.out.bind(vec![(is_open, no_calls)], repeatedly, at);
        let stop = self.out.primitive("emergency-exit", Vec::new(), at);
        self.out.any_of(&[analysis, stop], at)
    }

    /// Applies an entry to the list that `input` gives. If `is_open`, unknown code is the caller:
    /// it gets the result, or the entry itself if that is no procedure, and makes no mistakes.
    fn call_entry(
        &mut self,
        instance: &mut Instance,
        binder: BinderId,
        input: Label,
        is_open: VarId,
    ) -> Label {
        let at = At::NOWHERE;
        let (entry, args) = (self.variable(instance, binder), self.out.temporary("arguments"));
        let apply = |this: &mut Self, at| {
            let (operator, args) = (this.out.reference(entry, at), this.out.reference(args, at));
            this.spread_call(operator, vec![args], at)
        };
        let place = Some(instance.binder(binder).place);
        let as_asked = apply(self, At { place, origin: Origin::Derived, builtin: None });

        let tested = self.out.reference(entry, at);
        let is_procedure = self.out.primitive("procedure?", vec![tested], at);
        let (applied, itself) = (apply(self, at), self.out.reference(entry, at));
        let value = self.out.branch(is_procedure, applied, itself, at);
        let given = self.out.temporary("given");
        let [escaping, returned] = [(); 2].map(|()| self.out.reference(given, at));
        let escape = self.out.primitive("%escape", vec![escaping], at);
        let hand_over = self.out.sequence(vec![escape, returned], at);
        let by_unknown_code = self.out.bind(vec![(given, value)], hand_over, at);

        let test = self.out.reference(is_open, at);
        let body = self.out.branch(test, by_unknown_code, as_asked, at);
        self.out.bind(vec![(args, input)], body, at)
    }
}
