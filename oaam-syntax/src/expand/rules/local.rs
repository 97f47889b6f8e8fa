//! `let-syntax` and `letrec-syntax`.
//!
//! Their body is a scope of its own, as R7RS says. At the top level, one that ends in a definition
//! would be an error by that rule, so its definitions become top-level ones, as in R6RS.

use crate::expand::parts::Special;
use crate::expand::scope::Meaning;
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::tree::NodeId;
use oaam_reader::datum::{Datum, DatumId, DatumKind, Identifier, Items};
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

    /// The forms of `special` as top-level forms, if it ends in a definition. Its keywords become
    /// top-level ones too, under aliases that only these forms have.
    pub(in crate::expand) fn splice_let_syntax(
        &mut self,
        special: &Special,
    ) -> Expanded<Option<Vec<DatumId>>> {
        let ends_in_definition = self.ends_in_definition(special.form).unwrap_or(false);
        self.scopes.close(0);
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

    /// Leaves scopes open.
    fn ends_in_definition(&mut self, mut form: DatumId) -> Expanded<bool> {
        loop {
            let (expanded, Some(Meaning::Syntax(syntax))) = self.expand_head(form)? else {
                return Ok(false);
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
        let all = |this: &mut Self, items: Items| -> Expanded<Items> {
            let items: Vec<DatumId> = this.data[items].to_vec();
            let items: Vec<_> = items
                .into_iter()
                .map(|item| this.renamed(item, renames))
                .collect::<Expanded<_>>()?;
            Ok(this.add_items(&items))
        };
        let kind = self.descend(datum, |this| {
            Ok(match this.data[datum].kind {
                DatumKind::Identifier(name) => {
                    DatumKind::Identifier(*renames.get(&name).unwrap_or(&name))
                }
                DatumKind::List(items, tail) => DatumKind::List(
                    all(this, items)?,
                    tail.map(|tail| this.renamed(tail, renames)).transpose()?,
                ),
                DatumKind::Vector(items) => DatumKind::Vector(all(this, items)?),
                atom => atom,
            })
        })?;
        Ok(self.add_datum(Datum { kind, ..self.data[datum] }))
    }
}
