//! Puts values into a store: a run's assumptions, or the whole solution of another engine.

use super::{Guarded, Holder, LabelIndex, StoreIndex, Term};
use crate::{Cell, LambdaId, LiteralId, Program, SetId, SiteId, Solution, Value};
use oaam_runtime::{Seed, SolvedStore, base};
use rustc_hash::FxHashMap;

impl StoreIndex {
    /// The cells from [`crate::Assumptions::seeds`], as the runtime takes them.
    pub fn seeds(&self, cells: &[Cell]) -> Vec<Seed> {
        let mut seeds = Vec::with_capacity(cells.iter().map(|cell| cell.values.len()).sum());
        for cell in cells {
            let Holder { address, universe } =
                self.labels.field(cell.site, cell.field).expect(FOREIGN);
            let members =
                cell.values.iter().map(|&value| self.member(universe, value).expect(FOREIGN));
            seeds.extend(members.map(|member| Seed {
                cell: address.head,
                repr: address.repr,
                member,
            }));
        }
        seeds
    }

    fn member(&self, universe: u32, value: Value) -> Option<u32> {
        if matches!(value, Value::Atom(_) | Value::Opaque) {
            return Some(value.encode());
        }
        let members = oaam_runtime::layout::part(&self.values, &self.universes[universe as usize]);
        Some(base::COUNT + members.iter().position(|&member| member == value)? as u32)
    }

    /// A store that says what `solution` says, with a cell for each of its sets, and its index.
    pub fn of_solution(program: &Program, solution: &Solution) -> (StoreIndex, SolvedStore) {
        let literals = (0..program.literals.len()).map(|it| Value::Literal(LiteralId::new(it)));
        let closures = (0..program.lambdas.len()).map(|it| Value::Closure(LambdaId::new(it)));
        let objects = (0..program.sites.len()).map(|it| Value::Object(SiteId::new(it)));
        let values: Vec<Value> = literals.chain(closures).chain(objects).collect();
        let member = |value: Value| match value {
            Value::Atom(_) | Value::Opaque => value.encode(),
            _ => base::COUNT + values.partition_point(|&other| other < value) as u32,
        };
        let mut store = SolvedStore::default();
        let (unreached, reached) = (store.push([]).head, store.push([0]).head);
        let mut cells: FxHashMap<SetId, Holder> = FxHashMap::default();
        let mut holder = |set: SetId| {
            let members = solution.sets.values(set).map(member);
            *cells
                .entry(set)
                .or_insert_with(|| Holder { address: store.push(members), universe: 0 })
        };
        let mut guarded = |&set: &SetId| {
            let holder = holder(set);
            Guarded { guard: holder.address.head, term: Term::Whole(holder) }
        };
        let expressions: Vec<Guarded> = solution.labels.iter().map(&mut guarded).collect();
        let variables = solution.variables.iter().map(guarded).collect();
        let mut fields: Vec<_> =
            solution.heap.iter().map(|(&key, &set)| (key, holder(set))).collect();
        fields.sort_unstable_by_key(|&(key, _)| key);
        let result = vec![expressions[program.root.index()]];
        let labels = LabelIndex {
            reached: solution
                .reached
                .iter()
                .map(|&it| if it { reached } else { unreached })
                .collect(),
            expressions,
            variables,
            fields,
            escaped: holder(solution.escaped),
        };
        let universes = std::iter::once(0..values.len() as u32).collect();
        (
            StoreIndex { values, universes, result, labels: labels.into(), ..Default::default() },
            store,
        )
    }
}

const FOREIGN: &str = "seeds come from the program's own inputs";
