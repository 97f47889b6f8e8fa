//! Descriptions of values.

pub(crate) mod parse;

use crate::{Error, ErrorKind};
use oaam_core::{Kind, Kinds};
use parse::Parser;
use std::collections::VecDeque;
use std::fmt;
use std::str::FromStr;

/// How deep a shape may nest.
const MAX_DEPTH: usize = 100;

/// The kinds of what `read` can return.
const READABLE: [Kind; 12] = {
    use Kind::*;
    [True, False, Null, Eof, Number, Char, String, Symbol, Bytevector, Keyword, Pair, Vector]
};

/// A description of values, for an argument of an [`EntryCall`](crate::EntryCall) or for what `read` returns.
///
/// | Written | Made by | Describes |
/// |---|---|---|
/// | `number`, `pair` or another kind | `Shape::from(Kind::Number)` | any value of that kind |
/// | `boolean` | | `(or true false)` |
/// | `any` or `unknown` | [`Shape::any`] | any value; for `read`, any datum |
/// | `(or S ...)` | [`Shape::or`] | a value of any of the shapes |
/// | `(pair S S)` | [`Shape::pair`] | a pair |
/// | `(list-of S)` | [`Shape::list_of`] | a proper list of any length |
/// | `(vector-of S)` | [`Shape::vector_of`] | a vector of any length |
/// | `(box-of S)` | [`Shape::box_of`] | a box |
/// | `(hash-table-of K V)` | [`Shape::hash_table_of`] | a hash table, by its keys and its values |
///
/// A shape that nests more than 100 deep is refused when it is parsed or used.
///
/// ```
/// use oaam::{Kind, Shape};
///
/// let table = Shape::list_of(Shape::pair(Kind::Symbol, Shape::any()));
/// assert_eq!(table, "(list-of (pair symbol any))".parse()?);
/// assert_eq!(table, Shape::try_from(&oaam::lexpr::from_str(&table.to_string()).unwrap())?);
/// # Ok::<(), oaam::Error>(())
/// ```
// The parts are flat, in the order they are written, so that no depth overflows a stack.
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct Shape(VecDeque<Part>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Any,
    Kind(Kind),
    Open(Form),
    Close,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Form {
    Or,
    Pair,
    ListOf,
    /// `(KIND-of S ...)`, for a kind that has contents.
    Holding(Kind),
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Form::Or => f.write_str("or"),
            Form::Pair => f.write_str("pair"),
            Form::ListOf => f.write_str("list-of"),
            Form::Holding(kind) => write!(f, "{}-of", kind.name()),
        }
    }
}

impl Form {
    fn named(name: &str) -> Option<Form> {
        match name {
            "or" => Some(Form::Or),
            "pair" => Some(Form::Pair),
            "list-of" => Some(Form::ListOf),
            _ => {
                let holder = name.strip_suffix("-of")?;
                let kind = kinds().find(|kind| kind.name() == holder)?;
                (!kind.contents().is_empty()).then_some(Form::Holding(kind))
            }
        }
    }

    /// Refuses a wrong number of operands.
    fn check(self, operands: usize) -> Result<(), Error> {
        let wanted = match self {
            Form::Or if operands == 0 => "at least one shape",
            Form::Pair if operands != 2 => "two shapes",
            Form::ListOf if operands != 1 => "one shape",
            Form::Holding(kind) if operands != kind.contents().len() => {
                if kind.contents().len() == 1 { "one shape" } else { "two shapes" }
            }
            _ => return Ok(()),
        };
        Err(malformed(format_args!("`{self}` takes {wanted}, but has {operands}")))
    }
}

impl Shape {
    /// Any value at all; for `read`, any datum.
    ///
    /// ```
    /// assert_eq!(oaam::Shape::any().to_string(), "any");
    /// ```
    pub fn any() -> Shape {
        Shape([Part::Any].into())
    }

    /// A value of any of `shapes`, of which a run needs at least one.
    ///
    /// ```
    /// use oaam::{Kind, Shape};
    ///
    /// assert_eq!(Shape::or([Kind::Number, Kind::Eof]).to_string(), "(or number eof)");
    /// ```
    pub fn or(shapes: impl IntoIterator<Item = impl Into<Shape>>) -> Shape {
        Shape::form(Form::Or, shapes.into_iter().map(Into::into))
    }

    /// A pair.
    ///
    /// ```
    /// use oaam::{Kind, Shape};
    ///
    /// assert_eq!(Shape::pair(Kind::Symbol, Kind::Null).to_string(), "(pair symbol null)");
    /// ```
    pub fn pair(car: impl Into<Shape>, cdr: impl Into<Shape>) -> Shape {
        Shape::form(Form::Pair, [car.into(), cdr.into()])
    }

    /// A proper list of any length, the empty one too.
    ///
    /// ```
    /// assert_eq!(oaam::Shape::list_of(oaam::Kind::Char).to_string(), "(list-of char)");
    /// ```
    pub fn list_of(element: impl Into<Shape>) -> Shape {
        Shape::form(Form::ListOf, [element.into()])
    }

    /// A vector of any length.
    ///
    /// ```
    /// assert_eq!(oaam::Shape::vector_of(oaam::Kind::Char).to_string(), "(vector-of char)");
    /// ```
    pub fn vector_of(element: impl Into<Shape>) -> Shape {
        Shape::form(Form::Holding(Kind::Vector), [element.into()])
    }

    /// A box.
    ///
    /// ```
    /// assert_eq!(oaam::Shape::box_of(oaam::Kind::Char).to_string(), "(box-of char)");
    /// ```
    pub fn box_of(content: impl Into<Shape>) -> Shape {
        Shape::form(Form::Holding(Kind::Box), [content.into()])
    }

    /// A hash table of any size.
    ///
    /// ```
    /// use oaam::{Kind, Shape};
    ///
    /// let table = Shape::hash_table_of(Kind::Symbol, Kind::Number);
    /// assert_eq!(table.to_string(), "(hash-table-of symbol number)");
    /// ```
    pub fn hash_table_of(key: impl Into<Shape>, value: impl Into<Shape>) -> Shape {
        Shape::form(Form::Holding(Kind::HashTable), [key.into(), value.into()])
    }

    fn form(form: Form, operands: impl IntoIterator<Item = Shape>) -> Shape {
        let mut operands = operands.into_iter().map(|Shape(parts)| parts);
        let mut parts = operands.next().unwrap_or_default();
        parts.push_front(Part::Open(form));
        parts.extend(operands.flatten().chain([Part::Close]));
        Shape(parts)
    }

    fn kind(kind: Kind) -> Shape {
        Shape([Part::Kind(kind)].into())
    }

    /// The shape that is written as one word.
    fn named(name: &str) -> Option<Shape> {
        match name {
            "any" | "unknown" => Some(Shape::any()),
            "boolean" => Some(Shape::or([Kind::True, Kind::False].map(Shape::kind))),
            _ => kinds().find(|kind| kind.name() == name).map(Shape::kind),
        }
    }

    pub(crate) fn to_core(&self) -> Result<oaam_core::Shape, Error> {
        use oaam_core::Shape as Core;
        let mut done = Vec::new();
        let mut open = Vec::new();
        for &part in &self.0 {
            match part {
                Part::Any => done.push(Core::Any),
                Part::Kind(kind) => done.push(Core::Kind(kind)),
                Part::Open(_) if open.len() == MAX_DEPTH => return Err(too_deep()),
                Part::Open(form) => open.push((form, done.len())),
                Part::Close => {
                    let (form, first) = open.pop().expect("the parts are balanced");
                    let mut operands = done.split_off(first);
                    form.check(operands.len())?;
                    let mut next = || Box::new(operands.remove(0));
                    done.push(match form {
                        Form::Pair => Core::Pair(next(), next()),
                        Form::ListOf => Core::ListOf(next()),
                        Form::Holding(kind) => Core::Holding(kind, operands),
                        Form::Or => Core::Or(operands),
                    });
                }
            }
        }
        Ok(done.pop().expect("a shape has a part"))
    }

    /// Like [`Shape::to_core`], for what `read` returns.
    pub(crate) fn to_core_datum(&self) -> Result<oaam_core::Shape, Error> {
        for part in &self.0 {
            if let Part::Kind(kind) | Part::Open(Form::Holding(kind)) = part
                && !READABLE.contains(kind)
            {
                let (name, valid) = (kind.name(), READABLE.map(Kind::name).join(", "));
                let message = format!("`read` never returns `{name}`; it can return {valid}");
                return Err(Error::new(ErrorKind::Shape, message));
            }
        }
        self.to_core()
    }
}

/// The kinds that a shape can name.
fn kinds() -> impl Iterator<Item = Kind> {
    (!Kinds::VALUES).iter()
}

fn malformed(problem: impl fmt::Display) -> Error {
    let kinds = kinds().map(Kind::name).collect::<Vec<_>>().join(", ");
    let message = format!(
        "{problem}\na shape is any, boolean, (or S ...), (pair S S), (list-of S), (vector-of S), \
         (box-of S), (hash-table-of S S), or one of the kinds:\n{kinds}, unknown"
    );
    Error::new(ErrorKind::Shape, message)
}

fn too_deep() -> Error {
    let message = format!("a shape may nest at most {MAX_DEPTH} deep; write `any` for the rest");
    Error::new(ErrorKind::Shape, message)
}

impl From<oaam_report::Kind> for Shape {
    fn from(kind: oaam_report::Kind) -> Shape {
        Shape::named(kind.name()).unwrap_or_else(Shape::any)
    }
}

impl FromStr for Shape {
    type Err = Error;

    fn from_str(text: &str) -> Result<Shape, Error> {
        Parser::of_text(text)?.only_shape()
    }
}

impl TryFrom<&lexpr::Value> for Shape {
    type Error = Error;

    fn try_from(value: &lexpr::Value) -> Result<Shape, Error> {
        Parser::of_value(value)?.only_shape()
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(position, part)| {
            let space = if position == 0 { "" } else { " " };
            match part {
                Part::Any => write!(f, "{space}any"),
                Part::Kind(kind) => write!(f, "{space}{}", kind.name()),
                Part::Open(form) => write!(f, "{space}({form}"),
                Part::Close => f.write_str(")"),
            }
        })
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
