//! What a run assumes about the entries' arguments and about `read`, as cells of the heap.

use crate::{Cell, Field, Input, InputRole, Kind, Kinds, Program, SiteId, Value};

/// A description of values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Any value; for `read`, any datum.
    Any,
    /// Any value of one kind.
    Kind(Kind),
    /// A value of any of the shapes.
    Or(Vec<Shape>),
    /// A pair.
    Pair(Box<Shape>, Box<Shape>),
    /// A proper list of any length.
    ListOf(Box<Shape>),
    /// A vector, box or hash table, with a shape for each of its kind's [`Kind::contents`].
    Holding(Kind, Vec<Shape>),
}

/// The question that one run answers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assumptions {
    /// Entries and their arguments. With none, unknown code calls every entry.
    pub calls: Vec<(String, Vec<Shape>)>,
    /// What `read` returns. Without it, any datum or the end of file.
    pub read: Option<Shape>,
}

/// A call names something that is not an entry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownEntry(pub String);

impl Program {
    /// The names of the entries.
    pub fn entries(&self) -> impl Iterator<Item = &str> {
        self.inputs.iter().filter_map(|input| match &input.role {
            InputRole::Entry(name) => Some(name.as_str()),
            _ => None,
        })
    }
}

impl Assumptions {
    /// The cells that an engine adds to [`Program::data`] before it starts.
    pub fn seeds(&self, program: &Program) -> Result<Vec<Cell>, UnknownEntry> {
        let is_entry = |name: &str| program.entries().any(|entry| entry == name);
        if let Some((name, _)) = self.calls.iter().find(|(name, _)| !is_entry(name)) {
            return Err(UnknownEntry(name.clone()));
        }
        let mut cells = Vec::new();
        let mut used_by_entries = Used::default();
        for input in &program.inputs {
            let values = match &input.role {
                InputRole::NoCalls if self.calls.is_empty() => vec![Value::Atom(Kind::True)],
                InputRole::NoCalls => vec![Value::Atom(Kind::False)],
                InputRole::Entry(_) if self.calls.is_empty() => Value::unknown().collect(),
                InputRole::Entry(entry) => {
                    let mut builder =
                        Builder::new(program, input, &mut used_by_entries, &mut cells);
                    let calls = self.calls.iter().filter(|(name, _)| name == entry);
                    calls.map(|(_, args)| builder.argument_list(args)).collect()
                }
                InputRole::Read => {
                    let default = Shape::Or(vec![Shape::Any, Shape::Kind(Kind::Eof)]);
                    let shape = self.read.as_ref().unwrap_or(&default);
                    Builder::new(program, input, &mut Used::default(), &mut cells).values(shape)
                }
            };
            cells.push(Cell { site: input.site, field: Field::Input, values });
        }
        Ok(cells)
    }
}

/// By kind: how many of an input's sites are taken.
type Used = [usize; Kind::ALL.len()];

struct Builder<'a> {
    program: &'a Program,
    input: &'a Input,
    used: &'a mut Used,
    cells: &'a mut Vec<Cell>,
    any_datum: Option<Vec<Value>>,
}

impl<'a> Builder<'a> {
    fn new(
        program: &'a Program,
        input: &'a Input,
        used: &'a mut Used,
        cells: &'a mut Vec<Cell>,
    ) -> Self {
        Builder { program, input, used, cells, any_datum: None }
    }

    fn argument_list(&mut self, args: &[Shape]) -> Value {
        let spine: Vec<SiteId> = args.iter().map(|_| self.pair_site()).collect();
        spine.into_iter().zip(args).rfold(Value::Atom(Kind::Null), |rest, (site, shape)| {
            let first = self.values(shape);
            self.fill_pair(site, first, vec![rest])
        })
    }

    fn values(&mut self, shape: &Shape) -> Vec<Value> {
        match shape {
            Shape::Any if self.input.role == InputRole::Read => self.any_datum(),
            Shape::Any => Value::unknown().collect(),
            Shape::Kind(Kind::Pair) => {
                self.values(&Shape::Pair(Shape::Any.into(), Shape::Any.into()))
            }
            Shape::Kind(kind) if !kind.contents().is_empty() => {
                self.values(&Shape::Holding(*kind, vec![Shape::Any; kind.contents().len()]))
            }
            Shape::Kind(kind) if Kinds::ATOMS.contains(*kind) => vec![Value::Atom(*kind)],
            // No datum is such an object, and a program that only reads has no unknown code.
            Shape::Kind(_) if self.input.role == InputRole::Read => Vec::new(),
            Shape::Kind(_) => vec![Value::Opaque],
            Shape::Or(shapes) => shapes.iter().flat_map(|shape| self.values(shape)).collect(),
            Shape::Pair(first, rest) => {
                let site = self.pair_site();
                let (first, rest) = (self.values(first), self.values(rest));
                vec![self.fill_pair(site, first, rest)]
            }
            Shape::ListOf(element) => {
                let site = self.pair_site();
                let list = vec![Value::Atom(Kind::Null), Value::Object(site)];
                let elements = self.values(element);
                self.fill_pair(site, elements, list.clone());
                list
            }
            Shape::Holding(kind, shapes) => match self.site(*kind) {
                Some(site) => {
                    let contents = shapes.iter().map(|shape| self.values(shape)).collect();
                    vec![self.fill(site, contents)]
                }
                None if self.input.role == InputRole::Read => Vec::new(),
                None => vec![Value::Opaque],
            },
        }
    }

    fn any_datum(&mut self) -> Vec<Value> {
        if let Some(datum) = &self.any_datum {
            return datum.clone();
        }
        let pair = self.pair_site();
        let vector = self.site(Kind::Vector).expect("a `read` has a site for vectors");
        let keywords = if self.program.reads_keywords { Kinds::KEYWORD } else { Kinds::NONE };
        let atoms = Value::atoms(Kinds::DATA | keywords);
        let datum: Vec<Value> = atoms.chain([pair, vector].map(Value::Object)).collect();
        self.fill_pair(pair, datum.clone(), datum.clone());
        self.fill(vector, vec![datum.clone()]);
        self.any_datum.insert(datum).clone()
    }

    fn pair_site(&mut self) -> SiteId {
        self.site(Kind::Pair).expect("an input that takes a shape has sites for pairs")
    }

    /// The next free site for objects of `kind`, or the last one again.
    fn site(&mut self, kind: Kind) -> Option<SiteId> {
        let used = &mut self.used[kind as usize];
        *used += 1;
        let sites = self.input.objects.iter().filter(|&&site| self.program[site].kind == kind);
        sites.take(*used).last().copied()
    }

    fn fill_pair(&mut self, site: SiteId, first: Vec<Value>, rest: Vec<Value>) -> Value {
        self.cells.push(Cell { site, field: Field::Car, values: first });
        self.cells.push(Cell { site, field: Field::Cdr, values: rest });
        Value::Object(site)
    }

    /// Gives the object of `site` the values of each of its [`Kind::contents`].
    fn fill(&mut self, site: SiteId, contents: Vec<Vec<Value>>) -> Value {
        let kind = self.program[site].kind;
        for &field in kind.fields() {
            let values = match kind.contents().iter().position(|&content| content == field) {
                Some(position) => contents[position].clone(),
                None if field == Field::AnySlot => contents[0].clone(),
                // The shape does not say, for one, how a hash table compares its keys.
                None => Value::unknown().collect(),
            };
            self.cells.push(Cell { site, field, values });
        }
        Value::Object(site)
    }
}
