//! Lays out the fields of objects, the procedures that flow as values, and the slots that use them.

use super::Arranger;
use crate::draft::{Location, Op};
use crate::legend::Spot;
use crate::{Block, Operand, Step};
use oaam_core::{Field, Kind, LambdaId, SiteId, Value};
use oaam_runtime::layout::{Action, Clause, Owner, Rest, Slot, Table};
use std::collections::BTreeMap;

/// What became of a slot of the draft.
#[derive(Clone, Copy)]
pub(super) enum Placed {
    Slot(u32),
    /// A store into one known object is a flow to this address.
    Cell(u32),
}

impl Arranger<'_> {
    pub(super) fn place_slots(&mut self) {
        let draft = self.draft;
        let ops = draft.blocks.iter().flat_map(|block| &block.ops);
        let mut visited: Vec<usize> = ops
            .filter_map(|op| if let Op::Visit(slot) = op { Some(*slot as usize) } else { None })
            .collect();
        // Stores go last, to see which slots of vectors are ever read.
        visited.sort_unstable_by_key(|&slot| (draft.slots[slot].action == Action::Store, slot));
        visited.dedup();
        let mut placed = Vec::new();
        for number in visited {
            let slot = &draft.slots[number];
            let universe = self.universes.of_location(slot.inputs[0]);
            if let (Action::Store, Some(field)) = (slot.action, slot.field) {
                if self.is_unread(universe, field) {
                    continue;
                }
                if let Location::Constant(objects) = &draft.locations[slot.inputs[0].index()]
                    && let [Value::Object(site)] = objects[..]
                {
                    self.slots[number] = Some(Placed::Cell(self.cell(site, field)));
                    continue;
                }
            }
            let table = self.table(universe, slot.field);
            let result = self.allocate(1 + slot.inputs.len());
            self.operands[slot.result.index()] = Some(Operand::Address(result));
            placed.push((number, Slot { action: slot.action, table, result }));
        }
        placed.sort_by_key(|(_, slot)| (slot.action == Action::Store, slot.table));
        for (position, (number, slot)) in (0..).zip(placed) {
            self.slots[number] = Some(Placed::Slot(position));
            self.layout.slots.push(slot);
            let readers = &mut self.layout.tables[slot.table as usize].readers;
            if slot.action != Action::Store {
                *readers = if readers.end == 0 { position } else { readers.start }..position + 1;
            }
        }
    }

    pub(super) fn place_data(&mut self) {
        let mut cells: BTreeMap<(SiteId, Field), Vec<Value>> = BTreeMap::new();
        for cell in &self.draft.data {
            cells.entry((cell.site, cell.field)).or_default().extend(&cell.values);
        }
        for ((site, field), values) in cells {
            let home = self.universes.of_site(site);
            if !self.is_unread(home, field) {
                let (address, universe) =
                    (self.cell(site, field), self.universes.of_field(site, field));
                self.layout.initial.push((address, self.universes.constant(universe, &values)));
            }
        }
        let program = self.program;
        for &site in program.inputs.iter().flat_map(|input| &input.objects) {
            for &field in program[site].kind.fields() {
                self.cell(site, field);
            }
        }
    }

    /// Gives each table that a slot reads a block to pass on its changes, and returns those blocks.
    pub(super) fn place_refreshers(&mut self) -> Vec<Block> {
        let mut blocks = Vec::new();
        // Nothing is ever watched in a table that no slot reads, so those can share their cells.
        let unread = self.allocate(1);
        for table in 0..self.layout.tables.len() {
            let is_read = !self.layout.tables[table].readers.is_empty();
            let (watched, changed) =
                if is_read { (self.allocate(1), self.allocate(1)) } else { (unread, unread) };
            let about = &mut self.layout.tables[table];
            (about.watched, about.changed) = (watched, changed);
            if is_read {
                about.refresher = self.layout.first_refresher + blocks.len() as u32;
                let steps = vec![Step::Refresh { table: table as u32 }];
                blocks.push(Block {
                    steps,
                    name: format!("changes to table {table}"),
                    place: None,
                });
            }
        }
        let tables = &self.layout.tables;
        for address in &mut self.layout.addresses {
            address.owner.take_if(|owner| tables[owner.table as usize].readers.is_empty());
        }
        blocks
    }

    /// Reports show a vector by its elements, so a slot that nothing reads needs no cells.
    fn is_unread(&self, universe: u32, field: Field) -> bool {
        matches!(field, Field::Slot(_) | Field::AnySlot)
            && !self.tables.contains_key(&(universe, Some(field)))
    }

    fn cell(&mut self, site: SiteId, field: Field) -> u32 {
        let universe = self.universes.of_site(site);
        let table = self.table(universe, Some(field));
        let member = self.site_member(site);
        self.layout.tables[table as usize].cell(member)
    }

    fn site_member(&mut self, site: SiteId) -> u32 {
        let universe = self.universes.of_site(site);
        self.universes
            .member(universe, Value::Object(site))
            .expect("an object is in its own universe")
    }

    fn table(&mut self, universe: u32, field: Option<Field>) -> u32 {
        if let Some(&table) = self.tables.get(&(universe, field)) {
            return table;
        }
        let record_type =
            if let Some(Field::Record(record_type, _)) = field { Some(record_type) } else { None };
        let members = self.universes.run(
            universe,
            field.and_then(Field::owner).unwrap_or(Kind::Procedure),
            record_type,
        );
        let first = match field {
            Some(_) => self.allocate(members.len()),
            None => self.layout.procedures.len() as u32,
        };
        let table = self.layout.tables.len() as u32;
        self.tables.insert((universe, field), table);
        self.layout.tables.push(Table { members: members.clone(), first, ..Table::default() });
        for (address, member) in (first..).zip(members) {
            match (self.universes.value(universe, member), field) {
                (Value::Object(site), Some(field)) => {
                    self.own(address, table, member);
                    let universe = self.universes.of_field(site, field);
                    self.legend.cells.push(((site, field), Spot { address, universe }));
                }
                (Value::Closure(lambda), None) => self.place_procedure(lambda, table, member),
                _ => unreachable!("a table's members are of its kind"),
            }
        }
        table
    }

    fn place_procedure(&mut self, lambda: LambdaId, table: u32, member: u32) {
        let first = self.layout.clauses.len() as u32;
        for (clause, procedure) in
            self.program[lambda].clauses.iter().zip(&self.draft.procedures[&lambda])
        {
            let result = self.spot(procedure.result).address;
            self.own(result, table, member);
            let rest = clause.rest.map(|(_, site)| Rest {
                pair: self.site_member(site),
                car: self.cell(site, Field::Car),
                cdr: self.cell(site, Field::Cdr),
            });
            let required = clause.params.len() as u32;
            let params = result - procedure.params.len() as u32;
            self.layout.clauses.push(Clause {
                required,
                params,
                rest,
                block: procedure.block,
                result,
            });
        }
        self.layout.procedures.push(first..self.layout.clauses.len() as u32);
    }

    fn own(&mut self, address: u32, table: u32, member: u32) {
        let address = &mut self.layout.addresses[address as usize];
        address.owner = Some(Owner { table, member });
    }
}
