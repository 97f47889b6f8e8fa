//! What a file says of itself, before any macro is expanded.

use crate::walk::is_scheme;
use oaam_core::{FileId, Place};
use oaam_reader::datum::{Data, DatumId, DatumKind};
use rustc_hash::FxHashSet;

/// The parts of a library's name.
pub type LibraryName = Vec<String>;

/// The libraries, parts and definitions of one file. It takes every clause of a `cond-expand`, and
/// knows forms by their usual names, so it is a guide to the project and no ground for a finding.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// The libraries and modules that it declares.
    pub libraries: Vec<Library>,
    /// The files that it includes or loads, as it names them.
    pub parts: Vec<String>,
    /// Its top-level definitions, those in its libraries too, in order.
    pub definitions: Vec<Definition>,
    /// The last import outside any library.
    pub last_import: Option<Place>,
    /// The words that its top-level forms start with, or `None` for a form that starts with none. It
    /// is filled in only for a file that defines nothing, and is not very short.
    pub operators: FxHashSet<Option<String>>,
    /// Whether it has a `module` whose second part names one of Racket's languages.
    pub is_racket: bool,
    /// Whether it calls `eval`, or loads a computed path, and so may run any other file.
    pub runs_unseen_code: bool,
    /// If so, the Scheme files that its strings name.
    pub named_files: Vec<String>,
}

/// A `define-library`, an R6RS `library`, a Guile `define-module` or a CHICKEN `module`.
#[derive(Clone, Debug)]
pub struct Library {
    /// Its name.
    pub name: LibraryName,
    /// The form that declares it.
    pub notation: Notation,
    /// The names that it exports.
    pub exports: Vec<String>,
    /// Its name in the text.
    pub place: Place,
    /// The whole declaration.
    pub form: Place,
    /// Its last `import` that no `cond-expand` guards.
    pub last_import: Option<Place>,
    /// The name or, for CHICKEN, the list of exports: imports may follow it.
    pub header: Place,
}

/// How a library is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `define-library`.
    R7rs,
    /// `library`.
    R6rs,
    /// `define-module`, whose body is the rest of the file.
    Guile,
    /// `module`.
    Chicken,
}

/// A form that starts with `define` or a word like it.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The name.
    pub name: String,
    /// What it stands for.
    pub sort: Sort,
    /// The name in the text.
    pub place: Place,
    /// The list of the name and the parameters, if the form has one.
    pub header: Option<Place>,
    /// The whole form.
    pub form: Place,
}

/// What a definition defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// A variable that is defined as a procedure.
    Procedure,
    /// Any other variable.
    Variable,
    /// A macro.
    Macro,
    /// A record type.
    Record,
}

/// A file with fewer atoms and lists is too short to tell code from data.
const FEW_DATA: usize = 12;

const LOADS: [&str; 3] = ["load", "load-relative", "load-from-path"];

impl Outline {
    /// The outline of `text`, or of as much as can be read.
    pub fn of(text: &str) -> Outline {
        let mut data = Data::default();
        // The dialect is not known yet. Only Guile's comments could hide a whole declaration.
        let has_bang_comment = text.contains("\n!#");
        let notation = has_bang_comment.then_some(oaam_reader::Notation::BANG_COMMENTS);
        let file = FileId::new(0);
        let forms =
            oaam_reader::read_file(text, file, notation.unwrap_or_default(), &mut data).forms;
        let mut reading = Reading { data: &data, outline: Outline::default(), steps: text.len() };
        reading.top_level(&forms);
        if reading.outline.definitions.is_empty() && data.extent().data >= FEW_DATA {
            let heads = forms.iter().map(|&form| reading.form(form).map(|it| it.0.to_owned()));
            reading.outline.operators = heads.collect();
        }
        if text.contains("include") {
            reading.steps = text.len();
            reading.includes(forms);
        }
        if reading.runs_unseen_code(text) {
            let strings = reading.all().filter_map(|datum| match data[datum].kind {
                DatumKind::String(text) => Some(&data[text]),
                _ => None,
            });
            let paths = strings.filter(|text| is_scheme(text.as_ref())).map(String::from);
            (reading.outline.runs_unseen_code, reading.outline.named_files) =
                (true, paths.collect());
        }
        reading.outline
    }

    /// Whether the two give a project the same structure.
    pub fn links_like(&self, other: &Outline) -> bool {
        let [own, others] =
            [self, other].map(|it| it.libraries.iter().map(|it| (&it.name, it.notation)));
        self.parts == other.parts && own.eq(others)
    }
}

/// Where a top-level form stands.
#[derive(Clone, Copy, Default)]
struct Context {
    /// A position in [`Outline::libraries`].
    library: Option<usize>,
    conditional: bool,
}

struct Reading<'a> {
    data: &'a Data,
    outline: Outline,
    /// How many more forms are looked at. Labels can make a short text a huge tree.
    steps: usize,
}

impl<'a> Reading<'a> {
    fn items(&self, datum: DatumId) -> &'a [DatumId] {
        match self.data[datum].kind {
            DatumKind::List(items, _) => &self.data[items],
            _ => &[],
        }
    }

    fn word(&self, datum: DatumId) -> Option<&'a str> {
        match self.data[datum].kind {
            DatumKind::Identifier(name) => Some(&self.data[name.symbol]),
            _ => None,
        }
    }

    /// The word that a list starts with, and its other items.
    fn form(&self, datum: DatumId) -> Option<(&'a str, &'a [DatumId])> {
        let (&head, rest) = self.items(datum).split_first()?;
        Some((self.word(head)?, rest))
    }

    fn all(&self) -> impl Iterator<Item = DatumId> + use<> {
        (1..=self.data.extent().data as u32).map(DatumId::from_number)
    }

    fn runs_unseen_code(&self, text: &str) -> bool {
        let is_builtin = |name: &str| self.outline.definitions.iter().all(|it| it.name != name);
        let [evaluates, loads] = ["eval", "load"].map(|it| text.contains(it) && is_builtin(it));
        (evaluates || loads)
            && self.all().any(|datum| match self.form(datum) {
                Some(("eval" | "primitive-eval", [_, ..])) => evaluates,
                Some(("load", [path, ..])) => {
                    loads && !matches!(self.data[*path].kind, DatumKind::String(_))
                }
                _ => false,
            })
    }

    fn step(&mut self, items: usize) -> bool {
        self.steps = self.steps.saturating_sub(items);
        self.steps > 0
    }

    fn top_level(&mut self, forms: &[DatumId]) {
        let mut pending: Vec<_> = forms.iter().rev().map(|&it| (it, Context::default())).collect();
        while let Some((form, mut context)) = pending.pop() {
            let Some((head, args)) = self.form(form).filter(|it| self.step(it.1.len())) else {
                continue;
            };
            let mut inner = Vec::new();
            match (head, args) {
                ("begin", _) => inner.extend(args),
                ("cond-expand", _) => {
                    context.conditional = true;
                    inner.extend(args.iter().flat_map(|&clause| self.items(clause).iter().skip(1)));
                }
                ("define-library" | "library" | "module" | "define-module", [name, body @ ..]) => {
                    context = Context {
                        library: self.library(form, head, *name, body),
                        conditional: false,
                    };
                    inner.extend(body);
                }
                ("import" | "use-modules", _) if !context.conditional => {
                    let last = match context.library {
                        Some(library) => &mut self.outline.libraries[library].last_import,
                        None => &mut self.outline.last_import,
                    };
                    *last = Some(self.data[form].place);
                }
                ("export" | "re-export" | "export-syntax", _) => self.export(context, args),
                (_, [path]) if LOADS.contains(&head) => self.part(*path),
                (_, [target, rest @ ..]) if head.starts_with("def") => {
                    self.define(form, head, *target, rest);
                }
                _ => {}
            }
            pending.extend(inner.into_iter().rev().map(|form| (form, context)));
        }
    }

    fn library(
        &mut self,
        form: DatumId,
        head: &str,
        name: DatumId,
        body: &[DatumId],
    ) -> Option<usize> {
        let notation = match head {
            "define-library" => Notation::R7rs,
            "library" => Notation::R6rs,
            "define-module" => Notation::Guile,
            _ => Notation::Chicken,
        };
        let alone = [name];
        let parts = if self.word(name).is_some() { &alone } else { self.items(name) };
        // R6RS may end a name with a version.
        let parts = parts.iter().map_while(|&part| match self.data[part].kind {
            DatumKind::Number(number) => Some(&self.data[number]),
            _ => self.word(part),
        });
        let parts =
            Some(parts.map(String::from).collect::<Vec<_>>()).filter(|it| !it.is_empty())?;
        let exports = body.first().filter(|_| notation == Notation::Chicken);
        self.outline.libraries.push(Library {
            name: parts,
            notation,
            exports: Vec::new(),
            place: self.data[name].place,
            form: self.data[form].place,
            last_import: None,
            header: self.data[*exports.unwrap_or(&name)].place,
        });
        let context =
            Context { library: Some(self.outline.libraries.len() - 1), conditional: false };
        if let Some(&exports) = exports {
            self.outline.is_racket |= self.is_racket_language(exports);
            self.export(context, self.items(exports));
            // `(module name (export ...) "file")` includes the file.
            body.iter().skip(1).take(1).for_each(|&path| self.part(path));
        }
        for option in body.windows(2).filter(|_| notation == Notation::Guile) {
            if self.is_export_option(option[0]) {
                self.export(context, self.items(option[1]));
            }
        }
        context.library
    }

    fn is_racket_language(&self, datum: DatumId) -> bool {
        match self.form(datum) {
            Some(("lib", [path, ..])) => matches!(self.data[*path].kind, DatumKind::String(_)),
            _ => {
                let family = self.word(datum).and_then(|name| name.split('/').next());
                matches!(family, Some("eopl" | "mzscheme" | "racket" | "scheme"))
            }
        }
    }

    fn is_export_option(&self, datum: DatumId) -> bool {
        let text = match self.data[datum].kind {
            DatumKind::Foreign(text) | DatumKind::Keyword(text) => &self.data[text],
            _ => self.word(datum).unwrap_or_default(),
        };
        matches!(text.trim_start_matches(['#', ':']), "export" | "re-export" | "export-syntax")
    }

    fn export(&mut self, context: Context, specs: &[DatumId]) {
        let names = specs.iter().flat_map(|&spec| match self.form(spec) {
            Some(("rename", &[old, new])) if self.word(old).is_some() => vec![new],
            Some(("rename", pairs)) => {
                pairs.iter().filter_map(|&it| self.items(it).last()).copied().collect()
            }
            _ => vec![spec],
        });
        let names: Vec<_> = names.filter_map(|name| self.word(name)).map(String::from).collect();
        let libraries = &mut self.outline.libraries;
        let open = libraries.iter().rposition(|it| it.notation == Notation::Guile);
        if let Some(library) = context.library.or(open) {
            libraries[library].exports.extend(names);
        }
    }

    fn define(&mut self, form: DatumId, head: &str, target: DatumId, rest: &[DatumId]) {
        if head == "define-values" {
            let names = self.items(target).iter();
            return names.for_each(|&name| self.definition(form, name, Sort::Variable, None));
        }
        if !head.starts_with("define") && !head.starts_with("defmacro") {
            return;
        }
        let heads = std::iter::successors(Some(target), |&it| self.items(it).first().copied());
        let name = heads.last().unwrap_or(target);
        let header = (name != target).then(|| self.data[target].place);
        let value = rest.first().and_then(|&value| self.form(value)).map(|(head, _)| head);
        let sort = match head {
            _ if head.contains("syntax") || head.contains("macro") => Sort::Macro,
            _ if head.contains("record") || head.contains("struct") => Sort::Record,
            _ if header.is_some() || value.is_some_and(|it| it.contains("lambda")) => {
                Sort::Procedure
            }
            _ => Sort::Variable,
        };
        self.definition(form, name, sort, header);
        if head.ends_with("-public") {
            self.export(Context::default(), &[name]);
        }
        // R6RS has clauses where R7RS has a constructor, a predicate and fields.
        if let ("define-record-type", &[constructor, predicate, ref fields @ ..]) = (head, rest)
            && self.items(predicate).is_empty()
        {
            let constructor = self.items(constructor).first().unwrap_or(&constructor);
            let accessors = fields.iter().flat_map(|&field| self.items(field).iter().skip(1));
            for name in
                [constructor, &predicate].into_iter().chain(accessors).copied().collect::<Vec<_>>()
            {
                self.definition(name, name, Sort::Procedure, None);
            }
        }
    }

    fn definition(&mut self, form: DatumId, name: DatumId, sort: Sort, header: Option<Place>) {
        let (place, form) = (self.data[name].place, self.data[form].place);
        let name = self.word(name).map(String::from);
        self.outline.definitions.extend(name.map(|name| Definition {
            name,
            sort,
            place,
            header,
            form,
        }));
    }

    /// Unlike `load`, an `include` may stand at any depth. A project may have one of its own, such as
    /// `include/resolve`.
    fn includes(&mut self, mut pending: Vec<DatumId>) {
        while let Some(datum) = pending.pop().filter(|&it| self.step(self.items(it).len())) {
            match self.form(datum) {
                Some(("quote" | "quasiquote", _)) => {}
                Some((head, paths)) if head.starts_with("include") => {
                    paths.iter().for_each(|&path| self.part(path));
                }
                _ => pending.extend(self.items(datum)),
            }
        }
    }

    fn part(&mut self, path: DatumId) {
        if let DatumKind::String(path) = self.data[path].kind {
            self.outline.parts.push(self.data[path].to_owned());
        }
    }
}
