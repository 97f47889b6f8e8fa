//! Declarations files, which say what the program's host provides. docs/declarations.md has the
//! notation.

mod shapes;

use super::build::At;
use super::libraries::LibraryName;
use super::scope::Meaning;
use super::{Expanded, Expander};
use crate::declaration::{Declaration, Provided};
use crate::tree::{Form, NodeId};
use oaam_core::{RecordType, RecordTypeId};
use oaam_reader::datum::{DatumId, Symbol};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The usage of each form of a declarations file.
const FORMS: [(&str, &str); 4] = [
    ("declare", "(declare NAME SHAPE) or (declare (NAME ARGUMENT ...) RESULT)"),
    ("declare-type", "(declare-type NAME) or (declare-type NAME PREDICATE)"),
    ("declare-syntax", "(declare-syntax NAME ...)"),
    ("declare-library", "(declare-library (NAME ...) DECLARATION ...)"),
];

/// The meanings of some declared names, and where each is declared.
type Names = FxHashMap<Symbol, (Meaning, DatumId)>;

/// All that is declared. It is complete before any of the program is expanded.
#[derive(Default)]
pub(super) struct Host {
    /// By the number in [`Meaning::Declared`].
    declarations: Vec<Arc<Declaration>>,
    /// What is in scope without an import.
    globals: Names,
    libraries: FxHashMap<LibraryName, Names>,
    /// One namespace for all files and libraries, since shapes have no imports.
    types: FxHashMap<Symbol, (RecordTypeId, DatumId)>,
}

impl Host {
    pub fn meaning(&self, name: Symbol) -> Option<Meaning> {
        self.globals.get(&name).map(|&(meaning, _)| meaning)
    }

    pub fn names(&self) -> impl Iterator<Item = Symbol> {
        self.globals.keys().copied()
    }

    /// What the library `name` exports, if it is declared.
    pub fn exports(&self, name: &LibraryName) -> Option<Vec<(Symbol, Meaning)>> {
        let names = self.libraries.get(name)?;
        Some(names.iter().map(|(&name, &(meaning, _))| (name, meaning)).collect())
    }
}

impl Expander<'_, '_> {
    /// Reads the declarations files, and notes each of their faults.
    pub(super) fn declare_host(&mut self) -> Expanded<()> {
        let (mut files, mut forms) = (Vec::new(), Vec::new());
        for input in &self.files.options.declarations {
            let file = self.files.input(input)?;
            if !files.contains(&file) {
                files.push(file);
                forms.extend(self.read(file, false));
            }
        }
        // Each declaration with its library.
        let mut all: Vec<(Option<LibraryName>, DatumId)> = Vec::new();
        for form in forms {
            match self.library_declarations(form) {
                Ok(Some((name, inside))) => {
                    self.host.libraries.entry(name.clone()).or_default();
                    all.extend(inside.into_iter().map(|it| (Some(name.clone()), it)));
                }
                Ok(None) => all.push((None, form)),
                Err(fault) => self.note(fault)?,
            }
        }
        // A shape may name a type that is declared further on.
        all.sort_by_key(|&(_, form)| self.head_word(form) != Some("declare-type"));
        for (library, form) in all {
            if let Err(fault) = self.host_declaration(library.as_ref(), form) {
                self.note(fault)?;
            }
        }
        Ok(())
    }

    /// A reference to a declared name.
    pub(super) fn declared(&self, index: u32) -> Form {
        Form::Declared(self.host.declarations[index as usize].clone())
    }

    /// An assignment of a declared name, which hands the value to the host.
    pub(super) fn assign_declared(&mut self, index: u32, value: NodeId, at: At) -> NodeId {
        let setter = Arc::new(self.host.declarations[index as usize].setter());
        let setter = self.node(Form::Declared(setter), at.derived());
        self.invoke(setter, vec![value], at)
    }

    /// The name and the contents of `form`, if it is a `declare-library`.
    fn library_declarations(&self, form: DatumId) -> Expanded<Option<(LibraryName, Vec<DatumId>)>> {
        match (self.head_word(form), self.list(form).as_deref()) {
            (Some("declare-library"), Some(&[_, name, ref inside @ ..])) => {
                Ok(Some((self.library_name(name)?, inside.to_vec())))
            }
            _ => Ok(None),
        }
    }

    fn host_declaration(&mut self, library: Option<&LibraryName>, form: DatumId) -> Expanded<()> {
        let parts = self.list(form).unwrap_or_default();
        let word = self.head_word(form).unwrap_or_default().to_owned();
        match (word.as_str(), &parts[..]) {
            ("declare", &[_, header, shape]) => {
                let (name, provided) = match self.list(header).as_deref() {
                    Some(&[name, ref params @ ..]) => {
                        (name, self.declared_procedure(form, params, shape))
                    }
                    _ => (header, self.declared_variable(shape)),
                };
                match provided {
                    Ok(provided) => self.provide(library, name, provided),
                    // So that the uses of the name are not reported as well.
                    Err(fault) => {
                        self.bind_declared(library, name, Meaning::Unknown).and(Err(fault))
                    }
                }
            }
            ("declare-type", &[_, name, ref predicate @ ..]) if predicate.len() <= 1 => {
                let host_type = self.declare_type(name)?;
                let provide = |&it| self.provide(library, it, Provided::Predicate(host_type));
                predicate.iter().try_for_each(provide)
            }
            ("declare-syntax", [_, names @ ..]) => names
                .iter()
                .try_for_each(|&it| self.bind_declared(library, it, Meaning::UnknownMacro)),
            ("declare-library", [_, _, ..]) => {
                Err(self.fault(form, "a library cannot hold another"))
            }
            _ => Err(match FORMS.iter().find(|(name, _)| *name == word) {
                Some((name, usage)) => self
                    .fault(form, format!("malformed `{name}`"))
                    .help(format!("expected {usage}")),
                None => (self
                    .fault(form, format!("expected a declaration, found {}", self.show(form))))
                .help(format!("the declarations are {}", FORMS.map(|it| it.0).join(", "))),
            }),
        }
    }

    fn declare_type(&mut self, name: DatumId) -> Expanded<RecordTypeId> {
        let symbol = self.name(name)?.symbol;
        if shapes::is_reserved(&self.data[symbol]) {
            return Err(self.fault(name, format!("{} already names a shape", self.show(name))));
        }
        self.refuse_second(name, self.host.types.get(&symbol).map(|it| it.1))?;
        let host_type = RecordTypeId::new(self.module.record_types.len());
        let record_type = RecordType { name: self.data[symbol].into(), fields: Vec::new() };
        self.module.record_types.push(record_type);
        self.host.types.insert(symbol, (host_type, name));
        Ok(host_type)
    }

    fn provide(
        &mut self,
        library: Option<&LibraryName>,
        name: DatumId,
        provided: Provided,
    ) -> Expanded<()> {
        let meaning = Meaning::Declared(self.host.declarations.len() as u32);
        self.bind_declared(library, name, meaning)?;
        let name = self.word(name).unwrap_or_default().to_owned();
        self.host.declarations.push(Arc::new(Declaration { name, provided }));
        Ok(())
    }

    fn bind_declared(
        &mut self,
        library: Option<&LibraryName>,
        name: DatumId,
        meaning: Meaning,
    ) -> Expanded<()> {
        let symbol = self.name(name)?.symbol;
        let names = match library {
            Some(library) => self.host.libraries.entry(library.clone()).or_default(),
            None => &mut self.host.globals,
        };
        let first = names.get(&symbol).map(|it| it.1);
        names.entry(symbol).or_insert((meaning, name));
        self.refuse_second(name, first)
    }

    fn refuse_second(&self, name: DatumId, first: Option<DatumId>) -> Expanded<()> {
        let Some(first) = first else { return Ok(()) };
        Err((self.fault(name, format!("{} is declared twice", self.show(name))))
            .help(format!("the first declaration is at {}", self.location(self.data[first].place))))
    }
}
