//! Drafts what happens outside the program's text: failures raise, and unknown code does all that
//! it can with what it has been given.

use super::emitter::Emitter;
use super::{Mask, Term};
use oaam_core::transfer::Domain;
use oaam_core::transfer::call::Arguments;
use oaam_core::{Failure, Field, Filter, Kinds, SiteId, Value};
use rustc_hash::FxHashSet;

impl Emitter<'_> {
    /// What a failure runs may be the only code that meets unknown code, so it is drafted first.
    pub(super) fn queue_raise(&mut self) {
        if let Some(failure) = &self.program.failure
            && let Term::Known(raise) = &self.draft.variables[failure.raise.index()].1
            && let [Value::Closure(raise)] = raise[..]
        {
            self.procedure(raise);
        }
    }

    /// Comes last, when it is known whether unknown code takes part.
    pub(super) fn draft_outside(&mut self) {
        let program = self.program;
        (self.label, self.site, self.sole_maker) = (program.root, None, false);
        self.draft.open |= program.entries().next().is_some();
        if let Some(failure) = &program.failure {
            self.draft_failures(failure);
        }
        if self.draft.open {
            self.draft_escapes();
        }
    }

    fn draft_failures(&mut self, failure: &Failure) {
        let raise = self.draft.variables[failure.raise.index()].1.clone();
        let mut causes = vec![(Kinds::TRUE, Term::one(Value::Object(failure.condition)))];
        if self.draft.open {
            causes.push((Kinds::OBJECTS, self.unknown()));
        }
        for (mark, raised) in causes {
            self.region(|emitter| {
                emitter.require(&Term::all(emitter.draft.failed), &Filter::of(mark));
                emitter.call(&raise, &Arguments { fixed: vec![raised], more: None }, false);
            });
        }
    }

    fn draft_escapes(&mut self) {
        let program = self.program;
        let own_values = self.draft.masks.intern(Mask { base: 0, filter: Filter::ANY });
        let escaped = Term::all(self.place(&Term::Part(self.draft.escaped, own_values)));
        let unknown = self.unknown();
        let sites = (0..program.sites.len()).map(SiteId::new);
        let mut sorts = FxHashSet::default();
        let sites = sites.filter(|&it| sorts.insert((program[it].kind, program[it].record_type)));
        let mut fields: Vec<Field> = sites.flat_map(|site| Field::exposed(program, site)).collect();
        fields.sort_unstable();
        for field in fields {
            self.store(&escaped, field, &unknown);
            let held = self.load(&escaped, field);
            self.escape(&held);
        }
        for more in [None, Some(unknown)] {
            let returned = self.call(&escaped, &Arguments { fixed: Vec::new(), more }, false);
            self.escape(&returned);
        }
    }
}
