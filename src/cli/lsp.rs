//! `oaam lsp`.

use super::Failure;
use std::process::ExitCode;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Some editors pass this; there is no other way to connect
    #[arg(long, hide = true)]
    stdio: bool,
}

/// The protocol asks for status 1 unless the editor shut the server down first.
pub(super) fn run(_: Args) -> Result<ExitCode, Failure> {
    let was_shut_down = oaam_lsp::serve(std::io::stdin(), std::io::stdout().lock());
    Ok(ExitCode::from(u8::from(!was_shut_down.unwrap_or(false))))
}
