//! Reads shapes and calls, from text or from a [`lexpr::Value`].
//!
//! Text is not read by lexpr, which misreads names that an entry may have, such as `1+` and `|a b|`.

use super::{Form, MAX_DEPTH, Shape, malformed, too_deep};
use crate::Error;
use lexpr::Value;
use std::str::Chars;

pub(crate) enum Token {
    Open,
    Close,
    Name(String),
}

pub(crate) struct Parser(std::vec::IntoIter<Token>);

impl Parser {
    pub(crate) fn of_text(text: &str) -> Result<Parser, Error> {
        let mut tokens = Vec::new();
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let mut after = rest.chars();
            after.next();
            tokens.push(match first {
                '(' | '[' => Token::Open,
                ')' | ']' => Token::Close,
                '|' => Token::Name(barred_name(&mut after)?),
                _ => {
                    let (name, tail) = rest.split_at(rest.find(ends_name).unwrap_or(rest.len()));
                    after = tail.chars();
                    Token::Name(name.to_owned())
                }
            });
            rest = after.as_str().trim_start();
        }
        Ok(Parser(tokens.into_iter()))
    }

    pub(crate) fn of_value(value: &Value) -> Result<Parser, Error> {
        let mut tokens = Vec::new();
        // What is left of each list that is open.
        let mut tails = Vec::new();
        let mut next = Some(value);
        loop {
            match next.take() {
                Some(Value::Symbol(name)) => tokens.push(Token::Name(name.to_string())),
                Some(list @ (Value::Cons(_) | Value::Null)) => {
                    tokens.push(Token::Open);
                    tails.push(list);
                }
                Some(_) => return Err(malformed("a shape holds only symbols and lists")),
                None => match tails.pop() {
                    Some(Value::Cons(pair)) => {
                        tails.push(pair.cdr());
                        next = Some(pair.car());
                    }
                    Some(Value::Null) => tokens.push(Token::Close),
                    Some(_) => return Err(malformed("a shape holds no dotted list")),
                    None => return Ok(Parser(tokens.into_iter())),
                },
            }
        }
    }

    pub(crate) fn token(&mut self) -> Option<Token> {
        self.0.next()
    }

    pub(super) fn only_shape(mut self) -> Result<Shape, Error> {
        let shape = self.shape(0)?;
        self.finish(shape)
    }

    /// Gives `parsed` if nothing is left.
    pub(crate) fn finish<T>(mut self, parsed: T) -> Result<T, Error> {
        match self.token() {
            None => Ok(parsed),
            Some(Token::Close) => Err(malformed("there is a `)` too many")),
            Some(_) => Err(malformed("more follows where the end was expected")),
        }
    }

    /// The shapes up to the end of the list, inside `depth` forms.
    pub(crate) fn shapes(&mut self, depth: usize) -> Result<Vec<Shape>, Error> {
        let mut shapes = Vec::new();
        loop {
            match self.0.as_slice().first() {
                None => return Err(malformed("a `)` is missing")),
                Some(Token::Close) => break,
                Some(_) => shapes.push(self.shape(depth)?),
            }
        }
        self.token();
        Ok(shapes)
    }

    fn shape(&mut self, depth: usize) -> Result<Shape, Error> {
        match self.token() {
            Some(Token::Name(name)) => Shape::named(&name)
                .ok_or_else(|| malformed(format_args!("`{name}` is not a shape"))),
            Some(Token::Open) if depth == MAX_DEPTH => Err(too_deep()),
            Some(Token::Open) => {
                let form = self.form()?;
                let operands = self.shapes(depth + 1)?;
                form.check(operands.len())?;
                Ok(Shape::form(form, operands))
            }
            Some(Token::Close) | None => Err(malformed("a shape is missing")),
        }
    }

    fn form(&mut self) -> Result<Form, Error> {
        let Some(Token::Name(name)) = self.token() else {
            return Err(malformed("a name must follow `(`"));
        };
        Form::named(&name).ok_or_else(|| malformed(format_args!("`({name} ...)` is not a shape")))
    }
}

/// Whether `name` is read back as itself only between bars.
pub(crate) fn needs_bars(name: &str) -> bool {
    name.is_empty() || name.contains(ends_name)
}

fn ends_name(character: char) -> bool {
    character.is_whitespace() || "()[]|".contains(character)
}

/// The rest of a `|name|`.
fn barred_name(characters: &mut Chars<'_>) -> Result<String, Error> {
    let mut name = String::new();
    while let Some(character) = characters.next() {
        match character {
            '|' => return Ok(name),
            '\\' => name.extend(characters.next()),
            _ => name.push(character),
        }
    }
    Err(malformed("a closing `|` is missing"))
}
