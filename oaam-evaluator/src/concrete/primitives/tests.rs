//! Holds every primitive to its row in the table, on arguments of every kind.

use super::{Binary, Unary};
use crate::concrete::fault::Fault;
use crate::concrete::number::Number;
use crate::concrete::port::{Device, Port};
use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;
use crate::concrete::{RunOptions, start};
use oaam_core::primitives::{Flow, Primitive, PrimitiveId};
use oaam_core::{Kind, Kinds, Operator, SiteId};

const NUMBERS: &str = "0 1 -1 2 -9223372036854775808 9007199254740993 100000000000000000000 -1/2 \
                       -0.0 2.0 0.5 +inf.0 +nan.0 1+2i";

fn call(runtime: &mut Runtime, name: &str, args: &[Value]) -> Value {
    runtime.operate(Operator::Builtin(PrimitiveId::named(name).unwrap()), args).unwrap()
}

/// Values of every kind that a primitive can make. No string names a file that could be written.
fn samples(runtime: &mut Runtime) -> Vec<Value> {
    let (one, heap) = (Value::Fixnum(1), &mut runtime.heap);
    let mut samples = vec![Value::True, Value::False, Value::Null, Value::Void, Value::Eof];
    samples
        .extend(NUMBERS.split(' ').map(|text| heap.new_number(Number::parse(text, 10).unwrap())));
    let (dotted, cyclic) = (heap.cons(SiteId(0), one, one), heap.cons(SiteId(0), 'ß'.into(), one));
    heap.pair_mut(cyclic).cdr = cyclic;
    samples.extend([
        'ß'.into(),
        heap.new_string("\0λ".chars()),
        heap.new_literal_string(""),
        heap.intern("name"),
        heap.new_bytevector([1, 255]),
        heap.new_port(Port::reading_text("(a) )".into())),
        heap.new_port(Port::reading_bytes(vec![1, 2])),
        heap.new_port(Port::new(Device::Memory, true)),
        heap.new_port(Port::new(Device::Memory, false)),
        dotted,
        cyclic,
        heap.new_list(SiteId(0), &[dotted, one]),
        heap.new_vector(SiteId(0), ['a'.into(), one]),
    ]);
    samples.push(call(runtime, "%make-values", &[Value::Null]));
    samples.push(call(runtime, "%make-promise", &[one]));
    samples.push(call(runtime, "%make-condition", &[one, Value::Null]));
    samples.push(call(runtime, "%box", &[one]));
    samples.push(runtime.heap.keyword("name"));
    let table = call(runtime, "%make-table", &[Value::False; 3]);
    call(runtime, "%table-add!", &[table, one, one, one]);
    samples.push(table);
    samples
}

/// The kinds that `flow` may have for these arguments, whatever the heap holds.
fn kinds(primitive: &Primitive, flow: &Flow, args: &[Value]) -> Kinds {
    let of = |flow| kinds(primitive, flow, args);
    let given = |position: usize| args.get(position).map(|arg| Kinds::of(arg.kind()));
    let only_if = |holds: bool, kinds| if holds { kinds } else { Kinds::NONE };
    match flow {
        Flow::Atoms(kinds) => *kinds,
        Flow::Arg(position) => given(*position).unwrap_or(Kinds::NONE),
        Flow::New => Kinds::of(primitive.allocates.unwrap()),
        Flow::Test { yes, no } => {
            let kind = args[0].kind();
            only_if(yes.contains(kind), Kinds::TRUE) | only_if(no.contains(kind), Kinds::FALSE)
        }
        Flow::Keep(kinds, flow) => *kinds & of(flow),
        Flow::When(kinds, parts) => only_if(kinds.intersects(of(&parts[0])), of(&parts[1])),
        Flow::Either(parts) => parts.iter().fold(Kinds::NONE, |sum, part| sum | of(part)),
        _ => Kinds::ANY,
    }
}

fn check(runtime: &mut Runtime, id: PrimitiveId, args: &[Value]) {
    let (primitive, op) = (id.get(), Operator::Builtin(id));
    let quick = match *args {
        [only] => Unary::of(op).and_then(|shortcut| shortcut.attempt(runtime, only)),
        [left, right] => {
            Binary::of(op, None).and_then(|shortcut| shortcut.attempt(runtime, left, right))
        }
        _ => None,
    };
    let answer = runtime.operate(op, args).map_err(|fault| *fault);
    let is_right = match answer {
        Ok(value) => {
            kinds(primitive, &primitive.result, args).contains(value.kind())
                && quick.is_none_or(|quick| runtime.is_eqv(quick, value))
        }
        Err(Fault::Error(..) | Fault::Expected(..)) => primitive.partial && quick.is_none(),
        Err(_) => quick.is_none(),
    };
    let shown = || args.iter().map(|&arg| runtime.brief(arg)).collect::<Vec<_>>().join(" ");
    assert!(is_right, "({} {}) gave {answer:?}", primitive.name, shown());
}

#[test]
fn no_primitive_panics_or_strays_from_the_table() {
    let program = oaam_syntax::load_text("").unwrap();
    for id in PrimitiveId::all() {
        let (primitive, mut runtime) = (id.get(), start(&program, RunOptions::default()));
        let samples = samples(&mut runtime);
        let mut calls = vec![Vec::new()];
        for count in 0..=primitive.params.len() + 2 * usize::from(primitive.rest.is_some()) {
            if primitive.accepts(count) {
                // Walking that far along a cyclic list is no fault, but it would not end.
                let is_far = |args: &[Value]| {
                    primitive.name.starts_with("list-")
                        && args.get(1).is_some_and(|&k| {
                            k.kind() == Kind::Number && runtime.count(k).is_ok_and(|k| k > 2)
                        })
                };
                let calls: Vec<_> =
                    calls.iter().filter(|args: &&Vec<Value>| !is_far(args)).collect();
                calls.into_iter().for_each(|args| check(&mut runtime, id, args));
            }
            let fitting =
                samples.iter().filter(|arg| primitive.expects(count).kinds().contains(arg.kind()));
            let fitting: Vec<Value> =
                fitting.copied().take(if count < 2 { usize::MAX } else { 6 }).collect();
            calls = calls
                .iter()
                .flat_map(|args| fitting.iter().map(|&arg| [args, &[arg][..]].concat()))
                .collect();
        }
    }
}
