//! Takes forms apart, and says what is wrong with those that do not fit.

use super::build::At;
use super::scope::Meaning;
use super::{Expanded, Expander};
use crate::error::{Cause, Fault};
use crate::library::Syntax;
use oaam_core::Place;
use oaam_reader::datum::{DatumId, DatumKind, Identifier};
use oaam_reader::{Notation, quote, write};

/// A form that starts with a keyword.
#[derive(Clone)]
pub(super) struct Special {
    pub form: DatumId,
    pub syntax: Syntax,
    pub at: At,
    pub args: Vec<DatumId>,
}

/// The parameters of a procedure, not yet checked to be identifiers.
#[derive(Clone)]
pub(super) struct Formals {
    pub required: Vec<DatumId>,
    pub rest: Option<DatumId>,
}

impl Expander<'_, '_> {
    pub(super) fn identifier(&self, datum: DatumId) -> Option<Identifier> {
        match self.data[datum].kind {
            DatumKind::Identifier(name) => Some(name),
            _ => None,
        }
    }

    /// The spelling of an identifier.
    pub(super) fn word(&self, datum: DatumId) -> Option<&str> {
        self.identifier(datum).map(|name| &self.data[name.symbol])
    }

    /// The elements of a proper list.
    pub(super) fn list(&self, datum: DatumId) -> Option<Vec<DatumId>> {
        match self.data[datum].kind {
            DatumKind::List(items, None) => Some(self.data[items].to_vec()),
            _ => None,
        }
    }

    /// The first element of a list, proper or not.
    pub(super) fn head(&self, datum: DatumId) -> Option<DatumId> {
        match self.data[datum].kind {
            DatumKind::List(items, _) => self.data[items].first().copied(),
            _ => None,
        }
    }

    pub(super) fn head_word(&self, datum: DatumId) -> Option<&str> {
        self.word(self.head(datum)?)
    }

    pub(super) fn head_meaning(&self, datum: DatumId) -> Option<Meaning> {
        Some(self.meaning(self.identifier(self.head(datum)?)?))
    }

    pub(super) fn syntax(&self, datum: DatumId) -> Option<Syntax> {
        match self.meaning(self.identifier(datum)?) {
            Meaning::Syntax(syntax) => Some(syntax),
            _ => None,
        }
    }

    pub(super) fn special(&mut self, form: DatumId, syntax: Syntax) -> Expanded<Special> {
        let mut special = Special { form, syntax, at: self.at(form), args: Vec::new() };
        match self.data[form].kind {
            DatumKind::List(items, None) => special.args.extend(self.data[items].iter().skip(1)),
            DatumKind::List(_, Some(tail)) if self.is_cyclic(tail) => {
                return Err(self.not_an_expression(tail));
            }
            _ => return Err(self.malformed(&special, form)),
        }
        self.budget.steps(special.args.len());
        Ok(special)
    }

    /// `part` of `special`, which must be a proper list.
    pub(super) fn list_in(&self, special: &Special, part: DatumId) -> Expanded<Vec<DatumId>> {
        self.list(part).ok_or_else(|| self.malformed(special, part))
    }

    /// `part` of `special`, which must be a list of two-element lists.
    pub(super) fn pairs_in(
        &self,
        special: &Special,
        part: DatumId,
    ) -> Expanded<Vec<(DatumId, DatumId)>> {
        let pair = |binding| match self.list_in(special, binding)?[..] {
            [first, second] => Ok((first, second)),
            _ => Err(self.malformed(special, binding)),
        };
        self.list_in(special, part)?.into_iter().map(pair).collect()
    }

    /// The first operand of `special` and the one or more after it.
    pub(super) fn first_and_body<'s>(
        &self,
        special: &'s Special,
    ) -> Expanded<(DatumId, &'s [DatumId])> {
        match special.args[..] {
            [first, _, ..] => Ok((first, &special.args[1..])),
            _ => Err(self.malformed(special, special.form)),
        }
    }

    /// `clauses`, but for a string before them in a dialect that allows one.
    pub(super) fn without_docstring<'c>(&self, clauses: &'c [DatumId]) -> &'c [DatumId] {
        match clauses.first().map(|&first| self.data[first].kind) {
            Some(DatumKind::String(_)) if self.dialect.follows("docstrings") => &clauses[1..],
            _ => clauses,
        }
    }

    pub(super) fn only_operand(&self, special: &Special) -> Expanded<DatumId> {
        match special.args[..] {
            [only] => Ok(only),
            _ => Err(self.malformed(special, special.form)),
        }
    }

    pub(super) fn formals(&self, datum: DatumId) -> Formals {
        match self.data[datum].kind {
            DatumKind::List(items, rest) => Formals { required: self.data[items].to_vec(), rest },
            _ => Formals { required: Vec::new(), rest: Some(datum) },
        }
    }

    /// The name and parameters in `(name parameter ...)`.
    pub(super) fn header(&self, datum: DatumId) -> Option<(DatumId, Formals)> {
        let name = self.head(datum)?;
        let mut formals = self.formals(datum);
        formals.required.remove(0);
        Some((name, formals))
    }

    /// `datum`, which must be an identifier.
    pub(super) fn name(&self, datum: DatumId) -> Expanded<Identifier> {
        self.identifier(datum).ok_or_else(|| match self.data[datum].kind {
            DatumKind::Foreign(_) => self.not_an_expression(datum),
            _ => self.fault(datum, format!("expected a name, found {}", self.show(datum))),
        })
    }

    pub(super) fn fault(&self, datum: DatumId, message: impl Into<String>) -> Fault {
        let fault = Fault::new(self.data[datum].place, message);
        let Some(call) = self.data[datum].made_by else { return fault };
        let (name, place) = (self.show(self.head(call).unwrap_or(call)), self.data[call].place);
        fault.help(format!("this comes from the use of {name} at {}", self.location(place)))
    }

    /// The file, line and column of `place`, for a message.
    pub(super) fn location(&self, place: Place) -> String {
        let file = self.files.sources.get(place.file.index()).map_or("built-in", |it| &it.name);
        format!("{file}:{}:{}", place.line, place.column)
    }

    /// `part` of `special` does not have the shape it must.
    pub(super) fn malformed(&self, special: &Special, part: DatumId) -> Fault {
        let name = self.show(self.head(special.form).unwrap_or(special.form));
        if self.scopes.top(self.scopes.here.top).extended.contains(&special.syntax) {
            let message =
                format!("this shape of {name} may be an imported SRFI's, and is not modelled");
            return self.fault(part, message).because(Cause::Unsupported);
        }
        self.fault(part, format!("malformed {name}"))
            .help(format!("expected {}", special.syntax.usage()))
    }

    fn is_cyclic(&self, datum: DatumId) -> bool {
        matches!(self.data[datum].kind, DatumKind::Label(_))
    }

    pub(super) fn not_an_expression(&self, datum: DatumId) -> Fault {
        let fault = match self.data[datum].kind {
            DatumKind::List(_, Some(tail)) if self.is_cyclic(tail) => {
                return self.not_an_expression(tail);
            }
            DatumKind::Label(_) => {
                self.fault(datum, "a cyclic datum label is allowed only in quoted data")
            }
            DatumKind::List(_, None) => self
                .fault(datum, "`()` is not an expression")
                .help("write `'()` for the empty list"),
            DatumKind::List(..) => self.fault(datum, "a list with a dot is not an expression"),
            DatumKind::Foreign(text)
                if self.dialect.notation().has(Notation::OTHER_DATA)
                    || !self.data[text].starts_with("#:") && !self.data[text].starts_with("#!") =>
            {
                let message = format!("data written with {} are not modelled", self.show(datum));
                return self.fault(datum, message).because(Cause::Unsupported);
            }
            DatumKind::Foreign(_) => self.fault(
                datum,
                format!(
                    "{} is another system's notation, not {}",
                    self.show(datum),
                    self.dialect.name().to_uppercase()
                ),
            ),
            _ => self.fault(datum, format!("{} is syntax, and has no value", self.show(datum))),
        };
        fault.because(Cause::NotExpression)
    }

    /// `datum` for a message, in backticks.
    pub(super) fn show(&self, datum: DatumId) -> String {
        quote(&self.spell(datum))
    }

    /// The start of `datum` as `write` prints it.
    pub(super) fn spell(&self, datum: DatumId) -> String {
        let mut text = String::new();
        self.spell_into(datum, &mut text);
        text
    }

    fn spell_into(&self, datum: DatumId, out: &mut String) {
        const ENOUGH: usize = 80;
        let (opener, items, tail) = match self.data[datum].kind {
            DatumKind::Boolean(value) => return out.push_str(if value { "#t" } else { "#f" }),
            DatumKind::Number(text) | DatumKind::Foreign(text) => {
                return out.push_str(&self.data[text]);
            }
            DatumKind::Keyword(name) => return out.push_str(&write::keyword(&self.data[name])),
            DatumKind::Eof => return out.push_str("#!eof"),
            DatumKind::Void => return out.push_str("#!void"),
            DatumKind::Char(c) => return out.push_str(&write::char(c)),
            DatumKind::String(text) => return out.push_str(&write::string(&self.data[text])),
            DatumKind::Identifier(name) => {
                return out.push_str(&write::symbol(&self.data[name.symbol]));
            }
            DatumKind::Bytevector(_) => return out.push_str("#u8(...)"),
            DatumKind::Label(_) | DatumKind::Unreadable => return out.push_str("..."),
            DatumKind::List(items, tail) => ("(", items, tail),
            DatumKind::Vector(items) => ("#(", items, None),
        };
        out.push_str(opener);
        for (index, &item) in self.data[items].iter().chain(&tail).enumerate() {
            out.push_str(if index == items.len() {
                " . "
            } else if index > 0 {
                " "
            } else {
                ""
            });
            if out.len() > ENOUGH {
                out.push_str("...");
                break;
            }
            self.spell_into(item, out);
        }
        out.push(')');
    }
}
