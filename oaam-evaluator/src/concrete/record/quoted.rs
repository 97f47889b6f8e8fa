//! Which sites stand for the objects that no node allocates: quoted data, and what `read` reads.

use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;
use oaam_core::{Field, SiteId, Value as Abstract};
use rustc_hash::FxHashMap;

/// Gives each quoted object a made-up site, and tells the real ones that may stand for each of
/// those, and for the site of each `read`.
pub(super) fn aliases(runtime: &mut Runtime) -> FxHashMap<SiteId, Vec<SiteId>> {
    let program = runtime.program;
    let mut made_up: FxHashMap<Vec<SiteId>, SiteId> = FxHashMap::default();
    for (object, mut sites) in sites_of_quoted_objects(runtime) {
        sites.sort_unstable();
        let unused = SiteId::new(program.sites.len() + made_up.len());
        let site = *made_up.entry(sites).or_insert(unused);
        match object {
            Value::Pair(_) => runtime.heap.pair_mut(object).site = site,
            _ => runtime.heap.compound_mut(object).maker = site.0,
        }
    }
    let read = program.inputs.iter().map(|input| (input.site, input.objects.clone()));
    made_up.into_iter().map(|(sites, site)| (site, sites)).chain(read).collect()
}

/// Follows the same fields through the data and through the initial abstract heap.
fn sites_of_quoted_objects(runtime: &Runtime) -> FxHashMap<Value, Vec<SiteId>> {
    let (program, heap) = (runtime.program, &runtime.heap);
    let mut cells: FxHashMap<(SiteId, Field), Vec<Abstract>> = FxHashMap::default();
    for cell in &program.data {
        let objects = cell.values.iter().filter(|value| matches!(value, Abstract::Object(_)));
        cells.entry((cell.site, cell.field)).or_default().extend(objects);
    }
    let mut sites: FxHashMap<Value, Vec<SiteId>> = FxHashMap::default();
    let mut unvisited: Vec<(Value, Abstract)> =
        runtime.constants.iter().map(|(&(abstraction, _), &value)| (value, abstraction)).collect();
    while let Some((object, abstraction)) = unvisited.pop() {
        let Abstract::Object(site) = abstraction else { continue };
        if program[site].kind != object.kind() || sites.entry(object).or_default().contains(&site) {
            continue;
        }
        sites.entry(object).or_default().push(site);
        let mut follow = |part: Value, field| {
            let held = cells.get(&(site, field)).into_iter().flatten();
            unvisited.extend(held.map(|&abstraction| (part, abstraction)));
        };
        if let Value::Pair(_) = object {
            follow(heap.pair(object).car, Field::Car);
            follow(heap.pair(object).cdr, Field::Cdr);
            continue;
        }
        for (position, &item) in heap.items(object).iter().enumerate() {
            let slot = Field::Slot(u8::try_from(position).unwrap_or(Field::SLOTS));
            let is_told_apart = cells.contains_key(&(site, slot));
            follow(item, if is_told_apart { slot } else { Field::Elements });
        }
    }
    sites
}
