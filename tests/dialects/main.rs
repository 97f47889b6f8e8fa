//! The dialects: how they are told apart, and that they mean what the real systems mean.
#![cfg(feature = "cli")]

mod detection;
mod findings;
mod r6rs;
mod systems;

use oaam_syntax::{Input, Options};

/// The program `text`, as if it were in a file called `name`.
fn load(name: &str, text: &str, options: &Options) -> oaam_core::Program {
    let input = Input::Text { name: name.into(), bytes: text.into() };
    let loaded = oaam_syntax::load(&[input], options);
    loaded.unwrap_or_else(|error| panic!("{text}\n{error}")).program
}
