//! The `oaam` command.

mod cli;

/// The front end and the checker make many small objects, and the system's allocator would take a
/// quarter of their time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    // With one deep stack for the whole command, no pass has to start a thread of its own.
    oaam_core::with_deep_stack(cli::main)
}
