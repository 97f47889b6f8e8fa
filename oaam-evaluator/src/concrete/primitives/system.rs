//! Primitives on the process and on conditions, and those that serve the library.

use super::Code;
use crate::concrete::fault::{Answer, Class, Condition, Fault, fail};
use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;
use num_integer::Integer;
use num_traits::ToPrimitive;
use oaam_core::FEATURES;
use oaam_core::{Kind, LambdaId};
use std::time::{SystemTime, UNIX_EPOCH};

pub(super) fn find(name: &str) -> Option<Code> {
    process(name).or_else(|| control(name))
}

fn process(name: &str) -> Option<Code> {
    Some(match name {
        "current-second" => |_, _| {
            Ok(SystemTime::now()
                .duration_since(UNIX_EPOCH)
                .unwrap_or_default()
                .as_secs_f64()
                .into())
        },
        "current-jiffy" => |r, _| Ok(Value::Fixnum(r.started.elapsed().as_micros() as i64)),
        "jiffies-per-second" => |_, _| Ok(Value::Fixnum(1_000_000)),
        "command-line" => |r, _| strings(r, r.arguments.clone()),
        "get-environment-variable" => |r, a| {
            let value = std::env::var_os(r.heap.text(a[0]));
            Ok(value.map_or(Value::False, |text| r.heap.new_string(text.to_string_lossy().chars())))
        },
        "%environment-variable-names" => {
            |r, _| strings(r, std::env::vars_os().map(|(name, _)| name.to_string_lossy().into()))
        }
        "features" => |r, _| {
            let names = FEATURES.iter().map(|name| r.heap.intern(name));
            let names: Vec<Value> = names.collect();
            Ok(r.list(&names))
        },
        "emergency-exit" => |r, a| Err(Box::new(Fault::Exit(status(r, a.first())))),
        _ => return None,
    })
}

fn control(name: &str) -> Option<Code> {
    Some(match name {
        "void" | "%unknown" | "%escape" | "%expect-procedure" => |_, _| Ok(Value::Void),
        "%either" | "%expanding?" => |_, _| Ok(Value::False),
        "%ask" => |_, _| fail("there are no syntax objects once the program has been expanded"),
        "%unbound" => |r, a| fail(format!("unbound variable `{}`", r.brief(a[0]))),
        // A run has no arguments for the entries.
        "%input" => |_, _| Err(Box::new(Fault::Exit(0))),
        "%uncaught" => |_, a| Err(Box::new(Fault::Uncaught(a[0]))),
        "%accepts?" => |r, a| {
            let clauses = &r.program[LambdaId(r.heap.compound(a[0]).maker)].clauses;
            let count = r.count(a[1]).ok();
            Ok(count.is_some_and(|count| clauses.iter().any(|it| it.accepts(count))).into())
        },
        "%make-condition" | "%make-full-condition" => |r, a| {
            let [message, irritants, who, parts] =
                std::array::from_fn(|field| a.get(field).copied().unwrap_or(Value::False));
            let (class, label) = (Class::Other, r.at);
            let condition = Condition { message, irritants, who, parts, class, label };
            Ok(Value::Condition(r.heap.add_compound(r.site.0, condition.pack())))
        },
        "error-object-message" => |r, a| Ok(Condition::unpack(r.heap.items(a[0])).message),
        "error-object-irritants" => |r, a| Ok(Condition::unpack(r.heap.items(a[0])).irritants),
        "read-error?" => |r, a| is_of_class(r, a[0], Class::Read),
        "file-error?" => |r, a| is_of_class(r, a[0], Class::File),
        _ => return None,
    })
}

fn strings(runtime: &mut Runtime, texts: impl IntoIterator<Item = String>) -> Answer {
    let strings = texts.into_iter().map(|text| runtime.heap.new_string(text.chars()));
    let strings: Vec<Value> = strings.collect();
    Ok(runtime.list(&strings))
}

fn status(runtime: &Runtime, given: Option<&Value>) -> u8 {
    match given {
        None | Some(Value::True) => 0,
        Some(&code) if code.kind() == Kind::Number => {
            let low_byte = runtime.integer(code).map(|(code, _)| code.mod_floor(&256.into()));
            low_byte.ok().and_then(|byte| byte.to_u8()).unwrap_or(1)
        }
        Some(_) => 1,
    }
}

fn is_of_class(runtime: &Runtime, value: Value, class: Class) -> Answer {
    let is_condition = value.kind() == Kind::Condition;
    Ok((is_condition && Condition::unpack(runtime.heap.items(value)).class == class).into())
}
