//! Small steps for the passes that change a finished program.

use crate::primitives::PrimitiveId;
use crate::*;
use rustc_hash::FxHashMap;

impl Expr {
    /// Calls `change` on each of [`Expr::children`].
    pub fn change_children(&mut self, mut change: impl FnMut(&mut Label)) {
        match self {
            Expr::Const { .. } | Expr::Ref { .. } | Expr::Lambda(_) => {}
            Expr::If { test, then, otherwise } => {
                [test, then, otherwise].into_iter().for_each(change);
            }
            Expr::Let { bindings, body } => {
                bindings.iter_mut().for_each(|(_, value)| change(value));
                change(body);
            }
            Expr::Scope { body, .. } => body.iter_mut().for_each(change),
            Expr::Prim { args, .. } => args.iter_mut().for_each(change),
            Expr::Call { operator, args, .. } => {
                change(operator);
                args.iter_mut().for_each(change);
            }
            Expr::Init { value: only, .. }
            | Expr::Set { value: only, .. }
            | Expr::Throw { value: only, .. }
            | Expr::LetCc { body: only, .. } => change(only),
        }
    }
}

impl Program {
    /// Pushes the direct subexpressions of `label`, or the bodies of its lambda, so that they are
    /// popped in evaluation order.
    #[inline]
    pub fn push_parts(&self, label: Label, stack: &mut Vec<Label>) {
        match &self[label].expr {
            Expr::Const { .. } | Expr::Ref { .. } => {}
            Expr::Lambda(id) => stack.extend(self[*id].clauses.iter().rev().map(|it| it.body)),
            expr => expr.children().rev().for_each(|child| stack.push(child)),
        }
    }

    /// `root` and every node below it, in preorder.
    pub fn subtree(&self, root: Label) -> impl Iterator<Item = Label> + '_ {
        let mut pending = vec![root];
        std::iter::from_fn(move || {
            let label = pending.pop()?;
            self.push_parts(label, &mut pending);
            Some(label)
        })
    }

    /// Each variable that a `let` or a definition binds, with the node of its first value.
    pub fn bindings(&self) -> FxHashMap<VarId, Label> {
        let mut values = FxHashMap::default();
        for node in &self.nodes {
            match &node.expr {
                Expr::Let { bindings, .. } => values.extend(bindings.iter().copied()),
                Expr::Init { var, value } => _ = values.insert(*var, *value),
                _ => {}
            }
        }
        values
    }

    /// Puts the second of each of `replacements` in the place of the first, wherever that is the
    /// root, the body of a lambda, an operand of a written call, or a child of one of the first
    /// `parents` nodes. A replacement that was added after those may so contain the node that it
    /// replaces.
    pub fn replace_children(
        &mut self,
        parents: usize,
        replacements: impl IntoIterator<Item = (Label, Label)>,
    ) {
        let mut by_label: Vec<Label> = (0..self.nodes.len()).map(Label::new).collect();
        replacements.into_iter().for_each(|(old, new)| by_label[old.index()] = new);
        let replace = |label: &mut Label| *label = by_label[label.index()];
        for node in &mut self.nodes[..parents] {
            node.expr.change_children(replace);
        }
        let clauses = self.lambdas.iter_mut().flat_map(|lambda| &mut lambda.clauses);
        clauses.for_each(|clause| replace(&mut clause.body));
        for call in &mut self.calls {
            call.args.iter_mut().for_each(replace);
            if let Callee::Node(operator) = &mut call.callee {
                replace(operator);
            }
        }
        replace(&mut self.root);
    }

    /// Adds a node that the user did not write, and that no report mentions.
    pub fn add_node(&mut self, expr: Expr) -> Label {
        self.nodes.push(Node { expr, place: None, origin: Origin::Library, builtin: None });
        Label::new(self.nodes.len() - 1)
    }

    /// Likewise, a node that applies one of the library's primitives that do not allocate.
    pub fn add_primitive(&mut self, name: &str, args: Vec<Label>) -> Label {
        let id = PrimitiveId::named(name).expect("the table has the library's own primitives");
        self.add_node(Expr::Prim { op: Operator::Builtin(id), args: args.into(), site: None })
    }

    /// Likewise, a node that evaluates any one of `choices`, which is not empty.
    pub fn add_choice(&mut self, choices: &[Label]) -> Label {
        if let [only] = choices {
            return *only;
        }
        let (left, right) = choices.split_at(choices.len() / 2);
        let test = self.add_primitive("%either", Vec::new());
        let (then, otherwise) = (self.add_choice(left), self.add_choice(right));
        self.add_node(Expr::If { test, then, otherwise })
    }

    /// Adds a variable that the user did not write.
    pub fn add_temporary(&mut self, name: &str) -> VarId {
        self.variables.push(Variable {
            name: name.to_owned(),
            place: None,
            origin: Origin::Library,
            top_level: false,
            assigned: false,
            early: false,
        });
        VarId::new(self.variables.len() - 1)
    }
}
