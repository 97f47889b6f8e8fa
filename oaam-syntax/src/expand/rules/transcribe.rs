//! Fills in a template.

use super::pattern::Matched;
use super::template::{Element, Output, Template};
use crate::expand::builtin::BUILTIN_FILE;
use crate::expand::scope::Environment;
use crate::expand::{Expanded, Expander};
use oaam_core::Origin;
use oaam_reader::datum::{Datum, DatumId, DatumKind, Identifier};

struct Transcription<'m> {
    output: &'m Output,
    slots: Vec<Matched>,
    aliases: Vec<Identifier>,
    call: DatumId,
    made_by: Option<DatumId>,
}

impl Matched {
    fn len(&self) -> usize {
        match self {
            Matched::Run(items) => items.len(),
            Matched::Many(all) => all.len(),
            Matched::Nothing | Matched::One(_) => 0,
        }
    }
}

impl Expander<'_, '_> {
    /// The result of `call`, whose parts are in `slots`, of a macro defined in `home`.
    pub(super) fn transcribe(
        &mut self,
        output: &Output,
        slots: Vec<Matched>,
        home: Environment,
        call: DatumId,
    ) -> Expanded<DatumId> {
        let (first, mark) = (self.scopes.alias_count(), self.scopes.next_mark());
        let aliases = output.identifiers.iter().map(|&name| self.fresh_alias(name, home)).collect();
        self.scopes.mark_from(first, mark);
        self.transcribe_with(output, slots, aliases, call)
    }

    /// The same, given the alias of each identifier that the template introduces.
    pub(super) fn transcribe_with(
        &mut self,
        output: &Output,
        slots: Vec<Matched>,
        aliases: Vec<Identifier>,
        call: DatumId,
    ) -> Expanded<DatumId> {
        let made_by = self.data[call].made_by.or(Some(call));
        self.fill(&output.template, &mut Transcription { output, slots, aliases, call, made_by })
    }

    pub(in crate::expand) fn fresh_alias(
        &mut self,
        name: Identifier,
        home: Environment,
    ) -> Identifier {
        let (alias, generation) = self.scopes.rename(name, home);
        self.budget.scratch(4 * size_of::<Identifier>());
        self.budget.steps(generation as usize);
        alias
    }

    fn fill(&mut self, template: &Template, state: &mut Transcription) -> Expanded<DatumId> {
        let (source, kind) = match *template {
            Template::Variable(read) => match state.slots[state.output.reads[read]] {
                Matched::One(datum) => return Ok(datum),
                _ => unreachable!("a variable has a loop for each ellipsis of its pattern"),
            },
            Template::Identifier(source, position) => {
                (source, DatumKind::Identifier(state.aliases[position]))
            }
            Template::Atom(source) => (source, self.data[source].kind),
            Template::Sequence(source, ref elements, ref tail) => {
                let mut items = Vec::new();
                for element in elements {
                    self.descend(state.call, |this| {
                        this.repeat(element, &element.loops, state, &mut items)
                    })?;
                }
                let mut tail = tail
                    .as_ref()
                    .map(|tail| self.descend(state.call, |this| this.fill(tail, state)))
                    .transpose()?;
                match tail.map(|tail| (tail, self.data[tail].kind)) {
                    Some((_, DatumKind::List(more, end))) => {
                        items.extend_from_slice(&self.data[more]);
                        tail = end;
                    }
                    Some((only, _)) if items.is_empty() => return Ok(only),
                    _ => {}
                }
                let (items, is_vector) = (
                    self.add_items(&items),
                    matches!(self.data[source].kind, DatumKind::Vector(_)),
                );
                (
                    source,
                    if is_vector { DatumKind::Vector(items) } else { DatumKind::List(items, tail) },
                )
            }
        };
        let (place, origin) = match self.data[source] {
            Datum { place, .. } if place.file == BUILTIN_FILE => {
                (self.data[state.call].place, Origin::Derived)
            }
            Datum { place, origin: Origin::Derived, .. } => (place, Origin::Derived),
            Datum { place, .. } => (place, Origin::Macro),
        };
        Ok(self.add_datum(Datum { kind, place, origin, made_by: state.made_by }))
    }

    /// Appends to `items` what `element` gives under `loops`.
    fn repeat(
        &mut self,
        element: &Element,
        loops: &[usize],
        state: &mut Transcription,
        items: &mut Vec<DatumId>,
    ) -> Expanded<()> {
        let Some((&first, inner)) = loops.split_first() else {
            items.push(self.fill(&element.template, state)?);
            return Ok(());
        };
        let steps = &state.output.loops[first].steps;
        let leader = &state.slots[steps[0].0];
        if let (Template::Variable(_), [], &Matched::Run(run)) = (&element.template, inner, leader)
        {
            // Counted now as well, or `x ... x ... x ...` could outgrow memory before it is done.
            self.budget.scratch(if items.len() > run.len() {
                size_of_val(&self.data[run])
            } else {
                0
            });
            items.extend_from_slice(&self.data[run]);
            return Ok(());
        }
        let count = leader.len();
        if steps.iter().any(|&(from, _)| state.slots[from].len() != count) {
            let message = "this macro repeats together parts of the call that differ in length";
            return Err(self.fault(state.call, message));
        }
        for index in 0..count {
            self.budget.steps(steps.len());
            for &(from, to) in steps {
                state.slots[to] = match &state.slots[from] {
                    Matched::Run(run) => Matched::One(self.data[*run][index]),
                    Matched::Many(all) => all[index].clone(),
                    other => other.clone(),
                };
            }
            self.descend(state.call, |this| this.repeat(element, inner, state, items))?;
        }
        Ok(())
    }
}
