//! Takes the form apart, and makes up the names that it leaves out.

use crate::expand::parts::Special;
use crate::expand::{Expanded, Expander};
use oaam_reader::datum::{Datum, DatumId, DatumKind};
use rustc_hash::FxHashSet;

/// What one form says. The names are all identifiers.
pub(super) struct Clauses {
    pub name: DatumId,
    pub constructor: DatumId,
    pub predicate: DatumId,
    pub fields: Vec<FieldClause>,
    pub parent: Parent,
    pub protocol: Option<DatumId>,
    pub is_sealed: bool,
    pub is_opaque: bool,
    /// The name under which every evaluation of the form gives the same type.
    pub uid: Option<String>,
}

pub(super) struct FieldClause {
    pub name: String,
    pub accessor: DatumId,
    pub modifier: Option<DatumId>,
}

#[derive(Clone, Copy)]
pub(super) enum Parent {
    None,
    Named(DatumId),
    /// Expressions for its type descriptor and its constructor descriptor.
    Computed(DatumId, DatumId),
}

impl Expander<'_, '_> {
    pub(super) fn record_clauses(&mut self, special: &Special) -> Expanded<Clauses> {
        let [names, ref rest @ ..] = special.args[..] else {
            return Err(self.malformed(special, special.form));
        };
        let (name, constructor, predicate) = match self.list(names).as_deref() {
            Some(&[name, constructor, predicate]) => (name, constructor, predicate),
            Some(_) => return Err(self.malformed(special, names)),
            None => {
                let text = self.spelling(names)?;
                let constructor = self.made_up(names, names, &format!("make-{text}"))?;
                (names, constructor, self.made_up(names, names, &format!("{text}?"))?)
            }
        };
        [name, constructor, predicate].iter().try_for_each(|&it| self.name(it).map(drop))?;
        let mut found = Clauses {
            name,
            constructor,
            predicate,
            fields: Vec::new(),
            parent: Parent::None,
            protocol: None,
            is_sealed: false,
            is_opaque: false,
            uid: None,
        };
        let mut seen = FxHashSet::default();
        for &clause in rest {
            let keyword = self.head_word(clause).unwrap_or_default().to_owned();
            self.record_clause(special, &keyword, clause, &mut found)?;
            if !seen.insert(keyword.trim_end_matches("-rtd").to_owned()) {
                return Err(self.fault(clause, format!("a record type has one `{keyword}` clause")));
            }
        }
        Ok(found)
    }

    fn record_clause(
        &mut self,
        special: &Special,
        keyword: &str,
        clause: DatumId,
        found: &mut Clauses,
    ) -> Expanded<()> {
        let parts = self.list_in(special, clause)?;
        let flag = |datum: DatumId| match self.data[datum].kind {
            DatumKind::Boolean(value) => Ok(value),
            _ => Err(self.malformed(special, datum)),
        };
        match (keyword, &parts[..]) {
            ("fields", [_, specs @ ..]) => {
                for &spec in specs {
                    found.fields.push(self.field_clause(special, found.name, spec)?);
                }
            }
            ("parent", &[_, name]) => {
                found.parent = self.name(name).map(|_| Parent::Named(name))?
            }
            ("parent-rtd", &[_, of_type, of_constructor]) => {
                found.parent = Parent::Computed(of_type, of_constructor);
            }
            ("protocol", &[_, protocol]) => {
                let is_default = self.data[protocol].kind == DatumKind::Boolean(false);
                found.protocol = (!is_default).then_some(protocol);
            }
            ("sealed", &[_, value]) => found.is_sealed = flag(value)?,
            ("opaque", &[_, value]) => found.is_opaque = flag(value)?,
            ("nongenerative", [_]) => {
                let fresh = self.module.binders.len();
                found.uid = Some(format!("{} {fresh}", self.spelling(found.name)?));
            }
            // Chez's way to say that the type is meant to be new each time.
            ("nongenerative", &[_, uid]) if self.data[uid].kind == DatumKind::Boolean(false) => {}
            ("nongenerative", &[_, uid]) => found.uid = Some(self.spelling(uid)?),
            _ => return Err(self.malformed(special, clause)),
        }
        Ok(())
    }

    fn field_clause(
        &mut self,
        special: &Special,
        type_name: DatumId,
        spec: DatumId,
    ) -> Expanded<FieldClause> {
        let parts = self.list(spec).unwrap_or_default();
        let (field, is_mutable, given) = match (self.head_word(spec), &parts[..]) {
            (None, []) => (spec, false, &[][..]),
            (Some("immutable"), [_, field] | [_, field, _]) => (*field, false, &parts[2..]),
            (Some("mutable"), [_, field, given @ ..]) if given.len() <= 2 => (*field, true, given),
            _ => return Err(self.malformed(special, spec)),
        };
        let name = self.spelling(field)?;
        let stem = format!("{}-{name}", self.spelling(type_name)?);
        let mut procedure = |position: usize, suffix: &str| match given.get(position) {
            Some(&written) => self.name(written).map(|_| written),
            None => self.made_up(type_name, field, &format!("{stem}{suffix}")),
        };
        let accessor = procedure(0, "")?;
        let modifier = is_mutable.then(|| procedure(1, "-set!")).transpose()?;
        Ok(FieldClause { name, accessor, modifier })
    }

    pub(super) fn spelling(&self, datum: DatumId) -> Expanded<String> {
        Ok(self.data[self.name(datum)?.symbol].to_owned())
    }

    /// The identifier `text`, as if it stood where `context` does, with the place of `source`.
    fn made_up(&mut self, context: DatumId, source: DatumId, text: &str) -> Expanded<DatumId> {
        self.budget.keep(text.len());
        self.check_budget(source)?;
        let symbol = self.data.intern(text);
        let kind = DatumKind::Identifier(self.beside(context, symbol));
        Ok(self.add_datum(Datum { kind, ..self.data[source] }))
    }
}
