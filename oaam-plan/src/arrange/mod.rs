//! Gives every location a cell, and every set its bits.

mod index;
mod steps;
mod tables;

use crate::draft::{Draft, Loc, Location, MaskId};
use crate::universe::Universes;
use crate::{CellInfo, Plan, Purpose, TableInfo};
use oaam_core::{Field, Program, SiteId};
use oaam_runtime::layout::{Dependents, Scratch};
use oaam_runtime::{Pattern, Repr, StoreLayout};
use rustc_hash::FxHashMap;

/// The bounds on the number of entries of the runtime's memo table.
const MEMO_ENTRIES: (usize, usize) = (8, 1024);

pub(crate) fn arrange(program: &Program, draft: &Draft, universes: Universes<'_>) -> Plan {
    let mut arranger = Arranger {
        program,
        draft,
        universes,
        layout: StoreLayout { first_refresher: draft.blocks.len() as u32, ..Default::default() },
        cells: Vec::with_capacity(2 * draft.locations.len()),
        lanes: 0,
        placed: vec![None; draft.locations.len()],
        points: vec![None; draft.guards.len()],
        constants: FxHashMap::default(),
        masks: Vec::new(),
        mask_cells: Vec::new(),
        mask_numbers: FxHashMap::default(),
        tables: Vec::new(),
        table_numbers: FxHashMap::default(),
        accesses: vec![None; draft.accesses.len()],
        fields: Vec::new(),
    };
    arranger.layout.dependents.reserve(arranger.cells.capacity());
    arranger.place_addresses();
    arranger.place_accesses();
    arranger.place_data();
    let refreshers = arranger.place_refreshers();
    let mut blocks = arranger.blocks();
    blocks.extend(refreshers);
    arranger.place_private_cells();
    arranger.layout.blocks = blocks.len() as u32;
    arranger.layout.frontier = arranger.cells.len().next_multiple_of(2) as u32;
    arranger.layout.words = arranger.layout.first_tail() + 2 * arranger.lanes;
    let index = arranger.index();
    let Arranger { layout, cells, tables, .. } = arranger;
    Plan { layout, blocks, index, cells, tables }
}

/// A plan in the making. Cells are allocated as they are first needed, so the frontier and the
/// tails, which follow them, get their positions last.
struct Arranger<'a, 'p> {
    program: &'a Program,
    draft: &'a Draft,
    universes: Universes<'p>,
    layout: StoreLayout,
    cells: Vec<CellInfo>,
    /// How many lanes the tails so far take.
    lanes: u32,
    /// By location: its cell.
    placed: Vec<Option<u32>>,
    /// By guard: the word that says that it has been passed.
    points: Vec<Option<u32>>,
    constants: FxHashMap<(Repr, Pattern), u32>,
    masks: Vec<Pattern>,
    /// By position in `masks`: the constant cell that holds it, once a step has needed one.
    mask_cells: Vec<Option<u32>>,
    /// By universe and mask: a position in `masks`, unless it admits everything.
    mask_numbers: FxHashMap<(u32, MaskId), Option<u32>>,
    tables: Vec<TableInfo>,
    /// By universe and field; no field for procedures.
    table_numbers: FxHashMap<(u32, Option<Field>), u32>,
    /// By the draft's number of an access.
    accesses: Vec<Option<tables::Placed>>,
    fields: Vec<((SiteId, Field), u32)>,
}

impl Arranger<'_, '_> {
    /// A new cell for sets of `universe`.
    fn allocate(&mut self, purpose: Purpose, universe: u32) -> u32 {
        self.push_cell(CellInfo { purpose, universe, repr: self.universes.repr(universe) })
    }

    /// A new cell that is only a head.
    fn allocate_word(&mut self, purpose: Purpose) -> u32 {
        self.push_cell(CellInfo { purpose, universe: 0, repr: Repr::Word })
    }

    fn push_cell(&mut self, info: CellInfo) -> u32 {
        if info.repr.lanes() > 0 {
            self.layout.tails.resize(self.cells.len(), 0);
            self.layout.tails.push(self.lanes);
            self.lanes += info.repr.lanes() as u32;
        }
        self.layout.dependents.push(Dependents::default());
        self.cells.push(info);
        self.cells.len() as u32 - 1
    }

    /// In the draft's order, so that the parameters of a clause are together.
    fn place_addresses(&mut self) {
        let draft = self.draft;
        for (loc, location) in (0..).map(Loc).zip(&draft.locations) {
            if matches!(location, Location::Address(_)) {
                self.cell(loc);
            }
        }
        (self.layout.escaped, self.layout.failed) =
            (self.cell(draft.escaped), self.cell(draft.failed));
    }

    fn place_private_cells(&mut self) {
        let lanes = self.cells.iter().map(|cell| cell.repr).max_by_key(|repr| repr.lanes());
        let any =
            CellInfo { purpose: Purpose::Private, universe: 0, repr: lanes.unwrap_or_default() };
        let [fresh, sum, changed] = [(); 3].map(|()| self.push_cell(any));
        self.layout.scratch = Scratch { fresh, sum, changed };
        let StoreLayout { accesses, tables, .. } = &self.layout;
        let wide = accesses.iter().filter(|it| tables[it.table as usize].objects != Repr::Word);
        let entries = match wide.count() {
            0 => 0,
            wide => (wide / 2).next_power_of_two().clamp(MEMO_ENTRIES.0, MEMO_ENTRIES.1),
        };
        let first = self.cells.len() as u32;
        (0..2 * entries).for_each(|_| _ = self.push_cell(any));
        self.layout.memo = first..self.cells.len() as u32;
    }

    fn cell(&mut self, loc: Loc) -> u32 {
        if let Some(cell) = self.placed[loc.index()] {
            return cell;
        }
        let universe = self.universes.of_location(loc);
        let cell = match self.draft.locations[loc.index()] {
            Location::Constant(ref values) => {
                self.constant(universe, self.universes.constant(universe, values))
            }
            Location::Address(purpose) => self.allocate(purpose, universe),
            Location::Temporary(label) => self.allocate(Purpose::Expression(label), universe),
        };
        *self.placed[loc.index()].insert(cell)
    }

    /// A cell that holds `pattern` from the start.
    fn constant(&mut self, universe: u32, pattern: Pattern) -> u32 {
        let key = (self.universes.repr(universe), pattern);
        if let Some(&cell) = self.constants.get(&key) {
            return cell;
        }
        let cell = self.allocate(Purpose::Constant, universe);
        self.layout.initial.push((cell, key.0, key.1.clone()));
        self.constants.insert(key, cell);
        cell
    }

    /// A cell that holds the pattern at `position` in `masks`, which is one of `universe`.
    fn mask_cell(&mut self, universe: u32, position: u32) -> u32 {
        let position = position as usize;
        self.mask_cells.resize(self.masks.len(), None);
        let cell = self.mask_cells[position];
        let cell = cell.unwrap_or_else(|| self.constant(universe, self.masks[position].clone()));
        *self.mask_cells[position].insert(cell)
    }

    /// The position of the pattern of `mask` in `universe`, unless that is everything.
    fn mask(&mut self, universe: u32, mask: MaskId) -> Option<u32> {
        if mask == MaskId::ALL {
            return None;
        }
        // All the universes that have only the base members are alike.
        let size = self.universes.size(universe);
        let alike = if size == oaam_runtime::base::COUNT { u32::MAX } else { universe };
        *self.mask_numbers.entry((alike, mask)).or_insert_with(|| {
            let pattern = self.universes.mask(universe, self.draft.masks.get(mask));
            (!pattern.covers(0..size)).then(|| {
                self.masks.push(pattern);
                self.masks.len() as u32 - 1
            })
        })
    }
}
