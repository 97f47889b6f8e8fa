//! Access paths: which value an expression stands for, as a variable and the fields read from it.

use oaam_core::primitives::Flow;
use oaam_core::{Expr, Field, Filter, Label, Operator, Program, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many names and fields are followed back from one expression.
const MAX_STEPS: usize = 32;
/// How many nodes are searched for the values that an expression is computed from.
const MAX_SEARCHED: usize = 200;

/// A variable that is not just a name for another value, and a chain of fields: `(cadr x)` is `x`,
/// `cdr`, `car`. Equal paths are the same value unless something was assigned between them, so
/// they serve to choose what is reported, and prove nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Path {
    pub(super) root: VarId,
    pub(super) fields: Vec<Field>,
}

impl Path {
    /// Whether `other` is this value or a part of it.
    pub(super) fn contains(&self, other: &Path) -> bool {
        self.root == other.root && other.fields.starts_with(&self.fields)
    }
}

/// An expression with a [`Path`], and the node that it is an operand of.
pub(super) struct Mention {
    pub(super) path: Path,
    pub(super) node: Label,
    pub(super) parent: Option<Label>,
}

pub(super) struct Paths<'p> {
    program: &'p Program,
    /// The expression that gives each unassigned variable its value.
    definitions: FxHashMap<VarId, Label>,
}

impl<'p> Paths<'p> {
    pub(super) fn new(program: &'p Program) -> Paths<'p> {
        let mut definitions = program.bindings();
        definitions.retain(|&var, _| !program[var].assigned);
        Paths { program, definitions }
    }

    pub(super) fn definition(&self, var: VarId) -> Option<Label> {
        self.definitions.get(&var).copied()
    }

    /// The path of `label`, if it only reads variables and fields.
    pub(super) fn of(&self, mut label: Label) -> Option<Path> {
        let (mut fields, mut found) = (Vec::new(), None);
        for _ in 0..MAX_STEPS {
            label = match &self.program[label].expr {
                &Expr::Ref { var, .. } => {
                    found = Some((var, fields.len()));
                    let Some(value) = self.definition(var) else { break };
                    value
                }
                Expr::Let { body, .. } => *body,
                Expr::Scope { body, .. } => body[body.len() - 1],
                Expr::Prim { op, args, .. } => {
                    let Some(field) = read_field(*op, args.len()) else { break };
                    fields.push(field);
                    args[0]
                }
                _ => break,
            };
        }
        let (root, length) = found?;
        Some(Path { root, fields: fields[..length].iter().rev().copied().collect() })
    }

    /// The paths that `label` is computed from, also by way of local names for computed values.
    pub(super) fn mentions(&self, label: Label) -> Vec<Mention> {
        let (mut pending, mut mentions) = (vec![(label, None)], Vec::new());
        let mut followed = FxHashSet::default();
        for _ in 0..MAX_SEARCHED {
            let Some((node, parent)) = pending.pop() else { break };
            let Some(path) = self.of(node) else {
                pending.extend(self.program[node].expr.children().map(|it| (it, Some(node))));
                continue;
            };
            if followed.insert(path.root) {
                pending.extend(self.definition(path.root).map(|value| (value, None)));
            }
            mentions.push(Mention { path, node, parent });
        }
        mentions
    }
}

/// What narrowing has found of the value of `label`.
pub(super) fn known(program: &Program, mut label: Label) -> Filter {
    while let Expr::Let { body, .. } = program[label].expr {
        label = body;
    }
    match program[label].expr {
        Expr::Ref { filter, .. } => program[filter].clone(),
        _ => Filter::ANY,
    }
}

/// The one field of its first argument that `op` returns.
fn read_field(op: Operator, count: usize) -> Option<Field> {
    match op {
        Operator::GetField(record_type, field) => Some(Field::Record(record_type, field)),
        Operator::AtSlot(_, slot) if count == 2 => Some(Field::Slot(slot)),
        Operator::Builtin(id) if count == 1 => match &id.get().result {
            Flow::Load(field, of) if **of == Flow::Arg(0) => Some(*field),
            _ => None,
        },
        _ => None,
    }
}
