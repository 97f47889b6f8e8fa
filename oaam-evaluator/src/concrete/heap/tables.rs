//! Hash tables, with separate chaining.
//!
//! A table is one compound, so the collector needs to know nothing of it. Its items are the fields
//! of its kind, the count of its entries, and then a row for each entry that it has room for. The
//! entries fill the first rows. Each row also starts the chain of one bucket.

use super::Heap;
use crate::concrete::fault::Answer;
use crate::concrete::value::Value;
use oaam_core::Kind;

/// The position of the count among the items.
const COUNT: usize = Kind::HashTable.fields().len();
const FIRST_ROW: usize = COUNT + 1;
const COLUMNS: usize = 5;
const FEWEST_ROWS: usize = 4;

/// A part of an entry's row.
#[derive(Clone, Copy)]
pub(in crate::concrete) enum Column {
    Hash,
    Key,
    Value,
    /// The next entry in the entry's chain.
    Next,
    /// The first entry in the chain of the bucket with the row's number.
    Bucket,
}

fn position(row: usize, column: Column) -> usize {
    FIRST_ROW + row * COLUMNS + column as usize
}

/// The entry that a link names, unless it ends its chain.
fn target(link: Value) -> Option<usize> {
    if let Value::Fixnum(entry) = link { Some(entry as usize) } else { None }
}

/// The items of a table. It has no rows, or a power of two of them.
#[derive(Clone, Copy)]
pub(in crate::concrete) struct Table<'a>(&'a [Value]);

impl<'a> Table<'a> {
    pub fn len(self) -> usize {
        self.0.get(COUNT).copied().and_then(target).unwrap_or(0)
    }

    pub fn get(self, entry: usize, column: Column) -> Value {
        self.0[position(entry, column)]
    }

    /// The entries that have `hash`.
    pub fn with_hash(self, hash: i64) -> impl Iterator<Item = usize> + 'a {
        let first = if self.rows() == 0 { Value::False } else { self.0[self.bucket(hash)] };
        self.chain(first, Value::Fixnum(hash))
    }

    /// The entries that follow `entry` among those with its hash.
    pub fn after(self, entry: usize) -> impl Iterator<Item = usize> + 'a {
        self.chain(self.get(entry, Column::Next), self.get(entry, Column::Hash))
    }

    fn chain(self, first: Value, hash: Value) -> impl Iterator<Item = usize> + 'a {
        std::iter::successors(target(first), move |&entry| target(self.get(entry, Column::Next)))
            .filter(move |&entry| self.get(entry, Column::Hash) == hash)
    }

    fn rows(self) -> usize {
        self.0.len().saturating_sub(FIRST_ROW) / COLUMNS
    }

    /// The position of the link that starts the chain for `hash`.
    fn bucket(self, hash: i64) -> usize {
        // A program's own hash function may vary only in its high bits, or only in its low ones.
        let mixed = (hash as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        position((mixed >> (u64::BITS - self.rows().ilog2())) as usize, Column::Bucket)
    }

    fn bucket_of(self, entry: usize) -> usize {
        let hash = self.get(entry, Column::Hash);
        let Value::Fixnum(hash) = hash else { hash.mistaken("a hash") };
        self.bucket(hash)
    }

    /// The position of the link that names `entry`.
    fn link_to(self, entry: usize) -> usize {
        let mut link = self.bucket_of(entry);
        while let Some(other) = target(self.0[link]).filter(|&other| other != entry) {
            link = position(other, Column::Next);
        }
        link
    }
}

/// Puts `entry` at the start of its chain.
fn link(items: &mut [Value], entry: usize) {
    let bucket = Table(items).bucket_of(entry);
    items[position(entry, Column::Next)] = std::mem::replace(&mut items[bucket], entry.into());
}

impl Heap {
    pub fn table(&self, table: Value) -> Table<'_> {
        Table(self.items(table))
    }

    pub fn replace_entry(&mut self, table: Value, entry: usize, value: Value) {
        self.items_mut(table)[position(entry, Column::Value)] = value;
    }

    pub fn add_entry(&mut self, table: Value, hash: i64, key: Value, value: Value) -> Answer<()> {
        let entry = self.table(table).len();
        if entry == self.table(table).rows() {
            self.grow_table(table, FEWEST_ROWS.max(2 * entry))?;
        }
        let items = self.items_mut(table);
        items[position(entry, Column::Hash)] = Value::Fixnum(hash);
        items[position(entry, Column::Key)] = key;
        items[position(entry, Column::Value)] = value;
        items[COUNT] = (entry + 1).into();
        link(items, entry);
        Ok(())
    }

    /// Removes `entry`, and moves the last one into its row.
    pub fn remove_entry(&mut self, table: Value, entry: usize) {
        let items = self.items_mut(table);
        let last = Table(items).len() - 1;
        items[Table(items).link_to(entry)] = items[position(entry, Column::Next)];
        let moved = position(last, Column::Hash)..position(last, Column::Bucket);
        if entry != last {
            items[Table(items).link_to(last)] = entry.into();
            items.copy_within(moved.clone(), position(entry, Column::Hash));
        }
        items[moved].fill(Value::False);
        items[COUNT] = last.into();
    }

    pub fn clear_table(&mut self, table: Value) {
        let items = &mut self.compound_mut(table).items;
        *items = items[..COUNT].into();
    }

    fn grow_table(&mut self, table: Value, rows: usize) -> Answer<()> {
        let length = FIRST_ROW + rows * COLUMNS;
        self.admit::<Value>(length)?;
        let mut items = std::mem::take(&mut self.compound_mut(table).items).into_vec();
        self.charge((length - items.len()) * size_of::<Value>());
        let count = Table(&items).len();
        items.resize(length, Value::False);
        (0..count).for_each(|row| items[position(row, Column::Bucket)] = Value::False);
        (0..count).for_each(|entry| link(&mut items, entry));
        self.compound_mut(table).items = items.into();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    #[test]
    fn a_table_behaves_as_a_map_whatever_its_hashes_are() {
        for hash in [|_| 7, |key| key % 5, |key| key << 40] as [fn(i64) -> i64; 3] {
            let (mut heap, mut model) = (Heap::new(1 << 20), BTreeMap::new());
            let table = Value::HashTable(heap.add_compound(0, [Value::False; COUNT]));
            let mut random = fastrand::Rng::with_seed(1);
            for step in 0..5000 {
                let (key, value, rows) =
                    (random.i64(0..100), Value::Fixnum(step), heap.table(table));
                let has_key = |&entry: &usize| rows.get(entry, Column::Key) == Value::Fixnum(key);
                let found = rows.with_hash(hash(key)).find(has_key);
                assert_eq!(found.map(|it| rows.get(it, Column::Value)), model.remove(&key));
                match found {
                    Some(entry) => heap.remove_entry(table, entry),
                    None if step % 1000 == 999 => {
                        heap.clear_table(table);
                        model.clear();
                    }
                    None => {
                        heap.add_entry(table, hash(key), Value::Fixnum(key), value).unwrap();
                        model.insert(key, value);
                    }
                }
                assert_eq!(heap.table(table).len(), model.len());
            }
        }
    }
}
