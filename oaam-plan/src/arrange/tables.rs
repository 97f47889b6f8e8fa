//! Lays out the fields of objects, the procedures that flow as values, and the accesses to them.

use super::Arranger;
use crate::draft::{Location, Op};
use crate::{Block, Purpose, Step, TableInfo};
use oaam_core::{Cell, Field, Kind, LambdaId, SiteId, Value};
use oaam_runtime::layout::{Access, Action, Clause, Input, Owner, Rest, Table};
use oaam_runtime::{Pattern, Repr};

/// What became of an access of the draft.
#[derive(Clone, Copy)]
pub(super) enum Placed {
    Access(u32),
    /// A store into one known object is a flow to this cell.
    Cell(u32),
}

impl Arranger<'_, '_> {
    pub(super) fn place_accesses(&mut self) {
        let draft = self.draft;
        let ops = draft.blocks.iter().flat_map(|block| &block.ops);
        let mut visited: Vec<usize> = ops
            .filter_map(|op| if let Op::Visit(access) = op { Some(*access as usize) } else { None })
            .collect();
        // Stores go last, to see which slots of vectors are ever read.
        visited.sort_unstable_by_key(|&it| (draft.accesses[it].action == Action::Store, it));
        visited.dedup();
        let mut placed = Vec::new();
        for number in visited {
            let access = &draft.accesses[number];
            let universe = self.universes.of_location(access.inputs[0]);
            if let (Action::Store, Some(field)) = (access.action, access.field) {
                if self.is_unread(universe, field) {
                    continue;
                }
                if let Location::Constant(objects) = &draft.locations[access.inputs[0].index()]
                    && let [Value::Object(site)] = objects[..]
                {
                    self.accesses[number] = Some(Placed::Cell(self.field_cell(site, field)));
                    continue;
                }
            }
            placed.push((
                access.action == Action::Store,
                self.table(universe, access.field),
                number,
            ));
        }
        placed.sort_unstable();
        for (position, (is_store, table, number)) in (0..).zip(placed) {
            self.accesses[number] = Some(Placed::Access(position));
            self.place_access(number, table);
            let readers = &mut self.layout.tables[table as usize].readers;
            if !is_store {
                *readers = if readers.end == 0 { position } else { readers.start }..position + 1;
            }
        }
    }

    fn place_access(&mut self, number: usize, table: u32) {
        let access = &self.draft.accesses[number];
        let first = self.layout.inputs.len() as u32;
        for &loc in &access.inputs {
            let cell = self.cell(loc);
            self.layout.inputs.push(Input { cell, repr: self.cells[cell as usize].repr });
        }
        let (result, heads) = (self.cell(access.result), self.cells.len() as u32);
        access.inputs.iter().for_each(|_| _ = self.allocate_word(Purpose::Seen(result)));
        let seen = match (access.action, self.layout.tables[table as usize].objects) {
            (Action::Tails, _) => result,
            (_, Repr::Word) => heads,
            _ => self.allocate(Purpose::Private, self.tables[table as usize].universe),
        };
        let inputs = first..self.layout.inputs.len() as u32;
        self.layout.accesses.push(Access {
            action: access.action,
            table,
            inputs,
            result,
            heads,
            seen,
        });
    }

    pub(super) fn place_data(&mut self) {
        let mut data: Vec<&Cell> = self.draft.data.iter().collect();
        data.sort_unstable_by_key(|cell| (cell.site, cell.field));
        let mut values = Vec::new();
        for same in data.chunk_by(|one, next| (one.site, one.field) == (next.site, next.field)) {
            let Cell { site, field, .. } = *same[0];
            values.clear();
            same.iter().for_each(|cell| values.extend(&cell.values));
            let home = self.universes.of_site(site);
            if !self.is_unread(home, field) {
                let cell = self.field_cell(site, field);
                let info = self.cells[cell as usize];
                self.layout.initial.push((
                    cell,
                    info.repr,
                    self.universes.constant(info.universe, &values),
                ));
            }
        }
        let program = self.program;
        for &site in program.inputs.iter().flat_map(|input| &input.objects) {
            for &field in program[site].kind.fields() {
                self.field_cell(site, field);
            }
        }
    }

    /// Gives each table that an access reads a block to pass on its changes, and returns those.
    pub(super) fn place_refreshers(&mut self) -> Vec<Block> {
        let mut blocks = Vec::new();
        for table in 0..self.layout.tables.len() as u32 {
            if self.layout.tables[table as usize].readers.is_empty() {
                continue;
            }
            let universe = self.tables[table as usize].universe;
            let [watched, changed] = [Purpose::Watched(table), Purpose::Changed(table)]
                .map(|it| self.allocate(it, universe));
            let about = &mut self.layout.tables[table as usize];
            (about.watched, about.changed) = (watched, changed);
            about.refresher = self.layout.first_refresher + blocks.len() as u32;
            blocks.push(Block {
                steps: vec![Step::Refresh { table }],
                lambda: None,
                continues: None,
            });
        }
        let tables = &self.layout.tables;
        for cell in &mut self.layout.dependents {
            cell.owner.take_if(|owner| tables[owner.table as usize].readers.is_empty());
        }
        blocks
    }

    /// Reports show a vector by its elements, so a slot that nothing reads needs no cells.
    fn is_unread(&self, universe: u32, field: Field) -> bool {
        matches!(field, Field::Slot(_) | Field::AnySlot)
            && !self.table_numbers.contains_key(&(universe, Some(field)))
    }

    fn field_cell(&mut self, site: SiteId, field: Field) -> u32 {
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
        if let Some(&table) = self.table_numbers.get(&(universe, field)) {
            return table;
        }
        let record_type =
            if let Some(Field::Record(record_type, _)) = field { Some(record_type) } else { None };
        let kind = field.and_then(Field::owner).unwrap_or(Kind::Procedure);
        let members = self.universes.run(universe, kind, record_type);
        let contents = self.universes.of_contents(universe, field);
        let mask = self.constant(universe, Pattern::of_toggles([members.clone()]));
        let first = if field.is_some() { self.cells.len() } else { self.layout.procedures.len() };
        let table = self.layout.tables.len() as u32;
        self.table_numbers.insert((universe, field), table);
        self.tables.push(TableInfo { universe, field, is_open: self.universes.is_open(universe) });
        self.layout.tables.push(Table {
            members: members.clone(),
            mask,
            objects: self.universes.repr(universe),
            contents: self.universes.repr(contents),
            first: first as u32,
            ..Table::default()
        });
        for member in members {
            match (self.universes.value(universe, member), field) {
                (Value::Object(site), Some(field)) => {
                    let cell = self.allocate(Purpose::Field(site, field), contents);
                    self.layout.dependents[cell as usize].owner = Some(Owner { table, member });
                    self.fields.push(((site, field), cell));
                }
                (Value::Closure(lambda), None) => {
                    self.place_procedure(lambda, Owner { table, member })
                }
                _ => unreachable!("a table's members are of its kind"),
            }
        }
        table
    }

    fn place_procedure(&mut self, lambda: LambdaId, owner: Owner) {
        let first = self.layout.clauses.len() as u32;
        for (clause, procedure) in
            self.program[lambda].clauses.iter().zip(self.draft.clauses(lambda))
        {
            let result = self.cell(procedure.result);
            self.layout.dependents[result as usize].owner = Some(owner);
            let rest = clause.rest.map(|(_, site)| Rest {
                repr: self.cells[result as usize - 1].repr,
                pair: self.site_member(site),
                car: self.field_cell(site, Field::Car),
                cdr: self.field_cell(site, Field::Cdr),
            });
            let (required, params) =
                (clause.params.len() as u32, result - procedure.params.len() as u32);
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
}
