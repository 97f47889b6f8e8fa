//! Compiles templates.
//!
//! Each ellipsis becomes a loop that steps through some slots and puts the current elements in
//! slots of its own, which the loops and variables inside it read.

use super::Notation;
use super::pattern::{Variable, Variables};
use crate::expand::{Expanded, Expander};
use oaam_reader::datum::{DatumId, DatumKind, Identifier};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) enum Template {
    /// A position in [`Output::reads`].
    Variable(usize),
    /// With its position in [`Output::identifiers`].
    Identifier(DatumId, usize),
    Atom(DatumId),
    /// A list with its tail, or a vector, as the datum is.
    Sequence(DatumId, Vec<Element>, Option<Box<Template>>),
}

pub(super) struct Element {
    pub template: Template,
    /// The ellipses after it, outermost first, as positions in [`Output::loops`].
    pub loops: Vec<usize>,
}

pub(super) struct Loop {
    pub ellipsis: DatumId,
    /// Each slot that it steps through, and the slot for the current element.
    pub steps: Vec<(usize, usize)>,
}

/// A compiled template with its tables.
pub(super) struct Output {
    pub template: Template,
    /// The slot of each use of a pattern variable.
    pub reads: Vec<usize>,
    pub loops: Vec<Loop>,
    /// The identifiers that it introduces, each once.
    pub identifiers: Vec<Identifier>,
    pub slot_count: usize,
}

struct Compiler<'r> {
    notation: &'r Notation,
    variables: &'r Variables,
    /// Each use of a pattern variable, with the loops around it.
    uses: Vec<(&'r Variable, Vec<usize>)>,
    loops: Vec<Loop>,
    open_loops: Vec<usize>,
    identifiers: Vec<Identifier>,
    positions: FxHashMap<Identifier, usize>,
}

impl Expander<'_, '_> {
    pub(super) fn compile_template(
        &mut self,
        datum: DatumId,
        notation: &Notation,
        variables: &Variables,
    ) -> Expanded<Output> {
        let mut compiler = Compiler {
            notation,
            variables,
            uses: Vec::new(),
            loops: Vec::new(),
            open_loops: Vec::new(),
            identifiers: Vec::new(),
            positions: FxHashMap::default(),
        };
        let template = self.template(datum, false, &mut compiler)?;
        let output = compiler.assign_slots(template);
        match output.loops.iter().find(|each| each.steps.is_empty()) {
            Some(idle) => {
                Err(self
                    .fault(idle.ellipsis, "this ellipsis follows no pattern variable that repeats"))
            }
            None => Ok(output),
        }
    }

    /// In an `escaped` template, `(... template)`, an ellipsis is an ordinary identifier.
    fn template(
        &mut self,
        datum: DatumId,
        escaped: bool,
        compiler: &mut Compiler,
    ) -> Expanded<Template> {
        self.budget.scratch(size_of::<Element>() + size_of_val(&compiler.open_loops[..]));
        let (items, tail) = match self.data[datum].kind {
            DatumKind::List(items, tail) => (self.data[items].to_vec(), tail),
            DatumKind::Vector(items) => (self.data[items].to_vec(), None),
            DatumKind::Identifier(_) if !escaped && self.is_ellipsis(datum, compiler.notation) => {
                return Err(self
                    .fault(datum, "an ellipsis must follow a template")
                    .help("write `(... ...)` for an ellipsis in the result"));
            }
            DatumKind::Identifier(name) => return self.identifier_template(datum, name, compiler),
            _ => return Ok(Template::Atom(datum)),
        };
        self.descend(datum, |this| match items[..] {
            [first, inner]
                if !escaped && tail.is_none() && this.is_ellipsis(first, compiler.notation) =>
            {
                this.template(inner, true, compiler)
            }
            _ => {
                let elements = this.elements(&items, escaped, compiler)?;
                let tail = tail.map(|tail| this.template(tail, escaped, compiler)).transpose()?;
                Ok(Template::Sequence(datum, elements, tail.map(Box::new)))
            }
        })
    }

    fn elements(
        &mut self,
        items: &[DatumId],
        escaped: bool,
        compiler: &mut Compiler,
    ) -> Expanded<Vec<Element>> {
        let (mut items, mut elements) = (items.iter().copied().peekable(), Vec::new());
        while let Some(item) = items.next() {
            let outer = compiler.open_loops.len();
            while let Some(ellipsis) =
                items.next_if(|&next| !escaped && self.is_ellipsis(next, compiler.notation))
            {
                compiler.open_loops.push(compiler.loops.len());
                compiler.loops.push(Loop { ellipsis, steps: Vec::new() });
            }
            let template = self.template(item, escaped, compiler)?;
            self.check_budget(item)?;
            elements.push(Element { template, loops: compiler.open_loops.split_off(outer) });
        }
        Ok(elements)
    }

    fn identifier_template(
        &self,
        datum: DatumId,
        name: Identifier,
        compiler: &mut Compiler,
    ) -> Expanded<Template> {
        let Some(variable) = compiler.variables.get(&name) else {
            let position = *compiler.positions.entry(name).or_insert_with(|| {
                compiler.identifiers.push(name);
                compiler.identifiers.len() - 1
            });
            return Ok(Template::Identifier(datum, position));
        };
        if variable.ellipses.len() > compiler.open_loops.len() {
            let message = format!(
                "{} is followed by fewer ellipses here than in the pattern",
                self.show(datum)
            );
            return Err(self.fault(datum, message));
        }
        compiler.uses.push((variable, compiler.open_loops.clone()));
        Ok(Template::Variable(compiler.uses.len() - 1))
    }
}

impl Compiler<'_> {
    fn assign_slots(mut self, template: Template) -> Output {
        // The ellipses of the pattern that each loop follows beyond doubt.
        let exact =
            self.uses.iter().filter(|(variable, loops)| variable.ellipses.len() == loops.len());
        let follows: FxHashSet<(usize, DatumId)> = exact
            .flat_map(|(variable, loops)| {
                loops.iter().copied().zip(variable.ellipses.iter().copied())
            })
            .collect();
        let busy: FxHashSet<usize> = follows.iter().map(|&(each, _)| each).collect();

        let (mut slot_count, mut slots, mut reads) =
            (self.variables.len(), FxHashMap::default(), Vec::new());
        for (variable, loops) in &self.uses {
            // A variable under more ellipses than in the pattern takes the innermost ones, but in
            // `((a b) ...) ...` for the pattern `(a b ...) ...`, `a` stays with its own.
            let depth = variable.ellipses.len();
            let (outer, inner) = (&loops[..depth], &loops[loops.len() - depth..]);
            let fits = |loops: &[usize]| {
                loops
                    .iter()
                    .zip(&variable.ellipses)
                    .all(|(&each, &ellipsis)| follows.contains(&(each, ellipsis)))
            };
            let stays = fits(outer) && !fits(inner) && loops.iter().all(|each| busy.contains(each));
            let mut slot = variable.slot;
            for &each in if stays { outer } else { inner } {
                slot = *slots.entry((each, slot)).or_insert_with(|| {
                    self.loops[each].steps.push((slot, slot_count));
                    slot_count += 1;
                    slot_count - 1
                });
            }
            reads.push(slot);
        }
        Output { template, reads, loops: self.loops, identifiers: self.identifiers, slot_count }
    }
}
