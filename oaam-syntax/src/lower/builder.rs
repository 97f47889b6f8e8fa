//! Adds nodes, variables, sites and filters to a core program.

use super::literals::Literals;
use super::quoted::Quoted;
use oaam_core::primitives::{Flow, PrimitiveId};
use oaam_core::*;
use rustc_hash::FxHashMap;

/// How many pair and vector sites one `read` has for the shape of its data.
const READ_SITES: [(usize, Kind); 2] = [(3, Kind::Pair), (1, Kind::Vector)];

/// Where a node comes from.
#[derive(Clone, Copy, Debug)]
pub(super) struct At {
    pub place: Option<Place>,
    pub origin: Origin,
    pub builtin: Option<UseId>,
}

impl At {
    /// Library code that serves the whole program.
    pub const NOWHERE: At = At { place: None, origin: Origin::Library, builtin: None };

    /// For library code that serves the same form.
    pub fn library(self) -> At {
        At { origin: Origin::Library, ..self }
    }

    /// For code that only joins the parts of the same form.
    pub fn derived(self) -> At {
        let origin = if self.origin.is_written() { Origin::Derived } else { self.origin };
        At { origin, ..self }
    }
}

/// A core program under construction, with the tables that keep its filters and literals unique.
pub(super) struct Builder {
    pub program: Program,
    pub literals: Literals,
    pub quoted: Quoted,
    filters: FxHashMap<Filter, FilterId>,
}

impl Builder {
    pub fn new(program: Program) -> Builder {
        let mut builder = Builder {
            program,
            literals: Literals::default(),
            quoted: Quoted::default(),
            filters: FxHashMap::default(),
        };
        builder.filter(&Filter::ANY);
        builder
    }

    pub fn node(&mut self, expr: Expr, at: At) -> Label {
        let At { place, origin, builtin } = at;
        self.program.nodes.push(Node { expr, place, origin, builtin });
        Label::new(self.program.nodes.len() - 1)
    }

    pub fn variable(&mut self, variable: Variable) -> VarId {
        self.program.variables.push(variable);
        VarId::new(self.program.variables.len() - 1)
    }

    /// A variable that the user did not write.
    pub fn temporary(&mut self, name: &str) -> VarId {
        self.variable(Variable {
            name: name.into(),
            place: None,
            origin: Origin::Library,
            top_level: false,
            assigned: false,
            early: false,
        })
    }

    pub fn site(&mut self, kind: Kind, place: Option<Place>) -> SiteId {
        self.program.sites.push(Site { kind, record_type: None, place });
        SiteId::new(self.program.sites.len() - 1)
    }

    /// So many sites of each kind.
    pub fn sites(&mut self, counts: &[(usize, Kind)], place: Option<Place>) -> Vec<SiteId> {
        let kinds = counts.iter().flat_map(|&(count, kind)| std::iter::repeat_n(kind, count));
        kinds.map(|kind| self.site(kind, place)).collect()
    }

    pub fn filter(&mut self, filter: &Filter) -> FilterId {
        if let Some(&id) = self.filters.get(filter) {
            return id;
        }
        let id = FilterId::new(self.program.filters.len());
        self.program.filters.push(filter.clone());
        self.filters.insert(filter.clone(), id);
        id
    }

    pub fn builtin_use(&mut self, name: &str, place: Option<Place>, call: Option<u32>) -> UseId {
        self.program.uses.push(BuiltinUse { name: name.into(), place, call });
        UseId::new(self.program.uses.len() - 1)
    }

    pub fn lambda(&mut self, lambda: Lambda, at: At) -> Label {
        self.program.lambdas.push(lambda);
        self.node(Expr::Lambda(LambdaId::new(self.program.lambdas.len() - 1)), at)
    }

    pub fn reference(&mut self, var: VarId, at: At) -> Label {
        self.node(Expr::Ref { var, filter: FilterId::ANY }, at)
    }

    pub fn branch(&mut self, test: Label, then: Label, otherwise: Label, at: At) -> Label {
        self.node(Expr::If { test, then, otherwise }, at)
    }

    pub fn bind(&mut self, bindings: Vec<(VarId, Label)>, body: Label, at: At) -> Label {
        self.node(Expr::Let { bindings, body }, at)
    }

    pub fn sequence(&mut self, body: Vec<Label>, at: At) -> Label {
        self.node(Expr::Scope { vars: Vec::new(), body }, at)
    }

    pub fn call(&mut self, operator: Label, args: Vec<Label>, at: At) -> Label {
        self.node(Expr::Call { operator, args: args.into(), spread: None, guarded: false }, at)
    }

    /// Applies `op`, with the site that it needs.
    pub fn operation(&mut self, op: Operator, args: Vec<Label>, at: At) -> Label {
        let site = match op {
            Operator::MakeRecord(record_type) => {
                let site = self.site(Kind::Record, at.place);
                self.program[site].record_type = Some(record_type);
                Some(site)
            }
            Operator::Builtin(id) if id.get().result == Flow::Input => {
                let objects = self.sites(&READ_SITES, at.place);
                Some(self.input_site(InputRole::Read, objects, at))
            }
            Operator::Builtin(id) => id.get().allocates.map(|kind| self.site(kind, at.place)),
            _ => None,
        };
        self.node(Expr::Prim { op, args: args.into(), site }, at)
    }

    pub fn primitive(&mut self, name: &str, args: Vec<Label>, at: At) -> Label {
        self.operation(primitive_named(name), args, at)
    }

    pub fn is(&mut self, filter: &Filter, value: Label, at: At) -> Label {
        let filter = self.filter(filter);
        self.operation(Operator::Is(filter), vec![value], at)
    }

    /// Takes what a run's assumptions give for `role`.
    pub fn input(&mut self, role: InputRole, objects: &[SiteId], at: At) -> Label {
        let site = Some(self.input_site(role, objects.to_vec(), at));
        self.node(Expr::Prim { op: primitive_named("%input"), args: Labels::new(), site }, at)
    }

    fn input_site(&mut self, role: InputRole, objects: Vec<SiteId>, at: At) -> SiteId {
        let site = self.site(Kind::Void, at.place);
        self.program.inputs.push(Input { role, site, objects });
        site
    }

    /// Any one of `choices`, which is not empty, by a balanced tree of tests that go both ways.
    pub fn any_of(&mut self, choices: &[Label], at: At) -> Label {
        if let [only] = choices {
            return *only;
        }
        let (left, right) = choices.split_at(choices.len() / 2);
        let test = self.primitive("%either", Vec::new(), at);
        let (then, otherwise) = (self.any_of(left, at), self.any_of(right, at));
        self.branch(test, then, otherwise, at)
    }
}

pub(super) fn primitive_named(name: &str) -> Operator {
    Operator::Builtin(PrimitiveId::named(name).expect("lowering names only primitives that exist"))
}
