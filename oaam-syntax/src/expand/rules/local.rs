//! `let-syntax` and `letrec-syntax`.
//!
//! Their body is a scope of its own, as R7RS says. At the top level, one that ends in a definition
//! would be an error by that rule, so its definitions become top-level ones. In R6RS the same
//! holds in any body.

use crate::error::Cause;
use crate::expand::parts::Special;
use crate::expand::scope::Meaning;
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::tree::NodeId;
use oaam_reader::datum::{Datum, DatumId, DatumKind, Identifier};
use rustc_hash::FxHashMap;

type Renames = FxHashMap<Identifier, Identifier>;

impl Expander<'_, '_> {
    pub(in crate::expand) fn let_syntax(&mut self, special: &Special) -> Expanded<NodeId> {
        let outer = self.open_with_macros(special)?;
        let body = self.sequence(&special.args[1..], special.at)?;
        self.scopes.close(outer);
        Ok(body)
    }

    fn open_with_macros(&mut self, special: &Special) -> Expanded<u32> {
        let (bindings, _) = self.first_and_body(special)?;
        let outer = self.scopes.here.depth;
        if special.syntax == Syntax::LetrecSyntax {
            self.scopes.open();
        }
        let mut macros = Vec::new();
        for (name, spec) in self.pairs_in(special, bindings)? {
            let (identifier, meaning) = (self.name(name)?, self.transformer(spec)?);
            self.note_meaning(name, meaning);
            macros.push((identifier, meaning));
        }
        if special.syntax == Syntax::LetSyntax {
            self.scopes.open();
        }
        for (name, meaning) in macros {
            self.scopes.bind(name, meaning);
        }
        Ok(outer)
    }

    /// The forms of `special` as forms of the body around it, if it ends in a definition. Its
    /// keywords join that body too, under aliases that only these forms have.
    pub(in crate::expand) fn splice_let_syntax(
        &mut self,
        special: &Special,
    ) -> Expanded<Option<Vec<DatumId>>> {
        let depth = self.scopes.here.depth;
        let ends_in_definition = self
            .ends_in_definition(special.form)
            .unwrap_or_else(|it| it.cause() == Cause::Unsupported);
        self.scopes.close(depth);
        if !ends_in_definition {
            return Ok(None);
        }
        let bindings = self.pairs_in(special, special.args[0])?;
        let mut renames = Renames::default();
        for &(name, _) in &bindings {
            let name = self.name(name)?;
            renames.insert(name, self.fresh_alias(name, self.scopes.here));
        }
        for (name, mut spec) in bindings {
            if special.syntax == Syntax::LetrecSyntax {
                spec = self.renamed(spec, &renames)?;
            }
            let meaning = self.transformer(spec)?;
            self.declare_syntax(renames[&self.name(name)?], meaning);
        }
        special.args[1..].iter().map(|&form| self.renamed(form, &renames).map(Some)).collect()
    }

    /// Whether the last form may be a definition, as the use of an unknown macro may. Leaves scopes open.
    fn ends_in_definition(&mut self, mut form: DatumId) -> Expanded<bool> {
        loop {
            let (expanded, syntax) = match self.expand_head(form)? {
                (expanded, Some(Meaning::Syntax(syntax))) => (expanded, syntax),
                (_, head) => {
                    return Ok(matches!(head, Some(Meaning::Unknown | Meaning::UnknownMacro)));
                }
            };
            let special = self.special(expanded, syntax)?;
            match syntax {
                Syntax::LetSyntax | Syntax::LetrecSyntax => _ = self.open_with_macros(&special)?,
                Syntax::Begin => {}
                _ => return Ok(syntax.is_definition()),
            }
            let Some(&last) = special.args.last() else { return Ok(true) };
            form = last;
        }
    }

    fn renamed(&mut self, datum: DatumId, renames: &Renames) -> Expanded<DatumId> {
        self.with_identifiers(datum, &mut |_, name| *renames.get(&name).unwrap_or(&name))
    }

    /// A copy of `datum` that has what `rename` gives in the place of each identifier.
    pub(in crate::expand) fn with_identifiers(
        &mut self,
        datum: DatumId,
        rename: &mut dyn FnMut(&mut Self, Identifier) -> Identifier,
    ) -> Expanded<DatumId> {
        let original = self.data[datum].kind;
        let (items, mut tail) = match original {
            DatumKind::List(items, tail) => (items, tail),
            DatumKind::Vector(items) => (items, None),
            DatumKind::Identifier(name) => {
                let kind = DatumKind::Identifier(rename(self, name));
                return Ok(self.add_datum(Datum { kind, ..self.data[datum] }));
            }
            _ => return Ok(datum),
        };
        let mut parts = self.data[items].to_vec();
        for part in parts.iter_mut().chain(&mut tail) {
            let old = *part;
            *part = self.descend(datum, |this| this.with_identifiers(old, rename))?;
        }
        let kind = match original {
            DatumKind::Vector(_) => DatumKind::Vector(self.add_items(&parts)),
            _ => DatumKind::List(self.add_items(&parts), tail),
        };
        Ok(self.add_datum(Datum { kind, ..self.data[datum] }))
    }
}
