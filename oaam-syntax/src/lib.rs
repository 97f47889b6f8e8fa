//! Turns Scheme text into oaam's core program.
//!
//! The stages are modules, and each uses only those before it: `library` holds the built-in names,
//! `files` finds and reads the text, `expand` makes a [`tree`], and `lower` the core program.
//!
//! This crate is a part of [`oaam`](https://docs.rs/oaam) and has no stable interface of its own.

pub mod tree;

mod declaration;
mod error;
mod expand;
mod file_system;
mod files;
mod input;
mod library;
mod limits;
mod lower;
mod names;
mod readings;

pub use error::{Error, SyntaxError};
pub use file_system::{Disk, FileKind, FileSystem};
pub use input::{Input, Loaded, Options, Outcome};
pub use library::Dialect;
pub use names::{CURSOR, NameKind, NameUse, Names, libraries_exporting};
pub use readings::Readings;

use error::Fault;
use files::Files;
use oaam_core::{FileId, InputRole, Program};

/// Reads, expands and lowers the program that `inputs` make up, in order.
///
/// It works on a deep stack of its own, so any thread may call it.
pub fn load(inputs: &[Input], options: &Options) -> Result<Loaded, Error> {
    let Outcome { loaded, error } = load_leniently(inputs, options);
    error.map_or_else(|| Ok(loaded.expect("only an error leaves no program")), Err)
}

/// Like [`load`], but gives the program despite its syntax errors, if it can. Each malformed form
/// stands in it as unknown code.
pub fn load_leniently(inputs: &[Input], options: &Options) -> Outcome {
    oaam_core::with_deep_stack(|| {
        let mut files = Files::new(options);
        let (mut module, mut faults) = expand::expand_program(inputs, &mut files, lower::evaluator);
        let names = module.as_mut().map(|it| std::mem::take(&mut it.names)).unwrap_or_default();
        let program = match module.map(|module| lower_program(module, &files)) {
            Some(Ok(program)) => Some(program),
            // An entry may be missing only because its definition is malformed.
            Some(Err(fault)) if faults.is_empty() => {
                faults.push(fault);
                None
            }
            _ => None,
        };
        let error = (!faults.is_empty()).then(|| files.error(faults));
        let imported = (0..files.sources.len()).map(FileId::new);
        let imported = imported.filter(|file| !files.own.contains(file)).collect();
        let Files { paths, absent, .. } = files;
        let loaded =
            program.map(|program| Loaded { program, files: paths, absent, imported, names });
        Outcome { loaded, error }
    })
}

fn lower_program(module: tree::Module, files: &Files) -> Result<Program, Fault> {
    let options = files.options;
    let as_read =
        |name: &String| if options.fold_case { oaam_reader::fold(name) } else { name.clone() };
    let is_defined = |name: &&String| {
        let binder = module.globals.iter().find(|global| global.0 == as_read(name));
        binder.is_some_and(|it| files.own.contains(&module.binders[it.1.0 as usize].place.file))
    };
    let optional = options.optional_entries.iter().filter(is_defined);
    let spelled: Vec<&String> = options.entries.iter().chain(optional).collect();
    let entries: Vec<String> = spelled.iter().copied().map(as_read).collect();
    let mut program = lower::lower(module, files.sources.clone(), &entries, files.dialect)
        .map_err(|refusal| Fault::new(refusal.place, refusal.message))?;
    program.dialect = files.dialect.name().into();
    program.reads_keywords = files.dialect.notation().has_keywords();
    // Calls name an entry as the user spelled it.
    for input in &mut program.inputs {
        if let InputRole::Entry(name) = &mut input.role
            && let Some(position) = entries.iter().position(|entry| entry == name)
        {
            name.clone_from(spelled[position]);
        }
    }
    Ok(program)
}

/// Loads a program from its text, under the name `program.scm`.
pub fn load_text(text: &str) -> Result<Program, Error> {
    let input = Input::Text { name: "program.scm".into(), bytes: text.into() };
    load(&[input], &Options::default()).map(|loaded| loaded.program)
}
