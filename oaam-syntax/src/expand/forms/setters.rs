//! `(set! (procedure argument ...) value)`, as in SRFI 17.

use crate::expand::parts::Special;
use crate::expand::scope::Meaning;
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::tree::{Form, NodeId};
use oaam_core::Constant;
use oaam_reader::datum::DatumId;

const SETTERS: [(&str, &str); 4] = [
    ("car", "set-car!"),
    ("cdr", "set-cdr!"),
    ("string-ref", "string-set!"),
    ("vector-ref", "vector-set!"),
];

impl Expander<'_, '_> {
    /// Any setter but those of the table is unknown code, which gets the procedure too.
    pub(in crate::expand) fn set_place(
        &mut self,
        special: &Special,
        place: DatumId,
        value: DatumId,
    ) -> Expanded<NodeId> {
        let (at, parts) = (special.at, self.list_in(special, place)?);
        let mut args = match self.head_meaning(place) {
            Some(Meaning::Builtin(builtin)) => {
                if let Some((_, setter)) = SETTERS.iter().find(|it| builtin.is_any(&[it.0])) {
                    let args = self.expressions(&[&parts[1..], &[value]].concat())?;
                    return Ok(self.invoke_builtin(setter, args, at));
                }
                self.expressions(&parts)?
            }
            Some(Meaning::Syntax(syntax @ Syntax::ModuleRef)) => {
                let reference = self.special(place, syntax)?;
                if let Meaning::Variable(binder) = self.referenced(&reference)? {
                    let value = self.expression(value)?;
                    return Ok(self.node(Form::Set(binder, value), at));
                }
                Vec::new()
            }
            Some(meaning) if meaning.is_syntax() => self.expressions(&parts[1..])?,
            _ => self.expressions(&parts)?,
        };
        args.push(self.expression(value)?);
        let name = self.constant(Constant::Symbol("setter".into()), at.derived());
        let operator = self.invoke_builtin("%unbound", vec![name], at);
        Ok(self.invoke(operator, args, at))
    }
}
