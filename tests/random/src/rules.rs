//! Reads the rule files. The top of `rules/core.txt` explains their notation.

use super::tree::{Tree, parse};
use super::types::Type;
use std::sync::LazyLock;

const FILES: [&str; 5] = [
    include_str!("rules/core.txt"),
    include_str!("rules/data.txt"),
    include_str!("rules/control.txt"),
    include_str!("rules/library.txt"),
    include_str!("rules/outside.txt"),
];

pub static RULES: LazyLock<Vec<Rule>> =
    LazyLock::new(|| FILES.into_iter().flat_map(read).collect());

/// One way to write a value of a type.
pub struct Rule {
    pub features: Vec<&'static str>,
    pub weight: usize,
    /// Whether its holes have smaller types than its result, so that it can end generation.
    pub is_base: bool,
    pub result: Type,
    /// The variables that a definition leaves in scope.
    pub defines: Vec<Binder>,
    pub variants: Vec<Vec<Piece>>,
}

#[derive(Clone)]
pub enum Piece {
    Text(&'static str),
    /// An expression of this type, with these variables in scope.
    Hole(Type, Vec<Binder>),
}

pub type Binder = (&'static str, Type);

fn read(file: &'static str) -> Vec<Rule> {
    let mut features = Vec::new();
    let mut rules = Vec::new();
    for line in file.lines().filter(|line| !line.is_empty() && !line.starts_with(';')) {
        if let Some(names) = line.strip_prefix('@') {
            features = names.split_whitespace().collect();
            continue;
        }
        let (head, template) = line.split_once(" = ").expect("a rule has ` = `");
        let (weight, result) = head.split_once(' ').expect("a rule has a weight");
        let (result, defines) = typed(result);
        rules.push(Rule {
            features: features.clone(),
            weight: weight.trim_end_matches('*').parse().expect("a weight is a number"),
            is_base: weight.ends_with('*'),
            result,
            defines,
            variants: variants(template),
        });
    }
    rules
}

/// Reads `TYPE; NAME TYPE; ...`.
fn typed(text: &'static str) -> (Type, Vec<Binder>) {
    let mut parts = text.split(';').map(parse);
    let first = Type::from_tree(&parts.next().expect("a split has a first part")[0]);
    (first, parts.map(|part| (Type::from_tree(&part[0]).head, Type::from_tree(&part[1]))).collect())
}

/// The template with each combination of its alternatives.
fn variants(template: &'static str) -> Vec<Vec<Piece>> {
    let Some((before, rest)) = template.split_once('[') else { return vec![pieces(template)] };
    let (choices, after) = rest.split_once(']').expect("a `[` is closed");
    let (before, endings) = (pieces(before), variants(after));
    let mut all = Vec::new();
    for choice in choices.split('|').map(pieces) {
        all.extend(endings.iter().map(|ending| [&before[..], &choice, ending].concat()));
    }
    all
}

fn pieces(text: &'static str) -> Vec<Piece> {
    let piece = |(index, part)| {
        if index % 2 == 0 {
            return Piece::Text(part);
        }
        let (goal, binders) = typed(part);
        Piece::Hole(goal, binders)
    };
    text.split(['{', '}']).enumerate().map(piece).collect()
}

/// The forms of `rules/helpers.txt` that `body` names. One that another uses is listed under that
/// one's name too.
pub fn definitions_used_by(body: &str) -> String {
    static HELPERS: LazyLock<Vec<Tree>> =
        LazyLock::new(|| parse(include_str!("rules/helpers.txt")));
    let words: std::collections::HashSet<&str> = body.split(['(', ')', ' ', '\n']).collect();
    let mut text = String::new();
    // The file alternates between a list of names and the form that defines them.
    for entry in HELPERS.chunks(2) {
        if entry[0]
            .flat()
            .split(['(', ')', ' '])
            .any(|name| !name.is_empty() && words.contains(name))
        {
            text += &(entry[1].flat() + "\n");
        }
    }
    text
}
