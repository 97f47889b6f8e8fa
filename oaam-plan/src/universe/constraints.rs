//! The equations of Steensgaard's unification, for each operation of a draft.

use super::unify::{Class, Classes, Part};
use crate::draft::{Draft, Loc, Location, Op};
use oaam_core::{Field, InputRole, LambdaId, Program, SiteId, Value};
use oaam_runtime::layout::Action;
use rustc_hash::FxHashSet;

/// After this many rounds of finding what may escape, everything may, which keeps planning linear.
const MAX_ROUNDS: usize = 16;

/// The solved equations. The classes start as the locations, then the lambdas, then the sites.
pub(super) struct Unified {
    pub classes: Classes,
    /// The roots of the classes that may hold the opaque object.
    pub open: FxHashSet<Class>,
    first_lambda: usize,
    first_site: usize,
}

impl Unified {
    fn lambda_class(&self, lambda: LambdaId) -> Class {
        (self.first_lambda + lambda.index()) as Class
    }

    pub(super) fn site_class(&self, site: SiteId) -> Class {
        (self.first_site + site.index()) as Class
    }
}

/// The classes of a draft, and each value with a class that it enters.
pub(super) fn unify(program: &Program, draft: &Draft) -> (Unified, Vec<(Class, Value)>) {
    let (first_lambda, first_site) =
        (draft.locations.len(), draft.locations.len() + program.lambdas.len());
    let classes = Classes::with_count(first_site + program.sites.len());
    let unified = Unified { classes, open: FxHashSet::default(), first_lambda, first_site };
    let (entering, opaque, further) = Default::default();
    let mut constraints = Constraints { program, draft, unified, entering, opaque, further };
    constraints.collect();
    (constraints.unified, constraints.entering)
}

struct Constraints<'a> {
    program: &'a Program,
    draft: &'a Draft,
    unified: Unified,
    /// Values, and the class that each enters.
    entering: Vec<(Class, Value)>,
    /// The classes that the opaque object enters.
    opaque: Vec<Class>,
    /// Procedures whose arguments from some position on are all of one class.
    further: Vec<(Class, u32)>,
}

impl Constraints<'_> {
    fn collect(&mut self) {
        let (program, draft) = (self.program, self.draft);
        for op in draft.blocks.iter().flat_map(|block| &block.ops) {
            self.operation(op);
        }
        for cell in &draft.data {
            let site = self.site(cell.site);
            let field = self.unified.classes.part(site, Part::Field(cell.field));
            cell.values.iter().for_each(|&value| self.enter(field, value));
        }
        for input in &program.inputs {
            let class = draft.inputs[&input.site].0;
            if !matches!(input.role, InputRole::Read | InputRole::NoCalls) {
                self.enter(class, Value::Opaque);
            }
            for &site in &input.objects {
                self.enter(class, Value::Object(site));
                for &field in program[site].kind.fields() {
                    self.unified.classes.unify_part(class, Part::Field(field), class);
                }
            }
        }
        let mut flowing: Vec<LambdaId> = self
            .entering
            .iter()
            .filter_map(|&(_, value)| if let Value::Closure(id) = value { Some(id) } else { None })
            .collect();
        flowing.sort_unstable();
        flowing.dedup();
        flowing.into_iter().for_each(|lambda| self.procedure(lambda));
        self.merge_further_arguments();
        if draft.open {
            self.merge_what_escapes();
        }
    }

    fn operation(&mut self, op: &Op) {
        let draft = self.draft;
        for &loc in draft.reads(op) {
            if let Location::Constant(values) = &draft.locations[loc.index()] {
                values.iter().for_each(|&value| self.enter(loc.0, value));
            }
        }
        let classes = &mut self.unified.classes;
        match *op {
            Op::Flow { into, from, mask } if !draft.masks.get(mask).is_base_only() => {
                classes.unify(into.0, from.0);
            }
            Op::Visit(access) => {
                let access = &draft.accesses[access as usize];
                let (subject, part) =
                    (access.inputs[0].0, access.field.map_or(Part::Return, Part::Field));
                let other =
                    if access.action == Action::Store { access.inputs[1] } else { access.result };
                classes.unify_part(subject, part, other.0);
                if access.action == Action::Tails {
                    classes.unify(subject, access.result.0);
                }
                if let Action::Call(arity) = access.action {
                    for (position, arg) in (0..).zip(&access.inputs[1..]) {
                        let part = if position < arity.count {
                            Part::Argument(position)
                        } else {
                            Part::Further
                        };
                        classes.unify_part(subject, part, arg.0);
                    }
                    self.further.extend(arity.more.then_some((subject, arity.count)));
                }
            }
            _ => {}
        }
    }

    fn procedure(&mut self, lambda: LambdaId) {
        let class = self.unified.lambda_class(lambda);
        for (clause, procedure) in
            self.program[lambda].clauses.iter().zip(self.draft.clauses(lambda))
        {
            let required = clause.params.len();
            self.unified.classes.unify_part(class, Part::Return, procedure.result.0);
            for (position, param) in (0..).zip(&procedure.params[..required]) {
                self.unified.classes.unify_part(class, Part::Argument(position), param.0);
            }
            if let Some((_, site)) = clause.rest {
                let list = procedure.params[required].0;
                self.enter(list, Value::Object(site));
                let classes = &mut self.unified.classes;
                classes.unify_part(list, Part::Field(Field::Cdr), list);
                let further = classes.part(class, Part::Further);
                classes.unify_part(list, Part::Field(Field::Car), further);
                self.further.push((class, required as u32));
            }
        }
    }

    fn merge_further_arguments(&mut self) {
        let classes = &mut self.unified.classes;
        loop {
            let mut merged = false;
            for &(procedures, first) in &self.further {
                for argument in classes.arguments_from(procedures, first) {
                    merged |= classes.unify_part(procedures, Part::Further, argument);
                }
            }
            if !merged {
                return;
            }
        }
    }

    /// What is stored into the opaque object or passed to it escapes, so it is of the class of all
    /// that has escaped. That may bring the opaque object to more classes.
    fn merge_what_escapes(&mut self) {
        let draft = self.draft;
        let ops = draft.blocks.iter().flat_map(|block| &block.ops);
        let mut waiting: Vec<&[Loc]> =
            ops.map(|op| draft.reads(op)).filter(|it| it.len() > 1).collect();
        for round in 0.. {
            let (classes, before) = (&mut self.unified.classes, waiting.len());
            self.unified.open = classes.reachable(&self.opaque);
            waiting.retain(|inputs| {
                let escapes =
                    round >= MAX_ROUNDS || self.unified.open.contains(&classes.find(inputs[0].0));
                if escapes {
                    inputs[1..]
                        .iter()
                        .for_each(|given| _ = classes.unify(draft.escaped.0, given.0));
                }
                !escapes
            });
            if waiting.len() == before {
                return;
            }
            self.merge_further_arguments();
        }
    }

    fn site(&mut self, site: SiteId) -> Class {
        let class = self.unified.site_class(site);
        self.entering.push((class, Value::Object(site)));
        class
    }

    /// A literal may have a bit in several universes. An object is in one, where its fields are.
    fn enter(&mut self, class: Class, value: Value) {
        let home = match value {
            Value::Atom(_) => return,
            Value::Opaque => return self.opaque.push(class),
            Value::Literal(_) => class,
            Value::Closure(lambda) => self.unified.lambda_class(lambda),
            Value::Object(site) => self.unified.site_class(site),
        };
        self.unified.classes.unify(class, home);
        self.entering.push((class, value));
    }
}
