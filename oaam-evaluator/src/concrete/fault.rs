//! Why an operation gives no value.

use super::value::Value;
use oaam_core::Label;

/// The result of an operation.
pub(super) type Answer<T = Value> = Result<T, Box<Fault>>;

/// Why an operation gives no value.
#[derive(Debug)]
pub(super) enum Fault {
    /// A failure, which raises a condition with this message.
    Error(Class, String),
    /// A failure: the first is what was needed, and the second what was given.
    Expected(String, Value),
    /// The result would not fit in memory.
    TooLarge,
    /// No handler took a raised object.
    Uncaught(Value),
    /// The program ends itself with this status.
    Exit(u8),
    /// Nobody reads the standard output any more.
    OutputClosed,
}

/// What `file-error?` and `read-error?` tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Other,
    File,
    Read,
}

#[cold]
pub(super) fn fail<T>(message: impl Into<String>) -> Answer<T> {
    Err(Box::new(Fault::Error(Class::Other, message.into())))
}

#[cold]
pub(super) fn expected<T>(what: impl Into<String>, given: Value) -> Answer<T> {
    Err(Box::new(Fault::Expected(what.into(), given)))
}

/// The parts of a [`Value::Condition`], in the order in which the heap holds them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Condition {
    pub message: Value,
    pub irritants: Value,
    pub who: Value,
    pub parts: Value,
    pub class: Class,
    /// The node that failed or made it.
    pub label: Label,
}

impl Condition {
    pub fn pack(self) -> Box<[Value]> {
        let (class, label) = (self.class as usize, self.label.index());
        Box::new([self.message, self.irritants, self.who, self.parts, class.into(), label.into()])
    }

    pub fn unpack(items: &[Value]) -> Condition {
        let &[message, irritants, who, parts, Value::Fixnum(class), Value::Fixnum(label)] = items
        else {
            unreachable!("conditions are made by `pack`")
        };
        let class = [Class::Other, Class::File, Class::Read][class as usize];
        Condition { message, irritants, who, parts, class, label: Label(label as u32) }
    }
}
