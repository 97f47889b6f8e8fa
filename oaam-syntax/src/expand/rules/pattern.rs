//! Patterns: compiled once, matched at each call.

use super::Notation;
use crate::expand::scope::{Environment, Meaning};
use crate::expand::{Expanded, Expander};
use crate::library::Syntax;
use oaam_reader::datum::{Datum, DatumId, DatumKind, Identifier, Items};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;

pub(super) enum Pattern {
    Any,
    /// Fills a slot.
    Variable(usize),
    Literal(Identifier),
    Atom(DatumKind),
    Sequence(Box<Sequence>),
}

/// `(before ... repeated <ellipsis> after ... . tail)`, or a vector of that sort.
#[derive(Default)]
pub(super) struct Sequence {
    is_vector: bool,
    before: Vec<Pattern>,
    /// With the slots of its variables.
    repeated: Option<(Pattern, Range<usize>)>,
    after: Vec<Pattern>,
    tail: Option<Pattern>,
}

/// What a pattern variable matched.
#[derive(Clone)]
pub(super) enum Matched {
    Nothing,
    One(DatumId),
    /// What `x ...` matched: no more than a view of the call.
    Run(Items),
    Many(Rc<[Matched]>),
}

/// A pattern variable.
pub(super) struct Variable {
    pub slot: usize,
    /// The ellipses that it is under, outermost first.
    pub ellipses: Vec<DatumId>,
}

pub(super) type Variables = FxHashMap<Identifier, Variable>;

struct Compiler<'n> {
    notation: &'n Notation,
    variables: Variables,
    ellipses: Vec<DatumId>,
}

impl Expander<'_, '_> {
    /// Compiles the pattern of a rule, whose first element stands for the keyword.
    pub(super) fn compile_pattern(
        &mut self,
        source: DatumId,
        notation: &Notation,
    ) -> Expanded<(Pattern, Variables)> {
        let mut compiler =
            Compiler { notation, variables: Variables::default(), ellipses: Vec::new() };
        let mut sequence = Sequence { before: vec![Pattern::Any], ..Sequence::default() };
        if let DatumKind::List(items, tail) = self.data[source].kind {
            self.fill_sequence(&mut sequence, items.slice(1..items.len()), tail, &mut compiler)?;
        }
        Ok((Pattern::Sequence(Box::new(sequence)), compiler.variables))
    }

    /// Compiles the pattern of a clause of `syntax-case`.
    pub(super) fn compile_whole_pattern(
        &mut self,
        source: DatumId,
        notation: &Notation,
    ) -> Expanded<(Pattern, Variables)> {
        let mut compiler =
            Compiler { notation, variables: Variables::default(), ellipses: Vec::new() };
        Ok((self.pattern(source, &mut compiler)?, compiler.variables))
    }

    fn pattern(&mut self, datum: DatumId, compiler: &mut Compiler) -> Expanded<Pattern> {
        self.budget.scratch(size_of::<Sequence>() + size_of_val(&compiler.ellipses[..]));
        let (is_vector, items, tail) = match self.data[datum].kind {
            DatumKind::List(items, tail) => (false, items, tail),
            DatumKind::Vector(items) => (true, items, None),
            DatumKind::Identifier(name) => return self.identifier_pattern(datum, name, compiler),
            atom => return Ok(Pattern::Atom(atom)),
        };
        let mut sequence = Box::new(Sequence { is_vector, ..Sequence::default() });
        self.descend(datum, |this| this.fill_sequence(&mut sequence, items, tail, compiler))?;
        Ok(Pattern::Sequence(sequence))
    }

    fn identifier_pattern(
        &self,
        datum: DatumId,
        name: Identifier,
        compiler: &mut Compiler,
    ) -> Expanded<Pattern> {
        if compiler.notation.literals.contains(&name) {
            return Ok(Pattern::Literal(name));
        }
        if self.is_ellipsis(datum, compiler.notation) {
            return Err(
                self.fault(datum, "an ellipsis must follow a pattern, and only once in each list")
            );
        }
        if &self.data[name.symbol] == "_" || self.syntax(datum) == Some(Syntax::Underscore) {
            return Ok(Pattern::Any);
        }
        let slot = compiler.variables.len();
        match compiler
            .variables
            .insert(name, Variable { slot, ellipses: compiler.ellipses.clone() })
        {
            None => Ok(Pattern::Variable(slot)),
            Some(_) => {
                Err(self.fault(datum, format!("{} occurs twice in this pattern", self.show(datum))))
            }
        }
    }

    fn fill_sequence(
        &mut self,
        sequence: &mut Sequence,
        items: Items,
        tail: Option<DatumId>,
        compiler: &mut Compiler,
    ) -> Expanded<()> {
        let items = self.data[items].to_vec();
        let mut items = items.into_iter().peekable();
        while let Some(item) = items.next() {
            if sequence.repeated.is_some() {
                sequence.after.push(self.pattern(item, compiler)?);
            } else if let Some(ellipsis) =
                items.next_if(|&next| self.is_ellipsis(next, compiler.notation))
            {
                let first_slot = compiler.variables.len();
                compiler.ellipses.push(ellipsis);
                let repeated = self.pattern(item, compiler)?;
                compiler.ellipses.pop();
                sequence.repeated = Some((repeated, first_slot..compiler.variables.len()));
            } else {
                sequence.before.push(self.pattern(item, compiler)?);
            }
        }
        sequence.tail = tail.map(|tail| self.pattern(tail, compiler)).transpose()?;
        Ok(())
    }

    /// Whether `datum` matches `pattern` of a macro defined in `home`; if so, `slots` are filled.
    pub(super) fn matches(
        &mut self,
        pattern: &Pattern,
        datum: DatumId,
        home: Environment,
        slots: &mut [Matched],
    ) -> Expanded<bool> {
        self.budget.steps(1);
        Ok(match pattern {
            Pattern::Any => true,
            Pattern::Variable(slot) => {
                slots[*slot] = Matched::One(datum);
                true
            }
            Pattern::Literal(literal) => {
                self.identifier(datum).is_some_and(|name| self.is_literal(name, *literal, home))
            }
            Pattern::Atom(atom) => self.data[datum].kind == *atom,
            Pattern::Sequence(sequence) => {
                self.descend(datum, |this| this.matches_sequence(sequence, datum, home, slots))?
            }
        })
    }

    /// Whether `name` means here what `literal` means in `home`.
    pub(in crate::expand) fn is_literal(
        &self,
        name: Identifier,
        literal: Identifier,
        home: Environment,
    ) -> bool {
        use Meaning::{Unbound, Unknown};
        match (self.meaning(name), self.look_up(literal, home).meaning) {
            (Unbound | Unknown, Unbound | Unknown) | (Unknown, Meaning::Builtin(_)) => {
                name.symbol == literal.symbol
            }
            (Meaning::UnknownMacro, _) if name.symbol != literal.symbol => false,
            (used, wanted) => used == wanted,
        }
    }

    fn matches_sequence(
        &mut self,
        sequence: &Sequence,
        datum: DatumId,
        home: Environment,
        slots: &mut [Matched],
    ) -> Expanded<bool> {
        let (items, tail) = match (self.data[datum].kind, sequence.is_vector) {
            (DatumKind::List(items, tail), false) => (items, tail),
            (DatumKind::Vector(items), true) => (items, None),
            (_, false) => (Items::default(), Some(datum)),
            (_, true) => return Ok(false),
        };
        let Some(spare) = items.len().checked_sub(sequence.before.len() + sequence.after.len())
        else {
            return Ok(false);
        };
        let repeats = if sequence.repeated.is_some() { spare } else { 0 };
        if sequence.tail.is_none() && (tail.is_some() || repeats < spare) {
            return Ok(false);
        }
        let middle = sequence.before.len()..sequence.before.len() + repeats;
        for (pattern, index) in
            sequence.before.iter().zip(0..).chain(sequence.after.iter().zip(middle.end..))
        {
            if !self.matches(pattern, self.data[items][index], home, slots)? {
                return Ok(false);
            }
        }
        if let Some((pattern, variables)) = &sequence.repeated
            && !self.matches_each(pattern, variables.clone(), items.slice(middle), home, slots)?
        {
            return Ok(false);
        }
        let Some(pattern) = &sequence.tail else { return Ok(true) };
        let rest = items.slice(items.len() - (spare - repeats)..items.len());
        let rest = match tail {
            Some(tail) if rest.is_empty() => tail,
            _ => self.add_datum(Datum { kind: DatumKind::List(rest, tail), ..self.data[datum] }),
        };
        self.matches(pattern, rest, home, slots)
    }

    fn matches_each(
        &mut self,
        pattern: &Pattern,
        variables: Range<usize>,
        items: Items,
        home: Environment,
        slots: &mut [Matched],
    ) -> Expanded<bool> {
        if let Pattern::Variable(slot) = pattern {
            slots[*slot] = Matched::Run(items);
            return Ok(true);
        }
        let mut columns = vec![Vec::new(); variables.len()];
        self.budget.steps(variables.len());
        for index in 0..items.len() {
            if !self.matches(pattern, self.data[items][index], home, slots)? {
                return Ok(false);
            }
            self.budget.scratch(variables.len() * size_of::<Matched>());
            for (column, slot) in columns.iter_mut().zip(variables.clone()) {
                column.push(std::mem::replace(&mut slots[slot], Matched::Nothing));
            }
        }
        for (column, slot) in columns.into_iter().zip(variables) {
            slots[slot] = Matched::Many(column.into());
        }
        Ok(true)
    }
}
