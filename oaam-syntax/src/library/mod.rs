//! The built-in names, as data: what each is, and the Scheme text that defines it.
//!
//! The [`core`] has the primitives, the special forms and the definitions in the Scheme files
//! here. Each [`Library`] under `dialects/` is a namespace on top of it, and a [`Dialect`] says
//! which libraries a program has. Nothing is expanded here, and a file is not even indexed until a
//! program asks for it. `dialects/README.md` describes the files.

pub(crate) mod core;
mod description;
mod dialect;
mod namespace;
pub(crate) mod r6rs;
mod source;
mod syntax;

pub use dialect::Dialect;
pub(crate) use namespace::Library;
pub(crate) use syntax::{Standing, Syntax};

use oaam_core::primitives::PrimitiveId;
use std::fmt;

/// What a built-in name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    Value(&'static Builtin),
    /// A macro that is written in Scheme.
    Macro(&'static Builtin),
    /// A special form that the expander carries out.
    Syntax(Syntax),
    /// A name that a library exports, and of which we know no more.
    Unknown,
    /// The same, if it is known to be syntax.
    UnknownMacro,
}

/// A built-in procedure, value or macro. There is one for each name in each namespace, and it
/// lives as long as the process, so two are equal if they are at one address.
pub struct Builtin {
    /// The name that it is defined under, which messages use.
    pub(crate) name: &'static str,
    /// Where the names in its definition are looked up; `None` for the core.
    pub(crate) library: Option<&'static Library>,
    /// Carries out the direct calls whose number of arguments it accepts.
    pub(crate) primitive: Option<PrimitiveId>,
    pub(crate) implementation: Implementation,
}

/// How a [`Builtin`] is defined, beyond its primitive.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Implementation {
    /// It is only a primitive, or lowering knows it by name.
    Intrinsic,
    /// A composition of `car` and `cdr` that its name spells out.
    Accessor,
    /// A `define`, which is copied for each use.
    Copied(&'static str),
    /// A `define-shared`, which is evaluated once, before the program.
    Shared(&'static str),
    /// One of the procedures of a `define-record-type`.
    Record(&'static str),
    /// A `define-syntax`.
    Macro(&'static str),
    /// Unknown code that takes at least, and perhaps at most, this many arguments.
    Unmodelled(usize, Option<usize>),
}

impl Builtin {
    /// Its name, if it is in the core. Only those mean anything to lowering: a library's `apply`
    /// is just another definition.
    pub(crate) fn core_name(&self) -> Option<&'static str> {
        self.library.is_none().then_some(self.name)
    }

    /// Whether it is one of the core's `names`.
    pub(crate) fn is_any(&self, names: &[&str]) -> bool {
        self.core_name().is_some_and(|name| names.contains(&name))
    }

    /// Whether all that we know of it is how many arguments it takes.
    pub(crate) fn is_unmodelled(&self) -> bool {
        matches!(self.implementation, Implementation::Unmodelled(..))
    }

    fn binding(&'static self) -> Binding {
        match self.implementation {
            Implementation::Macro(_) => Binding::Macro(self),
            _ => Binding::Value(self),
        }
    }
}

impl PartialEq for Builtin {
    fn eq(&self, other: &Builtin) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Builtin {}

impl std::hash::Hash for Builtin {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        std::ptr::hash(self, state);
    }
}

impl fmt::Debug for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
