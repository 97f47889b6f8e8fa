//! Names for blocks, cells and sets, made from the program's own.
//!
//! The user's text gets into generated code in three ways only: as letters and digits of an
//! identifier, escaped in a comment, and as bytes of the image.

use super::{number, set_names};
use oaam_core::{Expr, Field, Label, LambdaId, Place, Program, SiteId};
use oaam_plan::{Bits, Plan, Purpose, Step};
use oaam_runtime::layout::{NOBODY, START};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

/// How many characters of a Scheme name an identifier or a comment takes.
const MAX_NAME: usize = 40;

/// Gives each block, cell and set one name, which nothing else has, when it is first asked for.
pub(super) struct Names<'a> {
    program: &'a Program,
    plan: &'a Plan,
    /// How many things have wanted each name.
    taken: HashMap<String, u32>,
    /// By block: its constant and its function.
    blocks: Vec<(Ident, Ident)>,
    /// By cell.
    cells: Vec<Option<Ident>>,
    /// By table.
    tables: Vec<Option<String>>,
    /// The tables whose constant is used.
    touched: Vec<u32>,
    sets: HashMap<Bits, Ident>,
    /// By the name that they wanted and their bits, with the order in which they were asked for.
    distinct_sets: HashMap<(String, u64), (usize, Ident)>,
}

impl<'a> Names<'a> {
    pub(super) fn new(program: &'a Program, plan: &'a Plan) -> Self {
        let mut names = Names {
            program,
            plan,
            taken: ["analyzer", "anything", "blocks", "image"].map(|it| (it.to_owned(), 1)).into(),
            blocks: Vec::new(),
            cells: vec![None; plan.cells.len()],
            tables: vec![None; plan.tables.len()],
            touched: Vec::new(),
            sets: HashMap::new(),
            distinct_sets: HashMap::new(),
        };
        for block in 0..plan.layout.blocks {
            let wanted = names.block_words(block);
            let name = names.unique(wanted);
            names.blocks.push((constant(&name), format_ident!("step_{name}")));
        }
        names
    }

    /// The constant of a block's number.
    pub(super) fn block(&self, block: u32) -> Ident {
        self.blocks[block as usize].0.clone()
    }

    /// The function of a block.
    pub(super) fn function(&self, block: u32) -> Ident {
        self.blocks[block as usize].1.clone()
    }

    /// The constant of a cell's number.
    pub(super) fn cell(&mut self, cell: u32) -> Ident {
        if let Some(name) = &self.cells[cell as usize] {
            return name.clone();
        }
        let wanted = self.cell_words(cell);
        let name = constant(&self.unique(wanted));
        self.cells[cell as usize].insert(name).clone()
    }

    /// The constant of a set.
    pub(super) fn set(&mut self, bits: Bits) -> Ident {
        if let Some(name) = self.sets.get(&bits) {
            return name.clone();
        }
        let key = (set_names::words(self.program, &self.plan.index, bits), bits.word);
        let name =
            self.distinct_sets.get(&key).map(|(_, name)| name.clone()).unwrap_or_else(|| {
                let name = constant(&self.unique(key.0.clone()));
                self.distinct_sets.insert(key, (self.distinct_sets.len(), name.clone()));
                name
            });
        self.sets.insert(bits, name.clone());
        name
    }

    /// The part of a function's name that says which table it is for.
    pub(super) fn table(&mut self, table: u32) -> String {
        if let Some(name) = &self.tables[table as usize] {
            return name.clone();
        }
        let field = self.plan.tables[table as usize].field;
        let name =
            self.unique(field.map_or("procedures".into(), |it| field_words(self.program, it)));
        self.tables[table as usize].insert(name).clone()
    }

    /// The constant by which a change to a table is noted.
    pub(super) fn touched_table(&mut self, table: u32) -> Ident {
        self.touched.push(table);
        constant(&self.table(table))
    }

    /// The sentence that stands above a block's function.
    pub(super) fn describe_block(&self, number: u32) -> String {
        let block = &self.plan.blocks[number as usize];
        let what = match (block.lambda, block.steps.first(), block.continues.unwrap_or(number)) {
            (Some(id), ..) => {
                let name = self.program[id].name.as_deref().unwrap_or("lambda");
                let at = self.place_of(id).map(|place| {
                    format!(
                        ", at {}:{}:{}",
                        self.program[place.file].name, place.line, place.column
                    )
                });
                let name: String = name.chars().take(MAX_NAME).collect();
                format!("the procedure `{name}`{}", at.unwrap_or_default())
            }
            (_, Some(Step::Refresh { .. }), _) => {
                "passes a table's changes on to those who read it".into()
            }
            (.., NOBODY) => "stands for no block, and never runs".into(),
            (.., START) => "the top level".into(),
            _ => "what failures and unknown code do".into(),
        };
        let sentence = if block.continues.is_some() { format!("more of {what}") } else { what };
        let (first, rest) = sentence.split_at(1);
        // Nothing in the text can end the comment, reorder it on screen, or reach a terminal.
        let escape = |c: char| {
            if c.is_ascii_graphic() { c.to_string() } else { c.escape_debug().to_string() }
        };
        format!(" {}{}.", first.to_uppercase(), rest.chars().map(escape).collect::<String>())
    }

    /// The definitions of all the constants that have been asked for.
    pub(super) fn constants(&mut self) -> TokenStream {
        let mut touched = std::mem::take(&mut self.touched);
        touched.sort_unstable();
        touched.dedup();
        let tables = touched.into_iter().map(|table| {
            let about = &self.plan.layout.tables[table as usize];
            let (name, refresher) = (constant(&self.table(table)), self.block(about.refresher));
            let (watched, changed) = (self.cell(about.watched), self.cell(about.changed));
            quote!(const #name: [u32; 3] = [#watched, #changed, #refresher];)
        });
        let tables = section(
            "The tables: which members are read, which have changed, and who passes that on.",
            tables,
        );
        let numbered = |(position, name): (u32, &Ident)| {
            let position = number(position);
            quote!(const #name: u32 = #position;)
        };
        let blocks = (0..).zip(self.blocks.iter().map(|(name, _)| name)).map(numbered);
        let cells = (0..).zip(&self.cells).filter_map(|(cell, name)| Some((cell, name.as_ref()?)));
        let mut sets: Vec<_> =
            self.distinct_sets.iter().map(|((_, word), (at, name))| (at, name, word)).collect();
        sets.sort_unstable_by_key(|&(order, ..)| order);
        let sets = sets.into_iter().map(|(_, name, word)| {
            let word: Literal = format!("{word:#x}").parse().expect("it is a number");
            quote!(const #name: u64 = #word;)
        });
        let sets = [quote!(
            const ANYTHING: u64 = !0;
        )]
        .into_iter()
        .chain(sets);
        let cells = section(
            "The cells. A name ends with the line of the source that it is from.",
            cells.map(numbered),
        );
        [section("The blocks.", blocks), cells, tables, section("The sets.", sets)]
            .into_iter()
            .collect()
    }

    /// `wanted` the first time. Later it gets a number.
    fn unique(&mut self, wanted: String) -> String {
        let count = self.taken.entry(wanted.clone()).or_default();
        *count += 1;
        match *count {
            1 => wanted,
            count => self.unique(format!("{wanted}_{count}")),
        }
    }

    fn block_words(&mut self, number: u32) -> String {
        let block = &self.plan.blocks[number as usize];
        let name = match (block.lambda, block.steps.first(), block.continues.unwrap_or(number)) {
            (Some(lambda), ..) => self.procedure_words(lambda),
            (_, Some(&Step::Refresh { table }), _) => format!("refresh_{}", self.table(table)),
            (.., NOBODY) => "nobody".into(),
            (.., START) => "top_level".into(),
            _ => "outside".into(),
        };
        if block.continues.is_some() { name + "_continued" } else { name }
    }

    fn cell_words(&mut self, cell: u32) -> String {
        let program = self.program;
        match self.plan.cells[cell as usize].purpose {
            Purpose::Variable(var) => at(words(&program[var].name), program[var].place),
            Purpose::Result(lambda) => format!("result_of_{}", self.procedure_words(lambda)),
            Purpose::Expression(label) => self.expression_words(label),
            Purpose::Field(site, Field::Input) => at("input".into(), program[site].place),
            Purpose::Field(site, field) => {
                format!("{}_of_{}", field_words(program, field), site_words(program, site))
            }
            Purpose::Escaped => "escaped".into(),
            Purpose::Failed => "failed".into(),
            Purpose::Point(label) => format!("past_{}", self.expression_words(label)),
            Purpose::Seen(filled) => format!("seen_by_{}", self.cell_words(filled)),
            Purpose::Watched(table) => format!("watched_{}", self.table(table)),
            Purpose::Changed(table) => format!("changed_{}", self.table(table)),
            Purpose::Constant => "constant".into(),
            Purpose::Private => "private".into(),
        }
    }

    fn place_of(&self, lambda: LambdaId) -> Option<Place> {
        let lambda = &self.program[lambda];
        lambda.place.or_else(|| self.program[lambda.clauses.first()?.body].place)
    }

    fn procedure_words(&self, lambda: LambdaId) -> String {
        let name = self.program[lambda].name.as_deref();
        name.map_or_else(|| at("lambda".into(), self.place_of(lambda)), words)
    }

    fn expression_words(&self, label: Label) -> String {
        let (program, node) = (self.program, &self.program[label]);
        let name = match (&node.expr, node.builtin) {
            (Expr::Ref { var, .. }, _) => words(&program[*var].name),
            (Expr::Prim { .. }, Some(used)) => words(&program[used].name),
            (Expr::Call { operator, .. }, _) => match program[*operator].expr {
                Expr::Ref { var, .. } => format!("call_{}", words(&program[var].name)),
                _ => "call".into(),
            },
            (Expr::If { .. }, _) => "if".into(),
            _ => "value".into(),
        };
        at(name, node.place)
    }
}

/// `items`, with a comment on the first.
fn section(comment: &str, items: impl Iterator<Item = TokenStream>) -> TokenStream {
    let (comment, items) = (format!(" {comment}"), items.collect::<TokenStream>());
    if items.is_empty() { items } else { quote!(#[doc = #comment] #items) }
}

fn constant(name: &str) -> Ident {
    Ident::new(&name.to_ascii_uppercase(), Span::call_site())
}

fn at(name: String, place: Option<Place>) -> String {
    place.map_or_else(|| name.clone(), |place| format!("{name}_at_{}", place.line))
}

pub(super) fn site_words(program: &Program, site: SiteId) -> String {
    let name = program[site].record_type.map_or(program[site].kind.name(), |it| &program[it].name);
    at(words(name), program[site].place)
}

fn field_words(program: &Program, field: Field) -> String {
    match field {
        Field::Record(record_type, position) => {
            let record = &program[record_type];
            words(&format!("{}-{}", record.name, record.fields[position as usize]))
        }
        _ => words(&format!("{field:?}")),
    }
}

/// A Scheme name as lower-case words that start with a letter, with one `_` between each two.
pub(super) fn words(name: &str) -> String {
    let operator = match name {
        "+" => "plus",
        "-" => "minus",
        "*" => "times",
        "/" => "over",
        "=" => "equal",
        "<" | "<=" => "less",
        ">" | ">=" => "greater",
        _ => name,
    };
    let spelled: String = operator.chars().take(MAX_NAME).collect();
    let spelled = spelled.replace("->", " to ").replace('?', " p").to_ascii_lowercase();
    let parts = spelled.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty());
    let joined = parts.collect::<Vec<_>>().join("_");
    if joined.starts_with(|c: char| c.is_ascii_alphabetic()) {
        joined
    } else {
        format!("n{joined}")
    }
}
