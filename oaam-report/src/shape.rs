//! Describes a set of values in a few words, like a type: `number`, `(list-of symbol)`.

use crate::format::plain;
use oaam_core::transfer::Domain;
use oaam_core::{Clause, Field, Filter, Kind, Kinds, SetId, Value, View};
use rustc_hash::FxHashMap;

/// How many levels of data a description opens.
const DEPTH: u8 = 3;
/// A longer description is tried again with one level less.
const MAX_LENGTH: usize = 64;
/// How far along a list a description looks.
const MAX_TAILS: usize = 32;
/// More record types than this are just `record`.
const MAX_RECORD_TYPES: usize = 4;
/// How many lines the uses of one procedure get.
const MAX_USES: usize = 4;
/// How many uses are compared, each with each, to leave out those that another includes.
const MAX_COMPARED: usize = 12;

pub(crate) struct Shapes<'a, 'v> {
    view: &'a mut View<'v>,
    known: FxHashMap<(SetId, u8), String>,
}

impl<'a, 'v> Shapes<'a, 'v> {
    pub(crate) fn new(view: &'a mut View<'v>) -> Self {
        Shapes { view, known: FxHashMap::default() }
    }

    /// Such as `number (list-of symbol) -> string`, for the clauses that are entered. In a split
    /// program they are those of the copies, and a few that differ are shown.
    pub(crate) fn signature(&mut self, clauses: &[&Clause]) -> String {
        let mut parts: Vec<(String, &Clause)> = Vec::new();
        for &clause in clauses {
            if self.view.solution.reached[clause.body.index()] {
                let part = self.clause(clause);
                parts.extend(parts.iter().all(|it| it.0 != part).then_some((part, clause)));
            }
        }
        let is_split = !self.view.program.originals.is_empty();
        if is_split && parts.len() <= MAX_COMPARED {
            for position in (0..parts.len()).rev() {
                let (narrow, mut others) =
                    (parts[position].1, (0..parts.len()).filter(|&it| it != position));
                if others.any(|other| self.includes(parts[other].1, narrow)) {
                    parts.remove(position);
                }
            }
        }
        let mut parts: Vec<String> = parts.into_iter().map(|(part, _)| part).collect();
        if is_split && parts.len() > MAX_USES {
            let others = parts.split_off(MAX_USES - 1).len();
            parts.push(format!("and {others} other uses"));
        }
        if parts.is_empty() { "never called".to_owned() } else { parts.join(" | ") }
    }

    /// Whether what is said of `wide` is true of `narrow` too, as far as the words show.
    fn includes(&mut self, wide: &Clause, narrow: &Clause) -> bool {
        let solution = &*self.view.solution;
        let sets = |clause: &Clause| {
            let vars = clause.params.iter().copied().chain(clause.rest.map(|(var, _)| var));
            let sets = vars.map(|var| solution.variables[var.index()]);
            sets.chain([solution.labels[clause.body.index()]]).collect::<Vec<_>>()
        };
        let is_list = |word: &String| word == "list" || word.starts_with("(list-of");
        (wide.params.len(), wide.rest.is_some()) == (narrow.params.len(), narrow.rest.is_some())
            && sets(wide).into_iter().zip(sets(narrow)).all(|(wide, narrow)| {
                let (wide, narrow) =
                    (self.alternatives(wide, DEPTH), self.alternatives(narrow, DEPTH));
                narrow.iter().all(|word| match word.as_str() {
                    _ if wide.contains(word) => true,
                    "null" => wide.iter().any(is_list),
                    "true" | "false" => wide.iter().any(|word| word == "boolean"),
                    _ => false,
                })
            })
    }

    fn clause(&mut self, clause: &Clause) -> String {
        let mut words = Vec::new();
        for param in &clause.params {
            words.push(self.describe(self.view.solution.variables[param.index()]));
        }
        if let Some((rest, _)) = clause.rest {
            let elements =
                self.view.load(&self.view.solution.variables[rest.index()].clone(), Field::Car);
            words.extend((!elements.is_empty()).then(|| self.describe(elements) + " ..."));
        }
        words.push("->".to_owned());
        words.push(self.describe(self.view.solution.labels[clause.body.index()]));
        words.join(" ")
    }

    pub(crate) fn describe(&mut self, set: SetId) -> String {
        self.at_depth(set, DEPTH)
    }

    fn at_depth(&mut self, set: SetId, depth: u8) -> String {
        if let Some(known) = self.known.get(&(set, depth)) {
            return known.clone();
        }
        let mut text = match &self.alternatives(set, depth)[..] {
            [] => "nothing".to_owned(),
            [only] => only.clone(),
            several => format!("(or {})", several.join(" ")),
        };
        if text.len() > MAX_LENGTH && depth > 0 {
            text = self.at_depth(set, depth - 1);
        }
        self.known.insert((set, depth), text.clone());
        text
    }

    fn kinds(&self, set: SetId) -> Option<Kinds> {
        let mut values = self.view.solution.sets.values(set);
        values.try_fold(Kinds::NONE, |all, it| Some(all | Kinds::of(it.kind(self.view.program)?)))
    }

    fn alternatives(&mut self, set: SetId, depth: u8) -> Vec<String> {
        let Some(mut kinds) = self.kinds(set) else {
            return vec!["unknown".to_owned()];
        };
        let mut words = Vec::new();
        for (group, word) in [(Kinds::DATA, "datum"), (Kinds::BOOLEAN, "boolean")] {
            if kinds & group == group {
                words.push(word.to_owned());
                kinds = kinds & !group;
            }
        }
        let pairs = kinds.contains(Kind::Pair).then(|| self.pairs(set, depth));
        if pairs.as_ref().is_some_and(|pairs| pairs.starts_with("(list-of") || pairs == "list") {
            kinds = kinds & !Kinds::NULL;
        }
        for kind in kinds.iter() {
            match kind {
                Kind::Pair => words.extend(pairs.clone()),
                Kind::Record => words.extend(self.record_types(set)),
                Kind::Values => words.push(self.bundles(set, depth)),
                _ => words.push(self.holding(kind, set, depth)),
            }
        }
        words
    }

    fn pairs(&mut self, set: SetId, depth: u8) -> String {
        let pairs = self.view.keep(&set, &Filter::of(Kinds::PAIR));
        match (self.list_elements(pairs), depth.checked_sub(1)) {
            (Some(_), None) => "list".to_owned(),
            (Some(elements), Some(depth)) => {
                format!("(list-of {})", self.at_depth(elements, depth))
            }
            (None, None) => "pair".to_owned(),
            (None, Some(depth)) => {
                let [first, rest] = [Field::Car, Field::Cdr].map(|it| self.view.load(&pairs, it));
                format!("(pair {} {})", self.at_depth(first, depth), self.at_depth(rest, depth))
            }
        }
    }

    /// The elements, if `pairs` are soon seen to start only proper lists.
    fn list_elements(&mut self, pairs: SetId) -> Option<SetId> {
        let mut tails = vec![pairs];
        while tails.len() <= MAX_TAILS {
            let next = self.view.load(&tails[tails.len() - 1], Field::Cdr);
            if self.view.require(&next, &Filter::of(!Kinds::LIST)) {
                return None;
            }
            if tails.contains(&next) {
                let firsts = tails.iter().map(|tail| self.view.load(tail, Field::Car)).collect();
                return Some(self.view.solution.sets.union_all(firsts));
            }
            tails.push(next);
        }
        None
    }

    /// Such as `(vector-of number)`, or the name of `kind` if there is nothing to open.
    fn holding(&mut self, kind: Kind, set: SetId, depth: u8) -> String {
        let contents = kind.contents().iter().map(|&field| self.view.load(&set, field));
        let contents: Vec<SetId> = contents.collect();
        if depth == 0 || contents.iter().all(|values| values.is_empty()) {
            return kind.name().to_owned();
        }
        let shapes: Vec<String> = contents.iter().map(|&it| self.at_depth(it, depth - 1)).collect();
        format!("({}-of {})", kind.name(), shapes.join(" "))
    }

    fn bundles(&mut self, set: SetId, depth: u8) -> String {
        let lists = self.view.load(&set, Field::Values);
        match self.list_elements(lists).filter(|_| depth > 0) {
            Some(elements) if elements.is_empty() => "(values)".to_owned(),
            Some(elements) => format!("(values {} ...)", self.at_depth(elements, depth - 1)),
            None => "values".to_owned(),
        }
    }

    fn record_types(&self, set: SetId) -> Vec<String> {
        let program = self.view.program;
        let types = self.view.solution.sets.values(set).filter_map(|value| match value {
            Value::Object(site) => program[site].record_type,
            _ => None,
        });
        let mut types: Vec<_> = types.collect();
        types.sort_unstable();
        types.dedup();
        if types.is_empty() || types.len() > MAX_RECORD_TYPES {
            return vec!["record".to_owned()];
        }
        types.into_iter().map(|id| plain(&program[id].name).into_owned()).collect()
    }
}
