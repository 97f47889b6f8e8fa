//! A game that runs a Scheme script, which `cargo build` checks against what the game provides.
//!
//! Change `(spawn 'troll 9)` in the script to `(spawn "troll" 9)`, and the build fails. A real host
//! would embed a whole Scheme; the interpreter here knows only the forms that the script uses.

use oaam::lexpr::{self, Value as Code};
use std::collections::HashMap;
use std::rc::Rc;

oaam::check!("host/arena.scm", declarations = "host/arena.declared");

const SCRIPT: &str = include_str!("../../host/arena.scm");
const ROUNDS: i64 = 3;

#[derive(Clone)]
enum Value {
    Void,
    Boolean(bool),
    Number(i64),
    /// A string or a symbol.
    Text(String),
    /// A position in [`Game::monsters`].
    Monster(usize),
    Closure(Rc<Closure>),
}

struct Closure {
    params: Vec<String>,
    body: Vec<Code>,
    locals: Variables,
}

type Variables = HashMap<String, Value>;

#[derive(Default)]
struct Game {
    /// The kind and the health of each.
    monsters: Vec<(String, i64)>,
    round_handlers: Vec<Rc<Closure>>,
    globals: Variables,
}

impl Game {
    /// The procedures of arena.declared, and `odd?`. The build has checked the script's calls.
    fn provided(&mut self, name: &str, args: &[Value]) -> Value {
        match (name, args) {
            ("odd?", [Value::Number(n)]) => return Value::Boolean(n % 2 != 0),
            ("monster?", [value]) => return Value::Boolean(matches!(value, Value::Monster(_))),
            ("spawn", [Value::Text(kind), Value::Number(health)]) => {
                self.monsters.push((kind.clone(), *health));
                return Value::Monster(self.monsters.len() - 1);
            }
            ("kind", [Value::Monster(it)]) => return Value::Text(self.monsters[*it].0.clone()),
            ("hurt!", [Value::Monster(it), Value::Number(damage)]) => {
                self.monsters[*it].1 -= damage;
                return Value::Number(self.monsters[*it].1);
            }
            ("on-round", [Value::Closure(handler)]) => self.round_handlers.push(handler.clone()),
            ("say", words) => println!("{}", words.iter().map(word).collect::<Vec<_>>().join(" ")),
            _ => panic!("the game has no such `{name}`"),
        }
        Value::Void
    }

    fn evaluate(&mut self, code: &Code, locals: &Variables) -> Value {
        let parts = match code {
            Code::Number(n) => return Value::Number(n.as_i64().expect("an integer")),
            Code::String(text) => return Value::Text(text.to_string()),
            Code::Symbol(name) => return self.look_up(name, locals).expect("a defined name"),
            _ => elements(code),
        };
        match (parts[0].as_symbol().expect("a name as the operator"), &parts[1..]) {
            ("quote", [symbol]) => Value::Text(symbol.to_string()),
            ("if", [test, then, otherwise]) => match self.evaluate(test, locals) {
                Value::Boolean(false) => self.evaluate(otherwise, locals),
                _ => self.evaluate(then, locals),
            },
            ("lambda", [params, body @ ..]) => closure(&elements(params), body, locals),
            ("let", [bindings, body @ ..]) => {
                let mut inner = locals.clone();
                for binding in elements(bindings) {
                    inner.insert(binding[0].to_string(), self.evaluate(&binding[1], locals));
                }
                self.run(body, &inner)
            }
            ("define", [target, body @ ..]) => {
                let (name, value) = match target.as_cons() {
                    Some(head) => (head.car(), closure(&elements(head.cdr()), body, locals)),
                    None => (target, self.run(body, locals)),
                };
                self.globals.insert(name.to_string(), value);
                Value::Void
            }
            (name, operands) => {
                let args: Vec<Value> =
                    operands.iter().map(|it| self.evaluate(it, locals)).collect();
                match self.look_up(name, locals) {
                    Some(Value::Closure(closure)) => self.call(&closure, args),
                    _ => self.provided(name, &args),
                }
            }
        }
    }

    fn look_up(&self, name: &str, locals: &Variables) -> Option<Value> {
        locals.get(name).or(self.globals.get(name)).cloned()
    }

    fn call(&mut self, closure: &Closure, args: Vec<Value>) -> Value {
        let mut locals = closure.locals.clone();
        locals.extend(closure.params.iter().cloned().zip(args));
        self.run(&closure.body, &locals)
    }

    fn run(&mut self, body: &[Code], locals: &Variables) -> Value {
        body.iter().fold(Value::Void, |_, code| self.evaluate(code, locals))
    }
}

fn elements(list: &Code) -> Vec<Code> {
    list.to_vec().expect("a list")
}

fn closure(params: &[Code], body: &[Code], locals: &Variables) -> Value {
    let params = params.iter().map(Code::to_string).collect();
    Value::Closure(Rc::new(Closure { params, body: body.to_vec(), locals: locals.clone() }))
}

fn word(value: &Value) -> String {
    match value {
        Value::Text(text) => text.clone(),
        Value::Number(n) => n.to_string(),
        _ => panic!("`say` takes only strings, symbols and numbers"),
    }
}

fn main() -> Result<(), lexpr::parse::Error> {
    let script: Vec<Code> =
        lexpr::Parser::from_str(SCRIPT).value_iter().collect::<Result<_, _>>()?;
    let mut game = Game::default();
    game.globals.insert("rounds".into(), Value::Number(ROUNDS));
    game.run(&script, &Variables::new());
    for round in 1..=ROUNDS {
        for handler in game.round_handlers.clone() {
            game.call(&handler, vec![Value::Number(round)]);
        }
    }
    Ok(())
}
