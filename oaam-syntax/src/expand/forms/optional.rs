//! Procedures with optional and keyword parameters.
//!
//! A list with `#!optional`, `#!rest` or `#!key` may stand in any `lambda` or `define`; one with
//! `#:optional` and its like, only in `lambda*` and `define*`.
//!
//! With optional parameters alone there is a clause for each number of arguments, so that calls are
//! counted and the arguments keep their values apart. The clauses call one procedure that has the
//! body, and pass `#!default` for what is missing. With keywords there is one clause, which takes
//! its rest list apart.

use crate::expand::build::At;
use crate::expand::parts::{Formals, Special};
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use crate::tree::{BinderId, Clause, Form, NodeId};
use oaam_core::{Constant, ConstantId};
use oaam_reader::datum::{DatumId, DatumKind};

const MISSING: &str = "#!default";
/// The clauses for optional parameters have a size that is the square of their number.
const MOST_CLAUSES: usize = 12;

/// A parameter that a call need not supply.
#[derive(Clone, Copy)]
struct Parameter {
    name: DatumId,
    default: Option<DatumId>,
    /// Its keyword, if that is not its name.
    keyword: Option<DatumId>,
}

#[derive(Default)]
struct Parameters {
    required: Vec<DatumId>,
    optional: Vec<Parameter>,
    keys: Vec<Parameter>,
    rest: Option<DatumId>,
    takes_keys: bool,
    allows_other_keys: bool,
    /// Whether the markers are keywords. Optional arguments then end at the first keyword, the last
    /// of two equal keywords counts, and an unknown one is an error.
    is_strict: bool,
}

/// The clauses of a procedure, and the procedures that they call.
#[derive(Default)]
pub(in crate::expand) struct Clauses {
    pub helpers: Vec<(BinderId, NodeId)>,
    pub clauses: Vec<Clause>,
}

type Bindings = Vec<(BinderId, NodeId)>;
/// Expands the body, in the scope of the parameters.
pub(in crate::expand) type Body<'b, E> = &'b mut dyn FnMut(&mut E) -> Expanded<NodeId>;

impl Expander<'_, '_> {
    /// Adds the clauses that `formals`, a part of `special`, stand for.
    pub(in crate::expand) fn add_clauses(
        &mut self,
        special: &Special,
        formals: &Formals,
        body: Body<'_, Self>,
        found: &mut Clauses,
    ) -> Expanded<()> {
        let (parameters, at) = (self.parameters(special, formals)?, special.at.derived());
        let outer = self.scopes.open();
        let required = Formals { required: parameters.required.clone(), rest: None };
        let (params, _) = self.bind_formals(&required)?;
        if parameters.takes_keys || parameters.optional.len() >= MOST_CLAUSES {
            found.clauses.push(self.list_clause(params, &parameters, body, at)?);
        } else if parameters.optional.is_empty() {
            let rest = parameters.rest.map(|name| self.bind_variable(name)).transpose()?;
            found.clauses.push(Clause { params, rest, body: body(self)? });
        } else {
            self.counted_clauses(params, &parameters, body, at, found)?;
        }
        self.scopes.close(outer);
        Ok(())
    }

    /// The procedure that has these clauses.
    pub(in crate::expand) fn procedure_of(
        &mut self,
        name: Option<String>,
        found: Clauses,
        at: At,
    ) -> NodeId {
        let procedure = self.node(Form::Lambda(name, found.clauses), at);
        match found.helpers.is_empty() {
            true => procedure,
            false => self.node(Form::Let(found.helpers, procedure), at.derived()),
        }
    }

    fn parameters(&self, special: &Special, formals: &Formals) -> Expanded<Parameters> {
        let is_starred = matches!(
            special.syntax,
            Syntax::LambdaStar | Syntax::DefineStar | Syntax::CaseLambdaStar
        );
        let mut found = Parameters { rest: formals.rest, ..Parameters::default() };
        let mut section = "";
        for &part in &formals.required {
            if let DatumKind::Keyword(marker) = self.data[part].kind
                && (is_starred || self.data[marker].starts_with("#!"))
            {
                found.is_strict = !self.data[marker].starts_with("#!");
                section = self.data[marker].trim_start_matches("#!");
                match section {
                    "key" => found.takes_keys = true,
                    "allow-other-keys" => found.allows_other_keys = true,
                    "optional" | "rest" => {}
                    _ => return Err(self.malformed(special, part)),
                }
                continue;
            }
            let parameter = match self.list(part).as_deref() {
                Some(&[name, value]) => Parameter { name, default: Some(value), keyword: None },
                Some(&[name, value, key]) if section == "key" => {
                    Parameter { name, default: Some(value), keyword: Some(key) }
                }
                _ => Parameter { name: part, default: None, keyword: None },
            };
            match section {
                "" => found.required.push(part),
                "optional" => found.optional.push(parameter),
                "key" => found.keys.push(parameter),
                "rest" if found.rest.is_none() => found.rest = Some(part),
                _ => return Err(self.malformed(special, part)),
            }
        }
        Ok(found)
    }

    fn counted_clauses(
        &mut self,
        mut params: Vec<BinderId>,
        parameters: &Parameters,
        body: Body<'_, Self>,
        at: At,
        found: &mut Clauses,
    ) -> Expanded<()> {
        let (least, mut bindings) = (params.len(), Bindings::new());
        for &parameter in &parameters.optional {
            let given = self.temporary("given", at);
            params.push(given);
            self.module.constants.push(Constant::Keyword(MISSING.into()));
            let missing = ConstantId::new(self.module.constants.len() - 1);
            let [tested, value] = [(); 2].map(|()| self.fetch(given, at));
            let is_missing = self.node(Form::OneOf(tested, vec![missing]), at);
            let default = self.default_value(parameter, at)?;
            let value = self.node(Form::If(is_missing, default, value), at);
            self.bind_parameter(parameter.name, value, &mut bindings)?;
        }
        let most = params.len();
        params.extend(parameters.rest.map(|name| self.bind_variable(name)).transpose()?);
        let body = body(self)?;
        let body = self.nested(bindings, body, at);
        let helper = self.temporary("body", at);
        found.helpers.push((helper, self.closure(params, body, at)));

        let is_open = parameters.rest.is_some() || self.dialect.follows("extra-arguments");
        for count in least..=most {
            let params: Vec<_> = (0..count).map(|_| self.temporary("argument", at)).collect();
            let rest = (count == most && is_open).then(|| self.temporary("rest", at));
            let mut args: Vec<_> = params.iter().map(|&param| self.fetch(param, at)).collect();
            args.resize_with(most, || self.constant(Constant::Keyword(MISSING.into()), at));
            args.extend(parameters.rest.map(|_| match rest {
                Some(rest) => self.fetch(rest, at),
                None => self.constant(Constant::Null, at),
            }));
            let operator = self.fetch(helper, at);
            found.clauses.push(Clause { params, rest, body: self.invoke(operator, args, at) });
        }
        Ok(())
    }

    fn list_clause(
        &mut self,
        params: Vec<BinderId>,
        parameters: &Parameters,
        body: Body<'_, Self>,
        at: At,
    ) -> Expanded<Clause> {
        let (all, mut bindings) = (self.temporary("arguments", at), Bindings::new());
        let is_strict = parameters.is_strict && parameters.takes_keys;
        let mut more = all;
        for &parameter in &parameters.optional {
            let test = if is_strict { "%positional?" } else { "pair?" };
            let [is_given, has_more, first, rest] =
                [test, test, "car", "cdr"].map(|name| self.call_on(name, more, None, at));
            let (default, same) = (self.default_value(parameter, at)?, self.fetch(more, at));
            let value = self.node(Form::If(is_given, first, default), at);
            self.bind_parameter(parameter.name, value, &mut bindings)?;
            more = self.temporary("arguments", at);
            bindings.push((more, self.node(Form::If(has_more, rest, same), at)));
        }
        if let Some(name) = parameters.rest {
            let value = self.fetch(more, at);
            self.bind_parameter(name, value, &mut bindings)?;
        }
        let keys = parameters.keys.iter().map(|&parameter| self.keyword_of(parameter));
        let keys: Vec<String> = keys.collect::<Expanded<_>>()?;
        if is_strict {
            let known = (!parameters.allows_other_keys).then_some(&keys[..]);
            self.keywords.extend(known.map(|keys| (all, keys.to_vec())));
            let check = self.keyword_check(more, known, parameters.rest.is_some(), at);
            bindings.push((self.temporary("checked", at), check));
        }
        for (&parameter, key) in parameters.keys.iter().zip(keys) {
            let search = if is_strict { "%last-keyword" } else { "%first-keyword" };
            let tail = self.temporary("tail", at);
            bindings.push((tail, self.call_on(search, more, Some(Constant::Keyword(key)), at)));
            let (is_given, given) = (self.fetch(tail, at), self.call_on("car", tail, None, at));
            let default = self.default_value(parameter, at)?;
            let value = self.node(Form::If(is_given, given, default), at);
            self.bind_parameter(parameter.name, value, &mut bindings)?;
        }
        let body = body(self)?;
        Ok(Clause { params, rest: Some(all), body: self.nested(bindings, body, at) })
    }

    fn keyword_of(&self, parameter: Parameter) -> Expanded<String> {
        let name = match parameter.keyword.map(|key| (key, self.data[key].kind)) {
            Some((_, DatumKind::Keyword(name))) => name,
            Some((key, _)) => {
                return Err(
                    self.fault(key, format!("expected a keyword, found {}", self.show(key)))
                );
            }
            None => self.name(parameter.name)?.symbol,
        };
        Ok(self.data[name].to_owned())
    }

    fn keyword_check(
        &mut self,
        arguments: BinderId,
        known: Option<&[String]>,
        has_rest: bool,
        at: At,
    ) -> NodeId {
        let mut add = |constant| {
            self.module.constants.push(constant);
            ConstantId::new(self.module.constants.len() - 1)
        };
        let known = match known {
            None => Constant::Boolean(false),
            Some([]) => Constant::Null,
            Some(keys) => Constant::List(
                keys.iter().map(|key| add(Constant::Keyword(key.clone()))).collect(),
                add(Constant::Null),
            ),
        };
        let mut args = vec![self.fetch(arguments, at)];
        args.extend([known, Constant::Boolean(has_rest)].map(|it| self.constant(it, at)));
        self.invoke_builtin("%check-keywords", args, at)
    }

    /// A call of the built-in `name` on a variable, and perhaps a constant.
    fn call_on(&mut self, name: &str, first: BinderId, second: Option<Constant>, at: At) -> NodeId {
        let mut args = vec![self.fetch(first, at)];
        args.extend(second.map(|constant| self.constant(constant, at)));
        self.invoke_builtin(name, args, at)
    }

    fn default_value(&mut self, parameter: Parameter, at: At) -> Expanded<NodeId> {
        let missing = match self.dialect.follows("default-objects") {
            true => Constant::Keyword(MISSING.into()),
            false => Constant::Boolean(false),
        };
        match parameter.default {
            Some(default) => self.expression(default),
            None => Ok(self.constant(missing, at)),
        }
    }

    /// Each parameter is in scope for the defaults of the later ones.
    fn bind_parameter(&mut self, name: DatumId, value: NodeId, all: &mut Bindings) -> Expanded<()> {
        all.push((self.bind_variable(name)?, value));
        Ok(())
    }

    fn nested(&mut self, bindings: Bindings, body: NodeId, at: At) -> NodeId {
        bindings
            .into_iter()
            .rfold(body, |body, binding| self.node(Form::Let(vec![binding], body), at))
    }
}
