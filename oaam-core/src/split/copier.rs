//! Copies an expression, with all that belongs to it in the program's other tables.

use crate::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The positions in [`Program::calls`] or [`Program::notices`] that are about each node.
type Positions = FxHashMap<Label, SmallVec<[usize; 1]>>;

/// Appends copies to a program. A copy has its own variables, lambdas, allocation sites, uses of
/// built-ins, calls and notices. It shares its free variables, quoted data and inputs.
pub(super) struct Copier<'a> {
    pub program: &'a mut Program,
    /// The messages that each method lets in. The copy of a method is a method too.
    pub methods: FxHashMap<LambdaId, FilterId>,
    /// By label: the node of the unsplit program that it is a copy of.
    sources: Vec<Label>,
    /// By label: its most recent copy.
    latest: Vec<Label>,
    calls: Positions,
    notices: Positions,
    /// What the present copy has made anew.
    variables: FxHashMap<VarId, VarId>,
    uses: FxHashMap<UseId, UseId>,
}

impl<'a> Copier<'a> {
    pub fn new(program: &'a mut Program) -> Self {
        let mut calls = Positions::default();
        calls.reserve(2 * program.calls.len());
        for (position, call) in program.calls.iter().enumerate() {
            calls.entry(call.node).or_default().push(position);
        }
        let mut notices = Positions::default();
        for (position, notice) in program.notices.iter().enumerate() {
            notice.node.inspect(|&node| notices.entry(node).or_default().push(position));
        }
        let (methods, sources, latest, variables, uses) = Default::default();
        Copier { program, methods, sources, latest, calls, notices, variables, uses }
    }

    /// The node of the unsplit program that `label` is a copy of, or else `label` itself.
    pub fn source(&self, label: Label) -> Label {
        self.sources.get(label.index()).copied().unwrap_or(label)
    }

    /// A copy of the tree at `root`, which has no parent yet.
    pub fn copy(&mut self, root: Label) -> Label {
        let nodes: Vec<Label> = self.program.subtree(root).collect();
        self.copy_nodes(&nodes, None)
    }

    /// Likewise, for the `nodes` of a tree in preorder. A child that is not among them becomes a
    /// copy of the leaf `filler`.
    pub fn copy_nodes(&mut self, nodes: &[Label], filler: Option<&Expr>) -> Label {
        let first = self.program.nodes.len();
        self.sources.extend((self.sources.len()..first).map(Label::new));
        self.latest.resize(first, Label::default());
        for (offset, &label) in nodes.iter().enumerate() {
            self.latest[label.index()] = Label::new(first + offset);
            self.sources.push(self.sources[label.index()]);
        }
        self.variables.clear();
        self.uses.clear();
        let mut omitted = 0;
        for &label in nodes {
            let mut node = self.program[label].clone();
            node.expr.change_children(|child| {
                *child = self.latest[child.index()];
                if child.index() < first {
                    *child = Label::new(first + nodes.len() + omitted);
                    omitted += 1;
                }
            });
            self.rename(&mut node.expr);
            node.builtin = node.builtin.map(|id| self.builtin_use(id));
            self.program.nodes.push(node);
        }
        for mut filler in filler.into_iter().cycle().take(omitted).cloned() {
            self.rename(&mut filler);
            self.program.add_node(filler);
        }
        nodes.iter().for_each(|&label| self.copy_entries(label, first));
        Label::new(first)
    }

    /// A new variable like `var`.
    pub fn variable(&mut self, var: VarId) -> VarId {
        self.program.variables.push(self.program[var].clone());
        VarId::new(self.program.variables.len() - 1)
    }

    /// In preorder a variable's binder comes before its references.
    fn rename(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Ref { var, .. }
            | Expr::Init { var, .. }
            | Expr::Set { var, .. }
            | Expr::Throw { var, .. } => *var = self.variables.get(var).copied().unwrap_or(*var),
            Expr::Let { bindings, .. } => bindings.iter_mut().for_each(|(var, _)| self.bind(var)),
            Expr::Scope { vars, .. } => vars.iter_mut().for_each(|var| self.bind(var)),
            Expr::LetCc { var, .. } => self.bind(var),
            Expr::Lambda(lambda) => *lambda = self.lambda(*lambda),
            Expr::Prim { op, site: Some(site), .. }
                if op.primitive().is_none_or(|id| id.get().allocates.is_some()) =>
            {
                *site = self.site(*site);
            }
            Expr::Const { .. } | Expr::If { .. } | Expr::Call { .. } | Expr::Prim { .. } => {}
        }
    }

    fn bind(&mut self, var: &mut VarId) {
        let copy = self.variable(*var);
        self.variables.insert(std::mem::replace(var, copy), copy);
    }

    fn site(&mut self, site: SiteId) -> SiteId {
        self.program.sites.push(self.program[site].clone());
        SiteId::new(self.program.sites.len() - 1)
    }

    fn lambda(&mut self, id: LambdaId) -> LambdaId {
        let mut lambda = self.program[id].clone();
        for clause in &mut lambda.clauses {
            clause.params.iter_mut().for_each(|param| self.bind(param));
            if let Some((rest, site)) = &mut clause.rest {
                self.bind(rest);
                *site = self.site(*site);
            }
            clause.body = self.latest[clause.body.index()];
        }
        let copy = LambdaId::new(self.program.lambdas.len());
        self.methods.extend(self.methods.get(&id).map(|&messages| (copy, messages)));
        self.program.originals.push(self.program.original(id));
        self.program.lambdas.push(lambda);
        copy
    }

    fn builtin_use(&mut self, id: UseId) -> UseId {
        *self.uses.entry(id).or_insert_with(|| {
            self.program.uses.push(self.program[id].clone());
            UseId::new(self.program.uses.len() - 1)
        })
    }

    /// Lists the copy of `label` among the calls and the notices, as `label` is listed. The nodes
    /// of the present copy start at `first`.
    fn copy_entries(&mut self, label: Label, first: usize) {
        let Copier { program, latest, uses, .. } = self;
        let copy = latest[label.index()];
        let moved = |label: &mut Label| {
            *label = Some(latest[label.index()]).filter(|it| it.index() >= first).unwrap_or(*label);
        };
        for position in self.calls.get(&label).cloned().unwrap_or_default() {
            let mut call = SourceCall { node: copy, ..program.calls[position].clone() };
            let mut used = program[copy].builtin;
            call.args.iter_mut().for_each(moved);
            match &mut call.callee {
                Callee::Node(operator) => moved(operator),
                Callee::Builtin(id) => {
                    *id = uses.get(id).copied().unwrap_or(*id);
                    used = Some(*id);
                }
            }
            // A call through another name for a built-in ends with the built-in's code.
            if let (None, Expr::Scope { body, .. }) = (used, &program[copy].expr) {
                used = body.last().and_then(|&last| program[last].builtin);
            }
            let listed = program.calls.len();
            if let Some(id) = used.filter(|&id| program[id].call == Some(position as u32)) {
                program[id].call = Some(listed as u32);
            }
            self.calls.entry(copy).or_default().push(listed);
            program.calls.push(call);
        }
        for position in self.notices.get(&label).cloned().unwrap_or_default() {
            self.notices.entry(copy).or_default().push(program.notices.len());
            program.notices.push(Notice { node: Some(copy), ..program.notices[position].clone() });
        }
    }
}
