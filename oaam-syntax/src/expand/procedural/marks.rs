//! Hygiene for transformers, which make identifiers one at a time.
//!
//! All the aliases of one macro call have its mark. A transformer that names `tmp` twice gets the
//! same alias twice, and `datum->syntax` finds the alias that a symbol would have become, had it
//! been written beside some identifier.

use crate::expand::Expander;
use crate::expand::scope::{Environment, Mark, Meaning, Namespace, Top, Version};
use oaam_reader::datum::{Datum, DatumId, DatumKind, Identifier, Symbol};

impl Expander<'_, '_> {
    /// The alias with `mark` of `name`, as it is written in `home`.
    pub(in crate::expand) fn marked_alias(
        &mut self,
        mark: Mark,
        name: Identifier,
        home: Environment,
    ) -> Identifier {
        // Helpers in two libraries may mean two things by one name.
        let means_the_same = |&alias: &Identifier| {
            let (_, environment, _) = self.scopes.renaming(alias).expect("it is an alias");
            environment == home
                || self.look_up(name, environment).meaning == self.look_up(name, home).meaning
        };
        let made = self.procedural.aliases.get(&(mark, name)).into_iter().flatten().copied();
        let known = made.chain(self.scopes.first_aliases(mark, name)).find(means_the_same);
        known.unwrap_or_else(|| {
            let (first, alias) = (self.scopes.alias_count(), self.fresh_alias(name, home));
            self.scopes.mark_from(first, mark);
            self.procedural.aliases.entry((mark, name)).or_default().push(alias);
            alias
        })
    }

    /// `symbol`, as if it had been written beside `context`, or beside its first identifier.
    pub(in crate::expand) fn beside(&mut self, mut context: DatumId, symbol: Symbol) -> Identifier {
        while let Some(head) = self.head(context) {
            context = head;
        }
        let (mut name, mut renamings) = (self.identifier(context), Vec::new());
        while let Some((original, home, mark)) = name.and_then(|name| self.scopes.renaming(name)) {
            renamings.extend(mark.map(|mark| (mark, home)));
            name = Some(original);
        }
        self.budget.steps(renamings.len());
        let rename = |name, (mark, home)| self.marked_alias(mark, name, home);
        renamings.into_iter().rfold(symbol.into(), rename)
    }

    /// An identifier that means what the core calls `name`, in the place of `like`.
    pub(in crate::expand) fn core_identifier(&mut self, name: &str, like: Datum) -> DatumId {
        let core = || self.scopes.add_top(Top::of(Namespace::Builtin(None)));
        let top = *self.procedural.core.get_or_insert_with(core);
        let name = self.data.intern(name).into();
        let kind = DatumKind::Identifier(self.fresh_alias(name, Environment { top, depth: 0 }));
        self.add_datum(Datum { kind, ..like })
    }

    /// Gives a top-level definition of a renamed symbol its plain name too, if that is free. The
    /// systems that have renaming transformers do not keep such a name private.
    pub(in crate::expand) fn publish(&mut self, name: Identifier, meaning: Meaning) {
        if name.alias.is_some()
            && self.procedural.public.contains(&name)
            && matches!(self.meaning(name.symbol.into()), Meaning::Unbound | Meaning::Unknown)
        {
            let version = Version { since: self.scopes.now, meaning, own: true };
            self.scopes.this_top().names.insert(name.symbol.into(), [version].into());
        }
    }
}
