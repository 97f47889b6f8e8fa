//! Turns data into the terms that a transformer gets, and terms back into data.
//!
//! A syntax object is a datum that the machine holds by its number, so it keeps its place. A list
//! that the machine can take apart carries its datum's number, and gets its place back by that.

use super::run::{Run, Style};
use crate::error::{Cause, Fault};
use crate::expand::{Expanded, Expander};
use crate::limits::TRANSFORMER_TERM;
use oaam_core::Constant;
use oaam_reader::datum::{Datum, DatumId, DatumKind, Identifier};
use oaam_reader::exchange::Term;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// The numbers by which the machine holds what is not plain data.
#[derive(Default)]
pub(super) struct Numbers {
    /// The identifiers that it has as uninterned symbols.
    renamed: Vec<Identifier>,
    of_renamed: FxHashMap<Identifier, u32>,
    /// The data that stand for its other values while a pattern or a template is at work.
    opaque: FxHashMap<DatumId, u32>,
}

/// How much of a datum the machine gets to see.
#[derive(Clone, Copy)]
pub(in crate::expand) enum Exposure {
    /// The lists and constants that are newer than the datum with this number.
    NewerThan(usize),
    /// All of it, with the renamed identifiers as uninterned symbols.
    Renamed,
    /// All of it, with each identifier as its spelling.
    Stripped,
}

/// What a term is read for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    /// To be matched or put in a template, and then given back.
    Operand,
    /// As the transformer's result.
    Code,
    /// As if it were written beside this datum.
    Beside(DatumId),
}

impl Expander<'_, '_> {
    pub(in crate::expand) fn term(&mut self, datum: DatumId, how: Exposure) -> Expanded<Term> {
        self.limited_term(datum, how, &mut TRANSFORMER_TERM.clone())
    }

    fn limited_term(&mut self, datum: DatumId, how: Exposure, room: &mut usize) -> Expanded<Term> {
        let wrapped = Term::Syntax(datum.number());
        *room = room.checked_sub(1).ok_or_else(|| self.cannot(datum, "it is given too much"))?;
        let (items, tail) = match (self.data[datum].kind, how) {
            (DatumKind::List(items, _), _) if items.is_empty() => {
                return Ok(Term::list(Vec::new()));
            }
            (_, Exposure::NewerThan(old)) if datum.number() as usize <= old => return Ok(wrapped),
            (DatumKind::List(items, tail), _) => (items, tail),
            (DatumKind::Vector(items), _) => (items, None),
            (DatumKind::Identifier(_), Exposure::NewerThan(_)) => return Ok(wrapped),
            (DatumKind::Identifier(name), Exposure::Renamed) if name.alias.is_some() => {
                return Ok(self.renamed_symbol(name));
            }
            (DatumKind::Label(_), _) => return Ok(wrapped),
            _ => {
                let mut constants = Vec::new();
                let atom =
                    self.data.quote(datum, &mut constants).ok().and_then(|_| constants.pop());
                let opaque =
                    || self.procedural.numbers.opaque.get(&datum).map(|&it| Term::Opaque(it));
                return Ok(atom.map(Term::Atom).or_else(opaque).unwrap_or(wrapped));
            }
        };
        self.descend(datum, |this| {
            let mut terms = Vec::with_capacity(items.len());
            for index in 0..items.len() {
                terms.push(this.limited_term(this.data[items][index], how, room)?);
            }
            if let DatumKind::Vector(_) = this.data[datum].kind {
                return Ok(Term::Vector(terms));
            }
            let tail =
                tail.map_or(Ok(Term::list(Vec::new())), |it| this.limited_term(it, how, room));
            Ok(Term::List(terms, Box::new(tail?), Some(datum.number())))
        })
    }

    /// The one uninterned symbol that stands for `name`.
    pub(super) fn renamed_symbol(&mut self, name: Identifier) -> Term {
        let Numbers { renamed, of_renamed, .. } = &mut self.procedural.numbers;
        let number = *of_renamed.entry(name).or_insert_with(|| {
            renamed.push(name);
            renamed.len() as u32 - 1
        });
        Term::Renamed(number, self.data[name.symbol].to_owned())
    }

    /// Notes the atoms of `form`, which the transformer of `run` is about to get as plain data.
    pub(super) fn note_atoms(&self, run: &mut Run, form: DatumId) {
        let mut pending = VecDeque::from([form]);
        while let Some(datum) = pending.pop_front() {
            match self.data[datum].kind {
                DatumKind::List(items, tail) => {
                    pending.extend(self.data[items].iter().chain(&tail))
                }
                DatumKind::Vector(items) => pending.extend(&self.data[items]),
                atom => {
                    run.atoms.entry(atom).or_insert(datum);
                    if let DatumKind::Identifier(name) = atom {
                        run.spellings.entry(name.symbol).or_insert(name);
                    }
                }
            }
        }
    }

    /// The identifier that `term` is, if it is one.
    pub(super) fn term_identifier(&mut self, run: &Run, term: &Term) -> Option<Identifier> {
        match *term {
            Term::Syntax(number) => self.identifier(DatumId::from_number(number)),
            Term::Renamed(number, _) => Some(self.procedural.numbers.renamed[number as usize]),
            Term::Atom(Constant::Symbol(ref text)) => {
                let symbol = self.data.intern(text);
                Some(match (run.style, run.spellings.get(&symbol)) {
                    (Style::Explicit, _) => symbol.into(),
                    (Style::Implicit, _) => self.renamed_by(run, symbol.into()),
                    (_, Some(&written)) => written,
                    (_, None) => self.beside(run.keyword, symbol),
                })
            }
            _ => None,
        }
    }

    /// `name` as it is where the macro of `run` is defined.
    pub(super) fn renamed_by(&mut self, run: &Run, name: Identifier) -> Identifier {
        let alias = self.marked_alias(run.mark, name, run.home);
        self.procedural.public.insert(alias);
        alias
    }

    pub(super) fn datum(&mut self, run: &Run, term: &Term, why: Reading) -> Expanded<DatumId> {
        let mut made = run.made;
        if let Reading::Beside(context) = why {
            made.place = self.data[context].place;
        }
        self.datum_like(run, term, why, made, None)
    }

    /// The datum of `term`, which is `former` if that is the same atom. It takes its place from
    /// `made`, unless it has one of its own.
    fn datum_like(
        &mut self,
        run: &Run,
        term: &Term,
        why: Reading,
        mut made: Datum,
        former: Option<DatumId>,
    ) -> Expanded<DatumId> {
        let kind = match (term, why) {
            (&Term::Syntax(number), _) => return Ok(DatumId::from_number(number)),
            (&Term::Opaque(number), Reading::Operand) => {
                let datum = self.add_datum(Datum { kind: DatumKind::Unreadable, ..made });
                self.procedural.numbers.opaque.insert(datum, number);
                return Ok(datum);
            }
            (Term::Opaque(_), _) => {
                return Err(
                    self.cannot(run.form, "it makes code that holds a procedure or a record")
                );
            }
            (Term::List(items, tail, tag), _) => {
                let original = tag.map(|number| self.data[DatumId::from_number(number)]);
                let parts = self.descend(run.form, |this| {
                    this.data_like(run, items.iter().chain([&**tail]), why, made, original)
                });
                made = original.unwrap_or(made);
                let mut parts = parts?;
                let end = parts.pop().expect("a list has an end");
                match self.data[end].kind {
                    DatumKind::List(more, end) => {
                        parts.extend(&self.data[more]);
                        DatumKind::List(self.add_items(&parts), end)
                    }
                    _ => DatumKind::List(self.add_items(&parts), Some(end)),
                }
            }
            (Term::Vector(items), _) => {
                let parts =
                    self.descend(run.form, |it| it.data_like(run, items, why, made, None))?;
                DatumKind::Vector(self.add_items(&parts))
            }
            (Term::Atom(Constant::Symbol(text)), Reading::Beside(context)) => {
                let symbol = self.data.intern(text);
                DatumKind::Identifier(self.beside(context, symbol))
            }
            (Term::Atom(Constant::Symbol(_)) | Term::Renamed(..), _) => {
                DatumKind::Identifier(self.term_identifier(run, term).expect("it is a symbol"))
            }
            (Term::Atom(constant), _) => self.atom(constant),
        };
        let known = former.filter(|&it| self.data[it].kind == kind);
        Ok(match known.or_else(|| run.atoms.get(&kind).copied()) {
            Some(known) if why == Reading::Operand => self.add_datum(self.data[known]),
            Some(known) => known,
            None => self.add_datum(Datum { kind, ..made }),
        })
    }

    fn data_like<'t>(
        &mut self,
        run: &Run,
        terms: impl IntoIterator<Item = &'t Term>,
        why: Reading,
        made: Datum,
        original: Option<Datum>,
    ) -> Expanded<Vec<DatumId>> {
        let former = |this: &Self, index: usize| match original?.kind {
            DatumKind::List(items, tail) => this.data[items].get(index).copied().or(tail),
            _ => None,
        };
        let parts = terms.into_iter().enumerate();
        parts
            .map(|(index, term)| self.datum_like(run, term, why, made, former(self, index)))
            .collect()
    }

    fn atom(&mut self, constant: &Constant) -> DatumKind {
        let mut intern = |text: &str| {
            self.budget.steps(text.len() / 64);
            self.data.intern(text)
        };
        match constant {
            Constant::Boolean(value) => DatumKind::Boolean(*value),
            Constant::Void => DatumKind::Void,
            Constant::Eof => DatumKind::Eof,
            Constant::Char(value) => DatumKind::Char(*value),
            Constant::Number(text) => DatumKind::Number(intern(text)),
            Constant::String(text) => DatumKind::String(intern(text)),
            Constant::Keyword(text) => DatumKind::Keyword(intern(text)),
            Constant::Bytevector(bytes) => DatumKind::Bytevector(intern(&String::from_iter(
                bytes.iter().map(|&it| it as char),
            ))),
            _ => DatumKind::List(Default::default(), None),
        }
    }

    /// Why the transformer that works on `form` cannot go on.
    pub(super) fn cannot(&self, form: DatumId, reason: impl Into<String>) -> Fault {
        Fault::new(self.data[form].place, reason).because(Cause::Unsupported)
    }
}
