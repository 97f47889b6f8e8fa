//! Writes a [`lexpr::Value`] as Scheme source.
//!
//! lexpr's own printer recurses, and does not put bars around a symbol that needs them.

use lexpr::{Number, Value};
use oaam_reader::write;

enum Task<'a> {
    Value(&'a Value),
    /// What follows an element of a list.
    Tail(&'a Value),
    Text(&'static str),
}

/// `form` on one line, or why it is not Scheme.
pub(crate) fn write(form: &Value) -> Result<String, String> {
    let mut text = String::new();
    let mut tasks = vec![Task::Value(form)];
    while let Some(task) = tasks.pop() {
        match task {
            Task::Text(piece) => text.push_str(piece),
            Task::Tail(Value::Null) => text.push(')'),
            Task::Tail(Value::Cons(pair)) => {
                tasks.extend([Task::Tail(pair.cdr()), Task::Value(pair.car()), Task::Text(" ")]);
            }
            Task::Tail(last) => {
                tasks.extend([Task::Text(")"), Task::Value(last), Task::Text(" . ")])
            }
            Task::Value(Value::Cons(pair)) => {
                tasks.extend([Task::Tail(pair.cdr()), Task::Value(pair.car()), Task::Text("(")]);
            }
            Task::Value(Value::Vector(elements)) => {
                text.push_str("#(");
                tasks.push(Task::Text(")"));
                for (position, element) in elements.iter().enumerate().rev() {
                    let space = if position == 0 { "" } else { " " };
                    tasks.extend([Task::Value(element), Task::Text(space)]);
                }
            }
            Task::Value(Value::Null) => text.push_str("()"),
            Task::Value(Value::Bool(truth)) => text.push_str(if *truth { "#t" } else { "#f" }),
            Task::Value(Value::Number(value)) => text.push_str(&number(value)),
            Task::Value(Value::Char(character)) => text.push_str(&write::char(*character)),
            Task::Value(Value::String(string)) => text.push_str(&write::string(string)),
            Task::Value(Value::Symbol(name)) => text.push_str(&write::symbol(name)),
            Task::Value(Value::Bytes(bytes)) => {
                let bytes: Vec<String> = bytes.iter().map(u8::to_string).collect();
                text.extend(["#u8(", &bytes.join(" "), ")"]);
            }
            Task::Value(Value::Nil) => return Err("`#nil` is not a Scheme datum".to_owned()),
            Task::Value(Value::Keyword(name)) => {
                return Err(format!(
                    "the keyword `#:{}` is not a Scheme datum",
                    write::symbol(name)
                ));
            }
        }
    }
    Ok(text)
}

fn number(number: &Number) -> String {
    match number.as_f64().filter(|_| number.is_f64()) {
        Some(float) if float.is_nan() => "+nan.0".to_owned(),
        Some(f64::INFINITY) => "+inf.0".to_owned(),
        Some(f64::NEG_INFINITY) => "-inf.0".to_owned(),
        Some(float) => format!("{float:?}"),
        None => number.to_string(),
    }
}
