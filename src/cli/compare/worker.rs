//! The child process that runs an engine other than `native`.
//!
//! It gets the program already loaded, as a standalone analyzer has it, so that the front end
//! counts towards neither its time nor its memory.

use super::child::{OUT_OF_MEMORY, SOLVING};
use super::{Engine, Failure, output};
use oaam::{Analyzer, Query, Report};
use oaam_analyzer::command::measurement;
use oaam_core::{Assumptions, Program};
use oaam_machine::{Config, Limit};
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::process::{Command, ExitCode};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A file without a name that holds `program`.
pub(super) fn encode(program: &Program) -> Result<File, Failure> {
    let write = || {
        let mut file = tempfile::tempfile()?;
        file.write_all(&oaam_core::pack(program))?;
        io::Result::Ok(file)
    };
    write().map_err(|error| Failure::usage(format_args!("cannot write a temporary file: {error}")))
}

/// The command of a worker that solves the `encoded` program.
pub(super) fn command(engine: Engine, mut encoded: &File) -> io::Result<Command> {
    encoded.rewind()?;
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["compare", "-", "--worker", engine.name()]).stdin(encoded.try_clone()?);
    Ok(command)
}

pub(super) fn run(engine: Engine, repeat: u32, limit: Duration) -> Result<ExitCode, Failure> {
    let program = Arc::new(decode().map_err(Failure::usage)?);
    let seeds = Assumptions::default().seeds(&program).expect("no entry is called");
    let start = || {
        output::print(&format!("{SOLVING}\n"))?;
        Ok::<_, Failure>(Instant::now().checked_add(limit))
    };
    let measured = match engine {
        Engine::Native => return Err(Failure::usage("a native analyzer measures itself")),
        Engine::Interpreted => {
            let (analyzer, deadline) = (Analyzer::interpreted(program), start()?);
            measurement(repeat, || {
                let left = deadline.map(|it| it.saturating_duration_since(Instant::now()));
                analyzer
                    .run_with(&left.into_iter().fold(Query::new(), Query::timeout))
                    .map_err(|_| Limit::Time)
            })
        }
        Engine::Machine(engine) => {
            let config = Config { deadline: start()?, ..Config::new(engine) };
            measurement(repeat, || {
                let solution = oaam_machine::try_solve(&program, &seeds, &config)?;
                Ok(Report::new(program.clone(), solution, engine.name()))
            })
        }
    };
    output::print(&match measured {
        Ok(line) => line,
        Err(Limit::Memory) => format!("{OUT_OF_MEMORY}\n"),
        Err(limit) => return Err(limit.into()),
    })?;
    Ok(ExitCode::SUCCESS)
}

fn decode() -> io::Result<Program> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    if bytes.is_empty() {
        return Err(io::Error::other("only `oaam compare` starts a worker"));
    }
    Ok(oaam_core::unpack(bytes.leak()))
}
