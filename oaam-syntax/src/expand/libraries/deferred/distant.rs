//! Takes the distant code of a library's dependencies as unknown code.
//!
//! Without a bound, checking every library of a project would analyze the ones at the bottom over
//! and over. So the imported top-level forms are kept, nearest first, only within a budget. A
//! procedure among the rest keeps its parameters and hands them to unknown code, and any other form
//! is a call of that. It may read and assign every top-level variable that the real code could.
//! Such a library has unknown callers in any case; a program is never cut. Those callers may use the
//! dependencies too, and so may change their data.

use crate::expand::Expander;
use crate::expand::build::At;
use crate::tree::{BinderId, Form, NodeId, Statement};
use oaam_core::{Constant, FileId, Origin};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// How many nodes of imported code are kept.
const BUDGET: usize = 1000;

/// What an expression does with the top level.
#[derive(Default)]
struct Mentions {
    nodes: usize,
    reads: Vec<BinderId>,
    writes: Vec<BinderId>,
    /// Whether it can do more than that, through `eval` or `load`.
    evaluates: bool,
    /// Likewise, through a host.
    calls_host: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Kept,
    /// Unknown code takes its place.
    Cut,
    /// Kept code does not name it. The unknown code has its effects, if it has any.
    Dropped,
}

/// A form of the top level.
struct Item {
    statement: Statement,
    is_procedure: bool,
    mentions: Mentions,
    fate: Fate,
}

/// The top level, with the position of each imported definition whose variable has no other value.
struct Items {
    all: Vec<Item>,
    constants: FxHashMap<BinderId, usize>,
    /// The variables that hold record types.
    descriptors: FxHashSet<BinderId>,
}

/// What the unknown code that stands for some forms may do.
#[derive(Default)]
struct Effects {
    /// Each variable that it reads, and with `true` each that it assigns.
    accesses: BTreeSet<(u32, bool)>,
    evaluates: bool,
}

impl Expander<'_, '_> {
    /// Cuts the distant ones out of the forms whose values are `imported`. The procedures that
    /// have been left out already may assign the variables that are `assigned`.
    pub(super) fn cut_distant_code(&mut self, imported: &FxHashSet<NodeId>, assigned: &[BinderId]) {
        let Some(mut items) = self.items(imported) else { return };
        items.keep_nearest(self.module.exports.iter().map(|export| export.1), |value| {
            matches!(self.module.nodes[value.0 as usize].form, Form::RecordProcedure(_))
        });
        let mut by_file = BTreeMap::<FileId, Vec<usize>>::new();
        for (position, item) in items.all.iter().enumerate() {
            if item.fate == Fate::Cut || (item.fate == Fate::Dropped && !item.is_procedure) {
                let file = self.module.nodes[item.statement.value().0 as usize].place.file;
                by_file.entry(file).or_default().push(position);
            }
        }
        let effects = by_file.values().map(|positions| items.effects(positions));
        let Some(effects) = effects.collect::<Option<Vec<_>>>() else { return };
        let mut body = Vec::new();
        for (positions, effects) in by_file.values().zip(effects) {
            let state =
                self.define_state(items.all[positions[0]].statement.value(), effects, &mut body);
            let mut has_run = false;
            for &position in positions {
                let item = &mut items.all[position];
                if item.is_procedure {
                    self.stand_in_for(item.statement.value(), state);
                } else if item.fate == Fate::Cut || !has_run {
                    let at = self.derived_at(item.statement.value());
                    let state = self.fetch(state, at);
                    let call = self.call_distant(vec![state], at);
                    item.statement = match item.statement {
                        Statement::Define(binder, _) if item.fate == Fate::Cut => {
                            Statement::Define(binder, call)
                        }
                        _ => Statement::Evaluate(call),
                    };
                    (item.fate, has_run) = (Fate::Cut, true);
                }
            }
        }
        body.extend(items.all.iter().filter(|it| it.fate != Fate::Dropped).map(|it| it.statement));
        self.share_state(&items, imported, assigned, &mut body);
        self.module.body = body;
    }

    /// Hands to unknown code the imported data that are kept, and the variables that may be assigned.
    fn share_state(
        &mut self,
        items: &Items,
        imported: &FxHashSet<NodeId>,
        assigned: &[BinderId],
        body: &mut Vec<Statement>,
    ) {
        let theirs = || items.all.iter().filter(|it| imported.contains(&it.statement.value()));
        let written = theirs().filter(|it| it.is_procedure).flat_map(|it| &it.mentions.writes);
        let assigned: FxHashSet<BinderId> = written.chain(assigned).copied().collect();
        let (mut effects, mut first) = (Effects::default(), None);
        for item in theirs().filter(|it| it.fate == Fate::Kept) {
            let Statement::Define(binder, value) = item.statement else { continue };
            if items.descriptors.contains(&binder) {
                continue;
            }
            let is_made =
                matches!(self.module.nodes[value.0 as usize].form, Form::Call(..) | Form::Let(..));
            effects.accesses.extend(is_made.then_some((binder.0, false)));
            if assigned.contains(&binder) {
                effects.accesses.extend([(binder.0, false), (binder.0, true)]);
            }
            first = first.or(Some(value));
        }
        if let Some(first) = first.filter(|_| !effects.accesses.is_empty()) {
            let (at, state) = (self.derived_at(first), self.define_state(first, effects, body));
            let state = self.fetch(state, at);
            body.push(Statement::Evaluate(self.invoke_builtin("%escape", vec![state], at)));
        }
    }

    /// The top level, with the imported forms dropped where they could be.
    fn items(&self, imported: &FxHashSet<NodeId>) -> Option<Items> {
        let mut definitions: FxHashMap<BinderId, usize> = FxHashMap::default();
        for statement in &self.module.body {
            if let Statement::Define(binder, _) = statement {
                *definitions.entry(*binder).or_default() += 1;
            }
        }
        for node in &self.module.nodes {
            match node.form {
                // A built-in name is assigned, and its uses are not yet marked as a variable's.
                Form::Set(BinderId(u32::MAX), _) => return None,
                Form::Set(binder, _) => {
                    _ = definitions.entry(binder).and_modify(|count| *count += 1)
                }
                _ => {}
            }
        }
        // Lowering takes it for granted that the descriptor of a record type is its own object.
        let mut descriptors = FxHashSet::default();
        for node in &self.module.nodes {
            if let Form::RecordProcedure(procedure) = &node.form {
                descriptors.insert(procedure.token);
            }
        }
        let static_types = self.module.binders.iter().filter_map(|it| it.static_type.as_ref());
        descriptors.extend(static_types.filter_map(|it| it.protocol));
        let mut items = Items { all: Vec::new(), constants: FxHashMap::default(), descriptors };
        for &statement in &self.module.body {
            let value = statement.value();
            let may_go = imported.contains(&value)
                && match statement {
                    Statement::Define(binder, _)
                        if definitions[&binder] == 1 && !items.descriptors.contains(&binder) =>
                    {
                        items.constants.insert(binder, items.all.len());
                        true
                    }
                    Statement::Define(..) => false,
                    Statement::Evaluate(_) => true,
                };
            let form = &self.module.nodes[value.0 as usize].form;
            items.all.push(Item {
                statement,
                is_procedure: matches!(form, Form::Lambda(..) | Form::RecordProcedure(_)),
                mentions: self.top_level_mentions(value, &definitions),
                fate: if may_go { Fate::Dropped } else { Fate::Kept },
            });
        }
        Some(items)
    }

    fn derived_at(&self, node: NodeId) -> At {
        At { place: self.module.nodes[node.0 as usize].place, origin: Origin::Derived }
    }

    /// Adds to `body` a variable through which unknown code can have `effects`.
    fn define_state(
        &mut self,
        at: NodeId,
        effects: Effects,
        body: &mut Vec<Statement>,
    ) -> BinderId {
        let (at, mut thunks) = (self.derived_at(at), Vec::new());
        for (binder, writes) in effects.accesses {
            let form = match writes {
                true => {
                    Form::Set(BinderId(binder), self.invoke_builtin("%unknown", Vec::new(), at))
                }
                false => Form::Variable(BinderId(binder)),
            };
            let access = self.node(form, at);
            thunks.push(self.thunk(access, at));
        }
        if effects.evaluates {
            let code = self.invoke_builtin("%unknown", Vec::new(), at);
            let evaluation = self.invoke_builtin("eval", vec![code], at);
            thunks.push(self.thunk(evaluation, at));
        }
        let (state, hand_over) = (self.temporary("state", at), self.call_distant(thunks, at));
        body.push(Statement::Define(state, self.thunk(hand_over, at)));
        state
    }

    /// Gives `lambda` bodies of unknown code, which gets the `state`.
    fn stand_in_for(&mut self, lambda: NodeId, state: BinderId) {
        let at = self.derived_at(lambda);
        let mut form = self.module.nodes[lambda.0 as usize].form.clone();
        let Form::Lambda(_, clauses) = &mut form else { return };
        for clause in clauses {
            let given = clause.params.iter().chain(&clause.rest).chain([&state]);
            let args = given.map(|&binder| self.fetch(binder, at)).collect();
            clause.body = self.call_distant(args, at);
        }
        self.module.nodes[lambda.0 as usize].form = form;
    }

    fn call_distant(&mut self, args: Vec<NodeId>, at: At) -> NodeId {
        let name = self.constant(Constant::Symbol("imported".into()), at);
        let operator = self.invoke_builtin("%unbound", vec![name], at);
        self.invoke(operator, args, at)
    }

    fn top_level_mentions(&self, root: NodeId, top_level: &FxHashMap<BinderId, usize>) -> Mentions {
        let (mut found, mut pending) = (Mentions::default(), vec![root]);
        while let Some(node) = pending.pop() {
            let form = &self.module.nodes[node.0 as usize].form;
            found.nodes += 1;
            match *form {
                Form::Variable(binder) if top_level.contains_key(&binder) => {
                    found.reads.push(binder)
                }
                Form::Set(binder, _) if top_level.contains_key(&binder) => {
                    found.writes.push(binder)
                }
                Form::Builtin(builtin) => found.evaluates |= builtin.is_any(&["eval", "load"]),
                Form::Declared(_) => found.calls_host = true,
                _ => {}
            }
            form.for_each_part(|part| pending.push(part));
        }
        found
    }
}

impl Items {
    /// Spends the budget on what the kept forms and the `exports` name, breadth first, and then on
    /// the other forms that have effects. A value that `is_free` is kept wherever it is named.
    fn keep_nearest(
        &mut self,
        exports: impl Iterator<Item = BinderId>,
        is_free: impl Fn(NodeId) -> bool,
    ) {
        // The user's own code comes last in the module, and first in the budget.
        let kept = self.all.iter().rev().filter(|item| item.fate == Fate::Kept);
        let mut named: VecDeque<BinderId> =
            kept.flat_map(|item| item.mentions.reads.iter().copied()).chain(exports).collect();
        let (mut budget, mut others) = (BUDGET, (0..self.all.len()).rev());
        loop {
            let next = std::iter::from_fn(|| named.pop_front())
                .find_map(|binder| self.constants.get(&binder).copied());
            let Some(position) = next.or_else(|| others.next()) else { return };
            let (item, is_named) = (&mut self.all[position], next.is_some());
            if item.fate != Fate::Dropped || (item.is_procedure && !is_named) {
                continue;
            }
            let cost = if is_free(item.statement.value()) { 0 } else { item.mentions.nodes };
            if let Some(rest) = budget.checked_sub(cost) {
                (budget, item.fate) = (rest, Fate::Kept);
                named.extend(&item.mentions.reads);
            } else if is_named {
                item.fate = Fate::Cut;
            }
        }
    }

    /// What the forms at `positions` may do, with the code that they name in turn.
    fn effects(&self, positions: &[usize]) -> Option<Effects> {
        let (mut pending, mut effects) = (positions.to_vec(), Effects::default());
        let mut seen: FxHashSet<usize> = positions.iter().copied().collect();
        while let Some(position) = pending.pop() {
            let mentions = &self.all[position].mentions;
            if mentions.calls_host {
                return None;
            }
            effects.evaluates |= mentions.evaluates;
            effects.accesses.extend(mentions.writes.iter().map(|binder| (binder.0, true)));
            for binder in &mentions.reads {
                // Kept data may be changed, so the unknown code has to get the very object.
                let is_code =
                    |&&at: &&usize| self.all[at].is_procedure || self.all[at].fate != Fate::Kept;
                match self.constants.get(binder).filter(is_code) {
                    Some(&code) => pending.extend(seen.insert(code).then_some(code)),
                    None => _ = effects.accesses.insert((binder.0, false)),
                }
            }
        }
        Some(effects)
    }
}
