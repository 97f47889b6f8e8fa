//! Chez's `case`, which compares by `equal?` and lets a single datum stand without parentheses.

use crate::expand::parts::Special;
use crate::expand::{Expanded, Expander};
use crate::tree::{Form, NodeId};
use oaam_reader::datum::{Datum, DatumId, DatumKind};

impl Expander<'_, '_> {
    pub(in crate::expand) fn case_of_any_data(&mut self, special: &Special) -> Expanded<NodeId> {
        let (key, clauses) = self.first_and_body(special)?;
        let (mut args, mut is_by_eqv) = (vec![key], true);
        for &clause in clauses {
            let mut parts = self.list_in(special, clause)?;
            let data = parts.first_mut().ok_or_else(|| self.malformed(special, clause))?;
            if self.word(*data) != Some("else") && self.list(*data).is_none() {
                *data = self.list_in_place_of(*data, &[*data]);
            }
            is_by_eqv &= self.list(*data).iter().flatten().all(|&it| self.has_no_parts(it));
            args.push(self.list_in_place_of(clause, &parts));
        }
        let special = Special { args, ..*special };
        if is_by_eqv { self.case(&special) } else { self.case_by_member(&special) }
    }

    fn case_by_member(&mut self, special: &Special) -> Expanded<NodeId> {
        let at = special.at.derived();
        let (key, value) = (self.temporary("key", at), self.expression(special.args[0])?);
        let mut branches = Vec::new();
        for &clause in &special.args[1..] {
            let parts = self.list_in(special, clause)?;
            let test = match self.list(parts[0]) {
                Some(_) => {
                    let args = vec![self.fetch(key, at), self.quoted(parts[0], at)?];
                    Some(self.invoke_builtin("member", args, at))
                }
                None => None,
            };
            branches.push((test, self.sequence(&parts[1..], self.at(clause).derived())?));
        }
        let void = self.void(at);
        let nest = branches.into_iter().rfold(void, |rest, (test, then)| {
            test.map_or(then, |test| self.node(Form::If(test, then, rest), at))
        });
        Ok(self.node(Form::Let(vec![(key, value)], nest), special.at))
    }

    /// Whether `equal?` and `eqv?` agree on what is the same as `datum`.
    fn has_no_parts(&self, datum: DatumId) -> bool {
        match self.data[datum].kind {
            DatumKind::List(items, _) => items.is_empty(),
            DatumKind::String(_) | DatumKind::Vector(_) | DatumKind::Bytevector(_) => false,
            _ => true,
        }
    }

    /// The list of `items`, in the place of `like`.
    pub(in crate::expand) fn list_in_place_of(
        &mut self,
        like: DatumId,
        items: &[DatumId],
    ) -> DatumId {
        let kind = DatumKind::List(self.add_items(items), None);
        self.add_datum(Datum { kind, ..self.data[like] })
    }
}
