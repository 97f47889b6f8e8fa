//! A file that has been read once, to be added to many arenas.

use super::{Data, Datum, DatumId, DatumKind, Items, Symbol};
use crate::{Forms, Notation, read_file};
use oaam_core::{FileId, Place};

/// The data of one file apart from any arena, so that many loads on many threads can share them.
#[derive(Debug)]
pub struct Reading {
    data: Vec<Datum>,
    items: Vec<DatumId>,
    texts: Vec<Box<str>>,
    forms: Vec<DatumId>,
}

impl Reading {
    /// That of `text`, unless it has a fault or a datum label.
    pub fn of(text: &str, notation: Notation) -> Option<Reading> {
        let mut arena = Data::default();
        let Forms { forms, faults, guessed } = read_file(text, FileId(0), notation, &mut arena);
        let texts = arena.texts.iter().map(|text| Box::from(&**text)).collect();
        (faults.is_empty() && guessed.is_empty() && arena.labels.is_empty()).then(|| Reading {
            data: arena.data.to_vec(),
            items: arena.items,
            texts,
            forms,
        })
    }

    /// Adds the data to `arena` as [`read_file`] would for `file`, and gives the top-level ones.
    pub fn add_to(&self, arena: &mut Data, file: FileId) -> Vec<DatumId> {
        let symbols: Vec<Symbol> = self.texts.iter().map(|text| arena.intern(text)).collect();
        let (data_before, items_before) = (arena.data.len() as u32, arena.items.len() as u32);
        let symbol = |it: Symbol| symbols[it.0 as usize];
        let id = |it: &DatumId| DatumId(it.0.saturating_add(data_before));
        let items =
            |it: Items| Items { start: it.start + items_before, end: it.end + items_before };
        arena.items.extend(self.items.iter().map(id));
        arena.data.extend(self.data.iter().map(|datum| {
            use DatumKind::*;
            let kind = match datum.kind {
                Identifier(name) => Identifier(symbol(name.symbol).into()),
                Number(text) => Number(symbol(text)),
                String(text) => String(symbol(text)),
                Keyword(text) => Keyword(symbol(text)),
                Bytevector(text) => Bytevector(symbol(text)),
                Foreign(text) => Foreign(symbol(text)),
                List(elements, tail) => List(items(elements), tail.as_ref().map(id)),
                Vector(elements) => Vector(items(elements)),
                Boolean(_) | Char(_) | Eof | Void | Label(_) | Unreadable => datum.kind,
            };
            Datum { kind, place: Place { file, ..datum.place }, ..*datum }
        }));
        self.forms.iter().map(id).collect()
    }
}
