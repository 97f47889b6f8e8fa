//! Applies an operator to abstract arguments, as the primitive table describes it.

use super::Domain;
use crate::primitives::{Effect, Flow, Primitive};
use crate::{Field, Filter, Kinds, Operator, Program};

/// What `op` returns for `args`, none of which is empty. An empty result does not return.
pub fn apply<D: Domain>(
    domain: &mut D,
    program: &Program,
    op: Operator,
    args: &[D::Set],
) -> D::Set {
    if !check(domain, program, op, args) {
        return domain.atoms(Kinds::NONE);
    }
    match op {
        Operator::Builtin(id) => builtin(domain, id.get(), args),
        Operator::AtSlot(_, slot) => {
            if let Some(value) = args.get(2) {
                domain.store(&args[0], Field::Slot(slot), value);
                domain.store(&args[0], Field::Elements, value);
                return domain.atoms(Kinds::VOID);
            }
            let there = domain.load(&args[0], Field::Slot(slot));
            let anywhere = domain.load(&args[0], Field::AnySlot);
            domain.union(&there, &anywhere)
        }
        Operator::Is(filter) => {
            test(domain, &args[0], &program[filter], &program[filter].complement())
        }
        Operator::Expect(..) => domain.atoms(Kinds::VOID),
        Operator::MakeRecord(record_type) => {
            let record = domain.allocated();
            for (field, value) in (0..).zip(args) {
                domain.store(&record, Field::Record(record_type, field), value);
            }
            record
        }
        Operator::GetField(record_type, field) => {
            domain.load(&args[0], Field::Record(record_type, field))
        }
        Operator::SetField(record_type, field) => {
            domain.store(&args[0], Field::Record(record_type, field), &args[1]);
            domain.atoms(Kinds::VOID)
        }
    }
}

/// Notes the ways to fail, and tells whether every argument may be what it must be.
fn check<D: Domain>(domain: &mut D, program: &Program, op: Operator, args: &[D::Set]) -> bool {
    let checked = || {
        let expected =
            args.iter().enumerate().map(|(position, arg)| (arg, op.expects(program, position)));
        expected.filter(|(_, filter)| *filter != Filter::ANY)
    };
    if op.primitive().is_some_and(|id| id.get().partial) {
        domain.fail();
    } else {
        checked().for_each(|(arg, filter)| domain.fail_if(arg, &filter.complement()));
    }
    checked().all(|(arg, filter)| domain.require(arg, &filter))
}

fn builtin<D: Domain>(domain: &mut D, primitive: &Primitive, args: &[D::Set]) -> D::Set {
    for effect in &primitive.effects {
        match effect {
            Effect::Store(field, objects, values) => {
                let (objects, values) = (flow(domain, objects, args), flow(domain, values, args));
                domain.store(&objects, *field, &values);
            }
            Effect::Fill(vectors, values) => {
                let (vectors, values) = (flow(domain, vectors, args), flow(domain, values, args));
                domain.store(&vectors, Field::AnySlot, &values);
                domain.store(&vectors, Field::Elements, &values);
            }
            Effect::Slots => {
                let vector = domain.allocated();
                for (slot, value) in (0..Field::SLOTS).zip(args) {
                    domain.store(&vector, Field::Slot(slot), value);
                }
                for value in args {
                    domain.store(&vector, Field::Elements, value);
                }
            }
            Effect::Escape(values) => {
                let values = flow(domain, values, args);
                domain.escape(&values);
            }
        }
    }
    flow(domain, &primitive.result, args)
}

fn flow<D: Domain>(domain: &mut D, term: &Flow, args: &[D::Set]) -> D::Set {
    match term {
        Flow::Arg(position) => {
            args.get(*position).cloned().unwrap_or_else(|| domain.atoms(Kinds::NONE))
        }
        Flow::ArgOrVoid(position) => {
            args.get(*position).cloned().unwrap_or_else(|| domain.atoms(Kinds::VOID))
        }
        Flow::Atoms(kinds) => domain.atoms(*kinds),
        Flow::Unknown => domain.unknown(),
        Flow::New => domain.allocated(),
        Flow::Input => domain.input(),
        Flow::Test { yes, no } => test(domain, &args[0], &Filter::of(*yes), &Filter::of(*no)),
        Flow::Load(field, objects) => {
            let objects = flow(domain, objects, args);
            domain.load(&objects, *field)
        }
        Flow::Tails(lists) => {
            let lists = flow(domain, lists, args);
            domain.tails(&lists)
        }
        Flow::Keep(kinds, values) => {
            let values = flow(domain, values, args);
            domain.keep(&values, &Filter::of(*kinds))
        }
        Flow::When(kinds, parts) => {
            let (set, then) = (flow(domain, &parts[0], args), flow(domain, &parts[1], args));
            domain.when(&set, &Filter::of(*kinds), &then)
        }
        Flow::Either(parts) => {
            let nothing = domain.atoms(Kinds::NONE);
            parts.iter().fold(nothing, |sum, part| {
                let part = flow(domain, part, args);
                domain.union(&sum, &part)
            })
        }
    }
}

fn test<D: Domain>(domain: &mut D, set: &D::Set, yes: &Filter, no: &Filter) -> D::Set {
    let (truth, falsehood) = (domain.atoms(Kinds::TRUE), domain.atoms(Kinds::FALSE));
    let holds = domain.when(set, yes, &truth);
    let fails = domain.when(set, no, &falsehood);
    domain.union(&holds, &fails)
}
