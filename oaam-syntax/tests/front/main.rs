//! The front end from outside: text in, a program or an error out.

mod errors;
mod files;
mod limits;
mod places;
mod properties;
mod recovery;

/// The line, column and message of the error in `text`.
fn failure(text: &str) -> String {
    let Err(error) = oaam_syntax::load_text(text) else { return "no error".into() };
    let (_, line, column) = error.location().unwrap_or_default();
    format!("{line}:{column} {}", error.message())
}
