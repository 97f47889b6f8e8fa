//! Takes parts out of a program, so that to the analysis they are unknown code.
//!
//! They are overwritten with spaces, so what is left keeps its places, and the two programs can be
//! compared place by place. Each top-level form must start a line.

use oaam_core::{Expr, Label, Place, Program, VarId};
use std::collections::BTreeSet;
use std::ops::Range;

/// What to take out, and how to analyze the rest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choice {
    /// A procedure is hidden if the bit that its name hashes to is set.
    pub procedures: u64,
    /// Whether to hide the definitions whose names start with `outside-`.
    pub outside: bool,
    /// Whether to hide the last form, and make entries of the variables that it names.
    pub caller: bool,
    /// Whether to analyze the uses of a procedure apart.
    pub split: bool,
}

/// The program that the analysis gets.
#[derive(Debug)]
pub struct Visible {
    pub text: String,
    pub entries: Vec<String>,
    hidden: Vec<Range<usize>>,
    may_hide_expansions: bool,
}

impl Visible {
    pub fn is_whole(&self) -> bool {
        self.hidden.is_empty()
    }

    /// Whether hidden code may use a macro whose template is visible.
    pub fn may_hide_expansions(&self) -> bool {
        self.may_hide_expansions
    }

    pub fn shows(&self, place: Place) -> bool {
        !self.hidden.iter().any(|range| range.contains(&(place.start as usize)))
    }
}

/// A top-level form.
#[derive(Default)]
struct Form {
    range: Range<usize>,
    /// The variables that it gives their first value, with that value.
    defines: Vec<(VarId, Label)>,
    /// The top-level variables that it reads, and those that it assigns.
    reads: BTreeSet<VarId>,
    assigns: BTreeSet<VarId>,
}

/// Hides what `choice` asks for, as far as the hidden code would then keep to the rules for unknown
/// code: it cannot name the program's variables, and it does not run until it is called.
pub fn hide(text: &str, program: &Program, choice: Choice) -> Visible {
    let forms = forms(text, program);
    let is_chosen = |form: &Form| {
        let [(var, value)] = form.defines[..] else { return false };
        let name = &program[var].name;
        let bit = name.bytes().map(usize::from).sum::<usize>() % 64;
        let is_procedure = matches!(program[value].expr, Expr::Lambda(_)) && !program[var].assigned;
        let is_alone = text[form.range.clone()].starts_with("(define ");
        is_alone
            && match name.starts_with("outside-") {
                true => choice.outside,
                false => is_procedure && !program[var].early && choice.procedures >> bit & 1 == 1,
            }
    };
    let mut is_hidden: Vec<bool> = forms.iter().map(is_chosen).collect();
    let hidden_variables = loop {
        let of = |hidden: bool| forms.iter().zip(&is_hidden).filter(move |it| *it.1 == hidden);
        let variables: BTreeSet<VarId> = of(true).map(|(form, _)| form.defines[0].0).collect();
        let assigned: BTreeSet<VarId> = of(false).flat_map(|it| &it.0.assigns).copied().collect();
        let breaks_rules = |(form, &hidden): (&Form, &bool)| {
            let is_closed = form.reads.union(&form.assigns).all(|var| variables.contains(var));
            hidden && (!is_closed || assigned.contains(&form.defines[0].0))
        };
        match forms.iter().zip(&is_hidden).position(breaks_rules) {
            Some(position) => is_hidden[position] = false,
            None => break variables,
        }
    };
    let mut entries = Vec::new();
    if let Some(last) = forms.last().filter(|it| choice.caller && it.assigns.is_empty())
        && !text[last.range.clone()].contains("(define")
    {
        let named = last.reads.difference(&hidden_variables);
        entries.extend(named.map(|&var| program[var].name.clone()));
        is_hidden[forms.len() - 1] = !entries.is_empty();
    }
    let hidden = forms.into_iter().zip(is_hidden).filter(|it| it.1).map(|it| it.0.range);
    let (hidden, mut bytes): (Vec<_>, _) = (hidden.collect(), text.as_bytes().to_vec());
    for range in &hidden {
        bytes[range.clone()].iter_mut().filter(|it| **it != b'\n').for_each(|it| *it = b' ');
    }
    let macros =
        text.split("(define-syntax ").skip(1).filter_map(|it| it.split_whitespace().next());
    let uses = |name: &str| hidden.iter().any(|it| text[it.clone()].contains(&format!("({name}")));
    let may_hide_expansions = macros.into_iter().any(uses);
    Visible { text: String::from_utf8(bytes).unwrap(), entries, hidden, may_hide_expansions }
}

fn forms(text: &str, program: &Program) -> Vec<Form> {
    let starts = text.match_indices('\n').map(|(offset, _)| offset + 1);
    let mut starts: Vec<usize> =
        [0].into_iter().chain(starts).filter(|&it| !text[it..].starts_with(' ')).collect();
    starts.push(text.len());
    starts.dedup();
    let forms = starts.windows(2).map(|two| Form { range: two[0]..two[1], ..Form::default() });
    let mut forms: Vec<Form> = forms.collect();
    for node in &program.nodes {
        let (Expr::Ref { var, .. } | Expr::Init { var, .. } | Expr::Set { var, .. }) = node.expr
        else {
            continue;
        };
        let is_global = program[var].top_level && program[var].origin.is_written();
        // A second definition has the place of the first, but its value has its own.
        let place = match node.expr {
            Expr::Set { value, .. } | Expr::Init { value, .. } if !node.origin.is_written() => {
                program[value].place
            }
            _ => node.place,
        };
        let Some(place) = place.filter(|_| is_global) else { continue };
        let form = &mut forms[starts.partition_point(|&start| start <= place.start as usize) - 1];
        match node.expr {
            Expr::Init { value, .. } if program[var].place.is_some_and(|it| form.holds(it)) => {
                form.defines.push((var, value));
            }
            Expr::Ref { .. } => drop(form.reads.insert(var)),
            _ => drop(form.assigns.insert(var)),
        }
    }
    forms
}

impl Form {
    fn holds(&self, place: Place) -> bool {
        self.range.contains(&(place.start as usize))
    }
}
