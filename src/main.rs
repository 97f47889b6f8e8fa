//! The `oaam` command.

mod cli;

/// The front end and the checker make many small objects, and the system's allocator would take a
/// quarter of their time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::main()
}
