//! Answers what a transformer asks with `%ask`; `library/macros.scm` has the procedures that ask.

use super::run::{Complaint, Run, Style};
use super::terms::{Exposure, Reading};
use crate::expand::scope::Meaning;
use crate::expand::{Expanded, Expander};
use oaam_core::{Constant, Origin};
use oaam_reader::datum::{Datum, DatumId, DatumKind, Identifier};
use oaam_reader::exchange::Term;

impl Expander<'_, '_> {
    pub(super) fn answer(
        &mut self,
        run: &mut Run,
        request: &str,
        operands: &[Term],
    ) -> Expanded<Term> {
        let new = Exposure::NewerThan(self.data.extent().data);
        Ok(match (request, operands) {
            ("match", [Term::Atom(Constant::Number(pattern)), subject]) => {
                let subject = self.datum(run, subject, Reading::Operand)?;
                self.match_clause(pattern.parse().unwrap_or(usize::MAX), subject, new)?
            }
            ("fill", [Term::Atom(Constant::Number(template)), values @ ..]) => {
                let values = values.iter().map(|value| self.datum(run, value, Reading::Operand));
                let (template, values) =
                    (template.parse().unwrap_or(usize::MAX), values.collect::<Expanded<Vec<_>>>()?);
                let filled = self.fill_template(template, &values, run.mark, run.form)?;
                self.term(filled, new)?
            }
            ("identifier?", [Term::Atom(_)]) if run.style == Style::Syntax => false.into(),
            ("identifier?", [term]) => self.term_identifier(run, term).is_some().into(),
            ("same-name?", [a, b]) => (self.operand(run, a)? == self.operand(run, b)?).into(),
            ("same-meaning?", [a, b]) => {
                let (a, b) = (self.operand(run, a)?, self.operand(run, b)?);
                self.is_literal(a, b, self.scopes.here).into()
            }
            ("strip", [term]) => self.rewritten(term, &mut |this, leaf| match leaf {
                &Term::Syntax(number) => {
                    let datum = DatumId::from_number(number);
                    let stripped = this.term(datum, Exposure::Stripped)?;
                    this.note_atoms(run, datum);
                    Ok(stripped)
                }
                Term::Renamed(_, name) => Ok(Term::symbol(name)),
                _ => Ok(leaf.clone()),
            })?,
            ("wrap", [_, opaque @ Term::Opaque(_)]) => opaque.clone(),
            ("wrap", [context, term]) => {
                let context = self.datum(run, context, Reading::Operand)?;
                let wrapped = self.datum(run, term, Reading::Beside(context))?;
                self.wrapped(wrapped)?
            }
            ("elements", [term]) => {
                let list = self.datum(run, term, Reading::Operand)?;
                let Some(items) = self.list(list) else { return Ok(false.into()) };
                Term::list(items.into_iter().map(|it| self.term(it, new)).collect::<Expanded<_>>()?)
            }
            ("temporary", []) => {
                let name = self.data.intern("t").into();
                let kind = DatumKind::Identifier(self.fresh_alias(name, run.home));
                let temporary = self.add_datum(Datum { kind, origin: Origin::Derived, ..run.made });
                self.wrapped(temporary)?
            }
            ("open", [Term::Atom(Constant::Symbol(style)), form]) => self.open(run, style, form)?,
            ("close", [Term::Atom(Constant::Symbol(side)), free, term]) => {
                self.rewritten(term, &mut |this, leaf| match leaf {
                    Term::Atom(Constant::Symbol(text)) if !free.items().contains(leaf) => {
                        let name = this.data.intern(text).into();
                        let name = if side == "use" { name } else { this.renamed_by(run, name) };
                        Ok(this.renamed_symbol(name))
                    }
                    _ => Ok(leaf.clone()),
                })?
            }
            ("look-up", [name, key @ ..]) => {
                let key = key.first().map(|key| self.operand(run, key)).transpose()?;
                let name = self.operand(run, name)?;
                self.compile_time_value(run, name, key)?
            }
            ("reject", [who, Term::Atom(Constant::String(message)), forms]) => {
                run.complaint = Some(self.rejection(run, who, message, forms.items())?);
                false.into()
            }
            ("mismatch", [subject]) => {
                run.complaint = self.mismatch(run, subject);
                false.into()
            }
            _ => {
                let reason = format!("the expander cannot answer its request to `{request}`");
                return Err(self.cannot(run.form, reason));
            }
        })
    }

    /// `datum` as one syntax object.
    fn wrapped(&mut self, datum: DatumId) -> Expanded<Term> {
        self.term(datum, Exposure::NewerThan(usize::MAX))
    }

    fn operand(&mut self, run: &Run, term: &Term) -> Expanded<Identifier> {
        let name = self.term_identifier(run, term);
        name.ok_or_else(|| self.cannot(run.form, "it compares what is not an identifier"))
    }

    /// `term`, with what `leaf` gives for each part that is neither a list nor a vector.
    fn rewritten(
        &mut self,
        term: &Term,
        leaf: &mut impl FnMut(&mut Self, &Term) -> Expanded<Term>,
    ) -> Expanded<Term> {
        let mut all = |items: &[Term]| -> Expanded<Vec<Term>> {
            items.iter().map(|item| self.rewritten(item, leaf)).collect()
        };
        Ok(match term {
            Term::List(items, tail, tag) => {
                Term::List(all(items)?, Box::new(self.rewritten(tail, leaf)?), *tag)
            }
            Term::Vector(items) => Term::Vector(all(items)?),
            _ => leaf(self, term)?,
        })
    }

    /// The macro call as plain data, for a transformer of this `style`.
    fn open(&mut self, run: &mut Run, style: &str, form: &Term) -> Expanded<Term> {
        let form = self.datum(run, form, Reading::Operand)?;
        let (style, how) = match style {
            "explicit" => (Style::Explicit, Exposure::Renamed),
            "implicit" => (Style::Implicit, Exposure::Renamed),
            _ => (Style::Unhygienic, Exposure::Stripped),
        };
        // First, as it refuses a form that is too large to walk.
        let term = self.term(form, how)?;
        run.style = style;
        self.note_atoms(run, form);
        Ok(term)
    }

    /// The transformer that `name` is bound to, or that holds its property `key`; else `#f`.
    fn compile_time_value(
        &mut self,
        run: &mut Run,
        name: Identifier,
        key: Option<Identifier>,
    ) -> Expanded<Term> {
        let meaning = self.meaning(name);
        run.is_doubtful |= matches!(meaning, Meaning::Unknown | Meaning::UnknownMacro);
        let found = match (key.map(|key| self.meaning(key)), meaning) {
            (Some(key), _) => {
                let mut properties = self.procedural.properties.iter();
                self.budget.steps(properties.len() / 8);
                properties.rfind(|it| (it.of, it.key) == (meaning, key)).map(|it| it.value)
            }
            (None, Meaning::Macro(index)) => self.macros[index as usize].transformer,
            (None, _) => None,
        };
        let Some(transformer) = found else { return Ok(false.into()) };
        match self.prepare(transformer)? {
            Ok(procedure) => Ok(Term::Opaque(procedure)),
            Err(stop) => Err(self.cannot(run.form, self.reason(&stop))),
        }
    }

    fn rejection(
        &mut self,
        run: &Run,
        who: &Term,
        raised: &str,
        forms: &[Term],
    ) -> Expanded<Complaint> {
        let forms = forms.iter().map(|form| self.datum(run, form, Reading::Operand));
        let forms = forms.collect::<Expanded<Vec<_>>>()?;
        let who = match who {
            Term::Atom(Constant::String(who) | Constant::Symbol(who)) => who.clone(),
            _ => self.spell(run.keyword),
        };
        let shown = forms.first().map(|&form| format!(": {}", self.show(form))).unwrap_or_default();
        let about = forms.into_iter().find(|&form| self.is_in_call(run, form)).unwrap_or(run.form);
        let message = format!("{who}: {}{shown}", raised.trim_end_matches([':', ' ']));
        Ok(Complaint { raised: raised.to_owned(), message, about })
    }

    /// That no pattern matches is the caller's fault only if the subject is what the caller wrote.
    fn mismatch(&self, run: &Run, subject: &Term) -> Option<Complaint> {
        let &Term::Syntax(number) = subject else { return None };
        let about = DatumId::from_number(number);
        let name = self.show(run.keyword);
        let message = format!("no pattern of the macro {name} matches {}", self.show(about));
        let complaint = Complaint { raised: "no pattern matches".to_owned(), message, about };
        (about == run.form || self.is_in_call(run, about)).then_some(complaint)
    }

    fn is_in_call(&self, run: &Run, datum: DatumId) -> bool {
        let (call, Datum { place, origin, .. }) = (self.data[run.form].place, self.data[datum]);
        let is_inside =
            place.file == call.file && call.start <= place.start && place.end <= call.end;
        is_inside && origin == Origin::Source
    }
}
